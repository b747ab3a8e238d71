"""What `lint`, `diff` and `test` claim with no record, against what the engine makes of records. All is invented."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from poverka import Checker, RuleError
from poverka.authoring.diff.changes import compare
from poverka.authoring.lint.vacuous import cannot_fail
from poverka.authoring.symbolic.grains import grain_of
from poverka.authoring.symbolic.partitions import Partition, sample, whole_sample
from poverka.authoring.symbolic.reach import compiled_checks
from poverka.authoring.symbolic.signs import possible_range, sign_of
from poverka.engine.builtins import registry
from poverka.engine.builtins.mathematics import SQRT
from poverka.engine.builtins.signs import EITHER, FALLS, RISES, Sign, any_sign, nonnegative
from poverka.engine.editions.catalog import Catalog
from poverka.engine.model.values import Range
from poverka.grammar.parser import parse
from poverka.grammar.source import Source
from poverka.units.exact import Rational

HEAD = """\
method m "Invented"
choice kind
  option A
  option B
input type: one of kind or other
input x: number
input y: number
input p: number, positive
input n: integer, nonnegative
input odd: number, positive, default -1
input u: V, positive, via scale
input xs: series of number
input ps: series of number, positive
input f: yes/no
input g: yes/no
input release: version
columns runs
  input area: number
list parts
  input grade: one of kind
  input size: number
convert scale from "annex" = x * 1 V/A
table by_type
  | type | most |
  | A    | 1    |
  | B    | —    |
table by_size
  | size         | most | good |
  | -1 .. 1      | 1    | yes  |
  | above 1 .. 2 | 2    | no   |
