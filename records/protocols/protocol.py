"""Reads one protocol with one method's vocabulary. This is the whole way from its rows to a record's plain data."""

from collections.abc import Sequence

from poverka.engine.compile.method import Method
from poverka.records.protocols.choices import Choices
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.facts.gathering import facts_of
from poverka.records.protocols.fields.leftovers import Leftovers
from poverka.records.protocols.fields.matching import Matcher
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.printed_limits import PrintedLimits
from poverka.records.protocols.fields.readings import read_series
from poverka.records.protocols.fields.singles import Singles
from poverka.records.protocols.fields.witnesses import prefer_the_group_at_hand
from poverka.records.protocols.item_list import read_items
from poverka.records.protocols.layout.cells import Cells
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.flow import Layout
from poverka.records.protocols.layout.headers import Headers
from poverka.records.protocols.layout.items import kinds_by_entry
from poverka.records.protocols.layout.parts import Part
from poverka.records.protocols.layout.rows import Row
from poverka.records.protocols.outcomes.reader import Outcomes
from poverka.records.protocols.particulars.reader import Particulars
from poverka.records.protocols.particulars.standards import Standards
from poverka.records.protocols.points.headings import PointHeadings
from poverka.records.protocols.points.reader import Points
from poverka.records.protocols.software.reader import Software
from poverka.records.protocols.vocabulary.labels import Lexicon
from poverka.records.protocols.vocabulary.names import Vocabulary
from poverka.records.protocols.vocabulary.words_file import WordList


class MethodReader:
    """It is built once for a method, and keeps nothing of any protocol but its labels' meanings."""

    def __init__(self, method: Method, taught: WordList) -> None:
        self.method = method
        self.lexicon = Lexicon(Vocabulary(method, taught))
        self._cells = Cells(self.lexicon)
        self._headers = Headers(self._cells)
        self._standards = Standards(self.lexicon)
        self._software = Software(self.lexicon)
        self._matcher = Matcher(self.lexicon)
        self._point_headings = PointHeadings(self.lexicon)
        self._choices = Choices(self.lexicon)
        self._outcomes = Outcomes(self.lexicon)

    def entries(self, rows: Sequence[Row]) -> list[Entry]:
        return Layout(self._cells, self._headers).entries(rows)

    def read(self, part: Part, entries: Sequence[Entry]) -> Draft:
        draft = Draft(Item(self.method.inputs))
        # Texts go first, so that the digits of a standard's name or of a version are not taken for figures.
        standards = self._standards.set_apart(draft, entries)
        Particulars(draft, self.lexicon, part, entries).read()
        self._standards.record(draft, standards)
        self._software.read(draft, entries)

        kinds = kinds_by_entry(entries, self.lexicon)
        facts = [fact for fact in facts_of(entries, kinds, self.lexicon) if self._is_free(draft, fact)]
        placing = Placing(draft, self.lexicon, self._matcher, facts)
        points = Points(placing, self._point_headings)
        points.read()
        read_items(draft, self.lexicon, entries, placing.outcomes)
        prefer_the_group_at_hand(placing)
        read_series(placing)
        singles = Singles(placing)
        limits = PrintedLimits(placing, singles.by_fact)
        singles.record()
        limits.record()
        self._choices.read(draft, entries, kinds)
        self._outcomes.read(draft, entries, kinds)
        Leftovers(placing).report()
        points.doubt_unread()

        if part.certificate:
            self._add_from_certificate(draft, part)
        return draft

    def _is_free(self, draft: Draft, fact: Fact) -> bool:
        ignored = self.lexicon.vocabulary.ignored
        is_ignored = bool(ignored) and any(label.names(ignored) for label in fact.near)
        is_of_the_form = (fact.entry.row.in_margin or fact.entry.row.above_title) and not fact.units
        return not is_ignored and not is_of_the_form and not draft.is_taken(fact.line)

    def _add_from_certificate(self, draft: Draft, part: Part) -> None:
        """Its number and dates are its own. The instrument and the conclusion are the protocol's too."""
        entries = self.entries(part.certificate)
        self._standards.set_apart(draft, entries)
        Particulars(draft, self.lexicon, part, entries).read_instrument()
        if not draft.get(draft.top, "stated.verdict"):
            self._outcomes.conclusion(draft, entries)
