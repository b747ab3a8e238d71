"""Traces a selection of values back to the series in the record."""

from typing import NamedTuple, cast

from poverka.engine.builtins.entry import Role
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of


class Origin(NamedTuple):
    series: Input
    frame: Frame
    rows: list[int]  # the positions in it that remain


def origin(series: Node, frame: Frame) -> Origin | None:
    """Find the input that a series was selected from."""
    node, frame = source_of(series, frame)
    values = node.run(frame)
    if not node.type.series or not isinstance(values, tuple):
        return None
    if isinstance(node, Input):
        return Origin(node, frame, list(range(len(values))))
    if node.role is not Role.SELECTION:
        return None
    selected_from, *settings = node.children
    found = origin(selected_from, frame)
    if not found:
        return None
    # A selection does not look at the values, so it picks among their positions just as well.
    rows = node.combine(tuple(found.rows), *(setting.run(frame) for setting in settings))
    return found._replace(rows=list(cast(tuple[int, ...], rows)))
