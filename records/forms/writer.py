"""Draws the laid-out form as an XLSX workbook."""

import io
import math
import re
import textwrap
import zipfile
from collections import defaultdict
from typing import Any, get_args

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import Outline, PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from poverka.common.text import Language, printable
from poverka.engine.compile.method import Method
from poverka.engine.inputs.blank import Blank
from poverka.records.forms import words
from poverka.records.forms.keys import Key
from poverka.records.forms.layout import WIDTH, Cell, Layout, Page, Row, Style

_FIRST = 2  # the column of the labels; the one before it holds the keys
_LABEL_WIDTH, _NARROW_LABEL_WIDTH, _CELL_WIDTH = 54, 18, 16
_LINE = Side("thin", color="A6A6A6")
_GREY = "595959"
_FONTS: dict[str, dict[str, Any]] = {
    "title": {"size": 14, "bold": True},
    "section": {"bold": True, "color": "FFFFFF"},
    "heading": {"bold": True, "size": 10},
    **{style: {"color": _GREY} for style in ("note", "minor", "hint", "number")},
}
_FILLS = {"section": "44546A", "heading": "E7E6E6", "due": "FFF9DB", "unit": "DDEBF7"}
_BOXED = ("heading", "due", "optional", "unit")
_ALIGNED: dict[str, Any] = {"heading": "center", "hint": "center", "unit": "center", "number": "right"}
_NO_WARNING = b'<ignoredErrors><ignoredError sqref="A1:Z9999" numberStoredAsText="1"/></ignoredErrors></worksheet>'


def write_form(method: Method, top: Blank, language: Language) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "poverka"
    for style in get_args(Style):
        book.add_named_style(_style(style))
    pages = Layout(method, language).pages(top)
    names = words.distinct([re.sub(r"[][\\/*?:']", " ", printable(page.name))[:26].strip() or "-" for page in pages])
    for name, page in zip(names, pages, strict=True):
        _draw(book.create_sheet(name), page, language)
    book.save(buffer := io.BytesIO())
    return _without_warnings(buffer)


def _style(name: Style) -> NamedStyle:
    # As text, 0412, 3.10 and 0,610 keep their zeros, and 21.5 does not become the 21st of May.
    style = NamedStyle(f"form {name}", number_format="@")
    style.font = Font(**{"name": "Calibri", "size": 11, **_FONTS.get(name, {})})
    indent = int(name in ("number", "due", "optional"))  # or a row's number runs into its first figure
    style.alignment = Alignment(_ALIGNED.get(name, "left"), "center", wrap_text=True, indent=indent)
    if name in _FILLS:
        style.fill = PatternFill("solid", _FILLS[name])
    if name in _BOXED:
        style.border = Border(_LINE, _LINE, _LINE, _LINE)
    return style


def _draw(sheet: Worksheet, page: Page, language: Language) -> None:
    rows = [*page.rows, Row(Key(), [])]
    if page.folded:
        text = words.FOLDED(language)
        rows += [Row(Key(labels=(text,)), [Cell("heading", text, WIDTH)]), *page.folded, Row(Key(), [])]
    across = max(sum(cell.span for cell in row.cells) for row in rows)
    labelled = any(row.key and row.key.role == "field" for row in rows)
    widths = [_LABEL_WIDTH if labelled else _NARROW_LABEL_WIDTH, *[_CELL_WIDTH] * (across - 1)]
    for column, width in enumerate(widths, _FIRST):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.column_dimensions["A"].hidden = True
    lists: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for number, row in enumerate(rows, 1):
        if row.key:
            sheet.cell(number, 1, printable(str(row.key)))
        column, lines = _FIRST, 1
        for cell in row.cells:
            _draw_cell(sheet, number, column, cell, language)
            lists[cell.choices].append(f"{get_column_letter(column)}{number}")
            room = sum(widths[column - _FIRST :][: cell.span]) * (0.7 if cell.style == "title" else 1)
            lines = max(lines, _lines(cell.text, room))
            column += cell.span
        # A spreadsheet does not fit a row to a merged cell by itself.
        line = 24 if row.cells and row.cells[0].style == "title" else 14
        sheet.row_dimensions[number].height = lines * line + 4 if row.cells else 8
    if page.folded:
        sheet.sheet_properties.outlinePr = Outline(summaryBelow=False)
        sheet.row_dimensions.group(len(page.rows) + 3, len(rows), hidden=True)
        sheet.row_dimensions[len(page.rows) + 2].collapsed = True
    for choices, places in lists.items():
        if choices and len(listed := printable(",".join(choices))) <= words.LIST_LENGTH:
            # It only offers: whatever else is typed is for `check` to judge.
            sheet.add_data_validation(DataValidation("list", f'"{listed}"', allow_blank=True, sqref=" ".join(places)))
    sheet.sheet_view.showGridLines = False
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = "B1"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = sheet.page_margins.bottom = 0.5
    sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, 9  # A4


def _lines(text: str, room: float) -> int:
    return max(1, len(textwrap.wrap(text, math.floor(room) - 1)))


def _draw_cell(sheet: Worksheet, row: int, column: int, cell: Cell, language: Language) -> None:
    drawn = sheet.cell(row, column)
    if cell.text:
        drawn.value = printable(cell.text)
        drawn.data_type = "s"  # a title from a rule file is never a formula
    drawn.style = f"form {cell.style}"
    if cell.is_date:
        drawn.number_format = "dd.mm.yyyy" if language == "ru" else "yyyy-mm-dd"
    if cell.span > 1:
        sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + cell.span - 1)


def _without_warnings(saved: io.BytesIO) -> bytes:
    """Stop Excel from offering to convert each number typed as text. openpyxl cannot switch that off."""
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</worksheet>", _NO_WARNING))
    return buffer.getvalue()
