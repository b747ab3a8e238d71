import random
import statistics
from itertools import product

import pytest

from poverka.engine.evaluate.intervals import interval_of

INPUTS = """
    choice kind
      option A
      option B
    input type: one of kind
    input noise: AU, via millivolts
    columns runs
      input area: any
    table limits from "table 7"
      | type | rsd, % |
      | A    | 2      |
      | B    | 3      |
"""
CHECKS = """
    convert millivolts from "appendix" = 0.0001 AU/mV
    require noise: noise <= 2e-6 AU
    require rsd: rsd(drop(runs.area, 1)) <= limits[type].rsd
"""
AREAS = [90.000, 100.000, 101.300, 98.900, 102.100, 99.400]
RIGHT = statistics.stdev(AREAS[1:]) / statistics.mean(AREAS[1:]) * 100  # 1.3281


def rsd(values, deviation=statistics.stdev):
    return f"{deviation(values) / statistics.mean(values) * 100:.3f} %"


@pytest.fixture
def audit(method):
    check = method(INPUTS, CHECKS, head="  approved 2025-09-11\n  interval 1 year")
    record = {"type": "A", "noise": "0,0150 мВ", "runs": {"area": "; ".join(f"{area:.3f}" for area in AREAS) + " mV·s"}}
    return lambda **fields: check(**{**record, **fields})


@pytest.mark.parametrize(
    "stated",
    [
        {"rsd": "1 %"},
        {"rsd": "1,3 %"},
        {"rsd": f"{RIGHT:.3f}"},
        {"rsd": "0.0133"},
        {"rsd": {"limit": "не более 2,0 %"}},
        {"rsd": {"limit": "±2 %"}},
        {"noise": {"value": "1.5 µAU", "limit": "0,02 мВ"}},
        {"noise": "15 мкВ"},
        {"noise": "1.504e-6 AU"},
        {"sum_area": "591.7"},
        {"mean_area": "0.0986 V·s"},
        {"mean_area": "100.34 mV·s"},
        {"verdict": "Пригоден"},
    ],
)
def test_no_false_alarm(audit, stated):
    result = audit(stated=stated)
    assert (result.problems, result.discrepancies, result.ok) == ([], [], True)


@pytest.mark.parametrize(
    ("stated", "kind", "cause"),
    [
        ({"rsd": "1.4 %"}, "stated_value", None),
        ({"noise": "1.506e-6 AU"}, "stated_value", None),
        ({"rsd": "0.0133 %"}, "stated_value", "a fraction"),
        ({"rsd": "13 %"}, "stated_value", "power of ten"),
        ({"noise": "1.5 mAU"}, "stated_value", "prefix"),
        ({"noise": "0.015 µAU"}, "stated_value", "power of ten"),
        ({"noise": "1.5 nA"}, "stated_value", "another dimension"),
        ({"sum_area": "591.7 mV·min"}, "stated_value", "minutes"),
        ({"rsd": rsd(AREAS[1:], statistics.pstdev)}, "stated_value", "n − 1"),
        ({"rsd": rsd(AREAS)}, "stated_value", "all 6 values"),
        ({"rsd": rsd(AREAS[-3:])}, "stated_value", "last 3"),
        ({"rsd": rsd(AREAS[1:3] + AREAS[4:])}, "stated_value", "no. 4 was left out"),
        ({"rsd": {"limit": "3 %"}}, "stated_limit", "table 7 gives this limit for B"),
        ({"rsd": {"limit": "≥ 2 %"}}, "stated_limit", None),
        ({"noise": {"limit": "2e-5 AU"}}, "stated_limit", "power of ten"),
        ({"verdict": "fail"}, "stated_verdict", None),
    ],
)
def test_a_discrepancy_and_its_cause(audit, stated, kind, cause):
    result = audit(stated=stated)
    (finding,) = result.discrepancies
    assert (finding.kind, result.verdict, result.ok) == (kind, "pass", False)
    assert cause in finding.cause.en if cause else finding.cause is None


def test_an_input_printed_in_place_of_the_result_is_named(method):
    check = method("input shift: mV\ninput time: min", "require drift: shift / time <= 5 mV/h")
    (finding,) = check(shift="1.2 mV", time="30 min", stated={"drift": "1.2 mV/h"}).discrepancies
    assert "the figure of shift" in finding.cause.en


@pytest.mark.parametrize(
    ("method_limit", "printed", "agrees"),
    [
        ("220 ± 22 V", "220 В ± 10 %", True),
        ("220 ± 22 V", "220 В ± 15 %", False),
        ("220 V (+22 V, -33 V)", "220 (+22; −33) В", True),
        ("220 V (+22 V, -33 V)", "220 (+33; −22) В", False),
    ],
)
def test_a_limit_printed_as_a_tolerance(method, method_limit, printed, agrees):
    result = method("input x: V", f"require r: x in {method_limit}")(x="220 V", stated={"r": {"limit": printed}})
    assert (result.problems, result.ok) == ([], agrees)


def test_a_doubt_is_printed_with_the_digits_that_show_it(method):
    assert "24999.5 to 25000.5" in method("input x: number", "require r: x >= 25000")(x="25000").findings[-1].message.en


def test_a_rounded_limit_is_a_wrong_limit(method):
    check = method("input x: %", "require r: x <= 0.8 %")
    assert check(x="0.1 %", stated={"r": {"limit": "1 %"}}).discrepancies[0].kind == "stated_limit"


def test_what_cannot_be_recomputed_is_a_note(audit):
    result = audit(runs=None, stated={"mean_area": "100 mV·s"})
    assert [(finding.kind, finding.severity) for finding in result.findings] == [("stated_unchecked", "note")]


