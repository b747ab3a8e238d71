"""Holds a figure's unit against a target's. The unit is the second witness, after the label."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.text.unit_spellings import TIME, Spelt
from poverka.records.protocols.vocabulary.targets import Target
from poverka.units.dimensions import PLAIN, TEMPERATURE
from poverka.units.unit import Unit


class Fit(IntEnum):
    WRONG = 0
    POSSIBLE = 1  # the unit is left out, or the field takes units that the rules do not list
    EXACT = 2


class Fitted(NamedTuple):
    fit: Fit
    unit: Spelt | None


def fit_of(fact: Fact, target: Target, *, is_named_near: bool) -> Fitted:
    """Find the best of the units that may be the fact's. One that stands far off may be another figure's."""
    fits = (Fitted(_unit_fit(unit, target), unit) for unit in fact.units or fact.far_units)
    best = max(fits, key=lambda fitted: fitted.fit, default=Fitted(Fit.WRONG, None))
    if best.fit or fact.units:
        return best
    return Fitted(_bare_fit(target, is_in_results=is_named_near or fact.role is not None or fact.is_limit), None)


def is_of(unit: Spelt, known: Iterable[Unit]) -> bool:
    kinds = {(reading.dimension, reading.is_share) for reading in unit.readings}
    return any((one.dimension, one.is_share) in kinds for one in known)


def customary_unit(target: Target) -> Unit | None:
    """Percent and degrees Celsius go without saying."""
    unit = target.units[0] if target.units else None
    return unit if unit and (unit.is_share or unit.dimension == TEMPERATURE) else None


def _unit_fit(unit: Spelt, target: Target) -> Fit:
    if not unit.readings:
        return _bare_fit(target, is_in_results=True)
    if is_of(unit, target.units):
        return Fit.EXACT
    if not target.input:
        return Fit.WRONG if target.units else Fit.POSSIBLE
    is_loose = not target.input.units or bool(target.input.via)
    may_be_a_signal = unit.readings[0].dimension not in (PLAIN, TIME, TEMPERATURE)
    return Fit.POSSIBLE if is_loose and may_be_a_signal else Fit.WRONG


def _bare_fit(target: Target, *, is_in_results: bool) -> Fit:
    field = target.input
    if any(not unit.terms for unit in target.units):
        return Fit.EXACT
    if field and (field.whole_number or (field.series and not field.units)):
        return Fit.EXACT
    if not field and not target.units:
        return Fit.POSSIBLE
    return Fit.POSSIBLE if is_in_results and customary_unit(target) else Fit.WRONG
