"""What an amendment says of itself, and the order in which a method's amendments stack."""

from __future__ import annotations

import re
from datetime import date
from itertools import pairwise

from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.compile.errors import defined_twice
from poverka.engine.compile.placement import well_placed
from poverka.engine.model.amendments import Amendment, first_day
from poverka.grammar.source import Label, RuleError, error_at
from poverka.grammar.syntax import RuleFile, Statement


def amendment_head(file: RuleFile) -> Statement | None:
    return next((statement for statement in file.statements if statement.kind == "amendment"), None)


def read_amendment(file: RuleFile) -> Amendment:
    errors = list(file.errors)
    head, *others = (one for one in well_placed(file.statements, "notice", errors) if one.kind == "amendment")
    facts: dict[str, Statement] = {}
    for fact in well_placed(head.children, "amendment", errors):
        well_placed(fact.children, "leaf", errors)
        if fact.kind not in ("when", "unless") and facts.setdefault(fact.kind, fact) is not fact:
            errors += defined_twice(fact.kind, fact.span, facts[fact.kind].span).diagnostics
    for other in others:
        message = Text("a file holds one amendment", "в файле может быть только одно изменение")
        errors += error_at(other.place, message).diagnostics
    if not re.fullmatch("[0-9]{1,4}", head.name):
        message = Text("an amendment's number is a whole number", "номер изменения — целое число")
        errors += error_at(head.place, message).diagnostics
    elif int(head.name) > (most := limits.RULE_AMENDMENTS):
        message = Text(f"a method has at most {most} amendments", f"у методики не более {most} изменений")
        errors += error_at(head.place, message).diagnostics
    if errors:
        raise RuleError(errors)
    return Amendment(file, head, int(head.name), _effective(head, facts), facts)


def _effective(head: Statement, facts: dict[str, Statement]) -> date:
    effective = facts.get("effective")
    if not effective or not re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", effective.name):
        raise error_at(
            (effective or head).place,
            Text("an amendment needs the very day when it takes effect", "нужен точный день введения изменения"),
            Text("write `effective 2026-07-01` under it", "напишите под ним `effective 2026-07-01`"),
        )
    if "approved" in facts and first_day(facts["approved"]) > first_day(effective):
        message = Text("it takes effect before it is approved", "изменение вводится раньше, чем утверждено")
        raise error_at(effective.place, message, None, Label(facts["approved"].place))
    return first_day(effective)


def stacked(amendments: list[Amendment], first_edition: str, approved: date | None) -> list[Amendment]:
    """Sort amendments by number. Anything that would leave a record's edition in doubt is an error."""
    ordered = sorted(amendments, key=lambda amendment: amendment.number)
    for earlier, later in pairwise(ordered):
        _check_order(earlier, later)
    if ordered and approved and ordered[0].effective < approved:
        message = Text("it takes effect before the method was approved", "изменение вводится до утверждения методики")
        raise error_at(ordered[0].facts["effective"].place, message)
    taken = {first_edition}
    for amendment in ordered:
        if (edition := amendment.edition(first_edition)) in taken:
            message = Text(f"the method has an edition {edition} already", f"редакция {edition} у методики уже есть")
            raise error_at(amendment.facts.get("edition", amendment.statement).place, message)
        taken.add(edition)
    return ordered


def _check_order(earlier: Amendment, later: Amendment) -> None:
    number, before = earlier.number, Label(earlier.statement.place)
    if later.number == number:
        raise defined_twice(f"amendment {number}", later.statement.place, earlier.statement.place)
    if later.number > number + 1:
        raise error_at(
            later.statement.place,
            Text(f"amendment {number + 1} is missing", f"нет изменения № {number + 1}"),
            Text("add its file, even if it changes no check", "добавьте его файл, даже если оно не меняет проверок"),
            before,
        )
    if later.effective < earlier.effective:
        message = Text(f"it takes effect before amendment {number}", f"оно вводится раньше изменения № {number}")
        raise error_at(later.facts["effective"].place, message, None, Label(earlier.facts["effective"].place))
    if earlier.conditions and not later.conditions and not _covers_all(earlier):
        raise error_at(
            later.statement.place,
            Text(
                f"this edition includes amendment {number}, which covers only some instruments",
                f"эта редакция включает изменение № {number}, а оно относится не ко всем приборам",
            ),
            Text(
                "repeat its condition, or write `when yes` if this edition covers them all",
                "повторите его условие или напишите `when yes`, если эта редакция относится ко всем",
            ),
            Label(earlier.conditions[0].span),
        )


def _covers_all(amendment: Amendment) -> bool:
    return all(one.kind == "when" and one.formula and one.formula.span.text == "yes" for one in amendment.conditions)
