"""Reads what every protocol says of itself: its number, date and kind, and the instrument's serial number and owner."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from poverka.engine.model.schema import Field
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.figures import Dated, dates_in
from poverka.records.protocols.labelled import Introduced, direct_labels, introduced_by
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.parts import Part, title_start
from poverka.records.protocols.sentences import sentences
from poverka.records.protocols.words import Phrase, stems_of

_CODE = re.compile(
    r"(?:[^\W\d]+\s+){0,6}?[\s№#:]*(?:N[o°]?\.?\s+)?"
    r"(?P<code>(?:[А-ЯA-Z]{1,4} (?=[0-9]))?[\w./-]*[0-9](?:[\w./-]|(?<=[0-9]) (?=[0-9]{3}))*)"
)
_AFTER_NAME = re.compile(r"(?<![^\W\d]\.\s)(?<![^\W\d]\.)№\s*(?P<code>[\w./-]*[0-9][\w./-]*)")
_NAME_END = re.compile(r"\s{3,}|[,;]?\s+(?:ИНН|и поверен|зав\.)|;|(?<=»)[,.]|\.$")
_DATE_LEAD = 45  # characters


class Particulars:
    def __init__(self, draft: Draft, lexicon: Lexicon, part: Part, entries: Sequence[Entry]) -> None:
        self._draft = draft
        self._lexicon = lexicon
        self._part = part
        self._entries = entries
        self._vocabulary = lexicon.vocabulary

    def read(self) -> None:
        self._read_number()
        self.read_instrument()
        self._read_date()
        self._read_validity()
        self._read_kind()

    def read_instrument(self) -> None:
        self._read_serial()
        self._read_owner()

    def _field(self, path: str) -> Field:
        field = self._vocabulary.method.inputs.at(path)
        assert isinstance(field, Field)
        return field

    def _record(self, path: str, line: Line, text: str | None = None) -> None:
        if not self._draft.get(self._draft.top, path):
            self._draft.record(path, self._field(path).title, line, text)

    def _introduced(self, phrases: list[Phrase]) -> Iterator[Introduced]:
        """Give what the phrases introduce, outside the list of standards."""
        found = introduced_by(phrases, self._entries, self._lexicon)
        return (one for one in found if not self._draft.is_taken(one.value.part(0, 2)))

    def _whole_titles(self, path: str) -> list[Phrase]:
        return self._vocabulary.literal(self._field(path))

    def _read_number(self) -> None:
        number = self._part.number
        for box in self._part.title.boxes if self._part.title and number else ():
            if number and (start := box.line.text.find(number)) >= 0:
                self._record("number", box.line.part(start, start + len(number)))
        for found in self._introduced(self._whole_titles("number")):
            self._record_code("number", found.value)

    def _record_code(self, path: str, value: Line) -> None:
        code = _CODE.match(value.text)
        if not code or any(one.start <= code.start("code") < one.end for one in dates_in(value.text)):
            return
        start = code.start("code")
        before = value.text[:start]
        if not re.search(r"[^\W\d]{2}", before) or self._is_qualifier(before):
            self._record(path, value.part(start, start + len(code["code"].rstrip("./-"))))

    def _is_qualifier(self, text: str) -> bool:
        """Tell «прибора» in «заводской номер прибора 123» from the next label after a blank."""
        label = self._lexicon.label(text)
        return (
            "  " not in text and len(self._lexicon.foreign(label)) + 1 >= len(label.subject) and text[:1].islower()
        ) or text.strip(" :№") in ("СИ", "No", "No.")

    def _read_serial(self) -> None:
        others = self._vocabulary.phrases_for("not_the_instrument")
        for found in self._introduced(self._whole_titles("instrument.serial")):
            labels = [found.label, *(self._lexicon.label(line.text) for line in found.entry.above)]
            before = found.entry.line.text[: found.value.offset - found.entry.line.offset]
            owner = self._lexicon.label(re.split(r"[0-9]{3}[,;.] ", before)[-1][-80:] if found.is_inline else "")
            qualifier = self._lexicon.label(re.split("[0-9]", found.value.text)[0] if found.is_inline else "")
            is_of_part = any(label.names(others) or label.kinds for label in (*labels, qualifier))
            names_instrument = owner.names(self._vocabulary.phrases_for("instrument")) and not owner.names(
                self._vocabulary.phrases_for("standards")
            )
            if not is_of_part and (names_instrument or not (owner.names(others) or owner.kinds)):
                self._record_code("instrument.serial", found.value)
        for found in self._introduced(self._vocabulary.phrases_for("instrument")):
            if (
                (code := _AFTER_NAME.search(found.value.text))
                and not found.is_inline
                and found.label.is_just(self._vocabulary.phrases_for("instrument"))
            ):
                self._record("instrument.serial", found.value.part(*code.span("code")))

    def _read_owner(self) -> None:
        phrases = self._vocabulary.phrases_of(self._field("instrument.owner"))
        tax_number = self._vocabulary.phrases_of(self._field("instrument.owner_tax_number"))
        for found in self._introduced(phrases):
            value = found.value.part(0, sentences(found.value.text)[0][1])
            start = re.search(r"[А-ЯA-Z«\"]", value.text)
            is_label = self._lexicon.label(value.text).is_just([*phrases, *self._vocabulary.phrases_for("instrument")])
            if start and not is_label and not found.label.names(tax_number) and not value.text.endswith(":"):
                end = _NAME_END.search(value.text, start.start())
                self._record("instrument.owner", value.part(start.start(), end.start() if end else None))

    def _read_date(self) -> None:
        """The date of the verification comes before that of the title, and that before a date alone on its line."""
        candidates = [(rank, entry, dated) for entry, dated in self._dates() if (rank := self._date_rank(entry, dated))]
        best = max((rank for rank, _, _ in candidates), default=0)
        found = [
            (entry.line.part(dated.start, dated.end), dated.day) for rank, entry, dated in candidates if rank == best
        ]
        days = {day for _, day in found}
        if len(days) > 1 and (max(days) - min(days)).days > _LONGEST_VERIFICATION:
            other = next(line for line, day in found if day != found[0][1])
            self._draft.doubt(found[0][0], doubts.differ(found[0][0], other, self._field("date").title))
        elif found:
            line, day = max(found, key=lambda pair: pair[1])
            self._record("date", line, day.isoformat())

    def _dates(self) -> Iterator[tuple[Entry, Dated]]:
        for entry in self._entries:
            for dated in dates_in(entry.line.text):
                if not self._draft.is_taken(entry.line.part(dated.start, dated.end)):
                    yield entry, dated

    def _date_labels(self, entry: Entry, dated: Dated) -> list[str]:
        text = entry.line.text
        sentence = next(start for start, end in sentences(text) if start <= dated.start < end)
        lead = text[max(sentence, dated.start - _DATE_LEAD) : dated.start]
        lead = re.split(r"\s{3,}(?=\S.*\w)|[;]|(?<=[0-9]{4})[,.]? (?=\w{3})", lead)[-1]
        return [lead] if re.search(r"[^\W\d]{3}", lead) else [lead, *(line.text for line in direct_labels(entry))]

    def _date_rank(self, entry: Entry, dated: Dated) -> int:
        texts = self._date_labels(entry, dated)
        labels = [self._lexicon.label(text) for text in texts]
        before = entry.row.text[: entry.row.text.find(entry.line.part(dated.start, dated.end).flat)]
        in_title = entry.row is self._part.title or title_start(entry.row.text) is not None
        if in_title and len(dates_in(before)) == 0 and not labels[0].names(self._vocabulary.phrases_for("other_date")):
            return 3
        if any(
            label.names(self._vocabulary.phrases_for("other_date"))
            for label in labels
            if label.text not in self._title_texts()
        ):
            return 0
        if any(label.names(self._whole_titles("date")) for label in labels):
            return 4
        if any(label.is_just(self._vocabulary.phrases_of(self._field("date"))) for label in labels):
            return 2
        is_cited = re.search(r"[0-9].*\bот\s*$", before) and title_start(self._previous_text(entry)) is None
        is_bare = len(re.findall(r"[^\W\d]{3,}", texts[0])) <= 4 and not entry.above
        return int(is_bare and not is_cited)

    def _title_texts(self) -> list[str]:
        return [box.line.text for box in self._part.title.boxes] if self._part.title else []

    def _previous_text(self, entry: Entry) -> str:
        return entry.follows.text if entry.follows else ""

    def _read_validity(self) -> None:
        phrases = self._vocabulary.phrases_for("valid_until")
        for entry, dated in self._dates():
            labels = [self._lexicon.label(text) for text in self._date_labels(entry, dated)]
            own = {stem for phrase in phrases for stem in phrase.stems}
            if any(label.names(phrases) and own.issuperset(stems_of(label.subject)) for label in labels):
                self._record("valid_until", entry.line.part(dated.start, dated.end), dated.day.isoformat())

    def _read_kind(self) -> None:
        field = self._field("verification")
        assert field.choice
        labelled = [found.value for found in self._introduced(self._vocabulary.phrases_of(field))]
        beside_the_word = [
            entry.line
            for entry in self._entries
            if re.search("повер|verif", entry.line.text, re.I) and not self._draft.is_taken(entry.line)
        ]
        alone = [entry.line for entry in self._entries if len(entry.line.text) < _DATE_LEAD and not entry.is_heading]
        for lines in (labelled, beside_the_word, alone):
            for line in lines:
                chosen = line.chosen(self._lexicon.mentions(line.text, field.choice))
                if len({one.option for one in chosen}) == 1 and not re.search(
                    "предыдущ|последн|следующ|эталон", line.text[: chosen[0].end + 10], re.I
                ):
                    self._record("verification", line.part(chosen[0].start, chosen[0].end), chosen[0].option)
                    return


_LONGEST_VERIFICATION = 7  # days: one with a series after 48 hours has two dates, and ends on the later
