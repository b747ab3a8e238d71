"""A program's name, version or checksum where a protocol prints it, and what the labels around it say."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import direct_labels, spans_of
from poverka.records.protocols.software.programs import Program, Role
from poverka.records.protocols.text.answers import answers_in
from poverka.records.protocols.text.lines import Line, Spanned
from poverka.records.protocols.text.words import Phrase
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

GAP = re.compile(r"[\s.,;:–—=()/»\"”-]*")  # between a label and its value
_WORD = re.compile(r"[а-яА-Я]{2}|[g-w]{2}")  # in a label, and in no code
_OR_LATER = re.compile(r"\s*(?:и|или|or|and)\s+(?:выше|новее|более|higher|later|above)", re.IGNORECASE)
_CLAUSE_START = re.compile(
    r"""[;,] | \((?![^()]*\))                          # a bracket that is still open
    | \.\s+(?=[А-Я][а-я]) | (?:(?<!\n)\n\s*+|\s{3})(?=[А-Я])   # the next sentence, line or blank""",
    re.VERBOSE,
)


@dataclass(eq=False)
class Identifier:
    role: Role
    entry: Entry
    start: int
    end: int
    text: str  # as the record is to have it
    rest: list[Line] = field(default_factory=list)  # where it runs on into other cells or paragraphs

    @property
    def line(self) -> Line:
        return self.entry.line.part(self.start, self.end)

    @property
    def before(self) -> str:
        return self.entry.line.text[: self.start]

    def overlaps(self, other: Spanned) -> bool:
        return self.start < other.end and other.start < self.end


class Surroundings:
    """Reads the labels of identifiers."""

    def __init__(self, lexicon: Lexicon, programs: Sequence[Program]) -> None:
        self.lexicon = lexicon
        vocabulary = lexicon.vocabulary
        self.phrases_for = vocabulary.phrases_for
        holders = (group for one in programs for group in (one.group, one.group.parent) if group and group.parent)
        self.of_program = [phrase for group in holders for phrase in vocabulary.phrases_of(group)]
        self.of_version, self.of_checksum = (
            [phrase for one in programs if role in one.fields for phrase in vocabulary.phrases_of(one.fields[role])]
            for role in ("version", "checksum")
        )
        self.of_checksum += vocabulary.phrases_for("checksum")

    def spans(self, phrases: list[Phrase], text: str) -> list[tuple[int, int]]:
        return spans_of(phrases, self.lexicon.words(text), self.lexicon)

    def labels(self, entry: Entry) -> list[Label]:
        """Give a cell's labels. The words to its left are one, even where the row was taken for a header."""
        left = [box.line for box in entry.row.boxes if box.left < entry.box.left and _WORD.search(box.line.text)]
        lines = dict.fromkeys([*direct_labels(entry), *entry.beside, *left[-1:]])
        return [self.lexicon.label(line.text) for line in lines]

    def last_clause(self, text: str) -> Label:
        return self.lexicon.label(_CLAUSE_START.split(text)[-1])

    def is_of_another(self, found: Identifier) -> bool:
        """Tell the version of the firmware, of the form, or of the system that printed it."""
        labels = [self.lexicon.label(re.split(r";|\n(?=[А-Я])", found.before)[-1]), *self.labels(found.entry)]
        return any(label.names(self.phrases_for("other_software")) for label in labels)

    def is_demanded(self, found: Identifier, previous: Identifier | None) -> bool:
        """Tell what the method asks for from what was found: «не ниже 3.1», or a cell under «Норма»."""
        entry = found.entry
        lead = self.last_clause(found.before[previous.end if previous and previous.entry is entry else 0 :])
        if _OR_LATER.match(entry.line.text, found.end) or lead.text.rstrip().endswith(("≥", ">=")):
            return True
        if lead.roles[-1:] == ("actual",):
            return False
        of_row = [box.line for box in entry.row.boxes[:1] if box is not entry.box]
        labels = [lead, *(self.lexicon.label(line.text) for line in (*entry.above, *of_row))]
        return any(map(self._demands, labels))

    def _demands(self, label: Label) -> bool:
        """«По описанию типа» heads a demand. «Соответствует описанию типа» heads what was found."""
        is_demand = label.roles[:1] == ("permitted",) or label.names(self.phrases_for("declared"))
        is_compared = answers_in(label.text, label.words) or label.names(self.phrases_for("comparison"))
        return bool(is_demand) and not is_compared and "actual" not in label.roles
