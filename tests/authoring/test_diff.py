import json
import random
import shutil
from itertools import product
from pathlib import Path

import pytest

from poverka import Checker
from poverka.authoring.diff.changes import compare
from poverka.authoring.diff.unchanged import Texts
from poverka.cli.main import main
from poverka.common import limits
from poverka.engine.editions.catalog import Catalog
from poverka.grammar.parser import parse
from poverka.grammar.source import Source

EXAMPLES = Path(__file__).parents[2] / "examples"
BASE = """\
method meter "Invented"
  interval 1 year
unit step = 2 mV
choice kind
  option A
  option B
input kind: one of kind or other
input u: V, nonnegative, via scale
input v: V
input w: series of V, positive
input gain: number, positive, default 1
input name: text
input version: version
input sealed: yes/no
list parts
  input size: mm
convert scale from "annex" = 2 V/A
table limits
  | kind | most, mV |
  | A    | 10       |
  | B    | 20       |
table bands
  | v, V          | most, V |
  | 0 .. 10       | 1       |
  | above 10 .. 50 | 2      |
clause 1 "Noise"
  require noise: u <= limits[kind].most
clause 2 "Band"
  require band: u <= bands[v].most
clause 3 "Other"
  require other: u <= 5 step
"""
CATALOG = Catalog()


def load(text):
    return CATALOG.load(parse(Source("meter.rules", text)))


def with_check(formula):
    return load(BASE.replace("u <= 5 step", formula))


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("u <= 9 µV", "u <= 0.009 mV", None),
        ("u <= 10 mV", "5 step >= u", None),
        ("2 * u <= 4 V", "u <= 2 V", None),
        ("u * gain / 2 <= 1 V", "0.5 * gain * u <= 1 V", None),
        ("v in 18 .. 22 V", "v in 20 V ± 10 %", None),
        ("abs(v) <= 1 V", "v in ± 1000 mV", None),
        ("v >= 1 V and v <= 2 V", "v in 1 .. 2 V", None),
        ("not v > 1 V", "v <= 1 V", None),
        ("u <= (limits[kind].most otherwise 1 V)", "u <= (limits[kind].most otherwise 2 V)", "loosened"),
        ("kind in [A, B]", "kind in [B, A]", None),
        ('name is "Laura"', 'name is "LAURA"', None),
        ("u <= 2 V", "u <= 1.999999999999999999 V", "tightened"),
        ("u <= 2 V", "u < 2 V", "tightened"),
        ("u >= 2 V", "u >= 1 V", "loosened"),
        ("v in 1 .. 2 V", "v in 1 .. 3 V", "loosened"),
        ("v in 1 .. 2 V", "v in 1.5 .. 3 V", "changed"),
        ("v in u ± 5 %", "v in u ± 3 %", "tightened"),
        ("2 * u / gain <= 1 V", "3 * u / gain <= 1 V", "tightened"),
        ("u - 1 V <= 2 * v", "u - 1 V <= 3 * v", "changed"),  # either side may be negative
        ("u <= 2 * mean(w)", "u <= 3 * mean(w)", "loosened"),
        ("rsd(w) <= 1.5 %", "rsd(w) <= 2 %", "loosened"),
        ("rsd(w) <= 1.5 %", "rsd(last(w, 5)) <= 1.5 %", "changed"),
        ("u <= max(v, 1 V)", "u <= max(v, 2 V)", "loosened"),
        ("max(u, v) <= 1 V", "largest(u, v) <= 1 V", "changed"),  # with `v` absent, only the second has a value
        ("w <= 2 V", "w <= 1 V", "tightened"),
        ("u <= (if sealed then 1 V else 2 V)", "u <= (if sealed then 1 V else 3 V)", "loosened"),
        ("v in (if sealed then ± 1 V else ± 2 V)", "v in (if sealed then ± 1 V else ± 1.5 V)", "tightened"),
        ("sealed", "sealed and u <= 1 V", "tightened"),
        ("sealed", "sealed or u <= 1 V", "loosened"),
        ("kind in [A, B]", "kind is A", "tightened"),
        ("kind is not A", "not kind in [A, B]", "tightened"),
        ('version >= "3.9"', 'version >= "3.10"', "tightened"),
        ("date >= 2020-01-01", "date >= 2019-12-31", "loosened"),
        ("date <= valid_until + 1 month", "date <= valid_until + 1 year", "loosened"),
        ("all(size <= 2 mm for each of parts)", "all(size <= 1 mm for each of parts)", "tightened"),
        ("all(size <= 2 mm for each of parts)", "any(size <= 2 mm for each of parts)", "changed"),
        ("u <= 1 V", "v <= 1 V", "changed"),
        ("u <= 1 V\n    when v > 1 V", "u <= 1 V\n    when v > 2 V", "loosened"),
        ("u <= 1 V\n    unless sealed", "u <= 1 V", "tightened"),
        ("u <= 1 V\n    unless sealed", "u <= 1 V\n    when not sealed", None),
        ("u <= 1 V", 'u <= 1 V\n    needs sealed because "x"', "tightened"),
    ],
)
def test_the_direction_of_a_formula(old, new, kind):
    opposite = {"tightened": "loosened", "loosened": "tightened"}.get(kind, kind)
    old, new = with_check(old), with_check(new)
    assert [change.kind for change in compare(old, new)] == [kind] * bool(kind)
    assert [change.kind for change in compare(new, old)] == [opposite] * bool(kind)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("| A    | 10 ", "| A    | 0.01 V ", []),
        ("| A    | 10 ", "| A    | 9 ", ["tightened noise kind: A"]),
        ("| A    | 10 ", "| A    | — ", ["removed noise kind: A"]),
        ("| B    | 20       |", "| any | 20 |", ["added noise kind: any other"]),
        (
            "u <= limits[kind].most",
            "u <= 15 mV",
            ["loosened noise kind: A", "tightened noise kind: B", "added noise kind: any other, not given"],
        ),
        ("u <= limits[kind].most", "u <= limits[kind].most\n    when kind is not A", ["removed noise kind: A"]),
        ("| 0 .. 10       | 1       |", "| 0 .. 5 | 1 |\n  | above 5 .. 10 | 1 |", []),
        ("| 0 .. 10 ", "| 0 .. 20 ", ["tightened band v: > 10 … 20 V"]),
        ("above 10 .. 50", "above 10 .. below 50", ["removed band v: 50 V"]),
        ("2 V/A", "2 mV/mA", []),
        ("2 V/A", "3 V/A", ["changed scale"]),
        ("step = 2 mV", "step = 1 mV", ["tightened other", "changed step"]),
        ("require other", "advise other", ["loosened other"]),
        ("require other", "precondition other", ["changed other"]),
        ("require other", "require other if recorded", ["loosened other"]),
        ("u <= 5 step", 'u <= 5 step\n    unprinted "No line"', ["changed other"]),
        ("require other", "require renamed", ["added renamed", "removed other"]),
        ('clause 3 "Other"', 'clause 4 "Renamed"  # a comment', []),
        ("input v: V", 'input v "Title": mV', []),
        ("input v: V", "input v: V, positive", ["changed v"]),
        ("default 1", "default 2", ["changed gain"]),
        ("  option B\n", "  option B\n  option C\n", ["added kind.C"]),
        ("list parts\n  input size: mm\n", "", ["removed parts"]),
        ("1 year", "12 month", []),
        ("1 year", "2 year", ["loosened interval"]),
    ],
)
def test_what_changed_and_where(old, new, expected):
    assert BASE.count(old) == 1
    changes = compare(load(BASE), load(BASE.replace(old, new)))
    assert [f"{change.kind} {change.name} {change.where}".strip() for change in changes] == expected


