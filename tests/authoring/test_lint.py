"""Every method here is invented."""

from pathlib import Path
from textwrap import dedent, indent

import pytest

from poverka.authoring.lint.report import code_of, lint_files

ROOT = Path(__file__).parents[2]
HEAD = 'method m "M"\n'
INPUTS = """
choice kind
  option A
  option B
  option C
input type "T": one of kind
input open "O": one of kind or other
input x "X": mV
input size "S": mV, positive
input n "N": integer
input flag "F": yes/no
input xs "XS": series of mV
list items "I"
  input y "Y": mV
"""


@pytest.fixture
def lint(tmp_path):
    def run(*texts, code=None):
        paths = [tmp_path / f"{number}.rules" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(dedent(text), "utf-8")
        found = list(lint_files(paths))
        assert code is None or "error" not in map(code_of, found), found[0].describe()
        return [one for one in found if code in (None, code_of(one))]

    return run


def method(checks, declarations=""):
    return f'{HEAD}{INPUTS}{dedent(declarations)}\nclause 1 "C"\n{indent(dedent(checks), "  ")}\n'


def table(*rows, by=""):
    return f"table t {by}\n" + "".join(f"  | {row} |\n" for row in rows)


def messages(found):
    return [one.message.en for one in found]


def test_the_shipped_rules_and_the_examples_are_clean():
    paths = sorted([*ROOT.glob("rules/*.rules"), *ROOT.glob("examples/amendments/*.rules")])
    assert [one.describe() for one in lint_files(paths)] == []


@pytest.mark.parametrize(
    "condition",
    [
        "1 mV < 2 mV",
        "abs(x) >= 0",
        "0 <= abs(x)",
        "-1 mV < size * 2 + abs(x)",
        "size > 0",
        "rsd(xs) >= 0 %",
        "count(xs) > 0",
        "sqrt(n) >= 0",
        "abs(xs) >= 0",
        "x <= x",
        "x in x ± 5 %",
        "(mean(xs) - mean(xs)) / mean(xs) in ± 2 %",
        "x <= 5 mV or x > 3 mV",
        "x < 5 mV or x >= 0.005 V",
        "flag or not flag",
        "type in kind",
        "type is not A or type is not B",
        "all(abs(y) >= 0 for each of items)",
        "x > 1 mV\n  when x > 2 mV",
        "size >= t[type].limit",
        "(if flag then 1 mV else 2 mV) < 3 mV",
    ],
)
def test_a_check_that_always_holds(lint, condition):
    found = lint(method(f"require r: {condition}", table("type | limit, mV", "A, B | 0", "C | -1")), code="cannot-fail")
    assert messages(found) == ["the check `r` cannot fail: its condition holds for every record"]


@pytest.mark.parametrize(
    "condition",
    [
        "abs(x) > 0",
        "x >= 0",
        "1 mV <= abs(x)",
        "size - abs(x) > 0",
        "x < x",
        "x <= size",
        "x in ± x",
        "x in size ± 5 %",
        "x < 5 mV or x > 5 mV",
        "open in kind",
        "type in [A, B]",
        "all(xs <= 5 mV) or all(xs > 3 mV)",
        "any(y > 0 for each of items) or all(y < 0 for each of items)",
        "first(xs) <= last(xs)",
        "x > 2 mV\n  when x > 1 mV",
        "size >= t[type].limit",
        "listed(t[open])",
        "recorded(x)",
        "x in [1 mV, 2 mV]",
        "date + 1 d <= date - 1 d",
    ],
)
def test_a_check_that_can_fail(lint, condition):
    text = method(f"require r: {condition}", table("type | limit, mV", "A, B | 0", "C | 1"))
    assert lint(text, code="cannot-fail") == []


def test_a_check_that_never_applies_or_never_has_a_limit(lint):
    checks = """
        require never: x < 1 mV
          when type is A
          unless type in [A, B]
        require dashes: x < t[type].limit
        precondition present
          needs recorded(x) because "X"
    """
    assert messages(lint(method(checks, table("type | limit, mV", "A, B, C | —")), code="cannot-fail")) == [
        "the check `never` cannot fail: it applies to no record",
        "the check `dashes` cannot fail: a table gives it no value wherever it applies",
    ]


def test_a_check_of_too_many_conditions_is_given_up(lint, monkeypatch):
    monkeypatch.setattr("poverka.common.limits.LINT_STEPS", 5000)
    condition = " and ".join(f"(x * {n} < 1 mV or x * {n} >= 1 mV)" for n in range(2, 32))
    assert lint(method(f"require r: {condition}"), code="cannot-fail") == []


@pytest.mark.parametrize(
    ("checks", "lacking"),
    [
        ("require r: x <= t[type].limit", "type = B; type = C"),
        ("require r if recorded: x <= t[open].limit", "type = B; type = C"),
        ("require r: x <= t[type].limit\n  unless type is B", "type = C"),
        ("let v = t[type].limit\nrequire r: x <= v\n  when type is not C", "type = B"),
        ("require r: all(y <= t[type].limit for each of items)", "type = B; type = C"),
        ("require r: x <= (size otherwise t[type].limit)", "type = B; type = C"),
        ("require r: x <= t[type].limit\n  when type is A", None),
        ("require r: x <= t[type].limit\n  when listed(t[type])", None),
        ("require r: type is not A or x <= t[type].limit", None),
        ("require r: x <= (if type is A then t[type].limit else 1 mV)", None),
        ("require r: x <= (t[type].limit otherwise 1 mV)", None),
        ("precondition p: listed(t[type])\nrequire r: x <= t[type].limit", None),
        ('convert c from "1" = t[type].limit\nrequire r: c(n) <= x', None),
    ],
)
def test_options_with_no_row(lint, checks, lacking):
    found = lint(method(checks, table("type | limit, mV", "A | 1")), code="table-gap")
    assert messages(found) == ([f"the table `t` has no row for {lacking}"] if lacking else [])


def test_a_missing_row_where_rows_differ_in_dimension(lint):
    declarations = table("type | limit", "A | 1 mV", "B | 1 nA") + 'input noise "N": like t[type].limit'
    found = lint(method("require r: noise <= t[type].limit", declarations), code="table-gap")
    assert messages(found) == ["the table `t` has no row for type = C"]


def test_a_missing_pair_of_keys_matters_to_a_check_that_is_due(lint):
    rows = table("type | flag | limit, mV", "A, B | any | 1", "C | yes | 2", by="by type, flag")
    found = lint(method("require r: x <= t[type, flag].limit", rows), code="table-gap")
    assert messages(found) == ["the table `t` has no row for type = C, flag = no"]
    assert lint(method("require r if recorded: x <= t[type, flag].limit", rows), code="table-gap") == []


NEVER = "this row is never reached: the rows above take all its cases"


@pytest.mark.parametrize(
    ("key", "cells", "expected"),
    [
        ("x", ["0 .. 10 mV", "above 10 .. 20 mV", "> 20 mV"], []),
        ("x", ["0 .. 10 mV", "0.012 .. 0.02 V"], ["no row covers 10 mV < k < 12 mV"]),
        ("x", ["< 10 mV", "> 10 mV"], ["no row covers k = 10 mV"]),
        ("x", ["0 .. 10 mV", "10 .. 20 mV"], ["two rows apply to k = 10 mV"]),
        ("x", ["0 .. below 15 mV", "10 .. 20 mV"], ["two rows apply to 10 mV ≤ k < 15 mV"]),
        ("x", ["<= 10 mV", "<= 20 mV"], ["two rows apply to k ≤ 10 mV"]),
        ("x", ["<= 10 mV", "> 10 mV", "5 .. 15 mV"], [NEVER]),
        ("x", ["1 mV", "5 mV"], []),
        ("x", ["1 mV", "0.001 V"], [NEVER]),
        ("x", ["0 .. 1 mV", "5 .. 6 mV", "any"], []),
        ("n", ["1 .. 5", "6 .. 10"], []),
        ("count(xs)", ["1 .. 5", "7 .. 10"], ["no row covers 5 < k < 7"]),
        ("type", ["A, B", "B, C"], ["two rows apply to k = B"]),
        ("type", ["A", "any"], []),
        ("type", ["any", "A"], [NEVER]),
        ("flag", ["yes", "no", "any"], [NEVER]),
    ],
)
def test_how_rows_lie(lint, key, cells, expected):
    text = method(f"require r: size <= t[{key}].limit", table("k | limit, mV", *(f"{cell} | 1" for cell in cells)))
    assert messages(lint(text, code="table-gap") + lint(text, code="table-overlap")) == expected


def test_ranges_are_followed_for_each_option_apart(lint):
    rows = ["A | 0 .. 10 | 1", "B, C | 0 .. 5 | 1", "any | above 10 .. 20 | 2"]
    text = method("require r: size <= t[type, x].limit", table("type | x, mV | limit, mV", *rows, by="by type, x"))
    (found,) = lint(text, code="table-gap")
    assert found.message.ru == "нет строки для 5 мВ < x ≤ 10 мВ"
    assert [label.span.text for label in found.labels] == ["above 10 .. 20", "0 .. 5"]
    assert lint(text, code="table-overlap") == []


def test_what_is_never_used(lint):
    text = """
        method m "M"
        choice idle
          option Z
        checklist inspection "I"
          input marking "M": yes/no
        list items "I"
          input name "N": text
          input serial "S": text, optional
          input program "P": text
          input y "Y": mV, via gain
          input pattern "P": mV
          input z "Z": like pattern
          columns runs "R"
            input area "A": mV
        table t
          | k | limit, mV | spare |
          | 1 | 1         | 2     |
        table forgotten
          | k | v |
          | 1 | 1 |
        function f(a, b) = a
        function g(a) = a
        clause 1 "C"
          require inspection: inspection
          for each of items
            convert gain from "1" = 1 mV / 1 nA
            let lost = 1 mV
            require r: f(y, z) <= t[count(runs)].limit
    """
    assert messages(lint(text, code="unused")) == [
        "the choice `idle` is never used",
        "no check reads the input `program`",
        "no check reads the input `pattern`",
        "no check reads the input `runs.area`",
        "no check reads the column `spare`",
        "the table `forgotten` is never used",
        "the parameter `b` is never used",
        "the function `g` is never used",
        "the value `lost` is never used",
    ]


def test_missing_translations(lint):
    text = """
        method m "Meters" ru "Приборы"
          document "Order 12"
        input voltage: mV
        group conditions
        clause 1 "Шум и дрейф"
          let v "pH" from "table 1" = voltage
          require r "Noise" ru "": v < 1 mV
            hint "Laura" ru "Laura"
    """
    assert messages(lint(text, code="untranslated")) == [
        "`voltage` has no title, so a Russian form shows this name",
        '"Шум и дрейф" has no English text',
        '"table 1" has no Russian text',
        '"Noise" has no Russian text',
    ]


def test_a_comment_allows_a_warning_in_one_statement(lint):
    text = """
        # lint: allow untranslated
        method m "Meters"
        input a "A": mV  # lint: allow unused: the protocol prints it
        input b "B": mV
        # lint: allow unused
        group g "G"
          input c "C": mV
        input x "X": mV  # lint: allow unused
        clause 1 "Clause"  # lint: allow cannot-fial
          require r: x < 1 mV
    """
    found = lint(text)
    assert [(one.span.line, one.code) for one in found] == [(5, "unused"), (9, "allow"), (10, "allow")]
    assert found[2].fix.en == "did you mean `cannot-fail`?"


def test_a_library_may_offer_what_nobody_uses_and_its_error_is_given_once(lint):
    user = 'method {} "M"\nuse shared\ninput x "X": mV\nclause 1 "C"\n  require r: x < 1 mV\n'
    library = 'library shared "S"\ninput spare "S": mV\nlet twice = 2 * spare\n'
    assert lint(library, user.format("a")) == []
    assert messages(lint(library + "let bad = 1 mV + 1 s\n", user.format("a"), user.format("b"))) == [
        "the dimensions differ"
    ]


def test_an_amendment_answers_for_the_gaps_that_it_opens(lint):
    base = method("require r: x <= t[type].limit", table("type | limit, mV", "A, B | 1", "C | 2"))
    notice = 'amendment {0} of m "N"\n  effective 2026-0{0}-01\n'
    first = notice.format(1) + "add to choice kind\n  option D\n"
    second = notice.format(2) + "replace\n  require r: abs(x) >= 0 * t[type].limit\n"
    found = [one for one in lint(base, first, second) if one.code != "unused"]
    assert [(Path(one.span.source.path).name, one.message.en) for one in found] == [
        ("1.rules", "the table `t` has no row for type = D"),
        ("2.rules", "the check `r` cannot fail: its condition holds for every record"),
    ]


def test_two_files_of_one_name(lint):
    text = f'{HEAD}input x "X": mV\nclause 1 "C"\n  require r: x < 1 mV\n'
    assert messages(lint(text, text)) == ["`m` is defined twice"]
