"""Finds the cases that a path stands for and the rule files that they test, and runs them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from poverka.authoring.testing.cases import SUFFIX, read_cases
from poverka.authoring.testing.trials import Trial, run_cases
from poverka.authoring.workspace import identity
from poverka.checker import Checker
from poverka.common.data import Location, PoverkaError
from poverka.common.files import real_path
from poverka.common.text import Text
from poverka.engine.compile.method import Method
from poverka.engine.editions import catalog
from poverka.grammar.cache import parse_cached
from poverka.grammar.source import Span


@dataclass
class Suite:
    """The cases of one folder of rule files. It pickles as its paths, and runs again where it is unpickled."""

    folder: Path
    case_files: list[Path]
    subjects: list[Path] | None  # the rule files under test; None for those of the methods that the cases name
    other_rules: Sequence[Path]
    only: str | None = None  # the method whose files of cases to run

    def __reduce__(self) -> tuple[type[Suite], tuple[object, ...]]:
        return Suite, (self.folder, self.case_files, self.subjects, self.other_rules, self.only)

    @cached_property
    def checker(self) -> Checker:
        own = [] if self.folder.resolve() == catalog.SHIPPED.resolve() else _rule_files(self.folder)
        return Checker([*own, *self.other_rules])

    @cached_property
    def by_file(self) -> dict[Path, list[Trial]]:
        found = {}
        for path in self.case_files:
            cases = read_cases(path, self.folder)
            if not self.only or any(self.checker.method_of(case.base.data).id == self.only for case in cases):
                found[path] = run_cases(cases, self.checker)
        return found

    @cached_property
    def trials(self) -> list[Trial]:
        return [trial for trials in self.by_file.values() for trial in trials]

    @cached_property
    def editions(self) -> list[Method]:
        """Every edition under test, also those that no case reaches."""
        ids = [*(trial.method.id for trial in self.trials), *filter(None, map(_method_of, self.subjects or ()))]
        return [method for id in dict.fromkeys(ids) for method in self.checker.catalog.editions(id)]

    @cached_property
    def _tested(self) -> set[str]:
        files = [file for one in self.editions for file in (*one.files, *(notice.file for notice in one.amendments))]
        own = {real_path(path) for path in self.subjects or filter(_method_of, _rule_files(self.folder))}
        return {file.source.path for file in files if Path(file.source.path).resolve() in own}

    def tests(self, span: Span) -> bool:
        return span.source.path in self._tested


def _method_of(path: Path) -> str | None:
    """Give the id of the method that a rule file defines or amends."""
    kind, name, _ = identity(parse_cached(catalog.read_source(path)))
    return name if kind in ("method", "amendment") else None


def _rule_files(folder: Path) -> list[Path]:
    return _files(folder, catalog.SUFFIX)


def _files(folder: Path, suffix: str) -> list[Path]:
    """List files by suffix, passing over hidden folders such as a virtual environment."""
    found = folder.rglob(f"*{suffix}")
    return sorted(file for file in found if not any(part[0] == "." for part in file.relative_to(folder).parts))


def _rules_folder(cases: Path) -> Path:
    folder = cases.parent
    if folder.resolve().name != "tests" or any(folder.glob(f"*{catalog.SUFFIX}")):
        return folder
    return folder.parent if folder.name == "tests" else folder.resolve().parent


def find_suites(path: Path | None = None, other_rules: Sequence[Path] = ()) -> list[Suite]:
    """Find the suites of a folder, a rule file or a file of cases. With no path, those of the shipped rules."""
    path = path or catalog.SHIPPED
    if path.name.endswith(SUFFIX):
        return [Suite(_rules_folder(path), [path], None, other_rules)]
    if not path.is_dir():
        if path.suffix.lower() != catalog.SUFFIX:
            message = Text(
                f"this is not a folder, a {catalog.SUFFIX} file or a {SUFFIX} file",
                f"это не папка, не файл {catalog.SUFFIX} и не файл {SUFFIX}",
            )
            raise PoverkaError(message, Location(str(path)))
        beside = [*sorted(path.parent.glob(f"*{SUFFIX}")), *sorted(path.parent.glob(f"tests/*{SUFFIX}"))]
        return [Suite(path.parent, beside, [path], other_rules, _method_of(path))]
    folders: dict[Path, list[Path]] = defaultdict(list)
    for cases in _files(path, SUFFIX):
        folders[_rules_folder(cases)].append(cases)
    subjects: dict[Path, list[Path]] = defaultdict(list)
    for rules in dict.fromkeys(file for folder in (path, *folders) for file in _rule_files(folder)):
        subjects[next((folder for folder in rules.parents if folder in folders), rules.parent)].append(rules)
    return [Suite(folder, folders[folder], subjects[folder] or None, other_rules) for folder in {**folders, **subjects}]
