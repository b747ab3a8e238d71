"""Reads yes and no as protocols put them: «соответствует», «замечаний нет», «не годен»."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from poverka.records.protocols.text.terms import stems
from poverka.records.protocols.text.words import Word, Words, stem, stems_of


class Sense(Enum):
    """What an answer affirms or denies."""

    FIT = auto()  # «годен»
    CONFORMS = auto()
    SOUND = auto()  # «исправен», «повреждений нет»
    REPLY = auto()  # «да», which means what its question does
    DONE = auto()  # «выполнено», which any other answer overrides


class Answer(NamedTuple):
    is_yes: bool
    sense: Sense
    start: int
    end: int
    is_open: bool = False  # it is one of a form's options, and none was chosen
    is_sure: bool = True


# The usual words only: rules/verification.words.yaml gives their synonyms.
NOT, DEFECT, ABSENCE = map(stem, ("не", "замечание", "отсутствие"))
_YES, _NO, _WITHOUT, _FOUND, _ABSENT = map(stem, ("да", "нет", "без", "выявлено", "отсутствует"))
_SENSES = {stem("годен"): Sense.FIT, stem("соответствует"): Sense.CONFORMS, stem("исправен"): Sense.SOUND}
_DEMANDS = stems("должен должна")
_DEEMS = stems("может могут признан признаётся признать является считается считаться считать considered")
_AUXILIARIES = _DEMANDS | _DEEMS | stems("не быть был была полностью вполне be при")  # «не при-годен» at a line's end
ANSWER_WORDS = frozenset({*_SENSES, NOT, DEFECT, _YES, _NO, _WITHOUT, _FOUND, _ABSENT})

_NORMAL = re.compile(r"норма?\.?", re.IGNORECASE)
_EXPIRY = re.compile(r"\W*(?:\(\w+\)\s*)?(?:до\b|по\s*(?::|$|\W?[0-9]{2}\W+\w{2}))", re.IGNORECASE)
_AS_PER = re.compile(r"(?<=\bв\s)соотв\w*\.?\s+со?\b", re.IGNORECASE)  # «в соотв. с п. 7»
_HARMLESS = re.compile(r"[^.;]*\bне\s+(?:влия|препятств|меша)", re.IGNORECASE)
_CLAUSE = re.compile(r"(?:(?!\sи\s)[^.,;])+")
_PHRASE = re.compile(r"[^.,;:/(]+")


def answers_in(text: str, words: Words) -> list[Answer]:
    """Find the answers that show without their question."""
    replies = (Answer(one.stem == _YES, Sense.REPLY, one.start, one.end) for one in words if one.stem in (_YES, _NO))
    return [answer for answer in statements_in(text, words) or replies if not is_expiry(text, answer)]


def statements_in(text: str, words: Words) -> list[Answer]:
    """Find the answers that say what they affirm, as a bare «да» does not."""
    return sorted([*_qualities(text, words), *_on_defects(text, words)], key=lambda answer: answer.start)


def is_expiry(text: str, answer: Answer) -> bool:
    """Tell «годен до 12.03.2027», which is mostly said of a standard."""
    return answer.sense is Sense.FIT and bool(_EXPIRY.match(text, answer.end))


def is_normal(text: str) -> bool:
    """Tell the answer «норма», which elsewhere heads a column of limits."""
    return bool(_NORMAL.fullmatch(text))


def are_opposite(one: Answer, other: Answer) -> bool:
    return one.sense is other.sense and one.is_yes != other.is_yes


def _qualities(text: str, words: Words) -> Iterator[Answer]:
    """Read «годен», «соответствует» and «исправен», each with its «не»."""
    for index, word in enumerate(words):
        if word.stem not in _SENSES or _AS_PER.match(text, word.start):
            continue
        before = _auxiliaries(text, words, index)
        if _DEMANDS.isdisjoint(stems_of(before)):
            negations = [one for one in before if one.stem == NOT]
            first = negations[0] if negations else word
            is_yes = (len(negations) + _is_denied_apart(text, words, index - len(before), index)) % 2 == 0
            is_open = ")" in text[first.end : word.start]  # «(не) годен»
            yield Answer(is_yes, _SENSES[word.stem], first.start, word.end, is_open)


def _auxiliaries(text: str, words: Words, index: int) -> Words:
    """Give the words that only lead up to the one at `index`: «не может быть признан»."""
    start = index
    while start and words[start - 1].stem in _AUXILIARIES:
        if set(text[words[start - 1].end : words[start].start]) & set(":,;"):
            break
        start -= 1
    return words[start:index]


def _is_denied_apart(text: str, words: Words, start: int, index: int) -> bool:
    """Tell «годным не признан» and «нельзя признать прибор годным». The answer is the words from `start` to `index`."""
    phrase = next((one for one in _PHRASE.finditer(text) if one.end() > words[index].start), None)
    around = [*words[:start], *words[index + 1 :]]
    others = [word.stem for word in around if phrase and phrase.start() <= word.start < phrase.end()]
    is_denied = any(word == NOT and following in _DEEMS for word, following in pairwise(others))
    return is_denied and _SENSES.keys().isdisjoint(others)


def _on_defects(text: str, words: Words) -> Iterator[Answer]:
    """Read «повреждений не выявлено» as a yes, and «выявлены повреждения» as a no."""
    if DEFECT not in stems_of(words):
        return
    is_pending = False  # «Повреждений, мешающих работе, нет»: an earlier clause names the defect
    for clause in _CLAUSE.finditer(text):
        inside = [word for word in words if clause.start() <= word.start < clause.end()]
        said = set(stems_of(inside))
        is_demand = ABSENCE in said or not said.isdisjoint(_DEMANDS)
        is_of_defects = (DEFECT in said or (is_pending and _WITHOUT not in said)) and not is_demand
        found = list(_presences(inside)) if is_of_defects else []
        yield from (one for one in found if one.is_yes or not _HARMLESS.match(text, one.end))
        is_pending = is_of_defects and not found and not text.startswith(";", clause.end())


def _presences(clause: Sequence[Word]) -> Iterator[Answer]:
    """Read the words that say whether defects are there."""
    for index, word in enumerate(clause):
        before = clause[max(index - 1, 0)]
        if word.stem in (_NO, _WITHOUT, _ABSENT):
            yield Answer(True, Sense.SOUND, word.start, word.end)
        elif word.stem == _FOUND and before.stem == NOT:
            yield Answer(True, Sense.SOUND, before.start, word.end)
        elif word.stem == _FOUND:
            yield Answer(False, Sense.SOUND, word.start, word.end)
