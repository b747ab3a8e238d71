"""Judges a check by the result that the protocol printed, where that is the only evidence or the better one."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.figures import (
    Figure,
    is_magnitude,
    is_table_statistic,
    limit_units,
    possible_values,
    stated_input,
    states_limit,
    units_meant,
)
from poverka.engine.evaluate.result import Check, Printed
from poverka.engine.model.record import Claim, Entry
from poverka.engine.model.values import Number, Range, Unknown
from poverka.engine.model.verdicts import Standing
from poverka.engine.nodes.checks import Guard, pairs
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.node import Frame
from poverka.units.unit import Unit


class _Judged(NamedTuple):
    printed: Printed
    value: Number
    limit: Range | None

    @property
    def badness(self) -> tuple[int, float]:
        share = self.limit.share_used(self.value) if self.limit else None
        return ("meets", "undecided", "breaks").index(self.printed.standing), share or 0


def take_printed(checks: list[Check], frame: Frame, scope: Scope) -> None:
    """Give each of one item's checks the printed result that it has to rest on, if any."""
    claims: dict[str, list[Claim]] = defaultdict(list)
    for claim in frame.item.claims:
        if _gives_a_result(claim, frame):
            claims[claim.key].append(claim)
    for check in checks:
        if check.status == "fail" or check.id not in claims:
            continue
        if judged := [one for claim in claims[check.id] for one in _judge(check, claim, scope)]:
            worst = max(judged, key=lambda one: one.badness)
            # A precondition that may go unrecorded is not made due by a figure that raises no objection.
            is_optional = check.status == "skipped" and check.level != "requirement"
            if not is_optional or worst.printed.standing == "breaks":
                check.rest_on(worst.printed, worst.value, worst.limit)


def _gives_a_result(claim: Claim, frame: Frame) -> bool:
    """Tell whether a claim is of the check that has its key, rather than of an input or of another table."""
    if not claim.value or stated_input(claim, frame):
        return False
    return not is_table_statistic(claim) or claim.group is claim.group.scope.table


def _judge(check: Check, claim: Claim, scope: Scope) -> list[_Judged]:
    comparison, unit = check.compiled.comparison, check.compiled.unit(check.frame)
    if not comparison or not unit or (claim.rows and not comparison.type.series):
        return []
    figures = {
        row: Figure(entry, claim.bound, units)
        for row, entry in enumerate(claim.rows or [claim.value])
        if entry and (units := units_meant(entry, unit, scope, check.frame))
    }
    if check.status == "pass":
        return _against_readings(check, claim, figures)
    if any(_rules_out(guard, check.frame) for guard in check.compiled.guards):
        return []
    limits = _limits(check, claim.limit, unit, scope)
    of_rows = _limits_of_rows(check, claim)
    judged = [_alone(check, figure, of_rows.get(row, limits)) for row, figure in figures.items()]
    if any(not guard.skips and guard.node.run(check.frame) is False for guard in check.compiled.guards):
        return [one for one in judged if one.printed.standing == "breaks"]  # the rest make up for no `needs`
    return judged


def _against_readings(check: Check, claim: Claim, figures: dict[int, Figure]) -> list[_Judged]:
    """Find the figures that break the limit and agree with the rounded readings. Others are discrepancies."""
    comparison, frame = check.compiled.comparison, check.frame
    assert comparison and check.outcome.limit
    if claim.rows:
        limits = {pair.row: pair.limit for pair in pairs(comparison, frame)}
        if len(limits) != len(claim.rows):
            return []
    else:  # one figure stands for a series' worst row
        worst = check.compiled.worst(frame).row if comparison.type.series else 0
        limits = {worst: check.outcome.limit}
        figures = dict.fromkeys(limits, figures[0]) if figures else {}
    found = []
    for row, figure in figures.items():
        judged = _hold(check, figure, [limits[row]])
        if judged.printed.standing != "breaks":
            continue
        as_held = figure._replace(units=figure.units[:1])
        if as_held.could_come_from(comparison.subject, frame, row=row, either_sign=limits[row].around_zero):
            found.append(judged)
    return found


def _asks_if_recorded(guard: Guard) -> bool:
    """Tell whether a `when` asks only what the record has. A printed result shows that the operation was done."""
    leaves = [node for node in guard.node.walk() if isinstance(node, Input | Recorded)]
    return guard.statement.kind == "when" and bool(leaves) and all(isinstance(node, Recorded) for node in leaves)


