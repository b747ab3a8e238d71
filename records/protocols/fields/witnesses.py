"""Places a figure whose label is odd, where other witnesses agree: its unit, its neighbours and its printed limit.

Such a figure is taken only for a required field that nothing else has filled, and only if it alone fits that field.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match, Outcome
from poverka.records.protocols.fields.naming import Labels, Naming
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.unit_fit import Fit, fit_of, is_of
from poverka.records.protocols.fields.values import Slot, Value
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.words import stems_in
from poverka.records.protocols.vocabulary.targets import Target

_FELLOWS = 2  # other fields of its group that a figure must stand among, if no word of its label helps


def prefer_the_group_at_hand(placing: Placing) -> None:
    """Among a result's other inputs, a flow is that result's too, and not its optional namesake in another group."""
    matches = {fact: outcome.match for fact, outcome in placing.outcomes.items() if outcome.match and not fact.is_limit}
    at_hand: dict[Hashable, set[Target]] = defaultdict(set)
    for fact, match in matches.items():
        at_hand[fact.entry.block, fact.kinds].add(match.target)
    for fact, match in matches.items():
        nearby = at_hand[fact.entry.block, fact.kinds]
        is_weak = not match.target.is_required and match.group.distance > 0
        for target in _required_namesakes(match.target, placing) if is_weak else ():
            if target not in nearby and sum(one.groups == target.groups for one in nearby) >= _FELLOWS:
                placing.outcomes[fact] = Outcome(replace(match, target=target))


def _required_namesakes(optional: Target, placing: Placing) -> Iterator[Target]:
    for target in placing.lexicon.vocabulary.targets:
        is_alike = target.is_required and not target.is_series and target.scope is optional.scope
        if is_alike and target.input and optional.input and target.input.name == optional.input.name:
            yield target


class Witnesses:
    def __init__(self, placing: Placing, read: Mapping[Slot, Sequence[Value]]) -> None:
        self._placing = placing
        self._vocabulary = placing.lexicon.vocabulary
        self._read = read

    def values(self) -> list[Value]:
        by_slot: dict[Slot, list[Value]] = defaultdict(list)
        for index, fact in enumerate(self._placing.facts):
            outcome = self._placing.outcomes[fact]
            is_spoken_for = outcome.match or fact in self._placing.done or fact.is_limit or fact.is_in_passing
            if not is_spoken_for and not fact.in_series and fact.units and fact not in self._placing.reserved:
                found = list(self._candidates(fact, self._has_limit(index)))
                most = max((value.match.naming.near_words for _, value in found), default=0)
                best = [pair for pair in found if pair[1].match.naming.near_words == most]
                if len(best) == 1:
                    by_slot[best[0][0]].append(best[0][1])
        return [values[0] for values in by_slot.values() if len(values) == 1]

    def _has_limit(self, index: int) -> bool:
        facts = self._placing.facts
        around = facts[max(0, index - 1) : index + 2]
        return any(
            one.is_limit and one.is_beside(facts[index]) and one.subject == facts[index].subject for one in around
        )

    def _candidates(self, fact: Fact, has_limit: bool) -> Iterator[tuple[Slot, Value]]:
        labels = Labels(fact, self._placing.lexicon)
        for target in self._vocabulary.targets:
            if not (target.is_required or target.is_result) or not target.is_number or target.is_series:
                continue
            items = self._placing.draft.items_of(target.scope, fact.kinds)
            fitted = fit_of(fact, target, is_named_near=True)
            if len(items) != 1 or fitted.fit is not Fit.EXACT or (slot := Slot(items[0], target)) in self._read:
                continue
            if any(Slot(slot.item, other) in self._read for other in self._stand_ins(target)):
                continue
            naming = Naming(len(fact.subject & self._own_words(target)), stems=stems_in(target.phrases))
            value = Value.of(fact, Match(target, naming, labels.of_holders(target), *fitted))
            if not self._is_of_something_else(fact, labels, value) and self._is_borne_out(slot, value, has_limit):
                yield slot, value

    def _stand_ins(self, target: Target) -> Iterator[Target]:
        """Where the drift is given, the shift is not missing."""
        signal = target.input and target.input.signal
        return (one for one in self._vocabulary.targets if signal and one.input and one.input.signal == signal)

    def _own_words(self, target: Target) -> frozenset[str]:
        of_group = self._vocabulary.group_phrases[target.groups[0]] if target.groups else []
        return stems_in([*target.phrases, *of_group])

    def _is_of_something_else(self, fact: Fact, labels: Labels, value: Value) -> bool:
        """An unknown word is no objection. A word that names another thing of that dimension is."""
        target = value.target
        words = {word.stem for label in fact.near for word in label.subject if not word.is_symbol}
        others = (words | labels.strangers(target, value.match.naming)) - target.akin
        is_derived = not (words - stems_in(target.phrases)).isdisjoint(terms.DERIVED)
        rivals = (one for one in self._vocabulary.targets if fact.units and is_of(fact.units[0], one.units))
        taken = self._vocabulary.other_things.union(*(one.akin for one in rivals))
        return is_derived or not others.isdisjoint(taken)

    def _is_borne_out(self, slot: Slot, value: Value, has_limit: bool) -> bool:
        """To break a limit, a figure needs more than a word in common with the field."""
        target = slot.target
        has_word = value.match.naming.near_words > 0
        if target.is_result:
            return has_limit and not target.units[0].is_share  # percentages are told apart by their words alone
        if target.scope.parent and target in self._placing.outcomes[value.fact].misfits:
            return True  # its name is there, beside unknown words. Only the room's conditions have many namesakes.
        fellows = [
            values[0].fact.entry
            for (item, other), values in self._read.items()
            if item == slot.item and target.groups and other.groups[:1] == target.groups[:1]
        ]
        entry = value.fact.entry
        nearby = sum(one.block == entry.block and one.stands_alone == entry.stands_alone for one in fellows)
        if nearby >= _FELLOWS or (has_word and (nearby or has_limit)):
            return True
        rounding = value.rounding()
        is_harmless = bool(target.allowed and rounding and target.allowed.holds((rounding.low + rounding.high) / 2))
        return has_word and (is_harmless or (not target.rule and value.match.group_is_named))
