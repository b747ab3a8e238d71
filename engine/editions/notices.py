"""What an amendment says of itself, and the order in which a method's amendments stack."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.compile.declarations import defined_twice
from poverka.engine.compile.placement import well_placed
from poverka.grammar.source import Label, RuleError, fault
from poverka.grammar.syntax import RuleFile, Statement


@dataclass(frozen=True, eq=False)
class Amendment:
    file: RuleFile
    statement: Statement
    number: int
    effective: date
    facts: dict[str, Statement]  # `document`, `edition`, `approved` and `effective`

    @property
    def conditions(self) -> list[Statement]:
        """Which instruments its edition covers."""
        return self.statement.inside("when", "unless")

    def edition(self, first: str) -> str:
        return self.facts["edition"].name if "edition" in self.facts else f"{first}+{self.number}"


def amendment_head(file: RuleFile) -> Statement | None:
    return next((statement for statement in file.statements if statement.kind == "amendment"), None)


def first_day(statement: Statement) -> date:
    """A text may give only the year or the month of its approval."""
    try:
        return date.fromisoformat((statement.name + "-01-01")[:10] if len(statement.name) in (4, 7) else statement.name)
    except ValueError:
        raise fault(
            statement.place, Text("write 2025-09-11, 2025-09 or 2025", "напишите 2025-09-11, 2025-09 или 2025")
        ) from None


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
        errors += fault(other.place, message).diagnostics
    if not re.fullmatch("[0-9]{1,4}", head.name):
        message = Text("an amendment's number is a whole number", "номер изменения — целое число")
        errors += fault(head.place, message).diagnostics
    elif int(head.name) > (most := limits.RULE_AMENDMENTS):
        message = Text(f"a method has at most {most} amendments", f"у методики не более {most} изменений")
        errors += fault(head.place, message).diagnostics
    if errors:
        raise RuleError(errors)
    return Amendment(file, head, int(head.name), _effective(head, facts), facts)


def _effective(head: Statement, facts: dict[str, Statement]) -> date:
    effective = facts.get("effective")
    if not effective or not re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", effective.name):
        raise fault(
            (effective or head).place,
            Text("an amendment needs the very day when it takes effect", "нужен точный день введения изменения"),
            Text("write `effective 2026-07-01` under it", "напишите под ним `effective 2026-07-01`"),
        )
    if "approved" in facts and first_day(facts["approved"]) > first_day(effective):
        message = Text("it takes effect before it is approved", "изменение вводится раньше, чем утверждено")
        raise fault(effective.place, message, None, Label(facts["approved"].place))
    return first_day(effective)


def stacked(amendments: list[Amendment], first_edition: str, approved: date | None) -> list[Amendment]:
    """In order of number. Anything that would leave a record's edition in doubt is an error."""
    ordered = sorted(amendments, key=lambda amendment: amendment.number)
    for earlier, later in pairwise(ordered):
        _check_order(earlier, later)
    if ordered and approved and ordered[0].effective < approved:
        message = Text("it takes effect before the method was approved", "изменение вводится до утверждения методики")
        raise fault(ordered[0].facts["effective"].place, message)
    taken = {first_edition}
    for amendment in ordered:
        if (edition := amendment.edition(first_edition)) in taken:
            message = Text(f"the method has an edition {edition} already", f"редакция {edition} у методики уже есть")
            raise fault(amendment.facts.get("edition", amendment.statement).place, message)
        taken.add(edition)
    return ordered


def _check_order(earlier: Amendment, later: Amendment) -> None:
    number, before = earlier.number, Label(earlier.statement.place)
    if later.number == number:
        raise defined_twice(f"amendment {number}", later.statement.place, earlier.statement.place)
    if later.number > number + 1:
        raise fault(
            later.statement.place,
            Text(f"amendment {number + 1} is missing", f"нет изменения № {number + 1}"),
            Text("add its file, even if it changes no check", "добавьте его файл, даже если оно не меняет проверок"),
            before,
        )
    if later.effective < earlier.effective:
        message = Text(f"it takes effect before amendment {number}", f"оно вводится раньше изменения № {number}")
        raise fault(later.facts["effective"].place, message, None, Label(earlier.facts["effective"].place))
    if earlier.conditions and not later.conditions and not _covers_all(earlier):
        raise fault(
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
