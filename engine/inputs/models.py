"""Derives pydantic models from a rule file's inputs."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, PlainValidator, WrapValidator, create_model
from pydantic import Field as ModelField

from poverka.common import limits
from poverka.common.data import PoverkaError, Unusable
from poverka.common.text import Text, did_you_mean, join
from poverka.engine.inputs.quantities import read_quantity, split_series
from poverka.engine.inputs.shape import STATED, WHOLE
from poverka.engine.inputs.words import READERS, refuse
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field, Group
from poverka.units.system import UnitSystem

# A rule file may call an input `copy` or `json`, which a model's attribute must not be.
PREFIX = "in_"
_WORDS_KEPT = 512  # for each field: an archive repeats its options, dates and versions


def derive_model(group: Group, units: UnitSystem) -> type[BaseModel]:
    """A field holds its `Entry`, or the error that reading it gave: one bad value must not cost the others."""
    annotations: dict[str, Any] = {STATED: Any}
    members = {WHOLE: group.whole} if group.kind == "checklist" and group.whole else {}
    for name, member in {**members, **group.members}.items():
        if isinstance(member, Field):
            word = lru_cache(_WORDS_KEPT)(partial(_word, member))
            annotations[name] = Annotated[Any, PlainValidator(partial(_entry, member, units, word))]
        else:
            inner: Any = Annotated[derive_model(member, units), WrapValidator(_unless_unusable)]
            annotations[name] = Annotated[list[inner], WrapValidator(_unless_unusable)] if member.is_scope else inner
    fields: dict[str, Any] = {PREFIX + name: (kind, ModelField(None, alias=name)) for name, kind in annotations.items()}
    return create_model(group.name or "record", __config__=ConfigDict(extra="forbid", defer_build=True), **fields)


def _unless_unusable(data: Any, validate: Any) -> Any:
    return data if isinstance(data, Unusable) else validate(data)


def _entry(
    field: Field, units: UnitSystem, word: Callable[[str], Any], written: Any
) -> Entry | PoverkaError | Unusable:
    if isinstance(written, Unusable):
        return written
    try:
        if field.kind == "number":
            return read_quantity(field, written, units)
        if field.series:
            return Entry(written, tuple(word(part.strip()) for part in split_series(written)))
        return Entry(written, word(written))
    except PoverkaError as error:
        return PoverkaError(error.message, error.where or Entry(written, None).where)


def _word(field: Field, text: str) -> Any:
    if len(text) > (most := limits.TEXT_LENGTH):
        raise refuse(text, f"is longer than {most} characters", f"— длиннее {most} знаков")
    if not field.choice:
        return READERS[field.kind](text)
    if option := field.choice.find(text):
        return option
    if field.open:
        return " ".join(text.split())
    russian = [field.choice.label(option)("ru") for option in field.choice.options]
    options = Text(f"write one of {', '.join(field.choice.options)}", f"допустимо: {', '.join(russian)}")
    fix = did_you_mean(text, [*russian, *field.choice.options]) or options
    raise PoverkaError(join("; ", [refuse(text, "is not an option", "— нет такого варианта").message, fix]))
