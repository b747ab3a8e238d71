"""Compares two editions: their checks first, then what the checks rest on."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, NamedTuple

from poverka.authoring.diff.proofs import implies
from poverka.authoring.diff.reading import Reader, full_path
from poverka.authoring.diff.situations import Situation, TooManySituations, explore
from poverka.authoring.diff.terms import NO, NOTHING, YES, Term, joined, negation
from poverka.authoring.diff.unchanged import Texts
from poverka.common.text import Text, join, same
from poverka.engine.explain.wording import LEVELS, formula_text
from poverka.engine.model.clauses import Clause, Rule
from poverka.engine.model.method import Method
from poverka.engine.model.schema import Field, Group, Member
from poverka.engine.nodes.inputs import Input
from poverka.grammar.layout import blank_out
from poverka.grammar.syntax import Statement

Kind = Literal["tightened", "loosened", "changed", "added", "removed"]
_NONE = same("")
_SKIPPED, _UNCOVERED = Text("does not apply", "не выполняется"), Text("no limit is given", "норма не задана")
_ALWAYS, _OPTIONAL = Text("always", "всегда"), Text("if recorded", "если записано")
_TOO_MANY = Text(
    "too many cases to compare; it may be unchanged", "слишком много случаев для сравнения; возможно, без изменений"
)


class Change(NamedTuple):
    """`changed` is a change in neither direction, in both, or in one that could not be proved."""

    kind: Kind
    subject: Literal["check", "conversion", "input", "option", "unit", "interval"]
    name: str
    title: Text
    old: Text
    new: Text
    where: Text = _NONE  # the rows or options that it concerns; nothing for all
    clause: Clause | None = None
    scope: str = ""


class _Shift(NamedTuple):
    kind: Kind
    old: Text
    new: Text


class _Meaning(NamedTuple):
    applies: Term
    passes: Term
    conditions: list[str]
    written: list[str]

    @property
    def idle(self) -> Text | None:
        return _SKIPPED if self.applies == NO else _UNCOVERED if NOTHING in (self.applies, self.passes) else None


def compare(old: Method, new: Method) -> list[Change]:
    """In the order of the clauses. What belongs to no clause comes last."""
    editions = _Editions(old, new)
    found = [*editions.checks(), *editions.conversions(), *editions.inputs(), *_vocabulary(old, new)]
    return sorted(found, key=_by_clause)


def _by_clause(change: Change) -> tuple[bool, str]:
    number = change.clause.number if change.clause else ""
    return not number, re.sub("[0-9]+", lambda digits: digits[0].zfill(6), number)


def _pairs(old: dict[Any, Any], new: dict[Any, Any]) -> Iterator[tuple[Any, Any, Any]]:
    return ((key, old.get(key), new.get(key)) for key in new | old)


def _members(method: Method) -> dict[str, Member]:
    return {full_path(member): member for scope in method.inputs.scopes() for member in scope.walk()}


class _Editions:
    def __init__(self, old: Method, new: Method) -> None:
        self._both = old, new
        self._texts = Texts(old, new)
        self._options: dict[str, list[str]] = {}
        for path, member in (*_members(new).items(), *_members(old).items()):
            if isinstance(member, Field) and member.choice:
                self._options[path] = list(dict.fromkeys([*self._options.get(path, ()), *member.choice.options]))

    def _explore(self, examine: Callable[[Reader, Reader], Iterable[_Shift]]) -> list[tuple[_Shift, Text]]:
        def in_both(situation: Situation) -> Iterable[_Shift]:
            return examine(*(Reader(method, situation, self._options) for method in self._both))

        try:
            return explore(in_both)
        except TooManySituations:
            return [(_Shift("changed", _NONE, _NONE), _TOO_MANY)]

    def checks(self) -> Iterator[Change]:
        old, new = ({(full_path(rule.scope), rule.id): rule for rule in method.rules} for method in self._both)
        for (scope, name), before, after in _pairs(old, new):
            rule = after or before
            if before and after:
                shifts = [(shift, _NONE) for shift in _standing(before, after)] + self._tests(before, after)
            else:
                shifts = [(_presence(before, after, _rule_text(rule)), _NONE)]
            for shift, where in shifts:
                yield Change(shift.kind, "check", name, rule.title, shift.old, shift.new, where, rule.clause, scope)

    def _tests(self, before: Rule, after: Rule) -> list[tuple[_Shift, Text]]:
        texts = ([rule.statement, *(one.statement for one in rule.conditions)] for rule in (before, after))
        if self._texts.unchanged(*texts):
            return []
        return self._explore(lambda old, new: _shifts(_meaning(old, before), _meaning(new, after)))

    def conversions(self) -> Iterator[Change]:
        """Whether a new factor is stricter depends on the unit that a record is in."""
        old, new = (
            {
                (full_path(scope), name): (scope, statement)
                for scope, values in method.declared.values.items()
                for name, statement in values.items()
                if statement.kind == "convert"
            }
            for method in self._both
        )
        for (scope, name), before, after in _pairs(old, new):
            statement = (after or before)[1]
            holders = (one for one in self._both[bool(after)].clauses if statement in one.statement.descendants())
            clause = [None, *holders][-1]
            text = same(formula_text(statement.formula))
            shifts = self._factors(before, after) if before and after else [(_presence(before, after, text), _NONE)]
            for (kind, was, now), where in shifts:
                yield Change(kind, "conversion", name, statement.title or _NONE, was, now, where, clause, scope)

    def _factors(self, *both: tuple[Group, Statement]) -> list[tuple[_Shift, Text]]:
        def examine(old: Reader, new: Reader) -> Iterator[_Shift]:
            nodes = [one.program(scope).scope.node(what) for one, (scope, what) in zip((old, new), both, strict=True)]
            terms = old.term(nodes[0]), new.term(nodes[1])
            if terms[0] != terms[1] or (NOTHING not in terms and nodes[0].type.dimension != nodes[1].type.dimension):
                kind: Kind = "added" if terms[0] == NOTHING else "removed" if terms[1] == NOTHING else "changed"
                yield _Shift(kind, *_telling(old.written, new.written))

        return [] if self._texts.unchanged(*([statement] for _, statement in both)) else self._explore(examine)

    def inputs(self) -> Iterator[Change]:
        old, new = map(_members, self._both)
        for path, before, after in _pairs(old, new):
            member = after or before
            if not before or not after:
                if not member.parent.parent or full_path(member.parent) in (old if after else new):
                    kind, was, now = _presence(before, after, _declaration(member))
                    yield Change(kind, "input", path, member.title, was, now)
            elif _nature(self._both[0], before) != _nature(self._both[1], after):
                yield Change("changed", "input", path, member.title, _declaration(before), _declaration(after))


def _presence(before: object, after: object, text: Text) -> _Shift:
    return _Shift("added", _NONE, text) if after and not before else _Shift("removed", text, _NONE)


def _rule_text(rule: Rule) -> Text:
    formula = rule.statement.formula
    level = join(", ", [LEVELS[rule.level], _OPTIONAL if rule.statement.if_recorded else None])
    conditions = [_condition_text(condition.statement) for condition in rule.conditions]
    return join("; ", [join(": ", [level, formula_text(formula) if formula else None]), *conditions])


def _condition_text(statement: Statement) -> str:
    return f"{statement.kind} {formula_text(statement.formula)}" if statement.formula else ""


def _standing(before: Rule, after: Rule) -> Iterator[_Shift]:
    """What a check's outcome counts for."""
    if before.level != after.level:
        kind: Kind = "tightened" if before.level == "advice" else "loosened" if after.level == "advice" else "changed"
        yield _Shift(kind, LEVELS[before.level], LEVELS[after.level])
    if before.statement.if_recorded != after.statement.if_recorded:
        optional = after.statement.if_recorded
        yield _Shift("loosened", _ALWAYS, _OPTIONAL) if optional else _Shift("tightened", _OPTIONAL, _ALWAYS)


