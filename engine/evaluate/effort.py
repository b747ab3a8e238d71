"""Bounds the work on one record. A rule file and a record may each be within its limits, and their product not.

The steps are reckoned from the formulas and the lengths alone, before anything is computed.
"""

from functools import cache

from poverka.common import limits
from poverka.engine.compile.programs import Program
from poverka.engine.evaluate.nodes.lists import Gather
from poverka.engine.evaluate.nodes.node import Node
from poverka.engine.evaluate.nodes.tables import Lookup
from poverka.engine.model.record import Record, too_large

# A step is one operation on one value of a series. The rest cost more, mostly for being put into words.
_OPERATION, _KEY, _CHECK = 5, 3, 100


class Effort:
    def __init__(self, record: Record) -> None:
        self._file = record.file
        self._lengths = record.longest_series, record.longest_list
        self._steps = 0

    def spend(self, program: Program) -> None:
        """For one more item that runs `program`."""
        steps = program.steps.get(self._lengths)
        if steps is None:
            steps = program.steps[self._lengths] = _steps_of(program, *self._lengths)
        self._steps += steps
        if self._steps > limits.RECORD_STEPS:
            raise too_large(self._file)


def _steps_of(program: Program, values: int, items: int) -> int:
    @cache
    def length(series: Node) -> int:
        if series.constant:
            return len(series.value) if type(series.value) is tuple else 1
        if isinstance(series, Gather):
            return items
        if series.operation == "gather" and not isinstance(series, Lookup):
            return len(series.children)
        return max((length(child) for child in series.children if child.type.series), default=values)

    def steps(node: Node, seen: set[Node]) -> int:
        if node in seen:
            return 1
        seen.add(node)
        own = length(node) if node.type.series else 1
        if isinstance(node, Lookup):
            own *= _KEY * node.table.size
        elif node.operation == "in" and node.children[1].type.series and node.children[1].type.kind != "range":
            own = length(node.children[1]) * (length(node.children[0]) if node.type.series else 1)
        inner = sum(steps(child, seen) for child in node.children)
        return _OPERATION + own + inner * (items if isinstance(node, Gather) else 1)

    total = _CHECK * (1 + len(program.checks))
    for check in program.checks:
        for root in filter(None, (check.body, *(guard.node for guard in check.guards))):
            total += root.weight + steps(root, set())
            if total > limits.RECORD_STEPS:
                return total
    return total
