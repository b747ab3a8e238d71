"""Reads the yes-or-no fields, such as the external inspection, and the protocol's conclusion."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.common.text import Text
from poverka.records.protocols import doubts
from poverka.records.protocols.answers import CONFORMS, DEFECT, FIT, Answer, answers_in, is_left_open
from poverka.records.protocols.cells import TICK, Holds
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.items import Kinds
from poverka.records.protocols.labelled import is_permitted, spans_of
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import UNTICKED, Line
from poverka.records.protocols.sentences import sentences
from poverka.records.protocols.targets import Target
from poverka.records.protocols.words import Phrase

_CONCLUSION = Text("Conclusion", "Заключение")
_REPLY = re.compile(rf"(?:да|нет|yes|no)(?:\s*/\s*(?:да|нет))?\W*|{UNTICKED}", re.IGNORECASE)
_WITH = re.compile(r"\b(?:(?P<with>с|со|with)|без|without)\s+$", re.IGNORECASE)


class Said(NamedTuple):
    """An answer, and where it stands."""

    is_yes: bool
    line: Line
    word: str
    is_direct: bool = True  # and not only in the section that the subject heads


class Subject(NamedTuple):
    """What an answer may be about: a field, a check that has no such field, or with neither the whole verification."""

    phrases: tuple[Phrase, ...]
    target: Target | None = None
    title: Text = _CONCLUSION


class Outcomes:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        vocabulary = lexicon.vocabulary
        self._conclusion = Subject(tuple(vocabulary.phrases_for("verdict")))
        flags = [one for one in vocabulary.targets if one.input and one.input.kind == "flag"]
        self._subjects = [Subject(tuple(one.phrases), one, one.title) for one in flags if not _is_checklist_item(one)]
        self._subjects += [Subject(tuple(phrases), None, title) for title, phrases in vocabulary.other_requirements()]
        self._subjects.append(self._conclusion)
        self._results = [
            phrase
            for one in vocabulary.targets
            if one.is_required and one not in flags and not (one.input and one.input.kind != "number")
            for phrase in one.phrases
        ]

    def read(self, draft: Draft, entries: Sequence[Entry], kinds: dict[Entry, Kinds]) -> None:
        said: dict[tuple[Subject, Item], list[Said]] = defaultdict(list)
        for entry, subject, answer in self._answers(draft, entries):
            for item in _items(draft, subject, kinds[entry]):
                said[subject, item].append(answer)
        for (subject, item), answers in said.items():
            if subject is self._conclusion:
                self._conclude(draft, answers)
            else:
                _settle(draft, subject, item, answers)

    def conclusion(self, draft: Draft, entries: Sequence[Entry]) -> None:
        """Read the conclusion alone, as from a certificate."""
        self._conclude(
            draft, [answer for _, subject, answer in self._answers(draft, entries) if subject is self._conclusion]
        )

    def _conclude(self, draft: Draft, answers: list[Said]) -> None:
        """A labelled conclusion outweighs a «годен» elsewhere, and «годен» outweighs «соответствует»."""
        answers = [one for one in answers if one.is_direct] or answers
        answers = [one for one in answers if one.word == FIT] or answers
        if answers and (rival := next((one for one in answers if one.is_yes != answers[0].is_yes), None)):
            draft.doubt(answers[0].line, doubts.differ(answers[0].line, rival.line, _CONCLUSION))
        elif answers:
            draft.record("stated.verdict", _CONCLUSION, answers[-1].line, "pass" if answers[-1].is_yes else "fail")

    def _answers(self, draft: Draft, entries: Sequence[Entry]) -> Iterator[tuple[Entry, Subject, Said]]:
        section: list[Subject] = []  # those of a heading that had no answer of its own
        for entry in entries:
            if (
                entry.is_heading
                or (draft.is_taken(entry.line) and entry.holds is Holds.VALUE)
                or is_permitted(entry, self._lexicon)
            ):
                continue
            section = [one for one in section if one is not self._conclusion or entry.stands_alone]
            labelled = [one for line in self._labels(entry) for _, one in self._mentions(line)]
            if self._is_a_result(entry):
                section = []
                if not labelled and not self._mentions(entry.line):
                    continue
            for start, end in sentences(entry.line.text):
                sentence = entry.line.part(start, end)
                mentions = self._mentions(sentence)
                answers = [] if draft.is_taken(sentence) and not mentions else self._in(sentence, entry)
                yield from ((entry, *pair) for pair in self._attach(sentence, mentions, answers, labelled, section))
                if mentions:
                    section = (
                        [one for _, one in mentions]
                        if not answers or (len(mentions) == 1 and end < len(entry.line.text))
                        else []
                    )
                elif self._begins_other_matter(entry, sentence, answers):
                    section = []
            if (labelled and entry.box is entry.row.boxes[-1]) or (mentions and answers):
                section = []

    def _labels(self, entry: Entry) -> list[Line]:
        """«Вывод» over a column is about each row, and no conclusion."""
        beside = [line for line in (*entry.beside, *entry.further[:1]) if self._mentions(line)][:1]
        is_row_named = (
            any(self._lexicon.label(line.text).subject for line in entry.beside)
            and len(entry.above)
            and not entry.above[0].text.startswith("(")
        )
        return beside or ([] if is_row_named or entry.row_number else entry.above)

    def _is_a_result(self, entry: Entry) -> bool:
        labels = [self._lexicon.label(line.text) for line in (*entry.beside, *entry.further[:2], entry.line)]
        has_figures = any(
            figure.unit or (not figure.is_whole_number and entry.above)
            for box in entry.row.boxes[1:]
            for figure in self._lexicon.figures(box.line.text)
        )
        return has_figures or any(label.names(self._results) and not entry.stands_alone for label in labels)

    def _begins_other_matter(self, entry: Entry, sentence: Line, answers: list[Answer]) -> bool:
        label = self._lexicon.label(sentence.text)
        is_heading = entry.stands_alone and not answers and bool(re.match(r"[0-9]+\.?\s|[А-Я]{5}", sentence.text))
        return is_heading or bool(label.kinds and not answers) or bool(label.names(self._results))

    def _mentions(self, line: Line) -> list[tuple[int, Subject]]:
        words = self._lexicon.words(line.text)
        found = [
            (start, end, one) for one in self._subjects for start, end in spans_of(one.phrases, words, self._lexicon)
        ]
        outer = [
            one
            for one in found
            if not any(other[0] <= one[0] and one[1] <= other[1] and other[:2] != one[:2] for other in found)
        ]
        return sorted(((end, subject) for _, end, subject in outer), key=lambda pair: pair[0])

    def _in(self, sentence: Line, entry: Entry) -> list[Answer]:
        if TICK.fullmatch(sentence.text) and sentence.text not in "хХxX×":
            return [Answer(True, CONFORMS, 0, len(sentence.text))]
        text = sentence.text
        answers = sentence.chosen(answers_in(text, self._lexicon.words(text)))
        if entry.beside and len(text) <= len("отсутствуют") and sentence.text == entry.line.text:
            # A short reply is read with its question: «Наличие повреждений | нет», «Пригоден | нет».
            whole = f"{entry.beside[0].flat}: {text}"
            replies = [
                one
                for one in answers_in(whole, self._lexicon.words(whole))
                if one.end > len(whole) - len(text) or one.word == DEFECT
            ]
            if replies and not any(one.word in (CONFORMS, FIT) for one in answers):
                return [replies[-1]._replace(start=0, end=len(text))]
        if _awaits_reply(entry):
            return []
        return [] if is_left_open(sentence, answers) else answers

    def _attach(
        self,
        sentence: Line,
        mentions: list[tuple[int, Subject]],
        answers: list[Answer],
        labelled: list[Subject],
        section: list[Subject],
    ) -> Iterator[tuple[Subject, Said]]:
        """An answer goes to the subjects named since the answer before it, or else to those of its label or section."""
        yield from self._modes(sentence, mentions, answers)
        previous: list[Subject] = []
        position = 0
        for answer in answers:
            named = [subject for end, subject in mentions if position < end <= answer.start]
            later = [subject for end, subject in mentions if end > answer.start][:1]
            subjects = named or previous or labelled or later or section
            said = Said(
                answer.is_yes,
                sentence.part(answer.start, answer.end),
                answer.word,
                subjects is not section or section == [self._conclusion],
            )
            previous, position = named or previous, answer.start
            if self._conclusion in subjects and len(set(subjects)) > 1:
                subjects = [one for one in subjects if one is not self._conclusion]
            if answer.word == FIT and (not subjects or subjects is section):
                yield self._conclusion, said._replace(is_direct=self._conclusion in subjects)
            elif self._conclusion not in subjects or answer.word in (FIT, CONFORMS):
                yield from ((subject, said) for subject in subjects)

    def _modes(
        self, sentence: Line, mentions: list[tuple[int, Subject]], answers: list[Answer]
    ) -> Iterator[tuple[Subject, Said]]:
        """«С подавлением» and «без подавления» answer for themselves."""
        for _, subject in mentions if not answers else ():
            if subject.target and subject.target.input and subject.target.input.default:
                for start, end in spans_of(subject.phrases, self._lexicon.words(sentence.text), self._lexicon):
                    if word := _WITH.search(sentence.text, 0, start):
                        yield subject, Said(bool(word["with"]), sentence.part(word.start(), end), CONFORMS)


def _awaits_reply(entry: Entry) -> bool:
    """«СИ пригодно» is only a question where «да», «нет» or a box stands in the next cell."""
    after = [box.line.text for box in entry.row.boxes if box.left > entry.box.left][:1]
    return entry.holds is not Holds.NOTHING and bool(after and _REPLY.fullmatch(after[0]))


def _is_checklist_item(target: Target) -> bool:
    """Items are worded too freely to be told apart. Their answers together are the checklist's."""
    assert target.input
    holder = target.input.parent
    return bool(holder and holder.kind == "checklist" and holder.whole is not target.input)


def _items(draft: Draft, subject: Subject, kinds: Kinds) -> list[Item]:
    scope = subject.target.scope if subject.target else draft.top.scope
    listed = draft.items_of(scope)
    return [item for item in listed if item.key in kinds] or listed if scope.parent else [draft.top]


def _settle(draft: Draft, subject: Subject, item: Item, answers: list[Said]) -> None:
    direct = [one for one in answers if one.is_direct]
    refusal = next((one for one in answers if not one.is_yes), None)
    if not subject.target or not subject.target.input:
        if refusal and refusal.is_direct:
            draft.doubt(refusal.line, doubts.marked_as_failed(subject.title))
        return
    is_clear = (
        refusal is None
        or not any(one.is_yes for one in direct)
        or (refusal.word == CONFORMS and refusal.is_direct and answers[-1] is refusal)
    )
    if refusal and not is_clear:
        draft.doubt(refusal.line, doubts.unclear_answer(refusal.line, subject.title))
        return
    answer = refusal or (direct or answers)[0]
    draft.record(subject.target.input.path, subject.title, answer.line, "да" if answer.is_yes else "нет", item)
