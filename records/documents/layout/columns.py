"""Gives each phrase of an unruled table its columns."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from poverka.records.documents.layout.lines import Span, phrase
from poverka.records.documents.layout.phrases import Row
from poverka.records.documents.layout.wording import is_figure


@dataclass(eq=False, slots=True)
class Column:
    left: float
    right: float
    rows: set[int]
    figures: int = 0


@dataclass(eq=False, slots=True)
class Slot:
    """A phrase in the columns `first` to `last`."""

    span: Span
    first: int
    last: int


def find_columns(rows: list[Row]) -> tuple[list[Column], list[list[Slot]]]:
    """A phrase that reaches over a gap of another line spans columns. The rest make them, where they overlap."""
    spans = [list(row.phrases) for row in rows]
    for upper, lower, row in reversed(list(zip(spans[:3], spans[1:], rows, strict=False))):
        if _has_fewer_headings(upper, lower):
            _widen_headings(upper, lower, row.line.size)
    bridges = _bridge_test(spans)
    narrow = [(span, number) for number, row in enumerate(spans) for span in row if not bridges(span)]
    columns = _paired(_overlapping(narrow)) or [Column(-math.inf, math.inf, set())]
    return columns, [_slots(row, columns) for row in spans]


def _has_fewer_headings(upper: list[Span], lower: list[Span]) -> bool:
    """Whether some heading must serve several columns. The first column may be missing from either line."""
    count = len(upper) - (upper[0].right < lower[0].left and not any(is_figure(span.text) for span in lower))
    needed = len(lower) - (lower[0].right < upper[0].left and not is_figure(lower[0].text))
    return count < needed and not any(is_figure(span.text) for span in upper)


def _widen_headings(upper: list[Span], lower: list[Span], size: float) -> None:
    """Stretch a heading over the phrases under it, if it is centred on several and belongs to no one of them."""
    for at, heading in enumerate(upper):
        low = upper[at - 1].right if at else -math.inf
        high = upper[at + 1].left if at + 1 < len(upper) else math.inf
        if at + 1 < len(upper):
            high = min(high, (heading.right + high) / 2 + 2 * size)
        start, end = (
            bisect_right(lower, low, key=lambda one: one.left),
            bisect_left(lower, high, key=lambda one: one.left),
        )
        free = lower[start:end][:24]
        if any(_is_aligned(heading, one, 0.3 * size) for one in free):
            continue
        pairs = [(first, last) for first in free for last in free if first.left < last.left]
        centred = [pair for pair in pairs if abs((pair[0].left + pair[1].right) / 2 - heading.middle) < 1.5 * size]
        under = [one for one in free if one.left < heading.right and one.right > heading.left]
        if centred and (len(under) != 1 or abs(under[0].middle - heading.middle) > 1.5 * size):
            first, last = max(centred, key=lambda pair: pair[1].right - pair[0].left)
            upper[at] = Span(min(first.left, heading.left), max(last.right, heading.right), heading.runs)


def _is_aligned(one: Span, other: Span, slack: float) -> bool:
    return min(abs(one.left - other.left), abs(one.right - other.right), abs(one.middle - other.middle)) < slack


def _bridge_test(rows: list[list[Span]]) -> Callable[[Span], bool]:
    gaps = sorted((before.right, after.left) for row in rows for before, after in pairwise(row))
    starts = [start for start, _ in gaps]
    earliest_ends = [*reversed(list(accumulate((end for _, end in reversed(gaps)), min))), math.inf]
    return lambda span: earliest_ends[bisect_right(starts, span.left)] < span.right


def _overlapping(spans: list[tuple[Span, int]]) -> list[Column]:
    columns: list[Column] = []
    for span, row in sorted(spans, key=lambda one: one[0].left):
        if not columns or span.left >= columns[-1].right or row in columns[-1].rows:
            if columns:
                columns[-1].right = min(columns[-1].right, span.left)
            columns.append(Column(span.left, span.right, set()))
        columns[-1].right = max(columns[-1].right, span.right)
        columns[-1].rows.add(row)
        columns[-1].figures += is_figure(span.text)
    return columns


def _paired(columns: list[Column]) -> list[Column]:
    """Join a heading and its figures that stand at opposite sides of their column, if they pair off in one way only."""
    chains: list[list[Column]] = []
    for column in columns:
        if chains and chains[-1][-1].rows.isdisjoint(column.rows):
            chains[-1].append(column)
        else:
            chains.append([column])
    found: list[Column] = []
    for chain in chains:
        if len(chain) % 2 and not found and not chain[0].figures:
            found.append(chain.pop(0))  # labels with no heading
        if len(chain) % 2:
            found += chain
        else:
            found += [Column(a.left, b.right, a.rows | b.rows) for a, b in zip(chain[::2], chain[1::2], strict=True)]
    return found


def _slots(row: list[Span], columns: list[Column]) -> list[Slot]:
    slots: list[Slot] = []
    for span in row:
        first = min(bisect_right(columns, span.left, key=lambda column: column.right), len(columns) - 1)
        last = max(first, bisect_left(columns, span.right, key=lambda column: column.left) - 1)
        if slots and first <= slots[-1].last:
            before = slots[-1]
            if last > before.last:
                first = before.last + 1
            elif before.first < last:
                first = max(first, before.first + 1)
                before.last = first - 1
            else:
                before.span = phrase([before.span, span])
                continue
        slots.append(Slot(span, first, last))
    return slots
