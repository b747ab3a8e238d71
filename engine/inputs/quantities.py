"""Reads a quantity or a series of them, and picks the reading of its unit."""

import re
from collections.abc import Sequence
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
from poverka.units.plain import read_plain_figure, read_plain_series
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

_PASTED_GAP = re.compile(r"(?<=[0-9])[\t\n]+(?=[-−]?[0-9])")  # in a row or a column pasted from a spreadsheet
_SPELLINGS_KEPT = 100  # for each field
_BRACKETED = re.compile(r"^\(([^();]*;[^()]*)\)")


class _Spelled(NamedTuple):
    """What a unit's spelling means in one field."""

    unit: Unit
    readings: tuple[Unit, ...]
    misprinted: bool


class QuantityReader:
    """Reads one field's quantity, or its series of them, into exact values in base units."""

    def __init__(self, field: Field, units: UnitSystem) -> None:
        self._field = field
        self._units = units
        self._is_restricted = bool(field.sign) or field.whole_number
        self._spelled: dict[str, _Spelled] = {}  # it only grows, and any thread would add the same

    def read_one(self, written: str | list[str]) -> Entry:
        """Read a single quantity. Raises `PoverkaError`."""
        number, figure, spelling = read_plain_figure(written) or self._only_figure(written)
        unit, readings, misprinted = self._spelled.get(spelling) or self._spell(number, spelling)
        entry = Entry(written, unit.to_base(figure), [number], spelling, unit, readings, (), misprinted)
        if self._is_restricted:
            _refuse_impossible(self._field, entry, [entry.value])
        return entry

    def read_series(self, written: str | list[str]) -> Entry:
        """Read a series. Raises `PoverkaError`, which has a place if the fault is in one cell."""
        numbers, figures, spellings = read_plain_series(written) or self._read_parts(written)
        if len(numbers) == 1 and isinstance(written, str) and numbers[0].count(" ") > 1:
            raise refuse(
                written,
                "may be one number or several; separate the numbers of a series with `;`",
                "может быть и одним числом, и несколькими; числа ряда разделяются знаком `;`",
            )
        if any(spellings[:-1]) and len(set(spellings)) > 1:
            entry = self._in_mixed_units(written, numbers, figures, spellings)
        else:
            spelling = spellings[-1]
            unit, readings, misprinted = self._spelled.get(spelling) or self._spell(numbers[-1], spelling)
            entry = Entry(written, unit.all_to_base(figures), numbers, spelling, unit, readings, (), misprinted)
        if self._is_restricted:
            _refuse_impossible(self._field, entry, entry.value)
        return entry

    def _only_figure(self, written: str | list[str]) -> tuple[str, Rational, str]:
        numbers, figures, spellings = self._read_parts(written)
        if len(numbers) > 1:
            raise refuse(str(written), "is a series; one value is expected", "— это ряд, а ожидается одно значение")
        return numbers[0], figures[0], spellings[0]

    def _read_parts(self, written: str | list[str]) -> tuple[list[str], list[Rational], list[str]]:
        """Give the numbers as written, their values, and the spelling of the unit after each."""
        numbers, figures, spellings = [], [], []
        for part in split_series(written):
            try:
                number, figure, spelling = read_figure(part.lstrip("×xх") if self._field.whole_number else part)
            except PoverkaError as error:
                raise PoverkaError(error.message, where_is(part)) from None
            numbers.append(number)
            figures.append(figure)
            spellings.append(spelling)
        return numbers, figures, spellings

    def _spell(self, number: str, spelling: str) -> _Spelled:
        """Work out what the unit after `number` means in this field."""
        field = self._field
        readings = readings_of(number, spelling, self._units)
        misprinted = readings[0] in field.misprints
        if misprinted:
            readings = (field.misprints[readings[0]],)
        dimension_is_fixed = field.units and not field.via
        unit = _fitting(readings, field.units, f"{number} {spelling}") if dimension_is_fixed else readings[0]
        spelled = _Spelled(unit, readings, misprinted)
        if len(self._spelled) < _SPELLINGS_KEPT:
            self._spelled[spelling] = spelled
        return spelled

    def _in_mixed_units(
        self, written: str | list[str], numbers: list[str], figures: list[Rational], spellings: list[str]
    ) -> Entry:
        """Read a series whose values each have a unit. All must be of the first one's dimension."""
        first, _, misprinted = self._spell(numbers[0], spellings[0])
        units = [
            _fitting(readings_of(number, spelling, self._units), [first], f"{number} {spelling}")
            for number, spelling in zip(numbers, spellings, strict=True)
        ]
        values = tuple(map(Unit.to_base, units, figures))
        return Entry(written, values, numbers, spellings[0], first, (first,), units, misprinted)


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


def readings_of(number: str, spelling: str, units: UnitSystem) -> tuple[Unit, ...]:
    """Give all that the unit after a number can mean. It may be the rest of a mistyped number, as in `5,1З1`."""
    try:
        return units.readings(spelling)
    except PoverkaError as error:
        found = Text(f"after the number `{shorten(number)}`", f"после числа `{shorten(number)}`")
        raise PoverkaError(join(": ", [found, error.message])) from None


def _fitting(readings: Sequence[Unit], expected: Sequence[Unit], quantity: str) -> Unit:
    """Pick the reading of a quantity's unit that has an expected dimension."""
    for wanted in expected:
        for unit in readings:
            if unit.dimension == wanted.dimension and (unit.dimension or fits(unit, Type.of(wanted))):
                return unit
    raise PoverkaError(wrong_unit(quantity.rstrip(), readings[0], expected))


def _refuse_impossible(field: Field, entry: Entry, values: Sequence[Rational]) -> None:
    least = min(values)
    if field.sign == "positive" and least <= 0:
        why = Text("is impossible: it must be above zero", "невозможно: должно быть больше нуля")
    elif field.sign and least < 0:
        why = Text("is impossible: it cannot be negative", "невозможно: не может быть меньше нуля")
    elif field.whole_number and any(value.denominator != 1 for value in values):
        raise refuse(entry.text, "is not a whole number", "— не целое число")
    else:
        return
    index = values.index(least)
    error = refuse(entry.numbers[index], why.en, why.ru)
    error.where = where_is(entry.written[index]) if isinstance(entry.written, list) else None
    raise error
