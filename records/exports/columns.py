"""Signals as columns of text under a header: Chromeleon 6 and 7, Waters .arw, and plain CSV."""

import re
from typing import NamedTuple

from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text
from poverka.records.exports.grids import split_line
from poverka.records.exports.headers import (
    ColumnFinder,
    is_absent,
    looks_like_unit,
    numbers_rows,
    read_heading,
    split_unit,
    unbracket,
)
from poverka.records.exports.model import Export, Trace

_HEAD = 64_000  # characters within which the points begin
_NUMBER = re.compile(r"[-+−]?(?:\d|[.,]\d)[\d.,'’ ]{0,40}(?:[eE][-+]?\d+)?|n\.a\.|[-+]?(?:nan|inf)", re.I)
_TIME = re.compile(r"time|zeit|врем|^r?t$|^(?:min|minutes|s|sec|seconds|мин|с)\b", re.I)
_STEP = re.compile(r"step|schritt\w*|шаг|pas|paso", re.I)
_SIGNAL = re.compile(r"signal|value|intensity|response|сигнал|значение|отклик", re.I)


class _Heading(NamedTuple):
    name: str = ""
    unit: str = ""


class _Start(NamedTuple):
    """Where the points begin, and how their lines are cut."""

    line: int
    delimiter: str
    width: int


def read_columns(text: str, file: str, find: ColumnFinder) -> Export | None:
    """Read a signal, if the text is one. A header that names a column of a table makes it a table."""
    lines = text[:_HEAD].split("\n")
    start = _first_point(lines)
    if not start:
        return None
    above = [cells for line in lines[: start.line] if any(cells := _cells(line.lstrip("#"), start.delimiter))]
    if _follows_a_spoilt_point(lines, above, start):  # which must be reported rather than skipped
        start = start._replace(line=start.line - 1)
        above.pop()
    where = Location(file, start.line + 1)
    if start.delimiter == "," and above and len(above[-1]) == 2 < start.width and _heads_time(above[-1]):
        raise split_decimals(where)
    headings = _headings(above, start.width)
    clock = None if _names_table_columns(above, start.width, find) else _time_column(headings)
    if clock is None:
        return None
    body = text[sum(len(line) + 1 for line in lines[: start.line]) :]
    return _read_signals(body, start.delimiter, above, headings, clock, where)


def _follows_a_spoilt_point(lines: list[str], above: list[list[str]], start: _Start) -> bool:
    under_header = len(above) > 1 and len(above[-2]) == start.width and _heads_time(above[-2])
    if not under_header or _is_arw(lines[0]):
        return False
    return any(map(_NUMBER.fullmatch, _cells(lines[start.line - 1], start.delimiter)))


def _names_table_columns(above: list[list[str]], width: int, find: ColumnFinder) -> bool:
    for cells in above[-4:]:
        known = [heading.column for cell in cells if (heading := read_heading(cell, find))]
        if len(cells) >= width and known not in ([], [find("time")]):
            return True
    return False


def _time_column(headings: list[_Heading]) -> int | None:
    """Find the column of times. None if the headings are not a signal's."""
    if numbers_rows(headings[0].name):
        return None
    if len(headings) == 2:
        return 0
    if headings[0].name.lower() == "point" and _is_time(headings[1]):  # Agilent numbers its points
        return 1
    return 0 if _is_time(headings[0]) or _STEP.fullmatch(headings[1].name) else None


def _read_signals(
    body: str, delimiter: str, above: list[list[str]], headings: list[_Heading], clock: int, where: Location
) -> Export:
    from poverka.records.exports.points import read_points, refuse_miscount

    facts = {cells[0]: cells[1] for cells in above if len(cells) > 1}
    kind, time_unit = "columns of text", headings[clock].unit
    signals = {column: headings[column] for column in range(clock + 1, len(headings))}
    if len(headings) == 3 and _STEP.fullmatch(headings[1].name):
        kind, signals = "Chromeleon", {2: _chromeleon_signal(headings[2], facts)}
    elif empower := _empower_facts(above, facts):
        kind, time_unit = "Waters Empower", "min"  # it exports no other
        if clock == 0:
            signals[1] = _Heading(empower.get("Channel", ""), empower.get("Det. Units") or empower.get("Units", ""))
    times, *values = read_points(body, delimiter, [clock, *signals], where)
    refuse_miscount(facts.get("Data Points"), len(times), where)
    traces = [
        Trace(heading.name or "signal", times, signal, time_unit or None, heading.unit or None, where)
        for heading, signal in zip(signals.values(), values, strict=True)
    ]
    return Export(kind, traces, [])


