"""The types of arithmetic, comparisons and ranges."""

import operator
from functools import partial

from poverka.common.text import Text
from poverka.engine.compile.agreement import agree, apply, as_difference, common_type, expect, refusal, settled
from poverka.engine.evaluate.nodes import functions
from poverka.engine.evaluate.nodes.logic import Junction
from poverka.engine.evaluate.nodes.node import Node
from poverka.engine.evaluate.nodes.operations import Apply, Elementwise, Pair, Within
from poverka.engine.model.types import FLAG, Type
from poverka.grammar import syntax
from poverka.units.dimensions import CALENDAR, PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE, TIME, times
from poverka.units.exact import Rational
from poverka.units.system import UnitSystem

ARITHMETIC = {"+": functions.add, "-": functions.subtract, "*": functions.multiply, "/": functions.divide}
_ORDERED = ("number", "date", "version")
_HIGHEST_POWER = 9


def no_reading(node: Node) -> Node:
    """20 °C is not twice 10 °C."""
    if expect(node, "number").type.dimension == TEMPERATURE:
        message = Text("a temperature reading cannot be scaled", "показание температуры нельзя умножать и делить")
        raise refusal(
            message, Text("take a difference, such as `t - 0 °C`", "возьмите разность, например `t - 0 °C`"), node
        )
    return node


def unary(formula: syntax.Unary, operand: Node) -> Node:
    if formula.operator == "not":
        return apply(formula, FLAG, "not", operator.not_, expect(operand, "flag"))
    if not isinstance(formula.operand, syntax.Number):
        no_reading(operand)
    return apply(formula, operand.type, "negate", operator.neg, operand)


def junction(formula: syntax.Binary, left: Node, right: Node) -> Node:
    if expect(left, "flag").type.series and expect(right, "flag").type.series:
        return apply(
            formula, FLAG, formula.operator, operator.or_ if formula.operator == "or" else operator.and_, left, right
        )
    if formula.operator == "or" and (left.type.series or right.type.series):
        return apply(formula, FLAG, "or", operator.or_, left, expect(right, "flag"))
    return Junction(formula, formula.operator, as_one_flag(left), as_one_flag(right))


def as_one_flag(node: Node) -> Node:
    """A condition on a series holds when it holds for every value."""
    return Apply(node.formula, FLAG, "all", all, node) if expect(node, "flag").type.series else node


def as_question(node: Node) -> Node:
    """The condition of an `if`. A series joined by `and` to one flag is one answer for all, which is easily missed."""
    pending = [expect(node, "flag")]
    for part in pending:
        if part.operation == "all" and isinstance(part, Apply) and part.formula is part.children[0].formula:
            raise refusal(
                Text(
                    "is this asked of each value, or of all at once?",
                    "это условие — для каждого значения или для всех?",
                ),
                Text("nest two `if`s, or write `all(...)`", "вложите один `if` в другой или напишите `all(...)`"),
                part.children[0],
            )
        if part.operation in ("and", "or", "not", "same"):
            pending += [child for child in part.children if child.type.kind == "flag"]
    return node


def pick(formula: syntax.Choose, condition: Node, then: Node, otherwise: Node) -> Node:
    """An `if` whose condition is a series chooses for each value."""
    then, otherwise = agree(then, otherwise)
    if (then.type.kind == "range") != (otherwise.type.kind == "range"):
        raise refusal(Text("the alternatives are of different types", "у вариантов разные типы"), None, then, otherwise)
    return apply(formula, common_type(then.type, otherwise.type), "if", functions.pick, condition, then, otherwise)


def arithmetic(formula: syntax.Binary, left: Node, right: Node, units: UnitSystem) -> Node:
    sign = formula.operator
    if sign == "^":
        return _power(formula, no_reading(left), right)
    if sign in "*/":
        one, other = no_reading(left).type, no_reading(right).type
        result = Type("number", times(one.dimension, other.dimension, 1 if sign == "*" else -1))
        if other.scale == "bare" or (one.scale == "bare" and sign == "*"):
            result = result._replace(scale=one.scale if other.scale == "bare" else other.scale)
        return apply(formula, result, sign, ARITHMETIC[sign], left, right)
    if left.type.kind == "date":
        return _calendar(formula, left, right, units)
    expect(left, "number")
    if expect(right, "number").type.dimension == left.type.dimension == TEMPERATURE:
        if sign == "-":
            return apply(formula, Type("number", TEMPERATURE_DIFFERENCE), sign, functions.subtract, left, right)
        right = no_reading(as_difference(right))
    if (left.type.dimension, right.type.dimension) == (TEMPERATURE, TEMPERATURE_DIFFERENCE):
        return apply(formula, left.type, sign, ARITHMETIC[sign], left, right)
    left, right = agree(left, right, adding=True)
    return apply(formula, common_type(left.type, right.type), sign, ARITHMETIC[sign], left, right)


