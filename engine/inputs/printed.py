"""Reads a result or a limit as a protocol prints it.

A value stays in the unit that it was printed in, since only the check can tell which reading that has.
"""

import re

from poverka.common.data import PoverkaError, is_blank, placed_like
from poverka.common.text import Text
from poverka.engine.inputs.quantities import readings_of
from poverka.engine.model.record import Entry
from poverka.engine.model.values import Range
from poverka.units.numbers import read_figure, split_quantity
from poverka.units.system import UnitSystem

_BOUND_WORDS = {
    "≤": r"<=|≤|⩽|не\s*(?:более|больше|выше|превышает)|not?\s+more\s+than|at\s+most",
    "≥": r">=|≥|⩾|не\s*(?:менее|меньше|ниже)|not?\s+less\s+than|at\s+least",
    "<": r"<|менее|меньше|ниже|less\s+than|below|under",
    ">": r">|более|больше|выше|свыше|more\s+than|above|over",
}
_BOUND = re.compile(rf"\s*(?:{'|'.join(f'({words})' for words in _BOUND_WORDS.values())})\s*", re.I)
_ONE_END = re.compile(
    r"(?:(?P<most><=?|≤|не\s+более|not\s+more\s+than)|(?P<least>>=?|≥|не\s+менее|not\s+less\s+than))\s*(.*)", re.I
)
_BETWEEN = re.compile(r"(?:от\s+|from\s+)?(.+?)\s*(?:\.{2,3}|…|÷|–|\sдо\s|\sto\s|(?<=[0-9])-(?=[0-9]))\s*(.+)", re.I)
_UNEQUAL = re.compile(r"([^(]+?) ?\(\+([^;/]+)[;/] ?[-−–]([^)]+)\) ?(.*)")
_TOLERANCE = re.compile(r"(.*?)\s*(?:±|\+/?-)\s*(.+)")
_EXPONENT_FOLLOWS = re.compile(r"[·*×xх]\s*10$|[eE]$")
_BRACKETED = re.compile(r"^\((.*)\)")


def read_value(written: str, units: UnitSystem) -> Entry:
    number, value, spelling = read_figure(written)
    readings = readings_of(number, spelling, units)
    return Entry(written, value, [number], spelling, readings[0], readings)


def split_bound(written: str) -> tuple[str, str]:
    """Part `не более 0,1 %` into `≤` and `0,1 %`. The bound is empty where there is none."""
    match = _BOUND.match(written)
    if not match or not match.lastindex:
        return "", written
    return list(_BOUND_WORDS)[match.lastindex - 1], written[match.end() :]


def read_rows(series: str, units: UnitSystem) -> tuple[Entry | None, ...]:
    """Read one figure a row, and None for an empty cell. The unit at the end serves those that have none."""
    cells = [cell.strip() for cell in series.strip().rstrip(";").split(";")]
    dash, _, last_unit = cells[-1].partition(" ")
    if is_blank(dash):
        cells[-1] = dash
    else:
        last_unit = split_quantity(cells[-1])[1]
    rows: list[Entry | None] = []
    for cell in cells:
        if is_blank(cell):
            rows.append(None)
        else:
            whole = cell if split_quantity(cell)[1] else f"{cell} {last_unit}".rstrip()
            rows.append(read_value(placed_like(series, whole), units))
    return tuple(rows)


def read_limit(written: str, units: UnitSystem) -> Entry:
    """Read a limit into a `Range`. A lone figure, which may stand for either end, is held as the range's centre."""
    limit, figures = _range_and_figures(_BRACKETED.sub(r"\1", " ".join(written[:200].split())), units)
    first, last = figures[0], figures[-1]
    if first.unit_text and first.unit != last.unit:
        raise PoverkaError(
            Text("write both figures of a limit in one unit", "запишите оба числа нормы в одной единице")
        )
    return Entry(written, limit, [figure.numbers[0] for figure in figures], last.unit_text, last.unit, last.readings)


def _range_and_figures(text: str, units: UnitSystem) -> tuple[Range, list[Entry]]:
    if match := _ONE_END.fullmatch(text):
        end = read_value(match[3], units)
        return Range(None, end.value) if match["most"] else Range(end.value, None), [end]
    if match := _UNEQUAL.fullmatch(text):
        centre, plus, minus = (read_value(f"{figure} {match[4]}", units) for figure in match.groups()[:3])
        return Range(centre.value - minus.value, centre.value + plus.value), [centre, plus, minus]
    if match := _TOLERANCE.fullmatch(text):
        return _around(match[1], match[2], units)
    if (match := _BETWEEN.fullmatch(text)) and not _EXPONENT_FOLLOWS.search(match[1]):
        low, high = read_value(match[1], units), read_value(match[2], units)
        return Range(low.value, high.value), [low, high]
    alone = read_value(text, units)
    return Range(None, None, centre=alone.value), [alone]


def _around(centre_text: str, tolerance_text: str, units: UnitSystem) -> tuple[Range, list[Entry]]:
    if not centre_text:
        tolerance = read_value(tolerance_text, units)
        return Range(-tolerance.value, tolerance.value), [tolerance]
    centre, tolerance = read_value(centre_text, units), read_value(tolerance_text, units)
    if centre.unit.dimension and tolerance.unit.is_share:  # 220 В ± 10 %
        size = abs(centre.value) * tolerance.value * tolerance.unit.factor
        return Range(centre.value - size, centre.value + size), [centre]
    return Range(centre.value - tolerance.value, centre.value + tolerance.value), [centre, tolerance]
