"""What the steps that read figures share: each fact's outcome, whose value it is, and which facts are read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from poverka.common.text import Text
from poverka.records.protocols import doubts
from poverka.records.protocols.draft import Draft, Item
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Matcher
from poverka.records.protocols.fields.values import Slot, Value, place_in_list, rival_in
from poverka.records.protocols.vocabulary.labels import Lexicon


class Placing:
    def __init__(self, draft: Draft, lexicon: Lexicon, matcher: Matcher, facts: Sequence[Fact]) -> None:
        self.draft = draft
        self.lexicon = lexicon
        self.facts = facts
        self.outcomes = {fact: matcher.outcome(fact) for fact in facts}
        self.done: set[Fact] = set()
        self.reserved: set[Fact] = set()  # of a table of points, where nothing but a heading places a figure

    def slots(self, value: Value) -> list[Slot]:
        return [Slot(item, value.target) for item in self._items(value)]

    def _items(self, value: Value) -> list[Item]:
        fact, target, kind = value.fact, value.target, self.lexicon.vocabulary.kind
        if not target.scope.parent:
            return [self.draft.top]
        if not kind or target.scope is not kind.scope:
            return [Item(target.scope, place_in_list(fact))]
        items = self.draft.items_of(target.scope, fact.kinds) or [Item(target.scope)]
        if fact.is_limit and fact.kinds and items[0].key and items[0].key not in fact.kinds:
            self.done.add(fact)  # a form's limit for an item that this instrument lacks
            return []
        if len(items) > 1 and not _may_be_shared(value):
            self.draft.doubt(fact.line, doubts.of_no_item(fact.line, target.title, target.scope.title))
            return []
        return items

    def one_of(self, values: Sequence[Value], title: Text) -> Value | None:
        """Take the most exact of figures that agree. Of two that do not, neither is taken."""
        if rival := rival_in(values):
            self.draft.doubt(values[0].fact.line, doubts.differ(values[0].fact.line, rival.fact.line, title))
            return None
        self.mark((value.fact for value in values), title)
        return min(values, key=Value.width) if len(values) > 1 else values[0]

    def mark(self, facts: Iterable[Fact], title: Text) -> None:
        for fact in facts:
            if fact not in self.done:
                self.draft.mark(fact.line, title)
                self.done.add(fact)


def _may_be_shared(value: Value) -> bool:
    """A limit or a setting that is printed once serves all the items. A result or a reading is one item's."""
    field = value.target.input
    is_setting = bool(field and (field.nominal or not value.target.is_required))
    return value.fact.is_limit or (is_setting and not value.target.is_result)
