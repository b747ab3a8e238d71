"""Nodes that compute by an entry of builtins/: arithmetic, functions and comparisons."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import compress, repeat
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.shown_units import Shown
from poverka.engine.builtins.signatures import Shape
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Undefined, Unknown, Value, merge
from poverka.engine.nodes.node import Frame, Node
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression
from poverka.units.unit import Unit


@dataclass(frozen=True)
class Elementwise:
    """Applies a function of single values along the arguments that `series` marks."""

    function: Callable[..., Any]
    series: tuple[bool, ...]

    def __call__(self, *values: Any) -> tuple[Any, ...]:
        if len(set(map(len, compress(values, self.series)))) > 1:
            raise Undefined("the series differ in length", "ряды разной длины")
        columns = [value if series else repeat(value) for value, series in zip(values, self.series, strict=True)]
        return tuple(map(self.function, *columns))


class Apply(Node):
    """An operation that needs all of its operands: if one is unknown, so is the result."""

    builtin: Builtin

    def __init__(self, formula: Expression, type: Type, builtin: Builtin, *children: Node) -> None:
        # Which operands are series where one value is taken, so that the operation runs along them.
        self.along = tuple(
            child.type.series and builtin.typing.parameter(position).shape is Shape.EACH
            for position, child in enumerate(children)
        )
        super().__init__(formula, type._replace(series=True) if any(self.along) else type, *children)
        self.builtin = builtin
        self.operation = builtin.name
        self.function = Elementwise(builtin.compute, self.along) if any(self.along) else builtin.compute

    def run(self, frame: Frame) -> Value:
        values, known = [], True
        for child in self.children:
            values.append(value := child.run(frame))
            known = known and type(value) is not Unknown
        if not known:
            return merge(values)
        try:
            return self.function(*values)
        except ArithmeticError as error:
            return Unknown(Gap("undefined", write(self.formula), _cause_of(error)))

    def combine(self, *values: object) -> Value:
        return self.function(*values)

    def unit(self, frame: Frame) -> Unit:
        quantities = [child for child in self.children if child.type.kind in ("number", "range")]
        return self.builtin.unit(self.type, [Shown(child.unit(frame), child.value) for child in quantities])


class Within(Apply):
    """A value against a range. Every comparison of order is one, so that each has a value and a limit."""

    def __init__(self, formula: Expression, type: Type, builtin: Builtin, subject: Node, limit: Node) -> None:
        super().__init__(formula, type, builtin, subject, limit)
        self.subject = subject
        self.limit = limit


def _cause_of(error: ArithmeticError) -> Text:
    if isinstance(error, Undefined):
        return error.message
    if isinstance(error, ZeroDivisionError):
        return Text("division by zero", "деление на ноль")
    return Text("the result is out of range or too long", "результат вне допустимой области или слишком длинный")