clause 1 "Test"
"""
VALUES = {
    "type": ["A", "B", "C"],
    **dict.fromkeys("xy", ("-1", "0", "1", "2", "3")),
    "p": ["0.5", "1", "2"],
    "n": ["0", "1", "2"],
    "odd": ["1"],
    "u": ["1 V", "1 A"],
    "xs": ["0; 1", "-1; 2", "1; 1; 2", "0; 3"],
    "ps": ["1; 2", "1; 1", "2; 2; 1"],
    **dict.fromkeys("fg", ("yes", "no")),
    "release": ["0.9", "2.1"],
    "runs": [{"area": "1"}],
    "parts": [
        [{"grade": "A", "size": "1"}],
        [{"grade": "A", "size": "2"}, {"grade": "B", "size": "1"}],
        [{"size": "0"}],
    ],
}
CATALOG, CHECKER = Catalog(), Checker()


def load(check, head=HEAD):
    return CATALOG.load(parse(Source("m.rules", f"{head}  {check}\n")))


def random_records(count):
    chance = random.Random(1)
    for _ in range(count):
        yield {name: chance.choice(values) for name, values in VALUES.items() if chance.random() < 0.8}


RECORDS = list(random_records(120))


def checks(method):
    return [CHECKER.check_data(record, method=method).checks for record in RECORDS]


def statuses(method):
    return [[check.status for check in some] for some in checks(method)]


@pytest.mark.parametrize(
    ("formula", "sign"),
    [
        ("sqrt(x)", Sign.NONNEGATIVE),
        ("major(release)", Sign.NONNEGATIVE),  # version 0.9
        ("count(xs)", Sign.POSITIVE),  # a series is never empty
        ("count(runs)", Sign.POSITIVE),
        ("count(size for each of parts where size > 1)", Sign.POSITIVE),
        ("x ^ 2", Sign.NONNEGATIVE),
        ("p / p + mean(ps)", Sign.POSITIVE),
        ("first(ps) * n", Sign.NONNEGATIVE),
        ("(by_type[type].most otherwise p)", Sign.POSITIVE),
        ("(if f then p else n)", Sign.NONNEGATIVE),
        ("p - 1", Sign.ANY),
        ("odd", Sign.ANY),  # its default
        ("u / 1 V", Sign.ANY),  # its conversion
    ],
)
def test_the_sign_of_a_formula_is_the_strongest_that_records_bear_out(formula, sign):
    method = load(f"require it: {formula} <= 9")
    values = [some[0].value for some in checks(method) if some[0].value is not None]
    assert sign_of(compiled_checks(method)[0].comparison.children[0]) is sign
    assert sign is (Sign.POSITIVE if min(values) > 0 else Sign.NONNEGATIVE if min(values) == 0 else Sign.ANY)


def test_every_limit_holds_a_piece_whole_or_not_at_all():
    chance, grid = random.Random(2), [Rational(number, 4) for number in range(-8, 25)]
    for _ in range(100):
        ends = (sorted(Rational(chance.randrange(9), 2) for _ in "ab") for _ in range(3))
        limits = [
            Range(chance.choice([low, low, None]), high, *chance.choices([False, True], k=2)) for low, high in ends
        ]
        line = Partition(limits)
        assert all(sum(piece.holds(point) for piece in line.pieces) == 1 for point in grid)
        for (number, piece), limit in product(enumerate(line.pieces), limits):
            assert {limit.holds(point) for point in grid if piece.holds(point)} == {number in line.held_by(limit)}
            assert piece.holds(sample(piece))
            assert (whole_sample(piece, 1) is not None) == any(map(piece.holds, range(-2, 7)))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("max(x, y) <= 1", "largest(x, y) <= 1"),
        ("largest(x * y, p) <= 1", "largest(y * x, p) <= 1"),  # the first input decides what counts as given
        ("largest(x, y * by_type[B].most) <= 1", "largest(x, y * by_type[B].most) <= 2"),
        ("x + y - y <= 1", "x <= 1"),
        ("x * y / y <= 1", "x + 0 * y <= 1"),
        ("x / (1 / y) <= 1", "x * y <= 1"),
        ("x <= x", "yes"),
        ("(1 / x / y otherwise 1) <= 1", "(1 / (x * y) otherwise 1) <= 1"),  # `x` is 0, and `y` is absent
        ("(0 * x otherwise 2) <= 1", "(0 * x otherwise 1) <= 1"),
        ("x in ± y", "abs(x) <= y"),
        ("x in p .. y", "x >= p and x <= y"),
        ("x in (if f then ± 1 else ± 1)", "x in ± 1"),
        ("x <= 1 and x <= 1 + abs(y)", "x <= 1"),
        ("f and x <= 1", 'x <= 1\n    needs f because "It is due"'),
        ("count(by_size[xs].most) <= 2", "count(by_size[ps].most) <= 2"),
        ("all(by_size[xs].good) or not any(by_size[xs].good)", "all(by_size[xs].most > 0)"),
        ("xs > 0 or (xs > 0 and ps > 1)", "xs > 0"),
        ("x <= by_type[B].most\n    when f", "x <= by_type[B].most\n    when g"),
    ],
)
def test_formulas_that_look_alike_and_are_not(old, new):
    old, new = load(f"require it: {old}"), load(f"require it: {new}")
    assert statuses(old) != statuses(new)
    assert compare(old, new) and compare(new, old)


@pytest.mark.parametrize(
    ("check", "old", "new"),
    [
        (
            "for each of parts\n    when grade is A\n"
            "    require it: all(size <= by_type[grade].most for each of parts)",
            "| B    | — ",
            "| B    | 0 ",
        ),
        ("require it: f\nchoice other\n  option B", "grade: one of kind", "grade: one of other"),
    ],
)
def test_declarations_that_look_alike_and_are_not(check, old, new):
    assert compare(load(check), load(check, HEAD.replace(old, new)))


@pytest.mark.parametrize(
    ("sign", "direction", "kind", "warnings"),
    [(nonnegative, RISES, "tightened", 1), (nonnegative, FALLS, "loosened", 1), (any_sign, EITHER, "changed", 0)],
)
def test_a_new_function_is_known_by_its_entry_alone(monkeypatch, sign, direction, kind, warnings):
    entry = replace(SQRT, name="novel", sign=sign, direction=(direction,))
    monkeypatch.setattr(registry, "FUNCTIONS", (*registry.FUNCTIONS, entry))
    monkeypatch.setitem(registry.BUILTINS, "novel", entry)
    old = load("require it: novel(p) <= 1")
    assert [change.kind for change in compare(old, load("require it: novel(p + 1) <= 1"))] == [kind]
    assert [change.kind for change in compare(old, load("require it: sqrt(p) <= 1"))] == ["changed"]
    assert len(list(cannot_fail(load("require it: novel(x) >= 0")))) == warnings


class Formulas:
    """Writes random formulas. Two of one seed are alike but for their quirks, which are tempting and often wrong."""

    def __init__(self, seed, quirks):
        self.shape, self.quirks = random.Random(seed), random.Random(quirks)

    def write(self, forms, depth):
        spellings = self.shape.choice(forms)
        parts = {name: kind(self, depth - 1) for name, kind in PARTS.items() if f"{{{name}}}" in "".join(spellings)}
        spelling = self.quirks.choice(spellings) if self.quirks.random() < 0.5 else spellings[0]
        return f"({spelling.format(**parts)})"

    def number(self, depth):
        leaves = ["x", "x", "y", "p", "n", "0", "1", "2", "by_type[type].most"]
        return self.write(NUMBERS, depth) if depth > 0 and self.shape.random() < 0.7 else self.shape.choice(leaves)

    def series(self, depth):
        return self.write(SERIES, depth) if depth > 0 and self.shape.random() < 0.6 else self.shape.choice(["xs", "ps"])

    def flag(self, depth):
        return self.write(FLAGS, depth) if depth > 0 else self.shape.choice(["f", "g", "(type is A)", "(x <= 1)"])

    def check(self):
        return self.write(CHECKS, 3)[1:-1]


PARTS = {"a": Formulas.number, "b": Formulas.number, "c": Formulas.number, "s": Formulas.series, "t": Formulas.series}
PARTS |= {"f": Formulas.flag, "g": Formulas.flag}
NUMBERS = [
    ["{a} + {b}", "{b} + {a}", "{a} - -{b}"],
    ["{a} * {b}", "{b} * {a}", "{a} / (1 / {b})"],
    ["{a} / {b} / {c}", "{a} / ({b} * {c})", "{a} * {b} ^ -1 / {c}"],
    ["{a} * ({b} - {c})", "{a} * {b} - {a} * {c}"],
    ["{a}", "{a} + {b} - {b}", "{a} * {b} / {b}", "{a} * {b} ^ 0", "{a} + 0 * {b}"],
    ["abs({a})", "sqrt({a} ^ 2)", "abs(-{a})"],
    ["max({a}, {b})", "largest({a}, {b})", "max({b}, {a})"],
    ["largest({a} * {b}, {c})", "largest({b} * {a}, {c})"],
    ["{a} otherwise {b}", "{a}", "{a} otherwise {c}"],
    ["if {f} then {a} else {b}", "if not {f} then {b} else {a}", "if {g} then {a} else {b}"],
    ["by_size[{a}].most", "by_size[2 * {a} / 2].most", "by_size[{b}].most"],
    ["sum({s})", "sum({s} + {t} - {t})"],
    ["count({s})", "count({t})"],
    ["sum(size * {a} for each of parts)", "sum({a} * size for each of parts where size > -9)"],
]
SERIES = [
    ["{s} * {a}", "{a} * {s}"],
    ["by_size[{s}].most", "by_size[{t}].most"],
    ["keep({s}, {s} > 0)", "keep({s}, 0 < {s})"],
    ["if {s} > 0 then {a} else {b}", "if {s} <= 0 then {b} else {a}"],
]
FLAGS = [
    ["{a} <= {b}", "{b} >= {a}", "not {a} > {b}", "2 * {a} - 2 * {b} <= 0", "{a} < {b}"],
    ["{a} in {b} .. {c}", "{a} >= {b} and {a} <= {c}"],
    ["{a} in ± {b}", "abs({a}) <= {b}", "{a} in -{b} .. {b}"],
    ["{a} in {b} ± {c}", "{a} in {b} - {c} .. {b} + {c}", "abs({a} - {b}) <= {c}"],
    ["{a} in (if {f} then ± 1 else ± 1)", "{a} in ± 1"],
    ["{f} and {g}", "{g} and {f}", "not (not {f} or not {g})"],
    ["{f}", "{f} or {f} and {g}", "{f} and ({g} or not {g})", "{f} otherwise no", "not not {f}"],
    ["all({s} in 0 .. 1)", "all({s} >= 0 and {s} <= 1)", "all({s} <= 1) and all({s} >= 0)"],
    ["any({s} > 1 or {f})", "any({f} or {s} > 1)", "any({s} > 1) or {f}"],
    ["all(by_size[{s}].good)", "all(by_size[{t}].good)", "any(by_size[{s}].good)"],
    ["any(size > {a} for each of parts)", "any(({a} < size for each of parts))"],
]
CHECKS = [
    ["require it: {f}"],
    ["require it if recorded: {f}"],
    ["require it: {f}\n    when {g}", "require it: {f}\n    unless not {g}", "require it: {f} or not {g}"],
    ["require it: {f} and {g}", 'require it: {f}\n    needs {g} because "It is due"'],
]


def random_pairs(seeds):
    for seed in seeds:
        texts = [Formulas(seed, quirks).check() for quirks in (2 * seed, 2 * seed + 1)]
        try:
            if texts[0] != texts[1]:
                yield texts, [load(text) for text in texts]
        except RuleError:
            continue


def test_no_change_in_meaning_means_the_same_statuses():
    called_the_same = 0
    for texts, (old, new) in random_pairs(range(400)):
        kinds = {change.kind for change in compare(old, new)}
        if not kinds:
            called_the_same += 1
            assert statuses(old) == statuses(new), texts
    assert called_the_same >= 20


def test_signs_and_grains_hold_of_random_formulas():
    claims = 0
    for seed in range(60):
        try:
            method = load(f"require it: {Formulas(seed, seed).number(3)} <= 9")
        except RuleError:
            continue
        comparison = compiled_checks(method)[0].comparison
        node = comparison and comparison.children[0]
        if node and (sign_of(node) or grain_of(node)):
            claims += 1
            for value in (Fraction(some[0].value) for some in checks(method) if some[0].value is not None):
                assert possible_range(node).holds(value) and (not grain_of(node) or value.denominator == 1), seed
    assert claims >= 15
