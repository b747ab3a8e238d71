"""An audit as an Excel workbook, in which every text is a text cell."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from math import ceil
from pathlib import Path

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from poverka.archive.audited import Audited, Cell
from poverka.archive.outputs.tables import CELL_LENGTH, CHECK_COLUMNS, RECORD_COLUMNS, Column, check_rows, record_row
from poverka.archive.own_files import RESULTS_CATEGORY
from poverka.archive.sifting import PassedOver
from poverka.archive.summary import Summary, passed_over_text
from poverka.common.text import Language, Text, printable, shorten
from poverka.common.version import VERSION

_LINE = 15  # points
SHEET_ROWS = 1_048_576
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


@contextmanager
def workbook(path: Path, summary: Summary, passed_over: PassedOver) -> Iterator[Callable[[Audited], None]]:
    """Give the function that adds a record. Rows wait in temporary files, and go to `path` if the block ends well."""
    language = summary.language
    book = openpyxl.Workbook(write_only=True)
    book.properties.creator, book.properties.category = f"poverka {VERSION}", RESULTS_CATEGORY
    totals = book.create_sheet(Text("Summary", "Итоги")(language))
    records = _Sheet(book, Text("Records", "Записи")(language), RECORD_COLUMNS, language)
    checks = _Sheet(book, Text("Checks", "Проверки")(language), CHECK_COLUMNS, language)

    def add(record: Audited) -> None:
        records.append(record_row(record, language))
        for row in check_rows(record, language):
            checks.append(row)

    try:
        yield add
        _write_totals(totals, summary, passed_over)
        records.finish()
        checks.finish()
    finally:
        for sheet in book.worksheets:
            sheet.close()
    book.save(path)


def _write_totals(sheet: Worksheet, summary: Summary, passed_over: PassedOver) -> None:
    for letter in "BCDEFGHIJKLMN":
        sheet.column_dimensions[letter].width = 19
    sheet.column_dimensions["A"].width = 30
    sheet.row_dimensions[1].height = 2 * _LINE
    _set_page(sheet)
    clauses = [[method, clause, count, title] for method, clause, title, count in summary.by_clause()]
    uncovered = summary.by_uncovered()
    uncovered[0][0] = Text("Method with no rule file", "Методика без файла правил")(summary.language)
    for header, *rows in (_methods_table(summary), summary.by_fact(), clauses, uncovered):
        if rows:
            sheet.append([_heading(sheet, title) for title in header])
            for row in [*rows, []]:
                cells = [_cell(sheet, cell) for cell in row]
                for cell in cells:
                    cell.alignment = Alignment("left")
                sheet.append(cells)
    if summary.copies:
        sheet.append([summary.copies_text()])
    if passed_over:
        sheet.append([_cell(sheet, passed_over_text(passed_over)(summary.language))])
    for name, why in (*passed_over.notable, *passed_over.documents):
        sheet.append([_cell(sheet, f"{name}: {why(summary.language)}")])
    sheet.append([f"poverka {VERSION}"])


def _methods_table(summary: Summary) -> list[list[Cell]]:
    """Total the verdicts and the opinions. The verdicts come first, since formulas may refer to their cells."""
    verdicts, (header, *opinions) = summary.by_method(), summary.by_opinion()
    prefix = Text("protocol", "протокол")(summary.language)
    titles: list[Cell] = [*(f"{prefix} {title}" for title in header[2:-1]), header[-1]]
    added: list[list[Cell]] = [titles, *(row[2:] for row in opinions)]
    return [row + more for row, more in zip(verdicts, added, strict=True)]


class _Sheet:
    """A table that goes on in another sheet when one is full."""

    def __init__(self, book: openpyxl.Workbook, title: str, columns: Sequence[Column], language: Language) -> None:
        self._book, self._title, self._columns, self._language = book, title, columns, language
        self._wraps = any(column.kind == "prose" for column in columns)
        self._alignments = {wrap: Alignment("left", "top", wrap_text=wrap) for wrap in (False, True)}
        self._parts = 0
        self._begin()

    def _begin(self) -> None:
        self._parts += 1
        self._sheet = sheet = self._book.create_sheet(self._title + f" {self._parts}" * (self._parts > 1))
        for number, column in enumerate(self._columns):
            sheet.column_dimensions[chr(ord("A") + number)].width = column.width
        sheet.freeze_panes = "B2"
        _set_page(sheet)
        sheet.row_dimensions[1].height = 2 * _LINE
        sheet.append([_heading(sheet, column.title(self._language)) for column in self._columns])
        self._rows = 1

    def append(self, row: Sequence[Cell]) -> None:
        if self._rows == SHEET_ROWS:
            self.finish()
            self._begin()
        self._rows += 1
        cells = [_cell(self._sheet, value) for value in row]
        for cell, column in zip(cells, self._columns, strict=True):
            if column.kind == "share":
                cell.number_format = "0.0%"
            if self._wraps:
                cell.alignment = self._alignments[column.kind == "prose"]
        if self._wraps:  # LibreOffice does not fit a row to its text by itself
            self._sheet.row_dimensions[self._rows].height = _LINE * min(8, max(map(_lines, row, self._columns)))
        self._sheet.append(cells)
        self._sheet.row_dimensions.pop(self._rows, None)

    def finish(self) -> None:
        self._sheet.auto_filter.ref = f"A1:{chr(ord('A') + len(self._columns) - 1)}{self._rows}"


def _lines(value: Cell, column: Column) -> int:
    wrapped = value.split("\n") if isinstance(value, str) and column.kind == "prose" else ()
    return max(1, sum(ceil(1.15 * len(line) / column.width) for line in wrapped))


def _cell(sheet: Worksheet, value: Cell) -> SheetCell:
    if isinstance(value, str):
        text = shorten(_ESCAPE_LIKE.sub("_x005F_", printable(value)), CELL_LENGTH)
        cell = WriteOnlyCell(sheet, text or None)
        if text.startswith(("=", "+", "-", "@", "#")):
            cell.data_type, cell.quotePrefix = "s", True  # text even after the cell is edited
        return cell
    cell = WriteOnlyCell(sheet)
    cell.value = value
    if isinstance(value, date):
        cell.number_format = "dd.mm.yyyy"
    return cell


def _heading(sheet: Worksheet, title: Cell) -> SheetCell:
    cell = _cell(sheet, title)
    cell.font, cell.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E8EBEF")
    cell.alignment = Alignment(vertical="top", wrap_text=True)
    return cell


def _set_page(sheet: Worksheet) -> None:
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
