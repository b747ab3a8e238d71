"""Reads the binary files of Excel 5 to 2003 as they print."""

import io
import math
from datetime import datetime

import xlrd

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.document import Document, Run
from poverka.records.documents.flow import PLAIN, Style, Unread
from poverka.records.documents.refusals import PROTECTED, TOO_MANY_CELLS, TOO_MANY_PAGES, error_value, refuse_past
from poverka.records.documents.sheets.cell_text import CellFormat, cost, marked_runs, number_runs, text_runs, truth_runs
from poverka.records.documents.sheets.number_formats import BUILT_IN
from poverka.records.documents.sheets.references import Area, Position
from poverka.records.documents.sheets.worksheet import Worksheet, named_print_areas, printed_workbook
from poverka.records.documents.sheets.xls_records import BookRecords
from poverka.records.documents.symbols import symbol_font
from poverka.records.workbook.sheets import epoch

_BLANKS_FOR_A_CELL = 25  # xlrd keeps every blank to the left of a cell, which costs far less than a filled one
_DATE_FORMATS = (14, 15, 16, 17, 22)  # their codes depend on the computer's language


def read_xls(stream: bytes, file: str) -> Document:
    """`stream` is the workbook taken out of its compound file."""
    records = BookRecords(stream)
    if records.protected:
        raise PoverkaError(PROTECTED)
    refuse_past(limits.DOCUMENT_PAGES, len(records.sheet_starts), TOO_MANY_PAGES)
    refuse_past(limits.DOCUMENT_CELLS, records.extent // _BLANKS_FOR_A_CELL, TOO_MANY_CELLS)
    book = xlrd.open_workbook(
        file_contents=records.for_xlrd(),
        logfile=io.StringIO(),
        formatting_info=True,
        ragged_rows=True,
        encoding_override=None if records.has_code_page else "cp1251",
    )
    fonts = dict(enumerate(map(_style, book.font_list)))
    codes = BUILT_IN | {key: one.format_str for key, one in book.format_map.items() if one.format_str}
    codes |= {key: BUILT_IN[key] for key in _DATE_FORMATS}
    formats = [CellFormat(codes.get(one.format_key, ""), fonts.get(one.font_index, PLAIN)) for one in book.xf_list]
    names, sheets, filled = records.defined_names(), [], 0
    for source in book.sheets():
        sheet = Worksheet(source.name, source.visibility != 0)
        sheet.merged = [Area(top, left, bottom - 1, right - 1) for top, bottom, left, right in source.merged_cells]
        sheet.hidden_rows = {row for row, about in source.rowinfo_map.items() if about.hidden or not about.height}
        sheet.hidden_columns = {
            column for column, about in source.colinfo_map.items() if about.hidden or not about.width
        }
        sheet.print_areas = named_print_areas(
            names.get((sheet.name, "Print_Area")), names.get((sheet.name, "Print_Titles"))
        )
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    sheet.cells[row, column] = _content(source, (row, column), formats, fonts, epoch(book.datemode))
                    filled += cost(sheet.cells[row, column])
                    refuse_past(limits.DOCUMENT_CELLS, filled, TOO_MANY_CELLS)
        records.complete(sheet, fonts)
        sheets.append(sheet)
    return printed_workbook(sheets, names, file)


def _style(font: xlrd.formatting.Font) -> Style:
    raised, lowered = font.escapement == 1, font.escapement == 2
    return Style(raised, lowered, bool(font.struck_out), bool(font.underline_type), font=symbol_font(font.name))


def _content(
    source: xlrd.sheet.Sheet, at: Position, formats: list[CellFormat], fonts: dict[int, Style], first_day: datetime
) -> list[Run] | Unread:
    cell = source.cell(*at)
    look = formats[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_TEXT:
        changes = [(start, fonts.get(font, PLAIN)) for start, font in source.rich_text_runlist_map.get(at, ())]
        return text_runs(marked_runs(cell.value, look.style, changes), look)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return truth_runs(bool(cell.value), look)
    if cell.ctype == xlrd.XL_CELL_ERROR or not math.isfinite(cell.value):
        return Unread(error_value(xlrd.error_text_from_code.get(cell.value, "#NUM!")))
    return number_runs(cell.value, look, first_day) if cell.value or source.show_zero_values else []
