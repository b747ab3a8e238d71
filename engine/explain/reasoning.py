"""Retraces a check step by step. It runs the very nodes that gave the status, so the two cannot differ."""

from __future__ import annotations

from collections.abc import Iterator

from poverka.common.data import Location
from poverka.common.text import Language, Text
from poverka.engine.builtins import statistics
from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import errata, used_nodes
from poverka.engine.evaluate.result import Check, Printed
from poverka.engine.explain.citations import Point, cite, cite_clause, cite_limit, cite_row
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import gaps_in, reason
from poverka.engine.explain.wording import (
    digits_against,
    formula_text,
    limit_digits,
    percent_text,
    value_text,
)
from poverka.engine.explain.workings import outlier_working, rsd_working
from poverka.engine.model.record import Entry
from poverka.engine.model.values import Unknown, Value
from poverka.engine.model.verdicts import Step, StepKind
from poverka.engine.nodes.checks import Guard, Pair, pairs
from poverka.engine.nodes.inputs import Input, Measured, Recorded
from poverka.engine.nodes.logic import Largest
from poverka.engine.nodes.node import Frame, Named, Node, Operand
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
from poverka.grammar import syntax
from poverka.units.unit import Unit

_STANDINGS = {
    "meets": Text("meets", "в норме:"),
    "breaks": Text("does not meet", "не в норме:"),
    "undecided": Text("may or may not meet", "нельзя сопоставить с нормой"),
}
_GUARDS = {
    "when": Text("Applies when", "Выполняется, если"),
    "unless": Text("Does not apply when", "Не выполняется, если"),
    "needs": Text("Needs", "Требуется"),
}
_LIMIT, _COMPARISON = Text("Limit", "Норма"), Text("Comparison", "Сравнение")
_OWN_STEP = (Role.SUMMARY, Role.STATISTIC, Role.SELECTION)
_PAIRS_SHOWN = 12


def explain(check: Check, language: Language) -> list[Step]:
    return list(dict.fromkeys(_Explainer(check, language).steps()))


