"""Reads `stated`: the values, limits and conclusion that a protocol printed."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from poverka.common.data import GIVEN_TWICE, PoverkaError, Unusable, as_text, placed_like
from poverka.common.text import Text, did_you_mean, fold, join
from poverka.engine.inputs.builder import RecordBuilder
from poverka.engine.inputs.printed import read_limit, read_rows, read_value, split_bound
from poverka.engine.inputs.words import read_verdict
from poverka.engine.model.record import VERDICT, Claim, Entry
from poverka.engine.model.schema import STATED, STATISTICS, Field, Group
from poverka.units.system import UnitSystem

if TYPE_CHECKING:
    from poverka.engine.compile.method import Method

_PART_SPELLINGS = {"value": ("value", "значение"), "limit": ("limit", "норма", "предел")}
_PARTS = {fold(word): part for part, words in _PART_SPELLINGS.items() for word in words}
_NAMES_EXPECTED = Text("the printed results are expected here, by name", "здесь ожидаются результаты по именам")
_PARTS_EXPECTED = Text("give a quantity, or `value` and `limit`", "укажите величину либо поля `value` и `limit`")
_UNKNOWN_KEY = Text("no check or statistic has this name", "нет проверки или статистики с таким именем")


def read_claims(group: Group, data: object, builder: RecordBuilder) -> list[Claim]:
    """Read the `stated` of one group, and report what cannot be read."""
    if isinstance(data, Unusable):
        return []
    if not isinstance(data, dict):
        builder.report(_NAMES_EXPECTED, builder.path_of(group, STATED), data)
        return []
    claims: dict[str, Claim] = {}
    for written, value in data.items():
        try:
            key = _key(str(written), group, builder.method)
            if key in claims:
                raise PoverkaError(GIVEN_TWICE)
            if _is_given(value) and value != {}:
                claims[key] = _claim(group, key, value, builder.method.units)
        except PoverkaError as error:
            builder.report(error.message, builder.path_of(group, f"{STATED}.{written}"), written, value)
    return list(claims.values())


def claim_keys(group: Group, method: Method) -> list[str]:
    """List what `stated` may hold here: a table's statistics, check ids, inputs, the verdict and named values."""
    columns = [column.name for column in group.table.fields() if column.kind == "number"] if group.table else []
    keys = [f"{statistic}_{column}" for statistic in STATISTICS for column in columns]
    keys += (group if group.is_scope else group.scope).check_ids
    keys += [name for name, member in group.members.items() if isinstance(member, Field) and member.kind == "number"]
    if not group.parent:
        keys.append(VERDICT)
    keys += [name for name, value in method.declared.values[group].items() if value.kind == "let"]
    return keys


@lru_cache(maxsize=512)
def _key(written: str, group: Group, method: Method) -> str:
    """Find the key that is meant: as it is, in another letter case, or by the title of one requirement."""
    keys = claim_keys(group, method)
    if written in keys:
        return written
    folded = VERDICT if fold(written) == fold("заключение") else fold(written)
    for key in keys:
        if fold(key) == folded:
            return key
    scope = group if group.is_scope else group.scope
    requirements = (rule for rule in method.rules if rule.scope is scope and rule.level == "requirement")
    titled = {rule.id for rule in requirements if folded in map(fold, rule.title)}
    if len(titled) != 1:
        raise PoverkaError(join("; ", [_UNKNOWN_KEY, did_you_mean(written, keys)]))
    return titled.pop()


def _claim(group: Group, key: str, data: object, units: UnitSystem) -> Claim:
    parts = _parts(data) if isinstance(data, dict) else {"value": _as_one_text(data)}
    value = parts.get("value")
    if key == VERDICT and not group.parent:
        return Claim(group, key, Entry(value, read_verdict(value)) if value else None, None)
    limit = read_limit(parts["limit"], units) if "limit" in parts else None
    if not value:
        return Claim(group, key, None, limit)
    if ";" in value.strip().rstrip(";"):
        rows = read_rows(value, units)
        return Claim(group, key, Entry(value, rows), limit, rows=rows) if any(rows) else Claim(group, key, None, limit)
    bound, figure = split_bound(value)
    if bound:
        return Claim(group, key, replace(read_value(figure, units), written=value), limit, bound)
    return Claim(group, key, read_value(value, units), limit)


def _parts(data: dict[object, object]) -> dict[str, str]:
    """Give the texts of `value` and `limit`, however the two are spelled."""
    parts: dict[str, str] = {}
    for written, value in data.items():
        if _is_given(value):
            part = _PARTS.get(fold(str(written)))
            if part is None or part in parts:
                raise PoverkaError(_PARTS_EXPECTED)
            parts[part] = _as_one_text(value)
    return parts


def _is_given(value: object) -> bool:
    return value is not None and value != "" and not isinstance(value, Unusable)


def _as_one_text(data: object) -> str:
    """Give a figure as text, and a list of figures as the text of a series."""
    if text := as_text(data):
        return text
    cells = ["-" if cell is None else as_text(cell) for cell in data] if isinstance(data, list) else []
    if not cells or None in cells:
        raise PoverkaError(_PARTS_EXPECTED)
    return placed_like(cells[0], "; ".join(map(str, cells)))
