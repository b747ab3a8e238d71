"""Holds each printed value, limit and conclusion against the recomputed one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from poverka.common.text import Text, join, same
from poverka.engine.compile import builtins
from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.nodes.node import Frame, Literal, Node, source_of
from poverka.engine.evaluate.run import program_for
from poverka.engine.evaluate.selections import used_readings
from poverka.engine.explain.wording import VERDICTS, quantity, range_text
from poverka.engine.findings.causes import limit_cause, scaling_cause, value_cause
from poverka.engine.findings.resolution import Interval, magnitude, reach
from poverka.engine.inputs.stated import VERDICT
from poverka.engine.model.record import Claim, Entry
from poverka.engine.model.result import Check, Finding, Result
from poverka.engine.model.schema import Field
from poverka.engine.model.types import FLAG
from poverka.engine.model.values import Range, Unknown
from poverka.grammar import syntax
from poverka.units.dimensions import times
from poverka.units.exact import as_float
from poverka.units.numbers import last_digit
from poverka.units.printing import ends_within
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
        group, key, value, limit = self.claim
        field = group.members.get(key)
        check = next((check for check in self.checks if check.compiled.rule.id == key), None)
        if key == VERDICT and not group.parent:
            yield from self._verdict(value) if value else ()
        elif (
            isinstance(field, Field)
            and not limit
            and not field.series
            and (not check or (not group.is_scope and field.path in self.frame.values))
        ):
            self.title = field.title
            yield from self._value([self.scope.node(field)], None, either_sign=True)
        elif check and not self._is_of_own_table():
            yield from self._check(check)
        else:
            yield from self._value(self._statistic(), None)
            yield from [self._unchecked(limit)] if limit else ()

    def _is_of_own_table(self) -> bool:
        """`rsd_area` under `repeat` is of the second series, though a check of the first has that id."""
        group = self.claim.group
        name, _, column = self.claim.key.partition("_")
        inner = None if group.is_scope else group.table
        return group is inner or bool(inner and name in _STATISTICS and column in inner.members)

    def _finding(self, kind: str, entry: Entry, message: Text, cause: Text | None = None) -> Finding:
        group = self.claim.group
        own = (
            group.is_scope
            or group is group.scope.table
            or (self.claim.key in group.scope.check_ids and not self._is_of_own_table())
        )
        key = self.claim.key if own else f"{group.path}.{self.claim.key}"
        severity = "note" if kind == "stated_unchecked" else "discrepancy"
        return Finding(kind, severity, self.frame.item.path, key, join(": ", [self.title, message]), cause, entry.where)  # type: ignore[arg-type]

    def _verdict(self, entry: Entry) -> Iterator[Finding]:
        if entry.value != self.result.verdict:
            said, found = VERDICTS[entry.value], VERDICTS[self.result.verdict]
            message = Text(
                f"The protocol concludes “{said.en}”, but its data give “{found.en}”",
                f"В протоколе заключение «{said.ru}», а по его данным — «{found.ru}»",
            )
            yield Finding("stated_verdict", "discrepancy", "", None, message, None, entry.where)

    def _check(self, check: Check) -> Iterator[Finding]:
        self.title = check.title
        comparison, unit = check.compiled.comparison, check.shown_in
        _, value, limit, _ = check.outcome
        nodes: list[Node] = []
        if comparison and check.status != "skipped" and comparison.children[0].type.kind == "number":
            nodes = [comparison.children[0]]
        index = (
            check.compiled.worst(self.frame)[0]
            if nodes and value is not None and comparison and comparison.type.series
            else 0
        )
        yield from self._value(nodes, unit, index, unsigned=limit is not None and limit.around_zero)
        if entry := self.claim.limit:
            yield from (
                self._limit(entry, comparison.children[1], limit, unit)
                if comparison and unit
                else [self._unchecked(entry)]
            )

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
        yield builtins.call(statistic, [series])
        picks = [used_readings(check).get(field.path) for check in self.checks]
        for positions in filter(None, picks):
            wanted = Literal(
                series.formula, FLAG._replace(series=True), tuple(map(set(positions).__contains__, range(len(values))))
            )
            subset = builtins.call(syntax.Call(span, syntax.Name(span, "keep"), ()), [series, wanted])
            yield builtins.call(statistic, [subset])

    def _unchecked(self, entry: Entry) -> Finding:
        message = Text(
            f"the printed {entry.text} could not be recomputed", f"напечатанное {entry.text} не удалось пересчитать"
        )
        return self._finding("stated_unchecked", entry, message)

    def _units(self, entry: Entry, unit: Unit) -> list[Unit]:
        """What the printed unit may mean in the dimension of `unit`, through the method's conversions if need be."""
        if not entry.unit.terms:
            return [unit] if unit.dimension else [unit, entry.unit]
        if direct := [reading for reading in entry.readings if reading.dimension == unit.dimension]:
            return direct
        converted = []
        for statement in self.scope.declared.values[self.scope.group].values():
            if (
                statement.kind == "convert"
                and type(factor := (node := self.scope.node(statement)).run(self.frame)) is not Unknown
            ):
                fitting = [
                    one
                    for one in entry.readings
                    if factor and times(one.dimension, node.type.dimension) == unit.dimension
                ]
                converted += [replace(one, factor=one.factor * factor, dimension=unit.dimension) for one in fitting]
        return converted

    def _value(
        self,
        nodes: Iterable[Node],
        unit: Unit | None,
        index: int = 0,
        *,
        unsigned: bool = False,
        either_sign: bool = False,
    ) -> Iterator[Finding]:
        """`unsigned`: a magnitude may be printed for a signed value. A magnitude may always be printed with a sign."""
        entry, frame = self.claim.value, self.frame
        known = ((node, ran) for node in nodes if type(ran := node.run(frame)) is not Unknown)
        first, value = next(known, (None, ()))
        if not entry or not first:
            yield from [self._unchecked(entry)] if entry else ()
            return
        unit = unit or first.unit(frame)
        units = self._units(entry, unit)
        half = last_digit(entry.numbers[0]) / 2
        value = value[index] if first.type.series else value
        if any(entry.value - half <= one.express(value) <= entry.value + half for one in units):
            return  # as most do, with no need to ask what the inputs could give
        printed = [
            Interval.spanning(*(as_float(one.to_base(entry.value + side)) for side in (-half, half))) for one in units
        ]
        either_sign = (
            (either_sign and not unit.is_reading) or (unsigned and entry.value > 0) or _is_magnitude(first, frame)
        )
        for node in (first, *(node for node, _ in known)):
            could_be = reach(node, frame, settings_exact=False, index=index)
            if any(
                could_be.meets(one) or (either_sign and magnitude(could_be).meets(magnitude(one))) for one in printed
            ):
                return
        digits = len(re.sub(r"[^0-9]", "", re.split("[eEеЕ·*×xх]", entry.numbers[0])[0]).lstrip("0"))
        cause = None
        if not units:
            cause = Text("its unit is of another dimension", "единица другой размерности")
        elif not first.type.series:
            cause = value_cause(printed[0], first, frame, units[0], digits)
        right = quantity(value, units[0] if units else unit, max(digits, 2))
        message = Text(
            f"the protocol prints {entry.text}, but its data give {right.en}",
            f"в протоколе {entry.text}, а по его данным {right.ru}",
        )
        yield self._finding("stated_value", entry, message, cause)

    def _limit(self, entry: Entry, node: Node, limit: Range, unit: Unit) -> Iterator[Finding]:
        units = self._units(entry, unit) or self._units(entry, unit.as_difference())
        if any(_same_limit(entry, one, limit) for one in units):
            return
        stated: Range = entry.value
        figure = stated.ends[-1] if stated.ends else stated.centre
        cause = None
        if units:
            printed, right = units[0].to_base(figure), as_float(limit.ends[-1])
            cause = limit_cause(printed, node, self.frame)
            cause = cause or scaling_cause(Interval.spanning(as_float(printed)), Interval.spanning(right), unit)
        english, russian = range_text(limit, unit, "en"), range_text(limit, unit, "ru")
        message = Text(
            f"the protocol gives the limit as {entry.text}, but the method's is {english}",
            f"в протоколе норма {entry.text}, а по методике {russian}",
        )
        yield self._finding("stated_limit", entry, message, cause)


