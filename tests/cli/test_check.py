import json
import os
import subprocess
import sys
from hashlib import sha256
from io import StringIO
from pathlib import Path

import pytest

import poverka
from poverka.cli.main import main
from poverka.engine.explain.comparison import comparison_text
from poverka.reports.terminal.console import Terminal
from poverka.reports.terminal.report import print_result

ROOT = Path(__file__).parents[2]
PASS, FAIL = "examples/stayer-m/pass.yaml", "examples/stayer-m/fail.yaml"
PROTOCOL = "examples/dionex-aquion/protocol-009-11-17.yaml"


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("LC_ALL", "C")

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return stop.value.code, *capsys.readouterr()

    return command


def process(*arguments, **environment):
    command = [sys.executable, "-m", "poverka", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env={**os.environ, **environment}, capture_output=True)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [([PASS], 0), ([PASS, FAIL], 1), ([FAIL, "absent.yaml", PASS], 2), ([], 2), ([PASS, "--explain", "99"], 2)],
)
def test_exit_status(run, arguments, status):
    assert run("check", *arguments)[0] == status


def test_a_discrepancy_alone_gives_status_1(run, tmp_path):
    record = tmp_path / "a.yaml"
    record.write_text((ROOT / PASS).read_text("utf-8") + "interval: 2 years\n", "utf-8")
    status, out, _ = run("check", record, "--format", "json")
    assert (status, json.loads(out)["verdict"]) == (1, "pass")


def test_json_is_a_line_a_file_and_names_what_it_rests_on(run):
    _, out, _ = run("check", "--format", "json", "absent.yaml", PROTOCOL)
    absent, protocol = map(json.loads, out.splitlines())
    assert (absent["verdict"], absent["checks"], absent["problems"][0]["file"]) == ("error", [], "absent.yaml")
    assert protocol["record_sha256"] == sha256((ROOT / PROTOCOL).read_bytes()).hexdigest()
    texts = [
        (ROOT / "rules" / f"{name}.rules").read_bytes() for name in ("verification", "chromatography", "dionex-aquion")
    ]
    assert protocol["rules_sha256"] == sha256(b"".join(texts)).hexdigest()
    checks = {check["id"]: check for check in protocol["checks"]}
    assert checks["rsd_area"]["value"] == pytest.approx(0.609176250838)
    assert (checks["rsd_area"]["unit"], checks["rsd_area"]["limit"]) == ("%", {"min": None, "max": 0.5})
    assert checks["temperature"]["needs"] == ["conditions.temperature"]


def test_the_published_protocol_is_understood_from_the_first_lines(run):
    top = " ".join(" ".join(run("check", PROTOCOL)[1].splitlines()[:16]).split())
    assert "INVALID" in top
    assert "VWD is not covered" in top
    assert "0.609 %, limit ≤ 0.5 %" in top
    assert "prints 0.0061 %, but its data give 0.61 %; likely cause: a fraction" in top


@pytest.mark.parametrize(
    ("arguments", "unfolded"),
    [
        ([PASS], set()),
        (["--explain", PASS], {"conditions.temperature =", "baseline.noise ="}),
        ([PASS, "--explain"], {"conditions.temperature =", "baseline.noise ="}),
        (["--explain", "10.1", PASS], {"baseline.noise ="}),
        ([PASS, "--explain=temperature"], {"conditions.temperature ="}),
    ],
)
def test_explain_unfolds_all_or_one_clause(run, arguments, unfolded):
    out = run("check", *arguments)[1]
    assert {text for text in ("conditions.temperature =", "baseline.noise =") if text in out} == unfolded


