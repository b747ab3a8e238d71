"""A workbook's sheet as text cells, whichever format it came in."""

import re
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import Location
from poverka.common.text import Text

FAULTS = {
    "password": Text("the workbook is protected by a password", "книга защищена паролем"),
    "damaged": Text("this is not a workbook, or it is damaged", "это не книга Excel, или она повреждена"),
    "size": Text(
        f"the workbook unpacks to more than {limits.WORKBOOK_BYTES // 10**6} MB",
        f"в распакованном виде книга больше {limits.WORKBOOK_BYTES // 10**6} МБ",
    ),
    "extent": Text(
        f"the sheets span more than {limits.WORKBOOK_CELLS} cells, or the workbook is damaged; "
        "delete stray cells far from the data",
        f"листы занимают более {limits.WORKBOOK_CELLS} ячеек, или книга повреждена; "
        "удалите лишние ячейки вдали от данных",
    ),
}


class Stored(str):
    """A cell that holds a number rather than typed text: it has a decimal point, and only its format's zeros."""


class Dated(str):
    """A cell that holds a date or a time of day, as ISO text."""


class Sheet(NamedTuple):
    """`rows[0][0]` is A1. In XLSX, a number formatted as a percentage reads `45 %`."""

    file: str
    name: str
    hidden: bool
    rows: list[list[str]]

    def where(self, row: int, column: int) -> Location:
        return cell_location(self.file, self.name, row, column)


def cell_location(file: str, sheet: str, row: int, column: int) -> Location:
    return Location(file, cell=f"{sheet}!{column_letters(column)}{row + 1}")


def column_letters(column: int) -> str:
    letters = ""
    while column >= 0:
        letters = chr(ord("A") + column % 26) + letters
        column = column // 26 - 1
    return letters


@lru_cache(maxsize=256)
def column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return int(sum((ord(letter) - ord("A") + 1) * 26**n for n, letter in enumerate(reversed(letters)))) - 1


def epoch(in_1904: bool) -> datetime:
    """The day that a workbook counts its dates from."""
    return datetime(1904, 1, 1) if in_1904 else datetime(1899, 12, 30)


def unescaped(text: str) -> str:
    """XLSX writes a control character as `_x000D_`."""
    return re.sub("_x00([0-9A-F]{2})_", lambda code: chr(int(code[1], 16)), text)


def stored(number: float) -> Stored:
    # Excel shows 15 digits; the rest is binary noise such as 0.30000000000000004.
    return Stored(f"{number:.15g}")
