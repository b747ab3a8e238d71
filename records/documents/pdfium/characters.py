"""The characters of a PDF page, gathered into pieces of words."""

import math
import re
import unicodedata
from collections.abc import Iterator
from ctypes import c_double, c_float, create_string_buffer
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from pypdfium2 import raw

from poverka.common.text import printable, visible
from poverka.records.documents.layout.marks import PLAIN, Box, Piece, turned
from poverka.records.documents.pdfium.drawings import WHITE, Colour, Drawings, Handle, address, is_alike, paint
from poverka.records.documents.symbols import as_printed, symbol_font

UNKNOWN = "\ufffd"
_HYPHENS = (0x02, 0xAD, 0xFFFE)  # PDFium's marks for one that ends a line, and the soft one, which here is printed
_IN_EXPONENTS = frozenset("0123456789-−–+")
_GLYPH_NUMBERS = range(0x230, 0x2B0)  # those of Cyrillic in the fonts of Windows, if taken for Unicode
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
    unseen: int = 0  # as a scan's recognised text is
    slanted: str = ""


def read_characters(text_page: Handle, drawings: Drawings) -> Characters:
    found = Characters()
    printed: list[tuple[Piece, _Style]] = []
    is_after_space = False
    for at, text, style in _letters(text_page, drawings):
        if style.colour is None:
            found.unseen += text != " "
        elif style.turn is None:
            found.slanted += text
        elif letter := _placed(text_page, at, text, style.size, style.turn):
            if text == " ":
                is_after_space = True
                continue
            letter.spaced = is_after_space
            _add(printed, letter, style)
            is_after_space = False
    found.pieces = [piece for piece, style in printed if _shows(piece, style, drawings)]
    found.unseen += sum(len(piece.text) for piece, _ in printed) - sum(len(piece.text) for piece in found.pieces)
    _mend_cyrillic(found.pieces)
    _close_up(found.pieces)
    return found


def _letters(text_page: Handle, drawings: Drawings) -> Iterator[tuple[int, str, _Style]]:
    """Each character with its index, but for the spaces and line ends that PDFium adds."""
    styles: dict[int, _Style] = {}
    for at in range(raw.FPDFText_CountChars(text_page)):
        code = raw.FPDFText_GetUnicode(text_page, at)
        if 0xDC00 <= code < 0xE000 or (code in (10, 13, 32) and raw.FPDFText_IsGenerated(text_page, at)):
            continue
        if 0xD800 <= code < 0xDC00:  # the first half of a pair
            code = 0x10000 + (code - 0xD800 << 10) + raw.FPDFText_GetUnicode(text_page, at + 1) % 0x400
        handle = raw.FPDFText_GetTextObject(text_page, at)
        key = address(handle)
        style = styles.get(key) or styles.setdefault(key, _style(text_page, at, handle, drawings))
        yield at, _text(code, style.font, bool(raw.FPDFText_HasUnicodeMapError(text_page, at))), style


def _placed(text_page: Handle, at: int, text: str, size: float, turn: int) -> Piece | None:
    x, y, box = c_double(), c_double(), raw.FS_RECTF()
    raw.FPDFText_GetCharOrigin(text_page, at, x, y)
    raw.FPDFText_GetLooseCharBox(text_page, at, box)
    left, baseline = turned(x.value, -y.value, turn)
    right = (box.right, box.top, -box.left, -box.bottom)[turn]
    if not abs(left) + abs(right) + abs(baseline) < 1e6:
        return None
    letter = Piece(text, [left, max(left, right)], baseline, size, turn=turn)
    if text in _IN_EXPONENTS:
        # A font may have small raised figures of its own, which only their ink tells from the usual ones.
        sides = c_double(), c_double(), c_double(), c_double()
        raw.FPDFText_GetCharBox(text_page, at, *sides)
        ink = Box(sides[0].value, -sides[3].value, sides[1].value, -sides[2].value).turned(turn)
        foot, head = (baseline - ink.bottom) / size, (baseline - ink.top) / size
        if foot > (0.2 if text.isdigit() else 0.42):
            letter.style = PLAIN._replace(raised=True)
        elif text.isdigit() and foot < -0.05 and 0 < head < 0.36:
            letter.style = PLAIN._replace(lowered=True)
    return letter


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
    if is_unmapped or code > 0x10FFFF or code in _GLYPH_NUMBERS:
        return " " if code == 32 else UNKNOWN
    if code in _HYPHENS:
        return "-"
    text = chr(code)
    # Some files give a symbol's code in its font, and not in Unicode.
    is_raw = code < 0x100 and (font != "symbol" or (text.isalpha() and text.isascii()) or text in "£³´¸")
    if not font and code in (0xF0A8, 0xF0FB, 0xF0FC, 0xF0FD, 0xF0FE):  # tick boxes, in a font that stands in
        font = "wingdings"
    if is_raw or 0xF000 <= code <= 0xF0FF:
        text = as_printed(text, font)
    if 0x1D400 <= code < 0x1D800:  # an equation's italic letter
        return unicodedata.normalize("NFKC", text)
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
            if touches and not letter.text:  # an unprinted mark, to which PDFium gives a share of a glyph's width
                last.edges[-1] = max(letter.right, last.right)
            elif touches and letter.style == last.style and (letter.text == "_") == (last.text[-1] == "_"):
                last.text += letter.text
                last.edges[-1:] = letter.left, max(letter.right, last.right)
                printed[-1] = last, style
                return
    if letter.text:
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


def _close_up(pieces: list[Piece]) -> None:
    """Widen the letters of a spaced-out heading until they touch, so that only its spaces part its words."""
    for is_letter, group in groupby(pieces, lambda piece: len(piece.text) == 1 and piece.baseline):
        letters = list(group)
        gaps = [(after.left - one.right) / one.size for one, after in pairwise(letters) if not after.spaced]
        if is_letter and len(gaps) > 2 and 2 * sum(letter.text.isalpha() for letter in letters) > len(letters):
            usual = median(gaps)
            for letter in letters[:-1] if 0 < usual < 0.6 else ():
                letter.edges[-1] += usual * letter.size


def _mend_cyrillic(pieces: list[Piece]) -> None:
    """Old Russian fonts keep their letters at the codes of accented Latin ones."""
    if sum(bool(_MOJIBAKE.search(piece.text)) for piece in pieces) > 2:
        western = bytes([0xA8, 0xB8, 0xB9, *range(0xC0, 0x100)])
        letters = str.maketrans(western.decode("latin-1"), western.decode("cp1251"))
        for piece in pieces:
            if re.search("[À-ÖØ-öø-ÿ]|^¹", piece.text):
                piece.text = piece.text.translate(letters)
