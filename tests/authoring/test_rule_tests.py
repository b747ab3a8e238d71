"""`poverka test`, as an author runs it, on a small invented method."""

import pickle
import re
import textwrap
from pathlib import Path

import pytest

from poverka.authoring.testing import mutation
from poverka.authoring.testing.suites import find_suites
from poverka.cli.main import main

HEAD = """\
method gauge "An invented gauge"
  approved 2020-01-01
choice class
  option fine
  option coarse
input class: one of class
input length: mm, nonnegative
input offset: mm
input turns: integer, positive
input release: version
checklist looks
  input clean: yes/no
  input whole: yes/no
columns runs
  input up: mm
  input down: mm
list points: optional
  input error: mm
"""
LIMITS = """\
table limits
  | class  | most, mm |
  | fine   | 2        |
  | coarse | 5.0      |
clause 1 "Length"
  require length: length <= limits[class].most
"""
RECORDS = """\
format: 1
records:
  usual:
    method: gauge
    date: 2024-01-01
    class: fine
    length: 1 mm
    looks: yes
    runs: |
      up, mm | down, mm
      1      | 2
      3      | 4
cases:
"""
FIRST_LINE = RECORDS.count("\n") + 1
COMPLETE = """
Limits:
  for each: |
    class  | most, mm
    fine   | 2
    coarse | 5
  set: {class: $class}
  sweep: |
    check  | field  | passes only
    length | length | <= $most
"""


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tests").mkdir()

    def run(cases, *arguments, rules=LIMITS, path="."):
        Path("gauge.rules").write_text(HEAD + rules, "utf-8")
        written = textwrap.indent(textwrap.dedent(cases).lstrip("\n"), "  ")
        Path("tests/gauge.cases.yaml").write_text(RECORDS + written, "utf-8")
        with pytest.raises(SystemExit) as stop:
            main(["test", path, "--lang", "en", *arguments])
        return stop.value.code, "".join(capsys.readouterr()).replace("\\", "/")

    return run


def require(condition):
    return f'clause 1 "Test"\n  require it: {condition}\n'


def sweep(*lines, columns="passes only"):
    return f"Sweep:\n  sweep: |\n    check | field | {columns}\n" + "".join(f"    {line}\n" for line in lines)


def survivors(output):
    return [line.split(": ", 1)[1] for line in output.splitlines() if "→" in line]


def counts(output):
    """Noticed, of no effect, not loading, survived."""
    return tuple(map(int, re.findall(r"\d+", re.search("noticed.*", output)[0])))


@pytest.mark.parametrize("path", [".", "tests", "gauge.rules", "tests/gauge.cases.yaml"])
def test_complete_cases_pass_whichever_path_names_them(run, path):
    status, output = run(COMPLETE, "--coverage", "--mutate", path=path)
    assert status == 0
    assert "records tried: 4" in output
    assert "checks 1/1, table rows 2/2" in output
    assert counts(output) == (6, 0, 0, 0)  # two cells up and down, and two flips


def test_a_wrong_expectation_names_its_line_and_what_came_instead(run):
    status, output = run("Long:\n  set: {length: 3 mm}\n  verdict: pass\n  expect: {length: pass}", "--update")
    assert status == 1
    assert f"gauge.cases.yaml:{FIRST_LINE + 3} length: expected pass, got fail (3 mm; ≤ 2 mm)" in output
    assert f"gauge.cases.yaml:{FIRST_LINE + 2} verdict: expected pass, got fail (length)" in output
    assert not Path("tests/gauge.snap").exists()


@pytest.mark.parametrize(
    ("value", "status"),
    [("1.2 mm", 0), ("1.25 mm", 0), ("1,3 мм", 0), ("0.125 cm", 0), ("1.20 mm", 1), ("1.26 mm", 1), ("1.25", 1)],
)
def test_a_value_agrees_to_its_last_digit_in_any_unit(run, value, status):
    assert run(f"V:\n  set: {{length: 1.25 mm}}\n  expect:\n    length: pass, {value}", "--update")[0] == status


