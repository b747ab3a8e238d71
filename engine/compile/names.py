"""What each name in a rule file refers to. It works on a file with errors too, as far as its names resolve."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.engine.compile.declarations import Declarations
from poverka.engine.model.schema import Group, Member
from poverka.grammar import syntax
from poverka.grammar.source import Span
from poverka.grammar.syntax import HOLDERS, Heading, Statement

Definition = Member | Statement | Heading


class Placed(NamedTuple):
    statement: Statement
    holder: Group  # the group that it is declared in, or the list that its `for each` runs over

    @property
    def scope(self) -> Group:
        return self.holder if self.holder.is_scope else self.holder.scope

    @property
    def member(self) -> Member | None:
        declares = self.statement.kind in ("input", *HOLDERS)
        return self.holder.members.get(self.statement.name) if declares else None


class Reference(NamedTuple):
    span: Span
    target: Definition
    reads: bool = True  # not so after `like` and `usually`, which take only a dimension


def place_of(definition: Definition) -> Span:
    if isinstance(definition, Heading):
        return definition.span._replace(end=definition.span.start + len(definition.name))
    return (definition.statement if isinstance(definition, Member) else definition).place


def placed(statements: Sequence[Statement], holder: Group) -> Iterator[Placed]:
    for statement in statements:
        yield Placed(statement, holder)
        inner = holder.at(statement.name) if statement.kind in ("each", *HOLDERS) else None
        yield from placed(statement.children, inner if isinstance(inner, Group) else holder)


def headings(table: Statement) -> list[Heading]:
    return [heading for line in table.inside("heading") for heading in line.headings]


def visible(declared: Declarations, scope: Group, path: str) -> Member | Statement | None:
    """The value or the input that a path names, in this scope or in one around it."""
    found = (declared.values[group].get(path) or group.at(path) for group in scope.lineage())
    return next(filter(None, found), None)


def references(declared: Declarations) -> Iterator[Reference]:
    for one in placed(declared.top, declared.inputs):
        yield from _of_statement(declared, one)


def _of_statement(declared: Declarations, one: Placed) -> Iterator[Reference]:
    statement = one.statement
    if statement.kind == "see" and statement.name in declared.errata:
        yield Reference(statement.place, declared.errata[statement.name].statement)
    if statement.kind == "each" and (items := one.scope.at(statement.name)):
        yield Reference(statement.place, items)
    sealed = statement.kind in ("function", "row")  # these see no input
    names = _Names(declared, None if sealed else one.scope, statement.names if statement.kind == "function" else ())
    yield from names.within(statement.formula)
    for cell in statement.cells:
        for value in cell.values:
            yield from names.within(value)
        if cell.erratum and cell.erratum.path in declared.errata:
            yield Reference(cell.erratum.span, declared.errata[cell.erratum.path].statement)
    if statement.type:
        if (choice := statement.type.choice) and choice.path in declared.choices:
            yield Reference(choice.span, declared.choices[choice.path].statement)
        yield from (found._replace(reads=False) for found in names.within(statement.type.like))
    for modifier in statement.modifiers:
        if modifier.name != "signal":
            yield from (found._replace(reads=modifier.name != "usually") for found in names.within(modifier.argument))


class _Names(NamedTuple):
    """Resolves in the order that the checker does."""

    declared: Declarations
    scope: Group | None
    parameters: tuple[str, ...]

    def within(self, formula: syntax.Syntax | None) -> Iterator[Reference]:
        inner = self
        parts = list(formula.parts()) if formula else []
        match formula:
            case syntax.Name():
                yield from self._name(formula)
            case syntax.Lookup():
                parts = list(formula.keys)
                yield from self._table(formula.table.span, formula.table.path, formula.span, formula.column)
            case syntax.Call():
                parts = list(formula.arguments)
                found = self.declared.functions.get(formula.function.path) or self._visible(formula.function)
                if isinstance(found, Statement) and found.kind != "let":
                    yield Reference(formula.function.span, found)
            case syntax.Gather() if isinstance(items := self._visible(formula.list), Group) and items.is_scope:
                yield Reference(formula.list.span, items)
                inner, parts = _Names(self.declared, items, ()), [part for part in parts if part is not formula.list]
        for part in parts:
            yield from inner.within(part)

    def _visible(self, name: syntax.Name) -> Member | Statement | None:
        return visible(self.declared, self.scope, name.path) if self.scope else None

    def _name(self, name: syntax.Name) -> Iterator[Reference]:
        choices = self.declared.choices
        if name.path in self.parameters:
            return
        if found := self._visible(name):
            yield Reference(name.span, found)
        elif options := [choice.options[name.path] for choice in choices.values() if name.path in choice.options]:
            yield from (Reference(name.span, option) for option in options)
        elif name.path in choices:
            yield Reference(name.span, choices[name.path].statement)
        else:
            table, _, column = name.path.partition(".")
            yield from self._table(name.span._replace(end=name.span.start + len(table)), table, name.span, column)

    def _table(self, span: Span, name: str, whole: Span, column: str | None) -> Iterator[Reference]:
        if table := self.declared.table_statements.get(name):
            yield Reference(span, table)
            for heading in headings(table):
                if heading.name == column:
                    yield Reference(whole._replace(start=whole.end - len(heading.name)), heading)
