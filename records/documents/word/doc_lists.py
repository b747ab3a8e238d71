"""The numbered lists of a Word 97 file."""

import re

from poverka.records.documents.lists import DEEPEST_LEVEL, Level
from poverka.records.documents.symbols import as_printed
from poverka.records.documents.word.doc_file import Part, Sprm, WordFile, counted_text, number, sprms
from poverka.records.documents.word.numbering import WordList

_FIRST_NUMERALS = {1: "I", 2: "i", 3: "A", 4: "a", 58: "а", 59: "А", 255: ""}
_MOST_LISTS = 2047


def doc_lists(file: WordFile) -> dict[int, WordList]:
    families, table = _families(file), file.table
    start, size = file.place(Part.LIST_USES)
    count = min(number(table, start, 4), size // 16, _MOST_LISTS)
    lists, at = {}, start + 4 + 16 * count
    for index in range(count):
        use = table[start + 4 + 16 * index : start + 20 + 16 * index]
        family = number(use, 0, 4)
        found = lists[index + 1] = WordList(family, dict(families.get(family, {})), {})
        at += 4
        for _ in range(min(use[12], DEEPEST_LEVEL)):
            first, flags, at = number(table, at, 4), number(table, at + 4, 1), at + 8
            if flags & 0x20:
                found.levels[flags % 16], at = _level(file, at)
                first = found.levels[flags % 16].start
            if flags & 0x10:
                found.restarts[flags % 16] = first
    return lists


def _families(file: WordFile) -> dict[int, dict[int, Level]]:
    start, size = file.place(Part.LISTS)
    count = min(number(file.table, start), size // 28, _MOST_LISTS)
    families: dict[int, dict[int, Level]] = {}
    at = start + 2 + 28 * count
    for head in range(start + 2, at, 28):
        levels = families[number(file.table, head, 4)] = {}
        for depth in range(1 if file.table[head + 26] & 1 else DEEPEST_LEVEL):
            levels[depth], at = _level(file, at)
    return families


def _level(file: WordFile, at: int) -> tuple[Level, int]:
    """The level, and where it ends."""
    table = file.table
    marks = at + 28 + number(table, at + 25, 1)
    pattern_at = marks + number(table, at + 24, 1)
    font = dict(sprms(table[marks:pattern_at])).get(Sprm.FONT)
    text, end = counted_text(table, pattern_at)
    printed = as_printed(text[:99], file.fonts.get(number(font), "") if font else "")
    pattern = re.sub("[\0-\x08]", lambda depth: f"%{ord(depth[0]) + 1}", printed)
    return Level(pattern, _FIRST_NUMERALS.get(number(table, at + 4, 1), "1"), number(table, at, 4)), end
