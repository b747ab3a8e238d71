"""Turns a formula of the syntax tree into nodes, checking its types on the way. There is a method for each form."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import date
from functools import partial
from typing import Protocol

from poverka.common.data import PoverkaError
from poverka.common.text import Text, fold
from poverka.engine.builtins.registry import BUILTINS, forms_of
from poverka.engine.builtins.selections import LIST
from poverka.engine.builtins.signatures import ITEM_KINDS
from poverka.engine.compile import operators, tables
from poverka.engine.compile.agreement import expect, fold_constants, has_no_type
from poverka.engine.compile.calls import apply, call
from poverka.engine.compile.compilation import Compilation
from poverka.engine.compile.errors import AlreadyReported, unknown_name
from poverka.engine.compile.fields import read_unit
from poverka.engine.compile.names import Answer, Column, InScope, Names, Option, Parameter
from poverka.engine.model.schema import Group
from poverka.engine.model.types import FLAG, Choice, Type
from poverka.engine.nodes.inputs import Recorded
from poverka.engine.nodes.lists import Case, Gather, PerItem
from poverka.engine.nodes.logic import Choose
from poverka.engine.nodes.node import Folded, Literal, Mention, Named, Node, Undetermined
from poverka.engine.nodes.tables import Table
from poverka.grammar import syntax
from poverka.grammar.source import RuleError, error_at
from poverka.units.numbers import read_number


class Surroundings(Protocol):
    """What a formula asks of the scope that it stands in. A scope's values are formulas in turn: see scopes.py."""

    group: Group
    case: Case

    def named(self, found: InScope, name: syntax.Expression) -> Node:
        """Give the node of an input or a named value, as seen from here."""

    def reach(self, owner: Group, node: Node) -> Node:
        """Give a node of `owner`, which is this scope or one around it, as seen from here."""

    def of_items(self, items: Group) -> Iterable[Surroundings]:
        """Give the scope of a list's items, once for each of its cases."""


