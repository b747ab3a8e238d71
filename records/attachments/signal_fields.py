"""Choose which of a group's fields a signal fills, where several stand for one measure."""

from typing import Any, NamedTuple

from poverka.common.data import PoverkaError
from poverka.engine.compile.method import Method
from poverka.engine.model.schema import Field
from poverka.units.dimensions import TIME, Dimension, times
from poverka.units.numbers import split_quantity
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

PEAK_COLUMNS: dict[str | None, str] = {f"peak_{name}": name for name in ("time", "area", "height", "width")}
_DRIFTS = ("slope", "largest_shift")


class Target(NamedTuple):
    field: Field
    is_rate: bool  # it holds a drift per hour, not the shift over the duration


def fields_to_fill(fields: list[Field], typed: dict[str, Any], unit: str, method: Method) -> list[Target]:
    """Choose a field for each measure of a signal in `unit`. `typed` has the figures given beside `file:`."""
    targets = [Target(field, field.signal in _DRIFTS and _is_rate(field, fields, method)) for field in fields]
    ranks = _ranks(targets, typed, unit, method.units)
    chosen = []
    for measure in dict.fromkeys(field.signal for field in fields):
        rivals = [target for target in targets if target.field.signal == measure]
        rivals.sort(key=ranks.__getitem__, reverse=True)
        # A drift may be typed as a rate, as a shift, or both. Each form typed is filled, so that it is audited.
        forms = {target.is_rate for target in rivals if target.field.name in typed} or {rivals[0].is_rate}
        for form in sorted(forms):
            chosen.append(next(target for target in rivals if target.is_rate == form))
    return chosen


def _ranks(targets: list[Target], typed: dict[str, Any], unit: str, units: UnitSystem) -> dict[Target, list[bool]]:
    """Rank first a field in the signal's dimension, then one whose dimension hangs on the detector."""
    dimensions = {reading.dimension for reading in _readings(unit, units)}
    fitting = {target for target in targets if dimensions & _signal_dimensions(target, typed, units)}
    # One signal is taken at one place: a figure typed for the detector puts the other measures there too.
    at_detector = any(not target.field.units for target in fitting)
    ranks = {}
    for target in targets:
        fits = target in fitting
        given = target.field.name in typed
        free = not target.field.units or bool(target.field.via)
        ranks[target] = [fits and given, at_detector and free, fits, free, given, target.is_rate]
    return ranks


def _signal_dimensions(target: Target, typed: dict[str, Any], units: UnitSystem) -> set[Dimension]:
    """Give the dimensions of a signal that would suit the figure typed for a field, or else its declared units."""
    field = target.field
    own = _typed_units(typed.get(field.name), units) or (() if field.via else field.units)
    return {times(unit.dimension, TIME, target.is_rate) for unit in own}


def _is_rate(field: Field, siblings: list[Field], method: Method) -> bool:
    if field.units:
        return any(atom.dimension == TIME and power < 0 for atom, power in field.units[0].terms)
    # Declared `like` something: it is a rate if, for some detector, it has the noise's dimension over time.
    noises = [sibling for sibling in siblings if sibling.signal in ("noise", "noise_without_spikes")]
    for case in method.programs.cases(field.scope):
        scope = method.programs.scope(field.scope, case)
        own, *others = (scope.node(one).type for one in (field, *noises))
        dimensions = {other.dimension for other in others if other.kind == own.kind == "number"}
        if dimensions & {own.dimension, times(own.dimension, TIME)}:
            return own.dimension not in dimensions
    return field.signal == "slope"


def _readings(unit: str, units: UnitSystem) -> tuple[Unit, ...]:
    try:
        return units.readings(unit) if unit else ()
    except PoverkaError:
        return ()  # validation reports it


def _typed_units(figure: Any, units: UnitSystem) -> tuple[Unit, ...]:
    try:
        return _readings(split_quantity(figure)[1], units) if isinstance(figure, str) else ()
    except PoverkaError:
        return ()
