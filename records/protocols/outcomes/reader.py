"""Settles the yes-or-no fields, such as the external inspection, and the protocol's conclusion."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.items import Kinds
from poverka.records.protocols.layout.labelled import spans_of
from poverka.records.protocols.outcomes.statements import Statement, Statements
from poverka.records.protocols.outcomes.subjects import CONCLUSION, Subject, Subjects
from poverka.records.protocols.text.answers import Sense
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.vocabulary.labels import Lexicon

_VERDICT = "stated.verdict"
_BLANK_NUMBER = re.compile(r"[^№.]*№(?!\s*\S*[0-9])")

# What makes a statement the conclusion of the whole verification. The weightiest is taken.
_FINAL_LABEL = 3  # «Заключение»
_SAYS_FIT = 2
_ANY_LABEL = 1  # «Вывод», which also ends a section
_NAMES_THE_WHOLE = 1


class Outcomes:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        self._subjects = Subjects(lexicon)

    def read(self, draft: Draft, entries: Sequence[Entry], kinds: dict[Entry, Kinds]) -> None:
        statements = list(Statements(draft, self._lexicon, self._subjects).read(entries))
        self._conclude(draft, statements, entries)
        by_field: dict[tuple[Subject, Item], list[Statement]] = defaultdict(list)
        for statement in filter(_bears_on_a_field, statements):
            subject = statement.subject
            scope = subject.field.scope if subject.field else draft.top.scope
            for item in draft.items_of(scope, kinds.get(statement.entry, ())):
                by_field[subject, item].append(statement)
        for (subject, item), own in by_field.items():
            _settle(draft, subject, item, own)

    def conclusion(self, draft: Draft, entries: Sequence[Entry]) -> None:
        """Read the conclusion alone, as from a certificate."""
        self._conclude(draft, list(Statements(draft, self._lexicon, self._subjects).read(entries)), entries)

    def _conclude(self, draft: Draft, statements: list[Statement], entries: Sequence[Entry]) -> None:
        weightiest = self._weightiest([one for one in statements if one.subject is CONCLUSION])
        found = [(one.answer.is_yes, one.line) for one in _overruling(weightiest)] or [*self._papers(draft, entries)]
        if not found:
            return
        is_fit, line = found[-1]
        if rival := next((other for is_yes, other in found if is_yes != is_fit), None):
            draft.doubt(rival, doubts.differ(rival, line, CONCLUSION.title))
        else:
            draft.record(_VERDICT, CONCLUSION.title, line, "pass" if is_fit else "fail")

    def _weightiest(self, statements: list[Statement]) -> list[Statement]:
        """Where «годен / не годен» is left open, a section's «Вывод: соответствует» does not stand in for it."""
        is_left_open = any(one.answer.is_open for one in statements)
        least = _SAYS_FIT if is_left_open else 0
        weighed = [(self._weight(one), one) for one in statements if not one.answer.is_open]
        most = max([least, *(weight for weight, _ in weighed if weight is not None)])
        return [one for weight, one in weighed if weight == most]

    def _weight(self, statement: Statement) -> int | None:
        """Give None for a statement that cannot be the conclusion."""
        sense, text = statement.answer.sense, f"{statement.heading} {statement.sentence.text}"
        is_final = self._subjects.says(text, "final_verdict")
        is_of_whole = self._subjects.says(text, "the_whole", "whole_instrument")
        if sense not in (Sense.FIT, Sense.CONFORMS) and not (sense is Sense.REPLY and statement.is_direct):
            return None
        label = self._lexicon.label(statement.sentence.text)
        names_an_item = bool(label.kinds or label.stems & self._vocabulary.list_words) and not is_of_whole
        if (statement.is_of_part or names_an_item) and not (is_final and sense is Sense.FIT and not names_an_item):
            return 0 if is_final or sense is Sense.FIT else None
        for_label = _FINAL_LABEL if is_final else _ANY_LABEL * self._subjects.says(text, "verdict")
        return for_label + _SAYS_FIT * (sense is Sense.FIT) + _NAMES_THE_WHOLE * is_of_whole

    def _papers(self, draft: Draft, entries: Sequence[Entry]) -> Iterator[tuple[bool, Line]]:
        """Find that a certificate was issued, or a notice of unfitness. A form names both, and one is left blank."""
        for entry in entries:
            line, words = entry.line, self._lexicon.words(entry.line.text)
            certificates, notices = (
                [line.part(*span) for span in spans_of(self._vocabulary.phrases_for(key), words, self._lexicon)]
                for key in ("certificate_issued", "notice_issued")
            )
            named = [(True, one) for one in certificates] + [(False, one) for one in notices]
            chosen = [pair for pair in named if pair[1].is_underlined()] or named
            if len(dict(chosen)) == 1 and not draft.is_taken(chosen[0][1]) and not _BLANK_NUMBER.match(entry.row.text):
                yield chosen[0]


