"""Deals a label's alternatives out to the figures that follow it: «ОСКО времени / площади: 0,2 / 0,5 %»."""

import re
from collections.abc import Sequence

from poverka.records.protocols.facts.fact import Fact, Level
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

_AND = r"(?<![иая]ли)(?<![еа]ны)\sи\s|\sand\s"  # after a verb, it joins two clauses
_SEPARATORS = (re.compile(rf"\s/\s|{_AND}"), re.compile(rf"/|[,;]\s|{_AND}"))


def deal_out(listed: Sequence[Fact], lexicon: Lexicon) -> bool:
    """Give each figure its own alternative as its nearest label. Tell whether there was such a label."""
    labels = (label for level in _up_to_subject(listed[0]) for label in level if label.words)
    splits = (_alternatives(separator.split(label.text), lexicon) for label in labels for separator in _SEPARATORS)
    alternatives = next((split for split in splits if len(split) == len(listed)), [])
    has_own_units = all(own.unit for own in alternatives)
    for fact, own in zip(listed, alternatives, strict=False):
        fact.is_dealt = True
        fact.levels = [[own], *fact.levels]
        fact.kinds = tuple(one.option for one in own.kinds) or fact.kinds
        if own.unit and has_own_units and not fact.figure.unit:
            fact.units = [own.unit]
    return bool(alternatives)


def _up_to_subject(fact: Fact) -> list[Level]:
    """Give the labels out to the nearest that says what the figures are."""
    named = (index for index, level in enumerate(fact.levels) if any(label.subject for label in level))
    return fact.levels[: next(named, 0) + 1]


def _alternatives(texts: list[str], lexicon: Lexicon) -> list[Label]:
    """Each has to name an item, or something that the method knows, and no two the same."""
    parts = [lexicon.label(text.strip(" :)")) for text in texts]
    if all(part.kinds for part in parts):
        return parts
    known = [part for part in parts if len(part.subject) > len(lexicon.foreign(part))]
    return known if len({part.subject[-1].stem for part in known}) == len(known) else []
