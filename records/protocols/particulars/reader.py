"""Reads what every protocol says of itself: its number, date and kind, and the instrument's serial number and owner."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from poverka.engine.model.schema import Field
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import BLANK, Introduced, direct_labels, introduced_by
from poverka.records.protocols.layout.parts import Part
from poverka.records.protocols.particulars.dates import Dates
from poverka.records.protocols.particulars.serial import Serials
from poverka.records.protocols.text.codes import code_alone, code_at
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.text.words import Phrase, stems_in
from poverka.records.protocols.vocabulary.labels import Lexicon, Mention

_SERIAL = "instrument.serial"
_OWNER = "instrument.owner"
_BEFORE_OWNER = re.compile(r"(?:[^:«\"0-9]{0,60}:\s*|СИ\s+|(?:[а-яё]+\s+){1,2})?(?=[А-ЯЁA-Z«\"])")
_AFTER_OWNER = re.compile(
    r"\s{3,}|[,;]?\s+\(?(?:ИНН|и поверен|зав\.)|;|\s[А-Я][а-я. ]+:|(?<=»)\s+(?=[А-Я][а-я])|(?<=»)[,.]|(?<![А-Я])\.$"
)
_ORGANISATION = re.compile(r"[А-Я]{2,6}\s+[«\"А-Я]")
_NEXT_LABEL = re.compile(r"[а-яё]|[А-Я][а-я. ]+[:№]")
_NEXT_WORD = re.compile(r" +([^\W\d]+)")
_SHORT_LINE = 45  # characters: such a line may name the kind of verification and nothing else


class Particulars:
    def __init__(self, draft: Draft, lexicon: Lexicon, part: Part, entries: Sequence[Entry]) -> None:
        self._draft = draft
        self._lexicon = lexicon
        self._vocabulary = lexicon.vocabulary
        self._part = part
        self._entries = entries
        self._serials = Serials(draft, lexicon, part.title, entries)

    def read(self) -> None:
        self._read_number()
        self.read_instrument()
        self._read_loose_number()
        self._record(_SERIAL, None if self._has(_SERIAL) else self._serials.after_the_name())
        Dates(self._draft, self._lexicon, self._part.titles, self._entries).read()

    def read_instrument(self) -> None:
        """Read what a certificate shares with its protocol."""
        self._record(_SERIAL, self._serials.labelled(self._vocabulary.literal(self._field(_SERIAL))))
        self._read_owner()
        self._read_kind()

    def _field(self, path: str) -> Field:
        field = self._vocabulary.method.inputs.at(path)
        assert isinstance(field, Field)
        return field

    def _has(self, path: str) -> bool:
        return bool(self._draft.get(self._draft.top, path))

    def _record(self, path: str, line: Line | None, text: str | None = None) -> None:
        """Put a value, unless an earlier one is there."""
        if line and not self._has(path):
            self._draft.record(path, self._field(path).title, line, text)

    def _introduced(self, phrases: Sequence[Phrase]) -> Iterator[Introduced]:
        """Give what the phrases introduce, outside the list of standards."""
        found = introduced_by(phrases, self._entries, self._lexicon)
        return (one for one in found if not self._draft.is_taken(one.value.part(0, 2)))

    def _read_number(self) -> None:
        for title in self._part.titles:
            self._record("number", title.number)
        others = self._vocabulary.phrases_for("not_this_verification", "other_date")
        for found in self._introduced(self._vocabulary.literal(self._field("number"))):
            if not self._lexicon.label(found.before or found.label.text).names(others):
                self._record("number", code_at(found.value) if found.is_inline else code_alone(found.value))

    def _read_loose_number(self) -> None:
        """Settle whose number stands in «Протокол поверки манометра № 123»: it is the one that is still wanting."""
        title = self._part.title
        loose = title.loose_number if title else None
        if not title or not loose or loose.code.flat == self._draft.get(self._draft.top, _SERIAL):
            return
        if self._has("number") or title.has_place_for_number:
            is_own = loose.code.flat == self._draft.get(self._draft.top, "number")
            self._record(_SERIAL, None if is_own or loose.is_dated else loose.code)
        elif self._has(_SERIAL) or loose.is_dated or not loose.follows_a_type:
            self._record("number", loose.code)
        else:
            self._record(_SERIAL, loose.code)

    def _read_owner(self) -> None:
        """After «представлен» may stand the instrument too, so there the owner must be plainly an organisation."""
        phrases = self._vocabulary.phrases_of(self._field(_OWNER))
        presented = self._introduced(self._vocabulary.phrases_for("presented_by"))
        for found in chain(
            self._introduced(phrases), (one for one in presented if _ORGANISATION.match(one.value.text))
        ):
            self._record(_OWNER, self._owner_in(found, phrases))

    def _owner_in(self, found: Introduced, phrases: Sequence[Phrase]) -> Line | None:
        value = found.value.part(0, sentences(found.value.text)[0][1])
        details = self._vocabulary.phrases_for("not_the_owner")
        labels = [*phrases, *details, *self._vocabulary.phrases_for("instrument", "signature")]
        is_a_detail = any(word.stem in stems_in(details) for word in found.label.words[:1])  # «Адрес владельца»
        is_a_label = self._lexicon.label(value.text).is_just(labels) or value.text.endswith(":")
        is_left_blank = found.before.endswith(BLANK) and _NEXT_LABEL.match(value.text)
        before = _BEFORE_OWNER.match(value.text)
        if not before or is_a_detail or is_a_label or is_left_blank:
            return None
        after = _AFTER_OWNER.search(value.text, before.end())
        return value.part(before.end(), after.start() if after else None)

    def _read_kind(self) -> None:
        """The kind that a label gives comes before one that is mentioned in passing."""
        field = self._field("verification")
        labelled = [found.value for found in self._introduced(self._vocabulary.literal(field))]
        for line in (*labelled, *(entry.line for entry in self._entries if self._may_give_the_kind(entry))):
            assert field.choice
            kinds = line.chosen(self._lexicon.mentions(line.text, field.choice))
            if len({kind.option for kind in kinds}) == 1 and self._is_of_this_verification(line, kinds[0]):
                self._record("verification", line.part(kinds[0].start, kinds[0].end), kinds[0].option)
                return

    def _may_give_the_kind(self, entry: Entry) -> bool:
        if entry.is_heading:
            return False
        others = self._vocabulary.phrases_for("not_this_verification")
        if any(self._lexicon.label(line.text).names(others) for line in direct_labels(entry)):
            return False
        text = entry.line.text
        return len(text) < _SHORT_LINE or bool(self._lexicon.label(text).names(self._vocabulary.phrases_for("work")))

    def _is_of_this_verification(self, line: Line, kind: Mention) -> bool:
        """Tell «первичной поверки» from «первичного преобразователя» and «следующей периодической поверки»."""
        choice = self._field("verification").choice
        following = _NEXT_WORD.match(line.text, kind.end)
        word = following[1] if following and following[1].islower() else ""
        if choice and self._lexicon.label(word).subject and not self._lexicon.mentions(word, choice):
            return False
        before = self._lexicon.label(line.text[: kind.start])
        is_of_a_standard = self._draft.is_taken(line.part(kind.start, kind.end))
        return not is_of_a_standard and not before.names(self._vocabulary.phrases_for("not_this_verification"))
