"""Amendments of an invented method, and which edition a record gets."""

import json
import re
from datetime import date
from hashlib import sha256
from pathlib import Path
from textwrap import dedent

import pytest

from poverka import Checker, RuleError
from poverka.cli.main import main
from poverka.engine.editions import catalog
from poverka.grammar.parser import parse
from poverka.grammar.source import Source

EXAMPLES = Path(__file__).parents[2] / "examples"
BASE = """\
method meter "Invented"
  document "MP 1"
  approved 2020-01-01
  interval 1 year
choice kind
  option A
  option B
  option C
input kind: one of kind
input noise: V, via scale
group extra
  input level: V
convert scale from "annex" = 2 V/A
table limits from "table 1"
  | kind | noise, mV | level, V |
  | A, B | 10        | 5        |
  | any  | 20        | 6        |
table bands
  | level, V | factor |
  | 0 .. 100 | 1      |
clause 1 "Noise"
  require noise "Noise" ru "Шум": noise <= limits[kind].noise
clause 2 "Level"
  when recorded(extra)
  require level: extra.level <= limits[kind].level
clause 2.1 "Least level"
  require least if recorded: extra.level >= 1 V
clause 21 "Another"
  advise small if recorded: extra.level <= 2 V
"""
NEW_ONLY = "  when instrument.manufactured >= 2024-01-01\n"


def cell(noise, kind="A"):
    return f"replace in table limits\n  | kind | noise |\n  | {kind} | {noise} |\n"


def notice(changes, number=1, effective=None, facts=""):
    day = effective or f"{2023 + number}-01-01"
    return f"amendment {number} of meter\n  effective {day}\n{facts}{dedent(changes)}\n"


@pytest.fixture
def amend(tmp_path):
    def make(*notices):
        (tmp_path / "meter.rules").write_text(BASE, "utf-8")
        for index, text in enumerate(notices):
            (tmp_path / f"{9 - index}.rules").write_text(text, "utf-8")  # the files' order must not matter
        return Checker([tmp_path], today=date(2030, 1, 1))

    return make


def record(**fields):
    fields = {"method": "meter", "date": "2026-01-01", "kind": "A", "noise": "8 mV", **fields}
    return {name: value for name, value in fields.items() if value is not None}


def limit_source(result, language="en"):
    return next(step.source for step in result.find("noise").steps(language) if step.kind == "limit")


@pytest.mark.parametrize(
    ("changes", "fields", "before", "after"),
    [
        (cell(7), {}, "pass", "fail"),
        (cell(7), {"kind": "B"}, "pass", "pass"),
        (cell(7, "B, A"), {"kind": "B"}, "pass", "fail"),
        (cell(7, "any"), {"kind": "C"}, "pass", "fail"),
        (cell("—"), {}, "pass", "incomplete"),
        ("replace in table limits\n  | noise, µV | kind |\n  | 7999 | A |", {}, "pass", "fail"),
        ("add to table limits\n  | level | kind | noise |\n  | 1 | C | 7 |", {"kind": "C"}, "pass", "fail"),
        ("remove from table limits\n  | kind |\n  | A |", {"noise": "15 mV"}, "fail", "pass"),
        ("remove from table limits\n  | kind |\n  | A |", {"noise": "15 mV", "kind": "B"}, "fail", "fail"),
        ("replace\n  table limits\n    | kind | noise | level |\n    | any | 1 mV | 1 V |", {}, "pass", "fail"),
        ("replace\n  require noise: noise <= 7 mV", {}, "pass", "fail"),
        ("replace\n  precondition noise: noise <= 7 mV", {}, "pass", "invalid"),
        ('replace\n  clause 1 "Noise"\n    require quiet: noise <= 7 mV', {}, "pass", "fail"),
        ('replace\n  convert scale from "annex" = 3 V/A', {"noise": "4 mA"}, "pass", "fail"),
        ("replace in clause 2\n  when yes", {}, "pass", "incomplete"),
        ("replace\n  input kind: one of kind, default B", {"kind": None}, "incomplete", "pass"),
        ("add to clause 1\n  require loud: noise >= 9 mV", {}, "pass", "fail"),
        ('add\n  clause 3 "More"\n    require loud: noise >= 9 mV', {}, "pass", "fail"),
        ("add to check noise\n  when kind is B", {"noise": "1 V", "extra": {"level": "2 V"}}, "fail", "pass"),
        ("add to choice kind\n  option D", {"kind": "D"}, "incomplete", "pass"),
        ("add to group extra\n  input more: V", {"extra": {"level": "2 V", "more": "1 V"}}, "incomplete", "pass"),
        ("remove check level", {"extra": {"level": "9 V"}}, "fail", "pass"),
        ("remove check noise\nadd to clause 2.1\n  require noise: noise <= 7 mV", {}, "pass", "fail"),
        ("remove convert scale\nreplace\n  input noise: V", {"noise": "4 mA"}, "pass", "incomplete"),
    ],
)
def test_a_change_applies_from_its_day(amend, changes, fields, before, after):
    checker = amend(notice(changes))
    results = [checker.check(record(date=day, **fields)) for day in ("2023-12-31", "2024-01-01")]
    assert [(result.method.edition, result.verdict) for result in results] == [("1", before), ("1+1", after)]


