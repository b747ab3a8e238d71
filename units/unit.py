"""A unit: its exact factor, its dimension and its symbol in each language."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from poverka.common.text import Language, Text
from poverka.units.dimensions import PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE, Dimension, times
from poverka.units.exact import ONE, ZERO, Rational

_RAISE = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_BASE_SYMBOLS = {"length": Text("m", "м"), "mass": Text("g", "г"), "time": Text("s", "с"), "current": Text("A", "А")}


def superscript(power: int) -> str:
    return str(power).translate(_RAISE)


class Atom(NamedTuple):
    """One symbol with its prefix, such as mV."""

    symbol: Text
    factor: Rational
    dimension: Dimension


Terms = tuple[tuple[Atom, int], ...]


@dataclass(frozen=True, slots=True)
class Unit:
    terms: Terms
    factor: Rational
    dimension: Dimension
    offset: Rational = ZERO  # temperatures are held in °C, so only a reading in kelvins has one

    @staticmethod
    def of(terms: Terms) -> Unit:
        factor, dimension = ONE, PLAIN
        for atom, power in terms:
            factor *= atom.factor**power
            dimension = times(dimension, atom.dimension, power)
        return Unit(terms, factor, dimension)

    @staticmethod
    def coherent(dimension: Dimension) -> Unit:
        """Make a unit of base units, for a value that has no better one to be shown in."""
        symbols = {name: _BASE_SYMBOLS.get(name, Text(name, name)) for name, _ in dimension}
        return Unit.of(tuple((Atom(symbols[name], ONE, ((name, 1),)), power) for name, power in dimension))

    def to_base(self, number: Rational) -> Rational:
        scaled = number * self.factor
        return scaled + self.offset if self.offset else scaled

    def all_to_base(self, numbers: Iterable[Rational]) -> tuple[Rational, ...]:
        return tuple(map(self.to_base if self.offset else self.factor.__mul__, numbers))

    def express(self, value: Any) -> Any:
        return (value - self.offset if self.offset else value) / self.factor

    def as_difference(self) -> Unit:
        return Unit.of(self.terms) if self.dimension == TEMPERATURE else self

    def as_reading(self) -> Unit:
        return Unit(self.terms, self.factor, TEMPERATURE) if self.dimension == TEMPERATURE_DIFFERENCE else self

    def times(self, other: Unit, power: int = 1) -> Unit:
        """Give the unit in which to show a product or quotient, with what cancels taken out."""
        powers = dict(self.terms)
        for atom, exponent in other.terms:
            powers[atom] = powers.get(atom, 0) + exponent * power
        for one, another in combinations(powers, 2):
            if not times(times(PLAIN, one.dimension, powers[one]), another.dimension, powers[another]):
                powers[one] = powers[another] = 0
        unit = Unit.of(tuple(term for term in powers.items() if term[1]))
        if unit.dimension:
            return Unit.of(tuple(term for term in unit.terms if term[0].dimension))
        return unit if len(unit.terms) == 1 and unit.terms[0][1] == 1 else NO_UNIT

    def symbol(self, language: Language = "en") -> str:
        def product(terms: list[tuple[Atom, int]]) -> str:
            return "·".join(atom.symbol(language) + (superscript(power) if power != 1 else "") for atom, power in terms)

        above = [term for term in self.terms if term[1] > 0]
        below = [(atom, -power) for atom, power in self.terms if power < 0]
        if not above or not below:
            return product(list(self.terms))
        return f"{product(above)}/{product(below)}" if len(below) == 1 else f"{product(above)}/({product(below)})"

    @property
    def text(self) -> Text:
        return Text(self.symbol("en"), self.symbol("ru"))

    @property
    def is_reading(self) -> bool:
        return self.dimension == TEMPERATURE

    @property
    def is_share(self) -> bool:
        """Percent and its kin, which a bare number must never be held against."""
        return len(self.terms) == 1 and not self.dimension


NO_UNIT = Unit.of(())
PERCENT = Unit.of(((Atom(Text("%", "%"), Rational(1, 100), PLAIN), 1),))
