"""Finds the tables that give a row, or a column, to each point: a set value, its readings and its results."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, groupby, zip_longest

from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match
from poverka.records.protocols.fields.naming import UNNAMED, Naming
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.unit_fit import fit_of
from poverka.records.protocols.fields.values import Value, rival_in
from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.points.headings import PointHeadings, PointKind
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import stems_of
from poverka.records.protocols.vocabulary.targets import Target


@dataclass(eq=False)
class Point:
    values: dict[Target, list[Value]] = field(default_factory=dict)
    limits: dict[Target, list[Value]] = field(default_factory=dict)

    @property
    def facts(self) -> list[Fact]:
        return [value.fact for values in self.values.values() for value in values]


@dataclass
class PointTable:
    kind: PointKind
    is_across: bool  # each point has a column
    distance: int  # how near it the list is named
    points: list[Point] = field(default_factory=list)
    unnamed: list[Fact] = field(default_factory=list)  # in the points' rows, under headings that name no field

    @property
    def targets(self) -> set[Target]:
        return {target for point in self.points for target in point.values}

    def heading(self, fact: Fact) -> list[Line]:
        return fact.entry.beside if self.is_across else fact.entry.above


def point_tables(placing: Placing, headings: PointHeadings) -> Iterator[list[PointTable]]:
    """Give each table of points as every list that it fits best. A title names only the first table under it."""
    in_cells = (fact for fact in placing.facts if fact.entry.holds is Holds.VALUE and not fact.entry.stands_alone)
    used: set[Line] = set()
    for _, grouped in groupby(in_cells if headings.kinds else (), lambda fact: fact.entry.block):
        facts = list(grouped)
        titles = [line for line in (*facts[0].entry.labels, *facts[0].entry.context) if line not in used]
        tables = (
            _as_table(PointTable(kind, is_across, _distance(kind, titles, placing)), facts, placing, headings)
            for kind in headings.kinds
            for is_across in (False, True)
        )
        if fitting := [table for table in tables if _is_of_points(table, placing)]:
            yield [table for table in fitting if _rank(table) == max(map(_rank, fitting))]
            used.update(titles)


def _as_table(table: PointTable, facts: Sequence[Fact], placing: Placing, headings: PointHeadings) -> PointTable:
    lanes: dict[Hashable, list[Fact]] = defaultdict(list)
    for fact in facts:
        lanes[fact.entry.box.left if table.is_across else fact.entry.row].append(fact)
    halves = zip_longest(*(_halves(lane, table) for lane in lanes.values()), fillvalue=[])
    for lane in chain.from_iterable(halves):
        point, unnamed = Point(), []
        for fact in lane:
            if match := headings.match(fact, table.heading(fact), table.kind):
                is_limit = fact.is_limit and match.target.rule is not None
                (point.limits if is_limit else point.values).setdefault(match.target, []).append(Value.of(fact, match))
            else:
                unnamed.append(fact)
        if point.values and not _is_summary(point, table, placing, is_last=False):
            table.unnamed += [fact for fact in unnamed if not _add_bare_limit(point, fact, lane, table, placing)]
            _add(point, table)
    while table.points and _is_summary(table.points[-1], table, placing, is_last=True):
        table.points.pop()
    return table


def _halves(lane: list[Fact], table: PointTable) -> list[list[Fact]]:
    """Cut a row where its headings begin again, as they do in a long table that is set in two halves."""
    headings = [[line.text for line in table.heading(fact)] for fact in lane]
    starts = [index for index, one in enumerate(headings) if index and one == headings[0] != headings[index - 1]]
    return [lane[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]


def _add(point: Point, table: PointTable) -> None:
    """A row that gives one more reading, and nothing new besides, goes on with the point above it."""
    last = table.points[-1] if table.points and table.kind.holder.is_scope else None
    readings = [values for target, values in point.values.items() if target.is_series]
    singles = {target: values for target, values in point.values.items() if not target.is_series}
    is_one_reading = bool(readings) and all(len(values) == 1 for values in readings)
    if not last or not is_one_reading or any(rival_in([*last.values.get(one, []), *singles[one]]) for one in singles):
        table.points.append(point)
    else:
        for own, added in ((last.values, point.values), (last.limits, point.limits)):
            for target, values in added.items():
                own.setdefault(target, []).extend(values)


def _is_summary(point: Point, table: PointTable, placing: Placing, *, is_last: bool) -> bool:
    """Tell a row such as «Среднее». With a set value, «Max» is a point, and so is «средняя» among the others."""
    fact = point.facts[0]
    labels = map(placing.lexicon.label, (line.text for line in fact.entry.labels if line not in table.heading(fact)))
    words = {stem for label in labels for stem in stems_of(label.subject)}
    if any(target.input and target.input.nominal for target in point.values):
        return is_last and not words.isdisjoint(terms.DERIVED)
    return not words.isdisjoint(terms.DERIVED | terms.EXTREMES)


def _add_bare_limit(point: Point, fact: Fact, lane: list[Fact], table: PointTable, placing: Placing) -> bool:
    """«Допуск» alone is the limit of the row's result, if only one has its unit."""
    if not fact.is_limit or any(placing.lexicon.label(line.text).subject for line in table.heading(fact)):
        return False
    fits = [(target, fit_of(fact, target, is_named_near=True)) for target in point.values if target.is_result]
    if fact.figure.shape == "plain":  # before the results, «Заданное значение» is the point itself
        fits = [pair for pair in fits if lane.index(point.values[pair[0]][0].fact) < lane.index(fact)]
    matches = [Match(target, Naming(), fit=fitted.fit, unit=fitted.unit) for target, fitted in fits if fitted.fit]
    if len(matches) == 1:
        point.limits.setdefault(matches[0].target, []).append(Value.of(fact, matches[0]))
    return len(matches) == 1


def _distance(kind: PointKind, titles: Sequence[Line], placing: Placing) -> int:
    phrases = placing.lexicon.vocabulary.group_phrases[kind.holder]
    return next((at for at, line in enumerate(titles) if placing.lexicon.label(line.text).names(phrases)), UNNAMED)


def _is_of_points(table: PointTable, placing: Placing) -> bool:
    """One named column is enough only where its figures are known as nothing else, such as the air's temperature."""
    targets = table.targets
    if not targets or (table.is_across and len(table.points) < 2 and len(table.points[0].facts) == len(targets)):
        return False
    if len(targets) > 1 and any(target.input for target in targets):
        return True
    facts = [fact for point in table.points for fact in point.facts]
    matches = (placing.outcomes[fact].match for fact in facts)
    is_free = all(not match or match.target in table.kind.targets or not match.naming.is_near for match in matches)
    is_named = table.distance < UNNAMED
    return len(facts) > 1 and not table.kind.holder.optional and (is_free or is_named)


def _rank(table: PointTable) -> tuple[int, int]:
    return -table.distance, len(table.targets)
