"""Functions of single values. Given a series, each runs along it."""

import math

from poverka.common.text import Text
from poverka.engine.builtins import bounds
from poverka.engine.builtins.bounds import NO_WIDTH, increasing
from poverka.engine.builtins.entry import Builtin, Notation, Role, called
from poverka.engine.builtins.shown_units import no_unit, raised, unit_of_operands
from poverka.engine.builtins.signatures import (
    FACTOR,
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
    RISES,
    Whole,
    nonnegative,
    weakest,
)
from poverka.engine.model.types import BARE, Type
from poverka.engine.model.values import Number, Undefined, Version
from poverka.units.exact import Rational, Root, bounded, square_root

_COMPARED = Parameter(Shape.EACH, ("number", "date"), alike=True)
_ALTERNATIVE = _COMPARED._replace(shape=Shape.ONE)


ABS = Builtin(
    name="abs",
    title=Text("Magnitude", "Модуль"),
    typing=takes(FACTOR, gives=like_first),
    compute=abs,
    bounds=bounds.magnitude,
    unit=unit_of_operands,
    sign=nonnegative,
    direction=(EITHER,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=Notation("bars", Text("abs", "abs")),
)


def _sqrt_type(square: Argument) -> Type:
    dimension = square.type.dimension
    if any(power % 2 for _, power in dimension):
        raise Mismatch(0, Text("this dimension has no square root", "из этой размерности корень не извлекается"))
    return Type("number", tuple((base, power // 2) for base, power in dimension))


def _sqrt(value: Number) -> Number:
    if value < 0:
        raise Undefined("the root of a negative number", "корень из отрицательного числа")
    root: Root = bounded(square_root(value))
    return root


SQRT = Builtin(
    name="sqrt",
    title=Text("Square root", "Квадратный корень"),
    typing=takes(FACTOR, gives=_sqrt_type),
    compute=_sqrt,
    bounds=increasing(lambda value: math.sqrt(max(value, 0))),
    unit=lambda result, operands: raised(operands[0].unit, 0.5, result),
    sign=nonnegative,
    direction=(RISES,),
    whole=Whole.UNKNOWN,
    role=Role.PLAIN,
    notation=Notation("radical", Text("sqrt", "sqrt")),
)


MIN = Builtin(
    name="min",
    title=Text("Smallest", "Наименьшее"),
    typing=takes(_COMPARED, _COMPARED, gives=like_all, repeats=True),
    compute=min,
    bounds=increasing(min),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES, RISES),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.SUMMARY,
    notation=called("min", "min"),
)


MAX = Builtin(
    name="max",
    title=Text("Largest", "Наибольшее"),
    typing=takes(_COMPARED, _COMPARED, gives=like_all, repeats=True),
    compute=max,
    bounds=increasing(max),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES, RISES),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.SUMMARY,
    notation=called("max", "max"),
)


# Unlike `max`, it leaves out the alternatives that the record does not give, so one operand may be all that it gets.
LARGEST = Builtin(
    name="largest",
    title=Text("Largest", "Наибольшее"),
    typing=takes(_ALTERNATIVE, _ALTERNATIVE, gives=like_all, repeats=True),
    compute=lambda *given: max(given),
    bounds=increasing(lambda *given: max(given)),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES, RISES),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.SUMMARY,
    notation=called("largest", "наибольшее"),
)


def _major(version: Version) -> Rational:
    number, _ = version[0]
    return Rational(number)


MAJOR = Builtin(
    name="major",
    title=Text("First number of a version", "Первое число версии"),
    typing=takes(Parameter(Shape.EACH, ("version",)), gives=BARE),
    compute=_major,
    bounds=NO_WIDTH,
    unit=no_unit,
    sign=nonnegative,
    direction=(RISES,),
    whole=Whole.ALWAYS,
    role=Role.PLAIN,
    notation=called("major", "первая часть"),
)


FUNCTIONS = (ABS, SQRT, MIN, MAX, LARGEST, MAJOR)
