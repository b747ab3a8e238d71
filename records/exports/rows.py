"""Reads the rows under one block of a header: injections or peaks, and the summary rows beneath them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.inputs.tables import Footer, breaks_the_series, footer_among, footer_statistic
from poverka.records.exports.blocks import Column, Header, block_name
from poverka.records.exports.cells import is_figure
from poverka.records.exports.grids import Grid
from poverka.records.exports.headers import is_absent, names_peaks, numbers_rows
from poverka.records.exports.model import Cell, Row, Table

_MARKED = re.compile(r"[*<>~≈(]? ?[0-9][0-9 .,]*[*?!()]|[*<>~≈] ?[0-9]")  # `51 204*` must be reported, not dropped
_TOO_LONG = Text(
    f"a table has at most {limits.SERIES_LENGTH} rows; if this is a signal, look at its header and first points",
    f"в таблице не более {limits.SERIES_LENGTH} строк; если это сигнал, проверьте его заголовок и первые точки",
)
_SPLIT_NUMBERS = Text(
    "the row has more cells than the header; if commas are also decimal marks, export with tabs or `;`",
    "в строке больше ячеек, чем в заголовке; если запятая служит и десятичным знаком, "
    "выгрузите файл с табуляцией или `;`",
)


class _Line(NamedTuple):
    """A row of the grid, before it is known to be a reading, a summary or neither."""

    row: int
    number: str  # what the numbering column holds
    labels: list[str]  # the texts beside the figures
    cells: dict[str, Cell]  # without those that are empty or `n.a.`
    is_full: bool  # every column of the block holds something, if only `n.a.`


class BlockReader:
    """`beside` are the columns that number and name the rows, and `end` is the row that the block stops short of."""

    def __init__(self, grid: Grid, header: Header, block: list[Column], beside: list[int], end: int) -> None:
        self._grid, self._header, self._block, self._beside = grid, header, block, beside
        self._body = range(header.first_data_row, end)
        self._numbering = self._numbering_column()
        self._table = self._first_table()
        self._summed = False  # a summary row has been met since the table began

    def tables(self) -> Iterator[Table]:
        """Give a table for each series under the header. It may have no rows."""
        for line in map(self._line, self._body):
            if len(self._table.rows) > limits.SERIES_LENGTH:
                raise PoverkaError(_TOO_LONG, self._table.where)
            if footer := footer_among([*line.labels, *(cell.text for cell in line.cells.values())]):
                self._add_footer(footer, line)
            elif self._is_reading(line):
                if self._summed or self._numbering_restarts(line):
                    yield self._table
                    self._begin_next_table(line)
                self._add_reading(line)
            elif self._is_empty_injection(line):
                self._add_row(line, self._next_number(), tuple(line.labels))
        yield self._table

    def _numbering_column(self) -> int | None:
        heading = self._grid.rows[self._header.row]
        column = next((column for column in self._beside if numbers_rows(heading[column])), None)
        # `Sample` may head names as well as numbers.
        holds_numbers = column is not None and any(self._number(row, column).isdecimal() for row in self._body)
        return column if holds_numbers else None

    def _number(self, row: int, column: int | None) -> str:
        return "" if column is None else self._grid.cell(row, column).rstrip(".")

    def _first_table(self) -> Table:
        grid, block, row = self._grid, self._block, self._header.row
        title = self._title()
        return Table(
            block_name(block) or title or grid.sheet,
            grid.where(row, block[0].index),
            {column.key: column.unit or None for column in block},
            labels=(*dict.fromkeys(label for column in block for label in column.labels), title),
            sheet=grid.sheet,
            of_peaks=any(names_peaks(grid.rows[row][column]) for column in self._beside),
        )

    def _title(self) -> str:
        """Find a text that stands alone in the last filled row of the three above the header."""
        row = self._header.row
        for cells in reversed(self._grid.rows[max(0, row - 3) : row]):
            if texts := list(filter(None, cells)):
                return texts[0] if len(texts) == 1 else ""
        return ""

    def _begin_next_table(self, line: _Line) -> None:
        where = self._grid.where(line.row, 0)
        self._table = replace(self._table, where=where, units=dict(self._table.units), rows=[], footer={})
        self._summed = False

    def _line(self, row: int) -> _Line:
        grid = self._grid
        texts = [grid.cell(row, column.index) for column in self._block]
        cells = {
            column.key: Cell(text, grid.where(row, column.index))
            for column, text in zip(self._block, texts, strict=True)
            if not is_absent(text)
        }
        labels = [text for column in self._beside if (text := grid.cell(row, column))]
        return _Line(row, self._number(row, self._numbering), labels, cells, all(texts))

    def _is_reading(self, line: _Line) -> bool:
        if line.number.isdecimal():
            return True
        if self._summed and line.labels and not self._is_named_like_the_others(line):
            return False  # a summary of a kind that is not known
        return any(is_figure(cell.text) or _MARKED.match(cell.text) for cell in line.cells.values())

    def _is_empty_injection(self, line: _Line) -> bool:
        if self._summed or self._numbering is not None:
            return False
        return line.is_full or self._is_named_like_the_others(line)

    def _is_named_like_the_others(self, line: _Line) -> bool:
        """Tell an injection by its name, even if its row is empty or stands below a summary."""
        if not self._table.rows or not line.labels:
            return False
        return line.labels[0][:3] in {name[:3] for name in self._table.rows[0].names}

    def _numbering_restarts(self, line: _Line) -> bool:
        rows = self._table.rows
        if len(rows) < 2 or self._table.of_peaks or not line.number.isdecimal():
            return False
        return rows[0].number == line.number != rows[-1].number

    def _add_reading(self, line: _Line) -> None:
        grid = self._grid
        if grid.delimiter == "," and any(grid.rows[line.row][len(grid.rows[self._header.row]) :]):
            raise PoverkaError(_SPLIT_NUMBERS, grid.where(line.row, 0))
        names = tuple(label for label in line.labels if label.rstrip(".") != line.number)
        stray = self._may_be_a_summary(line, names)
        if line.number.isdecimal():
            number = line.number
        elif stray and self._numbering is not None:
            number = ""
        else:
            number = self._next_number()
        self._add_row(line, number, names, stray)

    def _may_be_a_summary(self, line: _Line, names: tuple[str, ...]) -> bool:
        if not line.number and any(footer_statistic(label.split()[0]) for label in line.labels):
            return True  # `Среднее по серии`
        if self._numbering is not None:
            first_is_numbered = self._number(self._body.start, self._numbering).isdecimal()
            return first_is_numbered and not line.number.isdecimal()
        above = [_first(row.names) for row in self._table.rows[-3:]]
        return not self._table.of_peaks and breaks_the_series(above, _first(names))

    def _next_number(self) -> str:
        return str(len(self._table.rows) + 1)

    def _add_row(self, line: _Line, number: str, names: tuple[str, ...], stray: bool = False) -> None:
        where = self._grid.where(line.row, self._block[0].index)
        self._table.rows.append(Row(where, number, names, line.cells, stray))

    def _add_footer(self, footer: Footer, line: _Line) -> None:
        self._summed = True
        for column, cell in line.cells.items():
            if not is_figure(cell.text):
                continue
            statistic = footer.statistic
            if statistic == "sd" and "%" in cell.text:
                statistic = "rsd"
            if "%" not in cell.text and (unit := footer.unit("")):
                cell = cell._replace(text=f"{cell.text} {unit}")
            self._table.footer.setdefault((statistic, column), cell)


def _first(names: tuple[str, ...]) -> str:
    return names[0] if names else ""