def _overruling(statements: list[Statement]) -> list[Statement]:
    """An instrument that conforms in one thing and then fails in another does not conform."""
    refusals = [one for one in statements if not one.answer.is_yes and one.answer.sense is Sense.CONFORMS]
    return refusals if refusals and refusals[-1].entry is statements[-1].entry else statements


def _bears_on_a_field(statement: Statement) -> bool:
    """A drift that does not conform fails by its figures, and not as the trial run under which it stands."""
    answer = statement.answer
    is_of_other_matter = statement.is_of_part and not answer.is_yes
    return statement.subject is not CONCLUSION and not answer.is_open and not is_of_other_matter


def _settle(draft: Draft, subject: Subject, item: Item, statements: list[Statement]) -> None:
    """Record a field's answer. A checklist is passed only if none of its items is refused."""
    statements = [one for one in statements if one.answer.sense is not Sense.DONE] or statements
    refusals = [one for one in statements if not one.answer.is_yes]
    chosen = (refusals or [one for one in statements if one.is_direct] or statements)[0]
    if refusals and chosen.answer.sense is Sense.DONE:
        return  # «не проводилось»
    if not subject.field:
        if refusals and chosen.is_direct and not _is_owned_up_to(draft, subject):
            draft.doubt(chosen.line, doubts.marked_as_failed(subject.title))
    elif refusals and _is_contradicted(statements):
        draft.doubt(chosen.line, doubts.unclear_answer(chosen.line, subject.title))
    elif refusals and subject.rule and not _is_unmistakable(refusals, draft):
        draft.doubt(chosen.line, doubts.may_be_refused(chosen.sentence, subject.title))
    else:
        draft.record(subject.field.path, subject.title, chosen.line, "нет" if refusals else "да", item)


def _is_owned_up_to(draft: Draft, subject: Subject) -> bool:
    """Tell a protocol that prints the failed requirement's data and concludes "unfit": the rules can judge it."""
    return bool(subject.rule and draft.get(draft.top, subject.rule.id) and draft.get(draft.top, _VERDICT) == "fail")


def _is_contradicted(statements: list[Statement]) -> bool:
    """Tell an operation that is passed despite a remark, or passed in one place and failed in another."""
    passes = [one for one in statements if one.answer.is_yes and one.answer.sense is not Sense.SOUND]
    outright = [one for one in statements if not one.answer.is_yes and one.answer.sense is not Sense.SOUND]
    if not outright:
        return bool(passes)
    rows = {one.entry.row for one in outright}  # «комплектность соответствует, маркировка не соответствует»
    return any(one.is_direct and one.entry.row not in rows for one in passes)


def _is_unmistakable(refusals: list[Statement], draft: Draft) -> bool:
    """A no makes the instrument unfit. Unless the protocol concludes so too, it has to be said outright."""
    sure = [one for one in refusals if one.answer.is_sure and (one.is_direct or one.answer.sense is not Sense.REPLY)]
    if draft.get(draft.top, _VERDICT) == "fail":
        return bool(sure)
    return any(one.is_direct and one.answer.sense is not Sense.SOUND for one in sure)
