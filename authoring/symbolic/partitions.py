"""Cuts a number line at the ends of some limits, so that each limit holds a piece either whole or not at all."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from poverka.engine.model.values import Number, Ordered, Range
from poverka.units.exact import ZERO, Rational, rational

EVERYTHING = Range(None, None)


class _Cut(NamedTuple):
    """A place just below or just above a number."""

    number: Ordered
    is_above: bool


def _start(limit: Range) -> _Cut | None:
    return None if limit.low is None else _Cut(limit.low, limit.low_open)


def _end(limit: Range) -> _Cut | None:
    return None if limit.high is None else _Cut(limit.high, not limit.high_open)


def as_range(key: Range | Ordered) -> Range:
    """Take a table's key as a range. A single figure is one of no width."""
    return key if isinstance(key, Range) else Range(key, key)


class Partition:
    """The fewest pieces into which `limits` cut the range `whole`, from the lowest up. None is empty."""

    def __init__(self, limits: Iterable[Range | Ordered], whole: Range = EVERYTHING) -> None:
        first, last = _start(whole), _end(whole)
        cuts = {cut for limit in map(as_range, limits) for cut in (_start(limit), _end(limit)) if cut}
        self._cuts = sorted(cut for cut in cuts if (not first or first < cut) and (not last or cut < last))
        self.pieces: list[Range] = []
        for number, is_above in self._cuts:
            self.pieces.append(replace(whole, high=number, high_open=not is_above))
            whole = replace(whole, low=number, low_open=is_above)
        self.pieces.append(whole)

    def held_by(self, limit: Range | Ordered) -> range:
        """Give the numbers of the pieces that make up one of the limits, which lies within the whole."""
        start, end = _start(as_range(limit)), _end(as_range(limit))
        first = bisect_right(self._cuts, start) if start else 0
        last = bisect_left(self._cuts, end) if end else len(self._cuts)
        return range(first, last + 1)


def spanning(lower: Range, upper: Range) -> Range:
    return Range(lower.low, upper.high, lower.low_open, upper.high_open)


def adjoin(lower: Range, upper: Range) -> bool:
    return _end(lower) is not None and _end(lower) == _start(upper)


def sample(piece: Range) -> Number:
    """Pick a number to stand for a piece."""
    if piece.low is None:
        return ZERO if piece.high is None else piece.high - 1
    number: Number = piece.low + 1 if piece.high is None else (piece.low + piece.high) / 2
    return number


def whole_sample(piece: Range, step: Rational) -> Rational | None:
    """Pick a multiple of `step` to stand for a piece, if it holds one."""
    nearest = rational(piece.ends[0] if piece.ends else ZERO) // step
    return next(filter(piece.holds, ((nearest + offset) * step for offset in (-1, 0, 1))), None)
