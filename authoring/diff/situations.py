"""Splits a comparison into the situations that the tables tell apart, and merges those that come out alike."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from poverka.authoring.diff.terms import Term
from poverka.common import limits
from poverka.common.text import Text, join
from poverka.engine.model.values import Range

# What is known of each key: an option, yes or no, a range that no row cuts, or None when it is absent.
Situation = dict[Term, Any]
OTHER = "any other"  # an option that the choice does not list
Found = TypeVar("Found", bound=Hashable)


class Split(Exception):
    """A formula cannot be read until more is known of `key`."""

    def __init__(self, key: Term, name: str, values: list[Any], label: Callable[[Any], Text]) -> None:
        self.key, self.name, self.values, self.label = key, name, values, label


class TooManySituations(Exception):
    pass


def explore(examine: Callable[[Situation], Iterable[Found]]) -> list[tuple[Found, Text]]:
    """All that `examine` finds, each with the situations where it does. It raises `Split` to ask for more."""
    budget = iter(range(limits.DIFF_SITUATIONS))

    def branches(split: Split, situation: Situation, depth: int) -> list[tuple[Any, list[Any]]]:
        """A range may be cut again and again; all its pieces come back as one list."""
        found = []
        for value in split.values:
            inner = situation | {split.key: value}
            outcome = attempt(inner, depth)
            if isinstance(outcome, Split) and outcome.key == split.key:
                found += branches(outcome, inner, depth + 1)
            else:
                found.append((value, merged(outcome, inner, depth + 1)))
        return found

    def attempt(situation: Situation, depth: int) -> Split | list[Found]:
        if next(budget, None) is None or depth > limits.EXPRESSION_DEPTH:
            raise TooManySituations
        try:
            return list(examine(situation))
        except Split as split:
            return split

    def merged(outcome: Split | list[Found], situation: Situation, depth: int) -> list[tuple[Found, tuple[Text, ...]]]:
        if not isinstance(outcome, Split):
            return [(one, ()) for one in outcome]
        every = branches(outcome, situation, depth)
        places: dict[tuple[Found, tuple[Text, ...]], list[Any]] = {}
        for value, found in every:
            for one in found:
                places.setdefault(one, []).append(value)
        known = [value for value, _ in every if value not in (None, OTHER)]
        return [
            (one, inner if all(value in values for value in known) else (_described(outcome, values), *inner))
            for (one, inner), values in places.items()
        ]

    return [(one, join("; ", labels)) for one, labels in merged(attempt({}, 0), {}, 0)]


def _described(split: Split, values: list[Any]) -> Text:
    runs: list[Any] = []
    for value in values:
        last = runs[-1] if runs else None
        if type(last) is type(value) is Range and last.high == value.low and last.high_open != value.low_open:
            runs[-1] = replace(last, high=value.high, high_open=value.high_open)
        else:
            runs.append(value)
    unlisted = {OTHER: Text("any other", "любое иное"), None: Text("not given", "не указано")}
    return join(": ", [split.name, join(", ", [unlisted.get(value) or split.label(value) for value in runs])])


def cut(piece: Range, cell: Range) -> list[Range]:
    """The piece in two, if an end of the cell falls inside it."""
    for end, belongs_below in ((cell.low, cell.low_open), (cell.high, not cell.high_open)):
        if end is not None:
            below = replace(piece, high=end, high_open=not belongs_below)
            above = replace(piece, low=end, low_open=belongs_below)
            if all(piece.includes(part) and _holds_any(part) for part in (below, above)):
                return [below, above]
    return []


def _holds_any(piece: Range) -> bool:
    return len(piece.ends) < 2 or piece.low < piece.high or piece.holds(piece.low)
