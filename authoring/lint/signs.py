"""What is known of a number before any record is read: an RSD, a magnitude or a `positive` input is never negative."""

from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Mention, Named, Node, Outer
from poverka.units.dimensions import TEMPERATURE
from poverka.units.exact import ZERO

_ANY_NUMBER, _NOT_NEGATIVE, _POSITIVE = Range(None, None), Range(ZERO, None), Range(ZERO, None, low_open=True)
_NEVER_NEGATIVE = ("abs", "sd", "rsd", "sqrt", "count", "rows")
_KEEPING_SIGN = (
    "+",
    "*",
    "/",
    "sum",
    "product",
    "mean",
    "min",
    "max",
    "largest",
    "first",
    "last",
    "only",
    "drop",
    "keep",
)


def plain(node: Node) -> Node:
    while isinstance(node, Mention | Named | Outer):
        node = node.children[0]
    return node


def sign_of(node: Node) -> Range:
    node = plain(node)
    if node.type.kind != "number" or node.type.dimension == TEMPERATURE:
        return _ANY_NUMBER
    if node.constant:
        fixed = not node.type.series and type(node.value) is not Unknown
        return _ANY_NUMBER if not fixed or node.value < 0 else _POSITIVE if node.value else _NOT_NEGATIVE
    if isinstance(node, Input):
        declared = {"positive": _POSITIVE, "nonnegative": _NOT_NEGATIVE}.get(node.field.sign or "", _ANY_NUMBER)
        return _weakest([declared, sign_of(node.default)]) if node.default else declared
    if node.operation in _NEVER_NEGATIVE or (node.operation == "^" and node.children[1].value % 2 == 0):
        return _NOT_NEGATIVE
    if node.operation in _KEEPING_SIGN:
        return _weakest([sign_of(child) for child in node.children if child.type.kind == "number"])
    return _ANY_NUMBER


def _weakest(signs: list[Range]) -> Range:
    return next((sign for sign in (_ANY_NUMBER, _NOT_NEGATIVE, _POSITIVE) if sign in signs), _ANY_NUMBER)


def common(one: Range, other: Range) -> Range | None:
    lows = [(side.low, side.low_open) for side in (one, other) if side.low is not None]
    highs = [(side.high, not side.high_open) for side in (one, other) if side.high is not None]
    low, low_open = max(lows, default=(None, False))
    high, high_closed = min(highs, default=(None, True))
    if low is not None and high is not None and (low > high or (low == high and (low_open or not high_closed))):
        return None
    return Range(low, high, low_open, not high_closed)