class _Explainer:
    def __init__(self, check: Check, language: Language) -> None:
        self.check = check
        self.language = language
        self.comparison = check.compiled.comparison
        self.seen: set[Operand] = set()
        self.shown: dict[int, Value] = {}  # the values printed so far, by identity
        self.bodies: set[Node] = set()  # of named values, whose own steps show them
        self.units: dict[Node, Unit] = {}  # where it is not the node's own

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def steps(self) -> Iterator[Step]:
        check, language = self.check, self.language
        yield from self._printed(check.printed) if check.printed else self._computed()
        for erratum in errata(check):
            source = cite_clause(erratum.clause.number)(language)
            yield Step("erratum", self.say("Erratum", "Оговорка"), erratum.text(language), source, name=erratum.name)
        if check.status == "fail":
            for hint in check.compiled.rule.hints:
                yield Step("hint", self.say("Likely cause", "Возможная причина"), hint(language))

    def _computed(self) -> Iterator[Step]:
        """Show the check's formula and its working, or else why it was not computed."""
        check, compiled = self.check, self.check.compiled
        if why := reason(check):
            label = self.say("Skipped", "Пропущено") if check.status == "skipped" else self.say("Missing", "Нет данных")
            yield Step("reason", label, why(self.language))
        if isinstance(check.outcome.cause, Guard):
            yield from self._condition(check.outcome.cause)
        elif check.status != "skipped":
            if (formula := compiled.rule.statement.formula) and compiled.body:
                source = cite(cite_clause(check.clause), formula)(self.language)
                yield Step("formula", self.say("Condition", "Условие"), formula_text(formula), source, formula)
                yield from self._body(compiled.body)
            for guard in compiled.guards:
                yield from self._condition(guard)

    def _printed(self, printed: Printed) -> Iterator[Step]:
        """Show the figure as printed, against its limit, and what the readings give if there are any."""
        check, language = self.check, self.language
        assert self.comparison and check.compiled.body
        label = self.say("Printed result", "Результат в протоколе")
        yield self._recorded("printed", label, printed.entry.text, printed.entry.where)
        value, limit = comparison_text(check, language)
        if limit:
            text = f"{value} {_STANDINGS[printed.standing](language)} {limit}"
            yield Step("limit", _LIMIT(language), text, cite_limit(self.comparison.limit, check, check.frame, language))
        if printed.by_readings.status == "pass":
            text = self.say(
                "the rounded readings below meet the limit, but could give the printed result, which is more exact",
                "округлённые данные ниже норме отвечают, но допускают и напечатанный результат, а он точнее",
            )
            yield Step("basis", self.say("Basis", "Основание"), text)
            yield from (step for step in self._body(check.compiled.body) if step.kind != "limit")
        elif isinstance(gaps := printed.by_readings.cause, Unknown):
            yield Step("basis", self.say("To recompute it", "Для пересчёта нужно"), gaps_in(check, gaps)(language))

    def _recorded(self, kind: StepKind, label: str, text: str, where: Location | None) -> Step:
        return Step(kind, label, text, where.describe(self.language) if where else "", where=where)

    def _condition(self, guard: Guard) -> Iterator[Step]:
        frame, language = self.check.frame, self.language
        holds, formula = guard.node.run(frame), guard.statement.formula
        never_stops = guard.node.constant and holds is not guard.stops_on
        if not formula or never_stops:
            return
        answer = "?" if type(holds) is Unknown else value_text(guard.node, frame, holds, language)
        label = _GUARDS[guard.statement.kind](language)
        yield Step("condition", label, f"{formula_text(formula)}: {answer}", cite(None, formula)(language))
        for node, where in used_nodes(guard.node, frame, self.seen):
            if isinstance(node, Input | Named):
                yield from self._step(node, where)

    def _body(self, body: Node) -> Iterator[Step]:
        if self.comparison and (unit := self.check.shown_in):
            self._show_in(unit, self.comparison.subject, self.check.frame)
        parts = list(used_nodes(body, self.check.frame, self.seen))
        self.bodies = {part.inner for part, _ in parts if isinstance(part, Named)}
        for part, where in parts:
            yield from self._step(part, where)

    def _show_in(self, unit: Unit, node: Node, frame: Frame) -> None:
        """Have the result shown in the limit's unit, from the node where it arises."""
        self.units[node] = unit
        if node.operation in ("same", "abs") or isinstance(node, Largest):
            for operand, where in node.operands(frame):
                self._show_in(unit, operand, where)

    def _value(self, node: Node, frame: Frame) -> str:
        """Print a node's value. A series is printed once; a series of yes and no, only as one answer."""
        value = node.run(frame)
        if node.type.series and (node.type.kind == "flag" or id(value) in self.shown):
            if node.role is Role.COMPARISON:
                return value_text(node, frame, all(node.known_values(frame)), self.language)
            return ""
        self.shown[id(value)] = value
        return value_text(node, frame, value, self.language, self.units.get(node))

    def _step(self, node: Node, frame: Frame) -> Iterator[Step]:
        if isinstance(node, Input):
            yield from self._input(node, frame)
        elif type(node.run(frame)) is Unknown:
            return
        elif isinstance(node, Named):
            yield from self._named(node, frame)
        elif isinstance(node, Lookup):
            yield from self._lookup(node, frame)
        elif isinstance(node, Within):
            yield from self._comparison(node, frame)
        elif node.operation == "normal":
            yield Step("value", statistics.NORMAL.title(self.language), outlier_working(node, frame, self.language))
        elif node.role in _OWN_STEP and (len(node.operands(frame)) > 1 or node.children[0].type.series):
            yield from self._function(node, frame)
        elif node.role is Role.COMPARISON or isinstance(node, Recorded):
            text = f"{formula_text(node.formula)}: {self._value(node, frame)}"
            yield Step("comparison", _COMPARISON(self.language), text)

    def _input(self, node: Input, frame: Frame) -> Iterator[Step]:
        label = node.field.title(self.language)
        name = frame.item.name(node.path).removeprefix(self.check.scope + ".")
        entry = frame.item.entries.get(node.path)
        if not entry:
            if node.default and node.path not in frame.values:
                by_default = self.say("not recorded; the default", "не записано; по умолчанию")
                yield Step("default", label, f"{name} = {self._value(node, frame)}", by_default)
            return
        text = f"{name} = {entry.text}"
        if node.type.kind == "table":
            text = self.say(f"{name}: rows: {entry.value}", f"{name}: строк: {entry.value}")
        if entry.origin:
            text += f" ({entry.origin(self.language)})"
        yield self._recorded("input", label, text, entry.where)
        if node.type.kind == "number" and type(node.run(frame)) is not Unknown:
            yield from self._conversion(node, frame, entry, name if node.type.series else entry.text)

    def _conversion(self, node: Input, frame: Frame, entry: Entry, written: str) -> Iterator[Step]:
        """Show an input in the unit that the check takes it in, if that is not the one written."""
        if node.run(frame) is entry.value and not entry.misprinted and node not in self.units:
            self.shown[id(entry.value)] = entry.value
            return
        reading = node.reading_taken(frame) if isinstance(node, Measured) else None
        factor = ""
        if reading and reading.conversion:
            factor = f" {'×' if reading.power == 1 else '/'} {self._value(reading.conversion, frame)}"
        rescaled = self.units.get(node, entry.unit).factor != node.written_unit(frame).factor
        if factor or rescaled or entry.misprinted or entry.unit.offset:
            text = f"{written}{factor} = {self._value(node, frame)}"
            yield Step("conversion", self.say("Conversion", "Пересчёт"), text)

    def _named(self, node: Named, frame: Frame) -> Iterator[Step]:
        statement, result = node.statement, self._value(node, frame)
        if statement is None:  # a function's argument, which needs no step if it goes by its own name
            if not (isinstance(node.formula, syntax.Name) and node.formula.path.rpartition(".")[2] == node.name):
                yield _equation("value", self.say("Where", "Здесь"), node.name, node.formula, result)
            return
        assert statement.formula
        label = statement.title(self.language) if statement.title else self.say("Value", "Значение")
        name = formula_text(node.formula) if statement.kind == "function" else node.name
        kind: StepKind = "conversion" if statement.kind == "convert" else "value"
        yield _equation(kind, label, name, statement.formula, result, cite(statement.source, statement)(self.language))

    def _lookup(self, node: Lookup, frame: Frame) -> Iterator[Step]:
        if self.comparison and self.check.outcome.value is not None and node.formula is self.comparison.limit.formula:
            return  # the limit's own step names its row
        label = (node.table.statement.title or Text("Table", "Таблица"))(self.language)
        source = cite_row(node, frame, self.language)
        yield _equation("table", label, "", node.formula, self._value(node, frame), source)

    def _function(self, node: Node, frame: Frame) -> Iterator[Step]:
        assert node.builtin
        if node in self.bodies and node.operation != "rsd":
            return
        result = self._value(node, frame)
        if node.operation == "rsd":
            result += f" ({rsd_working(node, frame, self.language)})"
        yield _equation("value", node.builtin.title(self.language), "", node.formula, result)

    def _comparison(self, node: Within, frame: Frame) -> Iterator[Step]:
        language, is_main = self.language, node is self.comparison
        unit = self.check.shown_in if is_main else None
        if not unit and node.subject.type.kind == "number":
            unit = node.limit.unit(frame)
        for side in node.children:
            if isinstance(side.formula, syntax.Binary | syntax.Choose) or _is_plain_function(side):
                result = value_text(side, frame, side.run(frame), language, unit)
                yield _equation("value", self.say("Result", "Результат"), "", side.formula, result)
        every = pairs(node, frame)
        for pair in _worth_showing(every):
            text = self._against_limit(node, frame, pair, unit)
            if node.type.series:
                text = f"{self.say('no.', '№')} {pair.row + 1}: {text}"
            source = cite_limit(node.limit, self.check, frame, language, Point(pair.row, len(every)))
            if is_main:
                yield Step("limit", _LIMIT(language), text, source)
            else:
                yield Step("comparison", _COMPARISON(language), f"{formula_text(node.subject.formula)}: {text}", source)

    def _against_limit(self, node: Within, frame: Frame, pair: Pair, unit: Unit | None) -> str:
        value, limit, language = pair.value, pair.limit, self.language
        digits = digits_against(value, limit, unit, 4) if unit else 6
        shown = value_text(node.subject, frame, value, language, unit, digits)
        digits = limit_digits(value, limit, unit) if unit else 6
        bound = value_text(node.limit, frame, limit, language, unit, digits)
        text = f"{shown} {_STANDINGS['meets' if limit.holds(value) else 'breaks'](language)} {bound}"
        has_share = unit and not (unit.is_reading and len(limit.ends) == 1)  # 20 °C is not half of 40 °C
        if has_share and (share := limit.share_used(value)) is not None:
            text += f"; {percent_text(share)(language)} {self.say('of the limit', 'допуска')}"
        return text


def _equation(kind: StepKind, label: str, name: str, formula: syntax.Expression, result: str, source: str = "") -> Step:
    """Make the step `name = formula = result`, without the parts that are empty or repeat another."""
    worked = None if isinstance(formula, syntax.Number | syntax.String | syntax.Date) else formula
    parts = dict.fromkeys((name, formula_text(worked) if worked else "", result))
    return Step(kind, label, " = ".join(filter(None, parts)), source, worked, name, result)


def _worth_showing(every: list[Pair]) -> list[Pair]:
    """Pick every value of a short series. Of a long one, pick the first that fail, or else the first."""
    if len(every) <= _PAIRS_SHOWN:
        return every
    failing = [pair for pair in every if not pair.limit.holds(pair.value)]
    return (failing or every)[:_PAIRS_SHOWN]


def _is_plain_function(node: Node) -> bool:
    """Tell whether a node is a function of quantities, such as `abs`, that has no step of its own."""
    if not isinstance(node.formula, syntax.Call) or not node.builtin or node.role is not Role.PLAIN:
        return False
    return node.type.kind == node.children[0].type.kind == "number"
