"""The manual's commands run, its quotations are true, and its links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest

import poverka
from poverka.cli.main import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language=r"\w*"):
    return [
        text
        for kind, text in re.findall(r"(?ms)^```(\w*)[^\n]*\n(.*?)^```", page.read_text("utf-8"))
        if re.fullmatch(language, kind)
    ]


def commands(page):
    lines = re.findall(r"(?m)^(?:python3 dev.py |py -m )?poverka (.*)", "".join(blocks(page)))
    return [shlex.split(line.replace("D:\\Поверки", "examples").replace("\\", "/"), comments=True) for line in lines]


def name(page):
    return page.name


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return tmp_path


def run(arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code


# The tutorial and the page on rule tests build files of their own, and have their own tests.
@pytest.mark.parametrize(
    "page", [p for p in PAGES if commands(p) and p.stem not in ("tutorial", "testing-rules")], ids=name
)
def test_the_commands_of_a_page_run(page, folder, capsys):
    for arguments in commands(page):
        assert run(arguments) in (0, 1), (arguments, capsys.readouterr().err)
        if "-o" in arguments and "поверка.xlsx" not in arguments[:2]:  # a blank form rightly gets no certificate
            assert (folder / arguments[arguments.index("-o") + 1]).exists()


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name)
def test_the_programs_of_a_page_run(page, folder):
    for program in blocks(page, "python"):
        if "dask" in program:
            pytest.importorskip("distributed")
        (folder / "program.py").write_text(program, "utf-8")
        assert subprocess.run([sys.executable, "program.py"], capture_output=True, check=True).stdout


def test_the_readme_quotes_truly(folder, capsys):
    report, rule = blocks(PAGES[0], "text")
    assert run(commands(PAGES[0])[0]) == 1
    assert {line for line in report.splitlines() if line.strip() != "..."} <= set(capsys.readouterr().out.splitlines())
    assert " ".join(rule.split()) in " ".join((ROOT / "rules" / "logi-chrom.rules").read_text("utf-8").split())


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", re.sub(r"(?s)```.*?```", "", page.read_text("utf-8"))
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", ["protocols.md", "guide.ru.md"])
def test_the_words_file_of_a_page_teaches_a_wording(page, folder):
    words = re.search(r"(?ms)^ *```yaml\n(.*?)^ *```", (ROOT / "docs" / page).read_text("utf-8"))[1]
    (folder / "own.words.yaml").write_text(dedent(words), "utf-8")
    lines = ["Протокол поверки № 7 от 12.03.2026", "Методика: МП-242-2616-2025", "Детектор DL-241-28"]
    lines += ["Кучность площади пика: 7,8 %", "Асимметрия пика: 1,2", "Заключение: годен"]
    (folder / "protocol.txt").write_text("\n\n".join(lines), "utf-8")
    untaught, taught = (poverka.check("protocol.txt", words=files) for files in ([], ["own.words.yaml"]))
    assert (untaught.opinion, len(untaught.reading.unread)) == ("unsupported", 2)
    assert (taught.opinion, taught.reading.unread) == ("contradicted", [])
