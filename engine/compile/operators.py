"""Picks the entry that an operator means for its operands, and adapts the rule file's figures to each other."""

from poverka.common.text import Text
from poverka.engine.builtins import dates, logic, ranges
from poverka.engine.builtins.arithmetic import ADD, DIVIDE, MULTIPLY, NEGATE, POWER, SUBTRACT
from poverka.engine.builtins.selections import LIST, PICK
from poverka.engine.compile.agreement import (
    agree,
    as_difference,
    expect,
    expect_scalable,
    fold_constants,
    has_no_type,
    type_error,
)
from poverka.engine.compile.calls import apply
from poverka.engine.model.types import FLAG, Kind
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.logic import Choose, Fallback, Junction
from poverka.engine.nodes.node import Node, Undetermined
from poverka.engine.nodes.operations import Within
from poverka.grammar import syntax
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.exact import rational

_ORDERED: tuple[Kind, ...] = ("number", "date", "version")
_UNORDERED: tuple[Kind, ...] = ("flag", "text", "checksum", "choice", "word")


def unary(formula: syntax.Unary, operand: Node) -> Node:
    if formula.operator == "not":
        return apply(formula, logic.NOT, operand)
    if not isinstance(formula.operand, syntax.Number):  # -5 °C is a reading
        expect_scalable(operand)
    return apply(formula, NEGATE, operand)


def junction(formula: syntax.Binary, left: Node, right: Node) -> Node:
    """Join by `and` or `or`. Both run along series, except that `and` with one flag asks that all of a series hold."""
    builtin = logic.OR if formula.operator == "or" else logic.AND
    left, right = (Undetermined(side.formula, side, type=FLAG) if has_no_type(side) else side for side in (left, right))
    are_series = [expect(side, "flag").type.series for side in (left, right)]
    if all(are_series) or (builtin is logic.OR and any(are_series)):
        return apply(formula, builtin, left, right)
    return Junction(formula, builtin, as_one_flag(left), as_one_flag(right))


def as_one_flag(node: Node) -> Node:
    """Make one answer of a condition on a series: it holds when it holds for every value."""
    if expect(node, "flag").type.series:
        return apply(node.formula, logic.ALL, node)
    return node


def expect_question(condition: Node) -> None:
    """Refuse an `if` on a series joined by `and` to one flag: that is one answer for all, which is easily missed."""
    pending = [expect(condition, "flag")]
    for part in pending:
        is_unwritten_all = part.builtin is logic.ALL and part.formula is part.children[0].formula
        if is_unwritten_all:
            message = Text(
                "is this asked of each value, or of all at once?", "это условие — для каждого значения или для всех?"
            )
            fix = Text("nest two `if`s, or write `all(...)`", "вложите один `if` в другой или напишите `all(...)`")
            raise type_error(message, fix, part.children[0])
        if part.operation in ("and", "or", "not", "same"):
            pending += [child for child in part.children if child.type.kind == "flag"]


def choose(formula: syntax.Choose, condition: Node, then: Node, otherwise: Node) -> Node:
    """Make an `if`. One whose condition is a series chooses for each value."""
    then, otherwise = _alternatives(then, otherwise, along=condition.type.series)
    if condition.type.series:
        return apply(formula, PICK, condition, then, otherwise)
    return Choose(formula, then.type.common_with(otherwise.type), condition, then, otherwise)


def fallback(formula: syntax.Binary, left: Node, right: Node) -> Node:
    """Make an `otherwise`. A cell that is not there has no dimension to disagree with."""
    if type(left.value) is Unknown:
        return Fallback(formula, right.type, left, right)
    if type(right.value) is Unknown:
        return Fallback(formula, left.type, left, right)
    if has_no_type(left, right):
        return Undetermined(formula, left, right)
    left, right = _alternatives(left, right, along=False)
    return Fallback(formula, left.type.common_with(right.type), left, right)


def _alternatives(one: Node, other: Node, *, along: bool) -> tuple[Node, Node]:
    """Make two alternatives agree. Only `along` a series may one be a series and the other not."""
    one, other = agree(one, other)
    shapes_differ = one.type.series != other.type.series and not along
    if shapes_differ or (one.type.kind == "range") != (other.type.kind == "range"):
        raise type_error(Text("the alternatives are of different types", "у вариантов разные типы"), None, one, other)
    return one, other


