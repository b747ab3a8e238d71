"""Recognise a data file by its content, and hand it to the reader of its format."""

from dataclasses import replace

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text
from poverka.records.exports import chemstation, shimadzu
from poverka.records.exports.blocks import Header
from poverka.records.exports.columns import read_columns
from poverka.records.exports.grids import DELIMITERS, Grid, text_grid, too_large
from poverka.records.exports.headers import ColumnFinder, peak_column
from poverka.records.exports.model import Export, Table
from poverka.records.exports.tables import find_headers, read_tables
from poverka.records.text.decoding import decode
from poverka.records.workbook.sheets import Stored
from poverka.records.workbook.workbooks import is_workbook, read_workbook


def read_export(data: bytes, file: str, find: ColumnFinder = peak_column) -> Export:
    """Read a data file's signals and tables. `find` gives the column that a heading names, if any."""
    if data.startswith((b"CDF\x01", b"CDF\x02")):
        from poverka.records.exports.andi import read_andi

        export = read_andi(data, file)
    elif data.startswith((b"\x89HDF", b"CDF\x05")):
        message = Text(
            "only classic netCDF is read, which is what ANDI/AIA export writes",
            "читается только классический netCDF, который даёт экспорт ANDI/AIA",
        )
        raise PoverkaError(message, Location(file))
    elif is_workbook(data):
        export = _read_sheets(data, file, find)
    else:
        export = _read_text(decode(data, file), file, find)
    if not export.traces and not export.tables:
        message = Text(
            "found neither a signal (columns of time and value) nor a table with a header such as `time` or `area`",
            "не найдены ни сигнал (столбцы времени и значений), ни таблица с известным заголовком, "
            "например `время` или `площадь`",
        )
        raise PoverkaError(message, Location(file))
    return export


def _read_text(text: str, file: str, find: ColumnFinder) -> Export:
    if shimadzu.is_shimadzu(text):
        return shimadzu.read_shimadzu(text, file)
    if tables := chemstation.read_report(text, file) or chemstation.read_report_csv(text, file):
        return Export("Agilent ChemStation", [], tables)
    if export := read_columns(text, file, find):
        return export
    grids = [text_grid(text, delimiter, file) for delimiter in DELIMITERS if delimiter in text or delimiter == "\t"]
    return Export("table in text", [], _tables(grids, find))


def _read_sheets(data: bytes, file: str, find: ColumnFinder) -> Export:
    export = Export("workbook", [], [])
    for sheet in read_workbook(data, file):
        if sheet.hidden:  # what the auditor cannot see must not decide
            continue
        rows = [[cell if isinstance(cell, Stored) else " ".join(cell.split()) for cell in row] for row in sheet.rows]
        if signal := read_columns("\n".join("\t".join(row).lstrip("\t") for row in rows), file, find):
            export.traces.extend(replace(trace, sheet=sheet.name) for trace in signal.traces)
        elif sum(map(len, rows)) > limits.TABLE_CELLS:
            raise too_large(sheet.where(0, 0))
        else:
            export.tables.extend(_tables([Grid(rows, sheet.where, sheet.name)], find))
    return export


def _tables(grids: list[Grid], find: ColumnFinder) -> list[Table]:
    """Read tables by the way of cutting the text that shows most columns. Injections may run left to right."""
    for turned in (False, True):
        if turned:
            grids = [
                g.transposed() for g in grids if len(g.rows) * max(map(len, g.rows), default=0) < limits.SERIES_LENGTH
            ]
        found = [(grid, find_headers(grid, find)) for grid in grids]
        if found and (tables := read_tables(*max(found, key=lambda pair: _most_columns(pair[1])))):
            return tables
    return []


def _most_columns(headers: list[Header]) -> int:
    return max((sum(map(len, header.blocks)) for header in headers), default=0)
