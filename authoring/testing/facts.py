"""What a snapshot keeps of a check: figures and names, and nothing that hangs on wording or language."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, cast

from poverka.authoring.testing.sweeps import decimal_text
from poverka.engine.evaluate.dependence import errata, used_nodes
from poverka.engine.evaluate.result import Check
from poverka.engine.explain.wording import value_text
from poverka.engine.model.values import Range, Unknown, Value
from poverka.engine.nodes.checks import Guard
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Named, Node, Operand
from poverka.engine.nodes.operations import Within
from poverka.units.exact import Rational, Root
from poverka.units.printing import ends_within, rounded
from poverka.units.system import UnitSystem
from poverka.units.unit import NO_UNIT, Unit

_EXACT_DIGITS = 12  # a number that ends within so many is kept whole
_ROUNDED_DIGITS = 6


class Fact(NamedTuple):
    """One line of a snapshot."""

    name: str
    values: tuple[object, ...]  # several for a series; numbers are exact, and in base units
    unit: Unit = NO_UNIT

    @property
    def text(self) -> str:
        return f"{self.figures(self.unit)} {self.unit.symbol()}".rstrip()

    def figures(self, unit: Unit) -> str:
        return "; ".join(_written(value, unit) for value in self.values)


class Comparison(NamedTuple):
    value: Fact
    limit: Fact


def facts(check: Check) -> Iterator[Fact]:
    """List what a check compared, and what that rests on. Sorted, so that the order of evaluation does not show."""
    yield Fact("clause", (check.clause,))
    if check.printed:
        entry = check.printed.entry
        yield Fact("printed", (f"{check.printed.bound} {entry.text}".lstrip(),))
        if (limit := check.outcome.limit) and not comparisons(check):
            yield Fact("limit", (limit,), check.shown_in or NO_UNIT)
    for comparison in comparisons(check):
        yield from comparison
    sources = (_source(node, frame, check.scope) for node, frame in _used(check))
    distinct = {(fact.name, fact.text): fact for fact in sources if fact}
    yield from (distinct[key] for key in sorted(distinct))
    yield from (Fact("erratum", (name,)) for name in sorted(erratum.name for erratum in errata(check)))


def comparisons(check: Check) -> list[Comparison]:
    """List the values held against limits: one pair, or one for each comparison in a check of several conditions."""
    compiled = check.compiled
    if not compiled.body or check.status == "skipped" or isinstance(check.outcome.cause, Guard):
        return []
    main = compiled.comparison
    if main and not isinstance(main.run(check.frame), Unknown):
        return [_comparison(main, check.frame, check.shown_in)]
    parts = ((node, frame) for node, frame in used_nodes(compiled.body, check.frame) if isinstance(node, Within))
    return [_comparison(node, frame) for node, frame in parts if not isinstance(node.run(frame), Unknown)]


def _comparison(node: Within, frame: Frame, unit: Unit | None = None) -> Comparison:
    value, limit = node.children
    unit = unit or limit.unit(frame)
    return Comparison(_fact("value", value, frame, unit), _fact("limit", limit, frame, unit))


def unit_like(shown: Unit, symbol: str, units: UnitSystem) -> Unit | None:
    """Read a symbol as a unit of the same kind as `shown`, if it can be one."""
    readings = (unit if shown.is_reading else unit.as_difference() for unit in units.readings(symbol))
    return next(
        (unit for unit in readings if (unit.dimension, unit.is_share) == (shown.dimension, shown.is_share)), None
    )


def _used(check: Check) -> Iterator[Operand]:
    cause = check.outcome.cause
    if isinstance(cause, Guard):
        yield from used_nodes(cause.node, check.frame)
    elif check.status != "skipped":
        for root in check.compiled.roots:
            yield from used_nodes(root, check.frame)


def _source(node: Node, frame: Frame, scope: str) -> Fact | None:
    """Give the fact of an input or a named value that is known."""
    if not isinstance(node, Input | Named) or isinstance(node.run(frame), Unknown):
        return None

    def named(kind: str, path: str) -> str:
        return f"{kind} {frame.item.name(path).removeprefix(scope + '.')}"

    if isinstance(node, Named):
        if not node.statement or node.statement.kind == "function":
            return None
        return _fact(named("let", node.name), node, frame, node.unit(frame))
    entry = frame.item.entries.get(node.path)
    if not entry:
        return _fact(named("default", node.path), node, frame, (node.default or node).unit(frame))
    if node.type.kind == "number":  # as recorded, before any conversion
        return Fact(named("input", node.path), entry.value if node.type.series else (entry.value,), entry.unit)
    return _fact(named("input", node.path), node, frame, NO_UNIT)


def _fact(name: str, node: Node, frame: Frame, unit: Unit) -> Fact:
    def plain(value: object) -> object:
        if isinstance(value, Range):
            return Range(plain(value.low), plain(value.high), value.low_open, value.high_open)
        # These are held in the form that compares, which is the engine's own affair.
        if isinstance(value, tuple) or node.type.kind in ("text", "checksum"):
            return value_text(node, frame, cast(Value, value), "en")
        return value

    values = tuple(map(plain, node.known_values(frame)))
    return Fact(name, values, unit if node.type.kind in ("number", "range") else NO_UNIT)


def _written(value: object, unit: Unit) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Range):
        return _range_text(value, unit)
    if not isinstance(value, Rational | Root | int):
        return str(value)
    number = unit.express(value)
    digits = _EXACT_DIGITS if ends_within(number, _EXACT_DIGITS) else _ROUNDED_DIGITS
    return decimal_text(Rational(*rounded(number, digits).as_integer_ratio()))


def _range_text(limit: Range, unit: Unit) -> str:
    low, high = _written(limit.low, unit), _written(limit.high, unit)
    if limit.low is None:
        return f"{'<' if limit.high_open else '<='} {high}"
    if limit.high is None:
        return f"{'>' if limit.low_open else '>='} {low}"
    if limit.low_open or limit.high_open:
        return f"{'> ' * limit.low_open}{low} .. {'< ' * limit.high_open}{high}"
    return f"= {low}" if limit.low == limit.high else f"{low} .. {high}"