def list_of(formula: syntax.ListOf, *items: Node) -> Node:
    return apply(formula, LIST, *items)


def arithmetic(formula: syntax.Binary, left: Node, right: Node) -> Node:
    match formula.operator:
        case "*":
            return apply(formula, MULTIPLY, left, right)
        case "/":
            return apply(formula, DIVIDE, left, right)
        case "^":
            node = apply(formula, POWER, left, right)
            node.weight *= max(1, abs(int(rational(right.value))))
            return node
    if left.type.kind == "date":
        return _date_arithmetic(formula, left, right)
    return _sum(formula, expect(left, "number"), expect(right, "number"))


def _sum(formula: syntax.Binary, left: Node, right: Node) -> Node:
    builtin = ADD if formula.operator == "+" else SUBTRACT
    if builtin is ADD and left.type.dimension == right.type.dimension == TEMPERATURE:
        right = expect_scalable(as_difference(right))
    if not _is_reading_and_difference(left, right):
        left, right = agree(left, right, adding=True)
    return apply(formula, builtin, left, right)


def _is_reading_and_difference(left: Node, right: Node) -> bool:
    return (left.type.dimension, right.type.dimension) == (TEMPERATURE, TEMPERATURE_DIFFERENCE)


def _date_arithmetic(formula: syntax.Binary, day: Node, other: Node) -> Node:
    if other.type.kind == "date" and formula.operator == "-":
        return apply(formula, dates.DAYS_BETWEEN, day, other)
    shift = dates.SHIFTS.get((formula.operator, other.type.dimension))
    if other.type.kind != "number" or not shift:
        message = Text("a date takes days, months or years", "к дате прибавляют дни, месяцы или годы")
        raise type_error(message, None, day, other)
    return apply(formula, shift, day, other)


def compare(formula: syntax.Compare, left: Node, right: Node) -> Node:
    sign = formula.operator
    is_of_order = sign in ranges.BOUNDED
    expect(left, *_ORDERED, *(() if is_of_order else _UNORDERED))
    if right.type.kind == "range" and sign != "in":
        raise type_error(Text("a range follows `in`", "перед диапазоном ставится `in`"), None, right)
    left, right = agree(left, right)
    if sign == "in" and right.type.series and right.type.kind != "range":
        return apply(formula, logic.AMONG, left, right)
    if sign == "is not":
        return apply(formula, logic.IS_NOT, left, right)
    if not is_of_order and left.type.kind != "number":
        return apply(formula, logic.IS, left, right)
    if right.type.kind != "range":
        right = apply(right.formula, ranges.BOUNDED.get(sign, ranges.EXACTLY), right)
    return apply(formula, logic.WITHIN[sign], left, fold_constants(right), node_class=Within)


def between(formula: syntax.Between, *ends: Node) -> Node:
    if formula.low and formula.high:
        return apply(formula, ranges.BETWEEN[formula.low_open, formula.high_open], *ends)
    sign = ">" if formula.low else "<"
    is_open = formula.low_open or formula.high_open
    return apply(formula, ranges.BOUNDED[sign if is_open else sign + "="], expect(ends[0], "number"))


def tolerance(formula: syntax.Tolerance, *parts: Node) -> Node:
    """Make the range of a tolerance. A percentage around a quantity that is no percentage is a share of it."""
    if not formula.centre:
        return apply(formula, ranges.AROUND_ZERO, as_difference(parts[0]))
    centre, plus, minus = (expect(part, "number") for part in (parts[0], parts[1], parts[-1]))
    plus, minus = (expect_scalable(as_difference(side)) for side in agree(plus, minus))
    if plus.type.scale == "percent" and not plus.type.dimension and centre.type.scale != "percent":
        return apply(formula, ranges.AROUND_BY_SHARE, centre, plus, minus)
    if not _is_reading_and_difference(centre, plus):
        centre, plus = agree(centre, plus)
    return apply(formula, ranges.AROUND, centre, plus, minus)
