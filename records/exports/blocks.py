"""Find the header of a table in a grid, and part it into the blocks of peaks that stand side by side."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import filterfalse
from typing import NamedTuple

from poverka.records.exports.cells import is_figure
from poverka.records.exports.grids import Grid
from poverka.records.exports.headers import (
    ColumnFinder,
    is_absent,
    looks_like_unit,
    read_heading,
    unbracket,
)

_HEADER_ROWS = 6  # Chromeleon uses four: name, unit, channel, peak
_CHANNEL = re.compile(r"\w+_\w+|E?CD|ED|[FT][IC]D\d?|TIC|UV")


@dataclass(slots=True)
class Column:
    index: int
    key: str
    unit: str
    labels: tuple[str, ...] = ()


class Header(NamedTuple):
    row: int
    first_data_row: int
    blocks: list[list[Column]]


def read_header(grid: Grid, row: int, find: ColumnFinder) -> Header | None:
    """Read the header that begins in a row, if one does. Rows of units and of labels may follow its names."""
    columns = _named_columns(grid.rows[row], find)
    if not columns:
        return None
    for below in range(row + 1, min(row + 1 + _HEADER_ROWS, len(grid.rows))):
        under = [(column, unbracket(grid.cell(below, column.index))) for column in columns]
        texts = [text for _, text in under]
        if any(looks_like_unit(text) and not column.unit for column, text in under):
            _take_units(under)
        elif _begins_the_data(grid.rows[below], texts):
            columns = list(filterfalse(_is_a_share, columns))
            return Header(row, below, _blocks(grid, row, below, columns)) if columns else None
        elif any(read_heading(text, find) for text in texts):
            return None  # this row was a title, and the header is still to come
        else:
            _take_labels(under)
    return None


def _named_columns(cells: list[str], find: ColumnFinder) -> list[Column]:
    if any(map(is_figure, cells)):
        return []
    columns = [Column(index, *heading) for index, cell in enumerate(cells) if (heading := read_heading(cell, find))]
    if columns and len(cells) == 1 and columns[0].unit and not looks_like_unit(columns[0].unit):
        return []  # a line that was cut at the wrong delimiter
    return columns


def _take_units(under: list[tuple[Column, str]]) -> None:
    for column, text in under:
        if not column.unit and not is_absent(text):
            column.unit = text


def _take_labels(under: list[tuple[Column, str]]) -> None:
    for column, text in under:
        if not is_absent(text):
            column.labels += (text,)


def _begins_the_data(row: list[str], texts: list[str]) -> bool:
    if any(map(is_figure, texts)):
        return True
    # A first injection without the peak has `n.a.` throughout, or nothing but its number.
    return all(map(is_absent, texts)) and (all(texts) or next(filter(None, row), "").isdecimal())


def _is_a_share(column: Column) -> bool:
    """Tell `Area, %`, which is a share of all the peaks, from an area."""
    return "%" in column.unit and column.key in ("area", "height")


def _blocks(grid: Grid, row: int, data_row: int, columns: list[Column]) -> list[list[Column]]:
    columns = _without_namesakes(grid, data_row, columns)
    repeated = len({column.key for column in columns}) < len(columns)
    if repeated:
        _label_by_peak(columns, grid.rows[row - 1] if row else [])
    by_label = repeated or all(column.labels for column in columns)
    blocks: dict[tuple[tuple[str, ...], int], list[Column]] = {}
    seen: Counter[tuple[tuple[str, ...], str]] = Counter()
    for column in columns:
        labels = column.labels if by_label else ()
        seen[labels, column.key] += 1
        blocks.setdefault((labels, seen[labels, column.key]), []).append(column)
    return [_prefer_half_width(block) for block in blocks.values()]


def _without_namesakes(grid: Grid, data_row: int, columns: list[Column]) -> list[Column]:
    """Leave out a repeated column that holds no figures: `Time` beside `Ret.Time` is the time of day."""
    counts = Counter(column.key for column in columns)
    under = [(column, grid.cell(data_row, column.index)) for column in columns]
    return [column for column, text in under if counts[column.key] == 1 or is_figure(text) or is_absent(text)]


def _label_by_peak(columns: list[Column], above: list[str]) -> None:
    """Find which peak each of the repeated columns is of: in its heading, as in `Area (Nitrate)`, or above it."""
    for column in columns:
        if column.unit and not looks_like_unit(column.unit):
            column.labels += (column.unit,)
            column.unit = ""
    if not any(column.labels for column in columns):
        _label_from_above(above, columns)


def _label_from_above(above: list[str], columns: list[Column]) -> None:
    """Label columns by the row above, where a merged cell leaves its text in the first of its columns."""
    label, start = "", 0
    for column in columns:
        label = next(filter(None, reversed(above[start : column.index + 1])), label)
        column.labels, start = (label,) if label else (), column.index + 1


def _prefer_half_width(block: list[Column]) -> list[Column]:
    half = next((column for column in block if column.key == "half width"), None)
    if half:
        block = [column for column in block if column.key != "width"]
        half.key = "width"
    return block


def block_name(block: list[Column]) -> str:
    """Name a block by its peak, which Chromeleon 7 prints below the channel and Chromeleon 6 above it."""
    labels = max((column.labels for column in block), key=len)
    return next((label for label in reversed(labels) if not _CHANNEL.fullmatch(label)), labels[-1] if labels else "")
