"""An archive of laboratories' own documents. All of them are invented."""

import json
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import docx
import openpyxl
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

import poverka

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def _here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a").mkdir()


def chromatograph(number="17/26", serial="0412", noise="1,5·10⁻⁶", label="Уровень шумов", method=None, more=()):
    return [
        f"Протокол поверки № {number} от 12.03.2026",
        f"Заводской номер: {serial}",
        f"Методика поверки: {method or designation()}",
        "Температура воздуха: 21,5 °С",
        "Детектор UVV-105",
        f"{label}: {noise} е.о.п.",
        *more,
        "Заключение: пригоден к применению",
    ]


def meter(number="5/26", date="12.03.2026", until="01.02.2027", method="МП 900-01-2020"):
    return [
        f"Протокол поверки № {number} от {date}",
        "Заводской номер: 7731",
        f"Методика поверки: {method}",
        f"Средства поверки: установка УП-1, свидетельство действительно до {until}",
        "Погрешность: 0,7 %",
        "Заключение: пригоден к применению",
    ]


def designation():
    return poverka.Checker().catalog.method("stayer-m").designation("ru")


def save(name, *protocols):
    """Write each list of lines as a page, or as a sheet."""
    if name.endswith(".docx"):
        document = docx.Document()
        for number, lines in enumerate(protocols):
            if number:
                document.add_page_break()
            for line in lines:
                document.add_paragraph(line)
        document.save(name)
    elif name.endswith(".xlsx"):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for number, lines in enumerate(protocols, 1):
            sheet = book.create_sheet(f"Лист{number}")
            for line in lines:
                sheet.append([line])
        book.save(name)
    else:
        Path(name).write_text("\n\n".join(line for lines in protocols for line in lines), "utf-8")
    return name


def scan(name):
    page = Canvas(name)
    page.drawInlineImage(Image.new("L", (60, 80), 200), 0, 0, 595, 842)
    page.save()


def audit(paths="a", **options):
    return {(Path(one["file"]).name, one["part"]): one for one in poverka.audit(paths, **options)}


def noise_of(result):
    return next((check["value"] for check in result["checks"] if check["id"] == "noise"), None)


def litter():
    save("a/letter.docx", ["Уважаемый коллега!", "Дата: 12.03.2026", "Направляем график поверки."])
    save("a/blank.docx", ["Протокол поверки № ____", "Заводской номер: ____", "Заключение: пригоден"])
    save("a/prices.xlsx", ["Прейскурант", "Поверка: 1200 руб."])
    Path("a/README.md").write_text("# Поверка\n\nmethod: stayer-m\n  [\n", "utf-8")
    Path("a/notes.txt").write_bytes(bytes(range(256)))
    Path("a/~$17.docx").write_bytes(bytes(162))
    Path("a/lab.yaml").write_text("words:\n  baseline.noise: [шорох]\n", "utf-8")


def test_what_is_no_protocol_is_counted_and_keeps_the_status(write, run):
    write("a/1.yaml")
    assert run("audit", "a", "-o", "a/site", "-o", "a/all.xlsx", "-o", "a/all.csv")[0] == 0
    litter()
    status, printed = run("audit", "a", "--method", "stayer-m", "-o", "site")
    assert status == 0
    counts = "no protocols (4)", "own reports (2)", "earlier audit (1)", "words files (1)", "system files (1)"
    assert [count for count in counts if count not in " ".join(printed.split())] == []
    assert "letter.docx" in Path("site/index.html").read_text("utf-8")
    assert list(audit()) == [("1.yaml", None)]
    assert "blank forms (1)" in " ".join(run("audit", "a")[1].split())


def test_a_methods_own_text_is_no_protocol_but_its_example_can_be_checked():
    clauses = [f"{n}. Уровень шумов определяют за {n} мин. Температура воздуха: 40 °С" for n in range(1, 10)]
    text = [designation(), "Настоящая методика распространяется на хроматографы.", *clauses, "Прибор признают годным."]
    save("a/bare.docx", text), save("a/annexed.docx", text, chromatograph())
    assert audit() == {}
    assert poverka.check("a/bare.docx").verdict == "error"
    assert poverka.check("a/annexed.docx").find("temperature").value == 21.5


