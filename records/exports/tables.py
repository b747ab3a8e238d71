"""Read the tables of a grid: their rows, and the summary rows beneath them."""

import math
import re
import statistics
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.inputs.tables import breaks_the_series, footer_statistic
from poverka.records.exports.blocks import Column, Header, block_name, read_header
from poverka.records.exports.cells import is_figure, magnitude, settle_numbers
from poverka.records.exports.grids import Grid, too_large
from poverka.records.exports.headers import ColumnFinder, is_absent, names_peaks, numbers_rows
from poverka.records.exports.model import Cell, Row, Table
from poverka.records.workbook.sheets import Stored

_MARKED = re.compile(r"[*<>~≈(]? ?[0-9][0-9 .,]*[*?!()]|[*<>~≈] ?[0-9]")  # `51 204*` must be reported, not dropped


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
            for table in _read_block(grid, header, block, beside, end):
                if any(row.cells for row in table.rows):
                    tables.append(_finished(table))
                if len(tables) > (most := limits.FILE_ENTRIES):
                    raise PoverkaError(Text(f"there are more than {most} tables", f"таблиц больше {most}"), table.where)
    return tables


def _with_label_columns(grid: Grid, header: Header) -> Iterator[tuple[list[Column], list[int]]]:
    """Each block with the columns that number and name its rows: its own, or else those of the first block."""
    heading = grid.rows[header.row]
    figures = sorted(column.index for block in header.blocks for column in block)
    gap_before = {index: range(before + 1, index) for before, index in pairwise([-1, *figures])}
    names = [n for n in range(figures[0], len(heading)) if heading[n].lower() == "name" or names_peaks(heading[n])]
    for block in header.blocks:
        own = gap_before[block[0].index]
        shared = () if any(numbers_rows(heading[n]) for n in own) else gap_before[figures[0]][:8]
        yield block, list(dict.fromkeys([*shared, *own, *(names if len(header.blocks) == 1 else ())]))


def _read_block(grid: Grid, header: Header, block: list[Column], beside: list[int], end: int) -> Iterator[Table]:
    heading = grid.rows[header.row]
    numbering = next((index for index in beside if numbers_rows(heading[index])), None)
    if numbering is not None and not any(
        grid.cell(row, numbering).rstrip(".").isdecimal() for row in range(header.first_data_row, end)
    ):
        numbering = None  # `Sample` may head names as well as numbers
    titles = [[*filter(None, above)] for above in grid.rows[max(0, header.row - 3) : header.row] if any(above)]
    title = titles[-1][0] if titles and len(titles[-1]) == 1 else ""
    table = Table(
        block_name(block) or title or grid.sheet,
        grid.where(header.row, block[0].index),
        {column.key: column.unit or None for column in block},
        labels=(*dict.fromkeys(label for column in block for label in column.labels), title),
        sheet=grid.sheet,
        of_peaks=any(names_peaks(heading[index]) for index in beside),
    )
    summed = False
    for row in range(header.first_data_row, end):
        if len(table.rows) > (most := limits.SERIES_LENGTH):
            message = Text(
                f"a table has at most {most} rows; if this is a signal, look at its header and first points",
                f"в таблице не более {most} строк; если это сигнал, проверьте его заголовок и первые точки",
            )
            raise PoverkaError(message, table.where)
        texts = {column.key: (grid.cell(row, column.index), column.index) for column in block}
        labels = [text for index in beside if (text := grid.cell(row, index))]
        cells = {key: Cell(text, grid.where(row, index)) for key, (text, index) in texts.items() if not is_absent(text)}
        number = grid.cell(row, numbering).rstrip(".") if numbering is not None else ""
        has_figures = any(is_figure(cell.text) or _MARKED.match(cell.text) for cell in cells.values())
        if label := next(filter(footer_statistic, [*labels, *(cell.text for cell in cells.values())]), None):
            summed = True
            _add_footer(table, label, cells)
        elif number.isdecimal() or (has_figures and not (summed and labels and not _continues(table, labels))):
            if summed or _starts_again(table, number):  # another series under the same header
                yield table
                table = replace(table, where=grid.where(row, 0), units=dict(table.units), rows=[], footer={})
                summed = False
            _refuse_split_numbers(grid, header, row)
            names = tuple(text for text in labels if text.rstrip(".") != number)
            stray = not number.isdecimal() and numbering is not None and _is_numbered(grid, header, numbering)
            stray |= not number and any(footer_statistic(text.split()[0]) for text in labels)  # `Среднее по серии`
            if numbering is None and not table.of_peaks:
                above = [(*earlier.names, "")[0] for earlier in table.rows[-3:]]
                stray |= breaks_the_series(above, (*names, "")[0])
            own = number if number.isdecimal() else "" if stray and numbering is not None else str(len(table.rows) + 1)
            table.rows.append(Row(grid.where(row, block[0].index), own, names, cells, stray))
        elif not summed and numbering is None and (all(t for t, _ in texts.values()) or _continues(table, labels)):
            table.rows.append(Row(grid.where(row, block[0].index), str(len(table.rows) + 1), tuple(labels), cells))
    yield table


