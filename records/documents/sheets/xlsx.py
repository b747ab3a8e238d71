"""Reads XLSX as it prints: the saved values in their formats, with merges, marks and print areas."""

import math
from datetime import datetime, timedelta
from itertools import product
from typing import NamedTuple

from poverka.common import limits
from poverka.common.document import Document, Run
from poverka.common.text import shorten
from poverka.records.documents.flow import PLAIN, Style, Unread, styled
from poverka.records.documents.package import Element, Package, local_name, part_of_kind
from poverka.records.documents.refusals import NO_SAVED_VALUE, TOO_MANY_CELLS, TOO_MANY_PAGES, error_value, refuse_past
from poverka.records.documents.sheets.cell_text import (
    CellFormat,
    cost,
    margin_lines,
    number_runs,
    text_runs,
    truth_runs,
)
from poverka.records.documents.sheets.number_formats import BUILT_IN
from poverka.records.documents.sheets.references import LAST_COLUMN, Formula, Position, area
from poverka.records.documents.sheets.worksheet import Worksheet, named_print_areas, printed_workbook
from poverka.records.documents.sheets.xlsx_drawings import floating_objects
from poverka.records.documents.symbols import symbol_font
from poverka.records.workbook.sheets import column_index, epoch, unescaped

_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_TRUE = ("1", "true")


class _Piece(NamedTuple):
    text: str
    style: Style | None  # None takes the cell's


def read_xlsx(package: Package, part: str, file: str) -> Document:
    book, links = package.tree(part), package.links(part)
    entries = book.findall("{*}sheets/*")
    refuse_past(limits.DOCUMENT_PAGES, len(entries), TOO_MANY_PAGES)
    reader = _Reader(package, book, part_of_kind(links, "styles"), part_of_kind(links, "sharedStrings"))
    sheets = [Worksheet(one.get("name", ""), one.get("state", "visible") != "visible") for one in entries]
    for sheet, entry in zip(sheets, entries, strict=True):
        link = links.get(entry.get(_LINK, ""))
        if link and link.kind == "worksheet":
            reader.fill(sheet, link.part)
        else:
            sheet.hidden = True  # a chart or a macro
    names = {}
    for name in book.iterfind("{*}definedNames/*"):
        owner = sheets[int(index)].name if (index := name.get("localSheetId")) else ""
        names[owner, name.get("name", "").removeprefix("_xlnm.")] = Formula(name.text or "")
    for sheet in sheets:
        sheet.print_areas = named_print_areas(
            names.get((sheet.name, "Print_Area")), names.get((sheet.name, "Print_Titles"))
        )
    return printed_workbook(sheets, names, file)


