"""Operations that answer yes or no: comparisons, and what joins their answers."""

import operator
from collections.abc import Callable

from poverka.common.text import Text
from poverka.engine.builtins.bounds import NO_WIDTH
from poverka.engine.builtins.entry import Builtin, Notation, Question, Role, called, operator_sign
from poverka.engine.builtins.shown_units import no_unit
from poverka.engine.builtins.signatures import (
    ANSWER,
    ANSWERS,
    ITEM,
    ITEMS,
    Parameter,
    takes,
)
from poverka.engine.builtins.signs import (
    EITHER,
    FALLS,
    RISES,
    Direction,
    Whole,
    any_sign,
)
from poverka.engine.model.types import FLAG
from poverka.engine.model.values import Ordered, Range


def _answering(
    name: str,
    title: Text,
    notation: Notation,
    compute: Callable[..., bool],
    role: Role,
    *operands: tuple[Parameter, Direction],
) -> Builtin:
    """Make the entry of an operation whose result is no quantity, and so has no bounds, unit or sign."""
    return Builtin(
        name=name,
        title=title,
        typing=takes(*(parameter for parameter, _ in operands), gives=FLAG),
        compute=compute,
        bounds=NO_WIDTH,
        unit=no_unit,
        sign=any_sign,
        direction=tuple(direction for _, direction in operands),
        whole=Whole.UNKNOWN,
        role=role,
        notation=notation,
    )


def _connective(
    name: str, notation: Notation, compute: Callable[..., bool], *operands: tuple[Parameter, Direction]
) -> Builtin:
    return _answering(name, Text("Condition", "Условие"), notation, compute, Role.PLAIN, *operands)


def _comparison(
    name: str, sign: str, compute: Callable[..., bool], direction: Direction, right: Parameter = ITEM
) -> Builtin:
    """Make the entry of a comparison. `direction` is that along its left side."""
    title = Text("Comparison", "Сравнение")
    return _answering(name, title, operator_sign(sign), compute, Role.COMPARISON, (ITEM, direction), (right, EITHER))


def _is_within(value: Ordered, limit: Range) -> bool:
    return limit.holds(value)


NOT = _connective("not", operator_sign("not", "не"), operator.not_, (ANSWER, FALLS))
AND = _connective("and", operator_sign("and", "и"), operator.and_, (ANSWER, RISES), (ANSWER, RISES))
OR = _connective("or", operator_sign("or", "или"), operator.or_, (ANSWER, RISES), (ANSWER, RISES))
ALL = _connective("all", called("all", "все"), all, (ANSWERS, RISES))
ANY = _connective("any", called("any", "хотя бы одно"), any, (ANSWERS, RISES))

IS = _comparison("is", "=", operator.eq, EITHER)
IS_NOT = _comparison("is not", "≠", operator.ne, EITHER)
AMONG = _comparison("in", "∈", lambda value, values: value in values, EITHER, ITEMS)
# The right side of each of these has been made a range, so that every one has a value and a limit.
WITHIN = {
    "<": _comparison("<", "<", _is_within, FALLS),
    "<=": _comparison("<=", "≤", _is_within, FALLS),
    ">": _comparison(">", ">", _is_within, RISES),
    ">=": _comparison(">=", "≥", _is_within, RISES),
    "is": _comparison("is", "=", _is_within, EITHER),
    "in": _comparison("in", "∈", _is_within, EITHER),
}

RECORDED = Question("recorded", Text("Whether it is recorded", "Записано ли"), called("recorded", "записано"))
LISTED = Question("listed", Text("Whether the table has it", "Есть ли в таблице"), called("listed", "есть в таблице"))

FUNCTIONS = (ALL, ANY)
QUESTIONS = (RECORDED, LISTED)
OPERATORS = (NOT, AND, OR, IS, IS_NOT, AMONG, *WITHIN.values())
