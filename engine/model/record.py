"""A validated record: exact values, each beside the text that it was read from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from poverka.common.data import Location, PoverkaError, Problem, Written, where_is
from poverka.common.text import Text
from poverka.engine.model.schema import Group
from poverka.units.unit import NO_UNIT, Unit

VERDICT = "verdict"  # the key of the protocol's conclusion in `stated`


@dataclass(slots=True)
class Entry:
    """One field as it was written."""

    written: Any  # the text, or the list of a series' texts
    value: Any
    numbers: Sequence[str] = ()
    unit_text: str = ""
    unit: Unit = NO_UNIT  # the reading that `value` was computed with
    readings: tuple[Unit, ...] = ()  # all that the spelling can mean
    mixed_units: Sequence[Unit] = ()  # one a number, when they differ
    misprinted: bool = False

    @property
    def text(self) -> str:
        if isinstance(self.written, str):
            return " ".join(self.written.split())
        if self.numbers and not self.mixed_units:
            return f"{'; '.join(self.numbers)} {self.unit_text}".rstrip()
        return "; ".join(self.written)

    @property
    def where(self) -> Location | None:
        return where_is(self.written)

    @property
    def origin(self) -> Text | None:
        first = self.written if isinstance(self.written, str) else self.written[0]
        return first.origin if isinstance(first, Written) else None


class Claim(NamedTuple):
    """Something that the protocol printed: an entry of `stated`."""

    group: Group
    key: str
    value: Entry | None
    limit: Entry | None  # its value is a Range
    bound: str = ""  # `<`, `≤`, `>` or `≥` where the value is printed only as a bound
    rows: tuple[Entry | None, ...] = ()  # where the value is a series: its figures, and None for an empty cell

    @property
    def is_verdict(self) -> bool:
        return self.key == VERDICT and not self.group.parent


@dataclass(slots=True, eq=False)
class Item:
    """The record's top, or one item of a list. Keys are the members' paths."""

    group: Group
    path: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)
    lists: dict[str, list[Item]] = field(default_factory=dict)
    recorded: set[str] = field(default_factory=set)  # groups and lists
    claims: list[Claim] = field(default_factory=list)

    @property
    def where(self) -> Location | None:
        return next((entry.where for entry in self.entries.values()), None)

    def name(self, path: str) -> str:
        return f"{self.path}.{path}" if self.path else path

    def text(self, path: str) -> str | None:
        """Give a field as it was written, if it was recorded and could be read."""
        entry = self.entries.get(path)
        return entry.text if entry else None

    def value(self, path: str) -> Any:
        entry = self.entries.get(path)
        return entry.value if entry else None


@dataclass(slots=True)
class Record:
    file: str
    top: Item
    problems: list[Problem]
    longest_series: int = 1
    longest_list: int = 1


def too_large(file: str) -> PoverkaError:
    message = Text(
        "the record is too large for its method to check; shorten its series and lists, or split it",
        "запись слишком велика для проверки по этой методике; сократите ряды и списки или разделите её",
    )
    return PoverkaError(message, Location(file))
