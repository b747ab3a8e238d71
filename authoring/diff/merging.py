"""Merges the situations in which a change comes out alike, and puts them into words."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby

from poverka.authoring.diff.model import Shift
from poverka.authoring.symbolic.partitions import adjoin, spanning
from poverka.authoring.symbolic.situations import OTHER, Answer, Explored, Question
from poverka.common.text import Text, join, same
from poverka.engine.explain.wording import NO, YES
from poverka.engine.model.values import Range

_WORDS: dict[Answer, Text] = {
    True: YES,
    False: NO,
    OTHER: Text("any other", "любое иное"),
    None: Text("not given", "не указано"),
}


def merged(situations: list[Explored[list[Shift]]], depth: int = 0) -> list[Shift]:
    """Give each shift with `where` it is found. The situations agree on their first `depth` answers."""
    path, found = situations[0]
    if len(path) == depth:
        return found
    listed, answers = [], defaultdict(list)
    for answer, alike in groupby(situations, lambda situation: situation.path[depth].answer):
        if answer not in (None, OTHER):
            listed.append(answer)
        for shift in merged(list(alike), depth + 1):
            answers[shift].append(answer)
    shifts = []
    for shift, some in answers.items():
        if not set(listed) <= set(some):
            where = [_described(path[depth].question, some), shift.where if shift.where.en else None]
            shift = shift._replace(where=join("; ", where))
        shifts.append(shift)
    return shifts


def _described(question: Question, answers: list[Answer]) -> Text:
    runs: list[Answer] = []
    for answer in answers:
        last = runs[-1] if runs else None
        if isinstance(last, Range) and isinstance(answer, Range) and adjoin(last, answer):
            runs[-1] = spanning(last, answer)
        else:
            runs.append(answer)
    return join(": ", [question.name, join(", ", [_answer_text(question, answer) for answer in runs])])


def _answer_text(question: Question, answer: Answer) -> Text:
    if isinstance(answer, Range) and question.describe_piece:
        return question.describe_piece(answer)
    return _WORDS.get(answer) or same(str(answer))
