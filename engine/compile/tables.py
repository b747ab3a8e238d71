"""Compiles a table's cells, and the lookups in it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields, replace
from typing import TypeVar

from poverka.common.text import Text
from poverka.engine.builtins.ranges import EXACTLY
from poverka.engine.compile.agreement import agree, expect, family, fold_constants, has_no_type, type_error
from poverka.engine.compile.calls import apply
from poverka.engine.compile.compilation import Compilation
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.model.types import UNKNOWN, Type
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.node import Folded, Node, Undetermined
from poverka.engine.nodes.tables import Lookup, Row, SeriesLookup, Table
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, Label, RuleError, Span, error_at

COLUMN = Text("column", "неизвестный столбец")
Part = TypeVar("Part")


def with_heading_unit(formula: Part, unit: str) -> Part:
    """Give a bare figure, or a range of them, the unit in its column's heading."""
    if isinstance(formula, syntax.Number):
        return replace(formula, unit=formula.unit or unit)
    if unit and isinstance(formula, syntax.Between | syntax.Tolerance | syntax.Unary):
        parts = {part.name: with_heading_unit(getattr(formula, part.name), unit) for part in fields(formula)}
        return replace(formula, **parts)
    return formula


def cells_by_column(row: syntax.Statement, columns: list[str]) -> dict[str, syntax.Cell]:
    found, wanted = len(row.cells), len(columns)
    if found != wanted:
        message = Text(
            f"this row has {found} cells, and the heading has {wanted}",
            f"в строке ячеек {found}, а в заголовке {wanted}",
        )
        raise error_at(row.span, message)
    return dict(zip(columns, row.cells, strict=True))


def build_table(
    statement: syntax.Statement, constant: Callable[[syntax.Expression], Node], errors: list[Diagnostic]
) -> Table:
    """Compile each cell with `constant`. A faulty row is added to `errors`; a faulty heading raises `RuleError`."""
    table = _empty_table(statement)
    seen: dict[object, syntax.Statement] = {}
    for line in statement.inside("row"):
        try:
            cells = _cells(table, line)
        except RuleError as error:
            errors += error.diagnostics
            continue
        values = {}
        for heading in statement.columns:
            formulas = (with_heading_unit(value, heading.unit) for value in cells[heading.name].values)
            values[heading.name] = tuple(map(constant, formulas))
        first = seen.setdefault(tuple(cells[key].values for key in table.keys), line)
        if first is not line:
            errors += defined_twice(cells[table.keys[0]].span.text, line.span, first.span).diagnostics
        table.rows.append(Row(line, cells, values))
    for column in table.columns:
        _widen_to_ranges(table, column)
    return table


def _empty_table(statement: syntax.Statement) -> Table:
    if not statement.columns or not statement.inside("row", "broken"):
        message = Text("a table has a heading and at least one row", "в таблице нужны заголовок и хотя бы одна строка")
        raise error_at(statement.place, message)
    headings: dict[str, syntax.Heading] = {}
    for heading in statement.columns:
        if heading.name in headings:
            raise defined_twice(heading.name, heading.span, headings[heading.name].span)
        headings[heading.name] = heading
    columns = list(headings)
    table = Table(statement, columns, list(statement.names) or columns[:1], [])
    for key in table.keys:
        expect_column(table, key, statement.place)
    return table


def _cells(table: Table, line: syntax.Statement) -> dict[str, syntax.Cell]:
    cells = cells_by_column(line, table.columns)
    for column, cell in cells.items():
        if column in table.keys and not cell.values and not cell.any:
            raise error_at(cell.span, Text("a key needs a value, or `any`", "в ключе нужно значение или `any`"))
        if column not in table.keys and (cell.any or len(cell.values) > 1):
            message = Text("only a key may list values or say `any`", "список значений и `any` бывают только в ключе")
            raise error_at(cell.span, message)
    return cells


def _widen_to_ranges(table: Table, column: str) -> None:
    """Turn a lone figure among ranges into a range that holds only itself."""

    def widened(node: Node) -> Node:
        return fold_constants(apply(node.formula, EXACTLY, node)) if node.type.kind == "number" else node

    if any(node.type.kind == "range" for node in table.cells(column)):
        for row in table.rows:
            row.values[column] = tuple(map(widened, row.values[column]))


