"""Checks that no record can fail."""

from collections.abc import Iterator
from functools import partial

from poverka.authoring.lint.evaluator import Evaluator, Search, variants_by_rule
from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.symbolic.reach import Variant
from poverka.authoring.symbolic.situations import Budget, TooManySituations
from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.compile.method import Method
from poverka.engine.nodes.checks import CompiledCheck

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
    for rule, variants in variants_by_rule(method).items():
        try:
            seen = _outcomes(variants, Search(Budget(limits.LINT_STEPS // len(method.rules))))
        except TooManySituations:
            continue
        if seen and "fails" not in seen:
            cause, fix = next(texts for outcome, texts in _CAUSES.items() if outcome in seen)
            message = Text(
                f"the check `{rule.id}` cannot fail: {cause.en}",
                f"проверку `{rule.id}` невозможно не пройти: {cause.ru}",
            )
            yield warning("cannot-fail", rule.statement.place, message, fix)


def _outcomes(variants: list[Variant], search: Search) -> set[str]:
    """Collect how a check can come out, up to the first failure."""
    seen = set()
    for options, check in variants:
        for outcome in search.run(partial(_outcome, check), options):
            seen.add(outcome)
            if outcome == "fails":
                return seen
    return seen


def _outcome(check: CompiledCheck, evaluator: Evaluator) -> str:
    for guard in check.guards:
        if evaluator.value(guard.node) is guard.stops_on:
            # All that a check with no formula can do is to be missing.
            return "skipped" if guard.skips or check.body else "fails"
    holds = evaluator.value(check.body) if check.body else True
    if isinstance(holds, bool):
        return "holds" if holds else "fails"
    return "unknown"
