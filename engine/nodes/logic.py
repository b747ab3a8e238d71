"""Nodes that can have a value although one of their operands is unknown."""

from __future__ import annotations

from typing import Any

from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.logic import OR
from poverka.engine.model.types import FLAG, Type
from poverka.engine.model.values import Unknown, either, merge
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, Operand, Outer
from poverka.grammar.syntax import Expression


def settle(values: list[Any], decisive: bool) -> Any:
    """One `no` decides an `and`, and one `yes` an `or`, whatever else is unknown."""
    if decisive in values:
        return decisive
    return merge(values) if Unknown in map(type, values) else not decisive


class Junction(Node):
    def __init__(self, formula: Expression, builtin: Builtin, *children: Node) -> None:
        super().__init__(formula, FLAG, *children)
        self.builtin = builtin
        self.operation = builtin.name
        self.decisive = builtin is OR

    def run(self, frame: Frame) -> Any:
        return settle([child.run(frame) for child in self.children], self.decisive)


class Choose(Node):
    def __init__(self, formula: Expression, type: Type, condition: Node, then: Node, otherwise: Node) -> None:
        super().__init__(formula, type, condition, then, otherwise)
        self.weight = 1 + condition.weight + max(then.weight, otherwise.weight)

    def run(self, frame: Frame) -> Any:
        condition = self.children[0].run(frame)
        return condition if type(condition) is Unknown else self.children[1 if condition else 2].run(frame)

    def operands(self, frame: Frame) -> list[Operand]:
        condition = self.children[0].run(frame)
        return [] if type(condition) is Unknown else [(self.children[1 if condition else 2], frame)]

    def deciders(self, frame: Frame) -> list[Operand]:
        return [(self.children[0], frame)]


class Fallback(Node):
    """`a otherwise b`. A value that was recorded wrongly is not replaced."""

    def run(self, frame: Frame) -> Any:
        first = self.children[0].run(frame)
        if type(first) is not Unknown or not first.merely_absent:
            return first
        second = self.children[1].run(frame)
        return either([first, second]) if type(second) is Unknown else second

    def operands(self, frame: Frame) -> list[Operand]:
        first = self.children[0].run(frame)
        if type(first) is not Unknown or not first.merely_absent:
            return [(self.children[0], frame)]
        return [(child, frame) for child in self.children[0 if type(self.run(frame)) is Unknown else 1 :]]


def _lead(alternative: Node) -> str | None:
    """Find the path of the first input that a formula reads. None where the formula always counts as given."""
    first = next((part for part in alternative.walk() if isinstance(part, Input | Outer)), None)
    return first.path if isinstance(first, Input) and not first.default else None


class Largest(Node):
    """The largest of the alternatives that the record gives, so that a second figure cannot hide a worse one.

    An alternative counts as given when its lead, the first input that it reads, is recorded.
    """

    def __init__(self, formula: Expression, type: Type, builtin: Builtin, *alternatives: Node) -> None:
        super().__init__(formula, type, *alternatives)
        self.builtin = builtin
        self.operation = builtin.name
        self.leads = tuple(map(_lead, alternatives))

    def run(self, frame: Frame) -> Any:
        values = [child.run(frame) for child, _ in self.operands(frame)]
        if Unknown not in map(type, values):
            return max(values)
        return merge(values) if self._given(frame) else either([merge([value]) for value in values])

    def _given(self, frame: Frame) -> list[Node]:
        pairs = zip(self.children, self.leads, strict=True)
        return [child for child, lead in pairs if lead is None or lead in frame.values]

    def operands(self, frame: Frame) -> list[Operand]:
        return [(child, frame) for child in self._given(frame) or self.children]

    def combine(self, *values: Any) -> Any:
        return max(values)
