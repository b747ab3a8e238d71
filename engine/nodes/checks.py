"""One check, compiled for one case: its guards, its formula, and the comparison that gives its value and limit."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from poverka.engine.model.clauses import Rule
from poverka.engine.model.values import Ordered, Range
from poverka.engine.nodes.node import Folded, Frame, Mention, Named, Node
from poverka.engine.nodes.operations import Within
from poverka.grammar.syntax import Statement
from poverka.units.unit import PERCENT, Unit


class Guard:
    """A `when` or `unless`, which can skip a check, or a `needs`, without which it is missing."""

    def __init__(self, statement: Statement, node: Node) -> None:
        self.statement = statement
        self.node = node
        self.stops_on = statement.kind == "unless"  # the answer at which the check is not made
        self.skips = statement.kind != "needs"

    @property
    def always_skips(self) -> bool:
        return self.skips and self.node.value is self.stops_on

    @property
    def never_stops(self) -> bool:
        lets_through = not self.stops_on
        return self.node.value is lets_through


class Pair(NamedTuple):
    """A value and the limit that it is held against."""

    row: int  # its position in a series, or 0
    value: Ordered
    limit: Range


class CompiledCheck:
    """`body` is None for a check of `needs` alone, and for one that never applies in this case."""

    def __init__(self, rule: Rule, guards: list[Guard], body: Node | None) -> None:
        self.rule = rule
        self.guards = sorted(guards, key=lambda guard: not guard.skips)  # what does not apply needs nothing
        self.open_guards = [guard for guard in self.guards if not guard.never_stops]
        self.body = body
        self.comparison = _comparison_in(body) if body else None

    @property
    def roots(self) -> list[Node]:
        """Its formula and those of its guards."""
        return [*filter(None, [self.body]), *(guard.node for guard in self.guards)]

    def unit(self, frame: Frame) -> Unit | None:
        """Choose the unit to show the value in, which is the limit's own. None when no quantity is compared."""
        if not self.comparison or self.comparison.subject.type.kind != "number":
            return None
        unit = self.comparison.limit.unit(frame)
        if not unit.terms and self.comparison.subject.type.scale == "percent":
            return PERCENT
        return unit

    def worst(self, frame: Frame) -> Pair:
        """Find the value that is worst off against its limit."""
        assert self.comparison
        return max(pairs(self.comparison, frame), key=_badness)


def _comparison_in(node: Node) -> Within | None:
    """Find the one comparison that a formula comes to, past names and the `all` of a series."""
    while isinstance(node, Folded | Named | Mention) or (node.operation == "all" and node.children[0].type.series):
        node = node.children[0]
    return node if isinstance(node, Within) else None


def pairs(comparison: Within, frame: Frame) -> list[Pair]:
    """List each value with its limit, for a comparison whose sides are known. A single one serves a whole series."""
    values, limits = (side.known_values(frame) for side in comparison.children)
    length = max(len(values), len(limits))
    return [Pair(row, values[row % len(values)], limits[row % len(limits)]) for row in range(length)]


def _badness(pair: Pair) -> tuple[bool, float]:
    is_number = not isinstance(pair.value, date | tuple)  # dates and versions have no share of a limit
    share = pair.limit.share_used(pair.value) if is_number else None
    return not pair.limit.holds(pair.value), share or 0
