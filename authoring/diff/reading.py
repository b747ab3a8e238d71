"""Reads a method's checked formulas as terms, in one situation."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import Any

from poverka.authoring.diff import operations
from poverka.authoring.diff.situations import OTHER, Situation, Split, cut
from poverka.authoring.diff.terms import NO, NOTHING, YES, Const, Op, Sum, Term, Var, joined
from poverka.common.text import Language, Text, same
from poverka.engine.compile.agreement import blank_frame
from poverka.engine.compile.programs import Program
from poverka.engine.evaluate.dependence import live
from poverka.engine.explain import wording
from poverka.engine.explain.wording import formula_text, range_text
from poverka.engine.model.method import Method
from poverka.engine.model.schema import Field, Group, Member
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.logic import Choose, Fallback, Junction
from poverka.engine.nodes.node import Named, Node, Undetermined
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup, Row
from poverka.grammar import syntax
from poverka.units.exact import ONE, Rational, rational

_EVERYTHING = Range(None, None)
_LANGUAGES: tuple[Language, ...] = ("en", "ru")


def full_path(member: Member) -> str:
    return f"{full_path(member.parent)}.{member.name}".lstrip(".") if member.parent else ""


def fixed(value: Any, kind: str, series: bool = False) -> Term:
    if type(value) is Unknown:
        return NOTHING
    if series:
        return Const(value)
    if type(value) is Range:
        low, high = (None if end is None else Sum.of(fixed(end, "version")) for end in (value.low, value.high))
        return Range(low, high, value.low_open, value.high_open)
    if isinstance(value, date):
        return Sum.number(Rational(value.toordinal()))
    if type(value) is not bool and hasattr(value, "__float__"):
        return Sum.number(rational(value))
    return Op("version", (Const(value),)) if kind == "version" else Const(value)


class Reader:
    """`options` are those of each choice in either edition. `written` gathers the rule text met on the way."""

    def __init__(self, method: Method, situation: Situation, options: dict[str, list[str]]) -> None:
        self._method, self._situation, self._options = method, situation, options
        self._read: dict[tuple[Node, bool], Term] = {}
        self.written: list[str] = []

    def program(self, group: Group) -> Program:
        return self._method.programs.program(group, self._case(self._method.programs.deciding[group]))

    def _case(self, deciding: list[Field]) -> Case:
        chosen = [(field, self._option(field)) for field in deciding]
        return tuple((field, one if field.choice and one in field.choice.options else None) for field, one in chosen)

    def _option(self, field: Field) -> str | None:
        key = Var(full_path(field))
        if key not in self._situation:
            other = [OTHER] * field.open + [None] * (not field.default)
            raise Split(key, field.path, [*self._options[key.path], *other], same)
        option: str | None = self._situation[key]
        return option

    def term(self, node: Node, deciding: bool = False) -> Term:
        """A choice in a `deciding` formula, a key or a condition, is taken option by option."""
        if (node, deciding) not in self._read:
            term = self._term(node, deciding)
            if node.type.kind in ("flag", "choice") and term in self._situation:
                term = NOTHING if self._situation[term] is None else Const(self._situation[term])
            as_sum = node.type.kind in ("number", "date") and term != NOTHING
            self._read[node, deciding] = Sum.of(term) if as_sum else term
        return self._read[node, deciding]

    def _term(self, node: Node, deciding: bool) -> Term:
        if node.constant:
            for part, frame in live(node, blank_frame()):
                self._note(part, part.rows(frame) if isinstance(part, Lookup) else [])
            return fixed(node.value, node.type.kind, node.type.series)
        self._note(node, [])
        match node:
            case Undetermined():
                return NOTHING
            case Input(field=field):
                if deciding and field.choice and not field.series:
                    self._option(field)
                return Var(full_path(field), node.type.dimension, field.sign is not None)
            case Recorded():
                return Op("recorded", (full_path(node.member),))
            case Lookup():
                return self._lookup(node)
            case Gather():
                value, where = node.cases[self._case(node.deciding)]
                wanted = self.term(where, True) if where else YES
                # An item that is left out adds nothing, whatever its value.
                return Op(node.operation, (wanted != NO and self.term(value), wanted, full_path(node.items)))
            case Choose(children=(condition, then, otherwise)):
                asked = self.term(condition, True)
                if asked in (YES, NO, NOTHING):
                    return asked if asked == NOTHING else self.term(then if asked == YES else otherwise, deciding)
                return Op("if", (asked, self.term(then, deciding), self.term(otherwise, deciding)))
            case Fallback(children=(first, second)):
                own = self.term(first, deciding)
                if operations.is_fixed(own):
                    return own
                spare = self.term(second, deciding)
                return spare if own == NOTHING else Op("otherwise", (own, spare))
            case Junction():
                return joined(node.operation, (self.term(child, deciding) for child in node.children))
        arguments = [self.term(child, deciding) for child in node.children]
        return arguments[0] if node.operation == "same" else operations.applied(node, arguments)

    def _note(self, node: Node, rows: list[Row]) -> None:
        if isinstance(node, Named) and node.statement and node.statement.formula:
            self.written.append(f"{node.name} = {formula_text(node.statement.formula)}")
        elif isinstance(node, Apply) and node.operation == "gather" and isinstance(node.formula, syntax.Name):
            self.written.append(f"{node.formula.path} = {_texts(node.children)}")
        elif isinstance(node, Lookup) and node.column and not node.asks_if_listed:
            name = f"{node.table.statement.name}.{node.column}"
            self.written += [f"{name} = {_texts(row.values[node.column]) or '—'}" for row in rows]

    def _lookup(self, node: Lookup) -> Term:
        table = node.table
        keys = [self.term(key, True) for key in node.children]
        if not all(map(_can_be_split, node.children, keys)):
            return self._whole_table(node, keys)
        rows, known = table.rows, []
        for column, child, key in zip(table.keys, node.children, keys, strict=True):
            known.append(value := self._key(child, key, rows, column))
            rows = [row for row in rows if type(value) is Unknown or row.admits(column, value)]
        row = table.find(known)
        self._note(node, [row] if row else [])
        cell = row.values[node.column] if row and node.column else ()
        if node.asks_if_listed:
            return NOTHING if rows and not row else Const(bool(cell if node.column else row))
        return fixed(cell[0].value, cell[0].type.kind, cell[0].type.series) if cell else NOTHING

    def _whole_table(self, node: Lookup, keys: list[Term]) -> Term:
        """Rows found by a text or a date are compared all at once."""
        self._note(node, node.table.rows)
        columns = [*node.table.keys, *filter(None, [node.column])]
        cells = (tuple(one.value for one in row.values[column]) for row in node.table.rows for column in columns)
        return Op("listed" if node.asks_if_listed else "lookup", (*keys, Const(tuple(cells))))

    def _key(self, node: Node, key: Term, rows: list[Row], column: str) -> Any:
        """A value that stands for all of this situation's."""
        if isinstance(key, Const):
            return key.value
        if key == NOTHING or not rows:
            return Unknown()
        if isinstance(key, Sum) and key.constant is not None:
            return key.constant
        name = formula_text(node.formula)
        if node.type.kind == "flag":
            raise Split(key, name, [True, False, None], lambda answer: wording.YES if answer else wording.NO)
        return self._within_piece(Sum.of(key), name, [cell for row in rows for cell in row.values[column]])

    def _within_piece(self, number: Sum, name: str, cells: list[Node]) -> Any:
        """`x` and `x / 32` are one key, so that they are not taken to vary apart."""
        scale = abs(next(iter(number.terms))[1]) if len(number.terms) == 1 else ONE
        key = number.scaled(1 / scale)
        known = self._situation.get(key, _EVERYTHING)
        if known is None or not cells:
            return Unknown()
        piece, unit = _scaled(known, scale), cells[0].unit(blank_frame())

        def label(part: Range) -> Text:
            english, russian = (range_text(_scaled(part, scale), unit, language) for language in _LANGUAGES)
            return Text(english.removeprefix("= "), russian.removeprefix("= "))

        for cell in cells:
            if pieces := cut(piece, cell.value if type(cell.value) is Range else Range(cell.value, cell.value)):
                absent = [] if key in self._situation else [None]
                raise Split(key, name, [*(_scaled(part, 1 / scale) for part in pieces), *absent], label)
        if len(piece.ends) == 2:
            return sum(piece.ends) / 2
        return piece.high - 1 if piece.low is None else piece.low + 1


def _scaled(piece: Range, scale: Rational) -> Range:
    return replace(piece, low=piece.low and piece.low * scale, high=piece.high and piece.high * scale)


def _can_be_split(node: Node, key: Term) -> bool:
    if node.constant and node.type.series:
        return False
    return node.type.kind in ("number", "flag") or key == NOTHING or isinstance(key, Const)


def _texts(nodes: tuple[Node, ...]) -> str:
    return ", ".join(formula_text(node.formula) for node in nodes)
