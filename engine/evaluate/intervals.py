"""The values that a formula could give, with each input anywhere within half a unit of its last digit.

Each operation's entry gives its `bounds`. Decisions (conditions, table rows, outliers) stay as they fell.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any

from poverka.engine.builtins.arithmetic import DIVIDE, SUBTRACT
from poverka.engine.builtins.bounds import Interval, over, times
from poverka.engine.builtins.signatures import Parameter
from poverka.engine.nodes.inputs import Input, Measured
from poverka.engine.nodes.node import Frame, Node, Operand, source_of
from poverka.engine.nodes.operations import Apply, Elementwise
from poverka.units.exact import as_float
from poverka.units.numbers import last_digit


class IntervalEvaluator:
    """With `settings_exact`, inputs marked `nominal` are taken at their face value."""

    def __init__(self, *, settings_exact: bool) -> None:
        self._settings_exact = settings_exact
        self._known: dict[Operand, list[Interval]] = {}

    def of(self, node: Node, frame: Frame) -> list[Interval]:
        """Give one interval for each value of a series, or the one of a single value."""
        operand = source_of(node, frame)
        if operand not in self._known:
            self._known[operand] = self._compute(*operand)
        return self._known[operand]

    def _compute(self, node: Node, frame: Frame) -> list[Interval]:
        operands, builtin = node.operands(frame), node.builtin
        if isinstance(node, Input):
            return self._input(node, frame)
        if not builtin and node.operation == "gather":  # the items of a list, or the cells of a table
            return [self.of(*operand)[0] for operand in operands]
        if not builtin or not builtin.bounds:
            return _exact(node, frame)
        if builtin is DIVIDE and (change := self._relative_change(*operands)):
            return change
        arguments = [self._argument(builtin.typing.parameter(index), *one) for index, one in enumerate(operands)]
        along = node.along if isinstance(node, Apply) else ()
        found: Any = Elementwise(builtin.bounds, along)(*arguments) if any(along) else builtin.bounds(*arguments)
        return list(found) if node.type.series else [found]

    def _argument(self, parameter: Parameter, node: Node, frame: Frame) -> object:
        """Give an operand as `bounds` takes it: intervals for a quantity, and any other as it came out."""
        if parameter.counts or node.type.kind != "number":
            return node.run(frame)
        intervals = self.of(node, frame)
        return tuple(intervals) if node.type.series else intervals[0]

    def _relative_change(self, top: Operand, bottom: Operand) -> list[Interval] | None:
        """Take (a − b)/b as a/b − 1, so that b is not rounded up above the bar and down below it."""
        difference, frame = source_of(*top)
        terms = difference.operands(frame) if difference.builtin is SUBTRACT else []
        repeated = [
            source_of(*term) == source_of(*bottom) or (difference is top[0] and term[0].formula == bottom[0].formula)
            for term in terms
        ]
        if not any(repeated):
            return None
        subtracted = repeated[1]
        ratios = _along(over, self.of(*terms[0 if subtracted else 1]), self.of(*bottom))
        return [Interval(ratio.low - 1, ratio.high - 1).scaled(1 if subtracted else -1) for ratio in ratios]

    def _input(self, node: Input, frame: Frame) -> list[Interval]:
        entry, field = frame.item.entries.get(node.path), node.field
        if not entry or not entry.numbers:
            return _exact(node, frame)
        exact = field.whole_number or (field.nominal and self._settings_exact)
        units = entry.mixed_units or [node.written_unit(frame)] * len(entry.numbers)
        reading = node.reading_taken(frame) if isinstance(node, Measured) else None
        rescale = float(reading.unit.factor / entry.unit.factor) if reading else 1.0
        values = entry.value if field.series else [entry.value]
        intervals = []
        for value, text, unit in zip(values, entry.numbers, units, strict=True):
            centre = float(value) * rescale
            half = 0.0 if exact else float(last_digit(text) * unit.factor) / 2
            intervals.append(Interval(centre - half, centre + half))
        if reading and reading.conversion:
            return _along(times if reading.power == 1 else over, intervals, self.of(reading.conversion, frame))
        return intervals


def _exact(node: Node, frame: Frame) -> list[Interval]:
    return [Interval(float(value), float(value)) for value in node.known_values(frame)]


def _along(function: Callable[..., Interval], *series: list[Interval]) -> list[Interval]:
    """Apply a rule value by value. A single interval serves a whole series."""
    length = max(map(len, series))
    return list(map(function, *(one * length if len(one) == 1 else one for one in series)))


def interval_of(node: Node, frame: Frame, *, settings_exact: bool, index: int = 0) -> Interval:
    """Bound a node whose value is known. `index` picks one value of a series."""
    try:
        return IntervalEvaluator(settings_exact=settings_exact).of(node, frame)[index if node.type.series else 0]
    except OverflowError:  # beyond floats, which must not make every printed figure agree
        return Interval.spanning(as_float(node.known_values(frame)[index if node.type.series else 0]))
    except (ArithmeticError, ValueError):  # a divisor that may be zero has made its operands infinite
        return Interval(-inf, inf)
