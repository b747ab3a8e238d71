"""Holds each printed value, limit and conclusion against the recomputed one."""

from __future__ import annotations

import re
from collections.abc import Iterator

from poverka.common.text import Text, join, same
from poverka.engine.builtins.bounds import Interval
from poverka.engine.compile.calls import call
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
from poverka.engine.evaluate.selections import used_readings
from poverka.engine.explain.wording import VERDICTS, quantity, range_text
from poverka.engine.findings.causes import limit_cause, scaling_cause, value_cause
from poverka.engine.model.record import Claim, Entry
from poverka.engine.model.schema import Field
from poverka.engine.model.types import FLAG
from poverka.engine.model.values import Range, Unknown
from poverka.engine.model.verdicts import Finding
from poverka.engine.nodes.node import Frame, Literal, Node
from poverka.grammar import syntax
from poverka.units.exact import as_float
from poverka.units.unit import Unit

_STATISTICS = {
    "mean": Text("Mean", "Среднее"),
    "sum": Text("Sum", "Сумма"),
    "rsd": Text("RSD", "ОСКО"),
    "sd": Text("Standard deviation", "СКО"),
    "min": Text("Minimum", "Минимум"),
    "max": Text("Maximum", "Максимум"),
}


def audit_stated(result: Result) -> list[Finding]:
    if not result.top:
        return []
    findings: list[Finding] = []
    checks: dict[Frame, list[Check]] = {}
    for frame in result.top.walk():
        if frame.item.claims and not checks:
            for check in result.checks:
                checks.setdefault(check.frame, []).append(check)
        for claim in frame.item.claims:
            findings += _Audit(result, frame, checks.get(frame, []), claim).findings()
    return findings