def _starts_again(table: Table, number: str) -> bool:
    rows = table.rows
    return len(rows) > 1 and not table.of_peaks and rows[0].number == number != rows[-1].number and number.isdecimal()


def _is_numbered(grid: Grid, header: Header, numbering: int) -> bool:
    return grid.cell(header.first_data_row, numbering).rstrip(".").isdecimal()


def _continues(table: Table, labels: list[str]) -> bool:
    """A row named like the injections is one of them, even if it is empty or stands below a summary."""
    return bool(table.rows and labels) and labels[0][:3] in {name[:3] for name in table.rows[0].names}


def _refuse_split_numbers(grid: Grid, header: Header, row: int) -> None:
    if grid.delimiter == "," and any(grid.rows[row][len(grid.rows[header.row]) :]):
        message = Text(
            "the row has more cells than the header; if commas are also decimal marks, export with tabs or `;`",
            "в строке больше ячеек, чем в заголовке; если запятая служит и десятичным знаком, "
            "выгрузите файл с табуляцией или `;`",
        )
        raise PoverkaError(message, grid.where(row, 0))


def _add_footer(table: Table, label: str, cells: dict[str, Cell]) -> None:
    for column, cell in cells.items():
        statistic = footer_statistic(label) or ""
        if not is_figure(cell.text):
            continue
        if statistic == "sd" and "%" in cell.text:
            statistic = "rsd"
        if statistic == "rsd" and "%" in label and "%" not in cell.text:
            cell = cell._replace(text=f"{cell.text} %")
        table.footer.setdefault((statistic, column), cell)


def _finished(table: Table) -> Table:
    table.units = {key: unit for key, unit in table.units.items() if any(key in row.cells for row in table.rows)}
    table.footer = {key: cell for key, cell in table.footer.items() if key[1] in table.units}
    settle_numbers(table)
    for (statistic, column), cell in table.footer.items():
        if statistic == "rsd" and "%" not in cell.text:
            table.footer[statistic, column] = cell._replace(text=_as_percentage(table, column, cell))
    if table.of_peaks:
        # One row an injection may name its peak too: then the names repeat, or the times do not rise.
        times = [time for row in table.rows if "time" in row.cells and (time := magnitude(row.cells["time"]))]
        one_name = len({row.names for row in table.rows}) == 1 and table.rows[0].names
        table.of_peaks = not one_name and all(earlier < later for earlier, later in pairwise(times))
    return table


def _as_percentage(table: Table, column: str, cell: Cell) -> str:
    """Text prints an RSD as a percentage. A bare number in a workbook is a fraction if Chromeleon put it there,
    and a percentage if a person did, so the rows tell which."""
    values = [value for row in table.rows if column in row.cells and (value := magnitude(row.cells[column]))]
    stored = magnitude(cell)
    if isinstance(cell.text, Stored) and stored and len(values) > 1 and (mean := statistics.fmean(values)):
        fraction = statistics.stdev(values) / math.fabs(mean)
        if stored < 10 * fraction or not fraction:
            return f"{stored * 100:.15g} %"
    return f"{cell.text} %"
