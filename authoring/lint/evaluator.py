"""Runs a compiled check in each situation. What cannot be worked out may go either way."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeVar

from poverka.authoring.symbolic.partitions import Partition, as_range
from poverka.authoring.symbolic.reach import Variant, unnamed, variants
from poverka.authoring.symbolic.signs import possible_range
from poverka.authoring.symbolic.situations import OTHER, Answer, Budget, Question, Situation, Undecided, explore
from poverka.engine.builtins import logic, ranges
from poverka.engine.builtins.arithmetic import DIVIDE, MULTIPLY, SUBTRACT
from poverka.engine.builtins.entry import Builtin
from poverka.engine.compile.method import Method
from poverka.engine.model.clauses import Rule
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.logic import Choose, Junction, settle
from poverka.engine.nodes.node import Node, Undetermined
from poverka.engine.nodes.operations import Apply, Within
from poverka.engine.nodes.tables import Lookup, Row
from poverka.units.exact import ONE, ZERO

Found = TypeVar("Found")
FREE = object()  # a value that the record decides, and that no question has narrowed to one
_WITH_ITSELF: dict[Builtin, object] = {SUBTRACT: ZERO, DIVIDE: ONE, logic.IS: True, logic.IS_NOT: False}


def is_possible(options: Case) -> bool:
    """Tell options that a record can have from those of one that lacks a closed choice, where nothing is judged."""
    return all(option or field.open for field, option in options)


def variants_by_rule(method: Method) -> dict[Rule, list[Variant]]:
    found: dict[Rule, list[Variant]] = {rule: [] for rule in method.rules}
    for variant in variants(method):
        if is_possible(variant.options):
            found[variant.check.rule].append(variant)
    return found


class Search:
    """Goes through the situations of one check, and keeps what holds in all of them."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._identities: dict[Node, int] = {}
        self._shapes: dict[Hashable, int] = {}
        self._can_fail: dict[tuple[Node, Case], bool] = {}

    def run(self, examine: Callable[[Evaluator], Found], options: Case) -> Iterator[Found]:
        given: Situation = {field: option or OTHER for field, option in options}
        situations = explore(lambda situation: examine(Evaluator(self, given | situation, options)), self.budget)
        return (situation.found for situation in situations)

    def can_fail(self, condition: Node, options: Case) -> bool:
        if (condition, options) not in self._can_fail:
            self._can_fail[condition, options] = any(self.run(lambda inner: inner.value(condition) is False, options))
        return self._can_fail[condition, options]

    def identity(self, node: Node) -> int:
        """Give the same number to two formulas that are one and the same function of the record."""
        node = unnamed(node)
        if node not in self._identities:
            self.budget.spend()
            shape: Hashable = node
            if node.constant:
                shape = ("constant", node.value)
            elif isinstance(node, Input):
                shape = node.field
            elif isinstance(node, Recorded):
                shape = ("recorded", node.member)
            elif isinstance(node, Lookup):
                shape = (node.table, node.column, node.asks_if_listed, *map(self.identity, node.children))
            elif isinstance(node, Apply):
                shape = (node.builtin, *map(self.identity, node.children))
            self._identities[node] = self._shapes.setdefault(shape, len(self._shapes))
        return self._identities[node]


