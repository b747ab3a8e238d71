"""Traces a selection of values back to the series in the record."""

from poverka.engine.builtins.entry import Role
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of


def origin(series: Node, frame: Frame) -> tuple[Input, Frame, list[int]] | None:
    """The input that a series was selected from, and the positions that remain."""
    node, frame = source_of(series, frame)
    if type(value := node.run(frame)) is Unknown or not node.type.series:
        return None
    if isinstance(node, Input):
        return node, frame, list(range(len(value)))
    found = origin(node.children[0], frame) if node.role is Role.SELECTION else None
    return found and (*found[:2], list(node.combine(tuple(found[2]), node.children[1].run(frame))))
