"""Reads the figures that stand alone: conditions, settings, inputs and printed results."""

import re
from collections import defaultdict
from collections.abc import Sequence

from poverka.engine.model.schema import STATISTICS
from poverka.engine.model.values import Range
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Outcome
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.room import is_an_unchecked_condition, of_the_room
from poverka.records.protocols.fields.unit_fit import Fit
from poverka.records.protocols.fields.values import Slot, Value, rival_in
from poverka.records.protocols.fields.witnesses import Witnesses
from poverka.records.protocols.text import terms
from poverka.units.exact import Rational

_NUMBERED = re.compile(r"[0-9][0-9.]* ")
_BOUNDS = ("at most", "at least", "within")


class Singles:
    """Gathers the values first, so that limits can be paired with them, and records them last."""

    def __init__(self, placing: Placing) -> None:
        self._placing = placing
        self._draft = placing.draft
        self._by_slot: dict[Slot, list[Value]] = defaultdict(list)
        self.by_fact: dict[Fact, Value] = {}
        for fact, outcome in list(placing.outcomes.items()):
            is_free = fact not in placing.done and not fact.is_limit
            if outcome.match and is_free and not outcome.match.target.is_series:
                self._add(Value.of(fact, outcome.match))
        for value in Witnesses(placing, self._by_slot).values():
            self._add(value)
        self._add_ranges()

    def _add(self, value: Value) -> None:
        if self._is_of_another_series(value) or _is_start_of_count(value):
            self._placing.outcomes[value.fact] = Outcome(None)
            return
        if not value.fact.is_in_passing:
            self.by_fact[value.fact] = value
        for slot in self._placing.slots(value):
            self._by_slot[slot].append(value)

    def _is_of_another_series(self, value: Value) -> bool:
        """«ОСКО во второй серии» is not the result of the check on the first."""
        rule, scope = value.target.rule, value.target.scope
        if value.target.input or value.match.is_footer or not rule or rule.id.partition("_")[0] not in STATISTICS:
            return False
        vocabulary = self._placing.lexicon.vocabulary
        others = (group for group in vocabulary.series_groups(scope) if group is not scope.table)
        phrases = [phrase for group in others for phrase in vocabulary.group_phrases[group]]
        return any(label.names(phrases) > 1 for label in value.fact.near)

    def _fellows(self, slot: Slot) -> list[Fact]:
        """Give a fact for each other field of the same group."""
        group = slot.target.groups[:1]
        return [
            values[0].fact
            for (item, target), values in self._by_slot.items()
            if item == slot.item and target is not slot.target and target.groups[:1] == group
        ]

    def _add_ranges(self) -> None:
        """«21…23 °С» with no value beside it is the room's temperature, if it is well inside the method's range."""
        for fact, outcome in self._placing.outcomes.items():
            match = outcome.match
            if (
                not match
                or fact.role
                or fact.figure.shape != "range"
                or not (allowed := match.target.allowed)
                or match.target.scope.parent
            ):
                continue
            value = Value.of(fact, match)
            is_inside = all(_margin(end, allowed) > 0 for end in value.ends())
            if is_inside and Slot(self._draft.top, match.target) not in self._by_slot:
                fact.role = "actual"
                self._add(value)

    def record(self) -> None:
        # An input that stands in for another goes last, since it is a mere result if that other is given.
        for slot in sorted(self._by_slot, key=lambda slot: not slot.target.is_required):
            values = self._by_slot[slot]
            if not slot.target.input:
                self._record_result(slot, values)
            elif not self._has_group(slot) and all(self._is_of_a_heading(value, slot) for value in values):
                self._placing.done.update(value.fact for value in values)
            elif slot.target.is_result:
                self._record_input_or_result(slot, values)
            elif is_an_unchecked_condition(slot.target):
                others = [one for key, own in self._by_slot.items() if key != slot for one in own]
                self._record_input(slot, of_the_room(values, others, self._placing))
            else:
                self._record_input(slot, self._worst(_best_named(values)))

    def _is_of_a_heading(self, value: Value, slot: Slot) -> bool:
        """A heading's «за 48 ч» is of the items under it, though it follows the rows of another."""
        others = (Slot(item, slot.target) for item in self._draft.items_of(slot.target.scope) if item != slot.item)
        return value.fact.is_in_passing or (_is_a_headings_time(value.fact) and any(map(self._has_group, others)))

    def _has_group(self, slot: Slot) -> bool:
        """The «8 ч» of a heading tells of a second series only if that series is there."""
        groups = slot.target.groups
        return not groups or bool(self._draft.get(slot.item, groups[0].path) or self._fellows(slot))

    def _worst(self, values: list[Value]) -> list[Value]:
        """Of a condition that is given at the start and the end, or as a range, the worse figure counts."""
        target = values[0].target
        ends = [end for value in values for end in (value.ends() if value.figure.shape == "range" else [value])]
        if target.scope.parent or not all(end.rounding() for end in ends) or not rival_in(ends):
            return values
        if not target.allowed:  # nothing hangs on the choice where there is no check
            return values[:1] if not target.rule and len(ends) == len(values) else values
        margins = [_margin(end, target.allowed) for end in ends]
        is_one_place = all(value.fact.entry.block == values[0].fact.entry.block for value in values)
        # A figure far from the other is of something else, such as an oven.
        is_far = max(margins) - min(margins) > _width(target.allowed) / 2
        if not is_one_place or is_far:
            return values
        self._placing.mark((value.fact for value in values), target.title)
        return [ends[margins.index(min(margins))]]

    def _record_input(self, slot: Slot, values: Sequence[Value]) -> None:
        plain = [value for value in values if value.figure.shape in ("plain", "garbled")]
        if plain and (chosen := self._placing.one_of(plain, slot.target.title)):
            self._draft.put(slot.item, slot.target.path, chosen.written())

    def _record_input_or_result(self, slot: Slot, values: list[Value]) -> None:
        """A noise is an input. Where a protocol gives it twice, the figure beside the limit is the printed result."""
        results = [value for value in values if value.figure.shape in _BOUNDS]
        if self._has_stand_in(slot):
            results = values
        elif rival_in(values) and not all(value.has_limit for value in values):
            results = [value for value in values if value.has_limit]
        if results:
            self._record_result(slot, results)
        taken = {value.fact for value in results}
        self._record_input(slot, [value for value in values if value.fact not in taken])

    def _has_stand_in(self, slot: Slot) -> bool:
        """Tell whether the shift is given, of which a printed drift is then the result."""
        field = slot.target.input
        if not field or not field.optional or not field.signal or not field.parent:
            return False
        others = (one for one in field.parent.fields() if one is not field and one.signal == field.signal)
        return any(self._draft.get(slot.item, other.path) for other in others)

    def _record_result(self, slot: Slot, values: list[Value]) -> None:
        item, target = slot
        assert target.rule
        if not target.is_result:  # a precondition's title is easily mistaken, so a limit has to bear it out
            values = [value for value in values if value.has_limit or value.figure.is_whole_number]
        footers = [value for value in values if value.match.is_footer]
        is_other_figure = rival_in(values) or not all(footer.match.unit for footer in footers)  # it may be a fraction
        if is_other_figure and 0 < len(footers) < len(values) and target.scope.table:
            values = [value for value in values if not value.match.is_footer]
            if footer := self._placing.one_of(footers, target.title):
                self._draft.put(item, f"{target.scope.table.path}.stated.{target.rule.id}", footer.written())
        if values and (chosen := self._placing.one_of(values, target.title)):
            signless = chosen.ends()[0] if chosen.figure.shape == "within" else chosen
            self._draft.put(item, f"stated.{target.rule.id}.value", signless.written())


