"""Tells which input a record's key means."""

from typing import Any

from poverka.common.data import GIVEN_TWICE, as_text, is_blank, where_is
from poverka.common.text import Text, did_you_mean, fold, join, shorten
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.inputs.tables import split_heading, with_unit
from poverka.engine.model.schema import STATED, Group

STATED_SPELLINGS = {fold(word) for word in (STATED, "указано", "в протоколе")}


def by_own_names(group: Group, data: dict[Any, object], builder: RecordBuilder) -> dict[str, object]:
    """Give the filled-in fields under the names that the rule file declares, and report the keys that have none."""
    builder.mappings[group] = data
    named: dict[str, object] = {}
    for key, value in data.items():
        if is_blank(value):
            continue
        name = key
        if key not in group.members and key != STATED:
            name, value = _respelled(group, str(key), value)
        if name is None:
            _report_unknown(group, key, builder)
        elif name in named:
            named[name] = builder.report(GIVEN_TWICE, builder.path_of(group, name), key)
        else:
            named[name] = value
    return named


def _respelled(group: Group, key: str, value: object) -> tuple[str | None, object]:
    """Find the name for a title, an alias or another letter case. A column's key may give its cells their unit."""
    name, unit = split_heading(key) if group.kind == "columns" else (key, "")
    if unit and isinstance(value, str):
        value = with_unit(value.strip(), unit, where_is(value))
    elif unit and isinstance(value, list):
        value = [with_unit(text, unit, where_is(text)) if (text := as_text(cell)) else cell for cell in value]
    if member := group.find(name):
        return member.name, value
    return STATED if fold(key) in STATED_SPELLINGS else None, value


def _report_unknown(group: Group, key: object, builder: RecordBuilder) -> None:
    if group.kind == "columns":  # a table may hold more than the method uses
        return
    spellings = [one for member in group.members.values() for one in (*member.title, *member.statement.also)]
    fix = did_you_mean(str(key), [*spellings, *group.members, STATED])
    if not fix:
        known = ", ".join(group.members)
        fix = Text(f"known here: {known}", f"здесь бывают: {known}")
    message = join("; ", [Text("unknown field", "неизвестное поле"), fix])
    builder.report(message, builder.path_of(group, shorten(str(key))), key)
