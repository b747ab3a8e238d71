"""Remarks on results that stand, but only just."""

from __future__ import annotations

from collections.abc import Iterator
from math import floor, isfinite

from poverka.common.text import Text, join
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.intervals import interval_of
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.citations import cite_clause
from poverka.engine.explain.wording import (
    digits_against,
    percent_text,
    quantity,
)
from poverka.engine.findings.opinion import evidence_of
from poverka.engine.model.values import Ordered, Range
from poverka.engine.model.verdicts import Finding
from poverka.engine.nodes.node import Frame, Literal, Node
from poverka.grammar import syntax
from poverka.units.exact import Rational, rational
from poverka.units.numbers import last_digit
from poverka.units.unit import Unit

MARGINAL_SHARE = 0.9


def notes(result: Result) -> list[Finding]:
    found: list[Finding] = []
    for check in result.checks:
        if check.level == "requirement" and check.status in ("pass", "fail") and not check.printed:
            found += _on_requirement(check)
    if result.method and result.verdict == "fail" and evidence_of(result).lacking:
        found += _on_stopping(result.method)
    return found


def _on_requirement(check: Check) -> Iterator[Finding]:
    comparison, limit, unit = check.compiled.comparison, check.outcome.limit, check.shown_in
    if not comparison or not limit or not unit:
        return
    messages = {
        "marginal": _marginal(check),
        "hidden_by_rounding": _hidden_by_rounding(check, comparison.limit, limit, unit),
        "within_resolution": _within_resolution(check, comparison.subject, limit, unit),
    }
    for kind, message in messages.items():
        if message:
            yield Finding(kind, "note", check.scope, check.id, join(": ", [check.title, message]))


def _on_stopping(method: Method) -> Iterator[Finding]:
    """Say why data may rightly be absent after a failure."""
    for clause in method.clauses:
        for rule in clause.statement.inside("after_failure"):
            yield Finding("stopped", "note", "", None, join("", [rule.title, " (", cite_clause(clause.number), ")"]))


def _marginal(check: Check) -> Text | None:
    share = check.share or 0
    if check.status != "pass" or share < MARGINAL_SHARE:
        return None
    used = percent_text(share)
    return Text(f"passes with {used.en} of its limit used", f"в норме, но использовано {used.ru} допуска")


def _hidden_by_rounding(check: Check, limit_node: Node, limit: Range, unit: Unit) -> Text | None:
    if check.status != "fail" or not (step := _last_digit_of(limit_node, check.frame, limit)):
        return None
    value: Ordered = check.outcome.value
    steps = floor(rational(abs(value)) / step + Rational(1, 2))
    rounded = step * (steps if value > 0 else -steps)
    if not limit.holds(rounded):
        return None
    text = quantity(rounded, unit)
    return Text(
        f"rounded like its limit it would print as {text.en} and seem to pass",
        f"при округлении до разряда нормы получится {text.ru}, и несоответствие не будет видно",
    )


def _last_digit_of(limit_node: Node, frame: Frame, limit: Range) -> Rational | None:
    """Give the worth of a limit's last digit, if the rule file writes it as a figure."""
    for node, where in used_nodes(limit_node, frame):
        if isinstance(node, Literal) and isinstance(node.formula, syntax.Number) and node.value in limit.ends:
            return last_digit(node.formula.digits) * node.unit(where).factor
    return None


def _within_resolution(check: Check, subject: Node, limit: Range, unit: Unit) -> Text | None:
    row = check.compiled.worst(check.frame).row if subject.type.series else 0
    low, high = interval_of(subject, check.frame, settings_exact=True, index=row)
    if not (isfinite(low) and isfinite(high) and any(low < end < high for end in limit.ends)):
        return None
    digits = max(digits_against(Rational(end), limit, unit) for end in (low, high))
    least, most = (quantity(Rational(end), unit, digits) for end in (low, high))
    return Text(
        f"could go either way: within their last digits the inputs give {least.en} to {most.en}",
        f"исход зависит от округления данных: в пределах их последних цифр выходит от {least.ru} до {most.ru}",
    )
