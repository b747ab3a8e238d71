"""Tells the room's temperature, humidity and pressure from those of the water, a thermostat or a table of results.

It serves where no check gives a condition its limits, as when no rule file covers the method.
"""

from collections.abc import Sequence
from typing import NamedTuple

from poverka.records.protocols.fields.naming import Labels
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.values import Value
from poverka.records.protocols.text.words import stems_in
from poverka.records.protocols.vocabulary.targets import Target
from poverka.units.exact import Rational


class _Span(NamedTuple):
    low: int
    high: int
    unit: str


# A figure outside is of something else, or its unit is not the one that its label gives.
_POSSIBLE = {
    "conditions.temperature": _Span(-50, 50, "°C"),
    "conditions.humidity": _Span(5, 100, "%"),
    "conditions.pressure": _Span(60, 120, "kPa"),
    "conditions.voltage": _Span(90, 450, "V"),
    "conditions.frequency": _Span(45, 65, "Hz"),
}
_MOST_READINGS = 3  # at the start, in the middle and at the end
_OWN_LEVELS = 3  # of labels: the further ones may be of an earlier section
_NEAR = 4  # rows


class _Evidence(NamedTuple):
    """What shows a figure to be the room's, from the strongest."""

    is_named_outright: bool
    is_among_conditions: bool
    conditions_near: int
    is_the_only_one: bool


def is_an_unchecked_condition(target: Target) -> bool:
    return _is_a_condition(target) and not target.rule


def of_the_room(values: Sequence[Value], others: Sequence[Value], placing: Placing) -> list[Value]:
    """Give the first of the best attested values, or none. `others` are those of the other fields."""
    rows = {row: index for index, row in enumerate(dict.fromkeys(fact.entry.row for fact in placing.facts))}
    fellows = [one for one in others if _is_a_condition(one.target) and _is_possible(one, placing)]

    def evidence(value: Value) -> _Evidence:
        place = rows[value.fact.entry.row]
        near = {one.target for one in fellows if abs(rows[one.fact.entry.row] - place) < _NEAR}
        is_among_results = value.fact.entry.above and sum(map(value.fact.is_beside, placing.facts)) > 1
        is_the_only_one = len(values) == 1 and not is_among_results
        return _Evidence(_is_named_outright(value), value.match.group_is_named, len(near), is_the_only_one)

    best = max((one for one in values if _is_likely(one, values, placing)), key=evidence, default=None)
    return [best] if best and any(evidence(best)) else []


def _is_a_condition(target: Target) -> bool:
    return bool(target.input) and not target.scope.parent and target.path in _POSSIBLE


def _is_named_outright(value: Value) -> bool:
    """Tell «температура воздуха» from «температура»."""
    return value.match.naming.near_words > 1


def _is_likely(value: Value, values: Sequence[Value], placing: Placing) -> bool:
    phrases_for = placing.lexicon.vocabulary.phrases_for
    strangers = Labels(value.fact, placing.lexicon).strangers(value.target, value.match.naming)
    labels = (label for level in value.fact.levels[:_OWN_LEVELS] for label in level)
    if strangers & stems_in(phrases_for("not_the_room")) or any(one.names(phrases_for("rated")) for one in labels):
        return False
    return _is_possible(value, placing) and (_is_named_outright(value) or not _is_a_reading(value, values, placing))


def _is_possible(value: Value, placing: Placing) -> bool:
    span = _POSSIBLE[value.target.path]
    unit = placing.lexicon.vocabulary.method.units.readings(span.unit)[0]
    low, high = (unit.to_base(Rational(end)) for end in (span.low, span.high))
    rounding = value.ends()[0].rounding()
    return bool(rounding and low <= (rounding.low + rounding.high) / 2 <= high)


def _is_a_reading(value: Value, values: Sequence[Value], placing: Placing) -> bool:
    """Tell a figure in a table that has many of its kind, or several beside figures that are no conditions."""
    fact = value.fact
    if fact.entry.stands_alone or value.match.group_is_named:
        return False
    same = [one.fact.entry for one in values if one.target is value.target and not one.fact.entry.stands_alone]
    same = [entry for entry in same if entry.block == fact.entry.block]
    in_its_column = sum(entry.box.left == fact.entry.box.left for entry in same) if fact.entry.above else 0
    beside = (outcome for other, outcome in placing.outcomes.items() if fact.is_beside(other) and not other.is_limit)
    return len(same) > _MOST_READINGS or (in_its_column > 1 and not all(outcome.match for outcome in beside))
