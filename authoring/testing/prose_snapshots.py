"""Reads snapshots of format 1, which stored English prose. Only their statuses, values and limits are held."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from poverka.authoring.testing.facts import Comparison, Fact, comparisons, unit_like
from poverka.common.data import PoverkaError
from poverka.engine.evaluate.result import Check
from poverka.engine.model.values import Range
from poverka.units.exact import Rational, Root
from poverka.units.numbers import last_digit, read_number, split_quantity
from poverka.units.system import UnitSystem

_COMPARED = re.compile(
    r"  (?P<label>Limit|Comparison): (?:.*?: )??(?:no\. (?P<number>[0-9]{1,9}): )?"
    r"(?P<value>(?:(?!: ).)+?) (?:meets|does not meet) (?P<limit>.+?)(?:; [0-9.]+ % of the limit)?(?:  \[.*)?"
)
# A rounded figure was printed with at least so many digits, so a shorter one is exact.
_VALUE_DIGITS, _LIMIT_DIGITS = 4, 6


class _Compared(NamedTuple):
    position: int  # in a series
    value: str
    limit: str


class Lines(NamedTuple):
    """One case as it was stored and as it is now, in the same words wherever the two agree."""

    stored: list[str]
    current: list[str]


def side_by_side(section: list[str], checks: list[Check], units: UnitSystem) -> Lines:
    """Set the lines of one case against the checks that it names now."""
    lines = Lines([], [])
    blocks = _blocks(section)
    for name, (status, prose) in blocks.items():
        lines.stored.append(f"{name}: {status}")
        check = next((check for check in checks if _name(check) == name), None)
        if check:
            lines.current.append(f"{name}: {check.status}")
            _add_comparisons(lines, list(_compared(prose)), comparisons(check), units)
    lines.current.extend(f"{_name(check)}: {check.status}" for check in checks if _name(check) not in blocks)
    return lines


def _name(check: Check) -> str:
    return check.frame.item.name(check.id)


def _blocks(section: list[str]) -> dict[str, tuple[str, list[str]]]:
    """Give each check's status and prose, by its name."""
    blocks = {}
    prose: list[str] = []
    for line in section:
        if line.startswith(" "):
            prose.append(line)
        elif line:
            clause_and_name, _, status = line.rpartition(": ")
            prose = []
            blocks[clause_and_name.rpartition(" ")[2]] = status, prose
    return blocks


def _compared(prose: list[str]) -> Iterator[_Compared]:
    """Find the check's own limit, or else the comparisons among its several conditions."""
    matches = [match for line in prose if (match := _COMPARED.fullmatch(line[:2000]))]
    for match in [match for match in matches if match["label"] == "Limit"] or matches:
        yield _Compared(int(match["number"] or 1) - 1, match["value"], match["limit"])


def _add_comparisons(lines: Lines, stored: list[_Compared], current: list[Comparison], units: UnitSystem) -> None:
    for old in stored:
        candidates = [Comparison(*(_at(fact, old.position) for fact in new)) for new in current]
        line = f"  {old.value}, limit {old.limit}"
        lines.stored.append(line)
        if any(_holds(old, new, units) for new in candidates):
            lines.current.append(line)
        else:
            lines.current.extend(f"  {new.value.text}, limit {new.limit.text}" for new in candidates)


def _at(fact: Fact, position: int) -> Fact:
    """Take one value of a series. A single value stands for every position."""
    return fact if len(fact.values) == 1 else fact._replace(values=fact.values[position : position + 1])


def _holds(old: _Compared, new: Comparison, units: UnitSystem) -> bool:
    if not new.value.values or not new.limit.values or not isinstance(limit := new.limit.values[0], Range):
        return False
    written = _range(old.limit)
    if len(limit.ends) == 2 and not isinstance(limit.low, Rational | Root | int):
        limit = Range(limit.low, None, limit.low_open)  # of two dates or versions, only the first was printed
    if (written.low_open, written.high_open) != (limit.low_open, limit.high_open):
        return False
    sides = (
        (old.value, new.value.values[0], _VALUE_DIGITS),
        (written.low, limit.low, _LIMIT_DIGITS),
        (written.high, limit.high, _LIMIT_DIGITS),
    )
    try:
        return all(_agrees(text, value, digits, new.limit, units) for text, value, digits in sides)
    except PoverkaError:  # what was stored is no quantity
        return False


def _range(text: str) -> Range:
    """Part a printed limit into the texts of its ends, each with its unit."""
    sign, rest = text[0], text[1:].strip()
    if " … " in text:
        low, _, high = text.partition(" … ")
        unit = high.removeprefix("< ").partition(" ")[2]
        return Range(f"{low.removeprefix('> ')} {unit}", high.removeprefix("< "), sign == ">", high.startswith("<"))
    if sign in "≤<":
        return Range(None, rest, high_open=sign == "<")
    if sign in "≥>":
        return Range(rest, None, low_open=sign == ">")
    return Range(f"-{rest}" if sign == "±" else rest, rest)


def _agrees(text: str | None, value: object, least_digits: int, fact: Fact, units: UnitSystem) -> bool:
    if text is None or not isinstance(value, Rational | Root | int):
        return str(text) == str(value)
    digits, symbol = split_quantity(text.strip())
    unit = fact.unit if symbol == fact.unit.symbol() else unit_like(fact.unit, symbol, units)
    number, step = read_number(digits), last_digit(digits)
    is_exact = abs(number) / step < 10 ** (least_digits - 1)
    slack = 0 if is_exact else step / 2
    return unit is not None and number - slack <= unit.express(value) <= number + slack
