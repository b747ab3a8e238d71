"""Records the tables of points: as the items of a list, or as columns with a printed result for each row."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence

from poverka.common.text import Text, join
from poverka.engine.model.schema import Group
from poverka.grammar import syntax
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Item
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Outcome
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.readings import read_statistics
from poverka.records.protocols.fields.unit_fit import fit_of, is_of
from poverka.records.protocols.fields.values import Slot, Value, rival_in
from poverka.records.protocols.points.headings import PointHeadings, PointKind
from poverka.records.protocols.points.tables import Point, PointTable, point_tables
from poverka.records.protocols.text import terms
from poverka.records.protocols.vocabulary.targets import Target

_LIMIT = Text("limit", "норма")


class Points:
    def __init__(self, placing: Placing, headings: PointHeadings) -> None:
        self._placing = placing
        self._draft = placing.draft
        self._headings = headings

    def read(self) -> None:
        by_holder: dict[Group, list[PointTable]] = defaultdict(list)
        for table, *rivals in list(point_tables(self._placing, self._headings)):
            self._claim(table)
            if self._is_of_standards(table):
                continue
            if rivals:
                line = table.points[0].facts[0].line
                self._draft.doubt(line, doubts.fits_several(line, (one.kind.holder.title for one in (table, *rivals))))
                continue
            tables = by_holder[table.kind.holder]
            if not tables or not _join(tables[-1], table):
                tables.append(table)
                continue
            for target in table.targets.intersection(table.kind.inputs):  # some only repeat the first table's
                self._placing.mark(
                    (one.fact for point in table.points for one in point.values.get(target, [])), target.title
                )
        for holder, tables in by_holder.items():
            points = [point for table in tables for point in table.points]
            if holder.is_scope:
                for point in points:
                    self._record_item(Item(holder, point), point)
            elif len(tables) > 1:
                self._differ(points[0].facts[0], tables[1].points[0].facts[0], holder.title)
            else:
                self._record_columns(tables[0])
            self._read_repeats(tables[0].kind, points)

    def _is_of_standards(self, table: PointTable) -> bool:
        """Their table has a column of errors too."""
        lexicon = self._placing.lexicon
        titles = (lexicon.label(line.text) for line in table.points[0].facts[0].entry.context[:1])
        is_titled = any(title.names(lexicon.vocabulary.phrases_for("standards")) for title in titles)
        return is_titled and not any(target.input for target in table.targets)

    def _claim(self, table: PointTable) -> None:
        """Keep a table's figures from being read by its title, or by a word that their headings share with a field."""
        named = [
            value.fact for one in table.points for own in (*one.values.values(), *one.limits.values()) for value in own
        ]
        for fact in named:
            self._placing.outcomes[fact] = Outcome(None)
        for fact in table.unnamed:
            match = self._placing.outcomes[fact].match
            is_of_another = match and match.target not in table.kind.targets and match.naming.is_near
            if not match or not is_of_another:
                self._placing.outcomes[fact] = Outcome(None, misfits=self._suspects(fact, table))
            elif not match.target.is_result:  # a voltage here is not that of the mains
                self._placing.outcomes[fact] = Outcome(None)
        self._placing.reserved.update(named, table.unnamed)
        self._doubt_further_readings(table)

    def _doubt_further_readings(self, table: PointTable) -> None:
        """A column in the unit of the readings may hold more of them, such as those on the way down."""
        for fact in table.unnamed if not table.kind.holder.optional else ():
            if suspects := [one for one in self._placing.outcomes[fact].misfits if one.input and not one.input.nominal]:
                self._draft.doubt(fact.line, doubts.may_be(fact.line, (one.title for one in suspects)))
                return

    def _suspects(self, fact: Fact, table: PointTable) -> tuple[Target, ...]:
        fitting = (one for one in table.kind.targets if fit_of(fact, one, is_named_near=True).fit and not fact.is_limit)
        is_derived = not fact.subject.isdisjoint(terms.DERIVED | terms.EXTREMES)
        heading = table.heading(fact)
        if any(self._headings.match(fact, heading, kind) for kind in self._headings.kinds):
            return ()  # the load of another test
        return tuple(one for one in fitting if (not is_derived if one.input else self._headings.hints_at(heading, one)))

    def _differ(self, one: Fact, other: Fact, title: Text) -> None:
        self._draft.doubt(one.line, doubts.differ(one.line, other.line, title))

    def _record_item(self, item: Item, point: Point) -> None:
        kind = self._placing.lexicon.vocabulary.kind
        first = point.facts[0]
        if kind and kind.scope is item.scope and len(first.kinds) == 1:
            self._draft.put(item, kind.path, first.line.written(first.kinds[0]))
        for target, values in point.values.items():
            if target.is_series:
                self._record_series(item, target, values, values)
            elif chosen := self._one(target, values):
                self._draft.put(item, target.path if target.input else _stated(target, "value"), chosen.written())
        for target, limits in point.limits.items():
            self._record_limit(item, target, limits)

    def _record_series(self, item: Item, target: Target, values: Sequence[Value], in_one_row: Sequence[Value]) -> bool:
        """Readings of one point under headings that differ in more than a number are of different things."""
        first = values[0].fact
        if other := next((one.fact for one in in_one_row if one.fact.subject != first.subject), None):
            self._differ(first, other, target.title)
            return False
        self._draft.put(item, target.path, [value.written() for value in values])
        self._placing.mark((value.fact for value in values), target.title)
        return True

    def _record_limit(self, item: Item, target: Target, limits: Sequence[Value]) -> None:
        if not rival_in(limits):  # a record has no place for a limit of each row
            self._draft.put(item, _stated(target, "limit"), limits[0].written())
            self._placing.mark((limit.fact for limit in limits), join(": ", [target.title, _LIMIT]))

    def _one(self, target: Target, values: Sequence[Value]) -> Value | None:
        """Where the method takes the larger of two errors and a protocol prints both, the larger is its result."""
        if len(values) > 1 and _takes_the_largest(target):
            self._placing.mark((value.fact for value in values), target.title)
            return max(values, key=_size)
        return self._placing.one_of(values, target.title)

    def _record_columns(self, table: PointTable) -> None:
        top, points = self._draft.top, table.points
        for target in (target for target in table.kind.targets if target in table.targets):
            rows = [point.values.get(target, []) for point in points]
            if target.input:
                self._record_column(table, target, rows)
            else:
                chosen = (self._one(target, row) if row else None for row in rows)
                figures = [value.written() if value else points[0].facts[0].line.written("-") for value in chosen]
                self._draft.put(top, _stated(target, "value"), list(figures))
            if limits := [limit for point in points for limit in point.limits.get(target, [])]:
                self._record_limit(top, target, limits)

    def _record_column(self, table: PointTable, target: Target, rows: list[list[Value]]) -> None:
        values = [value for row in rows for value in row]
        facts = [value.fact for value in values]
        crowded = next((row for row in rows if len(row) > 1), None)
        if not all(rows):
            self._draft.doubt(facts[0].line, doubts.gap_in_series(rows.index([]) + 1, target.title))
        elif crowded and (len(rows) > 1 or len(table.kind.inputs) > 1):
            self._differ(crowded[0].fact, crowded[1].fact, target.title)
        elif self._record_series(self._draft.top, target, values, crowded or []):
            nearby = [fact for fact in self._placing.facts if fact.entry.block == facts[0].entry.block]
            free = [fact for fact in nearby if fact not in self._placing.reserved]
            read_statistics(self._placing, Slot(self._draft.top, target), facts, free)

    def _read_repeats(self, kind: PointKind, points: Sequence[Point]) -> None:
        """A figure outside the table may only repeat one of its rows, as «наибольшая погрешность» does."""
        for fact, outcome in self._placing.outcomes.items():
            if not outcome.match or outcome.match.target not in kind.targets or fact in self._placing.done:
                continue
            value = Value.of(fact, outcome.match)
            rows = [one for point in points for one in point.values.get(value.target, [])]
            if fact.is_limit:
                if kind.holder.is_scope:
                    self._placing.outcomes[fact] = Outcome(None)  # it is of no one point
            elif value.target.input and not kind.holder.is_scope and rows:
                self._differ(rows[0].fact, fact, value.target.title)
                self._placing.outcomes[fact] = Outcome(None)
            elif not value.target.input and any(_size(one) == _size(value) for one in rows):
                self._placing.mark([fact], value.target.title)
            elif rows and not kind.holder.is_scope:
                self._differ(max(rows, key=_size).fact, fact, value.target.title)
                self._placing.outcomes[fact] = Outcome(None)

    def doubt_unread(self) -> None:
        """Doubt figures that may be further points: the points that were read say nothing of how many there are."""
        kinds = [kind for kind in self._headings.kinds if self._has_any(kind)]
        lanes: dict[Hashable, list[tuple[Fact, Target]]] = defaultdict(list)
        for fact in self._placing.facts if kinds else ():
            is_free = fact not in self._placing.done and fact not in self._placing.reserved
            if is_free and fact.units and fact.figure.shape in ("plain", "garbled") and not fact.is_in_passing:
                targets = (one for kind in kinds for one in kind.targets if one.is_required)
                target = next((one for one in targets if is_of(fact.units[0], one.units)), None)
                if target and not self._is_of_something_else(fact):
                    lanes[fact.entry if fact.entry.stands_alone else fact.entry.block].append((fact, target))
        for (fact, target), *others in lanes.values():
            if others and not self._draft.is_doubted(fact.line):
                holder = next(kind.holder for kind in kinds if target in kind.targets)
                self._draft.doubt(fact.line, doubts.may_be(fact.line, [holder.title]))

    def _has_any(self, kind: PointKind) -> bool:
        """Tell whether something was read by which the points could be cleared."""
        items = self._draft.items_of(kind.holder.scope if not kind.holder.is_scope else kind.holder)
        paths = [one.path if one.input else _stated(one, "value") for one in kind.targets]
        return not kind.holder.optional and any(self._draft.get(item, path) for item in items for path in paths)

    def _is_of_something_else(self, fact: Fact) -> bool:
        labels = (self._placing.lexicon.label(line.text) for line in fact.entry.labels)
        return any(not label.stems.isdisjoint(terms.STATISTICS) for label in labels)


