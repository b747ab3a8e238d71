"""Finds the rows that begin with their own number, whatever that column is headed: «№ п/п», «Поз.», «Шаг»."""

from collections.abc import Sequence

from poverka.records.protocols.cells import Cells
from poverka.records.protocols.rows import Row

_SHORTEST_COUNT = 3


def numbered_rows(rows: Sequence[Row], cells: Cells) -> set[Row]:
    """Give the rows whose first cells count 1, 2, 3 and on. Headers and bands may come between them."""
    counted = [(row, number) for row in rows if len(row.boxes) > 1 and (number := cells.whole_number(row.boxes[0]))]
    counts: list[list[Row]] = [[]]
    previous = 0
    for row, number in counted:
        if number == 1:
            counts.append([row])
        elif number == previous + 1 and counts[-1]:
            counts[-1].append(row)
        else:
            counts.append([])
        previous = number
    return {row for count in counts if len(count) >= _SHORTEST_COUNT for row in count}
