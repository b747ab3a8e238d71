"""Goes down a protocol, and finds what each yes or no in it is about."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.outcomes.options import options_in
from poverka.records.protocols.outcomes.questions import Question, Questions
from poverka.records.protocols.outcomes.replies import answers_to, is_bare_reply, self_evident
from poverka.records.protocols.outcomes.subjects import CONCLUSION, OTHER_MATTER, Named, Subject, Subjects
from poverka.records.protocols.text.answers import Answer, Sense, is_expiry
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.vocabulary.labels import Lexicon

_HEADING = re.compile(r"[0-9]+\.?\s|[А-Я]{5}")
_NEW_LINE = re.compile(r"(?<![,и])\n[^\S\n]*(?P<opening>[А-ЯA-Z]\w*(?: \w+)?)")
_REACH = 300  # characters from an answer within which a clause's number, or a later subject, is its own
_DASHES = (["-"], ["–"], ["—"])
_BLANK_BETWEEN = re.compile(r"\s{3}|;|:\s*$")
_ENDS_IN_NOT = re.compile(r"(?:^|\s)не-?$", re.IGNORECASE)


class Statement(NamedTuple):
    subject: Subject
    answer: Answer
    sentence: Line
    entry: Entry
    is_direct: bool  # its sentence or its label names the subject, and not only its section
    is_of_part: bool  # it is about a result as well, or about one row of many
    heading: str  # its label, and the heading of its section

    @property
    def line(self) -> Line:
        return self.sentence.part(self.answer.start, self.answer.end)


class Section(NamedTuple):
    """The last text that named subjects and left them unanswered."""

    subjects: list[Subject]
    heading: str = ""
    is_answered: bool = False  # by a line under it

    @property
    def awaits_answer(self) -> bool:
        return bool(_operations(self.subjects)) and not self.is_answered


class Statements:
    """Reads one protocol."""

    def __init__(self, draft: Draft, lexicon: Lexicon, subjects: Subjects) -> None:
        self._draft = draft
        self._lexicon = lexicon
        self._subjects = subjects
        self._section = Section([])

    def read(self, entries: Sequence[Entry]) -> Iterator[Statement]:
        free = [one for one in entries if one.holds is not Holds.VALUE or not self._draft.is_taken(one.line)]
        questions = list(Questions(self._lexicon, self._subjects).of(free))
        options = options_in([one.entry for one in questions], self._lexicon)
        questions = [one for one in questions if one.entry not in options.passed_over]
        for index, question in enumerate(questions):
            before, after = (
                one.entry for one in (questions[max(index - 1, 0)], questions[min(index + 1, len(questions) - 1)])
            )
            for statement in self._in_entry(question, awaits_reply=_is_reply_to(question.entry, after)):
                answer = statement.answer
                is_negated = not answer.start and bool(_ENDS_IN_NOT.search(before.line.text))  # over a line's end
                is_open = answer.is_open or question.entry in options.left_open
                yield statement._replace(answer=answer._replace(is_yes=answer.is_yes != is_negated, is_open=is_open))

    def _in_entry(self, question: Question, *, awaits_reply: bool) -> list[Statement]:
        entry = question.entry
        if question.is_of_result:
            self._section = Section([])
        statements: list[Statement] = []
        for sentence in self._sentences(entry.line):
            answers = [] if awaits_reply else self._answers(sentence, question)
            statements += self._in_sentence(sentence, question, answers)
            self._section = self._section_after(sentence, entry, answers)
        if any(one.is_direct and one.answer.sense is not Sense.DONE for one in statements):
            self._section = Section([])
        return statements

    def _sentences(self, line: Line) -> list[Line]:
        """A line that opens with an operation's name begins a sentence too."""
        starts = {start for start, _ in sentences(line.text)}
        for new_line in _NEW_LINE.finditer(line.text):
            if _operations(self._subjects.fields_in(new_line["opening"])):
                starts.add(new_line.start("opening"))
        return [line.part(start, end) for start, end in pairwise([*sorted(starts), len(line.text)])]

    def _answers(self, sentence: Line, question: Question) -> list[Answer]:
        text = sentence.text
        named = self._subjects.fields_in(text)
        if self._subjects.says(text, "conditional"):
            return []
        answers = answers_to(question.text or self._section.heading, sentence, self._lexicon.words)
        if not named:
            answers = [one for one in answers if not self._draft.is_taken(sentence.part(one.start, one.end))]
        is_conclusion = CONCLUSION in named or [CONCLUSION] in question.subjects
        return [answer for answer in answers if is_conclusion or not is_expiry(text, answer)]

    def _section_after(self, sentence: Line, entry: Entry, answers: list[Answer]) -> Section:
        """A section begins where a subject is named, and ends where other matter begins."""
        named = self._subjects.fields_in(sentence.text)
        is_in_passing = _are_programs(named) and any(one.sense is Sense.SOUND for one in answers)
        if named and not is_in_passing and not self._sums_up_section(named, entry):
            return Section(named, sentence.text)
        if not named and self._section.subjects != [CONCLUSION] and self._is_of_other_matter(sentence.text):
            return Section([])
        is_heading = entry.stands_alone and not answers and _HEADING.match(sentence.text)
        if is_heading and not named and not self._subjects.by_item(sentence.text):
            return Section([])
        return self._section._replace(is_answered=self._section.is_answered or bool(answers))

    def _is_of_other_matter(self, text: str) -> bool:
        has_figures = any(figure.unit for figure in self._lexicon.figures(text))
        return has_figures or self._subjects.is_other_matter(text)

    def _sums_up_section(self, named: list[Subject], entry: Entry) -> bool:
        """Tell «Вывод:» right under «Внешний осмотр» from the conclusion."""
        is_of_whole = self._subjects.says(entry.row.text, "the_whole")
        return named == [CONCLUSION] and self._section.awaits_answer and not is_of_whole

    def _in_sentence(self, sentence: Line, question: Question, answers: list[Answer]) -> Iterator[Statement]:
        """An answer is about what was named since the answer before it, or else about the same as that one."""
        named = self._subjects.named_in(sentence.text)
        heading = " ".join([*question.labels[:1], self._section.heading])
        for subject, answer in self_evident(sentence, named) if not answers else ():
            yield Statement(subject, answer, sentence, question.entry, True, False, heading)
        own: list[Subject] = []
        for position, answer in zip([0, *(one.start for one in answers)], answers, strict=False):
            since = [one for one in named if position < one.end <= answer.start]
            own = _listed_last(since, sentence.text, answer) or own
            is_of_part = question.is_of_result or self._is_of_other_matter(sentence.text[position : answer.start])
            direct = self._named_for(answer, own, sentence, question)
            said = Statement(CONCLUSION, answer, sentence, question.entry, bool(direct), is_of_part, heading)
            yield from self._about(said, direct, question)

    def _named_for(self, answer: Answer, own: list[Subject], sentence: Line, question: Question) -> list[Subject]:
        """Give the subjects that are named nearest to an answer: before it, in its labels, or after it."""
        later = self._subjects.fields_in(sentence.text[answer.start : answer.start + _REACH].partition(",")[0])
        by_clause = self._subjects.by_clause(sentence.text[max(0, answer.start - _REACH) : answer.start])
        labelled = [] if question.is_one_of_many else question.subjects
        nearest = [one for one in (own, *labelled, later, by_clause) if one]
        around = [*nearest, self._section.subjects] if answer.sense is Sense.SOUND else nearest
        if answer.sense is not Sense.CONFORMS and any(_operations(one) and not _are_programs(one) for one in around):
            nearest = [one for one in nearest if not _are_programs(one)]  # «ПО запускается» is of the trial run
        return nearest[0] if nearest else []

    def _about(self, said: Statement, direct: list[Subject], question: Question) -> list[Statement]:
        """Give the statement once for each of its subjects."""
        text, operations = said.sentence.text, _operations(direct)
        names_conclusion = CONCLUSION in (*direct, *self._subjects.fields_in(text))
        names_conclusion |= _are_programs(operations) and self._subjects.says(text, "whole_instrument")
        if said.answer.sense is Sense.FIT and names_conclusion:
            subjects = [CONCLUSION, *(operations if said.answer.is_yes else [])]
        elif operations:
            subjects = operations
        elif self._sums_up_section(direct, said.entry):
            subjects, said = self._section.subjects, said._replace(is_direct=False)
        elif direct:
            subjects = direct
        elif question.is_one_of_many and not _operations(self._section.subjects):
            subjects, said = [CONCLUSION] * (not said.is_of_part), said._replace(is_of_part=True)
        else:
            subjects = self._implied(said, question)
        return [said._replace(subject=subject) for subject in subjects]

    def _implied(self, said: Statement, question: Question) -> list[Subject]:
        """Give the subjects of an answer that names none: those of its item, or its section, or the instrument."""
        text, section = said.sentence.text, self._section
        if section.subjects == [CONCLUSION] and said.entry.stands_alone:
            return [CONCLUSION]
        if said.is_of_part:
            return []
        if by_item := self._subjects.by_item(f"{question.text} {text}"):
            return by_item
        is_asked = said.answer.sense is Sense.CONFORMS and self._subjects.is_of_verification(question.text)
        is_of_whole = said.answer.sense is Sense.FIT or is_asked or self._subjects.is_of_verification(text)
        names_instrument = said.answer.sense is Sense.FIT and self._subjects.says(text, "whole_instrument")
        if is_of_whole and (names_instrument or not section.awaits_answer):
            return [CONCLUSION]
        return _operations(section.subjects)


