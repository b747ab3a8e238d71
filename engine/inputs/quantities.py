"""Reads a quantity or a series of them, and picks the reading of its unit."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import PoverkaError, refuse, where_is
from poverka.common.text import Text, join, shorten
from poverka.engine.model.fitting import fits, wrong_unit
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field
from poverka.engine.model.types import Type
from poverka.units.exact import Rational
from poverka.units.numbers import read_figure
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

_PASTED_GAP = re.compile(r"(?<=[0-9])[\t\n]+(?=[-−]?[0-9])")  # in a row or a column pasted from a spreadsheet
_BRACKETED = re.compile(r"^\(([^();]*;[^()]*)\)")


class _Spelled(NamedTuple):
    """What a unit's spelling means in one field."""

    unit: Unit | None  # None if no reading has the field's dimension
    readings: tuple[Unit, ...]
    misprinted: bool


def read_quantity(field: Field, written: str | list[str], units: UnitSystem) -> Entry:
    """Read a field's quantity, or its series of them, into exact values in base units."""
    numbers, figures, spellings = _read_figures(field, written)
    if len(numbers) > 1 and not field.series:
        raise refuse(str(written), "is a series; one value is expected", "— это ряд, а ожидается одно значение")
    if field.series and len(numbers) == 1 and isinstance(written, str) and numbers[0].count(" ") > 1:
        raise refuse(
            written,
            "may be one number or several; separate the numbers of a series with `;`",
            "может быть и одним числом, и несколькими; числа ряда разделяются знаком `;`",
        )
    if len(numbers) > 1 and any(spellings[:-1]) and len(set(spellings)) > 1:
        entry = _entry_in_mixed_units(field, written, numbers, spellings, units)
        values = tuple(map(Unit.to_base, entry.mixed_units, figures))
    else:
        entry = _entry_in_one_unit(field, written, numbers, numbers[-1], spellings[-1], units)
        values = entry.unit.all_to_base(figures)
    entry.value = values if field.series else values[0]
    if field.sign and min(values) <= 0:
        _refuse_wrong_sign(field, entry, values)
    if field.whole_number and any(value.denominator != 1 for value in values):
        raise refuse(entry.text, "is not a whole number", "— не целое число")
    return entry


def split_series(written: str | list[str]) -> Sequence[str]:
    """Part a series into the texts of its values."""
    parts = written
    if isinstance(parts, str):
        text = parts.strip().rstrip(";")
        if "(" in text:
            text = _BRACKETED.sub(r"\1", text)
        if "\t" in text or "\n" in text:
            text = _PASTED_GAP.sub(";", text)
        parts = text.split(";")
    if len(parts) > limits.SERIES_LENGTH:
        most = limits.SERIES_LENGTH
        raise PoverkaError(Text(f"a series holds at most {most} values", f"в ряду не более {most} значений"))
    return parts


def _read_figures(field: Field, written: str | list[str]) -> tuple[list[str], list[Rational], list[str]]:
    """Give the numbers as written, their values, and the spelling of the unit after each."""
    numbers, figures, spellings = [], [], []
    for part in split_series(written):
        try:
            number, figure, spelling = read_figure(part.lstrip("×xх") if field.whole_number else part)
        except PoverkaError as error:
            raise PoverkaError(error.message, where_is(part)) from None
        numbers.append(number)
        figures.append(figure)
        spellings.append(spelling)
    return numbers, figures, spellings


def _entry_in_one_unit(
    field: Field, written: str | list[str], numbers: list[str], number: str, spelling: str, units: UnitSystem
) -> Entry:
    """Begin the entry with the unit that follows `number`."""
    try:
        unit, readings, misprinted = _meaning_in(field, spelling, units)
    except PoverkaError as error:
        raise _after_the_number(number, error) from None
    if unit is None:
        raise PoverkaError(wrong_unit(f"{number} {spelling}".rstrip(), readings[0], field.units))
    return Entry(written, None, numbers, spelling, unit, readings, (), misprinted)


def _entry_in_mixed_units(
    field: Field, written: str | list[str], numbers: list[str], spellings: list[str], units: UnitSystem
) -> Entry:
    """Begin the entry of a series whose values each have a unit. All must be of the first one's dimension."""
    entry = _entry_in_one_unit(field, written, numbers, numbers[0], spellings[0], units)
    entry.readings = (entry.unit,)
    mixed = []
    for number, spelling in zip(numbers, spellings, strict=True):
        readings = readings_of(number, spelling, units)
        unit = _fitting(readings, entry.readings)
        if unit is None:
            raise PoverkaError(wrong_unit(f"{number} {spelling}".rstrip(), readings[0], entry.readings))
        mixed.append(unit)
    entry.mixed_units = mixed
    return entry


@lru_cache(maxsize=2048)
def _meaning_in(field: Field, spelling: str, units: UnitSystem) -> _Spelled:
    readings = units.readings(spelling)
    misprinted = readings[0] in field.misprints
    if misprinted:
        readings = (field.misprints[readings[0]],)
    dimension_is_fixed = field.units and not field.via
    return _Spelled(_fitting(readings, field.units) if dimension_is_fixed else readings[0], readings, misprinted)


def _fitting(readings: Sequence[Unit], expected: Sequence[Unit]) -> Unit | None:
    for wanted in expected:
        for unit in readings:
            if unit.dimension == wanted.dimension and (unit.dimension or fits(unit, Type.of(wanted))):
                return unit
    return None


def readings_of(number: str, spelling: str, units: UnitSystem) -> tuple[Unit, ...]:
    """Give all that the unit after a number can mean."""
    try:
        return units.readings(spelling)
    except PoverkaError as error:
        raise _after_the_number(number, error) from None


def _after_the_number(number: str, error: PoverkaError) -> PoverkaError:
    """Quote the number too: what follows it may be the rest of a mistyped number, as in `5,1З1`."""
    found = Text(f"after the number `{shorten(number)}`", f"после числа `{shorten(number)}`")
    return PoverkaError(join(": ", [found, error.message]))


def _refuse_wrong_sign(field: Field, entry: Entry, values: tuple[Rational, ...]) -> None:
    index = values.index(min(values))
    number = entry.numbers[index]
    if field.sign == "positive":
        error = refuse(number, "is impossible: it must be above zero", "невозможно: должно быть больше нуля")
    elif values[index] < 0:
        error = refuse(number, "is impossible: it cannot be negative", "невозможно: не может быть меньше нуля")
    else:
        return
    error.where = where_is(entry.written[index]) if isinstance(entry.written, list) else None
    raise error
