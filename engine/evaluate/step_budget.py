"""Bounds the work on one record. A rule file and a record may each be within its limits, and their product not.

The steps are reckoned from the formulas and the lengths alone, before anything is computed.
"""

from poverka.common import limits
from poverka.engine.builtins.signatures import Shape
from poverka.engine.compile.programs import Program
from poverka.engine.model.record import Record, too_large
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup

# A step is one operation on one value of a series. The rest cost more, mostly for being put into words.
_OPERATION = 5
_KEY = 3
_CHECK = 100


class StepBudget:
    def __init__(self, record: Record) -> None:
        self._file = record.file
        self._lengths = record.longest_series, record.longest_list
        self._spent = 0

    def spend(self, program: Program) -> None:
        """Pay for one more item that runs `program`. Raises `PoverkaError` once the budget is gone."""
        steps = program.steps.get(self._lengths)
        if steps is None:
            steps = program.steps[self._lengths] = _Estimate(*self._lengths).of_program(program)
        self._spent += steps
        if self._spent > limits.RECORD_STEPS:
            raise too_large(self._file)


class _Estimate:
    def __init__(self, longest_series: int, longest_list: int) -> None:
        self.longest_series = longest_series
        self.longest_list = longest_list
        self._lengths: dict[Node, int] = {}

    def of_program(self, program: Program) -> int:
        total = _CHECK * (1 + len(program.checks))
        for root in (root for check in program.checks for root in check.roots):
            total += root.weight + self._steps(root, set())
            if total > limits.RECORD_STEPS:
                break
        return total

    def _steps(self, node: Node, seen: set[Node]) -> int:
        if node in seen:
            return 1
        seen.add(node)
        inner = sum(self._steps(child, seen) for child in node.children)
        if isinstance(node, Gather):
            inner *= self.longest_list
        return _OPERATION + self._length(node) * self._per_value(node) + inner

    def _per_value(self, node: Node) -> int:
        """Count what a node goes through for each value that it gives: a table's keys, or a whole series."""
        if isinstance(node, Lookup):
            return _KEY * node.table.size
        if isinstance(node, Apply) and node.builtin.typing.parameter(0).shape is Shape.EACH:
            return max(
                1 if along else self._length(child) for child, along in zip(node.children, node.along, strict=True)
            )
        return 1

    def _length(self, node: Node) -> int:
        if node not in self._lengths:
            self._lengths[node] = self._series_length(node) if node.type.series else 1
        return self._lengths[node]

    def _series_length(self, series: Node) -> int:
        if series.constant:
            return len(series.value) if type(series.value) is tuple else 1
        if isinstance(series, Gather):
            return self.longest_list
        if isinstance(series, Apply) and series.operation == "gather":
            return len(series.children)
        return max((self._length(child) for child in series.children if child.type.series), default=self.longest_series)
