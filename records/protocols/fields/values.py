"""A fact that has found its target, and whether two such figures agree."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from poverka.common.data import PoverkaError, Written
from poverka.records.protocols.draft import Item
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match
from poverka.records.protocols.fields.unit_fit import customary_unit
from poverka.records.protocols.text.figures import Figure
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.vocabulary.targets import Target
from poverka.units.exact import Rational
from poverka.units.numbers import last_digit, read_number


class Slot(NamedTuple):
    """One target in one item."""

    item: Item
    target: Target


class Rounding(NamedTuple):
    """The values that round to a figure, in base units."""

    low: Rational
    high: Rational


@dataclass(eq=False)
class Value:
    fact: Fact
    match: Match
    figure: Figure  # the fact's, or one end of it
    has_limit: bool = False

    @staticmethod
    def of(fact: Fact, match: Match) -> Value:
        return Value(fact, match, fact.figure)

    @property
    def target(self) -> Target:
        return self.match.target

    def written(self) -> Written:
        unit = self.match.unit
        if not unit and self.target.input and not self.target.is_series and (usual := customary_unit(self.target)):
            unit = Spelt(usual.symbol("ru"), (usual,))
        return self.fact.line.written(self.figure.spelt(unit))

    def ends(self) -> list[Value]:
        """Give each number as a plain figure of its own."""
        plain = (self.figure._replace(shape="plain", numbers=(number,)) for number in self.figure.numbers)
        return [replace(self, figure=figure) for figure in plain]

    def rounding(self) -> Rounding | None:
        """A limit is exact. A range has no rounding."""
        unit = self.match.unit
        if len(self.figure.numbers) > 1 or self.figure.shape == "garbled":
            return None
        number = self.figure._replace(shape="plain").spelt(unit and unit._replace(text=""))
        try:
            middle, half = read_number(number), last_digit(number) / 2 * (not self.fact.is_limit)
        except PoverkaError:
            return None
        reading = unit.readings[0] if unit and unit.readings else customary_unit(self.target)
        ends = middle - half, middle + half
        return Rounding(*(map(reading.to_base, ends) if reading else ends))

    def width(self) -> Rational:
        rounding = self.rounding()
        return rounding.high - rounding.low if rounding else Rational(0)


def rival_in(values: Sequence[Value]) -> Value | None:
    """Find a figure that disagrees with the first."""
    first = values[0].rounding() if len(values) > 1 else None
    for value in values[1:]:
        other = value.rounding()
        overlap = first and other and (first == other or (first.low < other.high and other.low < first.high))
        if not overlap and value.written() != values[0].written():
            return value
    return None


def place_in_list(fact: Fact) -> Hashable:
    """Tell a list's items apart: each is a row of its table, or a band, or a column where the rows name the fields."""
    entry = fact.entry
    if entry.stands_alone:
        return entry
    beside = {line.text for line in entry.beside}
    if not any(label.subject and label.text in beside for label in fact.near):
        return entry.row
    column = entry.box.left if entry.column_number else None
    return entry.block, tuple(entry.context[:1]), column
