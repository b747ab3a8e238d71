"""Changes to a table's rows and cells. A change repeats the heading of the columns that it gives."""

from __future__ import annotations

from dataclasses import replace

from poverka.common.text import Text
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.compile.tables import COLUMN, cells_by_column, with_heading_unit
from poverka.grammar.printer import write
from poverka.grammar.source import Label, error_at
from poverka.grammar.syntax import Cell, Statement

Cells = dict[str, Cell]


class Grid:
    """A table's statement while one change is made to it."""

    def __init__(self, table: Statement) -> None:
        self._table = table
        self.units = {heading.name: heading.unit for heading in table.columns}
        if not self.units:
            raise error_at(table.place, Text("this table has no heading", "у этой таблицы нет заголовка"))
        self.keys = list(table.names) or list(self.units)[:1]
        self._rows = [(row, cells_by_column(row, list(self.units))) for row in table.inside("row")]

    def statement(self) -> Statement:
        rows = [replace(row, cells=tuple(cells[column] for column in self.units)) for row, cells in self._rows]
        notes = [child for child in self._table.children if child.kind not in ("heading", "row")]
        return replace(self._table, children=(*self._table.inside("heading"), *rows, *notes))

    def read(self, change: Statement) -> list[tuple[Statement, Cells]]:
        """Read a change's rows, with figures that mean under the table's heading what they meant under their own."""
        line, *rows = change.inside("heading", "row")
        given = {heading.name: heading for heading in line.headings}
        for heading in line.headings:
            if heading.name not in self.units:
                fix = Text("to add a column, replace the whole table", "чтобы добавить столбец, замените всю таблицу")
                raise unknown_name(heading.span, COLUMN, heading.name, self.units, fix)
            if given[heading.name] is not heading:
                raise defined_twice(heading.name, given[heading.name].span, heading.span)
        if lacking := ", ".join(
            name for name in (self.units if change.kind == "add" else self.keys) if name not in given
        ):
            raise error_at(line.span, Text(f"this heading lacks {lacking}", f"в заголовке не хватает: {lacking}"))
        if change.kind == "replace" and len(given) == len(self.keys):
            raise error_at(
                line.span, Text("no column to replace is named", "не назван столбец, который нужно заменить")
            )
        if not rows:
            raise error_at(line.span, Text("no row follows this heading", "под заголовком нет ни одной строки"))
        units = {name: heading.unit for name, heading in given.items() if heading.unit != self.units[name]}
        return [
            (
                row,
                {name: _in_unit(cell, units.get(name, "")) for name, cell in cells_by_column(row, list(given)).items()},
            )
            for row in rows
        ]

    def key(self, cells: Cells) -> list[set[str]]:
        """Give what each key column lists; nothing for `any`."""
        return [set(self._listed(cells, column)) for column in self.keys]

    def _listed(self, cells: Cells, column: str) -> list[str]:
        return [write(value) for value in _in_unit(cells[column], self.units[column]).values]

    def add(self, row: Statement, cells: Cells) -> None:
        """Add a row. The first that fits is the one used, so it goes before one that takes `any` in its place."""
        wanted, position = self.key(cells), len(self._rows)
        for index, (old, old_cells) in reversed(list(enumerate(self._rows))):
            pairs = list(zip(wanted, self.key(old_cells), strict=True))
            if all(new & known or new == known for new, known in pairs):
                raise error_at(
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
        """Find the index of the row with these keys. A row that lists further keys is split in two."""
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


def _in_unit(cell: Cell, unit: str) -> Cell:
    return replace(cell, values=tuple(with_heading_unit(value, unit) for value in cell.values))
