"""Retraces a check step by step. It runs the very nodes that gave the status, so the two cannot differ."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from poverka.common.data import Location
from poverka.common.text import Language, Text, join
from poverka.engine.builtins import statistics
from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import errata, used_nodes
from poverka.engine.evaluate.result import Check, Printed
from poverka.engine.explain.wording import (
    comparison_text,
    digits_against,
    formula_text,
    gaps_text,
    limit_digits,
    percent_text,
    reason,
    value_text,
)
from poverka.engine.model.values import Unknown
from poverka.engine.model.verdicts import Step, StepKind
from poverka.engine.nodes.checks import Guard, Pair, pairs
from poverka.engine.nodes.inputs import Input, Measured, Recorded
from poverka.engine.nodes.logic import Largest
from poverka.engine.nodes.node import Frame, Named, Node, Operand
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.origins import origin
from poverka.engine.nodes.tables import Lookup
from poverka.grammar import syntax
from poverka.units.printing import digits_to_tell_apart, format_number, format_quantity
from poverka.units.unit import PERCENT, Unit

_STANDINGS = {
    "meets": Text("meets", "в норме:"),
    "breaks": Text("does not meet", "не в норме:"),
    "undecided": Text("may or may not meet", "нельзя сопоставить с нормой"),
}
_OWN_STEP = (Role.SUMMARY, Role.STATISTIC, Role.SELECTION)


def explain(check: Check, language: Language) -> list[Step]:
    return list(dict.fromkeys(_Explainer(check, language).steps()))


class _Explainer:
    def __init__(self, check: Check, language: Language) -> None:
        self.check = check
        self.language = language
        self.seen: set[Operand] = set()
        self.printed: dict[int, Any] = {}
        self.bodies: set[Node] = set()  # of named values, whose own steps show them
        self.units: dict[Node, Unit] = {}
        self.comparison = check.compiled.comparison

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def steps(self) -> Iterator[Step]:
        check, compiled, cause = self.check, self.check.compiled, self.check.outcome.cause
        if check.printed:
            yield from self._printed(check.printed)
        elif why := reason(check):
            label = self.say("Skipped", "Пропущено") if check.status == "skipped" else self.say("Missing", "Нет данных")
            yield Step("reason", label, why(self.language))
        if isinstance(cause, Guard):
            yield from self._condition(cause)
        elif check.status != "skipped" and not check.printed:
            if (formula := compiled.rule.statement.formula) and compiled.body:
                source = self._clause(formula)
                yield Step("formula", self.say("Condition", "Условие"), formula_text(formula), source, formula)
                yield from self._body(compiled.body)
            for guard in compiled.guards:
                yield from self._condition(guard)
        for erratum in errata(check):
            label = self.say("Erratum", "Оговорка")
            yield Step(
                "erratum", label, erratum.text(self.language), self._cite(erratum.clause.number), name=erratum.name
            )
        if check.status == "fail":
            for hint in compiled.rule.hints:
                yield Step("hint", self.say("Likely cause", "Возможная причина"), hint(self.language))

    def _printed(self, printed: Printed) -> Iterator[Step]:
        """The figure as printed, what the readings give if there are any, and the figure against its limit."""
        check, (status, _, _, gaps) = self.check, printed.by_readings
        assert self.comparison and check.compiled.body
        label = self.say("Printed result", "Результат в протоколе")
        yield self._recorded("printed", label, printed.entry.text, printed.entry.where)
        value, limit = comparison_text(check, self.language)
        if limit:
            standing = _STANDINGS[printed.standing](self.language)
            source = self._limit_source(self.comparison.children[1], check.frame, (0, 1))
            yield Step("limit", self.say("Limit", "Норма"), f"{value} {standing} {limit}", source)
        if status == "pass":
            text = self.say(
                "the rounded readings below meet the limit, but could give the printed result, which is more exact",
                "округлённые данные ниже норме отвечают, но допускают и напечатанный результат, а он точнее",
            )
            yield Step("basis", self.say("Basis", "Основание"), text)
            yield from (step for step in self._body(check.compiled.body) if step.kind != "limit")
        elif isinstance(gaps, Unknown):
            lacking = gaps_text(gaps, check.scope, check.frame.item.group.lineage()[-1])
            yield Step("basis", self.say("To recompute it", "Для пересчёта нужно"), lacking(self.language))

    def _recorded(self, kind: StepKind, label: str, text: str, where: Location | None) -> Step:
        return Step(kind, label, text, where.describe(self.language) if where else "", where=where)

    def _cite(self, number: str) -> str:
        return self.say(f"clause {number}", f"п. {number}")

    def _clause(self, *written: syntax.Syntax) -> str:
        return self._source(self._cite(self.check.clause), *written)

    def _source(self, source: Text | str | None, *written: syntax.Syntax) -> str:
        amendments = dict.fromkeys(part.span.source.amendment for part in written)
        return join("; ", [source, *amendments])(self.language)

    def _condition(self, guard: Guard) -> Iterator[Step]:
        holds, formula = guard.node.run(self.check.frame), guard.statement.formula
        if formula and not (guard.node.constant and holds is not guard.stops_on):
            label = {
                "when": self.say("Applies when", "Выполняется, если"),
                "unless": self.say("Does not apply when", "Не выполняется, если"),
                "needs": self.say("Needs", "Требуется"),
            }[guard.statement.kind]
            answer = "?" if type(holds) is Unknown else value_text(guard.node, self.check.frame, holds, self.language)
            yield Step("condition", label, f"{formula_text(formula)}: {answer}", self._source(None, formula))
            for node, frame in used_nodes(guard.node, self.check.frame, self.seen):
                if isinstance(node, Input | Named):
                    yield from self._step(node, frame)

    def _body(self, body: Node) -> Iterator[Step]:
        frame, unit = self.check.frame, self.check.shown_in
        passing = [(self.comparison.children[0], frame)] if self.comparison else []
        while unit and passing:  # the result is shown in the limit's unit, from where it arises
            node, where = passing.pop()
            self.units[node] = unit
            if node.operation in ("same", "abs") or isinstance(node, Largest):
                passing += node.operands(where)
        parts = list(used_nodes(body, frame, self.seen))
        self.bodies = {part.inner for part, _ in parts if isinstance(part, Named)}
        for part, where in parts:
            yield from self._step(part, where)

    def _shown(self, node: Node, frame: Frame) -> str:
        """A series is printed once; a series of yes and no, not at all."""
        value = node.run(frame)
        if node.type.series and (node.type.kind == "flag" or id(value) in self.printed):
            return (
                ""
                if node.role is not Role.COMPARISON
                else value_text(node, frame, all(node.known_values(frame)), self.language)
            )
        self.printed[id(value)] = value
        return value_text(node, frame, value, self.language, self.units.get(node))

    def _equation(
        self, kind: StepKind, label: str, name: str, formula: syntax.Expression, result: str, source: str = ""
    ) -> Step:
        plain = isinstance(formula, syntax.Number | syntax.String | syntax.Date)
        parts = dict.fromkeys((name, "" if plain else formula_text(formula), result))
        return Step(kind, label, " = ".join(filter(None, parts)), source, None if plain else formula, name, result)

    def _step(self, node: Node, frame: Frame) -> Iterator[Step]:
        if isinstance(node, Input):
            yield from self._input(node, frame)
        elif type(node.run(frame)) is Unknown:
            return
        elif isinstance(node, Named):
            yield from self._named(node, frame)
        elif isinstance(node, Lookup):
            if not self._is_the_limit(node):
                label = (node.table.statement.title or Text("Table", "Таблица"))(self.language)
                yield self._equation("table", label, "", node.formula, self._shown(node, frame), self._row(node, frame))
        elif isinstance(node, Within):
            yield from self._comparison(node, frame)
        elif node.operation == "normal":
            yield self._outlier(node, frame)
        elif node.role in _OWN_STEP and (len(node.operands(frame)) > 1 or node.children[0].type.series):
            if node not in self.bodies or node.operation == "rsd":
                yield self._function(node, frame)
        elif node.role is Role.COMPARISON or isinstance(node, Recorded):
            yield Step(
                "comparison",
                self.say("Comparison", "Сравнение"),
                f"{formula_text(node.formula)}: {self._shown(node, frame)}",
            )

    def _input(self, node: Input, frame: Frame) -> Iterator[Step]:
        label, entry = node.field.title(self.language), frame.item.entries.get(node.path)
        name = frame.item.name(node.path).removeprefix(self.check.scope + ".")
        if not entry:
            if node.default and node.path not in frame.values:
                by_default = self.say("not recorded; the default", "не записано; по умолчанию")
                yield Step("default", label, f"{name} = {self._shown(node, frame)}", by_default)
            return
        text = f"{name} = {entry.text}"
        if node.type.kind == "table":
            text = self.say(f"{name}: rows: {entry.value}", f"{name}: строк: {entry.value}")
        derived = f" ({entry.origin(self.language)})" if entry.origin else ""
        yield self._recorded("input", label, text + derived, entry.where)
        value = node.run(frame)
        if type(value) is Unknown or node.type.kind != "number":
            return
        if value is entry.value and not entry.misprinted and node not in self.units:
            self.printed[id(value)] = value
            return
        reading = node.reading_taken(frame) if isinstance(node, Measured) else None
        factor = ""
        if reading and reading.conversion:
            factor = f" {'×' if reading.power == 1 else '/'} {self._shown(reading.conversion, frame)}"
        if (
            factor
            or entry.misprinted
            or self.units.get(node, entry.unit).factor != node.written_unit(frame).factor
            or entry.unit.offset
        ):
            written = name if node.type.series else entry.text
            yield Step(
                "conversion", self.say("Conversion", "Пересчёт"), f"{written}{factor} = {self._shown(node, frame)}"
            )

    def _named(self, node: Named, frame: Frame) -> Iterator[Step]:
        statement, result = node.statement, self._shown(node, frame)
        if statement is None:
            if not (isinstance(node.formula, syntax.Name) and node.formula.path.rpartition(".")[2] == node.name):
                yield self._equation("value", self.say("Where", "Здесь"), node.name, node.formula, result)
            return
        assert statement.formula
        label = statement.title(self.language) if statement.title else self.say("Value", "Значение")
        name = formula_text(node.formula) if statement.kind == "function" else node.name
        kind: StepKind = "conversion" if statement.kind == "convert" else "value"
        yield self._equation(kind, label, name, statement.formula, result, self._source(statement.source, statement))

    def _function(self, node: Node, frame: Frame) -> Step:
        assert node.builtin
        step = self._equation("value", node.builtin.title(self.language), "", node.formula, self._shown(node, frame))
        if node.operation != "rsd":
            return step
        series = node.children[0]
        values, unit = series.known_values(frame), series.unit(frame)
        mean, sd = (
            format_quantity(compute(values), unit, self.language) for compute in (statistics.mean, statistics.sd)
        )
        details = self.say(f"n = {len(values)}; mean {mean}; SD {sd}", f"n = {len(values)}; среднее {mean}; СКО {sd}")
        return step._replace(text=f"{step.text} ({details})", result=f"{step.result} ({details})")

    def _outlier(self, node: Node, frame: Frame) -> Step:
        values, (criterion,) = (child.known_values(frame) for child in node.children)
        index, distance = statistics.farthest(values)
        value = value_text(node.children[0], frame, values[index], self.language)
        v = format_number(distance, self.language, digits_to_tell_apart(distance, [criterion]))
        beta = format_number(criterion, self.language)
        row = 1 + (found.rows[index] if (found := origin(node.children[0], frame)) else index)
        text = self.say(f"the farthest value is no. {row}, {value}: ", f"наиболее удалено значение № {row}, {value}: ")
        if distance <= criterion:
            text += self.say(f"V = {v} ≤ {beta}, so all are kept", f"V = {v} ≤ {beta}, выбросов нет")
        else:
            text += self.say(f"V = {v} > {beta}, so it is dropped", f"V = {v} > {beta}, оно исключено")
            rest = values[:index] + values[index + 1 :]
            if len(rest) > 1 and sum(values) and sum(rest):
                before, after = (
                    format_quantity(statistics.rsd(some), PERCENT, self.language, 3) for some in (values, rest)
                )
                text += self.say(
                    f"; the RSD is {before} with it and {after} without", f"; ОСКО с ним {before}, без него {after}"
                )
        return Step("value", statistics.NORMAL.title(self.language), text)

    def _is_the_limit(self, lookup: Lookup) -> bool:
        limit = self.comparison.children[1] if self.comparison and self.check.outcome.value is not None else None
        return limit is not None and lookup.formula is limit.formula

    def _row(self, node: Lookup, frame: Frame, point: tuple[int, int] | None = None) -> str:
        """`point` is which value of a series is meant, and of how many."""
        rows = node.rows(frame)
        # A key that the record lacks may still find a row that says `any`.
        known = [key for key in node.children if key.type.kind != "flag" and type(key.run(frame)) is not Unknown]
        keys = [value_text(key, frame, key.run(frame), self.language) for key in known if not key.type.series]
        if point and node.type.series and len(rows) == point[1]:
            rows = [rows[point[0]]]
            along = [
                rows[0].values[name]
                for name, key in zip(node.table.keys, node.children, strict=True)
                if key.type.series
            ]
            keys += [value_text(one, frame, one.value, self.language) for cell in along for one in cell]
        cells = [row.cells[node.column] if node.column else row.statement for row in rows]
        return self._source(join(", ", [node.table.source, *keys]), *cells)

    def _limit_source(self, limit: Node, frame: Frame, point: tuple[int, int]) -> str:
        parts = list(used_nodes(limit, frame))
        rows = [
            self._row(node, where, point)
            for node, where in parts
            if isinstance(node, Lookup) and not node.asks_if_listed
        ]
        named = [node.statement for node, _ in parts if isinstance(node, Named) and node.statement]
        cited = [self._source(statement.source, statement) for statement in named if statement.source]
        return "; ".join(dict.fromkeys(rows + cited)) or self._clause(limit.formula, *named)

    def _comparison(self, node: Within, frame: Frame) -> Iterator[Step]:
        value_node, limit_node = node.children
        main = node is self.comparison
        numeric = value_node.type.kind == "number"
        unit = (self.check.shown_in if main else None) or (limit_node.unit(frame) if numeric else None)
        for side in node.children:
            if isinstance(side.formula, syntax.Binary | syntax.Choose) or side.operation == "abs":
                result = value_text(side, frame, side.run(frame), self.language, unit)
                yield self._equation("value", self.say("Result", "Результат"), "", side.formula, result)
        length = len(pairs(node, frame))
        for index, value, limit in self._telling(node, frame):
            digits = digits_against(value, limit, unit, 4) if unit else 6
            shown = value_text(value_node, frame, value, self.language, unit, digits)
            bound = value_text(
                limit_node, frame, limit, self.language, unit, limit_digits(value, limit, unit) if unit else 6
            )
            verdict = self.say("meets", "в норме") if limit.holds(value) else self.say("does not meet", "не в норме")
            text = self.say(f"{shown} {verdict} {bound}", f"{shown} {verdict}: {bound}")
            share = limit.share_used(value) if unit and not (unit.is_reading and len(limit.ends) == 1) else None
            if share is not None:
                used = percent_text(share)(self.language)
                text += self.say(f"; {used} of the limit", f"; {used} допуска")
            number = self.say(f"no. {index + 1}: ", f"№ {index + 1}: ") if node.type.series else ""
            subject = "" if main else f"{formula_text(value_node.formula)}: "
            label = self.say("Limit", "Норма") if main else self.say("Comparison", "Сравнение")
            yield Step(
                "limit" if main else "comparison",
                label,
                subject + number + text,
                self._limit_source(limit_node, frame, (index, length)),
            )

    @staticmethod
    def _telling(node: Within, frame: Frame) -> list[Pair]:
        """Every value of a short series. Of a long one, the first that fail, or else the first."""
        every = pairs(node, frame)
        return (
            every if len(every) <= 12 else ([pair for pair in every if not pair.limit.holds(pair.value)] or every)[:12]
        )