def test_cases_change_remove_and_build_on_each_other(run):
    rules = LIMITS + (
        '  require looks: looks\n  require gap: mean(runs.down - runs.up) <= 1 mm\nfor each of points\n  clause 2 "P"\n'
        "    require error: error <= 1 mm\n"
    )
    cases = """
    One column and one item of a checklist:
      set: {runs.up: 0; 2 mm, looks.clean: yes, error: 2 mm}
      expect: {gap: fail 2.0 mm, looks: pass, error: fail}
    A second point:
      from: One column and one item of a checklist
      remove: length, looks.whole
      set:
        points[1].error: 1 mm
      expect:
        gap: fail
        length: missing
        looks: missing
        points[0].error: fail
        points[1].error: pass
    The first point is taken out:
      from: A second point
      set:
        points[0]: absent
      expect: {error: pass}
    The record itself is as it was:
      verdict: pass
      expect: {gap: pass 1.0 mm, error: skipped}
    """
    status, output = run(cases, "--update", rules=rules)
    assert status == 0, output


def test_a_record_may_be_a_file_in_russian(run):
    Path("tests/one.yaml").write_text("методика: gauge\nдата: 2024-01-01\nclass: fine\nLENGTH: 1,5 мм\n", "utf-8")
    Path("tests/other.cases.yaml").write_text(
        "format: 1\nrecords: {one: one.yaml}\ncases:\n  C: {set: {length: 3 mm, date: 2025-01-01}, verdict: fail}\n"
    )
    assert run(COMPLETE)[0] == 0


def test_a_slip_in_the_record_does_not_pass_for_missing_data(run):
    slip = "S:\n  set: {length: 1 kg}\n  verdict: incomplete\n"
    status, output = run(slip)
    assert status == 1
    assert f"gauge.cases.yaml:{FIRST_LINE + 1} length: " in output
    assert run(slip + "  problems: length")[0] == 0
    assert "length: expected a problem" in run("S:\n  problems: length")[1]


@pytest.mark.parametrize(
    ("field", "cell", "tried"),
    [
        ("offset", "1 .. 2 mm", {"1 mm": "pass", "0.999999 mm": "fail", "2 mm": "pass", "2.000002 mm": "fail"}),
        ("offset", "10 mm ± 10 %", {"9 mm": "pass", "8.999991 mm": "fail", "11 mm": "pass", "11.000011 mm": "fail"}),
        ("offset", "± 1 mm", {"-1 mm": "pass", "-1.000001 mm": "fail", "1 mm": "pass", "1.000001 mm": "fail"}),
        ("offset", "> 1 mm", {"1 mm": "fail", "1.000001 mm": "pass"}),
        ("length", "0 mm", {"0 mm": "pass", "1e-6 mm": "fail"}),
        ("turns", "1 .. 3", {"1": "pass", "3": "pass", "4": "fail"}),
        ("offset", "| 1,5; 2 mm; 1 cm; absent", dict.fromkeys(["1,5 mm", "2 mm", "1 cm", "absent"], "pass")),
        ("runs.up", "| [1; 2 mm]; [3; 4 mm]", {"1; 2 mm": "pass", "3; 4 mm": "pass"}),
    ],
)
def test_what_a_sweep_tries(run, field, cell, tried):
    run(sweep(f"length | {field} | {cell}", columns="passes only | pass"))
    trials = find_suites(Path())[0].trials
    assert {trial.swept.value: trial.case.expected[0].status for trial in trials} == tried


def test_a_dash_in_a_row_sweeps_nothing(run):
    assert "failed: 0; records tried: 2" in run(COMPLETE.replace("| 5", "| —"))[1]


