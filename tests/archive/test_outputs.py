import csv
import datetime
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from poverka.archive.examine import examine
from poverka.archive.workers import in_this_thread

FORMULA = '=HYPERLINK("x";"y")'
ALL = ("-o", "site", "-o", "site/r.xlsx", "-o", "r.csv", "-o", "r.jsonl")


@pytest.fixture
def quick(monkeypatch):
    """No worker processes, which take a second to start."""
    monkeypatch.setattr("poverka.archive.run.spread", lambda job, files, *_: in_this_thread(job, files))


@pytest.fixture
def archive(write, quick):
    write("a/1.yaml", serial="0412", owner=f"'{FORMULA}'", number="3.10")
    write("a/2.yaml", noise="0.9 nS", owner='"#N/A"', number="3.10")
    write("a/3.yaml", noise="0.9 nS", owner='"[red]_x0041_\\e[2J"', extra="stated:\n  verdict: pass\n")
    Path("a/scan.jpg").write_text("x")


def files():
    return {path.as_posix(): path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def test_the_summary_puts_a_false_conclusion_first(archive, run):
    status, printed = run("audit", "a")
    lines = [" ".join(line.split()) for line in printed.replace("\\", "/").splitlines()]
    assert status == 1
    assert lines[lines.index("Need attention: 2") + 1] == "a/3.yaml contradicted; fail"
    assert {
        "= Protocol number 3.10 is also used in a/1.yaml (2026-04-21)",
        "dionex-aquion 4.2.3 Noise 2",
        "All 3 1 2 1",
        "Not read as records: *.jpg (1)",
    } <= set(lines)


def test_exit_status(archive, run):
    Path("empty").mkdir()
    assert run("audit", "a/1.yaml")[0] == 0
    assert run("audit", "a", "missing")[0] == 2
    assert run("audit", "empty", "-o", "out") == (2, "no records were found\n")
    assert not Path("out").exists()
    assert "-o takes a folder" in run("audit", "a", "-o", "r.xls")[1]


def test_json_lines_in_a_file_and_on_the_screen(archive, run):
    _, printed = run("audit", "a", "--format", "json", "-o", "r.jsonl")
    lines = Path("r.jsonl").read_text("utf-8").splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["pass", "fail", "fail"]
    assert list(map(json.loads, printed.splitlines()[:3])) == list(map(json.loads, lines))


def test_csv_is_what_russian_excel_reads(archive, run):
    run("audit", "a", "-o", "r.csv", "--lang", "ru")

    def rows(name):
        assert Path(name).read_bytes().startswith(b"\xef\xbb\xbf")
        return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines(), delimiter=";"))

    first = rows("r.csv")[0]
    shown = [first[name] for name in ("Протокол", "Дата", "Заводской номер", "Владелец", "Заключение")]
    assert shown == ["№ 3.10", "21.04.2026", "№ 0412", "'" + FORMULA, "пригоден"]
    noise = next(row for row in rows("r.checks.csv") if row["Проверка"] == "Уровень шумов")
    assert [noise[name] for name in ("Пункт", "Значение", "Единица")] == ["п. 4.2.3", "2,1E-10", "См"]


def test_a_workbook_holds_texts_numbers_and_dates_but_no_formula(archive, run, monkeypatch):
    monkeypatch.setattr("poverka.archive.outputs.workbook.SHEET_ROWS", 50)
    run("audit", "a", "-o", "r.xlsx")
    book = openpyxl.load_workbook("r.xlsx")
    assert book.sheetnames == ["Summary", "Records", "Checks", "Checks 2"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "d"}
    assert [cell.value for cell in book["Records"][2][2:6]] == ["3.10", datetime.datetime(2026, 4, 21), "0412", FORMULA]
    assert (book["Checks"].max_row, book["Checks 2"]["A1"].value) == (50, "File")
    assert next(row[10] for row in book["Checks"].values if row[7] == "Noise") == 2.1e-10


def test_outputs_inside_the_archive_are_not_audited(archive, run):
    assert run("audit", ".", *ALL)[0] == 1
    assert run("audit", ".", *ALL, "--force")[0] == 1
    status, printed = run("audit", ".")
    assert status == 1
    assert "results of an earlier audit (1)" in " ".join(printed.split())


@pytest.mark.parametrize("output", ["site", "r.csv", "r.jsonl", "r.xlsx"])
def test_nothing_is_replaced_unasked(archive, run, output):
    run("audit", "a/1.yaml", "-o", output)
    before = files()
    status, printed = run("audit", "a", "-o", "new.jsonl", "-o", output)
    assert (status, "--force" in printed, files()) == (2, True, before)


def test_force_replaces_reports_and_deletes_nothing_else(archive, run):
    run("audit", "a", "-o", "site")
    Path("site/letter.txt").write_text("mine")
    run("audit", "a/1.yaml", "-o", "site", "--force")
    assert (len(list(Path("site/reports").iterdir())), Path("site/letter.txt").exists()) == (1, True)
    Path("site/reports/letter.txt").write_text("mine")
    before = files()
    assert (run("audit", "a", "-o", "site", "--force")[0], files()) == (2, before)


@pytest.mark.parametrize("earlier", [False, True])
def test_an_interruption_leaves_everything_as_it_was(archive, run, monkeypatch, earlier):
    if earlier:
        run("audit", "a/2.yaml", *ALL)

    def interrupted(job, found, *_):
        yield from examine(job, [next(found)])
        raise KeyboardInterrupt

    monkeypatch.setattr("poverka.archive.run.spread", interrupted)
    before = files()
    assert (run("audit", "a", *ALL, "--force")[0], files()) == (130, before)


@pytest.mark.skipif(os.name == "nt", reason="sends a signal to a process group")
def test_ctrl_c_on_real_workers(write):
    for number in range(150):
        write(f"a/{number}.yaml")
    before = files()
    command = [sys.executable, "-m", "poverka", "audit", "a", "--format", "json", "--lang", "en", *ALL]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
        assert json.loads(process.stdout.readline())["verdict"] == "pass"
        os.killpg(process.pid, signal.SIGINT)
        _, said = process.communicate(timeout=60)
    assert (process.returncode, said, files()) == (130, b"Interrupted; no file is left half-written.\n", before)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_in_a_foreign_encoding_breaks_no_output(write, quick, run):
    write(os.fsdecode("a/протокол.yaml".encode("cp1251")), number="5/26", noise="0.9 nS")
    write("a/z.yaml", number="5/26")
    status, printed = run("audit", "a", *ALL)
    assert (status, "is also used in" in printed, len(list(Path("site/reports").iterdir()))) == (1, True, 2)
