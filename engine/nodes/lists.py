"""`value for each of list`: a series made from a list's items."""

from __future__ import annotations

from typing import Any, NamedTuple

from poverka.common.text import Text
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Unknown, Value, merge
from poverka.engine.nodes.logic import settle
from poverka.engine.nodes.node import Frame, Node, Operand
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression

# The option of each choice that decides a dimension. None stands for an option that is absent or not listed.
Case = tuple[tuple[Field, str | None], ...]


def case_of(deciding: list[Field], frame: Frame) -> Case:
    """Read the options of the deciding choices from an item and from those around it."""
    case = []
    for field in deciding:
        owner = frame
        while owner.parent and owner.item.group is not field.scope:
            owner = owner.parent
        option = owner.values.get(field.path)
        is_listed = field.choice and option in field.choice.options
        case.append((field, option if is_listed else None))
    return tuple(case)


class PerItem(NamedTuple):
    """What is asked of each item, compiled for one case."""

    value: Node
    where: Node | None


class Gather(Node):
    """With `operation` set to `any` or `all` it answers for the whole list, even if some items are unknown."""

    def __init__(
        self, formula: Expression, type: Type, operation: str, items: Group, cases: dict[Case, PerItem]
    ) -> None:
        super().__init__(formula, type, *(node for asked in cases.values() for node in asked if node))
        self.weight = 1 + max(child.weight for child in self.children)
        self.operation = operation
        self.items = items
        self.cases = cases
        self.deciding = [field for field, _ in next(iter(cases))]

    def _taken(self, frame: Frame) -> list[tuple[Node, Frame, Value]]:
        """List the items that `where` does not rule out: the node to run, the item, and yes or an unknown."""
        taken: list[tuple[Node, Frame, Value]] = []
        for item in frame.lists.get(self.items.path, ()):
            value, where = self.cases[case_of(self.deciding, item)]
            wanted = where.run(item) if where else True
            if wanted is not False:
                taken.append((value, item, wanted))
        return taken

    def run(self, frame: Frame) -> Value:
        if not frame.lists.get(self.items.path):
            return Unknown(Gap("absent", frame.item.name(self.items.path)))
        values = [node.run(item) if wanted is True else wanted for node, item, wanted in self._taken(frame)]
        if self.operation == "any":
            return settle(values, decisive=True)
        if not values:
            return Unknown(Gap("unlisted", write(self.formula), Text("no item qualifies", "нет подходящих элементов")))
        if self.operation == "all":
            return settle(values, decisive=False)
        return merge(values) if Unknown in map(type, values) else tuple(values)

    def operands(self, frame: Frame) -> list[Operand]:
        return [(node, item) for node, item, _ in self._taken(frame)]

    def combine(self, *values: Any) -> Value:
        return values
