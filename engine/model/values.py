"""What a formula's value can be. Numbers are exact and in base units."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple, TypeAlias, final

from poverka.common.text import Text
from poverka.units.exact import Rational, Root, rational

Number: TypeAlias = Rational | Root
Version: TypeAlias = tuple[tuple[int, str], ...]  # each part's number, and the letters after it
# Numbers, dates or versions, all of one kind; `diff` uses its own terms. No union can say "all of one kind".
Ordered: TypeAlias = Any


class Gap(NamedTuple):
    """One reason why a value is not known."""

    kind: Literal["absent", "unlisted", "either", "unusable", "undefined"]
    field: str = ""
    message: Text | None = None
    options: tuple[Unknown, ...] = ()  # for `either`: any one of these would do


@final
class Unknown:
    """Absent data. It is neither zero nor false, and whatever is computed from it is unknown too."""

    __slots__ = ("gaps",)

    def __init__(self, *gaps: Gap) -> None:
        self.gaps = gaps

    @property
    def merely_absent(self) -> bool:
        """Nothing was recorded wrongly, so an alternative may stand in, and an optional check may be skipped."""
        return all(gap.kind not in ("unusable", "undefined") for gap in self.gaps)

    def __bool__(self) -> bool:
        raise TypeError("an unknown value is neither true nor false")


def merge(values: Iterable[object]) -> Unknown:
    """Gather the gaps of those values that are unknown."""
    return Unknown(*dict.fromkeys(gap for value in values if type(value) is Unknown for gap in value.gaps))


def either(options: list[Unknown]) -> Unknown:
    """Say that any one of the alternatives would do, unless one was recorded wrongly."""
    if all(option.merely_absent for option in options):
        return Unknown(Gap("either", options=tuple(options)))
    return merge(option for option in options if not option.merely_absent)


class Undefined(ArithmeticError):
    """An operation has no result for these values."""

    def __init__(self, english: str, russian: str) -> None:
        self.message = Text(english, russian)


def whole_count(number: Number | int) -> int:
    if number < 0 or rational(number).denominator != 1:
        raise Undefined("the count is not a whole number", "количество — не целое число")
    return int(rational(number))


@final
@dataclass(frozen=True, slots=True)
class Range:
    """The values that a limit admits. An end that is None is not there."""

    low: Ordered
    high: Ordered
    low_open: bool = False
    high_open: bool = False
    centre: Ordered = None  # of a tolerance

    def holds(self, value: Ordered) -> bool:
        low, high = self.low, self.high
        if low is not None and (value <= low if self.low_open else value < low):
            return False
        return high is None or not (value >= high if self.high_open else value > high)

    def includes(self, other: Range) -> bool:
        if self.low is not None and (other.low is None or (other.low, other.low_open) < (self.low, self.low_open)):
            return False
        if self.high is None:
            return True
        return other.high is not None and (other.high, not other.high_open) <= (self.high, not self.high_open)

    @property
    def ends(self) -> list[Ordered]:
        return [end for end in (self.low, self.high) if end is not None]

    @property
    def around_zero(self) -> bool:
        return len(self.ends) == 2 and self.low == -self.high

    def share_used(self, value: Ordered) -> float | None:
        """Tell how much of the limit a number takes up: 1 at the limit. Two ends are measured from their centre."""
        used, room = self._used_and_room(value)
        try:
            return float(used / room) if room > 0 and used >= 0 else None
        except OverflowError:
            return None

    def _used_and_room(self, value: Number) -> tuple[Number, Number]:
        if self.low is None:
            return value, self.high
        if self.high is None:
            return self.low, value
        centre = (self.low + self.high) / 2 if self.centre is None else self.centre
        if value >= centre:
            return value - centre, self.high - centre
        return centre - value, centre - self.low


# A text, a checksum and an option are strings. A series is a tuple; it is never empty, and no value in it is unknown.
Value: TypeAlias = Number | bool | str | date | Version | Range | tuple["Value", ...] | Unknown
