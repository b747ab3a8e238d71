"""Lists what each mention in a rule file refers to, for the editor, `lint` and `show`. Errors do not stop it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.names import Column, InScope, Names, Option
from poverka.engine.model.schema import Group, Member
from poverka.engine.model.types import Choice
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


def references(declared: Declarations) -> Iterator[Reference]:
    for one in placed(declared.top, declared.inputs):
        yield from _of_statement(declared, one)


def _of_statement(declared: Declarations, one: Placed) -> Iterator[Reference]:
    statement = one.statement
    if statement.kind == "see":
        yield from _of_erratum(declared, statement.name, statement.place)
    if statement.kind == "each" and (items := one.scope.at(statement.name)):
        yield Reference(statement.place, items)
    if statement.kind in ("function", "row"):  # these see no input
        names = Names(declared, None, statement.names)
    else:
        names = Names(declared, one.scope)
    yield from _of_formula(names, statement.formula)
    for cell in statement.cells:
        for value in cell.values:
            yield from _of_formula(names, value)
        if cell.erratum:
            yield from _of_erratum(declared, cell.erratum.path, cell.erratum.span)
    yield from _of_input(names, statement)


def _of_erratum(declared: Declarations, name: str, span: Span) -> Iterator[Reference]:
    if name in declared.errata:
        yield Reference(span, declared.errata[name].statement)


def _of_input(names: Names, statement: Statement) -> Iterator[Reference]:
    if statement.type:
        choice = statement.type.choice
        if choice and choice.path in names.declared.choices:
            yield Reference(choice.span, names.declared.choices[choice.path].statement)
        yield from (found._replace(reads=False) for found in _of_formula(names, statement.type.like))
    for modifier in statement.modifiers:
        if modifier.name != "signal":
            reads = modifier.name != "usually"
            yield from (found._replace(reads=reads) for found in _of_formula(names, modifier.argument))


def _of_formula(names: Names, formula: syntax.Syntax | None) -> Iterator[Reference]:
    parts: Iterable[syntax.Syntax | None] = formula.parts() if formula else ()
    match formula:
        case syntax.Name():
            yield from _of_name(names, formula)
        case syntax.Lookup():
            parts = formula.keys
            if table := names.declared.table_statements.get(formula.table.path):
                yield from _of_column(Column(table, formula.column or ""), formula.span)
        case syntax.Call():
            parts = formula.arguments
            if called := names.callable(formula.function.path):
                yield Reference(formula.function.span, called)
        case syntax.Gather() if items := names.items(formula.list.path):
            yield Reference(formula.list.span, items)
            parts = formula.value, formula.where
            names = Names(names.declared, items)
    for part in parts:
        yield from _of_formula(names, part)


def _of_name(names: Names, name: syntax.Name) -> Iterator[Reference]:
    match meaning := names.value(name.path):
        case InScope():
            yield Reference(name.span, meaning.target)
        case Option():
            yield from (Reference(name.span, option) for option in meaning.statements)
        case Choice():
            yield Reference(name.span, meaning.statement)
        case Column():
            yield from _of_column(meaning, name.span)


def _of_column(column: Column, whole: Span) -> Iterator[Reference]:
    """Yield the table, whose name begins `whole`, and the column, whose name ends it."""
    yield Reference(whole._replace(end=whole.start + len(column.table.name)), column.table)
    for heading in column.table.columns:
        if heading.name == column.name:
            yield Reference(whole._replace(start=whole.end - len(heading.name)), heading)
