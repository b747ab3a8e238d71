"""Follows which item of the method's main list, such as a detector, each part of a protocol is about."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import stems_of
from poverka.records.protocols.vocabulary.labels import Lexicon

Kinds = tuple[str, ...]


def kinds_named(lines: Iterable[Line], lexicon: Lexicon) -> Kinds:
    return tuple(dict.fromkeys(one.option for line in lines for one in line.chosen(lexicon.label(line.text).kinds)))


def kinds_by_entry(entries: Sequence[Entry], lexicon: Lexicon) -> dict[Entry, Kinds]:
    """An entry is about the items that its row or column names, or else about those of the last heading."""
    found: dict[Entry, Kinds] = {}
    numbered = _numbered_kinds(entries, lexicon)
    for sheet, on_sheet in groupby(entries, lambda entry: entry.row.page.sheet):
        current = tuple(dict.fromkeys(one.option for one in lexicon.label(sheet or "").kinds))
        in_rows: dict[str, None] = {}  # named by the rows of the table at hand
        block = None
        for _, grouped in groupby(on_sheet, lambda entry: entry.row):
            row = list(grouped)
            if row[0].block != block or row[0].stands_alone:
                current = tuple(in_rows) if len(in_rows) > 1 else current
                block, in_rows = row[0].block, {}
            named = _kinds_in([entry.line for entry in row], numbered, lexicon)
            if _heads_what_follows(row):
                current = named or current
            else:
                in_rows.update(dict.fromkeys(named))
            of_row = named if len(named) == 1 else current
            found.update((entry, _own_kinds(entry, numbered, lexicon) or of_row) for entry in row)
    return found


def _heads_what_follows(row: list[Entry]) -> bool:
    """A row of results names its own item only, even if they are left blank."""
    if row[0].stands_alone or row[0].is_heading:
        return True
    return not any(entry.holds is Holds.VALUE and entry.above for entry in row) and len(row) > 1


def _own_kinds(entry: Entry, numbered: dict[str, Kinds], lexicon: Lexicon) -> Kinds:
    for lines in ([entry.line], entry.above, entry.beside, entry.further):
        if named := _kinds_in(lines, numbered, lexicon):
            return named
    return ()


def _kinds_in(lines: Sequence[Line], numbered: dict[str, Kinds], lexicon: Lexicon) -> Kinds:
    """Give the items that the lines name, outright or by number."""
    numbers = (_number_in(line, lexicon) for line in lines) if numbered else ()
    return kinds_named(lines, lexicon) or tuple(kind for one in numbers for kind in numbered.get(one, ()))


def _numbered_kinds(entries: Sequence[Entry], lexicon: Lexicon) -> dict[str, Kinds]:
    """Learn from «Детектор № 2: ПИД» what «Детектор 2» means further on."""
    numbered: dict[str, Kinds] = {}
    for entry in entries:
        if len(named := kinds_named([entry.line], lexicon)) == 1:
            numbers = (_number_in(line, lexicon) for line in (entry.line, *entry.labels))
            numbered.setdefault(next(filter(None, numbers), ""), named)
    numbered.pop("", None)
    return numbered


def _number_in(line: Line, lexicon: Lexicon) -> str:
    stems = [stem for stem in stems_of(lexicon.words(line.text)) if stem != terms.NUMBER]
    numbers = (number for word, number in pairwise(stems) if word in lexicon.vocabulary.list_words)
    return next((number for number in numbers if number.isdigit() and len(number) == 1), "")