def test_a_report_saved_from_the_terminal_is_no_protocol(run):
    printed = run("check", save("17.docx", chromatograph()), "--lang", "ru")[1]
    Path("a/report.txt").write_text(printed, "utf-8")
    assert "poverka's own reports (1)" in run("audit", "a")[1]


def test_a_detector_is_named_in_the_readers_language(run):
    lines = [line.replace("UVV-105", "ПИД").replace("е.о.п.", "А") for line in chromatograph()]
    printed = run("check", save("17.docx", lines), "--method", "gc-14516-95", "--lang", "ru")[1]
    assert "Уровень шумов (ПИД)" in printed
    assert "converters[0]:" not in printed


def test_the_projects_own_manual_holds_no_protocol():
    assert list(poverka.audit(ROOT / "docs")) == []


def test_a_named_file_is_never_passed_over_in_silence(write, run):
    write("a/1.yaml"), litter()
    found = audit(["a", "a/letter.docx", "a/blank.docx"])
    assert found["letter.docx", None]["verdict"] == "error"
    assert "blank form" in found["blank.docx", None]["problems"][0]["message"]
    assert "lab.yaml: words files" in run("audit", "a/1.yaml", "a/lab.yaml")[1]


def test_an_unreadable_document_is_named_and_is_an_error_among_protocols(write, run):
    write("a/1.yaml"), scan("a/scan.pdf"), Path("a/cut.docx").write_bytes(b"PK\x03\x04")
    status, printed = run("audit", "a")
    assert (status, "scan.pdf: it is a scan" in printed, "cut.docx: the file is damaged" in printed) == (0, True, True)
    save("a/17.docx", chromatograph()), scan("a/17.pdf")
    assert {name for (name, _), one in audit().items() if one["verdict"] == "error"} == {"scan.pdf", "cut.docx"}
    status, printed = run("audit", "a")
    assert (status, "17.pdf: it is a scan" in printed) == (2, True)


def test_one_protocol_in_two_formats_is_a_copy_and_counts_once(run):
    save("a/17.docx", chromatograph()), save("a/export.txt", chromatograph())
    first, second = audit().values()
    assert (first["facts"], second["facts"], second["copy_of"]["file"]) == ([], [], first["file"])
    run("audit", "a", "-o", "all.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook("all.xlsx")["Summary"][3]][:2] == ["All", 1]


def test_a_copy_that_differs_and_a_second_file_of_one_format_are_coincidences():
    save("a/17.docx", chromatograph()), save("a/17.txt", chromatograph(noise="1,1·10⁻⁶"))
    save("a/18.docx", chromatograph(more=["Без замечаний"]))
    found = audit()
    (fact,) = found["17.txt", None]["facts"]
    assert (fact["kind"], "noise" in fact["message"].lower()) == ("differing_copy", True)
    assert [fact["kind"] for fact in found["18.docx", None]["facts"]] == ["same_number", "same_day"]


@pytest.mark.parametrize("suffix", ["docx", "html", "pdf"])
def test_poverkas_own_protocol_beside_its_record_is_passed_over(run, suffix):
    if suffix == "pdf":
        pytest.importorskip("typst")
    shutil.copy(ROOT / "examples/stayer-m/pass.yaml", "a/z.yaml")
    poverka.write_protocol(poverka.check("a/z.yaml"), f"a/p.{suffix}")
    poverka.write_certificate(poverka.check("a/z.yaml"), f"a/c.{suffix}")
    assert list(audit()) == [("z.yaml", None)]
    Path("a/z.yaml").unlink()
    assert list(audit()) == [(f"p.{suffix}", None)]


def test_poverkas_own_protocol_with_a_changed_conclusion_is_reported():
    shutil.copy(ROOT / "examples/stayer-m/pass.yaml", "a/z.yaml")
    poverka.write_protocol(poverka.check("a/z.yaml"), page := Path("a/p.html"))
    page.write_text(page.read_text("utf-8").replace("пригод", "непригод"), "utf-8")
    assert [fact["kind"] for fact in audit()["p.html", None]["facts"]] == ["differing_copy"]


def test_coincidences_point_to_the_part(run):
    save("a/1.docx", meter("4/26", date="11.03.2026"), meter()), save("a/2.docx", meter(date="13.03.2026"))
    (fact,) = audit(language="ru")["2.docx", None]["facts"]
    assert (fact["kind"], fact["other_part"], "1.docx (стр. 2)" in fact["message"]) == ("same_number", "page 2", True)
    save("a/3.txt", meter("7/26"), meter("8/26"))
    run("audit", "a", "-o", "site")
    assert len(list(Path("site/reports").iterdir())) == 5


@pytest.mark.parametrize("kind", ["none", "processes", "dask"])
def test_method_and_words_reach_the_workers(kind):
    save("a/1.docx", chromatograph(label="Шорох тракта", method="заводская"))
    Path("lab.words.yaml").write_text("words:\n  baseline.noise: [шорох тракта]\n", "utf-8")
    options = {"paths": Path("a").resolve(), "method": "stayer-m", "words": [Path("lab.words.yaml").resolve()]}
    if kind == "dask":
        distributed = pytest.importorskip("distributed")
        cluster = distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None)
        with cluster, distributed.Client(cluster) as client:
            (result,) = audit(executor=client.get_executor(), **options).values()
    elif kind == "processes":
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            (result,) = audit(executor=pool, **options).values()
    else:
        assert noise_of(audit(method="stayer-m")["1.docx", None]) is None
        (result,) = audit(**options).values()
    assert (result["method"], noise_of(result)) == ("stayer-m", pytest.approx(1.5e-6))


