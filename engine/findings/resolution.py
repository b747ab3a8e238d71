"""The values that a formula could give, with each input anywhere within half a unit of its last digit.

Floats are enough here, since no verdict rests on it. Decisions (conditions, table rows, outliers) stay as they fell.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import accumulate
from math import fsum, inf, sqrt
from typing import Any, NamedTuple

from poverka.engine.evaluate.nodes.inputs import Input, Measured
from poverka.engine.evaluate.nodes.node import Frame, Node, Operand, source_of
from poverka.units.exact import as_float
from poverka.units.numbers import last_digit

SELECTIONS = ("first", "last", "drop", "keep", "only")


class Interval(NamedTuple):
    low: float
    high: float

    @staticmethod
    def spanning(*values: float) -> Interval:
        return Interval(min(values), max(values))

    def scaled(self, factor: float) -> Interval:
        return Interval.spanning(self.low * factor, self.high * factor)

    def meets(self, other: Interval) -> bool:
        slack = 1e-12 * max(abs(other.low), abs(other.high))
        return self.low <= other.high + slack and other.low - slack <= self.high


def _times(a: Interval, b: Interval) -> Interval:
    return Interval.spanning(*(x * y for x in a for y in b))


def _over(a: Interval, b: Interval) -> Interval:
    return Interval(-inf, inf) if b.low <= 0 <= b.high else Interval.spanning(*(x / y for x in a for y in b))


def magnitude(a: Interval) -> Interval:
    return Interval(0.0, max(-a.low, a.high)) if a.low < 0 < a.high else Interval.spanning(abs(a.low), abs(a.high))


def _power(a: Interval, exponent: Interval) -> Interval:
    times = round(exponent.low)
    raised = Interval.spanning(*(end ** abs(times) for end in (a if times % 2 else magnitude(a))))
    return _over(Interval(1.0, 1.0), raised) if times < 0 else raised


def _ends(combine: Callable[[Any], float]) -> Callable[..., Interval]:
    return lambda *all: Interval(combine([a.low for a in all]), combine([a.high for a in all]))


def _scatter(box: Sequence[Interval], relative: bool) -> Interval:
    """The least and the greatest standard deviation, or RSD, of values that lie one in each interval."""
    n = len(box)
    origin = fsum(a.low + a.high for a in box) / (2 * n)
    ends = sorted(((a.low - origin, a.high - origin) for a in box), key=sum)

    def measure(total: float, squares: float) -> float:
        deviation = sqrt(max(0.0, squares - total * total / n) / (n - 1))
        return deviation / abs(origin + total / n) if relative else deviation

    def of(values: list[float]) -> float:
        return measure(sum(values), sum(x * x for x in values))

    # Least: every value as near as it can get to one level, found by bisection.
    below, above = min(low for low, _ in ends), max(high for _, high in ends)
    for _ in range(40):
        level = (below + above) / 2
        drawn = [low if level < low else high if level > high else level for low, high in ends]
        pull = sum([(x - level) * (abs(x + origin) if relative else 1) for x in drawn])
        below, above = (level, above) if pull > 0 else (below, level)

    # Greatest: at a corner. The smallest values go down and the rest up; then single flips, for unequal widths.
    totals = accumulate((low - high for low, high in ends), initial=sum(high for _, high in ends))
    squares = accumulate((low * low - high * high for low, high in ends), initial=sum(high * high for _, high in ends))
    best, split, total, square = max(
        (measure(t, s), k, t, s) for k, (t, s) in enumerate(zip(totals, squares, strict=True))
    )
    for index, (low, high) in enumerate(ends):
        now, other = (low, high) if index < split else (high, low)
        flipped = total - now + other, square - now * now + other * other
        if measure(*flipped) > best:
            best, (total, square) = measure(*flipped), flipped
    all_equal = max(low for low, _ in ends) <= min(high for _, high in ends) + 1e-12 * abs(origin)
    return Interval(0.0 if all_equal else of(drawn), best)


_ON_VALUES: dict[str, Callable[..., Interval]] = {
    "+": _ends(sum),
    "-": lambda a, b: Interval(a.low - b.high, a.high - b.low),
    "*": _times,
    "/": _over,
    "^": _power,
    "negate": lambda a: a.scaled(-1),
    "abs": magnitude,
    "sqrt": lambda a: Interval(sqrt(max(a.low, 0)), sqrt(a.high)),
    "min": _ends(min),
    "max": _ends(max),
}
_ON_SERIES: dict[str, Callable[..., Interval]] = {
    "sum": _ends(fsum),
    "product": lambda *box: reduce(_times, box),
    "mean": _ends(lambda values: fsum(values) / len(values)),
    "min": _ends(min),
    "max": _ends(max),
    "sd": lambda *box: _scatter(box, False),
    "rsd": lambda *box: _scatter(box, True),
}


class Reach:
    """With `settings_exact`, inputs marked `nominal` are taken at their face value."""

    def __init__(self, *, settings_exact: bool) -> None:
        self._settings_exact = settings_exact
        self._known: dict[Operand, list[Interval]] = {}

    def of(self, node: Node, frame: Frame) -> list[Interval]:
        """One interval for each value of a series, or the one of a single value."""
        operand = source_of(node, frame)
        if operand not in self._known:
            self._known[operand] = self._compute(*operand)
        return self._known[operand]

    def _compute(self, node: Node, frame: Frame) -> list[Interval]:
        operands, operation = node.operands(frame), node.operation
        if isinstance(node, Input):
            return self._input(node, frame)
        if operation in SELECTIONS:
            chosen = node.combine(tuple(self.of(*operands[0])), *(other.run(where) for other, where in operands[1:]))
            return list(chosen) if node.type.series else [chosen]
        if operation == "if":
            flags = operands[0][0].run(frame)
            then, otherwise = (self.of(*operand) for operand in operands[1:])
            return [(one := then if flag else otherwise)[index % len(one)] for index, flag in enumerate(flags)]
        if operation == "gather":
            return [self.of(*operand)[0] for operand in operands]
        if operation in _ON_SERIES and len(operands) == 1:
            return [_ON_SERIES[operation](*self.of(*operands[0]))]
        if operation == "/" and (change := self._relative_change(*operands)):
            return change
        if operation in _ON_VALUES:
            return _along(_ON_VALUES[operation], *(self.of(*operand) for operand in operands))
        return _exact(node, frame)

    def _relative_change(self, top: Operand, bottom: Operand) -> list[Interval] | None:
        """(a − b)/b is taken as a/b − 1, so that b is not rounded up above the bar and down below it."""
        difference, frame = source_of(*top)
        terms = difference.operands(frame) if difference.operation == "-" else []
        repeated = [
            source_of(*term) == source_of(*bottom) or (difference is top[0] and term[0].formula == bottom[0].formula)
            for term in terms
        ]
        if not any(repeated):
            return None
        subtracted = repeated[1]
        ratios = _along(_over, self.of(*terms[0 if subtracted else 1]), self.of(*bottom))
        return [Interval(ratio.low - 1, ratio.high - 1).scaled(1 if subtracted else -1) for ratio in ratios]

    def _input(self, node: Input, frame: Frame) -> list[Interval]:
        entry, field = frame.item.entries.get(node.path), node.field
        if not entry or not entry.numbers:
            return _exact(node, frame)
        exact = field.whole_number or (field.nominal and self._settings_exact)
        units = entry.mixed_units or [node.written_unit(frame)] * len(entry.numbers)
        reading = node.settled(frame) if isinstance(node, Measured) else None
        rescale = float(reading.unit.factor / entry.unit.factor) if reading else 1.0
        values = entry.value if field.series else [entry.value]
        halves = [
            0.0 if exact else float(last_digit(text) * unit.factor) / 2
            for text, unit in zip(entry.numbers, units, strict=True)
        ]
        box = [
            Interval(float(v) * rescale - half, float(v) * rescale + half)
            for v, half in zip(values, halves, strict=True)
        ]
        if reading and reading.conversion:
            return _along(_times if reading.power == 1 else _over, box, self.of(reading.conversion, frame))
        return box


def _exact(node: Node, frame: Frame) -> list[Interval]:
    values = node.run(frame) if node.type.series else [node.run(frame)]
    return [Interval(float(value), float(value)) for value in values]


def _along(function: Callable[..., Interval], *series: list[Interval]) -> list[Interval]:
    length = max(map(len, series))
    return [
        function(*values) for values in zip(*(one * length if len(one) == 1 else one for one in series), strict=True)
    ]


def reach(node: Node, frame: Frame, *, settings_exact: bool, index: int = 0) -> Interval:
    """For a node whose value is known. `index` picks one value of a series."""
    try:
        return Reach(settings_exact=settings_exact).of(node, frame)[index if node.type.series else 0]
    except OverflowError:  # beyond floats, which must not make every printed figure agree
        return Interval.spanning(as_float(node.run(frame)[index] if node.type.series else node.run(frame)))
    except (ArithmeticError, ValueError):  # a mean that may be zero
        return Interval(-inf, inf)
