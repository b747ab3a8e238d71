"""Finds the text that a label introduces: after it, in the next cell, below a heading or above a caption."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import Phrase, Word, find
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

BLANK = "   "  # what is left of a line to write on
_VALUE = re.compile(r":\s*\S|[0-9]{3}|[«\"]")
_ASIDE = re.compile(r"\([^()]*\)")
_AFTER_LABEL = re.compile(r"[\s.:–—=,)-]*")


class Introduced(NamedTuple):
    entry: Entry
    value: Line  # all the text after the label
    label: Label  # on the line itself, the words from the clause's start to the value
    is_inline: bool

    @property
    def before(self) -> str:
        """The text of its own line that leads up to the value."""
        return self.entry.line.text[: self.value.offset - self.entry.line.offset]


def spans_of(phrases: Iterable[Phrase], words: Sequence[Word], lexicon: Lexicon) -> list[tuple[int, int]]:
    """Find where phrases stand in a text. Minor words may come between their words."""
    present = {word.stem for word in words}
    minor = lexicon.vocabulary.minor
    spans: set[tuple[int, int]] = set()
    for phrase in phrases:
        if phrase.needed <= present and phrase.optional <= present:
            whole = phrase.words
            kept = [word for word in words if word.stem in whole or word.stem not in minor]
            spans.update(find(tuple(stem for stem in phrase.stems if stem in whole), kept))
    outermost: list[tuple[int, int]] = []
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        if not outermost or end > outermost[-1][1]:
            outermost.append((start, end))
    return outermost


def introduced_by(phrases: Sequence[Phrase], entries: Iterable[Entry], lexicon: Lexicon) -> Iterator[Introduced]:
    """Give each text that stands after one of the phrases, or has one in its label."""
    needed = {stem for phrase in phrases for stem in phrase.needed}

    @cache  # a heading labels every cell of its column
    def ends_in(line: Line) -> list[int]:
        if needed.isdisjoint(lexicon.label(line.text).stems):
            return []
        return [end for _, end in spans_of(phrases, lexicon.words(line.text), lexicon)]

    for entry in (entry for entry in entries if not entry.is_heading):
        text = entry.line.text
        for end in ends_in(entry.line):
            gap = _AFTER_LABEL.match(text, end)
            if gap and gap.end() < len(text):
                clause = max(text.rfind(mark, 0, end) for mark in ",;:") + 1
                yield Introduced(entry, entry.line.part(gap.end()), lexicon.label(text[clause:end]), is_inline=True)
        for line in direct_labels(entry):
            # A cell that holds «Зав. № 123» is no label for the next one.
            if (ends := ends_in(line)) and not _VALUE.search(_ASIDE.sub("", line.text[ends[-1] :])):
                yield Introduced(entry, entry.line, lexicon.label(line.text), is_inline=False)
                break


def direct_labels(entry: Entry) -> list[Line]:
    """Give its headings and the label on its left; in a table, the row's first too; or else the line above."""
    first_of_row = entry.beside[1:][-1:] if entry.above else []
    line_above = [entry.follows] if entry.follows else []
    return [*entry.above, *entry.beside[:1], *first_of_row] or line_above


def is_permitted(entry: Entry, lexicon: Lexicon) -> bool:
    """Tell a cell that says what the method demands, and not what was found."""
    labels = [lexicon.label(line.text) for line in (*entry.above, *entry.beside[:1])]
    return any(
        label.roles[:1] == ("permitted",)
        and (not label.subject or label.text in {one.text for one in entry.above})
        and not re.search("соответств|отметка|выполнен", label.text.lower())
        for label in labels
    )
