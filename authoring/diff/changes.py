"""Compares two editions: their checks first, then what the checks rest on."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from poverka.authoring.diff.declarations import declaration_changes, members
from poverka.authoring.diff.meanings import ALWAYS, condition_text, differing, meaning, shifts
from poverka.authoring.diff.merging import merged
from poverka.authoring.diff.model import NO_TEXT, Change, Kind, Shift, paired
from poverka.authoring.diff.reading import Reader, full_path
from poverka.authoring.diff.unchanged import Texts
from poverka.authoring.symbolic.situations import Budget, Situation, TooManySituations, explore
from poverka.authoring.symbolic.terms import NOTHING, Term
from poverka.common import limits
from poverka.common.text import Text, join, same
from poverka.engine.compile.method import Method
from poverka.engine.explain.wording import LEVELS, formula_text
from poverka.engine.model.clauses import Clause, Rule
from poverka.engine.model.schema import Field, Group
from poverka.grammar.syntax import Statement

_OPTIONAL = Text("if recorded", "если записано")
_PRINTED = Text("a protocol must print it", "приводится в протоколе")
_UNPRINTED = Text("the form has no line for it", "в форме протокола нет строки")
_TOO_MANY = Text(
    "too many cases to compare; it may be unchanged", "слишком много случаев для сравнения; возможно, без изменений"
)


class _Conversion(NamedTuple):
    statement: Statement
    scope: Group
    clause: Clause | None


def compare(old: Method, new: Method) -> list[Change]:
    """List the changes in the order of the clauses. What belongs to no clause comes last."""
    editions = _Editions(old, new)
    return sorted([*editions.checks(), *editions.conversions(), *declaration_changes(old, new)], key=_by_clause)


def _by_clause(change: Change) -> tuple[bool, str]:
    number = change.clause.number if change.clause else ""
    return not number, re.sub("[0-9]+", lambda digits: digits[0].zfill(6), number)


class _Editions:
    def __init__(self, old: Method, new: Method) -> None:
        self._both = old, new
        self._texts = Texts(old, new)
        self._options: dict[str, list[str]] = {}
        for path, member in (*members(new).items(), *members(old).items()):
            if isinstance(member, Field) and member.choice:
                self._options[path] = list(dict.fromkeys([*self._options.get(path, ()), *member.choice.options]))

    def _everywhere(self, examine: Callable[[Reader, Reader], Iterable[Shift]]) -> list[Shift]:
        """Examine the two editions in every situation that their tables and conditions tell apart."""

        def in_both(situation: Situation) -> list[Shift]:
            shared: dict[Term, Term] = {}
            return list(examine(*(Reader(method, situation, self._options, shared) for method in self._both)))

        try:
            return merged(list(explore(in_both, Budget(limits.DIFF_SITUATIONS))))
        except TooManySituations:
            return [Shift("changed", NO_TEXT, NO_TEXT, _TOO_MANY)]

    def checks(self) -> Iterator[Change]:
        old, new = ({(full_path(rule.scope), rule.id): rule for rule in method.rules} for method in self._both)
        for (scope, name), pair in paired(old, new):
            before, after, rule = pair
            if before and after:
                found = [*_of_standing(before, after), *self._of_demands(before, after)]
            else:
                found = [pair.presence(_rule_text(rule))]
            for kind, was, now, where, _ in found:
                yield Change(kind, "check", name, rule.title, was, now, where, rule.clause, scope)

    def _of_demands(self, before: Rule, after: Rule) -> list[Shift]:
        texts = ([rule.statement, *(one.statement for one in rule.conditions)] for rule in (before, after))
        old_scopes, new_scopes = ([full_path(one.scope) for one in rule.conditions] for rule in (before, after))
        if old_scopes == new_scopes and self._texts.unchanged(*texts):
            return []
        found = self._everywhere(lambda old, new: shifts(meaning(old, before), meaning(new, after)))
        return [shift for shift in found if not shift.is_minor] or found

    def conversions(self) -> Iterator[Change]:
        for (scope, name), pair in paired(*map(_conversions, self._both)):
            before, after, (statement, _, clause) = pair
            if before and after:
                found = self._of_factors(before, after)
            else:
                assert statement.formula
                found = [pair.presence(same(formula_text(statement.formula)))]
            for kind, was, now, where, _ in found:
                yield Change(kind, "conversion", name, statement.title or NO_TEXT, was, now, where, clause, scope)

    def _of_factors(self, before: _Conversion, after: _Conversion) -> list[Shift]:
        """Compare two factors. Which is stricter depends on the unit that a record is in."""

        def examine(old: Reader, new: Reader) -> Iterator[Shift]:
            old_node = old.program(before.scope).scope.node(before.statement)
            new_node = new.program(after.scope).scope.node(after.statement)
            was, now = old.term(old_node), new.term(new_node)
            if was == now and (was == NOTHING or old_node.type.dimension == new_node.type.dimension):
                return
            kind: Kind = "changed"
            if NOTHING in (was, now):
                kind = "added" if was == NOTHING else "removed"
            yield Shift(kind, *differing(old.written, new.written))

        return [] if self._texts.unchanged([before.statement], [after.statement]) else self._everywhere(examine)


def _conversions(method: Method) -> dict[tuple[str, str], _Conversion]:
    found = {}
    for scope, values in method.declared.values.items():
        for name, statement in values.items():
            if statement.kind == "convert":
                holders = (clause for clause in reversed(method.clauses) if statement in clause.statement.descendants())
                found[full_path(scope), name] = _Conversion(statement, scope, next(holders, None))
    return found


def _rule_text(rule: Rule) -> Text:
    formula = rule.statement.formula
    level = join(", ", [LEVELS[rule.level], _OPTIONAL if rule.statement.if_recorded else None])
    conditions = [condition_text(condition.statement) for condition in rule.conditions]
    return join("; ", [join(": ", [level, formula_text(formula) if formula else None]), *conditions])


def _of_standing(before: Rule, after: Rule) -> Iterator[Shift]:
    """Compare what a check's outcome counts for."""
    if before.level != after.level:
        kind: Kind = "changed"
        if "advice" in (before.level, after.level):
            kind = "tightened" if before.level == "advice" else "loosened"
        yield Shift(kind, LEVELS[before.level], LEVELS[after.level])
    if after.statement.if_recorded and not before.statement.if_recorded:
        yield Shift("loosened", ALWAYS, _OPTIONAL)
    if before.statement.if_recorded and not after.statement.if_recorded:
        yield Shift("tightened", _OPTIONAL, ALWAYS)
    was, now = (_UNPRINTED if rule.statement.inside("unprinted") else _PRINTED for rule in (before, after))
    if was != now:  # it changes no status, but may change the opinion on a protocol
        yield Shift("changed", was, now)
