"""Holds a value's labels against a target's names. The label is the first witness."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from poverka.engine.model.schema import Group
from poverka.records.protocols.facts.fact import Labelled
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.words import Word, stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon
from poverka.records.protocols.vocabulary.targets import Target

_CODE_ALONE = re.compile(r"[^а-яa-z]*[0-9]{3}[^а-яa-z]*")  # a neighbouring field's value, and no label
UNNAMED = 99  # the distance of a group that no label names
_OWNER_WORDS = 3  # «Вода:» before «температура» says whose it is; a longer clause is only an introduction


class Naming(NamedTuple):
    """How well labels name a target."""

    near_words: int = 1
    far_words: tuple[int, ...] = ()  # by level
    is_complete: bool = False  # no adjective of the title is left out
    is_near: bool = True  # the nearest labels are enough
    is_whole_nearby: bool = False  # and they leave nothing out
    stems: frozenset[str] = frozenset()  # of all its phrases that the labels hold


class GroupNaming(NamedTuple):
    """The nearest label that names a group."""

    distance: int = UNNAMED
    words: int = 0


class Labels:
    """The labels of one value."""

    def __init__(self, value: Labelled, lexicon: Lexicon) -> None:
        self._value = value
        self._vocabulary = lexicon.vocabulary
        self.subject = value.subject
        self._levels = [frozenset().union(*(label.stems for label in level)) for level in value.levels]
        self._everything = frozenset().union(*self._levels)
        self._near = frozenset().union(*(label.stems for label in value.near))

    def naming(self, target: Target) -> Naming | None:
        """Find the target's phrases that the labels hold. A phrase's subject must be in the nearest of them."""
        held = [one for one in target.phrases if one.needed <= self._everything and one.words & self.subject]
        if not held:
            return None
        near_words, far_words, is_complete = max(
            (
                len(one.words & self.subject),
                self._sightings(one.words - self._near - {terms.RELATIVE}),
                one.words <= self._everything,
            )
            for one in held
        )
        stems = stems_in(held)
        return Naming(
            near_words + self._words_of_its_group(target, stems),
            far_words,
            is_complete,
            is_near=any(phrase.needed <= self._near for phrase in held),
            is_whole_nearby=any(phrase.words <= self._near for phrase in held),
            stems=stems,
        )

    def _sightings(self, words: frozenset[str]) -> tuple[int, ...]:
        """Count the words at the level where each is first met."""
        counts = []
        for level in self._levels:
            counts.append(len(words & level))
            words -= level
        return tuple(counts)

    def _words_of_its_group(self, target: Target, own: frozenset[str]) -> int:
        """Beside «Предел детектирования», «Концентрация» is an input of that result, and not the result."""
        phrases = [phrase for group in target.groups for phrase in self._vocabulary.group_phrases[group]]
        others = (label for label in self._value.near if label.stems.isdisjoint(own))
        return 0 if target.is_series else max((label.names(phrases) for label in others), default=0)

    def of_holders(self, target: Target) -> GroupNaming:
        kind = self._vocabulary.kind
        is_in_own_list = target.scope.parent and not (kind and kind.scope is target.scope)
        return self.of_groups([*target.groups, *([target.scope] if is_in_own_list else [])])

    def of_groups(self, groups: Iterable[Group]) -> GroupNaming:
        phrases = [phrase for group in groups for phrase in self._vocabulary.group_phrases[group]]
        phrases = [phrase for phrase in phrases if phrase.needed <= self._everything]
        for distance, level in enumerate(self._value.levels if phrases else ()):
            if words := max((label.names(phrases) for label in level), default=0):
                return GroupNaming(distance, words)
        return GroupNaming()

    def strangers(self, target: Target, naming: Naming) -> set[str]:
        """Give the words by which the labels may be of something else: «температура воды», «Вода: давление»."""
        labels = (label for label in self._value.near if not _CODE_ALONE.fullmatch(label.text))
        of_groups = [phrase for group in target.groups for phrase in self._vocabulary.group_phrases[group]]
        labels = (label for label in labels if label.stems & naming.stems or not label.names(of_groups))
        words = (word for label in labels for word in _qualifiers(label, naming.stems))
        found = {word.stem for word in words if not word.is_symbol}
        owner = stems_of(self._value.opening.subject) if self._value.opening else ()
        if len(owner) <= _OWNER_WORDS and target.akin.isdisjoint(owner):
            found.update(owner)
        return found - target.akin


def _qualifiers(label: Label, own: frozenset[str]) -> tuple[Word, ...]:
    """Give a label's words from the target's name on, with an adjective just before it."""
    first = next((index for index, word in enumerate(label.subject) if word.stem in own), 0)
    before = label.subject[first - 1] if first else None
    qualifies = before and before.adjective and not label.text[before.end : label.subject[first].start].strip()
    return label.subject[first - 1 if qualifies else first :]
