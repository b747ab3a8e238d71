"""What is known of an operation. An entry has no defaults, so an aspect that is forgotten is an error on import."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal, NamedTuple

from poverka.common.text import Text
from poverka.engine.builtins.bounds import Bounds
from poverka.engine.builtins.shown_units import UnitRule
from poverka.engine.builtins.signatures import Signature
from poverka.engine.builtins.signs import Direction, Sign, Whole
from poverka.engine.model.values import Value


class Role(Enum):
    """What the reasoning and the audit make of an operation."""

    PLAIN = auto()  # it shows only as a part of its formula
    SUMMARY = auto()  # it has a step of its own, under its title
    STATISTIC = auto()  # a summary of readings, which a protocol may have computed from the wrong ones
    SELECTION = auto()  # it picks among the values of its first operand, so each can be traced to its row
    COMPARISON = auto()


class Notation(NamedTuple):
    """How an operation is printed in a report."""

    form: Literal["call", "radical", "bars", "operator"]
    symbol: Text


def called(english: str, russian: str) -> Notation:
    return Notation("call", Text(english, russian))


def operator_sign(english: str, russian: str = "") -> Notation:
    return Notation("operator", Text(english, russian))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Builtin:
    """An operation with all its aspects. Forms that are written alike, as `min(s)` and `min(a, b)`, share a name."""

    name: str
    title: Text
    typing: Signature
    compute: Callable[..., Value]  # exactly; raises `ArithmeticError` where there is no result
    bounds: Bounds
    unit: UnitRule
    sign: Callable[..., Sign]
    direction: tuple[Direction, ...]  # one for each parameter
    whole: Whole
    role: Role
    notation: Notation

    def __post_init__(self) -> None:
        if len(self.direction) != len(self.typing.parameters):
            raise TypeError(f"`{self.name}` needs one direction for each parameter")

    def __repr__(self) -> str:
        return f"<Builtin {self.name}>"

    def direction_along(self, position: int) -> Direction:
        """Tell how the result moves when the operand at `position` grows."""
        return self.direction[min(position, len(self.direction) - 1)]


class Question(NamedTuple):
    """A function that asks about a name, not a value, and so has nothing to compute."""

    name: str
    title: Text
    notation: Notation
