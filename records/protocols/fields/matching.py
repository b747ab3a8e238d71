"""Finds the one field or check that a fact's labels name and its unit fits."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.naming import UNNAMED, GroupNaming, Labels, Naming
from poverka.records.protocols.fields.unit_fit import Fit, fit_of
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.text.words import stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Lexicon
from poverka.records.protocols.vocabulary.targets import Target


@dataclass(frozen=True)
class Match:
    target: Target
    naming: Naming
    group: GroupNaming = field(default_factory=GroupNaming)
    fit: Fit = Fit.EXACT
    unit: Spelt | None = None
    is_footer: bool = False  # it was found by its place under a series

    @staticmethod
    def as_footer(target: Target, unit: Spelt | None) -> Match:
        return Match(target, Naming(), unit=unit, is_footer=True)

    @property
    def is_by_unit(self) -> bool:
        """No label names it: its group is named, and has no other field of this dimension."""
        return not self.naming.near_words

    @property
    def group_is_named(self) -> bool:
        return self.group.distance < UNNAMED

    def rank(self, in_series: bool) -> tuple[int | tuple[int, ...], ...]:
        """More is better, from the first figure on. Targets that rank the same are not chosen between."""
        return (
            self.naming.near_words,
            self.target.is_series == in_series,
            self.fit,
            self.naming.is_near,
            self.naming.far_words,
            self.naming.is_complete,
            -self.group.distance,
            self.target.is_required,
            self.group.words,
            -len(self.target.groups),
            self.target.input is not None,
        )


class Outcome(NamedTuple):
    """Either a match, or the targets that the fact may belong to all the same."""

    match: Match | None
    rivals: tuple[Target, ...] = ()  # they fit equally well
    misfits: tuple[Target, ...] = ()  # they are named, but the unit or the rest of the label is against them


def best_of(matches: Iterable[Match], in_series: bool = False) -> list[Match]:
    ranked = [(match.rank(in_series), match) for match in matches]
    top = max((rank for rank, _ in ranked), default=None)
    return [match for rank, match in ranked if rank == top]


class Matcher:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        vocabulary = self._vocabulary = lexicon.vocabulary
        self._numeric = [one for one in vocabulary.targets if one.is_number and one.scope is not vocabulary.standards]
        self._series_groups = {target.scope: vocabulary.series_groups(target.scope) for target in self._numeric}
        self._by_stem: dict[str, list[Target]] = defaultdict(list)
        for target in self._numeric:
            for stem in frozenset().union(*(phrase.words for phrase in target.phrases)):
                self._by_stem[stem].append(target)

    def outcome(self, fact: Fact) -> Outcome:
        labels = Labels(fact, self._lexicon)
        named = list(self._named(fact, labels))
        sound = [match for match in named if _is_sound(labels, match)]
        # A fuller name with the wrong unit is a doubt. It does not hand the figure to a name that may merely fit.
        most_words = max((match.naming.near_words for match in sound), default=0)
        fitting = [one for one in sound if one.fit is Fit.EXACT or (one.fit and one.naming.near_words == most_words)]
        best = best_of(self._by_preposition(fact, labels) or fitting or self._by_unit(fact, labels), fact.in_series)
        if len(best) == 1:
            return Outcome(best[0])
        misfits = best_of(match for match in named if match.fit or match in sound)
        rivals, suspects = (tuple(match.target for match in found) for found in (best, misfits))
        return Outcome(None, rivals, suspects)

    def _named(self, fact: Fact, labels: Labels) -> Iterator[Match]:
        for target in dict.fromkeys(one for stem in sorted(labels.subject) for one in self._by_stem.get(stem, ())):
            if _may_be(fact, target) and not _is_named_by_chance(fact, target) and (naming := labels.naming(target)):
                fitted = fit_of(fact, target, is_named_near=naming.is_near)
                match = Match(target, naming, labels.of_holders(target), *fitted)
                if not _is_derived(fact, labels, match) and not self._is_of_another_table(labels, match):
                    yield match

    def _is_of_another_table(self, labels: Labels, match: Match) -> bool:
        """A column of the second series that the method does not use is not the first's."""
        target = match.target
        if not target.is_series or not target.is_required:
            return False
        others = self._series_groups[target.scope].difference(target.groups)
        return labels.of_groups(others).distance < match.group.distance

    def _by_preposition(self, fact: Fact, labels: Labels) -> list[Match]:
        """«Через 8 ч» names a field by a minor word, if nothing near it speaks of something else."""
        printed = [word.stem for word in fact.lead.words if not word.is_symbol]
        before = printed[-1] if printed and not fact.is_limit else ""
        around = {*stems_of(fact.lead.subject), *stems_of(fact.trailing.subject)}
        matches = []
        for target in self._by_stem.get(before, ()) if before in self._vocabulary.minor else ():
            is_named = any(one.stems[-1] == before and one.needed <= fact.lead.stems for one in target.phrases)
            fitted = fit_of(fact, target, is_named_near=True)
            is_about = self._is_about(target, around) or fact.lead.names(self._vocabulary.numbered_groups)
            if is_named and fitted.fit is Fit.EXACT and is_about:
                matches.append(Match(target, Naming(), labels.of_holders(target), *fitted))
        return matches

    def _is_about(self, target: Target, around: set[str]) -> bool:
        """Tell whether the words are all of the target's group, or one of them names that group."""
        if not target.groups:
            return around <= target.akin
        group = target.groups[0]
        family = terms.DERIVED.union(*(stems_in(one.phrases) for one in self._numeric if group in one.groups))
        names = stems_in(self._vocabulary.group_phrases[group])
        return around <= family | names or not around.isdisjoint(names - terms.DERIVED)

    def _by_unit(self, fact: Fact, labels: Labels) -> list[Match]:
        """In «Условия: 22,8 °С; 41 %» the group and the unit are enough."""
        is_plain = fact.units and not (fact.is_limit or fact.in_series or fact.is_in_passing)
        if not is_plain or not labels.subject or not labels.subject.isdisjoint(terms.DERIVED):
            return []
        matches = []
        for target in self._numeric:
            has_fixed_unit = target.input and target.input.fixed_unit and not target.is_series
            is_at_the_top = not target.scope.parent and not any(group.optional for group in target.groups)
            if has_fixed_unit and (target.is_required or is_at_the_top) and labels.subject <= target.akin:
                fitted = fit_of(fact, target, is_named_near=True)
                match = Match(target, Naming(near_words=0), labels.of_holders(target), *fitted)
                matches += [match] if match.group_is_named and match.fit is Fit.EXACT else []
        return matches


