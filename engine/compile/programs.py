"""Compiles each scope's checks once for every case. That checks their types for every row of the tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from poverka.engine.compile.compilation import Compilation, Split
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.formulas import Formulas
from poverka.engine.compile.scopes import Scope, Scopes
from poverka.engine.compile.skipping import OptionalChecks
from poverka.engine.model.clauses import Rule
from poverka.engine.model.schema import Field, Group
from poverka.engine.nodes.checks import CompiledCheck, Guard
from poverka.engine.nodes.inputs import Measured
from poverka.engine.nodes.lists import Case
from poverka.engine.nodes.node import Node, Undetermined
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic


@dataclass
class Program:
    """All that is run for one item of a record, in one case."""

    checks: list[CompiledCheck]
    optional: OptionalChecks
    measured: dict[str, Measured]  # the inputs whose dimension is judged at run time, by path
    scope: Scope
    covers: list[Guard]  # at the record's top: which instruments this edition is for
    steps: dict[tuple[int, int], int]  # what a run takes, by the lengths of the longest series and list


class Programs:
    """The programs of one method. Each is compiled when first asked for, and threads may ask at the same time."""

    def __init__(self, declared: Declarations, like: Programs | None = None) -> None:
        """`like` is a loaded method with the same inputs, whose cases are taken over."""
        self.declared = declared
        self.compilation: Compilation = Compilation(declared, like.compilation.deciding if like else ())
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.compilation.forget_errors()
        self._scopes = Scopes(self.compilation)
        self._programs: dict[tuple[Group, Case], Program] = {}
        self.deciding = {group: self.compilation.deciding_in(group) for group in self.declared.inputs.scopes()}

    def cases(self, group: Group, outer: Case = ()) -> list[Case]:
        return self.compilation.cases(group, outer)

    def scope(self, group: Group, case: Case) -> Scope:
        return self._scopes.of(group, case)

    def errors(self) -> list[Diagnostic]:
        return self.compilation.errors()

    def formula(self, formula: syntax.Expression, scope: Scope | None) -> Node:
        with self.compilation.lock:
            return Formulas(self.compilation, scope).node(formula)

    def program(self, group: Group, case: Case) -> Program:
        if program := self._programs.get((group, case)):  # it is stored only once it is whole
            return program
        with self.compilation.lock:
            if (group, case) not in self._programs:
                self._programs[group, case] = self._compile(self.scope(group, case))
            return self._programs[group, case]

    def _compile(self, scope: Scope) -> Program:
        checks = [self._check(rule, scope) for rule in self.declared.rules if rule.scope is scope.group]
        inputs = [scope.compiled(field) for field in scope.group.fields() if field.like or field.via]
        measured = {node.path: node for node in inputs if isinstance(node, Measured)}
        covers = [self._guard(statement, scope, scope) for statement in self.declared.covers if not scope.parent]
        return Program(checks, OptionalChecks(checks), measured, scope, covers, steps={})

    def _check(self, rule: Rule, scope: Scope) -> CompiledCheck:
        guards = []
        for condition in rule.conditions:
            guard = self._guard(condition.statement, self.scope(condition.scope, scope.case), scope)
            guards.append(guard)
            if guard.always_skips:  # the formula need not make sense in this case
                return CompiledCheck(rule, guards, None)
        formula = rule.statement.formula
        return CompiledCheck(rule, guards, scope.formulas.condition(formula) if formula else None)

    @staticmethod
    def _guard(statement: syntax.Statement, written_in: Scope, run_in: Scope) -> Guard:
        assert statement.formula
        return Guard(statement, run_in.reach(written_in.group, written_in.formulas.condition(statement.formula)))

    def type_check(self) -> list[Diagnostic]:
        """Compile everything, in every case, and give the errors."""
        in_tables = self.errors()
        while True:
            self._start_afresh()
            try:
                self._compile_all()
            except Split:
                continue
            errors = in_tables + self.errors()
            self.compilation.is_sound = not errors and not self.declared.errors
            return errors

    def _compile_all(self) -> None:
        groups = list(self.declared.inputs.scopes())
        for group in groups:  # also what no check uses
            scope = self.scope(group, self.cases(group)[0])
            for field in group.fields():
                scope.compiled(field)
            for value in self.declared.values[group].values():
                scope.compiled(value)
        for function in self.declared.functions.values():
            name = syntax.Name(function.place, function.name)
            blanks: list[Node] = [Undetermined(name) for _ in function.names]
            Formulas(self.compilation, None).expand(function, syntax.Call(function.place, name, ()), blanks)
        for group in groups:
            for case in self.cases(group):
                self.program(group, case)

    def deciding_positions(self) -> list[int]:
        """Give all that a type check without errors leaves to be known: which inputs decide dimensions."""
        return [self._fields().index(field) for field in self.compilation.deciding]

    def skip_type_check(self, deciding_positions: list[int]) -> None:
        """Take over what the type check of the very same texts found, so that a record waits only for its own case."""
        self.compilation.deciding = [self._fields()[position] for position in deciding_positions]
        self.compilation.is_sound = True
        self._start_afresh()

    def _fields(self) -> list[Field]:
        return [field for group in self.declared.inputs.scopes() for field in group.fields()]

    def built(self) -> Iterator[tuple[Case, Node]]:
        """Yield every node of the method, with its case."""
        with self.compilation.lock:
            if self.compilation.is_sound:
                self._compile_all()
            scopes = list(self._scopes.made.values())
        for scope in scopes:
            program = self._programs.get((scope.group, scope.case))
            checks = program.checks if program else []
            seen: set[Node] = set()
            for root in (*scope.built(), *(root for check in checks for root in check.roots)):
                yield from ((scope.case, node) for node in root.walk(seen))
