"""Finds the text that lists the standards, so that their figures, dates and serial numbers are kept apart."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.particulars.expiry import DEVICE_CODE, Expiry
from poverka.records.protocols.particulars.standards_bounds import Bounds
from poverka.records.protocols.text.figures import Dated, dates_in
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.vocabulary.labels import Lexicon

Listed = list[tuple[Entry, Line]]  # of one row


class _Taken(NamedTuple):
    listed: Listed
    is_open: bool  # the next row may go on with the list


class StandardsList:
    def __init__(self, lexicon: Lexicon) -> None:
        self._label = lexicon.label
        self.bounds = Bounds(lexicon)
        self.expiry = Expiry(lexicon)
        self._instrument = lexicon.vocabulary.phrases_for("the_instrument")
        self._other_blocks = lexicon.vocabulary.phrases_for("the_instrument", "conditions")

    def rows(self, entries: Sequence[Entry]) -> Iterator[Listed]:
        """Give the texts about standards, row by row."""
        is_open = False
        for row, grouped in groupby(entries, lambda entry: entry.row):
            own = list(grouped)
            if row.in_margin or row.is_title or (row.above_title and not dates_in(row.text)):
                continue
            if own[0].is_heading:
                is_open = self._heads_the_list(own, is_open)
            else:
                listed, is_open = self._in_row(own, is_open)
                yield listed

    def _heads_the_list(self, headings: list[Entry], is_open: bool) -> bool:
        labels = [self._label(entry.line.text) for entry in headings]
        if any(label.names(self._instrument) for label in labels):
            return False  # the standard and the instrument stand side by side
        if any(label.names(self.expiry.phrases) for label in labels) or self.bounds.is_label(headings[0].line):
            return True
        first = (label for label in labels[:2] if label.subject)
        return is_open and not any(one.unit or one.kinds or self.bounds.is_another_field(one) for one in first)

    def _in_row(self, row: list[Entry], is_open: bool) -> _Taken:
        first = row[0]
        if headed := [entry for entry in row if any(map(self.bounds.is_label, entry.above))]:
            return self._under_heading(row, headed)
        if any(self._label(entry.line.text).is_just(self._instrument) for entry in row):
            return _Taken([], is_open=False)
        captions = [line for line in first.above if line.text.startswith("(")]
        goes_on = is_open and not any(map(self.bounds.is_other, (first.line, *captions)))
        for index, entry in enumerate(row):
            if (start := self.bounds.start_in(entry)) is not None:
                is_inside = goes_on and DEVICE_CODE.search(first.line.text[:start])  # «…; тахеометр эталонный …»
                taken = self._from(row, 0) if is_inside else self._from(row[index:], start)
                is_among_fields = index > 1 and first.line.text.endswith(":")
                return _Taken(taken.listed, taken.is_open and not is_among_fields)
        if goes_on or (first.beside and self.bounds.is_label(first.beside[-1])):
            return self._from(row, 0)
        dated = self._known_by_expiry(row)
        return _Taken(dated, bool(dated) and not first.stands_alone)

    def _under_heading(self, row: list[Entry], headed: list[Entry]) -> _Taken:
        """The cells after a standard's name are its own, unless other matter stands side by side with the list."""
        headings = (self._label(line.text) for entry in row for line in entry.above)
        is_one_block = not any(label.names(self._other_blocks) for label in headings)
        takes_the_rest = is_one_block and (headed[0] is row[0] or headed[0].above[0].text.startswith("("))
        own = [entry for entry in row if entry in headed or self._is_under_expiry(entry)]
        return _Taken(_whole(row[row.index(headed[0]) :] if takes_the_rest else own), takes_the_rest)

    def _is_under_expiry(self, entry: Entry) -> bool:
        return any(self._label(line.text).names(self.expiry.phrases) for line in entry.above)

    def _from(self, entries: list[Entry], start: int) -> _Taken:
        """Take a row from a place on, up to where it turns to something else."""
        whole = entries[0].line.part(start)
        line = self.bounds.up_to_other_matter(whole)
        listed = [(entries[0], line)] if line.text else _whole(entries[1:2])
        rest = entries[1 if line.text else 2 :]
        ends_in_expiry = bool(rest) and self._is_under_expiry(rest[-1])  # then all before it is the standard's too
        listed += _whole(rest if ends_in_expiry else list(takewhile(self._is_of_the_list, rest)))
        return _Taken(listed, len(line.text) == len(whole.text))

    def _is_of_the_list(self, entry: Entry) -> bool:
        """Tell a standard's cell from another field's in the same row: «Влажность» or «t воздуха: 21 °С»."""
        text, label = entry.line.text, self._label(entry.line.text)
        if entry.holds is Holds.TEXT and self.bounds.is_another_field(label):
            return bool(label.names(self.expiry.phrases))
        return ":" not in text or bool(dates_in(text)) or not self.bounds.is_other(entry.line)

    def _known_by_expiry(self, row: list[Entry]) -> Listed:
        """Under no heading, a standard is still known by its expiry date, unless that is the verification's own."""
        dates = [(entry, dated) for entry in row for dated in self._expiry_dates(entry)]
        if not dates or (len(dates) == 1 and self.expiry.is_the_verifications(*dates[0])):
            return []
        if not row[0].stands_alone:
            return _whole(row)
        line = row[0].line
        spans = (span for span in sentences(line.text) if any(dated.start in range(*span) for _, dated in dates))
        return [(row[0], self.bounds.up_to_other_matter(line.part(*span))) for span in spans]

    def _expiry_dates(self, entry: Entry) -> Iterator[Dated]:
        for dated in dates_in(entry.line.text):
            if self.expiry.is_named(entry, entry.line, dated) and not self.expiry.ends_the_work(entry, dated):
                yield dated


def _whole(entries: Sequence[Entry]) -> Listed:
    return [(entry, entry.line) for entry in entries]
