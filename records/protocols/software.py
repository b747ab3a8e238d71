"""Reads the groups that identify a program: a name with a version, a checksum, or both."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.common.text import fold
from poverka.engine.model.schema import Field, Group
from poverka.grammar import syntax
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.labelled import Introduced, introduced_by, is_permitted
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.words import Phrase, find

_HEX = "[0-9A-Fa-fАВСЕасе]"
_CHECKSUM = re.compile(
    rf"(?<![\w.-])(?:0x)?(?:{_HEX}{{8,}}|{_HEX}{{2,4}}(?:[ :-]{_HEX}{{2,4}}){{3,}})"
    rf"(?:(?:[ -]|\s*\n\s*){_HEX}{{2,}}(?!\w)|\s*\n\s*{_HEX}(?!\w))*(?!\w)"  # it may go on after a space or a wrap
)
_VERSION = re.compile(
    r"(?<![\w.])[A-Za-zРВ]{0,2}\.?[0-9]+(?:[.,]\n?[A-Za-zА-Я]?[0-9]+|\.[A-ZА-Я]\b)+[a-z]?(?:\s?\((?:[A-Z]{2}|[0-9]+)\)|\s(?:SR|SP|MU)\s?\w+)*"
)
_DEMANDED = re.compile(r"(?:не\s+ниже|не\s+менее|≥|начиная\s+с)[\s:]*$", re.IGNORECASE)
_NAME = re.compile(r"«[^»]+»(?:\s+на\s+базе\s+«[^»]+»)?|\"[^\"]+\"|[A-Z][A-Za-z-]+(?:\s[A-Za-z][A-Za-z-]+)*")
_UNLABELLED_CHECKSUM = 32  # digits: no other code in a protocol is that long


class Piece(NamedTuple):
    role: str  # name, version or checksum
    line: Line
    entry: Entry
    group: Group | None = None  # where the piece itself shows it


class Program(NamedTuple):
    group: Group
    name: Field
    version: Field | None
    checksum: Field | None
    expected_name: str  # the one that a rule demands, if any


class Software:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        groups = [one for one in self._vocabulary.method.inputs.walk() if isinstance(one, Group) and not one.is_scope]
        self._programs = [program for group in groups if (program := self._program(group))]

    def _program(self, group: Group) -> Program | None:
        fields = [member for member in group.members.values() if isinstance(member, Field)]
        version = next((one for one in fields if one.kind == "version" or one.name == "version"), None)
        checksum = next((one for one in fields if one.kind == "checksum"), None)
        name = next((one for one in fields if one.kind == "text" and one is not version), None)
        return Program(group, name, version, checksum, self._demanded(name)) if name and (version or checksum) else None

    def _demanded(self, field: Field) -> str:
        statements = (
            one for file in self._vocabulary.method.files for top in file.statements for one in top.descendants()
        )
        parts = (part for statement in statements if statement.formula for part in statement.formula.walk())
        for part in parts:
            is_of_field = (
                isinstance(part, syntax.Compare) and isinstance(part.left, syntax.Name) and part.left.path == field.path
            )
            if isinstance(part, syntax.Compare) and is_of_field and isinstance(part.right, syntax.String):
                return part.right.value
        return ""

    def read(self, draft: Draft, entries: Sequence[Entry]) -> None:
        if not self._programs:
            return
        entries = [one for one in entries if not draft.is_taken(one.line) and not is_permitted(one, self._lexicon)]
        names = list(self._names(entries))
        pieces = [*names, *self._versions(entries, names), *self._checksums(entries)]
        order = {entry: index for index, entry in enumerate(entries)}
        pieces.sort(key=lambda piece: (order[piece.entry], piece.line.offset))
        for program, own in zip(self._programs, self._shared_out(pieces), strict=True):
            for role, field in (("name", program.name), ("version", program.version), ("checksum", program.checksum)):
                found = [piece.line for piece in own if piece.role == role]
                rival = next((line for line in found if _same_form(line) != _same_form(found[0])), None)
                if field and rival:
                    draft.doubt(found[0], doubts.differ(found[0], rival, field.title))
                elif field and found:
                    draft.record(field.path, field.title, found[0], _as_value(role, found[0], program))
                for line in found:
                    draft.take(line)

    def _shared_out(self, pieces: list[Piece]) -> list[list[Piece]]:
        """Names say which program is which; the n-th version and the n-th checksum go with the n-th name."""
        if len(self._programs) == 1:
            return [pieces]
        distinct: dict[tuple[str, str], Piece] = {}
        for piece in pieces:
            distinct.setdefault((piece.role, _same_form(piece.line)), piece)
        by_role = {
            role: [one for one in distinct.values() if one.role == role] for role in ("name", "version", "checksum")
        }
        named = [piece.group for piece in by_role["name"]]
        unnamed = iter(program.group for program in self._programs if program.group not in named)
        order = [group or next(unnamed, None) for group in named] + list(unnamed)
        shares: dict[Group | None, list[Piece]] = {group: [] for group in order}
        for own in by_role.values():
            for group, piece in zip(order, own, strict=False):
                shares[
                    group if len(own) == len(named) or piece.role == "name" else _group_before(piece, pieces) or group
                ].append(piece)
        return [shares[program.group] for program in self._programs]

    def _phrases(self, role: str) -> list[Phrase]:
        fields = (getattr(program, role) for program in self._programs)
        return [phrase for field in fields if field for phrase in self._vocabulary.phrases_of(field)]

    def _names(self, entries: Sequence[Entry]) -> Iterator[Piece]:
        demanded = [piece for entry in entries for piece in self._demanded_names(entry)]
        yield from demanded
        if len({piece.group for piece in demanded}) == len(self._programs):
            return
        holders = [
            group
            for program in self._programs
            for group in (program.group, program.group.parent)
            if group and group.parent
        ]
        phrases = [phrase for group in holders for phrase in self._vocabulary.phrases_of(group)]
        seen = {piece.entry for piece in demanded}
        for found in introduced_by(phrases, entries, self._lexicon):
            name = _NAME.match(found.value.text)
            is_code = name and (_CHECKSUM.match(found.value.text) or _VERSION.match(found.value.text))
            if (
                name
                and not is_code
                and found.entry not in seen
                and not self._lexicon.label(name[0]).is_just(self._phrases("checksum"))
            ):
                seen.add(found.entry)
                yield Piece("name", found.value.part(*name.span()), found.entry)

    def _demanded_names(self, entry: Entry) -> Iterator[Piece]:
        text = entry.line.text
        for program in (one for one in self._programs if one.expected_name):
            for start, end in find(self._vocabulary.wording.stems(program.expected_name), self._lexicon.words(text)):
                start -= text[start - 1 : start] in ("«", '"', "“") and start > 0
                end += text[end : end + 1] in ("»", '"', "”") and end < len(text)
                yield Piece("name", entry.line.part(start, end), entry, program.group)

    def _versions(self, entries: Sequence[Entry], names: list[Piece]) -> Iterator[Piece]:
        values = [
            (found.entry, found.value)
            for found in introduced_by(self._phrases("version"), entries, self._lexicon)
            if self._is_of_software(found, names)
        ]
        for name in names:
            after = name.entry.line.part(name.line.offset - name.entry.line.offset + len(name.line.text))
            if _VERSION.match(after.text.lstrip(" ,(v")):
                values.append((name.entry, after))
        for entry, value in values:
            version = next(
                (one for one in _VERSION.finditer(value.text) if not _DEMANDED.search(value.text, 0, one.start())), None
            )
            if version and not re.search(
                r"[А-я]{4}.*[А-я]{4}.*[А-я]{4}", re.sub("«.*»|\\(.*\\)", "", value.text[: version.start()])
            ):
                yield Piece("version", value.part(*version.span()), entry)

    def _is_of_software(self, found: Introduced, names: list[Piece]) -> bool:
        """A form or a laboratory's own system has a version too."""
        if any(
            name.entry.row is found.entry.row
            or (name.entry.block == found.entry.block and not found.entry.stands_alone)
            for name in names
        ):
            return True
        own = {stem for phrase in self._phrases("version") + self._phrases("name") for stem in phrase.stems}
        is_last = not found.is_inline or not self._lexicon.foreign(
            self._lexicon.label(found.entry.line.text[: found.value.offset - found.entry.line.offset])
        )
        return is_last and all(word.stem in own or word.stem in self._vocabulary.known for word in found.label.subject)

    def _checksums(self, entries: Sequence[Entry]) -> Iterator[Piece]:
        phrases = self._phrases("checksum")
        labelled = {
            found.entry: found.value.offset for found in reversed(list(introduced_by(phrases, entries, self._lexicon)))
        }
        for entry in entries:
            for match in _CHECKSUM.finditer(entry.line.text):
                line = entry.line.part(*match.span())
                is_long = (
                    len(re.sub(r"\W", "", match[0])) >= _UNLABELLED_CHECKSUM
                    and not match[0].replace(" ", "").replace("\n", "").isdigit()
                )
                if is_long or line.offset >= labelled.get(entry, line.offset + 1):
                    yield Piece("checksum", line, entry)


def _group_before(piece: Piece, pieces: list[Piece]) -> Group | None:
    return next((one.group for one in reversed(pieces[: pieces.index(piece)]) if one.role == "name"), None)


def _same_form(line: Line) -> str:
    return re.sub(r"\W", "", fold(line.text))


def _as_value(role: str, line: Line, program: Program) -> str | None:
    if role == "name" and _same_form(line) == re.sub(r"\W", "", fold(program.expected_name)):
        return program.expected_name  # as it is spelt in the rules: only quotes, dashes and line breaks can differ
    return line.text.replace("\n", "") if role != "name" else None