def test_the_language_follows_the_locale_unless_given(run, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert "ПРИГОДЕН" in run("check", PASS)[1]
    assert "PASS" in run("check", PASS, "--lang", "en")[1]


def test_wildcards_are_expanded_as_windows_needs(run):
    assert len(run("check", "--format", "json", "examples/*/pass.yaml")[1].splitlines()) == 5


def test_a_records_text_stays_text(run, tmp_path):
    record = tmp_path / "a.yaml"
    record.write_text('method: stayer-m\ndetectors:\n- type: "[bold red]x[/] :smile: \\e[2J"\n')
    out = run("check", record)[1]
    assert "[bold red]x[/] :smile:" in out
    assert "\x1b" not in out


def test_a_wrong_rule_file_is_an_error_without_a_traceback(run):
    status, _, err = run("methods", "--rules", "tests/engine/wrong/dimensions.rules")
    assert (status, "dimensions.rules:6:14: error" in err) == (2, True)


@pytest.mark.parametrize("encoding", ["cp866", "cp1251"])
def test_a_windows_code_page_loses_nothing(encoding):
    text = process("check", PROTOCOL, "--explain", "--lang", "ru", PYTHONIOENCODING=encoding)
    out = text.stdout.decode(encoding)
    assert (text.returncode, text.stderr) == (1, b"")
    assert "0,609 %, норма <= 0,5 %" in out
    assert "10^-5" in out
    assert not [line for line in out.splitlines() if "?" in line[3:]]
    data = process("check", PROTOCOL, "--format", "json", "--lang", "ru", PYTHONIOENCODING=encoding).stdout
    assert "ОСКО площади пика" in str(json.loads(data.decode("ascii")))


def test_colour_is_for_terminals_that_want_it():
    assert b"\x1b[" not in process("check", FAIL).stdout
    assert b"\x1b[31m" in process("check", FAIL, FORCE_COLOR="1", TERM="xterm").stdout
    assert b"\x1b[31m" not in process("check", FAIL, FORCE_COLOR="1", TERM="xterm", NO_COLOR="1").stdout


@pytest.mark.parametrize("form", ["text", "json"])
def test_a_closed_pipe_gives_no_traceback(form):
    command = [sys.executable, "-m", "poverka", "check", "--explain", "--format", form, *[FAIL] * 20]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        running.stdout.read(10)
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", 1)


def test_methods_lists_all_five(run):
    listed = {method["id"]: method for method in map(json.loads, run("methods", "--format", "json")[1].splitlines())}
    counts = {"stayer-m": 7, "logi-chrom": 3, "dionex-aquion": 1, "helicon-2000": 5, "gc-14516-95": 8}
    assert {name: len(method["types"]) for name, method in listed.items()} == counts
    assert "4215-032-81696414-12МП" in run("methods")[1]


def test_new_gives_the_detectors_units_and_overwrites_nothing(run, tmp_path):
    out = run("new", "stayer-m", "--detector", "ref-105")[1]
    assert "type: REF-105" in out
    assert "Noise: RIU or mV" in out
    assert run("new", "stayer-m", "-o", tmp_path / "a.yaml")[0] == 0
    status, _, err = run("new", "stayer-m", "-o", tmp_path / "a.yaml")
    assert (status, "--force" in err) == (2, True)
    assert "it has UVV-105" in run("new", "stayer-m", "--detector", "FID")[2]


def test_no_state_of_the_cache_changes_a_result(tmp_path):
    def output(folder):
        done = process("check", "--format", "json", PROTOCOL, FAIL, POVERKA_CACHE=str(folder))
        return done.returncode, done.stdout, done.stderr

    first = output(tmp_path)
    entries = sorted(tmp_path.iterdir())
    assert (first[0], len(entries) > 4) == (1, True)
    assert output(tmp_path) == first
    contents = [entry.read_bytes() for entry in entries]
    for number, entry in enumerate(entries):  # emptied, cut short, or swapped for another
        entry.write_bytes([b"", contents[number][:-1], contents[number - 1]][number % 3])
    assert output(tmp_path) == first
    assert output(entries[0] / "not a folder") == first


def test_a_folder_is_sent_to_audit(run):
    status, _, error = run("check", "examples")
    assert status == 2 and "poverka audit" in error


def test_a_blank_record_is_not_written_under_another_formats_name(run, tmp_path):
    assert run("new", "stayer-m", "-o", tmp_path / "form.docx")[0] == 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("record", sorted((ROOT / "examples").glob("*/fail.yaml")), ids=lambda path: path.parent.name)
def test_the_checks_fit_eighty_columns_with_their_limits_whole(record):
    result, stream = poverka.check(record), StringIO()
    print_result(Terminal("ru", stream, 80), result)
    rows = [line for line in stream.getvalue().splitlines() if line.startswith("  ")]
    assert max(map(len, rows)) <= 80
    for check in result.checks:
        if check.status == "pass" and check.value is not None:
            assert comparison_text(check, "ru")[1] in "\n".join(rows)


def test_a_mistyped_folder_of_rules_is_reported_as_absent(run):
    assert "no such file or folder" in run("check", PASS, "--rules", "absent")[2]
