"""Tells what a cell holds: a value, a unit, a bound, a row's number, a heading or other text."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from poverka.records.protocols.layout.rows import Box
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.answers import answers_in
from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.records.protocols.text.figures import Figure, dates_in
from poverka.records.protocols.text.lines import TICKED, UNTICKED
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

DITTO = re.compile(r"[-–—−\s]*(?://|\|\||[\x22«»„“″]{1,2})[-–—−\s]*|то\s?же", re.IGNORECASE)
TICK = re.compile(rf"[+vVхХxX✓✔√×]|{TICKED}")
_BLANK = re.compile(rf"[-–—−\s./*|\x22«»„“″]*|то же|н/[пд]|n/?a\.?|{UNTICKED}", re.IGNORECASE)
_BOUND = re.compile(r"(?:не\s+(?:более|менее|выше|ниже)|в\s+пределах|[≤≥<>]=?|±|от|до)[\s±:]*", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"(?:№\s*)?([0-9]{1,3})[.)*]?")
_NUMBERED_WORD = re.compile(r"([^\W\d]*+)[\s№.]*+([0-9]{1,2})(?:-?[йяе])?\s*+([^\W\d]*+)\W*(?:\(.*\))?")
_NUMBER_AND_REMARK = re.compile(r"([0-9]{1,2})(?: [-–—] |,? ?\()[а-я][а-я .]+\)?")  # «1 – не в счёт»
_CODE = re.compile(
    r"""[0-9]{3} | [«"] | [A-Za-zА-Я]-[0-9]        # a number, a name or a model
      | [0-9]\.[0-9]+(?!\S*[)а-я])(?<!п\.\ ...)    # a version, but no clause
      | (?<!\bПО):\ \S | [A-Z]{3}$(?<!RSD)""",
    re.VERBOSE,
)
_COUNTERS = ("N", "n", "i")
_SYMBOLS = (*_COUNTERS, "S/N", "S", "H", "V", "C", "С", "Н", "h", "A")  # alone in a cell, they are no units
_LONGEST_PREFIX = 4  # characters before a value that are no label of its own


class Holds(Enum):
    NOTHING = auto()
    VALUE = auto()  # a figure, a date, a tick or an answer
    UNIT = auto()
    BOUND = auto()  # «не более», apart from its figure
    TEXT = auto()


def has_code(box: Box) -> bool:
    """Tell a text with something filled in, such as a serial number or a name."""
    return _CODE.search(box.line.text) is not None


class Cells:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        vocabulary = self._vocabulary = lexicon.vocabulary
        self._holds = lru_cache(TEXTS_KEPT)(self._classify)
        texts = [target for target in vocabulary.targets if not target.is_number]
        choices = (one.input.choice for one in texts if one.input and one.input.choice)
        self.options = {name for choice in choices for one in choice.options.values() for name in one.title or ()}
        self.text_names = [phrase for target in texts for phrase in target.phrases]
        self.text_names += vocabulary.phrases_for("verdict", "instrument", "standards", "software")
        self.names = [phrase for target in vocabulary.targets for phrase in target.phrases] + self.text_names
        self.general_words = vocabulary.minor | vocabulary.counted | vocabulary.list_words

    def label(self, box: Box) -> Label:
        return self.lexicon.label(box.line.text)

    def holds(self, box: Box) -> Holds:
        return self._holds(box.line.text)

    def is_figure(self, box: Box) -> bool:
        return self.holds(box) is Holds.VALUE and bool(self.lexicon.figures(box.line.text))

    def _classify(self, text: str) -> Holds:
        if _BLANK.fullmatch(text):
            return Holds.NOTHING
        if _BOUND.fullmatch(text):
            return Holds.BOUND
        if text in self.options:
            return Holds.TEXT  # the class «А» is no ampere
        if self._vocabulary.units.whole(text) and text not in _SYMBOLS:
            return Holds.UNIT
        return Holds.VALUE if TICK.fullmatch(text) or self._is_value(text) else Holds.TEXT

    def _is_value(self, text: str) -> bool:
        if figures := self.lexicon.figures(text):
            return not self._labels_its_figure(text, figures)
        if dates := dates_in(text):
            return len(text) - (dates[0].end - dates[0].start) <= _LONGEST_PREFIX
        answers = answers_in(text, self.lexicon.words(text))
        return bool(answers) and answers[0].start == 0 and not self.lexicon.label(text).subject

    def _labels_its_figure(self, text: str, figures: list[Figure]) -> bool:
        first = figures[0]
        lead = self.lexicon.label(text[: first.start])
        if lead.kinds or any(not word.is_symbol for word in lead.subject) or lead.stems & self._vocabulary.counted:
            return True
        if lead.words and not lead.roles and len(lead.text.strip()) > _LONGEST_PREFIX and "=" not in lead.text:
            return True  # «через 8 ч» heads a column
        goes_on = self.lexicon.label(text[first.end :]).subject or any(one.is_time for one in figures[1:])
        return first.is_whole_number and bool(goes_on)  # «1 (через 4 ч)»

    def is_heading(self, box: Box) -> bool:
        """Tell a text that names a column: a field, a role, an item or a unit, with little else."""
        label = self.label(box)
        if self.holds(box) is not Holds.TEXT or label.unit or (label.kinds and not label.subject):
            return True
        is_role = bool(label.roles) and not label.subject
        if answers_in(label.text, label.words) or (has_code(box) and not is_role):
            return False
        if not label.subject:
            return is_role or not label.stems.isdisjoint(self.general_words) or len(label.text) < 3
        is_named = bool(label.roles or label.names(self.names) or label.stems & (terms.DERIVED | terms.EXTREMES))
        return is_named and self.is_mostly_known(label)

    def is_mostly_known(self, label: Label) -> bool:
        return 2 * len(self.lexicon.foreign(label)) <= len(label.subject)

    def whole_number(self, box: Box) -> int | None:
        whole = None if box.is_carried else _WHOLE_NUMBER.fullmatch(box.line.text)
        return int(whole[1]) if whole else None

    def ordinal(self, box: Box) -> int | None:
        """Read the number in `3`, `№ 3`, «ввод 3» or `S3`."""
        text = box.line.flat
        if whole := _WHOLE_NUMBER.fullmatch(text):
            return int(whole[1])
        if remarked := _NUMBER_AND_REMARK.fullmatch(text):
            return int(remarked[1])
        if not (numbered := _NUMBERED_WORD.fullmatch(text)):
            return None
        before, number, after = numbered.groups()
        if not before and self._vocabulary.units.whole(after):
            return None  # «10 В»
        word = before + after
        is_counted = len(word) == 1 or self._vocabulary.counted.issuperset(self._vocabulary.wording.stems(word))
        return int(number) if is_counted else None

    def is_numbering(self, box: Box) -> bool:
        """Tell a heading such as «№ п/п» or «Номер ввода»."""
        label = self.label(box)
        begins_so = bool(label.words) and label.words[0].stem in self._vocabulary.counted
        return label.text in _COUNTERS or (begins_so and not label.subject and not label.roles)

    def is_count(self, boxes: Sequence[Box]) -> bool:
        """Tell cells that only count on: 1, 2, 3."""
        numbers = [int(match[1]) for box in boxes if (match := _WHOLE_NUMBER.fullmatch(box.line.text))]
        return len(numbers) == len(boxes) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
