"""The characters of a PDF page, gathered into pieces of words."""

import math
import re
import unicodedata
from ctypes import c_double, c_float, create_string_buffer
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from pypdfium2 import raw

from poverka.common.text import printable, visible
from poverka.records.documents.layout.marks import Piece, turned
from poverka.records.documents.pdfium.drawings import WHITE, Colour, Drawings, Handle, address, is_alike, paint
from poverka.records.documents.symbols import as_printed, symbol_font

UNKNOWN = "\ufffd"
_HYPHENS = (0x02, 0xAD, 0xFFFE)  # PDFium's marks for one that ends a line, and the soft one, which here is printed
_MOJIBAKE = re.compile("[À-ÖØ-öø-ÿ¨¸]{3}")


class _Style(NamedTuple):
    """What the characters of one text object share."""

    size: float
    turn: int | None  # None if it slants, as a watermark does
    font: str  # as `symbol_font` gives it
    colour: Colour | None  # None if it is not painted
    order: int


@dataclass(slots=True)
class Characters:
    pieces: list[Piece] = field(default_factory=list)
    unpainted: int = 0  # as a scan's recognised text is
    slanted: str = ""


def read_characters(text_page: Handle, drawings: Drawings) -> Characters:
    found = Characters()
    styles: dict[int, _Style] = {}
    printed: list[tuple[Piece, _Style]] = []
    x, y, box = c_double(), c_double(), raw.FS_RECTF()
    spaced = False
    for at in range(raw.FPDFText_CountChars(text_page)):
        code = raw.FPDFText_GetUnicode(text_page, at)
        if code in (10, 13, 32) and raw.FPDFText_IsGenerated(text_page, at):
            continue
        handle = raw.FPDFText_GetTextObject(text_page, at)
        key = address(handle)
        style = styles.get(key) or styles.setdefault(key, _style(text_page, at, handle, drawings))
        text = _text(code, style.font, bool(raw.FPDFText_HasUnicodeMapError(text_page, at)))
        if text == " ":
            spaced = True
        elif style.colour is None:
            found.unpainted += 1
        elif style.turn is None:
            found.slanted += text
        elif text:
            raw.FPDFText_GetCharOrigin(text_page, at, x, y)
            raw.FPDFText_GetLooseCharBox(text_page, at, box)
            left, baseline = turned(x.value, -y.value, style.turn)
            right = (box.right, box.top, -box.left, -box.bottom)[style.turn]
            if abs(left) + abs(right) + abs(baseline) < 1e6:
                piece = Piece(text, [left, max(left, right)], baseline, style.size, spaced, style.turn)
                _add(printed, piece, style)
            spaced = False
    found.pieces = [piece for piece, style in printed if _shows(piece, style, drawings)]
    _mend_cyrillic(found.pieces)
    return found


def _style(text_page: Handle, at: int, handle: Handle, drawings: Drawings) -> _Style:
    matrix, size, name = raw.FS_MATRIX(), c_float(), create_string_buffer(128)
    raw.FPDFText_GetMatrix(text_page, at, matrix)
    raw.FPDFTextObj_GetFontSize(handle, size)
    raw.FPDFText_GetFontInfo(text_page, at, name, len(name), None)
    along = math.hypot(matrix.a, matrix.b)
    height = abs(size.value * (matrix.a * matrix.d - matrix.b * matrix.c)) / along if along else 0
    quarters = math.atan2(matrix.b, matrix.a) / (math.pi / 2) + 2 * (size.value < 0)
    turn = round(quarters) % 4 if along < math.inf and abs(quarters - round(quarters)) < 0.03 else None
    mode = raw.FPDFTextObj_GetTextRenderMode(handle)
    colour, opacity = paint(handle)
    if mode % 4 == raw.FPDF_TEXTRENDERMODE_STROKE or (
        mode % 4 == raw.FPDF_TEXTRENDERMODE_FILL_STROKE and colour == WHITE
    ):
        colour, opacity = paint(handle, stroke=True)
    if not name.value:  # a Type 3 font has a scale of its own
        box = raw.FS_RECTF()
        raw.FPDFText_GetLooseCharBox(text_page, at, box)
        extent = max(box.top - box.bottom, box.right - box.left)
        height = height if extent < 3 * height and height < 100 else 1.4 * extent
    is_painted = opacity and mode % 4 != raw.FPDF_TEXTRENDERMODE_INVISIBLE and 1.05 < height < 1e4
    order = drawings.text_order.get(address(handle), 0)
    return _Style(height, turn, _symbol_font(name.value.decode("latin-1")), colour if is_painted else None, order)


def _symbol_font(name: str) -> str:
    """From a name such as `ABCDEF+Wingdings2` or `SymbolMT`."""
    family = re.sub(r"^[A-Z]{6}\+|(MT|[-,].*)$", "", name)
    return symbol_font(re.sub(r"(?<=s)(?=\d)", " ", family))


@lru_cache(4096)
def _text(code: int, font: str, is_unmapped: bool) -> str:
    if is_unmapped or code > 0x10FFFF:
        return " " if code == 32 else UNKNOWN
    if code in _HYPHENS:
        return "-"
    text = chr(code)
    # Some files give a symbol's code in its font, and not in Unicode.
    is_raw = code < 0x100 and (font != "symbol" or (text.isalpha() and text.isascii()) or text in "£³´¸")
    if is_raw or 0xF000 <= code <= 0xF0FF:
        text = as_printed(text, font)
    if text.isspace():
        return " "
    return UNKNOWN if unicodedata.category(text) == "Co" else visible(printable(text))


def _add(printed: list[tuple[Piece, _Style]], letter: Piece, style: _Style) -> None:
    """Add a character to the last piece if it continues that, or else as a new piece."""
    if printed and not letter.spaced:
        last, last_style = printed[-1]
        is_level = last.turn == letter.turn and abs(last.baseline - letter.baseline) < 0.03 * letter.size
        if is_level and abs(last.size - letter.size) < 0.03 * letter.size and last_style.colour == style.colour:
            is_in_place = abs(letter.left - last.edges[-2]) <= 0.4 * (letter.right - letter.left)
            if is_in_place and letter.text == last.text[-1] and last_style.order != style.order:
                return  # printed twice to look bold
            touches = last.edges[-2] <= letter.left < last.right + 0.1 * letter.size
            if touches and (letter.text == "_") == (last.text[-1] == "_"):
                last.text += letter.text
                last.edges[-1:] = letter.left, max(letter.right, last.right)
                printed[-1] = last, style
                return
    printed.append((letter, style))


def _shows(piece: Piece, style: _Style, drawings: Drawings) -> bool:
    """Whether it is neither of its ground's colour nor painted over."""
    end = turned(piece.right - 0.1 * piece.size, piece.baseline - 0.3 * piece.size, -piece.turn)
    ground: Colour | None = WHITE
    for fill in drawings.fills_at(*piece.start):
        if fill.order < style.order:
            ground = fill.colour
            break
        if fill.covers and fill.box.holds(*end):
            return False
    return not (ground and style.colour and is_alike(ground, style.colour))


def _mend_cyrillic(pieces: list[Piece]) -> None:
    """Old Russian fonts keep their letters at the codes of accented Latin ones."""
    if sum(bool(_MOJIBAKE.search(piece.text)) for piece in pieces) > 2:
        western = bytes([0xA8, 0xB8, 0xB9, *range(0xC0, 0x100)])
        letters = str.maketrans(western.decode("latin-1"), western.decode("cp1251"))
        for piece in pieces:
            if re.search("[À-ÖØ-öø-ÿ]|^¹", piece.text):
                piece.text = piece.text.translate(letters)
