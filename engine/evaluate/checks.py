"""One check, compiled for one case: when it applies, and how its status follows."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Literal

from poverka.engine.evaluate.absence import idle_without
from poverka.engine.model.clauses import Rule
from poverka.engine.model.values import Range, Unknown, merge
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Folded, Frame, Mention, Named, Node
from poverka.engine.nodes.operations import Within
from poverka.grammar.syntax import Statement
from poverka.units.exact import Rational
from poverka.units.unit import PERCENT, Unit

Status = Literal["pass", "fail", "missing", "skipped"]

# The status; the value and the limit, if the check compares one; and the guard or the gaps that decided.
Outcome = tuple[Status, Any, Any, "Guard | Unknown | None"]


class Guard:
    """A `when` or `unless`, which can skip a check, or a `needs`, without which it is missing."""

    def __init__(self, statement: Statement, node: Node) -> None:
        self.statement = statement
        self.node = node
        self.stops_on = statement.kind == "unless"
        self.skips = statement.kind != "needs"
        self.always_skips = self.skips and node.constant and node.value is self.stops_on


def _comparison(node: Node | None) -> Within | None:
    while isinstance(node, Folded | Named | Mention) or (
        node and node.operation == "all" and node.children[0].type.series
    ):
        node = node.children[0]
    return node if isinstance(node, Within) else None


def _plain(value: Node | None, limit: Node | None) -> tuple[str, Any, Any, Range] | None:
    """The commonest check: an input, as it was read, within a fixed range that includes both its ends."""
    while isinstance(value, Mention):
        value = value.children[0]
    fixed = limit.value if limit else None
    if (
        type(value) is Input
        and type(fixed) is Range
        and len(fixed.ends) == 2
        and not (fixed.low_open or fixed.high_open)
    ):
        return value.path, fixed.low, fixed.high, fixed
    return None


class CompiledCheck:
    def __init__(self, rule: Rule, guards: list[Guard], body: Node | None) -> None:
        self.rule = rule
        self.guards = sorted(guards, key=lambda guard: not guard.skips)
        self.body = body
        self.comparison = _comparison(body)
        self._live_guards = [guard for guard in self.guards if guard.node.value is not (not guard.stops_on)]
        single = self.comparison and not self.comparison.type.series
        self._value: Node | None
        self._limit: Node | None
        self._value, self._limit = self.comparison.children if self.comparison and single else (None, None)
        self._plain = None if self._live_guards else _plain(self._value, self._limit)
        self._needs = [guard.node for guard in self._live_guards if not guard.skips]
        self._never_applies = any(guard.always_skips for guard in guards)
        self.may_idle = rule.statement.if_recorded or self._never_applies

    @cached_property
    def _idle_without(self) -> tuple[str, ...] | None:
        return idle_without(self.body, self.rule.scope) if self.body else None

    def is_idle(self, frame: Frame) -> bool:
        """Sure to be skipped. Most optional checks are, and the reason can wait until it is asked for."""
        if self._never_applies:
            return True
        if self._idle_without is None or not frame.values.keys().isdisjoint(self._idle_without):
            return False
        return not self._needs or all(node.run(frame) is True for node in self._needs)

    def run(self, frame: Frame) -> Outcome:
        if self._plain:
            path, low, high, fixed = self._plain
            value = frame.values.get(path)
            if type(value) is Rational:
                return "pass" if low <= value <= high else "fail", value, fixed, None
        doubt = None
        for guard in self._live_guards:
            holds = guard.node.run(frame)
            if holds is guard.stops_on and (guard.skips or doubt is None):
                return "skipped" if guard.skips else "missing", None, None, guard
            if type(holds) is Unknown:
                doubt = merge((doubt, holds))
        if self._value is not None and self._limit is not None:
            value, limit = self._value.run(frame), self._limit.run(frame)
            if type(value) is not Unknown and type(limit) is not Unknown and doubt is None:
                return "pass" if limit.holds(value) else "fail", value, limit, None
            return self._unknown(frame, merge((doubt, value, limit)), limit)
        holds = self.body.run(frame) if self.body else True
        if doubt is not None or type(holds) is Unknown:
            return self._unknown(frame, merge((doubt, holds)), None)
        value, limit = self.worst(frame)[1:] if self.comparison else (None, None)
        return "pass" if holds else "fail", value, limit, None

    def _unknown(self, frame: Frame, unknown: Unknown, limit: Any) -> Outcome:
        optional = self.rule.statement.if_recorded and (unknown.merely_absent or self.is_idle(frame))
        return "skipped" if optional else "missing", None, None if type(limit) is Unknown else limit, unknown

    def unit(self, frame: Frame) -> Unit | None:
        """The unit to show the value in, which is the limit's own. None when the check compares no quantity."""
        if not self.comparison or self.comparison.children[0].type.kind != "number":
            return None
        value, limit = self.comparison.children
        unit = limit.unit(frame)
        return PERCENT if not unit.terms and value.type.scale == "percent" else unit

    def worst(self, frame: Frame) -> tuple[int, Any, Any]:
        """Of a series held against limits: the position, value and limit of the one that is worst off."""
        assert self.comparison
        return max(pairs(self.comparison, frame), key=_badness)


def pairs(comparison: Within, frame: Frame) -> list[tuple[int, Any, Any]]:
    sides = [(side.run(frame), side.type.series) for side in comparison.children]
    length = max(len(value) if series else 1 for value, series in sides)
    values, limits = (value if series else (value,) * length for value, series in sides)
    return list(zip(range(length), values, limits, strict=True))


def _badness(pair: tuple[int, Any, Any]) -> tuple[bool, float]:
    _, value, limit = pair
    return not limit.holds(value), (limit.share_used(value) or 0) if hasattr(value, "__float__") else 0
