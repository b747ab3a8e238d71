"""A document as DOCX, in named styles, so that a laboratory can restyle it at once."""

from collections.abc import Sequence
from datetime import UTC, datetime
from io import BytesIO
from typing import NamedTuple

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT as VERTICAL
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.enum.text import WD_TAB_ALIGNMENT as TAB
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt
from docx.table import Table as WordTable
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph as WordParagraph

from poverka.common.text import printable
from poverka.reports.documents.model import Block, Document, Fields, Paragraph, Signature, Table

_WIDTH = 175  # mm between the margins
_LABEL = 0.42  # the share of it that a field's label takes


class _Style(NamedTuple):
    size: int  # points, as are the spaces
    space_before: int
    space_after: int
    bold: bool = False
    alignment: ALIGN = ALIGN.LEFT
    keep_with_next: bool = False


class _Stop(NamedTuple):
    """A tab stop, and the text that follows it."""

    place: float  # a share of the width
    alignment: TAB = TAB.LEFT
    text: str = ""
    underlined: bool = False  # the way to it, and its text


_STYLES = {
    "title": _Style(14, 10, 8, bold=True, alignment=ALIGN.CENTER, keep_with_next=True),
    "subtitle": _Style(11, 0, 0, alignment=ALIGN.CENTER, keep_with_next=True),
    "heading": _Style(11, 10, 4, bold=True, keep_with_next=True),
    "caption": _Style(11, 5, 3, keep_with_next=True),
    "text": _Style(11, 3, 3),
    "strong": _Style(11, 5, 3, bold=True),
    "item": _Style(11, 0, 2),
    "note": _Style(9, 2, 2),
    "field": _Style(11, 2, 0),
    "cell": _Style(10, 1, 1, alignment=ALIGN.CENTER),
    "gap": _Style(6, 0, 0),
}


def write(document: Document) -> bytes:
    writer = _Writer(document)
    for block in document.blocks:
        writer.add(block)
    writer.keep = True
    for block in document.closing:
        writer.add(block)
    content = BytesIO()
    writer.file.save(content)
    return content.getvalue()


def _element(tag: str, **attributes: str) -> BaseOxmlElement:
    element: BaseOxmlElement = OxmlElement(f"w:{tag}", {qn(f"w:{key}"): value for key, value in attributes.items()})
    return element


