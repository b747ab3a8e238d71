"""Puts readings in their order, and finds the sums, means and deviations printed beside them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.records.protocols.facts.fact import Fact
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.text.words import stems_of
from poverka.records.protocols.vocabulary.labels import Lexicon

Run = list[Fact]


class Statistic(NamedTuple):
    name: str  # mean, sum, sd or rsd
    unit: Spelt | None


def runs_of(readings: Sequence[Fact]) -> list[Run]:
    """Gather a field's readings into series. One that goes on in another table is one series."""
    chunks: dict[object, Run] = defaultdict(list)
    in_cell = Counter(fact.entry for fact in readings)
    for fact in readings:
        shares_cell = in_cell[fact.entry] > 1 and len(fact.line.text) + 3 < len(fact.entry.line.text)
        is_list = fact.ordinal is None and (fact.entry.stands_alone or shares_cell)
        chunks[fact.entry if is_list else fact.entry.block].append(fact)
    runs: list[Run] = []
    for run in (run for chunk in chunks.values() for run in _in_order(_replicates(chunk))):
        last = runs[-1][-1].ordinal if runs else None
        if (last and run[0].ordinal == last + 1) or (runs and _goes_on(runs[-1][-1], run[0])):
            runs[-1] += run
        else:
            runs.append(run)
    return runs


def _goes_on(last: Fact, first: Fact) -> bool:
    """Tell a list that is carried over to the next paragraph."""
    return last.entry.line.text.endswith((";", ",")) and first.entry.stands_alone and first.figure.start == 0


def _replicates(chunk: Run) -> Run:
    """A row that is not numbered or named like the others is a summary of some kind, and no reading."""
    numbered = [fact for fact in chunk if fact.ordinal is not None]
    if len(numbered) > 1:
        return numbered
    usual = Counter(fact.subject for fact in chunk).most_common(1)[0][0]
    return [fact for fact in chunk if fact.subject <= usual]


def _in_order(chunk: Run) -> Iterator[Run]:
    """Two columns that each count from 1 are two series; one that counts on is the first's second half."""
    ordinals = [fact.ordinal for fact in chunk]
    if None not in ordinals and len(set(ordinals)) == len(ordinals):
        yield sorted(chunk, key=lambda fact: fact.ordinal or 0)
        return
    lanes: dict[object, Run] = defaultdict(list)
    rows, columns = ({fact.entry.row for fact in chunk}, {fact.entry.box.left for fact in chunk})
    for fact in chunk:
        is_down = fact.entry.column_number is None if None not in ordinals else len(rows) >= len(columns)
        if fact.ordinal is None and len(columns) > 1 and _is_across(fact):
            lanes[fact.entry.beside[0]].append(fact)  # one label may be merged down over several rows
        else:
            lanes[fact.entry.box.left if is_down else fact.entry.row].append(fact)
    for lane in lanes.values():
        restarts = [index for index, fact in enumerate(lane) if index and fact.ordinal == lane[0].ordinal is not None]
        yield from (lane[start:end] for start, end in zip([0, *restarts], [*restarts, None], strict=True))


def repeats(short: Run, long: Run) -> bool:
    """Tell whether a run only prints some of another's readings again."""
    part, whole = ("|".join(["", *(fact.figure.numbers[0] for fact in run), ""]) for run in (short, long))
    return part in whole


def first_gap(run: Run, nearby: Sequence[Fact]) -> int | None:
    """Find a reading that the run lacks: in its list, or in a numbered row of its table."""
    last = run[-1]
    if last.is_listed:
        listed = [fact for fact in nearby if fact.entry is last.entry and fact.levels is last.levels]
        read = set(run)
        return next((number for number, fact in enumerate(listed, 1) if fact not in read), None)
    have = {fact.ordinal for fact in run}
    if last.ordinal is None or None in have or last.ordinal != last.entry.row_number:
        return None
    if run[0].ordinal != 1:  # the rows above it may be another series'
        have.update(fact.ordinal for fact in nearby if fact.entry.box.overlaps(last.entry.box))
    numbers = (fact.entry.row_number for fact in nearby)
    return min((number for number in numbers if number and number < last.ordinal and number not in have), default=None)


def statistic_of(fact: Fact, reading: Fact, lexicon: Lexicon) -> Statistic | None:
    """Tell which statistic a fact is, if it stands under or beside the series that `reading` is of."""
    names = [terms.STATISTICS[stem] for stem in fact.subject if stem in terms.STATISTICS]
    if len(names) != 1 or not _is_in_line(fact, reading):
        return None
    own = (fact.subject & lexicon.vocabulary.known) - set(terms.STATISTICS)
    if not own <= reading.subject:
        return None
    if names != ["sd"]:
        return Statistic(names[0], next(iter(fact.units or reading.units), None))
    share = next((unit for unit in fact.units if unit.readings and unit.readings[0].is_share), None)
    if share or any(terms.RELATIVE in stems_of(label.words) for label in fact.near):
        return Statistic("rsd", share)
    return Statistic("sd", fact.figure.unit) if fact.figure.unit else None


def _is_in_line(fact: Fact, reading: Fact) -> bool:
    own, other = fact.entry, reading.entry
    if own.stands_alone or other.stands_alone:
        return own is other and fact.figure.start > reading.figure.start and fact.sentence <= reading.sentence + 1
    if own.block != other.block or fact.kinds != reading.kinds:
        return False
    is_down = reading.ordinal == other.row_number if reading.ordinal else not _is_across(reading)
    if is_down and own.box.overlaps(other.box):
        return True
    if own.row is other.row and not is_down:
        return True
    return bool(fact.subject & reading.subject - set(terms.STATISTICS)) and own.row is other.row


def _is_across(reading: Fact) -> bool:
    beside = {line.text for line in reading.entry.beside}
    return any(label.text in beside and label.subject for label in reading.near)
