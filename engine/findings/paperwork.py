"""The protocol's dates. It reads the fields that rules/verification.rules gives to every method."""

from collections.abc import Iterator
from datetime import date, timedelta

from poverka.common.text import Text
from poverka.engine.builtins.dates import add_months
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Result
from poverka.engine.explain.wording import date_text
from poverka.engine.model.record import Item
from poverka.engine.model.verdicts import Finding


def valid_until(result: Result) -> date | None:
    """The date plus the interval, less a day. The record's interval counts where the method gives none."""
    if not result.method or not result.record:
        return None
    day, months = result.record.top.value("date"), result.method.interval_months or result.record.top.value("interval")
    try:
        return add_months(1, day, months) - timedelta(days=1) if isinstance(day, date) and months else None
    except ArithmeticError:
        return None


def paperwork(result: Result) -> list[Finding]:
    if not result.method or not result.record:
        return []
    top = result.record.top
    return [
        Finding(
            kind,
            "note" if kind == "validity_unchecked" else "discrepancy",
            "",
            None,
            message,
            None,
            top.entries[field].where,
        )
        for kind, field, message in (*_dates(result.method, top, result.today or date.today()), *_validity(result, top))
    ]


def _both(day: date) -> Text:
    return Text(date_text(day, "en"), date_text(day, "ru"))


def _dates(method: Method, top: Item, today: date) -> Iterator[tuple[str, str, Text]]:
    if isinstance(day := top.value("date"), date):
        dated = _both(day)
        if day > today:
            yield (
                "date_in_future",
                "date",
                Text(f"The date, {dated.en}, is in the future", f"Дата поверки {dated.ru} ещё не наступила"),
            )
        if method.approved and day < method.approved:
            approved = _both(method.approved)
            what = Text("the method", "методики")
            if any("approved" in amendment.facts for amendment in method.amendments):
                what = Text(f"edition {method.edition}", f"редакции {method.edition}")
            yield (
                "date_before_approval",
                "date",
                Text(
                    f"The date, {dated.en}, is before {what.en} was approved (not earlier than {approved.en})",
                    f"Дата поверки {dated.ru} раньше утверждения {what.ru} (не ранее {approved.ru})",
                ),
            )
    if method.interval_months and top.value("interval") not in (None, method.interval_months):
        given, months = top.text("interval"), method.interval_months
        yield (
            "interval",
            "interval",
            Text(
                f"The interval is given as {given}, but the method's is {months} months",
                f"Указан интервал между поверками {given}, а по методике он {months} мес.",
            ),
        )


def _validity(result: Result, top: Item) -> Iterator[tuple[str, str, Text]]:
    if not isinstance(stated := top.value("valid_until"), date):
        return
    printed, due = _both(stated), valid_until(result)
    concluded = [claim.value.value for claim in top.claims if claim.is_verdict and claim.value]
    if "fail" in (result.verdict, *concluded):
        yield (
            "validity_for_unfit",
            "valid_until",
            Text(
                f"A validity date, {printed.en}, is given for an unfit instrument",
                f"Для непригодного прибора указан срок действия поверки: до {printed.ru}",
            ),
        )
    elif due is None:
        yield (
            "validity_unchecked",
            "valid_until",
            Text(
                "The validity date cannot be checked without `date` and `interval`",
                "Срок действия нельзя проверить без полей `date` и `interval`",
            ),
        )
    elif stated != due:
        right = _both(due)
        yield (
            "validity_date",
            "valid_until",
            Text(
                f"The protocol is valid until {printed.en}, but the date plus the interval less a day is {right.en}",
                f"Указан срок действия до {printed.ru}, а дата поверки плюс интервал без одного дня — это {right.ru}",
            ),
        )
