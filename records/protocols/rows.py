"""Lays a document out as rows of boxes: a paragraph is a row of one box, and a table's row has a box for each cell."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from poverka.common.document import Cell, Page, Table
from poverka.records.protocols.lines import TICKED, UNTICKED, Line, line_of

_PAGE_MARK = re.compile(
    r"(?:.{0,80}\b)?(?:стр(?:аница|\.)?|лист|с\.|page)\s*№?\s*[0-9]+(?:,?\s*(?:из|/|of|(?:всего\s+)?листов)\s*[0-9]+)?\.?"
    r"|[-–—\s]*[0-9]{1,2}(?:\s*(?:/|из)\s*[0-9]{1,2})?[-–—\s]*|(?:продолжение|окончание)\s+таблицы\s*\S*",
    re.IGNORECASE,
)
_MARGIN_ROWS = 3
_LONE_BOX = re.compile(f"(?P<ticked>{TICKED})|{UNTICKED}")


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

    @property
    def text(self) -> str:
        return "  ".join(box.line.flat for box in self.boxes if not box.is_carried)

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
    filled = ((cell, line) for cell in table.cells if (line := line_of(cell)).text)
    for number, found in groupby(filled, lambda pair: pair[0].row):
        own = [(cell, Box(line, cell.column, cell.column + cell.width)) for cell, line in found]
        reaching_down = [(cell, box) for cell, box in reaching_down if cell.row + cell.height > number]
        boxes = [box for _, box in own] + [replace(box, is_carried=True) for _, box in reaching_down]
        boxes.sort(key=lambda box: box.left)
        yield Row(_without_unticked(boxes), page, table, after_gap=number > last_filled + 1)
        last_filled = max(last_filled, *(cell.row + cell.height - 1 for cell, _ in own))
        reaching_down += [pair for pair in own if pair[0].height > 1]


def _without_unticked(boxes: list[Box]) -> list[Box]:
    """Where tick boxes have cells of their own beside their options, keep the ticked options alone."""
    ticks = {index: match for index, box in enumerate(boxes) if (match := _LONE_BOX.fullmatch(box.line.text))}
    step = -1 if len(boxes) - 1 in ticks else 1
    if len(ticks) < 2 or any(index + step in ticks or index + step < 0 for index in ticks):
        return boxes
    gone = {*ticks, *(index + step for index, match in ticks.items() if not match["ticked"])}
    return [box for index, box in enumerate(boxes) if index not in gone]


def with_margins_last(rows: list[Row]) -> list[Row]:
    """Move running headers, footers and page numbers to the end, so that they cut no table in two."""
    pages = [list(page) for _, page in groupby(rows, lambda row: row.page)]
    places: dict[tuple[bool, str], list[Row]] = defaultdict(list)
    marks = set()
    for page in (page for page in pages if page[0].page.sheet is None):
        for at_top, margin in ((True, page[:_MARGIN_ROWS]), (False, page[-_MARGIN_ROWS:])):
            for row in margin:
                if _PAGE_MARK.fullmatch(row.text):
                    marks.add(row)
                elif not row.is_ruled and (len(row.boxes) == 1 or row in (page[0], page[-1])):
                    places[at_top, row.text].append(row)
    for (at_top, _), repeats in places.items():
        if len(repeats) == len(pages) > 1 and _keep_the_margin(repeats, pages, at_top):
            marks.update(repeats[at_top:])  # the first page's header may be its title
    for row in marks:
        row.in_margin = True
    return [row for row in rows if row not in marks] + [row for row in rows if row in marks]


def _keep_the_margin(repeats: list[Row], pages: list[list[Row]], at_top: bool) -> bool:
    """A running header stands at the same place on each page, and a heading that only recurs does not."""
    places = {
        page.index(row) - (0 if at_top else len(page)) for row, page in zip(repeats, pages, strict=True) if row in page
    }
    return len(places) == 1
