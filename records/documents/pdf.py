"""Reads a PDF that has text."""

import threading
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

from pypdfium2 import PdfDocument, PdfiumError, PdfPage, raw

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.document import Document, Omission, Page
from poverka.common.text import Text
from poverka.records.documents.layout.budget import Budget
from poverka.records.documents.layout.drafts import placed
from poverka.records.documents.layout.marks import Box
from poverka.records.documents.layout.page import arrange, layout_budget
from poverka.records.documents.pdfium.characters import UNKNOWN, Characters, read_characters
from poverka.records.documents.pdfium.drawings import Drawings, read_drawings
from poverka.records.documents.pdfium.page import page_marks
from poverka.records.documents.pdfium.streams import check_streams
from poverka.records.documents.places import in_table, on_page
from poverka.records.documents.refusals import BARE_SCAN, DAMAGED, PICTURE, PROTECTED, RECOGNISED_SCAN

_PDFIUM = threading.Lock()  # it serves one thread at a time

_OUTLINES = Text("letters that are drawn as curves are not read", "буквы, нарисованные кривыми, не читаются")
_UNMAPPED = Text("its fonts do not say which letters they print", "шрифты не сообщают, какие буквы они печатают")
_SOME_UNMAPPED = Text(
    f"a font does not say which characters it prints; they are shown as {UNKNOWN}",
    f"шрифт не сообщает, какие знаки он печатает; они показаны как {UNKNOWN}",
)
_NO_TEXT = Text("the PDF has no text", "в файле PDF нет текста")
_SLANTED = Text("slanting text is not read", "наклонная надпись не читается")


class _Budgets(NamedTuple):
    characters: Budget
    drawings: Budget
    layout: Budget


def read_pdf(content: bytes, file: str) -> Document:
    """Read each page's paragraphs and tables. A scan, and a protected or damaged file, is refused."""
    budgets = _Budgets(
        Budget(limits.PRINTED_CHARACTERS, Text("characters", "знаков"), file),
        Budget(limits.PDF_DRAWINGS, Text("drawn objects", "графических объектов"), file),
        layout_budget(file),
    )
    size = Budget(limits.PDF_STREAM_BYTES, Text("bytes unpacked", "байт после распаковки"), file)
    is_cut_short = content.rfind(b"%%EOF") <= content.rfind(b"endobj")
    if is_cut_short or not check_streams(content, size, replace(budgets.drawings)):
        raise PoverkaError(DAMAGED, Location(file))
    try:
        with _PDFIUM, closing(PdfDocument(content)) as pdf:
            Budget(limits.DOCUMENT_PAGES, Text("pages", "страниц"), file).spend(len(pdf))
            pdf.init_forms()
            pages = [_read_page(pdf, number, file, budgets) for number in range(1, len(pdf) + 1)]
    except PdfiumError as error:
        is_protected = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise PoverkaError(PROTECTED if is_protected else DAMAGED, Location(file)) from None
    if all(not page.blocks or Omission(on_page(file, page.number), BARE_SCAN) in page.omissions for page in pages):
        reasons = [omission.reason for page in pages for omission in page.omissions]
        raise PoverkaError(BARE_SCAN if PICTURE in reasons else next(iter(reasons), _NO_TEXT), Location(file))
    return Document(file, pages)


def _open_page(pdf: PdfDocument, index: int) -> PdfPage:
    """The page with its filled fields and other annotations that print made part of it."""
    page = pdf[index]
    if raw.FPDFPage_GetAnnotCount(page) and raw.FPDFPage_Flatten(page, raw.FLAT_PRINT) == raw.FLATTEN_SUCCESS:
        page.close()
        page = pdf[index]
    return page


def _read_page(pdf: PdfDocument, number: int, file: str, budgets: _Budgets) -> Page:
    with closing(_open_page(pdf, number - 1)) as page:
        drawings = read_drawings(page.raw, budgets.drawings)
        with closing(page.get_textpage()) as text:
            budgets.characters.spend(text.count_chars())
            characters = read_characters(text.raw, drawings)
        left, bottom, right, top = page.get_bbox()
        shown_turn = page.get_rotation() // 90
    sheet, where = Box(left, -top, right, -bottom), on_page(file, number)
    if reason := _why_unreadable(characters, drawings, sheet):
        return Page(number, [], omissions=[Omission(where, reason)])
    drafts = arrange(page_marks(characters.pieces, drawings, sheet, shown_turn), budgets.layout)
    blocks = placed(drafts, lambda _, table, row: in_table(file, number, table, row) if table else where)
    return Page(number, list(blocks), omissions=list(_omissions(characters, drawings, sheet, where)))


def _share(pictures: list[Box], sheet: Box) -> float:
    return sum(box.width * box.height for box in pictures) / max(1, sheet.width * sheet.height)


def _why_unreadable(characters: Characters, drawings: Drawings, sheet: Box) -> Text | None:
    text = "".join(piece.text for piece in characters.pieces)
    if _share(drawings.pictures, sheet) > 0.3 and characters.unseen > len(text):
        return RECOGNISED_SCAN
    if len(text) < 10 and len(drawings.scribbles) > 100:
        return _OUTLINES
    is_rubbish = len(text) > 100 and sum(map(text.count, "!$&'@[\\]^`{}")) > 0.1 * len(text) and len(set(text)) > 30
    return _UNMAPPED if is_rubbish or text.count(UNKNOWN) > 0.2 * len(text) else None


def _omissions(characters: Characters, drawings: Drawings, sheet: Box, where: Location) -> Iterator[Omission]:
    text, covered = "".join(piece.text for piece in characters.pieces), _share(drawings.pictures, sheet)
    if UNKNOWN in text:
        yield Omission(where, _SOME_UNMAPPED)
    if (covered > 0.7 and len(text) < 250) or (covered > 0.4 and len(text) < 10):  # a scan may bear a stamp of text
        yield Omission(where, BARE_SCAN)
    elif covered > 0.08:
        yield Omission(where, PICTURE, hides_figures=False)
    if len(drawings.scribbles) > max(100, len(text)):
        yield Omission(where, _OUTLINES, hides_figures=False)
    if characters.slanted.strip():
        yield Omission(where, _SLANTED, hides_figures=False)
