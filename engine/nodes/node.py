"""What every node offers, and the nodes that only hold or pass on a value."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.entry import Builtin, Role
from poverka.engine.model.record import Item
from poverka.engine.model.types import UNKNOWN, Type
from poverka.engine.model.values import Gap, Ordered, Unknown, Value, merge
from poverka.grammar.syntax import Expression, Statement
from poverka.units.unit import NO_UNIT, Unit


class Frame:
    """One item of a record while it is evaluated. Nodes keep here all that they compute, so records can share them."""

    __slots__ = ("cache", "item", "lists", "parent", "values")

    def __init__(self, item: Item, parent: Frame | None = None) -> None:
        self.item = item
        self.values = item.values
        self.parent = parent
        self.cache: dict[Node, Value] = {}
        self.lists = {path: [Frame(one, self) for one in items] for path, items in item.lists.items()}

    def walk(self) -> Iterator[Frame]:
        """Yield this frame, then those of its lists' items, in the record's order."""
        yield self
        for items in self.lists.values():
            for item in items:
                yield from item.walk()


class FrameOwner:
    """Frees a record's frames as soon as its result and all its checks, which hold this, are gone.

    A frame and its items refer to each other. Left to the garbage collector, they would cost a quarter of a check.
    """

    __slots__ = ("_frames",)

    def __init__(self, top: Frame) -> None:
        self._frames = list(top.walk())

    def __del__(self) -> None:
        for frame in self._frames:
            del frame.lists


def blank_frame() -> Frame:
    """Make a frame with no record, in which constants are worked out."""
    return Frame(Item(None))  # type: ignore[arg-type]


Operand = tuple["Node", Frame]  # a node, and the frame that it runs in


class Node:
    """A compiled formula. `run` gives its exact value; the other methods serve the reasoning and the audit."""

    constant = False  # the rule file alone decides its value
    value: Value | None = None  # of a constant
    builtin: Builtin | None = None  # the entry that computes it from its children
    operation = "same"  # the entry's name, or a word for the node's kind; `same` passes its one operand on

    def __init__(self, formula: Expression, type: Type, *children: Node) -> None:
        self.formula = formula
        self.type = type
        self.children = children
        self.depth: int = 1 + max([child.depth for child in children], default=0)
        self.weight: int = 1 + sum([child.weight for child in children])  # the operations that one run may take

    @property
    def role(self) -> Role:
        return self.builtin.role if self.builtin else Role.PLAIN

    def run(self, frame: Frame) -> Value:
        raise NotImplementedError

    def known_values(self, frame: Frame) -> tuple[Ordered, ...]:
        """Run a node whose value is known, and give the values of its series, or its one value."""
        value = self.run(frame)
        assert type(value) is not Unknown
        return value if self.type.series and isinstance(value, tuple) else (value,)

    def operands(self, frame: Frame) -> list[Operand]:
        """List what the value was computed from, for this record."""
        return [(child, frame) for child in self.children]

    def deciders(self, frame: Frame) -> list[Operand]:
        """List what chose among the operands without entering the value: conditions and keys."""
        return []

    def combine(self, *values: Any) -> Value:
        """Compute the value anew, from other values of `operands`."""
        first: Value = values[0]
        return first

    def unit(self, frame: Frame) -> Unit:
        """Choose the unit in which to show the value."""
        for node, where in self.operands(frame):
            return node.unit(where)
        return NO_UNIT

    def walk(self, seen: set[Node] | None = None) -> Iterator[Node]:
        """Yield every node that this one may use, once each."""
        seen = set() if seen is None else seen
        if self not in seen:
            seen.add(self)
            yield self
            for child in self.children:
                yield from child.walk(seen)


def source_of(node: Node, frame: Frame) -> Operand:
    """Find the node that a value comes from, past names and the alternatives not taken."""
    while node.operation == "same" and len(operands := node.operands(frame)) == 1:
        node, frame = operands[0]
    return node, frame


class Literal(Node):
    constant = True
    operation = "literal"
    value: Value

    def __init__(self, formula: Expression, type: Type, value: Value, unit: Unit = NO_UNIT) -> None:
        super().__init__(formula, type)
        self.value = value
        self._unit = unit

    def run(self, frame: Frame) -> Value:
        return self.value

    def unit(self, frame: Frame) -> Unit:
        return self._unit


class Folded(Node):
    """A formula that the rule file alone decides, worked out once. It keeps its nodes for the reasoning."""

    constant = True
    value: Value

    def __init__(self, inner: Node, value: Value) -> None:
        super().__init__(inner.formula, inner.type, inner)
        self.value = value
        self._unit: Unit | None = None

    def run(self, frame: Frame) -> Value:
        return self.value

    def unit(self, frame: Frame) -> Unit:
        if type(self.value) is Unknown:  # a cell that is not there: the record's keys still suggest a unit
            return super().unit(frame)
        if self._unit is None:
            self._unit = super().unit(frame)
        return self._unit


class Named(Node):
    """A named value, a function's result or one of its arguments: computed once, and a step of the reasoning."""

    def __init__(self, formula: Expression, inner: Node, name: str, statement: Statement | None) -> None:
        super().__init__(formula, inner.type, inner)
        self.inner = inner
        self.name = name
        self.statement = statement  # none for an argument

    def run(self, frame: Frame) -> Value:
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

    def run(self, frame: Frame) -> Value:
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
        if unknown.gaps:
            return unknown
        message = Text("the method does not cover this case", "методика этого случая не предусматривает")
        return Unknown(Gap("unlisted", message=message))
