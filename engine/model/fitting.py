"""Tells whether a written unit fits a type, and words it when it does not."""

import re
from collections.abc import Sequence

from poverka.common.text import Text, join, shorten
from poverka.engine.model.types import Type
from poverka.units.unit import Unit


def fits(unit: Unit, expected: Type) -> bool:
    """Tell whether a unit suits a type. 45 is not 45 %, and 45 % is not a plain number."""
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
