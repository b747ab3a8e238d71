"""Turns one cell of a form into a record's value, minding what a spreadsheet does to typed text."""

import re
from collections.abc import Iterable

from poverka.common.data import Location, PoverkaError, Written
from poverka.common.text import Text, fold, shorten
from poverka.records.forms.keys import Key
from poverka.records.workbook.sheets import Dated, Stored
from poverka.units.marks import is_decimal_comma

_NO_UNIT = re.compile(r"(?<=[0-9])[eEеЕ][-+−]?[0-9]|[xх]\s*10|\s(?:до|to)\s", re.I)
_RETYPE = Text("give the cell the format Text and type it again", "задайте ячейке формат «Текстовый» и введите заново")


def decimal_mark(cells: Iterable[str], russian: bool) -> str:
    """Choose the mark for numbers that the workbook stores, so that they cast no doubt on a typed `3,211`."""
    typed = [cell for cell in cells if type(cell) is str and re.fullmatch(r"[-−]?[0-9]+[.,][0-9]+", cell)]
    points = sum("." in cell for cell in typed)
    commas = sum(map(is_decimal_comma, typed))
    return "," if commas > points or (commas == points and russian) else "."


def read_cell(cell: str, where: Location, key: Key, unit: str, mark: str) -> Written | PoverkaError:
    if fault := _spoilt(cell, key):
        return PoverkaError(fault, where)
    text = " ".join(cell.split())
    if key.options:
        text = next((option for label, option in key.options.items() if fold(label) == fold(text)), text)
    elif key.type == "number":
        text = text.replace(".", mark) if isinstance(cell, Stored) else text
        if unit and not _has_unit(text):
            text = f"{text} {unit}"
    return Written(text, where)


def _has_unit(text: str) -> bool:
    """Tell whether a unit is typed beside the number. It outranks the unit's own cell."""
    figures = re.search("[0-9].*", text)
    return not figures or re.search(r"[^\W\d⁰¹²³⁴-⁹]|[%‰°]", _NO_UNIT.sub("", figures[0])) is not None


def _spoilt(cell: str, key: Key) -> Text | None:
    shown = shorten(cell.strip())
    if cell.startswith("=") and not cell.startswith("=<"):
        return Text(
            f"the formula `{shown}` has no result; give the cell the format General, enter the formula again and save",
            f"формула `{shown}` не вычислена; задайте ячейке формат «Общий», введите формулу заново и сохраните файл",
        )
    if re.fullmatch(r"#[A-ZА-Я/0_]+[!?]|#N/A|#Н/Д", cell):
        return Text(f"the cell holds the error {shown}", f"в ячейке ошибка {shown}")
    if isinstance(cell, Dated) and key.type != "date":
        return Text(
            f"the spreadsheet has turned this into a date or time, {shown}; {_RETYPE.en}",
            f"таблица превратила значение в дату или время, {shown}; {_RETYPE.ru}",
        )
    if isinstance(cell, Stored) and (
        (key.type == "code" and not cell.isdecimal()) or (key.type == "text" and "e" in cell)
    ):
        return Text(
            f"the spreadsheet has turned this into the number {shown}, and may have dropped digits; {_RETYPE.en}",
            f"таблица превратила значение в число {shown} и могла потерять цифры; {_RETYPE.ru}",
        )
    return None
