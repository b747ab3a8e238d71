"""Finds the text that a label introduces: after it, in the next cell, below a heading or above a caption."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from poverka.records.protocols.labels import Label, Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.words import Phrase, Word, find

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
        whole = phrase.needed | phrase.optional
        if whole <= present:
            kept = [word for word in words if word.stem in whole or word.stem not in minor]
            spans.update(find(tuple(stem for stem in phrase.stems if stem in whole), kept))
    outer = (
        one for one in spans if not any(other != one and other[0] <= one[0] and one[1] <= other[1] for other in spans)
    )
    return sorted(outer)


def introduced_by(phrases: Sequence[Phrase], entries: Iterable[Entry], lexicon: Lexicon) -> Iterator[Introduced]:
    needed = {stem for phrase in phrases for stem in phrase.needed}
    for entry in entries:
        if entry.is_heading:
            continue
        text = entry.line.text
        spans = (
            spans_of(phrases, words, lexicon)
            if (words := lexicon.words(text)) and not needed.isdisjoint(lexicon.label(text).stems)
            else []
        )
        for _, end in spans:
            gap = _AFTER_LABEL.match(text, end)
            if gap and gap.end() < len(text):
                clause = max(text.rfind(mark, 0, end) for mark in (",", ";", ":")) + 1
                yield Introduced(entry, entry.line.part(gap.end()), lexicon.label(text[clause:end]), True)
        for line in direct_labels(entry):
            label = lexicon.label(line.text)
            if not needed.isdisjoint(label.stems) and _has_no_value(
                line, spans_of(phrases, lexicon.words(line.text), lexicon)
            ):
                yield Introduced(entry, entry.line, label, False)
                break


def direct_labels(entry: Entry) -> list[Line]:
    return [*entry.above, *entry.beside[:1], *(entry.beside[1:][-1:] if entry.above else [])] or (
        [entry.follows] if entry.follows else []
    )


def _has_no_value(label: Line, spans: list[tuple[int, int]]) -> bool:
    """A cell that holds «Зав. № 123» is no label for the next one."""
    rest = re.sub(r"\([^()]*\)", "", label.text[spans[-1][1] :]) if spans else ""
    return bool(spans) and not re.search(r":\s*\S|[0-9]{3}|[«\"]", rest)


def is_permitted(entry: Entry, lexicon: Lexicon) -> bool:
    """Tell a cell that says what the method demands, and not what was found."""
    labels = [lexicon.label(line.text) for line in (*entry.above, *entry.beside[:1])]
    return any(
        label.roles[:1] == ("permitted",)
        and (not label.subject or label.text in {one.text for one in entry.above})
        and not re.search("соответств|отметка|выполнен", label.text.lower())
        for label in labels
    )
