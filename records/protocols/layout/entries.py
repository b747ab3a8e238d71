"""An entry is a paragraph or a cell, with the labels that a reader's eye gives it."""

from __future__ import annotations

from dataclasses import dataclass, field

from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.text.lines import Line


@dataclass(eq=False, slots=True)
class Entry:
    """Each list of labels has the nearest first."""

    line: Line
    row: Row
    box: Box
    holds: Holds
    block: int  # the same for all the rows under one header, also past a page break
    beside: list[Line] = field(default_factory=list)  # the labels of its row
    above: list[Line] = field(default_factory=list)  # the headings of its column, or the caption under it
    further: list[Line] = field(default_factory=list)  # the earlier labels of its row
    context: list[Line] = field(default_factory=list)  # bands, the table's title, the section's heading
    units: list[Line] = field(default_factory=list)  # cells that hold its unit alone
    unit_above: Line | None = None  # from an earlier row that gives each column's unit
    bound: Line | None = None  # «не более» in the cell before it
    row_number: int | None = None
    column_number: int | None = None
    has_numbered_columns: bool = False
    has_limit_column: bool = False
    is_heading: bool = False  # of a column
    follows: Line | None = None  # the line above, if that ends in a colon or is a heading

    @property
    def stands_alone(self) -> bool:
        return len(self.row.boxes) == 1

    @property
    def labels(self) -> list[Line]:
        return [*self.beside, *self.above]
