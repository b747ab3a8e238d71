"""The types of the built-in functions."""

from collections.abc import Callable
from typing import Any

from poverka.common.text import Text
from poverka.engine.compile.agreement import agree, apply, common_type, expect, refusal
from poverka.engine.compile.operators import no_reading
from poverka.engine.evaluate.nodes import functions
from poverka.engine.evaluate.nodes.inputs import Input
from poverka.engine.evaluate.nodes.logic import Largest
from poverka.engine.evaluate.nodes.node import Node, Outer
from poverka.engine.evaluate.nodes.operations import Apply
from poverka.engine.model.types import BARE, FLAG, Type
from poverka.grammar.syntax import Call, Expression
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.unit import NO_UNIT

_ANY = ("number", "flag", "text", "date", "version", "checksum", "choice", "word")
_MANY = 20

# The fewest and the most arguments of each.
BUILTINS = {
    **dict.fromkeys(
        ("count", "sum", "product", "mean", "sd", "rsd", "only", "all", "any", "abs", "sqrt", "major"), (1, 1)
    ),
    **dict.fromkeys(("recorded", "listed"), (1, 1)),
    **dict.fromkeys(("first", "last"), (1, 2)),
    **dict.fromkeys(("drop", "keep", "normal"), (2, 2)),
    **dict.fromkeys(("min", "max"), (1, _MANY)),
    "largest": (2, _MANY),
}


def unify(nodes: list[Node], *kinds: str) -> tuple[list[Node], Type]:
    """Several values that have to be of one type."""
    nodes = [expect(node, *(kinds or _ANY)) for node in nodes]
    result = nodes[0].type
    for index in range(1, len(nodes)):
        nodes[0], nodes[index] = agree(nodes[0], nodes[index])
        result = common_type(result._replace(dimension=nodes[0].type.dimension), nodes[index].type)
    return nodes, result


def _as_series(*values: Any) -> tuple[Any, ...]:
    return values


def list_of(formula: Expression, items: list[Node]) -> Node:
    items, result = unify([expect(item, *_ANY, series=False) for item in items])
    return Apply(formula, result._replace(series=True), "gather", _as_series, *items)


def call(formula: Call, arguments: list[Node]) -> Node:
    name, first = formula.function.path, arguments[0]
    if name in ("min", "max", "largest") and len(arguments) > 1:
        return _extreme(formula, arguments)
    if name in ("abs", "sqrt", "major"):
        return _single(formula, first)
    if name == "count" and first.type.kind == "table":
        return apply(formula, BARE, "rows", abs, first)
    result, function = _over_series(name, first, arguments[1:])
    node = Apply(formula, result, name, function, *arguments)
    node.shown_in = NO_UNIT if name in ("count", "product") else None
    return node


def _over_series(name: str, series: Node, others: list[Node]) -> tuple[Type, Callable[..., Any]]:
    numeric = name in ("sum", "product", "mean", "sd", "rsd", "normal")
    kinds = ("number",) if numeric else ("flag",) if name in ("all", "any") else _ANY
    item = expect(series, *(("number", "date") if name in ("min", "max") else kinds), series=True).type.item
    if name in ("sum", "rsd"):
        no_reading(series)
    for other in others:
        expect(other, "flag" if name == "keep" else "number", series=name == "keep")
    for other in [series] if name == "product" else others:
        if other.type.dimension:
            raise refusal(Text("a plain number is expected here", "здесь ожидается число без размерности"), None, other)
    results = {
        "count": BARE,
        "product": Type("number"),
        "rsd": Type("number", scale="percent"),
        "sd": item._replace(dimension=TEMPERATURE_DIFFERENCE) if item.dimension == TEMPERATURE else item,
        "normal": FLAG._replace(series=True),
    }
    python: dict[str, Callable[..., Any]] = {"sum": functions.total, "min": min, "max": max, "all": all, "any": any}
    return results.get(name, series.type if others else item), python.get(name) or getattr(functions, name)


def _single(formula: Call, value: Node) -> Node:
    name = formula.function.path
    if name == "major":
        return apply(formula, BARE, name, functions.major, expect(value, "version"))
    if name == "abs":
        return apply(formula, no_reading(value).type, name, abs, value)
    if any(power % 2 for _, power in no_reading(value).type.dimension):
        raise refusal(
            Text("this dimension has no square root", "из этой размерности корень не извлекается"), None, value
        )
    halved = tuple((base, power // 2) for base, power in value.type.dimension)
    return apply(formula, Type("number", halved), name, functions.sqrt, value)


def _extreme(formula: Call, arguments: list[Node]) -> Node:
    name = formula.function.path
    arguments, result = unify(arguments, "number", "date")
    if name != "largest":
        return apply(formula, result, name, min if name == "min" else max, *arguments)
    node = Largest(formula, result, *(expect(argument, "number", "date", series=False) for argument in arguments))
    leads = (next((part for part in one.walk() if isinstance(part, Input | Outer)), None) for one in arguments)
    node.leads = tuple(lead.path if isinstance(lead, Input) and not lead.default else None for lead in leads)
    return node
