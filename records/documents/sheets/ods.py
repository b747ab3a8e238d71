"""Reads ODS as it prints. The file keeps each cell's text as it was shown, in the language of whoever saved it."""

import re
from datetime import datetime
from itertools import product

from poverka.common import limits
from poverka.common.document import Document, Run
from poverka.common.text import shorten
from poverka.records.documents.flow import PLAIN, Item, Style, Unread, styled
from poverka.records.documents.opendocument import OpenDocument, attributes, count, formatted, table_lines
from poverka.records.documents.package import Element, Package
from poverka.records.documents.pagination import lines
from poverka.records.documents.refusals import NO_SAVED_VALUE, TOO_MANY_CELLS, error_value, refuse_past
from poverka.records.documents.sheets.cell_text import cost, worded
from poverka.records.documents.sheets.number_formats import general
from poverka.records.documents.sheets.references import LAST_COLUMN, Area, Formula, Position, sources
from poverka.records.documents.sheets.worksheet import Floating, Worksheet, printed_workbook

_SHEET = r"\$?(?:'(?:[^']|''){1,300}'|[^.:\s'\[\]]{0,99})"
_ADDRESS = re.compile(rf"({_SHEET})\.([$A-Z0-9]+)(?::({_SHEET})\.([$A-Z0-9]+))?")
_ERROR = re.compile(r"#[A-ZА-Я/0]+[!?]|#N/A|#Н/Д|(?:Err|Ошибка):[0-9]+")


def read_ods(package: Package, file: str) -> Document:
    document = OpenDocument(package)
    reader = _Reader(document)
    sheets, names = [], _names(document.body, "")
    for table in document.body.iterchildren("{*}table"):
        sheets.append(reader.sheet(table))
        names |= _names(table, sheets[-1].name)
    return printed_workbook(sheets, names, file)


