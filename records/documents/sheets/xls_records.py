"""Takes from the records of XLS what xlrd leaves out: formulas, headers, text boxes and embedded objects."""

import struct
from collections.abc import Iterator
from enum import IntEnum

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.document import Run
from poverka.records.documents.flow import OBJECT, PLAIN, Style, Unread, picture, styled
from poverka.records.documents.refusals import DAMAGED, TOO_MUCH_TEXT, refuse_past
from poverka.records.documents.sheets.cell_text import margin_lines, marked_runs
from poverka.records.documents.sheets.references import Area, Formula, Position
from poverka.records.documents.sheets.worksheet import Floating, Worksheet, usual_size_cm
from poverka.records.documents.sheets.xls_formulas import Links, formula_text
from poverka.records.documents.symbols import box


class _Kind(IntEnum):
    """Record types, by their names in [MS-XLS] 2.3."""

    FORMULA = 0x06
    EOF = 0x0A
    HEADER = 0x14
    FOOTER = 0x15
    EXTERN_SHEET = 0x17
    LBL = 0x18
    NOTE = 0x1C
    EXTERN_NAME = 0x23
    FILE_PASS = 0x2F
    CONTINUE = 0x3C
    CODE_PAGE = 0x42
    OBJ = 0x5D
    BOUND_SHEET = 0x85
    MSO_DRAWING = 0xEC
    SUP_BOOK = 0x1AE
    TX_O = 0x1B6
    ARRAY = 0x221
    SHR_FMLA = 0x4BC
    BOF = 0x809


_CELL_RECORDS = {0x06, 0xBD, 0xBE, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}
_BUILT_IN_NAMES = {"\x06": "Print_Area", "\x07": "Print_Titles"}
_SEVERAL_CELLS = (0xBD, 0xBE)
_CHART, _BUTTON, _PICTURE, _CHECKBOX, _OPTION, _COMMENT = 5, 7, 8, 11, 12, 25
_ANCHOR = b"\x00\x00\x10\xf0\x12\x00\x00\x00"  # the head of a shape's OfficeArtClientAnchorSheet
_Record = tuple[int, list[bytes]]  # its type, then its body and those of the records that continue it