@pytest.mark.parametrize(
    ("cases", "line", "message"),
    [
        ("C:\n  set: {length: 2 mm}", 0, "this case expects nothing"),
        ("C:", 0, "this case expects nothing"),
        ("C:\n  expcet: {length: pass}", 1, "did you mean `expect`"),
        ("C:\n  expect: {lenght: pass}", 1, "did you mean `length`"),
        ("C:\n  expect: {length: passes}", 1, "did you mean `pass`"),
        ("C:\n  expect: {length: pass x}", 1, "`x` is not a number"),
        ("C:\n  expect: [length]", 1, "`name: value`"),
        ("C:\n  expect:\n    length:\n  verdict: pass", 2, "a status is expected"),
        ("C:\n  verdict: good", 1, "`good` is unknown"),
        ("C:\n  verdict: pass\n  remove: lenght", 2, "did you mean `length`"),
        ("C:\n  verdict: pass\n  set: {length.x: 1}", 2, "`x` is unknown"),
        ("C:\n  verdict: pass\n  set:\n    points[2].error: 1 mm", 3, "`points` has 0 item(s)"),
        ("C:\n  verdict: pass\n  set: {method: gauge@9}", 2, "no edition 9"),
        ("C:\n  from: C\n  verdict: pass", 1, "`C` is unknown"),
        ("C:\n  verdict: pass\nC:\n  verdict: fail", 2, "given twice"),
        ("C:\n  for each: |\n    a | b\n    1\n  verdict: pass", 3, "this row has 1 cells"),
        ("C:\n  for each: |\n    a\n    1\n  verdict: $b", 4, "`b` is unknown"),
        ("C:\n  for each: |\n    a\n    1\n  verdict: pass\nD:\n  from: C", 6, "is not one record"),
        (sweep("length | length"), 3, "needs a `check`, a `field` and values"),
        (sweep("length | length | 2 .. 1 mm"), 3, "a range runs upwards"),
        (sweep("length | class | <= 1"), 3, "a field that holds a number"),
        (sweep("length | length | ;", columns="pass"), 3, "this cell holds no value"),
        (sweep("length | length | 1 mm", columns="passes"), 2, "`passes` is unknown"),
    ],
)
def test_a_faulty_case_is_an_error_at_its_line(run, cases, line, message):
    status, output = run(cases)
    assert status == 2
    assert f"gauge.cases.yaml:{FIRST_LINE + line}: " in output
    assert message in output


def test_later_formats_and_paths_with_no_cases_are_refused(run):
    Path("empty").mkdir()
    status, output = run(COMPLETE, path="empty")
    assert (status, "no cases were found" in output) == (2, True)
    assert "this is not a folder" in run(COMPLETE, path="nowhere")[1]
    Path("tests/gauge.snap").write_text("poverka snapshot, format 3\n")
    assert run(COMPLETE, "--update")[0] == 2
    Path("tests/a.cases.yaml").write_text("format: 2\n")
    assert "begin with `format: 1`" in run(COMPLETE)[1]


def test_snapshots_are_stored_compared_and_updated(run):
    cases = "Usual:\n  expect: {length: pass}\n" + COMPLETE
    status, output = run(cases)
    assert (status, "no snapshot yet" in output) == (1, True)
    assert run(cases, "--update")[0] == 0
    stored = Path("tests/gauge.snap").read_text("utf-8")
    assert stored == (
        "poverka snapshot, format 2\n\n== Usual\nlength: pass\n  clause: 1\n  value: 1 mm\n  limit: <= 2 mm\n"
        "  input class: fine\n  input length: 1 mm\n"
    )
    Path("tests/gauge.snap").write_bytes(stored.replace("\n", "\r\n").encode())
    assert run("# a line that moves the others\n" + cases, rules="\n" + LIMITS)[0] == 0

    changed = cases.replace("  expect", "  set: {length: 1.5 mm}\n  expect")
    status, output = run(changed)
    assert status == 1
    assert re.search(r"Usual\n +length: pass\n(.*\n)* +- +input length: 1 mm\n +\+ +input length: 1.5 mm", output)
    assert (run(changed, "--update")[0], run(changed)[0], run(COMPLETE)[0]) == (0, 0, 1)


def test_wording_and_units_are_no_part_of_a_snapshot(run):
    rules = 'let gap "Gap" = length - offset\nclause 1 "A"\n  require it "It": gap <= 2 mm\n    hint "Look"\n'
    case = "C:\n  set: {offset: -5 mm}\n  expect: {it: fail}"
    assert run(case, "--update", rules=rules)[0] == 0
    assert "  let gap: 6 mm\n" in Path("tests/gauge.snap").read_text("utf-8")
    reworded = re.sub('"[A-Za-z]+"', '"Other"', rules).replace("2 mm", "0.2 cm")
    assert run(case.replace("-5 mm", "-0.5 cm"), rules=reworded)[0] == 0
    assert run(case, rules=rules.replace("2 mm", "2.000001 mm"))[0] == 1
    assert run(case, rules=rules.replace("<=", "<"))[0] == 1
    assert run(case, rules=rules.replace("clause 1", "clause 2"))[0] == 1


def test_a_printed_result_is_a_fact_and_leaves_a_snapshot_of_format_1_standing(run):
    snapshot, rules = Path("tests/printed.snap"), require("2 * offset <= 2 mm")
    snapshot.write_text("poverka snapshot, format 1\n\n== C\n1 it: missing\n  Missing: needs offset\n")
    Path("tests/printed.cases.yaml").write_text(
        "format: 1\nrecords: {R: {method: gauge, stated: {it: 1.5 mm}}}\ncases: {C: {expect: {it: missing}}}\n"
    )
    case = "V:\n  verdict: incomplete"
    assert (run(case, rules=rules)[0], run(case, "--update", rules=rules)[0]) == (0, 0)
    assert snapshot.read_text().endswith("it: missing\n  clause: 1\n  printed: 1.5 mm\n  limit: <= 2 mm\n")