class Evaluator:
    """Gives the values of formulas in one situation."""

    def __init__(self, search: Search, situation: Situation, options: Case) -> None:
        self.budget = search.budget
        self._search = search
        self._situation = situation
        self._options = options
        self._values: dict[Node, object] = {}

    def value(self, node: Node) -> object:
        """Give `FREE`, `Unknown` where no record has a value, or the value; for a series, that of any one member."""
        self.budget.spend()
        node = unnamed(node)
        if node.constant:
            return node.value
        if node not in self._values:
            found = self._compute(node)
            if found is FREE and node.type.kind == "flag":
                found = self._answer(self._search.identity(node), (False, True))
            self._values[node] = found
        return self._values[node]

    def _answer(self, subject: Hashable, answers: Sequence[Answer]) -> Answer:
        if subject not in self._situation:
            raise Undecided(Question(subject, answers))
        return self._situation[subject]

    def _compute(self, node: Node) -> object:
        match node:
            case Undetermined():
                return Unknown()
            case Input() if choice := node.field.choice:
                return self._answer(node.field, [*choice.options, *[OTHER] * (node.field.open or not choice.options)])
            case Junction():
                return self._junction(node)
            case Choose(children=(condition, then, otherwise)) if not node.type.series:
                asked = self.value(condition)
                return asked if isinstance(asked, Unknown) else self.value(then if asked else otherwise)
            case Lookup() if not node.type.series:
                return self._cell(node)
            # The members of a series are other records, so far as this situation's answers go.
            case Gather() if node.operation == "all":
                conditions = ((value, options) for options, (value, _) in node.cases.items() if is_possible(options))
                return FREE if any(self._search.can_fail(*one) for one in conditions) else True
            case Apply() if node.builtin is logic.ALL:
                return FREE if self._search.can_fail(node.children[0], self._options) else True
            case Apply():
                return self._apply(node)
        return FREE

    def _junction(self, node: Junction) -> object:
        values = []
        for child in node.children:
            values.append(self.value(child))
            if values[-1] is node.decisive:
                break
        return settle(values, node.decisive)

    def _cell(self, node: Lookup) -> object:
        keys = [self.value(key) for key in node.children]
        if any(isinstance(key, Unknown) for key in keys):
            return FREE
        row = next((row for row in node.table.rows if self._admits(node, row, keys)), None)
        free_keys = (key for key, value in zip(node.children, keys, strict=True) if value is FREE)
        if row and any(key.type.kind != "number" for key in free_keys):
            return FREE
        cell = row.values[node.column] if row and node.column else ()
        if node.asks_if_listed:
            return bool(cell if node.column else row)
        return cell[0].value if cell else Unknown()

    def _admits(self, node: Lookup, row: Row, keys: list[object]) -> bool:
        self.budget.spend()
        for column, key, value in zip(node.table.keys, node.children, keys, strict=True):
            if value is not FREE:
                admitted = row.admits(column, value)
            elif row.cells[column].any or key.type.kind != "number":
                admitted = True
            else:
                admitted = any(self._lies_in(key, as_range(cell.value)) for cell in row.values[column])
            if not admitted:
                return False
        return True

    def _apply(self, node: Apply) -> object:
        # A situation holds one member of a series, and the whole of one that the rule file lists.
        if node.type.series and not any(node.along):
            return FREE
        if any(
            child.type.series and along == child.constant
            for child, along in zip(node.children, node.along, strict=True)
        ):
            return FREE
        values = [self.value(child) for child in node.children]
        if any(isinstance(value, Unknown) for value in values):
            return Unknown()
        if any(value is FREE for value in values):
            return self._compare(node, *values) if isinstance(node, Within) else self._cancel(node, values)
        try:
            return node.builtin.compute(*values)
        except ArithmeticError:
            return Unknown()

    def _are_one(self, one: Node, other: Node) -> bool:
        return self._search.identity(one) == self._search.identity(other)

    def _cancel(self, node: Apply, values: list[object]) -> object:
        """Work out a factor of zero, and a value that meets itself: the slip of copying a formula and not a name."""
        if node.builtin in _WITH_ITSELF and self._are_one(*node.children):
            return _WITH_ITSELF[node.builtin]
        factors = {MULTIPLY: values, DIVIDE: values[:1]}.get(node.builtin, [])
        return ZERO if ZERO in factors else FREE

    def _compare(self, node: Within, value: object, limit: object) -> object:
        subject, made = node.children[0], unnamed(node.children[1])
        if isinstance(limit, Range):
            return self._lies_in(subject, limit) if subject.type.kind == "number" else FREE
        if made.builtin in (ranges.AROUND, ranges.AROUND_BY_SHARE):
            return self._are_one(subject, made.children[0]) or FREE
        if not made.builtin or made.builtin not in (ranges.EXACTLY, *ranges.BOUNDED.values()):
            return FREE
        (end,) = made.children
        side = made.builtin.compute(ZERO if value is FREE else value)
        assert isinstance(side, Range)
        if self._are_one(subject, end):
            return side.holds(side.ends[0])
        if value is FREE or end.type.kind != "number":
            return FREE
        return self._lies_in(end, Range(side.high, side.low, side.high_open, side.low_open))  # `1 < x` is `x > 1`

    def _lies_in(self, node: Node, limit: Range) -> bool:
        subject = self._search.identity(node)
        known = self._situation.get(subject) or possible_range(node)
        assert isinstance(known, Range)
        pieces = Partition([limit], known).pieces
        if len(pieces) > 1:
            raise Undecided(Question(subject, sorted(pieces, key=limit.includes, reverse=True)))
        return limit.includes(known)
