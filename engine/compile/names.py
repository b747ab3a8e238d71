"""What a name in a formula stands for. The compiler and the editor's cross-references both ask here."""

from collections.abc import Collection
from typing import NamedTuple

from poverka.engine.compile.declarations import Declarations
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import Choice
from poverka.grammar.syntax import Statement


class Parameter(NamedTuple):
    name: str


class InScope(NamedTuple):
    """An input, a `let` or a `convert`."""

    owner: Group  # the list in whose items it is, or the record's top
    target: Field | Group | Statement


class Answer(NamedTuple):
    yes: bool


class Option(NamedTuple):
    statements: list[Statement]  # several choices may have an option of one name


class Column(NamedTuple):
    """`table.column`. The column may be empty, or one that the table lacks."""

    table: Statement
    name: str


Meaning = Parameter | InScope | Answer | Option | Choice | Column


class Names(NamedTuple):
    """The names that one formula sees. With no `scope` it sees no input, as in a function or a table's cell."""

    declared: Declarations
    scope: Group | None
    parameters: Collection[str] = ()

    def value(self, path: str) -> Meaning | None:
        """Resolve a name that stands for a value. An earlier meaning hides a later one."""
        if path in self.parameters:
            return Parameter(path)
        if found := self.in_scope(path):
            return found
        if path in ("yes", "no"):
            return Answer(path == "yes")
        choices = self.declared.choices
        if options := [choice.options[path] for choice in choices.values() if path in choice.options]:
            return Option(options)
        if path in choices:
            return choices[path]
        name, _, column = path.partition(".")
        table = self.declared.table_statements.get(name)
        return Column(table, column) if table else None

    def in_scope(self, path: str) -> InScope | None:
        """Resolve an input or a named value, in this scope or else in one around it."""
        for owner in self._scopes():
            if target := self.declared.values[owner].get(path) or owner.at(path):
                return InScope(owner, target)
        return None

    def callable(self, name: str) -> Statement | None:
        """Resolve a name before brackets to the rule file's own `function`, or to a `convert`."""
        return self.declared.functions.get(name) or self.conversion(name)

    def conversion(self, name: str) -> Statement | None:
        found = self.in_scope(name)
        if found and isinstance(found.target, Statement) and found.target.kind == "convert":
            return found.target
        return None

    def items(self, path: str) -> Group | None:
        """Resolve the name after `for each of` to a list."""
        found = self.in_scope(path)
        if found and isinstance(found.target, Group) and found.target.is_scope:
            return found.target
        return None

    def all_in_scope(self) -> list[str]:
        names: list[str] = []
        for owner in self._scopes():
            names += self.declared.values[owner]
            names += (member.path for member in owner.walk())
        return names

    def _scopes(self) -> list[Group]:
        return self.scope.lineage() if self.scope else []