def test_a_part_is_chosen_for_a_protocol(run):
    save("two.xlsx", chromatograph(), chromatograph("18/26", "0999"))
    status, printed = run("protocol", "two.xlsx", "-o", "p.html")
    assert (status, "--part: Лист1, Лист2" in printed) == (2, True)
    assert run("protocol", "two.xlsx", "--part", "Лист2", "-o", "p.html")[0] == 0
    assert "0999" in Path("p.html").read_text("utf-8")
    assert poverka.check("two.xlsx", part="Лист2").part == "Лист2"


def test_diff_passes_over_what_is_no_protocol_of_its_method(run):
    litter(), save("a/17.docx", chromatograph()), save("a/5.docx", meter())
    status, printed = run("diff", "stayer-m", "stayer-m", "--records", "a", "--format", "json")
    assert (status, json.loads(printed)["records"]) == (
        0,
        {"checked": 1, "other_methods": 1, "unreadable": [], "flips": []},
    )


def test_a_method_with_no_rule_file_is_shown_as_printed_and_never_cleared(run):
    save("a/5.docx", meter())
    result = audit()["5.docx", None]
    shown = [result[key] for key in ("method", "edition", "covered", "verdict", "opinion")]
    assert shown == ["МП 900-01-2020", None, False, "incomplete", "unsupported"]
    outputs = [run("check", "a/5.docx", "-o", "r.html"), run("audit", "a", "-o", "site", "-o", "all.csv")]
    assert [status for status, _ in outputs] == [1, 1]
    pages = [Path(name).read_text("utf-8") for name in ("r.html", "site/index.html", "all.csv")]
    for text in (*pages, *(printed for _, printed in outputs)):
        assert "МП 900-01-2020" in " ".join(text.split())
        assert "verification@" not in text
        assert "every verification" not in text


@pytest.mark.parametrize(
    "call",
    [("protocol", "-o", "out.html"), ("protocol", "--certificate", "-o", "out.html"), ("arshin", "-o", "out.xml")],
)
def test_no_document_is_written_for_a_method_with_no_rule_file(run, call):
    status, printed = run(*call, save("5.docx", meter()))
    assert status
    assert "МП 900-01-2020 is not covered" in printed
    assert not list(Path().glob("out.*"))


