"""All that `poverka lint` and the language server say of a file."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from poverka.authoring.lint.missing_rows import missing_rows
from poverka.authoring.lint.rows import row_warnings
from poverka.authoring.lint.translations import untranslated
from poverka.authoring.lint.unused import unused, unused_parameters
from poverka.authoring.lint.vacuous import cannot_fail
from poverka.authoring.lint.warning import Lint, not_allowed
from poverka.authoring.workspace import Workspace, identity
from poverka.common.text import Text
from poverka.engine.compile.errors import defined_twice
from poverka.engine.compile.loading import Unsound
from poverka.engine.compile.method import Method
from poverka.engine.compile.programs import Programs
from poverka.engine.editions.catalog import Catalog, head
from poverka.grammar.source import Diagnostic, Label, RuleError
from poverka.grammar.syntax import RuleFile


class Linted(NamedTuple):
    diagnostics: list[Diagnostic]
    programs: Programs | None  # as much as could be worked out


def lint(workspace: Workspace, file: RuleFile) -> Linted:
    """Give a file's errors, also those in the files that it needs; or, when there are none, its warnings."""
    try:
        catalog = workspace.catalog(file)
        method = catalog.load(file)
        return Linted([*warnings(catalog, method, file)], method.programs)
    except RuleError as error:
        programs = error.programs if isinstance(error, Unsound) else None
        return Linted(list(dict.fromkeys([*file.errors, *error.diagnostics])), programs)


def twins(files: list[RuleFile]) -> Iterator[Diagnostic]:
    """Report two files of one folder that claim one name: each loads alone, but not with `--rules FOLDER`."""
    first: dict[object, RuleFile] = {}
    for file in files:
        kind, name, number = identity(file)
        other = first.setdefault((Path(file.source.path).parent, name, number), file)
        if kind and other is not file:
            again, before = (head(one) or one.statements[0] for one in (file, other))
            yield from defined_twice(f"amendment {number}" if number else name, again.place, before.place).diagnostics


def warnings(catalog: Catalog, method: Method, file: RuleFile) -> list[Lint]:
    found = [*_of_method(method), *untranslated(file, method.declared)]
    own = [one for one in found if one.span.source is file.source]
    # An input whose check an amendment removed is rightly kept, since records go on giving it.
    elsewhere = [one for one in found if one not in own and one.code not in ("unused", "untranslated")]
    if method.amendments:
        edition = method.amendments[-2].edition(method.first_edition) if method.amendments[1:] else method.first_edition
        known = {(one.span, one.message) for one in _of_method(catalog.method(f"{method.id}@{edition}"))}
        cause = Label(method.amendments[-1].statement.place, Text("after this amendment", "после этого изменения"))
        own += [replace(one, labels=(cause, *one.labels)) for one in elsewhere if (one.span, one.message) not in known]
    else:  # a library's table that lacks a row which this method needs
        own += [replace(one, labels=one.labels[::-1]) for one in elsewhere if one.labels[-1].span.source is file.source]
    return sorted(dict.fromkeys(not_allowed(own, file)), key=lambda one: one.span.start)


def _of_method(method: Method) -> Iterator[Lint]:
    if method.statement.kind == "method":  # what a library declares is there for others to use
        yield from unused(method.declared)
    yield from unused_parameters(method.declared)
    yield from missing_rows(method)
    yield from row_warnings(method)
    yield from cannot_fail(method)