def test_a_clause_goes_with_its_subclauses_and_an_added_one_keeps_its_place(amend):
    checker = amend(notice('remove clause 2\nadd after clause 1\n  clause 1a "New"\n    require new: noise > 0'))
    assert [check.clause for check in checker.check(record()).checks] == ["1", "1a", "21"]


def test_the_interval_and_the_document_can_change(amend):
    checker = amend(notice("replace\n  interval 2 year", facts='  document "MP 1 with amendment 1"\n'))
    method = checker.check(record(method="MP 1 with amendment 1")).method
    assert (method.interval_months, method.designation.en) == (24, "MP 1 with amendment 1")
    assert checker.check(record(method="MP 1")).method is method


def test_amendments_stack_and_the_reasoning_names_the_one_that_set_the_limit(amend):
    checker = amend(notice(cell(9)), notice(cell(7, "B"), 2), notice("replace\n  require noise: noise <= 3 mV", 3))
    cases = [("2023", "A"), ("2025", "A"), ("2024", "B"), ("2025", "B"), ("2026", "B")]
    results = [checker.check(record(date=f"{year}-06-01", kind=kind)) for year, kind in cases]
    assert [(result.find("noise").limit.max, limit_source(result)) for result in results] == [
        (10, "table 1, A"),
        (9, "table 1, A; amendment 1"),
        (10, "table 1, B"),
        (7, "table 1, B; amendment 2"),
        (3, "clause 1; amendment 3"),
    ]
    assert limit_source(results[-1], "ru") == "п. 1; изменение № 3"
    assert results[-1].find("noise").title.ru == "Шум"


def test_the_hash_covers_the_amendments_applied(amend):
    checker = amend(first := notice(cell(9)), notice(cell(7), 2))
    library = catalog.read_source(catalog.SHIPPED / "verification.rules").text
    hashes = [checker.check(record(date=f"{year}-06-01")).rules_sha256 for year in (2023, 2024)]
    assert hashes == [sha256(text.encode()).hexdigest() for text in (library + BASE, library + BASE + first)]


def test_a_pinned_edition_is_used_and_noted(amend):
    checker = amend(notice(cell(7), facts="  edition 2\n"))
    result = checker.check(record(method="meter@1"))
    assert (result.verdict, result.ok) == ("pass", True)
    assert [finding.message.en for finding in result.findings if finding.kind == "edition"] == [
        "The record names edition 1, but falls under edition 2 (from 2024-01-01)"
    ]
    assert checker.check(record(method="meter@1", date=None)).verdict == "pass"
    assert checker.check(record(method="meter@2")).remarks == []
    assert "it has 1, 2" in checker.check(record(method="meter@3")).problems[0].describe()


def test_a_date_is_held_against_the_approval_of_the_edition_used(amend):
    checker = amend(notice(cell(9), facts="  approved 2023-12-01\n"))
    cases = [("meter", "2023-06-01"), ("meter", "2019-06-01"), ("meter@1+1", "2023-06-01")]
    found = [checker.check(record(method=name, date=day)).discrepancies for name, day in cases]
    assert [[finding.message.en.partition(" is before ")[2] for finding in some] for some in found] == [
        [],
        ["the method was approved (not earlier than 2020-01-01)"],
        ["edition 1+1 was approved (not earlier than 2023-12-01)"],
    ]


