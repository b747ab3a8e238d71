"""Lays out a laboratory's own document for the report, with what was read in it marked."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from poverka.common.data import Location
from poverka.common.document import Cell, Excerpt, Paragraph, Reading, Run, Table
from poverka.common.text import Text

_STYLES = ("raised", "lowered", "struck", "underlined")


class Mark(NamedTuple):
    anchor: str
    excerpt: Excerpt
    is_read: bool

    @property
    def text(self) -> str:
        return self.excerpt.paragraph.text[self.excerpt.start : self.excerpt.end]


class Piece(NamedTuple):
    """Text in one style."""

    text: str
    styles: str  # the classes that show it


class Stretch(NamedTuple):
    """Text that the same marks cover, or none."""

    pieces: list[Piece]
    marks: list[Mark]
    anchors: list[str]  # of the marks that begin here

    @property
    def is_read(self) -> bool:
        return all(mark.is_read for mark in self.marks)

    @property
    def labels(self) -> list[Text]:
        return list(dict.fromkeys(mark.excerpt.label for mark in self.marks if mark.is_read))


class Slot(NamedTuple):
    """A cell of an HTML table. It has no `cell` where it fills a gap."""

    cell: Cell | None
    rows: int
    columns: int


class GridRow(NamedTuple):
    number: int  # as a sheet counts them
    slots: list[Slot]


class Grid(NamedTuple):
    letters: list[str]  # of the columns, as a sheet names them
    rows: list[GridRow]


class Original:
    """The marks of one reading, and the document's text cut at them."""

    def __init__(self, reading: Reading) -> None:
        self.pages = reading.pages
        self.read = [Mark(f"read-{n}", excerpt, True) for n, excerpt in enumerate(reading.read, 1)]
        self.unread = [Mark(f"unread-{n}", excerpt, False) for n, excerpt in enumerate(reading.unread, 1)]
        self._in_paragraph: dict[Paragraph, list[Mark]] = defaultdict(list)
        self._at_place: dict[Location, list[Mark]] = defaultdict(list)
        for mark in (*self.read, *self.unread):
            self._in_paragraph[mark.excerpt.paragraph].append(mark)
            self._at_place[mark.excerpt.where].append(mark)

    def anchor(self, where: Location | None, words: str, title: str = "") -> str | None:
        """Find a figure's mark. A place may be a whole row or page, so its words and title choose among several."""

        def fit(mark: Mark) -> tuple[bool, bool, bool, int]:
            text = " ".join(mark.text.split())
            quoted = text in words
            return mark.is_read, title in mark.excerpt.label, mark.excerpt.where is where, len(text) * quoted

        marks = self._at_place.get(where) if where else None
        return max(marks, key=fit).anchor if marks else None

    def stretches(self, paragraph: Paragraph) -> Iterator[Stretch]:
        length = len(paragraph.text)
        starting: dict[int, list[Mark]] = defaultdict(list)
        cuts = {0, length}
        for mark in self._in_paragraph.get(paragraph, ()):
            starting[mark.excerpt.start].append(mark)
            cuts.update((mark.excerpt.start, min(mark.excerpt.end, length)))
        offsets = list(accumulate((len(run.text) for run in paragraph.runs), initial=0))
        covering: list[Mark] = []
        for start, end in pairwise(sorted(cuts)):
            covering = [mark for mark in covering if mark.excerpt.end > start] + starting[start]
            anchors = [mark.anchor for mark in starting[start]]
            yield Stretch(_pieces(paragraph.runs, offsets, start, end), covering, anchors)


def _pieces(runs: list[Run], offsets: list[int], start: int, end: int) -> list[Piece]:
    pieces = []
    for index in range(max(0, bisect_left(offsets, start) - 1), min(len(runs), bisect_left(offsets, end))):
        run, offset = runs[index], offsets[index]
        if text := run.text[max(0, start - offset) : end - offset]:
            pieces.append(Piece(text, " ".join(style for style in _STYLES if getattr(run, style))))
    return pieces


def grid_of(table: Table) -> Grid:
    """Lay a table out. Rows and columns in which no cell begins are left out, so that a sparse sheet stays small."""
    rows = sorted({cell.row for cell in table.cells})
    columns = sorted({cell.column for cell in table.cells})
    by_row: dict[int, list[Cell]] = defaultdict(list)
    for cell in table.cells:
        by_row[cell.row].append(cell)

    def extent(cell: Cell) -> tuple[int, int]:
        return bisect_left(columns, cell.column), bisect_left(columns, cell.column + cell.width)

    grid = Grid([_letters(column) for column in columns], [])
    reaching: list[Cell] = []  # the cells that cover the row, its own and those merged down into it
    for index, row in enumerate(rows):
        reaching = [cell for cell in reaching if cell.row + cell.height > row] + by_row[row]
        slots, filled = [], 0
        for cell in sorted(reaching, key=lambda cell: cell.column):
            left, right = extent(cell)
            if left > filled:
                slots.append(Slot(None, 1, left - filled))
            if cell.row == row:
                slots.append(Slot(cell, bisect_left(rows, row + cell.height) - index, right - left))
            filled = max(filled, right)
        if filled < len(columns):
            slots.append(Slot(None, 1, len(columns) - filled))
        grid.rows.append(GridRow(row + 1, slots))
    return grid


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