def _is_magnitude(node: Node, frame: Frame) -> bool:
    while True:
        node, frame = source_of(node, frame)
        if node.operation == "abs" or node.operation not in ("max", "*", "/"):
            return node.operation == "abs"
        node, frame = node.operands(frame)[0]


def _same_limit(entry: Entry, unit: Unit, limit: Range) -> bool:
    """A limit is copied, not measured: it has to be exact, unless it does not end in the unit printed."""
    stated: Range = entry.value

    def matches(figure: Any, end: Any) -> bool:
        if figure == end:
            return True
        return not ends_within(end, 4) and bool(abs(figure - end) <= max(map(last_digit, entry.numbers)) / 2)

    low, high = (None if end is None else unit.express(end) for end in (limit.low, limit.high))
    ends = [end for end in (low, high) if end is not None]
    symmetric = limit.around_zero or (len(ends) == 2 and limit.centre == (limit.low + limit.high) / 2)
    tolerance = [(ends[1] - ends[0]) / 2] if symmetric else []  # 5 stands for 20 ± 5, but 35 not for 20 .. 90
    if not stated.ends:
        return any(matches(stated.centre, end) for end in ends + tolerance)
    if stated.around_zero:  # ±1 % may be printed for a bound on a magnitude
        return any(matches(stated.high, end) for end in tolerance or ([high] if high is not None and not low else []))
    if low is None and stated.low == 0:
        low = 0
    return all(
        figure is None or (end is not None and matches(figure, end))
        for figure, end in ((stated.low, low), (stated.high, high))
    )
