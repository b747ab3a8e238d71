"""Validates plain data against a method's inputs, in one pass."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from pydantic import TypeAdapter

from poverka.common.data import Problem
from poverka.engine.inputs.builder import FileReader, RecordBuilder
from poverka.engine.inputs.commas import refuse_doubtful_commas
from poverka.engine.inputs.models import record_model
from poverka.engine.model.record import Record

if TYPE_CHECKING:
    from poverka.engine.compile.method import Method

# Two threads may each derive a method's model. Either will do, since a model never changes once it is here.
_MODELS: WeakKeyDictionary[Method, TypeAdapter[object]] = WeakKeyDictionary()


def validate(
    method: Method, data: object, file: str = "", problems: Iterable[Problem] = (), files: FileReader | None = None
) -> Record:
    """Turn plain data into a record. A value that cannot be read becomes a problem, and the rest go on.

    `problems` are those that the reader of the file has found already. `files` reads what the record names by `file:`.
    Raises `PoverkaError` for a record with too many items or problems.
    """
    model = _MODELS.get(method)
    if model is None:
        model = _MODELS[method] = record_model(method.inputs, method.units)
    builder = RecordBuilder(method, file, problems, files)
    model.validate_python(data, context=builder)
    refuse_doubtful_commas(builder)
    return builder.record
