"""The protocol's dates. It reads the fields that rules/verification.rules gives to every method."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta

from poverka.common.text import Text, shorten
from poverka.engine.builtins.dates import add_months
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Result
from poverka.engine.explain.wording import (
    date_text,
)
from poverka.engine.findings.conclusion import conclusion_of
from poverka.engine.model.record import Entry, Item
from poverka.engine.model.verdicts import Finding


def valid_until(result: Result) -> date | None:
    """Add the interval to the date, less a day. The record's interval counts where the method gives none."""
    if not result.method or not result.record:
        return None
    day = result.record.top.value("date")
    months = result.method.interval_months or result.record.top.value("interval")
    if not isinstance(day, date) or not months:
        return None
    try:
        return add_months(1, day, months) - timedelta(days=1)
    except ArithmeticError:
        return None


def paperwork(result: Result) -> list[Finding]:
    if not result.method or not result.record:
        return []
    entries = result.record.top.entries
    found: list[Finding] = []
    if day := entries.get("date"):
        found += _on_date(day, result.method, result.today or date.today())
    if interval := entries.get("interval"):
        found += _on_interval(interval, result.method)
    if until := entries.get("valid_until"):
        found += _on_validity(until, result)
    if day and not result.is_covered:  # a rule file has a precondition for this, under its own clause
        found += _on_standards(result.record.top.lists.get("standards", []), day)
    return found


def _discrepancy(kind: str, entry: Entry, english: str, russian: str) -> Finding:
    return Finding(kind, "discrepancy", "", None, Text(english, russian), where=entry.where)


def _day_text(day: date) -> Text:
    return Text(date_text(day, "en"), date_text(day, "ru"))


def _on_date(entry: Entry, method: Method, today: date) -> Iterator[Finding]:
    if not isinstance(entry.value, date):  # a method may declare the field anew
        return
    day = _day_text(entry.value)
    if entry.value > today:
        english = f"The date, {day.en}, is in the future"
        yield _discrepancy("date_in_future", entry, english, f"Дата поверки {day.ru} ещё не наступила")
    if method.approved and entry.value < method.approved:
        approved = _day_text(method.approved)
        what = Text("the method", "методики")
        if any("approved" in amendment.facts for amendment in method.amendments):
            what = Text(f"edition {method.edition}", f"редакции {method.edition}")
        yield _discrepancy(
            "date_before_approval",
            entry,
            f"The date, {day.en}, is before {what.en} was approved (not earlier than {approved.en})",
            f"Дата поверки {day.ru} раньше утверждения {what.ru} (не ранее {approved.ru})",
        )


def _on_standards(standards: list[Item], day: Entry) -> Iterator[Finding]:
    for standard in standards:
        until = standard.entries.get("valid_until")
        if until and isinstance(until.value, date) and isinstance(day.value, date) and until.value < day.value:
            name, last, used = shorten(standard.text("name") or ""), _day_text(until.value), _day_text(day.value)
            yield _discrepancy(
                "standard_expired",
                until,
                f"A standard was used on {used.en}, but was valid until {last.en}: {name}",
                f"Средство поверки применено {used.ru}, а срок его действия — до {last.ru}: {name}",
            )


def _on_interval(entry: Entry, method: Method) -> Iterator[Finding]:
    months = method.interval_months
    if months and entry.value != months:
        yield _discrepancy(
            "interval",
            entry,
            f"The interval is given as {entry.text}, but the method's is {months} months",
            f"Указан интервал между поверками {entry.text}, а по методике он {months} мес.",
        )


def _on_validity(entry: Entry, result: Result) -> Iterator[Finding]:
    if not isinstance(entry.value, date):
        return
    printed, due = _day_text(entry.value), valid_until(result)
    if "fail" in (result.verdict, conclusion_of(result)):
        yield _discrepancy(
            "validity_for_unfit",
            entry,
            f"A validity date, {printed.en}, is given for an unfit instrument",
            f"Для непригодного прибора указан срок действия поверки: до {printed.ru}",
        )
    elif due is None:
        message = Text(
            "The validity date cannot be checked without `date` and `interval`",
            "Срок действия нельзя проверить без полей `date` и `interval`",
        )
        yield Finding("validity_unchecked", "note", "", None, message, where=entry.where)
    elif entry.value != due:
        right = _day_text(due)
        yield _discrepancy(
            "validity_date",
            entry,
            f"The protocol is valid until {printed.en}, but the date plus the interval less a day is {right.en}",
            f"Указан срок действия до {printed.ru}, а дата поверки плюс интервал без одного дня — это {right.ru}",
        )
