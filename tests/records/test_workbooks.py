import datetime
import io
import random
import re
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from poverka.common.data import PoverkaError
from poverka.records.workbook.sheets import Stored
from poverka.records.workbook.workbooks import read_workbook


def saved(cells, formats=()):
    book = openpyxl.Workbook()
    book.active.title = "Лист"
    for name, value in cells.items():
        book.active[name] = value
    for name, code in formats:
        book.active[name].number_format = code
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_cells_read_as_excel_shows_them_and_keep_their_places():
    cells = {"B2": 0.1 + 0.2, "C2": "3.10", "D2": datetime.datetime(2026, 3, 12), "E2": 0.45, "F2": 45, "G2": True}
    (sheet,) = read_workbook(saved(cells, [("E2", "0.0%"), ("F2", '0" %"')]), "a.xlsx")
    assert sheet.rows[1] == ["", "0.3", "3.10", "2026-03-12", "45.0 %", "45", "true"]
    assert [isinstance(cell, Stored) for cell in sheet.rows[1][1:3]] == [True, False]
    assert str(sheet.where(1, 27)) == "a.xlsx:Лист!AB2"


@pytest.mark.parametrize("corner", ["XFD1048576", "Z50000"])
def test_a_far_cell_is_refused(corner):
    with pytest.raises(PoverkaError, match="span more than"):
        read_workbook(saved({"A1": 1, corner: 2}), "a.xlsx")


def test_unpacked_size_is_bounded():
    buffer = io.BytesIO(saved({"A1": 1}))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 41_000_000)
    with pytest.raises(PoverkaError, match="unpacks to more than 40 MB"):
        read_workbook(buffer.getvalue(), "a.xlsx")


@pytest.mark.parametrize("data", [saved({"A1": 1})[:900], b"\xd0\xcf\x11\xe0" + bytes(600)], ids=["xlsx", "xls"])
def test_damage_is_reported(data):
    with pytest.raises(PoverkaError, match="damaged"):
        read_workbook(data, "a.xlsx")


def test_errors_formulas_formats_and_raised_digits_are_not_lost():
    power = CellRichText("2·10", TextBlock(InlineFont(vertAlign="superscript"), "-3"))
    cells = {"A1": "#DIV/0!", "B1": "=1+1", "C1": 0.61, "D1": 0.6125, "E1": 412, "F1": 2e-9, "G1": power}
    formats = [("C1", "0.000"), ("D1", "0.00"), ("E1", "0000"), ("F1", "0.0E+00")]
    (sheet,) = read_workbook(saved(cells, formats), "a.xlsx")
    assert sheet.rows == [["#DIV/0!", "=1+1", "0.610", "0.6125", "0412", "2.0e-9", "2·10⁻³"]]


def test_a_damaged_part_is_reported_and_never_raises_anything_else():
    source = zipfile.ZipFile(io.BytesIO(saved({"A1": 0.5, "B2": "x", "C3": datetime.date(2026, 1, 2)}, [("A1", "0%")])))
    chance, refused = random.Random(1), 0
    for _ in range(300):
        spoilt = chance.choice([name for name in source.namelist() if name.startswith("xl/") and "theme" not in name])
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as target:
            for name in source.namelist():
                data = source.read(name)
                if name == spoilt:
                    place = chance.choice(list(re.finditer(rb'(?<==")[^"]*|(?<=<v>)[^<]*', data)))
                    value = chance.choice([b"", b"-1", b"nan", b"inf", b"1e300", b"99999999999", b"<", b"A0"])
                    data = data[: place.start()] + value + data[place.end() :]
                target.writestr(name, data)
        try:
            read_workbook(buffer.getvalue(), "a.xlsx")
        except PoverkaError:
            refused += 1
    assert 0 < refused < 300
