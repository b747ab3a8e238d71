"""Tells the date of the verification from the other dates that a protocol prints."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from enum import IntEnum
from typing import NamedTuple

from poverka.common.document import Cell
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import direct_labels
from poverka.records.protocols.layout.titles import Title
from poverka.records.protocols.text.figures import dates_in
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.text.words import stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

_LEAD = 60  # characters before a date that may say what it is
_EARLIER_MATTER = re.compile(r"^.*(?:;|(?:\s{3}|\n)(?=.*[^\W\d]{4})|[0-9]{4}(?: ?г)?[,.]* (?=[^\W\d]{3}))", re.DOTALL)
_WORD = re.compile(r"[^\W\d]{3}")
_CITED = re.compile(r"\S\s+от\s*$")  # «заявка № 88 от …»
_LONGEST_VERIFICATION = timedelta(days=7)  # one with a series after 48 hours has two dates, and ends on the later


class Evidence(IntEnum):
    """What shows a date to be the verification's, from the weakest."""

    NONE = 0
    ALONE_ABOVE_THE_TITLE = 1
    ALONE = 2
    SIGNED = 3
    CALLED_A_DATE = 4
    IN_THE_TITLE = 5
    NAMED = 6


class Printed(NamedTuple):
    entry: Entry
    line: Line
    day: date
    lead: str  # the words before it
    labels: list[Label]  # those words, and the labels of its cell unless they are a label themselves


class Dates:
    def __init__(self, draft: Draft, lexicon: Lexicon, titles: Sequence[Title], entries: Sequence[Entry]) -> None:
        self._draft = draft
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        self._fields = lexicon.vocabulary.method.inputs.members
        self._titles = titles
        self._others = self._vocabulary.phrases_for("other_date")
        self._printed = [one for entry in entries for one in self._dates_of(entry) if not draft.is_taken(one.line)]
        approval = self._vocabulary.phrases_for("approval")
        self._is_approved = any(lexicon.label(one.line.text).names(approval) for one in entries if one.row.above_title)

    def read(self) -> None:
        self._read_date()
        self._read_validity()

    def _read_date(self) -> None:
        """Take the date with the best evidence. Of two that lie far apart, take the one that the title has too."""
        weighed = [(self._evidence(one), one) for one in self._printed]
        best = max((evidence for evidence, _ in weighed), default=Evidence.NONE)
        found = sorted((one for evidence, one in weighed if best and evidence is best), key=lambda one: one.day)
        if not found:
            return
        first, last, title = found[0], found[-1], self._fields["date"].title
        if last.day - first.day > _LONGEST_VERIFICATION:
            in_title = {one.day for evidence, one in weighed if evidence is Evidence.IN_THE_TITLE}
            found = [one for one in found if one.day in in_title and len(in_title) == 1]
        if found:
            chosen = max(found, key=lambda one: one.day)
            self._draft.record("date", title, chosen.line, chosen.day.isoformat())
        else:
            self._draft.doubt(first.line, doubts.differ(first.line, last.line, title))

    def _read_validity(self) -> None:
        phrases = self._vocabulary.phrases_for("valid_until")
        own = stems_in(phrases)
        for one in self._printed:
            if any(label.names(phrases) and own.issuperset(stems_of(label.subject)) for label in one.labels):
                self._draft.record("valid_until", self._fields["valid_until"].title, one.line, one.day.isoformat())
                return

    def _dates_of(self, entry: Entry) -> Iterator[Printed]:
        text = entry.line.text
        for dated in dates_in(text):
            sentence = next(start for start, end in sentences(text) if start <= dated.start < end)
            lead = _EARLIER_MATTER.sub("", text[max(sentence, dated.start - _LEAD) : dated.start], count=1)
            has_own_label = _WORD.search(lead) and (":" in lead or entry.stands_alone or lead[0].isupper())
            texts = [lead] if has_own_label else [lead, *(line.text for line in direct_labels(entry))]
            labels = [self._lexicon.label(one) for one in texts]
            yield Printed(entry, entry.line.part(dated.start, dated.end), dated.day, lead, labels)

    def _evidence(self, printed: Printed) -> Evidence:
        field, labels = self._fields["date"], printed.labels
        if any(title.holds(printed.line) for title in self._titles):
            return Evidence.NONE if labels[0].names(self._others) else Evidence.IN_THE_TITLE
        if any(_is_under_its_number(printed, title) for title in self._titles):
            return Evidence.IN_THE_TITLE
        if self._is_of_something_else(printed):
            return Evidence.NONE
        if any(label.names(self._vocabulary.literal(field)) for label in labels):
            return Evidence.NAMED
        names = [*self._vocabulary.phrases_of(field), *self._vocabulary.phrases_for("some_date")]
        if any(label.is_just(names) for label in labels):
            return Evidence.CALLED_A_DATE
        if self._lexicon.label(printed.entry.row.text).names(self._vocabulary.phrases_for("signature")):
            return Evidence.SIGNED
        return self._standing_alone(printed)

    def _is_of_something_else(self, printed: Printed) -> bool:
        """A label of its cell counts too, unless that is a filled field of its own."""
        outer = (line.text for line in direct_labels(printed.entry) if not re.search(r":\s*\S|[0-9]{3}", line.text))
        labels = [printed.labels[0], *map(self._lexicon.label, outer)]
        names_a_date = any(label.names(self._vocabulary.phrases_for("some_date")) for label in printed.labels)
        is_cited = _CITED.search(printed.lead) and not names_a_date
        return bool(is_cited) or any(label.names(self._others) for label in labels)

    def _standing_alone(self, printed: Printed) -> Evidence:
        """Nothing but a town or a surname may stand before such a date."""
        entry = printed.entry
        before = entry.row.text.partition(printed.line.flat)[0]
        subject = self._lexicon.label(printed.lead).subject
        has_words = any(printed.lead[word.start].islower() for word in subject) or ":" in printed.lead
        has_label = entry.above or (entry.beside and entry.beside[0].text.endswith(":"))
        if has_words or has_label or _CITED.search(before[-_LEAD:]):
            return Evidence.NONE
        if entry.row.above_title:
            return Evidence.NONE if self._is_approved else Evidence.ALONE_ABOVE_THE_TITLE
        return Evidence.ALONE


def _is_under_its_number(printed: Printed, title: Title) -> bool:
    """In a title block, «от 12.03.2026» has a cell of its own just under «№ 7»."""
    cell = printed.entry.line.paragraph
    if not isinstance(cell, Cell) or printed.entry.row.table is not title.row.table or printed.lead.strip() != "от":
        return False
    numbers = (box.line.paragraph for box in title.row.boxes if "№" in box.line.text)
    return any(
        isinstance(one, Cell) and (one.row + one.height, one.column) == (cell.row, cell.column) for one in numbers
    )
