"""Finds the tables of a grid, and settles what their figures mean."""

import math
import statistics
from collections.abc import Iterator
from itertools import pairwise

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.exports.blocks import Column, Header, read_header
from poverka.records.exports.cells import magnitude, settle_numbers
from poverka.records.exports.grids import Grid, too_large
from poverka.records.exports.headers import ColumnFinder, names_peaks, numbers_rows
from poverka.records.exports.model import Cell, Table
from poverka.records.exports.rows import BlockReader
from poverka.records.workbook.sheets import Stored


def find_headers(grid: Grid, find: ColumnFinder) -> list[Header]:
    headers: list[Header] = []
    for row in range(len(grid.rows)):
        if not (headers and row < headers[-1].first_data_row) and (header := read_header(grid, row, find)):
            headers.append(header)
    return headers


def read_tables(grid: Grid, headers: list[Header]) -> list[Table]:
    tables = []
    work = 0
    for header, end in zip(headers, [*(header.row for header in headers[1:]), len(grid.rows)], strict=False):
        work += (end - header.row) * len(grid.rows[header.row])  # ragged text can span far more cells than it has
        if work > 2 * limits.TABLE_CELLS:
            raise too_large(grid.where(header.row, 0))
        for block, beside in _with_label_columns(grid, header):
            for table in BlockReader(grid, header, block, beside, end).tables():
                if any(row.cells for row in table.rows):
                    tables.append(_finished(table))
                if len(tables) > (most := limits.FILE_ENTRIES):
                    raise PoverkaError(Text(f"there are more than {most} tables", f"таблиц больше {most}"), table.where)
    return tables


def _with_label_columns(grid: Grid, header: Header) -> Iterator[tuple[list[Column], list[int]]]:
    """Give each block the columns that number and name its rows: its own, or else those of the first block."""
    heading = grid.rows[header.row]
    figures = sorted(column.index for block in header.blocks for column in block)
    gap_before = {index: range(before + 1, index) for before, index in pairwise([-1, *figures])}
    names = [n for n in range(figures[0], len(heading)) if heading[n].lower() == "name" or names_peaks(heading[n])]
    for block in header.blocks:
        own = gap_before[block[0].index]
        shared = () if any(numbers_rows(heading[n]) for n in own) else gap_before[figures[0]][:8]
        yield block, list(dict.fromkeys([*shared, *own, *(names if len(header.blocks) == 1 else ())]))


def _finished(table: Table) -> Table:
    table.units = {key: unit for key, unit in table.units.items() if any(key in row.cells for row in table.rows)}
    table.footer = {key: cell for key, cell in table.footer.items() if key[1] in table.units}
    settle_numbers(table)
    for (statistic, column), cell in table.footer.items():
        if statistic == "rsd" and "%" not in cell.text:
            table.footer[statistic, column] = cell._replace(text=_as_percentage(table, column, cell))
    table.of_peaks = table.of_peaks and _lists_peaks(table)
    return table


def _lists_peaks(table: Table) -> bool:
    """Tell peaks from injections that name their peak: those repeat one name, or their times do not rise."""
    one_name = len({row.names for row in table.rows}) == 1 and table.rows[0].names
    return not one_name and all(earlier < later for earlier, later in pairwise(_magnitudes(table, "time")))


def _magnitudes(table: Table, column: str) -> list[float]:
    return [value for row in table.rows if column in row.cells and (value := magnitude(row.cells[column]))]


def _as_percentage(table: Table, column: str, cell: Cell) -> str:
    """Give a bare RSD its `%`.

    In a workbook it is a fraction if Chromeleon put it there, and a percentage if a person did. The rows tell which.
    """
    values = _magnitudes(table, column)
    stored = magnitude(cell)
    if isinstance(cell.text, Stored) and stored and len(values) > 1 and (mean := statistics.fmean(values)):
        fraction = statistics.stdev(values) / math.fabs(mean)
        if stored < 10 * fraction or not fraction:
            return f"{stored * 100:.15g} %"
    return f"{cell.text} %"
