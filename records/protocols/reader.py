"""Turns a laboratory's document into records: finds its protocols, the method of each, and reads them."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from threading import Lock
from typing import NamedTuple

from poverka.common.data import Data, Location, Place, Problem
from poverka.common.document import Cell, Document, Excerpt, Paragraph, Reading, Table
from poverka.common.text import Text, shorten
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import Card, Catalog
from poverka.engine.model.verdicts import Finding
from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.method_texts import annexes, is_a_methods_text
from poverka.records.protocols.layout.parts import Part, parts_of
from poverka.records.protocols.layout.sizes import refuse_long_text, refuse_oversized
from poverka.records.protocols.particulars import designation
from poverka.records.protocols.particulars.designation import Citation
from poverka.records.protocols.particulars.printed_method import printed_designation
from poverka.records.protocols.protocol import MethodReader
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.vocabulary.words_file import WordList
from poverka.records.text.carried import not_covered, random_readings

_METHOD = Text("Method", "Методика поверки")
_NO_CONCLUSION = Text(
    "no conclusion was read: none is printed, or neither of «fit» and «unfit» is chosen",
    "заключение не прочитано: его нет, или из вариантов «годен» и «не годен» не выбран ни один",
)
_BLANK = Text("this is a blank form: nothing is filled in", "это пустой бланк: в нём ничего не заполнено")
_FILLED_IN = ("number", "date", "instrument.serial", "conditions")


class Protocol(NamedTuple):
    """One protocol as it was read."""

    data: dict[str, Data]
    problems: list[Problem]
    findings: list[Finding]
    reading: Reading
    is_covered: bool  # a rule file knows its method
    is_blank: bool  # a form with nothing filled in


class ProtocolReader:
    """Threads may share it."""

    def __init__(self, catalog: Catalog, taught: WordList, method: str | None = None) -> None:
        """`method` is that of every protocol, whatever it prints."""
        self._catalog = catalog
        self._taught = taught
        self._forced = method
        self._readers: dict[Method, MethodReader] = {}
        self._lock = Lock()

    def read(self, document: Document, *, is_named: bool = True) -> list[Protocol]:
        """Give no protocol for a document that is none. One that is named along with its method is taken for one."""
        is_vouched_for = is_named and bool(self._forced)
        parts = parts_of(document)
        in_method = not is_vouched_for and is_a_methods_text(parts)
        if in_method:
            parts = annexes(parts) if is_named else []
        refuse_long_text([row for part in parts if part.title for row in part.rows], document.file)
        found = (self._read_part(part, document.file, is_vouched_for) for part in parts)
        needs_particulars = in_method or not (is_named or any(part.title for part in parts))
        protocols = [one for one in found if one and (not needs_particulars or _is_filled_in(one.data))]
        _name_apart([protocol.reading for protocol in protocols])
        return protocols

    def _reader(self, method: Method) -> MethodReader:
        with self._lock:
            if method not in self._readers:
                self._readers[method] = MethodReader(method, self._taught)
            return self._readers[method]

    def _read_part(self, part: Part, file: str, is_vouched_for: bool) -> Protocol | None:
        rows = [*part.rows, *part.certificate]
        cited = designation.by_designation(self._catalog.cards, rows)
        named = [] if len(cited) == 1 else designation.by_name([one.card for one in cited] or self._catalog.cards, rows)
        if not (part.title or self._forced or cited or named):
            return None
        refuse_oversized(rows, file)
        printed = None if len(cited) == 1 else self._printed_designation(part)
        found = _only(cited) or _only([one for one in named if designation.own_names(one.card) or not printed])
        reference = self._forced or (found and found.card.id)
        if not part.title and not reference:
            return None
        reader = self._reader(self._catalog.method(reference) if reference else self._catalog.base())
        draft = reader.read(part, reader.entries(part.rows))
        is_blank = not any(draft.get(draft.top, path) for path in _FILLED_IN) and not _has_results(draft)
        if not part.title and not is_vouched_for and not _shows_a_verification(draft):
            return None
        if not is_vouched_for and _is_a_mention(part, draft):
            return None
        if is_blank:
            draft.forget("stated")
            draft.problems.append(Problem(Location(file), "", _BLANK))
        elif reference and not draft.get(draft.top, "stated.verdict"):
            draft.problems.append(Problem(Location(file), "", _NO_CONCLUSION))
        self._put_method(draft, reference, found, printed, file)
        reading = Reading(part.pages, part.name, draft.read, draft.unread)
        _add_omissions(draft, part, reading)
        return Protocol(draft.data, draft.problems, list(_random_readings(part)), reading, bool(reference), is_blank)

    def _printed_designation(self, part: Part) -> Line | None:
        reader = self._reader(self._catalog.base())
        return printed_designation(reader.entries([*part.rows, *part.certificate]), reader.lexicon)

    def _put_method(
        self, draft: Draft, reference: str | None, found: Citation | None, printed: Line | None, file: str
    ) -> None:
        if self._forced:
            draft.put(draft.top, "method", self._forced)
        elif found:
            draft.record("method", _METHOD, found.line, found.card.id)
            if printed and not designation.is_a_slip_for(printed.text, found.card):
                draft.doubt(printed, _cites_another(printed.flat, found.card))
        else:
            if printed:
                draft.record("method", _METHOD, printed)
            draft.problems.append(not_covered(draft.data, file))


def _name_apart(readings: Sequence[Reading]) -> None:
    """Give a page's name its Russian, and number the protocols that begin on one page or sheet."""
    met: Counter[str] = Counter()
    for reading in readings:
        if not (name := reading.part):
            continue
        met[name] += 1
        name += f" #{met[name]}" * (met[name] > 1)
        is_sheet = any(page.sheet for page in reading.pages)
        reading.part = name if is_sheet else Place(Text(name, name.replace("page", "стр.")))


