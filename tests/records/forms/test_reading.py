import datetime
import io
import os
import shutil
import subprocess

import openpyxl
import pytest

import poverka
from poverka.records.forms.reader import read_form

METHODS = ["dionex-aquion", "gc-14516-95", "helicon-2000", "logi-chrom", "stayer-m"]
NOISE, INJECTIONS = "detectors[].baseline.noise", "detectors[].injections"


def outcome(path):
    result = poverka.to_json(poverka.check(path))
    checks = [[check[key] for key in ("scope", "id", "status", "value", "unit", "limit")] for check in result["checks"]]
    findings = sorted((one["kind"], one["scope"], one["check"] or "") for one in result["findings"])
    return result["verdict"], result["problems"], checks, findings


@pytest.fixture
def form(filled):
    return filled()


@pytest.fixture
def check(form, tmp_path):
    return lambda: poverka.check(form.save(tmp_path / "form.xlsx"))


def place(cell):
    return f"{cell.parent.title}!{cell.coordinate}"


def only_problem(result):
    (problem,) = result.problems
    assert result.verdict != "pass"
    return problem.where.cell, problem.message.en


def texts(result, path):
    return result.record.top.lists["detectors"][0].text(path)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("name", "language"), [("pass", "ru"), ("fail", "en")])
def test_an_example_gives_the_same_result_from_its_form(filled, tmp_path, method, name, language):
    form = filled(f"{method}/{name}.yaml", language)
    found = outcome(form.save(tmp_path / "form.xlsx"))
    assert found[:2] == (name, [])
    assert found == outcome(form.source)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_may_save_it_and_compute_its_formulas(filled, tmp_path):
    forms = {method: filled(f"{method}/pass.yaml") for method in ("gc-14516-95", "stayer-m")}
    for path, value, code in [(NOISE, "=0.03/2", "General"), ("date", datetime.date(2026, 3, 12), "dd.mm.yyyy")]:
        cell = forms["stayer-m"].cell(path)
        cell.value, cell.number_format = value, code
    files = [form.save(tmp_path / f"{method}.xlsx") for method, form in forms.items()]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for kind, sources in (("xlsx", files), ("ods", files[:1])):
        command = [shutil.which("soffice"), profile, "--headless", "--convert-to", kind, "--outdir", tmp_path / "saved"]
        subprocess.run([*command, *sources], check=True, capture_output=True, env={**os.environ, "LC_ALL": "C.UTF-8"})
    for method, form in forms.items():
        assert outcome(tmp_path / "saved" / f"{method}.xlsx") == outcome(form.source)
    assert only_problem(poverka.check(tmp_path / "saved" / "gc-14516-95.ods"))[1] == "save the form as .xlsx"


def test_the_reasoning_cites_the_cell(form, check):
    noise = next(one for one in poverka.to_json(check())["checks"] if one["id"] == "noise")
    assert place(form.cell(NOISE)) in str(noise["steps"])


def test_zeros_survive_as_text_and_as_a_format(form, check):
    assert form.cell("instrument.serial").number_format == form.cell("software.version").number_format == "@"
    cells = {"instrument.serial": (412, "0000"), "conditions.humidity": (0.45, "0%"), NOISE: (0.015, "0.0000")}
    for path, (value, code) in cells.items():
        form.cell(path).value, form.cell(path).number_format = value, code
    result = check()
    top = result.record.top
    assert (top.text("instrument.serial"), top.text("conditions.humidity")) == ("0412", "45 %")
    assert texts(result, "baseline.noise") == "0,0150 мВ"


@pytest.mark.parametrize(
    ("value", "code", "agrees"),
    [("0,4", "@", True), ("0,40", "@", False), (0.4, "General", True), (0.4, "0.00", False)],
)
def test_a_printed_trailing_zero_narrows_the_audit(form, check, value, code, agrees):
    cell = form.cell("detectors[].stated.rsd_area")  # the example's RSD is 0.37 %
    cell.value, cell.number_format = value, code
    found = [finding.where.cell for finding in check().findings if finding.kind == "stated_value"]
    assert found == ([] if agrees else [place(cell)])


@pytest.mark.parametrize(
    ("path", "value", "code", "cause"),
    [
        ("software.version", 3.1, "General", "turned this into the number 3.1"),
        ("software.version", datetime.date(2026, 10, 3), "d.mmm", "into a date"),
        ("conditions.temperature", datetime.date(2026, 5, 21), "d.mmm", "into a date"),
        ("instrument.serial", 1.23456789012345e17, "General", "may have dropped digits"),
        ("conditions.temperature", "=20+1", "General", "has no result"),
        ("conditions.temperature", "#DIV/0!", "General", "holds the error"),
        ("conditions.temperature", "около 20", "@", "is not a number"),
        ("conditions.temperature", "20 кПа", "@", "expected"),
        ("date", 46093, "General", "is not a date"),
    ],
)
def test_what_the_spreadsheet_has_spoilt_is_reported(form, check, path, value, code, cause):
    cell = form.cell(path)
    cell.value, cell.number_format = value, code
    where, message = only_problem(check())
    assert where == place(cell)
    assert cause in message


