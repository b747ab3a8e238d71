"""What a yes or a no may be about, and where a text names it: by its title, or by the number of its clause."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from poverka.common.text import Text
from poverka.engine.model.clauses import Rule
from poverka.engine.model.schema import Field
from poverka.records.protocols.layout.labelled import spans_of
from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.records.protocols.text.words import Phrase, stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Lexicon
from poverka.records.protocols.vocabulary.targets import Target

_NUMBER = r"[0-9]{1,2}(?:\.[0-9]{1,2})*"
_CLAUSE_RANGE = re.compile(rf"(?P<first>{_NUMBER})(?:\s*[-–—]\s*(?P<last>{_NUMBER}))?")
_CLAUSE_LIST = re.compile(
    rf"\b(?:пп?|пункт\w*|раздел\w*|clauses?)\b\.?(?:\s*{_NUMBER}\.?\s*(?:[-–—,]|и\b)?)+",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Subject:
    """A yes-or-no field, a requirement that rests on several fields, or the verification as a whole."""

    title: Text
    field: Field | None = None
    rule: Rule | None = None
    is_program: bool = False


CONCLUSION = Subject(Text("Conclusion", "Заключение"))
OTHER_MATTER = Subject(Text("Other matter", "Прочее"))  # such as a measured result, whose figures speak for it


class Named(NamedTuple):
    subject: Subject
    start: int
    end: int


class Subjects:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._phrases: dict[Subject, list[Phrase]] = {}
        self._of_items: dict[Subject, list[Phrase]] = {}  # the names of a checklist's items
        vocabulary = lexicon.vocabulary
        flags = [one for one in vocabulary.targets if one.input and one.input.kind == "flag"]
        for target in flags:
            if _checklist_of(target) is None:
                items = [phrase for one in flags if _checklist_of(one) is target.input for phrase in one.phrases]
                self._add(Subject(target.title, target.input, target.rule), target.phrases, items)
        for rule, phrases in vocabulary.other_requirements():
            self._add(Subject(rule.title, rule=rule), phrases, [])
        figures = (one for one in vocabulary.targets if (one.is_required or one.is_result) and one.is_number)
        self._phrases[OTHER_MATTER] = [phrase for one in figures for phrase in one.phrases]
        self._phrases[OTHER_MATTER] += vocabulary.phrases_for("other_matter")
        self._phrases[CONCLUSION] = vocabulary.phrases_for("verdict", "final_verdict")
        self.says = lru_cache(TEXTS_KEPT)(self._says)
        self.named_in = lru_cache(TEXTS_KEPT)(self._named_in)

    def _add(self, subject: Subject, phrases: list[Phrase], items: list[Phrase]) -> None:
        phrases_for = self._lexicon.vocabulary.phrases_for
        subject.is_program = not set(phrases).isdisjoint(phrases_for("software"))
        self._phrases[subject] = [*phrases, *phrases_for("checksum")] if subject.is_program else phrases
        self._of_items[subject] = items

    def _named_in(self, text: str) -> list[Named]:
        """Find the subjects that a text names, in its order. A name inside a longer one does not count."""
        words = self._lexicon.words(text)
        found = [
            Named(subject, *span)
            for subject, phrases in self._phrases.items()
            for span in spans_of(phrases, words, self._lexicon)
        ]
        outer = (one for one in found if not any(_covers(other, one) for other in found))
        return sorted(outer, key=lambda one: one.end)

    def fields_in(self, text: str) -> list[Subject]:
        """Give the subjects that a text names, without other matter."""
        return list(dict.fromkeys(one.subject for one in self.named_in(text) if one.subject is not OTHER_MATTER))

    def is_other_matter(self, text: str) -> bool:
        return any(one.subject is OTHER_MATTER for one in self.named_in(text))

    def is_of_verification(self, text: str) -> bool:
        """Tell a text about the verification and nothing else: «Прибор поверку прошёл»."""
        keys = ("the_whole", "whole_instrument")
        own = stems_in(self._lexicon.vocabulary.phrases_for(*keys, "method", "declared", "when_due"))
        return self.says(text, *keys) and own.issuperset(stems_of(self._lexicon.label(text).subject))

    def _says(self, text: str, *keys: str) -> bool:
        """Tell whether a text has a wording that the words files list under one of the keys."""
        return bool(spans_of(self._lexicon.vocabulary.phrases_for(*keys), self._lexicon.words(text), self._lexicon))

    def by_item(self, text: str) -> list[Subject]:
        """Find the checklists of which a text names an item: «Маркировка»."""
        label = self._lexicon.label(text)
        return [subject for subject, phrases in self._of_items.items() if label.names(phrases)]

    def by_clause(self, text: str) -> list[Subject]:
        """Find the requirements of the clauses that a text cites, if it names nothing else: «пп. 7.1, 9–10»."""
        if self._lexicon.label(text).subject and self.named_in(text):
            return []
        cited = list(_cited_clauses(text))
        required = (one for one in self._phrases if one.rule and one.rule.level == "requirement")
        return [one for one in required if one.rule and _is_among(one.rule.clause.number, cited)]


def _checklist_of(target: Target) -> Field | None:
    """Give the whole of which a flag is an item. Items are worded too freely to be read apart."""
    holder = target.input.parent if target.input else None
    is_item = holder and holder.kind == "checklist" and holder.whole is not target.input
    return holder.whole if holder and is_item else None


def _covers(outer: Named, inner: Named) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end and outer.end - outer.start > inner.end - inner.start


def _cited_clauses(text: str) -> Iterator[tuple[list[int], list[int]]]:
    """Give the first and the last clause of each range."""
    for listed in _CLAUSE_LIST.finditer(text):
        for found in _CLAUSE_RANGE.finditer(listed[0]):
            yield _levels(found["first"]), _levels(found["last"] or found["first"])


def _levels(number: str) -> list[int]:
    return [int(level) for level in re.findall("[0-9]+", number)]


def _is_among(number: str, cited: list[tuple[list[int], list[int]]]) -> bool:
    levels = _levels(number)
    return any(first <= levels and levels[: len(last)] <= last for first, last in cited)
