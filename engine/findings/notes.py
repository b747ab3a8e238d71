"""Remarks on results that stand, but only just."""

from __future__ import annotations

from collections.abc import Iterator
from math import floor, isfinite
from typing import Any

from poverka.common.text import Text, join
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.intervals import interval_of
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.wording import digits_against, percent_text, quantity
from poverka.engine.findings.opinion import evidence_of
from poverka.engine.model.verdicts import Finding
from poverka.grammar import syntax
from poverka.units.exact import Rational, rational
from poverka.units.numbers import last_digit
from poverka.units.unit import Unit

MARGINAL_SHARE = 0.9


def notes(result: Result) -> list[Finding]:
    found = [
        Finding(kind, "note", check.scope, check.id, join(": ", [check.title, message]))
        for check in result.checks
        if check.level == "requirement"
        and check.outcome.value is not None
        and not check.printed
        and (unit := check.shown_in)
        for kind, message in _remarks(check, unit)
    ]
    if result.method and result.verdict == "fail" and evidence_of(result).lacking:
        for clause in result.method.clauses:
            for rule in clause.statement.inside("after_failure"):
                cited = Text(f"(clause {clause.number})", f"(п. {clause.number})")
                found.append(Finding("stopped", "note", "", None, join(" ", [rule.title, cited])))
    return found


def _remarks(check: Check, unit: Unit) -> Iterator[tuple[str, Text]]:
    assert check.compiled.comparison
    limit = check.outcome.limit
    assert limit
    if check.status == "pass" and (share := check.share or 0) >= MARGINAL_SHARE:
        used = percent_text(share)
        yield (
            "marginal",
            Text(f"passes with {used.en} of its limit used", f"в норме, но использовано {used.ru} допуска"),
        )
    if check.status == "fail" and (shown := _rounded_like_limit(check, unit)) is not None and limit.holds(shown):
        text = quantity(shown, unit)
        yield (
            "hidden_by_rounding",
            Text(
                f"rounded like its limit it would print as {text.en} and seem to pass",
                f"при округлении до разряда нормы получится {text.ru}, и несоответствие не будет видно",
            ),
        )
    node = check.compiled.comparison.children[0]
    index = check.compiled.worst(check.frame).row if node.type.series else 0
    low, high = interval_of(node, check.frame, settings_exact=True, index=index)
    if isfinite(low) and isfinite(high) and low < high and any(low < end < high for end in limit.ends):
        digits = max(digits_against(Rational(end), limit, unit) for end in (low, high))
        least, most = (quantity(Rational(end), unit, digits) for end in (low, high))
        yield (
            "within_resolution",
            Text(
                f"could go either way: within their last digits the inputs give {least.en} to {most.en}",
                f"исход зависит от округления данных: в пределах их последних цифр выходит от {least.ru} до {most.ru}",
            ),
        )


def _rounded_like_limit(check: Check, unit: Unit) -> Any:
    assert check.compiled.comparison
    _, value, limit, _ = check.outcome
    assert limit and value is not None
    for node, frame in used_nodes(check.compiled.comparison.children[1], check.frame):
        if isinstance(node.formula, syntax.Number) and node.operation == "literal" and node.value in limit.ends:
            step = last_digit(node.formula.digits) * node.unit(frame).factor
            steps = floor(rational(abs(value)) / step + Rational(1, 2))
            return step * (steps if value > 0 else -steps)
    return None
