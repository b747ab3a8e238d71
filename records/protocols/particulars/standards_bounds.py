"""Knows the words that open the list of standards, and those that turn from it to other matter."""

import re

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import spans_of
from poverka.records.protocols.particulars.expiry import DEVICE_CODE
from poverka.records.protocols.text.figures import dates_in
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.text.words import Phrase, stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon
from poverka.records.protocols.vocabulary.names import Vocabulary

_NO_OPENER = re.compile(r"\b(?:к|для|по|на|от|сличени\w+\s+с)\s+$", re.IGNORECASE)  # «пригоден к применению»
_NUMBERED_HEADING = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]+)*\.?|[IVX]+\.)\s++[^0-9]+(?<![;,])")
_TURN = re.compile(r"[,;]?(?<!\s)\s++(?=при\s)|\n")
_DIGIT = re.compile("[0-9]")
_NOT_HEADINGS = ("instrument.serial", "number", "format", "method")  # a standard has these too


class Bounds:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._label = lexicon.label
        vocabulary = lexicon.vocabulary
        phrases_for = vocabulary.phrases_for
        self._openers = vocabulary.literal(vocabulary.standards)
        self._labels = self._openers + phrases_for("standard_label")
        self._details = stems_in(phrases_for("standard_detail", "standard_heading"))
        self._closers = _main_headings(vocabulary) + phrases_for("the_instrument", "after_standards", "verified_by")
        self._object = phrases_for("object")
        self._kinds = stems_in(phrases_for("kind_of_thing"))
        of_items = (one for one in vocabulary.targets if one.scope.parent and one.scope is not vocabulary.standards)
        self._rarer = [phrase for target in of_items for phrase in target.phrases]
        expiry = vocabulary.literal(vocabulary.standards.members["valid_until"])
        self.own_words = stems_in(self._openers + expiry + phrases_for("valid_until"))

    def is_label(self, line: Line) -> bool:
        """Tell a text that names the standards, with nothing but such words as «тип» and «номер» besides."""
        label = self._label(line.text)
        if line.text.startswith("("):
            return bool(label.names(self._openers))
        if not label.subject or label.unit or re.search("[0-9]{3}", line.text):
            return False
        subject = set(stems_of(label.subject))
        has_details_only = subject & self._details and subject <= self._details | stems_in(self._openers)
        return bool(has_details_only and label.names(self._openers)) or label.is_just(self._labels)

    def start_in(self, entry: Entry) -> int | None:
        """Find where the list begins in a text that opens it."""
        text = entry.line.text
        label = self._label(text)
        if any(self._label(line.text).roles for line in entry.above):
            return None  # it is among results, where it may name a reading: «показания эталона»
        if not label.names(self._openers):
            return self._after_label(entry)
        if label.unit and not self._lexicon.figures(text):
            return None
        spans = spans_of(self._openers, self._lexicon.words(text), self._lexicon)
        starts = (self._after_opener(entry, *span) for span in spans)
        return next((start for start in starts if start is not None), None)

    def _after_opener(self, entry: Entry, start: int, end: int) -> int | None:
        text = entry.line.text
        opening, closing = next(span for span in sentences(text) if span[0] <= start < span[1])
        colon = text.find(":", end, closing)
        is_heading = not dates_in(text) and not DEVICE_CODE.search(text)
        is_in_a_name = colon < 0 and self._lexicon.foreign(self._label(text[opening:start]))
        if _NO_OPENER.search(text, 0, start) or (is_in_a_name and is_heading and not entry.stands_alone):
            return None
        if colon >= 0 and not _DIGIT.search(text, end, colon):
            return colon + 1
        if is_heading:
            return len(text)
        begins_a_name = re.match(r"\W*[0-9]", text[end:])  # «ГСО 7346-96»
        return start if begins_a_name else end

    def _after_label(self, entry: Entry) -> int | None:
        """A word such as «Установка» opens the list only as a whole label."""
        label, colon, rest = entry.line.text.partition(":")
        has_value = rest.strip() or entry.box is not entry.row.boxes[-1]
        return len(label + colon) if has_value and self.is_label(entry.line.part(0, len(label))) else None

    def up_to_other_matter(self, line: Line) -> Line:
        """Cut a text at the first sentence or line that is not of the standards."""
        last_date = max((one.end for one in dates_in(line.text)), default=0)
        starts = [start for start, _ in sentences(line.text)[1:]]
        starts += [turn.end() for turn in _TURN.finditer(line.text) if turn.end() > last_date]
        return line.part(0, next((start for start in sorted(starts) if self.is_other(line.part(start))), None))

    def is_another_field(self, label: Label) -> bool:
        return label.is_just(self._closers)

    def is_other(self, line: Line) -> bool:
        """Tell a text that opens with the name of another field, or is a numbered heading."""
        text, label = line.text, self._label(line.text)
        has_date = bool(dates_in(text))
        if has_date and self.own_words.issuperset(stems_of(label.subject[:1])):
            return False
        if _NUMBERED_HEADING.fullmatch(text):
            return not label.names(self._openers)
        if not has_date and (label.kinds or self._introduces_the_instrument(text)):
            return True
        return bool(label.subject and label.is_just(self._rarer)) or self._opens_with_a_closer(text)

    def _opens_with_a_closer(self, text: str) -> bool:
        spans = spans_of(self._closers, self._lexicon.words(text), self._lexicon)
        if not spans:
            return False
        before = text[: spans[0][0]]
        is_first = not self._lexicon.foreign(self._label(before)) or before.rstrip().endswith(":")
        return is_first or not _DIGIT.search(text)

    def _introduces_the_instrument(self, text: str) -> bool:
        """Tell «Средство измерений:» and «Тип счётчика» from a standard's «Тип» and «Тип эталона»."""
        opening, colon, _ = text.partition(":")
        if colon and self._label(opening).is_just(self._object):
            return True
        stems = self._lexicon.vocabulary.wording.stems(opening)
        is_a_label = len(stems) == 2 and stems[0] in self._kinds and opening.split()[-1].isalpha()
        return is_a_label and stems[1] not in self.own_words | self._kinds | stems_in(self._labels)


def _main_headings(vocabulary: Vocabulary) -> list[Phrase]:
    """Give the names of the conditions, of the required fields and groups, and of a protocol's usual sections."""
    phrases = vocabulary.phrases_for("verdict", "section")
    for target in vocabulary.targets:
        is_a_standards = target.scope is vocabulary.standards or (target.input and target.path in _NOT_HEADINGS)
        is_a_condition = not target.scope.parent and [group.name for group in target.groups] == ["conditions"]
        if is_a_condition or (target.is_required and not is_a_standards):
            phrases += target.phrases
    for group, names in vocabulary.group_phrases.items():
        if not group.optional and group.name not in ("standards", "instrument"):
            phrases += names
    return phrases
