"""Reads the groups that identify a program: a name with a version, a checksum, or both."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby

from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.software.checksums import Checksums
from poverka.records.protocols.software.identifiers import Identifier, Surroundings
from poverka.records.protocols.software.names import Names
from poverka.records.protocols.software.programs import Program, Role, bare, programs_of
from poverka.records.protocols.software.versions import Versions
from poverka.records.protocols.vocabulary.labels import Lexicon

_NEARBY = 4  # rows between a program's name and its bare «Версия»
_A_SLIP = 0.75  # of likeness between a printed name and the method's


class Software:
    def __init__(self, lexicon: Lexicon) -> None:
        self._programs = programs_of(lexicon.vocabulary.method)
        self._around = Surroundings(lexicon, self._programs)
        self._names = Names(self._around, self._programs)
        self._checksums = Checksums(self._around, self._programs)
        self._versions = Versions(self._around)

    def read(self, draft: Draft, entries: Sequence[Entry]) -> None:
        if not self._programs:
            return
        # A letterhead or a footer may name the program that made the document.
        body = (entry for entry in entries if not entry.row.above_title and not entry.row.in_margin)
        found = self._identifiers([entry for entry in body if not draft.is_taken(entry.line)])
        pairs = zip(found, [None, *found], strict=False)
        actual = [one for one, previous in pairs if not self._around.is_demanded(one, previous)]
        by_field: dict[tuple[Program | None, Role], list[Identifier]] = defaultdict(list)
        for program, identifier in self._shared_out(actual):
            by_field[program, identifier.role].append(identifier)
        for (program, role), own in by_field.items():
            if program:
                _record(draft, program, own)
            else:
                titles = [one.fields[role].title for one in self._programs if role in one.fields]
                draft.doubt(own[0].line, doubts.fits_several(own[0].line, titles))
        for line in (line for identifier in found for line in (identifier.line, *identifier.rest)):
            draft.take(line)

    def _identifiers(self, entries: list[Entry]) -> list[Identifier]:
        """Give them in the order printed, without those of other programs."""
        names = [name for entry in entries for name in self._names.find(entry)]
        others = self._own([*names, *self._checksums.find(entries, names)])
        rows = {row: index for index, row in enumerate(dict.fromkeys(entry.row for entry in entries))}
        nearby = {rows[one.entry.row] + step for one in others for step in range(-_NEARBY, _NEARBY + 1)}
        versions = (self._versions.find(entry, others, is_nearby=rows[entry.row] in nearby) for entry in entries)
        found = [*others, *self._own([one for own in versions for one in own])]
        order = {entry: index for index, entry in enumerate(entries)}
        return sorted(found, key=lambda one: (order[one.entry], one.start))

    def _own(self, found: list[Identifier]) -> list[Identifier]:
        return [one for one in found if one.text in self._names.demanded or not self._around.is_of_another(one)]

    def _shared_out(self, found: list[Identifier]) -> Iterator[tuple[Program | None, Identifier]]:
        """Names say which program is which, and a version or a checksum goes with the names before it."""
        if len(self._programs) == 1:
            yield from ((self._programs[0], one) for one in found)
            return
        programs = self._by_name([one for one in found if one.role == "name"])
        names: list[Identifier] = []
        for are_names, grouped in groupby(found, lambda one: one.role == "name"):
            run = list(grouped)
            names = _last_listed(run) if are_names else names
            for one in run:
                name = one if are_names else _name_in_row(one, found) or _name_of(one, run, names)
                yield programs[bare(name.text)] if name else None, one

    def _by_name(self, names: list[Identifier]) -> dict[str, Program | None]:
        """A name that the rules do not know is of the first program that has none."""
        printed = dict.fromkeys(bare(one.text) for one in names)
        known = {bare(one.demanded["name"]): one for one in self._programs if "name" in one.demanded}
        unnamed = (one for one in self._programs if one not in map(known.get, printed))
        return {name: known.get(name) or next(unnamed, None) for name in printed}


def _last_listed(names: list[Identifier]) -> list[Identifier]:
    """Of «A и B: A, версия 1» keep the last A."""
    listed: list[Identifier] = []
    for name in names:
        is_repeated = any(one.text == name.text for one in listed)
        listed = [name] if is_repeated else [*listed, name]
    return listed


def _name_in_row(code: Identifier, found: list[Identifier]) -> Identifier | None:
    names = [one for one in found if one.role == "name" and one.entry.row is code.entry.row]
    return names[0] if len(names) == 1 and not code.entry.stands_alone else None


def _name_of(code: Identifier, run: list[Identifier], names: list[Identifier]) -> Identifier | None:
    """After several names, a code is of the one in its column. Otherwise they come in the same order."""
    in_column = [name for name in names if name.entry.box.overlaps(code.entry.box)]
    for candidates in (names, in_column):
        if len(candidates) == 1:
            return candidates[0]
    fellows = [one for one in run if one.role == code.role]
    return names[fellows.index(code)] if len(fellows) == len(names) else None


def _record(draft: Draft, program: Program, found: list[Identifier]) -> None:
    first = max(found, key=lambda one: len(one.text))
    field = program.fields.get(first.role)
    if not field:
        return
    if rival := next((one for one in found if not _agree(one, first)), None):
        draft.doubt(first.line, doubts.differ(first.line, rival.line, field.title))
    elif _is_near_miss(first, program.demanded.get(first.role, "")):
        draft.doubt(first.line, doubts.nearly(first.line, program.demanded[first.role], field.title))
    else:
        draft.record(field.path, field.title, first.line, first.text)


def _agree(short: Identifier, full: Identifier) -> bool:
    """«Chromeleon 7.2» in a heading is the «7.2 SR4» of the table under it."""
    if short.role == "version":
        rest = full.text.lstrip("vV. ").removeprefix(short.text.lstrip("vV. "))
        return rest[:1] in ("", " ", ".") or bare(short.text) == bare(full.text)
    return bare(short.text) in bare(full.text)


def _is_near_miss(found: Identifier, demanded: str) -> bool:
    """Tell a misspelt or shortened name, and a part of the checksum. Neither shows that the program is wrong."""
    printed, wanted = bare(found.text), bare(demanded)
    if not wanted or printed == wanted:
        return False
    is_alike = found.role == "name" and SequenceMatcher(None, printed, wanted).ratio() >= _A_SLIP
    return printed in wanted or wanted in printed or is_alike
