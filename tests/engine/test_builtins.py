"""Each entry's aspects are held against its `compute`, on arguments made from its own signature."""

import json
import re
from dataclasses import MISSING, fields
from datetime import date, timedelta
from itertools import product
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

from poverka.engine.builtins import logic
from poverka.engine.builtins.bounds import Interval
from poverka.engine.builtins.entry import Builtin, Role
from poverka.engine.builtins.registry import BUILTINS, FUNCTIONS, OPERATORS, forms_of
from poverka.engine.builtins.shown_units import Shown
from poverka.engine.builtins.signatures import Shape
from poverka.engine.builtins.signs import Direction, Sign, Whole
from poverka.engine.model.types import Type
from poverka.engine.model.values import Number, Range
from poverka.units.exact import Rational, rational
from poverka.units.system import UnitSystem
from poverka.units.unit import NO_UNIT

ROOT = Path(__file__).parents[2]
ENTRIES = [*FUNCTIONS, *OPERATORS]
each_entry = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)

# What each function gives, worked out by hand, where s is 2; 4; 9 mV and x is -9. A new function needs a line here.
EXAMPLES = [
    "count(s) is 3",
    "sum(s) is 15 mV",
    "product(s / 1 mV) is 72",
    "mean(s) is 5 mV",
    "sd(s) ^ 2 is 13 mV^2",
    "rsd(s) ^ 2 is 0.52",
    "min(s) is 2 mV and min(x, 1, 2) is -9",
    "max(s) is 9 mV and max(x, 1, 2) is 2",
    "largest(x, absent) is -9",
    "first(s) is 2 mV and sum(first(s, 2)) is 6 mV",
    "last(s) is 9 mV and sum(last(s, 2)) is 13 mV",
    "sum(drop(s, 1)) is 13 mV",
    "only(keep(s, s > 4 mV)) is 9 mV",
    "sum(keep(s, normal(s, 1))) is 6 mV",
    "all(s > 1 mV) and not all(s > 2 mV)",
    "any(s > 8 mV) and not any(s > 9 mV)",
    "abs(x) is 9",
    "sqrt(-x) is 3",
    "major(release) is 3",
    "recorded(x) and not recorded(absent)",
    "listed(known[x]) and not listed(known[-x])",
]
INPUTS = """
input s: series of mV
input x: number
input absent: number, optional
input release: version
table known
  | key | value |
  | -9  | 1     |
"""


@pytest.mark.parametrize("formula", EXAMPLES)
def test_a_function_gives_its_value_and_can_explain_it(formula, method):
    check = method(INPUTS, f"require holds: {formula}")(s="2; 4; 9 mV", x="-9", release="3.10").find("holds")
    assert check.status == "pass"
    assert check.steps("en") and check.steps("ru")


@pytest.mark.parametrize("name", BUILTINS)
def test_a_function_has_an_example_a_line_in_the_manual_and_a_colour_in_the_editor(name):
    assert any(re.search(rf"\b{name}\(", formula) for formula in EXAMPLES)
    assert re.search(rf"(?m)^\|[^|]*`{name}\(", (ROOT / "docs/language.md").read_text("utf-8"))
    grammar = json.loads((ROOT / "editors/vscode/poverka.tmLanguage.json").read_text("utf-8"))
    (pattern,) = re.findall(r'"support\.function\.poverka", "match": (".*?")', json.dumps(grammar))
    assert re.match(json.loads(pattern).replace(r"\p{L}", "a-z"), f"{name}(x)")[0] == name  # any call is coloured


def test_no_aspect_has_a_default():
    assert [
        field.name for field in fields(Builtin) if (field.default, field.default_factory) != (MISSING, MISSING)
    ] == []


def test_the_forms_of_a_function_differ_in_their_number_of_arguments():
    assert all(forms_of(entry.name)[count] is entry for entry in FUNCTIONS for count in entry.typing.arity)
    assert all(
        (entry.title, entry.notation) == (BUILTINS[entry.name].title, BUILTINS[entry.name].notation)
        for entry in FUNCTIONS
    )


def one_value(parameter, random):
    if parameter.counts:
        return Rational(random.randint(-3, 3))
    return {
        "number": Rational(random.randint(-6, 12), random.choice([1, 1, 1, 4])),
        "flag": random.random() < 0.6,
        "date": date(2026, 1, 31) + timedelta(random.randint(0, 60)),
        "version": ((random.randint(0, 3), ""), (random.randint(0, 3), "")),
        "table": Rational(random.randint(1, 9)),
    }[parameter.kinds[0]]


def parameters(entry, arguments):
    return [entry.typing.parameter(position) for position in range(len(arguments))]


def result_of(entry, arguments):
    try:
        return entry.compute(*arguments)
    except ArithmeticError:
        return None


def samples(entry):
    """Arguments for which the operation has a result, each with that result."""
    random, found = Random(1), []
    for _ in range(300):
        length = random.randint(1, 4)
        count = random.choice(entry.typing.arity[:3])
        arguments = [
            tuple(one_value(parameter, random) for _ in range(length))
            if parameter.shape is Shape.SERIES
            else one_value(parameter, random)
            for parameter in parameters(entry, range(count))
        ]
        if entry in logic.WITHIN.values():
            end = arguments[1]
            arguments[1] = Range(None if "<" in entry.name else end, None if ">" in entry.name else end)
        if (result := result_of(entry, arguments)) is not None:
            found.append((arguments, result))
    assert len(found) > 20
    return found


