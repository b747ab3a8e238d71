"""Reads which items of the method's main list, such as detectors, a protocol is about."""

import re
from collections.abc import Iterator, Mapping, Sequence

from poverka.engine.model.schema import Field
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Outcome
from poverka.records.protocols.layout.cells import TICK, Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import spans_of
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.lines import UNTICKED, Line
from poverka.records.protocols.vocabulary.labels import Lexicon, Mention

_NOTHING = re.compile(rf"[\s:–—-]*(?:[-–—−]|нет|no|{UNTICKED})[\s.]*", re.IGNORECASE)
_CODE = re.compile("[A-Z]{2}|[А-Я]{2}-")
_CLAUSE_END = re.compile(r"[;,]|\.\s|$")


def read_items(draft: Draft, lexicon: Lexicon, entries: Sequence[Entry], outcomes: Mapping[Fact, Outcome]) -> None:
    """Add the items that have figures, and those that the protocol lists before its results, in the order printed."""
    kind = lexicon.vocabulary.kind
    if not kind or draft.items_of(kind.scope):  # a table of points has given them
        return
    results = [fact for fact, outcome in outcomes.items() if _is_result(fact, outcome, kind)]
    with_figures = {fact.kinds[0] for fact in results if len(fact.kinds) == 1}
    preamble = _before_results(entries, results)
    for entry in entries:
        for mention in entry.line.chosen(lexicon.label(entry.line.text).kinds):
            item = Item(kind.scope, mention.option)
            if draft.get(item, kind.path):
                continue
            if mention.option in with_figures or (entry in preamble and _is_listed(draft, entry, mention, lexicon)):
                draft.record(kind.path, kind.title, entry.line.part(mention.start, mention.end), mention.option, item)
    for option in sorted(with_figures):
        if not draft.get(Item(kind.scope, option), kind.path):  # it is named by a sheet's tab alone
            draft.put(Item(kind.scope, option), kind.path, option)
    if kind.open and not draft.items_of(kind.scope) and (name := next(_unknown_kinds(entries, kind, lexicon), None)):
        if _CODE.search(name.text):
            draft.record(kind.path, kind.title, name, item=Item(kind.scope))
        else:  # with no model's code, it may be a known item in other words
            draft.doubt(name, doubts.may_be(name, [kind.title]))


def _is_result(fact: Fact, outcome: Outcome, kind: Field) -> bool:
    return bool(outcome.match and outcome.match.target.scope is kind.scope and not fact.is_limit)


def _before_results(entries: Sequence[Entry], results: list[Fact]) -> set[Entry]:
    """Give what stands before the first table of results. A form has rows in it for the items that it may lack."""
    if not results:
        return set(entries)
    first = results[0].entry
    earlier = entries[: entries.index(first)]
    return {entry for entry in earlier if entry.block != first.block or not (entry.above and first.above)}


def _is_listed(draft: Draft, entry: Entry, mention: Mention, lexicon: Lexicon) -> bool:
    """Tell an item that was presented from one that the form only offers, or that is said to be absent."""
    if entry.is_heading or entry.above[1:] or draft.is_taken(entry.line.part(mention.start, mention.end)):
        return False
    text = entry.line.text
    clause_end = _CLAUSE_END.search(text, mention.end)
    after = text[mention.end : clause_end.start() if clause_end else None]
    before = re.split(r";|\.\s", text[: mention.start])[-1].partition(":")[0]
    cells = [box.line.text for box in entry.row.boxes if box is not entry.box]
    absences = lexicon.vocabulary.phrases_for("not_presented")
    is_absent = any(spans_of(absences, lexicon.words(one), lexicon) for one in (before, after, *cells))
    return not is_absent and not _NOTHING.fullmatch(after) and not _is_unticked(entry, lexicon)


def _is_unticked(entry: Entry, lexicon: Lexicon) -> bool:
    """Tell an item with a dash or an empty box in the next cell, or with no tick where the others have one."""
    after = [box.line.text for box in entry.row.boxes if box.left > entry.box.left]
    if any(TICK.fullmatch(box.line.text) for box in entry.row.boxes):
        return False
    if after and all(map(_NOTHING.fullmatch, after)):
        return True
    cells = entry.row.table.cells if entry.row.is_ruled and entry.row.table else ()
    ticked = {cell.row for cell in cells if TICK.fullmatch(cell.text.strip())}
    return any(
        cell.row in ticked and cell.column == entry.box.left and lexicon.label(cell.text).kinds for cell in cells
    )


def _unknown_kinds(entries: Sequence[Entry], kind: Field, lexicon: Lexicon) -> Iterator[Line]:
    """Give what follows a bare «Детектор», after its colon or in the next cell."""
    phrases = [*lexicon.vocabulary.phrases_of(kind.scope), *lexicon.vocabulary.phrases_for(kind.path)]
    for entry in entries:
        text, colon, _ = entry.line.text.partition(":")
        label = lexicon.label(text)
        if not label.names(phrases) or label.subject or terms.NUMBER in label.stems or entry.holds is not Holds.TEXT:
            continue
        beside = (box.line for box in entry.row.boxes if box.left > entry.box.left)
        value = next((one for one in (entry.line.part(len(text + colon)), *beside) if one.text), None)
        is_a_heading = entry.is_heading and len(entry.row.boxes) > 2
        if value and not is_a_heading and (lexicon.foreign(lexicon.label(value.text)) or _CODE.search(value.text)):
            yield value
