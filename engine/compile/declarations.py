"""Collects what the rule files declare, by name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from poverka.common.text import Text, same
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.compile.placement import well_placed
from poverka.engine.model.clauses import Clause, Condition, Erratum, Rule
from poverka.engine.model.schema import Group
from poverka.engine.model.types import Choice
from poverka.engine.nodes.tables import Table
from poverka.grammar.source import Diagnostic, RuleError, Span, error_at, give_up_if_many
from poverka.grammar.syntax import CHECKS, HOLDERS, RuleFile, Statement
from poverka.units.system import UnitSystem


class Enclosing(NamedTuple):
    """A statement around the one that is being declared, with the scope that it gives to what is inside it."""

    statement: Statement
    scope: Group


class Declarations:
    """Everything that a method's files name. `files` are the libraries first and the method last."""

    def __init__(self, files: list[RuleFile]) -> None:
        self.errors: list[Diagnostic] = [error for file in files for error in file.errors]
        self.top = [statement for file in files for statement in well_placed(file.statements, "", self.errors)]
        self.broken = _broken_names(files)  # a mention of one is not reported as unknown as well
        self.units = UnitSystem()
        self.inputs = Group(Statement(Span(files[-1].source, 0, 0), "group"), None)
        self.choices: dict[str, Choice] = {}
        self.options: set[str] = set()
        self.table_statements: dict[str, Statement] = {}
        self.tables: dict[str, Table] = {}
        self.functions: dict[str, Statement] = {}
        self.values: dict[Group, dict[str, Statement]] = defaultdict(dict)  # each scope's `let` and `convert`
        self.clauses: list[Clause] = []
        self.rules: list[Rule] = []
        self.errata: dict[str, Erratum] = {}
        self.covers: list[Statement] = []  # the conditions of the newest amendment
        self._citations: list[Statement] = []

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Note an error of the block and go on, so that one run reports them all."""
        try:
            yield
        except RuleError as error:
            self.errors += error.diagnostics
            give_up_if_many(self.errors)

    def at_top(self, *kinds: str) -> list[Statement]:
        return [statement for statement in self.top if statement.kind in kinds]

    def inside(self, statement: Statement) -> list[Statement]:
        """Give the children that may stand in a statement, and report the others."""
        children = well_placed(statement.children, statement.kind, self.errors)
        if statement.kind not in ("clause", "each", *HOLDERS):
            for child in children:
                well_placed(child.children, "leaf", self.errors)
        return children

    def add_choice(self, statement: Statement) -> None:
        """Declare a choice, or add options to one of a library."""
        choice = self.choices.setdefault(statement.name, Choice(statement))
        for option in self.inside(statement):
            with self.reporting():
                for spelling in (option.name, *option.also):
                    if taken := choice.find(spelling):
                        raise defined_twice(spelling, option.place, choice.options[taken].place)
                choice.add(option)
                self.options.add(option.name)

    def add_body(self, statements: list[Statement], scope: Group, around: list[Enclosing]) -> None:
        """Declare clauses, and all that may stand in them. `around` is outermost first."""
        for statement in statements:
            with self.reporting():
                inner = self._list(statement, scope) if statement.kind == "each" else scope
                self._add(statement, inner, around)
                children = well_placed(statement.children, statement.kind, self.errors)
                self.add_body(children, inner, [*around, Enclosing(statement, inner)])

    def _add(self, statement: Statement, scope: Group, around: list[Enclosing]) -> None:
        match statement.kind:
            case "clause":
                self.clauses.append(Clause(statement, statement.name, statement.title or same("")))
            case "let" | "convert":
                if member := scope.members.get(statement.name):
                    raise defined_twice(statement.name, statement.place, member.statement.place)
                _define(self.values[scope], statement)
            case "table":
                _define(self.table_statements, statement)
            case "function":
                _define(self.functions, statement)
            case "erratum":
                self._add_erratum(statement, around)
            case "see":
                self._citations.append(statement)
            case kind if kind in CHECKS:
                self._add_check(statement, scope, around)

    def _list(self, statement: Statement, scope: Group) -> Group:
        items = scope.at(statement.name)
        if isinstance(items, Group) and items.is_scope:
            return items
        self.broken.update(inner.name for inner in statement.descendants())
        lists = [inner.path for inner in scope.lists()]
        raise unknown_name(statement.place, Text("list", "неизвестный список"), statement.name, lists)

    def _clause(self, statement: Statement, around: list[Enclosing]) -> Clause:
        """Find the innermost clause that a statement stands in."""
        for outer, _ in reversed(around):
            if outer.kind == "clause":
                return next(clause for clause in reversed(self.clauses) if clause.statement is outer)
        name = statement.name
        message = Text(f"`{name}` belongs to no clause", f"`{name}` не относится ни к одному пункту")
        fix = Text("indent it under a `clause`", "поместите его с отступом под `clause`")
        raise error_at(statement.place, message, fix)

    def _add_erratum(self, statement: Statement, around: list[Enclosing]) -> None:
        if before := self.errata.get(statement.name):
            raise defined_twice(statement.name, statement.place, before.statement.place)
        clause = self._clause(statement, around)
        self.errata[statement.name] = Erratum(statement.name, statement.title or same(""), clause, statement)

    def _add_check(self, statement: Statement, scope: Group, around: list[Enclosing]) -> None:
        for rule in self.rules:
            if rule.scope is scope and rule.id == statement.name:
                raise defined_twice(statement.name, statement.place, rule.statement.place)
        if not statement.formula and not statement.inside("needs", "broken"):
            fix = Text("add `:` and a condition", "добавьте `:` и условие")
            raise error_at(statement.place, Text("this check tests nothing", "эта проверка ничего не проверяет"), fix)
        conditions = [
            Condition(condition, owner.scope)
            for owner in (*around, Enclosing(statement, scope))
            for condition in owner.statement.inside("when", "unless", "needs")
        ]
        innermost_first = [outer.statement for outer in reversed(around)]
        clause = self._clause(statement, around)
        self.rules.append(Rule(statement, scope, clause, conditions, innermost_first, self.errata))
        scope.check_ids.append(statement.name)

    def check_citations(self) -> None:
        """Report each `see` that names no erratum."""
        fields = (field for scope in self.inputs.scopes() for field in scope.fields())
        citations = self._citations + [see for field in fields for see in field.statement.inside("see")]
        cited = [(see.name, see.place) for see in citations]
        for table in self.table_statements.values():
            cells = (cell for row in table.children for cell in row.cells)
            cited += [(cell.erratum.path, cell.erratum.span) for cell in cells if cell.erratum]
        fix = Text("declare it with `erratum` in its clause", "объявите его через `erratum` в своём пункте")
        for name, span in cited:
            if name not in self.errata and name not in self.broken:
                with self.reporting():
                    raise unknown_name(span, Text("erratum", "неизвестное исправление"), name, self.errata, fix)


def _define(names: dict[str, Statement], statement: Statement) -> None:
    if statement.name in names:
        raise defined_twice(statement.name, statement.place, names[statement.name].place)
    names[statement.name] = statement


def _broken_names(files: list[RuleFile]) -> set[str]:
    """Collect the names that the statements which could not be read may have defined."""
    tops = (top for file in files for top in file.statements)
    broken = (one for top in tops for one in (top, *top.descendants()) if one.kind == "broken")
    return {inner.name for one in broken for inner in (one, *one.descendants())}