class _Writer:
    def __init__(self, document: Document) -> None:
        self.file = docx.Document()
        self.keep = False
        properties = self.file.core_properties
        properties.title, properties.author, properties.comments = printable(document.title)[:255], "", ""
        properties.created = properties.modified = datetime.now(UTC)
        normal = self.file.styles["Normal"]
        normal.font.name, normal.paragraph_format.line_spacing = "Times New Roman", 1
        normal.element.rPr.append(_element("lang", val={"en": "en-GB", "ru": "ru-RU"}[document.language]))
        self.styles = {}
        for kind, look in _STYLES.items():
            style = self.styles[kind] = self.file.styles.add_style(f"Poverka {kind}", WD_STYLE_TYPE.PARAGRAPH)
            style.base_style = normal
            style.font.size, style.font.bold = Pt(look.size), look.bold
            layout = style.paragraph_format
            layout.alignment, layout.keep_with_next = look.alignment, look.keep_with_next
            layout.space_before, layout.space_after = Pt(look.space_before), Pt(look.space_after)
        item = self.styles["item"].paragraph_format
        item.left_indent, item.first_line_indent = Mm(5), Mm(-5)
        self._page(document.footer)

    def _page(self, footer: str) -> None:
        section = self.file.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin, section.right_margin = Mm(20), Mm(15)
        section.top_margin, section.bottom_margin, section.footer_distance = Mm(15), Mm(20), Mm(10)
        line = section.footer.paragraphs[0]
        line.style, line.alignment = self.styles["note"], ALIGN.RIGHT
        for before, code in ((f"{printable(footer)} · ", "PAGE"), (" / ", "NUMPAGES")):
            line.add_run(before)
            number = _element("fldSimple", instr=code)
            number.append(line.add_run("1")._r)
            line._p.append(number)

    def add(self, block: Block) -> None:
        if isinstance(block, Paragraph):
            self._paragraph("–\t" * (block.kind == "item") + block.text, block.kind)
        elif isinstance(block, Signature):
            self._signature(block)
        elif isinstance(block, Table):
            self._table(block)
        elif self.keep:
            self._closing_fields(block)
        else:
            self._fields(block)

    def _paragraph(self, text: str, kind: str) -> WordParagraph:
        paragraph = self.file.add_paragraph(printable(text), self.styles[kind])
        paragraph.paragraph_format.keep_with_next = self.keep or None
        return paragraph

    def _grid(self, widths: Sequence[float], style: str | None = None) -> WordTable:
        table: WordTable = self.file.add_table(0, len(widths), style)
        table.autofit = False
        self._paragraph("", "gap")  # Word joins tables that touch
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(_WIDTH * width)
        return table

    def _row(self, table: WordTable) -> _Row:
        row: _Row = table.add_row()  # type: ignore[no-untyped-call]
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
        return row

    def _fill(
        self, cell: _Cell, text: str, kind: str, align: ALIGN | None = None, bold: bool = False, keep: bool = False
    ) -> None:
        paragraph = cell.paragraphs[0]
        paragraph._p.style, paragraph.alignment = self.styles[kind].style_id, align
        paragraph.paragraph_format.keep_with_next = keep or None
        paragraph.add_run(printable(text)).bold = bold or None

    @staticmethod
    def _underline(cell: _Cell) -> None:
        borders = _element("tcBorders")
        borders.append(_element("bottom", val="single", sz="4", color="808080"))
        cell._tc.get_or_add_tcPr().append(borders)

    def _fields(self, block: Fields) -> None:
        table = self._grid((_LABEL, 1 - _LABEL))
        for line in block.lines:
            cells = self._row(table).cells
            self._underline(cells[1])
            for cell, text in zip(cells, line, strict=True):
                self._fill(cell, text, "field")

    def _table(self, block: Table) -> None:
        table = self._grid(block.widths, "Table Grid")
        header = self._row(table)
        header._tr.get_or_add_trPr().append(_element("tblHeader"))
        for cell, text in zip(header.cells, block.header, strict=True):
            self._fill(cell, text, "cell", keep=True)
            cell.vertical_alignment = VERTICAL.CENTER
        for number, row in enumerate(block.rows, 1):
            cells = self._row(table).cells
            if len(row.cells) < len(cells):
                self._fill(cells[0].merge(cells[-1]), row.cells[0], "cell", ALIGN.LEFT, keep=True)
                cells[0].paragraphs[0].runs[0].italic = True
                continue
            keep = block.whole and number < len(block.rows)
            for cell, text, left in zip(cells, row.cells, block.left, strict=True):
                self._fill(cell, text, "cell", ALIGN.LEFT if left else None, row.strong, keep)
                cell.vertical_alignment = VERTICAL.CENTER

    def _ruled(self, stops: Sequence[_Stop], first: str, kind: str = "field") -> WordParagraph:
        """Add a line of tab stops that begins with the text `first`."""
        paragraph = self._paragraph(first, kind)
        for stop in stops:
            paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(_WIDTH * stop.place), stop.alignment)
            paragraph.add_run(f"\t{printable(stop.text)}").underline = stop.underlined
        return paragraph

    def _closing_fields(self, block: Fields) -> None:
        """Set the fields as paragraphs, since LibreOffice does not keep a table with the signature that follows it."""
        for label, value in block.lines:
            paragraph = self._ruled([_Stop(_LABEL), _Stop(1, TAB.RIGHT, underlined=True)], label)
            paragraph.runs[-1].text = f"{printable(value)}\t"
            layout = paragraph.paragraph_format
            layout.left_indent, layout.first_line_indent = Mm(_WIDTH * _LABEL), Mm(-_WIDTH * _LABEL)

    def _signature(self, block: Signature) -> None:
        place = [_Stop(_LABEL), _Stop(0.66, underlined=True), _Stop(0.7)]
        name = [_Stop(0.85, TAB.CENTER, block.name, underlined=True), _Stop(1, TAB.RIGHT, underlined=True)]
        self._ruled(place + name, block.role).paragraph_format.space_before = Pt(20)
        captions = zip((0.54, 0.85), block.captions, strict=True)
        self._ruled([_Stop(middle, TAB.CENTER, caption) for middle, caption in captions], "", "note")
