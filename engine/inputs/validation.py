"""Validates plain data against a method's inputs."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from poverka.common import limits
from poverka.common.data import PoverkaError, Problem, Unusable, where_is
from poverka.common.text import Text
from poverka.engine.inputs.models import PREFIX
from poverka.engine.inputs.shape import STATED, WHOLE, Shaper
from poverka.engine.inputs.stated import read_claims
from poverka.engine.model.record import Entry, Item, Record, too_large
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Gap, Unknown
from poverka.units.exact import Rational
from poverka.units.numbers import may_be_thousands

if TYPE_CHECKING:
    from poverka.engine.model.method import Method

_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)


def validate(method: Method, data: Any, file: str = "", problems: list[Problem] | None = None) -> Record:
    """`problems` are those that the reader of the file has found already."""
    problems = list(problems or ())
    shaper = Shaper(problems, file)
    shaped = shaper.group(method.inputs, data, "")
    model = shaped if isinstance(shaped, Unusable) else method.model.model_validate(shaped)
    collector = _Collector(method, shaper, file)
    top = collector.item(method.inputs, model, "")
    collector.refuse_doubtful_commas()
    return Record(file, top, problems, collector.longest_series, collector.longest_list)


class _Collector:
    """Flattens the models into items, and reports the values that could not be read."""

    def __init__(self, method: Method, shaper: Shaper, file: str) -> None:
        self.longest_series = self.longest_list = 1
        self._items = 0
        self._file = file
        self._method = method
        self._shaper = shaper
        self._quantities: list[tuple[Item, str, Entry]] = []

    def item(self, group: Group, model: Any, path: str) -> Item:
        self._items += 1
        if self._items > limits.RECORD_ITEMS:
            raise too_large(self._file)
        item = Item(group, path)
        self._fill(item, group, model)
        for inner in self._method.lists[group]:
            if inner.path not in item.lists:
                # One blank item stands for a list that is due, so that its checks are missing rather than absent.
                item.lists[inner.path] = (
                    [] if inner.optional else [self.item(inner, None, item.name(inner.path) + "[0]")]
                )
        return item

    def _fill(self, item: Item, group: Group, model: Any) -> None:
        if model is None:
            return
        if isinstance(model, Unusable):
            self._spoil(item, group)
            return
        for attribute, value in vars(model).items():
            if value is None:
                continue
            name = attribute[len(PREFIX) :]
            member = group.whole if name == WHOLE else group.members.get(name)
            if member is None:
                path = item.name(STATED if group.is_scope else f"{group.path}.{STATED}")
                item.claims += read_claims(group, value, path, self._method, self._shaper)
            elif isinstance(member, Field):
                self._keep(item, member.path, value)
            elif member.is_scope:
                item.recorded.add(member.path)
                models = [value] if isinstance(value, Unusable) else value
                self.longest_list = max(self.longest_list, len(models))
                path = item.name(member.path)
                item.lists[member.path] = [self.item(member, one, f"{path}[{n}]") for n, one in enumerate(models)]
            else:
                item.recorded.add(member.path)
                self._fill(item, member, value)
        if group.kind == "columns":
            self._count_rows(item, group)

    def _keep(self, item: Item, path: str, value: Entry | PoverkaError | Unusable) -> None:
        if isinstance(value, Entry):
            item.entries[path] = value
            item.values[path] = value.value
            if type(value.value) is tuple and len(value.value) > self.longest_series:
                self.longest_series = len(value.value)
            if value.numbers:
                self._quantities.append((item, path, value))
            return
        if isinstance(value, PoverkaError):
            self._shaper.report(value.message, item.name(path), value.where)
        item.entries.pop(path, None)
        item.values[path] = Unknown(Gap("unusable", item.name(path)))

    def _spoil(self, item: Item, group: Group) -> None:
        unusable = Unknown(Gap("unusable", item.path if group.is_scope else item.name(group.path)))
        item.values.update((member.path, unusable) for member in group.walk())
        if not group.is_scope:
            item.values[group.path] = unusable
        for member in group.walk():
            item.entries.pop(member.path, None)

    def _count_rows(self, item: Item, group: Group) -> None:
        columns = {name: item.entries[f.path] for name, f in group.members.items() if f.path in item.entries}
        lengths = {name: len(entry.value) for name, entry in columns.items()}
        first = next((entry.written for entry in columns.values()), None)
        if len(set(lengths.values())) > 1:
            counts = ", ".join(f"{name}: {length}" for name, length in lengths.items())
            message = Text(f"the table is ragged ({counts})", f"столбцы таблицы разной длины ({counts})")
            self._shaper.report(message, item.name(group.path), where_is(first))
            self._spoil(item, group)
        elif lengths:
            rows = Rational(max(lengths.values()))
            item.entries[group.path], item.values[group.path] = Entry(first, rows), rows
        elif any(member.path in item.values for member in group.members.values()):
            self._spoil(item, group)

    def refuse_doubtful_commas(self) -> None:
        """`1,234` is doubtful among decimal points: in its own series, or alone in a record that has no other comma."""
        texts = [";".join(entry.numbers) for _, _, entry in self._quantities]
        everything = ";".join(texts)
        if "," not in everything or "." not in everything:
            return
        record_has_points = not _has_decimal_comma(everything)
        for (item, path, entry), text in zip(self._quantities, texts, strict=True):
            among_points = "." in text or (record_has_points and not _CYRILLIC.search(entry.unit_text))
            doubtful = next(filter(may_be_thousands, entry.numbers), None) if among_points else None
            if doubtful and not _has_decimal_comma(text):
                small, large = doubtful.replace(",", "."), doubtful.replace(",", "")
                message = Text(
                    f"`{doubtful}` stands among decimal points, so it may be thousands; write {small} or {large}",
                    f"`{doubtful}` среди чисел с точкой может означать тысячи; напишите {small} или {large}",
                )
                cell = (
                    entry.written[entry.numbers.index(doubtful)] if isinstance(entry.written, list) else entry.written
                )
                self._keep(item, path, PoverkaError(message, where_is(cell)))


def _has_decimal_comma(numbers: str) -> bool:
    return any(n.count(",") == 1 and "." not in n and not may_be_thousands(n) for n in numbers.split(";"))