def _is_reply_to(entry: Entry, following: Entry) -> bool:
    """«СИ пригодно» is only a question where «да», «нет», a tick or a dash stands in the next cell."""
    is_beside = following is not entry and following.row is entry.row
    if entry.box is entry.row.boxes[0] and [box.line.text for box in entry.row.boxes[1:]] in _DASHES:
        return True
    is_in_own_column = bool(entry.beside) and entry.holds is Holds.VALUE
    is_question = not is_in_own_column and not is_bare_reply(entry.line.text)
    return is_beside and is_question and is_bare_reply(following.line.text)


def _listed_last(named: list[Named], text: str, answer: Answer) -> list[Subject]:
    """Give the subjects that one answer serves. In «Осмотр ____ Опробование: да» the first has a blank of its own."""
    fields = [one for one in named if one.subject is not OTHER_MATTER]
    if answer.sense is Sense.SOUND:
        fields = [one for one in fields if not one.subject.is_program] or fields
    cuts = [other.start for one, other in pairwise(fields) if _BLANK_BETWEEN.search(text[one.end : other.start])]
    return list(dict.fromkeys(one.subject for one in fields if one.start >= max(cuts, default=0)))


def _operations(subjects: list[Subject]) -> list[Subject]:
    return [one for one in subjects if one is not CONCLUSION]


def _are_programs(subjects: list[Subject]) -> bool:
    return bool(subjects) and all(one.is_program for one in subjects)