@pytest.mark.parametrize(
    ("changes", "kinds"),
    [
        ({"until": "12.03.2026"}, []),
        ({"until": "11.03.2026"}, ["standard_expired"]),
        ({"date": "12.03.2096", "until": "01.01.2097"}, ["date_in_future"]),
    ],
)
def test_dates_need_no_method(changes, kinds):
    result = poverka.check(save("5.docx", meter(**changes)))
    assert [finding.kind for finding in result.discrepancies] == kinds
    assert result.opinion == ("contradicted" if kinds else "unsupported")


def test_one_instrument_twice_a_day_needs_no_method():
    save("a/5.docx", meter()), save("a/6.docx", meter("6/26", method="МП 900–01–2020"))
    save("a/7.docx", meter("7/26", method="МП 911-02-2021"))
    assert [[fact["kind"] for fact in one["facts"]] for one in audit().values()] == [[], ["same_day"], []]


def with_rand():
    book = openpyxl.load_workbook(save("doc.xlsx", meter()))
    book.active["B5"] = "=RAND()"
    book.save("doc.xlsx")
    return "doc.xlsx"


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(
    ("make", "opinion"),
    [
        (lambda: save("doc.docx", chromatograph(noise="9·10⁻⁶")), "contradicted"),
        (lambda: save("doc.docx", chromatograph(noise="9·10⁻⁶")[:-1]), None),
        (lambda: save("doc.docx", meter()), "unsupported"),
        (lambda: save("doc.docx", meter(method="заводская")), "unsupported"),
        (with_rand, "contradicted"),
    ],
)
def test_a_record_that_was_read_gets_its_documents_opinion(run, make, opinion, language):
    file = make()
    assert run("read", file, "-o", "r.yaml", "--lang", language)[0] == 0
    document, record = (
        (one.opinion, one.verdict, one.is_covered, len(one.problems), [found.kind for found in one.findings])
        for one in map(poverka.check, (file, "r.yaml"))
    )
    assert (record, record[0]) == (document, opinion)


def test_a_doubt_goes_once_its_line_is_deleted(run):
    run("read", save("doc.docx", chromatograph()[:-1]), "-o", path := Path("r.yaml"))
    assert len(poverka.check(path).problems) == 1
    kept = [line for line in path.read_text("utf-8").splitlines() if "no conclusion" not in line]
    path.write_text("\n".join(kept), "utf-8")
    assert poverka.check(path).problems == []


@pytest.mark.parametrize(
    ("key", "meant"),
    [("baseline.noize", "`baseline.noise`"), ("Предел детиктирования", "`Предел детектирования`"), ("шорох", "colon")],
)
def test_a_word_that_is_taught_for_nothing_is_refused(run, key, meant):
    Path("w.yaml").write_text(f"words:\n  уровень шумов: [гул]\n  FID: [пламя]\n  {key}: [шум]\n", "utf-8")
    for command in ("check", "audit"):
        status, printed = run(command, save("doc.docx", meter()), "--words", "w.yaml")
        assert (status, printed.startswith("w.yaml:4: "), meant in printed) == (2, True, True)


def test_the_shipped_words_are_valid_as_a_users():
    assert poverka.Checker(words=(ROOT / "rules").glob("*.words.yaml")).check(save("5.docx", meter())).opinion


def test_threads_may_share_a_checker():
    files = [
        save(f"{n}.{('docx', 'xlsx', 'txt')[n % 3]}", chromatograph(f"{n}/26", noise=f"{n}·10⁻⁷"), meter(f"{n}/м"))
        for n in range(1, 25)
    ]

    def results(checker, mapper):
        return [poverka.to_json(result) for found in mapper(checker.check_all, files) for result in found]

    alone = results(poverka.Checker(), map)
    with ThreadPoolExecutor(4) as threads:
        assert results(poverka.Checker(), threads.map) == alone
    assert [noise_of(one) for one in alone[::2]] == pytest.approx([n * 1e-7 for n in range(1, 25)])