def _meaning(reader: Reader, rule: Rule) -> _Meaning:
    check = next(one for one in reader.program(rule.scope).checks if one.rule is rule)
    guards = [(guard, reader.term(guard.node, True)) for guard in check.guards if guard.skips]
    applies = joined("and", [negation(term) if guard.stops_on else term for guard, term in guards])
    conditions = [*(_condition_text(guard.statement) for guard, _ in guards), *reader.written]
    if applies == NO:
        return _Meaning(NO, YES, conditions, [])
    needs = [guard for guard in check.guards if not guard.skips]
    met = len(reader.written)
    passes = joined("and", map(reader.term, [*(guard.node for guard in needs), *filter(None, [check.body])]))
    own = [formula_text(rule.statement.formula)] if rule.statement.formula else []
    needed = [_condition_text(guard.statement) for guard in needs]
    return _Meaning(applies, passes, conditions, [*own, *needed, *reader.written[met:]])


def _shifts(old: _Meaning, new: _Meaning) -> Iterator[_Shift]:
    if old.idle and new.idle:
        if old.idle != new.idle:
            yield _Shift("tightened" if old.idle == _SKIPPED else "loosened", old.idle, new.idle)
    elif old.idle or new.idle:
        was, now = _telling(old.written, new.written)
        yield _Shift("added", old.idle, now) if old.idle else _Shift("removed", was, new.idle or _NONE)
    else:
        if kind := _direction(negation(old.applies), negation(new.applies)):
            was, now = _telling(old.conditions, new.conditions)
            yield _Shift(kind, was if was.en else _ALWAYS, now if now.en else _ALWAYS)
        if kind := _direction(old.passes, new.passes):
            yield _Shift(kind, *_telling(old.written, new.written))


