"""Changes one field of a record, named by its dotted path."""

from __future__ import annotations

import re
from typing import Any

from poverka.authoring.testing.cases import mistake, one_of
from poverka.common.data import Written, is_blank
from poverka.common.text import Text
from poverka.engine.inputs.tables import read_table, split_heading
from poverka.engine.model.schema import Field, Group

ABSENT = "absent"
_STEP = re.compile(r"(.*?)(?:\[([0-9]{1,6})\])?", re.DOTALL)

Step = tuple[Field | Group, int | None]


def resolve(top: Group, path: Written) -> list[Step]:
    """A path may leave out the list that it lies in, if only one list has such a field."""
    parts = [match.groups() for part in path.split(".") if (match := _STEP.fullmatch(part))]
    steps: list[Step] = []
    if not top.find(parts[0][0]):
        owners = [group for group in top.lists() if group.find(parts[0][0])]
        if not owners:
            one_of(parts[0][0], [name for group in (top, *top.lists()) for name in group.members], path)
        if len(owners) > 1:
            options = ", ".join(f"`{group.path}.{path}`" for group in owners)
            raise mistake(path, f"write one of {options}", f"уточните: {options}")
        parts = [*((name, None) for name in owners[0].path.split(".")), *parts]
    for name, index in parts:
        holder = steps[-1][0] if steps else top
        members = holder.members if isinstance(holder, Group) else {}
        member = (holder.find(name) if isinstance(holder, Group) else None) or members[one_of(name, members, path)]
        if index and not (isinstance(member, Group) and member.is_scope):
            raise mistake(path, f"`{name}` is not a list", f"`{name}` — не список")
        steps.append((member, int(index) if index else None))
    return steps


def override(top: Group, data: Any, path: Written, value: Any) -> Any:
    """A changed copy, which shares with `data` whatever is off the path."""
    return _changed(top, data, resolve(top, path), path, None if value == ABSENT or is_blank(value) else value)


def _changed(group: Group, data: Any, steps: list[Step], path: Written, value: Any) -> dict[str, Any]:
    (member, index), *rest = steps
    fields = _as_fields(group, data)
    spelt = [key for key in fields if group.find(split_heading(key)[0] if group.kind == "columns" else key) is member]
    old = next(iter([fields.pop(key) for key in spelt]), None)
    if isinstance(member, Group) and member.is_scope and (rest or index is not None):
        items = list(old) if isinstance(old, list) else [old] if old else []
        position = _position(member, len(items), index, path)
        item = (
            _changed(member, items[position] if position < len(items) else None, rest, path, value) if rest else value
        )
        items[position : position + 1] = [] if item is None else [item]
        value = items
    elif isinstance(member, Group) and rest:
        value = _changed(member, old, rest, path, value)
    if value:
        fields[member.name] = value
    return fields


def _as_fields(group: Group, data: Any) -> dict[str, Any]:
    if isinstance(data, str) and not is_blank(data):
        if group.kind == "columns":
            return dict(read_table(data, group))
        if group.kind == "checklist":
            return {field.name: data for field in group.fields()}
    return dict(data) if isinstance(data, dict) else {}


def _position(group: Group, length: int, index: int | None, path: Written) -> int:
    """The index after the last adds an item."""
    if length > 1 if index is None else index > length:
        fix = Text(f"name one as `{group.name}[0]`, counting from 0", f"укажите номер с нуля: `{group.name}[0]`")
        raise mistake(path, f"`{group.name}` has {length} item(s)", f"элементов в `{group.name}`: {length}", fix)
    return index or 0
