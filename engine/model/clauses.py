"""A method's clauses, checks and errata, as the rule file declares them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from poverka.common.text import Text, same
from poverka.engine.model.schema import Group
from poverka.grammar.syntax import Statement

Level = Literal["precondition", "requirement", "advice"]
LEVELS: dict[str, Level] = {"precondition": "precondition", "require": "requirement", "advise": "advice"}


@dataclass(eq=False)
class Clause:
    statement: Statement
    number: str
    title: Text


@dataclass(eq=False)
class Erratum:
    name: str
    text: Text
    clause: Clause
    statement: Statement


class Condition(NamedTuple):
    """A `when`, `unless` or `needs`, with the scope in which it is written."""

    statement: Statement
    scope: Group


@dataclass(eq=False)
class Rule:
    """One check as declared. `conditions` include those of the clauses around it."""

    statement: Statement
    scope: Group
    clause: Clause
    conditions: list[Condition]
    around: list[Statement]
    errata: dict[str, Erratum]  # all of the method's, by name

    def __post_init__(self) -> None:
        self.id = self.statement.name
        self.level = LEVELS[self.statement.kind]
        self.title = self.statement.title or self.clause.title or same(self.id)

    @property
    def hints(self) -> list[Text]:
        return [hint.title for owner in (self.statement, *self.around) for hint in owner.inside("hint") if hint.title]
