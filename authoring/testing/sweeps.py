"""Turns a line of a sweep into the values to try, each with the status that it must give."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Context, Decimal
from typing import NamedTuple

from poverka.authoring.testing.cases import STATUSES
from poverka.authoring.testing.written import error_at
from poverka.common.data import PoverkaError, Written, is_blank
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Range
from poverka.units.exact import Rational
from poverka.units.numbers import read_number, split_quantity

ONLY = "passes only"
VALUE_COLUMNS = (ONLY, *STATUSES)
_HAIR = Rational(1, 1_000_000)
_SIGNS = {"<=": "≤", ">=": "≥", "+/-": "±"}


class Probe(NamedTuple):
    value: Written
    status: str


def probes(cells: dict[str, Written], field: Field | Group) -> Iterator[Probe]:
    for column, cell in cells.items():
        if is_blank(cell):
            continue
        try:
            if column == ONLY:
                yield from _edges(cell, field)
            else:
                yield from (Probe(Written(value, cell.where), column) for value in _values(cell, field))
        except PoverkaError as error:
            raise PoverkaError(error.message, cell.where) from None


def _values(cell: str, field: Field | Group) -> list[str]:
    """Split a cell: `17; 28 °C` is two values, and `[1; 2 s]` one. A bare figure takes the next unit written."""
    values, unit = [], ""
    for part in reversed(re.findall(r"\[[^\[\]]*\]|[^;\s][^;]*", cell)):
        value = part.strip()
        if value[0] == "[" and value[-1] == "]":
            value = value[1:-1]
        elif isinstance(field, Field) and field.kind == "number" and re.match(r"\W?\d", value):
            number, own = split_quantity(value)
            unit = own or unit
            value = f"{number} {unit}".rstrip()
        values.append(value)
    if not values:
        raise error_at(cell, "this cell holds no value", "в ячейке нет значений")
    return values[::-1]


def _edges(cell: Written, field: Field | Group) -> Iterator[Probe]:
    """Try each end of the range, and a hair to its other side. A value that the field cannot hold is left out."""
    if not isinstance(field, Field) or field.kind != "number":
        raise error_at(cell, f"`{ONLY}` is for a field that holds a number", f"`{ONLY}` — только для числовых полей")
    allowed, unit = _range(cell)
    numbers = []
    for end, is_open, outward in ((allowed.low, allowed.low_open, -1), (allowed.high, allowed.high_open, 1)):
        if end is not None:
            hair = 1 if field.whole_number else (abs(end) or 1) * _HAIR
            numbers += [end, end + hair * (-outward if is_open else outward)]
    for number in dict.fromkeys(numbers):
        if not field.sign or number > 0 or (number == 0 and field.sign == "nonnegative"):
            text = f"{decimal_text(number)} {unit}".rstrip()
            yield Probe(Written(text, cell.where), "pass" if allowed.holds(number) else "fail")


def decimal_text(number: Rational) -> str:
    """Write in full a number whose decimal fraction ends."""
    decimal = Context(prec=200).divide(Decimal(int(number.numerator)), Decimal(int(number.denominator)))
    return f"{decimal:f}" if -5 < decimal.adjusted() < 12 else f"{decimal.normalize(Context(prec=200)):e}"


def _quantity(text: str) -> tuple[Rational, str]:
    number, unit = split_quantity(text)
    return read_number(number), unit


def _range(cell: Written) -> tuple[Range, str]:
    text = re.sub(r"<=|>=|\+/-", lambda sign: _SIGNS[sign[0]], cell)
    if text[0] in "≤<≥>":
        end, unit = _quantity(text[1:])
        if text[0] in "≤<":
            return Range(None, end, high_open=text[0] == "<"), unit
        return Range(end, None, low_open=text[0] == ">"), unit
    left, sign, right = text.partition("±" if "±" in text else "..")
    one, first_unit = _quantity(left.strip() or "0")
    other, unit = _quantity(right) if sign else (one, first_unit)
    if sign == "±" and unit == "%" and first_unit not in ("", "%"):
        other, unit = abs(one) * other / 100, first_unit
    low, high = (one - other, one + other) if sign == "±" else (one, other)
    if low > high or (first_unit and unit and first_unit != unit):
        raise error_at(cell, "a range runs upwards, in one unit", "диапазон пишется по возрастанию и в одной единице")
    return Range(low, high), unit or first_unit
