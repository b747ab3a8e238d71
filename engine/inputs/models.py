"""Derives pydantic models from a rule file's inputs.

pydantic walks the data in the order of the declarations, and holds it to their shape. Each validator puts what it has
read, or why it could not, into the `RecordBuilder` that is its context: one bad value must not cost the others.
A validator gives None where nothing was recorded.
"""

from __future__ import annotations

from functools import partial
from typing import Annotated, Any

import pydantic
from pydantic import PlainValidator, TypeAdapter, ValidationError, ValidationInfo, WrapValidator, with_config
from pydantic import ValidatorFunctionWrapHandler as Handler
from typing_extensions import TypedDict  # pydantic refuses that of Python 3.11

from poverka.common import limits
from poverka.common.data import PoverkaError, Unusable, as_text
from poverka.common.text import Text
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.inputs.fields import Reader, reader_of, written_value
from poverka.engine.inputs.keys import by_own_names
from poverka.engine.inputs.stated import read_claims
from poverka.engine.inputs.typed_table import read_table
from poverka.engine.model.schema import STATED, Field, Group
from poverka.units.system import UnitSystem

_CONFIG = pydantic.ConfigDict(strict=True)
_WRONG_SHAPES = {  # by the type of pydantic's error
    "dict_type": Text("named fields are expected here", "здесь ожидаются поля с именами"),
    "list_type": Text("a list is expected here", "здесь ожидается список"),
    "too_long": Text(
        f"a list holds at most {limits.LIST_ITEMS} items", f"в списке не более {limits.LIST_ITEMS} элементов"
    ),
}


def record_model(inputs: Group, units: UnitSystem) -> TypeAdapter[object]:
    """Derive the model of a whole record. It is validated with a `RecordBuilder` as the context."""
    record: Any = Annotated[_model(inputs, units), WrapValidator(partial(_record, inputs))]
    return TypeAdapter(record)


def _model(group: Group, units: UnitSystem) -> Any:
    """Derive the model of one group. A dictionary takes any name, where a class's attribute could not be `copy`."""
    types = {STATED: Annotated[Any, PlainValidator(partial(_stated, group))]}
    types |= {name: _type_of(member, units) for name, member in group.members.items()}
    return with_config(_CONFIG)(TypedDict(group.name or "record", types, total=False))  # type: ignore[operator]


def _type_of(member: Field | Group, units: UnitSystem) -> Any:
    if isinstance(member, Field):
        return Annotated[Any, PlainValidator(partial(_field, member, reader_of(member, units)))]
    model = _model(member, units)
    if member.is_scope:
        item: Any = Annotated[model, WrapValidator(partial(_item, member))]
        items: Any = Annotated[list[item], pydantic.Field(strict=True, max_length=limits.LIST_ITEMS)]
        return Annotated[items, WrapValidator(partial(_list, member))]
    if member.kind == "checklist" and member.whole:
        return Annotated[
            model, WrapValidator(partial(_checklist, member, member.whole, reader_of(member.whole, units)))
        ]
    return Annotated[model, WrapValidator(partial(_group, member))]


def _record(inputs: Group, data: object, validate: Handler, info: ValidationInfo[RecordBuilder]) -> object:
    model = _members(inputs, data, validate, info.context)
    info.context.end_item()
    return model


def _list(group: Group, data: object, validate: Handler, info: ValidationInfo[RecordBuilder]) -> object:
    builder = info.context
    if isinstance(data, Unusable):
        return builder.spoil_list(group)
    try:
        return validate([data] if isinstance(data, dict) else data) or None
    except ValidationError as error:
        builder.report(_wrong_shape(error), builder.path_of(group), data, builder.key_of(group))
        return builder.spoil_list(group)


def _item(group: Group, data: object, validate: Handler, info: ValidationInfo[RecordBuilder]) -> object:
    builder = info.context
    builder.begin_item(group)
    model = _members(group, {} if data is None else data, validate, builder)
    builder.end_item()
    return model


def _group(group: Group, data: object, validate: Handler, info: ValidationInfo[RecordBuilder]) -> object:
    builder = info.context
    if isinstance(data, dict):
        data = builder.with_files_read(group, data)
    elif group.kind == "columns" and isinstance(data, str):
        data = _typed_table(group, data, builder)
    model = _members(group, data, validate, builder)
    if model is not None:
        builder.end_group(group)
    return model


def _checklist(
    group: Group, whole: Field, read: Reader, data: object, validate: Handler, info: ValidationInfo[RecordBuilder]
) -> object:
    """Take one answer for the whole list, or one for each of its items."""
    if not as_text(data):
        return _group(group, data, validate, info)
    info.context.end_group(group)
    return _field(whole, read, data, info)


def _typed_table(group: Group, text: str, builder: RecordBuilder) -> object:
    try:
        return read_table(text, group)
    except PoverkaError as error:
        return builder.report(error.message, builder.path_of(group), error.where, text)


def _members(group: Group, data: object, validate: Handler, builder: RecordBuilder) -> object:
    if isinstance(data, Unusable):
        return builder.spoil(group)
    try:
        model = validate(by_own_names(group, data, builder) if isinstance(data, dict) else data)
    except ValidationError as error:
        builder.report(_wrong_shape(error), builder.path_of(group), data, builder.key_of(group))
        return builder.spoil(group)
    return model if any(model.values()) else None


def _wrong_shape(error: ValidationError) -> Text:
    return _WRONG_SHAPES[error.errors()[0]["type"]]


def _field(field: Field, read: Reader, data: object, info: ValidationInfo[RecordBuilder]) -> object:
    builder = info.context
    written = data if isinstance(data, str) else written_value(field, data, builder)
    if isinstance(written, Unusable):
        return builder.spoil(field)
    if not written:
        return None
    try:
        entry = read(written)
    except PoverkaError as error:
        builder.report(error.message, builder.path_of(field), error.where, written)
        return builder.spoil(field)
    builder.keep(field, entry)
    return entry


def _stated(group: Group, data: object, info: ValidationInfo[RecordBuilder]) -> object:
    if not data:
        return None
    info.context.item.claims += read_claims(group, data, info.context)
    return data
