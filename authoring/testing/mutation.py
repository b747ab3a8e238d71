"""Tries each mutant against the cases.

Loading a method takes far longer than checking a record. So a mutant recompiles only the checks that hold it, and runs
them on records that are validated already. Only one that may change how a record is read is loaded in full.
"""

from __future__ import annotations

import os
import signal
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import Literal, get_args

from poverka.authoring.symbolic.reach import compiled_checks, edition_conditions, reachable, roots
from poverka.authoring.testing.equivalence import equivalent
from poverka.authoring.testing.mismatches import mismatches
from poverka.authoring.testing.mutants import Mutant, mutants
from poverka.authoring.testing.suites import Suite
from poverka.authoring.testing.trials import Trial, check_record
from poverka.common.data import PoverkaError
from poverka.engine.compile.compilation import Split
from poverka.engine.compile.loading import load
from poverka.engine.compile.method import Method
from poverka.engine.compile.programs import Programs
from poverka.engine.compile.tables import build_table, idle_rows
from poverka.engine.editions.catalog import Catalog
from poverka.engine.evaluate.result import Result
from poverka.engine.evaluate.run import evaluate, verdict_of
from poverka.engine.findings.review import REVIEWER
from poverka.engine.model.clauses import Rule
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.node import Node
from poverka.grammar.source import RuleError, Span

Fate = Literal["does not load", "noticed", "survived", "no effect"]  # where editions differ, the first that applies
_MUTANTS_A_PROCESS = 200  # fewer are done before another process has started
_MOST_PROCESSES = 8


class _Edition:
    """One edition, with the checks and the trials that reach each place in its rule files."""

    def __init__(self, method: Method, trials: list[Trial]) -> None:
        self.method = method
        self.conditions = reachable(edition_conditions(method))
        self.nodes: set[Node] = set(self.conditions)
        self.checks: dict[Span, list[CompiledCheck]] = defaultdict(list)
        for check in compiled_checks(method):
            nodes = reachable(check.roots)
            self.nodes |= nodes
            for span in {node.formula.span for node in nodes}:
                self.checks[span].append(check)
        self._naming: dict[CompiledCheck, list[Trial]] = defaultdict(list)
        self._judging: dict[CompiledCheck, list[Trial]] = defaultdict(list)
        for trial in (trial for trial in trials if trial.method is method):
            for named in trial.named():
                self._naming[named.compiled].append(trial)
            for any_check in trial.result.checks if trial.case.verdict else ():
                self._judging[any_check.compiled].append(trial)

    def trials(self, span: Span) -> Iterable[Trial]:
        checks = self.checks[span]
        return dict.fromkeys(trial for by in (self._naming, self._judging) for check in checks for trial in by[check])

    def changes_the_reading(self, mutant: Mutant) -> bool:
        """Tell whether the mutant may change what is read from a record, or which edition it falls under."""
        return mutant.owner.kind in ("unit", "input") or any(
            node.formula.span == mutant.old.span for node in self.conditions
        )

    def fate(self, mutant: Mutant) -> Fate:
        """Try a mutant on the checks that hold it. Raises `Split` if it has to be loaded in full."""
        rules = {check.rule for check in self.checks[mutant.old.span]}
        part = self._recompiled(mutant, rules)
        trials = () if part.declared.errors else self.trials(mutant.old.span)
        noticed = any(_notices(trial, _spliced(trial.result, part)) for trial in trials)
        after = [] if noticed or not rules else compiled_checks(part)
        if part.declared.errors or part.programs.errors():
            return "does not load"
        if noticed:
            return "noticed"
        before = (check for check in compiled_checks(self.method) if check.rule in rules)
        return "no effect" if equivalent(roots(before), roots(after)) else "survived"

    def _recompiled(self, mutant: Mutant, rules: set[Rule]) -> Method:
        """Cut the method down to `rules`, with the mutant in it."""
        declared, change = copy(self.method.declared), mutant.applied_to
        declared.errors = []
        declared.rules = [
            replace(
                rule,
                statement=change(rule.statement),
                conditions=[one._replace(statement=change(one.statement)) for one in rule.conditions],
            )
            for rule in declared.rules
            if rule in rules
        ]
        if mutant.owner.kind in ("let", "convert", "function"):
            declared.functions = {name: change(function) for name, function in declared.functions.items()}
            declared.values = copy(declared.values)
            for group, values in declared.values.items():
                declared.values[group] = {name: change(value) for name, value in values.items()}
        programs = Programs(declared, self.method.programs)
        declared.tables = dict(declared.tables)
        for name, table in declared.tables.items():
            if any(row.statement is mutant.owner for row in table.rows):
                statement = change(table.statement)
                declared.tables[name] = build_table(
                    statement, lambda cell: programs.formula(cell, None), declared.errors
                )
                declared.errors += idle_rows(declared.tables[name]) if self.method.amendments else []
        return replace(self.method, declared=declared, programs=programs)

    def loaded(self, mutant: Mutant) -> Method:
        amendments = [replace(one, statement=mutant.applied_to(one.statement)) for one in self.method.amendments]
        return load(list(map(mutant.applied_to, self.method.files)), amendments)


