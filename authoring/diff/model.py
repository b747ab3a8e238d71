"""A change between two editions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Generic, Literal, NamedTuple, TypeVar

from poverka.common.text import Text, same
from poverka.engine.model.clauses import Clause

Kind = Literal["tightened", "loosened", "changed", "added", "removed"]
NO_TEXT = same("")
Key = TypeVar("Key")
Part = TypeVar("Part")


class Change(NamedTuple):
    """One line of `diff`. `changed` is a change in neither direction, in both, or in one that could not be proved."""

    kind: Kind
    subject: Literal["check", "conversion", "input", "option", "unit", "interval"]
    name: str
    title: Text
    old: Text
    new: Text
    where: Text = NO_TEXT  # the rows or options that it concerns; nothing for all
    clause: Clause | None = None
    scope: str = ""


class Shift(NamedTuple):
    """A change, before it is known of what."""

    kind: Kind
    old: Text
    new: Text
    where: Text = NO_TEXT
    is_minor: bool = False  # worth a line only if the check has no other change


class Pair(NamedTuple, Generic[Part]):
    """What two editions have under one name."""

    before: Part | None
    after: Part | None
    latest: Part

    def presence(self, text: Text) -> Shift:
        """Say that a part which only one edition has was added or removed."""
        return Shift("added", NO_TEXT, text) if self.after else Shift("removed", text, NO_TEXT)


def paired(old: Mapping[Key, Part], new: Mapping[Key, Part]) -> Iterator[tuple[Key, Pair[Part]]]:
    for key in {**new, **old}:
        yield key, Pair(old.get(key), new.get(key), new[key] if key in new else old[key])
