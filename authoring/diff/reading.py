"""Reads a method's compiled formulas as terms, in one situation."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from poverka.authoring.symbolic import algebra
from poverka.authoring.symbolic.partitions import EVERYTHING, Partition, sample
from poverka.authoring.symbolic.signs import sign_of
from poverka.authoring.symbolic.situations import OTHER, Question, Situation, Undecided
from poverka.authoring.symbolic.terms import (
    NO,
    NOTHING,
    VERSION,
    YES,
    Const,
    Construct,
    Op,
    Sum,
    Term,
    Var,
    joined,
)
from poverka.common.text import Text
from poverka.engine.builtins.selections import LIST, PICK
from poverka.engine.builtins.signs import EITHER, RISES
from poverka.engine.compile.method import Method
from poverka.engine.compile.programs import Program
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.explain.wording import formula_text, range_text
from poverka.engine.model.schema import Field, Group, Member
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes import logic
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.node import Mention, Named, Node, Outer, Undetermined, blank_frame
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup, Row
from poverka.grammar import syntax
from poverka.units.exact import ONE, Rational, Root, rational

_OTHERWISE = Construct("otherwise", (RISES,))
_GATHERED = Construct("for each of", (RISES, EITHER))
_ALONG = Construct("a cell for each value", (RISES, EITHER))
_RECORDED, _TABLE, _UNREAD = Construct("recorded"), Construct("table"), Construct("unread")
_UNDEFINED = Op(Construct("undefined"))  # unlike `NOTHING`, it lets no alternative stand in


def full_path(member: Member) -> str:
    return f"{full_path(member.parent)}.{member.name}".lstrip(".") if member.parent else ""


@dataclass
class Reader:
    method: Method
    situation: Situation
    options: dict[str, list[str]]  # of each choice, in either edition
    shared: dict[Term, Term]  # one object for equal terms of both editions, so that deep ones compare at once
    written: list[str] = field(default_factory=list)  # the rule text met on the way
    # An undefined value differs from an absent one only to `if recorded` and `otherwise`.
    hazards: set[Term] = field(default_factory=set)
    hazards_to_otherwise: set[Term] = field(default_factory=set)
    gathered: tuple[Group, ...] = ()  # the lists whose `for each of` is being read

    def __post_init__(self) -> None:
        self._read: dict[tuple[Node, bool], Term] = {}

    def program(self, group: Group) -> Program:
        return self.method.programs.program(group, self._options(self.method.programs.deciding[group]))

    def _options(self, deciding: list[Field]) -> Case:
        chosen = [(field, self._option(field)) for field in deciding]
        return tuple((field, one if field.choice and one in field.choice.options else None) for field, one in chosen)

    def _variable(self, member: Member) -> Var:
        return Var(full_path(member), self.gathered.count(member.scope))

    def _option(self, field: Field) -> str | None:
        key = self._variable(field)
        if key not in self.situation:
            unlisted = [OTHER] * field.open + [None] * (not field.default)
            raise Undecided(Question(key, [*self.options[key.path], *unlisted], field.path))
        option = self.situation[key]
        return option if isinstance(option, str) else None

    def term(self, node: Node, deciding: bool = False) -> Term:
        """Read a node. A choice in a `deciding` formula, a key or a condition, is taken option by option."""
        if (node, deciding) not in self._read:
            term = self._term(node, deciding)
            if node.type.kind in ("flag", "choice") and not node.type.series and term in self.situation:
                term = NOTHING if self.situation[term] is None else Const(self.situation[term])
            if node.type.kind in ("number", "date") and term != NOTHING:
                term = Sum.of(term)
            self._read[node, deciding] = self.shared.setdefault(term, term)
        return self._read[node, deciding]

    def _term(self, node: Node, deciding: bool) -> Term:
        if node.constant:
            for part, frame in used_nodes(node, blank_frame()):
                self._note(part, part.rows(frame) if isinstance(part, Lookup) else [])
            return _fixed(node)
        self._note(node, [])
        arguments = (self.term(child, deciding) for child in node.children)  # read only as far as they are needed
        match node:
            case Mention() | Named() | Outer():
                return next(arguments)
            case Undetermined():
                return NOTHING
            case Input():
                return self._input(node, deciding)
            case Recorded():
                return Op(_RECORDED, (self._variable(node.member),))
            case Lookup():
                return self._lookup(node)
            case Gather():
                return self._gathered(node)
            case logic.Choose():
                return self._chosen(node, deciding)
            case logic.Fallback():
                return self._fallback(node, deciding)
            case logic.Junction() if node.builtin:
                return joined(node.builtin, arguments)
            case logic.Largest() if node.builtin:
                return Op(node.builtin, (*arguments, Const(node.leads)), sign_of(node))
            case Apply():
                return self._applied(node, list(arguments))
        return Op(_UNREAD, (Const(node),))  # equal to nothing in the other edition

    def _applied(self, node: Apply, operands: list[Term]) -> Term:
        result = algebra.applied(node, operands)
        is_opaque = isinstance(result, Op) and result != NOTHING and node.type.kind != "flag"
        if hazard := algebra.hazard(Sum.of(result) if is_opaque else result, operands):
            self.hazards.add(hazard)
        return result

    def _input(self, node: Input, deciding: bool) -> Var:
        if deciding and node.field.choice and not node.field.series:
            self._option(node.field)
        measure = (node.type.dimension, node.type.scale == "percent") if node.type.kind == "number" else None
        return replace(self._variable(node.field), measure=measure, sign=sign_of(node))

    def _gathered(self, node: Gather) -> Term:
        item = replace(self, gathered=(*self.gathered, node.items))
        value, where = node.cases[item._options(node.deciding)]
        wanted = item.term(where, True) if where else YES
        given = NOTHING if wanted == NO else item.term(value)  # an item that is left out adds nothing
        return Op(_GATHERED, (given, wanted, Const((node.operation, full_path(node.items)))), sign_of(node))

    def _chosen(self, node: logic.Choose, deciding: bool) -> Term:
        condition, then, otherwise = node.children
        asked = self.term(condition, True)
        if asked == NOTHING:
            return NOTHING
        if asked in (YES, NO):
            return self.term(then if asked == YES else otherwise, deciding)
        return Op(PICK, (asked, self.term(then, deciding), self.term(otherwise, deciding)), sign_of(node))

    def _fallback(self, node: logic.Fallback, deciding: bool) -> Term:
        own = self.term(node.children[0], deciding)
        self.hazards_to_otherwise |= self.hazards
        if _is_fixed(own):
            return own
        spare = self.term(node.children[1], deciding)
        return spare if own == NOTHING else Op(_OTHERWISE, (own, spare), sign_of(node))

    def _note(self, node: Node, rows: list[Row]) -> None:
        if isinstance(node, Named) and node.statement and node.statement.formula:
            self.written.append(f"{node.name} = {formula_text(node.statement.formula)}")
        elif node.builtin is LIST and isinstance(node.formula, syntax.Name):
            self.written.append(f"{node.formula.path} = {_texts(node.children)}")
        elif isinstance(node, Lookup) and node.column and not node.asks_if_listed:
            name = f"{node.table.statement.name}.{node.column}"
            self.written += [f"{name} = {_texts(row.values[node.column]) or '—'}" for row in rows]

    def _lookup(self, node: Lookup) -> Term:
        keys = [self.term(key, True) for key in node.children]
        if not all(map(_can_be_asked, node.children, keys)):
            return self._whole_table(node, keys)
        cell = self._cell(node, keys)
        series: list[Term] = [key for key, child in zip(keys, node.children, strict=True) if child.type.series]
        if not series or cell == NOTHING:
            return cell
        # The situation holds one value of a series, and the others may lie in other rows.
        if isinstance(cell, Sum | Range):
            needs = [need for key in series for need in Sum.of(key).needs]
            return cell.needing(needs) if isinstance(cell, Sum) else algebra.needing(cell, needs)
        return Op(_ALONG, (cell, *series))

    def _cell(self, node: Lookup, keys: list[Term]) -> Term:
        table = node.table
        rows, known = table.rows, []
        for column, child, key in zip(table.keys, node.children, keys, strict=True):
            known.append(value := self._key(child, key, rows, column))
            rows = [row for row in rows if isinstance(value, Unknown) or row.admits(column, value)]
        row = table.find(known)
        self._note(node, [row] if row else [])
        cell = row.values[node.column] if row and node.column else ()
        if node.asks_if_listed:
            return NOTHING if rows and not row else Const(bool(cell if node.column else row))
        return _fixed(cell[0]) if cell else NOTHING

    def _whole_table(self, node: Lookup, keys: list[Term]) -> Term:
        """Read a table whose rows are found by a text or a date. It is compared all at once."""
        self._note(node, node.table.rows)
        columns = [*node.table.keys, *filter(None, [node.column])]
        cells = tuple(
            (row.cells[column].any, *map(_fixed, row.values[column])) for row in node.table.rows for column in columns
        )
        return Op(_TABLE, (*keys, Const((node.asks_if_listed, len(columns), cells))))

    def _key(self, node: Node, key: Term, rows: list[Row], column: str) -> Hashable:
        """Give a value that stands for all that a key can be in this situation."""
        if isinstance(key, Const):
            return key.value
        if key == NOTHING or not rows:
            return Unknown()
        if isinstance(key, Sum) and key.constant is not None:
            return key.constant
        name = formula_text(node.formula)
        if node.type.kind != "flag":
            return self._number_key(Sum.of(key), name, [cell for row in rows for cell in row.values[column]])
        if key not in self.situation:
            raise Undecided(Question(key, [True, False, None], name))
        return Unknown() if self.situation[key] is None else self.situation[key]

    def _number_key(self, number: Sum, name: str, cells: list[Node]) -> Hashable:
        # `x` and `x / 32` are one key, so that they are not taken to vary apart.
        sizes = [abs(size) for _, size in number.terms]
        scale = sizes[0] if len(sizes) == 1 else ONE
        key = number.scaled(1 / scale)
        known = self.situation.get(key, EVERYTHING)
        if not isinstance(known, Range) or not cells:
            return Unknown()
        pieces = Partition((cell.value for cell in cells), _scaled(known, scale)).pieces
        if len(pieces) == 1:
            return sample(pieces[0])

        def describe(piece: Range) -> Text:
            shown, unit = _scaled(piece, scale), cells[0].unit(blank_frame())
            return Text(
                range_text(shown, unit, "en").removeprefix("= "), range_text(shown, unit, "ru").removeprefix("= ")
            )

        absent = [] if key in self.situation else [None]
        raise Undecided(Question(key, [*(_scaled(piece, 1 / scale) for piece in pieces), *absent], name, describe))


def _fixed(node: Node) -> Term:
    if isinstance(node.value, Unknown):
        return NOTHING if node.value.merely_absent else _UNDEFINED
    if isinstance(limit := node.value, Range):
        low, high = (None if end is None else Sum.of(_ordered(end)) for end in (limit.low, limit.high))
        return Range(low, high, limit.low_open, limit.high_open)
    is_ordered = node.type.kind in ("number", "date", "version") and not node.type.series
    return _ordered(node.value) if is_ordered else Const(node.value)


def _ordered(value: Hashable) -> Term:
    if isinstance(value, date):
        return Sum.number(Rational(value.toordinal()))
    if isinstance(value, Rational | Root | int):
        return Sum.number(rational(value))
    return Op(VERSION, (Const(value),))


def _is_fixed(term: Term) -> bool:
    if isinstance(term, Range):
        return all(map(_is_fixed, term.ends))
    return isinstance(term, Const) or (isinstance(term, Sum) and term.constant is not None)


def _scaled(piece: Range, scale: Rational) -> Range:
    return replace(piece, low=piece.low and piece.low * scale, high=piece.high and piece.high * scale)


def _can_be_asked(node: Node, key: Term) -> bool:
    if node.constant and node.type.series:
        return False
    return node.type.kind in ("number", "flag") or key == NOTHING or isinstance(key, Const)


def _texts(nodes: Sequence[Node]) -> str:
    return ", ".join(formula_text(node.formula) for node in nodes)
