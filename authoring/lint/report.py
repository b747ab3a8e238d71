"""Lints many files, and puts what is found into JSON and into a closing line."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from poverka.authoring.lint.linter import lint, twins
from poverka.authoring.lint.warning import Lint
from poverka.authoring.workspace import Workspace
from poverka.common.data import PoverkaError
from poverka.common.text import Language, Text
from poverka.grammar.source import Diagnostic, Span

Found = Diagnostic | PoverkaError  # the latter for a file that cannot be read at all


def lint_files(paths: list[Path], others: Iterable[Path] = ()) -> Iterator[Found]:
    """Lint each file. An error in a library is given once, however many of the files use it."""
    workspace = Workspace([*paths, *others])
    files, seen = [], set()
    for path in paths:
        try:
            files.append(workspace.read(path))
            for found in lint(workspace, files[-1]).diagnostics:
                key = (Path(found.span.source.path).resolve(), found.span.start, found.message)
                if key not in seen:
                    seen.add(key)
                    yield found
        except PoverkaError as error:
            yield error
    yield from twins(files)


def code_of(found: Found) -> str:
    return found.code if isinstance(found, Lint) else "error" if isinstance(found, Diagnostic) else "unreadable"


def to_json(found: Found, language: Language) -> dict[str, object]:
    kind = {"severity": "warning" if isinstance(found, Lint) else "error", "code": code_of(found)}
    if isinstance(found, PoverkaError):
        where = found.problem().where
        place = {"file": where.file, "line": where.line, "column": None}
        return {**place, **kind, "message": found.message(language), "fix": None, "related": []}
    related = [{**_place(span), "message": text and text(language)} for span, text in found.labels[1:]]
    fix = found.fix and found.fix(language)
    return {**_place(found.span), **kind, "message": found.message(language), "fix": fix, "related": related}


def _place(span: Span) -> dict[str, object]:
    return {"file": span.source.path, "line": span.line, "column": span.column}


def describe(found: Found, language: Language) -> str:
    first, newline, rest = found.describe(language).partition("\n")
    return (f"{first} [{found.code}]" if isinstance(found, Lint) else first) + newline + rest


def summary(files: int, found: list[Found]) -> Text:
    warnings = sum(isinstance(one, Lint) for one in found)
    errors = len(found) - warnings
    return Text(
        f"Files: {files}, errors: {errors}, warnings: {warnings}",
        f"Файлов: {files}, ошибок: {errors}, предупреждений: {warnings}",
    )
