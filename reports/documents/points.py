"""Prints a list of points as laboratories do: a row for each point."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from poverka.engine.evaluate.result import Check
from poverka.engine.model.schema import Group
from poverka.engine.nodes.node import Frame
from poverka.reports.documents.model import Block, Paragraph, Row, Table
from poverka.reports.documents.particulars import Particulars, lowered

_NOTHING = "—"
_MOST_FIELDS = 6  # more would not fit across a page


def is_of_points(group: Group) -> bool:
    """Tell a list at the record's top whose items are a few figures, and are named by one of them."""
    first = group.naming_field
    if not group.parent or group.parent.parent or not first or first.kind != "number" or first.series:
        return False
    is_flat = not any(isinstance(member, Group) for member in group.members.values())
    return is_flat and len(group.members) <= _MOST_FIELDS


def recorded_points(about: Particulars, frames: Sequence[Frame], needed: Collection[str]) -> Iterator[Block]:
    """`needed` has the paths of the fields that a requirement rests on."""
    group = frames[0].item.group
    fields = [one for one in group.fields() if one is group.naming_field or one.path in needed]
    rows = [Row([about.field(field.path, frame) or _NOTHING for field in fields]) for frame in frames]
    yield Paragraph(group.title(about.language), "caption")
    yield Table([field.title(about.language) for field in fields], rows)


def judged_points(about: Particulars, checks: Sequence[Check]) -> Iterator[Block]:
    """Give each requirement a column for its value and one for its limit."""
    group, language = checks[0].frame.item.group, about.language
    assert group.naming_field
    shown = {check.id: check for check in checks if check.status != "skipped"}
    header = [group.naming_field.title(language)]
    for check in shown.values():
        header += [check.title(language), f"{about.say('Limit', 'Норма')}: {lowered(check.title(language))}"]
    rows = []
    for frame, grouped in groupby(checks, lambda check: check.frame):
        own = {check.id: check for check in grouped if check.status != "skipped"}
        cells = [cell for name in shown for cell in _value_and_limit(about, own.get(name))]
        worst = max(own.values(), key=lambda check: ("pass", "missing", "fail").index(check.status), default=None)
        cells = [about.field(group.naming_field.path, frame), *cells, about.outcome(worst) if worst else ""]
        rows.append(Row([cell or _NOTHING for cell in cells], bool(worst and worst.status == "fail")))
    if shown:
        clauses = ", ".join(dict.fromkeys(check.clause for check in shown.values()))
        yield Paragraph(f"{group.title(language)} ({about.say('clause', 'п.')}\u00a0{clauses})", "caption")
        yield Table([*header, about.say("Result", "Результат")], rows)


def _value_and_limit(about: Particulars, check: Check | None) -> tuple[str, str]:
    if not check:
        return "", ""
    return about.comparison(check) if check.outcome.limit is not None else (about.outcome(check), "")
