"""The structures of a Word 97 file: its text, and the properties of its stretches. Names follow [MS-DOC]."""

import re
import struct
from bisect import bisect_right
from collections.abc import Iterator
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.records.documents.refusals import (
    DAMAGED,
    PROTECTED,
    TOO_MANY_CELLS,
    TOO_MUCH_TEXT,
    UNSUPPORTED,
    refuse_past,
)
from poverka.records.documents.symbols import symbol_font


class Part(IntEnum):
    """Places in the file's directory, FibRgFcLcb97."""

    STYLES = 1
    SECTIONS = 6
    HEADERS = 11
    CHARACTER_PAGES = 12
    PARAGRAPH_PAGES = 13
    FONTS = 15
    SETTINGS = 31
    PIECES = 33
    SHAPES = 40
    TEXT_BOXES = 56
    LISTS = 73
    LIST_USES = 74


class Sprm(IntEnum):
    """The properties that are read."""

    DELETED = 0x0800
    FORM_DATA = 0x0806
    STRUCK = 0x0837
    HIDDEN = 0x083C
    PAGE_BREAK_BEFORE = 0x2407
    IN_TABLE = 0x2416
    ROW_END = 0x2417
    INNER_CELL_END = 0x244B
    INNER_ROW_END = 0x244C
    LIST_LEVEL = 0x260A
    UNDERLINE = 0x2A3E
    SCRIPT = 0x2A48
    STRUCK_TWICE = 0x2A53
    SECTION_BREAK = 0x3009
    TITLE_PAGE = 0x300A
    LIST = 0x460B
    SHIFT = 0x4845
    CHARACTER_STYLE = 0x4A30
    FONT = 0x4A4F
    PARAGRAPH_STYLE = 0x4600
    STORED_APART = 0x6646
    TABLE_DEPTH = 0x6649
    DATA_PLACE = 0x6A03
    SYMBOL = 0x6A09
    CELLS = 0xD608
    VERTICAL_MERGE = 0xD62B


class Stories(NamedTuple):
    """The characters of each kind of text, which follow each other in this order."""

    body: range
    footnotes: range
    headers: range
    macros: range
    comments: range
    endnotes: range
    text_boxes: range
    header_text_boxes: range


class _Piece(NamedTuple):
    characters: range
    offset: int
    width: int  # of a character, in bytes
    properties: bytes


Properties: TypeAlias = dict[int, bytes]
_OPERAND_SIZES = (1, 1, 2, 4, 2, 2, 0, 3)
_SHORT_SPRMS = {0x18: Sprm.IN_TABLE, 0x19: Sprm.ROW_END, 0x41: Sprm.DELETED, 0x57: Sprm.STRUCK}  # those of Prm0
_SHORT_SPRMS |= {0x5C: Sprm.HIDDEN, 0x5E: Sprm.UNDERLINE, 0x68: Sprm.SCRIPT}
_WORD_97 = 0xC0
_PAGE = 512
_LONGEST_CHAIN = 20


def number(data: bytes, at: int = 0, size: int = 2, *, signed: bool = False) -> int:
    return int.from_bytes(data[at : at + size], "little", signed=signed)


def counted_text(data: bytes, at: int) -> tuple[str, int]:
    """A text that follows its length, and where it ends."""
    end = at + 2 + 2 * number(data, at)
    return data[at + 2 : end].decode("utf-16-le", "replace"), end