def _spliced(result: Result, part: Method) -> Result:
    """Run the checks of `part` anew, and keep the others as they came out."""
    assert result.record
    anew = {(check.scope, check.id): check for check in evaluate(part, result.record, reviewer=REVIEWER).checks}
    checks = [anew.get((check.scope, check.id), check) for check in result.checks]
    return replace(result, checks=checks, verdict=verdict_of(checks, result.problems))


def _notices(trial: Trial, result: Result) -> bool:
    try:
        return any(mismatches(trial, result))
    except PoverkaError:  # the record now falls under an edition that lacks the check
        return True


class _MutatedCatalog(Catalog):
    def __init__(self, original: Catalog, mutated: dict[Method, Method]) -> None:
        vars(self).update(vars(original))
        self._original, self._mutated = original, mutated

    def editions(self, reference: str) -> list[Method]:
        return [self._mutated.get(method, method) for method in self._original.editions(reference)]


class _Bench:
    """All the mutants of a suite, numbered alike in every process."""

    def __init__(self, suite: Suite) -> None:
        self.suite = suite
        found: dict[object, dict[_Edition, Mutant]] = defaultdict(dict)
        for edition in (_Edition(method, suite.trials) for method in suite.editions):
            for mutant in mutants(edition.method, edition.nodes):
                if suite.tests(mutant.old.span):
                    found[mutant.key][edition] = mutant
        self.mutants = list(found.values())  # each in every edition that has its place

    def __reduce__(self) -> tuple[type[_Bench], tuple[Suite]]:
        return _Bench, (self.suite,)

    def fate(self, number: int) -> Fate:
        places = self.mutants[number]
        if not any(edition.changes_the_reading(mutant) for edition, mutant in places.items()):
            with suppress(Split):
                return min((edition.fate(mutant) for edition, mutant in places.items()), key=get_args(Fate).index)
        return self._fate_in_full(places)

    def _fate_in_full(self, places: dict[_Edition, Mutant]) -> Fate:
        try:
            mutated = {edition.method: edition.loaded(mutant) for edition, mutant in places.items()}
        except RuleError:
            return "does not load"
        before, after = (
            [root for one in methods for root in (*edition_conditions(one), *roots(compiled_checks(one)))]
            for methods in (mutated.keys(), mutated.values())
        )
        if next(iter(places.values())).owner.kind != "unit" and equivalent(before, after):
            return "no effect"
        checker, ids = copy(self.suite.checker), {method.id for method in mutated}
        checker.catalog = _MutatedCatalog(checker.catalog, mutated)
        trials = (trial for trial in self.suite.trials if trial.method.id in ids)
        noticed = any(_notices(trial, check_record(trial.case, trial.data, checker)) for trial in trials)
        return "noticed" if noticed else "survived"


_bench: _Bench  # of a worker process


def _start(bench: _Bench) -> None:
    global _bench
    _bench = bench
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which then hands out no more


def _fate(number: int) -> Fate:
    return _bench.fate(number)


def mutate_all(suite: Suite) -> list[tuple[Mutant, Fate]]:
    """Try every mutant of a suite whose cases pass."""
    bench = _Bench(suite)
    numbers = range(len(bench.mutants))
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES, len(numbers) // _MUTANTS_A_PROCESS)
    if processes < 2:
        fates = list(map(bench.fate, numbers))
    else:
        with ProcessPoolExecutor(processes, initializer=_start, initargs=(bench,)) as pool:
            fates = list(pool.map(_fate, numbers, chunksize=16))
    return [(next(iter(places.values())), fate) for places, fate in zip(bench.mutants, fates, strict=True)]
