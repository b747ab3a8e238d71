import io

import openpyxl
import pytest

import poverka
from poverka.cli.main import main


def opened(*arguments, **options):
    return openpyxl.load_workbook(io.BytesIO(poverka.blank_form(*arguments, **options)))


def row_of(sheet, label):
    return next(row for row in sheet.iter_rows() if row[1].value == label)


def offered(cell):
    lists = cell.parent.data_validations.dataValidation
    return next(one.formula1.strip('"').split(",") for one in lists if cell.coordinate in one.sqref)


def test_units_and_options_suit_the_detector():
    book = opened("stayer-m", ["CDD-520", "UVV-105"], language="ru")
    assert book.sheetnames == ["Поверка", "CDD-520", "UVV-105"]
    assert [row_of(book[name], "Уровень шумов")[2].value for name in book.sheetnames[1:]] == ["мкСм/см", "е.о.п."]
    assert "мВ" in offered(row_of(book["UVV-105"], "Уровень шумов")[2])
    assert "мм рт. ст." in offered(row_of(book["Поверка"], "Атмосферное давление")[2])
    assert offered(row_of(book["UVV-105"], "Контрольное вещество")[3]) == ["Фенол"]


def test_only_what_cannot_change_the_verdict_by_its_absence_is_folded_away():
    sheet = opened("gc-14516-95", ["ECD"])["ECD"]
    labels = ["Voltage on the ECD's chamber", "Attenuator's ratio (if empty, 1)", "Inlet temperature"]
    assert [sheet.row_dimensions[row_of(sheet, label)[0].row].hidden for label in labels] == [False, False, True]


def test_the_attenuator_has_its_eleven_positions():
    sheet = opened("gc-14516-95", ["FID", "ПИД"])["Attenuator"]
    assert [cell.value for cell in sheet["B"] if str(cell.value).isdecimal()] == [str(2**n) for n in range(11)]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_unit_offered_can_be_read(language):
    from poverka.engine.inputs.blank import blank, kind_field
    from poverka.records.forms.layout import Layout

    for method in poverka.methods():
        pages = Layout(method, language).pages(blank(method, list(kind_field(method).choice.options)))
        cells = [
            cell for page in pages for row in page.rows + page.folded for cell in row.cells if cell.style == "unit"
        ]
        for symbol in {symbol for cell in cells for symbol in cell.choices}:
            assert method.units.readings(symbol)[0].symbol(language) == symbol


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["-o", "a.xlsx"], "add --detector"), (["--detector", "ПИД", "-o", "a.xls"], ".xlsx or")]
)
def test_new_refuses_what_would_make_a_useless_form(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        main(["new", "gc-14516-95", "--lang", "en", *arguments])
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
