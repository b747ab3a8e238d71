"""A sheet as its file describes it, and the page that it prints as."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.document import Cell, Document, Omission, Page, Paragraph, Run, Table
from poverka.records.documents.flow import Unread, is_blank, joined
from poverka.records.documents.refusals import DAMAGED, TOO_MANY_CELLS, TOO_MANY_PAGES, refuse_past
from poverka.records.documents.sheets.randomness import random_cells
from poverka.records.documents.sheets.references import LAST_COLUMN, LAST_ROW, Area, Formula, Position, sources
from poverka.records.workbook.sheets import cell_location

_WHOLE_COLUMN = 2**16 - 1  # its last row, in XLS
_MERGE_OVERHANG = 50  # rows and columns past the last filled ones


class Floating(NamedTuple):
    """A text box, a picture or an object, and the cell under its top left corner."""

    position: Position
    content: list[Run] | Unread


@dataclass(slots=True)
class Worksheet:
    name: str
    hidden: bool = False
    cells: dict[Position, list[Run] | Unread] = field(default_factory=dict)
    formulas: dict[Position, Formula] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    print_areas: list[Area] = field(default_factory=list)
    floating: list[Floating] = field(default_factory=list)
    header: list[list[Run]] = field(default_factory=list)
    footer: list[list[Run]] = field(default_factory=list)


def usual_size_cm(area: Area) -> tuple[float, float]:
    """The width and height of a picture between these corners, if rows and columns have their usual sizes."""
    return (area.right - area.left) * 1.7, (area.bottom - area.top) * 0.53


def named_print_areas(printed: Formula | None, titles: Formula | None) -> list[Area]:
    """The print areas that Excel keeps as defined names, with the rows and columns repeated beside them."""
    if not printed or "(" in re.sub("'[^']*'", "", printed.text):
        return []  # an area that a formula works out is unknown here, so the whole sheet is read
    areas = [area for _, area in sources(printed).areas]
    repeated = [area for _, area in sources(titles).areas[:2]] if titles else []
    return areas + [
        area._replace(top=title.top, bottom=title.bottom)
        if title.bottom < _WHOLE_COLUMN
        else area._replace(left=title.left, right=title.right)
        for area in areas
        for title in repeated
    ]


def printed_workbook(sheets: list[Worksheet], names: dict[tuple[str, str], Formula], file: str) -> Document:
    """`names` has the defined names by sheet and name; those of the whole book have the sheet `""`."""
    refuse_past(limits.DOCUMENT_PAGES, len(sheets), TOO_MANY_PAGES)
    random = random_cells({sheet.name: sheet.formulas for sheet in sheets}, names)
    shown = [sheet for sheet in sheets if not sheet.hidden]
    return Document(file, [_page(sheet, n, random[sheet.name], file) for n, sheet in enumerate(shown, 1)])


def _page(sheet: Worksheet, number: int, random: set[Position], file: str) -> Page:
    page, table = Page(number, [], sheet.name), Table([])
    rows, columns = sorted(sheet.hidden_rows), sorted(sheet.hidden_columns)
    merged, covered = _merges(sheet)
    refuse_past(
        limits.DOCUMENT_CELLS, len(sheet.print_areas) * (len(sheet.cells) + len(sheet.floating)) // 20, TOO_MANY_CELLS
    )
    for position in sorted(sheet.cells.keys() - covered):
        if not (0 <= position[0] <= LAST_ROW and position[1] <= LAST_COLUMN):
            raise PoverkaError(DAMAGED)
        content = sheet.cells[position]
        area = merged.get(position) or Area(*position, *position)
        row, height = _visible(area.top, area.bottom, rows)
        column, width = _visible(area.left, area.right, columns)
        if not height or not width or not _prints(sheet, area):
            continue
        where = cell_location(file, sheet.name, *position)
        if isinstance(content, Unread):
            page.omissions.append(Omission(where, *content))
            content = []
        if not is_blank(content) or position in random:
            table.cells.append(Cell(joined(content), where, row, column, height, width, position in random))
    table.cells.sort(key=lambda cell: (cell.row, cell.column))
    margin = Location(file, cell=sheet.name)
    page.blocks += [Paragraph(runs, margin) for runs in sheet.header]
    page.blocks.append(table)
    for position, content in sorted(sheet.floating, key=lambda one: one.position):
        if _prints(sheet, Area(*position, *position)):
            where = cell_location(file, sheet.name, *position)
            if isinstance(content, Unread):
                page.omissions.append(Omission(where, *content))
            elif not is_blank(content):
                page.blocks.append(Paragraph(joined(content), where))
    page.blocks += [Paragraph(runs, margin) for runs in sheet.footer]
    return page


def _merges(sheet: Worksheet) -> tuple[dict[Position, Area], set[Position]]:
    """The merged areas by their first cells, and the filled cells that they cover, which do not print."""
    filled = sorted(sheet.cells)
    last_row, last_column = (max((at[axis] for at in filled), default=0) + _MERGE_OVERHANG for axis in (0, 1))
    merged = {
        (top, left): Area(top, left, min(bottom, last_row), min(right, last_column))
        for top, left, bottom, right in sheet.merged
        if top <= bottom and left <= right
    }
    covered: set[Position] = set()
    steps = 0
    for first, area in merged.items():
        for row in range(area.top, area.bottom + 1):
            inside = filled[bisect_left(filled, (row, area.left)) : bisect_left(filled, (row, area.right + 1))]
            covered.update(position for position in inside if position != first)
            steps += 1 + len(inside) + max(0, area.right - area.left) // 10
            refuse_past(2 * limits.DOCUMENT_CELLS, steps, TOO_MANY_CELLS)
    return merged, covered


def _visible(first: int, last: int, hidden: list[int]) -> tuple[int, int]:
    """The index and the length of a stretch of rows or columns, with the hidden ones taken out."""
    start = first - bisect_left(hidden, first)
    return start, last + 1 - bisect_left(hidden, last + 1) - start


def _prints(sheet: Worksheet, area: Area) -> bool:
    return not sheet.print_areas or any(area.meets(one) for one in sheet.print_areas)
