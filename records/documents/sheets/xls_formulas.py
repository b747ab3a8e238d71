"""Lists, in Excel's notation, what a binary formula of XLS refers to. Its operators and constants are passed over."""

import struct
from typing import NamedTuple

from poverka.records.documents.sheets.references import LAST_COLUMN, Position
from poverka.records.workbook.sheets import column_letters

# Token kinds of [MS-XLS] 2.5.198, and the bytes that follow each.
_TEXT, _ATTRIBUTE, _CALL, _VARIABLE_CALL, _NAME, _OUTER_NAME = 0x17, 0x19, 0x21, 0x22, 0x23, 0x39
_SIZES = dict.fromkeys(range(0x03, 0x17), 0) | {0x01: 4, 0x02: 4, 0x1C: 1, 0x1D: 1, 0x1E: 2, 0x1F: 8, 0x20: 7}
_SIZES |= {0x21: 2, 0x22: 3, 0x23: 4, 0x24: 4, 0x25: 8, 0x26: 6, 0x27: 6, 0x28: 6, 0x29: 2, 0x2A: 4, 0x2B: 8}
_SIZES |= {0x2C: 4, 0x2D: 8, 0x2E: 2, 0x2F: 2, 0x39: 6, 0x3A: 6, 0x3B: 10, 0x3C: 6, 0x3D: 10}
_OWN_SHEET, _FROM_OWN_CELL, _OTHER_SHEET = (0x24, 0x25), (0x2C, 0x2D), (0x3A, 0x3B)
_FUNCTIONS = {63: "RAND", 464: "RANDBETWEEN"}
_PLACE_FUNCTIONS = (8, 9, 76, 77)  # ROW, COLUMN, ROWS and COLUMNS take no cell's value


class Links(NamedTuple):
    """The tables that a formula's tokens point into."""

    sheets: list[str | None]  # as a prefix such as `'Sheet'!`; None for a sheet of another book
    names: list[str]
    outer_names: list[list[str]]  # for each entry of `sheets`; among them the functions of add-ins


def formula_text(tokens: bytes, links: Links, cell: Position, shared: bool = False) -> str:
    parts: list[str] = []
    at = kind = 0
    while at < len(tokens):
        previous, kind = kind, tokens[at] if tokens[at] < 0x20 else tokens[at] % 0x20 + 0x20
        size = _size(kind, tokens[at + 1 : at + 4])
        body, at = tokens[at + 1 : at + 1 + size], at + 1 + size
        if kind in (_CALL, _VARIABLE_CALL):
            number = int.from_bytes(body[-2:], "little")
            if number in _PLACE_FUNCTIONS and parts and previous in _OWN_SHEET + _FROM_OWN_CELL + _OTHER_SHEET:
                parts.pop()
            parts.append(f"{_FUNCTIONS.get(number, 'F')}()")
        elif kind == _NAME:
            parts += [
                f"{name}()" if "RAND" in name and name.startswith("_xl") else name for name in _nth(links.names, body)
            ]
        elif kind == _OUTER_NAME and (sheet := int.from_bytes(body[:2], "little")) < len(links.outer_names):
            parts += [f"{name}()" for name in _nth(links.outer_names[sheet], body[2:])]
        elif kind in _OWN_SHEET + _FROM_OWN_CELL:
            parts.append(_area(body, cell if kind in _FROM_OWN_CELL else None))
        elif kind in _OTHER_SHEET and (prefix := links.sheets[int.from_bytes(body[:2], "little")]):
            parts.append(prefix + _area(body[2:], cell if shared else None))
    return " ".join(parts)


def _size(kind: int, following: bytes) -> int:
    if kind == _TEXT:
        return 2 + following[0] * (2 if following[1] & 1 else 1)
    if kind == _ATTRIBUTE:  # that of CHOOSE has a table of jumps
        return 3 + (2 * int.from_bytes(following[1:], "little") + 2 if following[0] & 4 else 0)
    return _SIZES.get(kind, 1 << 16)  # nothing after an unknown token can be read


def _nth(names: list[str], body: bytes) -> list[str]:
    number = int.from_bytes(body[:2], "little")
    return names[number - 1 : number]


def _area(body: bytes, origin: Position | None) -> str:
    """With an origin, the relative rows and columns are distances from it."""
    numbers = struct.unpack(f"<{len(body) // 2}H", body)
    corners = []
    for row, flags in zip(numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :], strict=True):
        column = flags & LAST_COLUMN
        if origin:
            row = (row + origin[0]) % 0x10000 if flags & 0x8000 else row
            column = (column + origin[1]) % 0x100 if flags & 0x4000 else column
        corners.append(f"{column_letters(column)}{row + 1}")
    return ":".join(corners)
