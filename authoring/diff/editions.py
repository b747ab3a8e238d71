"""The two editions to compare, and the records whose verdicts differ under them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from poverka.archive.own_files import own_file
from poverka.archive.sifting import Skipped, is_only_a_document, sift
from poverka.archive.walk import walk
from poverka.authoring.diff.model import Pair, paired
from poverka.authoring.workspace import Workspace
from poverka.checker import Checker, PlainRecord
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
    """Load two rule files or `id@edition`s. An amendment's method may be on the other side too."""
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


class Rerun(NamedTuple):
    """One record under both editions."""

    old: Result
    new: Result

    @property
    def flipped(self) -> bool:
        return self.old.verdict != self.new.verdict

    def causes(self) -> list[Pair[Check]]:
        """Pair the checks that weigh against the record under one edition, and not alike under the other."""
        old, new = ({(check.scope, check.id): check for check in result.checks} for result in self)
        return [pair for _, pair in paired(old, new) if _weight(pair.before) != _weight(pair.after)]

    def problems(self) -> list[Problem]:
        """List the problems that only one edition finds, such as a field that the other does not know."""
        old, new = self.old.problems, self.new.problems
        return [problem for problem in (*old, *new) if (problem in old) != (problem in new)]


def _weight(check: Check | None) -> tuple[str, str] | None:
    if check and check.level != "advice" and check.status in ("fail", "missing"):
        return check.level, check.status
    return None


def _is_named(side: Side, reference: str) -> bool:
    with suppress(PoverkaError):
        return side.catalog.id_of(reference) == side.method.id
    return False


def rerun(
    both: tuple[Side, Side],
    paths: Iterable[Path],
    allow_files: Iterable[Path] = (),
    method: str | None = None,
    words: Iterable[Path] = (),
) -> Iterator[Rerun | Problem | None]:
    """Check each record under both editions, whatever its date says and whichever edition it names.

    In place of a record that cannot be read comes its problem, and of one of another method, None. As in an audit, a
    document that cannot be read counts only among documents that can.
    """
    checker = Checker(both[1].catalog, allow_files=allow_files, method=method, words=words)
    unreadable, has_protocols = [], False
    for found in walk(paths):
        for plain in [] if found.passed_over else sift(checker, found):
            if isinstance(plain, Skipped) or plain.is_blank:
                continue
            try:
                yield _under_both(checker, both, plain)
                has_protocols |= bool(plain.reading)
            except PoverkaError as error:
                problem = error.problem(fallback=Location(found.path))
                if is_only_a_document(found.path) and not found.is_named:
                    unreadable.append(problem)
                elif not own_file(Path(found.path)):
                    yield problem
    yield from unreadable if has_protocols else ()


def _under_both(checker: Checker, both: tuple[Side, Side], plain: PlainRecord) -> Rerun | None:
    if plain.error:
        raise plain.error
    if not plain.is_covered:
        return None
    reference = named_method(plain.data)
    if not any(_is_named(side, reference) for side in both):
        return None
    return Rerun(*(checker.evaluate(checker.validate(plain, side.method)) for side in both))
