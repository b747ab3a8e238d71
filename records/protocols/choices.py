"""Reads the items of the method's main list, such as detectors, and the fields that hold an option."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from poverka.engine.model.types import Choice
from poverka.records.protocols import doubts
from poverka.records.protocols.cells import Holds
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.facts import Fact, Labelled, outer_levels
from poverka.records.protocols.items import Kinds
from poverka.records.protocols.labelled import introduced_by, is_permitted
from poverka.records.protocols.labels import Lexicon, Mention
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.matching import Match, Outcome, best_of
from poverka.records.protocols.naming import Labels
from poverka.records.protocols.sentences import clauses
from poverka.records.protocols.targets import Target


def read_items(draft: Draft, lexicon: Lexicon, entries: Sequence[Entry], outcomes: Mapping[Fact, Outcome]) -> None:
    """Add the items that have figures, and those that the protocol lists before its results, in the order printed."""
    kind = lexicon.vocabulary.kind
    if not kind:
        return
    own = [
        fact
        for fact, outcome in outcomes.items()
        if outcome.match and outcome.match.target.scope is kind.scope and not fact.is_limit
    ]
    with_figures = {fact.kinds[0] for fact in own if len(fact.kinds) == 1}
    first_result = entries.index(own[0].entry) if own else len(entries)
    for index, entry in enumerate(entries):
        is_listed = (
            index < first_result and not entry.is_heading and not entry.above[1:] and not draft.is_taken(entry.line)
        )
        for mention in entry.line.chosen(lexicon.label(entry.line.text).kinds):
            item = Item(kind.scope, mention.option)
            if (is_listed or mention.option in with_figures) and not draft.get(item, kind.path):
                draft.record(kind.path, kind.title, entry.line.part(mention.start, mention.end), mention.option, item)
    for option in sorted(with_figures):  # named by a sheet's tab alone
        if not draft.get(Item(kind.scope, option), kind.path):
            draft.put(Item(kind.scope, option), kind.path, option)
    if not draft.items_of(kind.scope) and kind.open:
        _read_unknown_kind(draft, lexicon, entries)


def _read_unknown_kind(draft: Draft, lexicon: Lexicon, entries: Sequence[Entry]) -> None:
    """A detector that the method does not know is taken as it is printed, where a label gives it alone."""
    kind = lexicon.vocabulary.kind
    assert kind
    phrases = [*lexicon.vocabulary.phrases_of(kind.scope), *lexicon.vocabulary.phrases_for(kind.path)]
    for found in introduced_by(phrases, entries, lexicon):
        has_colon = found.entry.line.text[: found.value.offset - found.entry.line.offset].rstrip().endswith(":")
        is_plain = not found.label.subject and not found.label.stems & {lexicon.vocabulary.wording.stems("номер")[0]}
        if is_plain and (has_colon or (not found.is_inline and found.entry.beside)) and found.entry.holds is Holds.TEXT:
            draft.record(kind.path, kind.title, found.value, item=Item(kind.scope))
            return


class Choices:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        kind = lexicon.vocabulary.kind
        self._targets: dict[Choice, list[Target]] = defaultdict(list)
        for target in lexicon.vocabulary.targets:
            field = target.input
            is_common = target.scope is lexicon.vocabulary.standards or (field and field.path == "verification")
            if field and field.choice and field is not kind and not is_common:
                self._targets[field.choice].append(target)

    def read(self, draft: Draft, entries: Sequence[Entry], kinds: dict[Entry, Kinds]) -> None:
        found: dict[tuple[Item, Target], list[tuple[str, Line]]] = defaultdict(list)
        for entry in entries:
            if entry.holds is not Holds.TEXT or is_permitted(entry, self._lexicon):
                continue
            for target, mention in self._in(entry):
                line = entry.line.part(mention.start, mention.end)
                items = _items(draft, target, _kinds_before(entry, mention, self._lexicon) or kinds[entry])
                for item in items if not draft.is_taken(line) else ():
                    found[item, target].append((mention.option, line))
        for (item, target), options in found.items():
            assert target.input
            rival = next((line for option, line in options if option != options[0][0]), None)
            if rival and target.is_required:
                draft.doubt(options[0][1], doubts.differ(options[0][1], rival, target.title))
            elif not rival:
                draft.record(target.input.path, target.title, options[0][1], options[0][0], item)

    def _in(self, entry: Entry) -> Iterator[tuple[Target, Mention]]:
        for choice, targets in self._targets.items():
            mentions = entry.line.chosen(self._lexicon.mentions(entry.line.text, choice))
            for mention in mentions:
                target = self._named(entry, mention, targets)
                if target and (target.is_required or self._is_all_of_it(entry, mention, mentions)):
                    yield target, mention
                elif len(targets) == 1 and targets[0].is_required:
                    yield targets[0], mention  # «детектор UVV-105 (фенол)» can mean nothing else

    def _named(self, entry: Entry, mention: Mention, targets: list[Target]) -> Target | None:
        lead = [[self._lexicon.label(clause)] for clause in clauses(entry.line.text[: mention.start])[-1:]]
        labels = Labels(
            Labelled(entry, entry.line, [*lead, *outer_levels(entry, self._lexicon)], (), None), self._lexicon
        )
        namings = ((target, labels.naming(target)) for target in targets)
        best = best_of(
            Match(target, naming, labels.of_holders(target)) for target, naming in namings if naming and naming.is_near
        )
        return best[0].target if len(best) == 1 and (len(targets) == 1 or best[0].group_is_named) else None

    def _is_all_of_it(self, entry: Entry, mention: Mention, mentions: list[Mention]) -> bool:
        """«Ацетонитрил–вода 85:15» is not water."""
        around = (
            entry.line.text[max(0, mention.start - 1) : mention.start] + entry.line.text[mention.end :].lstrip()[:1]
        )
        return len(mentions) == 1 and not set(around) & set("/–-+:0123456789(")


def _kinds_before(entry: Entry, mention: Mention, lexicon: Lexicon) -> Kinds:
    """In «UVV-105 (фенол), DFL-203 (антрацен)» each substance is of the detector before it."""
    named = lexicon.label(entry.line.text).kinds
    if len(Counter(one.option for one in named)) < 2:
        return ()
    before = [one.option for one in named if one.start < mention.start]
    is_first = lexicon.label(entry.line.text[: named[0].start]).subject and not before
    return tuple(before[-1:] if not is_first else [named[0].option])


def _items(draft: Draft, target: Target, kinds: Kinds) -> list[Item]:
    if not target.scope.parent:
        return [draft.top]
    listed = draft.items_of(target.scope)
    items = [item for item in listed if item.key in kinds] or listed
    return items if len(items) == 1 else []
