"""Agilent ChemStation: reports in columns of fixed width, and REPORTnn.CSV, which has no header."""

import re
from itertools import pairwise

from poverka.common import limits
from poverka.common.data import Location
from poverka.records.exports.grids import Grid, text_grid, too_large
from poverka.records.exports.headers import peak_column
from poverka.records.exports.model import Table
from poverka.records.exports.tables import find_headers, read_tables

_RULER = re.compile(r"(?:-+\|){3,}-*| ?-{2,}(?: +-{2,}){5,}")
_SIGNAL = re.compile(r" *Signal *\d* *: *(.*?)[, ]*")
_PEAK_TYPE = re.compile(r"[BVPMHFTR][BVPMHFTR ][ A-Z+]{0,4}")
# The columns of an area percent report, and of an external standard report.
_CSV_LAYOUTS = {
    2: ["Peak", "RetTime", "Type", "Width", "Area", "Height", "Share"],
    1: ["RetTime", "Type", "Area", "Factor", "Amount", "Group", "Name"],
}


def read_report(text: str, file: str) -> list[Table]:
    if len(text) > limits.TABLE_CHARACTERS or not re.search(r"-\|-|--- +-----", text):
        return []
    lines = [line.rstrip() for line in text.split("\n")]
    tables: list[Table] = []
    signal, cells = "", 0
    for index, line in enumerate(lines):
        if named := _SIGNAL.fullmatch(line[:200]):
            signal = named[1]
        elif index > 1 and _RULER.fullmatch(line[:400]):
            grid = _cut(lines, index, file)
            if (cells := cells + sum(map(len, grid.rows))) > limits.TABLE_CELLS:
                raise too_large(Location(file, index + 1))
            for table in read_tables(grid, find_headers(grid, peak_column)):
                if "time" not in table.units or not signal:
                    continue  # a summary of the groups, or another program's table
                table.name, table.labels, table.of_peaks = signal, tuple(signal.split(",")[:1]), True
                tables.append(table)
    return tables


def _cut(lines: list[str], ruler: int, file: str) -> Grid:
    """Cut a table at the columns that its ruler marks. Page breaks may interrupt the rows."""
    edges = [match.end() for match in re.finditer(r"-+\|?", lines[ruler][:400])][:-1]

    def cells(number: int, shift: int = 0) -> list[str]:
        return [lines[number][a:b].strip() for a, b in pairwise([0, *(edge + shift for edge in edges), None])]

    numbers = [ruler - 2]
    for number in range(ruler + 1, len(lines)):
        line = lines[number]
        if _RULER.fullmatch(line[:400]) or line.startswith(("====", "Signal")):
            break
        if re.match(r" *\d+(?:[.,]\d+)?(?: |$)|Totals *:", line):
            numbers.append(number)
    overhang = "|" not in lines[ruler]  # the MSD report's headings stick out past their dashes
    heading = [
        " ".join(words).strip() for words in zip(cells(ruler - 2, overhang), cells(ruler - 1, overhang), strict=True)
    ]
    rows = [heading, *map(cells, numbers[1:])]
    return Grid(rows, lambda row, _: Location(file, numbers[row] + 1))


def read_report_csv(text: str, file: str) -> list[Table]:
    start = re.match(r'(?:\d+([,;]))?[\d.,]+?([,;])"([A-Z+ ]{2,6})"\2', text[:200])
    if not start or not _PEAK_TYPE.fullmatch(start[3]):
        return []
    body = text_grid(text, start[2], file)
    layout = _CSV_LAYOUTS[2 if start[1] else 1]
    if len(body.rows[0]) != len(layout):
        return []
    if start[1] and not re.fullmatch(r"[-\d.,e+]+", body.rows[0][-1], re.I):  # calibrated: area % and name, no height
        layout = [*layout[:5], "Share", "Name"]
    grid = Grid([layout, *body.rows], lambda row, column: body.where(max(row - 1, 0), column), "", start[2])
    tables = read_tables(grid, find_headers(grid, peak_column))
    for table in tables:
        table.name, table.of_peaks = "peaks", True
    return tables