def _power(formula: syntax.Binary, base: Node, exponent: Node) -> Node:
    value = exponent.value
    if type(value) is not Rational or exponent.type.dimension or value.denominator != 1 or abs(value) > _HIGHEST_POWER:
        message = Text("a power is a whole number from -9 to 9", "показатель степени — целое число от -9 до 9")
        raise refusal(message, Text("for a root, write `sqrt(x)`", "корень записывается как `sqrt(x)`"), exponent)
    result = Type(
        "number", times(PLAIN, base.type.dimension, int(value)), scale="bare" if base.type.scale == "bare" else "ratio"
    )
    node = apply(formula, result, "^", functions.power, base, exponent)
    node.weight *= max(1, abs(int(value)))
    return node


def _calendar(formula: syntax.Binary, day: Node, other: Node, units: UnitSystem) -> Node:
    if other.type.kind == "date" and formula.operator == "-":
        node = apply(formula, Type("number", TIME), "days", functions.days_between, day, other)
        node.shown_in = units.readings("d")[0]
        return node
    if other.type.kind != "number" or other.type.dimension not in (TIME, CALENDAR):
        raise refusal(
            Text("a date takes days, months or years", "к дате прибавляют дни, месяцы или годы"), None, day, other
        )
    add = functions.add_time if other.type.dimension == TIME else functions.add_months
    return apply(formula, day.type, "date", partial(add, 1 if formula.operator == "+" else -1), day, other)


def compare(formula: syntax.Compare, left: Node, right: Node) -> Node:
    sign = formula.operator
    expect(left, *_ORDERED, *(("flag", "text", "checksum", "choice", "word") if sign[0] == "i" else ()))
    if right.type.kind == "range" and sign != "in":
        raise refusal(Text("a range follows `in`", "перед диапазоном ставится `in`"), None, right)
    left, right = agree(left, right)
    if sign == "in" and right.type.kind != "range" and right.type.series:
        among = Elementwise(functions.among, (True, False)) if left.type.series else functions.among
        return Pair(formula, FLAG._replace(series=left.type.series), "in", among, left, right)
    if sign == "is not" or (sign[0] == "i" and left.type.kind != "number"):
        return apply(formula, FLAG, sign, operator.ne if sign == "is not" else operator.eq, left, right)
    if right.type.kind != "range":
        end = functions.at_most if sign[0] == "<" else functions.at_least
        make = functions.exactly if sign[0] == "i" else partial(end, len(sign) == 1)
        right = apply(right.formula, right.type._replace(kind="range"), "range", make, right)
    return apply(formula, FLAG, sign, functions.is_within, left, settled(right), kind=Within)


def between(formula: syntax.Between, *ends: Node) -> Node:
    for end in ends:
        expect(end, "number")
    if len(ends) == 2:
        ends = agree(*ends)
        make = partial(functions.between, formula.low_open, formula.high_open)
    else:
        make = (
            partial(functions.at_least, formula.low_open)
            if formula.low
            else partial(functions.at_most, formula.high_open)
        )
    return apply(formula, ends[-1].type._replace(kind="range"), "range", make, *ends)


def tolerance(formula: syntax.Tolerance, *parts: Node) -> Node:
    """A percentage around a quantity that is no percentage is a share of it."""
    if not formula.centre:
        size = no_reading(as_difference(parts[0]))
        return apply(formula, size.type._replace(kind="range"), "range", functions.around_zero, size)
    centre, plus, minus = expect(parts[0], "number"), expect(parts[1], "number"), expect(parts[-1], "number")
    plus, minus = (no_reading(as_difference(side)) for side in agree(plus, minus))
    relative = plus.type.scale == "percent" and not plus.type.dimension and centre.type.scale != "percent"
    if relative:
        no_reading(centre)
    elif (centre.type.dimension, plus.type.dimension) != (TEMPERATURE, TEMPERATURE_DIFFERENCE):
        centre, plus = agree(centre, plus)
    make = partial(functions.around, relative)
    return apply(formula, centre.type._replace(kind="range"), "range", make, centre, plus, minus)
