"""Holds each printed value and limit against the recomputed one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from poverka.common.text import Text, join, same
from poverka.engine.builtins.bounds import Interval
from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.figures import (
    Figure,
    is_table_statistic,
    limit_units,
    possible_values,
    stated_input,
    states_limit,
    units_meant,
)
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.evaluate.run import program_for
from poverka.engine.explain.wording import (
    quantity,
    range_text,
)
from poverka.engine.findings.causes import scaling_cause, value_cause
from poverka.engine.findings.conclusion import audit_conclusion
from poverka.engine.findings.footers import footer_of
from poverka.engine.findings.limit_causes import limit_cause
from poverka.engine.model.record import Claim, Entry
from poverka.engine.model.values import Range, Unknown
from poverka.engine.model.verdicts import Finding
from poverka.engine.nodes.node import Frame, Node
from poverka.units.exact import as_float
from poverka.units.unit import Unit


def audit_stated(result: Result) -> list[Finding]:
    if not result.method or not result.top:
        return []
    checks: dict[Frame, dict[str, Check]] = {frame: {} for frame in result.top.walk() if frame.item.claims}
    for check in result.checks:
        if check.frame in checks:
            checks[check.frame][check.id] = check
    findings: list[Finding] = []
    for frame, own in checks.items():
        scope = program_for(result.method, frame).scope
        for claim in frame.item.claims:
            if not claim.is_verdict:
                findings += _Audit(claim, scope, frame, own).findings()
            elif claim.value:
                findings += audit_conclusion(claim.value, result)
    return findings


class _Audit:
    """The audit of one claim. `checks` are those of its item, by id."""

    def __init__(self, claim: Claim, scope: Scope, frame: Frame, checks: dict[str, Check]) -> None:
        self.claim = claim
        self.scope = scope
        self.frame = frame
        self.checks = checks
        self.title = same(claim.key)

    def findings(self) -> Iterator[Finding]:
        claim = self.claim
        if field := stated_input(claim, self.frame):
            self.title = field.title
            node = self.scope.node(field)
            yield from self._values([node], either_sign=not node.unit(self.frame).is_reading)
        elif claim.key in self.checks and not is_table_statistic(claim):
            yield from self._of_check(self.checks[claim.key])
        else:
            yield from self._values(self._other_nodes())
            yield from self._unchecked(claim.limit)

    def _other_nodes(self) -> Iterable[Node]:
        """Find the named value or the table's statistic that the claim is of."""
        if statement := self.scope.declared.values[self.claim.group].get(self.claim.key):
            self.title = statement.title or self.title
            node = self.scope.node(statement)
            return [node] if node.type.kind == "number" else []
        if footer := footer_of(self.claim, self.scope):
            self.title = footer.title
            return footer.nodes(self.scope, self.frame, self.checks.values())
        return []

    def _of_check(self, check: Check) -> Iterator[Finding]:
        self.title = check.title
        claim, frame = self.claim, self.frame
        comparison, unit = check.compiled.comparison, check.compiled.unit(frame)
        if not comparison or not unit or check.status == "skipped":
            yield from self._unchecked(claim.value)
            yield from self._unchecked(claim.limit)
            return
        outcome = check.printed.by_readings if check.printed else check.outcome
        is_judged, limit = outcome.status in ("pass", "fail"), outcome.limit
        if not check.printed or type(comparison.subject.run(frame)) is not Unknown:
            row = check.compiled.worst(frame).row if is_judged and comparison.type.series else 0
            unsigned = limit is not None and limit.around_zero
            yield from self._values([comparison.subject], unit if limit else None, row, unsigned=unsigned)
        if claim.limit:
            limits = [limit] if is_judged or comparison.limit.type.series else possible_values(comparison.limit, frame)
            yield from self._limit(claim.limit, comparison.limit, list(filter(None, limits)), unit)

    def _values(
        self,
        nodes: Iterable[Node],
        unit: Unit | None = None,
        row: int = 0,
        *,
        unsigned: bool = False,
        either_sign: bool = False,
    ) -> Iterator[Finding]:
        """Audit the printed value, which may be of any of `nodes`. `unsigned`: it may be a signed value's magnitude."""
        claim, frame = self.claim, self.frame
        if not claim.value:
            return
        known = (node for node in nodes if type(node.run(frame)) is not Unknown)
        first = next(known, None)  # the others are compiled only if it does not agree
        if not first or (claim.rows and not self._has_rows(first, len(claim.rows))):
            yield from self._unchecked(claim.value)
            return
        unit = unit or first.unit(frame)
        for index, entry in enumerate(claim.rows) if claim.rows else [(row, claim.value)]:
            if not entry:
                continue
            figure = Figure(entry, claim.bound, units_meant(entry, unit, self.scope, frame))
            any_sign = either_sign or (unsigned and entry.value > 0)
            agrees = partial(figure.could_come_from, frame=frame, row=index, either_sign=any_sign)
            if not agrees(first) and not any(map(agrees, known)):
                yield self._wrong_value(figure, first, unit, index)

    def _has_rows(self, node: Node, count: int) -> bool:
        return node.type.series and len(node.known_values(self.frame)) == count

    def _wrong_value(self, figure: Figure, node: Node, unit: Unit, row: int) -> Finding:
        entry = figure.entry
        digits = _significant_digits(entry.numbers[0])
        cause = None
        if figure.units:
            unit = figure.units[0]
            if not node.type.series and not figure.bound:
                cause = value_cause(figure.interval(unit), node, self.frame, unit, digits)
        else:
            cause = Text("its unit is of another dimension", "единица другой размерности")
        value = node.known_values(self.frame)[row if node.type.series else 0]
        right = quantity(value, unit, max(digits, 2))
        message = Text(
            f"the protocol prints {entry.text}, but its data give {right.en}",
            f"в протоколе {entry.text}, а по его данным {right.ru}",
        )
        if self.claim.rows:
            message = join(": ", [Text(f"row {row + 1}", f"строка {row + 1}"), message])
        return self._finding("stated_value", entry, message, cause)

    def _limit(self, entry: Entry, node: Node, limits: list[Range], unit: Unit) -> Iterator[Finding]:
        """Audit a printed limit. `limits` are several where the record does not settle the table's row."""
        if not limits:
            yield from self._unchecked(entry)
            return
        units = limit_units(entry, unit, self.scope, self.frame)
        if any(states_limit(entry, units, limit) for limit in limits):
            return
        cause = None
        if units:
            stated: Range = entry.value
            printed = units[0].to_base(stated.ends[-1] if stated.ends else stated.centre)
            right = Interval.spanning(as_float(limits[0].ends[-1]))
            cause = limit_cause(printed, node, self.frame)
            cause = cause or scaling_cause(Interval.spanning(as_float(printed)), right, unit)
        english = " or ".join(range_text(limit, unit, "en") for limit in limits)
        russian = " или ".join(range_text(limit, unit, "ru") for limit in limits)
        message = Text(
            f"the protocol gives the limit as {entry.text}, but the method's is {english}",
            f"в протоколе норма {entry.text}, а по методике {russian}",
        )
        yield self._finding("stated_limit", entry, message, cause)

    def _unchecked(self, entry: Entry | None) -> Iterator[Finding]:
        if entry:
            english = f"the printed {entry.text} could not be recomputed"
            message = Text(english, f"напечатанное {entry.text} не удалось пересчитать")
            yield replace(self._finding("stated_unchecked", entry, message), severity="note")

    def _finding(self, kind: str, entry: Entry, message: Text, cause: Text | None = None) -> Finding:
        message = join(": ", [self.title, message])
        return Finding(kind, "discrepancy", self.frame.item.path, self._key(), message, cause, entry.where)

    def _key(self) -> str:
        """Name the claim. Only that of an inner group, such as `repeat.mean_area`, needs the group's path."""
        group, key = self.claim.group, self.claim.key
        if group.is_scope or group is group.scope.table:
            return key
        if key in self.checks and not is_table_statistic(self.claim):
            return key
        return f"{group.path}.{key}"


def _significant_digits(number: str) -> int:
    mantissa = re.split("[eEеЕ·*×xх]", number)[0]
    return len(re.sub("[^0-9]", "", mantissa).lstrip("0"))
