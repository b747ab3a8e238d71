"""Checks that no record can fail."""

from collections.abc import Iterator
from functools import partial

from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.lint.worlds import Budget, TooManyWorlds, World, compiled_checks, explore
from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.evaluate.checks import CompiledCheck
from poverka.engine.model.method import Method

_CAUSES = {
    "holds": (
        Text("its condition holds for every record", "её условие выполняется для любой записи"),
        Text("look at its sign, its limit and the names that it compares", "проверьте знак, норму и имена величин"),
    ),
    "unknown": (
        Text("a table gives it no value wherever it applies", "везде, где она применяется, в таблице нет значения"),
        Text("fill in the table", "заполните таблицу"),
    ),
    "skipped": (
        Text("it applies to no record", "она не применяется ни к одной записи"),
        Text("look at its `when` and `unless`, and its clause's", "проверьте `when` и `unless` у неё и у её пункта"),
    ),
}


def cannot_fail(method: Method) -> Iterator[Lint]:
    for rule, variants in compiled_checks(method).items():
        budget, seen = Budget(limits.LINT_STEPS // len(method.rules)), set()
        try:
            for outcome in (one for case, check in variants for one in explore(partial(_run, check), budget, case)):
                seen.add(outcome)
                if outcome == "fails":
                    break
        except TooManyWorlds:
            continue
        if seen and "fails" not in seen:
            cause, fix = next(texts for outcome, texts in _CAUSES.items() if outcome in seen)
            message = Text(
                f"the check `{rule.id}` cannot fail: {cause.en}",
                f"проверку `{rule.id}` невозможно не пройти: {cause.ru}",
            )
            yield warning("cannot-fail", rule.statement.place, message, fix)


def _run(check: CompiledCheck, world: World) -> str:
    if not world.passes(check.guards):
        return "skipped"
    needs = [world.value(guard.node) for guard in check.guards if not guard.skips]
    if any(need is False for need in needs):  # all that a check with no formula can do is to be missing
        return "skipped" if check.body else "fails"
    holds = world.value(check.body) if check.body else True
    return "fails" if holds is False else "holds" if holds is True else "unknown"
