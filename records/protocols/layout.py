"""Gives each paragraph and cell the labels that a reader's eye would: its row, its column, its band and its section."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from poverka.records.protocols import terms
from poverka.records.protocols.cells import DITTO, TICK, Cells, Holds
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.lines import Line
from poverka.records.protocols.numbering import row_numbers
from poverka.records.protocols.rows import Box, Row
from poverka.records.protocols.stacked import set_apart, unstacked

_NUMBERED_HEADING = re.compile(
    r"(?:[0-9]{1,2}(?:\.[0-9]{1,2})*\.?|[IVX]+\.)\s*[А-ЯA-Z]|приложение|annex", re.IGNORECASE
)
_CLAUSE = re.compile(r"(?:п+\.\s*)?[0-9]{1,2}(?:[.–-][0-9]{1,2})*\.?")
_LEADS_ON = re.compile(r":$|табл|table", re.IGNORECASE)
_SUBORDINATE = re.compile(r"[-–—•·*]|[а-яa-z]|То же")
_PAIRS_OF_ENDS = (("мин", "макс"), ("min", "max"), ("от", "до"), ("не менее", "не более"))
_HEADINGS_KEPT = 3
_ROWS_AHEAD = 4
_LONGEST_HEADING = 200
_FAR_RIGHT = 10**6


@dataclass(eq=False, slots=True)
class Entry:
    """A paragraph or a cell, with its labels. Each list has the nearest first."""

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


class Layout:
    """Goes down a protocol's rows, and remembers the header and the headings in force."""

    def __init__(self, lexicon: Lexicon, cells: Cells) -> None:
        self._lexicon = lexicon
        self._cells = cells
        self._entries: list[Entry] = []
        self._header: list[list[Box]] = []
        self._last_data: Row | None = None  # under that header
        self._block = 0
        self._section: list[Line] = []
        self._titles: list[Line] = []
        self._bands: list[Line] = []
        self._pending: list[Line] = []  # lines since the last row of a table: its bands, or the next table's titles
        self._previous: Row | None = None
        self._has_gap = False
        self._dittos: dict[int, Box] = {}
        self._parent: list[Line] = []
        self._unit_row: list[Box] = []
        self._numbered: set[Box] = set()

    def entries(self, rows: Sequence[Row]) -> list[Entry]:
        rows = [one for row in rows for one in unstacked(row, self._lexicon, self._cells)]
        self._numbered = row_numbers(rows, self._cells)
        for index, row in enumerate(rows):
            if self._previous and row.page.sheet != self._previous.page.sheet:
                self._begin_sheet()
            self._has_gap |= row.after_gap
            self._take(row, rows[index + 1 : index + 1 + _ROWS_AHEAD])
            self._previous = row
        return self._entries

    def _begin_sheet(self) -> None:
        self._header, self._section, self._titles, self._bands, self._pending = [], [], [], [], []
        self._last_data = None

    def _take(self, row: Row, following: Sequence[Row]) -> None:
        in_header = self._is_in_header(row)
        if self._previous and not in_header and self._cells.is_caption(row, self._previous):
            self._take_captions(row, self._previous)
        elif self._header and in_header and self._numbers_the_columns(row):
            return
        elif self._is_line(row, in_header):
            self._take_line(row)
        elif self._cells.is_header(row, following, in_header=in_header):
            self._take_header(row, in_header)
        else:
            self._take_data(row)

    def _is_in_header(self, row: Row) -> bool:
        same_table = self._previous is not None and self._previous.table is row.table
        return bool(self._header) and not self._last_data and not self._pending and same_table

    def _numbers_the_columns(self, row: Row) -> bool:
        own = [box for box in row.boxes if not box.is_carried]
        leftmost = min(box.left for boxes in self._header for box in boxes)
        return self._cells.is_count(own) and own[0].line.text == "1" and own[0].left <= leftmost

    def _is_line(self, row: Row, in_header: bool) -> bool:
        """Tell a paragraph or a band. «Детектор | ПИД» is a band too."""
        first = row.boxes[0]
        if len(row.boxes) == 2 and not in_header:
            labels = [self._lexicon.label(box.line.text) for box in row.boxes]
            has_value = self._lexicon.figures(labels[1].text) or labels[0].kinds or self._cells.is_numbering(first)
            return bool(labels[1].kinds) and not has_value and not labels[1].roles
        if len(row.boxes) > 1 or row.table is None:
            return row.table is None
        if self._cells.holds(first) is Holds.TEXT:
            return not (in_header and first.left > min(box.left for box in self._header[0]))
        return not self._header or bool(self._pending)

    def _take_line(self, row: Row) -> None:
        last = self._entries[-1] if self._entries else None
        follows = last.line if last and last.row is self._previous and self._leads_on(last) else None
        for box in row.boxes:
            entry = Entry(box.line, row, box, self._cells.holds(box), self._block, follows=follows)
            entry.beside = [other.line for other in row.boxes if other.left < box.left]
            entry.context = [*reversed(self._pending[-_HEADINGS_KEPT:]), *self._section]
            self._entries.append(entry)
        line = row.boxes[-1].line
        if _NUMBERED_HEADING.match(line.text) and not row.is_ruled:
            self._section = [line] if self._is_heading(line) else self._section
            self._pending, self._titles, self._bands = [], [], []
            self._has_gap = True
        if self._lexicon.label(line.text).kinds:
            self._pending = [one for one in self._pending if not self._names_a_group(one)]  # they were another item's
        is_statement = line.text.endswith(".") and self._lexicon.figures(line.text) and not self._names_a_group(line)
        if (self._is_heading(line) and not is_statement) or _LEADS_ON.search(line.text):
            self._pending.append(line if len(line.text) < _LONGEST_HEADING else line.part(line.text.rfind(". ") + 1))

    def _names_a_group(self, line: Line) -> bool:
        """«Через 8 ч измерения повторили.» heads what follows, and «Запись длилась 30 мин.» does not."""
        label = self._lexicon.label(line.text)
        return any(
            label.names(phrases) > 1
            for phrases in self._lexicon.vocabulary.group_phrases.values()
            if any(p.has_numeral for p in phrases)
        )

    def _leads_on(self, entry: Entry) -> bool:
        return entry.line.text.endswith(":") or (
            entry.stands_alone and entry.line in (*self._pending[-1:], *self._section)
        )

    def _is_heading(self, line: Line) -> bool:
        """A heading gives no result, though it may give a time: «Изменение за 8 ч»."""
        figures = self._lexicon.figures(line.text)
        is_short = len(line.text) < _LONGEST_HEADING and len(figures) < 3
        return is_short and all(one.is_whole_number or one.is_time for one in figures)

    def _begin_table(self) -> None:
        self._block += 1
        self._header, self._dittos, self._unit_row, self._last_data = [], {}, [], None
        if self._pending:
            self._titles = self._pending[-_HEADINGS_KEPT:]
        self._bands, self._pending, self._parent = [], [], []

    def _take_header(self, row: Row, in_header: bool) -> None:
        if not in_header:
            self._begin_header(row)
        self._has_gap = False
        own = _with_ends_spelt_out([box for box in row.boxes if not box.is_carried])
        if self._header and not row.is_ruled:
            self._header[-1] = _spread(self._header[-1], own)
        self._header.append(own)
        for box in own:
            if self._cells.holds(box) is Holds.TEXT:
                entry = Entry(box.line, row, box, Holds.TEXT, self._block, context=self._context(), is_heading=True)
                entry.above = [one.line for boxes in reversed(self._header[:-1]) for one in boxes if one.overlaps(box)]
                self._entries.append(entry)

    def _begin_header(self, row: Row) -> None:
        """A header that is repeated on the next page begins no new table."""
        is_next_page = not self._pending and self._previous is not None and self._previous.page is not row.page
        first_row = [box.line.flat for box in self._header[0]] if self._header else []
        if is_next_page and first_row == [box.line.flat for box in row.boxes]:
            self._header, self._last_data = [], None
        else:
            self._begin_table()

    def _context(self) -> list[Line]:
        lines = [*self._parent, *reversed(self._bands[-_HEADINGS_KEPT:]), *reversed(self._titles), *self._section]
        return list(dict.fromkeys(lines))

    def _continues_table(self, row: Row) -> bool:
        """A table goes on past a gap, a band or a page break only in the same columns."""
        last, previous = self._last_data, self._previous
        if not last or not previous:
            return (
                bool(self._header)
                and previous is not None
                and (previous.table is row.table or previous.page is not row.page or not self._pending)
            )
        is_of_pairs = (
            bool(self._header)
            and len(row.boxes) <= 2
            and len(self._header[0]) <= 2
            and self._cells.ordinal(row.boxes[0]) is None
        )
        if self._pending and is_of_pairs and not any(self._lexicon.label(line.text).kinds for line in self._pending):
            return False  # a new section of labels and values
        if last.table is row.table and (row.is_ruled or not self._has_gap):
            return True
        same_columns = len(last.boxes) == len(row.boxes) and all(map(Box.overlaps, last.boxes, row.boxes))
        if last.table is row.table:
            return same_columns and len(row.boxes) > 2
        if last.page is not row.page and not self._pending and row.page.sheet is None:
            return same_columns or _width(last) == _width(row)
        return same_columns and len(row.boxes) > 2 and not row.is_ruled and not self._has_gap

    def _take_data(self, row: Row) -> None:
        self._parent = self._parent_of(row)
        if self._continues_table(row):
            self._block += bool(self._pending)  # a band begins a series of its own, with its own mean
            self._bands += self._pending
            self._pending = []
        else:
            self._begin_table()
        self._has_gap = False
        row.boxes = [self._with_its_heading(self._for_ditto(box)) for box in row.boxes]
        first = row.boxes[0]
        statements = set_apart(row, self._lexicon, self._cells)
        self._entries += self._entries_of(row)
        for label, line in statements:
            box = Box(line)
            own_row = replace(row, boxes=[box])
            self._entries.append(
                Entry(line, own_row, box, Holds.TEXT, self._block, context=self._context(), follows=label)
            )
        texts = [box for box in row.boxes if self._cells.holds(box) in (Holds.TEXT, Holds.UNIT)]
        self._dittos = {left: box for left, box in self._dittos.items() if left < first.left}
        self._dittos.update((box.left, box) for box in texts)
        self._last_data = row
        if len(row.boxes) > 1 and all(self._cells.holds(box) is Holds.UNIT for box in row.boxes[1:]):
            self._unit_row = row.boxes[1:]

    def _parent_of(self, row: Row) -> list[Line]:
        """A row such as «– по площади» goes on from the last one that began with a capital."""
        if self._pending or not self._last_data or not _SUBORDINATE.match(_first_text(row, self._cells).text):
            return []
        above = _first_text(self._last_data, self._cells)
        return self._parent if _SUBORDINATE.match(above.text) else [above]

    def _for_ditto(self, box: Box) -> Box:
        """A ditto mark stands for the text above it."""
        above = self._dittos.get(box.left) if DITTO.fullmatch(box.line.text) else None
        return replace(above, is_carried=True) if above else box

    def _with_its_heading(self, box: Box) -> Box:
        """A 2 under «Серия» is the label «Серия 2»."""
        groups = self._lexicon.vocabulary.numbered_groups
        for heading in self._headings(box)[:1] if groups and len(box.line.text) <= len("II") else ():
            label = self._lexicon.label(f"{heading.line.flat} {box.line.text}")
            if label.names(groups) and not label.subject:
                return replace(box, line=replace(box.line, text=label.text))
        return box

    def _headings(self, box: Box) -> list[Box]:
        """A cell that is merged under «Факт» and «Норма» is neither; under two items, it is of both."""
        found: list[Box] = []
        for boxes in reversed(self._header):
            over = [one for one in boxes if one.overlaps(box)]
            nearly = [one for one in over if 2 * _shared_columns(one, box) > box.right - box.left]
            found += (
                over if len(over) == 1 else nearly or [one for one in over if self._lexicon.label(one.line.text).kinds]
            )
        return found

    def _entries_of(self, row: Row) -> Iterator[Entry]:
        context = self._context()
        dittos = [box.line for left, box in sorted(self._dittos.items(), reverse=True) if left < row.boxes[0].left]
        number = None
        has_numbered_columns = any(self._cells.ordinal(box) for boxes in self._header for box in boxes)
        figures = (box for box in row.boxes if self._cells.holds(box) is Holds.VALUE)
        has_limit_column = any(self._heads_limits(heading) for box in figures for heading in self._headings(box))
        for index, box in enumerate(row.boxes):
            headings = self._headings(box)
            holds = self._cells.holds(box)
            if self._is_row_number(row, index, headings):
                number = self._cells.ordinal(box)
                if holds is not Holds.TEXT:
                    continue
            is_shared_limit = holds is Holds.VALUE and any(map(self._heads_limits, headings))
            if (box.is_carried and not is_shared_limit) or holds not in (Holds.VALUE, Holds.TEXT):
                continue
            entry = Entry(box.line, row, box, holds, self._block, context=context, row_number=number)
            entry.has_numbered_columns, entry.has_limit_column = has_numbered_columns, has_limit_column
            entry.unit_above = next((one.line for one in self._unit_row if one.overlaps(box)), None)
            self._add_headings(entry, headings)
            self._add_row_labels(entry, index)
            entry.further += dittos if self._header else []
            yield entry

    def _heads_limits(self, heading: Box) -> bool:
        return "permitted" in self._lexicon.label(heading.line.text).roles

    def _heads_numbers(self, heading: Box) -> bool:
        """«Измерение» heads the rows' numbers on the left, and the values themselves in the last column."""
        is_last = not any(box.left >= heading.right for boxes in self._header for box in boxes)
        is_number = terms.NUMBER in self._lexicon.label(heading.line.text).stems
        return self._cells.is_numbering(heading) and (is_number or not is_last)

    def _is_row_number(self, row: Row, index: int, headings: list[Box]) -> bool:
        box = row.boxes[index]
        if any(self._lexicon.label(one.line.text).unit for one in headings if one.left == box.left):
            return False  # set values may well be 1, 2, 3
        if box in self._numbered:
            return True
        has_subject = any(self._lexicon.label(one.line.text).subject for one in headings)
        nearest = [heading for heading in headings if self._cells.holds(heading) is Holds.TEXT][:1]
        if any(map(self._heads_numbers, nearest)) and not self._cells.is_count(self._header[-1][1:3]):
            return bool(_CLAUSE.fullmatch(box.line.text)) or self._cells.ordinal(box) is not None
        is_number = self._cells.ordinal(box) is not None and len(box.line.text) != 3 * box.line.text.isdigit()
        return (
            index == 0
            and len(row.boxes) > 1
            and is_number
            and (not has_subject or self._cells.holds(box) is Holds.TEXT)
        )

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
        boxes = entry.row.boxes
        is_near = True
        for box in reversed(boxes[:index]):
            holds = self._cells.holds(box)
            if holds is Holds.BOUND and box is boxes[index - 1]:
                entry.bound = box.line
            elif holds is Holds.TEXT:
                (entry.beside if is_near else entry.further).append(box.line)
                is_near = is_near and bool(self._header)
            elif entry.beside and holds is Holds.VALUE:
                is_near = False
        entry.further += [box.line for box in boxes[index + 1 :] if self._names_a_series(box)]
        entry.units[:0] = self._units_in_row(boxes, index)
        entry.further += [
            one.line for one in self._headings(boxes[0]) if entry.beside and self._cells.holds(one) is Holds.TEXT
        ]

    def _names_a_series(self, box: Box) -> bool:
        """Tell a remark such as «через 4 ч» at a row's end."""
        is_remark = self._cells.holds(box) is Holds.TEXT and bool(self._header)
        return is_remark and not self._lexicon.label(box.line.text).subject and self._names_a_group(box.line)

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
        return before if self._header and holds.count(Holds.UNIT) == 1 else []

    def _take_captions(self, row: Row, above: Row) -> None:
        values = [entry for entry in self._entries[-len(above.boxes) :] if entry.row is above]
        captions = [box for box in row.boxes if not box.is_carried]
        pairs = list(zip(reversed(values), reversed(captions), strict=False))
        if row.table is above.table and row.table is not None:
            pairs = [(entry, box) for box in captions for entry in _under(box, values)]
        for entry, caption in pairs:
            entry.above.insert(0, caption.line)
            entry.is_heading = False
            entry.further = entry.beside + entry.further
            entry.beside = entry.beside[:1] if entry is values[:2][-1] and not values[0].above else []
            if entry.line in self._pending:
                self._pending.remove(entry.line)
        if self._header and not self._last_data:
            self._header = []


def _first_text(row: Row, cells: Cells) -> Line:
    return next((box.line for box in row.boxes if cells.holds(box) is Holds.TEXT), row.boxes[0].line)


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


def _under(caption: Box, values: list[Entry]) -> list[Entry]:
    return [entry for entry in values if entry.box.overlaps(caption)][-1:]


def _width(row: Row) -> int:
    return max(cell.column + cell.width for cell in row.table.cells) if row.table else 0


def _spread(upper: list[Box], lower: list[Box]) -> list[Box]:
    """Without merged cells, a heading over several columns stands in the first of them."""
    if len(lower) <= len(upper) or any(box.right - box.left > 1 for box in upper):
        return upper
    ends = [*(box.left for box in upper[1:]), _FAR_RIGHT]
    return [
        replace(box, right=end) if any(map(box.overlaps, lower)) else box for box, end in zip(upper, ends, strict=True)
    ]