@pytest.mark.parametrize(
    ("typed", "read"), [("15 мкВ", "15 мкВ"), ("1,5e-2", "1,5e-2 мВ"), ("1,5х10⁻²", "1,5х10⁻² мВ")]
)
def test_a_unit_typed_beside_the_number_outranks_the_units_cell(form, check, typed, read):
    form.cell(NOISE).value = typed
    result = check()
    assert (result.verdict, texts(result, "baseline.noise")) == ("pass", read)


def test_stored_numbers_cast_no_doubt_on_typed_ones(form, check):
    form.cell(INJECTIONS, down=1).value = 3.215
    assert texts(check(), "injections.time") == "3,211; 3,215; 3,208; 3,219; 3,213; 3,206 мин"


def test_rows_may_be_inserted_anywhere(form, check):
    row = form.insert_row(form.cell(INJECTIONS, down=2))
    row[2].value, row[3].value, row[4].value = "3,210", "51 300", "6 600"
    form.insert_row(form.cell(INJECTIONS, down=2))
    form.insert_row(form.cell(NOISE))
    form.book.worksheets[0].insert_cols(1)
    result = check()
    assert not result.problems
    assert texts(result, "injections.time") == "3,211; 3,215; 3,210; 3,208; 3,219; 3,213; 3,206 мин"


def test_a_summary_typed_among_the_injections_is_not_one(form, check):
    form.cell(INJECTIONS, down=6, right=-1).value = "Среднее"
    form.cell(INJECTIONS, down=6).value = "3,300"
    form.cell(INJECTIONS, down=7).value = "0,15"
    result = check()
    assert texts(result, "injections.time") == "3,211; 3,215; 3,208; 3,219; 3,213; 3,206 мин"
    assert [one.check for one in result.findings if one.kind == "stated_value"] == ["mean_time"]
    assert only_problem(result)[0] == place(form.cell(INJECTIONS, down=7))


def test_a_hole_in_a_table_is_reported(form, check):
    cell = form.cell(INJECTIONS, down=5, right=1)
    cell.value = None
    assert only_problem(check()) == (place(cell), "this cell is empty, though its neighbours are not")


def test_columns_go_by_their_headings(form, check):
    for down in range(-2, 6):
        area, height = form.cell(INJECTIONS, down, 1), form.cell(INJECTIONS, down, 2)
        area.value, height.value = height.value, area.value
    assert texts(check(), "injections.height").startswith("6 605; 6 631")


@pytest.mark.parametrize(
    ("path", "down", "right"),
    [(NOISE, 0, 1), (NOISE, 0, 9), ("date", 900, 0), (INJECTIONS, 0, 3), (INJECTIONS, -1, 4), (INJECTIONS, 11, 0)],
)
def test_nothing_typed_outside_the_cells_is_ignored(form, check, path, down, right):
    cell = form.cell(path, down, right)
    cell.value = "0,5"
    where, message = only_problem(check())
    assert (where, message[:36]) == (place(cell), "`0,5` is outside the form's cells; m")


def test_an_inserted_row_has_no_field(form, check):
    form.insert_row(form.cell(NOISE))[3].value = "0,5"
    assert "outside the form's cells" in only_problem(check())[1]


def test_a_field_copied_and_filled_twice_is_not_used(form, check):
    form.insert_row(form.cell(NOISE), copy=True)[3].value = "0,5"
    result = check()
    assert only_problem(result)[1] == "this field is given twice"
    assert texts(result, "baseline.noise") is None


def test_cells_that_slid_from_their_keys_are_not_misread(form, check):
    noise, shift = form.cell(NOISE), form.cell("detectors[].baseline.shift")
    for column in (2, 3, 4):
        one, other = (noise.parent.cell(cell.row, column) for cell in (noise, shift))
        one.value, other.value = other.value, one.value
    result = check()
    assert [problem.field for problem in result.problems] == [f"detectors[0].baseline.{n}" for n in ("noise", "shift")]
    assert texts(result, "baseline.noise") is None


def test_a_copied_sheet_is_another_detector_even_if_hidden(form, check):
    copy = form.book.copy_worksheet(form.cell(NOISE).parent)
    copy[form.cell(NOISE).coordinate], copy.sheet_state = "0,5", "hidden"
    failed = {(one.scope, one.id) for one in check().checks if one.status == "fail"}
    assert failed == {("detectors[1]", "noise"), ("detectors[1]", "detection_limit")}