def _direction(old: Term, new: Term) -> Kind | None:
    """Of two conditions for passing."""
    stricter, milder = implies(new, old), implies(old, new)
    return None if stricter and milder else "tightened" if stricter else "loosened" if milder else "changed"


def _telling(old: list[str], new: list[str]) -> tuple[Text, Text]:
    """The rule text that only one side has. Where one side has none of its own, the first line gives the context."""
    was, now = [line for line in old if line not in new], [line for line in new if line not in old]
    if not was or not now:
        was, now = [*old[:1], *was], [*new[:1], *now]
    return join("; ", dict.fromkeys(was)), join("; ", dict.fromkeys(now))


def _declaration(member: Member) -> Text:
    statement = member.statement
    parts = [blank_out(part.span.text) for part in (statement.type, *statement.modifiers) if part]
    return same(" ".join(", ".join(parts if statement.type else [statement.kind, *parts]).split()))


def _nature(method: Method, member: Member) -> tuple[Any, ...]:
    """What decides how a record's field is read. Its title, and the unit that a blank record suggests, do not."""
    if not isinstance(member, Field):
        return member.statement.kind, member.statement.kind == "list" and member.optional
    scope = method.programs.scope(member.scope, method.programs.cases(member.scope)[0])
    default = next((node.default for node in scope.node(member).walk() if isinstance(node, Input)), None)
    units = {(unit.dimension, unit.is_share) for unit in member.units}
    misprints = {(printed.text, meant.text) for printed, meant in member.misprints.items()}
    reading = member.kind, member.series, member.whole_number, member.open, member.sign, member.nominal, member.signal
    return *reading, units, misprints, member.via, default and default.value


def _vocabulary(old: Method, new: Method) -> Iterator[Change]:
    options = (
        {
            f"{name}.{key}": one
            for name, choice in method.declared.choices.items()
            for key, one in choice.options.items()
        }
        for method in (old, new)
    )
    for name, before, after in _pairs(*options):
        if not before or not after:
            yield Change(
                "added" if after else "removed", "option", name, (after or before).title or _NONE, _NONE, _NONE
            )
    units = ({one.name: one for one in method.declared.top if one.kind == "unit"} for method in (old, new))
    for name, before, after in _pairs(*units):
        if (
            before
            and after
            and len({(u.factor, u.dimension) for m in (old, new) for u in m.units.readings(name)[:1]}) > 1
        ):
            yield Change("changed", "unit", name, _NONE, same(before.span.text), same(after.span.text))
    months = old.interval_months, new.interval_months
    if months[0] != months[1]:
        was, now = (Text(f"{count} months", f"{count} мес.") if count else _NONE for count in months)
        kind: Kind = "added" if months[1] else "removed"
        if months[0] and months[1]:
            kind = "tightened" if months[1] < months[0] else "loosened"
        yield Change(kind, "interval", "interval", Text("Interval", "Интервал между поверками"), was, now)
