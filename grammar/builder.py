"""Turns Lark's parse trees into the syntax tree."""

import re
from dataclasses import replace
from typing import Any

from lark import Token, Tree

from poverka.common import limits
from poverka.common.text import Text
from poverka.grammar import syntax
from poverka.grammar.source import Source, Span, error_at

_QUANTITY = re.compile(r"([0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+|·10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?) *(.*)")
_ASCII = {"≤": "<=", "≥": ">="}
Fields = dict[str, Any]


def _unquote(token: Token) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1])


def split_quantity(text: str) -> tuple[str, str]:
    """Part a QUANTITY into its digits and its unit."""
    match = _QUANTITY.fullmatch(text)
    assert match
    return match[1], match[2]


def _share_unit(first: Any, second: Any) -> Any:
    """Give a bare first number the unit of the second, as in `17 .. 28 °C`."""
    if isinstance(first, syntax.Unary):
        return replace(first, operand=_share_unit(first.operand, second))
    number = second.operand if isinstance(second, syntax.Unary) else second
    if isinstance(first, syntax.Number) and isinstance(number, syntax.Number) and not first.unit:
        return replace(first, unit=number.unit)
    return first


class Builder:
    """One method for each rule of rules.lark. The parts of a statement come back as its fields."""

    def __init__(self, source: Source, offset: int) -> None:
        self._file, self._offset = source, offset

    def statement(self, tree: Tree[Token], span: Span) -> syntax.Statement:
        return syntax.Statement(span, str(tree.data), **self._merge(self._children(tree, 0)))

    def build(self, tree: Tree[Token], depth: int = 0) -> Any:
        span = Span(self._file, self._offset + tree.meta.start_pos, self._offset + tree.meta.end_pos)
        if depth > limits.EXPRESSION_DEPTH:
            raise error_at(span, Text("this formula is nested too deeply", "слишком глубокая вложенность формулы"))
        return getattr(self, f"_{tree.data}")(span, *self._children(tree, depth + 1))

    def _children(self, tree: Tree[Token], depth: int) -> list[Any]:
        return [self.build(child, depth) if isinstance(child, Tree) else child for child in tree.children]

    def _named(self, token: Token) -> syntax.Name:
        start = self._offset + (token.start_pos or 0)
        return syntax.Name(Span(self._file, start, start + len(token)), str(token))

    @staticmethod
    def _merge(parts: list[Any]) -> Fields:
        fields = {key: value for part in parts if isinstance(part, dict) for key, value in part.items()}
        return {"modifiers": tuple(part for part in parts if isinstance(part, syntax.Modifier)), **fields}

    def _holder(self, span: Span, *parts: Any) -> Fields:
        return self._merge(list(parts))

    _check = _holder

    def _if_recorded(self, span: Span) -> Fields:
        return {"if_recorded": True}

    def _name(self, span: Span, token: Token) -> Fields:
        return {"name": str(token), "name_span": span}

    _word = _name

    def _title(self, span: Span, text: Text) -> Fields:
        return {"title": text}

    def _source(self, span: Span, text: Text) -> Fields:
        return {"source": text}

    def _text(self, span: Span, english: str, russian: str | None) -> Text:
        return Text(english, russian or "")

    def _strings(self, span: Span, *tokens: Token) -> str:
        return " ".join(map(_unquote, tokens))

    def _also(self, span: Span, *tokens: Token) -> Fields:
        return {"also": tuple(map(_unquote, tokens))}

    def _keys(self, span: Span, *tokens: Token) -> Fields:
        return {"names": tuple(map(str, tokens))}

    _parameters = _amended = _keys

    def _target(self, span: Span, kind: Token, name: Token) -> Fields:
        return {"target": syntax.Target(span, str(kind), str(name))}

    def _within(self, span: Span, kind: Token, name: Token) -> Fields:
        return {"within": syntax.Target(span, str(kind), str(name))}

    def _formula(self, span: Span, formula: syntax.Expression) -> Fields:
        return {"formula": formula}

    def _type(self, span: Span, series: Token | None, base: syntax.InputType) -> Fields:
        return {"type": replace(base, span=span, series=series is not None)}

    def _plain_type(self, span: Span, *words: Token) -> syntax.InputType:
        return syntax.InputType(span, words=tuple(map(str, words)))

    def _choice_type(self, span: Span, choice: Token, other: Token | None) -> syntax.InputType:
        return syntax.InputType(span, choice=self._named(choice), open=other is not None)

    def _like_type(self, span: Span, like: syntax.Expression) -> syntax.InputType:
        return syntax.InputType(span, like=like)

    def _modifier(self, span: Span, name: Token, argument: syntax.Expression | None) -> syntax.Modifier:
        return syntax.Modifier(span, str(name), argument)

    def _misprint(self, span: Span, printed: Token, meant: Token) -> syntax.Modifier:
        return syntax.Modifier(span, "reads", units=(str(printed), str(meant)))

    def _cell(self, span: Span, *parts: Any) -> syntax.Cell:
        *values, erratum = parts
        formulas = tuple(value for value in values if not isinstance(value, Token))
        return syntax.Cell(span, formulas, values == ["any"], erratum and self._named(erratum))

    def _bound(self, span: Span, sign: Token, end: syntax.Expression) -> syntax.Between:
        if sign[0] in "<≤":
            return syntax.Between(span, None, end, high_open=sign == "<")
        return syntax.Between(span, end, None, low_open=sign == ">")

    def _choose(self, span: Span, *parts: Any) -> syntax.Choose:
        return syntax.Choose(span, *parts)

    def _binary(self, span: Span, left: Any, operator: Token, right: Any) -> syntax.Binary:
        return syntax.Binary(span, str(operator), left, right)

    def _unary(self, span: Span, operator: Token, operand: Any) -> syntax.Unary:
        return syntax.Unary(span, str(operator), operand)

    def _compare(self, span: Span, left: Any, operator: Token, right: Any) -> syntax.Compare:
        return syntax.Compare(span, _ASCII.get(operator, str(operator)), left, right)

    def _differ(self, span: Span, left: Any, _is: Token, _not: Token, right: Any) -> syntax.Compare:
        return syntax.Compare(span, "is not", left, right)

    def _between(self, span: Span, above: Token | None, low: Any, below: Token | None, high: Any) -> syntax.Between:
        return syntax.Between(span, _share_unit(low, high), high, above is not None, below is not None)

    def _tolerance(self, span: Span, centre: Any, plus: Any) -> syntax.Tolerance:
        relative = isinstance(plus, syntax.Number) and plus.unit == "%"
        return syntax.Tolerance(span, centre if relative else _share_unit(centre, plus), plus)

    def _unequal(self, span: Span, centre: Any, plus: Any, _minus: Token, minus: Any) -> syntax.Tolerance:
        return syntax.Tolerance(span, centre, plus, minus)

    def _number(self, span: Span, token: Token) -> syntax.Number:
        return syntax.Number(span, *split_quantity(token))

    def _date(self, span: Span, token: Token) -> syntax.Date:
        return syntax.Date(span, str(token))

    def _string(self, span: Span, token: Token) -> syntax.String:
        return syntax.String(span, _unquote(token))

    def _reference(self, span: Span, token: Token) -> syntax.Name:
        return self._named(token)

    def _call(self, span: Span, function: Token, arguments: Any) -> syntax.Call:
        return syntax.Call(span, self._named(function), arguments if type(arguments) is tuple else (arguments,))

    def _lookup(self, span: Span, table: Token, keys: Any, column: Token | None) -> syntax.Lookup:
        return syntax.Lookup(span, self._named(table), keys, column and column[1:])

    def _list_of(self, span: Span, items: Any) -> syntax.ListOf:
        return syntax.ListOf(span, items)

    def _items(self, span: Span, *items: Any) -> tuple[Any, ...]:
        return items

    def _gather(self, span: Span, value: Any, items: Token, where: Any) -> syntax.Gather:
        return syntax.Gather(span, value, self._named(items), where)
