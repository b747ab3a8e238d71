"""Collects what the rule files declare, by name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from poverka.common.text import Text, same
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.compile.placement import well_placed
from poverka.engine.model.clauses import Clause, Condition, Erratum, Rule
from poverka.engine.model.schema import Group
from poverka.engine.model.types import Choice
from poverka.engine.nodes.tables import Table
from poverka.grammar.source import Diagnostic, RuleError, Span, error_at, give_up_if_many
from poverka.grammar.syntax import CHECKS, RuleFile, Statement
from poverka.units.system import UnitSystem


class Declarations:
    """`files` are the libraries first and the method last."""

    def __init__(self, files: list[RuleFile]) -> None:
        self.errors: list[Diagnostic] = [error for file in files for error in file.errors]
        self.top = [statement for file in files for statement in well_placed(file.statements, "", self.errors)]
        everything = [inner for file in files for outer in file.statements for inner in (outer, *outer.descendants())]
        # What a broken statement may have defined is not reported as unknown as well.
        self.broken = {
            inner.name for outer in everything if outer.kind == "broken" for inner in (outer, *outer.descendants())
        }
        self.units = UnitSystem()
        self.inputs = Group(Statement(Span(files[-1].source, 0, 0), "group"), None)
        self.choices: dict[str, Choice] = {}
        self.options: set[str] = set()
        self.table_statements: dict[str, Statement] = {}
        self.tables: dict[str, Table] = {}
        self.functions: dict[str, Statement] = {}
        self.values: dict[Group, dict[str, Statement]] = defaultdict(dict)
        self.clauses: list[Clause] = []
        self.rules: list[Rule] = []
        self.errata: dict[str, Erratum] = {}
        self.covers: list[Statement] = []  # the conditions of the newest amendment
        self._references: list[Statement] = []

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            self.errors += error.diagnostics
            give_up_if_many(self.errors)

    def at_top(self, *kinds: str) -> list[Statement]:
        return [statement for statement in self.top if statement.kind in kinds]

    def inside(self, statement: Statement) -> list[Statement]:
        children = well_placed(statement.children, statement.kind, self.errors)
        if statement.kind not in ("clause", "each", "group", "list", "columns", "checklist"):
            for child in children:
                well_placed(child.children, "leaf", self.errors)
        return children

    def add_choice(self, statement: Statement) -> None:
        """A method may add options to a library's choice."""
        choice = self.choices.setdefault(statement.name, Choice(statement))
        for option in self.inside(statement):
            with self.reporting():
                for spelling in (option.name, *option.also):
                    if (taken := choice.find(spelling)) and (taken != option.name or option.name in choice.options):
                        raise defined_twice(spelling, option.place, choice.options[taken].place)
                choice.options[option.name] = option
                self.options.add(option.name)
                titles = {Choice.key(title): option.name for title in option.title or () if title}
                names = {Choice.key(name): option.name for name in (option.name, *option.also)}
                choice.spellings = titles | choice.spellings | names

    def add_body(self, statements: list[Statement], scope: Group, around: list[tuple[Statement, Group]]) -> None:
        for statement in statements:
            with self.reporting():
                self._add(statement, scope, around)

    def _add(self, statement: Statement, scope: Group, around: list[tuple[Statement, Group]]) -> None:
        kind = statement.kind
        if kind == "each":
            scope = self._list(statement, scope)
        elif kind == "clause":
            self.clauses.append(Clause(statement, statement.name, statement.title or same("")))
        elif kind in ("let", "convert"):
            if member := scope.members.get(statement.name):
                raise defined_twice(statement.name, statement.place, member.statement.place)
            self._define(self.values[scope], statement)
        elif kind in ("table", "function"):
            self._define(self.table_statements if kind == "table" else self.functions, statement)
        elif kind in CHECKS:
            self._add_check(statement, scope, around)
        elif kind == "erratum":
            if statement.name in self.errata:
                raise defined_twice(statement.name, statement.place, self.errata[statement.name].statement.place)
            clause = self._clause(statement, around)
            self.errata[statement.name] = Erratum(statement.name, statement.title or same(""), clause, statement)
        elif kind == "see":
            self._references.append(statement)
        self.add_body(well_placed(statement.children, kind, self.errors), scope, [*around, (statement, scope)])

    @staticmethod
    def _define(names: dict[str, Statement], statement: Statement) -> None:
        if statement.name in names:
            raise defined_twice(statement.name, statement.place, names[statement.name].place)
        names[statement.name] = statement

    def _list(self, statement: Statement, scope: Group) -> Group:
        items = scope.at(statement.name)
        if isinstance(items, Group) and items.is_scope:
            return items
        lists = [inner.path for inner in scope.lists()]
        self.broken.update(inner.name for inner in statement.descendants())
        raise unknown_name(statement.place, Text("list", "неизвестный список"), statement.name, lists)

    def _clause(self, statement: Statement, around: list[tuple[Statement, Group]]) -> Clause:
        for outer, _ in reversed(around):
            if outer.kind == "clause":
                return next(clause for clause in reversed(self.clauses) if clause.statement is outer)
        message = Text(
            f"`{statement.name}` belongs to no clause", f"`{statement.name}` не относится ни к одному пункту"
        )
        raise error_at(
            statement.place, message, Text("indent it under a `clause`", "поместите его с отступом под `clause`")
        )

    def _add_check(self, statement: Statement, scope: Group, around: list[tuple[Statement, Group]]) -> None:
        for rule in self.rules:
            if rule.scope is scope and rule.id == statement.name:
                raise defined_twice(statement.name, statement.place, rule.statement.place)
        if not statement.formula and not statement.inside("needs", "broken"):
            fix = Text("add `:` and a condition", "добавьте `:` и условие")
            raise error_at(statement.place, Text("this check tests nothing", "эта проверка ничего не проверяет"), fix)
        conditions = [
            Condition(condition, where)
            for owner, where in (*around, (statement, scope))
            for condition in owner.inside("when", "unless", "needs")
        ]
        clause = self._clause(statement, around)
        self.rules.append(
            Rule(statement, scope, clause, conditions, [outer for outer, _ in reversed(around)], self.errata)
        )
        scope.check_ids.append(statement.name)

    def check_references(self) -> None:
        cited = [(statement.name, statement.place) for statement in self._references]
        for member in (member for scope in self.inputs.scopes() for member in scope.fields()):
            cited += [(see.name, see.place) for see in member.statement.inside("see")]
        for table in self.table_statements.values():
            cells = (cell for row in table.children for cell in row.cells)
            cited += [(cell.erratum.path, cell.erratum.span) for cell in cells if cell.erratum]
        fix = Text("declare it with `erratum` in its clause", "объявите его через `erratum` в своём пункте")
        for name, span in cited:
            if name not in self.errata and name not in self.broken:
                with self.reporting():
                    raise unknown_name(span, Text("erratum", "неизвестное исправление"), name, self.errata, fix)
