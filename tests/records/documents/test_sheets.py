import io
import random
import re
from datetime import datetime

import openpyxl
import pytest

from poverka.records.documents import refusals
from poverka.records.documents.reader import read_document
from poverka.records.documents.sheets.number_formats import shown_number
from poverka.records.documents.sheets.randomness import random_cells
from poverka.records.documents.sheets.references import Formula
from poverka.records.documents.sheets.xls_formulas import Links, formula_text

SHEET = "xl/worksheets/sheet1.xml"
CELLS = {
    0: "0[1x3]:Придуманный протокол",
    1: "0:2·10^(-6) | 1:*годен* | 2:~не годен~",
    3: "0:0,610 | 1:1,2E-05 | 2:45,6%",
    4: "0:1\xa0234,50 | 1:04.03.2026 | 2:21,5 °C",
    5: "0:0412 | 1:1,125",
    6: "0?:1 | 1?:2 | 2?:3",  # RAND itself; through a cell outside the print area; through a name
    7: "0?:3 | 1:8 | 2:9",  # through a range of a hidden sheet; ROW of a random cell; an honest formula
    8: "0:6 | 1:5",  # one formula is filled down these three rows
    9: "0?:6 | 1?:5",
    10: "0:6 | 1:5",
}


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_each_format_prints_the_same(printed, sample, suffix):
    content = sample(f"book.{suffix}")
    assert printed(content) == ["Верхний колонтитул", CELLS, "В надписи см^(3)", "Нижний колонтитул"]
    (page,) = read_document(content, "a").pages
    assert page.sheet == "Лист 1"
    assert [str(cell.where) for cell in page.blocks[1].cells[1:5]] == [
        f"a:Лист 1!{at}" for at in ("A2", "C2", "D2", "A5")
    ]
    assert [(one.where.cell, one.reason) for one in page.omissions] == [("Лист 1!D7", refusals.error_value("#DIV/0!"))]


