"""Tell figures from text, and settle what a comma means in one table."""

import re
from functools import lru_cache

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.exports.headers import looks_like_unit
from poverka.records.exports.model import Cell, Table
from poverka.records.workbook.sheets import Stored
from poverka.units.marks import doubtful_number, group_mark
from poverka.units.numbers import read_number, split_quantity


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """Tell whether a text is a number, alone or with a unit."""
    try:
        unit = split_quantity(text[:200])[1]
    except PoverkaError:
        return False
    return not unit or looks_like_unit(unit)


def magnitude(cell: Cell) -> float | None:
    try:
        return float(read_number(split_quantity(cell.text)[0])) if is_figure(cell.text) else None
    except PoverkaError:
        return None


def settle_numbers(table: Table) -> None:
    """Take out digit groups that could pass for decimals, and put back the zeros that a workbook drops."""
    typed = [cell.text for row in table.rows for cell in row.cells.values() if not isinstance(cell.text, Stored)]
    mark = group_mark(typed)
    with_point = None if mark else next(filter(_has_point, typed), None)
    for column in table.units:
        rows = [row for row in table.rows if column in row.cells]
        decimals = max((_stored_decimals(row.cells[column].text) for row in rows), default=0)
        for row in rows:
            row.cells[column] = _settled(row.cells[column], mark, with_point, decimals)
    table.footer = {key: _settled(cell, mark, with_point, 0) for key, cell in table.footer.items()}


def _has_point(text: str) -> bool:
    return "." in text and is_figure(text) and "." in split_quantity(text)[0]


def _stored_decimals(text: str) -> int:
    return len(text.partition(".")[2]) if isinstance(text, Stored) and "e" not in text else 0


def _settled(cell: Cell, mark: str | None, with_point: str | None, decimals: int) -> Cell:
    """Settle one cell of a table that parts thousands by `mark`, or else has the figure `with_point`."""
    text = cell.text
    if isinstance(text, Stored):
        whole, _, fraction = text.partition(".")
        return cell._replace(text=f"{whole}.{fraction:0<{decimals}}") if decimals and "e" not in text else cell
    if mark and re.fullmatch(rf"-?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+", text):
        return cell._replace(text=text.replace(mark, ""))
    if doubtful_number([text], points_nearby=bool(with_point)):
        message = Text(
            f"`{text}` stands beside `{with_point}`, so its comma may be decimal or may part thousands; "
            "use one decimal mark and no digit groups",
            f"`{text}` стоит рядом с `{with_point}`: запятая может отделять и дробную часть, и тысячи; "
            "оставьте один десятичный знак и уберите разделители разрядов",
        )
        raise PoverkaError(message, cell.where)
    return cell
