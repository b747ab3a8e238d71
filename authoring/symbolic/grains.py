"""Tells whether a quantity is always a whole number: of things, of days or of months."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from poverka.authoring.symbolic.reach import alternatives
from poverka.engine.builtins.signs import Whole
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Literal, Node, blank_frame
from poverka.units.exact import ONE, Rational, rational


class Grain(NamedTuple):
    """The least by which a value can vary."""

    size: Rational  # in base units
    unit: str


COUNT = Grain(ONE, "")


def grain_of(node: Node) -> Grain | None:
    parts = list(whole_parts(node))
    grains = {own_grain(part) for part in parts if not isinstance(part, Literal)}
    if len(grains) != 1 or not (grain := grains.pop()):
        return None
    return None if any(rational(part.value) % grain.size for part in parts if isinstance(part, Literal)) else grain


def whole_parts(node: Node) -> Iterator[Node]:
    """Find the nodes that make a quantity whole if all of them are."""
    parts = alternatives(node)
    if node.builtin and node.builtin.whole is Whole.IF_OPERANDS_ARE:
        parameter = node.builtin.typing.parameter
        parts = [child for position, child in enumerate(node.children) if not parameter(position).counts]
    if parts is None:
        yield node
        return
    for part in parts:
        if part.type.kind != "flag":
            yield from whole_parts(part)


def own_grain(node: Node) -> Grain | None:
    if isinstance(node, Input):
        return COUNT if node.field.whole_number else None
    if node.builtin and node.builtin.whole is Whole.ALWAYS:
        unit = node.unit(blank_frame())
        return Grain(unit.factor, unit.symbol())
    return None