def _is_start_of_count(value: Value) -> bool:
    """Tell the «0 ч» of a first series."""
    return value.figure.numbers == ("0",) and bool(value.target.input and value.target.input.nominal)


def _is_a_headings_time(fact: Fact) -> bool:
    return fact.figure.is_time and bool(_NUMBERED.match(fact.entry.line.text))


def _best_named(values: list[Value]) -> list[Value]:
    """Of several temperatures, the air's is the one that is named outright and stands among the conditions."""

    def sureness(value: Value) -> tuple[bool, ...]:
        match = value.match
        is_in_a_title = value.fact.is_in_passing or _is_a_headings_time(value.fact)
        is_of_a_title = is_in_a_title and not value.fact.subject.isdisjoint(terms.DERIVED)
        return not is_of_a_title, match.group_is_named, not match.is_by_unit, match.fit is Fit.EXACT

    best = max(map(sureness, values))
    return [value for value in values if sureness(value) == best] if rival_in(values) else values


def _margin(value: Value, allowed: Range) -> Rational:
    """Give the distance to the nearer end of the range. It is negative outside."""
    rounding = value.rounding()
    middle = (rounding.low + rounding.high) / 2 if rounding else Rational(0)
    low, high = _ends(allowed)
    return min(middle - low, high - middle)


def _ends(allowed: Range) -> tuple[Rational, Rational]:
    low, high = (end if isinstance(end, Rational) else None for end in (allowed.low, allowed.high))
    return low or Rational(0), 2 * (low or Rational(0)) if high is None else high


def _width(allowed: Range) -> Rational:
    low, high = _ends(allowed)
    return high - low
