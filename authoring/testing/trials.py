"""Runs cases. A trial is one record that a case makes, with what is expected of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from poverka.authoring.testing.cases import Case, Expectation, mistake, one_of
from poverka.authoring.testing.facts import unit_like
from poverka.authoring.testing.overrides import override, resolve
from poverka.authoring.testing.sweeps import COLUMNS, probes
from poverka.checker import Checker
from poverka.common.data import Location, PoverkaError, Written, is_blank
from poverka.common.text import Text, join, same
from poverka.engine.explain.wording import comparison_text, reason
from poverka.engine.model.method import Method
from poverka.engine.model.result import Check, Result
from poverka.units.numbers import last_digit, read_number, split_quantity
from poverka.units.printing import format_quantity

Complaint = tuple[Location, Text]


@dataclass(eq=False)
class Trial:
    case: Case  # for a value of a sweep, with that value's expectation in place of the case's own
    swept: str  # `field = value`, or nothing for the case's own record
    data: Any
    method: Method
    result: Result

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (self.case.name, self.case.row, self.swept)))

    def named(self) -> list[Check]:
        """The checks of which something is expected."""
        return [find_check(self.result, expectation.check) for expectation in self.case.expected]


def run_cases(cases: list[Case], checker: Checker) -> list[Trial]:
    trials = [trial for case in cases for trial in _run_case(case, checker)]
    tried = {trial.case.name for trial in trials}
    if idle := next((case.name for case in cases if case.name not in tried), None):
        raise mistake(
            idle,
            "this case expects nothing; add `expect`, `verdict` or `sweep`",
            "этот тест ничего не ожидает; добавьте `expect`, `verdict` или `sweep`",
        )
    return trials


def _run_case(case: Case, checker: Checker) -> list[Trial]:
    data = case.base.data
    # The method and the date come first, since the edition decides which fields there are.
    for change in sorted(case.changes, key=lambda change: change[0] not in ("method", "date")):
        data = override(checker.method_of(data).inputs, data, *change)
    trials = [_trial(case, "", data, checker)] if case.expected or case.verdict or case.problems else []
    inputs = checker.method_of(data).inputs
    for line in case.sweep:
        for column in line:
            one_of(column, COLUMNS)
        check, path = line.get("check"), line.get("field")
        if not check or not path or not any(cell for name, cell in line.items() if name not in COLUMNS[:2]):
            raise mistake(
                list(line.values()),
                "a line of a sweep needs a `check`, a `field` and values",
                "в строке `sweep` нужны `check`, `field` и значения",
            )
        for value, status in () if is_blank(check) or is_blank(path) else probes(line, resolve(inputs, path)[-1][0]):
            expected = [Expectation(check, status)]
            one = replace(case, expected=expected, verdict=None)
            trials.append(_trial(one, f"{path} = {value}", override(inputs, data, path, value), checker))
    return trials


def _trial(case: Case, swept: str, data: Any, checker: Checker) -> Trial:
    result = check_record(case, data, checker)
    return Trial(case, swept, data, result.method or checker.method_of(data), result)


def check_record(case: Case, data: Any, checker: Checker) -> Result:
    return checker.check_data(data, case.name.where.file, (), case.base.folder)


def find_check(result: Result, name: Written) -> Check:
    """`name` is an id, with its item where there are several: `detectors[1].noise`."""
    scope, _, id = name.rpartition(".")
    alike = [check for check in result.checks if check.id == id]
    if not alike:
        one_of(id, dict.fromkeys(check.id for check in result.checks), name)
    found = [check for check in alike if check.scope == scope] or ([] if scope else alike)
    if len(found) != 1:
        options = ", ".join(f"`{check.frame.item.name(id)}`" for check in alike[:3])
        raise mistake(name, f"say which check is meant: {options}", f"уточните проверку: {options}")
    return found[0]


def complaints(trial: Trial, result: Result) -> Iterator[Complaint]:
    """Where a result is not what the trial expects."""
    case = trial.case
    for expectation in case.expected:
        check = find_check(result, expectation.check)
        if check.status != expectation.status:
            found = join("", [check.status, _details(check)])
            yield expectation.check.where, _differs(expectation.check, expectation.status, found)
        elif expectation.value and (value := _other_value(check, expectation.value, trial.method)):
            yield expectation.check.where, _differs(expectation.check, expectation.value, value)
    if case.verdict and result.verdict != case.verdict:
        blamed = [one.id for one in result.checks if one.status in ("fail", "missing") and one.level != "advice"]
        found = same(result.verdict + (f" ({', '.join(dict.fromkeys(blamed))})" if blamed else ""))
        yield case.verdict.where, _differs("verdict", case.verdict, found)
    yield from _problems(trial, result)


def _problems(trial: Trial, result: Result) -> Iterator[Complaint]:
    """A slip in a case's own record must not pass for the status that the case was after."""
    case = trial.case
    allowed = list(case.problems)
    if trial.swept and case.expected[0].status == "missing":
        allowed.append(Written(trial.swept.partition(" = ")[0], case.name.where))
    for problem in result.problems:
        if not any(f".{problem.field}".endswith(f".{field}") for field in allowed):
            yield problem.where, join(": ", [problem.field, problem.message])
    for field in () if trial.swept else case.problems:
        if not any(f".{problem.field}".endswith(f".{field}") for problem in result.problems):
            yield field.where, Text(f"{field}: expected a problem", f"{field}: ожидалась ошибка в записи")


def _differs(subject: str, expected: str, found: Text) -> Text:
    return Text(
        f"{subject}: expected {expected}, got {found.en}", f"{subject}: ожидалось {expected}, получено {found.ru}"
    )


def _details(check: Check) -> Text | None:
    english, russian = ("; ".join(filter(None, comparison_text(check, language))) for language in ("en", "ru"))
    details = reason(check) or Text(english, russian)
    return join("", [" (", details, ")"]) if details.en else None


def _other_value(check: Check, written: Written, method: Method) -> Text | None:
    """The check's value, unless it is within half a unit of the last digit written."""
    value, shown_in = check.outcome[1], check.shown_in
    if value is None or shown_in is None:
        return Text("no number", "не число")
    try:
        number, spelling = split_quantity(written)
        expected, half = read_number(number), last_digit(number) / 2
        unit = unit_like(shown_in, spelling, method.units)
    except PoverkaError as error:
        raise PoverkaError(error.message, written.where) from None
    if unit and expected - half <= unit.express(value) <= expected + half:
        return None
    return Text(*(format_quantity(value, unit or shown_in, language, 8) for language in ("en", "ru")))
