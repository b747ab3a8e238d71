"""How the reports show the opinion, printed results and a laboratory's own document. All data is invented."""

import csv
import io
import json

import pytest
import yaml

import poverka
from poverka.cli.main import main
from poverka.common.data import Location, Written
from poverka.common.document import Cell, Excerpt, Page, Paragraph, Reading, Run, Table
from poverka.common.text import Text, same
from poverka.records.documents.places import in_table, on_page
from poverka.reports.html.original import grid_of
from poverka.reports.terminal.console import Terminal
from poverka.reports.terminal.report import print_result

HOSTILE = '"><script>alert(1)</script>'
ROW = in_table("a.docx", 1, 1, 2)


def record(verdict="pass", **stated):
    results = {"detection_limit": "3,5e-10 g/cm³", "rsd_area": "0,30 %", "rsd_height": "0,4 %", "rsd_time": "0,2 %"}
    detector = {
        "type": "UVV-105",
        "baseline": {"noise": "1,5e-6 AU", "drift": "2,4e-4 AU/h"},
        "stated": {**results, "change_area": "0,4 %", **stated},
    }
    return {
        "method": "stayer-m",
        "verification": "periodic",
        "date": "2026-03-12",
        "conditions": {"temperature": "21 °C", "pressure": "100 kPa", "humidity": "45 %"},
        "standards": [{"name": "Invented", "valid_until": "2027-01-31"}],
        "inspection": "yes",
        "detectors": [detector],
        "stated": {"verdict": verdict},
    }


def printed(result, language="en"):
    stream = io.StringIO()
    print_result(Terminal(language, stream, width=200), result)
    return stream.getvalue()


@pytest.fixture
def document():
    """A result with a reading made by hand: two figures in one row of a table, and one that was not read."""
    title = Paragraph([Run("Air "), Run("250", underlined=True), Run(f" ml {HOSTILE}")], on_page("a.docx", 1))
    area, height = (Cell([Run(text)], ROW, 1, column) for column, text in enumerate(["0,30", "0,4"], 1))
    cells = [Cell([Run("RSD")], ROW, 0, 0, height=2), Cell([Run("10"), Run("2", raised=True)], ROW, 0, 1, width=2)]
    read = [Excerpt(area, 0, 4, same(HOSTILE)), Excerpt(height, 0, 3, Text("RSD of peak height", "ОСКО высоты пика"))]
    data = record(rsd_area=Written("0,30 %", ROW), rsd_height=Written("0,4 %", ROW))
    result = poverka.Checker().check_data(data, "a.docx")
    pages = [Page(1, [title, Table([*cells, area, height])])]
    result.reading = Reading(pages, "page 1", read, [Excerpt(title, 2, 7, same("Air 250 ml"))])
    return result


def test_an_honest_protocol_of_results_raises_no_alarm():
    text = printed(poverka.check(record()))
    assert text.splitlines()[2].startswith("PROTOCOL CONSISTENT")
    assert not set("?!✗") & set(text)
    assert "Not recorded — 3.1 Mains voltage, 3.1 Mains frequency, 9 Software, 10.1 Trial run" in text
    assert "○ 11.3 RSD of peak area 0.30 % ≤ 1 % 30 % taken as printed" in " ".join(text.split())


@pytest.mark.parametrize(
    ("data", "lines"),
    [
        (record(rsd_area=None), ["PROTOCOL UNSUPPORTED", "No result, nor data to compute it — UVV-105: 11.3 RSD of"]),
        (record("fail"), ["PROTOCOL UNSUPPORTED", "It concludes “unfit”, but shows no requirement that fails"]),
        (record(rsd_area="< 3 %"), ["PROTOCOL UNSUPPORTED", "The printed result settles nothing"]),
        (record(rsd_area="7,8 %"), ["PROTOCOL CONTRADICTED", "concludes “pass”, but its data give “fail”"]),
    ],
)
def test_the_opinion_comes_with_its_ground(data, lines):
    for expected, line in zip(lines, printed(poverka.check(data)).splitlines()[2:], strict=False):
        assert expected in line


