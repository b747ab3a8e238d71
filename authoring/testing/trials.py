"""Runs cases. A trial is one record that a case makes, with what is expected of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from poverka.authoring.testing.cases import Case, Expectation, Override
from poverka.authoring.testing.overrides import overridden, resolve
from poverka.authoring.testing.sweeps import VALUE_COLUMNS, probes
from poverka.authoring.testing.written import TableRow, error_at, one_of
from poverka.checker import Checker
from poverka.common.data import Data, Written, is_blank
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.model.schema import Group


@dataclass(eq=False)
class Trial:
    case: Case  # for a value of a sweep, with that value's expectation in place of the case's own
    swept: Override | None  # none for the case's own record
    data: Data
    method: Method
    result: Result

    @property
    def variant(self) -> str:
        """What tells it from the case's other trials."""
        swept = self.swept and f"{self.swept.path} = {self.swept.value}"
        return ", ".join(filter(None, (self.case.row, swept)))

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (self.case.name, self.variant)))

    def named(self) -> list[Check]:
        """List the checks of which something is expected."""
        return [find_check(self.result, expectation.check) for expectation in self.case.expected]


def run_cases(cases: list[Case], checker: Checker) -> list[Trial]:
    trials = [trial for case in cases for trial in _run_case(case, checker)]
    tried = {trial.case.name for trial in trials}
    for case in cases:
        if case.name not in tried:
            raise error_at(
                case.name,
                "this case expects nothing; add `expect`, `verdict` or `sweep`",
                "этот тест ничего не ожидает; добавьте `expect`, `verdict` или `sweep`",
            )
    return trials


def _run_case(case: Case, checker: Checker) -> Iterator[Trial]:
    data = case.base.data
    # The method and the date come first, since the edition decides which fields there are.
    for override in sorted(case.overrides, key=lambda override: override.path not in ("method", "date")):
        data = overridden(checker.method_of(data).inputs, data, override)
    if case.expected or case.verdict or case.problems:
        yield _trial(case, None, data, checker)
    inputs = checker.method_of(data).inputs
    for line in case.sweep:
        for swept, expectation in _sweep(line, inputs):
            one_value = replace(case, expected=[expectation], verdict=None)
            yield _trial(one_value, swept, overridden(inputs, data, swept), checker)


def _sweep(line: TableRow, inputs: Group) -> Iterator[tuple[Override, Expectation]]:
    cells = {one_of(column, ("check", "field", *VALUE_COLUMNS)): cell for column, cell in line.items()}
    check, path = cells.pop("check", None), cells.pop("field", None)
    if not check or not path or not any(cells.values()):
        raise error_at(
            list(line.values()),
            "a line of a sweep needs a `check`, a `field` and values",
            "в строке `sweep` нужны `check`, `field` и значения",
        )
    if not is_blank(check) and not is_blank(path):
        for value, status in probes(cells, resolve(inputs, path)[-1].member):
            yield Override(path, value), Expectation(check, status)


def _trial(case: Case, swept: Override | None, data: Data, checker: Checker) -> Trial:
    result = check_record(case, data, checker)
    return Trial(case, swept, data, result.method or checker.method_of(data), result)


def check_record(case: Case, data: Data, checker: Checker) -> Result:
    return checker.check_data(data, case.name.where.file, (), case.base.folder)


def find_check(result: Result, name: Written) -> Check:
    """Find a check by its id, with its item where there are several: `detectors[1].noise`."""
    scope, _, id = name.rpartition(".")
    alike = [check for check in result.checks if check.id == id]
    if not alike:
        one_of(id, dict.fromkeys(check.id for check in result.checks), name)
    found = [check for check in alike if check.scope == scope]
    if not found and not scope:
        found = alike
    if len(found) != 1:
        options = ", ".join(f"`{check.frame.item.name(id)}`" for check in alike[:3])
        raise error_at(name, f"say which check is meant: {options}", f"уточните проверку: {options}")
    return found[0]
