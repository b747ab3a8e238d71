"""Looks for the cell of the method's table that a wrong printed limit was copied from."""

from __future__ import annotations

from poverka.common.text import Text, join
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.explain.wording import (
    key_text,
)
from poverka.engine.model.types import Type
from poverka.engine.model.values import Number, Range
from poverka.engine.nodes.node import Frame, Node
from poverka.engine.nodes.tables import Lookup, Row


def limit_cause(printed: Number, limit: Node, frame: Frame) -> Text | None:
    """Name the other rows, or the other column, of the limit's own table that hold the printed figure."""
    for lookup, where in used_nodes(limit, frame):
        if not isinstance(lookup, Lookup) or not lookup.column or not (own := lookup.row(where)):
            continue
        if _holds(own.values[lookup.column], printed, lookup.type):
            return None  # the figure is right, so no other row explains the fault
        if cause := _other_rows(printed, lookup, own, where) or _other_column(printed, lookup, own):
            return cause
    return None


def _holds(cell: tuple[Node, ...], figure: Number, wanted: Type) -> bool:
    values = [node.value for node in cell if node.type == wanted]
    return any(figure in (value.ends if type(value) is Range else [value]) for value in values)


def _other_rows(printed: Number, lookup: Lookup, own: Row, frame: Frame) -> Text | None:
    assert lookup.column
    rows = [row for row in lookup.table.rows if _holds(row.values[lookup.column], printed, lookup.type)]
    if not rows:
        return None
    names = join("; ", (_differing_keys(row, own, lookup, frame) for row in rows))
    source = lookup.table.source
    return Text(
        f"{source('en')} gives this limit for {names.en}",
        f"{source('ru')} даёт эту норму в другой строке: {names.ru}",
    )


def _other_column(printed: Number, lookup: Lookup, own: Row) -> Text | None:
    table = lookup.table
    for column in table.columns:
        if column not in table.keys and _holds(own.values[column], printed, lookup.type):
            return Text(
                f"{table.source('en')} gives this figure in another column, {column}",
                f"это число из другого столбца, {column} ({table.source('ru')})",
            )
    return None


def _differing_keys(row: Row, own: Row, lookup: Lookup, frame: Frame) -> Text:
    parts: list[Text | str] = []
    for name, key in zip(lookup.table.keys, lookup.children, strict=True):
        values = [node.run(frame) for node in row.values[name]]
        if values != [node.run(frame) for node in own.values[name]]:
            parts += [key_text(key, frame, value) for value in values] or [row.cells[name].span.text]
    return join(", ", parts)
