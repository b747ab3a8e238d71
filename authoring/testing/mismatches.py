"""Finds where a result is not what a trial expects."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from poverka.authoring.testing.facts import unit_like
from poverka.authoring.testing.trials import Trial, find_check
from poverka.common.data import Location, PoverkaError, Problem, Written
from poverka.common.text import Text, join, same
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import reason
from poverka.engine.explain.wording import quantity
from poverka.units.numbers import last_digit, read_number, split_quantity


class Mismatch(NamedTuple):
    where: Location
    message: Text


def mismatches(trial: Trial, result: Result) -> Iterator[Mismatch]:
    """Hold a result against a trial's expectations. It is the trial's own, or one under a mutant."""
    for name, status, value in trial.case.expected:
        check = find_check(result, name)
        if check.status != status:
            yield _differs(name.where, name, status, join("", [check.status, _details(check)]))
        elif value and (found := _other_value(check, value, trial.method)):
            yield _differs(name.where, name, value, found)
    if (verdict := trial.case.verdict) and result.verdict != verdict:
        blamed = [one.id for one in result.checks if one.status in ("fail", "missing") and one.level != "advice"]
        causes = f" ({', '.join(dict.fromkeys(blamed))})" if blamed else ""
        yield _differs(verdict.where, "verdict", verdict, same(result.verdict + causes))
    yield from _of_problems(trial, result.problems)


def _of_problems(trial: Trial, problems: list[Problem]) -> Iterator[Mismatch]:
    """Hold the record's problems against those expected: a slip in it must not pass for the status that was wanted."""
    allowed = list(trial.case.problems)
    if trial.swept and trial.case.expected[0].status == "missing":
        allowed.append(trial.swept.path)
    for problem in problems:
        if not any(_concerns(problem, field) for field in allowed):
            yield Mismatch(problem.where, join(": ", [problem.field, problem.message]))
    if not trial.swept:
        for field in trial.case.problems:
            if not any(_concerns(problem, field) for problem in problems):
                yield Mismatch(field.where, Text(f"{field}: expected a problem", f"{field}: ожидалась ошибка в записи"))


def _concerns(problem: Problem, field: str) -> bool:
    return f".{problem.field}".endswith(f".{field}")


def _differs(where: Location, subject: str, expected: str, found: Text) -> Mismatch:
    english = f"{subject}: expected {expected}, got {found.en}"
    return Mismatch(where, Text(english, f"{subject}: ожидалось {expected}, получено {found.ru}"))


def _details(check: Check) -> Text | None:
    english, russian = ("; ".join(filter(None, comparison_text(check, language))) for language in ("en", "ru"))
    details = reason(check) or Text(english, russian)
    return join("", [" (", details, ")"]) if details.en else None


def _other_value(check: Check, written: Written, method: Method) -> Text | None:
    """Give the check's value, unless it is within half a unit of the last digit written."""
    value, shown_in = check.outcome.value, check.shown_in
    if value is None or shown_in is None:
        return Text("no number", "не число")
    try:
        number, symbol = split_quantity(written)
        expected, half = read_number(number), last_digit(number) / 2
        unit = unit_like(shown_in, symbol, method.units)
    except PoverkaError as error:
        raise PoverkaError(error.message, written.where) from None
    if unit and expected - half <= unit.express(value) <= expected + half:
        return None
    return quantity(value, unit or shown_in, 8)
