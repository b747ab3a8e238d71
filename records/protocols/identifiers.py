"""Finds the names, versions and checksums of programs in a protocol."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from poverka.records.protocols.answers import answers_in
from poverka.records.protocols.figures import dates_in
from poverka.records.protocols.labelled import direct_labels, is_permitted, spans_of
from poverka.records.protocols.labels import Label, Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line, Spanned
from poverka.records.protocols.programs import Program, Role, bare
from poverka.records.protocols.words import Phrase, find

_HEX = "[0-9A-Fa-fАВСЕасе]"  # with the Cyrillic letters that look the same
_CHECKSUM = re.compile(
    rf"""(?<![\w.-]) (?:0[xх])?
    (?: {_HEX}{{8,}} | {_HEX}{{4}}[ :-]{_HEX}{{4}} | {_HEX}{{2}}(?:[ :-]{_HEX}{{2}}){{3}} )
    (?: (?:[ :-]{{1,2}}{_HEX}|[-\s]*\n\s*) {_HEX}+ (?!\w|[.,)]\s?[0-9]|\.\s[А-Я]\w+:) )*  # more groups, or a wrap
    (?!\w)""",
    re.VERBOSE,
)
_REST_OF_CHECKSUM = re.compile(rf"({_HEX}{{2,}}(?:\s+{_HEX}+)*)(?:$|[.,;)]?\s|[.,;)]$)")
_VERSION = re.compile(
    r"""(?<![\w.,]) [A-Za-zРВ]{0,2}\.? [0-9]+
    (?: [.,]\n?[A-Za-zА-Я]?[0-9]+ | \.[A-Za-zА-Яа-я]{1,2}\b )* [a-z]?   # 6.2.1.45, P004.V005, V1.1.A, 6.x.x
    (?: \s?\((?:[A-Z]{2}|[0-9]+)\) | \s(?:SR|SP|MU)\s?\w+ )* (?![\w/]|-[0-9])""",
    re.VERBOSE,
)
_MASK = re.compile(r"\.[xхXХ]")
_REFERENCE = re.compile(r"(?:\b(?:пп?|табл|таблиц\w|пункт\w*|раздел\w*|sha|crc|md)[\s.-]*)$", re.IGNORECASE)
_NAME = re.compile(
    r"""[«"“„][^«»"“”]+[»"”“] (?:\s+на\s+\w+\s+[«"“„][^«»"“”]+[»"”“])?
    | [A-ZА-Я][^\W\d]+ (?:-[^\W\d]+ | \s[A-Za-z]{2,}\b)*""",
    re.VERBOSE,
)
_WORD = re.compile(r"[а-яА-Я]{2}|[g-w]{2}")  # in a label, and in no code
_FILE = re.compile(r"\w*\.[A-Za-z]{3}")
_LATIN_WORD = re.compile(r" [A-Z][a-z]+")
_GAP = re.compile(r"[\s.,;:–—=()/»\"”-]*")
_OR_LATER = re.compile(r"\s*(?:и|или|or|and)\s+(?:выше|новее|более|higher|later|above)", re.IGNORECASE)
_CLAUSE_START = re.compile(r"[;,]|\((?![^()]*\))|\.\s+(?=[А-Я][а-я])|\n\s*(?=[А-Я])|\s{3}(?=[А-Я][а-яО])")
_UNMISTAKABLE = 32  # digits of a checksum: no other code in a protocol is that long
_NEARBY = 4  # rows between a program's name and its bare «Версия»


@dataclass(eq=False)
class Identifier:
    role: Role
    entry: Entry
    start: int
    end: int
    text: str  # as the record is to have it
    is_demanded: bool = False  # it is what the method asks for, and not what was found
    rest: list[Line] = field(default_factory=list)  # where it runs on into other cells or paragraphs

    @property
    def line(self) -> Line:
        return self.entry.line.part(self.start, self.end)

    @property
    def lines(self) -> list[Line]:
        return [self.line, *self.rest]


class Identifiers:
    def __init__(self, lexicon: Lexicon, programs: Sequence[Program]) -> None:
        self._lexicon = lexicon
        vocabulary = self._vocabulary = lexicon.vocabulary
        holders = (group for one in programs for group in (one.group, one.group.parent) if group and group.parent)
        self._of_program = [phrase for group in holders for phrase in vocabulary.phrases_of(group)]
        self._of_version, self._of_checksum = (
            [phrase for one in programs if role in one.fields for phrase in vocabulary.phrases_of(one.fields[role])]
            for role in ("version", "checksum")
        )
        self._of_checksum += vocabulary.phrases_for("checksum")
        self._names = [one.demanded["name"] for one in programs if "name" in one.demanded]
        self._lengths = {len(bare(one.demanded["checksum"])) for one in programs if "checksum" in one.demanded}

    def find(self, entries: Sequence[Entry]) -> list[Identifier]:
        """Give the identifiers in the order printed, without those of other programs, such as the firmware."""
        names = [name for entry in entries for name in self._names_in(entry)]
        found = [*names, *self._checksums(entries, names)]
        rows = {row: index for index, row in enumerate(dict.fromkeys(entry.row for entry in entries))}
        anchors = {rows[one.entry.row] for one in found if not self._is_of_another(one)}
        for entry in entries:
            is_nearby = any(abs(rows[entry.row] - anchor) <= _NEARBY for anchor in anchors)
            found += self._versions(entry, found, is_nearby=is_nearby)
        order = {entry: index for index, entry in enumerate(entries)}
        found.sort(key=lambda one: (order[one.entry], one.start))
        for previous, one in zip([None, *found], found, strict=False):
            one.is_demanded |= self._is_demanded(one, previous)
        return [one for one in found if not self._is_of_another(one)]

    def _spans(self, phrases: list[Phrase], text: str) -> list[tuple[int, int]]:
        return spans_of(phrases, self._lexicon.words(text), self._lexicon)

    def _labels(self, entry: Entry) -> list[Label]:
        """Give a cell's labels. The cell to its left is one, even where the row was taken for a header."""
        left = [box.line for box in entry.row.boxes if box.left < entry.box.left and _WORD.search(box.line.text)]
        lines = dict.fromkeys([*direct_labels(entry), *entry.beside, *left[-1:]])
        return [self._lexicon.label(line.text) for line in lines]

    def _lead(self, entry: Entry, start: int, floor: int = 0) -> Label:
        """Give the words of the clause before `start`."""
        text = entry.line.text[floor:start]
        return self._lexicon.label(_CLAUSE_START.split(text)[-1])

    def _is_of_another(self, found: Identifier) -> bool:
        others = self._vocabulary.phrases_for("other_software")
        labels = [
            self._lexicon.label(found.entry.line.text[: found.start].rpartition(";")[2]),
            *self._labels(found.entry),
        ]
        return found.text not in self._names and any(label.names(others) for label in labels)

    def _is_demanded(self, found: Identifier, previous: Identifier | None) -> bool:
        entry = found.entry
        lead = self._lead(entry, found.start, previous.end if previous and previous.entry is entry else 0)
        if lead.roles[-1:] == ("actual",):
            return False
        declared = self._vocabulary.phrases_for("declared")
        is_bound = lead.roles or lead.names(declared) or lead.text.rstrip().endswith(("≥", ">="))
        if (is_bound and not answers_in(lead.text, lead.words)) or _OR_LATER.match(entry.line.text, found.end):
            return True
        labels = [label for label in self._labels(entry) if "actual" not in label.roles]
        has_rival = entry.box is not entry.row.boxes[-1] or len(entry.row.boxes) == 2
        is_declared = any(label.names(declared) and "соответ" not in label.text.lower() for label in labels)
        first = self._lexicon.label(entry.row.boxes[0].line.text)
        if first.roles == ("permitted",) and not first.subject:
            return True
        return is_permitted(entry, self._lexicon) or (is_declared and has_rival and not entry.stands_alone)

    def _names_in(self, entry: Entry) -> list[Identifier]:
        known = [one for name in self._names for one in self._known_names(entry, name)]
        labelled = (one for start in self._name_starts(entry) if (one := self._name_at(entry, start)))
        unknown = {one.start: one for one in labelled if not any(_overlap(one, other) for other in known)}
        return [*known, *unknown.values()]

    def _known_names(self, entry: Entry, name: str) -> Iterator[Identifier]:
        """Find a name that the rules demand. Only its case, quotes, dashes and line breaks may differ."""
        text = entry.line.text
        for start, end in find(self._vocabulary.wording.stems(name), self._lexicon.words(text)):
            more = _LATIN_WORD.match(text, end)
            if more and self._is_strange(more[0]):  # «Laura Lite»
                yield Identifier("name", entry, start, more.end(), text[start : more.end()])
            else:
                yield Identifier("name", entry, start, end, name)

    def _name_starts(self, entry: Entry) -> Iterator[int]:
        """Give the places where a label says that a program's name begins."""
        text = entry.line.text
        for _, end in self._spans(self._of_program, text):
            gap = _GAP.match(text, end)
            if gap and not set(gap[0]) & set(".,;"):
                yield gap.end()
        if any(self._is_just_a_name(label, entry) for label in self._labels(entry)):
            yield 0

    def _is_just_a_name(self, label: Label, entry: Entry) -> bool:
        if label.names(self._of_checksum) or self._lexicon.foreign(label)[1:]:
            return False
        is_in_table = any(self._spans(self._of_program, line.text) for line in (*entry.context[:1], *entry.further))
        is_of_names = label.is_just(self._vocabulary.phrases_for("name")) and not label.subject and is_in_table
        return bool(self._spans(self._of_program, label.text)) or is_of_names

    def _name_at(self, entry: Entry, start: int) -> Identifier | None:
        text = entry.line.text
        name = _NAME.match(text, start)
        if not name or _FILE.match(text, name.end()) or _CHECKSUM.match(text, start) or _VERSION.match(text, start):
            return None
        codes = self._spans([*self._of_version, *self._of_checksum], name[0])
        line = entry.line.part(start, start + codes[0][0] if codes else name.end())
        if not line.text or not self._is_strange(line.text.split()[0]):
            return None
        is_plain_word = line.text[0].isalpha() and not line.text.isascii()
        if is_plain_word and not self._is_set_off(entry, start, start + len(line.text)):
            return None
        return Identifier("name", entry, start, start + len(line.text), line.flat)

    def _is_strange(self, word: str) -> bool:
        """Tell a word that is no label and no answer."""
        return bool(self._lexicon.foreign(self._lexicon.label(word)))

    def _is_set_off(self, entry: Entry, start: int, end: int) -> bool:
        """A Russian word without quotes is a name only before a version, or under a label that says «наименование»."""
        text = entry.line.text
        labels = [self._lead(entry, start)] if start else self._labels(entry)
        is_asked_for = any(label.names(self._vocabulary.phrases_for("name")) for label in labels)
        version = _VERSION.search(text, end)
        has_version = (
            version and "." in version[0] and not self._lexicon.foreign(self._lead(entry, version.start(), end))
        )
        return bool(has_version) or (is_asked_for and end == len(text) and not entry.is_heading)

    def _versions(self, entry: Entry, others: list[Identifier], *, is_nearby: bool) -> list[Identifier]:
        text = entry.line.text
        taken: list[Spanned] = [*(one for one in others if one.entry is entry), *dates_in(text)]
        versions: list[Identifier] = []
        for match in _VERSION.finditer(text):
            start, end = match.span()
            if not ("." in match[0] or "," in match[0] or match[0].isdigit()):
                continue
            if any(one.start < end and start < one.end for one in taken) or _REFERENCE.search(text, 0, start):
                continue
            version = Identifier("version", entry, start, end, match[0].replace("\n", ""), bool(_MASK.search(match[0])))
            if self._follows_name(version, others) or self._is_labelled_version(version, versions, is_nearby=is_nearby):
                versions.append(version)
        return versions

    def _follows_name(self, version: Identifier, others: list[Identifier]) -> bool:
        """Tell «Laura 6.2», in one cell or in two with no heading."""
        entry = version.entry
        if not re.search("[.,]", version.text):
            return False
        for name in (one for one in others if one.role == "name" and one.entry.row is entry.row):
            if name.entry is entry:
                between = entry.line.text[name.end : version.start] if name.end <= version.start else None
            else:
                is_next = name.entry.line in entry.beside[:1] and not entry.above
                between = entry.line.text[: version.start] if is_next else None
            if between is not None and _GAP.fullmatch(between.lower().replace("v", "")):
                return True
        return False

    def _is_labelled_version(self, version: Identifier, earlier: list[Identifier], *, is_nearby: bool) -> bool:
        """A form has a version too, so the label has to say «ПО», or to stand near a name or a checksum."""
        entry, before = version.entry, version.entry.line.text[: version.start]
        if inline := self._spans(self._of_version, before):
            labels = [self._lexicon.label(before)]
            between = before[max([inline[-1][1], *(one.end for one in earlier)]) :]
        else:
            labels = [label for label in self._labels(entry) if label.names(self._of_version)]
            between = before[earlier[-1].end :] if earlier else before
        if any(self._lexicon.label(line.text).names(self._vocabulary.phrases_for("clause")) for line in entry.above):
            return False
        after = entry.line.text[version.end :].strip(" .")
        is_whole = after[:1] in ("", ",", ";", ")") and (not inline or entry.box is entry.row.boxes[-1])
        if version.text.isdigit() and not (is_whole and _GAP.fullmatch(between) and not earlier):
            return False
        label = self._lexicon.label(_NAME.sub("", between))
        is_of_it = not self._lexicon.foreign(label)[1:] and not label.names(self._of_checksum)
        return is_of_it and any(is_nearby or one.names(self._of_program) for one in labels)

    def _checksums(self, entries: Sequence[Entry], names: list[Identifier]) -> Iterator[Identifier]:
        last: Identifier | None = None
        for entry in entries:
            position = self._run_on(last, entry) if last else 0
            last = last if position == len(entry.line.text) else None
            for start, end in self._codes(entry.line.text, position):
                checksum = Identifier(
                    "checksum", entry, start, end, re.sub(r"-?\s*\n\s*", "", entry.line.text[start:end])
                )
                if self._is_checksum(checksum, names):
                    last = checksum if end == len(entry.line.text) else None
                    yield checksum

    def _run_on(self, checksum: Identifier, entry: Entry) -> int:
        """Add the digits that a checksum lacks from the start of the next line, and give where they end."""
        rest = _REST_OF_CHECKSUM.match(entry.line.text)
        if not rest or len(bare(checksum.text + rest[1])) > max(self._lengths, default=0):
            return 0
        checksum.text += " " + " ".join(rest[1].split())
        checksum.rest.append(entry.line.part(0, rest.end(1)))
        return rest.end(1)

    def _codes(self, text: str, position: int) -> Iterator[tuple[int, int]]:
        """Give the spans of hexadecimal codes. One ends at the length of the method's, since another may follow."""
        while match := _CHECKSUM.search(text, position):
            ends = (match.start() + group.end() for group in re.finditer(r"\w+", match[0]))
            position = next((end for end in ends if len(bare(text[match.start() : end])) in self._lengths), match.end())
            yield match.start(), position

    def _is_checksum(self, code: Identifier, names: list[Identifier]) -> bool:
        entry, digits = code.entry, bare(code.text)
        labels = [self._lexicon.label(entry.line.text[: code.start]), *self._labels(entry)]
        if any(label.names(self._of_checksum) for label in labels):
            return True
        is_beside_name = any(name.entry.row is entry.row for name in names)
        return not digits.isdigit() and (len(digits) >= _UNMISTAKABLE or is_beside_name)


def _overlap(one: Identifier, other: Identifier) -> bool:
    return one.start < other.end and other.start < one.end