@pytest.mark.parametrize(
    ("noise", "kinds"),
    [
        ("1.79e-6 AU", []),
        ("1.80e-6 AU", ["marginal"]),
        ("2.0e-6 AU", ["marginal", "within_resolution"]),
        ("2.49e-6 AU", ["hidden_by_rounding"]),
        ("2.50e-6 AU", []),
    ],
)
def test_notes(audit, noise, kinds):
    result = audit(noise=noise)
    assert [finding.kind for finding in result.findings] == kinds
    assert result.ok == (result.verdict == "pass")


@pytest.mark.parametrize(
    ("fields", "kinds"),
    [
        ({"date": "2026-06-01", "valid_until": "2027-05-31", "interval": "12 мес."}, []),
        ({"date": "2025-09-11"}, []),
        ({"date": "2026-06-02"}, ["date_in_future"]),
        ({"date": "2025-09-10"}, ["date_before_approval"]),
        ({"date": "2026-03-12", "valid_until": "2027-03-12"}, ["validity_date"]),
        ({"date": "2026-03-12", "valid_until": "2028-03-11", "interval": "2 года"}, ["interval", "validity_date"]),
        ({"date": "2026-03-12", "valid_until": "2027-03-11", "noise": "1 AU"}, ["validity_for_unfit"]),
    ],
)
def test_paperwork(audit, fields, kinds):
    assert [finding.kind for finding in audit(**fields).discrepancies] == kinds


def test_the_record_gives_the_interval_where_the_method_has_none(method):
    check = method("input x: yes/no", "require r: x")
    dates = {"x": "yes", "date": "2026-03-12", "valid_until": "2028-03-11"}
    assert [check(**dates, interval=interval).ok for interval in ("2 years", "1 year")] == [True, False]
    assert [finding.kind for finding in check(**dates).findings] == ["validity_unchecked"]


@pytest.mark.parametrize(
    ("formula", "compute"),
    [
        ("rsd(x)", lambda x: statistics.stdev(x) / statistics.mean(x)),
        ("sd(x)", statistics.stdev),
        ("(last(x) - first(x)) / first(x)", lambda x: (x[-1] - x[0]) / x[0]),
        ("first(x) / mean(drop(x, 1))", lambda x: x[0] / statistics.mean(x[1:])),
    ],
)
def test_the_reach_of_rounded_inputs_matches_a_search_over_a_grid(method, formula, compute):
    check, generator = method("input x: series of number", f"require r: {formula} >= 0"), random.Random(1)
    for _ in range(8):
        places = [generator.choice((1, 1, 2)) for _ in range(3)]
        texts = [f"{generator.uniform(4, 4.3):.{digits}f}" for digits in places]
        axes = [
            [float(text) + step / 10 * 10**-digits for step in range(-5, 6)]
            for text, digits in zip(texts, places, strict=True)
        ]
        found = [compute(point) for point in product(*axes)]
        outcome = check(x=texts).checks[0]
        low, high = interval_of(outcome.compiled.comparison.children[0], outcome.frame, settings_exact=False)
        assert high == pytest.approx(max(found), abs=1e-9)
        assert min(found) - (max(found) - min(found)) / 10 <= low <= min(found) + 1e-9


def test_a_statistic_under_a_group_is_of_that_groups_table(method):
    inputs = "columns runs\n  input area: any\ngroup repeat\n  columns runs\n    input area: any"
    check = method(inputs, "require rsd_area: rsd(runs.area) <= 5 %")

    def findings(printed):
        repeat = {"runs": {"area": "98.00; 100.00; 102.00"}, "stated": {"rsd_area": printed}}
        result = check(runs={"area": "99.00; 100.00; 101.00"}, repeat=repeat)
        return [(finding.kind, finding.check) for finding in result.findings]

    assert findings("2.00 %") == []
    assert findings("1.00 %") == [("stated_value", "repeat.rsd_area")]
    assert findings({"value": "2.00 %", "limit": "5 %"}) == [("stated_unchecked", "repeat.rsd_area")]


@pytest.mark.parametrize(("mean", "agrees"), [("98.617", True), ("100.340", True), ("99.500", False)])
def test_a_footer_may_be_of_all_the_rows_or_of_those_kept(audit, mean, agrees):
    rows = "".join(f"{number} | {area:.3f}\n" for number, area in enumerate(AREAS, 1))
    assert audit(runs=f"No. | area\n{rows}Mean | {mean}").ok == agrees


@pytest.mark.parametrize(
    ("limit", "printed", "agrees"),
    [
        ("20 .. 90 V", "35 V", False),
        ("20 .. 90 V", "±35 V", False),
        ("20 .. 90 V", "±90 V", False),
        ("20 .. 90 V", "55 ± 35 V", True),
        ("55 ± 35 V", "35 V", True),
    ],
)
def test_half_a_range_is_a_limit_only_where_the_method_gives_a_tolerance(method, limit, printed, agrees):
    assert method("input x: V", f"require r: x in {limit}")(x="50 V", stated={"r": {"limit": printed}}).ok == agrees


@pytest.mark.parametrize(("value", "named"), [("5.13 mV", False), ("9.80 mV", True)])
def test_one_digit_is_put_down_to_a_power_of_ten_only_if_it_is_close(method, value, named):
    (finding,) = method("input x: mV", "require r: x <= 20 mV")(x=value, stated={"r": "0.1 mV"}).discrepancies
    assert bool(finding.cause) == named


def test_minutes_are_a_cause_only_where_there_is_a_time(method):
    check = method("input x: mV\ninput t: min\ninput u: s", "require a: x <= 9 V\nrequire b: x * t / u <= 9 V")
    a, b = check(x="6.000 mV", t="1.000 min", u="60.00 s", stated={"a": "360 mV", "b": "360 mV"}).discrepancies
    assert a.cause is None and "minutes" in b.cause.en
