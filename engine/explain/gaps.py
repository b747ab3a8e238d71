"""Says why a check is missing or skipped, and names the fields that it lacks."""

from __future__ import annotations

import re

from poverka.common.text import Text, join, same
from poverka.engine.evaluate.result import Check
from poverka.engine.explain.wording import (
    formula_text,
)
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Gap, Unknown
from poverka.engine.nodes.checks import Guard

_PRINTED_REASONS = {
    "meets": Text(
        "taken as printed: there are no readings to recompute it from",
        "принято по протоколу: исходных данных для пересчёта нет",
    ),
    "undecided": Text(
        "the printed result does not settle whether the limit is met",
        "по напечатанному результату нельзя установить, выполнена ли норма",
    ),
    "breaks": None,
}


def reason(check: Check, *, due: bool = True) -> Text | None:
    """Say why a check is missing or skipped. Data that is not `due` is called not recorded, rather than needed."""
    if check.printed:
        return _PRINTED_REASONS[check.printed.standing]
    cause = check.outcome.cause
    if cause is None:
        return None
    if isinstance(cause, Guard):
        return _guard_text(cause)
    skipped = check.status == "skipped"
    unlisted = [gap for gap in cause.gaps if gap.kind == "unlisted"]
    if skipped and unlisted:  # a table that has no such setting says more than the field being absent
        cause = Unknown(*unlisted)
    gaps = gaps_in(check, cause)
    if not needed_fields(cause):
        return gaps
    opening = Text("needs", "нужно:") if due and not skipped else Text("not recorded:", "не записано:")
    return join(" ", [opening, gaps])


def needed_fields(unknown: Unknown) -> list[str]:
    """List the paths of the fields whose absence left a value unknown, alternatives included."""
    fields = []
    for gap in unknown.gaps:
        if gap.kind in ("absent", "unusable"):
            fields.append(gap.field)
        for option in gap.options:
            fields += needed_fields(option)
    return list(dict.fromkeys(fields))


def gaps_in(check: Check, unknown: Unknown) -> Text:
    """Name what a value lacks, by the paths that it has inside the check's own item."""
    return gaps_text(unknown, check.scope, check.frame.item.group.lineage()[-1])


def gaps_text(unknown: Unknown, scope: str = "", inputs: Group | None = None) -> Text:
    return join(", ", dict.fromkeys(_gap_text(gap, scope, inputs) for gap in unknown.gaps))


def _guard_text(guard: Guard) -> Text:
    if guard.statement.title:
        return guard.statement.title
    assert guard.statement.formula
    condition = formula_text(guard.statement.formula)
    if guard.stops_on:
        return Text(f"does not apply when {condition}", f"не выполняется при {condition}")
    return Text(f"applies only when {condition}", f"выполняется только при {condition}")


def _gap_text(gap: Gap, scope: str, inputs: Group | None) -> Text:
    if gap.kind == "either":
        # A cell that a table lacks is nothing that a record could supply.
        recordable = [option for option in gap.options if any(one.kind != "unlisted" for one in option.gaps)]
        options = [gaps_text(option, scope, inputs) for option in recordable or gap.options]
        english = dict.fromkeys(option.en for option in options)
        russian = dict.fromkeys(option.ru for option in options)
        return Text(" or ".join(english), " или ".join(russian))
    field = _field_text(gap.field, scope, inputs)
    if gap.kind == "unusable":
        return Text(f"{field.en} (recorded, but unusable)", f"{field.ru} — записано с ошибкой")
    if gap.message and gap.field:
        return join("", [field, " (", gap.message, ")"])
    return gap.message or field


def _field_text(path: str, scope: str, inputs: Group | None) -> Text:
    """Name a field. Keys are English words, so in Russian its title comes first, as in the Excel form."""
    key = path.removeprefix(scope + ".") if scope else path
    member: Field | Group | None = inputs
    for name in re.sub(r"\[[0-9]+\]", "", path).split("."):
        member = member.members.get(name) if isinstance(member, Group) else None
    if member and member.title.ru not in ("", member.name):
        return Text(key, f"«{member.title.ru}» ({key})")
    return same(key)