def sprms(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each property's code and operand. Writers pad and cut these lists, so a broken end is let pass."""
    at = 0
    while at + 2 < len(data):
        code, at = number(data, at), at + 2
        size = _OPERAND_SIZES[code >> 13]
        if code == Sprm.CELLS:
            size, at = max(0, number(data, at) - 1), at + 2
        elif not size:
            size, at = data[at], at + 1
        yield code, data[at : at + size]
        at += size


class Stretches:
    """Lists of properties, each with the character that it starts at."""

    def __init__(self, found: list[tuple[int, bytes]]) -> None:
        self._starts, self._lists = [start for start, _ in found], [properties for _, properties in found]

    def at(self, character: int) -> bytes:
        return self._lists[bisect_right(self._starts, character) - 1]

    def within(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        inner = self._starts[bisect_right(self._starts, start) : bisect_right(self._starts, end - 1)]
        return pairwise([start, *inner, end])


class WordFile:
    def __init__(self, streams: dict[str, bytes]) -> None:
        self.main, self.data = streams["worddocument"], streams.get("data", b"")
        flags = number(self.main, 0x0A)
        if flags & 0x100:
            raise PoverkaError(PROTECTED)
        if number(self.main, 2) < _WORD_97:
            raise PoverkaError(UNSUPPORTED)
        self.table = streams["1table" if flags & 0x200 else "0table"]
        ends = [0]
        for length in struct.unpack_from("<8I", self.main, 0x4C):
            ends.append(ends[-1] + length)
        self.stories = Stories(*(range(*pair) for pair in pairwise(ends)))
        self._pieces = list(self._read_pieces())
        refuse_past(limits.DOCUMENT_MARKUP_BYTES, 2 * sum(len(one.characters) for one in self._pieces), TOO_MUCH_TEXT)
        self.text = "".join(map(self._piece_text, self._pieces))
        if len(self.text) < ends[-1]:
            raise PoverkaError(DAMAGED)
        self.characters = self._stretches(Part.CHARACTER_PAGES)
        self.paragraphs = self._stretches(Part.PARAGRAPH_PAGES)
        self.fonts = dict(enumerate(self._read_fonts()))
        self._styles = dict(enumerate(self._read_styles()))

    def place(self, part: Part) -> tuple[int, int]:
        """A part's offset in the table stream, and its size."""
        return number(self.main, 0x9A + 8 * part, 4), number(self.main, 0x9E + 8 * part, 4)

    def part(self, part: Part) -> bytes:
        offset, size = self.place(part)
        return self.table[offset : offset + size]

    def entries(self, part: Part, size: int) -> list[tuple[range, bytes]]:
        return _plc(self.part(part), size)

    def style(self, index: int) -> Properties:
        """A style's properties of paragraphs and characters, with those that it inherits."""
        found: Properties = {}
        for _ in range(_LONGEST_CHAIN):
            index, own = self._styles.get(index, (-1, {}))
            found = own | found
        return found

    def _read_pieces(self) -> Iterator[_Piece]:
        data, at, changes = self.part(Part.PIECES), 0, []
        while data[at] == 1:
            changes.append(data[at + 3 : (at := at + 3 + number(data, at + 1))])
        for characters, entry in _plc(data[at + 5 : at + 5 + number(data, at + 1, 4)], 8):
            offset, change = struct.unpack_from("<IH", entry, 2)
            short = _SHORT_SPRMS.get(change >> 1 & 0x7F)
            properties = (
                changes[change >> 1] if change & 1 else struct.pack("<HB", short, change >> 8) if short else b""
            )
            narrow = offset & 1 << 30
            yield _Piece(characters, (offset - narrow) // 2 if narrow else offset, 1 if narrow else 2, properties)

    def _piece_text(self, piece: _Piece) -> str:
        data = self.main[piece.offset : piece.offset + piece.width * len(piece.characters)]
        text = data.decode("cp1252" if piece.width == 1 else "utf-16-le", "replace")
        # The file counts a character beyond the first 65,536 as two.
        return re.sub("([\U00010000-\U0010ffff])", "\\1\u200b", text)

    def _stretches(self, part: Part) -> Stretches:
        """The formatting is stored by bytes of the file, and the text's pieces may lie there in any order."""
        pages = {number(entry, 0, 4) % (1 << 22) for _, entry in self.entries(part, 4)}
        refuse_past(limits.DOCUMENT_ELEMENTS, 30 * len(pages), TOO_MUCH_TEXT)
        stored = {0: b""}
        for page in sorted(pages):
            stored |= self._page(self.main[page * _PAGE : (page + 1) * _PAGE], part)
        by_bytes, found, size = Stretches(sorted(stored.items())), [(0, b"")], 0
        for piece in self._pieces:
            for start, _ in by_bytes.within(piece.offset, piece.offset + piece.width * len(piece.characters)):
                character = piece.characters.start + (start - piece.offset) // piece.width
                found.append((character, by_bytes.at(start) + piece.properties))
                size += 30 + len(found[-1][1])
                refuse_past(limits.DOCUMENT_MARKUP_BYTES, size, TOO_MUCH_TEXT)
        return Stretches(found)

    def _page(self, page: bytes, part: Part) -> Iterator[tuple[int, bytes]]:
        count, step = page[_PAGE - 1], 1 if part == Part.CHARACTER_PAGES else 13
        for index in range(count):
            at = 2 * page[4 * (count + 1) + step * index]
            if not at:
                properties = b""
            elif part == Part.CHARACTER_PAGES:
                properties = page[at + 1 : at + 1 + page[at]]
            else:
                own = page[at + 1 : at + 2 * page[at]] if page[at] else page[at + 2 : at + 2 + 2 * page[at + 1]]
                properties = struct.pack("<H", Sprm.PARAGRAPH_STYLE) + own
            yield number(page, 4 * index, 4), properties

    def paragraph_sprms(self, character: int) -> Iterator[tuple[int, bytes]]:
        for code, operand in sprms(self.paragraphs.at(character)):
            if code == Sprm.STORED_APART:  # a wide table's row does not fit its page
                at = number(operand, 0, 4)
                yield from sprms(self.data[at + 2 : at + 2 + number(self.data, at)])
            else:
                yield code, operand

    def _read_fonts(self) -> Iterator[str]:
        data, at = self.part(Part.FONTS), 4
        while at < len(data):
            entry = data[at : (at := at + 1 + data[at])]
            yield symbol_font(entry[40:].decode("utf-16-le", "replace").partition("\0")[0])

    def _read_styles(self) -> Iterator[tuple[int, Properties]]:
        """Each style's base and own properties."""
        data = self.part(Part.STYLES)
        at, head = 2 + number(data), number(data, 4)
        for _ in range(number(data, 2)):
            style = data[at + 2 : (at := at + 2 + number(data, at))]
            kind, inner = number(style, 2) % 16, counted_text(style, head)[1] + 2
            own: Properties = {}
            for skipped in {1: (2, 0), 2: (0,)}.get(kind, ()):  # a paragraph's list starts with the style's number
                size = number(style, inner)
                own |= sprms(style[inner + 2 + skipped : inner + 2 + size])
                inner += 2 + size + size % 2
            yield number(style, 2) >> 4 if style else -1, own


def _plc(data: bytes, size: int) -> list[tuple[range, bytes]]:
    """A list of positions followed by an entry for each stretch between them."""
    count = max(0, len(data) - 4) // (4 + size)
    refuse_past(limits.DOCUMENT_CELLS, count, TOO_MANY_CELLS)
    positions = struct.unpack_from(f"<{count + 1}I", data) if count else ()
    first = 4 * (count + 1)
    return [
        (range(*pair), data[first + size * n : first + size * (n + 1)]) for n, pair in enumerate(pairwise(positions))
    ]
