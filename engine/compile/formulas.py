"""Turns a formula into nodes, proving its types on the way."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from poverka.common.data import PoverkaError
from poverka.common.text import Text, fold
from poverka.engine.builtins.registry import BUILTINS, forms_of
from poverka.engine.builtins.selections import LIST
from poverka.engine.builtins.signatures import ITEM_KINDS
from poverka.engine.compile import operators, tables
from poverka.engine.compile.agreement import agree, expect, fold_constants, type_error
from poverka.engine.compile.calls import apply, call
from poverka.engine.compile.declarations import unknown
from poverka.engine.compile.fields import read_unit
from poverka.engine.compile.scopes import Scope
from poverka.engine.model.schema import Group
from poverka.engine.model.types import FLAG, UNKNOWN, Type
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Recorded
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.logic import Choose, Fallback
from poverka.engine.nodes.node import Folded, Literal, Mention, Named, Node, Undetermined
from poverka.engine.nodes.tables import Table
from poverka.grammar import syntax
from poverka.grammar.source import RuleError, fault
from poverka.units.numbers import read_number

if TYPE_CHECKING:
    from poverka.engine.compile.programs import Programs


class Silent(Exception):
    """The formula rests on something that is broken and reported already."""


def _arity(name: str) -> tuple[int, int]:
    counts = forms_of(name) or [1]
    return min(counts), max(counts)


def _undetermined(nodes: list[Node]) -> bool:
    return any(node.type.kind == "unknown" for node in nodes)


class Formulas:
    """With no `scope`, a formula sees no input: so it is in a table's cell, and in a function but for `arguments`."""

    def __init__(
        self,
        programs: Programs,
        scope: Scope | None,
        arguments: dict[str, Node] | None = None,
        calls: tuple[syntax.Call, ...] = (),
        caller: Scope | None = None,
    ) -> None:
        self.programs = programs
        self.declared = programs.declared
        self.scope = scope
        self.arguments = arguments or {}
        self.calls = calls
        self.caller = caller or scope

    def node(self, formula: syntax.Expression) -> Node:
        build = getattr(self, f"_{type(formula).__name__.lower()}")
        return self.programs.guarded(
            formula, self.caller.case if self.caller else (), lambda: build(formula), self.calls
        )

    def _nodes(self, *formulas: syntax.Expression | None) -> list[Node]:
        return [self.node(formula) for formula in formulas if formula]

    def condition(self, formula: syntax.Expression) -> Node:
        def build() -> Node:
            node = self.node(formula)
            return Undetermined(formula, node, type=FLAG) if _undetermined([node]) else operators.as_one_flag(node)

        return self.programs.guarded(formula, self.caller.case if self.caller else (), build, self.calls)

    def _number(self, formula: syntax.Number) -> Node:
        unit = read_unit(self.declared, formula.unit, formula.span)
        try:
            return Literal(formula, Type.of(unit), unit.to_base(read_number(formula.digits)), unit)
        except PoverkaError as error:
            raise fault(formula.span, error.message) from None

    def _string(self, formula: syntax.String) -> Node:
        return Literal(formula, Type("text"), fold(formula.value))

    def _date(self, formula: syntax.Date) -> Node:
        try:
            return Literal(formula, Type("date"), date.fromisoformat(formula.value))
        except ValueError:
            raise fault(formula.span, Text("the calendar has no such day", "такого дня в календаре нет")) from None

    def _name(self, name: syntax.Name) -> Node:
        path = name.path
        if path in self.arguments:
            return Mention(name, self.arguments[path])
        if self.scope and (found := self.scope.find(name)):
            owner, target = found
            if isinstance(target, Group) and not target.whole:
                inner = next(iter(target.members), "")
                fix = f"`({inner} for each of {path})`" if target.is_scope else f"`{path}.{inner}`"
                message = Text(f"`{path}` is not one value", f"`{path}` — не одно значение")
                raise fault(name.span, message, Text(f"write, for example, {fix}", f"напишите, например, {fix}"))
            return Mention(name, self.scope.reach(owner, owner.node(target, name)))
        if path in ("yes", "no"):
            return Literal(name, FLAG, path == "yes")
        if path in self.declared.options:
            return Literal(name, Type("word"), path)
        if choice := self.declared.choices.get(path):
            return Literal(name, Type("choice", series=True, choice=choice), tuple(choice.options))
        table, _, column = path.partition(".")
        if column and table in self.declared.tables:
            if column not in self.declared.tables[table].columns:
                raise unknown(name.span, tables.COLUMN, column, self.declared.tables[table].columns)
            cells = [node for row in self.declared.tables[table].rows for node in row.values[column]]
            self.programs.spend(len(cells) // 2, name.span)
            return Undetermined(name) if not cells or _undetermined(cells) else apply(name, LIST, *cells)
        known = [*self.arguments, *(self.scope.names() if self.scope else ()), *self.declared.options]
        spaces = Text("a minus needs spaces around it", "минус отделяется пробелами") if "-" in path else None
        raise self._unknown(
            name, Text("name", "неизвестное имя"), [] if spaces and self._subtracts(path, known) else known, spaces
        )

    @staticmethod
    def _subtracts(path: str, known: list[str]) -> bool:
        return path.partition("-")[0] in known

    def _unknown(self, name: syntax.Name, what: Text, known: list[str], fix: Text | None = None) -> Exception:
        if self.declared.broken.intersection(name.path.split(".")):
            return Silent()
        return unknown(name.span, what, name.path, known, fix)

    def _unary(self, formula: syntax.Unary) -> Node:
        operand = self.node(formula.operand)
        return Undetermined(formula, operand) if _undetermined([operand]) else operators.unary(formula, operand)

    def _binary(self, formula: syntax.Binary) -> Node:
        left = self.node(formula.left)
        if formula.operator in ("and", "or"):
            if left.constant and left.value is (formula.operator == "or"):
                return Folded(left, left.value)  # the other side need not make sense for this row
            sides = [
                Undetermined(n.formula, n, type=FLAG) if _undetermined([n]) else n
                for n in (left, self.node(formula.right))
            ]
            return operators.junction(formula, *sides)
        right = self.node(formula.right)
        if formula.operator == "otherwise":
            return self._fallback(formula, left, right)
        if _undetermined([left, right]):
            return Undetermined(formula, left, right)
        return operators.arithmetic(formula, left, right)

    def _fallback(self, formula: syntax.Binary, left: Node, right: Node) -> Node:
        never = [type(node.value) is Unknown for node in (left, right)]
        if any(never):  # a cell that is not there has no dimension to disagree with
            return Fallback(formula, right.type if never[0] else left.type, left, right)
        if _undetermined([left, right]):
            return Undetermined(formula, left, right)
        left, right, result = self._alternatives(left, right)
        return Fallback(formula, result, left, right)

    @staticmethod
    def _alternatives(one: Node, other: Node) -> tuple[Node, Node, Type]:
        one, other = agree(one, other)
        if one.type.series != other.type.series or (one.type.kind == "range") != (other.type.kind == "range"):
            raise type_error(
                Text("the alternatives are of different types", "у вариантов разные типы"), None, one, other
            )
        return one, other, one.type.common_with(other.type)

    def _choose(self, formula: syntax.Choose) -> Node:
        condition = self.node(formula.condition)
        if not _undetermined([condition]):
            operators.expect_question(condition)
        if condition.constant and type(condition.value) is bool:
            taken = self.node(formula.then if condition.value else formula.otherwise)
            return Choose(formula, taken.type, condition, taken, taken)
        then, otherwise = self._nodes(formula.then, formula.otherwise)
        if _undetermined([condition, then, otherwise]):
            return Undetermined(formula, condition)
        try:
            if condition.type.series:
                return operators.pick(formula, condition, then, otherwise)
            then, otherwise, result = self._alternatives(then, otherwise)
        except RuleError:
            if then.type.dimension != otherwise.type.dimension and self.programs.hangs_on_a_choice([condition]):
                return Undetermined(formula, condition)
            raise
        return Choose(formula, result, condition, then, otherwise)

    def _compare(self, formula: syntax.Compare) -> Node:
        sides = self._nodes(formula.left, formula.right)
        return Undetermined(formula, *sides) if _undetermined(sides) else operators.compare(formula, *sides)

    def _between(self, formula: syntax.Between) -> Node:
        ends = self._nodes(formula.low, formula.high)
        return Undetermined(formula, *ends) if _undetermined(ends) else operators.between(formula, *ends)

    def _tolerance(self, formula: syntax.Tolerance) -> Node:
        parts = self._nodes(formula.centre, formula.plus, formula.minus)
        return Undetermined(formula, *parts) if _undetermined(parts) else operators.tolerance(formula, *parts)

    def _listof(self, formula: syntax.ListOf) -> Node:
        items = self._nodes(*formula.items)
        return Undetermined(formula, *items) if _undetermined(items) else apply(formula, LIST, *items)

    def _row(self, formula: syntax.Lookup) -> tuple[Table, list[Node]]:
        table = self.declared.tables.get(formula.table.path)
        if not table:
            raise self._unknown(formula.table, Text("table", "неизвестная таблица"), list(self.declared.tables))
        if formula.column and formula.column not in table.columns:
            raise unknown(formula.span, tables.COLUMN, formula.column, table.columns)
        if len(formula.keys) != len(table.keys):
            names = ", ".join(table.keys)
            raise fault(
                formula.span, Text(f"this table is looked up by {names}", f"строку этой таблицы выбирают по {names}")
            )
        self.programs.spend(table.size // 2, formula.span)
        keys = self._nodes(*formula.keys)
        for column, key in zip(table.keys, keys, strict=True):
            if not _undetermined([key]):
                tables.check_key(table, column, key)
        return table, keys

    def _lookup(self, formula: syntax.Lookup) -> Node:
        table, keys = self._row(formula)
        if not formula.column:
            names = ", ".join(f"`.{column}`" for column in table.columns if column not in table.keys)
            raise fault(
                formula.span,
                Text("a row is not one value", "строка — не одно значение"),
                Text(f"add one of {names}", f"добавьте столбец: {names}"),
            )
        cells = tables.cells_in_reach(table, formula.column, keys)
        if _undetermined(keys + cells):
            return Undetermined(formula, *keys)
        if clash := tables.first_clash(cells):
            if self.programs.hangs_on_a_choice(keys):
                return Undetermined(formula, *keys, tables.lookup(formula, UNKNOWN, table, formula.column, keys))
            raise type_error(
                Text("these cells of one column differ in type", "у этих ячеек одного столбца разные типы"),
                None,
                clash,
                cells[0],
            )
        result = tables.column_type(cells or [node for row in table.rows for node in row.values[formula.column]])
        lookup = tables.lookup(formula, result, table, formula.column, keys)
        return lookup if cells else Folded(lookup, lookup.nothing)

    def _gather(self, formula: syntax.Gather, answer: str | None = None) -> Node:
        found = self.scope.find(formula.list) if self.scope else None
        if not self.scope or not found or not isinstance(items := found[1], Group) or not items.is_scope:
            lists = [inner.path for outer in self.declared.inputs.scopes() for inner in outer.lists()]
            raise self._unknown(formula.list, Text("list", "неизвестный список"), lists)
        cases = {}
        for case in self.programs.cases(items, found[0].case):
            inner = Formulas(self.programs, self.programs.scope(items, case), calls=self.calls)
            cases[case] = inner.node(formula.value), inner.condition(formula.where) if formula.where else None
        values = [value for value, _ in cases.values() if not _undetermined([value])]
        if not values:
            return Undetermined(formula)
        for value in values:
            expect(value, value.type.kind, series=False)
            expect(value, *(("flag",) if answer else ITEM_KINDS))
        result = apply(formula, LIST, *values).type
        node = Gather(formula, result._replace(series=not answer), items, cases)
        node.operation = answer or node.operation
        return self.scope.reach(found[0], node)

    def _call(self, formula: syntax.Call) -> Node:
        name, written = formula.function.path, formula.arguments
        function = self.declared.functions.get(name)
        found = self.scope.find(formula.function) if self.scope else None
        converts = found and isinstance(found[1], syntax.Statement) and found[1].kind == "convert"
        if not function and not converts and name not in BUILTINS:
            raise self._unknown(
                formula.function,
                Text("function", "неизвестная функция"),
                [*self.declared.functions, *BUILTINS],
            )
        fewest, most = (len(function.names),) * 2 if function else (1, 1) if converts else _arity(name)
        if not fewest <= len(written) <= most:
            wanted = f"{fewest}" if fewest == most else f"{fewest}–{most}"
            raise fault(
                formula.span, Text(f"`{name}` takes {wanted} argument(s)", f"число аргументов `{name}`: {wanted}")
            )
        if function:
            return self.expand(function, formula, self._nodes(*written))
        if converts:
            product = self._binary(syntax.Binary(formula.span, "*", written[0], formula.function))
            product.formula = formula
            return product
        if name in ("recorded", "listed"):
            return self._presence(formula, written[0])
        if name in ("any", "all") and isinstance(written[0], syntax.Gather):
            return self._gather(written[0], name)
        arguments = self._nodes(*written)
        return Undetermined(formula, *arguments) if _undetermined(arguments) else call(formula, arguments)

    def expand(self, function: syntax.Statement, call: syntax.Call, arguments: list[Node]) -> Node:
        assert function.formula
        if any(outer.function.path == function.name for outer in self.calls):
            raise fault(call.span, Text(f"`{function.name}` calls itself", f"`{function.name}` вызывает саму себя"))
        named = {
            name: fold_constants(Named(node.formula, node, name, None))
            for name, node in zip(function.names, arguments, strict=True)
        }
        body = Formulas(self.programs, None, named, (*self.calls, call), self.caller).node(function.formula)
        return Named(call, body, function.name, function)

    def _presence(self, formula: syntax.Call, subject: syntax.Expression) -> Node:
        if formula.function.path == "listed":
            if not isinstance(subject, syntax.Lookup):
                raise fault(
                    subject.span,
                    Text("`listed` takes a table's row or cell", "`listed` принимает строку или ячейку таблицы"),
                )
            table, keys = self._row(subject)
            lookup = tables.lookup(formula, FLAG, table, subject.column, keys)
            lookup.asks_if_listed = True
            return Undetermined(formula, *keys) if _undetermined(keys) else lookup
        found = self.scope.find(subject) if self.scope and isinstance(subject, syntax.Name) else None
        if not found and isinstance(subject, syntax.Name):
            raise self._unknown(subject, Text("input", "неизвестное поле"), self.scope.names() if self.scope else [])
        if not self.scope or not found or isinstance(found[1], syntax.Statement):
            raise fault(
                subject.span, Text("`recorded` takes the name of an input", "`recorded` принимает имя поля записи")
            )
        return self.scope.reach(found[0], Recorded(formula, found[1]))
