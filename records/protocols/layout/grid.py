"""Gives each cell of a table's row its labels: the headings of its column, and the texts and units of its row."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from poverka.records.protocols.layout.cells import DITTO, TICK, Cells, Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.layout.stacked import set_apart
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.lines import Line

_CLAUSE = re.compile(r"(?:п+\.\s*)?[0-9]{1,2}(?:[.–-][0-9]{1,2})*\.?")
_THREE_DIGITS = re.compile("[0-9]{3}")
_PAIRS_OF_ENDS = (("мин", "макс"), ("min", "max"), ("от", "до"), ("не менее", "не более"))
_FAR_RIGHT = 10**6


class Grid:
    """The table at hand: its header, and what its rows so far leave in force."""

    def __init__(self, cells: Cells, row_numbers: set[Box]) -> None:
        self._cells = cells
        self._row_numbers = row_numbers
        self.header: list[list[Box]] = []
        self.last_row: Row | None = None  # of data
        self._texts: dict[int, Box] = {}  # the last in each column, which a blank or a ditto mark repeats
        self._unit_row: list[Box] = []

    def take_header(self, row: Row, block: int, context: list[Line]) -> Iterator[Entry]:
        own = _with_ends_spelt_out(row.own)
        if self.header and not row.is_ruled:
            self.header[-1] = _spread(self.header[-1], own)
        upper = [box for boxes in reversed(self.header) for box in boxes]
        self.header.append(own)
        for box in (box for box in own if self._cells.holds(box) is Holds.TEXT):
            above = [one.line for one in upper if one.overlaps(box)]
            yield Entry(box.line, row, box, Holds.TEXT, block, above=above, context=context, is_heading=True)

    def take_data(self, row: Row, block: int, context: list[Line]) -> list[Entry]:
        row.boxes = [self._with_its_heading(self._for_ditto(box)) for box in row.boxes]
        statements = set_apart(row, self._cells)
        entries = list(self._entries_of(row, block, context))
        for label, line in statements:
            box = Box(line)
            entries.append(
                Entry(line, replace(row, boxes=[box]), box, Holds.TEXT, block, context=context, follows=label)
            )
        self._remember(row)
        return entries

    def _remember(self, row: Row) -> None:
        self.last_row = row
        self._texts = {left: box for left, box in self._texts.items() if left < row.boxes[0].left}
        self._texts.update((box.left, box) for box in row.boxes if self._cells.holds(box) in (Holds.TEXT, Holds.UNIT))
        if len(row.boxes) > 1 and all(self._cells.holds(box) is Holds.UNIT for box in row.boxes[1:]):
            self._unit_row = row.boxes[1:]

    def _for_ditto(self, box: Box) -> Box:
        above = self._texts.get(box.left) if DITTO.fullmatch(box.line.text) else None
        return replace(above, is_carried=True) if above else box

    def _with_its_heading(self, box: Box) -> Box:
        """A 2 under «Серия» is the label «Серия 2»."""
        lexicon = self._cells.lexicon
        groups = lexicon.vocabulary.numbered_groups
        for heading in self._headings(box)[:1] if groups and len(box.line.text) <= len("II") else ():
            label = lexicon.label(f"{heading.line.flat} {box.line.text}")
            if label.names(groups) and not label.subject:
                return replace(box, line=replace(box.line, text=label.text))
        return box

    def _headings(self, box: Box) -> list[Box]:
        """A cell that is merged under «Факт» and «Норма» is neither; under two items, it is of both."""
        found: list[Box] = []
        for boxes in reversed(self.header):
            over = [one for one in boxes if one.overlaps(box)]
            if len(over) > 1:
                mostly = [one for one in over if 2 * _shared_columns(one, box) > box.right - box.left]
                over = mostly or [one for one in over if self._cells.label(one).kinds]
            found += over
        return found

    def _entries_of(self, row: Row, block: int, context: list[Line]) -> Iterator[Entry]:
        headings = {box: self._headings(box) for box in row.boxes}
        limits = [box for box in row.boxes if self._is_limit(box, headings[box])]
        has_numbered_columns = any(self._cells.ordinal(box) for boxes in self.header for box in boxes)
        # A row that leaves its first cells blank goes on under the texts above them.
        repeated = [box.line for left, box in sorted(self._texts.items(), reverse=True) if left < row.boxes[0].left]
        corner = [box.line for box in headings[row.boxes[0]] if self._cells.holds(box) is Holds.TEXT]
        number = None
        for index, box in enumerate(row.boxes):
            holds = self._cells.holds(box)
            is_number = self._is_row_number(row, box, headings[box])
            number = self._cells.ordinal(box) if is_number else number
            is_value = holds is Holds.VALUE and not is_number
            if not (is_value or holds is Holds.TEXT) or (box.is_carried and box not in limits):
                continue
            entry = Entry(box.line, row, box, holds, block, context=context, row_number=number)
            entry.has_numbered_columns, entry.has_limit_column = has_numbered_columns, bool(limits)
            entry.unit_above = next((one.line for one in self._unit_row if one.overlaps(box)), None)
            self._add_headings(entry, headings[box])
            self._add_row_labels(entry, index)
            entry.further += corner if entry.beside else []
            entry.further += repeated if self.header else []
            yield entry

    def _is_limit(self, box: Box, headings: list[Box]) -> bool:
        is_value = self._cells.holds(box) is Holds.VALUE
        return is_value and any("permitted" in self._cells.label(heading).roles for heading in headings)

    def _is_row_number(self, row: Row, box: Box, headings: list[Box]) -> bool:
        cells = self._cells
        if any(cells.label(one).unit for one in headings if one.left == box.left):
            return False  # set values may well be 1, 2, 3
        if box in self._row_numbers:
            return True
        nearest = [heading for heading in headings if cells.holds(heading) is Holds.TEXT][:1]
        if any(map(self._heads_numbers, nearest)) and not cells.is_count(self.header[-1][1:3]):
            return bool(_CLAUSE.fullmatch(box.line.text)) or cells.ordinal(box) is not None
        if box is not row.boxes[0] or len(row.boxes) == 1 or _THREE_DIGITS.fullmatch(box.line.text):
            return False
        is_of_a_quantity = cells.holds(box) is not Holds.TEXT and any(cells.label(one).subject for one in headings)
        return cells.ordinal(box) is not None and not is_of_a_quantity

    def _heads_numbers(self, heading: Box) -> bool:
        """«Измерение» heads the rows' numbers on the left, and the values themselves in the last column."""
        is_last = not any(box.left >= heading.right for boxes in self.header for box in boxes)
        return self._cells.is_numbering(heading) and (terms.NUMBER in self._cells.label(heading).stems or not is_last)

    def _add_headings(self, entry: Entry, headings: list[Box]) -> None:
        for heading in headings:
            holds = self._cells.holds(heading)
            number = self._cells.ordinal(heading)
            entry.column_number = entry.column_number or number
            if holds is Holds.UNIT:
                entry.units.append(heading.line)
            elif holds is Holds.VALUE and number is None and TICK.fullmatch(entry.line.text):
                entry.line = heading.line  # a tick under «Соответствует» says so
            elif holds in (Holds.TEXT, Holds.BOUND):
                entry.above.append(heading.line)

    def _add_row_labels(self, entry: Entry, index: int) -> None:
        """The texts just before a cell are beside it. Those past another value are further off."""
        boxes = entry.row.boxes
        is_near = True
        for box in reversed(boxes[:index]):
            holds = self._cells.holds(box)
            if holds is Holds.BOUND and box is boxes[index - 1]:
                entry.bound = box.line
            elif holds is Holds.TEXT and not self._is_a_sample(box):
                (entry.beside if is_near else entry.further).append(box.line)
                is_near = is_near and bool(self.header)
            elif entry.beside and holds is Holds.VALUE:
                is_near = False
        entry.further += [box.line for box in boxes[index + 1 :] if self._names_a_series(box)]
        entry.units[:0] = self._units_in_row(boxes, index)

    def _is_a_sample(self, box: Box) -> bool:
        """Under «Вещество», a text says what a result was got on, and not what it is."""
        samples = self._cells.lexicon.vocabulary.samples
        labels = (self._cells.label(heading) for heading in self._headings(box)[:1])
        return not self._cells.label(box).kinds and any(label.is_just(samples) for label in labels)

    def _names_a_series(self, box: Box) -> bool:
        """Tell a remark such as «через 4 ч» at a row's end."""
        if not self.header or self._cells.holds(box) is not Holds.TEXT:
            return False
        label = self._cells.label(box)
        return not label.subject and self._cells.lexicon.names_a_series(label)

    def _units_in_row(self, boxes: list[Box], index: int) -> list[Line]:
        """Find the cell with a figure's unit. All through a row, such cells stand before figures or after them."""
        holds = [self._cells.holds(box) for box in boxes]
        if Holds.UNIT not in holds:
            return []
        sides = [range(index + 1, len(boxes)), range(index - 1, -1, -1)]
        if Holds.VALUE not in holds[1 : holds.index(Holds.UNIT)]:
            sides.reverse()
        for side in sides:
            stop = next((at for at in side if holds[at] in (Holds.UNIT, Holds.TEXT)), None)
            if stop is not None and holds[stop] is Holds.UNIT:
                return [boxes[stop].line]
        before = [box.line for box, held in zip(boxes[:index], holds, strict=False) if held is Holds.UNIT]
        return before if self.header and holds.count(Holds.UNIT) == 1 else []


def _with_ends_spelt_out(headings: list[Box]) -> list[Box]:
    """Beside «макс.», «мин.» is no minute; and «от» beside «до» is a minimum too."""
    texts = [box.line.text.lower().rstrip(".") for box in headings]
    spelt = list(headings)
    for index, pair in enumerate(pairwise(texts)):
        if pair in _PAIRS_OF_ENDS:
            for offset, word in enumerate(("минимум", "максимум")):
                box = headings[index + offset]
                spelt[index + offset] = replace(box, line=replace(box.line, text=word))
    return spelt


def _shared_columns(one: Box, other: Box) -> int:
    return min(one.right, other.right) - max(one.left, other.left)


def _spread(upper: list[Box], lower: list[Box]) -> list[Box]:
    """Without merged cells, a heading over several columns stands in the first of them."""
    if len(lower) <= len(upper) or any(box.right - box.left > 1 for box in upper):
        return upper
    ends = [*(box.left for box in upper[1:]), _FAR_RIGHT]
    return [
        replace(box, right=end) if any(map(box.overlaps, lower)) else box for box, end in zip(upper, ends, strict=True)
    ]
