"""Reads a quantity or a series of them, and picks the reading of its unit."""

import re
from collections.abc import Sequence

from poverka.common import limits
from poverka.common.data import PoverkaError, where_is
from poverka.common.text import Text, join, shorten
from poverka.engine.inputs.words import refuse
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field
from poverka.engine.model.types import Type
from poverka.units.exact import Rational
from poverka.units.numbers import PLAIN_NUMBER, PLAIN_UNIT, read_number, split_quantity
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

_FIGURE = rf"{PLAIN_NUMBER}(?:e-?[0-5]?[0-9])?"  # as a fraction reads it, once its comma is a point
_PLAIN_SERIES = re.compile(rf"({_FIGURE}((?:; {_FIGURE})+)?)(?: ({PLAIN_UNIT}))?")
_SEPARATOR = re.compile(r";|(?<=[0-9])[\t\n]+(?=[-−]?[0-9])")  # a row or a column pasted from a spreadsheet
_BRACKETED = re.compile(r"^\(([^();]*;[^()]*)\)")


def split_series(written: str | list[str]) -> Sequence[str]:
    parts = (
        _SEPARATOR.split(_BRACKETED.sub(r"\1", written.strip().rstrip(";"))) if isinstance(written, str) else written
    )
    if len(parts) > limits.SERIES_LENGTH:
        most = limits.SERIES_LENGTH
        raise PoverkaError(Text(f"a series holds at most {most} values", f"в ряду не более {most} значений"))
    return parts


def fits(unit: Unit, expected: Type) -> bool:
    """45 is not 45 %, and 45 % is not a plain number."""
    if unit.dimension != expected.dimension:
        return False
    return bool(unit.dimension) or expected.scale == "ratio" or bool(unit.terms) == (expected.scale == "percent")


def wrong_unit(text: str, found: Unit, expected: Sequence[Unit]) -> Text:
    wanted = _expected(expected)
    text = shorten(text, 40)
    if not found.terms:
        return join("; ", [Text(f"`{text}` has no unit", f"у `{text}` нет единицы"), wanted])
    if re.fullmatch(r".*[0-9] ?[CС]", text) and any(unit.symbol() == "°C" for unit in expected):
        return Text(f"`{text}` lacks the degree sign: write °C", f"в `{text}` пропущен знак градуса: напишите °C")
    kind = Type.of(found).describe()
    return join("; ", [Text(f"`{text}` is {kind.en}", f"`{text}` — это {kind.ru}"), wanted])


def _expected(units: Sequence[Unit]) -> Text:
    names = [join("", [Type.of(u).describe(), join("", [" (", u.text, ")"]) if u.terms else None]) for u in units]
    return Text("expected " + " or ".join(n.en for n in names), "ожидается " + " или ".join(n.ru for n in names))


def read_quantity(field: Field, written: str | list[str], units: UnitSystem) -> Entry:
    if isinstance(written, str) and len(written) < 2000 and (plain := _PLAIN_SERIES.fullmatch(written)):
        text, more, spelling = plain.groups("")
        if not (more or field.series or field.whole_number) and (known := field.spellings.get(spelling)):
            unit, readings, misprinted = known  # most fields: one figure, in a unit that was met before
            value = Rational(text.replace(",", ".")) * unit.factor
            if not unit.offset and (not field.sign or value > 0):
                return Entry(written, value, [text], spelling, unit, readings, (), misprinted)
        numbers, spellings = text.split("; "), [spelling]
        figures = list(map(Rational, text.replace(",", ".").split("; ")))
    else:
        numbers, spellings, figures = _read_parts(field, written)
    if len(numbers) > 1 and not field.series:
        raise refuse(str(written), "is a series; one value is expected", "— это ряд, а ожидается одно значение")
    if field.series and len(numbers) == 1 and isinstance(written, str) and numbers[0].count(" ") > 1:
        raise refuse(
            written,
            "may be one number or several; separate the numbers of a series with `;`",
            "может быть и одним числом, и несколькими; числа ряда разделяются знаком `;`",
        )
    before = numbers[-len(spellings)]  # the number that the first unit follows
    unit, readings, misprinted = field.spellings.get(spellings[0]) or _read_unit(field, before, spellings[0], units)
    entry = Entry(written, None, numbers, spellings[0], unit, readings, (), misprinted)
    if len(spellings) > 1:
        pairs = zip(numbers, spellings, strict=True)
        entry.mixed_units = [_pick(readings_of(*pair, units), (unit,), *pair) for pair in pairs]
        entry.readings = (unit,)
        values = tuple(own.to_base(figure) for own, figure in zip(entry.mixed_units, figures, strict=True))
    else:
        values = tuple(map(unit.to_base if unit.offset else unit.factor.__mul__, figures))
    if field.whole_number or (field.sign and min(values) <= 0):
        _refuse_impossible(field, entry, values)
    entry.value = values if field.series else values[0]
    return entry


def readings_of(number: str, spelling: str, units: UnitSystem) -> tuple[Unit, ...]:
    """What follows a number may be the rest of a mistyped number, as in `5,1З1`: so the error quotes both."""
    try:
        return units.readings(spelling)
    except PoverkaError as error:
        found = Text(f"after the number `{shorten(number)}`", f"после числа `{shorten(number)}`")
        raise PoverkaError(join(": ", [found, error.message])) from None


def _read_unit(field: Field, number: str, spelling: str, units: UnitSystem) -> tuple[Unit, tuple[Unit, ...], bool]:
    readings = readings_of(number, spelling, units)
    misprinted = readings[0] in field.misprints
    if misprinted:
        readings = (field.misprints[readings[0]],)
    found = _pick(readings, field.units if not field.via else (), number, spelling), readings, misprinted
    if len(field.spellings) < 100:
        field.spellings[str(spelling)] = found
    return found


def _read_parts(field: Field, written: str | list[str]) -> tuple[list[str], list[str], list[Rational]]:
    numbers, spellings, figures = [], [], []
    for part in split_series(written):
        try:
            number, spelling = split_quantity(part.lstrip("×xх") if field.whole_number else part)
            figures.append(read_number(number))
        except PoverkaError as error:
            raise PoverkaError(error.message, where_is(part)) from None
        numbers.append(number)
        spellings.append(spelling)
    if not any(spellings[:-1]) or len(set(spellings)) == 1:
        return numbers, spellings[-1:], figures
    return numbers, spellings, figures


def _pick(readings: tuple[Unit, ...], expected: Sequence[Unit], number: str, spelling: str) -> Unit:
    if not expected:
        return readings[0]
    for wanted in expected:
        for unit in readings:
            if unit.dimension == wanted.dimension and (unit.dimension or fits(unit, Type.of(wanted))):
                return unit
    raise PoverkaError(wrong_unit(f"{number} {spelling}".rstrip(), readings[0], expected))


def _refuse_impossible(field: Field, entry: Entry, values: tuple[Rational, ...]) -> None:
    if field.sign and (least := min(values)) <= 0 and (least < 0 or field.sign == "positive"):
        index = values.index(least)
        if field.sign == "positive":
            error = refuse(
                entry.numbers[index], "is impossible: it must be above zero", "невозможно: должно быть больше нуля"
            )
        else:
            error = refuse(
                entry.numbers[index], "is impossible: it cannot be negative", "невозможно: не может быть меньше нуля"
            )
        error.where = where_is(entry.written[index]) if isinstance(entry.written, list) else None
        raise error
    if field.whole_number and any(value.denominator != 1 for value in values):
        raise refuse(entry.text, "is not a whole number", "— не целое число")
