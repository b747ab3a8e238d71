"""What every node offers, and the nodes that only hold or pass on a value."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.entry import Builtin, Role
from poverka.engine.model.record import Item
from poverka.engine.model.types import UNKNOWN, Type
from poverka.engine.model.values import Gap, Unknown, merge
from poverka.grammar.syntax import Expression, Statement
from poverka.units.unit import NO_UNIT, Unit


class Frame:
    """One item of a record while it is evaluated, with what has been computed for it."""

    __slots__ = ("cache", "item", "lists", "parent", "values")

    def __init__(self, item: Item, parent: Frame | None = None) -> None:
        self.item = item
        self.values = item.values
        self.parent = parent
        self.cache: dict[object, Any] = {}
        self.lists = {path: [Frame(one, self) for one in items] for path, items in item.lists.items()}

    def walk(self) -> Iterator[Frame]:
        """This frame, then those of its lists' items, in the record's order."""
        yield self
        for items in self.lists.values():
            for item in items:
                yield from item.walk()

    def release(self) -> None:
        """For a frame that is done with. Out of its cycle with its items, it is freed without the garbage collector."""
        for items in self.lists.values():
            for item in items:
                item.release()
        self.lists.clear()


Operand = tuple["Node", Frame]


class Node:
    """A checked formula. `run` gives its exact value; the other methods serve the reasoning."""

    constant = False
    value: Any = None  # of a constant
    builtin: Builtin | None = None  # the entry that computes it from its children
    operation = "same"  # the entry's name, or a word for the node's kind; `same` passes its one operand on

    def __init__(self, formula: Expression, type: Type, *children: Node) -> None:
        self.formula = formula
        self.type = type
        self.children = children
        self.depth: int = 1 + max([child.depth for child in children], default=0)
        self.weight: int = 1 + sum([child.weight for child in children])

    @property
    def role(self) -> Role:
        return self.builtin.role if self.builtin else Role.PLAIN

    def run(self, frame: Frame) -> Any:
        raise NotImplementedError

    def operands(self, frame: Frame) -> list[Operand]:
        """What the value was computed from, for this record."""
        return [(child, frame) for child in self.children]

    def deciders(self, frame: Frame) -> list[Operand]:
        """What chose among operands without entering the value: conditions and keys."""
        return []

    def combine(self, *values: Any) -> Any:
        return values[0]

    def unit(self, frame: Frame) -> Unit:
        """The unit in which to show the value."""
        operands = self.operands(frame)
        return operands[0][0].unit(operands[0][1]) if operands else NO_UNIT

    def walk(self, seen: set[Node] | None = None) -> Iterator[Node]:
        """Every node that this one may use, once each."""
        seen = set() if seen is None else seen
        if self not in seen:
            seen.add(self)
            yield self
            for child in self.children:
                yield from child.walk(seen)


def source_of(node: Node, frame: Frame) -> Operand:
    """The node that a value comes from, past names and settled alternatives."""
    while node.operation == "same" and len(operands := node.operands(frame)) == 1:
        node, frame = operands[0]
    return node, frame


class Literal(Node):
    constant = True
    operation = "literal"

    def __init__(self, formula: Expression, type: Type, value: Any, unit: Unit = NO_UNIT) -> None:
        super().__init__(formula, type)
        self.value = value
        self._unit = unit

    def run(self, frame: Frame) -> Any:
        return self.value

    def unit(self, frame: Frame) -> Unit:
        return self._unit


class Folded(Node):
    """A value that the rule file alone settles. It keeps its formula for the reasoning."""

    constant = True

    def __init__(self, inner: Node, value: Any) -> None:
        super().__init__(inner.formula, inner.type, inner)
        self.value = value

    def run(self, frame: Frame) -> Any:
        return self.value


class Named(Node):
    """A named value, a function's result or one of its arguments: computed once, and a step of the reasoning."""

    def __init__(self, formula: Expression, inner: Node, name: str, statement: Statement | None) -> None:
        super().__init__(formula, inner.type, inner)
        self.inner = inner
        self.name = name
        self.statement = statement  # none for an argument

    def run(self, frame: Frame) -> Any:
        value = frame.cache.get(self)
        if value is None:
            value = frame.cache[self] = self.inner.run(frame)
        return value


class Mention(Node):
    """One place where a name is used, so that an error can point there. It costs nothing to run."""

    def __init__(self, formula: Expression, inner: Node) -> None:
        super().__init__(formula, inner.type, inner)
        self.run = inner.run  # type: ignore[method-assign]


class Outer(Node):
    """A value of the scope around a list's item."""

    def __init__(self, inner: Node) -> None:
        super().__init__(inner.formula, inner.type, inner)
        self.inner = inner

    def run(self, frame: Frame) -> Any:
        return self.inner.run(frame.parent or frame)

    def operands(self, frame: Frame) -> list[Operand]:
        return [(self.inner, frame.parent or frame)]


class Undetermined(Node):
    """A formula whose dimension hangs on a row that this record does not have. It never has a value."""

    operation = "undetermined"

    def __init__(self, formula: Expression, *children: Node, type: Type = UNKNOWN) -> None:
        super().__init__(formula, type, *children)

    def run(self, frame: Frame) -> Unknown:
        unknown = merge(child.run(frame) for child in self.children)
        message = Text("the method does not cover this case", "методика этого случая не предусматривает")
        return unknown if unknown.gaps else Unknown(Gap("unlisted", message=message))
