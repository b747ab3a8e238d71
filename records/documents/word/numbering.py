"""The numbers that Word puts before the paragraphs of a list."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from poverka.records.documents.lists import DEEPEST_LEVEL, Level, ListCounter
from poverka.records.documents.package import Element
from poverka.records.documents.symbols import as_printed, symbol_font
from poverka.records.documents.word.styles import W, value

_FIRST_NUMERALS = {"lowerLetter": "a", "upperLetter": "A", "russianLower": "а", "russianUpper": "А", "none": ""}
_FIRST_NUMERALS |= {"lowerRoman": "i", "upperRoman": "I"}


class WordList(NamedTuple):
    family: int  # lists of one family share their count
    levels: dict[int, Level]
    restarts: dict[int, int]  # by depth, the number of its first paragraph


class Numbering:
    def __init__(self, read_lists: Callable[[], dict[int, WordList]]) -> None:
        self._lists = cache(read_lists)  # most protocols have none, so they are read when first needed
        self._counters: dict[int, ListCounter] = defaultdict(ListCounter)
        self._started: set[int] = set()

    def next_label(self, number: int, depth: int) -> str:
        if not number or not (found := self._lists().get(number)):
            return ""
        restart = None if number in self._started else found.restarts.get(depth)
        self._started.add(number)
        return self._counters[found.family].next_label(found.levels, depth, restart)


def docx_lists(root: Element) -> dict[int, WordList]:
    families = {int(one.get(f"{W}abstractNumId", "0")): _levels(one) for one in root.iterchildren(f"{W}abstractNum")}
    lists = {}
    for one in root.iterchildren(f"{W}num"):
        family = int(value(one, "abstractNumId") or 0)
        starts = {_depth(own): value(own, "startOverride") for own in one.iterchildren(f"{W}lvlOverride")}
        restarts = {depth: int(start) for depth, start in starts.items() if start}
        lists[int(one.get(f"{W}numId", "0"))] = WordList(family, families.get(family, {}) | _levels(one), restarts)
    return lists


def _levels(holder: Element) -> dict[int, Level]:
    return {_depth(one): _level(one) for one in holder.iter(f"{W}lvl") if 0 <= _depth(one) < DEEPEST_LEVEL}


def _level(level: Element) -> Level:
    fonts = level.find(f"{W}rPr/{W}rFonts")
    pattern = as_printed(value(level, "lvlText") or "", "" if fonts is None else symbol_font(fonts.get(f"{W}ascii")))
    return Level(pattern, _FIRST_NUMERALS.get(value(level, "numFmt") or "", "1"), int(value(level, "start") or 1))


def _depth(level: Element) -> int:
    return int(level.get(f"{W}ilvl", "0"))
