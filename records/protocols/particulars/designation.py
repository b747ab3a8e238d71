"""Finds which method a protocol was made by: from its designation, or else from the instrument's name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from poverka.common.text import fold
from poverka.engine.editions.catalog import Card
from poverka.records.protocols.layout.rows import Row
from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import stem

_OWN_NAME = re.compile(
    r"""«([^»]+)»                                            # in quotes,
      | ((?:[A-Z][\w-]*\s?)(?:[A-Z0-9][\w-]*\s?)*)           # in Latin letters,
      | ([А-Я]{2,}[ -][0-9][\w-]*|[0-9]{3,}-[0-9]+)          # or a code""",
    re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d]{3,}")
_A_SLIP = 0.85  # of likeness between a printed designation and the method's
_folded = lru_cache(TEXTS_KEPT)(fold)


class Citation(NamedTuple):
    card: Card
    line: Line


@lru_cache(1000)
def _pattern(name: str) -> re.Pattern[str]:
    """Match a name in folded text, whatever spaces and dashes part its characters."""
    characters = [re.escape(one) for one in fold(name) if one.isalnum()]
    return re.compile(
        r"(?<![0-9])(?<![0-9][-.])"
        + r"[\s.,-]*".join(characters)
        + (r"(?![0-9]|[-.][0-9])" if name[-1:].isdigit() else r"(?![^\W\d]{2})")
    )


def _lines(rows: Sequence[Row]) -> list[tuple[Line, str]]:
    boxes = (box for row in rows for box in row.own if len(box.line.text) > 4)
    return [(box.line, _folded(box.line.text)) for box in boxes]


def by_designation(cards: Sequence[Card], rows: Sequence[Row]) -> list[Citation]:
    """Give the methods whose designation the rows print, each with the first line that does."""
    lines = _lines(rows)
    whole = "\n".join(text for _, text in lines)
    found = []
    for card in cards:
        patterns = [pattern for name in card.designations if (pattern := _pattern(name)).search(whole)]
        citing = (line for line, text in lines if any(one.search(text) for one in patterns))
        if patterns and (line := next(citing, None)):
            found.append(Citation(card, line))
    return found


def own_names(card: Card) -> list[str]:
    """Give what sets the instrument apart in a method's Russian title: a name in quotes or in Latin, or a code."""
    title = card.title("ru")
    matches = _OWN_NAME.finditer(title) if not title.isascii() else ()
    return [name.strip() for match in matches for name in match.groups() if name]


def by_name(cards: Sequence[Card], rows: Sequence[Row]) -> list[Citation]:
    """Give the methods whose instrument the rows name, each with the first line that does."""
    lines = _lines(rows)
    found = (next(_naming(card, lines), None) for card in cards)
    return [Citation(card, line) for card, line in zip(cards, found, strict=True) if line]


def _naming(card: Card, lines: Sequence[tuple[Line, str]]) -> Iterator[Line]:
    """A title's own name, such as «Стайер М», is enough. A title with none has to be there in all its words."""
    if patterns := [_pattern(name) for name in own_names(card)]:
        return (line for line, folded in lines if any(pattern.search(folded) for pattern in patterns))
    titles = [words for title in card.title if (words := _stems(title.partition(" (")[0]))]
    return (line for line, _ in lines if any(words <= _stems(line.text) for words in titles))


def _stems(text: str) -> set[str]:
    return set(map(stem, _WORD.findall(text)))


def is_a_slip_for(printed: str, card: Card) -> bool:
    """Tell a mistyped designation of the method from another method's."""
    digits = re.sub(r"\D", "", printed)
    return any(SequenceMatcher(None, digits, re.sub(r"\D", "", name)).ratio() >= _A_SLIP for name in card.designations)
