"""Lays a document out as rows of boxes: a paragraph is a row of one box, and a table's row has a box for each cell."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from poverka.common.document import Cell, Page, Table
from poverka.records.protocols.text.figures import dates_in
from poverka.records.protocols.text.lines import TICKED, UNTICKED, Line, line_of

_LONE_BOX = re.compile(f"(?P<ticked>{TICKED})|{UNTICKED}")
_DAY = re.compile(r"(?:от\s*)?[«\"]?\s*[0-3]?[0-9]\s*[»\"]?|[«\"]")
_YEAR = re.compile(r"[0-9]{2}(?:\s*г\w*\.?)?$")
_MOST_DATE_CELLS = 6  # «, day, », month, century, year


@dataclass(eq=False, slots=True)
class Box:
    """A cell, over the columns `left` to `right`, the latter excluded."""

    line: Line
    left: int = 0
    right: int = 1
    is_carried: bool = False  # merged down from a row above

    def overlaps(self, other: Box) -> bool:
        return self.left < other.right and other.left < self.right


@dataclass(eq=False, slots=True)
class Row:
    boxes: list[Box]
    page: Page
    table: Table | None = None
    after_gap: bool = False  # an empty row of the table stands above it
    in_margin: bool = False  # a running header or footer
    above_title: bool = False  # of the letterhead
    is_title: bool = False

    @property
    def own(self) -> list[Box]:
        """The boxes that begin in this row."""
        return [box for box in self.boxes if not box.is_carried]

    @property
    def text(self) -> str:
        return "  ".join(box.line.flat for box in self.own)

    @property
    def is_ruled(self) -> bool:
        return bool(self.table and self.table.ruled and self.page.sheet is None)


def rows_of(pages: Sequence[Page]) -> list[Row]:
    return [row for page in pages for row in _rows_of_page(page) if row.text]


def _rows_of_page(page: Page) -> Iterator[Row]:
    for block in page.blocks:
        if isinstance(block, Table):
            yield from _rows_of_table(block, page)
        else:
            yield Row([Box(line_of(block))], page)


def _rows_of_table(table: Table, page: Page) -> Iterator[Row]:
    reaching_down: list[tuple[Cell, Box]] = []
    last_filled = -1
    filled = ((cell, line) for cell in table.cells if (line := _without_colon(line_of(cell))).text)
    for number, found in groupby(filled, lambda pair: pair[0].row):
        own = [(cell, Box(line, cell.column, cell.column + cell.width)) for cell, line in found]
        reaching_down = [(cell, box) for cell, box in reaching_down if cell.row + cell.height > number]
        boxes = [box for _, box in own] + [replace(box, is_carried=True) for _, box in reaching_down]
        boxes.sort(key=lambda box: box.left)
        yield Row(_with_whole_date(_without_unticked(boxes), table), page, table, after_gap=number > last_filled + 1)
        last_filled = max(last_filled, *(cell.row + cell.height - 1 for cell, _ in own))
        reaching_down += [pair for pair in own if pair[0].height > 1]


def _without_colon(line: Line) -> Line:
    """A printout may set its colons in a column, at the start of the values."""
    return line.part(1) if line.text.startswith(": ") else line


def _without_unticked(boxes: list[Box]) -> list[Box]:
    """Where tick boxes have cells of their own beside their options, keep the ticked options alone."""
    ticks = {index: match for index, box in enumerate(boxes) if (match := _LONE_BOX.fullmatch(box.line.text))}
    step = -1 if len(boxes) - 1 in ticks else 1
    if len(ticks) < 2 or any(index + step in ticks or index + step < 0 for index in ticks):
        return boxes
    gone = {*ticks, *(index + step for index, match in ticks.items() if not match["ticked"])}
    return [box for index, box in enumerate(boxes) if index not in gone]


def _with_whole_date(boxes: list[Box], table: Table) -> list[Box]:
    """Join the cells of a date that a form has cut into its day, month and year."""
    for start in (index for index, box in enumerate(boxes[:-1]) if _DAY.fullmatch(box.line.text)):
        for end in range(start + 2, min(start + _MOST_DATE_CELLS, len(boxes)) + 1):
            pieces = [box.line.flat for box in boxes[start:end]]
            if _YEAR.search(pieces[-1]) and _spell_a_date(pieces, table):
                whole = replace(boxes[start].line, text=" ".join(pieces))
                return [*boxes[:start], Box(whole, boxes[start].left, boxes[end - 1].right), *boxes[end:]]
    return boxes


def _spell_a_date(pieces: list[str], table: Table) -> bool:
    """Three bare numbers are readings, unless the table has a heading for the month."""
    dates = dates_in(" ".join(pieces))
    if not dates or dates[0].start >= len(pieces[0]):
        return False
    return not all(map(str.isdigit, pieces)) or any(cell.text.strip().lower() == "месяц" for cell in table.cells)