def test_a_direction_that_is_named_holds_for_every_record():
    """Random pairs of formulas, against what the engine itself makes of a grid of records."""
    chance = random.Random(4)
    shapes = [
        "{a} * u {sign} {b} V",
        "{a} * v {sign} {b} * u",
        "abs(v - {a} V) {sign} {b} V",
        "v in u ± {a}0 %",
        "v in {a} V ± {b} V or u {sign} {c} V",
        "not ({a} * v {sign} min(u, {b} V)) and u <= {c} V",
        "v {sign} (if u > 1 V then {a} V else -{b} V)",
        "(u + {a} V) * (v - {b} V) {sign} {c} V * u",
        "v / (u + {a} V) {sign} {b}",
    ]
    grid = [{"u": f"{u} V", "v": f"{v} V"} for u, v in product((0, 0.5, 1, 2, 3), (-3, -1, 0, 0.5, 1, 2, 3, 6))]
    checker, named = Checker(), set()
    for _ in range(40):
        shape, parts = chance.choice(shapes), {"a": 2, "b": 2, "c": 2, "sign": chance.choice(["<", "<=", ">", ">="])}
        edit = {chance.choice("abc"): chance.choice([1, 3])} | chance.choice([{}, {}, {"sign": "<="}])
        formulas = shape.format(**parts), shape.format(**parts | edit)
        methods = [with_check(formula) for formula in formulas]
        old, new = (
            {n for n, data in enumerate(grid) if checker.check_data(data, method=one).find("other").status == "pass"}
            for one in methods
        )
        kind = next((change.kind for change in compare(*methods)), None)
        named.add(kind)
        assert {None: old == new, "tightened": new <= old, "loosened": old <= new, "changed": True}[kind], formulas
    assert named == {None, "tightened", "loosened", "changed"}