@pytest.mark.parametrize(("made", "edition", "notes"), [("2023-12-31", "1", 1), ("01.01.2024", "1+1", 0)])
def test_a_condition_ties_an_edition_to_the_date_of_manufacture(amend, made, edition, notes):
    result = amend(notice(cell(9), facts=NEW_ONLY)).check(record(instrument={"manufactured": made}))
    assert (result.method.edition, result.verdict, len(result.remarks)) == (edition, "pass", notes)


@pytest.mark.parametrize("new_limit", [5, 15])
@pytest.mark.parametrize(("noise", "verdict"), [(1, "incomplete"), (8, "incomplete"), (12, "incomplete"), (16, "fail")])
@pytest.mark.parametrize(
    ("fields", "lacking"),
    [
        ({}, "instrument.manufactured"),
        ({"instrument": {"manufactured": "spring"}}, "instrument.manufactured (recorded, but unusable)"),
        ({"date": None, "instrument": {"manufactured": "2025-01-01"}}, "date"),
        ({"дата": "2021-01-01", "instrument": {"manufactured": "2025-01-01"}}, "date (recorded, but unusable)"),
    ],
)
def test_an_undecided_edition_neither_passes_nor_fails_on_a_guess(amend, new_limit, noise, verdict, fields, lacking):
    result = amend(notice(cell(new_limit), facts=NEW_ONLY)).check(record(noise=f"{noise} mV", **fields))
    if new_limit == 5 and noise == 12:
        verdict = "fail"  # above both limits
    assert result.verdict == verdict
    assert f"the edition (1, 1+1) cannot be told without {lacking};" in result.problems[0].message.en


def test_what_cannot_matter_is_not_asked_for(amend):
    old_instrument = amend(notice(cell(9), facts=NEW_ONLY))
    checker = amend(notice(cell(9), facts=NEW_ONLY), notice("", 2, facts="  when yes\n"), notice("", 3))
    results = [
        checker.check(record(date="2023-01-01")),
        checker.check(record(date="2025-01-01")),
        old_instrument.check(record(date=None, instrument={"manufactured": "2020-01-01"})),
    ]
    assert [(result.method.edition, result.verdict) for result in results] == [
        ("1", "pass"),
        ("1+2", "pass"),
        ("1", "pass"),
    ]


