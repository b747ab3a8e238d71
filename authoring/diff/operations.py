"""The term that an operation makes of its operands' terms."""

from functools import partial
from typing import Any

from poverka.authoring.diff.terms import NOTHING, Const, Op, Sum, Term, at_most, joined, magnitude, negation
from poverka.engine.builtins import ranges
from poverka.engine.model.values import Range
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Apply, Elementwise, Within
from poverka.grammar import syntax


def is_fixed(term: Term) -> bool:
    if isinstance(term, Range):
        return all(map(is_fixed, term.ends))
    return isinstance(term, Const) or (isinstance(term, Sum) and term.constant is not None)


def applied(node: Node, arguments: list[Term]) -> Term:
    name = node.operation
    if name in ("and", "or"):
        return joined(name, arguments)
    if NOTHING in arguments:
        return NOTHING
    if isinstance(node, Within):
        return _within(Sum.of(arguments[0]), arguments[1])
    if isinstance(node, Apply) and name == "range":
        return _range(node.function, [Sum.of(argument) for argument in arguments])
    if name in ("is", "is not", "in"):
        test = _among(name, *arguments)
        return negation(test) if name == "is not" else test
    if name == "not":
        return negation(arguments[0])
    if name in ("all", "any") and arguments[0] in (Const(True), Const(False)):
        return arguments[0]
    if name == "date" and isinstance(node.formula, syntax.Binary):
        day, shift = map(Sum.of, arguments)
        shift = shift if node.formula.operator == "+" else -shift
        return Op("later", (day, shift, Const(node.children[1].type.dimension)))
    sums = [argument for argument in arguments if isinstance(argument, Sum)]
    found = _arithmetic(node, sums) if len(sums) == len(arguments) else None
    return found or Op("list" if name == "gather" else name, tuple(arguments))


def _arithmetic(node: Node, arguments: list[Sum]) -> Sum | None:
    match node.operation, arguments:
        case "+", [left, right]:
            return left + right
        case "-", [left, right]:
            return left - right
        case "*", [left, right]:
            return left * right
        case "/", [left, right]:
            return left * right**-1
        case "^", [left, _]:
            return left ** int(node.children[1].value)
        case "negate", [value]:
            return -value
        case "abs", [value]:
            return magnitude(value)
    return None


def _among(name: str, value: Term, other: Term) -> Term:
    if not isinstance(other, Const):
        return Op("in" if name == "in" else "is", (value, other))
    allowed = frozenset(other.value if name == "in" else [other.value])
    if isinstance(value, Const) and type(value.value) is not tuple:
        return Const(value.value in allowed)
    return Op("in", (value, Const(allowed)))


def _range(make: Any, ends: list[Sum]) -> Term:
    make = make.function if isinstance(make, Elementwise) else make
    function, settings = (make.func, make.args) if isinstance(make, partial) else (make, (None,))
    if function is ranges.between:
        return Range(ends[0], ends[1], *settings)
    if function is ranges.around_zero:
        return Range(-ends[0], ends[0])
    if function is ranges.around:
        centre, *sides = ends
        plus, minus = (side * magnitude(centre) if settings[0] else side for side in sides)
        return Range(centre - minus, centre + plus)
    one_sided: Range = make(*ends)
    return one_sided


def _within(value: Sum, limit: Term) -> Term:
    match limit:
        case Range(low, high, low_open, high_open):
            above = [at_most(low, value, low_open)] if low else []
            return joined("and", [*above, *([at_most(value, high, high_open)] if high else [])])
        case Op("if", (asked, then, otherwise)):
            cases = ((negation(asked), then), (asked, otherwise))
            return joined("and", [joined("or", [excused, _within(value, one)]) for excused, one in cases])
    return Op("within", (value, limit))