@pytest.mark.parametrize(
    ("condition", "prose", "status"),
    [
        ("length <= 2 mm", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 0),
        ("length <= 0.2 cm", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 0),
        ("length < 2 mm", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 1),
        ("length <= 2.001 mm", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 1),
        ("length * 1.0001 <= 2 mm", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 1),
        ("length / 3 in ± 2 mm", "Limit: 0.3333 mm meets ±2 mm; 17 % of the limit  [clause 1]", 0),
        ("length / 3 in ± 2 mm", "Limit: 0.3334 mm meets ±2 mm; 17 % of the limit  [clause 1]", 1),
        ("length / 3 <= 2 mm", "Limit: 0.3333 mm meets ±2 mm; 17 % of the limit  [clause 1]", 1),
        ("length in 1e-5 .. 2 mm", "Limit: 1 mm meets 1·10⁻⁵ … 2 mm; 0 % of the limit  [clause 1]", 0),
        ("length in 2e-5 .. 2 mm", "Limit: 1 mm meets 1·10⁻⁵ … 2 mm; 0 % of the limit  [clause 1]", 1),
        ("all(runs.up <= 5 mm)", "Limit: no. 2: 3 mm meets ≤ 5 mm; 60 % of the limit  [clause 1]", 0),
        ("all(runs.up <= 5 mm)", "Limit: no. 1: 3 mm meets ≤ 5 mm; 60 % of the limit  [clause 1]", 1),
        ("all(runs.up <= 5 mm)", "Limit: no. 3: 3 mm meets ≤ 5 mm; 60 % of the limit  [clause 1]", 1),
        ("date >= 2020-01-01", "Limit: 2024-01-01 meets ≥ 2020-01-01  [clause 1]", 0),
        ("date >= 2020-01-02", "Limit: 2024-01-01 meets ≥ 2020-01-01  [clause 1]", 1),
        ("looks and length <= 2 mm", "Comparison: length: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 0),
        ("looks and length <= 3 mm", "Comparison: length: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 1),
        ("looks", "Limit: 1 mm meets ≤ 2 mm; 50 % of the limit  [clause 1]", 1),
    ],
)
def test_a_snapshot_of_format_1_is_held_to_its_values_and_limits(run, condition, prose, status):
    snapshot = Path("tests/gauge.snap")
    snapshot.write_text(f"poverka snapshot, format 1\n\n== C\n1 it: pass\n  Any words: at all\n  {prose}\n", "utf-8")
    case, rules = "C:\n  expect: {it: pass}", require(condition)
    assert run(case, rules=rules)[0] == status
    assert "format 1" in snapshot.read_text("utf-8")
    assert (run(case, "--update", rules=rules)[0], run(case, rules=rules)[0]) == (0, 0)
    assert snapshot.read_text("utf-8").startswith("poverka snapshot, format 2\n")


@pytest.mark.parametrize("stored", ["C\n1 it: fail", "C\n1 other: pass", "D\n1 it: pass", "C\n1 it: pass\n2 b: pass"])
def test_a_snapshot_of_format_1_is_held_to_its_cases_and_statuses(run, stored):
    Path("tests/gauge.snap").write_text(f"poverka snapshot, format 1\n\n== {stored}\n")
    assert run("C:\n  expect: {it: pass}", rules=require("looks"))[0] == 1


def test_coverage_counts_only_what_is_expected_by_name(run):
    cases = sweep("length | length | <= 2 mm") + "Coarse:\n  set: {class: coarse}\n  verdict: pass"
    status, output = run(cases, "--coverage")
    assert status == 1
    assert "checks 1/1, table rows 1/2" in output
    line = HEAD.count("\n") + 4
    assert f"gauge.rules:{line} limits[coarse]: no case expects a pass; no case expects a fail" in output


def test_coverage_asks_only_for_what_can_happen(run):
    rules = (
        'table known\n  | turns |\n  | 1 |\n  | 2 |\ntable idle\n  | a | b |\n  | 1 | 2 |\nclause 1 "T"\n'
        '  require known: listed(known[turns])\n  precondition given\n    needs recorded(offset) because "it is due"\n'
    )
    lines = ["known | turns | 1 | 3", "given | offset | 1 mm"]
    status, output = run(sweep(*lines, columns="pass | fail | missing"), "--coverage", rules=rules)
    assert status == 1
    assert [line.split(" ", 3)[3] for line in output.splitlines()[2:]] == [
        "known[2]: no check that a case names reads it",
        "1 given: no case expects it to be missing",
        "idle[1]: not counted: no record can bring it into use",
    ]
    lines = ["known | turns | 1; 2 | 3", "given | offset | 1 mm | | absent"]
    status, output = run(sweep(*lines, columns="pass | fail | missing"), "--coverage", rules=rules)
    assert status == 0
    assert "checks 2/2, table rows 2/2; seen both passing and failing: checks 1, table rows 0 (" in output


def test_a_method_with_no_cases_is_a_gap(run):
    Path("other.rules").write_text(HEAD.replace("gauge", "other", 1) + require("length <= 1 mm"))
    assert "1 it: no case expects a pass" in run(COMPLETE, "--coverage")[1]
    assert run(COMPLETE, "--coverage", path="gauge.rules")[0] == 0


def test_survivors_are_listed_with_their_places(run):
    status, output = run(sweep("length | length | 1 mm | 2.01 mm", columns="pass | fail"), "--mutate")
    assert status == 1
    assert survivors(output) == [
        "2 → 1.98",
        "5.0 → 4.95",
        "5.0 → 5.05",
        "length <= limits[class].most → length < limits[class].most",
    ]
    assert f"gauge.rules:{HEAD.count(chr(10)) + 3}:14 limits[fine]: 2 → 1.98" in output


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("offset is 106.7 mm", ["106.6 mm", "106.8 mm"]),
        ("offset is 0 mm", ["-0.01 mm", "0.01 mm"]),
        ("offset in 2e-5 mm ± 5 %", ["1.98e-5 mm", "2.02e-5 mm", "4.95 %", "5.05 %"]),
        ("count(runs) is (if class is fine then 6 else 10)", ["5", "7", "9", "11"]),
        ("mean(last(runs.up, 2)) is offset", ["1", "3"]),
        ("date is 2024-01-01 + 1 year", ["2023-12-31", "2024-01-02", "11 month", "13 month"]),
        ("date - valid_until is 30 d", ["29 d", "31 d"]),
        ('release is "3.10"', ['"3.9"', '"3.11"']),
    ],
)
def test_the_size_of_a_nudge(run, condition, expected):
    output = run(
        sweep("other | length | <= 1 mm"), "--mutate", rules=require(condition) + "  require other: length <= 1 mm\n"
    )[1]
    nudged = [change.partition(" → ")[2] for change in survivors(output)]
    assert [change for change in nudged if " is " not in change and " in " not in change] == expected


