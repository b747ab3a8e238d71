"""Reads the series of readings, and the statistics that are printed beside them."""

from collections import defaultdict
from itertools import takewhile

from poverka.common.text import Text, join
from poverka.records.protocols import doubts
from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.fields.matching import Match, Outcome
from poverka.records.protocols.fields.placing import Placing
from poverka.records.protocols.fields.series import Run, first_gap, repeats, runs_of, statistic_of
from poverka.records.protocols.fields.values import Slot, Value
from poverka.records.protocols.vocabulary.targets import Target

_STATISTICS = {
    "mean": Text("mean", "среднее"),
    "sum": Text("sum", "сумма"),
    "sd": Text("standard deviation", "СКО"),
    "rsd": Text("RSD", "ОСКО"),
}


def read_series(placing: Placing) -> None:
    readings: dict[Slot, dict[Fact, Value]] = defaultdict(dict)
    in_block: dict[int, list[Fact]] = defaultdict(list)
    for fact, outcome in placing.outcomes.items():
        in_block[fact.entry.block].append(fact)
        if outcome.match and outcome.match.target.is_series and not fact.is_limit:
            value = Value.of(fact, outcome.match)
            for slot in placing.slots(value):
                readings[slot][fact] = value
    _part_second_series(placing, readings)
    runs = {slot: _read_one(placing, slot, values, in_block) for slot, values in readings.items()}
    for slot, run in runs.items():
        for block in dict.fromkeys(fact.entry.block for fact in run):
            read_statistics(placing, slot, run, in_block[block])


def _part_second_series(placing: Placing, readings: dict[Slot, dict[Fact, Value]]) -> None:
    """Where a method has two series of one quantity and a protocol prints two, they stand in the method's order."""
    for slot, values in list(readings.items()):
        twins = [Slot(slot.item, one) for one in placing.lexicon.vocabulary.targets if _are_twins(one, slot.target)]
        runs = runs_of(list(values))
        if len(twins) != 2 or len(runs) != 2 or all(twin in readings for twin in twins):
            continue
        if not repeats(*sorted(runs, key=len)):
            for twin, run in zip(twins, runs, strict=True):
                readings[twin] = {fact: values[fact] for fact in run}


def _are_twins(one: Target, other: Target) -> bool:
    is_of_series = one.is_series and one.is_required and other.is_required and one.scope is other.scope
    return is_of_series and bool(one.input and other.input and one.input.name == other.input.name)


def _read_one(placing: Placing, slot: Slot, values: dict[Fact, Value], in_block: dict[int, list[Fact]]) -> Run:
    """Give the run that was read, or none if it is not whole, or the protocol has two different ones."""
    draft, title = placing.draft, slot.target.title
    longest, *others = sorted(runs_of(list(values)), key=len, reverse=True)
    first = longest[0]
    if rival := next((run for run in others if not repeats(run, longest)), None):
        draft.doubt(first.line, doubts.differ(first.line, rival[0].line, title))
        return []
    kept = {fact for run in (longest, *others) for fact in run}
    earlier = takewhile(lambda fact: fact is not longest[-1], values)
    passed_over = (number for number, fact in enumerate(earlier, 1) if fact not in kept)
    if gap := first_gap(longest, in_block[first.entry.block]) or next(passed_over, None):
        draft.doubt(first.line, doubts.gap_in_series(gap, title))
        return []  # what is worked out from part of a series would accuse the protocol
    draft.put(slot.item, slot.target.path, [values[fact].written() for fact in longest])
    placing.mark((fact for run in (longest, *others) for fact in run), title)
    return longest


def read_statistics(placing: Placing, slot: Slot, run: Run, nearby: list[Fact]) -> None:
    column = slot.target
    table = column.groups[0] if column.groups else None
    if not table or table.kind != "columns" or not column.input:
        return
    for fact in (fact for fact in nearby if fact not in placing.done):
        statistic = statistic_of(fact, run[-1], placing.lexicon) or statistic_of(fact, run[0], placing.lexicon)
        if not statistic:
            continue
        key = f"{statistic.name}_{column.input.name}"
        check = placing.lexicon.vocabulary.results.get((column.scope, key)) if table is column.scope.table else None
        if check:  # the RSD under the first series is the printed result of the check that bears its name
            placing.outcomes[fact] = Outcome(Match.as_footer(check, statistic.unit))
        elif fact.is_limit:
            placing.outcomes[fact] = Outcome(None)
        else:
            written = fact.line.written(fact.figure.spelt(statistic.unit))
            placing.draft.put(slot.item, f"{table.path}.stated.{key}", written)
            placing.mark([fact], join(": ", [column.title, _STATISTICS[statistic.name]]))
