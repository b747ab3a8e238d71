"""Compiles each scope's checks once for every case, which proves them for every row of the tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from poverka.common import limits
from poverka.common.text import Text, join
from poverka.engine.compile.agreement import fold_constants
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.formulas import Formulas, Silent
from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.checks import CompiledCheck, Guard
from poverka.engine.model.clauses import Rule
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input, Measured
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.node import Node, Undetermined
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, GivenUp, Label, RuleError, Span, fault, give_up_if_many


@dataclass
class Program:
    checks: list[CompiledCheck]
    measured: dict[str, Measured]  # the inputs whose dimension is judged at run time, by path
    scope: Scope
    covers: list[Guard]  # at the record's top: which instruments this edition is for
    steps: dict[tuple[int, int], int]  # what a run takes, by the lengths of the longest series and list


class Split(Exception):
    """A choice turns out to decide a dimension, so the proof starts again with a case for each of its options."""


def _too_large(span: Span) -> GivenUp:
    message = Text("the method is too large to check", "методика слишком велика для проверки")
    return GivenUp([Diagnostic(message, (Label(span),))])


class Programs:
    def __init__(self, declared: Declarations, like: Programs | None = None) -> None:
        """`like` is a proved method with the same inputs, whose cases are taken over."""
        self.declared = declared
        self._deciding: list[Field] = list(like._deciding) if like else []
        self._work = self._depth = 0
        self._proof_skipped = False
        self._forget()

    def _forget(self) -> None:
        self._scopes: dict[tuple[Group, Case], Scope] = {}
        self._programs: dict[tuple[Group, Case], Program] = {}
        self._faults: dict[Span, tuple[Diagnostic, list[Case]]] = {}
        self.deciding = {
            group: [field for field in self._deciding if field.scope in group.lineage()]
            for group in self.declared.inputs.scopes()
        }

    def cases(self, group: Group, outer: Case = ()) -> list[Case]:
        """Every case of a scope that agrees with `outer`. The one where nothing is known comes first."""
        fixed = dict(outer)
        choices = [
            [
                (field, option)
                for option in (
                    [fixed[field]] if field in fixed else [None, *(field.choice.options if field.choice else ())]
                )
            ]
            for field in self.deciding[group]
        ]
        return list(product(*choices))

    def scope(self, group: Group, case: Case) -> Scope:
        case = tuple(pair for pair in case if pair[0].scope in group.lineage())
        if (group, case) not in self._scopes:
            self._scopes[group, case] = Scope(self, group, case)
        return self._scopes[group, case]

    def program(self, group: Group, case: Case) -> Program:
        program = self._programs.get((group, case))
        if program is None:
            scope = self.scope(group, case)
            checks = [self._check(rule, scope) for rule in self.declared.rules if rule.scope is group]
            inputs = [scope.node(field) for field in group.fields() if field.like or field.via]
            measured = {node.path: node for node in inputs if isinstance(node, Measured)}
            covers = [
                Guard(statement, Formulas(self, scope).condition(statement.formula))
                for statement in self.declared.covers
                if statement.formula and not group.parent
            ]
            program = self._programs[group, case] = Program(checks, measured, scope, covers, {})
        return program

    def built(self) -> Iterable[tuple[Case, Node]]:
        """Every node that the proof made, with its case."""
        if self._proof_skipped:
            self._prove_all()
        for (group, case), scope in self._scopes.items():
            checks = program.checks if (program := self._programs.get((group, case))) else []
            roots = [root for check in checks for root in (check.body, *(guard.node for guard in check.guards))]
            seen: set[Node] = set()
            yield from ((case, node) for root in (*scope.built(), *roots) if root for node in root.walk(seen))

    def formula(self, formula: syntax.Expression, scope: Scope | None) -> Node:
        return Formulas(self, scope).node(formula)

    def _check(self, rule: Rule, scope: Scope) -> CompiledCheck:
        guards = []
        for statement, group in rule.conditions:
            assert statement.formula
            owner = self.scope(group, scope.case)
            guard = Guard(statement, scope.reach(owner, Formulas(self, owner).condition(statement.formula)))
            guards.append(guard)
            if guard.always_skips:
                return CompiledCheck(rule, guards, None)
        body = rule.statement.formula
        return CompiledCheck(rule, guards, Formulas(self, scope).condition(body) if body else None)

    def spend(self, work: int, span: Span) -> None:
        self._work += work
        if self._work > limits.EXPRESSION_NODES:
            raise _too_large(span)

    def guarded(
        self, formula: syntax.Expression, case: Case, build: Callable[[], Node], calls: tuple[syntax.Call, ...] = ()
    ) -> Node:
        """Build a node. An error is noted and the node left undetermined, so that the other errors come too."""
        self.spend(1, formula.span)
        self._depth += 1
        try:
            node = build() if self._depth <= limits.EXPRESSION_DEPTH else None
            if not node or node.depth > 2 * limits.EXPRESSION_DEPTH or node.weight > limits.EXPRESSION_WEIGHT:
                raise fault(
                    formula.span,
                    Text(
                        "this formula is too large once its names and functions are expanded",
                        "после раскрытия имён и функций формула слишком велика",
                    ),
                )
            node = fold_constants(node)
            if type(node.value) is Unknown and not node.value.merely_absent:
                raise fault(formula.span, node.value.gaps[0].message or Text("no result", "нет результата"))
        except RuleError as error:
            for found in error.diagnostics:
                called = tuple(Label(call.span, Text("in this call", "в этом вызове")) for call in calls[:1])
                key = calls[0].span if calls else found.span
                self._faults.setdefault(key, (replace(found, labels=found.labels + called), []))[1].append(case)
            if len(self._faults) > limits.RULE_ERRORS:
                give_up_if_many(self.errors())
            return Undetermined(formula)
        except Silent:
            return Undetermined(formula)
        finally:
            self._depth -= 1
        return node

    def hangs_on_a_choice(self, nodes: Iterable[Node]) -> bool:
        """Whether a choice that is not settled in this case may explain why two dimensions differ."""
        choices = [
            part.field
            for node in nodes
            for part in _unsettled(node, set())
            if isinstance(part, Input) and part.field.choice and not part.field.series
        ]
        if choices and not any(field in self._deciding for field in choices):
            self._deciding.append(choices[0])
            raise Split
        return bool(choices)

    def _fields(self) -> list[Field]:
        return [field for group in self.declared.inputs.scopes() for field in group.fields()]

    def outcome_of_proof(self) -> list[int]:
        """All that a sound proof leaves to be known: which inputs decide dimensions."""
        return [self._fields().index(field) for field in self._deciding]

    def take_as_proved(self, outcome: list[int]) -> None:
        """For the very texts that were proved before. Each program is then built when a record first needs it."""
        self._deciding = [self._fields()[index] for index in outcome]
        self._proof_skipped = True
        self._forget()

    def prove(self) -> list[Diagnostic]:
        errors = self.errors()
        while True:
            self._forget()
            try:
                if (
                    prod(len(field.choice.options) + 1 for field in self._deciding if field.choice)
                    > limits.METHOD_CASES
                ):
                    raise _too_large(self._deciding[-1].statement.place)
                self._prove_all()
            except Split:
                continue
            self._work = 0
            return errors + self.errors()

    def _prove_all(self) -> None:
        groups = list(self.declared.inputs.scopes())
        for group in groups:  # also what no check uses
            scope = self.scope(group, self.cases(group)[0])
            for target in (*group.fields(), *self.declared.values[group].values()):
                scope.node(target)  # type: ignore[arg-type]
        for function in self.declared.functions.values():
            name = syntax.Name(function.place, function.name)
            blanks: list[Node] = [Undetermined(name) for _ in function.names]
            Formulas(self, None).expand(function, syntax.Call(function.place, name, ()), blanks)
        for group in groups:
            for case in self.cases(group):
                self.program(group, case)

    def errors(self) -> list[Diagnostic]:
        found = []
        for diagnostic, cases in self._faults.values():
            names = [", ".join(f"{field.path} = {option}" for field, option in case if option) for case in cases]
            if all(names):
                rows = "; ".join(dict.fromkeys(names))
                diagnostic = replace(
                    diagnostic, message=join(" ", [diagnostic.message, Text(f"for {rows}", f"при {rows}")])
                )
            found.append(diagnostic)
        return found


def _unsettled(node: Node, seen: set[Node]) -> Iterable[Node]:
    if node not in seen and not node.constant and not isinstance(node, Gather):
        seen.add(node)
        yield node
        for child in node.children:
            yield from _unsettled(child, seen)