def _may_be(fact: Fact, target: Target) -> bool:
    if fact.is_limit:
        return target.rule is not None
    if fact.is_in_passing and not fact.figure.unit and not fact.figure.is_whole_number:
        return False  # «на 0,5 высоты»
    if fact.is_in_passing and (
        target.is_result or target.is_series or not (fact.lead.subject or fact.trailing.subject)
    ):
        return False
    return not target.is_series or fact.in_series or fact.ordinal is not None


def _is_named_by_chance(fact: Fact, target: Target) -> bool:
    """A column of «время» under «в начале работы» holds readings, and not the time of work."""
    is_a_setting = not target.is_series and not target.is_result and bool(target.input and target.input.nominal)
    is_in_column = fact.in_series and fact.ordinal is not None
    return is_a_setting and is_in_column and not any(one.unit and one.names(target.phrases) for one in fact.near)


def _is_derived(fact: Fact, labels: Labels, match: Match) -> bool:
    """«Погрешность измерения температуры» is no temperature, and a mean is no reading."""
    target = match.target
    if not target.input:
        return False
    if target.is_series and match.unit and (fact.is_listed or fact.entry.follows) and terms.MEAN not in labels.subject:
        return False  # readings under the heading of their RSD
    if target.is_series:
        return bool((labels.subject & (terms.DERIVED | terms.EXTREMES)) - match.naming.stems)
    extra = (labels.subject & terms.DERIVED) - match.naming.stems
    return bool(extra) and not (extra == {terms.MEAN} and match.group_is_named)


def _is_sound(labels: Labels, match: Match) -> bool:
    """A requirement's title and a column of readings can bear extra words. A short or rare title cannot."""
    target, naming = match.target, match.naming
    if target.is_result or (target.is_series and target.is_required):
        return True
    if not target.is_required and not naming.is_whole_nearby:
        return False
    is_full_name = len(naming.stems & labels.subject) > 1
    return (target.is_required and is_full_name) or not labels.strangers(target, naming)
