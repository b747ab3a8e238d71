"""Finds the cells and names that a formula refers to. No formula is ever evaluated."""

import re
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from poverka.records.workbook.sheets import column_index

Position: TypeAlias = tuple[int, int]  # row and column, from 0
LAST_ROW, LAST_COLUMN = 2**20 - 1, 2**14 - 1

_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}"
_AREA = rf"{_CELL}(?::{_CELL})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}}"
_TOKEN = re.compile(
    r'"[^"]*"?|(?:ROWS?|COLUMNS?)\([^()]{0,200}\)|'  # text, and functions that take only a cell's place
    r"(?P<book>\[[0-9]+\])?(?:(?P<sheet>'(?:[^']|''){1,300}'|[\w.]{1,99}(?::[\w.]{1,99})?(?=!))!)?"
    rf"(?:(?P<area>{_AREA})(?![\w.(])|(?P<name>[\w.\\]+)(?P<call>\()?)"
)
_CORNER = re.compile(r"(\$?)([A-Z]*)(\$?)([0-9]*)")
_RANDOM = re.compile(r"(?:^|\.)(?:RAND|RANDBETWEEN|RANDARRAY|СЛЧИС|СЛУЧМЕЖДУ|СЛУЧМАССИВ)(?:\.NV)?$", re.I)


class Area(NamedTuple):
    """A rectangle of cells, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    def meets(self, other: "Area") -> bool:
        rows_meet = self.top <= other.bottom and other.top <= self.bottom
        return rows_meet and self.left <= other.right and other.left <= self.right


class Formula(NamedTuple):
    """A formula in Excel's notation. One that was filled from another cell has the distance from it."""

    text: str
    shift: Position = (0, 0)


class Sources(NamedTuple):
    """What a formula rests on. The sheet `""` is its own."""

    calls_random: bool
    areas: list[tuple[str, Area]]
    names: list[tuple[str, str]]


def sources(formula: Formula) -> Sources:
    calls_random, areas, names = False, [], []
    for token in _TOKEN.finditer(formula.text):
        sheet = token["sheet"] or ""
        sheet = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
        if token["call"] and _RANDOM.search(token["name"]):
            calls_random = True
        elif token["area"] and not token["book"]:
            areas.append((sheet, area(token["area"], formula.shift)))
        elif token["name"] and not token["book"]:
            names.append((sheet, token["name"]))
    return Sources(calls_random, areas, names)


@lru_cache(maxsize=4096)
def area(text: str, shift: Position = (0, 0)) -> Area:
    """The area that `B2`, `$B$2:C4`, `B:C` or `2:4` names."""
    rows, columns = [], []
    for corner in text.split(":"):
        if not (found := _CORNER.fullmatch(corner)):
            raise ValueError(text)
        first_sign, letters, second_sign, digits = found.groups()
        row_is_fixed = second_sign if letters else first_sign
        columns += [column_index(letters) + (0 if first_sign else shift[1])] if letters else [0, LAST_COLUMN]
        rows += [int(digits) - 1 + (0 if row_is_fixed else shift[0])] if digits else [0, LAST_ROW]
    return Area(max(0, min(rows)), max(0, min(columns)), max(0, *rows), max(0, *columns))
