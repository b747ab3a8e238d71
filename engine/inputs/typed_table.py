"""Reads a table typed as text: a header of `name, unit`, then rows parted by `|`, tabs or `;`."""

import re
from typing import NamedTuple

from poverka.common.data import Data, Location, PoverkaError, WrittenBlock, where_is
from poverka.common.text import Text
from poverka.engine.inputs.tables import Footer, breaks_the_series, footer_among, split_heading, with_unit
from poverka.engine.model.schema import STATED, Group

_RULER = re.compile(r"[-+=|:;\s]*")
_FIGURE = re.compile(r"[-−+]?[0-9]")
_RUN_TOGETHER = Text(
    "the table's lines have run together; put ` |` after its name, as in `injections: |`",
    "строки таблицы слились; поставьте после её имени ` |`, например `injections: |`",
)
_MAY_BE_A_SUMMARY = Text(
    "this row is not numbered or named like those above, so it may be a summary; "
    "number it, call it `Mean` or `RSD`, or remove it",
    "строка пронумерована или названа не так, как предыдущие, и может быть итогом; "
    "пронумеруйте её, назовите «Среднее» или «ОСКО» либо уберите",
)


class _Row(NamedTuple):
    where: Location
    cells: list[str]


class _Column(NamedTuple):
    position: int
    name: str
    unit: str


def read_table(text: str, group: Group) -> dict[str, Data]:
    """Give the columns that the method uses, as series. Footer rows become `stated`."""
    rows = _rows(text)
    if not rows:
        return {}
    header, *body = rows
    while len(header.cells) > 1 and not header.cells[-1]:
        header.cells.pop()
    columns = _columns(header, group)
    readings: list[_Row] = []
    labels: list[str] = []
    stated: dict[str, Data] = {}
    for row in body:
        _refuse_ragged(row, len(header.cells))
        if footer := footer_among(row.cells):
            stated |= _stated_in(row, footer, columns)
            continue
        if len(columns) < len(header.cells):
            label = next(filter(None, row.cells[: columns[0].position]), "")
            if breaks_the_series(labels, label):
                raise PoverkaError(_MAY_BE_A_SUMMARY, row.where)
            labels.append(label)
        readings.append(row)
    table = _series_in(readings, columns)
    if stated:
        table[STATED] = stated
    return table


def _rows(text: str) -> list[_Row]:
    lines = [(number, line) for number, line in enumerate(text.split("\n")) if not _RULER.fullmatch(line)]
    if not lines:
        return []
    heading = lines[0][1]
    separator = next((mark for mark in "|\t;" if mark in heading), "|")
    if heading.strip().startswith("|"):
        lines = [(number, line.strip().removeprefix("|")) for number, line in lines]
    start = where_is(text) or Location()
    rows = []
    for number, line in lines:
        where = Location(start.file, start.line + number) if start.line and isinstance(text, WrittenBlock) else start
        rows.append(_Row(where, list(map(str.strip, line.split(separator)))))
    if len(rows) == 1 and re.search(rf"[{separator}] *[0-9]", heading):
        raise PoverkaError(_RUN_TOGETHER, rows[0].where)
    return rows


def _columns(header: _Row, group: Group) -> list[_Column]:
    columns: dict[str, _Column] = {}
    for position, heading in enumerate(header.cells):
        name, unit = split_heading(heading)
        member = group.find(name)
        if not member:
            continue
        if member.name in columns:
            raise PoverkaError(Text(f"the column `{name}` is repeated", f"столбец `{name}` повторяется"), header.where)
        columns[member.name] = _Column(position, member.name, unit)
    if not columns:
        names = ", ".join(group.members)
        message = Text(
            f"the header names none of the columns {names}", f"в заголовке нет ни одного из столбцов {names}"
        )
        raise PoverkaError(message, header.where)
    return list(columns.values())


def _refuse_ragged(row: _Row, width: int) -> None:
    found = len(row.cells)
    if found < width or any(row.cells[width:]):
        message = Text(
            f"the table is ragged: this row has {found} cells, and the header has {width}",
            f"таблица неровная: в строке ячеек {found}, а в заголовке {width}",
        )
        raise PoverkaError(message, row.where)


def _series_in(rows: list[_Row], columns: list[_Column]) -> dict[str, Data]:
    table: dict[str, Data] = {}
    for position, name, unit in columns:
        series: list[Data] = [with_unit(cells[position], unit, where) for where, cells in rows]
        if any(series):
            table[name] = series
    return table


def _stated_in(row: _Row, footer: Footer, columns: list[_Column]) -> dict[str, Data]:
    return {
        footer.key(name): with_unit(row.cells[position], footer.unit(unit), row.where)
        for position, name, unit in columns
        if _FIGURE.match(row.cells[position])
    }
