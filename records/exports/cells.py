"""Tell figures from text, and settle what a comma means in one table."""

import re
from functools import lru_cache

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.exports.headers import looks_like_unit
from poverka.records.exports.model import Cell, Table
from poverka.records.workbook.sheets import Stored
from poverka.units.marks import may_be_thousands
from poverka.units.numbers import read_number, split_quantity


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """A number, alone or with a unit."""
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
    holders = [row.cells for row in table.rows]
    typed = [cell.text for cells in holders for cell in cells.values() if not isinstance(cell.text, Stored)]
    groups = next((mark for mark in ",." if any(_shows_groups(text, mark) for text in typed)), None)
    doubt = next((text for text in typed if "." in text and is_figure(text) and "." in split_quantity(text)[0]), None)

    def settled(cell: Cell, decimals: int = 0) -> Cell:
        text = cell.text
        if isinstance(text, Stored):
            whole, _, fraction = text.partition(".")
            return cell._replace(text=f"{whole}.{fraction:0<{decimals}}") if decimals and "e" not in text else cell
        if groups and re.fullmatch(rf"-?[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+", text):
            return cell._replace(text=text.replace(groups, ""))
        if doubt and not groups and may_be_thousands(text):
            raise PoverkaError(
                Text(
                    f"`{text}` stands beside `{doubt}`, so its comma may be decimal or may part thousands; "
                    "use one decimal mark and no digit groups",
                    f"`{text}` стоит рядом с `{doubt}`: запятая может отделять и дробную часть, и тысячи; "
                    "оставьте один десятичный знак и уберите разделители разрядов",
                ),
                cell.where,
            )
        return cell

    for column in table.units:
        present = [cells for cells in holders if column in cells]
        texts = [cells[column].text for cells in present]
        decimals = max((len(t.partition(".")[2]) for t in texts if isinstance(t, Stored) and "e" not in t), default=0)
        for cells in present:
            cells[column] = settled(cells[column], decimals)
    table.footer = {key: settled(cell) for key, cell in table.footer.items()}


def _shows_groups(text: str, mark: str) -> bool:
    """Only `1,453.5` and `1,453,000` prove that a comma parts thousands; likewise for a point."""
    return re.match(rf"-?[1-9]\d{{0,2}}[{mark}]\d{{3}}(?:[{mark}]\d{{3}}|(?![{mark}])[.,]\d)", text) is not None
