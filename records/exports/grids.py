"""Cut text into rows of cells, so that it reads like a sheet of a workbook."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text

DELIMITERS = ("\t", ";", "|", ",")


class Grid(NamedTuple):
    rows: list[list[str]]
    where: Callable[[int, int], Location]
    sheet: str = ""
    delimiter: str = ""

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def transposed(self) -> "Grid":
        width = max(map(len, self.rows), default=0)
        rows = [[self.cell(row, column) for row in range(len(self.rows))] for column in range(width)]
        return Grid(rows, lambda row, column: self.where(column, row), self.sheet)


def split_line(line: str, delimiter: str) -> list[str]:
    """Cut one line into trimmed cells. A space as the delimiter stands for any run of blanks."""
    if delimiter == " ":
        return line.split()
    try:
        cells = next(csv.reader([line], delimiter=delimiter)) if '"' in line else line.split(delimiter)
    except csv.Error:
        cells = line.split(delimiter)
    return [" ".join(cell.split()) for cell in cells]


def text_grid(text: str, delimiter: str, file: str, first_line: int = 1) -> Grid:
    if len(text) > limits.TABLE_CHARACTERS or text.count(delimiter) + text.count("\n") > limits.TABLE_CELLS:
        raise too_large(Location(file, first_line))
    numbered = list(_records(text, first_line))
    rows = [split_line(line, delimiter) for _, line in numbered]
    return Grid(rows, lambda row, _: Location(file, numbered[row][0]), delimiter=delimiter)


def too_large(where: Location) -> PoverkaError:
    cells, size = limits.TABLE_CELLS, limits.TABLE_CHARACTERS
    message = Text(
        f"a table has at most {cells} cells and {size} characters",
        f"в таблице может быть не более {cells} ячеек и {size} знаков",
    )
    return PoverkaError(message, where)


def _records(text: str, number: int) -> Iterator[tuple[int, str]]:
    """Give lines with their numbers. A quoted cell may hold a line break or two, as in a wrapped header."""
    for match in re.finditer(r'((?:(?<![^\t;|,\n])"[^"\n]*(?:\n[^"\n]*){0,2}"(?![^\t;|,\n])|[^\n])*+)\n?', text):
        yield number, match[1].replace("\n", " ")
        number += match[0].count("\n")