def test_places_and_unread_figures_are_in_the_readers_language(document):
    text = printed(document, "ru")
    assert text.startswith("a.docx (page 1)\n")
    assert "Air 250 ml (стр. 1)" in text
    assert document.find("rsd_area", "detectors[0]").steps("ru")[0].source == "a.docx:стр. 1, таблица 1, строка 2"
    shown = poverka.to_json(document)
    assert (shown["part"], shown["unread"]) == ("page 1", [{"where": "page 1", "text": "Air 250 ml"}])


def test_the_page_shows_the_document_and_leads_to_a_figures_mark(document, browse, tmp_path):
    poverka.write_report(document, tmp_path / "report.html")
    page = browse(tmp_path / "report.html")
    assert page.locator("section").first.get_attribute("id") == "opinion"
    assert not page.locator(".fail, .missing, .warning").count()
    for check, figure in [("rsd_area", "0,30"), ("rsd_height", "0,4")]:
        page.locator(f'[id="detectors-0.{check}"] summary').click()
        page.locator(f'[id="detectors-0.{check}"] tr.printed a').click()
        page.locator("mark:has(:target)").wait_for()
        assert page.locator("mark:has(:target)").inner_text() == figure
    shown = page.locator("#original article")
    assert shown.locator("p").inner_text() == f"Air 250 ml {HOSTILE}"
    assert shown.locator("mark.read").first.get_attribute("title") == HOSTILE
    assert shown.locator("mark.unread").inner_text() == "r 250"
    assert shown.locator("mark.unread .underlined").inner_text() == "250"
    assert shown.locator('td[colspan="2"] .raised').inner_text() == "2"
    assert shown.locator('td[rowspan="2"]').inner_text() == "RSD"


def test_a_sparse_sheet_keeps_its_addresses_and_stays_small():
    cells = [Cell([], Location(), 0, 0, height=900_001), Cell([], Location(), 5, 27), Cell([], Location(), 900_000, 3)]
    grid = grid_of(Table(cells))
    assert grid.letters == ["A", "D", "AB"]
    assert [(row.number, [(bool(slot.cell), slot.rows, slot.columns) for slot in row.slots]) for row in grid.rows] == [
        (1, [(True, 3, 1), (False, 1, 2)]),
        (6, [(False, 1, 1), (True, 1, 1)]),
        (900_001, [(True, 1, 1), (False, 1, 1)]),
    ]


def test_the_protocol_marks_what_it_took_as_printed(tmp_path):
    poverka.write_protocol(poverka.check(record()), tmp_path / "protocol.html")
    text = (tmp_path / "protocol.html").read_text("utf-8").replace("\u00a0", " ")
    assert "0,30 % (*)" in text
    assert "(*) Принято по исходному протоколу" in text


def test_in_an_archive_an_honest_protocol_needs_no_attention(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, data in {"honest": record(), "short": record(rsd_area=None), "wrong": record(rsd_area="7,8 %")}.items():
        (tmp_path / f"{name}.yaml").write_text(yaml.safe_dump(data), "utf-8")
    with pytest.raises(SystemExit) as ended:
        main(["audit", ".", "--jobs", "1", "--lang", "en", "-o", "out.csv", "-o", "out.jsonl"])
    text = " ".join(capsys.readouterr().out.split())
    assert ended.value.code == 1
    assert text.startswith(
        "Opinions on the protocols Method records consistent unsupported contradicted stayer-m 3 1 1 1"
    )
    assert "Need attention: 2 wrong.yaml contradicted; fail" in text
    assert "honest.yaml" not in text
    honest = next(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert (honest["Opinion"], honest["No data for"]) == ("consistent", "")
    assert "11.3 RSD of peak area" in honest["Taken as printed"]
    opinions = [json.loads(line)["opinion"] for line in (tmp_path / "out.jsonl").read_text("utf-8").splitlines()]
    assert opinions == ["consistent", "unsupported", "contradicted"]
