"""Goes through every kind of record at once.

A situation stands for all the records that agree on the questions asked so far: which option, yes or no, in which
piece of a number line. Code that cannot go on without knowing more raises `Undecided`, and is run again for each
answer. So a situation that no record fits is sometimes visited, but no record is left out.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.model.values import Range

Answer: TypeAlias = str | bool | Range | None  # None: the record does not say
Situation: TypeAlias = dict[Hashable, Answer]
OTHER = "any other"  # an option that its choice does not list; no option's name has a space
Found = TypeVar("Found")


class Question(NamedTuple):
    subject: Hashable
    answers: Sequence[Answer]
    name: str = ""  # for a report
    describe_piece: Callable[[Range], Text] | None = None


class Undecided(Exception):
    def __init__(self, question: Question) -> None:
        self.question = question


class TooManySituations(Exception):
    pass


@dataclass
class Budget:
    """Steps of work, so that a check of very many conditions is given up and does not hang."""

    left: int

    def spend(self) -> None:
        self.left -= 1
        if self.left < 0:
            raise TooManySituations


class Answered(NamedTuple):
    question: Question
    answer: Answer


class Explored(NamedTuple, Generic[Found]):
    path: tuple[Answered, ...]
    found: Found


def explore(examine: Callable[[Situation], Found], budget: Budget) -> Iterator[Explored[Found]]:
    """Give what `examine` finds in each situation, depth first and in the order of the answers."""
    pending: list[tuple[Answered, ...]] = [()]
    while pending:
        path = pending.pop()
        budget.spend()
        try:
            found = examine({question.subject: answer for question, answer in path})
        except Undecided as undecided:
            question = undecided.question
            if (
                path and path[-1].question.subject == question.subject
            ):  # a piece that is cut again gives way to its parts
                path = path[:-1]
            if len(path) > limits.EXPRESSION_DEPTH:
                raise TooManySituations from None
            pending += [(*path, Answered(question, answer)) for answer in reversed(question.answers)]
        else:
            yield Explored(path, found)
