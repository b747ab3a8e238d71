"""Choose which of a group's fields a signal fills, where several stand for one measure."""

from typing import Any

from poverka.common.data import PoverkaError
from poverka.engine.model.method import Method
from poverka.engine.model.schema import Field
from poverka.units.dimensions import TIME, times
from poverka.units.numbers import split_quantity
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

PEAK_COLUMNS: dict[str | None, str] = {f"peak_{name}": name for name in ("time", "area", "height", "width")}
_DRIFTS = ("slope", "largest_shift")


def fields_to_fill(fields: list[Field], typed: dict[str, Any], unit: str, method: Method) -> list[tuple[Field, bool]]:
    """Each with whether it holds a rate. `typed` has the figures that the record gives beside `file:`."""
    signal = {reading.dimension for reading in _readings(unit, method.units)}
    rates = {field: field.signal in _DRIFTS and _is_rate(field, fields, method) for field in fields}

    def fits(field: Field) -> bool:
        own = _typed_units(typed.get(field.name), method.units) or (() if field.via else field.units)
        return any(times(unit.dimension, TIME, rates[field]) in signal for unit in own)

    # One signal is taken at one place: a figure typed for the detector puts the other measures there too.
    at_detector = any(not field.units and fits(field) for field in fields)

    def rank(field: Field) -> tuple[bool, ...]:
        """First a field in the signal's dimension, then one whose dimension hangs on the detector."""
        given, free = field.name in typed, not field.units or bool(field.via)
        return fits(field) and given, at_detector and free, fits(field), free, given, rates[field]

    chosen = []
    for measure in dict.fromkeys(field.signal for field in fields):
        rivals = [field for field in fields if field.signal == measure]
        # A drift may be typed as a rate, as a shift, or both. Each form typed is filled, so that it is audited.
        for rate in sorted({rates[field] for field in rivals if field.name in typed} or {rates[max(rivals, key=rank)]}):
            chosen.append((max((field for field in rivals if rates[field] == rate), key=rank), rate))
    return chosen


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
