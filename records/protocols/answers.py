"""Reads yes and no as protocols put them: «соответствует», «замечаний нет», «не годен»."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.records.protocols.lines import Line
from poverka.records.protocols.terms import stems
from poverka.records.protocols.words import Word, Words, stem

# The usual words only: rules/verification.words.yaml gives their synonyms.
CONFORMS = stem("соответствует")
FIT = stem("годен")
_GOOD = {CONFORMS, FIT, stem("исправен")}
_YES, _NO, _NOT, _WITHOUT = map(stem, ("да", "нет", "не", "без"))
DEFECT, _FOUND, _ABSENT = map(stem, ("замечание", "выявлено", "отсутствует"))
_DEMANDS = stems("должен должна должно")
_LINKS = stems("может могут быть признан признаётся признать является считается считать полностью вполне")
ANSWER_WORDS = frozenset({*_GOOD, _YES, _NO, _NOT, _WITHOUT, DEFECT, _FOUND, _ABSENT})
_EXPIRY = re.compile(r"\W{0,3}(?:\(\w+\)\s*)?(?:до|по)\s*(?::|$|[«\"]?[0-9])|\W*до\b", re.IGNORECASE)
_BEFORE_REPLY = re.compile(r"[:?–—-]\s*$")
_ONE_WORD = re.compile(r"\w\s*[:–—-]\s*(норма|выполнено?)\W*$", re.IGNORECASE)  # only as all that is said of it
_ALTERNATIVE = re.compile(r"\s*(?:[/(\\]|или)\s*\(?\s*|\s*")


class Answer(NamedTuple):
    is_yes: bool
    word: str  # the stem that gave it
    start: int
    end: int


def answers_in(text: str, words: Words) -> list[Answer]:
    answers = sorted([*_plain_answers(text, words), *_on_defects(text, words)], key=lambda answer: answer.start)
    if len(answers) == 2 and answers[1].word in (_YES, _NO) and _BEFORE_REPLY.search(text, 0, answers[1].start):
        statement, reply = answers  # «Пригоден к применению: нет»
        return [reply._replace(is_yes=statement.is_yes == reply.is_yes, word=statement.word)]
    if not answers and (verdict := _ONE_WORD.search(text)):
        return [Answer(True, CONFORMS, *verdict.span(1))]
    return answers


def _plain_answers(text: str, words: Words) -> Iterator[Answer]:
    speaks_of_defects = any(word.stem == DEFECT for word in words)
    for index, word in enumerate(words):
        before = words[index - 1] if index else None
        if word.stem in _GOOD and not (before and before.stem in _DEMANDS) and not _EXPIRY.match(text, word.end):
            negation = _negation(words[:index])
            yield Answer(not negation, word.stem, (negation or word).start, word.end)
        elif word.stem in (_YES, _NO) and not speaks_of_defects:
            yield Answer(word.stem == _YES, word.stem, word.start, word.end)


def _negation(before: Words) -> Word | None:
    """Find the «не» of «не годен», or of «не может быть признан годным»."""
    for word in reversed(before):
        if word.stem not in _LINKS:
            return word if word.stem == _NOT else None
    return None


def _on_defects(text: str, words: Words) -> Iterator[Answer]:
    """«Повреждений не выявлено» is a yes, and «выявлены повреждения» a no."""
    for clause in re.finditer(r"[^.;/]+", text):
        inside = [word for word in words if clause.start() <= word.start < clause.end()]
        defect = next((word for word in inside if word.stem == DEFECT), None)
        if defect and (is_absent := _is_absent(inside)) is not None:
            yield Answer(is_absent, DEFECT, defect.start, defect.end)


def _is_absent(words: Sequence[Word]) -> bool | None:
    said = [word.stem for word in words]
    if _FOUND in said:
        return said[said.index(_FOUND) - 1] == _NOT
    return True if {_NO, _WITHOUT, _ABSENT}.intersection(said) else None


def is_left_open(line: Line, answers: Sequence[Answer]) -> bool:
    """Tell a form's «годен / не годен», of which neither was chosen."""
    return any(
        one.is_yes != other.is_yes and _ALTERNATIVE.fullmatch(line.text, one.end, other.start)
        for one, other in itertools.pairwise(answers)
    )
