"""Follows which item of the method's main list, such as a detector, each part of a protocol is about."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from poverka.records.protocols.cells import Holds
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line

Kinds = tuple[str, ...]


def kinds_named(lines: Iterable[Line], lexicon: Lexicon) -> Kinds:
    return tuple(dict.fromkeys(one.option for line in lines for one in line.chosen(lexicon.label(line.text).kinds)))


def kinds_by_entry(entries: Sequence[Entry], lexicon: Lexicon) -> dict[Entry, Kinds]:
    """An entry is about the items that its row or column names, or else about those of the last heading."""
    found: dict[Entry, Kinds] = {}
    for sheet, on_sheet in groupby(entries, lambda entry: entry.row.page.sheet):
        current = tuple(dict.fromkeys(one.option for one in lexicon.label(sheet or "").kinds))
        in_rows: dict[str, None] = {}  # named by the rows of the table at hand
        block = None
        for _, grouped in groupby(on_sheet, lambda entry: entry.row):
            row = list(grouped)
            if row[0].block != block or row[0].stands_alone:
                current = tuple(in_rows) if len(in_rows) > 1 else current
                block, in_rows = row[0].block, {}
            named = kinds_named((entry.line for entry in row), lexicon)
            if _heads_what_follows(row):
                current = named or current
            else:
                in_rows.update(dict.fromkeys(named))
            found.update((entry, _own_kinds(entry, lexicon) or current) for entry in row)
    return found


def _heads_what_follows(row: list[Entry]) -> bool:
    """A row of results names its own item only, even if they are left blank."""
    if row[0].stands_alone or row[0].is_heading:
        return True
    return not any(entry.holds is Holds.VALUE and entry.above for entry in row) and len(row) > 1


def _own_kinds(entry: Entry, lexicon: Lexicon) -> Kinds:
    for lines in ([entry.line], entry.above, entry.beside, entry.further):
        if named := kinds_named(lines, lexicon):
            return named
    return ()
