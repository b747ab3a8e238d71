"""The two editions to compare, and the records whose verdicts differ under them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from poverka.archive.walk import walk
from poverka.authoring.workspace import Workspace
from poverka.checker import Checker, read_content, read_data
from poverka.common.data import Location, PoverkaError, Problem
from poverka.common.text import Text
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import SUFFIX, Catalog, rule_paths
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.inputs.header import named_method


class Side(NamedTuple):
    method: Method
    catalog: Catalog


def sides(old: str, new: str, rules: Sequence[Path] = ()) -> tuple[Side, Side]:
    """A rule file or `id@edition`. An amendment's method may be beside it, on the other side, or in `rules`."""
    files = {name: Path(name) for name in (old, new) if name.lower().endswith(SUFFIX)}
    workspace = Workspace([*files.values(), *rule_paths(rules)])

    def side(name: str) -> Side:
        if name not in files:
            catalog = Catalog(rules)
            return Side(catalog.method(name), catalog)
        file = workspace.read(files[name])
        catalog = workspace.catalog(file)
        if (method := catalog.load(file)).statement.kind != "method":
            message = Text("this is a library; compare methods", "это библиотека; сравнивать можно методики")
            raise PoverkaError(message, Location(name))
        return Side(method, catalog)

    return side(old), side(new)


class Trial(NamedTuple):
    """One record under both editions."""

    old: Result
    new: Result

    @property
    def flipped(self) -> bool:
        return self.old.verdict != self.new.verdict

    def causes(self) -> list[tuple[Check | None, Check | None]]:
        """The checks that weigh against the record under one edition, and do not in the same way under the other."""
        old, new = ({(check.scope, check.id): check for check in result.checks} for result in self)
        pairs = ((old.get(key), new.get(key)) for key in new | old)
        return [pair for pair in pairs if _weight(pair[0]) != _weight(pair[1])]

    def problems(self) -> list[Problem]:
        """Those that only one edition finds, such as a field that the other does not know."""
        old, new = self.old.problems, self.new.problems
        return [problem for problem in (*old, *new) if (problem in old) != (problem in new)]


def _weight(check: Check | None) -> tuple[str, str] | None:
    if check and check.level != "advice" and check.status in ("fail", "missing"):
        return check.level, check.status
    return None


def _trial(checker: Checker, both: tuple[Side, Side], file: str) -> Trial | None:
    """Checks a record of either method under both, whatever its date says and whichever edition it names."""
    data, problems = read_data(read_content(file), file)
    if not any(_is_named(side, named_method(data)) for side in both):
        return None
    return Trial(*(checker.check_data(data, file, problems, Path(file).parent, side.method) for side in both))


def _is_named(side: Side, reference: str) -> bool:
    with suppress(PoverkaError):
        return side.catalog.id_of(reference) == side.method.id
    return False


def retry(
    both: tuple[Side, Side], paths: Iterable[Path], allow_files: Iterable[Path] = ()
) -> Iterator[Trial | Problem | None]:
    """For each record under `paths`: its trial, why it cannot be read, or None if it is of another method."""
    checker = Checker(allow_files=allow_files)
    for found in walk(paths):
        if found.passed_over:
            continue
        try:
            if found.error:
                raise found.error
            yield _trial(checker, both, str(found.path))
        except PoverkaError as error:
            yield error.problem(fallback=Location(found.path))
