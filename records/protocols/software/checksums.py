"""Finds checksums: whole, in groups, or wrapped over lines and cells."""

import re
from collections.abc import Iterator, Sequence

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.software.identifiers import Identifier, Surroundings
from poverka.records.protocols.software.programs import Program, bare

_HEX = "[0-9A-Fa-fАВСЕасе]"  # with the Cyrillic letters that look the same
CHECKSUM = re.compile(
    rf"""(?<![\w.-]) (?:0[xх])?
    (?: {_HEX}{{8,}} | {_HEX}{{4}}[ :-]{_HEX}{{4}} | {_HEX}{{2}}(?:[ :-]{_HEX}{{2}}){{3}} )
    (?: (?:[ :-]{{1,2}}{_HEX}|[-\s]*\n\s*) {_HEX}+   # more groups, or the rest after a wrap,
        (?!\w|[.,)]\s?[0-9]|\.\s[А-Я]\w+:) )*        # but no date, and no number of the next heading
    (?!\w)""",
    re.VERBOSE,
)
_REST = re.compile(rf"{_HEX}{{2,}}(?:\s+{_HEX}+)*(?=[.,;)]?(?:\s|$))")
_WRAP = re.compile(r"-?\s*\n\s*")
_UNMISTAKABLE = 32  # digits: no other code in a protocol is that long


class Checksums:
    def __init__(self, around: Surroundings, programs: Sequence[Program]) -> None:
        self._around = around
        self._lengths = {len(bare(one.demanded["checksum"])) for one in programs if "checksum" in one.demanded}

    def find(self, entries: Sequence[Entry], names: list[Identifier]) -> Iterator[Identifier]:
        unfinished: Identifier | None = None  # it ends the entry before, and may run on
        for entry in entries:
            text = entry.line.text
            position = self._run_on(unfinished, entry) if unfinished else 0
            unfinished = unfinished if position == len(text) else None
            for start, end in self._codes(text, position):
                code = Identifier("checksum", entry, start, end, _WRAP.sub("", text[start:end]))
                if self._is_checksum(code, names):
                    unfinished = code if end == len(text) else None
                    yield code

    def _run_on(self, checksum: Identifier, entry: Entry) -> int:
        """Add the digits that a checksum lacks from the start of the next line, and give where they end."""
        rest = _REST.match(entry.line.text)
        if not rest or len(bare(checksum.text + rest[0])) > max(self._lengths, default=0):
            return 0
        checksum.text = " ".join([checksum.text, *rest[0].split()])
        checksum.rest.append(entry.line.part(*rest.span()))
        return rest.end()

    def _codes(self, text: str, position: int) -> Iterator[tuple[int, int]]:
        """Give the spans of hexadecimal codes. One ends at the length of the method's, since another may follow."""
        while match := CHECKSUM.search(text, position):
            ends = (match.start() + group.end() for group in re.finditer(r"\w+", match[0]))
            position = next((end for end in ends if len(bare(text[match.start() : end])) in self._lengths), match.end())
            yield match.start(), position

    def _is_checksum(self, code: Identifier, names: list[Identifier]) -> bool:
        """A code with no label has to be long, or to stand beside a program's name."""
        labels = [self._around.lexicon.label(code.before), *self._around.labels(code.entry)]
        if any(label.names(self._around.of_checksum) for label in labels):
            return True
        digits = bare(code.text)
        is_beside_name = any(name.entry.row is code.entry.row for name in names)
        return not digits.isdigit() and (len(digits) >= _UNMISTAKABLE or is_beside_name)
