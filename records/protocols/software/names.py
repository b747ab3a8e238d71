"""Finds the names of programs: those that the rules demand, wherever they stand, and others by their labels."""

import re
from collections.abc import Iterator, Sequence

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.software.checksums import CHECKSUM
from poverka.records.protocols.software.identifiers import GAP, Identifier, Surroundings
from poverka.records.protocols.software.programs import Program
from poverka.records.protocols.software.versions import VERSION
from poverka.records.protocols.text.words import find
from poverka.records.protocols.vocabulary.labels import Label

_QUOTED = '[«"“„][^«»"“”]+[»"”“]'
_NAME = re.compile(
    rf"""{_QUOTED} (?:\s+на\s+\w+\s+{_QUOTED})?                  # «A» на базе «B»
    | [A-ZА-Я][^\W\d]+ (?:-[^\W\d]+ | [ ][A-Za-z]{{2,}}\b)*      # Data analysis software""",
    re.VERBOSE,
)
_EXTENSION = re.compile(r"\w*\.[A-Za-z]{3}")
_LATIN_WORD = re.compile(r" [A-Z][a-z]+")


class Names:
    def __init__(self, around: Surroundings, programs: Sequence[Program]) -> None:
        self._around = around
        self._lexicon = around.lexicon
        self.demanded = [one.demanded["name"] for one in programs if "name" in one.demanded]

    def find(self, entry: Entry) -> list[Identifier]:
        known = [one for name in self.demanded for one in self._known(entry, name)]
        labelled = filter(None, (self._at(entry, start) for start in dict.fromkeys(self._starts(entry))))
        return [*known, *(one for one in labelled if not any(map(one.overlaps, known)))]

    def _known(self, entry: Entry, name: str) -> Iterator[Identifier]:
        """Find a name that the rules demand. Only its case, quotes, dashes and line breaks may differ."""
        text = entry.line.text
        for start, end in find(self._lexicon.vocabulary.wording.stems(name), self._lexicon.words(text)):
            more = _LATIN_WORD.match(text, end)
            if more and self._is_strange(more[0]):  # «Laura Lite»
                yield Identifier("name", entry, start, more.end(), text[start : more.end()])
            else:
                yield Identifier("name", entry, start, end, name)

    def _starts(self, entry: Entry) -> Iterator[int]:
        """Give the places where a label says that a program's name begins."""
        text = entry.line.text
        for _, end in self._around.spans(self._around.of_program, text):
            gap = GAP.match(text, end)
            if gap and set(gap[0]).isdisjoint(".,;"):
                yield gap.end() - gap[0].endswith('"')
        if _NAME.match(text) and any(self._asks_for_name(label, entry) for label in self._around.labels(entry)):
            yield 0

    def _asks_for_name(self, label: Label, entry: Entry) -> bool:
        """Tell «Наименование ПО», and a bare «Наименование» in a table about the software."""
        around = self._around
        if label.names(around.of_checksum) or len(self._lexicon.foreign(label)) > 1:
            return False
        is_bare = label.is_just(around.phrases_for("name")) and not label.subject
        titles = [line.text for line in (*entry.context[:1], *entry.further)] if is_bare else []
        return any(around.spans(around.of_program, text) for text in (label.text, *titles))

    def _at(self, entry: Entry, start: int) -> Identifier | None:
        text, around = entry.line.text, self._around
        found = _NAME.match(text, start)
        if (
            not found
            or _EXTENSION.match(text, found.end())
            or CHECKSUM.match(text, start)
            or VERSION.match(text, start)
        ):
            return None
        next_labels = around.spans([*around.of_version, *around.of_checksum], found[0])
        line = entry.line.part(start, start + next_labels[0][0] if next_labels else found.end())
        if not line.text or not self._is_strange(line.text.split()[0]):
            return None
        name = Identifier("name", entry, start, start + len(line.text), line.flat)
        is_russian_word = line.text[0].isalpha() and not line.text.isascii()
        return name if not is_russian_word or self._is_set_off(name) else None

    def _is_strange(self, word: str) -> bool:
        """Tell a word that is no label and no answer."""
        return bool(self._lexicon.foreign(self._lexicon.label(word)))

    def _is_set_off(self, name: Identifier) -> bool:
        """A Russian word without quotes is a name only before a version, or as all that «Наименование» is given."""
        entry, around = name.entry, self._around
        after = entry.line.text[name.end :]
        if after:
            version = VERSION.search(after)
            between = self._lexicon.label(after[: version.start()] if version else "")
            return bool(version and "." in version[0] and len(between.words) < 2 and not self._lexicon.foreign(between))
        labels = [around.last_clause(name.before)] if name.start else around.labels(entry)
        return not entry.is_heading and any(label.names(around.phrases_for("name")) for label in labels)
