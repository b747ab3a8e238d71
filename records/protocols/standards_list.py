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
from poverka.records.protocols.words import stems_in, stems_of

Listed = list[tuple[Entry, Line]]  # of one row

_UNTIL = re.compile(r"\b(?:до|по|until|till|through)[\s:(]*$", re.IGNORECASE)
SINCE = re.compile(r"\b(?:от|с|of|from)[\s:]*$", re.IGNORECASE)
_NO_OPENER = re.compile(r"\b(?:к|для|по|на|от)\s+$", re.IGNORECASE)
_NUMBERED_HEADING = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]+)*\.?|[IVX]+\.)\s+[^0-9]+(?<![;,])")
_TURN = re.compile(r"[,;]?\s+(?=при\s)|\n")
_EXPIRY_REACH = 40  # characters before a date in which «срок годности» is looked for
_NOT_HEADINGS = ("instrument.serial", "number", "format", "method")  # a standard has these too


class StandardsList:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        vocabulary = lexicon.vocabulary
        self._openers = vocabulary.literal(vocabulary.standards)
        self._expiry = vocabulary.literal(vocabulary.standards.members["valid_until"])
        self._validity = vocabulary.phrases_for("valid_until")
        self._instrument = vocabulary.phrases_for("the_instrument")
        self.own_words = stems_in([*self._openers, *self._expiry, *self._validity])
        targets = [one for one in vocabulary.targets if one.scope is not vocabulary.standards]
        main = (one for one in targets if one.is_required and not (one.input and one.path in _NOT_HEADINGS))
        groups = (
            one for one in vocabulary.group_phrases if not one.optional and one.name not in ("standards", "instrument")
        )
        self._others = [phrase for target in main for phrase in target.phrases]
        self._others += [phrase for group in groups for phrase in vocabulary.group_phrases[group]]
        self._others += vocabulary.phrases_for("verdict", "section")
        self._rarer = [phrase for target in targets if target.scope.parent for phrase in target.phrases]

    def rows(self, entries: Sequence[Entry]) -> Iterator[Listed]:
        """Give the texts about standards, row by row."""
        is_open = False  # the row above was of the list, and this one may go on with it
        for _, grouped in groupby(entries, lambda entry: entry.row):
            row = list(grouped)
            if row[0].row.in_margin or (row[0].row.above_title and not dates_in(row[0].row.text)):
                continue
            if row[0].is_heading:
                is_open = self._heads_the_list(row, is_open)
                continue
            listed, is_open = self._in_row(row, is_open)
            yield listed

    def is_expiry(self, entry: Entry, line: Line, dated: Dated) -> bool:
        before = line.text[max(0, dated.start - _EXPIRY_REACH) : dated.start]
        if _UNTIL.search(before) or SINCE.search(before):
            return not SINCE.search(before)
        labels = [before, *(one.text for one in (*entry.above, *entry.beside[:1], *entry.beside[-1:]))]
        return any(self._lexicon.label(text).names(self._expiry) for text in labels)

    def _heads_the_list(self, headings: list[Entry], is_open: bool) -> bool:
        labels = [self._lexicon.label(entry.line.text) for entry in headings]
        if any(label.names(self._instrument) for label in labels):
            return False  # the standard and the instrument stand side by side
        if any(label.names(self._expiry) for label in labels) or self._is_label(headings[0].line):
            return True
        return is_open and not any(
            label.unit or label.kinds or label.is_just(self._others) for label in labels[:2] if label.subject
        )

    def _in_row(self, row: list[Entry], is_open: bool) -> tuple[Listed, bool]:
        for index, entry in enumerate(row):
            if any(map(self._is_label, entry.above)):
                goes_on = index == 0 or entry.above[0].text.startswith("(")
                return _whole(row[index:] if goes_on else [entry]), goes_on
            if (start := self._after_opener(entry)) is not None:
                return self._from(row[index:], start)
        first = row[0]
        is_labelled = bool(first.beside) and self._is_label(first.beside[-1])
        is_other = self._is_other(first.line) or any(
            self._is_other(line) for line in first.above if line.text[0] == "("
        )
        if is_labelled or (is_open and not is_other):
            return self._from(row, 0)
        dated = list(self._dated(row))
        return dated, bool(dated) and not first.stands_alone

    def _from(self, entries: list[Entry], start: int) -> tuple[Listed, bool]:
        """Take a row from a place on, up to where it turns to something else."""
        first, *others = entries
        whole = first.line.part(start)
        line = self._up_to_other_matter(whole)
        listed = [(first, line)] if line.text else []
        for entry in others:
            label = self._lexicon.label(entry.line.text)
            if listed and entry.holds is Holds.TEXT and label.is_just(self._others) and not label.names(self._expiry):
                break
            listed.append((entry, entry.line))
        return listed, len(line.text) == len(whole.text)

    def _dated(self, row: list[Entry]) -> Iterator[tuple[Entry, Line]]:
        """Under no heading, a standard is still known by its expiry date, unless that is the verification's own."""
        expiries = [
            (entry, one) for entry in row for one in dates_in(entry.line.text) if self.is_expiry(entry, entry.line, one)
        ]
        if not expiries or (len(expiries) == 1 and self._is_validity(*expiries[0])):
            return
        if not row[0].stands_alone:
            yield from _whole(row)
            return
        entry = row[0]
        for start, end in sentences(entry.line.text):
            if any(start <= dated.start < end for _, dated in expiries):
                yield entry, self._up_to_other_matter(entry.line.part(start, end))

    def _is_validity(self, entry: Entry, dated: Dated) -> bool:
        """A standard has a name with a code in it. «Поверка действительна до …» and «годен до …» have none."""
        text = entry.row.text if not entry.stands_alone else entry.line.text[: dated.start]
        label = self._lexicon.label(text)
        is_concluding = label.names(self._lexicon.vocabulary.phrases_for("verdict", "next_verification"))
        nameless = re.sub(
            r"(?i)свид\w*\.?(?: о поверке)?\s*№\s*\S+|[0-9]{2}\.[0-9]{2}\.[0-9]{2,4}|20[0-9]{2}\S*", "", text
        )
        return bool(is_concluding) or not re.search(r"[0-9]{3}|\w-[0-9]", nameless)

    def _is_label(self, line: Line) -> bool:
        label = self._lexicon.label(line.text)
        if line.text.startswith("("):
            return bool(label.names(self._openers))
        return (
            bool(label.subject)
            and not label.unit
            and label.is_just(self._openers)
            and not re.search("[0-9]{3}", line.text)
        )

    def _after_opener(self, entry: Entry) -> int | None:
        """Find the end of the words that open the list."""
        text = entry.line.text
        label = self._lexicon.label(text)
        if not label.names(self._openers) or (label.unit and not self._lexicon.figures(text)):
            return None
        if any(self._lexicon.label(line.text).roles for line in entry.above):
            return None  # it is among results, where it may name a reading: «показания эталона»
        is_heading = not dates_in(text) and not re.search(r"[0-9]{3}|\w-[0-9]", text)
        for start, end in spans_of(self._openers, self._lexicon.words(text), self._lexicon):
            opening, closing = next(span for span in sentences(text) if span[0] <= start < span[1])
            colon = text.find(":", end, closing)
            has_other_subject = self._lexicon.foreign(self._lexicon.label(text[opening:start])) and colon < 0
            if _NO_OPENER.search(text, 0, start) or (is_heading and has_other_subject and not entry.stands_alone):
                continue  # «пригоден к применению», «по эталону»
            if colon >= 0 and not re.search(r"[0-9]", text[end:colon]):
                return colon + 1
            is_a_name = re.match(r"\W*[0-9]", text[end:])  # «ГСО 7346-96»
            return len(text) if is_heading else start if is_a_name else end
        return None

    def _up_to_other_matter(self, line: Line) -> Line:
        last_date = max((one.end for one in dates_in(line.text)), default=0)
        starts = [start for start, _ in sentences(line.text)[1:]]
        starts += [turn.end() for turn in _TURN.finditer(line.text) if turn.end() > last_date]
        return line.part(0, next((start for start in sorted(starts) if self._is_other(line.part(start))), None))

    def _is_other(self, line: Line) -> bool:
        """Tell a text that opens with the name of another field, or is a numbered heading."""
        label = self._lexicon.label(line.text)
        if dates_in(line.text) and self.own_words.issuperset(stems_of(label.subject[:1])):
            return False
        if _NUMBERED_HEADING.fullmatch(line.text):
            return not label.names(self._openers)
        if (label.kinds and not dates_in(line.text)) or (label.subject and label.is_just(self._rarer)):
            return True
        spans = spans_of(self._others, self._lexicon.words(line.text), self._lexicon)
        if not spans:
            return False
        before = line.text[: spans[0][0]]
        return (
            not self._lexicon.foreign(self._lexicon.label(before))
            or before.rstrip().endswith(":")
            or not re.search("[0-9]", line.text)
        )


def _whole(entries: Sequence[Entry]) -> Listed:
    return [(entry, entry.line) for entry in entries]
