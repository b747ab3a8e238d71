"""Cuts running text into sentences and clauses."""

import re
from functools import lru_cache

from poverka.records.protocols.text.caching import TEXTS_KEPT

_FULL_STOP = re.compile(
    r"""(?: (?<=[^\W\d]{5}) | (?<=нет)                               # after a word too long to be cut short,
          | (?<=[0-9)»"%°⁰¹²³⁴-⁹])                                   # a figure
          | (?<=[0-9]\ [^\W\d]) | (?<=[0-9]\ \w\w) | (?<=[0-9]\ \w{3}) | (?<=/\w)  # or its unit
        )[.!]\s+(?=[А-ЯЁ](?:[а-яёА-ЯЁ]|\s[а-яё])|[A-Z][a-z])
        | (?<=[0-9)%⁰¹²³⁴-⁹])\ *\n\s*(?=[А-ЯЁ][а-яёА-ЯЁ]{2})              # or at a line's end, with no stop
    """,
    re.VERBOSE,
)
_LIST_NUMBER = re.compile(r"[0-9.]+\s+")
_CLAUSE_END = re.compile(r"[;:](?![0-9])")


@lru_cache(TEXTS_KEPT)
def sentences(text: str) -> tuple[tuple[int, int], ...]:
    """Give their spans. A full stop after a short word is taken for that of an abbreviation."""
    stops = [stop.end() for stop in _FULL_STOP.finditer(text) if not _LIST_NUMBER.fullmatch(text, 0, stop.end())]
    return tuple(zip([0, *stops], [*stops, len(text)], strict=True))


def clauses(text: str) -> list[str]:
    """Give the parts between colons and semicolons. The last is the one that leads up to what follows."""
    parts = [part for part in _CLAUSE_END.split(text) if re.search(r"\w|%", part)]
    return [part.strip(" \n,.)") for part in parts] or [""]
