"""Nodes that can have a value although one of their operands is unknown."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.logic import OR
from poverka.engine.model.types import FLAG, Type
from poverka.engine.model.values import Unknown, Value, either, merge
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, Operand, Outer
from poverka.grammar.syntax import Expression


def settle(answers: Sequence[object], decisive: bool) -> bool | Unknown:
    """Join answers of which some may be unknown: one `no` decides an `and`, and one `yes` an `or`."""
    if decisive in answers:
        return decisive
    if Unknown in map(type, answers):
        return merge(answers)
    return not decisive


class Junction(Node):
    """`and` or `or` between single answers."""

    def __init__(self, formula: Expression, builtin: Builtin, *children: Node) -> None:
        super().__init__(formula, FLAG, *children)
        self.builtin = builtin
        self.operation = builtin.name
        self.decisive = builtin is OR

    def run(self, frame: Frame) -> Value:
        return settle([child.run(frame) for child in self.children], self.decisive)


class Choose(Node):
    """`if` on a single answer. Only the branch taken is run."""

    def __init__(self, formula: Expression, type: Type, condition: Node, then: Node, otherwise: Node) -> None:
        super().__init__(formula, type, condition, then, otherwise)
        self.condition = condition
        self.then = then
        self.otherwise = otherwise
        self.weight = 1 + condition.weight + max(then.weight, otherwise.weight)

    def run(self, frame: Frame) -> Value:
        answer = self.condition.run(frame)
        if type(answer) is Unknown:
            return answer
        return (self.then if answer else self.otherwise).run(frame)

    def operands(self, frame: Frame) -> list[Operand]:
        answer = self.condition.run(frame)
        if type(answer) is Unknown:
            return []
        return [(self.then if answer else self.otherwise, frame)]

    def deciders(self, frame: Frame) -> list[Operand]:
        return [(self.condition, frame)]


class Fallback(Node):
    """`a otherwise b`. A value that was recorded wrongly is not replaced."""

    def run(self, frame: Frame) -> Value:
        preferred, spare = self.children
        first = preferred.run(frame)
        if type(first) is not Unknown or not first.merely_absent:
            return first
        second = spare.run(frame)
        return either([first, second]) if type(second) is Unknown else second

    def operands(self, frame: Frame) -> list[Operand]:
        preferred, spare = self.children
        first = preferred.run(frame)
        if type(first) is not Unknown or not first.merely_absent:
            return [(preferred, frame)]
        if type(spare.run(frame)) is Unknown:
            return [(preferred, frame), (spare, frame)]
        return [(spare, frame)]


class Largest(Node):
    """The largest of the alternatives that the record gives, so that a second figure cannot hide a worse one.

    An alternative counts as given when its lead, the first input that it reads, is recorded.
    """

    builtin: Builtin

    def __init__(self, formula: Expression, type: Type, builtin: Builtin, *alternatives: Node) -> None:
        super().__init__(formula, type, *alternatives)
        self.builtin = builtin
        self.operation = builtin.name
        self.leads = tuple(map(_lead, alternatives))

    def run(self, frame: Frame) -> Value:
        given = self._given(frame)
        values = [alternative.run(frame) for alternative in given or self.children]
        if Unknown not in map(type, values):
            return self.combine(*values)
        return merge(values) if given else either([merge([value]) for value in values])

    def _given(self, frame: Frame) -> list[Node]:
        alternatives = zip(self.children, self.leads, strict=True)
        return [alternative for alternative, lead in alternatives if lead is None or lead in frame.values]

    def operands(self, frame: Frame) -> list[Operand]:
        return [(alternative, frame) for alternative in self._given(frame) or self.children]

    def combine(self, *values: Any) -> Value:
        return self.builtin.compute(*values)


def _lead(alternative: Node) -> str | None:
    """Find the path of the first input that a formula reads. None where the formula always counts as given."""
    first = next((part for part in alternative.walk() if isinstance(part, Input | Outer)), None)
    return first.path if isinstance(first, Input) and not first.default else None
