"""Finds the figures of a rule file that stand for counts, days or months, and so are nudged by one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from poverka.authoring.symbolic.grains import COUNT, Grain, grain_of, own_grain, whole_parts
from poverka.engine.builtins.dates import DAY
from poverka.engine.builtins.entry import Role
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Literal, Node
from poverka.engine.nodes.tables import Lookup
from poverka.grammar.source import Span
from poverka.units.dimensions import CALENDAR, TIME
from poverka.units.exact import ONE, Rational, rational

_ADDED_TO_A_DATE = {TIME: Grain(Rational(DAY), "d"), CALENDAR: Grain(ONE, "month")}


class WholeNumber(NamedTuple):
    value: Rational
    unit: str


def whole_numbers(nodes: Iterable[Node]) -> dict[Span, WholeNumber]:
    found = {}
    held = ((number, grain) for node in nodes for number, grain in _held_whole(node) if grain)
    for number, grain in held:
        for figure in _figures(number):
            if not rational(figure.value) % grain.size:
                found[figure.formula.span] = WholeNumber(rational(figure.value) / grain.size, grain.unit)
    return found


def _figures(node: Node) -> Iterator[Literal]:
    for part in whole_parts(node):
        if isinstance(part, Literal) and part.type.kind == "number":
            yield part
        elif part.type.kind == "range":
            yield from (figure for end in part.children for figure in _figures(end))


def _held_whole(node: Node) -> Iterator[tuple[Node, Grain | None]]:
    """Give each formula that a node may take as a whole number, with the grain if it does."""
    if isinstance(node, Input) and node.default:
        yield node.default, own_grain(node)
    elif isinstance(node, Lookup):
        for column, key in zip(node.table.keys, node.children, strict=True):
            yield from ((cell, grain_of(key)) for row in node.table.rows for cell in row.values[column])
    elif node.role is Role.COMPARISON:
        left, right = node.children
        yield from ((right, grain_of(left)), (left, grain_of(right)))
    elif node.builtin:
        for position, child in enumerate(node.children):
            if node.builtin.typing.parameter(position).counts:
                yield child, COUNT
            elif node.type.kind == "date":
                yield child, _ADDED_TO_A_DATE.get(child.type.dimension)
