"""Stores the facts of the checks that cases name, in one file beside each file of cases, and compares them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from poverka.authoring.testing.cases import SUFFIX
from poverka.authoring.testing.facts import Fact, facts, unit_like
from poverka.authoring.testing.prose_snapshots import side_by_side
from poverka.authoring.testing.trials import Trial
from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.files import read_kind
from poverka.common.text import Text, printable
from poverka.units.system import UnitSystem

FORMAT = 2
_HEADERS = {f"poverka snapshot, format {number}": number for number in (1, FORMAT)}
_CASE = "== "
_CONTEXT = 2
_QUANTITY = re.compile(r"(?P<figures>.*[0-9]) (?P<symbol>.+)")


class Snapshot(NamedTuple):
    format: int
    sections: dict[str, list[str]]  # the lines under each case's title


def snapshot_path(cases: Path) -> Path:
    return cases.with_name(cases.name.removesuffix(SUFFIX) + ".snap")


def read_snapshot(path: Path) -> Snapshot:
    """Read a stored snapshot. A file that is not there holds no case."""
    if not path.exists():
        return Snapshot(FORMAT, {})
    text = read_kind(path, ".snap", limits.DATA_FILE_BYTES).decode("utf-8-sig", errors="replace").replace("\r\n", "\n")
    header = text.partition("\n")[0]
    if header not in _HEADERS:
        message = Text(
            f"this poverka reads snapshots of format 1 and {FORMAT}; delete the file to have it written anew",
            f"эта версия poverka читает снимки форматов 1 и {FORMAT}; удалите файл и создайте заново",
        )
        raise PoverkaError(message, Location(str(path), 1))
    parts = [part.strip("\n").split("\n") for part in text.split("\n" + _CASE)[1:]]
    return Snapshot(_HEADERS[header], {title: lines for title, *lines in parts})


def snapshot_text(trials: list[Trial]) -> str:
    lines = [f"poverka snapshot, format {FORMAT}"]
    for title, trial in _kept(trials).items():
        lines += ["", _CASE + title, *_lines(trial, [])]
    return "\n".join(lines) + "\n"


def differences(stored: Snapshot, trials: list[Trial]) -> dict[str, list[str]]:
    """Give, by case, the lines that went (`-`) and came (`+`), with a little around them."""
    kept = _kept(trials)
    found = {}
    for title in {**kept, **stored.sections}:
        before, trial = stored.sections.get(title, []), kept.get(title)
        if trial and stored.format == 1:
            before, after = side_by_side(before, trial.named(), trial.method.units)
        else:
            after = list(_lines(trial, before)) if trial else []
        if before != after:
            found[title] = list(_changed_lines(before, after))
    return found


def _kept(trials: list[Trial]) -> dict[str, Trial]:
    """Choose the trials to store, by title: no sweep, and of a `for each` the first row that names a check."""
    first: dict[str, Trial] = {}
    for trial in trials:
        if not trial.swept and trial.case.expected:
            first.setdefault(trial.case.name, trial)
    return {_one_line(trial.title): trial for trial in first.values()}


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def _lines(trial: Trial, stored: list[str]) -> Iterator[str]:
    """Write a trial's facts. One that `stored` has in another unit is written as it is there."""
    start = 0
    for check in trial.named():
        head = f"{check.frame.item.name(check.id)}: {check.status}"
        yield head
        start = stored.index(head) if head in stored else start
        for fact in facts(check):
            alike = (line for line in stored[start:] if _says(line, fact, trial.method.units))
            yield next(alike, _line(fact))


def _line(fact: Fact) -> str:
    return _one_line(f"  {fact.name}: {fact.text}")


def _says(line: str, fact: Fact, units: UnitSystem) -> bool:
    name, _, text = line.strip().partition(": ")
    if name != fact.name:
        return False
    if line == _line(fact):
        return True
    if not (quantity := _QUANTITY.fullmatch(text)):
        return False
    try:
        unit = unit_like(fact.unit, quantity["symbol"], units)
    except PoverkaError:  # what was stored is no unit
        return False
    return unit is not None and fact.figures(unit) == quantity["figures"]


def _changed_lines(before: list[str], after: list[str]) -> Iterator[str]:
    for group in SequenceMatcher(None, before, after, autojunk=False).get_grouped_opcodes(_CONTEXT):
        first = group[0][1]
        heads = [line for line in before[: first + 1] if not line.startswith(" ")]
        if heads and before[first].startswith(" "):
            yield f"  {heads[-1]}"
        for change, start, end, new_start, new_end in group:
            if change == "equal":
                yield from (f"  {line}" for line in before[start:end])
            else:
                yield from (f"- {line}" for line in before[start:end])
                yield from (f"+ {line}" for line in after[new_start:new_end])