def is_quantity(parameter):
    return parameter.kinds[0] == "number" and not parameter.counts


def items(value):
    return value if type(value) is tuple else (value,)


def with_quantities(entry, arguments, change):
    return [
        (tuple(map(change, argument)) if type(argument) is tuple else change(argument))
        if is_quantity(parameter)
        else argument
        for parameter, argument in zip(parameters(entry, arguments), arguments, strict=True)
    ]


def numeric(entry):
    return [(arguments, result) for arguments, result in samples(entry) if isinstance(items(result)[0], Number)]


each_numeric_entry = pytest.mark.parametrize("entry", [*filter(numeric, ENTRIES)], ids=lambda entry: entry.name)


def bounds_around(entry, arguments, half):
    intervals = with_quantities(entry, arguments, lambda x: Interval(float(x - half), float(x + half)))
    found = entry.bounds(*intervals)
    return [found] if isinstance(found, Interval) else found


@each_numeric_entry
def test_bounds_enclose_every_result_and_close_in_on_an_exact_one(entry):
    random, half = Random(2), Rational(1, 40)
    for arguments, result in numeric(entry)[:60]:
        for _ in range(8):
            moved = result_of(entry, with_quantities(entry, arguments, lambda x: x + half * random.choice([-1, 0, 1])))
            if not entry.bounds:
                assert moved == result
            elif moved is not None:
                for interval, value in zip(bounds_around(entry, arguments, half), items(moved), strict=True):
                    assert interval.low - 1e-9 <= float(value) <= interval.high + 1e-9, arguments
        for interval, value in (
            zip(bounds_around(entry, arguments, 0), items(result), strict=True) if entry.bounds else ()
        ):
            assert interval == pytest.approx((float(value), float(value)), abs=1e-6), arguments


def sign_of(value):
    least = min(items(value))
    return Sign.POSITIVE if least > 0 else Sign.NONNEGATIVE if least == 0 else Sign.ANY


@each_numeric_entry
def test_the_sign_is_true(entry):
    for arguments, result in numeric(entry):
        known = [
            [sign for sign in Sign if sign <= sign_of(argument)] if is_quantity(parameter) else [argument, None]
            for parameter, argument in zip(parameters(entry, arguments), arguments, strict=True)
        ]
        assert all(entry.sign(*signs) <= sign_of(result) for signs in product(*known)), arguments


@each_numeric_entry
def test_a_result_said_to_be_whole_is(entry):
    def is_whole(value):
        return all(rational(item).denominator == 1 for item in items(value) if isinstance(item, Number))

    for arguments, result in numeric(entry):
        if entry.whole is Whole.ALWAYS or (entry.whole is Whole.IF_OPERANDS_ARE and all(map(is_whole, arguments))):
            assert is_whole(result), arguments


@each_entry
def test_the_direction_is_true(entry):
    random = Random(3)
    for arguments, result in samples(entry):
        for position, parameter in enumerate(parameters(entry, arguments)):
            direction, old = entry.direction_along(position), arguments[position]
            if direction is Direction.EITHER:
                continue
            if parameter.shape is Shape.SERIES:
                larger = tuple(max(item, one_value(parameter, random)) for item in old)
            else:
                larger = max(old, one_value(parameter, random))
            after = result_of(entry, [*arguments[:position], larger, *arguments[position + 1 :]])
            for was, now in zip(items(result), items(after), strict=True) if after is not None else ():
                assert was <= now if direction is Direction.RISES else was >= now, (arguments, position)


@pytest.mark.parametrize("entry", [entry for entry in ENTRIES if entry.name != "same"], ids=lambda entry: entry.name)
def test_the_type_fits_the_result_and_the_unit_fits_the_type(entry):
    (squared,) = UnitSystem().readings("mV^2")
    arguments, result = samples(entry)[0]
    operands, shown = [], []
    for parameter, value in zip(parameters(entry, arguments), arguments, strict=True):
        kind, unit = parameter.kinds[0], squared if is_quantity(parameter) and not parameter.plain else NO_UNIT
        operands.append(SimpleNamespace(type=Type(kind, unit.dimension, parameter.shape is Shape.SERIES), value=value))
        shown += [Shown(unit, value)] if kind == "number" else []
    given = entry.typing.result(*operands)
    classes = {"number": Number, "flag": bool, "date": date, "range": Range}
    assert given.series == (type(result) is tuple)
    assert isinstance(items(result)[0], classes[given.kind])
    assert entry.unit(given, shown).dimension == given.dimension


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e.role is Role.SELECTION], ids=lambda entry: entry.name)
def test_a_selection_picks_positions_as_it_picks_values(entry):
    for (values, *settings), result in samples(entry):
        rows = entry.compute(tuple(range(len(values))), *settings)
        assert tuple(values[row] for row in items(rows)) == items(result)
