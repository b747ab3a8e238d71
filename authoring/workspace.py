"""Loads one rule file among its neighbours, so that what is wrong with another file does not stop it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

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
    """In memory only: the cache on disk would get an entry for every keystroke."""
    return parse(Source(path, text))


def identity(file: RuleFile) -> tuple[str, str, str]:
    """What a file says it is: its kind, its name, and an amendment's number."""
    if notice := amendment_head(file):
        return "amendment", notice.names[0], notice.name
    found = head(file)
    return (found.kind, found.name, "") if found else ("", "", "")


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
        """Nearest first."""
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
        kind, name, number = own = identity(file)
        found = {own: file}
        for other in self.neighbours(file):
            its_kind, its_name, its_number = identity(other)
            earlier = number.isdecimal() and its_number.isdecimal() and int(its_number[:9]) < int(number[:9])
            amended = kind == "amendment" and its_name == name and (its_kind == "method" or earlier)
            if its_kind == "library" or amended:
                found.setdefault((its_kind, its_name, its_number), other)
        return list(found.values())

    def catalog(self, file: RuleFile) -> Catalog:
        """Raises `RuleError` for a file with no head, and for an amendment of a method that is nowhere."""
        return Catalog(parsed=[one for one in self.needed(file) if identity(one)[0]])


def find_method(reference: str, rules: Iterable[Path]) -> Method:
    """By id, `id@edition` or designation; or the method, library or edition that a rule file makes."""
    if not reference.lower().endswith(SUFFIX):
        return Catalog(rules).method(reference)
    workspace = Workspace(rule_paths(rules))
    file = workspace.read(Path(reference))
    return workspace.catalog(file).load(file)
