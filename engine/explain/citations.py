"""Names the places in the method that a step rests on: clauses, tables, and the amendments that wrote them."""

from __future__ import annotations

from typing import NamedTuple

from poverka.common.text import Language, Text, join
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.result import Check
from poverka.engine.explain.wording import (
    value_text,
)
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.node import Frame, Named, Node
from poverka.engine.nodes.tables import Lookup
from poverka.grammar import syntax


class Point(NamedTuple):
    """Which value of a series is meant."""

    row: int
    length: int  # of the series


def cite_clause(number: str) -> Text:
    return Text(f"clause {number}", f"п. {number}")


def cite(source: Text | str | None, *written: syntax.Syntax) -> Text:
    """Follow a source with the amendments that the `written` parts of the rules come from."""
    amendments = dict.fromkeys(part.span.source.amendment for part in written)
    return join("; ", [source, *amendments])


def cite_row(lookup: Lookup, frame: Frame, language: Language, point: Point | None = None) -> str:
    """Name a table with the keys that picked its row."""
    keys = []
    for key in lookup.children:
        # A key that the record lacks may still find a row that says `any`.
        if key.type.kind != "flag" and not key.type.series and type(value := key.run(frame)) is not Unknown:
            keys.append(value_text(key, frame, value, language))
    rows = lookup.rows(frame)
    if point and lookup.type.series and len(rows) == point.length:
        rows = [rows[point.row]]
        for name, key in zip(lookup.table.keys, lookup.children, strict=True):
            if key.type.series:
                keys += [value_text(cell, frame, cell.run(frame), language) for cell in rows[0].values[name]]
    cells = [row.cells[lookup.column] if lookup.column else row.statement for row in rows]
    return cite(join(", ", [lookup.table.source, *keys]), *cells)(language)


def cite_limit(limit: Node, check: Check, frame: Frame, language: Language, point: Point | None = None) -> str:
    """Name the tables and values that a limit comes from, or else the check's clause."""
    sources, named = [], []
    for node, where in used_nodes(limit, frame):
        if isinstance(node, Lookup) and not node.asks_if_listed:
            sources.append(cite_row(node, where, language, point))
        elif isinstance(node, Named) and node.statement:
            named.append(node.statement)
    sources += [cite(statement.source, statement)(language) for statement in named if statement.source]
    return "; ".join(dict.fromkeys(sources)) or cite(cite_clause(check.clause), limit.formula, *named)(language)