def test_a_value_notices_a_factor_that_no_status_does(run):
    rules = "function twice(x) = 2 * x\n" + require("twice(length) <= offset")
    case = "C:\n  set: {offset: 9 mm}\n  expect:\n    it: pass, "
    assert "2 → 2.02" in survivors(run(case + "2 mm", "--update", "--mutate", rules=rules)[1])
    assert "2 → 2.02" not in survivors(run(case + "2.00 mm", "--update", "--mutate", rules=rules)[1])


def test_a_verdict_notices_too(run):
    output = run("C:\n  set: {length: 2 mm}\n  verdict: pass", "--mutate", rules=require("length <= 2 mm"))[1]
    assert survivors(output) == ["2 mm → 2.02 mm"]


def test_units_and_defaults_are_mutated(run):
    rules = "unit line = 2.54 mm\ninput scale: integer, default 2\n" + require("length * scale <= offset")
    case = "C:\n  set: {length: 1 line, offset: 9 mm}\n  expect:\n    it: "
    loose = survivors(run(case + "pass", "--update", "--mutate", rules=rules)[1])
    assert loose[:4] == ["2.54 mm → 2.53 mm", "2.54 mm → 2.55 mm", "2 → 1", "2 → 3"]
    assert survivors(run(case + "pass, 5.080 mm", "--update", "--mutate", rules=rules)[1]) == loose[4:]


