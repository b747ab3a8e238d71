"""One open rule file, and where the names in it are defined."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from poverka.authoring.lint.linter import lint
from poverka.authoring.workspace import Workspace, identity
from poverka.common.data import PoverkaError
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.method import Method
from poverka.engine.compile.references import Definition, placed, references
from poverka.engine.editions.catalog import Catalog, head
from poverka.engine.editions.places import Place, family
from poverka.grammar.source import Span
from poverka.grammar.syntax import RuleFile, Statement, Target


class Document:
    """Answers as far as it can while the text has errors, which is most of the time in an editor."""

    def __init__(self, workspace: Workspace, file: RuleFile) -> None:
        self.file = file
        self.needed = workspace.needed(file)
        self.diagnostics, self.programs = lint(workspace, file)
        self.statements = [inner for outer in file.statements for inner in (outer, *outer.descendants())]

    @cached_property
    def amended(self) -> Method | None:
        """For an amendment, the method as it was first issued."""
        kind, name, _ = identity(self.file)
        with suppress(PoverkaError):
            others = [one for one in self.needed if identity(one).kind in ("method", "library")]
            return Catalog(parsed=others).editions(name)[0] if kind == "amendment" else None
        return None

    @property
    def declared(self) -> Declarations | None:
        return self.programs.declared if self.programs else self.amended.declared if self.amended else None

    def holds(self, span: Span, offset: int) -> bool:
        return span.source is self.file.source and span.start <= offset <= span.end

    def statement_at(self, offset: int) -> Statement | None:
        """Find the last statement that begins by this offset."""
        return next((one for one in reversed(self.statements) if one.span.start <= offset), None)

    def definitions(self, offset: int) -> list[tuple[Span, Definition]]:
        """Give the word at an offset, with each thing that it may stand for."""
        found = [(span, target) for span, target in self._links if self.holds(span, offset)]
        return [pair for pair in found if pair[0].start == max(span.start for span, _ in found)]

    @cached_property
    def _links(self) -> list[tuple[Span, Definition]]:
        links = dict.fromkeys(self._across_files())
        if declared := self.declared:
            links |= dict.fromkeys((one.span, one.target) for one in references(declared))
            linked = {span for span, _ in links}
            for one in placed(declared.top, declared.inputs):  # a definition stands for itself
                if one.statement.name_span and one.statement.place not in linked:
                    links[one.statement.place, one.member or one.statement] = None
                links |= dict.fromkeys((heading.span, heading) for heading in one.statement.headings)
        return list(links)

    def _across_files(self) -> Iterator[tuple[Span, Definition]]:
        files = [*self.needed, *(self.amended.files if self.amended else ())]
        with suppress(PoverkaError):
            files += Catalog(parsed=[one for one in self.needed if identity(one).kind == "library"]).libraries(
                self.file
            )
        heads = {found.name: found for file in reversed(files) if (found := head(file))}
        for statement in self.statements:
            if statement.kind == "use" and statement.name in heads:
                yield statement.place, heads[statement.name]
            elif statement.kind == "amendment" and statement.names[0] in heads:
                name = re.search(r"\sof\s+([\w.-]+)", statement.span.text)
                start, end = name.span(1) if name else (0, 0)
                span = Span(self.file.source, statement.span.start + start, statement.span.start + end)
                yield span, heads[statement.names[0]]
            elif statement.kind in ("replace", "add", "remove"):
                yield from self._targets(statement)

    def _targets(self, change: Statement) -> Iterator[tuple[Span, Definition]]:
        replaced = change.children if change.kind == "replace" else ()
        named = [Target(new.place, new.kind, new.name) for new in replaced if new.name]
        for target in filter(None, (change.within, change.target, *named)):
            for place in self.amendable():
                if place.is_called(family(target.kind), target.name):
                    yield target.span, place.statement
                    columns = {heading.name: heading for heading in place.statement.columns}
                    yield from ((one.span, columns[one.name]) for one in change.columns if one.name in columns)

    def amendable(self) -> list[Place]:
        if not self.amended:
            return []
        base = self.amended.files[-1]
        return list(Place(Statement(Span(base.source, 0, 0), "", children=base.statements)).inside())
