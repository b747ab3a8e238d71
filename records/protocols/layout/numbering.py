"""Finds the cells that number their rows, whatever that column is headed: «№ п/п», «Поз.», «Шаг»."""

from collections.abc import Sequence

from poverka.records.protocols.layout.cells import Cells
from poverka.records.protocols.layout.rows import Box, Row

_SHORTEST_COUNT = 3


def row_numbers(rows: Sequence[Row], cells: Cells) -> set[Box]:
    """Give the cells at the start of rows that count 1, 2, 3 and on. Headers and bands may come between them."""
    counts: list[list[Box]] = [[]]
    previous = 0
    for row in rows:
        leading = ((box, cells.whole_number(box)) for box in row.boxes[:-1][:2])
        box, number = next((pair for pair in leading if pair[1]), (None, None))
        if not box or not number:
            continue
        if number == 1:
            counts.append([box])
        elif number == previous + 1 and counts[-1] and box.overlaps(counts[-1][-1]):
            counts[-1].append(box)
        else:
            counts.append([])
        previous = number
    return {box for count in counts if len(count) >= _SHORTEST_COUNT for box in count}
