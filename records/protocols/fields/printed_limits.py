"""Pairs each printed limit with its value, and records it for the check that holds that value."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from poverka.common.data import Written
from poverka.common.text import Text, join
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.unit_fit import fit_of
from poverka.records.protocols.fields.values import Slot, Value

_LIMIT = Text("limit", "норма")
_NEIGHBOURS = 14  # how many figures from its value a limit is looked for


class PrintedLimits:
    def __init__(self, placing: Placing, values: Mapping[Fact, Value]) -> None:
        self._placing = placing
        self._values = values
        self._by_slot: dict[Slot, list[Value]] = defaultdict(list)
        for index, fact in enumerate(placing.facts):
            if fact.is_limit and fact not in placing.done:
                self._add(index, fact)

    def _add(self, index: int, fact: Fact) -> None:
        match = self._placing.outcomes[fact].match
        partner = self._partner(index, match)
        if partner and partner.target.rule and not (match and match.target is partner.target and match.unit):
            fit, unit = fit_of(fact, partner.target, is_named_near=True)
            if fit or not fact.figure.unit:
                match = replace(partner.match, unit=(unit if fit else None) or partner.match.unit, fit=fit)
        if not match or not match.target.rule:
            return
        limit = Value.of(fact, match)
        is_paired = partner is not None and partner.target is match.target
        if partner and is_paired:
            partner.has_limit = True
        # In a list with no kinds, only its value tells which item a limit is of.
        owner = partner if partner and is_paired and not fact.kinds and not partner.fact.kinds else limit
        for slot in self._placing.slots(owner):
            self._by_slot[slot].append(limit)

    def _partner(self, index: int, match: Match | None) -> Value | None:
        """Find the value that a limit stands beside or under. A limit with a full name of its own keeps to it."""
        facts = self._placing.facts
        limit = facts[index]
        nearby = (*reversed(facts[max(0, index - _NEIGHBOURS) : index]), *facts[index + 1 : index + _NEIGHBOURS])
        values = [self._values[fact] for fact in nearby if fact in self._values and _may_pair(fact, limit)]
        if any(not fact.is_limit and not fact.is_in_passing and fact.is_beside(limit) for fact in nearby):
            values = [value for value in values if value.fact.is_beside(limit)]
        values.sort(key=lambda value: not value.fact.is_beside(limit))
        if match and match.naming.is_near and not match.target.is_series:
            return next((value for value in values if value.target is match.target), None)
        subject = limit.subject & self._placing.lexicon.vocabulary.known
        for value in values:
            is_strange = not value.fact.is_beside(limit) and subject != limit.subject
            if not is_strange and subject <= {
                stem for level in value.fact.levels for one in level for stem in one.stems
            }:
                return value
        return None

    def record(self) -> None:
        for slot, limits in self._by_slot.items():
            self._record(slot, limits)

    def _record(self, slot: Slot, limits: list[Value]) -> None:
        """A bound with no value beside it, and no word to say that it is a limit, may be the value itself."""
        item, target = slot
        assert target.rule
        draft, key = self._placing.draft, f"stated.{target.rule.id}"
        has_value = draft.get(item, key) or (target.input and draft.get(item, target.path))
        limits = [one for one in limits if has_value or (one.fact.role and target.is_required)]
        title = join(": ", [target.title, _LIMIT])
        if len(limits) == 2 and (both := _as_range(*limits)):
            draft.put(item, f"{key}.limit", both)
            self._placing.mark((one.fact for one in limits), title)
        elif limits and (chosen := self._placing.one_of(limits, title)):
            draft.put(item, f"{key}.limit", chosen.written())


def _may_pair(value: Fact, limit: Fact) -> bool:
    if limit.kinds and not set(value.kinds) <= set(limit.kinds):
        return False
    one, other = value.entry, limit.entry
    return value.is_beside(limit) or (one.block == other.block and not one.stands_alone and one.box.overlaps(other.box))


def _as_range(low: Value, high: Value) -> Written | None:
    """Join a limit's two ends from two cells."""
    least, most = low.rounding(), high.rounding()
    if not low.fact.is_beside(high.fact) or not least or not most or least >= most:
        return None
    are_ends = (low.figure.shape, high.figure.shape) == ("at least", "at most")
    if not are_ends and (low.fact.entry is high.fact.entry or low.fact.entry.above != high.fact.entry.above):
        return None
    figure = low.figure._replace(shape="range", numbers=(*low.figure.numbers, *high.figure.numbers))
    return low.fact.line.written(figure.spelt(high.match.unit))
