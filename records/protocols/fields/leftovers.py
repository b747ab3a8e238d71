"""Lists the figures that found no field, and raises a doubt where a check may hang on one of them."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from poverka.common.text import same, shorten
from poverka.engine.model.schema import Group
from poverka.records.protocols import doubts
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.unit_fit import fit_of, is_of
from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.text import terms
from poverka.records.protocols.vocabulary.targets import Target

_LABEL_WIDTH = 90


class Leftovers:
    def __init__(self, placing: Placing) -> None:
        self._placing = placing
        self._draft = placing.draft
        self._vocabulary = placing.lexicon.vocabulary
        self._groups_nearby: dict[Hashable, set[Group]] = defaultdict(set)  # those with a field read there
        for fact in placing.done:
            if match := placing.outcomes[fact].match:
                self._groups_nearby[fact.place].update(match.target.groups)

    def report(self) -> None:
        seen = set()  # one doubt serves a whole series
        for fact in self._placing.facts:
            if fact in self._placing.done or not self._is_a_quantity(fact):
                continue
            self._draft.unread.append(fact.line.excerpt(same(_with_label(fact))))
            series = fact.series_key(self._placing.lexicon) if fact.in_series else fact
            if fact.role != "permitted" and series not in seen and not self._draft.is_doubted(fact.line):
                self._raise_doubt(fact)
            seen.add(series)

    def _is_a_quantity(self, fact: Fact) -> bool:
        """Leave out what is part of a label, and bare whole numbers in running text: house numbers and codes."""
        if self._placing.outcomes[fact].match:
            return True
        if fact.is_in_passing:
            return False
        fills_a_cell = fact.entry.holds is Holds.VALUE and not fact.entry.stands_alone
        return fills_a_cell or bool(fact.units) or not fact.figure.numbers[0].lstrip("+").isdigit()

    def _raise_doubt(self, fact: Fact) -> None:
        outcome = self._placing.outcomes[fact]
        rivals = (target for target in outcome.rivals if target.counts and self._is_absent(target, fact))
        if not fact.is_limit and any(rivals):
            self._draft.doubt(fact.line, doubts.fits_several(fact.line, (target.title for target in outcome.rivals)))
            return
        if kind := self._unread_kind(fact):
            self._draft.doubt(fact.line, doubts.of_unread_item(fact.line, kind))
            return
        named = [*outcome.misfits, *([outcome.match.target] if outcome.match else [])]
        suspects = [target for target in named if (target.is_required or target.is_result) and not fact.is_in_passing]
        for target in (*suspects, *self._by_dimension(fact)):
            if self._is_absent(target, fact):
                self._draft.doubt(fact.line, doubts.may_be(fact.line, [target.title]))
                return

    def _unread_kind(self, fact: Fact) -> str | None:
        """Find the item that a result stands under, if nothing else of it was read."""
        kind = self._vocabulary.kind
        is_result = not fact.is_limit and not fact.is_in_passing and (fact.entry.holds is Holds.VALUE or fact.units)
        if not kind or not is_result or len(fact.kinds) != 1:
            return None
        return None if any(item.key in fact.kinds for item in self._draft.items_of(kind.scope)) else fact.kinds[0]

    def _by_dimension(self, fact: Fact) -> Iterator[Target]:
        """A figure under an unknown label may well be the one that its neighbours lack, if its unit fits."""
        if fact.is_limit or fact.is_in_passing or not fact.subject.isdisjoint(terms.DERIVED):
            return
        for target in self._vocabulary.targets:
            if target.is_required and target.groups and target.scope is not self._vocabulary.standards:
                is_suspect = self._may_be_readings if target.is_series else self._may_be_input
                if is_suspect(fact, target):
                    yield target

    def _may_be_readings(self, fact: Fact, target: Target) -> bool:
        is_listed = fact.in_series and (fact.ordinal is not None or fact.entry.stands_alone)
        is_nameless = self._vocabulary.known.isdisjoint(fact.subject)
        is_of_first_table = target.groups == [target.scope.table]
        return is_listed and is_nameless and is_of_first_table and bool(fit_of(fact, target, is_named_near=True).fit)

    def _may_be_input(self, fact: Fact, target: Target) -> bool:
        if fact.in_series or not fact.units or not is_of(fact.units[0], target.units):
            return False
        group = target.groups[0]
        labels = (label for level in fact.levels for label in level)
        is_named = any(label.names(self._vocabulary.group_phrases[group]) for label in labels)
        is_among = group in self._groups_nearby[fact.place]
        is_among = is_among and not (fact.entry.stands_alone and fact.subject & self._vocabulary.other_things)
        return is_among or (is_named and target.rule is not None)

    def _is_absent(self, target: Target, fact: Fact) -> bool:
        paths = [*([target.path] if target.input else []), *([f"stated.{target.rule.id}.value"] if target.rule else [])]
        items = self._draft.items_of(target.scope, fact.kinds)
        return not items or any(not any(self._draft.get(item, path) for path in paths) for item in items)


def _with_label(fact: Fact) -> str:
    entry = fact.entry
    labels = [
        *(line.flat for line in (*reversed(entry.beside), *reversed(entry.above))),
        " ".join(fact.lead.text.split()),
    ]
    return f"{shorten(' | '.join(filter(None, labels)), _LABEL_WIDTH)}: {fact.line.flat}".lstrip(": ")
