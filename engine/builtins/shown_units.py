"""The `unit` aspect: the unit in which a report shows a result. No value depends on it."""

from collections.abc import Callable
from typing import NamedTuple

from poverka.engine.model.types import Type
from poverka.engine.model.values import Value
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.unit import NO_UNIT, PERCENT, Unit


class Shown(NamedTuple):
    """An operand that is a quantity or a range."""

    unit: Unit
    value: Value | None  # if the rule file alone decides it


UnitRule = Callable[[Type, list[Shown]], Unit]  # the first argument is the result's type


def no_unit(result: Type, operands: list[Shown]) -> Unit:
    return NO_UNIT


def unit_of_operands(result: Type, operands: list[Shown]) -> Unit:
    """Take the first operand's unit that suits the result."""
    units = [operand.unit for operand in operands]
    if result.scale == "percent" and not result.dimension:
        return next((unit for unit in units if unit.is_share), PERCENT)
    if result.dimension == TEMPERATURE:
        return next((unit for unit in units if unit.dimension == TEMPERATURE), NO_UNIT)
    if not units:
        return NO_UNIT
    if result.dimension == TEMPERATURE_DIFFERENCE:
        return units[0].as_difference()
    return units[0]


def raised(unit: Unit, power: float, result: Type) -> Unit:
    """Raise a unit to a power. Where a symbol would get a fractional one, give base units."""
    if any(exponent * power % 1 for _, exponent in unit.terms):
        return Unit.coherent(result.dimension)
    return Unit.of(tuple((atom, int(exponent * power)) for atom, exponent in unit.terms))