@pytest.mark.parametrize(
    ("number", "code", "expected"),
    [
        (0.1 + 0.2, "General", "0,3"),
        (1 / 3, "", "0,333333333"),
        (12345678901, "", "12345678901"),
        (123456789012, "", "1,23457E+11"),
        (0.00005, "", "0,00005"),
        (-2.5e-10, "", "-2,5E-10"),
        (2.675, "0.00", "2,68"),
        (0.5, "0", "1"),
        (-0.001, "0.00", "0,00"),
        (-1.5, "0.0#", "-1,5"),
        (0.5, "#.00", ",50"),
        (9.96e-6, "0.0E+00", "1,0E-05"),
        (12345, "##0.0E+0", "12,3E+3"),
        (0, "0.00E+00", "0,00E+00"),
        (1234567.8, "#,##0", "1\xa0234\xa0568"),
        (1234567, '0.0,," МПа"', "1,2 МПа"),
        (45, '0" %"', "45 %"),
        (45, "0\\%", "45%"),
        (0.4, '"±"General', "±0,4"),
        (0.4, "+0.0;-0.0;0", "+0,4"),
        (-0.4, "+0.0;[Red]-0.0;0", "-0,4"),
        (0, '0.0;-0.0;"–"', "–"),
        (7, ";;;", ""),
        (0.005, '[<0.01]"< 0,01";0.00', "< 0,01"),
        (17026, "00-000", "17-026"),
        (1.5, "# ?/?", "1 1/2"),
        (1500, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', "1\xa0500,00"),
        (5, "@", "5"),
        (46085, "m/d/yy", "04.03.2026"),
        (46085, '[$-FC19]"от «"dd"»" mmmm yyyy" г."', "от 04.03.2026 г."),
        (46085, "yyyy", "2026"),
        (46085.5, "yyyy-mm-dd hh:mm", "04.03.2026 12:00"),
        (1.25, "[h]:mm", "30:00"),
    ],
)
def test_a_number_shows_as_in_excel(number, code, expected):
    assert shown_number(number, code, datetime(1899, 12, 30)) == expected


def saved(cells, prepare=lambda sheet: None):
    book = openpyxl.Workbook()
    for name, value in cells.items():
        book.active[name] = value
    prepare(book.active)
    book.save(packed := io.BytesIO())
    return packed.getvalue()


def with_rows(sample, rows):
    def change(text):
        return re.sub("<cols>.*</mergeCells>", f"<sheetData>{rows}</sheetData>", text)

    return sample("book.xlsx", {SHEET: change})


def test_a_formula_with_no_saved_value_is_an_omission_and_may_still_be_random():
    (page,) = read_document(saved({"A1": "=1+1", "A2": "=RAND()"}), "a").pages
    assert [one.reason for one in page.omissions] == [refusals.NO_SAVED_VALUE] * 2
    assert [(cell.where.cell, cell.text, cell.random) for cell in page.blocks[0].cells] == [("Sheet!A2", "", True)]


def test_zeros_saved_in_place_of_results_are_not_results(sample):
    def awaiting(text):
        return text.replace("<calcPr ", '<calcPr fullCalcOnLoad="1" ')

    def zeros(text):
        return re.sub("</f><v>[^<]*", "</f><v>0", text)

    (page,) = read_document(sample("book.xlsx", {SHEET: zeros, "xl/workbook.xml": awaiting}), "a").pages
    assert "0" not in [cell.text for cell in page.blocks[1].cells]
    assert {one.reason for one in page.omissions} == {refusals.NO_SAVED_VALUE}


def test_a_shared_formula_moves_with_its_cell(printed, sample):
    first, filled = '<f t="shared" si="0" ref="A1:A2">B1+$B$1</f>', '<f t="shared" si="0"/>'
    rows = f"<row><c>{first}<v>1</v></c><c><v>2</v></c></row>"
    rows += f"<row><c>{filled}<v>3</v></c><c><f>RAND()</f><v>4</v></c></row>"
    assert printed(with_rows(sample, rows))[1] == {0: "0:1 | 1:2", 1: "0?:3 | 1?:4"}


def test_a_merged_cell_prints_while_any_of_it_shows(printed):
    def prepare(sheet):
        sheet.merge_cells("A1:B3")
        sheet.row_dimensions[1].hidden = True

    assert printed(saved({"A1": "норма", "C1": 9, "C3": 1}, prepare)) == [{0: "0[2x2]:норма", 1: "2:1"}]


def test_repeated_titles_print_beside_the_print_area(printed):
    def prepare(sheet):
        sheet.print_area, sheet.print_title_rows = "A3:A3", "1:1"

    assert printed(saved({"A1": "СКО", "B1": "черновик", "A2": 9, "A3": 1}, prepare)) == [{0: "0:СКО", 2: "0:1"}]


def test_a_listed_drawing_may_be_absent(printed, sample):
    changes = {"xl/worksheets/_rels/sheet1.xml.rels": lambda text: text.replace("drawing1.xml", "none.xml")}
    assert printed(sample("book.xlsx", changes)) == ["Верхний колонтитул", CELLS, "Нижний колонтитул"]


def test_a_checkbox_and_an_embedded_object_of_a_sheet(sample):
    control = (
        '<v:shape id="a"><v:textbox><div>годен<br></div></v:textbox><x:ClientData ObjectType="Checkbox">'
        "<x:Anchor>2, 0, 12, 0, 3, 0, 13, 0</x:Anchor><x:Checked>1</x:Checked></x:ClientData></v:shape>"
    )
    embedded = '<oleObjects><oleObject shapeId="1"/></oleObjects></worksheet>'
    changes = {"xl/drawings/vmlDrawing1.vml": control, SHEET: lambda text: text.replace("</worksheet>", embedded)}
    (page,) = read_document(sample("book.xlsx", changes), "a").pages
    assert (page.blocks[2].text, page.blocks[2].where.cell) == ("☒ годен", "Лист 1!C13")
    assert page.omissions[-1].reason == refusals.EMBEDDED


@pytest.mark.parametrize(
    ("value", "shown", "expected"),
    [
        ("1234", "1,234", "1\xa0234"),
        ("1.234", "1,234", "1,234"),
        ("1234.5", "1.234,5", "1\xa0234,5"),
        ("1000", "1.000E+03", "1,000E+03"),
    ],
)
def test_ods_tells_thousands_from_decimals_by_the_value(printed, sample, value, shown, expected):
    def change(text):
        return text.replace('value="1.125"', f'value="{value}"').replace(">1.125<", f">{shown}<")

    assert printed(sample("book.ods", {"content.xml": change}))[1][5] == f"0:0412 | 1:{expected}"


@pytest.mark.parametrize(
    ("formula", "is_random"),
    [
        ("_xlfn.RANDARRAY(2)", True),
        ("СЛЧИС()", True),
        ("SUM(B:B)", True),
        ("SUM(2:2)", True),
        ("SUM('Лист:Ещё'!$B$2)", True),
        ("шум*2", True),
        ('"RAND()"&"B2"', False),
        ("OPERAND(1)+LOG10(A1)", False),
        ("Ещё!B2+[1]Лист!B2", False),
        ("SUM(C1:D9)+A1", False),
    ],
)
def test_what_rests_on_random_numbers(formula, is_random):
    sheets = {"Лист": {(0, 0): Formula(formula), (1, 1): Formula("RAND()")}, "Ещё": {}}
    assert ((0, 0) in random_cells(sheets, {("", "Шум"): Formula("Лист!$B$2")})["Лист"]) == is_random


def test_a_range_is_random_exactly_when_it_holds_a_random_cell():
    chance = random.Random(1)
    for _ in range(300):
        (top, bottom), (left, right) = (sorted(chance.choices(range(20), k=2)) for _ in range(2))
        row, column = chance.choices(range(20), k=2)
        total = Formula(f"SUM({chr(65 + left)}{top + 1}:{chr(65 + right)}{bottom + 1})")
        found = random_cells({"a": {(30, 0): total, (row, column): Formula("RAND()")}}, {})["a"]
        assert ((30, 0) in found) == (top <= row <= bottom and left <= column <= right)


def test_xls_formulas_name_add_in_functions_and_relative_cells():
    links = Links([None], [], [["RANDBETWEEN"]])
    assert formula_text(bytes.fromhex("39 0000 01000000 1e0100 4203ff00"), links, (0, 0)).startswith("RANDBETWEEN()")
    assert formula_text(bytes.fromhex("4c ffff ffc0"), links, (4, 2), shared=True) == "B4"
