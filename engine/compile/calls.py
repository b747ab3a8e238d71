"""Holds the operands of an operation to its entry's signature, and makes the node."""

from poverka.common.text import Text
from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.mathematics import LARGEST
from poverka.engine.builtins.registry import forms_of
from poverka.engine.builtins.signatures import Mismatch, Parameter, Shape
from poverka.engine.builtins.statistics import COUNT, ROWS
from poverka.engine.compile.agreement import agree, expect, expect_scalable, type_error
from poverka.engine.nodes.logic import Largest
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Apply
from poverka.grammar.syntax import Call, Expression

_IS_SERIES = {Shape.EACH: None, Shape.ONE: False, Shape.SERIES: True}


def call(formula: Call, arguments: list[Node]) -> Node:
    """Make the node of a built-in function that is called by its name."""
    builtin = forms_of(formula.function.path)[len(arguments)]
    if builtin is COUNT and arguments[0].type.kind == "table":
        builtin = ROWS
    return apply(formula, builtin, *arguments, node_class=Largest if builtin is LARGEST else Apply)


def apply(formula: Expression, builtin: Builtin, *operands: Node, node_class: type[Apply | Largest] = Apply) -> Node:
    """Make the node of an operation. Raises `RuleError` for operands that it does not take."""
    parameters = [builtin.typing.parameter(position) for position in range(len(operands))]
    nodes = list(map(_admitted, operands, parameters))
    alike = [position for position, parameter in enumerate(parameters) if parameter.alike]
    for position in alike[1:]:
        nodes[alike[0]], nodes[position] = agree(nodes[alike[0]], nodes[position])
    try:
        result = builtin.typing.result(*nodes)
    except Mismatch as mismatch:
        raise type_error(mismatch.message, mismatch.fix, nodes[mismatch.position]) from None
    return node_class(formula, result, builtin, *nodes)


def _admitted(operand: Node, parameter: Parameter) -> Node:
    expect(operand, *parameter.kinds, series=_IS_SERIES[parameter.shape])
    if parameter.scalable:
        expect_scalable(operand)
    if parameter.plain and operand.type.dimension:
        raise type_error(
            Text("a plain number is expected here", "здесь ожидается число без размерности"), None, operand
        )
    return operand
