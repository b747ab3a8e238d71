"""The `typing` aspect: what an operation takes, and the type that it gives. compile/calls.py holds a call to it."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple, Protocol

from poverka.common.text import Text
from poverka.engine.model.types import Kind, Type
from poverka.engine.model.values import Value

ITEM_KINDS: tuple[Kind, ...] = ("number", "flag", "text", "date", "version", "checksum", "choice", "word")
MANY = 20  # the most arguments of a function that takes any number


class Shape(Enum):
    EACH = auto()  # one value; given a series, the operation runs along it
    ONE = auto()  # one value, and never a series
    SERIES = auto()  # a series, taken whole


class Parameter(NamedTuple):
    shape: Shape
    kinds: tuple[Kind, ...]
    scalable: bool = False  # a temperature reading is refused: 20 °C is not twice 10 °C
    plain: bool = False  # a quantity with a dimension is refused
    counts: bool = False  # a whole number, which `bounds` and `sign` get as it is
    alike: bool = False  # all the operands so marked are of one type and dimension


QUANTITY = Parameter(Shape.EACH, ("number",))
FACTOR = QUANTITY._replace(scalable=True)
PLAIN_NUMBER = QUANTITY._replace(plain=True)
ANSWER = Parameter(Shape.EACH, ("flag",))
ITEM = Parameter(Shape.EACH, (*ITEM_KINDS, "range"))
HOW_MANY = Parameter(Shape.ONE, ("number",), plain=True, counts=True)
QUANTITIES = Parameter(Shape.SERIES, ("number",))
FACTORS = QUANTITIES._replace(scalable=True)
ANSWERS = Parameter(Shape.SERIES, ("flag",))
ITEMS = Parameter(Shape.SERIES, ITEM_KINDS)


class Argument(Protocol):
    @property
    def type(self) -> Type: ...

    @property
    def value(self) -> Value | None:
        """The value, if the rule file alone decides it."""


class Signature(NamedTuple):
    parameters: tuple[Parameter, ...]
    result: Callable[..., Type]  # from the `Argument`s; it may raise `Mismatch`
    repeats: bool = False  # the last parameter may be given again

    @property
    def arity(self) -> range:
        return range(len(self.parameters), (MANY if self.repeats else len(self.parameters)) + 1)

    def parameter(self, position: int) -> Parameter:
        return self.parameters[min(position, len(self.parameters) - 1)]


def takes(*parameters: Parameter, gives: Type | Callable[..., Type], repeats: bool = False) -> Signature:
    return Signature(parameters, (lambda *_: gives) if isinstance(gives, Type) else gives, repeats)


class Mismatch(Exception):
    """The argument at `position` is of no use to the operation, although its parameter admits it."""

    def __init__(self, position: int, message: Text, fix: Text | None = None) -> None:
        self.position = position
        self.message = message
        self.fix = fix


def like_first(first: Argument, *_: Argument) -> Type:
    """Give the type of the first argument, or of one of its values if it is a series."""
    return first.type.item


def series_like_first(first: Argument, *_: Argument) -> Type:
    return first.type._replace(series=True)


def like_all(first: Argument, *others: Argument) -> Type:
    result = first.type
    for other in others:
        result = result.common_with(other.type)
    return result.item
