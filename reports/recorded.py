"""A record's own fields in the conventions of a document: the digits as typed, the rest in the reader's language."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from poverka.common.text import Language, Text
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Check
from poverka.engine.evaluate.run import program_for
from poverka.engine.evaluate.selections import used_readings
from poverka.engine.explain.wording import NO, YES, date_text
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field
from poverka.engine.nodes.node import Frame
from poverka.units.numbers import last_digit, read_number
from poverka.units.printing import format_decimal, format_quantity, rounded
from poverka.units.unit import Unit

_BREAKABLE = re.compile(r"(?<=[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]) (?=[^\s0-9(…])|(?<=[≤≥<>=№]) ")


def unbroken(text: str) -> str:
    """Keep a number on one line with its sign and its unit."""
    return _BREAKABLE.sub("\u00a0", text)


def as_typed(number: str) -> Decimal:
    """Read a number with its trailing zeros, which say how finely it was read."""
    step = last_digit(number)
    return Decimal(f"{int(read_number(number) / step)}e{rounded(step, 1).adjusted()}")


def option_name(field: Field, option: str, language: Language) -> str:
    return field.choice.label(option)(language) if field.choice else option


def field_text(method: Method, frame: Frame, field: Field, language: Language) -> str:
    """Print a field, or nothing if it was not recorded, or could not be read."""
    entry = frame.item.entries.get(field.path)
    if not entry:
        return ""
    if isinstance(entry.value, bool):
        return (YES if entry.value else NO)(language)
    if isinstance(entry.value, date):
        return date_text(entry.value, language)
    if field.choice:
        known = entry.value in field.choice.options
        return option_name(field, entry.value, language) if known else entry.text
    if field.kind != "number" or not entry.numbers:
        return entry.text
    unit, usual = _written_unit(method, frame, field, entry), field.fixed_unit
    text = f"{'; '.join(_figures(entry, language))} {'' if entry.mixed_units else unit.symbol(language)}".rstrip()
    if usual and not field.series and not _is_decimal_multiple(unit, usual):
        text += f" ({format_quantity(entry.value, usual, language, 4)})"
    return unbroken(text)


def _is_decimal_multiple(one: Unit, other: Unit) -> bool:
    return one.offset == other.offset and rounded(one.factor / other.factor, 20).normalize().as_tuple().digits == (1,)


def _figures(entry: Entry, language: Language) -> list[str]:
    figures = [format_decimal(as_typed(number), language) for number in entry.numbers]
    units = zip(figures, entry.mixed_units, strict=False)
    return [f"{figure}\u00a0{unit.symbol(language)}" for figure, unit in units] or figures


def _written_unit(method: Method, frame: Frame, field: Field, entry: Entry) -> Unit:
    """Find, of the units that a spelling can mean, the one that the checks took."""
    node = program_for(method, frame).measured.get(field.path)
    reading = node.reading_taken(frame) if node else None
    return reading.unit if reading else entry.unit


@dataclass
class Readings:
    """A recorded series, and which of its values the checks have counted."""

    field: Field
    entry: Entry
    unit: Unit
    counted: list[int]

    @property
    def values(self) -> list[Any]:
        """In `unit`."""
        return [self.entry.unit.express(value) for value in self.entry.value]

    @property
    def has_dropped(self) -> bool:
        return len(self.counted) < len(self.entry.value)

    def figures(self, language: Language) -> list[str]:
        """Print the values. Those left out of the calculation stand in square brackets."""
        counted = set(self.counted)
        return [one if index in counted else f"[{one}]" for index, one in enumerate(_figures(self.entry, language))]

    def title(self, language: Language) -> str:
        return ", ".join(filter(None, (self.field.title(language), self.unit.symbol(language))))


def counted_readings(checks: Iterable[Check]) -> dict[str, list[int]]:
    """Find the series that one item's checks take statistics of, each with the rows that enter any."""
    counted: dict[str, set[int]] = {}
    for check in checks:
        for path, positions in used_readings(check).items():
            counted.setdefault(path, set()).update(positions)
    return {path: sorted(positions) for path, positions in counted.items()}


def readings_of(method: Method, frame: Frame, field: Field, counted: dict[str, list[int]]) -> Readings | None:
    entry = frame.item.entries.get(field.path)
    if not entry or not field.series or field.kind != "number":
        return None
    positions = counted.get(field.path) or list(range(len(entry.value)))
    return Readings(field, entry, _written_unit(method, frame, field, entry), positions)


def item_name(method: Method, frame: Frame, language: Language) -> str:
    """Name a list's item by its first field, such as a detector's type."""
    item = frame.item
    first = item.group.naming_field
    if not first or not (text := field_text(method, frame, first, language)):
        return item.path
    return f"{first.title(language)} {text}" if first.kind == "number" else text


def method_name(method: Method, language: Language) -> str:
    """Give the designation of the method's document, with its edition if it has had several."""
    edition = Text(f", edition {method.edition}", f", редакция {method.edition}")(language)
    return method.designation(language) + (edition if method.edition != "1" else "")