class _Reader:
    def __init__(self, document: OpenDocument) -> None:
        self._document = document
        self._count = 0

    def sheet(self, table: Element) -> Worksheet:
        found = attributes(table)
        properties = self._document.properties("table", found.get("style-name"))
        sheet = Worksheet(found.get("name", ""), properties.get("display") == "false")
        sheet.print_areas = [one for _, one in sources(Formula(_addresses(found.get("print-ranges", "")))).areas]
        column_styles: list[str | None] = []
        for column in table_lines(table, "column"):
            about, start = attributes(column), len(column_styles)
            repeats = min(count(about, "number-columns-repeated"), LAST_COLUMN + 1 - start)
            column_styles += [about.get("default-cell-style-name")] * repeats
            if about.get("visibility", "visible") != "visible":
                sheet.hidden_columns.update(range(start, start + repeats))
            self._spend(repeats // 100)
        index, hidden = 0, []
        for row in table_lines(table, "row"):
            about = attributes(row)
            rows = range(index, index := index + count(about, "number-rows-repeated"))
            if about.get("visibility", "visible") != "visible":
                hidden.append(rows)
            self._row(sheet, row, rows, column_styles)
        last = max((row for row, _ in sheet.cells), default=0) + 1000  # a merged cell may reach below it
        for rows in hidden:
            self._spend(len(range(rows.start, min(rows.stop, last))) // 10)
            sheet.hidden_rows.update(range(rows.start, min(rows.stop, last)))
        corner = sheet.print_areas[0][:2] if sheet.print_areas else (0, 0)
        for shape in table.iterfind("{*}shapes/*"):  # these are tied to no cell
            sheet.floating += _floating(self._document.drawing(shape), corner)
        master = properties.get("master-page-name")
        sheet.header, sheet.footer = (self._margin(master, kind) for kind in ("header", "footer"))
        return sheet

    def _margin(self, master: str | None, kind: str) -> list[list[Run]]:
        return [runs for margin in self._document.margins(master, kind) for runs in worded(margin)]

    def _spend(self, cells: int) -> None:
        self._count += cells
        refuse_past(limits.DOCUMENT_CELLS, self._count, TOO_MANY_CELLS)

    def _row(self, sheet: Worksheet, row: Element, rows: range, column_styles: list[str | None]) -> None:
        index = 0
        for cell in row:
            found = attributes(cell)
            columns = range(index, index := index + count(found, "number-columns-repeated"))
            height, width = count(found, "number-rows-spanned"), count(found, "number-columns-spanned")
            if not len(cell) and "value-type" not in found and "formula" not in found and height * width == 1:
                continue
            for shape in cell:
                if ":drawing:" in shape.tag:
                    sheet.floating += _floating(self._document.drawing(shape), (rows[0], columns[0]))
            inherited = column_styles[columns[0]] if columns[0] < len(column_styles) else None
            properties = self._document.properties("table-cell", found.get("style-name", inherited))
            unprinted = properties.get("print-content") == "false"
            content = [] if unprinted else self._content(cell, found, formatted(PLAIN, properties))
            self._spend(len(rows) * len(columns) * cost(content))
            for top, left in product(rows, columns):
                sheet.cells[top, left] = content
                if height * width > 1:
                    sheet.merged.append(Area(top, left, top + height - 1, left + width - 1))
                if "formula" in found:
                    self._formula(sheet, (top, left), found)

    def _formula(self, sheet: Worksheet, at: Position, found: dict[str, str]) -> None:
        height, width = count(found, "number-matrix-rows-spanned"), count(found, "number-matrix-columns-spanned")
        self._spend(height * width - 1 + len(found["formula"]) // 1000)
        filled = product(range(at[0], at[0] + height), range(at[1], at[1] + width))
        sheet.formulas |= dict.fromkeys(filled, _formula(found["formula"]))

    def _content(self, cell: Element, found: dict[str, str], style: Style) -> list[Run] | Unread:
        paragraphs = cell.findall("{*}p")
        runs = lines(self._document.content(paragraphs, style))
        text, kind = "".join(run.text for run in runs), found.get("value-type")
        if kind == "error" or ("formula" in found and _ERROR.fullmatch(text)):
            return Unread(error_value(shorten(text)))
        if "formula" in found and not paragraphs and not found.keys() & {"value", "string-value", "date-value"}:
            return Unread(NO_SAVED_VALUE)
        if kind == "date" and (not paragraphs or len(re.findall(r"\w+", text)) > 2):
            moment = datetime.fromisoformat(found["date-value"])
            return styled(f"{moment:%d.%m.%Y %H:%M}" if ":" in text else f"{moment:%d.%m.%Y}", style)
        if kind in ("float", "percentage", "currency") and "value" in found:
            number = float(found["value"])
            return styled(_with_comma(text, number) if paragraphs else general(number), style)
        return runs if paragraphs else styled(found.get("string-value", ""), style)


def _floating(items: list[Item], position: Position) -> list[Floating]:
    return [Floating(position, lines(items)), *(Floating(position, one) for one in items if isinstance(one, Unread))]


def _with_comma(text: str, number: float) -> str:
    """A shown number with a decimal comma. Its value tells a mark of thousands from a decimal one."""

    def respelt(figure: re.Match[str]) -> str:
        groups = re.split("[.,]", figure[0])
        as_whole = float("".join(groups))
        is_mantissa = text[figure.end() :].startswith(("E", "e"))
        is_whole = len(groups[-1]) == 3 and abs(as_whole - abs(number)) <= 0.5 < as_whole and not is_mantissa
        return "\xa0".join(groups) if is_whole else "\xa0".join(groups[:-1]) + "," + groups[-1]

    return re.sub(r"(?<![0-9])[0-9]{1,40}(?:[.,][0-9]{1,40}){1,9}", respelt, text, count=1)


def _addresses(text: str) -> str:
    """`$Sheet.A1:.B2` as Excel writes it."""

    def respelt(address: re.Match[str]) -> str:
        sheets = dict.fromkeys(one.lstrip("$").strip("'") for one in (address[1], address[3]) if one)
        cells = ":".join(filter(None, (address[2], address[4])))
        return f"'{':'.join(sheets)}'!{cells}" if sheets else cells

    return _ADDRESS.sub(respelt, text)


def _formula(text: str) -> Formula:
    return Formula(re.sub(r'"[^"]*"|\[([^][]*)\]', lambda one: _addresses(one[1]) if one[1] else one[0], text))


def _names(holder: Element, sheet: str) -> dict[tuple[str, str], Formula]:
    return {
        (sheet, one.get("name", "")): _formula(one.get("expression") or f"[{one.get('cell-range-address', '')}]")
        for one in map(attributes, holder.iterfind("{*}named-expressions/*"))
    }