def test_a_shipped_method_read_in_full_equals_itself(monkeypatch):
    monkeypatch.setattr(Texts, "unchanged", lambda *_: False)
    assert compare(CATALOG.method("logi-chrom"), Catalog().method("logi-chrom")) == []


def test_too_many_situations_are_not_called_unchanged(monkeypatch):
    monkeypatch.setattr(limits, "DIFF_SITUATIONS", 2)
    (change,) = compare(load(BASE), load(BASE.replace("| B    | 20 ", "| B    | 21 ")))
    assert (change.kind, change.where.en[:14]) == ("changed", "too many cases")


@pytest.fixture
def diff(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["diff", "--lang", "en", *map(str, arguments)])
        return stop.value.code, "".join(capsys.readouterr())

    return run


AMENDMENT = EXAMPLES / "amendments/logi-chrom.1.rules"


def test_the_worked_amendment_with_an_archive(diff, tmp_path):
    shutil.copytree(EXAMPLES / "logi-chrom", tmp_path / "a")
    shutil.copy(EXAMPLES / "stayer-m/pass.yaml", tmp_path / "other.yaml")
    status, output = diff("logi-chrom", AMENDMENT, "--records", tmp_path, "--format", "json")
    found = json.loads(output)
    assert [(change["clause"], change["kind"], change["id"], change["where"]) for change in found["changes"]] == [
        ("3.1", "loosened", "temperature", None),
        ("5.4", "removed", "acetonitrile_grade", None),
        ("10.1.4", "tightened", "noise", "type: DL-241-25"),
    ]
    (flip,) = found["records"]["flips"]  # its noise of 0.012 mAU lies between the two limits
    assert (Path(flip["file"]).name, flip["old"], flip["new"]) == ("pass.yaml", "pass", "fail")
    assert [check["id"] for check in flip["checks"]] == ["noise"]
    assert (status, found["records"]["checked"], found["records"]["other_methods"]) == (1, 3, 1)


def test_a_record_that_becomes_incomplete_is_printed(diff, tmp_path):
    head = 'method m "Invented"\ninput a: V\ninput b: V\nclause 1 "C"\n  require it: '
    (tmp_path / "old.rules").write_text(head + "largest(a, b) <= 1 V\n")
    (tmp_path / "new.rules").write_text(head + "max(a, b) <= 1 V\n")
    (tmp_path / "r.yaml").write_text("method: m\na: 1 V\n")
    status, output = diff(tmp_path / "old.rules", tmp_path / "new.rules", "--records", tmp_path)
    assert (status, "pass → incomplete" in " ".join(output.split()), "changed: 1" in output) == (1, True, True)


def test_unreadable_records_are_listed(diff, tmp_path):
    (tmp_path / "broken.yaml").write_text("a: [", "utf-8")
    (tmp_path / "nameless.yaml").write_text("a: 1", "utf-8")
    shutil.copy(EXAMPLES / "arshin/laboratory.yaml", tmp_path)  # settings are no record, as in an audit
    status, output = diff("logi-chrom", AMENDMENT, "--records", tmp_path, "--records", tmp_path / "absent.yaml")
    assert status == 2
    assert all(word in output for word in ("broken.yaml", "nameless.yaml", "absent.yaml", "not read: 3"))


def test_editions_by_name_in_russian(diff):
    status, output = diff("logi-chrom@1", "logi-chrom@2-invented", "--rules", AMENDMENT, "--lang", "ru")
    assert (status, output.splitlines()[-1]) == (1, "ужесточено: 1, смягчено: 1, исключено: 1")


def test_two_files_of_one_method(diff, tmp_path):
    (tmp_path / "old.rules").write_text(BASE, "utf-8")
    (tmp_path / "new.rules").write_text(BASE.replace("5 step", "0.01 V"), "utf-8")
    status, output = diff(tmp_path / "old.rules", tmp_path / "new.rules")
    assert (status, output.splitlines()[-1]) == (0, "No change in meaning.")


@pytest.mark.parametrize(
    ("name", "message"),
    [("logi-chrom@9", "has no edition 9"), ("absent.rules", "absent.rules"), ("x", "unknown method")],
)
def test_a_side_that_is_not_there(diff, name, message):
    status, output = diff("logi-chrom", name)
    assert (status, message in output) == (2, True)