def idle_rows(table: Table) -> list[Diagnostic]:
    """Report the rows that an amendment added and that no lookup would reach, so that its limits would never apply."""
    message = Text("an earlier row takes every case of this one", "все случаи этой строки заняты строкой выше")
    fix = Text("remove that row first, or replace the table", "сначала исключите ту строку или замените таблицу")
    return [
        Diagnostic(message, (Label(row.statement.span), Label(earlier.statement.span)), fix)
        for index, row in enumerate(table.rows)
        for earlier in table.rows[:index]
        if row.statement.span.source is not earlier.statement.span.source
        and all(_covers(earlier, row, column) for column in table.keys)
    ]


def _covers(earlier: Row, row: Row, column: str) -> bool:
    if earlier.cells[column].any or row.cells[column].any:
        return earlier.cells[column].any
    return all(any(_includes(wide, narrow) for wide in earlier.values[column]) for narrow in row.values[column])


def _includes(wide: Node, narrow: Node) -> bool:
    if isinstance(wide.value, Range) and isinstance(narrow.value, Range):
        return wide.value.includes(narrow.value)
    return wide.value == narrow.value


def expect_column(table: Table, column: str, span: Span) -> None:
    if column not in table.columns:
        raise unknown_name(span, COLUMN, column, table.columns)


def expect_form(formula: syntax.Lookup, table: Table) -> None:
    """Refuse a lookup of a column that the table lacks, or by the wrong number of keys."""
    if formula.column:
        expect_column(table, formula.column, formula.span)
    if len(formula.keys) != len(table.keys):
        names = ", ".join(table.keys)
        message = Text(f"this table is looked up by {names}", f"строку этой таблицы выбирают по {names}")
        raise error_at(formula.span, message)


def expect_key(table: Table, column: str, key: Node) -> None:
    if has_no_type(key):
        return
    expect(key, "number", "choice", "word", "flag", "text", "date")
    for value in table.cells(column):
        if not has_no_type(value):
            agree(key, value)


def cell(formula: syntax.Lookup, table: Table, keys: list[Node], compilation: Compilation) -> Node:
    """Compile a lookup. Its type is that of the cells that it can land on, as far as its keys are known."""
    column = formula.column
    if not column:
        names = ", ".join(f"`.{column}`" for column in table.columns if column not in table.keys)
        fix = Text(f"add one of {names}", f"добавьте столбец: {names}")
        raise error_at(formula.span, Text("a row is not one value", "строка — не одно значение"), fix)
    known = [Unknown() if key.value is None or key.type.series else key.value for key in keys]
    cells = [node for row in table.could_admit(known) for node in row.values[column]]
    if not cells and not has_no_type(*keys):
        missing = lookup(formula, _common_type(table.cells(column)), table, column, keys)
        return Folded(missing, missing.nothing)
    if has_no_type(*keys, *cells):
        return Undetermined(formula, *keys)
    clash = _first_clash(cells)
    if not clash:
        return lookup(formula, _common_type(cells), table, column, keys)
    if compilation.hangs_on_a_choice(keys):
        return Undetermined(formula, *keys, lookup(formula, UNKNOWN, table, column, keys))
    message = Text("these cells of one column differ in type", "у этих ячеек одного столбца разные типы")
    raise type_error(message, None, clash, cells[0])


def lookup(
    formula: syntax.Expression,
    result: Type,
    table: Table,
    column: str | None,
    keys: list[Node],
    *,
    asks_if_listed: bool = False,
) -> Lookup:
    if any(key.type.series for key in keys):
        return SeriesLookup(formula, result._replace(series=True), table, column, keys, asks_if_listed)
    return Lookup(formula, result, table, column, keys, asks_if_listed)


def _first_clash(cells: list[Node]) -> Node | None:
    def nature(node: Node) -> object:
        return family(node.type), node.type.series, node.type.dimension, node.type.scale == "bare"

    return next((cell for cell in cells if nature(cell) != nature(cells[0])), None)


def _common_type(cells: list[Node]) -> Type:
    if not cells or _first_clash(cells):
        return UNKNOWN
    result = cells[0].type
    for cell in cells:
        result = result.common_with(cell.type)
    return result
