"""A sheet as its file describes it, and the page that it prints as."""

from bisect import bisect_left
from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import Location
from poverka.common.document import Cell, Document, Omission, Page, Paragraph, Run, Table
from poverka.records.documents.flow import Unread, is_blank, joined
from poverka.records.documents.refusals import TOO_MANY_CELLS, TOO_MANY_PAGES, TOO_MUCH_TEXT, refuse_past
from poverka.records.documents.sheets.randomness import random_cells
from poverka.records.documents.sheets.references import Area, Formula, Position
from poverka.records.workbook.sheets import cell_location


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


def printed_workbook(sheets: list[Worksheet], names: dict[tuple[str, str], Formula], file: str) -> Document:
    """`names` has the defined names by sheet and name; those of the whole book have the sheet `""`."""
    refuse_past(limits.DOCUMENT_PAGES, len(sheets), TOO_MANY_PAGES)
    random = random_cells({sheet.name: sheet.formulas for sheet in sheets}, names)
    shown = [sheet for sheet in sheets if not sheet.hidden]
    texts = (content for sheet in shown for content in sheet.cells.values() if isinstance(content, list))
    refuse_past(limits.DOCUMENT_MARKUP_BYTES, sum(len(run.text) for runs in texts for run in runs), TOO_MUCH_TEXT)
    return Document(file, [_page(sheet, n, random[sheet.name], file) for n, sheet in enumerate(shown, 1)])


def _page(sheet: Worksheet, number: int, random: set[Position], file: str) -> Page:
    page, table = Page(number, [], sheet.name), Table([])
    rows, columns = sorted(sheet.hidden_rows), sorted(sheet.hidden_columns)
    merged, covered = _merges(sheet)
    refuse_past(limits.DOCUMENT_CELLS, len(sheet.print_areas) * len(sheet.cells) // 20, TOO_MANY_CELLS)
    for position in sorted(sheet.cells.keys() - covered):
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
    merged = {(area.top, area.left): area for area in sheet.merged}
    last_row = filled[-1][0] if filled else -1
    covered: set[Position] = set()
    steps = 0
    for first, area in merged.items():
        for row in range(area.top, min(area.bottom, last_row) + 1):
            inside = filled[bisect_left(filled, (row, area.left)) : bisect_left(filled, (row, area.right + 1))]
            covered.update(position for position in inside if position != first)
            steps += 1 + len(inside)
            refuse_past(2 * limits.DOCUMENT_CELLS, steps, TOO_MANY_CELLS)
    return merged, covered


def _visible(first: int, last: int, hidden: list[int]) -> tuple[int, int]:
    """The index and the length of a stretch of rows or columns, with the hidden ones taken out."""
    start = first - bisect_left(hidden, first)
    return start, last + 1 - bisect_left(hidden, last + 1) - start


def _prints(sheet: Worksheet, area: Area) -> bool:
    return not sheet.print_areas or any(area.meets(one) for one in sheet.print_areas)
