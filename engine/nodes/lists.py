"""`value for each of list`: a series made from a list's items."""

from __future__ import annotations

from typing import Any

from poverka.common.text import Text
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Unknown, merge
from poverka.engine.nodes.logic import settle
from poverka.engine.nodes.node import Frame, Node, Operand
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression

# The options of the choices that decide dimensions. None stands for an option that is absent or not listed.
Case = tuple[tuple[Field, str | None], ...]


def case_of(deciding: list[Field], frame: Frame) -> Case:
    case = []
    for field in deciding:
        owner = frame
        while owner.parent and owner.item.group is not field.scope:
            owner = owner.parent
        option = owner.values.get(field.path)
        case.append((field, option if field.choice and option in field.choice.options else None))
    return tuple(case)


class Gather(Node):
    """With `operation` set to `any` or `all` it answers for the whole list, even if some items are unknown."""

    operation = "gather"

    def __init__(
        self, formula: Expression, type: Type, items: Group, cases: dict[Case, tuple[Node, Node | None]]
    ) -> None:
        super().__init__(formula, type, *(node for pair in cases.values() for node in pair if node))
        self.weight = 1 + max(child.weight for child in self.children)
        self.items = items
        self.cases = cases
        self.deciding = [field for field, _ in next(iter(cases))]

    def _rows(self, frame: Frame) -> list[tuple[Node, Frame, Any]]:
        rows = []
        for item in frame.lists.get(self.items.path, ()):
            value, where = self.cases[case_of(self.deciding, item)]
            wanted = where.run(item) if where else True
            if wanted is not False:
                rows.append((value, item, wanted))
        return rows

    def run(self, frame: Frame) -> Any:
        if not frame.lists.get(self.items.path):
            return Unknown(Gap("absent", frame.item.name(self.items.path)))
        values = [node.run(item) if wanted is True else wanted for node, item, wanted in self._rows(frame)]
        if self.operation == "any" or (self.operation == "all" and values):
            return settle(values, self.operation == "any")
        if not values:
            return Unknown(Gap("unlisted", write(self.formula), Text("no item qualifies", "нет подходящих элементов")))
        return merge(values) if Unknown in map(type, values) else tuple(values)

    def operands(self, frame: Frame) -> list[Operand]:
        return [(node, item) for node, item, _ in self._rows(frame)]

    def combine(self, *values: Any) -> Any:
        return values
