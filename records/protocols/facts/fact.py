"""A fact is a figure with its labels, its unit, its role and its item."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.text.figures import Figure
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.text.words import stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon, Role

Level = list[Label]  # labels that are equally near


@dataclass(eq=False)
class Labelled:
    """A value with its labels, nearest first."""

    entry: Entry
    line: Line  # the value's own characters
    levels: list[Level]
    kinds: tuple[str, ...]  # the items that it stands under, such as detectors
    opening: Label | None  # the words before the first colon of its sentence

    @cached_property
    def near(self) -> Level:
        """The nearest labels that have a subject."""
        return next((level for level in self.levels if any(label.subject for label in level)), [])

    @cached_property
    def subject(self) -> frozenset[str]:
        return frozenset(stem for label in self.near for stem in stems_of(label.subject))


@dataclass(eq=False)
class Fact(Labelled):
    figure: Figure
    lead: Label  # the words that lead up to it
    trailing: Label  # the words after it, where no figure follows
    sentence: int
    is_in_passing: bool  # it is part of another figure's label, as in «изменение за 8 ч»
    units: list[Spelt] = field(default_factory=list)  # its own, or else those of its labels
    far_units: list[Spelt] = field(default_factory=list)  # of bands and titles, or of the figure beside it
    role: Role | None = None  # as its labels say; its shape may say more
    ordinal: int | None = None
    in_series: bool = False
    is_dealt: bool = False  # its label names several things, one for each figure
    is_listed: bool = False  # one of three or more figures in a row, with only commas between

    @property
    def is_limit(self) -> bool:
        return self.role == "permitted" or (self.role is None and self.figure.shape not in ("plain", "garbled"))

    @property
    def shares_its_cell(self) -> bool:
        return self.is_listed or (";" in self.entry.line.text and not self.is_dealt)

    @property
    def place(self) -> Hashable:
        """Its paragraph, or its table."""
        return self.entry if self.entry.stands_alone else self.entry.block

    def is_beside(self, other: Fact) -> bool:
        """Tell whether the two are in one row of a table, or in one sentence."""
        if self.entry.stands_alone:
            return other.entry is self.entry and other.sentence == self.sentence
        return other.entry.row is self.entry.row

    def series_key(self, lexicon: Lexicon) -> tuple[object, ...]:
        """Give what the readings of one series share: their table, known words, item and unit."""
        is_own_series = self.ordinal is None and (self.entry.stands_alone or self.shares_its_cell)
        place = self.entry if is_own_series else self.entry.block
        return place, self.subject & lexicon.vocabulary.known, self.kinds, self.is_limit, tuple(self.units[:1])


def outer_levels(entry: Entry, lexicon: Lexicon) -> list[Level]:
    """Give the labels that lie outside a paragraph or a cell."""
    singly = [*entry.further, *([entry.follows] if entry.follows else []), *entry.context]
    own = [lexicon.label(line.text) for line in entry.labels]
    return [own, *([lexicon.label(line.text)] for line in dict.fromkeys(singly))]