def _rules_out(guard: Guard, frame: Frame) -> bool:
    return guard.skips and guard.node.run(frame) is guard.stops_on and not _asks_if_recorded(guard)


class _Limits(NamedTuple):
    likely: list[Range]  # a figure that meets all of these is taken
    possible: list[Range]  # one that breaks all of these fails


def _limits(check: Check, printed: Entry | None, unit: Unit, scope: Scope) -> _Limits:
    """Find the limits that may apply. Where the record leaves the table's row open, a printed limit may settle it."""
    assert check.compiled.comparison
    node, frame = check.compiled.comparison.limit, check.frame
    possible = possible_values(node, frame)
    if node.type.series:
        possible = list(dict.fromkeys(limit for series in possible for limit in series))
    elif printed:
        units = limit_units(printed, unit, scope, frame)
        if named := [limit for limit in possible if states_limit(printed, units, limit)]:
            return _Limits(named, named)
    by_default = node.run(frame)
    return _Limits([by_default] if type(by_default) is Range else possible, possible)


def _limits_of_rows(check: Check, claim: Claim) -> dict[int, _Limits]:
    """Give each printed figure its own row's limit, where the record has the points that the limits hang on."""
    assert check.compiled.comparison
    node = check.compiled.comparison.limit
    known = possible_values(node, check.frame) if claim.rows and node.type.series else []
    if len(known) != 1 or len(known[0]) != len(claim.rows):
        return {}
    return {row: _Limits([limit], [limit]) for row, limit in enumerate(known[0])}


def _alone(check: Check, figure: Figure, limits: _Limits) -> _Judged:
    """Judge a figure that has no readings behind it. Whatever is in doubt neither accuses nor clears."""
    judged = _hold(check, figure, limits.likely)
    if judged.printed.standing != "breaks":
        return judged
    may_not_apply = any(guard.skips and type(guard.node.run(check.frame)) is Unknown for guard in check.compiled.guards)
    unit_guessed = not figure.entry.unit.terms and bool(figure.units[0].dimension)
    lenient = _hold(check, figure, limits.possible)
    if may_not_apply or unit_guessed or lenient.printed.standing != "breaks":
        return judged._replace(printed=judged.printed._replace(standing="undecided"))
    return judged


def _hold(check: Check, figure: Figure, limits: list[Range]) -> _Judged:
    """Hold every reading of a figure against every limit."""
    assert check.compiled.comparison
    units = figure.units if figure.entry.unit.terms else figure.units[:1]
    values = [unit.to_base(figure.entry.value) for unit in units]
    if figure.entry.value < 0 and not figure.bound and is_magnitude(check.compiled.comparison.subject, check.frame):
        values = [abs(value) for value in values]
    standings = {_standing(value, figure.bound, limit) for value in values for limit in limits}
    standing: Standing = standings.pop() if len(standings) == 1 else "undecided"
    printed = Printed(figure.entry, figure.bound, standing, check.outcome)
    if len(limits) == 1:
        return _Judged(printed, values[0], limits[0])
    if standing == "undecided":
        return _Judged(printed, values[0], None)
    nearest = min if standing == "breaks" else max  # of several limits, the one that the outcome is closest to
    return _Judged(printed, values[0], nearest(limits, key=lambda limit: limit.share_used(values[0]) or 0))


def _standing(value: Number, bound: str, limit: Range) -> Standing:
    if not bound:
        if value < 0 and limit.low is None and limit.high > 0 and limit.holds(value) != limit.holds(-value):
            return "undecided"  # the minus may be a dash, or the sign of what the method takes by its size
        return "meets" if limit.holds(value) else "breaks"
    if value < 0 and (limit.around_zero or (limit.low is None and limit.high > 0)):
        return "undecided"  # a negative bound says nothing of a size
    if limit.around_zero:  # a bound on a signed result is on its size
        limit = Range(None, limit.high, high_open=limit.high_open)
    if bound in ("<", "≤"):
        span = Range(None, value, high_open=bound == "<")
        outside = None if limit.low is None else Range(None, limit.low, high_open=not limit.low_open)
    else:
        span = Range(value, None, low_open=bound == ">")
        outside = None if limit.high is None else Range(limit.high, None, low_open=not limit.high_open)
    if limit.includes(span):
        return "meets"
    return "breaks" if outside and outside.includes(span) else "undecided"
