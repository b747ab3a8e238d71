"""Nodes that compute: arithmetic, functions and comparisons."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import repeat
from typing import Any

from poverka.common.text import Text
from poverka.engine.evaluate.nodes.node import Frame, Node
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Undefined, Unknown, merge
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.unit import NO_UNIT, PERCENT, Unit


@dataclass(frozen=True)
class Elementwise:
    """Applies a function of single values along the arguments that are series."""

    function: Callable[..., Any]
    series: tuple[bool, ...]

    def __call__(self, *values: Any) -> tuple[Any, ...]:
        if len({len(value) for value, series in zip(values, self.series, strict=True) if series}) > 1:
            raise Undefined("the series differ in length", "ряды разной длины")
        columns = (value if series else repeat(value) for value, series in zip(values, self.series, strict=True))
        return tuple(map(self.function, *columns))


class Apply(Node):
    def __init__(
        self, formula: Expression, type: Type, operation: str, function: Callable[..., Any], *children: Node
    ) -> None:
        super().__init__(formula, type, *children)
        self.operation = operation
        self.function = function
        self.shown_in: Unit | None = None

    def run(self, frame: Frame) -> Any:
        values, known = [], True
        for child in self.children:
            values.append(value := child.run(frame))
            known = known and type(value) is not Unknown
        if not known:
            return merge(values)
        try:
            return self.function(*values)
        except ArithmeticError as error:
            return self._undefined(error)

    def combine(self, *values: Any) -> Any:
        return self.function(*values)

    def _undefined(self, error: ArithmeticError) -> Unknown:
        if isinstance(error, Undefined):
            cause = error.message
        elif isinstance(error, ZeroDivisionError):
            cause = Text("division by zero", "деление на ноль")
        else:
            cause = Text(
                "the result is out of range or too long", "результат вне допустимой области или слишком длинный"
            )
        return Unknown(Gap("undefined", write(self.formula), cause))

    def unit(self, frame: Frame) -> Unit:
        if self.shown_in:
            return self.shown_in
        units = [child.unit(frame) for child in self.children if child.type.kind in ("number", "range")]
        if self.operation in ("*", "/"):
            return units[0].times(units[1], 1 if self.operation == "*" else -1)
        if self.operation in ("^", "sqrt"):
            power = self.children[1].value if self.operation == "^" else 0.5
            terms = tuple((atom, int(exponent * power)) for atom, exponent in units[0].terms)
            return (
                Unit.of(terms)
                if all(exponent * power % 1 == 0 for _, exponent in units[0].terms)
                else Unit.coherent(self.type.dimension)
            )
        if self.type.scale == "percent" and not self.type.dimension:
            return next((unit for unit in units if unit.is_share), PERCENT)
        if self.type.dimension == TEMPERATURE:
            return next((unit for unit in units if unit.dimension == TEMPERATURE), NO_UNIT)
        unit = units[0] if units else NO_UNIT
        return unit.as_difference() if self.type.dimension == TEMPERATURE_DIFFERENCE else unit


class Pair(Apply):
    """`Apply` for two operands, which is most of the work on a record."""

    def run(self, frame: Frame) -> Any:
        first, second = self.children
        left, right = first.run(frame), second.run(frame)
        if type(left) is Unknown or type(right) is Unknown:
            return merge((left, right))
        try:
            return self.function(left, right)
        except ArithmeticError as error:
            return self._undefined(error)


class Within(Pair):
    """A value against a range. Every comparison of order is one, so that each has a value and a limit."""
