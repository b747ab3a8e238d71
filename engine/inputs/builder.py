"""Builds a record, item by item, from what the validators read."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Protocol

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Problem, Unusable, where_is
from poverka.common.text import Text, join
from poverka.engine.model.record import Entry, Item, Record, too_large
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Gap, Unknown
from poverka.units.exact import Rational

if TYPE_CHECKING:
    from poverka.engine.compile.method import Method

FILE_KEYS = frozenset(case(word) for word in ("file", "файл") for case in (str.lower, str.upper, str.title))


class FileReader(Protocol):
    def fill(self, member: Field | Group, data: dict[Any, Any], path: str, problems: list[Problem]) -> object:
        """Give the plain data that stands for a mapping with `file:`, and add to `problems` what goes wrong."""


class RecordBuilder:
    """The record so far. `item` is the one that is being read: the record's top, or an item of a list."""

    def __init__(self, method: Method, file: str, problems: Iterable[Problem], files: FileReader | None) -> None:
        self.method = method
        self.item = Item(method.inputs)
        self.items = [self.item]
        self.record = Record(file, self.item, list(problems))
        self.mappings: dict[Group, dict[Any, object]] = {}  # the latest of each group, to find a key's place in
        self._files = files
        self._outer_items: list[Item] = []
        self._refuse_many_problems()

    def keep(self, field: Field, entry: Entry) -> None:
        self.item.entries[field.path] = entry
        self.item.values[field.path] = entry.value
        if field.series and len(entry.value) > self.record.longest_series:
            self.record.longest_series = len(entry.value)

    def spoil(self, member: Field | Group) -> Unusable:
        """Mark a field, or all of a group, as recorded but unusable. The checks that need it will be missing."""
        paths = [inner.path for inner in member.walk()] if isinstance(member, Group) else []
        if member is not self.item.group:
            paths.append(member.path)
        unusable = Unknown(Gap("unusable", self.path_of(member)))
        for path in paths:
            self.item.entries.pop(path, None)
            self.item.values[path] = unusable
        return Unusable()

    def spoil_list(self, group: Group) -> Unusable:
        """Let one unusable item stand for a list that cannot be read."""
        self.item.lists.pop(group.path, None)
        self.begin_item(group)
        self.spoil(group)
        self.end_item()
        return Unusable()

    def begin_item(self, group: Group, *, recorded: bool = True) -> None:
        if len(self.items) >= limits.RECORD_ITEMS:
            raise too_large(self.record.file)
        outer = self.item
        if recorded:
            outer.recorded.add(group.path)
        siblings = outer.lists.setdefault(group.path, [])
        self.item = Item(group, f"{outer.name(group.path)}[{len(siblings)}]")
        siblings.append(self.item)
        self.items.append(self.item)
        self._outer_items.append(outer)

    def end_item(self) -> None:
        """Give the item the lists that it lacks, and go back to the item around it."""
        for group in self.method.lists[self.item.group]:
            items = self.item.lists.setdefault(group.path, [])
            if not items and not group.optional:
                # One blank item stands for a list that is due, so that its checks are missing rather than absent.
                self.begin_item(group, recorded=False)
                self.end_item()
            self.record.longest_list = max(self.record.longest_list, len(items))
        if self._outer_items:
            self.item = self._outer_items.pop()

    def end_group(self, group: Group) -> None:
        """Note that something of a group was recorded."""
        self.item.recorded.add(group.path)
        if group.kind == "columns":
            self._count_rows(group)

    def _count_rows(self, table: Group) -> None:
        entries, values = self.item.entries, self.item.values
        columns = {name: entries[column.path] for name, column in table.members.items() if column.path in entries}
        if not columns:
            if any(column.path in values for column in table.members.values()):
                self.spoil(table)
            return
        first = next(iter(columns.values()))
        if any(len(entry.value) != len(first.value) for entry in columns.values()):
            counts = ", ".join(f"{name}: {len(entry.value)}" for name, entry in columns.items())
            message = Text(f"the table is ragged ({counts})", f"столбцы таблицы разной длины ({counts})")
            self.report(message, self.path_of(table), first.written)
            self.spoil(table)
            return
        values[table.path] = Rational(len(first.value))
        entries[table.path] = Entry(first.written, values[table.path])

    def with_files_read(self, member: Field | Group, data: dict[Any, Any]) -> object:
        """Replace a mapping that names a file by the data in that file."""
        if self._files is None or FILE_KEYS.isdisjoint(data):
            return data
        filled = self._files.fill(member, data, self.path_of(member), self.record.problems)
        self._refuse_many_problems()
        return filled

    def path_of(self, member: Field | Group, key: str = "") -> str:
        """Name a member of the present item, or a key inside it, as problems do: `detectors[0].baseline.noise`."""
        path = self.item.path if member is self.item.group else self.item.name(member.path)
        return f"{path}.{key}".lstrip(".") if key else path

    def key_of(self, member: Field | Group) -> object:
        """Find the key that a member was written under, for its place."""
        if not member.parent:
            return None
        keys = self.mappings.get(member.parent, ())
        return next((key for key in keys if member.parent.find(str(key)) is member), None)

    def report(self, message: Text, path: str, *near: object) -> Unusable:
        """Add a problem, at the first of `near` that has a place."""
        places = (thing if isinstance(thing, Location) else where_is(thing) for thing in near)
        where = next(filter(None, places), Location(self.record.file))
        self.record.problems.append(Problem(where, path, message))
        self._refuse_many_problems()
        return Unusable()

    def _refuse_many_problems(self) -> None:
        most = limits.RECORD_PROBLEMS
        if len(self.record.problems) > most:
            first = self.record.problems[0]
            many = Text(
                f"more than {most} problems, of which one is here", f"ошибок больше {most}, и одна из них здесь"
            )
            raise PoverkaError(join(": ", [many, first.field, first.message]), first.where)
