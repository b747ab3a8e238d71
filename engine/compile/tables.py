"""Checks a table's cells, and gives a lookup its type."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import fields, replace
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.ranges import EXACTLY
from poverka.engine.compile.agreement import agree, expect, family, fold_constants
from poverka.engine.compile.calls import apply
from poverka.engine.compile.declarations import defined_twice, unknown
from poverka.engine.model.types import UNKNOWN, Type
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.tables import Lookup, Row, SeriesLookup, Table
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, Label, fault

COLUMN = Text("column", "неизвестный столбец")


def with_heading_unit(formula: Any, unit: str) -> Any:
    """A bare figure, or a range of them, takes the unit in its column's heading."""
    if isinstance(formula, syntax.Number):
        return replace(formula, unit=formula.unit or unit)
    if unit and isinstance(formula, syntax.Between | syntax.Tolerance | syntax.Unary):
        return replace(
            formula, **{part.name: with_heading_unit(getattr(formula, part.name), unit) for part in fields(formula)}
        )
    return formula


def build_table(
    statement: syntax.Statement, constant: Callable[[syntax.Expression], Node], errors: list[Diagnostic]
) -> Table:
    headings = [heading for line in statement.inside("heading") for heading in line.headings]
    if not headings or not statement.inside("row", "broken"):
        raise fault(
            statement.place,
            Text("a table has a heading and at least one row", "в таблице нужны заголовок и хотя бы одна строка"),
        )
    columns = [heading.name for heading in headings]
    for index, heading in enumerate(headings):
        if heading.name in columns[:index]:
            raise defined_twice(heading.name, heading.span, headings[columns.index(heading.name)].span)
    table = Table(statement, columns, list(statement.names) or columns[:1], [])
    for key in table.keys:
        if key not in columns:
            raise unknown(statement.place, COLUMN, key, columns)
    seen: dict[tuple[Any, ...], syntax.Statement] = {}
    for line in statement.inside("row"):
        if complaint := _misfit(table, line):
            errors.append(complaint)
            continue
        cells = dict(zip(columns, line.cells, strict=True))
        values = {
            heading.name: tuple(
                constant(with_heading_unit(value, heading.unit)) for value in cells[heading.name].values
            )
            for heading in headings
        }
        key_cells = tuple(cells[key].values for key in table.keys)
        if seen.setdefault(key_cells, line) is not line:
            errors += defined_twice(
                line.cells[columns.index(table.keys[0])].span.text, line.span, seen[key_cells].span
            ).diagnostics
        table.rows.append(Row(line, cells, values))
    for column in columns:
        _widen_to_ranges(table, column)
    return table


def _misfit(table: Table, line: syntax.Statement) -> Diagnostic | None:
    if len(line.cells) != len(table.columns):
        found, wanted = len(line.cells), len(table.columns)
        message = Text(
            f"this row has {found} cells, and the heading has {wanted}",
            f"в строке ячеек {found}, а в заголовке {wanted}",
        )
        return Diagnostic(message, (Label(line.span),))
    for column, cell in zip(table.columns, line.cells, strict=True):
        if column in table.keys and not cell.values and not cell.any:
            return Diagnostic(
                Text("a key needs a value, or `any`", "в ключе нужно значение или `any`"), (Label(cell.span),)
            )
        if column not in table.keys and (cell.any or len(cell.values) > 1):
            return Diagnostic(
                Text("only a key may list values or say `any`", "список значений и `any` бывают только в ключе"),
                (Label(cell.span),),
            )
    return None


def _widen_to_ranges(table: Table, column: str) -> None:
    """Among ranges, a lone figure is a range that holds only itself."""
    if any(node.type.kind == "range" for row in table.rows for node in row.values[column]):
        for row in table.rows:
            row.values[column] = tuple(
                fold_constants(apply(node.formula, EXACTLY, node)) if node.type.kind == "number" else node
                for node in row.values[column]
            )


def check_key(table: Table, column: str, key: Node) -> None:
    expect(key, "number", "choice", "word", "flag", "text", "date")
    for row in table.rows:
        for value in row.values[column]:
            if value.type.kind != "unknown":
                agree(key, value)


def known_keys(keys: Iterable[Node]) -> list[Any]:
    return [key.value if key.constant and not key.type.series else Unknown() for key in keys]


def lookup(formula: syntax.Expression, result: Type, table: Table, column: str | None, keys: list[Node]) -> Lookup:
    if any(key.type.series for key in keys):
        return SeriesLookup(formula, result._replace(series=True), table, column, *keys)
    return Lookup(formula, result, table, column, *keys)


def cells_in_reach(table: Table, column: str, keys: list[Node]) -> list[Node]:
    """The cells that a lookup can land on, as far as its keys are known."""
    rows = table.could_admit(known_keys(keys))
    return [node for row in rows for node in row.values[column]]


def first_clash(cells: list[Node]) -> Node | None:
    def nature(node: Node) -> tuple[Any, ...]:
        return family(node.type), node.type.series, node.type.dimension, node.type.scale == "bare"

    return next((cell for cell in cells if nature(cell) != nature(cells[0])), None)


def column_type(cells: list[Node]) -> Type:
    if not cells or first_clash(cells):
        return UNKNOWN
    result = cells[0].type
    for cell in cells:
        result = result.common_with(cell.type)
    return result
