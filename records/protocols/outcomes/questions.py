"""Finds what a cell is asked: the operations that its row and its column name, and the question that «да» answers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from poverka.records.protocols.layout.cells import DITTO, TICK
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import is_permitted
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.outcomes.subjects import CONCLUSION, Subject, Subjects
from poverka.records.protocols.text.answers import answers_in, is_normal
from poverka.records.protocols.vocabulary.labels import Lexicon

_CLAUSE_NUMBER = re.compile(r"[0-9.]+")


class Question(NamedTuple):
    entry: Entry
    text: str  # the label that gives «да» or «нет» its meaning
    labels: list[str]  # those that name a subject, nearest first
    subjects: list[list[Subject]]  # by label
    is_of_result: bool  # its row holds a measured figure, or is named for one
    is_one_of_many: bool  # it stands under «Вывод», in a row with a name or a number of its own


class Questions:
    def __init__(self, lexicon: Lexicon, subjects: Subjects) -> None:
        self._lexicon = lexicon
        self._subjects = subjects

    def of(self, entries: Sequence[Entry]) -> Iterator[Question]:
        """Give a question for each paragraph or cell that may hold an answer."""
        header: Row | None = None  # a row of words alone, though the layout may not have taken it for a header
        above: list[Entry] = []
        for row, grouped in groupby(entries, lambda entry: entry.row):
            is_under = header and header.table is row.table and len(row.boxes) == len(header.boxes)
            header = header if is_under else None
            above = [*grouped, *self._repeated(row, above)]
            for entry in above:
                headings = [line.text for line in entry.above] or _texts_over(entry.box, header)
                if self._may_answer(entry, headings):
                    yield self._question(entry, headings, header)
            header = row if self._is_of_labels(row) else header

    def _repeated(self, row: Row, above: list[Entry]) -> Iterator[Entry]:
        """An answer that is merged down, or dittoed, is this row's too."""
        for box in (one for one in row.boxes if one.is_carried or DITTO.fullmatch(one.line.text)):
            for entry in above:
                if entry.box.left == box.left and not entry.is_heading and self._is_answer(entry.line.text):
                    yield replace(entry, row=row, box=box)

    def _is_answer(self, text: str) -> bool:
        answers = answers_in(text, self._lexicon.words(text))
        return bool(answers and not answers[0].start) or is_normal(text) or bool(TICK.fullmatch(text))

    def _is_of_labels(self, row: Row) -> bool:
        """Tell «Операция | Замечания» and «Осмотр | Опробование» from «Осмотр | выполнен»."""
        texts = [box.line.text for box in row.boxes]
        if len(texts) < 2 or any(self._is_answer(text) or self._lexicon.figures(text) for text in texts):
            return False
        first, *others = (bool(self._subjects.fields_in(text)) for text in texts)
        is_headed = any(self._lexicon.label(text).roles or self._subjects.says(text, "verdict") for text in texts[2:])
        return not first or any(others) or is_headed

    def _may_answer(self, entry: Entry, headings: list[str]) -> bool:
        """Leave out headings, what the method demands, and the columns that say whether an operation is due."""
        if entry.is_heading and self._heads_a_column(entry):
            return False
        is_of_results = any("actual" in self._lexicon.label(text).roles for text in headings)
        if any(self._subjects.says(text, "when_due") for text in headings) and not is_of_results:
            return False
        if entry.line.text.lower() == "нет" and any(self._subjects.says(text, "notes") for text in headings):
            return False
        return not is_permitted(replace(entry, beside=[]), self._lexicon)

    def _heads_a_column(self, entry: Entry) -> bool:
        """Answers in words look like headings, but stand beside or under the name of an operation."""
        if any(self._lexicon.label(box.line.text).roles == ("actual",) for box in entry.row.boxes):
            return True
        nearby = [*_texts_left(entry)[:1], *(line.text for line in entry.above)] or [entry.line.text]
        return not any(self._subjects.fields_in(text) for text in nearby)

    def _question(self, entry: Entry, headings: list[str], header: Row | None) -> Question:
        left = _texts_left(entry)
        if not left and self._is_answer(entry.box.line.text) and not self._subjects.fields_in(entry.line.text):
            left = [box.line.text for box in entry.row.boxes[1:2]]
        of_defects = [text for text in headings if self._subjects.says(text, "defects")]
        worded = [text for text in left if re.search(r"[^\W\d]{4}", text)]
        text = next(iter((*of_defects, *worded, *left, *headings)), "")

        in_row = [one for one in left if self._subjects.fields_in(one)]
        labels = in_row or [one for one in headings if self._subjects.fields_in(one)]
        subjects = [self._subjects.fields_in(one) for one in labels]
        is_one_of_many = not in_row and subjects[:1] == [[CONCLUSION]] and self._has_own_name(entry, left)
        if not in_row and (programs := self._programs_in(header)):
            subjects, is_one_of_many = [*(one for one in subjects if one != [CONCLUSION]), programs], False
        if by_clause := self._by_clause(entry, left, header):
            subjects, is_one_of_many = [by_clause], False
        return Question(entry, text, labels, subjects, self._is_of_result(entry, left), is_one_of_many)

    def _programs_in(self, header: Row | None) -> list[Subject]:
        """The rows under «Наименование ПО» are about the software."""
        named = self._subjects.fields_in(header.boxes[0].line.text) if header else []
        return [one for one in named if one.is_program]

    def _has_own_name(self, entry: Entry, left: list[str]) -> bool:
        is_captioned = bool(entry.above) and entry.above[0].text.startswith("(")
        labels = map(self._lexicon.label, left)
        return not is_captioned and bool(entry.row_number or any(one.subject or one.kinds for one in labels))

    def _by_clause(self, entry: Entry, left: list[str], header: Row | None) -> list[Subject]:
        """A row may be named by a clause alone. A bare number is a clause only under «Пункт»."""
        if not left or any(self._lexicon.label(text).subject for text in left):
            return []
        box = [one for one in entry.row.boxes if one.left < entry.box.left][-1:] or [entry.box]
        is_under_clause = any(self._subjects.says(text, "clause") for text in _texts_over(box[0], header))
        is_bare = _CLAUSE_NUMBER.fullmatch(left[0])
        return self._subjects.by_clause(f"п. {left[0]}" if is_bare and is_under_clause else left[0])

    def _is_of_result(self, entry: Entry, left: list[str]) -> bool:
        figures = (figure for box in entry.row.boxes[1:] for figure in self._lexicon.figures(box.line.text))
        return any(figure.unit for figure in figures) or any(map(self._subjects.is_other_matter, left))


def _texts_left(entry: Entry) -> list[str]:
    return [box.line.text for box in reversed(entry.row.boxes) if box.left < entry.box.left]


def _texts_over(box: Box, header: Row | None) -> list[str]:
    return [one.line.text for one in header.boxes if one.overlaps(box)] if header else []
