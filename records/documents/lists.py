"""The labels of numbered lists."""

import re
from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple

DEEPEST_LEVEL = 9
_LONGEST_LABEL = 40
_ROMAN_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = ["x" * (number // 10) + _ROMAN_ONES[number % 10] for number in range(1, 40)]
_NUMERALS: dict[str, Sequence[str]] = {"a": ascii_lowercase, "а": "абвгдежзиклмнопрстуфхцчшщ", "i": _ROMAN}


class Level(NamedTuple):
    pattern: str = ""  # as in `%1.%2)`, where `%1` is the number at the outermost level
    first: str = "1"  # the first of its numerals: 1, a, А, i, or none
    start: int = 1


class ListCounter:
    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}  # of the current paragraph, by depth

    def next_label(self, levels: dict[int, Level], depth: int, restart: int | None = None) -> str:
        if depth not in levels:
            return ""
        number = self._numbers.get(depth, levels[depth].start - 1) + 1 if restart is None else restart
        self._numbers = {outer: n for outer, n in self._numbers.items() if outer < depth} | {depth: number}
        pattern = levels[depth].pattern[:_LONGEST_LABEL]
        return list_label(re.sub("%([1-9])", lambda place: self._numeral(levels, int(place[1]) - 1), pattern))

    def _numeral(self, levels: dict[int, Level], depth: int) -> str:
        _, first, start = levels.get(depth, Level())
        number, series = self._numbers.setdefault(depth, start), _NUMERALS.get(first.lower(), "")
        if not 0 < number <= len(series):
            return str(number) if first else ""
        return series[number - 1].upper() if first.isupper() else series[number - 1]


def list_label(text: str) -> str:
    """What goes before a list's paragraph. A plain bullet is dropped: before a figure, a dash would read as a minus."""
    text = text.strip()[:_LONGEST_LABEL]
    return f"{text} " if any(sign.isalnum() or sign in "☐☑☒" for sign in text) and text != "o" else ""
