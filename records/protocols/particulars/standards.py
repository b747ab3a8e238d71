"""Cuts the list of standards into names and expiry dates."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.particulars.expiry import DEVICE_CODE, SINCE
from poverka.records.protocols.particulars.standards_list import Listed, StandardsList
from poverka.records.protocols.text.figures import Dated, dates_in
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.vocabulary.labels import Lexicon

_NEXT_STANDARD = re.compile(r";|\n(?=\s*+(?:[-–•]|[0-9]+[.)]\s|[А-ЯA-Z][^\W\d]{2}))")
_LIST_MARK = re.compile(r"[\s,.;:)–—•-]*(?:включительно[\s,.;]*)?(?:[0-9]{1,2}(?:\.[0-9]+)*[.)]\s+|и\s+)?")
_LAST_WORDS = re.compile(r"(?:[^\W\d]+[ :]+){1,3}$")
_CAPITAL_OR_SERIAL = re.compile(r"^[А-ЯA-Z]|№")
_REACH = 80  # characters before a date that may say what it is


class Standard(NamedTuple):
    name: Line | None
    valid_until: Line | None = None
    day: str = ""
    is_sure: bool = True  # a word says that the date is one of expiry


class Standards:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        self._list = StandardsList(lexicon)
        self._details = {phrase.stems[0] for phrase in self._vocabulary.phrases_for("standard_detail")}
        self._other_dates = self._vocabulary.phrases_for("other_date", "attested")
        self._other_dates += self._vocabulary.literal(self._vocabulary.method.inputs.members["date"])

    def set_apart(self, draft: Draft, entries: Sequence[Entry]) -> list[Standard]:
        """Find the standards, and keep their text from being read as anything else."""
        found: list[Standard] = []
        for listed in self._list.rows(entries):
            for _, line in listed:
                draft.take(line)
            _add(found, self._in_row(listed))
        if any(standard.valid_until for standard in found):  # then a line with neither a date nor a code is a remark
            return [one for one in found if one.valid_until or (one.name and _is_a_device(one.name))]
        return found

    def record(self, draft: Draft, standards: Sequence[Standard]) -> None:
        """A bare date before the verification's may be that of the standard's own verification, so it is not read."""
        scope = self._vocabulary.standards
        title, verified = scope.members["valid_until"].title, draft.get(draft.top, "date")
        for index, standard in enumerate(standards):
            item = Item(scope, index)
            if standard.name:
                draft.record("name", scope.title, standard.name, item=item)
            if standard.valid_until and (standard.is_sure or (verified and standard.day >= verified)):
                draft.record("valid_until", title, standard.valid_until, standard.day, item)
            elif standard.valid_until:
                draft.doubt(standard.valid_until, doubts.may_be(standard.valid_until, [title]))

    def _in_row(self, listed: Listed) -> list[Standard]:
        """A row is of one standard, unless it has several dates, or several names that await theirs."""
        parts = [standard for entry, line in listed for standard in self._in_text(entry, line)]
        dated = [part for part in parts if part.valid_until]
        names = [part.name for part in parts if part.name]
        devices = [name for name in names if _is_a_device(name)]
        is_under_headings = any(entry.above for entry, _ in listed)
        awaits_dates = not dated and not is_under_headings and len(devices) > 1
        holds_a_list = any(_NEXT_STANDARD.search(line.text) and dates_in(line.text) for _, line in listed)
        if len(listed) < 2 or len(dated) > 1 or awaits_dates or holds_a_list:
            return parts
        is_a_detail = not names or self._opens_with_a_detail(listed[0][1])  # «Зав. № | 2281»
        name = None if is_a_detail else (devices or names)[0]
        return [one._replace(name=name) for one in dated] or ([Standard(name)] if name else [])

    def _opens_with_a_detail(self, line: Line) -> bool:
        """Tell «свидетельство № 15», which is no further standard."""
        return any(word.stem in self._details for word in self._lexicon.words(line.text)[:1])

    def _in_text(self, entry: Entry, line: Line) -> Iterator[Standard]:
        position = 0
        for dated in dates_in(line.text):
            is_sure = self._list.expiry.is_named(entry, line, dated)
            if is_sure or self._is_alone(entry, line, dated):
                names = self._names(line.part(position, dated.start))
                yield from map(Standard, names[:-1])
                name = names[-1] if names else None
                yield Standard(name, line.part(dated.start, dated.end), dated.day.isoformat(), is_sure)
                position = dated.end
        yield from map(Standard, self._names(line.part(position)))

    def _is_alone(self, entry: Entry, line: Line, dated: Dated) -> bool:
        """Tell a standard's only date, with no word of what it is."""
        lead = _LAST_WORDS.search(line.text, max(0, dated.start - _REACH), dated.start)
        labels = [*(one.text for one in entry.above), lead[0] if lead else ""]
        is_named = any(self._lexicon.label(text).names(self._other_dates) for text in labels)
        is_only = len(dates_in(entry.row.text)) == len(_NEXT_STANDARD.findall(entry.row.text.rstrip(";"))) + 1
        return is_only and not is_named and not SINCE.search(line.text, max(0, dated.start - _REACH), dated.start)

    def _names(self, line: Line) -> list[Line]:
        """Cut a text into names, without the words that lead up to a date."""
        cuts = [0, *(mark.end() for mark in _NEXT_STANDARD.finditer(line.text)), len(line.text)]
        names: list[Line] = []
        for start, end in pairwise(cuts):
            mark = _LIST_MARK.match(line.text, start, end)
            name = self._without_expiry_words(line.part(mark.end() if mark else start, end))
            goes_on = bool(names) and name.text[:1].islower() and not re.search(r"[0-9]", name.text)
            if any(map(str.isalpha, name.text)) and not self._opens_with_a_detail(name) and not goes_on:
                names.append(name)
        return names

    def _without_expiry_words(self, line: Line) -> Line:
        end = len(line.text)
        for word in reversed(self._lexicon.words(line.text)):
            is_lead = word.stem in self._list.bounds.own_words or word.stem in self._vocabulary.minor
            if not is_lead or (word.end - word.start < len("ГОДЕН") and line.text[word.start : word.end].isupper()):
                break
            end = word.start
        return line.part(0, len(line.text[:end].rstrip(" \n,;:(.–—-")))


def _is_a_device(name: Line) -> bool:
    return bool(DEVICE_CODE.search(name.text) and _CAPITAL_OR_SERIAL.search(name.text))


def _add(found: list[Standard], new: list[Standard]) -> None:
    """Dates with no names belong to the names above them."""
    dates = [standard for standard in new if not standard.name]
    waiting = found[-len(dates) :] if dates else []
    if len(dates) == len(new) == len(waiting) and not any(one.valid_until for one in waiting):
        dated = [one._replace(name=above.name) for one, above in zip(dates, waiting, strict=True)]
        found[len(found) - len(dates) :] = dated
    else:
        found += new
