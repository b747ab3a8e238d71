"""Changes one field of a record, named by its dotted path."""

from __future__ import annotations

import re
from typing import NamedTuple

from poverka.authoring.testing.cases import Override
from poverka.authoring.testing.written import error_at, one_of
from poverka.common.data import Data, Written, is_blank
from poverka.common.text import Text
from poverka.engine.inputs.tables import split_heading
from poverka.engine.inputs.typed_table import read_table
from poverka.engine.model.schema import Field, Group

ABSENT = "absent"
_STEP = re.compile(r"(.*?)(?:\[([0-9]{1,6})\])?", re.DOTALL)


class Step(NamedTuple):
    member: Field | Group
    position: int | None  # in a list


def resolve(top: Group, path: Written) -> list[Step]:
    """Follow a dotted path through the inputs. It may leave out its list, if only one list has such a field."""
    parts = [match.groups() for part in path.split(".") if (match := _STEP.fullmatch(part))]
    first_name = parts[0][0]
    if not top.find(first_name):
        parts = [*((name, None) for name in _list_with(top, first_name, path).path.split(".")), *parts]
    steps = []
    member: Field | Group = top
    for name, index in parts:
        members = member.members if isinstance(member, Group) else {}
        found = member.find(name) if isinstance(member, Group) else None
        member = found or members[one_of(name, members, path)]
        if index and not (isinstance(member, Group) and member.is_scope):
            raise error_at(path, f"`{name}` is not a list", f"`{name}` — не список")
        steps.append(Step(member, int(index) if index else None))
    return steps


def _list_with(top: Group, name: str, path: Written) -> Group:
    owners = [group for group in top.lists() if group.find(name)]
    if not owners:
        one_of(name, [known for group in (top, *top.lists()) for known in group.members], path)
    if len(owners) > 1:
        options = ", ".join(f"`{group.path}.{path}`" for group in owners)
        raise error_at(path, f"write one of {options}", f"уточните: {options}")
    return owners[0]


def overridden(top: Group, data: Data, override: Override) -> Data:
    """Make a changed copy, which shares with `data` whatever is off the path."""
    path, value = override
    return _changed(top, data, resolve(top, path), path, None if value == ABSENT or is_blank(value) else value)


def _changed(group: Group, data: Data, steps: list[Step], path: Written, value: Data) -> dict[str, Data]:
    (member, index), *rest = steps
    fields = _as_fields(group, data)
    spelt = [key for key in fields if group.find(split_heading(key)[0] if group.kind == "columns" else key) is member]
    old = next(iter([fields.pop(key) for key in spelt]), None)
    if isinstance(member, Group) and member.is_scope and (rest or index is not None):
        items: list[Data] = list(old) if isinstance(old, list) else [old] * bool(old)
        position = _position(member, len(items), index, path)
        if rest:
            value = _changed(member, items[position] if position < len(items) else None, rest, path, value)
        items[position : position + 1] = [] if value is None else [value]
        value = items
    elif isinstance(member, Group) and rest:
        value = _changed(member, old, rest, path, value)
    if value:
        fields[member.name] = value
    return fields


def _as_fields(group: Group, data: Data) -> dict[str, Data]:
    if isinstance(data, str) and not is_blank(data):
        if group.kind == "columns":
            return dict(read_table(data, group))
        if group.kind == "checklist":
            return {field.name: data for field in group.fields()}
    return dict(data) if isinstance(data, dict) else {}


def _position(group: Group, length: int, index: int | None, path: Written) -> int:
    """Tell which item of a list is meant. The index after the last adds one."""
    is_ambiguous = index is None and length > 1
    if is_ambiguous or (index or 0) > length:
        fix = Text(f"name one as `{group.name}[0]`, counting from 0", f"укажите номер с нуля: `{group.name}[0]`")
        raise error_at(path, f"`{group.name}` has {length} item(s)", f"элементов в `{group.name}`: {length}", fix)
    return index or 0