class BookRecords:
    """Only Excel 97 and later is looked into; of an older file, xlrd's values are all there is."""

    def __init__(self, stream: bytes) -> None:
        self._stream = stream
        self._is_recent = stream[4:6] == b"\x00\x06"
        self._streams = _substreams(stream)
        self._globals = self._streams.get(0, [])
        kinds = {kind for kind, _ in self._globals}
        self.protected, self.has_code_page = _Kind.FILE_PASS in kinds, _Kind.CODE_PAGE in kinds
        self.sheet_starts = [] if self.protected else self._bodies(_Kind.BOUND_SHEET)
        starts = {int.from_bytes(one[:4], "little") for one in self.sheet_starts}
        if len(starts & self._streams.keys()) < len(self.sheet_starts):
            raise PoverkaError(DAMAGED)  # xlrd would read the same records again for each
        self.extent = sum(_extent(self._streams[start]) for start in starts)
        sheets = self.sheet_starts if self._is_recent else []
        self._starts = {_text(one[7:], one[6]): int.from_bytes(one[:4], "little") for one in sheets}
        self._links = self._read_links() if self._starts else Links([], [], [])
        self._formulas = 0

    def for_xlrd(self) -> bytes:
        """The stream without names, whose formulas xlrd would evaluate, and shapes, on which it often fails."""
        stream = bytearray(self._stream)
        for at, kind, _ in _records(self._stream):
            if kind in (_Kind.LBL, _Kind.OBJ, _Kind.TX_O, _Kind.NOTE, _Kind.MSO_DRAWING):
                stream[at : at + 2] = b"\xff\xff"  # a type that no record has
        return bytes(stream)

    def _bodies(self, wanted: _Kind) -> list[bytes]:
        return [b"".join(bodies) for kind, bodies in self._globals if kind == wanted]

    def _read_links(self) -> Links:
        books: list[tuple[bool, list[str]]] = []  # whether it is this book, and its names
        for kind, (body, *_) in self._globals:
            if kind == _Kind.SUP_BOOK:
                books.append((body[2:4] == b"\x01\x04", []))
            elif kind == _Kind.EXTERN_NAME and books:
                books[-1][1].append(_text(body[7:], body[6]))
        names = [_text(body[14:], body[3]) for body in self._bodies(_Kind.LBL)]
        links, sheets = Links([], names, []), [name.replace("'", "''") for name in self._starts]
        for table in self._bodies(_Kind.EXTERN_SHEET):
            for book, first, last in struct.iter_unpack("<3H", table[2 : 2 + (len(table) - 2) // 6 * 6]):
                is_own, outer_names = books[book] if book < len(books) else (False, [])
                known = is_own and max(first, last) < len(sheets)
                links.sheets.append(f"'{':'.join(dict.fromkeys((sheets[first], sheets[last])))}'!" if known else None)
                links.outer_names.append(outer_names)
        return links

    def defined_names(self) -> dict[tuple[str, str], Formula]:
        names, owners = {}, ["", *self._starts]
        for name, body in zip(self._links.names, self._bodies(_Kind.LBL), strict=False):
            size, owner = struct.unpack_from("<H2xH", body, 4)
            tokens = body[15 + body[3] * (2 if body[14] & 1 else 1) :][:size]
            key = (owners[owner], _BUILT_IN_NAMES.get(name, name))
            names[key] = Formula(formula_text(tokens, self._links, (0, 0)))
        return names

    def complete(self, sheet: Worksheet, fonts: dict[int, Style]) -> None:
        records = self._streams.get(self._starts.get(sheet.name, -1), [])
        self._add_formulas(sheet, records)
        sheet.floating = list(_floating(records, fonts))
        for kind, (body, *_) in records:
            if kind in (_Kind.HEADER, _Kind.FOOTER) and body:
                margin = sheet.header if kind == _Kind.HEADER else sheet.footer
                margin += margin_lines(_text(body[2:], int.from_bytes(body[:2], "little")))

    def _add_formulas(self, sheet: Worksheet, records: list[_Record]) -> None:
        own: dict[Position, bytes] = {}
        common: dict[Position, tuple[bytes, bool]] = {}  # by the cell that others name: tokens, and whether shared
        cell = (0, 0)
        for kind, (body, *_) in records:
            if kind == _Kind.FORMULA:
                cell = struct.unpack_from("<2H", body)
                own[cell] = _tokens(body, 20)
            elif kind in (_Kind.SHR_FMLA, _Kind.ARRAY):
                common[cell] = (_tokens(body, 8), True) if kind == _Kind.SHR_FMLA else (_tokens(body, 12), False)
        for cell, tokens in own.items():
            points_to = struct.unpack("<2H", tokens[1:]) if len(tokens) == 5 and tokens[0] == 1 else (-1, -1)
            tokens, shared = common.get(points_to, (tokens, False))
            self._formulas += 1 + len(tokens) // 10
            refuse_past(limits.DOCUMENT_ELEMENTS, self._formulas, TOO_MUCH_TEXT)
            sheet.formulas[cell] = Formula(formula_text(tokens, self._links, cell, shared))


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Each record's offset, type and body."""
    at = count = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, at)
        yield at, kind, stream[at + 4 : at + 4 + size]
        at, count = at + 4 + size, count + 1
        refuse_past(limits.DOCUMENT_ELEMENTS, count, TOO_MUCH_TEXT)


def _substreams(stream: bytes) -> dict[int, list[_Record]]:
    """The records of the book and of each sheet, by where they start. A chart's inside a sheet are left out."""
    found: dict[int, list[_Record]] = {}
    records: list[_Record] = []
    depth = 0
    for at, kind, body in _records(stream):
        if kind == _Kind.BOF and not depth:
            records = found[at] = []
        depth += kind == _Kind.BOF
        if depth == 1 and kind == _Kind.CONTINUE:
            records[-1][1].append(body)
        elif depth == 1:
            records.append((kind, [body]))
        depth = max(0, depth - (kind == _Kind.EOF))
    return found


def _extent(records: list[_Record]) -> int:
    """The cells from column A to the last of each row, and a few for each row above."""
    widths: dict[int, int] = {}
    for kind, (body, *_) in records:
        if kind in _CELL_RECORDS:
            row, column = struct.unpack_from("<2H", body)
            last = int.from_bytes(body[-2:], "little") if kind in _SEVERAL_CELLS else column
            widths[row] = max(widths.get(row, 0), last + 1)
    return sum(widths.values()) + 4 * max(widths, default=0)


def _text(body: bytes, length: int) -> str:
    """A string after its byte of flags."""
    if body[:1] and body[0] & 1:
        return body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return body[1 : 1 + length].decode("latin-1")


def _tokens(body: bytes, at: int) -> bytes:
    return body[at + 2 : at + 2 + int.from_bytes(body[at : at + 2], "little")]


def _floating(records: list[_Record], fonts: dict[int, Style]) -> Iterator[Floating]:
    place, shape, prefix = Area(0, 0, 0, 0), None, ""
    for kind, bodies in records:
        if kind == _Kind.OBJ and len(bodies[0]) >= 22:
            shape, flags = struct.unpack_from("<H2xH", bodies[0], 4)
            parts = _object_parts(bodies[0])
            shape = shape if flags & 0x10 else None  # it does not print
            prefix = f"{box(parts.get(0x12, b'')[:1] == bytes([1]))} " if shape in (_CHECKBOX, _OPTION) else ""
            if shape in (_CHART, _PICTURE):
                items = [OBJECT] if 0x09 in parts else picture(*usual_size_cm(place))
                yield from (Floating(place[:2], item) for item in items if isinstance(item, Unread))
        elif kind == _Kind.TX_O and shape not in (None, _BUTTON, _COMMENT):
            yield Floating(place[:2], styled(prefix, PLAIN) + _box_text(bodies, fonts))
        if kind in (_Kind.MSO_DRAWING, _Kind.OBJ, _Kind.TX_O):
            _, found, anchor = b"".join(bodies).rpartition(_ANCHOR)
            if found and len(anchor) >= 18:
                left, top, right, bottom = struct.unpack_from("<2xH2xH2xH2xH", anchor)
                place = Area(top, left, bottom, right)


def _object_parts(body: bytes) -> dict[int, bytes]:
    parts, at = {}, 0
    while at + 4 <= len(body):
        kind, size = struct.unpack_from("<2H", body, at)
        parts[kind], at = body[at + 4 : at + 4 + size], at + 4 + size
    return parts


def _box_text(bodies: list[bytes], fonts: dict[int, Style]) -> list[Run]:
    length, marks_size = struct.unpack_from("<2H", bodies[0], 10)
    text, rest = "", bodies[1:]
    while rest and len(text) < length:
        text += _text(rest.pop(0), length - len(text))
    marks = b"".join(rest)[:marks_size]
    changes = struct.iter_unpack("<2H4x", marks[: len(marks) // 8 * 8])
    return marked_runs(text, PLAIN, [(start, fonts.get(font, PLAIN)) for start, font in changes])
