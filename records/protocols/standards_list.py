"""Finds the text that lists the standards, so that their figures, dates and serial numbers are kept apart."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from poverka.records.protocols.cells import Holds
from poverka.records.protocols.figures import Dated, dates_in
from poverka.records.protocols.labelled import spans_of
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.sentences import sentences
from poverka.records.protocols.vocabulary import Vocabulary
from poverka.records.protocols.words import Phrase, stems_in, stems_of

Listed = list[tuple[Entry, Line]]  # of one row

SINCE = re.compile(r"\b(?:от|с|of|from)[\s:]*$", re.IGNORECASE)
DEVICE_CODE = re.compile(r"[0-9]{3}|\w-[0-9]")  # a type's or a serial number
_UNTIL = re.compile(r"\b(?:до|по|until|till|through)[\s:(]*$", re.IGNORECASE)
_PERIOD = re.compile(r"\bс\s+[0-9.]+(?:\s*г\.?)?\s+по\s*$", re.IGNORECASE)
_NO_OPENER = re.compile(r"\b(?:к|для|по|на|от|сличени\w+\s+с)\s+$", re.IGNORECASE)  # «пригоден к применению»
_NUMBERED_HEADING = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]+)*\.?|[IVX]+\.)\s++[^0-9]+(?<![;,])")
_CERTIFICATE_OR_DATE = re.compile(r"(?i)свид\w*\.?(?: о поверке)?\s*№\s*\S+|(?:[0-9]{2}\.){2}[0-9]{2,4}|20[0-9]{2}\S*")
_TURN = re.compile(r"[,;]?(?<!\s)\s++(?=при\s)|\n")
_EXPIRY_REACH = 40  # characters before a date in which «срок годности» is looked for
_NOT_HEADINGS = ("instrument.serial", "number", "format", "method")  # a standard has these too


class StandardsList:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._label = lexicon.label
        vocabulary = lexicon.vocabulary
        self._openers = vocabulary.literal(vocabulary.standards)
        self._labels = [*self._openers, *vocabulary.phrases_for("standard_label")]
        self._expiry = vocabulary.literal(vocabulary.standards.members["valid_until"])
        self._instrument = vocabulary.phrases_for("the_instrument")
        self._other_blocks = vocabulary.phrases_for("the_instrument", "conditions")
        self._closers = vocabulary.phrases_for("the_instrument", "after_standards", "verified_by")
        self._object = vocabulary.phrases_for("object")
        self._concluding = vocabulary.phrases_for("verdict", "next_verification")
        self._kinds = stems_in(vocabulary.phrases_for("kind_of_thing"))
        self._date = vocabulary.phrases_for("date")
        self._others = _main_headings(vocabulary)
        of_items = (one for one in vocabulary.targets if one.scope.parent and one.scope is not vocabulary.standards)
        self._rarer = [phrase for target in of_items for phrase in target.phrases]
        self.own_words = stems_in([*self._openers, *self._expiry, *vocabulary.phrases_for("valid_until")])
        self._details = stems_in(vocabulary.phrases_for("standard_detail", "standard_heading"))

    def rows(self, entries: Sequence[Entry]) -> Iterator[Listed]:
        """Give the texts about standards, row by row."""
        is_open = False  # the row above was of the list, and this one may go on with it
        for row, grouped in groupby(entries, lambda entry: entry.row):
            own = list(grouped)
            if row.in_margin or row.is_title or (row.above_title and not dates_in(row.text)):
                continue
            if own[0].is_heading:
                is_open = self._heads_the_list(own, is_open)
            else:
                listed, is_open = self._in_row(own, is_open)
                yield listed

    def is_expiry(self, entry: Entry, line: Line, dated: Dated) -> bool:
        """Tell a date that the words before it, or its cell's labels, call the last of a term."""
        before = line.text[max(0, dated.start - _EXPIRY_REACH) : dated.start]
        if SINCE.search(before):
            return False
        labels = [before, *(one.text for one in (*entry.above, *entry.beside[:1], *entry.beside[-1:]))]
        return bool(_UNTIL.search(before)) or any(self._label(text).names(self._expiry) for text in labels)

    def _heads_the_list(self, headings: list[Entry], is_open: bool) -> bool:
        labels = [self._label(entry.line.text) for entry in headings]
        if any(label.names(self._instrument) for label in labels):
            return False  # the standard and the instrument stand side by side
        if any(label.names(self._expiry) for label in labels) or self._is_label(headings[0].line):
            return True
        first = (label for label in labels[:2] if label.subject)
        return is_open and not any(label.unit or label.kinds or label.is_just(self._others) for label in first)

    def _in_row(self, row: list[Entry], is_open: bool) -> tuple[Listed, bool]:
        """Give what a row has of the list, and whether the next may go on with it."""
        first = row[0]
        if headed := [entry for entry in row if any(map(self._is_label, entry.above))]:
            return self._under_heading(row, headed)
        if any(self._label(entry.line.text).is_just(self._instrument) for entry in row):
            return [], False
        captions = [line for line in first.above if line.text.startswith("(")]
        goes_on = is_open and not any(map(self._is_other, (first.line, *captions)))
        for index, entry in enumerate(row):
            if (start := self._after_opener(entry)) is not None:
                is_inside = goes_on and DEVICE_CODE.search(first.line.text[:start])  # «…; тахеометр эталонный …»
                listed, is_whole = self._from(row, 0) if is_inside else self._from(row[index:], start)
                is_among_fields = index > 1 and first.line.text.endswith(":")
                return listed, is_whole and not is_among_fields
        if goes_on or (first.beside and self._is_label(first.beside[-1])):
            return self._from(row, 0)
        dated = self._known_by_expiry(row)
        return dated, bool(dated) and not first.stands_alone

    def _under_heading(self, row: list[Entry], headed: list[Entry]) -> tuple[Listed, bool]:
        """The cells after a standard's name are its own, unless other matter stands side by side with the list."""
        headings = (self._label(line.text) for entry in row for line in entry.above)
        is_one_block = not any(label.names(self._other_blocks) for label in headings)
        takes_the_rest = is_one_block and (headed[0] is row[0] or headed[0].above[0].text.startswith("("))
        return _whole(row[row.index(headed[0]) :] if takes_the_rest else headed), takes_the_rest

    def _from(self, entries: list[Entry], start: int) -> tuple[Listed, bool]:
        """Take a row from a place on, up to where it turns to something else."""
        first, *others = entries
        whole = first.line.part(start)
        line = self._up_to_other_matter(whole)
        listed = [(first, line)] if line.text else []
        for entry in others:
            label = self._label(entry.line.text)
            is_a_field = (
                entry.holds is Holds.TEXT
                and label.is_just(self._others + self._closers)
                and not label.names(self._expiry)
            )
            if listed and (is_a_field or self._gives_another_field(entry.line)):
                break
            listed.append((entry, entry.line))
        return listed, len(line.text) == len(whole.text)

    def _gives_another_field(self, line: Line) -> bool:
        """Tell a cell such as «t воздуха: 21 °С» beside the list."""
        return ":" in line.text and not dates_in(line.text) and self._is_other(line)

    def _known_by_expiry(self, row: list[Entry]) -> Listed:
        """Under no heading, a standard is still known by its expiry date, unless that is the verification's own."""
        dates = [
            (one, dated) for one in row for dated in dates_in(one.line.text) if self.is_expiry(one, one.line, dated)
        ]
        dates = [(one, dated) for one, dated in dates if not self._ends_the_verification(one, dated)]
        if not dates or (len(dates) == 1 and self._is_validity(*dates[0])):
            return []
        if not row[0].stands_alone:
            return _whole(row)
        line = row[0].line
        dated = (span for span in sentences(line.text) if any(span[0] <= one.start < span[1] for _, one in dates))
        return [(row[0], self._up_to_other_matter(line.part(*span))) for span in dated]

    def _ends_the_verification(self, entry: Entry, dated: Dated) -> bool:
        """Tell «поверка проведена с 12.03.2026 по 14.03.2026» and «дата окончания поверки»."""
        before = entry.row.text.partition(entry.line.part(dated.start, dated.end).flat)[0]
        label = self._label(before[-_EXPIRY_REACH:])
        expiry = label.names(self._expiry)
        return label.names(self._date) > expiry > 0 or (bool(_PERIOD.search(before[-_EXPIRY_REACH:])) and not expiry)

    def _is_validity(self, entry: Entry, dated: Dated) -> bool:
        """A standard has a name with a code in it. «Поверка действительна до …» and «годен до …» have none."""
        text = entry.line.text[: dated.start] if entry.stands_alone else entry.row.text
        is_concluding = self._label(text).names(self._concluding)
        return bool(is_concluding) or not DEVICE_CODE.search(_CERTIFICATE_OR_DATE.sub("", text))

    def _is_label(self, line: Line) -> bool:
        """Tell a text that names the standards, with nothing but such words as «тип» and «номер» besides."""
        label = self._label(line.text)
        if line.text.startswith("("):
            return bool(label.names(self._openers))
        if not label.subject or label.unit or re.search("[0-9]{3}", line.text):
            return False
        subject = set(stems_of(label.subject))
        has_details_only = label.names(self._openers) and subject <= stems_in(self._openers) | self._details
        return bool(has_details_only and subject & self._details) or label.is_just(self._labels)

    def _after_opener(self, entry: Entry) -> int | None:
        """Find where the list begins in a text that opens it."""
        text = entry.line.text
        label = self._label(text)
        if any(self._label(line.text).roles for line in entry.above):
            return None  # it is among results, where it may name a reading: «показания эталона»
        if not label.names(self._openers):
            return self._after_label(entry)
        if label.unit and not self._lexicon.figures(text):
            return None
        is_heading = not dates_in(text) and not DEVICE_CODE.search(text)
        for start, end in spans_of(self._openers, self._lexicon.words(text), self._lexicon):
            opening, closing = next(span for span in sentences(text) if span[0] <= start < span[1])
            colon = text.find(":", end, closing)
            is_in_a_name = colon < 0 and self._lexicon.foreign(self._label(text[opening:start]))
            if _NO_OPENER.search(text, 0, start) or (is_in_a_name and is_heading and not entry.stands_alone):
                continue
            if colon >= 0 and not re.search("[0-9]", text[end:colon]):
                return colon + 1
            begins_a_name = re.match(r"\W*[0-9]", text[end:])  # «ГСО 7346-96»
            return len(text) if is_heading else start if begins_a_name else end
        return None

    def _after_label(self, entry: Entry) -> int | None:
        """A word such as «Установка» opens the list only as a whole label."""
        label, colon, rest = entry.line.text.partition(":")
        has_value = rest.strip() or entry.box is not entry.row.boxes[-1]
        return len(label + colon) if has_value and self._is_label(entry.line.part(0, len(label))) else None

    def _up_to_other_matter(self, line: Line) -> Line:
        last_date = max((one.end for one in dates_in(line.text)), default=0)
        starts = [start for start, _ in sentences(line.text)[1:]]
        starts += [turn.end() for turn in _TURN.finditer(line.text) if turn.end() > last_date]
        return line.part(0, next((start for start in sorted(starts) if self._is_other(line.part(start))), None))

    def _is_other(self, line: Line) -> bool:
        """Tell a text that opens with the name of another field, or is a numbered heading."""
        text, label = line.text, self._label(line.text)
        has_date = bool(dates_in(text))
        if has_date and self.own_words.issuperset(stems_of(label.subject[:1])):
            return False
        if _NUMBERED_HEADING.fullmatch(text):
            return not label.names(self._openers)
        opening, colon, _ = text.partition(":")
        if self._names_the_instrument(opening) or (
            colon and not has_date and self._label(opening).is_just(self._object)
        ):
            return True
        if (label.kinds and not has_date) or (label.subject and label.is_just(self._rarer)):
            return True
        spans = spans_of([*self._others, *self._closers], self._lexicon.words(text), self._lexicon)
        if not spans:
            return False
        before = text[: spans[0][0]]
        opens_with_it = not self._lexicon.foreign(self._label(before)) or before.rstrip().endswith(":")
        return opens_with_it or not re.search("[0-9]", text)

    def _names_the_instrument(self, text: str) -> bool:
        """Tell «Тип счётчика» from a standard's «Тип» and «Тип эталона»."""
        stems = self._lexicon.vocabulary.wording.stems(text)
        is_a_label = len(stems) == 2 and stems[0] in self._kinds and text.split()[-1].isalpha()
        return is_a_label and stems[1] not in self.own_words | self._kinds | stems_in(self._labels)


def _main_headings(vocabulary: Vocabulary) -> list[Phrase]:
    """Give the names of the required fields and groups, and the usual headings of a protocol's sections."""
    phrases = vocabulary.phrases_for("verdict", "section")
    for target in vocabulary.targets:
        is_a_standards = target.scope is vocabulary.standards or (target.input and target.path in _NOT_HEADINGS)
        is_a_condition = not target.scope.parent and [group.name for group in target.groups] == ["conditions"]
        phrases += target.phrases if is_a_condition or (target.is_required and not is_a_standards) else []
    for group, names in vocabulary.group_phrases.items():
        phrases += names if not group.optional and group.name not in ("standards", "instrument") else []
    return phrases


def _whole(entries: Sequence[Entry]) -> Listed:
    return [(entry, entry.line) for entry in entries]
