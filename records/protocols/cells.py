"""Tells what a cell holds and what a row is for: a header, a caption under values, or data."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise

from poverka.records.protocols import terms
from poverka.records.protocols.answers import answers_in
from poverka.records.protocols.figures import dates_in
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.lines import TICKED, UNTICKED
from poverka.records.protocols.rows import Box, Row

DITTO = re.compile(r"[-–—−\s]*(?://|\|\||[\x22«»„“″]{1,2})[-–—−\s]*|то\s?же", re.IGNORECASE)
_BLANK = re.compile(rf"[-–—−\s./*|\x22«»„“″]*|то же|н/[пд]|n/?a\.?|{UNTICKED}", re.IGNORECASE)
TICK = re.compile(rf"[+vVхХxX✓✔√×]|{TICKED}")
_BOUND = re.compile(r"(?:не\s+(?:более|менее|выше|ниже)|в\s+пределах|[≤≥<>]=?|±|от|до)[\s±:]*", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"(?:№\s*)?([0-9]{1,3})[.)*]?")
_NUMBERED_WORD = re.compile(r"([^\W\d]*+)[\s№.]*+([0-9]{1,2})(?:-?[йяе])?\s*+([^\W\d]*+)\W*(?:\(.*\))?")
_CAPTION = re.compile(r"\(\s*[^\W\d][^()]*(?:\([^()]*\)[^()]*)*\)")
_CODE = re.compile(r"[0-9]{3}|[«\"]|[A-Za-zА-Я]-[0-9]|[0-9]\.[0-9]+(?!\S*[)а-я])(?<!п\. ...)|: \S|[A-Z]{3}$(?<!RSD)")
_CHECKSUM = re.compile("[0-9A-Fa-f]{16}")
_TEXTS_KEPT = 20_000


class Holds(Enum):
    NOTHING = auto()
    VALUE = auto()  # a figure, a date, a tick or an answer
    UNIT = auto()
    BOUND = auto()  # «не более», apart from its figure
    TEXT = auto()


class Cells:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        self._holds = lru_cache(_TEXTS_KEPT)(self._classify)
        fields = [target for target in self._vocabulary.targets if target.input and target.input.kind != "number"]
        self._flags = [one for target in fields if target.is_result for one in target.phrases]
        self._text_labels = [phrase for target in fields for phrase in target.phrases]
        self._text_labels += self._vocabulary.phrases_for("verdict", "instrument", "standards", "software")
        self._names = [phrase for target in self._vocabulary.targets for phrase in target.phrases] + self._text_labels
        self._blocks = [one for phrases in self._vocabulary.group_phrases.values() for one in phrases]
        self._blocks += self._vocabulary.phrases_for("standards", "the_instrument")
        choices = (one.input.choice for one in fields if one.input and one.input.choice)
        self._options = {name for choice in choices for one in choice.options.values() for name in one.title or ()}
        self._general_words = self._vocabulary.minor | self._vocabulary.counted | self._vocabulary.list_words

    def holds(self, box: Box) -> Holds:
        return self._holds(box.line.text)

    def _classify(self, text: str) -> Holds:
        if _BLANK.fullmatch(text):
            return Holds.NOTHING
        if _BOUND.fullmatch(text):
            return Holds.BOUND
        if text in self._options:
            return Holds.TEXT  # the class «А» is no ampere
        if self._vocabulary.units.whole(text) and text not in ("S/N", "N", "S", "H", "V", "C", "С", "Н", "h", "A"):
            return Holds.UNIT
        return Holds.VALUE if TICK.fullmatch(text) or self._is_value(text) else Holds.TEXT

    def _is_value(self, text: str) -> bool:
        label = self._lexicon.label
        if figures := self._lexicon.figures(text):
            first = figures[0]
            lead = label(text[: first.start])
            if (
                not all(word.is_symbol for word in lead.subject)
                or lead.kinds
                or not lead.stems.isdisjoint(self._vocabulary.counted)
            ):
                return False
            if lead.words and not lead.roles and len(lead.text.strip(" =")) > 4 and "=" not in lead.text:
                return False  # «через 8 ч» heads a column
            is_label = label(text[first.end :]).subject or any(one.is_time for one in figures[1:])  # «1 (через 4 ч)»
            return not (first.is_whole_number and is_label)
        if dates := dates_in(text):
            return len(text) - (dates[0].end - dates[0].start) < len("до: ") + 1
        answers = answers_in(text, self._lexicon.words(text))
        return bool(answers) and answers[0].start == 0 and not label(text).subject

    def whole_number(self, box: Box) -> int | None:
        whole = None if box.is_carried else _WHOLE_NUMBER.fullmatch(box.line.text)
        return int(whole[1]) if whole else None

    def ordinal(self, box: Box) -> int | None:
        """Read the number in `3`, `№ 3`, «ввод 3» or `S3`."""
        text = box.line.flat
        if whole := _WHOLE_NUMBER.fullmatch(text):
            return int(whole[1])
        numbered = _NUMBERED_WORD.fullmatch(text)
        word = numbered[1] + numbered[3] if numbered else ""
        if numbered and not numbered[1] and self._vocabulary.units.whole(word):
            return None  # «10 В»
        if numbered and (len(word) == 1 or set(self._vocabulary.wording.stems(word)) <= self._vocabulary.counted):
            return int(numbered[2])
        return None

    def is_numbering(self, box: Box) -> bool:
        """Tell a heading such as «№ п/п» or «Номер ввода»."""
        label = self._lexicon.label(box.line.text)
        if box.line.text in ("N", "n", "i"):
            return True
        return (
            not label.subject
            and not label.roles
            and bool(label.words)
            and label.words[0].stem in self._vocabulary.counted
        )

    def is_count(self, boxes: Sequence[Box]) -> bool:
        """Tell cells that only count on: 1, 2, 3."""
        numbers = [int(match[1]) for box in boxes if (match := _WHOLE_NUMBER.fullmatch(box.line.text))]
        return len(numbers) == len(boxes) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))

    def is_header(self, row: Row, ahead: Sequence[Row], *, in_header: bool) -> bool:
        following = ahead[0] if ahead else None
        own = [box for box in row.boxes if not box.is_carried]
        if own and (self._answers_an_operation(own) or any(_CHECKSUM.search(box.line.text) for box in own)):
            return False
        values = [box for box in own if self.holds(box) is Holds.VALUE]
        if values:
            return self._numbers_the_readings(row, values, in_header) or self._offers_answers(own, values, following)
        if not in_header and (
            (self._heads_figures(row, ahead) or self._heads_a_header(row, ahead)) or self._heads_fields(row, following)
        ):
            return True
        if in_header and len(own) < len(row.boxes) and not any(_CODE.search(box.line.text) for box in own):
            return True  # its neighbours are merged down from the header
        if any(map(self._gives_figures, own)):
            return False
        if self._is_label_and_text(own) or any(dates_in(box.line.text) for box in own):
            return False
        if self._begins_pairs(own, following):
            return False
        filled = [box for box in own if self.holds(box) is not Holds.NOTHING]
        if following and self._are_captions(following) and not in_header:
            return False
        if in_header:
            return all(self.holds(box) is Holds.UNIT for box in filled) or not self._begins_a_row(row, filled)
        if len(filled) < 2 or (self.holds(own[0]) is Holds.TEXT and self._is_blank_line(own[1:])):
            return False
        return 2 * sum(map(self._is_heading, filled[1:])) >= len(filled) - 1 or self._has_figures_below(
            filled, following
        )

    def _heads_figures(self, row: Row, ahead: Sequence[Row]) -> bool:
        """Tell a row with figures under several of its cells, past any lower headings."""
        if len(row.boxes) < 3 or any(box.is_carried or _CODE.search(box.line.text) for box in row.boxes):
            return False
        for below in ahead:
            figures = [box for box in below.boxes[1:] if self._is_figure(box)]
            is_next = below is ahead[0] and below.table is row.table and not below.after_gap
            if is_next and len(figures) == len(row.boxes) - 1 and self._is_figure(below.boxes[0]):
                return True  # a row of nothing but figures has its only labels above it
            if figures or below.table is not row.table or below.after_gap or len(below.boxes) < len(row.boxes):
                headed = {
                    box for box in row.boxes[1:] for one in figures if box.left <= one.left < one.right <= box.right
                }
                return len(headed) > 1 and all(map(self._is_heading, headed))
        return False

    def _heads_fields(self, row: Row, below: Row | None) -> bool:
        """Tell «Тип | Заводской номер | …» over their values, and «Вода | Воздух», each over labels and values."""
        texts = [box.line.text for box in row.boxes]
        if not below or below.table is not row.table or len(texts) < 2 or re.search("[0-9:«]", "".join(texts)):
            return False
        if all(self._lexicon.label(text).is_just(self._blocks) for text in texts):
            return True
        under = [[one for one in below.boxes if one.overlaps(box)] for box in row.boxes]
        if all(len(boxes) == 2 and self._is_figure(boxes[1]) for boxes in under):
            return True
        is_named = [self._lexicon.label(text).is_just(self._text_labels) for text in texts]
        has_code = [len(boxes) == 1 and bool(re.search("[0-9]{2}", boxes[0].line.text)) for boxes in under]
        return sum(named and coded for named, coded in zip(is_named, has_code, strict=True)) > 1

    def _heads_a_header(self, row: Row, ahead: Sequence[Row]) -> bool:
        """Tell a header's upper row by its shape: the next is a header, and parts some of its cells."""
        lower = ahead[0] if ahead else None
        if not lower or lower.table is not row.table or lower.after_gap or len(lower.boxes) <= len(row.boxes):
            return False
        if any(box.is_carried for box in row.boxes) or any(dates_in(box.line.text) for box in row.boxes):
            return False
        is_merged_down = any(box.is_carried for box in lower.boxes)
        are_nested = all(sum(map(box.overlaps, row.boxes)) <= 1 for box in lower.boxes)
        if not are_nested or (self._is_label_and_text(row.boxes) and not is_merged_down):
            return False
        is_about_columns = is_merged_down or all(map(self._is_known, row.boxes))
        return is_about_columns and self.is_header(lower, ahead[1:], in_header=is_merged_down)

    def _is_known(self, box: Box) -> bool:
        label = self._lexicon.label(box.line.text)
        return not answers_in(label.text, label.words) and 2 * len(self._lexicon.foreign(label)) <= len(label.subject)

    def _gives_figures(self, box: Box) -> bool:
        """Tell «ПИД: 0,5 %». A heading may give a limit or a time, but no result."""
        text = box.line.text
        plain = (one for one in self._lexicon.figures(text) if one.shape == "plain" and not one.is_time)
        leads = (text[: figure.start].rstrip() for figure in plain if not figure.is_whole_number)
        return any(lead.endswith(":") and not self._lexicon.label(lead).roles for lead in leads)

    def _is_figure(self, box: Box) -> bool:
        return self.holds(box) is Holds.VALUE and bool(self._lexicon.figures(box.line.text))

    def _begins_a_row(self, row: Row, filled: list[Box]) -> bool:
        """Under a header, a row with a label in the first column is data, though its figures be left out."""
        first = row.boxes[0]
        if first.is_carried or first not in filled or first.left > 0 or self.is_numbering(first):
            return False
        return self._is_blank_line(row.boxes[1:]) or not all(map(self._is_heading, filled))

    def _is_blank_line(self, boxes: Sequence[Box]) -> bool:
        return all(self.holds(box) in (Holds.NOTHING, Holds.UNIT, Holds.BOUND) for box in boxes)

    def _numbers_the_readings(self, row: Row, values: list[Box], in_header: bool) -> bool:
        """Tell «Номер ввода | 1 | 2 | 3 | Среднее»."""
        if not self.is_count(values):
            return False
        before = [box for box in row.boxes if box.left < values[0].left and not box.is_carried]
        if any(map(self.is_numbering, before)):
            return True
        return values[0].line.text.strip("№ ") == "1" and (len(values) > 2 or not before)

    def _offers_answers(self, own: list[Box], values: list[Box], following: Row | None) -> bool:
        """Tell «Операция | Соответствует | Не соответствует», under which ticks are set."""
        if not all(self._lexicon.label(box.line.text).words for box in values) or not following:
            return False
        if any(
            self._lexicon.figures(box.line.text) or dates_in(box.line.text) or TICK.fullmatch(box.line.text)
            for box in values
        ):
            return False
        headings = [box for box in own[1:] if box not in values and self._lexicon.label(box.line.text).roles]
        ticked = [box for box in following.boxes if TICK.fullmatch(box.line.text)]
        return bool(headings) or any(box.overlaps(value) for box in ticked for value in values)

    def _is_label_and_text(self, own: list[Box]) -> bool:
        """Tell «Владелец | ООО …» from two headings."""
        for box, beside in pairwise(own):
            label, other = (self._lexicon.label(one.line.text) for one in (box, beside))
            if other.kinds or self.is_numbering(box) or self.holds(beside) is not Holds.TEXT:
                continue
            if beside.line.text in self._options and len(own) == 2:
                return True
            is_plain = other.stems <= self._general_words | {terms.PERMITTED, terms.ACTUAL}
            is_foreign_name = (
                other.text.isascii() and not label.text.isascii() and len(other.text) > 4 and not other.unit
            )
            if (box.line.text.endswith(":") and not other.roles) or (is_foreign_name and len(own) == 2):
                return True
            if label.is_just(self._text_labels) and not (is_plain or self._is_heading(beside)):
                return True
        return False

    def _answers_an_operation(self, own: list[Box]) -> bool:
        """Tell «Внешний осмотр | норма», whose answer may read like a heading."""
        first, *others = (self._lexicon.label(box.line.text) for box in own)
        if not first.names(self._flags):
            return False
        names_more = any(one.names(self._names) and not answers_in(one.text, one.words) for one in others[:1])
        is_headed = names_more or any(one.roles == ("actual",) for one in others)
        return not is_headed

    def _begins_pairs(self, own: list[Box], following: Row | None) -> bool:
        """Tell «Name of the software | Data analysis software», whose value is all known words, by the next row."""
        if (
            len(own) != 2
            or not following
            or len(following.boxes) != 2
            or not _CODE.search(following.boxes[1].line.text)
        ):
            return False
        label, value, below = (self._lexicon.label(box.line.text) for box in (*own, following.boxes[0]))
        are_fields = label.is_just(self._text_labels) and below.is_just(self._text_labels)
        return are_fields and bool(label.subject and value.subject) and not value.roles

    def _is_heading(self, box: Box) -> bool:
        """Tell a text that names a column: a field, a role, an item or a unit, with little else."""
        label = self._lexicon.label(box.line.text)
        if self.holds(box) is not Holds.TEXT or label.unit or (label.kinds and not label.subject):
            return True
        if answers_in(label.text, label.words) or (_CODE.search(label.text) and (label.subject or not label.roles)):
            return False
        if not label.subject:
            return bool(label.roles) or not label.stems.isdisjoint(self._general_words) or len(label.text) < 3
        is_named = bool(label.roles or label.names(self._names) or not label.stems.isdisjoint(terms.DERIVED))
        return is_named and 2 * len(self._lexicon.foreign(label)) <= len(label.subject)

    def _has_figures_below(self, boxes: list[Box], following: Row | None) -> bool:
        if not following or len(boxes) < 3:
            return False
        below = [box for box in following.boxes if self.holds(box) in (Holds.VALUE, Holds.UNIT)]
        return 2 * sum(any(box.overlaps(one) for one in below) for box in boxes) >= len(boxes) - 1

    def _are_captions(self, row: Row) -> bool:
        own = [box for box in row.boxes if not box.is_carried]
        return all(_CAPTION.fullmatch(box.line.flat) and self.holds(box) is Holds.TEXT for box in own)

    def is_caption(self, row: Row, above: Row) -> bool:
        """Tell the small words under values: «(заводской номер)»."""
        own = [box for box in row.boxes if not box.is_carried]
        if any(self.holds(box) is not Holds.TEXT or self._lexicon.figures(box.line.text) for box in own):
            return False
        labels = [self._lexicon.label(box.line.text) for box in own]
        if any(label.kinds or _CODE.search(label.text) for label in labels):
            return False
        if self._are_captions(row):
            return True
        written_in = any(self.holds(box) is Holds.VALUE or box.line.is_underlined() for box in above.boxes)
        is_small = all(box.line.text[0].islower() and not box.line.text.endswith(":") for box in own)
        are_bare = len(own) == len(above.boxes) and all(self.holds(box) is Holds.VALUE for box in above.boxes)
        is_plain = all(terms.PERMITTED not in label.stems and (are_bare or not label.unit) for label in labels)
        is_set_in = len(own) > 1 or row.table is None or own[0].left > above.boxes[0].left
        return (
            is_small and is_plain and is_set_in and written_in and any(label.is_just(self._names) for label in labels)
        )
