"""Brings a record's data into the shape of its inputs: own names for keys, and tables as columns."""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Any

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Problem, Unusable, where_is
from poverka.common.text import Text, did_you_mean, fold, join, shorten
from poverka.engine.inputs.tables import read_table, split_heading, with_unit
from poverka.engine.model.schema import Field, Group

STATED = "stated"
WHOLE = "*"  # the key of a checklist's one-word answer
STATED_SPELLINGS = {fold(word) for word in (STATED, "указано", "в протоколе")}
_BLANK = ("", "-", "—", "–")
_FIELDS = Text("named fields are expected here", "здесь ожидаются поля с именами")


def as_text(data: Any) -> str | None:
    """Programs may pass numbers, dates and booleans; files give text only."""
    if isinstance(data, str):
        return data
    return str(data) if isinstance(data, int | float | Decimal | date) else None


def is_blank(data: Any) -> bool:
    return data is None or (isinstance(data, str) and data.strip() in _BLANK)


class Shaper:
    """What cannot be shaped is reported, and left as `Unusable`."""

    def __init__(self, problems: list[Problem], file: str) -> None:
        self._problems = problems
        self._file = file
        self._refuse_many()

    def report(self, message: Text, path: str, *near: object) -> Unusable:
        places = (place if isinstance(place, Location) else where_is(place) for place in near)
        self._problems.append(Problem(next(filter(None, places), Location(self._file)), path, message))
        self._refuse_many()
        return Unusable()

    def _refuse_many(self) -> None:
        if len(self._problems) > (most := limits.RECORD_PROBLEMS):
            first = self._problems[0]
            many = Text(
                f"more than {most} problems, of which one is here", f"ошибок больше {most}, и одна из них здесь"
            )
            raise PoverkaError(join(": ", [many, first.field, first.message]), first.where)

    def group(self, group: Group, data: Any, path: str, key: object = None) -> Any:
        if isinstance(data, Unusable):
            return data
        if group.kind == "columns" and isinstance(data, str):
            try:
                data = read_table(data, group)
            except PoverkaError as error:
                return self.report(error.message, path, error.where, data)
        elif group.kind == "checklist" and (answer := as_text(data)):
            return {WHOLE: answer}
        if not isinstance(data, dict):
            return self.report(_FIELDS, path, data, key)
        shaped: dict[str, Any] = {}
        members = group.members
        for written, value in data.items():
            member = members.get(written)
            if type(member) is Field and isinstance(value, str) and written not in shaped:  # nearly every key
                if value.strip() not in _BLANK:
                    shaped[member.name] = value
                continue
            if is_blank(value):
                continue
            if member is None and written != STATED:
                member, value = self._find(group, written, value)
            name = (
                member.name
                if member
                else STATED
                if written == STATED or fold(str(written)) in STATED_SPELLINGS
                else None
            )
            inner = f"{path}.{name or shorten(str(written))}".lstrip(".")
            if name is None:
                self._unknown(group, written, inner)
            elif name in shaped:
                shaped[name] = self.report(Text("this field is given twice", "это поле задано дважды"), inner, written)
            elif member is None:
                shaped[name] = value
            elif isinstance(member, Field):
                shaped[name] = value if isinstance(value, str) else self._leaf(member, value, inner, written)
            elif member.is_scope:
                shaped[name] = self._list(member, value, inner, written)
            else:
                shaped[name] = self.group(member, value, inner, written)
        return shaped if all(shaped.values()) else {name: value for name, value in shaped.items() if value}

    def _find(self, group: Group, written: object, value: Any) -> tuple[Field | Group | None, Any]:
        """A column's key may carry its unit, as a header does."""
        name, unit = split_heading(str(written)) if group.kind == "columns" else (str(written), "")
        if unit and isinstance(value, str):
            value = with_unit(value.strip(), unit, where_is(value))
        elif unit and isinstance(value, list):
            value = [with_unit(text, unit, where_is(text)) if (text := as_text(cell)) else cell for cell in value]
        return group.find(name), value

    def _unknown(self, group: Group, written: object, path: str) -> None:
        if group.kind == "columns":  # a table may hold more than the method uses
            return
        known = ", ".join(group.members)
        spellings = [one for member in group.members.values() for one in (*member.title, *member.statement.also)]
        fix = did_you_mean(str(written), [*spellings, *group.members, STATED]) or Text(
            f"known here: {known}", f"здесь бывают: {known}"
        )
        self.report(join("; ", [Text("unknown field", "неизвестное поле"), fix]), path, written)

    def _list(self, group: Group, data: Any, path: str, key: object) -> Any:
        if isinstance(data, Unusable):
            return data
        items = [data] if isinstance(data, dict) else data
        if not isinstance(items, list):
            return self.report(Text("a list is expected here", "здесь ожидается список"), path, data, key)
        if len(items) > limits.LIST_ITEMS:
            most = limits.LIST_ITEMS
            return self.report(
                Text(f"a list holds at most {most} items", f"в списке не более {most} элементов"), path, key
            )
        return [
            {} if item is None else self.group(group, item, f"{path}[{index}]", key) for index, item in enumerate(items)
        ]

    def _leaf(self, field: Field, data: Any, path: str, key: object) -> Any:
        if isinstance(data, Unusable):
            return data
        if field.series and isinstance(data, list | tuple):
            texts = [cell if isinstance(cell, str) else as_text(cell) for cell in data]
            if None not in texts:
                return texts
            if any(isinstance(cell, Unusable) for cell in data):
                return Unusable()
        expected = Text("a series is expected here", "здесь ожидается ряд значений") if field.series else None
        one = Text("one value is expected here", "здесь ожидается одно значение")
        return as_text(data) or self.report(expected or one, path, key, data)