class Formulas:
    """Compiles formulas to nodes.

    With no `scope` a formula sees no input. That is so in a table's cell, and in a function, which has its `arguments`.
    """

    def __init__(
        self,
        compilation: Compilation,
        scope: Surroundings | None,
        arguments: dict[str, Node] | None = None,
        calls: tuple[syntax.Call, ...] = (),
        case: Case = (),
    ) -> None:
        self.compilation = compilation
        self.declared = compilation.declared
        self.scope = scope
        self.arguments = arguments or {}
        self.calls = calls  # those being expanded, outermost first
        self.case = scope.case if scope else case
        self.names = Names(self.declared, scope.group if scope else None, self.arguments)

    def node(self, formula: syntax.Expression) -> Node:
        """Compile a formula by the method named after its class: a `syntax.Call` goes to `_call`."""
        method = getattr(self, f"_{type(formula).__name__.lower()}")
        return self.compilation.build(formula, self.case, partial(method, formula), self.calls)

    def condition(self, formula: syntax.Expression) -> Node:
        """Compile a formula that has to give one yes or no."""

        def make() -> Node:
            node = self.node(formula)
            return Undetermined(formula, node, type=FLAG) if has_no_type(node) else operators.as_one_flag(node)

        return self.compilation.build(formula, self.case, make, self.calls)

    def _combined(
        self, make: Callable[..., Node], formula: syntax.Expression, *parts: syntax.Expression | None
    ) -> Node:
        """Compile the parts of a formula and make its node. If a part has no type, neither has the whole."""
        nodes = list(map(self.node, filter(None, parts)))
        return Undetermined(formula, *nodes) if has_no_type(*nodes) else make(formula, *nodes)

    def _unknown(self, name: syntax.Name, what: Text, known: Iterable[str], fix: Text | None = None) -> Exception:
        if self.declared.broken.intersection(name.path.split(".")):
            return AlreadyReported()
        return unknown_name(name.span, what, name.path, known, fix)

    # Fixed values

    def _number(self, formula: syntax.Number) -> Node:
        unit = read_unit(self.declared, formula.unit, formula.span)
        try:
            return Literal(formula, Type.of(unit), unit.to_base(read_number(formula.digits)), unit)
        except PoverkaError as error:
            raise error_at(formula.span, error.message) from None

    def _string(self, formula: syntax.String) -> Node:
        return Literal(formula, Type("text"), fold(formula.value))

    def _date(self, formula: syntax.Date) -> Node:
        try:
            return Literal(formula, Type("date"), date.fromisoformat(formula.value))
        except ValueError:
            raise error_at(formula.span, Text("the calendar has no such day", "такого дня в календаре нет")) from None

    # Names

    def _name(self, name: syntax.Name) -> Node:
        match meaning := self.names.value(name.path):
            case Parameter():
                return Mention(name, self.arguments[name.path])
            case InScope() if self.scope:
                if isinstance(meaning.target, Group) and not meaning.target.whole:
                    raise _not_one_value(name, meaning.target)
                return Mention(name, self.scope.named(meaning, name))
            case Answer():
                return Literal(name, FLAG, meaning.yes)
            case Option():
                return Literal(name, Type("word"), name.path)
            case Choice():
                return Literal(name, Type("choice", series=True, choice=meaning), tuple(meaning.options))
            case Column() if meaning.name and meaning.table.name in self.declared.tables:
                return self._column(name, self.declared.tables[meaning.table.name], meaning.name)
        known = [*self.arguments, *self.names.all_in_scope(), *self.declared.options]
        before_minus, minus, _ = name.path.partition("-")
        fix = Text("a minus needs spaces around it", "минус отделяется пробелами") if minus else None
        raise self._unknown(
            name, Text("name", "неизвестное имя"), [] if minus and before_minus in known else known, fix
        )

    def _column(self, name: syntax.Name, table: Table, column: str) -> Node:
        tables.expect_column(table, column, name.span)
        cells = table.cells(column)
        self.compilation.spend(len(cells) // 2, name.span)
        if not cells or has_no_type(*cells):
            return Undetermined(name)
        return apply(name, LIST, *cells)

    # Operators

    def _unary(self, formula: syntax.Unary) -> Node:
        return self._combined(operators.unary, formula, formula.operand)

    def _binary(self, formula: syntax.Binary) -> Node:
        if formula.operator == "otherwise":
            return operators.fallback(formula, self.node(formula.left), self.node(formula.right))
        if formula.operator not in ("and", "or"):
            return self._combined(operators.arithmetic, formula, formula.left, formula.right)
        left = self.node(formula.left)
        decisive = formula.operator == "or"
        if left.value is decisive:
            return Folded(left, decisive)  # the other side need not make sense in this case
        return operators.junction(formula, left, self.node(formula.right))

    def _compare(self, formula: syntax.Compare) -> Node:
        return self._combined(operators.compare, formula, formula.left, formula.right)

    def _between(self, formula: syntax.Between) -> Node:
        return self._combined(operators.between, formula, formula.low, formula.high)

    def _tolerance(self, formula: syntax.Tolerance) -> Node:
        return self._combined(operators.tolerance, formula, formula.centre, formula.plus, formula.minus)

    def _listof(self, formula: syntax.ListOf) -> Node:
        return self._combined(operators.list_of, formula, *formula.items)

    def _choose(self, formula: syntax.Choose) -> Node:
        condition = self.node(formula.condition)
        if not has_no_type(condition):
            operators.expect_question(condition)
        if type(condition.value) is bool:  # the other branch need not make sense in this case
            taken = self.node(formula.then if condition.value else formula.otherwise)
            return Choose(formula, taken.type, condition, taken, taken)
        then, otherwise = self.node(formula.then), self.node(formula.otherwise)
        if has_no_type(condition, then, otherwise):
            return Undetermined(formula, condition)
        try:
            return operators.choose(formula, condition, then, otherwise)
        except RuleError:
            if then.type.dimension != otherwise.type.dimension and self.compilation.hangs_on_a_choice([condition]):
                return Undetermined(formula, condition)
            raise

    # Tables

    def _lookup(self, formula: syntax.Lookup) -> Node:
        table, keys = self._table_and_keys(formula)
        return tables.cell(formula, table, keys, self.compilation)

    def _listed(self, formula: syntax.Call, subject: syntax.Expression) -> Node:
        if not isinstance(subject, syntax.Lookup):
            message = Text("`listed` takes a table's row or cell", "`listed` принимает строку или ячейку таблицы")
            raise error_at(subject.span, message)
        table, keys = self._table_and_keys(subject)
        if has_no_type(*keys):
            return Undetermined(formula, *keys)
        return tables.lookup(formula, FLAG, table, subject.column, keys, asks_if_listed=True)

    def _table_and_keys(self, formula: syntax.Lookup) -> tuple[Table, list[Node]]:
        table = self.declared.tables.get(formula.table.path)
        if not table:
            raise self._unknown(formula.table, Text("table", "неизвестная таблица"), self.declared.tables)
        tables.expect_form(formula, table)
        self.compilation.spend(table.size // 2, formula.span)
        keys = list(map(self.node, formula.keys))
        for column, key in zip(table.keys, keys, strict=True):
            tables.expect_key(table, column, key)
        return table, keys

    # Lists

    def _gather(self, formula: syntax.Gather, operation: str = "gather") -> Node:
        """Compile `value for each of list`. `operation` is `any` or `all` where one of those is called on it."""
        items = self.names.items(formula.list.path)
        if not self.scope or not items:
            lists = [inner.path for outer in self.declared.inputs.scopes() for inner in outer.lists()]
            raise self._unknown(formula.list, Text("list", "неизвестный список"), lists)
        cases = {}
        for scope in self.scope.of_items(items):
            inner = Formulas(self.compilation, scope, calls=self.calls)
            value = inner.node(formula.value)
            cases[scope.case] = PerItem(value, inner.condition(formula.where) if formula.where else None)
        values = [asked.value for asked in cases.values() if not has_no_type(asked.value)]
        if not values:
            return Undetermined(formula)
        is_series = operation == "gather"
        for value in values:
            expect(value, value.type.kind, series=False)
            expect(value, *(ITEM_KINDS if is_series else ("flag",)))
        result = apply(formula, LIST, *values).type._replace(series=is_series)
        return self.scope.reach(items.scope, Gather(formula, result, operation, items, cases))

    # Calls

    def _call(self, formula: syntax.Call) -> Node:
        name = formula.function.path
        if own := self.names.callable(name):
            return self._own_call(formula, own)
        if name not in BUILTINS:
            known = [*self.declared.functions, *BUILTINS]
            raise self._unknown(formula.function, Text("function", "неизвестная функция"), known)
        _expect_count(formula, list(forms_of(name)) or [1])
        match name, formula.arguments[0]:
            case "recorded", subject:
                return self._recorded(formula, subject)
            case "listed", subject:
                return self._listed(formula, subject)
            case "any" | "all", syntax.Gather() as gathered:
                return self._gather(gathered, name)
        return self._combined(lambda _, *arguments: call(formula, list(arguments)), formula, *formula.arguments)

    def _own_call(self, formula: syntax.Call, own: syntax.Statement) -> Node:
        if own.kind == "function":
            _expect_count(formula, [len(own.names)])
            return self.expand(own, formula, list(map(self.node, formula.arguments)))
        _expect_count(formula, [1])
        product = self._binary(syntax.Binary(formula.span, "*", formula.arguments[0], formula.function))
        product.formula = formula
        return product

    def expand(self, function: syntax.Statement, call: syntax.Call, arguments: list[Node]) -> Node:
        """Compile a function's formula anew for one call, since its types are those of the arguments."""
        assert function.formula
        if any(outer.function.path == function.name for outer in self.calls):
            raise error_at(call.span, Text(f"`{function.name}` calls itself", f"`{function.name}` вызывает саму себя"))
        named = {
            name: fold_constants(Named(node.formula, node, name, None))
            for name, node in zip(function.names, arguments, strict=True)
        }
        inside = Formulas(self.compilation, None, named, (*self.calls, call), self.case)
        return Named(call, inside.node(function.formula), function.name, function)

    def _recorded(self, formula: syntax.Call, subject: syntax.Expression) -> Node:
        if isinstance(subject, syntax.Name):
            found = self.names.in_scope(subject.path)
            if not found or not self.scope:
                raise self._unknown(subject, Text("input", "неизвестное поле"), self.names.all_in_scope())
            if not isinstance(found.target, syntax.Statement):
                return self.scope.reach(found.owner, Recorded(formula, found.target))
        message = Text("`recorded` takes the name of an input", "`recorded` принимает имя поля записи")
        raise error_at(subject.span, message)


def _expect_count(formula: syntax.Call, counts: list[int]) -> None:
    if len(formula.arguments) not in counts:
        name = formula.function.path
        wanted = f"{min(counts)}–{max(counts)}" if len(counts) > 1 else counts[0]
        raise error_at(
            formula.span, Text(f"`{name}` takes {wanted} argument(s)", f"число аргументов `{name}`: {wanted}")
        )


def _not_one_value(name: syntax.Name, group: Group) -> RuleError:
    inner = next(iter(group.members), "")
    example = f"`({inner} for each of {name.path})`" if group.is_scope else f"`{name.path}.{inner}`"
    message = Text(f"`{name.path}` is not one value", f"`{name.path}` — не одно значение")
    return error_at(name.span, message, Text(f"write, for example, {example}", f"напишите, например, {example}"))