def _join(first: PointTable, second: PointTable) -> bool:
    """Add to a table's points what the next one gives of the same points, such as their results."""
    has_inputs = any(target.input for target in first.targets)
    if not has_inputs or len(first.points) != len(second.points) or second.targets <= first.targets:
        return False
    pairs = list(zip(first.points, second.points, strict=True))
    for one, other in pairs:
        shared = one.values.keys() & other.values.keys()
        if one.facts[0].kinds != other.facts[0].kinds or any(
            rival_in([*one.values[target], *other.values[target]]) for target in shared
        ):
            return False
    for one, other in pairs:
        one.values = other.values | one.values
        one.limits = other.limits | one.limits
    return True


def _stated(target: Target, part: str) -> str:
    assert target.rule
    return f"stated.{target.rule.id}.{part}"


def _size(value: Value) -> float:
    rounding = value.rounding()
    return abs(float(rounding.low + rounding.high)) if rounding else 0


def _takes_the_largest(target: Target) -> bool:
    formula = target.rule.statement.formula if target.rule and not target.input else None
    parts = formula.left.walk() if isinstance(formula, syntax.Compare) else ()
    calls = (part for part in parts if isinstance(part, syntax.Call) and len(part.arguments) > 1)
    return any(call.function.path in ("max", "largest") for call in calls)
