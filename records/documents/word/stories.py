"""Builds the tables of DOC and RTF, which are stored only as marked paragraphs and the right edges of cells."""

from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.common import limits
from poverka.records.documents.flow import Box, Flow, Grid, Item
from poverka.records.documents.refusals import TOO_DEEP, refuse_past

TWIPS_PER_CM = 567
_SAME_EDGE_TWIPS = 40
_SAME_INDENT_TWIPS = 250


class CellShape(NamedTuple):
    right: int
    continues_above: bool = False
    continues_left: bool = False


@dataclass(slots=True)
class RowShape:
    left: int = 0
    cells: list[CellShape] = field(default_factory=list)


class _Row(NamedTuple):
    left: int
    cells: list[tuple[CellShape, list[Item]]]


@dataclass(slots=True)
class _Level:
    """An open table."""

    rows: list[_Row] = field(default_factory=list)
    cells: list[list[Item]] = field(default_factory=list)  # of its open row
    content: list[Item] = field(default_factory=list)  # of its open cell


class Story:
    """The body, a header, a footnote or a text box. Depth 0 is outside any table."""

    def __init__(self) -> None:
        self.line = Flow()
        self._levels = [_Level()]

    def end_paragraph(self, depth: int) -> None:
        items, self.line = self.line.finish(), Flow()
        if self._levels[-1].cells and depth == 0:
            depth = 1  # some writers mark only the last paragraph of a cell
        self._reach(depth).content += items

    def end_cell(self, depth: int) -> None:
        self.end_paragraph(depth)
        level = self._levels[depth]
        level.cells.append(level.content)
        level.content = []

    def end_row(self, depth: int, shape: RowShape, deleted: bool = False) -> None:
        level = self._reach(depth)
        cells, right = [], shape.left
        for index, content in enumerate(level.cells):
            cell = shape.cells[index] if index < len(shape.cells) else CellShape(right + 1000)
            right = max(cell.right, right + 1)
            cells.append((cell._replace(right=right), content))
        if cells and (any(level.cells) or not deleted):
            level.rows.append(_Row(shape.left, cells))
        level.cells = []

    def finish(self) -> list[Item]:
        self.end_paragraph(0)
        return self._reach(0).content

    def _reach(self, depth: int) -> _Level:
        """Open or close tables until `depth` of them are open."""
        refuse_past(limits.DOCUMENT_NESTING, depth, TOO_DEEP)
        while len(self._levels) <= depth:
            self._levels.append(_Level())
        while len(self._levels) > depth + 1:
            if self._levels[-1].cells:
                self.end_row(len(self._levels) - 1, RowShape())
            closed = self._levels.pop()
            self._levels[-1].content += [_grid(closed.rows), *closed.content] if closed.rows else closed.content
        return self._levels[depth]


def _grid(rows: list[_Row]) -> Grid:
    indent = min(row.left for row in rows)
    lefts = [indent if row.left - indent < _SAME_INDENT_TWIPS else row.left for row in rows]
    columns = _columns({*lefts, *(shape.right for row in rows for shape, _ in row.cells)})
    grid = Grid()
    above: dict[int, Box] = {}
    for row, left in zip(rows, lefts, strict=True):
        boxes: list[Box] = []
        reaching: dict[int, Box] = {}
        column = columns[left]
        for shape, content in row.cells:
            width = max(1, columns[shape.right] - column)
            if shape.continues_above and column in above:
                reaching[column] = above[column]
                above[column].height += 1
            elif shape.continues_left and boxes:
                boxes[-1].width += width if boxes[-1].column + boxes[-1].width == column else 0
            else:
                reaching[column] = Box(column, content, 1, width)
                boxes.append(reaching[column])
            column += width
        grid.rows.append(boxes)
        above = reaching
    return grid


def _columns(edges: set[int]) -> dict[int, int]:
    """For each edge, the number of the column that starts there."""
    columns, start, number = {}, min(edges), 0
    for edge in sorted(edges):
        if edge - start > _SAME_EDGE_TWIPS:
            start, number = edge, number + 1
        columns[edge] = number
    return columns
