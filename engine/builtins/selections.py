"""Operations that pick among values or line them up. None looks at a value, so each serves as its own `bounds`."""

import operator
from collections.abc import Callable
from itertools import compress
from typing import Any, TypeVar

from poverka.common.text import Text
from poverka.engine.builtins.entry import Builtin, Role, called, operator_sign
from poverka.engine.builtins.shown_units import unit_of_operands
from poverka.engine.builtins.signatures import (
    ANSWER,
    ANSWERS,
    HOW_MANY,
    ITEM,
    ITEM_KINDS,
    ITEMS,
    Parameter,
    Shape,
    Signature,
    like_all,
    like_first,
    series_like_first,
    takes,
)
from poverka.engine.builtins.signs import (
    EITHER,
    RISES,
    Whole,
    weakest,
)
from poverka.engine.model.values import Number, Undefined, whole_count

Item = TypeVar("Item")
_LISTED = Parameter(Shape.ONE, ITEM_KINDS, alike=True)


def _selection(name: str, title: Text, russian: str, typing: Signature, pick: Callable[..., Any]) -> Builtin:
    """Make the entry of a function that picks among the values of its first operand."""
    return Builtin(
        name=name,
        title=title,
        typing=typing,
        compute=pick,
        bounds=pick,
        unit=unit_of_operands,
        sign=lambda series, *_: weakest(series),
        direction=(RISES, *(EITHER for _ in typing.parameters[1:])),
        whole=Whole.IF_OPERANDS_ARE,
        role=Role.SELECTION,
        notation=called(name, russian),
    )


def _filled(values: tuple[Item, ...]) -> tuple[Item, ...]:
    if not values:
        raise Undefined("no values are left", "не осталось ни одного значения")
    return values


def _first_few(values: tuple[Item, ...], count: Number) -> tuple[Item, ...]:
    return _filled(values[: whole_count(count)])


def _last_few(values: tuple[Item, ...], count: Number) -> tuple[Item, ...]:
    return _filled(values[max(0, len(values) - whole_count(count)) :])


def _drop(values: tuple[Item, ...], count: Number) -> tuple[Item, ...]:
    return _filled(values[whole_count(count) :])


def _keep(values: tuple[Item, ...], wanted: tuple[bool, ...]) -> tuple[Item, ...]:
    if len(values) != len(wanted):
        raise Undefined("the series differ in length", "ряды разной длины")
    return _filled(tuple(compress(values, wanted)))


def _only(values: tuple[Item, ...]) -> Item:
    if (count := len(values)) != 1:
        raise Undefined(f"one value is expected, and there are {count}", f"ожидается одно значение, а их {count}")
    return values[0]


_ONE_OF = takes(ITEMS, gives=like_first)
_SO_MANY = takes(ITEMS, HOW_MANY, gives=series_like_first)
_FLAGGED = takes(ITEMS, ANSWERS, gives=series_like_first)

FIRST = _selection("first", Text("First", "Первые"), "первые", _ONE_OF, operator.itemgetter(0))
FIRST_FEW = _selection("first", FIRST.title, "первые", _SO_MANY, _first_few)
LAST = _selection("last", Text("Last", "Последние"), "последние", _ONE_OF, operator.itemgetter(-1))
LAST_FEW = _selection("last", LAST.title, "последние", _SO_MANY, _last_few)
DROP = _selection("drop", Text("Without the first", "Без первых"), "без первых", _SO_MANY, _drop)
KEEP = _selection("keep", Text("Values kept", "Оставленные значения"), "оставить", _FLAGGED, _keep)
ONLY = _selection("only", Text("The only value", "Единственное значение"), "единственное", _ONE_OF, _only)


def _pick(condition: bool, then: Item, otherwise: Item) -> Item:
    return then if condition else otherwise


# An `if` whose condition is a series. One with a single condition is a `Choose` node, which runs only one branch.
PICK = Builtin(
    name="if",
    title=Text("Choice by a condition", "Выбор по условию"),
    typing=takes(ANSWER, ITEM, ITEM, gives=lambda _, *branches: like_all(*branches)),
    compute=_pick,
    bounds=_pick,
    unit=unit_of_operands,
    sign=weakest,
    direction=(EITHER, RISES, RISES),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign("if", "если"),
)


# `[a, b]`, and a whole column of a table.
LIST = Builtin(
    name="gather",
    title=Text("Series", "Ряд"),
    typing=takes(_LISTED, gives=lambda *items: like_all(*items)._replace(series=True), repeats=True),
    compute=lambda *items: items,
    bounds=lambda *items: items,
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.PLAIN,
    notation=operator_sign(",", ";"),
)


FUNCTIONS = (FIRST, FIRST_FEW, LAST, LAST_FEW, DROP, KEEP, ONLY)
OPERATORS = (PICK, LIST)
