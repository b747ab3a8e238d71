"""Loads one rule file among its neighbours, so that what is wrong with another file does not stop it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from poverka.common.data import PoverkaError
from poverka.common.files import real_path
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import SUFFIX, Catalog, head, read_source, rule_paths
from poverka.engine.editions.notices import amendment_head
from poverka.grammar.parser import parse
from poverka.grammar.source import Source
from poverka.grammar.syntax import RuleFile


@lru_cache(maxsize=64)
def parsed(path: str, text: str) -> RuleFile:
    """Parse a text, with a cache in memory only: the one on disk would get an entry for every keystroke."""
    return parse(Source(path, text))


class Identity(NamedTuple):
    """What a file says it is. All is empty for a file with no head."""

    kind: str = ""
    name: str = ""
    number: str = ""  # of an amendment

    def builds_on(self, other: Identity) -> bool:
        """Tell whether an amendment needs another file: its method, or an earlier amendment."""
        if self.kind != "amendment" or other.name != self.name:
            return False
        are_numbered = self.number.isdecimal() and other.number.isdecimal()
        return other.kind == "method" or (are_numbered and int(other.number[:9]) < int(self.number[:9]))


def identity(file: RuleFile) -> Identity:
    if notice := amendment_head(file):
        return Identity("amendment", notice.names[0], notice.name)
    found = head(file)
    return Identity(found.kind, found.name) if found else Identity()


class Workspace:
    """A file's libraries, method and earlier amendments are looked for in its folder, in `others`, then in poverka."""

    def __init__(self, others: Iterable[Path] = (), unsaved: Mapping[Path, str] | None = None) -> None:
        self._others = {real_path(path): path for path in others}
        self._unsaved = {real_path(path): text for path, text in (unsaved or {}).items()}
        self._files: dict[Path, RuleFile] = {}

    def read(self, path: Path) -> RuleFile:
        real = real_path(path)
        if real not in self._files:
            text = self._unsaved[real] if real in self._unsaved else read_source(path).text
            self._files[real] = parsed(str(self._others.get(real, path)), text)
        return self._files[real]

    def neighbours(self, file: RuleFile) -> Iterator[RuleFile]:
        """Give the other files that can be read, nearest first."""
        own = Path(file.source.path)
        unsaved = [path for path in self._unsaved if path.parent == own.parent.resolve()]
        paths = [*sorted(own.parent.glob(f"*{SUFFIX}")), *unsaved, *self._others.values()]
        seen = {real_path(own)}
        for path in paths:
            if real_path(path) not in seen:
                seen.add(real_path(path))
                with suppress(PoverkaError):
                    yield self.read(path)

    def needed(self, file: RuleFile) -> list[RuleFile]:
        own = identity(file)
        found = {own: file}
        for neighbour in self.neighbours(file):
            other = identity(neighbour)
            if other.kind == "library" or own.builds_on(other):
                found.setdefault(other, neighbour)
        return list(found.values())

    def catalog(self, file: RuleFile) -> Catalog:
        """Make a catalogue of what a file needs. Raises `RuleError` for an amendment of a method that is nowhere."""
        return Catalog(parsed=[one for one in self.needed(file) if identity(one).kind])


def find_method(reference: str, rules: Iterable[Path]) -> Method:
    """Load a method by id, `id@edition` or designation; or whatever a rule file makes."""
    if not reference.lower().endswith(SUFFIX):
        return Catalog(rules).method(reference)
    workspace = Workspace(rule_paths(rules))
    file = workspace.read(Path(reference))
    return workspace.catalog(file).load(file)
