"""Tells a repeated series of readings from a coincidence.

Two readings agree when they could be one number rounded in two ways. What an agreement is worth depends on the series:
readings that scatter over a hundred steps of their last digit seldom agree by chance, and steady ones often do.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from math import gcd, isclose, log10
from operator import attrgetter, mul
from typing import NamedTuple

from poverka.common.text import Text
from poverka.engine.model.record import Entry, Item
from poverka.engine.model.schema import Field
from poverka.units.numbers import last_digit
from poverka.units.plain import plain_last_digits

SHORTEST = 4  # different values that a series needs to be recognised in another record
_CHANCE_IN_ONE_RECORD = 1e-4
_MOST_SERIES, _MOST_VALUES = 200, 100  # taken from one record and one series, so that the work on it is bounded
_STEADY = 4  # a series whose values lie within so many steps is nearly constant
_LADDER, _ONE_LEVEL = 1.1, 2.0


class Series(NamedTuple):
    """A series of readings, as magnitudes in base units."""

    field: str
    values: list[float]
    steps: list[float]  # the worth of each value's last printed digit
    grain: float  # the step that the values really take, whatever zeros or unit they are written with
    span: float  # how widely they scatter; 0 if they are too few or too steady to say

    @property
    def chance(self) -> float:
        """The chance that another series like it has the same values by accident."""
        return min(1.0, self.grain / self.span) ** len(self.values) if self.span else 1.0

    def scaled(self, factor: float) -> Series:
        values, steps = ([number * factor for number in numbers] for numbers in (self.values, self.steps))
        return Series(self.field, values, steps, self.grain * factor, self.span * factor)


class Agreement(NamedTuple):
    rows: int
    chance: float  # of so many agreeing by accident


class Repeat(NamedTuple):
    later: Series
    earlier: Series
    rows: int


def series_of(top: Item) -> list[Series]:
    return list(_collect(top))[:_MOST_SERIES]


def _collect(item: Item) -> Iterator[Series]:
    for path, entry in item.entries.items():
        if len(entry.numbers) < 2:
            continue
        field = item.group.at(path)
        if isinstance(field, Field) and not field.nominal and (series := _read(item.name(path), entry, field)):
            yield series
    for items in item.lists.values():
        for inner in items:
            yield from _collect(inner)


def _read(name: str, entry: Entry, field: Field) -> Series | None:
    signed = list(map(float, entry.value[:_MOST_VALUES]))
    values = list(map(abs, signed))
    ordered = sorted(values)
    if not ordered[0] or _is_ladder(signed, ordered, field):
        return None
    factors = [float(unit.factor) for unit in entry.mixed_units] or [float(entry.unit.factor)] * len(values)
    numbers = entry.numbers[:_MOST_VALUES]
    digits = plain_last_digits(numbers) or [float(last_digit(number)) for number in numbers]
    steps = list(map(mul, digits, factors))
    finest = min(steps)
    grain = finest * max(1, gcd(*[round(value / finest) for value in values]))
    # Without its farthest value, lest one stray injection make a steady series look lively.
    scatter = min(ordered[-2] - ordered[0], ordered[-1] - ordered[1])
    lively = len(set(values)) >= SHORTEST and round(scatter / grain) > _STEADY
    # Two normal values meet about once in 3.5 σ; this range is about 2 σ of six values, and 3 σ of fifteen.
    return Series(name, values, steps, grain, scatter * (0.7 + 5 / max(len(values), 6)) if lively else 0.0)


def _is_ladder(signed: list[float], ordered: list[float], field: Field) -> bool:
    """Tell readings at a row of set points, which differ by design and so come out alike in every protocol."""
    if len(ordered) > 3 and ordered[-2] > _ONE_LEVEL * ordered[1]:
        return True
    if ordered[-1] <= _LADDER * ordered[0] or sorted(signed) not in (signed, signed[::-1]):
        return False
    # In a table with no column of settings, a steady climb is the instrument's own drift.
    table = field.parent
    return not table or table.kind != "columns" or any(column.nominal for column in table.fields())


def agreement(one: Series, other: Series, start: int = 0) -> Agreement:
    """Count how many of `one`'s first values agree with `other`'s from `start` on."""
    span = min(one.span, other.span) or max(one.span, other.span)
    count, chance = 0, 1.0
    pairs = zip(one.values, one.steps, other.values[start:], other.steps[start:], strict=False)
    for value, step, its_value, its_step in pairs:
        if isclose(value, its_value, rel_tol=1e-12):
            room = max(one.grain if one.span else 0, other.grain)
        elif abs(value - its_value) < 0.499 * (step + its_step):
            room = max(step + its_step, other.grain)
        else:
            break
        count += 1
        chance *= min(1.0, room / span) if span else 1.0
    return Agreement(count, chance)


def match_text(field: str, other: str, count: int, reordered: bool = False) -> Text:
    names = field if field == other else f"{field} = {other}"
    order = Text(", in another order", ", в другом порядке") if reordered else Text("", "")
    return Text(f"{names} ({count} values{order.en})", f"{names} ({count} знач.{order.ru})")


def like(series: Series, other: Series) -> Series:
    """Bring `series` to the power of ten of `other`."""
    power = round(log10(other.values[0] / series.values[0]))
    return series.scaled(10.0**power) if power else series


def repeats(all_series: list[Series]) -> Iterator[Repeat]:
    """Find the series of one record that repeat rows of an earlier one, under the same column's name."""
    named = [(series.field.rpartition(".")[2], series) for series in all_series]
    for (name, earlier), (later_name, later) in combinations(named, 2):
        if name == later_name and (rows := _repeated_rows(earlier, later)):
            yield Repeat(later, earlier, rows)


def _repeated_rows(earlier: Series, later: Series) -> int:
    short, long = (earlier, later) if len(earlier.values) < len(later.values) else (later, earlier)
    if not long.span:
        return 0
    short = like(short, long)
    starts = range(len(long.values) - len(short.values) + 1)
    best = min((agreement(short, long, start) for start in starts), key=attrgetter("chance"))
    is_telling = best.rows >= min(SHORTEST, len(short.values)) and best.chance * len(starts) <= _CHANCE_IN_ONE_RECORD
    return best.rows if is_telling else 0
