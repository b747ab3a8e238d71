"""Reads the value of one field, by the field's type."""

from collections.abc import Callable
from functools import lru_cache, partial

from poverka.common import limits
from poverka.common.data import PoverkaError, Unusable, as_text, refuse
from poverka.common.text import Text, did_you_mean, join
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.inputs.quantities import QuantityReader, split_series
from poverka.engine.inputs.words import READERS
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field
from poverka.engine.model.types import Choice
from poverka.units.system import UnitSystem

Reader = Callable[[str | list[str]], Entry]
_WORDS_KEPT = 128  # for each field: an archive repeats its options, dates and versions
_SERIES_EXPECTED = Text("a series is expected here", "здесь ожидается ряд значений")
_ONE_EXPECTED = Text("one value is expected here", "здесь ожидается одно значение")


def written_value(field: Field, data: object, builder: RecordBuilder) -> str | list[str] | Unusable:
    """Give data as the text, or the list of texts, that a field is read from."""
    if isinstance(data, dict):
        data = builder.with_files_read(field, data)
    if isinstance(data, Unusable):
        return data
    if field.series and isinstance(data, list | tuple):
        texts = [text for text in map(as_text, data) if text is not None]
        if len(texts) == len(data):
            return texts
        if any(isinstance(cell, Unusable) for cell in data):
            return Unusable()
    if text := as_text(data):
        return text
    expected = _SERIES_EXPECTED if field.series else _ONE_EXPECTED
    return builder.report(expected, builder.path_of(field), builder.key_of(field), data)


def reader_of(field: Field, units: UnitSystem) -> Reader:
    """Make the function that reads a field's text into its entry, or raises `PoverkaError`."""
    if field.kind == "number":
        quantities = QuantityReader(field, units)
        return quantities.read_series if field.series else quantities.read_one
    word = lru_cache(_WORDS_KEPT)(partial(_read_word, field))

    def read_one(written: str | list[str]) -> Entry:
        return Entry(written, word(str(written)))

    def read_series(written: str | list[str]) -> Entry:
        return Entry(written, tuple(word(part.strip()) for part in split_series(written)))

    return read_series if field.series else read_one


def _read_word(field: Field, text: str) -> object:
    if len(text) > (most := limits.TEXT_LENGTH):
        raise refuse(text, f"is longer than {most} characters", f"— длиннее {most} знаков")
    if not field.choice:
        return READERS[field.kind](text)
    if option := field.choice.find(text):
        return option
    if field.open:
        return " ".join(text.split())
    raise _no_such_option(text, field.choice)


def _no_such_option(text: str, choice: Choice) -> PoverkaError:
    russian = [choice.label(option)("ru") for option in choice.options]
    options = Text(f"write one of {', '.join(choice.options)}", f"допустимо: {', '.join(russian)}")
    fix = did_you_mean(text, [*russian, *choice.options]) or options
    return PoverkaError(join("; ", [refuse(text, "is not an option", "— нет такого варианта").message, fix]))