def _only(citations: Sequence[Citation]) -> Citation | None:
    """A user's own method comes before a shipped one."""
    own = [one for one in citations if one.card.is_own] or citations
    return own[0] if len(own) == 1 else None


def _is_filled_in(data: dict[str, Data]) -> bool:
    """Tell a real verification from a method's blank form or a manual, whose limits may be read as figures."""
    instrument = data.get("instrument")
    return "date" in data or (isinstance(instrument, dict) and "serial" in instrument)


def _shows_a_verification(draft: Draft) -> bool:
    """Tell a protocol with no title from a letter or a manual that names a method, and has the word «fit» in it."""
    has_facts = _has_results(draft) or any(draft.get(draft.top, path) for path in ("instrument.serial", "conditions"))
    return has_facts and bool(draft.get(draft.top, "stated.verdict"))


def _is_a_mention(part: Part, draft: Draft) -> bool:
    """Tell a certificate's line «Протокол поверки № …» from a title: no conditions and no figures follow it."""
    in_certificate = part.title and any(row.page is part.title.row.page for row in part.certificate)
    return bool(in_certificate) and not (draft.unread or _has_results(draft) or draft.get(draft.top, "conditions"))


def _has_results(draft: Draft) -> bool:
    data = draft.data
    items = [item for value in data.values() if isinstance(value, list) for item in value if isinstance(item, dict)]
    claims = [
        claim for item in (data, *items) if isinstance(stated := item.get("stated"), dict) for claim in stated.values()
    ]
    return any(isinstance(claim, dict) and "value" in claim for claim in claims)


def _add_omissions(draft: Draft, part: Part, reading: Reading) -> None:
    for omission in (one for page in part.pages for one in page.omissions):
        if omission.hides_figures:
            draft.problems.append(Problem(omission.where, "", omission.reason))
        else:
            reading.unread.append(Excerpt(Paragraph([], omission.where), 0, 0, omission.reason))


def _cells_of(part: Part) -> Iterator[Cell]:
    """Give the cells within a protocol's rows, with those that print nothing for want of a saved value."""
    spans: dict[Table, list[int]] = defaultdict(list)
    for row in part.rows:
        if row.table:
            spans[row.table] += [one.row for box in row.boxes if isinstance(one := box.line.paragraph, Cell)]
    for table, numbers in spans.items():
        first, last = min(numbers, default=0), max(numbers, default=-1)
        start, end = (bisect_left(table.cells, edge, key=lambda cell: cell.row) for edge in (first, last + 1))
        yield from table.cells[start:end] if part.name else table.cells


def _random_readings(part: Part) -> Iterator[Finding]:
    if cells := [cell for cell in _cells_of(part) if cell.random]:
        count, first = len(cells), cells[0].where
        message = Text(
            f"Figures come from the random function RAND(), and not from a measurement (cells: {count})",
            f"Значения получены функцией случайных чисел СЛЧИС(), а не измерением (ячеек: {count})",
        )
        yield random_readings(message, first)


def _cites_another(printed: str, card: Card) -> Text:
    name = shorten(printed)
    return Text(
        f"the protocol cites {name}, which has no rule file; it was checked by {card.designations[0]}, "
        f"the method for its instrument. If that is right, add --method {card.id}",
        f"в протоколе указана методика {name}, для которой нет файла правил; он проверен по методике этого прибора, "
        f"{card.designations[0]}. Если это верно, добавьте --method {card.id}",
    )