@pytest.mark.parametrize(
    ("rules", "line", "expected"),
    [
        (require("length in 0 .. 5 mm"), "length | 0 .. 5 mm", (6, 1, 0, 0)),  # a length is never negative
        (require("offset in 0 .. 5 mm"), "offset | 0 .. 5 mm", (7, 0, 0, 0)),
        (require("offset in 0 .. 5 mm"), "offset | <= 5 mm", (4, 0, 0, 3)),
        (require("turns in 1 .. 2"), "turns | 1 .. 2", (6, 1, 0, 0)),
        (require("offset in 5 .. 5 mm"), "offset | 5 mm", (5, 0, 2, 0)),  # the range ends below its start
        ("let idle = 3 mm\n" + require("length <= 1 mm"), "length | <= 1 mm", (4, 2, 0, 0)),
        (
            "table t\n | class | span, mm |\n | any | 0 .. 5 |\n" + require("length in t[class].span"),
            "length | 0 .. 5 mm",
            (6, 1, 0, 0),
        ),
    ],
)
def test_only_proof_excuses_a_mutant(run, rules, line, expected):
    assert counts(run(sweep(f"it | {line}"), "--mutate", rules=rules)[1]) == expected


def test_a_key_pushed_under_an_earlier_row_has_no_effect(run):
    rules = "table t\n | at, mm | good |\n | <= 10 | yes |\n | > 10 | no |\n" + require("t[offset].good")
    assert counts(run(sweep("it | offset | <= 10 mm"), "--mutate", rules=rules)[1]) == (4, 2, 0, 0)


AMENDMENT = """\
amendment 1 of gauge "An invented amendment"
  effective 2025-01-01
  when turns >= 3
replace in table limits
  | class | most, mm |
  | fine  | 1.5      |
"""
AMENDED = """
By date:
  set: {date: 2025-01-01, turns: 3}
  sweep: |
    check  | field  | passes only
    length | length | <= 1.5 mm
"""
PINNED = AMENDED.replace("date: 2025-01-01, turns: 3", "method: gauge@1+1")
COVERED = """
Which gauges it covers:
  set: {date: 2025-01-01, length: 1.8 mm}
  sweep: |
    check  | field | passes only
    length | turns | <= 2
"""


def test_an_amendment_has_its_own_rows_limits_and_conditions(run):
    Path("first.rules").write_text(AMENDMENT)
    status, output = run(COMPLETE, "--coverage", "--mutate")
    assert status == 1
    assert "first.rules:6 limits[fine]: no case expects a pass" in output
    assert survivors(output)[-2:] == ["1.5 → 1.485", "1.5 → 1.515"]
    conditions = ["turns >= 3 → turns < 3", "turns >= 3 → turns > 3", "3 → 2", "3 → 4"]
    assert survivors(run(COMPLETE + PINNED, "--mutate")[1]) == conditions
    assert run(COMPLETE + AMENDED + COVERED, "--coverage", "--mutate")[0] == 0
    assert run(AMENDED + COVERED, "--coverage", "--mutate", path="first.rules")[0] == 0


def test_several_processes_and_full_loads_give_the_same_fates(run, monkeypatch):
    rules = LIMITS + "  let half = length / 2\n  require small: half in 0 .. 0.9 mm\n    when class is fine\n"
    run(sweep("length | length | <= 2 mm", "small | length | <= 1.8 mm"), rules=rules)
    suite = pickle.loads(pickle.dumps(find_suites(Path())[0]))
    fates = [fate for _, fate in mutation.mutate_all(suite)]
    assert {"noticed", "survived"} <= set(fates)
    bench = pickle.loads(pickle.dumps(mutation._Bench(suite)))
    assert [bench._fate_in_full(places) for places in bench.mutants] == fates
    monkeypatch.setattr(mutation, "_MUTANTS_A_PROCESS", 1)
    assert [fate for _, fate in mutation.mutate_all(suite)] == fates


def test_the_manuals_examples_pass(tmp_path, capsys):
    root = Path(__file__).parents[2]
    blocks = re.findall(r"```yaml\n(.*?)```", (root / "docs/testing-rules.md").read_text("utf-8"), re.DOTALL)
    (tmp_path / "pass.yaml").write_bytes((root / "examples/logi-chrom/pass.yaml").read_bytes())
    (tmp_path / "manual.cases.yaml").write_text("".join(blocks), "utf-8")
    with pytest.raises(SystemExit) as stop:
        main(["test", str(tmp_path), "--update", "--lang", "ru"])
    assert (stop.value.code, "тестов: 5, не прошло: 0" in capsys.readouterr().out) == (0, True)
