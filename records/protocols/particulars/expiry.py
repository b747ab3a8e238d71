"""Tells a standard's expiry date from the other dates near it."""

import re

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.text.figures import Dated
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.vocabulary.labels import Lexicon

SINCE = re.compile(r"\b(?:от|с|of|from)[\s:]*$", re.IGNORECASE)
DEVICE_CODE = re.compile(r"[0-9]{3}|\w-[0-9]")  # a type's or a serial number
_UNTIL = re.compile(r"\b(?:до|по|until|till|through)[\s:(]*$", re.IGNORECASE)
_PERIOD = re.compile(r"\bс\s+[0-9.]+(?:\s*г\.?)?\s+по\s*$", re.IGNORECASE)
_CERTIFICATE_OR_DATE = re.compile(r"(?i)свид\w*\.?(?: о поверке)?\s*№\s*\S+|(?:[0-9]{2}\.){2}[0-9]{2,4}|20[0-9]{2}\S*")
_REACH = 40  # characters before a date in which «срок годности» is looked for


class Expiry:
    def __init__(self, lexicon: Lexicon) -> None:
        self._label = lexicon.label
        vocabulary = lexicon.vocabulary
        self.phrases = vocabulary.literal(vocabulary.standards.members["valid_until"])
        self._concluding = vocabulary.phrases_for("verdict", "next_verification")
        self._date = vocabulary.phrases_for("date")

    def is_named(self, entry: Entry, line: Line, dated: Dated) -> bool:
        """Tell a date that the words before it, or its cell's labels, call the last of a term."""
        before = line.text[max(0, dated.start - _REACH) : dated.start]
        if SINCE.search(before):
            return False
        labels = [before, *(one.text for one in (*entry.above, *entry.beside[:1], *entry.beside[-1:]))]
        return bool(_UNTIL.search(before)) or any(self._label(text).names(self.phrases) for text in labels)

    def ends_the_work(self, entry: Entry, dated: Dated) -> bool:
        """Tell «поверка проведена с 12.03.2026 по 14.03.2026» and «дата окончания поверки»."""
        before = entry.row.text.partition(entry.line.part(dated.start, dated.end).flat)[0]
        label = self._label(before[-_REACH:])
        if length := label.names(self.phrases):
            return label.names(self._date) > length
        return bool(_PERIOD.search(before[-_REACH:]))

    def is_the_verifications(self, entry: Entry, dated: Dated) -> bool:
        """A standard has a name with a code in it. «Поверка действительна до …» and «годен до …» have none."""
        text = entry.line.text[: dated.start] if entry.stands_alone else entry.row.text
        is_concluding = self._label(text).names(self._concluding)
        return bool(is_concluding) or not DEVICE_CODE.search(_CERTIFICATE_OR_DATE.sub("", text))
