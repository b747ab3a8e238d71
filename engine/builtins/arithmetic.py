"""The operators of arithmetic. compile/operators.py has made the two sides of a sum agree."""

import operator

from poverka.common.text import Text
from poverka.engine.builtins import bounds
from poverka.engine.builtins.bounds import increasing
from poverka.engine.builtins.entry import Builtin, Role, operator_sign
from poverka.engine.builtins.shown_units import Shown, raised, unit_of_operands
from poverka.engine.builtins.signatures import (
    FACTOR,
    ITEM,
    QUANTITY,
    Argument,
    Mismatch,
    Parameter,
    Shape,
    like_all,
    like_first,
    takes,
)
from poverka.engine.builtins.signs import (
    EITHER,
    FALLS,
    RISES,
    Sign,
    Whole,
    any_sign,
    weakest,
)
from poverka.engine.model.types import Type
from poverka.units.dimensions import PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE, times
from poverka.units.exact import Rational, bounded, rational
from poverka.units.unit import Unit

_HIGHEST_POWER = 9


def _sum_type(left: Argument, right: Argument) -> Type:
    if left.type.dimension == right.type.dimension == TEMPERATURE:  # only a subtraction lets two readings through
        return Type("number", TEMPERATURE_DIFFERENCE)
    return like_all(left, right)


ADD = Builtin(
    name="+",
    title=Text("Sum", "Сумма"),
    typing=takes(QUANTITY, QUANTITY, gives=_sum_type),
    compute=lambda left, right: bounded(left + right),
    bounds=increasing(operator.add),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES, RISES),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign("+"),
)


SUBTRACT = Builtin(
    name="-",
    title=Text("Difference", "Разность"),
    typing=takes(QUANTITY, QUANTITY, gives=_sum_type),
    compute=lambda left, right: bounded(left - right),
    bounds=bounds.minus,
    unit=unit_of_operands,
    sign=any_sign,
    direction=(RISES, FALLS),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign("−"),
)


NEGATE = Builtin(
    name="negate",
    title=Text("Opposite", "Противоположное число"),
    typing=takes(QUANTITY, gives=like_first),
    compute=operator.neg,
    bounds=lambda operand: operand.scaled(-1),
    unit=unit_of_operands,
    sign=any_sign,
    direction=(FALLS,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign("−"),
)


def _product_type(left: Argument, right: Argument) -> Type:
    """Multiply the dimensions. A bare factor keeps the other's scale: twice a percentage is a percentage."""
    result = Type("number", times(left.type.dimension, right.type.dimension))
    if right.type.scale == "bare":
        return result._replace(scale=left.type.scale)
    if left.type.scale == "bare":
        return result._replace(scale=right.type.scale)
    return result


MULTIPLY = Builtin(
    name="*",
    title=Text("Product", "Произведение"),
    typing=takes(FACTOR, FACTOR, gives=_product_type),
    compute=lambda left, right: bounded(left * right),
    bounds=bounds.times,
    unit=lambda _, sides: sides[0].unit.times(sides[1].unit),
    sign=weakest,
    direction=(EITHER, EITHER),
    whole=Whole.UNKNOWN,
    role=Role.PLAIN,
    notation=operator_sign("·"),
)


def _quotient_type(left: Argument, right: Argument) -> Type:
    result = Type("number", times(left.type.dimension, right.type.dimension, -1))
    return result._replace(scale=left.type.scale) if right.type.scale == "bare" else result


DIVIDE = Builtin(
    name="/",
    title=Text("Quotient", "Частное"),
    typing=takes(FACTOR, FACTOR, gives=_quotient_type),
    compute=lambda left, right: bounded(left / right),
    bounds=bounds.over,
    unit=lambda _, sides: sides[0].unit.times(sides[1].unit, -1),
    sign=weakest,
    direction=(EITHER, EITHER),
    whole=Whole.UNKNOWN,
    role=Role.PLAIN,
    notation=operator_sign("/"),
)


def _power_type(base: Argument, exponent: Argument) -> Type:
    power = exponent.value
    if type(power) is not Rational or exponent.type.dimension or power.denominator != 1 or abs(power) > _HIGHEST_POWER:
        message = Text("a power is a whole number from -9 to 9", "показатель степени — целое число от -9 до 9")
        raise Mismatch(1, message, Text("for a root, write `sqrt(x)`", "корень записывается как `sqrt(x)`"))
    dimension = times(PLAIN, base.type.dimension, int(power))
    return Type("number", dimension, scale="bare" if base.type.scale == "bare" else "ratio")


def _power_unit(result: Type, operands: list[Shown]) -> Unit:
    base, exponent = operands
    return raised(base.unit, int(rational(exponent.value)), result)


def _power_sign(base: Sign, exponent: object) -> Sign:
    is_even = isinstance(exponent, Rational) and exponent % 2 == 0
    return max(base, Sign.NONNEGATIVE) if is_even else base


POWER = Builtin(
    name="^",
    title=Text("Power", "Степень"),
    typing=takes(FACTOR, Parameter(Shape.EACH, ITEM.kinds, counts=True), gives=_power_type),
    compute=lambda base, exponent: bounded(base ** int(exponent)),
    bounds=bounds.power,
    unit=_power_unit,
    sign=_power_sign,
    direction=(EITHER, EITHER),
    whole=Whole.UNKNOWN,
    role=Role.PLAIN,
    notation=operator_sign("^"),
)


# The `5 °C` of a tolerance is a gap between readings. Only its type changes, so it is named like a node that passes on.
AS_DIFFERENCE = Builtin(
    name="same",
    title=Text("Temperature difference", "Разность температур"),
    typing=takes(ITEM, gives=lambda reading: reading.type._replace(dimension=TEMPERATURE_DIFFERENCE)),
    compute=lambda value: value,
    bounds=lambda interval: interval,
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign(""),
)


OPERATORS = (ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, POWER, AS_DIFFERENCE)
