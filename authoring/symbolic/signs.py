"""Tells whether a quantity can be negative or zero. What an operation makes of signs, its own entry says."""

from functools import lru_cache

from poverka.authoring.symbolic.partitions import EVERYTHING
from poverka.authoring.symbolic.reach import alternatives
from poverka.engine.builtins.signs import Sign
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.inputs import Input, Measured
from poverka.engine.nodes.node import Node, Undetermined, blank_frame
from poverka.units.exact import ZERO

_DECLARED = {"positive": Sign.POSITIVE, "nonnegative": Sign.NONNEGATIVE}
_RANGES = {Sign.ANY: EVERYTHING, Sign.NONNEGATIVE: Range(ZERO, None), Sign.POSITIVE: Range(ZERO, None, low_open=True)}


@lru_cache(maxsize=4096)
def sign_of(node: Node) -> Sign:
    """Give the strongest claim that holds whenever the node has a value. So one that never has is `POSITIVE`."""
    if isinstance(node, Undetermined) or isinstance(node.value, Unknown):
        return Sign.POSITIVE
    if node.type.kind != "number":
        return Sign.ANY
    if node.constant:
        least = min(node.known_values(blank_frame()))
        return next(sign for sign in reversed(Sign) if _RANGES[sign].holds(least))
    if isinstance(node, Input):
        # What is declared binds only the figure in the record.
        others = [*filter(None, [node.default]), *(node.conversions if isinstance(node, Measured) else ())]
        return min([_DECLARED.get(node.field.sign or "", Sign.ANY), *map(sign_of, others)])
    if node.builtin:
        parameter = node.builtin.typing.parameter
        operands = (
            sign_of(child) if child.type.kind == "number" and not parameter(position).counts else child.value
            for position, child in enumerate(node.children)
        )
        return node.builtin.sign(*operands)
    passed_on = alternatives(node)
    return Sign.ANY if passed_on is None else min(map(sign_of, passed_on), default=Sign.POSITIVE)


def possible_range(node: Node) -> Range:
    return _RANGES[sign_of(node)]
