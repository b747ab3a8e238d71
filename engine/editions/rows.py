"""Changes to a table's rows and cells. A change repeats the heading of the columns that it gives."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from poverka.common.text import Text
from poverka.engine.compile.declarations import defined_twice, unknown
from poverka.engine.compile.tables import COLUMN, with_heading_unit
from poverka.engine.model.values import Range
from poverka.engine.nodes.tables import Row, Table
from poverka.grammar.printer import write
from poverka.grammar.source import Diagnostic, Label, fault
from poverka.grammar.syntax import Cell, Statement

Cells = dict[str, Cell]


class Grid:
    """A table's statement while one change is made to it."""

    def __init__(self, table: Statement) -> None:
        self._table = table
        self.units = {heading.name: heading.unit for line in table.inside("heading") for heading in line.headings}
        if not self.units:
            raise fault(table.place, Text("this table has no heading", "у этой таблицы нет заголовка"))
        self.keys = list(table.names) or list(self.units)[:1]
        self._rows = [(row, _cells(row, list(self.units))) for row in table.inside("row")]

    def statement(self) -> Statement:
        rows = [replace(row, cells=tuple(cells[column] for column in self.units)) for row, cells in self._rows]
        notes = [child for child in self._table.children if child.kind not in ("heading", "row")]
        return replace(self._table, children=(*self._table.inside("heading"), *rows, *notes))

    def read(self, change: Statement) -> list[tuple[Statement, Cells]]:
        """The change's rows, with figures that mean under the table's heading what they meant under their own."""
        line, *rows = change.inside("heading", "row")
        given = {heading.name: heading for heading in line.headings}
        for heading in line.headings:
            if heading.name not in self.units:
                fix = Text("to add a column, replace the whole table", "чтобы добавить столбец, замените всю таблицу")
                raise unknown(heading.span, COLUMN, heading.name, self.units, fix)
            if given[heading.name] is not heading:
                raise defined_twice(heading.name, given[heading.name].span, heading.span)
        if lacking := ", ".join(
            name for name in (self.units if change.kind == "add" else self.keys) if name not in given
        ):
            raise fault(line.span, Text(f"this heading lacks {lacking}", f"в заголовке не хватает: {lacking}"))
        if change.kind == "replace" and len(given) == len(self.keys):
            raise fault(line.span, Text("no column to replace is named", "не назван столбец, который нужно заменить"))
        if not rows:
            raise fault(line.span, Text("no row follows this heading", "под заголовком нет ни одной строки"))
        units = {name: heading.unit for name, heading in given.items() if heading.unit != self.units[name]}
        return [
            (row, {name: _in_unit(cell, units.get(name, "")) for name, cell in _cells(row, list(given)).items()})
            for row in rows
        ]

    def key(self, cells: Cells) -> list[set[str]]:
        """For each key column, what it lists; nothing for `any`."""
        return [set(self._listed(cells, column)) for column in self.keys]

    def _listed(self, cells: Cells, column: str) -> list[str]:
        return [write(value) for value in _in_unit(cells[column], self.units[column]).values]

    def add(self, row: Statement, cells: Cells) -> None:
        """The first row that fits is the one used, so a new row goes before one that takes `any` in its place."""
        wanted, position = self.key(cells), len(self._rows)
        for index, (old, old_cells) in reversed(list(enumerate(self._rows))):
            pairs = list(zip(wanted, self.key(old_cells), strict=True))
            if all(new & known or new == known for new, known in pairs):
                raise fault(
                    row.span,
                    Text("the table has this row already", "такая строка в таблице уже есть"),
                    Text("write `replace in table`", "напишите `replace in table`"),
                    Label(old.span),
                )
            if all(not known or (new and new <= known) for new, known in pairs):
                position = index
        self._rows.insert(position, (row, cells))

    def replace(self, index: int, cells: Cells) -> None:
        self._rows[index][1].update((column, cell) for column, cell in cells.items() if column not in self.keys)

    def remove(self, index: int) -> None:
        del self._rows[index]

    def single_out(self, cells: Cells) -> int | None:
        """The index of the row with these keys. A row that lists further keys is split, and the rest stays as it is."""
        wanted = self.key(cells)
        for index, (row, old) in enumerate(self._rows):
            if all(new == known or (new and new < known) for new, known in zip(wanted, self.key(old), strict=True)):
                for column, new in zip(self.keys, wanted, strict=True):
                    named = dict(zip(self._listed(old, column), old[column].values, strict=True))
                    if rest := tuple(value for name, value in named.items() if name not in new):
                        self._rows.insert(index + 1, (row, old | {column: replace(old[column], values=rest)}))
                        old[column] = replace(old[column], values=tuple(v for n, v in named.items() if n in new))
                return index
        return None

    def known_keys(self) -> str:
        return "; ".join(" | ".join(", ".join(sorted(key)) or "any" for key in self.key(row)) for _, row in self._rows)


def _cells(row: Statement, columns: list[str]) -> Cells:
    if len(row.cells) != len(columns):
        found, wanted = len(row.cells), len(columns)
        message = Text(
            f"this row has {found} cells, and the heading has {wanted}",
            f"в строке ячеек {found}, а в заголовке {wanted}",
        )
        raise fault(row.span, message)
    return dict(zip(columns, row.cells, strict=True))


def _in_unit(cell: Cell, unit: str) -> Cell:
    return replace(cell, values=tuple(with_heading_unit(value, unit) for value in cell.values))


def idle_rows(table: Table) -> list[Diagnostic]:
    """The rows that an amendment added and that no lookup would reach, so that its limits would never apply."""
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
    return all(any(_holds(wide.value, node.value) for wide in earlier.values[column]) for node in row.values[column])


def _holds(wide: Any, narrow: Any) -> bool:
    return wide.includes(narrow) if type(wide) is type(narrow) is Range else bool(wide == narrow)
