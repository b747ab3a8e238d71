"""Reads `stated`: the values, limits and conclusion that a protocol printed."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from poverka.common.data import PoverkaError, Unusable, Written
from poverka.common.text import Text, did_you_mean, fold, join
from poverka.engine.inputs.quantities import readings_of
from poverka.engine.inputs.shape import Shaper, as_text
from poverka.engine.inputs.words import read_verdict
from poverka.engine.model.record import VERDICT, Claim, Entry
from poverka.engine.model.schema import STATISTICS, Field, Group
from poverka.engine.model.values import Range
from poverka.units.numbers import read_number, split_quantity
from poverka.units.system import UnitSystem

if TYPE_CHECKING:
    from poverka.engine.model.method import Method

_PARTS = {
    fold(word): part
    for part, words in {"value": "value значение", "limit": "limit норма предел"}.items()
    for word in words.split()
}
_BOUND = re.compile(
    r"(?:(?P<most><=?|≤|не\s+более|not\s+more\s+than)|(?P<least>>=?|≥|не\s+менее|not\s+less\s+than))\s*(.*)", re.I
)
_BOUND_WORDS = {
    "≤": r"<=|≤|⩽|не\s*(?:более|больше|выше|превышает)|not?\s+more\s+than|at\s+most",
    "≥": r">=|≥|⩾|не\s*(?:менее|меньше|ниже)|not?\s+less\s+than|at\s+least",
    "<": r"<|менее|меньше|ниже|less\s+than|below|under",
    ">": r">|более|больше|выше|свыше|more\s+than|above|over",
}
_EMPTY_CELLS = ("", "-", "–", "—")
_BETWEEN = re.compile(r"(?:от\s+|from\s+)?(.+?)\s*(?:\.{2,3}|…|÷|–|\sдо\s|\sto\s|(?<=[0-9])-(?=[0-9]))\s*(.+)", re.I)
_UNEQUAL = re.compile(r"([^(]+?) ?\(\+([^;/]+)[;/] ?[-−–]([^)]+)\) ?(.*)")
_TOLERANCE = re.compile(r"(.*?)\s*(?:±|\+/?-)\s*(.+)")


def claim_keys(group: Group) -> list[str]:
    """Check ids, the statistics of the table here, the inputs of an inner group, and at the top the verdict."""
    columns = [column.name for column in group.table.fields() if column.kind == "number"] if group.table else []
    keys = [f"{statistic}_{column}" for statistic in STATISTICS for column in columns]
    keys += (group if group.is_scope else group.scope).check_ids
    keys += [name for name, member in group.members.items() if isinstance(member, Field) and member.kind == "number"]
    return keys if group.parent else [*keys, VERDICT]


def read_claims(group: Group, data: Any, path: str, method: Method, shaper: Shaper) -> list[Claim]:
    if not isinstance(data, dict):
        if not isinstance(data, Unusable):
            shaper.report(
                Text("the printed results are expected here, by name", "здесь ожидаются результаты по именам"),
                path,
                data,
            )
        return []
    keys = claim_keys(group)
    keys += [name for name, value in method.declared.values[group].items() if value.kind == "let"]
    claims: dict[str, Claim] = {}
    for written, value in data.items():
        key = str(written) if written in keys else _respelled(str(written), keys, group, method)
        try:
            if key is None:
                unknown = Text("no check or statistic has this name", "нет проверки или статистики с таким именем")
                raise PoverkaError(join("; ", [unknown, did_you_mean(str(written), keys)]))
            if key in claims:
                raise PoverkaError(Text("this field is given twice", "это поле задано дважды"))
            if value not in (None, "", {}) and not isinstance(value, Unusable):
                claims[key] = _claim(group, key, value, method.units)
        except PoverkaError as error:
            shaper.report(error.message, f"{path}.{written}", written, value)
    return list(claims.values())


def _respelled(written: str, keys: list[str], group: Group, method: Method) -> str | None:
    """In another letter case, or by the title of one requirement."""
    name, scope = (
        fold(VERDICT if fold(written) == fold("заключение") else written),
        group if group.is_scope else group.scope,
    )
    rules = (rule for rule in method.rules if rule.scope is scope and rule.level == "requirement")
    titled = {rule.id for rule in rules if name in map(fold, rule.title)}
    return next((key for key in keys if fold(key) == name), titled.pop() if len(titled) == 1 else None)


def _claim(group: Group, key: str, data: Any, units: UnitSystem) -> Claim:
    given = data if isinstance(data, dict) else {"value": data}
    usable = {name: part for name, part in given.items() if part not in (None, "") and not isinstance(part, Unusable)}
    parts = {_PARTS.get(fold(str(name))): _as_one_text(part) for name, part in usable.items()}
    if None in parts or None in parts.values() or len(parts) < len(usable):
        raise PoverkaError(
            Text("give a quantity, or `value` and `limit`", "укажите величину либо поля `value` и `limit`")
        )
    value, limit = parts.get("value"), parts.get("limit")
    if key == VERDICT and not group.parent:
        return Claim(group, key, Entry(value, read_verdict(value)) if value else None, None)
    claim = Claim(group, key, None, _limit(limit, units) if limit else None)
    if not value:
        return claim
    if ";" in value.strip().rstrip(";"):
        rows = _rows(value, units)
        return claim._replace(value=Entry(value, rows), rows=rows) if any(rows) else claim
    for bound, words in _BOUND_WORDS.items():
        if match := re.match(rf"\s*(?:{words})\s*", value, re.I):
            return claim._replace(value=replace(_value(value[match.end() :], units), written=value), bound=bound)
    return claim._replace(value=_value(value, units))


def _as_one_text(data: Any) -> str | None:
    """A list of figures reads as a series does."""
    if not isinstance(data, list):
        return as_text(data)
    texts = ["-" if item is None else as_text(item) for item in data]
    if not texts or None in texts:
        return None
    return _placed("; ".join(map(str, texts)), texts[0])


def _placed(text: str, like: str | None) -> str:
    return Written(text, like.where) if isinstance(like, Written) else text


def _rows(series: str, units: UnitSystem) -> tuple[Entry | None, ...]:
    """One figure a row. The unit at the end serves those that have none."""
    cells = [cell.strip() for cell in series.strip().rstrip(";").split(";")]
    sign, _, last_unit = cells[-1].partition(" ")
    if sign in _EMPTY_CELLS:
        cells[-1] = sign
    else:
        last_unit = split_quantity(cells[-1])[1]
    rows: list[Entry | None] = []
    for cell in cells:
        if cell in _EMPTY_CELLS:
            rows.append(None)
        else:
            whole = cell if split_quantity(cell)[1] else f"{cell} {last_unit}".rstrip()
            rows.append(_value(_placed(whole, series), units))
    return tuple(rows)


def _value(written: str, units: UnitSystem) -> Entry:
    """The value stays in the unit that it was printed in, since only the check can tell which reading that has."""
    number, spelling = split_quantity(written)
    readings = readings_of(number, spelling, units)
    return Entry(written, read_number(number), [number], spelling, readings[0], readings)


def _limit(written: str, units: UnitSystem) -> Entry:
    """A lone figure, which may stand for either end, is held as a range's centre."""
    text = re.sub(r"^\((.*)\)", r"\1", " ".join(written[:200].split()))
    if bound := _BOUND.fullmatch(text):
        parts = [_value(bound[3], units)]
        limit = Range(None, parts[0].value) if bound["most"] else Range(parts[0].value, None)
    elif match := _UNEQUAL.fullmatch(text):
        parts = [_value(f"{figure} {match[4]}", units) for figure in match.groups()[:3]]
        limit = Range(parts[0].value - parts[2].value, parts[0].value + parts[1].value)
    elif match := _TOLERANCE.fullmatch(text):
        parts = [_value(part, units) for part in match.groups() if part]
        centre, size = parts[0].value if match[1] else 0, parts[-1].value
        if parts[0].unit.dimension and parts[-1].unit.is_share:  # 220 В ± 10 %
            size = abs(centre) * size * parts.pop().unit.factor
        limit = Range(centre - size, centre + size)
    elif (match := _BETWEEN.fullmatch(text)) and not re.search(r"[·*×xх]\s*10$|[eE]$", match[1]):
        parts = [_value(part, units) for part in match.groups()]
        limit = Range(parts[0].value, parts[1].value)
    else:
        parts = [_value(text, units)]
        limit = Range(None, None, centre=parts[0].value)
    last = parts[-1]
    if parts[0].unit_text and parts[0].unit != last.unit:
        raise PoverkaError(
            Text("write both figures of a limit in one unit", "запишите оба числа нормы в одной единице")
        )
    return Entry(written, limit, [part.numbers[0] for part in parts], last.unit_text, last.unit, last.readings)