@pytest.mark.parametrize(
    ("notices", "message"),
    [
        ([notice("remove check nois")], "there is no `check nois` to amend\n.*did you mean `noise`"),
        ([notice("remove clause 9")], "there is no `clause 9`"),
        ([notice("remove check noise from clause 2")], "there is no `check noise`"),
        ([notice("remove chek noise")], "did you mean `check`"),
        ([notice("remove clause 8\nremove clause 9")], "`clause 8`.*`clause 9`"),
        ([notice("replace\n  require new: noise > 0")], "there is no `check new`"),
        ([notice("replace\n  approved 2021")], "`approved` cannot be amended"),
        ([notice(cell(1, "C"))], "no such row.*its rows are A, B; any"),
        ([notice("replace in table limits\n  | kind | nois |\n  | A | 1 |")], "did you mean `noise`"),
        ([notice("replace in table limits\n  | noise |\n  | 1 |")], "heading lacks kind"),
        ([notice("replace in table limits\n  | kind | noise |")], "no row follows"),
        ([notice("replace in table limits\n  | kind | noise |\n  | A |")], "this row has 1 cells"),
        ([notice("replace in clause 1\n  | kind | noise |\n  | A | 1 |")], "name the table"),
        ([notice("add to table limits\n  | kind | noise |\n  | C | 1 |")], "heading lacks level"),
        ([notice("add to table limits\n  | kind | noise | level |\n  | B | 1 | 1 |")], "has this row already"),
        ([notice("add to table bands\n  | level | factor |\n  | 5 .. 6 | 2 |")], "an earlier row takes every case"),
        ([notice("add to clause 1\n  require noise: noise > 0")], "has `check noise` already"),
        ([notice("add to clause 2\n  require noise: noise > 0")], "`noise` is defined twice"),
        ([notice("add to group extra\n  input level: A")], "has `input level` already"),
        ([notice("add\n  require new: noise > 0")], "name its place"),
        ([notice("add to group extra\n  input noise: V\nremove input noise")], "stands in 2 places"),
        ([notice("remove")], "not complete"),
        ([notice("replace")], "not complete"),
        ([notice("remove check noise\n  when yes")], "not complete"),
        ([notice("require new: noise > 0")], "indent it under `replace` or `add`"),
        ([notice("replace\n  require noise: noise <=")], "ends too soon"),
        ([notice(cell("1 s"))], "differ in type"),
        ([notice("remove table limits")], "unknown table `limits`.*after this amendment"),
        ([notice("remove clause 1\nremove clause 2")], "requires nothing"),
        ([notice("language 2")], "later version of the language"),
        ([notice("", facts="  when instrument.made > 2020-01-01\n")], "unknown name"),
        ([notice("", facts="  when noise\n")], "yes or no is expected"),
        ([notice("", facts="  edition 1\n")], "has an edition 1 already"),
        ([notice("", facts="  approved 2025\n")], "before it is approved"),
        ([notice("", effective="2019-01-01")], "before the method was approved"),
        ([notice("", effective="2024")], "the very day"),
        (["amendment 1 of meter"], "the very day"),
        (["amendment one of meter\n  effective 2024-01-01"], "whole number"),
        (["amendment 1 of metre\n  effective 2024-01-01"], "unknown method `metre`"),
        (["amendment 1\n  effective 2024-01-01"], "ends too soon"),
        ([notice("") + notice("", 2)], "one amendment"),
        ([notice(cell(1) + cell(2))], "changes this twice"),
        ([notice(""), notice("")], "`amendment 1` is defined twice"),
        ([notice(""), notice("", 3)], "amendment 2 is missing"),
        ([notice(""), notice("", 2, "2023-01-01")], "before amendment 1"),
        ([notice("", facts=NEW_ONLY), notice("", 2)], "covers only some instruments"),
        ([notice(cell(1)), notice(cell(2, "A, B"), 2, "2024-01-01")], "amendments 1 and 2 conflict"),
        ([notice("remove check level"), notice("remove clause 2", 2, "2024-01-01")], "amendments 1 and 2 conflict"),
        ([notice("remove check level"), notice("replace\n  require level: yes", 2)], "removed here"),
    ],
)
def test_errors(amend, notices, message):
    with pytest.raises(RuleError) as caught:
        amend(*notices).check(record(method="meter@1"))
    assert re.search(message, caught.value.describe(), re.DOTALL), caught.value.describe()
    assert caught.value.describe("ru") != caught.value.describe()


def test_two_amendments_of_one_day_may_change_different_cells(amend):
    result = amend(notice(cell(9)), notice(cell(7, "B"), 2, "2024-01-01")).check(record())
    assert (result.method.edition, result.find("noise").limit.max) == ("1+2", 9)


def test_an_editors_text_takes_the_place_of_the_saved_amendment(amend, tmp_path):
    checker = amend(notice(cell(9)), notice(cell(8), 2))
    method = checker.catalog.load(parse(Source(str(tmp_path / "9.rules"), notice(cell(3)))))
    assert (method.edition, checker.check_data(record(), method=method).find("noise").limit.max) == ("1+1", 3)


def test_a_shipped_amendment_is_found_by_its_name(tmp_path, monkeypatch):
    (tmp_path / "verification.rules").write_bytes((catalog.SHIPPED / "verification.rules").read_bytes())
    (tmp_path / "meter.rules").write_text(BASE, "utf-8")
    (tmp_path / "meter.1.rules").write_text(notice(cell(7)), "utf-8")
    monkeypatch.setattr(catalog, "SHIPPED", tmp_path)
    assert [method.edition for method in catalog.Catalog().methods()] == ["1+1"]


def test_methods_lists_the_editions_of_the_worked_example(capsys):
    with pytest.raises(SystemExit):
        main(["methods", "--rules", str(EXAMPLES / "amendments"), "--format", "json"])
    listed = {line["id"]: line["editions"] for line in map(json.loads, capsys.readouterr().out.splitlines())}
    assert [(one["edition"], one["effective"]) for one in listed["logi-chrom"]] == [
        ("1", None),
        ("2-invented", "2026-02-01"),
        ("3-invented", "2026-09-01"),
    ]
    assert [one["edition"] for one in listed["stayer-m"]] == ["3"]
