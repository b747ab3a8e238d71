"""Bounds the work on one record. A rule file and a record may each be within its limits, and their product not.

The steps are reckoned from the formulas and the lengths alone, before anything is computed.
"""

from functools import cache

from poverka.common import limits
from poverka.engine.builtins.logic import AMONG
from poverka.engine.compile.programs import Program
from poverka.engine.model.record import Record, too_large
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup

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


def _taken_whole(node: Node) -> list[Node]:
    """List the series that an operation goes through anew for each value that it runs along."""
    along = node.along if isinstance(node, Apply) else ()
    return [child for child, is_along in zip(node.children, along, strict=True) if child.type.series and not is_along]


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
        elif node.builtin is AMONG or (isinstance(node, Apply) and any(node.along)):
            own *= max((length(child) for child in _taken_whole(node)), default=1)
        inner = sum(steps(child, seen) for child in node.children)
        return _OPERATION + own + inner * (items if isinstance(node, Gather) else 1)

    total = _CHECK * (1 + len(program.checks))
    for check in program.checks:
        for root in filter(None, (check.body, *(guard.node for guard in check.guards))):
            total += root.weight + steps(root, set())
            if total > limits.RECORD_STEPS:
                return total
    return total
