"""The `bounds` aspect: the least and the greatest result, when each quantity lies anywhere in an interval.

A rule gets the arguments of `compute`, with an `Interval` for each quantity. Floats are enough: they tell whether a
printed figure agrees with its readings, and are never held against a limit for a status.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import fsum, inf, sqrt
from typing import NamedTuple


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


Bounds = Callable[..., Interval | Sequence[Interval]] | None
NO_WIDTH: Bounds = None  # the result is a count, or no quantity at all: it stays as it came out
_BISECTIONS = 40


def increasing(function: Callable[..., float]) -> Callable[..., Interval]:
    """Bound a function of floats that never falls as any of its arguments grows."""

    def bounds(*operands: Interval) -> Interval:
        return Interval(function(*(one.low for one in operands)), function(*(one.high for one in operands)))

    return bounds


def increasing_over_series(function: Callable[[list[float]], float]) -> Callable[..., Interval]:
    """Bound a function of a list of floats that never falls as any of them grows."""

    def bounds(series: Sequence[Interval]) -> Interval:
        return Interval(function([one.low for one in series]), function([one.high for one in series]))

    return bounds


def minus(a: Interval, b: Interval) -> Interval:
    return Interval(a.low - b.high, a.high - b.low)


def times(a: Interval, b: Interval) -> Interval:
    return Interval.spanning(*(x * y for x in a for y in b))


def over(a: Interval, b: Interval) -> Interval:
    if b.low <= 0 <= b.high:
        return Interval(-inf, inf)
    return Interval.spanning(*(x / y for x in a for y in b))


def magnitude(a: Interval) -> Interval:
    if a.low < 0 < a.high:
        return Interval(0.0, max(-a.low, a.high))
    return Interval.spanning(abs(a.low), abs(a.high))


def power(a: Interval, exponent: int) -> Interval:
    base = a if exponent % 2 else magnitude(a)
    raised = Interval.spanning(*(end ** abs(int(exponent)) for end in base))
    return over(Interval(1.0, 1.0), raised) if exponent < 0 else raised


def scatter(series: Sequence[Interval], *, relative: bool) -> Interval:
    """Bound the standard deviation, or the RSD, of values that lie one in each interval."""
    if relative and fsum(one.low for one in series) <= 0 <= fsum(one.high for one in series):
        return Interval(0.0, inf)  # the mean may be zero
    values = _Scatter(series, relative)
    return Interval(values.least(), values.greatest())


class _Scatter:
    def __init__(self, series: Sequence[Interval], relative: bool) -> None:
        self.count = len(series)
        self.relative = relative
        # Measured from their mean, the values lose no digits when squared.
        self.origin = fsum(one.low + one.high for one in series) / (2 * self.count)
        self.ends = sorted(((one.low - self.origin, one.high - self.origin) for one in series), key=sum)

    def measure(self, total: float, squares: float) -> float:
        deviation = sqrt(max(0.0, squares - total * total / self.count) / (self.count - 1))
        return deviation / abs(self.origin + total / self.count) if self.relative else deviation

    def least(self) -> float:
        """Draw every value as near as it can get to one level, which is found by bisection."""
        lows, highs = zip(*self.ends, strict=True)
        if max(lows) <= min(highs) + 1e-12 * abs(self.origin):
            return 0.0
        below, above = min(lows), max(highs)
        for _ in range(_BISECTIONS):
            level = (below + above) / 2
            drawn = [min(max(level, low), high) for low, high in self.ends]
            # The level sought is the mean; for an RSD, the mean with each value as its own weight.
            pull = sum([(x - level) * (1 + x / self.origin if self.relative else 1) for x in drawn])
            if pull > 0:
                below = level
            else:
                above = level
        return self.measure(sum(drawn), sum(x * x for x in drawn))

    def greatest(self) -> float:
        """Send the smallest values down and the rest up; then try each the other way, as their widths may differ."""
        highs = [high for _, high in self.ends]
        totals = accumulate((low - high for low, high in self.ends), initial=sum(highs))
        squares = accumulate((low * low - high * high for low, high in self.ends), initial=sum(x * x for x in highs))
        corners = enumerate(zip(totals, squares, strict=True))
        best, split, total, square = max((self.measure(*sums), split, *sums) for split, sums in corners)
        for index, (low, high) in enumerate(self.ends):
            now, other = (low, high) if index < split else (high, low)
            flipped = total - now + other, square - now * now + other * other
            if self.measure(*flipped) > best:
                best = self.measure(*flipped)
                total, square = flipped
        return best
