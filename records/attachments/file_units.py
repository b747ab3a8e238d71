"""The unit of a file's figures: as the file states it, or else as the record does. It is never guessed."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, NamedTuple

from poverka.common.data import PoverkaError, where_is
from poverka.common.text import Text, shorten
from poverka.records.exports.model import Trace
from poverka.units.dimensions import TIME
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

if TYPE_CHECKING:
    from poverka.records.signals.segment import Segment

_SECONDS = {"s": 1, "sec": 1, "min": 60, "minutes": 60}  # spares `inspect` the loading of pint


class FileUnit(NamedTuple):
    text: str
    scale: int = 1  # ChemStation counts a TCD's signal in `25 uV`


def settle_unit(stated: str | None, given: str | None, units: UnitSystem) -> FileUnit:
    """Choose a file's unit. The record may supply one or explain an unknown one, but not contradict the file."""
    scaled = re.fullmatch(r"([1-9][0-9]{0,5}) (.+)", stated or "")
    unit = FileUnit(scaled[2], int(scaled[1])) if scaled else FileUnit(stated or "")
    if not given:
        return unit
    try:
        meant = _meanings(units.readings(given))
    except PoverkaError as error:
        raise PoverkaError(error.message, where_is(given)) from None
    try:
        # Conductivity detectors print µS for µS/cm.
        known = _meanings((*units.readings(unit.text), *units.readings(unit.text.replace("S", "S/cm"))))
    except PoverkaError:
        known = meant
    if stated and not known & meant:
        message = Text(
            f"the file states `{shorten(stated)}`, but the record says `{given}`",
            f"в файле указано `{shorten(stated)}`, а в записи — `{given}`",
        )
        raise PoverkaError(message, where_is(given))
    return unit._replace(text=str(given))


def seconds_in(unit: str, units: UnitSystem) -> float:
    if unit.lower() in _SECONDS:
        return _SECONDS[unit.lower()]
    reading = next((reading for reading in units.readings(unit) if reading.dimension == TIME), None)
    if reading is None:
        raise PoverkaError(Text("expected a unit of time, such as min or s", "ожидается единица времени: мин или с"))
    return float(reading.factor / units.readings("s")[0].factor)


def in_seconds(trace: Trace, given: str | None, units: UnitSystem, option: str = "time_unit:") -> Segment:
    from poverka.records.signals.segment import Segment

    unit = settle_unit(trace.time_unit, given, units).text if trace.time_unit and given else trace.time_unit or given
    if not unit:
        raise PoverkaError(
            Text(
                f"the file does not state its unit of time; add `{option} min` or `{option} s`",
                f"в файле не указана единица времени; добавьте `{option} мин` или `{option} с`",
            )
        )
    return Segment(trace.times * seconds_in(unit, units), trace.values)


def _meanings(readings: tuple[Unit, ...]) -> set[object]:
    return {(unit.factor, unit.dimension) for unit in readings}
