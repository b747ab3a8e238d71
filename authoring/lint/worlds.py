"""Runs checked formulas on every kind of record at once.

A `World` stands for all the records that agree on the questions asked so far: which option, yes or no, on which side
of a limit. `explore` asks again until each answer has had its turn. What cannot be worked out may go either way,
so a world that no record fits is sometimes visited, but no record is left out.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from poverka.authoring.lint.signs import common, plain, sign_of
from poverka.engine.evaluate.checks import CompiledCheck, Guard
from poverka.engine.model.clauses import Rule
from poverka.engine.model.method import Method
from poverka.engine.model.schema import Field
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.logic import Choose, Junction, settle
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Apply, Elementwise, Within
from poverka.engine.nodes.tables import Lookup, Row
from poverka.grammar import syntax
from poverka.units.exact import ONE, ZERO

T = TypeVar("T")
OTHER = "other option"  # of a choice that is declared `or other`; no option's name has a space


class Free:
    """A value that the record decides, and that no question has narrowed to one."""


class TooManyWorlds(Exception):
    pass


@dataclass
class Budget:
    """Steps of evaluation, so that a check of many conditions is given up and does not hang."""

    left: int


def explore(question: Callable[[World], T], budget: Budget, case: Case = ()) -> Iterator[T]:
    pending: list[list[int]] = [[]]
    while pending:
        yield question(World(pending.pop(), pending, budget, case))


def compiled_checks(method: Method) -> dict[Rule, list[tuple[Case, CompiledCheck]]]:
    found: dict[Rule, list[tuple[Case, CompiledCheck]]] = {rule: [] for rule in method.rules}
    for group in method.inputs.scopes():
        for case in filter(possible, method.programs.cases(group)):
            for check in method.programs.program(group, case).checks:
                found[check.rule].append((case, check))
    return found


class World:
    def __init__(self, script: list[int], pending: list[list[int]], budget: Budget, case: Case) -> None:
        self._script, self._pending, self._budget, self._asked = script, pending, budget, 0
        self._case = case
        self._answers: dict[Hashable, Any] = {field: option or OTHER for field, option in case}
        self._ranges: dict[Hashable, Range] = {}
        self._values: dict[Node, Any] = {}
        self._identities: dict[Node, int] = {}
        self._shapes: dict[Hashable, int] = {}

    def _pick(self, options: Sequence[T]) -> T:
        if self._asked == len(self._script):
            self._pending += ([*self._script, other] for other in range(len(options) - 1, 0, -1))
            self._script.append(0)
        self._asked += 1
        return options[self._script[self._asked - 1]]

    def _answer(self, subject: Hashable, options: Sequence[Any]) -> Any:
        if subject not in self._answers:
            self._answers[subject] = self._pick(options)
        return self._answers[subject]

    def step(self) -> None:
        self._budget.left -= 1
        if self._budget.left < 0:
            raise TooManyWorlds

    def passes(self, guards: Sequence[Guard]) -> bool:
        return all(self.value(guard.node) is not guard.stops_on for guard in guards if guard.skips)

    def value(self, node: Node) -> Any:
        """`Free`, `Unknown` where no record has a value, or the value; for a series, that of any one member."""
        self.step()
        node = plain(node)
        if node.constant:
            return node.value
        if node not in self._values:
            found = self._compute(node)
            is_flag = found is Free and node.type.kind == "flag"
            self._values[node] = self._answer(self._identity(node), (False, True)) if is_flag else found
        return self._values[node]

    def _compute(self, node: Node) -> Any:
        if node.operation == "undetermined":
            return Unknown()
        if isinstance(node, Input) and node.field.choice:
            return self._answer(node.field, _options(node.field))
        if isinstance(node, Junction):
            values: list[Any] = []
            for child in node.children:
                values.append(self.value(child))
                if values[-1] is node.decisive:
                    break
            return settle(values, node.decisive)
        if isinstance(node, Choose) and not node.type.series:
            condition = self.value(node.children[0])
            return condition if type(condition) is Unknown else self.value(node.children[1 if condition else 2])
        if isinstance(node, Lookup) and not node.type.series:
            return self._cell(node)
        if node.operation == "all":
            return self._for_all(node)
        return self._apply(node) if isinstance(node, Apply) else Free

    def _for_all(self, node: Node) -> Any:
        """Other members of the series are other records, so far as this world's answers go."""
        rows = node.cases.items() if isinstance(node, Gather) else [(self._case, (node.children[0], None))]
        for case, (condition, _) in rows:
            if possible(case) and any(explore(lambda inner: inner.value(condition) is False, self._budget, case)):  # noqa: B023
                return Free
        return True

    def _cell(self, node: Lookup) -> Any:
        keys = [self.value(key) for key in node.children]
        if any(type(key) is Unknown for key in keys):
            return Free
        row = next((row for row in node.table.rows if self._admits(node, row, keys)), None)
        if isinstance(row, Row) and any(
            value is Free and key.type.kind != "number" for key, value in zip(node.children, keys, strict=True)
        ):
            return Free
        cell = row.values[node.column] if row and node.column else ()
        return bool(cell if node.column else row) if node.asks_if_listed else cell[0].value if cell else Unknown()

    def _admits(self, node: Lookup, row: Row, keys: list[Any]) -> bool:
        self.step()
        for column, key, value in zip(node.table.keys, node.children, keys, strict=True):
            if value is not Free:
                admitted = row.admits(column, value)
            else:
                cells = (cell.value for cell in row.values[column])
                ranges = (cell if type(cell) is Range else Range(cell, cell) for cell in cells)
                admitted = row.cells[column].any or key.type.kind != "number" or any(self._in(key, r) for r in ranges)
            if not admitted:
                return False
        return True

    def _apply(self, node: Apply) -> Any:
        function = node.function
        if node.type.series and not isinstance(function, Elementwise):  # a world holds one member of a series
            return Free
        along = function.series if isinstance(function, Elementwise) else (False,) * len(node.children)
        if any(child.type.series and one == child.constant for child, one in zip(node.children, along, strict=True)):
            return Free
        values = [self.value(child) for child in node.children]
        if any(type(value) is Unknown for value in values):
            return Unknown()
        if any(value is Free for value in values):
            return self._compare(node, *values) if isinstance(node, Within) else self._cancel(node, values)
        try:
            return (function.function if isinstance(function, Elementwise) else function)(*values)
        except ArithmeticError:
            return Unknown()

    def _cancel(self, node: Apply, values: list[Any]) -> Any:
        """A value that meets itself: the usual slip of copying a formula and not changing one name."""
        if len(values) == 2 and self._identity(node.children[0]) == self._identity(node.children[1]):
            return {"-": ZERO, "/": ONE, "is": True, "is not": False}.get(node.operation, Free)
        factors = values if node.operation == "*" else values[:1] if node.operation == "/" else []
        return ZERO if any(value is not Free and value == 0 for value in factors) else Free

    def _compare(self, node: Within, value: Any, limit: Any) -> Any:
        subject, made = node.children[0], plain(node.children[1])
        if limit is not Free:
            return self._in(subject, limit) if subject.type.kind == "number" else Free
        if made.operation != "range":
            return Free
        end, sign = made.children[0], node.operation
        if len(made.children) > 1 or (sign == "in" and made.formula is not end.formula):
            around = isinstance(made.formula, syntax.Tolerance) and made.formula.centre
            return True if around and self._identity(subject) == self._identity(end) else Free
        if self._identity(subject) == self._identity(end):
            return sign not in ("<", ">")
        if value is Free or end.type.kind != "number":
            return Free
        return self._in(
            end, Range(None if sign[0] == ">" else value, None if sign[0] == "<" else value, sign == "<", sign == ">")
        )

    def _in(self, node: Node, limit: Range) -> bool:
        """Decides on which side of a limit a number lies, among the sides that are still open to it."""
        subject = self._identity(node)
        known = self._ranges.get(subject) or sign_of(node)
        sides = [(limit, True)]
        if limit.low is not None:
            sides.append((Range(None, limit.low, high_open=not limit.low_open), False))
        if limit.high is not None:
            sides.append((Range(limit.high, None, low_open=not limit.high_open), False))
        self._ranges[subject], inside = self._pick(
            [(part, inside) for side, inside in sides if (part := common(known, side))]
        )
        return inside

    def _identity(self, node: Node) -> int:
        """The same number for two formulas that are one and the same function of the record."""
        node = plain(node)
        if node not in self._identities:
            self.step()
            shape: Hashable = node
            if node.constant and isinstance(node.value, Hashable):
                shape = ("constant", node.value)
            elif isinstance(node, Input | Recorded):
                shape = (node.operation, node.field if isinstance(node, Input) else node.member)
            elif isinstance(node, Lookup):
                shape = (node.table, node.column, node.asks_if_listed, *map(self._identity, node.children))
            elif isinstance(node, Apply):
                written = node.formula if node.operation in ("range", "date") else None
                shape = (node.operation, written, *map(self._identity, node.children))
            self._identities[node] = self._shapes.setdefault(shape, len(self._shapes))
        return self._identities[node]


def possible(case: Case) -> bool:
    """A case with no option for a closed choice is that of a record which lacks it, where nothing passes or fails."""
    return all(option or field.open for field, option in case)


def _options(field: Field) -> list[str]:
    assert field.choice
    return [*field.choice.options, *([OTHER] if field.open or not field.choice.options else [])]