def test_an_untouched_detector_is_missing_but_an_untouched_list_is_absent(tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(poverka.blank_form("gc-14516-95", ["FID", "TCD"]))
    result = poverka.check(path)
    lists = result.record.top.lists
    assert (result.verdict, result.problems) == ("incomplete", [])
    assert [item.value("type") for item in lists["detectors"]] == ["FID", "TCD"]
    assert lists["attenuator"] == lists["amplifiers"] == []


def test_only_a_sheet_of_notes_is_passed_over(form, check):
    form.book.create_sheet("Заметки 2")["A1"] = "расчёт"
    form.book.create_sheet("Лист2")
    form.book.create_sheet("Лист3")["C4"] = "0,5"
    assert only_problem(check())[0] == "Лист3!C4"


def test_a_table_may_come_from_a_file(form, check, tmp_path):
    (tmp_path / "second.csv").write_text("Площадь, мВ·с\n" + "51400\n51500\n" * 3, encoding="utf-8")
    for down in range(6):
        form.cell("detectors[].repeat.injections", down).value = None
    form.cell("detectors[].repeat.injections.file").value = "second.csv"
    result = check()
    assert (result.verdict, texts(result, "repeat.injections.area")[:12]) == ("pass", "51400; 51500")


def test_a_form_outlives_the_wording_of_its_rule_file(form, tmp_path):
    form.cell("detectors[].detection.substance").value = "Фенол"
    source = form.method.files[-1].source.text
    lines = source.replace('ru "Фенол"', 'ru "Карболовая кислота"').replace('ru "Площадь пика"', 'ru "S"').split("\n")
    first = next(n for n, line in enumerate(lines) if line.startswith("    input concentration"))
    lines[first : first + 2] = reversed(lines[first : first + 2])
    (rules := tmp_path / "stayer-m.rules").write_text("\n".join(lines), encoding="utf-8")
    result = poverka.check(form.save(tmp_path / "form.xlsx"), rules=[rules])
    assert result.method.sha256 != form.method.sha256
    assert (result.verdict, result.problems) == ("pass", [])


@pytest.mark.parametrize(
    ("key", "cause"),
    [("poverka-form/2 {}", "is in format 2"), ('poverka-form/1 {"role":7}', "key of this row is damaged")],
)
def test_a_later_or_damaged_key_is_refused(form, check, key, cause):
    form.book.worksheets[0]["A2"] = key
    result = check()
    assert (result.verdict, only_problem(result)[0]) == ("error", "Поверка!A2")
    assert cause in only_problem(result)[1]


def test_a_workbook_of_data_is_no_form(form, tmp_path):
    openpyxl.Workbook().save(data := tmp_path / "data.xlsx")
    (damaged := tmp_path / "cut.xlsx").write_bytes(form.save(tmp_path / "form.xlsx").read_bytes()[:5000])
    assert "no protocol" in only_problem(poverka.check(data))[1]
    assert "damaged" in only_problem(poverka.check(damaged))[1]


FORMAT_1 = [
    ('{"role":"field","path":"method","labels":["M"]}', "M", None, "gc-14516-95"),
    ('{"role":"field","path":"verification","labels":["V"],"options":{"Первая":"primary"}}', "V", None, "первая"),
    ('{"role":"field","path":"date","labels":["D","hint"],"type":"date"}', "D", "hint", "12.03.2026"),
    ('{"role":"table","path":"attenuator[]","columns":{"R":{"role":"column","path":"ratio","type":"number"}}}', "R"),
    ('{"role":"row","preset":["1"]}', "1"),
    (None, "2"),
    ('{"role":"item","path":"detectors[]","labels":["I"]}', "I"),
    ('{"role":"stated","path":"detectors[].stated.rsd_time","labels":["S"],"type":"number"}', "S", "%", "0,50", "2"),
    (
        '{"role":"table","path":"detectors[].injections","columns":{"N":{"role":"numbering"},'
        '"T":{"role":"column","path":"time","type":"number","series":true}}}',
        "N",
        "T",
    ),
    ('{"role":"units","labels":["U"]}', "U", "с"),
    (None, "1", "10"),
    (None, "2", "12"),
    ('{"role":"footer","path":"mean","labels":["F"]}', "F", "11"),
]


def test_format_1_stays_readable_whatever_becomes_of_the_writer():
    book = openpyxl.Workbook()
    for key, *cells in FORMAT_1:
        book.active.append([key and f"poverka-form/1 {key}", *cells])
    book.save(saved := io.BytesIO())
    injections = {"time": ["10 с", "12 с"], "stated": {"mean_time": "11 с"}}
    detector = {"stated": {"rsd_time": {"value": "0,50 %", "limit": "2 %"}}, "injections": injections}
    top = {"method": "gc-14516-95", "verification": "primary", "date": "12.03.2026", "attenuator": [{"ratio": "2"}]}
    assert read_form(saved.getvalue(), "a.xlsx") == ({**top, "detectors": [detector]}, [])