class _Reader:
    def __init__(self, package: Package, book: Element, styles: str | None, strings: str | None) -> None:
        self._package = package
        self._epoch = epoch(any(one.get("date1904") in _TRUE for one in book.iterfind("{*}workbookPr")))
        self._formats = _formats(package.tree(styles)) if styles and styles in package else {}
        self._strings = list(package.tree(strings)) if strings and strings in package else []
        self._pieces: dict[int, list[_Piece]] = {}
        self._count = 0
        self._awaits_calculation = any(one.get("fullCalcOnLoad") in _TRUE for one in book.iterfind("{*}calcPr"))

    def fill(self, sheet: Worksheet, part: str) -> None:
        root = self._package.tree(part)
        shows_zeros = all(view.get("showZeros", "1") in _TRUE for view in root.iterfind("{*}sheetViews/*"))
        shared: dict[str | None, tuple[str, Position]] = {}
        index = -1
        for row in root.iterfind("{*}sheetData/*"):
            index, column = int(row.get("r") or index + 2) - 1, -1
            if _is_hidden(row, "ht"):
                sheet.hidden_rows.add(index)
            for cell in row:
                column = column_index(place.rstrip("0123456789")) if (place := cell.get("r")) else column + 1
                if len(cell):
                    inside = {local_name(child): child for child in cell}
                    sheet.cells[index, column] = self._content(cell, inside, shows_zeros)
                    self._spend(cost(sheet.cells[index, column]))
                    if "f" in inside:
                        self._formula(sheet, (index, column), inside["f"], shared)
        if self._awaits_calculation and _formulas_are_zeros(root):
            sheet.cells |= dict.fromkeys(sheet.formulas, Unread(NO_SAVED_VALUE))
        for columns in root.iterfind("{*}cols/*"):
            if _is_hidden(columns, "width"):
                hidden = range(max(0, int(columns.get("min", "1")) - 1), min(int(columns.get("max", "0")), LAST_COLUMN))
                sheet.hidden_columns.update(hidden)
                self._spend(len(hidden) // 100)
        sheet.merged = [area(one.get("ref", "")) for one in root.iterfind("{*}mergeCells/*")]
        if not sheet.hidden:
            sheet.header, sheet.footer = _margin(root, "Header"), _margin(root, "Footer")
            sheet.floating = floating_objects(self._package, part, root)

    def _spend(self, cells: int) -> None:
        self._count += cells
        refuse_past(limits.DOCUMENT_CELLS, self._count, TOO_MANY_CELLS)

    def _formula(
        self, sheet: Worksheet, at: Position, formula: Element, shared: dict[str | None, tuple[str, Position]]
    ) -> None:
        text, origin = formula.text or "", at
        if formula.get("t") == "shared":
            text, origin = shared.setdefault(formula.get("si"), (text, at))
        sheet.formulas[at] = Formula(text, (at[0] - origin[0], at[1] - origin[1]))
        if formula.get("t") == "array" and (filled := formula.get("ref")):
            top, left, bottom, right = area(filled)
            self._spend((bottom - top + 1) * (right - left + 1) // 2)
            sheet.formulas |= dict.fromkeys(product(range(top, bottom + 1), range(left, right + 1)), Formula(text))

    def _content(self, cell: Element, inside: dict[str, Element], shows_zeros: bool) -> list[Run] | Unread:
        look = self._formats.get(cell.get("s", "0"), CellFormat())
        kind, value = cell.get("t", "n"), inside["v"].text if "v" in inside else None
        if "is" in inside:
            return _rich(_pieces(inside["is"]), look)
        if not value:
            return Unread(NO_SAVED_VALUE) if "f" in inside and not (kind == "str" and "v" in inside) else []
        match kind:
            case "s":
                if (index := int(value)) not in self._pieces:
                    self._pieces[index] = _pieces(self._strings[index])
                self._spend(len(self._pieces[index]) // 10)
                return _rich(self._pieces[index], look)
            case "e":
                return Unread(error_value(shorten(value)))
            case "b":
                return truth_runs(value in _TRUE, look)
            case "d":
                days = (datetime.fromisoformat(value).replace(tzinfo=None) - self._epoch) / timedelta(days=1)
                return number_runs(days, look if look.code else look._replace(code=BUILT_IN[14]), self._epoch)
            case "n":
                if not math.isfinite(number := float(value)):
                    return Unread(error_value(shorten(value)))
                return number_runs(number, look, self._epoch) if number or shows_zeros else []
        return _rich([_Piece(unescaped(value), None)], look)


def _formulas_are_zeros(sheet: Element) -> bool:
    """Programs that write a workbook without calculating it save 0 for every formula."""
    cells = (formula.getparent() for formula in sheet.iterfind("{*}sheetData/*/*/{*}f"))
    return all(cell.findtext("{*}v") == "0" for cell in cells)


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or float(line.get(size) or 1) == 0


def _margin(sheet: Element, kind: str) -> list[list[Run]]:
    margins = sheet.find("{*}headerFooter")
    if margins is None:
        return []
    switches = {"first": margins.get("differentFirst"), "odd": "1", "even": margins.get("differentOddEven")}
    codes = [margins.findtext(f"{{*}}{pages}{kind}") or "" for pages, switch in switches.items() if switch in _TRUE]
    return [line for code in dict.fromkeys(codes) for line in margin_lines(unescaped(code))]


def _formats(styles: Element) -> dict[str, CellFormat]:
    codes = BUILT_IN | {
        int(one.get("numFmtId", "0")): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/*")
    }
    fonts = dict(enumerate(map(_font, styles.iterfind("{*}fonts/*"))))
    return {
        str(index): CellFormat(
            codes.get(int(one.get("numFmtId", "0")), ""), fonts.get(int(one.get("fontId", "0")), PLAIN)
        )
        for index, one in enumerate(styles.iterfind("{*}cellXfs/*"))
    }


def _font(font: Element) -> Style:
    marks = {local_name(one): one.get("val", "1") for one in font}
    return Style(
        raised=marks.get("vertAlign") == "superscript",
        lowered=marks.get("vertAlign") == "subscript",
        struck=marks.get("strike") in _TRUE,
        underlined=marks.get("u", "none") != "none",
        font=symbol_font(marks.get("name") or marks.get("rFont")),
    )


def _pieces(holder: Element) -> list[_Piece]:
    pieces = []
    for child in holder:
        if (name := local_name(child)) == "t":
            pieces.append(_Piece(unescaped(child.text or ""), None))
        elif name == "r":
            font = child.find("{*}rPr")
            pieces.append(_Piece(unescaped(child.findtext("{*}t") or ""), None if font is None else _font(font)))
    return pieces


def _rich(pieces: list[_Piece], look: CellFormat) -> list[Run]:
    return text_runs([run for text, style in pieces for run in styled(text, style or look.style)], look)
