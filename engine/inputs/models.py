"""Derives pydantic models from a rule file's inputs.

pydantic walks the data in the order of the declarations, and holds it to their shape. Each validator puts what it has
read, or why it could not, into the `RecordBuilder` that is its context: one bad value must not cost the others.
A validator gives None where nothing was recorded.
"""

from __future__ import annotations

from functools import partial
from typing import Annotated, Any

import pydantic
from pydantic import PlainValidator, TypeAdapter, ValidationError, ValidationInfo, WrapValidator
from pydantic import ValidatorFunctionWrapHandler as Handler

from poverka.common import limits
from poverka.common.data import PoverkaError, Unusable, as_text
from poverka.common.text import Text
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.inputs.fields import read_field, written_value
from poverka.engine.inputs.keys import by_own_names
from poverka.engine.inputs.stated import read_claims
from poverka.engine.inputs.typed_table import read_table
from poverka.engine.model.schema import STATED, Field, Group

_CONFIG = pydantic.ConfigDict(strict=True, extra="forbid", defer_build=True)
_WRONG_SHAPES = {  # by the type of pydantic's error
    "model_type": Text("named fields are expected here", "здесь ожидаются поля с именами"),
    "list_type": Text("a list is expected here", "здесь ожидается список"),
    "too_long": Text(
        f"a list holds at most {limits.LIST_ITEMS} items", f"в списке не более {limits.LIST_ITEMS} элементов"
    ),
}


def record_model(inputs: Group) -> TypeAdapter[object]:
    """Derive the model of a whole record. It is validated with a `RecordBuilder` as the context."""
    record: Any = Annotated[_model(inputs), WrapValidator(partial(_record, inputs))]
    return TypeAdapter(record)


def _model(group: Group) -> Any:
    types = {STATED: Annotated[Any, PlainValidator(partial(_stated, group))]}
    types |= {name: _type_of(member) for name, member in group.members.items()}
    # A rule file may call an input `copy` or `json`, which a model's attribute must not be.
    fields: dict[str, Any] = {f"in_{name}": (type_, pydantic.Field(None, alias=name)) for name, type_ in types.items()}
    return pydantic.create_model(group.name or "record", __config__=_CONFIG, **fields)


def _type_of(member: Field | Group) -> Any:
    if isinstance(member, Field):
        return Annotated[Any, PlainValidator(partial(_field, member))]
    if not member.is_scope:
        return Annotated[_model(member), WrapValidator(partial(_group, member))]
    item: Any = Annotated[_model(member), WrapValidator(partial(_item, member))]
    return Annotated[list[item], pydantic.Field(max_length=limits.LIST_ITEMS), WrapValidator(partial(_list, member))]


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

    if group.kind == "checklist" and group.whole and as_text(data):
        model = _field(group.whole, data, info)
    else:
        model = _members(group, data, validate, builder)
    if model is not None:
        builder.end_group(group)
    return model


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
    return model if any(vars(model).values()) else None


def _wrong_shape(error: ValidationError) -> Text:
    return _WRONG_SHAPES[error.errors()[0]["type"]]


def _field(field: Field, data: object, info: ValidationInfo[RecordBuilder]) -> object:
    builder = info.context
    if isinstance(data, dict):
        data = builder.with_files_read(field, data)
    written = data if isinstance(data, str) else written_value(field, data, builder)
    if isinstance(written, Unusable):
        return builder.spoil(field)
    if not written:
        return None
    try:
        entry = read_field(field, written, builder.method.units)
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
