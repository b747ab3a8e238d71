"""Goes down a protocol's rows, and follows where each table begins and ends, and which headings are in force."""

from __future__ import annotations

import re
from collections.abc import Sequence

from poverka.records.protocols.layout.captions import is_caption
from poverka.records.protocols.layout.cells import Cells, Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.grid import Grid
from poverka.records.protocols.layout.headers import Headers
from poverka.records.protocols.layout.numbering import row_numbers
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.layout.stacked import unstacked
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.figures import Figure
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import stems_of

_NUMBERED_HEADING = re.compile(
    r"(?:[0-9]{1,2}(?:\.[0-9]{1,2})*\.?|[IVX]+\.)\s*[А-ЯA-Z]|приложение|annex", re.IGNORECASE
)
_CLAUSE_AND_TITLE = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}[.)]?\s+[А-ЯA-Z]")
_LEADS_ON = re.compile(r":$|табл|table", re.IGNORECASE)
_SUBORDINATE = re.compile(r"[-–—•·*]|[а-яa-z]|То же")
_HEADINGS_KEPT = 3
_ROWS_AHEAD = 4
_LONGEST_HEADING = 200


class Layout:
    def __init__(self, cells: Cells, headers: Headers) -> None:
        self._cells = cells
        self._headers = headers
        self._lexicon = cells.lexicon
        self._entries: list[Entry] = []
        self._row_numbers: set[Box] = set()
        self._grid = Grid(cells, self._row_numbers)
        self._block = 0
        self._section: list[Line] = []
        self._titles: list[Line] = []  # of the table
        self._bands: list[Line] = []  # headings across the table
        self._parent: list[Line] = []  # the row that the one at hand is a sub-row of
        self._pending: list[Line] = []  # lines since the last row of a table: its bands, or the next table's titles
        self._previous: Row | None = None
        self._has_gap = False

    def entries(self, rows: Sequence[Row]) -> list[Entry]:
        rows = [one for row in rows for one in unstacked(row, self._cells)]
        self._row_numbers.update(row_numbers(rows, self._cells))
        for index, row in enumerate(rows):
            if self._previous and row.page.sheet != self._previous.page.sheet:
                self._begin_sheet()
            self._has_gap |= row.after_gap
            self._take(row, rows[index + 1 : index + 1 + _ROWS_AHEAD])
            self._previous = row
        return self._entries

    def _take(self, row: Row, ahead: Sequence[Row]) -> None:
        in_header = self._is_under_header(row)
        if self._previous and not in_header and is_caption(row, self._previous, self._cells):
            self._take_captions(row, self._previous)
        elif in_header and self._numbers_the_columns(row):
            return
        elif self._is_line(row, in_header):
            self._take_line(row)
        elif self._headers.is_header(row, ahead, in_header=in_header):
            self._take_header(row, in_header)
        else:
            self._take_data(row)

    def _context(self) -> list[Line]:
        lines = [*self._parent, *reversed(self._bands[-_HEADINGS_KEPT:]), *reversed(self._titles), *self._section]
        return list(dict.fromkeys(lines))

    def _begin_sheet(self) -> None:
        self._grid = Grid(self._cells, self._row_numbers)
        self._section, self._titles, self._bands, self._pending = [], [], [], []

    def _begin_table(self) -> None:
        self._grid = Grid(self._cells, self._row_numbers)
        self._block += 1
        self._titles = self._pending[-_HEADINGS_KEPT:] or self._titles
        self._bands, self._pending, self._parent = [], [], []

    # Paragraphs and bands.

    def _is_line(self, row: Row, in_header: bool) -> bool:
        """Tell a paragraph or a band. «Детектор | ПИД» is a band too."""
        first, header = row.boxes[0], self._grid.header
        if len(row.boxes) == 2 and not in_header:
            label, other = map(self._cells.label, row.boxes)
            is_data = self._lexicon.figures(other.text) or label.kinds or self._cells.is_numbering(first)
            return bool(other.kinds) and not is_data and not other.roles
        if len(row.boxes) > 1 or row.table is None:
            return row.table is None
        if self._cells.holds(first) is Holds.TEXT:
            return not (in_header and first.left > min(box.left for box in header[0]))
        return not header or bool(self._pending)

    def _take_line(self, row: Row) -> None:
        last = self._entries[-1] if self._entries else None
        follows = last.line if last and last.row is self._previous and self._leads_on(last) else None
        for box in row.boxes:
            entry = Entry(box.line, row, box, self._cells.holds(box), self._block, follows=follows)
            entry.beside = [other.line for other in row.boxes if other.left < box.left]
            entry.context = [*reversed(self._pending[-_HEADINGS_KEPT:]), *self._section]
            self._entries.append(entry)
        self._keep_heading(row.boxes[-1].line, may_be_section=not row.is_ruled)

    def _keep_heading(self, line: Line, *, may_be_section: bool) -> None:
        if may_be_section and _NUMBERED_HEADING.match(line.text):
            self._section = [line] if self._is_heading(line) else self._section
            self._pending, self._titles, self._bands = [], [], []
            self._has_gap = True
        if self._lexicon.label(line.text).kinds:
            self._pending = [one for one in self._pending if not self._names_a_series(one)]  # they were another item's
        # «Через 8 ч измерения повторили.» heads what follows, and «Запись длилась 30 мин.» does not.
        is_statement = line.text.endswith(".") and self._lexicon.figures(line.text) and not self._names_a_series(line)
        if (self._is_heading(line) and not is_statement) or _LEADS_ON.search(line.text):
            self._pending.append(line if len(line.text) < _LONGEST_HEADING else line.part(line.text.rfind(". ") + 1))

    def _names_a_series(self, line: Line) -> bool:
        return self._lexicon.names_a_series(self._lexicon.label(line.text))

    def _leads_on(self, entry: Entry) -> bool:
        is_heading = entry.stands_alone and entry.line in (*self._pending[-1:], *self._section)
        return is_heading or entry.line.text.endswith(":")

    def _is_heading(self, line: Line) -> bool:
        """A heading gives no result, though it may give a time: «Изменение за 8 ч»."""
        figures = self._lexicon.figures(line.text)
        is_short = len(line.text) < _LONGEST_HEADING and len(figures) < 3
        return is_short and all(_may_be_in_heading(figure, line.text) for figure in figures)

    # Headers.

    def _is_under_header(self, row: Row) -> bool:
        same_table = self._previous is not None and self._previous.table is row.table
        return same_table and bool(self._grid.header) and not self._grid.last_row and not self._pending

    def _numbers_the_columns(self, row: Row) -> bool:
        own = row.own
        leftmost = min(box.left for boxes in self._grid.header for box in boxes)
        return self._cells.is_count(own) and own[0].line.text == "1" and own[0].left <= leftmost

    def _take_header(self, row: Row, in_header: bool) -> None:
        if not in_header and self._repeats_the_header(row):
            self._grid.header, self._grid.last_row = [], None
        elif not in_header:
            self._begin_table()
        self._has_gap = False
        self._entries += self._grid.take_header(row, self._block, self._context())

    def _repeats_the_header(self, row: Row) -> bool:
        """On the next page, that begins no new table."""
        if self._pending or not self._grid.header or not self._previous or self._previous.page is row.page:
            return False
        return [box.line.flat for box in self._grid.header[0]] == [box.line.flat for box in row.boxes]

    # Data.

    def _take_data(self, row: Row) -> None:
        self._parent = self._parent_of(row)
        if self._continues_table(row):
            self._block += bool(self._pending)  # a band begins a series of its own, with its own mean
            self._bands += self._pending
            self._pending = []
        else:
            self._begin_table()
        self._has_gap = False
        self._entries += self._grid.take_data(row, self._block, self._context())

    def _parent_of(self, row: Row) -> list[Line]:
        """A row such as «– по площади» goes on from the last one that began with a capital."""
        last = self._grid.last_row
        if self._pending or not last or not _SUBORDINATE.match(self._first_text(row).text):
            return []
        above = self._first_text(last)
        return self._parent if _SUBORDINATE.match(above.text) else [above]

    def _first_text(self, row: Row) -> Line:
        """Give a row's label, past its number."""
        first, *others = row.boxes
        return others[0].line if others and self._cells.ordinal(first) is not None else first.line

    def _continues_table(self, row: Row) -> bool:
        """A table goes on past a gap, a band or a page break only in the same columns."""
        last, previous = self._grid.last_row, self._previous
        if not previous or self._begins_other_pairs(row) or self._is_an_equation(row):
            return False
        if not last:
            is_next = previous.table is row.table or previous.page is not row.page or not self._pending
            return is_next and bool(self._grid.header)
        if last.table is row.table and (row.is_ruled or not self._has_gap):
            return True
        same_columns = len(last.boxes) == len(row.boxes) and all(map(Box.overlaps, last.boxes, row.boxes))
        if last.table is row.table:
            return same_columns and len(row.boxes) > 2
        if last.page is not row.page and not self._pending and row.page.sheet is None:
            return same_columns or _width(last) == _width(row)
        return same_columns and len(row.boxes) > 2 and not row.is_ruled and not self._has_gap

    def _is_an_equation(self, row: Row) -> bool:
        """«ОСКО высоты = | 0,8» says all of itself, whatever column its figure happens to stand under."""
        label = self._cells.label(row.boxes[0])
        return label.text.endswith("=") and not terms.DERIVED.issuperset(stems_of(label.subject))

    def _begins_other_pairs(self, row: Row) -> bool:
        """In two columns of labels and values, a band begins a new section, unless it names an item."""
        header = self._grid.header
        if not self._pending or not self._grid.last_row or not header or len(header[0]) > 2 or len(row.boxes) > 2:
            return False
        names_an_item = any(self._lexicon.label(line.text).kinds for line in self._pending)
        return self._cells.ordinal(row.boxes[0]) is None and not names_an_item

    # Captions.

    def _take_captions(self, row: Row, above: Row) -> None:
        values = [entry for entry in self._entries[-len(above.boxes) :] if entry.row is above]
        if row.table is not None and row.table is above.table:
            pairs = [(entry, caption) for caption in row.own for entry in _over(caption, values)]
        else:
            pairs = list(zip(reversed(values), reversed(row.own), strict=False))
        for entry, caption in pairs:
            entry.above.insert(0, caption.line)
            entry.is_heading = False
            entry.further = entry.beside + entry.further
            # Only the first value of the row may have a label before it too.
            entry.beside = entry.beside[:1] if entry is values[:2][-1] and not values[0].above else []
            if entry.line in self._pending:
                self._pending.remove(entry.line)
        if not self._grid.last_row:
            self._grid.header = []  # those were values


def _may_be_in_heading(figure: Figure, text: str) -> bool:
    if text[: figure.start].rstrip().endswith((":", "=")):
        return False
    is_a_clause = not figure.unit and bool(_CLAUSE_AND_TITLE.match(text, figure.start))
    return figure.is_whole_number or figure.is_time or is_a_clause


def _over(caption: Box, values: list[Entry]) -> list[Entry]:
    return [entry for entry in values if entry.box.overlaps(caption)][-1:]


def _width(row: Row) -> int:
    return max(cell.column + cell.width for cell in row.table.cells) if row.table else 0