def _chromeleon_signal(heading: _Heading, facts: dict[str, str]) -> _Heading:
    # Chromeleon 6 puts the quantity (Absorbance) under `Signal Unit`, and the unit under `Signal Dimension`.
    unit = heading.unit or facts.get("Signal Dimension", facts.get("Signal Unit", ""))
    return _Heading(facts.get("Channel") or facts.get("Kanal") or heading.name, unit)


def split_decimals(where: Location) -> PoverkaError:
    message = Text(
        "commas part both the columns and the decimals; export with tabs or `;`",
        "запятая разделяет и столбцы, и дробную часть; выгрузите файл с табуляцией или `;`",
    )
    return PoverkaError(message, where)


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":  # keep `Time (min)` and `Time, min` whole
        return re.split(r"(?<!,) (?![(\[])", " ".join(line.split()))
    return split_line(line.rstrip(f"{delimiter} "), delimiter)


def _first_point(lines: list[str]) -> _Start | None:
    """Find the first line that holds nothing but numbers."""
    for index, line in enumerate(lines):
        if re.match(r'\s*"?[-+−.,]?\d', line):
            spaced = " " if re.search(r"[^,\s]\s+[^,\s]", line) and line.count(",") < 3 else ","
            delimiter = next((mark for mark in "\t;|" if mark in line.strip()), spaced)
            cells = _cells(line, delimiter)
            if all(map(_NUMBER.fullmatch, cells)):
                # Under one heading such as `Area, mV*s`, `1,204` is one number.
                lone = delimiter == "," and index and looks_like_unit(lines[index - 1].partition(",")[2].strip())
                if len(cells) < 2 or (lone and "." not in line):
                    return None
                if not ('"' in line and _is_arw(lines[0])):
                    return _Start(index, delimiter, len(cells))
    return None


def _is_arw(line: str) -> bool:
    return (
        re.match(r'"(?:Sample ?(?:Name|Set|Type)|Channel|System Name|Vial|Injection|Date Acquired)', line) is not None
    )


def _headings(above: list[list[str]], width: int) -> list[_Heading]:
    """Read the name and the unit of each column. Units may have a row of their own."""
    unknown = [_Heading()] * width
    rows = [cells for cells in above[-2:] if len(cells) == width]
    if not rows or rows[-1] is not above[-1]:
        return unknown
    units = ["" if is_absent(cell) else unbracket(cell) for cell in rows[-1]]
    if looks_like_unit(units[0]):
        names = rows[0] if len(rows) == 2 else [""] * width
        return list(map(_Heading, names, units))
    headings = [_Heading("", cell) if looks_like_unit(cell) else _Heading(*split_unit(cell)) for cell in rows[-1]]
    known = any(map(_is_time, headings[:2])) or numbers_rows(headings[0].name) or _SIGNAL.fullmatch(headings[-1].name)
    return headings if known else unknown


def _is_time(heading: _Heading) -> bool:
    return _TIME.search(f"{heading.unit} {heading.name}".strip()) is not None


def _heads_time(cells: list[str]) -> bool:
    return _is_time(_Heading(*split_unit(cells[0])))


def _empower_facts(above: list[list[str]], pairs: dict[str, str]) -> dict[str, str]:
    """Read the header of an .arw file: a row of names over a row of values, or a name and a value a line."""
    if not above or not any(_is_arw(f'"{cell}') for cell in above[0]) or _heads_time(above[-1]):
        return {}
    if len(above) == 2 and not _is_arw(f'"{above[1][0]}'):
        return dict(zip(*above, strict=False))
    return pairs
