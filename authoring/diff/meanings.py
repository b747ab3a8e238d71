"""Compares what one check demands under two editions, in one situation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from poverka.authoring.diff.model import NO_TEXT, Kind, Shift
from poverka.authoring.diff.reading import Reader
from poverka.authoring.symbolic.proofs import always_alike, implies
from poverka.authoring.symbolic.terms import NO, NOTHING, YES, Construct, Op, Term, joined, negation
from poverka.common.text import Text, join
from poverka.engine.builtins.logic import AND
from poverka.engine.explain.wording import formula_text
from poverka.engine.model.clauses import Rule
from poverka.grammar.syntax import Statement

ALWAYS = Text("always", "всегда")
_SKIPPED = Text("does not apply", "не выполняется")
_UNCOVERED = Text("no limit is given", "норма не задана")


class Meaning(NamedTuple):
    applies: Term  # or else it is skipped
    needs: Term  # or else it is missing
    holds: Term  # or else it fails
    passes: Term
    is_optional: bool
    hazards: set[Term]  # where it matters whether a value is absent or undefined
    conditions: list[str]  # the rule text behind `applies`
    written: list[str]  # and behind the rest

    @property
    def idle(self) -> Text | None:
        """Why the check can neither pass nor fail here."""
        if self.applies == NO:
            return _SKIPPED
        return _UNCOVERED if NOTHING in (self.applies, self.passes) else None


def meaning(reader: Reader, rule: Rule) -> Meaning:
    check = next(one for one in reader.program(rule.scope).checks if one.rule is rule)
    skipping = [guard for guard in check.guards if guard.skips]
    terms = [(guard, reader.term(guard.node, True)) for guard in skipping]
    applies = joined(AND, [negation(term) if guard.stops_on else term for guard, term in terms])
    conditions = [*(condition_text(guard.statement) for guard in skipping), *reader.written]
    if applies == NO:
        return Meaning(NO, YES, YES, YES, rule.statement.if_recorded, set(), conditions, [])
    reader.written.clear()
    needed = [guard for guard in check.guards if not guard.skips]
    needs = joined(AND, (reader.term(guard.node) for guard in needed))
    holds = reader.term(check.body) if check.body and needs != NO else YES
    passes = joined(AND, [needs, holds])
    if rule.statement.if_recorded and len(needed) > 1:  # one that is unknown skips it before the next is asked
        needs = Op(Construct("in turn"), tuple(reader.term(guard.node) for guard in needed))
    own = [formula_text(rule.statement.formula)] if rule.statement.formula else []
    written = [*own, *(condition_text(guard.statement) for guard in needed), *reader.written]
    hazards = reader.hazards if rule.statement.if_recorded else reader.hazards_to_otherwise
    return Meaning(applies, needs, holds, passes, rule.statement.if_recorded, hazards, conditions, written)


def condition_text(statement: Statement) -> str:
    return f"{statement.kind} {formula_text(statement.formula)}" if statement.formula else ""


def shifts(old: Meaning, new: Meaning) -> Iterator[Shift]:
    if old.hazards != new.hazards:
        was, now = differing([*old.written, *old.conditions], [*new.written, *new.conditions])
        yield Shift("changed", was, now, is_minor=True)
    if old.idle and new.idle == old.idle and old.is_optional and new.is_optional:
        return  # skipped, whether it applies or not
    if old.idle == new.idle:
        yield from _of_conditions(old, new)
        if not old.idle and not (always_alike(old.needs, new.needs) and always_alike(old.holds, new.holds)):
            yield Shift(_direction(old.passes, new.passes), *differing(old.written, new.written))
    elif old.idle and new.idle:
        yield Shift("tightened" if old.idle == _SKIPPED else "loosened", old.idle, new.idle)
    else:
        was, now = differing(old.written, new.written)
        yield Shift("added", old.idle, now) if old.idle else Shift("removed", was, new.idle or NO_TEXT)


def _of_conditions(old: Meaning, new: Meaning) -> Iterator[Shift]:
    # A condition with no value skips nothing.
    before, after = (NO if one.applies == NOTHING else negation(one.applies) for one in (old, new))
    if not always_alike(before, after):
        was, now = differing(old.conditions, new.conditions)
        yield Shift(_direction(before, after), was if was.en else ALWAYS, now if now.en else ALWAYS)


def _direction(old: Term, new: Term) -> Kind:
    """Compare two conditions for passing that are not alike. They may differ only where data is lacking."""
    stricter, milder = implies(new, old), implies(old, new)
    if stricter == milder:
        return "changed"
    return "tightened" if stricter else "loosened"


def differing(old: list[str], new: list[str]) -> tuple[Text, Text]:
    """Pick the rule text that only one side has. Where one has none of its own, the first line gives the context."""
    was = [line for line in old if line not in new]
    now = [line for line in new if line not in old]
    if not was or not now:
        was, now = [*old[:1], *was], [*new[:1], *now]
    return join("; ", dict.fromkeys(was)), join("; ", dict.fromkeys(now))
