"""Values at run time that Python has no type for: what is not known, and ranges.

Numbers are exact and in base units; a series is a tuple, and is never empty.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from poverka.common.text import Text


class Gap(NamedTuple):
    """One reason why a value is not known."""

    kind: Literal["absent", "unlisted", "either", "unusable", "undefined"]
    field: str = ""
    message: Text | None = None
    options: tuple[Unknown, ...] = ()  # for `either`: any one of these would do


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


def merge(values: Iterable[Any]) -> Unknown:
    return Unknown(*dict.fromkeys(gap for value in values if type(value) is Unknown for gap in value.gaps))


def either(options: list[Unknown]) -> Unknown:
    if all(option.merely_absent for option in options):
        return Unknown(Gap("either", options=tuple(options)))
    return merge(option for option in options if not option.merely_absent)


class Undefined(ArithmeticError):
    """An operation has no result for these values."""

    def __init__(self, english: str, russian: str) -> None:
        self.message = Text(english, russian)


@dataclass(frozen=True, slots=True)
class Range:
    low: Any
    high: Any
    low_open: bool = False
    high_open: bool = False
    centre: Any = None

    def holds(self, value: Any) -> bool:
        low, high = self.low, self.high
        if low is not None and (value <= low if self.low_open else value < low):
            return False
        return high is None or bool(value < high if self.high_open else value <= high)

    def includes(self, other: Range) -> bool:
        low = self.low is None or (other.low is not None and (self.low, self.low_open) <= (other.low, other.low_open))
        high = self.high is None or (
            other.high is not None and (other.high, self.high_open) <= (self.high, other.high_open)
        )
        return low and high

    @property
    def ends(self) -> list[Any]:
        return [end for end in (self.low, self.high) if end is not None]

    @property
    def around_zero(self) -> bool:
        return len(self.ends) == 2 and self.low == -self.high

    def share_used(self, value: Any) -> float | None:
        """1 at the limit. A range with two ends is measured from its centre."""
        if self.low is None:
            used, room = value, self.high
        elif self.high is None:
            used, room = self.low, value
        else:
            centre = (self.low + self.high) / 2 if self.centre is None else self.centre
            used, room = (
                (value - centre, self.high - centre) if value >= centre else (centre - value, centre - self.low)
            )
        try:
            return float(used / room) if room > 0 and used >= 0 else None
        except OverflowError:
            return None
