"""Tells which field of a point a heading names.

The columns of such a table share a unit, and are often told apart by words that count for nothing elsewhere:
«Заданное значение», «Действительное значение», «Показание». So here every word counts, as it is printed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from poverka.engine.model.schema import Group
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match
from poverka.records.protocols.fields.naming import Naming
from poverka.records.protocols.fields.unit_fit import fit_of
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.words import stem, stems_in
from poverka.records.protocols.vocabulary.labels import Lexicon
from poverka.records.protocols.vocabulary.names import Vocabulary
from poverka.records.protocols.vocabulary.targets import Target

_WORD = re.compile(r"([^\W\d]{3,})(\.?)")
_PREPOSITIONS = terms.stems("при для the for")
_ERROR = stem("погрешность")
_ERROR_SYMBOL = re.compile(r"[Δ∆δγ]\w?\s*(?:[,(]|$)")
_SHORTEST_ROOT = 5  # «эталон» is the root of «эталонная»


class PointKind(NamedTuple):
    """A list, or a group of columns, with what a protocol may print for each of its rows."""

    holder: Group
    targets: list[Target]

    @property
    def inputs(self) -> list[Target]:
        return [target for target in self.targets if target.input]


class _Printed(NamedTuple):
    stem: str
    is_cut: bool  # a full stop follows
    meant: frozenset[str]  # the usual words for it

    def is_form_of(self, word: str) -> bool:
        short, long = sorted((self.stem, word), key=len)
        is_root = long.startswith(short) and len(short) >= _SHORTEST_ROOT
        return word == self.stem or word in self.meant or is_root or (self.is_cut and word.startswith(self.stem))


class _Likeness(NamedTuple):
    shared: int
    is_whole: bool  # the heading has all of the name


def point_kinds(vocabulary: Vocabulary) -> list[PointKind]:
    """Find the lists whose items fit in a row, and the groups of columns at the record's top."""
    top = vocabulary.method.inputs
    numbers = [target for target in vocabulary.targets if target.is_number]
    kinds = []
    for group in (member for member in top.walk() if isinstance(member, Group)):
        if group.kind == "columns":
            own = [one for one in numbers if group in one.groups or (one.is_by_row and one.scope is top)]
            kinds.append(PointKind(group, [one for one in own if not one.input or group in one.groups]))
        elif group.is_scope and group is not vocabulary.standards and _is_flat(group):
            kinds.append(PointKind(group, [one for one in numbers if one.scope is group and not _is_aside(one)]))
    return kinds


def _is_flat(group: Group) -> bool:
    """An item that is all series, or has groups of its own, takes more than a row."""
    has_single = any(one.kind == "number" and not one.series for one in group.fields())
    return has_single and not any(isinstance(member, Group) for member in group.members.values())


def _is_aside(target: Target) -> bool:
    return not target.input and not target.is_result


class PointHeadings:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        vocabulary = lexicon.vocabulary
        self._general = vocabulary.minor | vocabulary.counted
        self._instrument = terms.stems("прибор instrument").union(_stems(vocabulary.method.title("ru"))[:1])
        self._other_things = stems_in(vocabulary.phrases_for("not_the_instrument"))  # «погрешность эталона»
        self.kinds = point_kinds(vocabulary)
        self._names = {target: list(self._names_of(target)) for kind in self.kinds for target in kind.targets}

    def _names_of(self, target: Target) -> Iterator[list[str]]:
        also = target.input.statement.also if target.input else ()
        yield from filter(None, map(_stems, (*target.title, *also)))
        yield from (list(phrase.stems) for phrase in self._lexicon.vocabulary.taught_for(target))

    def match(self, fact: Fact, heading: Sequence[Line], kind: PointKind) -> Match | None:
        """Find the one target that the heading names best and the unit fits."""
        words = [word for line in heading for word in self._words(line.text)]
        found: list[tuple[_Likeness, Match]] = []
        for target in kind.targets if words else ():
            fitted = fit_of(fact, target, is_named_near=True)
            liked = [self._likeness(words, name, target, kind, fact.is_limit) for name in self._names[target]]
            if fitted.fit and (likeness := max(filter(None, liked), default=None)):
                found.append((likeness, Match(target, Naming(), fit=fitted.fit, unit=fitted.unit)))
        top = max((likeness for likeness, _ in found), default=None)
        best = [match for likeness, match in found if likeness == top]
        return best[0] if len(best) == 1 else None

    def hints_at(self, heading: Sequence[Line], target: Target) -> bool:
        """Tell whether the heading has the word that says what a result is, and gives it to nothing else."""
        words = [word for line in heading for word in self._words(line.text)]
        is_of_another = any(_is_among(word, self._other_things) for word in words)
        return not is_of_another and any(self._has_subject(words, name) for name in self._names[target])

    def _words(self, text: str) -> Iterator[_Printed]:
        """Leave out the unit, the symbols and the names of items."""
        label = self._lexicon.label(text)
        if _ERROR_SYMBOL.match(text):
            yield _Printed(_ERROR, False, frozenset({_ERROR}))
        roles = {terms.PERMITTED, terms.ACTUAL}
        for match in _WORD.finditer(self._lexicon.vocabulary.units.heading(text).words):
            meant = frozenset(word.stem for word in label.words if word.start <= match.start() < word.end)
            if stem(match[1]) in self._instrument:
                meant |= self._instrument
            is_kind = any(one.start <= match.start() < one.end for one in label.kinds)
            is_symbol = not match[1].isascii() and re.search("[A-Za-zΑ-ω]", match[1])
            if not is_kind and not is_symbol and stem(match[1]) not in _PREPOSITIONS:
                yield _Printed(stem(match[1]), bool(match[2]), meant - roles)

    def _likeness(
        self, words: list[_Printed], name: list[str], target: Target, kind: PointKind, is_limit: bool
    ) -> _Likeness | None:
        """A heading may leave words of a name out, or add some to the whole name, but not do both."""
        shared = sum(_holds(words, one) for one in name)
        extra = [word for word in words if not any(map(word.is_form_of, name))]
        is_whole = shared == len(name)
        if not shared or any(not word.meant.isdisjoint(terms.DERIVED) for word in extra):
            return None
        if target.input and is_limit and not target.is_result and not (is_whole and not extra):
            return None  # «Заданное значение» is no limit where an input is called so
        harmless = self._general | (self._instrument if shared > 1 or not target.input else set())
        if not target.input:
            if not self._has_subject(words, name) or any(_is_among(word, self._other_things) for word in extra):
                return None
            harmless |= {one for other in kind.inputs for own in self._names[other] for one in own}
        is_plain = all(_is_among(word, harmless) for word in extra)
        return _Likeness(shared, is_whole) if is_whole or is_plain or (is_limit and not target.input) else None

    def _has_subject(self, words: list[_Printed], name: list[str]) -> bool:
        """«Показания» alone are not «Вариация показаний», nor «Относительная» alone any error."""
        subject = [one for one in name if one in terms.DERIVED] or [one for one in name if one not in self._general]
        return all(_holds(words, one) for one in subject[-1:] or name)


def _stems(text: str) -> list[str]:
    return [one for word, _ in _WORD.findall(text) if (one := stem(word)) not in _PREPOSITIONS]


def _holds(words: Iterable[_Printed], one: str) -> bool:
    return any(word.is_form_of(one) for word in words)


def _is_among(word: _Printed, stems: frozenset[str]) -> bool:
    return word.stem in stems or not word.meant.isdisjoint(stems)
