"""Refuses the values of a record whose comma may be decimal or may part thousands."""

import re

from poverka.common.text import Text
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.model.record import Entry
from poverka.units.marks import doubtful_number, is_decimal_comma

_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)


def refuse_doubtful_commas(builder: RecordBuilder) -> None:
    """Refuse `1,234` among decimal points: in its own series, or alone in a record that has no other comma."""
    numbers: list[str] = []
    for item in builder.items:
        for entry in item.entries.values():
            numbers += entry.numbers
    all_figures = "".join(numbers)
    if "," not in all_figures or "." not in all_figures:
        return
    record_has_points = not any(map(is_decimal_comma, numbers))
    for item in builder.items:
        builder.item = item
        for path, entry in list(item.entries.items()):
            in_english = record_has_points and not _CYRILLIC.search(entry.unit_text)
            doubtful = doubtful_number(entry.numbers, points_nearby=in_english)
            if doubtful and (field := item.group.at(path)):
                builder.report(_may_be_thousands(doubtful), item.name(path), _cell_of(entry, doubtful))
                builder.spoil(field)


def _cell_of(entry: Entry, number: str) -> object:
    return entry.written[entry.numbers.index(number)] if isinstance(entry.written, list) else entry.written


def _may_be_thousands(number: str) -> Text:
    small, large = number.replace(",", "."), number.replace(",", "")
    return Text(
        f"`{number}` stands among decimal points, so it may be thousands; write {small} or {large}",
        f"`{number}` среди чисел с точкой может означать тысячи; напишите {small} или {large}",
    )
