"""The record as it is being read: its data, the place of each value, and what stays in doubt."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from poverka.common.data import Data, Problem
from poverka.common.document import Excerpt, Paragraph
from poverka.common.text import Text
from poverka.engine.model.schema import Group
from poverka.records.protocols.text.lines import Line


class Item(NamedTuple):
    """The record's top, or one item of a list."""

    scope: Group
    key: Hashable = None  # tells the items of a list apart


@dataclass
class Draft:
    top: Item
    read: list[Excerpt] = field(default_factory=list)
    unread: list[Excerpt] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    _items: dict[Item, dict[str, Any]] = field(default_factory=dict)
    _doubted: set[tuple[Paragraph, int]] = field(default_factory=set)
    _doubts: set[Problem] = field(default_factory=set)
    _taken: dict[Paragraph, set[int]] = field(default_factory=dict)

    def items_of(self, scope: Group, kinds: Sequence[str] = ()) -> list[Item]:
        """Give a list's items of these kinds, or else all of them, in the order in which they were read."""
        listed = [item for item in self._items if item.scope is scope] if scope.parent else [self.top]
        return [item for item in listed if item.key in kinds] or listed

    def put(self, item: Item, path: str, value: Data) -> None:
        *groups, name = path.split(".")
        holder = self._items.setdefault(item, {})
        for group in groups:
            holder = holder.setdefault(group, {})
        holder[name] = value

    def get(self, item: Item, path: str) -> Any:
        found: Any = self._items.get(item)
        for name in path.split("."):
            found = found.get(name) if isinstance(found, dict) else None
        return found

    def forget(self, name: str) -> None:
        for data in self._items.values():
            data.pop(name, None)

    def record(self, path: str, title: Text, line: Line, text: str | None = None, item: Item | None = None) -> None:
        """Put a value that was read in `line`, and mark it there."""
        self.put(item or self.top, path, line.written(text))
        self.mark(line, title)

    def mark(self, line: Line, title: Text) -> None:
        self.read.append(line.excerpt(title))
        self.take(line)

    def take(self, line: Line) -> None:
        """Keep a text's figures from being read as anything else."""
        self._taken.setdefault(line.paragraph, set()).update(range(line.offset, line.offset + len(line.text)))

    def is_taken(self, line: Line) -> bool:
        return line.offset + len(line.text) // 2 in self._taken.get(line.paragraph, ())

    def is_doubted(self, line: Line) -> bool:
        return (line.paragraph, line.offset) in self._doubted

    def doubt(self, line: Line, message: Text) -> None:
        """Report what went unread though it may decide a check. The protocol then cannot be cleared."""
        self._doubted.add((line.paragraph, line.offset))
        problem = Problem(line.paragraph.where, "", message)
        if problem not in self._doubts:
            self._doubts.add(problem)
            self.problems.append(problem)

    @property
    def data(self) -> dict[str, Data]:
        """The record, with its keys in the order of the rule file."""
        whole = dict(self._items.get(self.top, {}))
        for scope in self.top.scope.lists():
            if items := [_in_order(self._items[item], scope) for item in self.items_of(scope)]:
                *groups, name = scope.path.split(".")
                holder = whole
                for group in groups:
                    holder = holder.setdefault(group, {})
                holder[name] = items
        return _in_order(whole, self.top.scope)


def _in_order(data: dict[str, Any], group: Group) -> dict[str, Data]:
    ordered = {name: data[name] for name in (*group.members, *data) if name in data}
    for name, member in group.members.items():
        if isinstance(member, Group) and isinstance(ordered.get(name), dict):
            ordered[name] = _in_order(ordered[name], member)
    return ordered
