"""What the rule file alone tells of a value: whether it is whole, and whether it can be negative."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from poverka.authoring.testing.reach import cells_in_reach
from poverka.engine.builtins.dates import DAY
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.logic import Choose
from poverka.engine.nodes.node import Literal, Node
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
from poverka.grammar.source import Span
from poverka.units.dimensions import CALENDAR
from poverka.units.exact import Rational

_SELECTIONS = ("first", "last", "drop", "keep", "only")
_PASSING_ON = ("same", "gather", "min", "max", "largest")
_KEEPING_WHOLE = (*_PASSING_ON, "negate", "abs", "+", "-")
_SIGNS = {"abs": "nonnegative", "sd": "nonnegative", "rsd": "nonnegative", "count": "positive", "rows": "positive"}


class Grain(NamedTuple):
    """The least by which a value can vary."""

    size: int  # in base units
    unit: str


COUNT, DAYS, MONTHS = Grain(1, ""), Grain(DAY, "d"), Grain(1, "month")


def _sources(node: Node, through: tuple[str, ...]) -> Iterator[Node]:
    """The nodes that a value comes from, past names, tables and the operations given."""
    parts: Iterable[Node] = node.children
    if isinstance(node, Lookup):
        parts = cells_in_reach(node)
    elif isinstance(node, Choose) or node.operation == "if":
        parts = node.children[1:]
    elif node.operation in _SELECTIONS:
        parts = node.children[:1]
    elif node.operation not in through:
        yield node
        return
    for part in parts:
        if part.type.kind != "flag":  # the `where` of a gathering
            yield from _sources(part, through)


def _own_grain(node: Node) -> Grain | None:
    if isinstance(node, Input) and node.field.whole_number:
        return COUNT
    return {"count": COUNT, "rows": COUNT, "major": COUNT, "days": DAYS}.get(node.operation)


def grain_of(node: Node) -> Grain | None:
    sources = list(_sources(node, _KEEPING_WHOLE))
    grains = {_own_grain(source) for source in sources if not isinstance(source, Literal)}
    grain = grains.pop() if len(grains) == 1 else None
    return grain if grain and not any(isinstance(one, Literal) and one.value % grain.size for one in sources) else None


def sign_of(node: Node) -> str | None:
    """`positive`, `nonnegative`, or None for a value that may be anything."""
    signs = {
        source.field.sign
        if isinstance(source, Input) and not source.default and not source.field.via
        else _SIGNS.get(source.operation)
        for source in _sources(node, _PASSING_ON)
    }
    return None if not signs or None in signs else "positive" if signs == {"positive"} else "nonnegative"


def whole_numbers(nodes: Iterable[Node]) -> dict[Span, tuple[Rational, str]]:
    """The numbers that stand for counts, days or months: each as so many of that unit."""
    found = {}
    for number, grain in (pair for node in nodes for pair in _held_whole(node)):
        for part in _sources(number, (*_KEEPING_WHOLE, "range")) if grain else ():
            if grain and isinstance(part, Literal) and part.type.kind == "number" and not part.value % grain.size:
                found[part.formula.span] = part.value / grain.size, grain.unit
    return found


def _held_whole(node: Node) -> Iterator[tuple[Node, Grain | None]]:
    if isinstance(node, Input) and node.default:
        yield node.default, _own_grain(node)
    elif isinstance(node, Lookup):
        for column, key in zip(node.table.keys, node.children, strict=True):
            yield from ((cell, grain_of(key)) for row in node.table.rows for cell in row.values[column])
    elif isinstance(node, Within) or node.operation in ("in", "is not"):
        left, right = node.children
        yield from ((right, grain_of(left)), (left, grain_of(right)))
    elif node.operation == "date":
        yield node.children[1], MONTHS if node.children[1].type.dimension == CALENDAR else DAYS
    elif node.operation in ("first", "last", "drop", "^") and len(node.children) == 2:
        yield node.children[1], COUNT
