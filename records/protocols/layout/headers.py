"""Tells a table's header from its data: by the table's shape where that is plain, and else by the words."""

import re
from collections.abc import Sequence
from itertools import pairwise

from poverka.records.protocols.layout.captions import is_in_brackets
from poverka.records.protocols.layout.cells import TICK, Cells, Holds, has_code
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.answers import answers_in
from poverka.records.protocols.text.figures import dates_in

_CHECKSUM = re.compile("[0-9A-Fa-f]{16}")
_FILLED_IN = re.compile("[0-9:«]")
_TWO_DIGITS = re.compile("[0-9]{2}")
_LONGEST_SYMBOL = 4


class Headers:
    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._lexicon = cells.lexicon
        vocabulary = cells.lexicon.vocabulary
        operations = (one for one in vocabulary.targets if one.is_result and not one.is_number)
        self._operations = [phrase for target in operations for phrase in target.phrases]
        dates = (one for one in vocabulary.targets if one.input and one.input.kind == "date")
        self._dates = [phrase for target in dates for phrase in target.phrases]
        self._groups = [phrase for phrases in vocabulary.group_phrases.values() for phrase in phrases]
        self._groups += vocabulary.phrases_for("standards", "the_instrument")

    def is_header(self, row: Row, ahead: Sequence[Row], *, in_header: bool) -> bool:
        """`ahead` are the next few rows. `in_header` says that the row above is of a header."""
        own, below = row.own, ahead[0] if ahead else None
        if own and (self._answers_an_operation(own) or any(_CHECKSUM.search(box.line.text) for box in own)):
            return False
        if values := [box for box in own if self._cells.holds(box) is Holds.VALUE]:
            if all(map(self._is_in_words, values)):  # a column may be headed «Годен»
                return self._offers_answers(own, values, below) or self._heads_figures(row, ahead)
            return self._numbers_the_readings(own, values)
        if in_header:
            return self._goes_on_with_header(row, below)
        if self._heads_figures(row, ahead) or self._heads_a_header(row, ahead) or self._heads_fields(row, below):
            return True
        if self._is_filled_in(own, below) or (below and is_in_brackets(below, self._cells)):
            return False
        return self._is_of_headings(own, below)

    # Headers that hold values.

    def _numbers_the_readings(self, own: list[Box], values: list[Box]) -> bool:
        """Tell «Номер ввода | 1 | 2 | 3 | Среднее»."""
        if not self._cells.is_count(values):
            return False
        before = [box for box in own if box.left < values[0].left]
        if any(map(self._cells.is_numbering, before)):
            return True
        return self._cells.whole_number(values[0]) == 1 and (len(values) > 2 or not before)

    def _offers_answers(self, own: list[Box], values: list[Box], below: Row | None) -> bool:
        """Tell «Операция | Соответствует | Не соответствует», under which ticks are set."""
        if not below:
            return False
        has_role = any(self._cells.label(box).roles for box in own[1:] if box not in values)
        ticks = [box for box in below.boxes if TICK.fullmatch(box.line.text)]
        return has_role or any(tick.overlaps(value) for tick in ticks for value in values)

    def _is_in_words(self, value: Box) -> bool:
        text = value.line.text
        is_mark = self._lexicon.figures(text) or dates_in(text) or TICK.fullmatch(text)
        return bool(self._lexicon.words(text)) and not is_mark

    # Headers by their shape.

    def _heads_figures(self, row: Row, ahead: Sequence[Row]) -> bool:
        """Tell a row with figures under several of its cells, past any lower headings."""
        if len(row.boxes) < 3 or any(box.is_carried or has_code(box) for box in row.boxes):
            return False
        for below in ahead:
            figures = [box for box in below.boxes[1:] if self._cells.is_figure(box)]
            is_joined = _adjoins(row, below)
            is_all_figures = len(figures) == len(row.boxes) - 1 and self._cells.is_figure(below.boxes[0])
            if below is ahead[0] and is_joined and is_all_figures:
                return True  # its only labels are above it
            if figures or not is_joined or len(below.boxes) < len(row.boxes):
                headings = [box for box in row.boxes[1:] if any(_spans(box, figure) for figure in figures)]
                return len(headings) > 1 and all(map(self._cells.is_heading, headings))
        return False

    def _heads_a_header(self, row: Row, ahead: Sequence[Row]) -> bool:
        """Tell a header's upper row: the next is a header, and parts some of its cells."""
        if not ahead or not _adjoins(row, lower := ahead[0]) or len(lower.boxes) <= len(row.boxes):
            return False
        if any(box.is_carried or dates_in(box.line.text) for box in row.boxes):
            return False
        if any(sum(map(box.overlaps, row.boxes)) > 1 for box in lower.boxes):
            return False
        is_merged_down = any(box.is_carried for box in lower.boxes)
        if not is_merged_down and (self._is_label_and_text(row.boxes) or not all(map(self._is_known, row.boxes))):
            return False
        return self.is_header(lower, ahead[1:], in_header=is_merged_down)

    def _heads_fields(self, row: Row, below: Row | None) -> bool:
        """Tell «Тип | Заводской номер | …» over their values, and «Вода | Воздух», each over labels and values."""
        labels = [self._cells.label(box) for box in row.boxes]
        if not below or below.table is not row.table or len(labels) < 2:
            return False
        if any(_FILLED_IN.search(label.text) for label in labels):
            return False
        if all(label.is_just(self._groups) for label in labels):
            return True
        under = [[one for one in below.boxes if one.overlaps(box)] for box in row.boxes]
        if all(len(boxes) == 2 and self._cells.is_figure(boxes[1]) for boxes in under):
            return True
        filled = [(label, boxes[0]) for label, boxes in zip(labels, under, strict=True) if len(boxes) == 1]
        if any(label.names(self._dates) and dates_in(box.line.text) for label, box in filled[1:]):
            return True
        named = (box for label, box in filled if label.is_just(self._cells.text_names))
        return sum(bool(_TWO_DIGITS.search(box.line.text)) for box in named) > 1

    # Headers by their words.

    def _goes_on_with_header(self, row: Row, below: Row | None) -> bool:
        """Under a header, a row with a label in the first column is data, though its figures be left out."""
        own, first = row.own, row.boxes[0]
        if len(own) < len(row.boxes) and not any(map(has_code, own)):
            return True  # its neighbours are merged down from the header
        if self._is_filled_in(own, below):
            return False
        filled = self._filled(own)
        has_label = first in filled and first.left == 0 and not self._cells.is_numbering(first)
        if not has_label or all(self._cells.holds(box) is Holds.UNIT for box in filled):
            return True
        if self._are_blank(row.boxes[1:]):
            return False
        is_over_a_figure = bool(below and _adjoins(row, below) and self._is_a_quantity(below.boxes[0]))
        return is_over_a_figure or all(map(self._cells.is_heading, filled))

    def _is_a_quantity(self, box: Box) -> bool:
        return box.left == 0 and self._cells.is_figure(box) and self._cells.ordinal(box) is None

    def _is_of_headings(self, own: list[Box], below: Row | None) -> bool:
        filled = self._filled(own)
        if len(filled) < 2 or (self._cells.holds(own[0]) is Holds.TEXT and self._are_blank(own[1:])):
            return False
        if 2 * sum(map(self._cells.is_heading, filled[1:])) >= len(filled) - 1:
            return True
        if not below or len(filled) < 3:
            return False
        values = [box for box in below.boxes if self._cells.holds(box) in (Holds.VALUE, Holds.UNIT)]
        return 2 * sum(any(map(box.overlaps, values)) for box in filled) >= len(filled) - 1

    def _is_known(self, box: Box) -> bool:
        label = self._cells.label(box)
        return not answers_in(label.text, label.words) and self._cells.is_mostly_known(label)

    def _filled(self, boxes: Sequence[Box]) -> list[Box]:
        return [box for box in boxes if self._cells.holds(box) is not Holds.NOTHING]

    def _are_blank(self, boxes: Sequence[Box]) -> bool:
        return all(self._cells.holds(box) in (Holds.NOTHING, Holds.UNIT, Holds.BOUND) for box in boxes)

    # Data that is all text.

    def _is_filled_in(self, own: list[Box], below: Row | None) -> bool:
        if any(self._gives_a_result(box) or dates_in(box.line.text) for box in own):
            return True
        return self._is_label_and_text(own) or self._begins_pairs(own, below)

    def _gives_a_result(self, box: Box) -> bool:
        """Tell «ПИД: 0,5 %». A heading may give a limit or a time, but no result."""
        text = box.line.text
        plain = [one for one in self._lexicon.figures(text) if one.shape == "plain" and not one.is_time]
        if sum(figure.unit is not None for figure in plain) > 1:
            return True
        leads = (text[: figure.start].rstrip() for figure in plain if not figure.is_whole_number)
        return any(lead.endswith(":") and not self._lexicon.label(lead).roles for lead in leads)

    def _is_label_and_text(self, own: list[Box]) -> bool:
        """Tell «Владелец | ООО …» from two headings."""
        return any(self._is_value_of(box, beside, is_pair=len(own) == 2) for box, beside in pairwise(own))

    def _is_value_of(self, box: Box, beside: Box, *, is_pair: bool) -> bool:
        label, other = self._cells.label(box), self._cells.label(beside)
        if other.kinds or self._cells.is_numbering(box) or self._cells.holds(beside) is not Holds.TEXT:
            return False
        is_latin_name = other.text.isascii() and len(other.text) > _LONGEST_SYMBOL and not other.unit
        if is_pair and (other.text in self._cells.options or (is_latin_name and not label.text.isascii())):
            return True
        if label.text.endswith(":") and not other.roles:
            return True
        is_general = other.stems <= self._cells.general_words | {terms.PERMITTED, terms.ACTUAL}
        return label.is_just(self._cells.text_names) and not is_general and not self._cells.is_heading(beside)

    def _answers_an_operation(self, own: list[Box]) -> bool:
        """Tell «Внешний осмотр | норма», whose answer may read like a heading."""
        if not self._cells.label(own[0]).names(self._operations):
            return False
        others = [self._cells.label(box) for box in own[1:]]
        names_more = any(one.names(self._cells.names) and not answers_in(one.text, one.words) for one in others[:1])
        return not names_more and not any(one.roles == ("actual",) for one in others)

    def _begins_pairs(self, own: list[Box], below: Row | None) -> bool:
        """Tell «Name of the software | Data analysis software», whose value is all known words, by the next row."""
        if len(own) != 2 or not below or len(below.boxes) != 2 or not has_code(below.boxes[1]):
            return False
        label, value, next_label = (self._cells.label(box) for box in (*own, below.boxes[0]))
        are_fields = label.is_just(self._cells.text_names) and next_label.is_just(self._cells.text_names)
        return are_fields and bool(label.subject and value.subject) and not value.roles


def _adjoins(row: Row, below: Row) -> bool:
    return below.table is row.table and not below.after_gap


def _spans(heading: Box, box: Box) -> bool:
    return heading.left <= box.left and box.right <= heading.right
