"""Paragraphs and tables that have been found on a page, and do not know their places yet."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from poverka.common.data import Location
from poverka.common.document import Cell, Paragraph, Run, Table

Locate = Callable[[float, int, int], Location]  # from the baseline, the table and the row; 0 outside a table


@dataclass(eq=False, slots=True)
class Entry:
    runs: list[Run]
    baseline: float
    row: int = 0
    column: int = 0
    height: int = 1
    width: int = 1

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


@dataclass(eq=False, slots=True)
class Draft:
    top: float
    entries: list[Entry]
    is_table: bool = False
    ruled: bool = False
    left: float = 0


def placed(drafts: Iterable[Draft], locate: Locate) -> Iterator[Paragraph | Table]:
    tables = 0
    for draft in drafts:
        if not draft.is_table:
            yield from (Paragraph(entry.runs, locate(entry.baseline, 0, 0)) for entry in draft.entries)
            continue
        tables += 1
        cells = [
            Cell(one.runs, locate(one.baseline, tables, one.row + 1), one.row, one.column, one.height, one.width)
            for one in sorted(draft.entries, key=lambda entry: (entry.row, entry.column))
        ]
        yield Table(cells, draft.ruled)