class _Audit:
    def __init__(self, result: Result, frame: Frame, checks: list[Check], claim: Claim) -> None:
        assert result.method
        self.result, self.frame, self.claim = result, frame, claim
        self.scope: Scope = program_for(result.method, frame).scope
        self.checks = checks
        self.title = same(claim.key)

    def findings(self) -> Iterator[Finding]:
        claim = self.claim
        check = next((check for check in self.checks if check.id == claim.key), None)
        named = self.scope.declared.values[claim.group].get(claim.key)
        if claim.is_verdict:
            yield from self._verdict(claim.value) if claim.value else ()
        elif field := stated_input(claim, self.frame):
            self.title = field.title
            node = self.scope.node(field)
            yield from self._values([node], None, either_sign=not node.unit(self.frame).is_reading)
        elif check and not is_table_statistic(claim):
            yield from self._check(check)
        else:
            yield from self._values(self._named(named) if named else list(self._statistic()), None)
            yield from [self._unchecked(claim.limit)] if claim.limit else ()

    def _named(self, statement: syntax.Statement) -> list[Node]:
        self.title = statement.title or self.title
        node = self.scope.node(statement)
        return [node] if node.type.kind == "number" else []

    def _finding(self, kind: str, entry: Entry, message: Text, cause: Text | None = None) -> Finding:
        group = self.claim.group
        own = (
            group.is_scope
            or group is group.scope.table
            or (self.claim.key in group.scope.check_ids and not is_table_statistic(self.claim))
        )
        key = self.claim.key if own else f"{group.path}.{self.claim.key}"
        severity = "note" if kind == "stated_unchecked" else "discrepancy"
        return Finding(kind, severity, self.frame.item.path, key, join(": ", [self.title, message]), cause, entry.where)  # type: ignore[arg-type]

    def _verdict(self, entry: Entry) -> Iterator[Finding]:
        if entry.value == self.result.verdict:
            return
        said, found = VERDICTS[entry.value], VERDICTS[self.result.verdict]
        if self.result.verdict == "incomplete":
            message = Text(
                f"The protocol concludes “{said.en}”; its data are too few to recompute that",
                f"В протоколе заключение «{said.ru}»; чтобы проверить его пересчётом, данных недостаточно",
            )
            yield Finding("stated_verdict", "note", "", None, message, None, entry.where)
        else:
            message = Text(
                f"The protocol concludes “{said.en}”, but its data give “{found.en}”",
                f"В протоколе заключение «{said.ru}», а по его данным — «{found.ru}»",
            )
            yield Finding("stated_verdict", "discrepancy", "", None, message, None, entry.where)

    def _check(self, check: Check) -> Iterator[Finding]:
        self.title = check.title
        comparison, unit = check.compiled.comparison, check.compiled.unit(self.frame)
        status, value, limit, _ = check.printed.by_readings if check.printed else check.outcome
        if not comparison or not unit or check.status == "skipped":
            yield from map(self._unchecked, filter(None, (self.claim.value, self.claim.limit)))
            return
        node, limit_node = comparison.children
        if not check.printed or type(node.run(self.frame)) is not Unknown:
            row = check.compiled.worst(self.frame).row if comparison.type.series and value is not None else 0
            unsigned = limit is not None and limit.around_zero
            yield from self._values([node], unit if limit else None, row, unsigned=unsigned)
        if entry := self.claim.limit:
            judged = status in ("pass", "fail") or limit_node.type.series
            limits = [limit] if judged else possible_values(limit_node, self.frame)
            yield from self._limit(entry, limit_node, list(filter(None, limits)), unit)

    def _statistic(self) -> Iterator[Node]:
        """Of the whole column, and of the values that a check has picked from it."""
        name, _, column = self.claim.key.partition("_")
        table = self.claim.group.table
        field = table.members.get(column) if table and name in _STATISTICS else None
        if not isinstance(field, Field) or (series := self.scope.node(field)).type.kind != "number":
            return
        self.title = Text(
            f"{_STATISTICS[name].en} ({field.title('en')})", f"{_STATISTICS[name].ru} ({field.title('ru')})"
        )
        values, span = series.run(self.frame), series.formula.span
        if type(values) is Unknown or (series.unit(self.frame).is_reading and name in ("sum", "rsd")):
            return
        statistic = syntax.Call(span, syntax.Name(span, name), ())
        yield call(statistic, [series])
        picks = [used_readings(check).get(field.path) for check in self.checks]
        for positions in filter(None, picks):
            wanted = Literal(
                series.formula,
                FLAG._replace(series=True),
                tuple(map(set(positions).__contains__, range(len(series.known_values(self.frame))))),
            )
            subset = call(syntax.Call(span, syntax.Name(span, "keep"), ()), [series, wanted])
            yield call(statistic, [subset])

    def _unchecked(self, entry: Entry) -> Finding:
        message = Text(
            f"the printed {entry.text} could not be recomputed", f"напечатанное {entry.text} не удалось пересчитать"
        )
        return self._finding("stated_unchecked", entry, message)

    def _values(
        self, nodes: list[Node], unit: Unit | None, row: int = 0, *, unsigned: bool = False, either_sign: bool = False
    ) -> Iterator[Finding]:
        """The figure may be of any of `nodes`. `unsigned`: a magnitude may be printed for a signed value."""
        claim, frame = self.claim, self.frame
        if not claim.value:
            return
        known = [node for node in nodes if type(node.run(frame)) is not Unknown]
        if not known or (
            claim.rows and not (known[0].type.series and len(known[0].known_values(frame)) == len(claim.rows))
        ):
            yield self._unchecked(claim.value)
            return
        unit = unit or known[0].unit(frame)
        for index, entry in enumerate(claim.rows) if claim.rows else [(row, claim.value)]:
            if not entry:
                continue
            figure = Figure(entry, claim.bound, units_meant(entry, unit, self.scope, frame))
            any_sign = either_sign or (unsigned and entry.value > 0)
            if not any(figure.could_come_from(node, frame, row=index, either_sign=any_sign) for node in known):
                yield self._wrong_value(figure, known[0], unit, index)

    def _wrong_value(self, figure: Figure, node: Node, unit: Unit, row: int) -> Finding:
        entry = figure.entry
        digits = len(re.sub(r"[^0-9]", "", re.split("[eEеЕ·*×xх]", entry.numbers[0])[0]).lstrip("0"))
        cause = None
        if figure.units:
            unit = figure.units[0]
            if not node.type.series and not figure.bound:
                cause = value_cause(figure.interval(unit), node, self.frame, unit, digits)
        else:
            cause = Text("its unit is of another dimension", "единица другой размерности")
        right = quantity(node.known_values(self.frame)[row if node.type.series else 0], unit, max(digits, 2))
        message = Text(
            f"the protocol prints {entry.text}, but its data give {right.en}",
            f"в протоколе {entry.text}, а по его данным {right.ru}",
        )
        if self.claim.rows:
            message = join(": ", [Text(f"row {row + 1}", f"строка {row + 1}"), message])
        return self._finding("stated_value", entry, message, cause)

    def _limit(self, entry: Entry, node: Node, limits: list[Range], unit: Unit) -> Iterator[Finding]:
        """`limits` are several where the record does not settle the table's row."""
        if not limits:
            yield self._unchecked(entry)
            return
        units = limit_units(entry, unit, self.scope, self.frame)
        if any(states_limit(entry, units, limit) for limit in limits):
            return
        stated: Range = entry.value
        figure = stated.ends[-1] if stated.ends else stated.centre
        cause = None
        if units:
            printed, right = units[0].to_base(figure), as_float(limits[0].ends[-1])
            cause = limit_cause(printed, node, self.frame)
            cause = cause or scaling_cause(Interval.spanning(as_float(printed)), Interval.spanning(right), unit)
        english = " or ".join(range_text(limit, unit, "en") for limit in limits)
        russian = " или ".join(range_text(limit, unit, "ru") for limit in limits)
        message = Text(
            f"the protocol gives the limit as {entry.text}, but the method's is {english}",
            f"в протоколе норма {entry.text}, а по методике {russian}",
        )
        yield self._finding("stated_limit", entry, message, cause)
