"""Finds which of a form's two answers was chosen, where each has a cell or a line of its own: «годен | не годен»."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from poverka.records.protocols.layout.cells import TICK
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.rows import Box
from poverka.records.protocols.text.answers import answers_in, are_opposite
from poverka.records.protocols.text.lines import UNTICKED
from poverka.records.protocols.vocabulary.labels import Lexicon

_EMPTY_BOX = re.compile(UNTICKED)


class Options(NamedTuple):
    passed_over: set[Entry]  # the options that were not chosen, and the ticks that chose the others
    left_open: set[Entry]


def options_in(entries: Sequence[Entry], lexicon: Lexicon) -> Options:
    options = Options({entry for entry in entries if _has_empty_box(entry)}, set())
    worded = [entry for entry in entries if not TICK.fullmatch(entry.line.text)]
    for one, other in pairwise(worded):
        if not _are_options(one, other, lexicon):
            continue
        chosen = _underlined(one, other) or _ticked(one, other)
        if chosen:
            options.passed_over.add(other if chosen is one else one)
        else:
            options.left_open.update((one, other))
        in_rows = (entry for entry in entries if entry.row in (one.row, other.row))
        options.passed_over.update(entry for entry in in_rows if TICK.fullmatch(entry.line.text))
    return options


def _has_empty_box(entry: Entry) -> bool:
    beside = (box for box in entry.row.boxes if entry.box.right == box.left or box.right == entry.box.left)
    return any(_EMPTY_BOX.fullmatch(box.line.text) for box in beside) and not _ticks(entry)


def _are_options(one: Entry, other: Entry, lexicon: Lexicon) -> bool:
    """Under different headings, opposite answers are about different things."""
    first, second = (answers_in(entry.line.text, lexicon.words(entry.line.text)) for entry in (one, other))
    if len(first) != 1 or len(second) != 1 or not are_opposite(first[0], second[0]) or one.above != other.above:
        return False
    leads = [entry.line.text[: found[0].start].strip() for entry, found in ((one, first), (other, second))]
    has_reply = ":" in one.line.text[first[0].end :]
    return not has_reply and (not leads[1] or (leads[0] == leads[1] and ":" not in leads[0]))


def _underlined(one: Entry, other: Entry) -> Entry | None:
    marked = [entry for entry in (one, other) if entry.line.underlined]
    return marked[0] if len(marked) == 1 else None


def _ticks(entry: Entry) -> list[Box]:
    return [box for box in entry.row.boxes if TICK.fullmatch(box.line.text)]


def _ticked(one: Entry, other: Entry) -> Entry | None:
    if one.row is not other.row:
        marked = [entry for entry in (one, other) if _ticks(entry)]
        return marked[0] if len(marked) == 1 else None
    ticks = _ticks(one)
    if len(ticks) != 1:
        return None
    if ticks[0].left < one.box.left:
        return one
    if ticks[0].left > other.box.left:
        return other
    return _by_empty_cell(one, other)


def _by_empty_cell(one: Entry, other: Entry) -> Entry | None:
    """A tick between two options is the first's if the empty cell comes last, and the second's if it comes first."""
    before = max((box.right for box in one.row.boxes if box.left < one.box.left), default=0)
    if before == one.box.left:
        return one
    cells = other.row.table.cells if other.row.table else ()
    row = next(cell.row for cell in cells if cell is other.line.paragraph)
    ends_the_row = not any(cell.row == row and cell.column >= other.box.right for cell in cells)
    return other if ends_the_row and other.row.is_ruled else None
