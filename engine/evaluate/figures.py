"""What a printed figure means: which check it is of, its unit, and whether the readings could give it."""

from __future__ import annotations

from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

from poverka.engine.builtins.bounds import Interval, magnitude
from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.intervals import interval_of
from poverka.engine.model.record import Claim, Entry
from poverka.engine.model.schema import STATISTICS, Field
from poverka.engine.model.values import Number, Ordered, Range, Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup
from poverka.units.dimensions import times
from poverka.units.exact import as_float, rational
from poverka.units.numbers import last_digit
from poverka.units.printing import ends_within
from poverka.units.unit import Unit


class Figure(NamedTuple):
    """A printed value, with each unit that its spelling may mean in the dimension that is due."""

    entry: Entry
    bound: str  # `<`, `≤`, `>` or `≥` where the protocol gives only a bound
    units: list[Unit]

    def interval(self, unit: Unit) -> Interval:
        """Give the values that would print so, in base units."""
        half = last_digit(self.entry.numbers[0]) / 2
        low, high = sorted(as_float(unit.to_base(self.entry.value + side)) for side in (-half, half))
        return Interval(-inf if self.bound in ("<", "≤") else low, inf if self.bound in (">", "≥") else high)

    def could_come_from(self, node: Node, frame: Frame, *, row: int = 0, either_sign: bool = False) -> bool:
        """Tell whether the inputs of `node`, each within half a unit of its last digit, could give this figure."""
        value = node.known_values(frame)[row if node.type.series else 0]
        half = last_digit(self.entry.numbers[0]) / 2
        if any(abs(unit.express(value) - self.entry.value) <= half for unit in self.units):
            return True  # as most do, with no need to ask what the inputs could give
        could_be = interval_of(node, frame, settings_exact=True, index=row)
        printed = [self.interval(unit) for unit in self.units]
        if self.bound:
            return any(one.meets(magnitude(could_be) if either_sign else could_be) for one in printed)
        if any(map(could_be.meets, printed)):
            return True
        either_sign = either_sign or is_magnitude(node, frame)
        return either_sign and any(magnitude(could_be).meets(magnitude(one)) for one in printed)


def units_meant(entry: Entry, unit: Unit, scope: Scope, frame: Frame) -> list[Unit]:
    """List what the printed unit may mean in the dimension of `unit`, through the method's conversions if need be."""
    if not entry.unit.terms:
        return [unit] if unit.dimension else [unit, entry.unit]
    if direct := [reading for reading in entry.readings if reading.dimension == unit.dimension]:
        return direct
    misprints = {wrong: meant for field in scope.group.fields() for wrong, meant in field.misprints.items()}
    meant = [misprints[reading] for reading in entry.readings if reading in misprints]
    return [one for one in meant if one.dimension == unit.dimension] or _converted(entry, unit, scope, frame)


def _converted(entry: Entry, unit: Unit, scope: Scope, frame: Frame) -> list[Unit]:
    converted = []
    for statement in scope.declared.values[scope.group].values():
        if statement.kind != "convert":
            continue
        conversion = scope.node(statement)
        factor = conversion.run(frame)
        if not isinstance(factor, Number) or not factor:
            continue
        for reading in entry.readings:
            if times(reading.dimension, conversion.type.dimension) == unit.dimension:
                converted.append(replace(reading, factor=rational(reading.factor * factor), dimension=unit.dimension))
    return converted


def is_magnitude(node: Node, frame: Frame) -> bool:
    """Tell whether the formula takes the sign away, so that a sign printed before its result says nothing."""
    while True:
        node, frame = source_of(node, frame)
        if node.operation not in ("max", "largest", "*", "/"):
            return node.operation == "abs"
        node, frame = node.operands(frame)[0]


def stated_input(claim: Claim, frame: Frame) -> Field | None:
    """Find the input that a claim repeats, if it is about an input rather than the check of the same name."""
    field = claim.group.members.get(claim.key)
    if not isinstance(field, Field) or field.series or claim.limit:
        return None
    scope = claim.group if claim.group.is_scope else claim.group.scope
    if claim.key not in scope.check_ids:
        return field
    return field if not claim.group.is_scope and field.path in frame.values else None


def is_table_statistic(claim: Claim) -> bool:
    """Tell whether a claim is of its own table: `rsd_area` under `repeat` is, though a check has that id too."""
    if claim.group.is_scope or not (table := claim.group.table):
        return False
    statistic, _, column = claim.key.partition("_")
    return claim.group is table or (statistic in STATISTICS and column in table.members)


def possible_values(node: Node, frame: Frame) -> list[Any]:
    """List the values that a limit can have, whatever the keys that the record leaves out. Empty if unknown."""
    if node.constant:
        return [] if type(node.value) is Unknown else [node.value]
    if isinstance(node, Lookup) and node.column and not node.type.series and not node.asks_if_listed:
        keys = [Unknown() if _is_default(key, frame) else key.run(frame) for key in node.children]
        rows = node.table.could_admit(keys)
        if Unknown not in map(type, keys):
            rows = rows[:1]
        cells = [cell for row in rows for cell in row.values[node.column]]
        return list(dict.fromkeys(cell.value for cell in cells if cell.type.dimension == node.type.dimension))
    if node.operation == "same" and len(operands := node.operands(frame)) == 1:
        return possible_values(*operands[0])
    if isinstance(node, Apply) and len(node.children) == 1:
        try:
            return [node.combine(value) for value in possible_values(node.children[0], frame)]
        except ArithmeticError:
            return []
    value = node.run(frame)
    return [] if type(value) is Unknown else [value]


def _is_default(key: Node, frame: Frame) -> bool:
    node, frame = source_of(key, frame)
    return isinstance(node, Input) and node.path not in frame.values


def states_limit(entry: Entry, units: list[Unit], limit: Range) -> bool:
    """Tell whether a printed limit is `limit`. It is copied, so it must be exact, unless it does not end."""
    return any(_states_limit_in(entry, unit, limit) for unit in units)


def _states_limit_in(entry: Entry, unit: Unit, limit: Range) -> bool:
    stated: Range = entry.value

    def matches(figure: Ordered, end: Ordered) -> bool:
        if figure == end:
            return True
        return not ends_within(end, 4) and bool(abs(figure - end) <= max(map(last_digit, entry.numbers)) / 2)

    low, high = (None if end is None else unit.express(end) for end in (limit.low, limit.high))
    ends = [end for end in (low, high) if end is not None]
    symmetric = limit.around_zero or (len(ends) == 2 and limit.centre == (limit.low + limit.high) / 2)
    tolerance = [(ends[1] - ends[0]) / 2] if symmetric else []  # 5 stands for 20 ± 5, but 35 not for 20 .. 90
    if not stated.ends:
        return any(matches(stated.centre, end) for end in ends + tolerance)
    if stated.around_zero:  # ±1 % may be printed for a bound on a magnitude
        return any(matches(stated.high, end) for end in tolerance or ([high] if high is not None and not low else []))
    if low is None and stated.low == 0:
        low = 0
    return all(
        figure is None or (end is not None and matches(figure, end))
        for figure, end in ((stated.low, low), (stated.high, high))
    )


def limit_units(entry: Entry, unit: Unit, scope: Scope, frame: Frame) -> list[Unit]:
    """List `units_meant` for a limit, which may give a temperature's tolerance as a difference."""
    return units_meant(entry, unit, scope, frame) or units_meant(entry, unit.as_difference(), scope, frame)
