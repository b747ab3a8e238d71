"""Reads the fields that hold one of the method's options, such as the control substance."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.engine.model.types import Choice
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.facts.fact import Labelled, outer_levels
from poverka.records.protocols.fields.matching import Match, best_of
from poverka.records.protocols.fields.naming import Labels
from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.items import Kinds
from poverka.records.protocols.layout.labelled import is_permitted
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import clauses
from poverka.records.protocols.vocabulary.labels import Lexicon, Mention
from poverka.records.protocols.vocabulary.targets import Target

_OF_A_MIXTURE = set("/–-+:(0123456789")


class Chosen(NamedTuple):
    """An option that a text gives for a field."""

    target: Target
    mention: Mention
    entry: Entry
    is_unused: bool  # it stands in a form's row that was left blank

    @property
    def line(self) -> Line:
        return self.entry.line.part(self.mention.start, self.mention.end)


class Choices:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        vocabulary = lexicon.vocabulary
        self._targets: dict[Choice, list[Target]] = defaultdict(list)
        for target in vocabulary.targets:
            field = target.input
            if field and field.choice and field is not vocabulary.kind and field.path != "verification":
                self._targets[field.choice] += [target] if target.scope is not vocabulary.standards else []

    def read(self, draft: Draft, entries: Sequence[Entry], kinds: dict[Entry, Kinds]) -> None:
        by_field: dict[tuple[Item, Target], list[Chosen]] = defaultdict(list)
        for chosen in (one for entry in entries for one in self._in(entry) if not draft.is_taken(one.line)):
            if item := _item(draft, chosen.target, self._own_kind(chosen, kinds[chosen.entry])):
                by_field[item, chosen.target].append(chosen)
        for (item, target), found in by_field.items():
            first, *others = [one for one in found if not one.is_unused] or found
            rival = next((one for one in others if one.mention.option != first.mention.option), None)
            if not rival:
                draft.record(target.path, target.title, first.line, first.mention.option, item)
            elif target.is_required:
                draft.doubt(first.line, doubts.differ(first.line, rival.line, target.title))

    def _in(self, entry: Entry) -> Iterator[Chosen]:
        for choice, targets in self._targets.items() if entry.holds is Holds.TEXT else ():
            mentions = entry.line.chosen(self._lexicon.mentions(entry.line.text, choice))
            if not mentions or is_permitted(entry, self._lexicon):
                continue
            is_alone = len(targets) == 1 and targets[0].is_required  # «ПИД (гептан)» can mean nothing else
            for mention in mentions:
                named = self._named(entry, mention, targets)
                if targets and not targets[0].scope.parent and _may_be_a_plain_word(entry.line.text, mention, named):
                    continue
                if named and (named.is_required or _is_unmixed(entry.line.text, mentions)):
                    yield Chosen(named, mention, entry, self._is_unused(entry))
                elif is_alone and not self._is_of_another_field(entry, mention, choice):
                    yield Chosen(targets[0], mention, entry, self._is_unused(entry))

    def _is_of_another_field(self, entry: Entry, mention: Mention, choice: Choice) -> bool:
        """Tell the sodium of «Элюент: карбонат натрия» from a control substance."""
        others = (targets for other, targets in self._targets.items() if other is not choice)
        lead = re.split(r"[;,]|\.\s", entry.line.text[: mention.start])[-1]
        labels = [self._lexicon.label(text) for text in (lead, *(line.text for line in entry.beside[:1]))]
        return any(one.names(target.phrases) for targets in others for target in targets for one in labels)

    def _is_unused(self, entry: Entry) -> bool:
        """A row that has no figure of its own, or only a limit."""
        after = (box.line.text for box in entry.row.boxes if box.left > entry.box.left)
        shapes = [figure.shape for text in after for figure in self._lexicon.figures(text)]
        return bool(entry.above) and "plain" not in shapes

    def _named(self, entry: Entry, mention: Mention, targets: list[Target]) -> Target | None:
        """Find the field that the labels name. Where several take the option, they have to name its group too."""
        lead = self._lexicon.label(clauses(entry.line.text[: mention.start])[-1])
        levels = [[lead], *outer_levels(entry, self._lexicon)]
        labels = Labels(Labelled(entry, entry.line, levels, (), None), self._lexicon)
        namings = ((target, labels.naming(target)) for target in targets)
        near = (Match(one, naming, labels.of_holders(one)) for one, naming in namings if naming and naming.is_near)
        best = best_of(near)
        is_sure = len(best) == 1 and (len(targets) == 1 or best[0].group_is_named)
        return best[0].target if is_sure else None

    def _own_kind(self, chosen: Chosen, around: Kinds) -> Kinds:
        """Pair options with the items in one text: «ПИД (гептан), ЭЗД (линдан)», or the other way round."""
        text, field = chosen.entry.line.text, chosen.target.input
        kinds = self._lexicon.label(text).kinds
        options = self._lexicon.mentions(text, field.choice) if field and field.choice else ()
        in_order = tuple(one.option for one in kinds) or around
        if len(options) == len(in_order) > 1:
            return (in_order[options.index(chosen.mention)],)
        if len({one.option for one in kinds}) < 2:
            return around
        before = [one.option for one in kinds if one.start < chosen.mention.start]
        after = [one.option for one in kinds if one.start > chosen.mention.start]
        return tuple(after[:1] if options[0].start < kinds[0].start else before[-1:])


def _may_be_a_plain_word(text: str, mention: Mention, named: Target | None) -> bool:
    """Outside an item only a code needs no label: «В» is a class, a preposition, and the volts of «220 В»."""
    printed, before, after = text[mention.start : mention.end], text[: mention.start], text[mention.end :]
    if len(printed) > 1:
        return not named and (printed.isalpha() or printed.isdigit())
    return not named or printed.islower() or before.rstrip()[-1:].isdigit() or after.lstrip()[:1].isalnum()


def _is_unmixed(text: str, mentions: list[Mention]) -> bool:
    """«Ацетонитрил–вода 85:15» is not water."""
    first = mentions[0]
    neighbours = text[: first.start][-1:] + text[first.end :].lstrip()[:1]
    return len(mentions) == 1 and _OF_A_MIXTURE.isdisjoint(neighbours)


def _item(draft: Draft, target: Target, kinds: Kinds) -> Item | None:
    """Give the one item that an option is for. A form may name options for items that the protocol lacks."""
    items = draft.items_of(target.scope, kinds)
    if len(items) != 1 or (kinds and items[0].key not in (None, *kinds)):
        return None
    return items[0]
