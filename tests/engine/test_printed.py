"""Results that a protocol prints without readings, and the opinion. The method is invented."""

import pytest

INPUTS = """
    choice substances
      option salt
      option sugar
    input substance: one of substances
    input boosted: yes/no, default no
    input exempt: yes/no, default no
    input noise: mV
    input gain: number, nominal
    input trial: yes/no
    input room: °C
    columns runs
      input area: any
    group repeat: optional
      input shift: %
    table floors by substance, boosted
      | substance | boosted | floor, mV |
      | salt      | no      | 4         |
      | salt      | yes     | 6         |
      | sugar     | any     | 8         |
"""
CHECKS = """
    let amplified = noise * gain
    precondition room: room in 15 .. 25 °C
    require floor: amplified <= floors[substance, boosted].floor
    require rsd: rsd(runs.area) <= 1 %
      unless exempt
    require change: abs(repeat.shift) <= 2 %
      when recorded(repeat)
    require trial: trial
      unprinted "The form has no line for it."
"""
READINGS = {"noise": "1.0 mV", "gain": "2", "runs": {"area": "100.0; 100.5; 101.0"}, "trial": "yes", "room": "20 °C"}


@pytest.fixture
def printed(method):
    """Checks an honest protocol of results, with some of them replaced."""
    check = method(INPUTS, CHECKS)

    def run(fields=(), **stated):
        record = {"substance": "salt", **dict(fields)}
        return check(**record, stated={"floor": "2 mV", "rsd": "0,5 %", "verdict": "pass", **stated})

    return run


def test_an_honest_protocol_of_results_is_consistent(printed):
    result = printed()
    rsd = result.find("rsd")
    assert (rsd.status, rsd.basis, rsd.value, rsd.unit, rsd.limit.max) == ("missing", "printed", 0.5, "%", 1)
    assert (result.verdict, result.opinion) == ("incomplete", "consistent")
    assert [(finding.kind, finding.severity) for finding in result.findings] == [("stated_verdict", "note")]


@pytest.mark.parametrize(
    ("figure", "status", "opinion"),
    [
        ("1 %", "missing", "consistent"),
        ("1,01 %", "fail", "contradicted"),
        ("1,4", "fail", "contradicted"),
        ("< 0,1 %", "missing", "consistent"),
        ("менее 0,1", "missing", "consistent"),
        ("не более 1 %", "missing", "consistent"),
        ("< 2 %", "missing", "unsupported"),
        ("> 0,5 %", "missing", "unsupported"),
        ("≥ 1 %", "missing", "unsupported"),
        ("более 1 %", "fail", "contradicted"),
        ("-1,4 %", "missing", "unsupported"),
        ("0,5 mV", "missing", "unsupported"),
        (None, "missing", "unsupported"),
        ({"limit": "1 %"}, "missing", "unsupported"),
        ({"limit": "2 %"}, "missing", "contradicted"),
    ],
)
def test_a_printed_figure_against_a_limit_of_one_percent(printed, figure, status, opinion):
    result = printed(rsd=figure)
    assert (result.find("rsd").status, result.opinion) == (status, opinion)


@pytest.mark.parametrize(
    ("substance", "figure", "status", "limit", "opinion"),
    [
        (None, "3 mV", "missing", 4, "consistent"),
        (None, "7 mV", "missing", None, "unsupported"),
        (None, "9 mV", "fail", 8, "contradicted"),
        (None, {"value": "7 mV", "limit": "8 mV"}, "missing", 8, "consistent"),
        (None, {"value": "7 mV", "limit": "4 mV"}, "fail", 4, "contradicted"),
        (None, {"value": "3 mV", "limit": "9 mV"}, "missing", 4, "contradicted"),
        ("salt", {"value": "7 mV", "limit": "8 mV"}, "fail", 4, "contradicted"),
        ("salt", "5 mV", "missing", 4, "unsupported"),  # it would fail only through a default
        ("salt", "7", "missing", 4, "unsupported"),  # its unit may be another
    ],
)
def test_a_limit_that_hangs_on_what_is_not_recorded(printed, substance, figure, status, limit, opinion):
    result = printed({"substance": substance}, floor=figure)
    floor = result.find("floor")
    assert (floor.status, floor.limit and floor.limit.max, result.opinion) == (status, limit, opinion)
    assert floor.steps("ru")


def test_a_printed_result_shows_that_its_operation_was_done(printed):
    assert printed().find("change").status == "skipped"
    assert printed(change="-1,5 %").find("change").value == 1.5
    assert printed(change="-2,5 %").find("change").status == "fail"


def test_a_negative_bound_says_nothing_of_a_size(printed):
    for bound in ("< -5 %", "> -5 %"):
        result = printed(change=bound)
        assert (result.find("change").status, result.opinion) == ("missing", "unsupported")


def test_a_check_that_does_not_apply_stays_skipped(printed):
    assert printed({"exempt": "yes"}, rsd="5 %").find("rsd").status == "skipped"


def test_a_figure_over_the_limit_is_better_evidence_than_rounded_readings(printed):
    coarse = {**READINGS, "runs": {"area": "10; 10; 10"}}
    rsd = printed(coarse, rsd="1,5 %").find("rsd")
    assert (rsd.status, rsd.basis, rsd.value) == ("fail", "printed", 1.5)
    assert {"printed", "input"} <= {step.kind for step in rsd.steps()}


def test_one_that_the_readings_cannot_give_is_a_discrepancy(printed):
    result = printed(READINGS, rsd="1,5 %")
    assert (result.verdict, result.find("rsd").basis) == ("pass", "readings")
    assert [finding.check for finding in result.discrepancies] == ["rsd"]


def test_a_setting_is_exact(printed):
    assert printed(READINGS, floor="2,4 mV").opinion == "contradicted"  # a gain of 2.4 would give it


@pytest.mark.parametrize(
    ("stated", "opinion"),
    [
        ({}, "confirmed"),
        ({"rsd": "< 0,6 %"}, "confirmed"),
        ({"rsd": "< 0,1 %"}, "contradicted"),
        ({"amplified": "2,0 mV"}, "confirmed"),
        ({"amplified": "3,0 mV"}, "contradicted"),
        ({"verdict": "fail"}, "contradicted"),
        ({"rsd": "abc"}, "unsupported"),
    ],
)
def test_the_opinion_with_readings(printed, stated, opinion):
    assert printed(READINGS, **stated).opinion == opinion


def test_unfit_needs_a_failure_to_rest_on(printed):
    assert printed(verdict="fail").opinion == "unsupported"
    assert printed(verdict="fail", rsd="2 %", floor=None).opinion == "consistent"


def test_a_record_that_states_nothing_has_no_opinion(method):
    assert method(INPUTS, CHECKS)(substance="salt", **READINGS).opinion is None


def test_an_operation_left_out_whole_is_not_supported(method):
    check = method(INPUTS, CHECKS + '    precondition repeated\n      needs recorded(repeat) because "needs it"')
    stated = {"floor": "2 mV", "rsd": "0,5 %"}
    assert check(stated=stated).opinion == "unsupported"
    assert check(stated={**stated, "change": "1 %"}).opinion == "consistent"


def test_a_printed_series_is_held_row_by_row(method):
    check = method("columns p\n  input set: V, nominal\n  input got: V", "require error: p.got - p.set in ± 1 V")
    points = {"set": "1; 2; 3 V", "got": "1.1; 2.2; 2.5 V"}
    assert check(p=points, stated={"error": "0.1; -; -0.5 V"}).opinion == "confirmed"
    (wrong,) = check(p=points, stated={"error": ["0.1 V", "0.8 V", "-0.5 V"]}).discrepancies
    assert "row 2" in wrong.describe()
    alone = check(stated={"error": "0.1; -1.2; 0.5 V"}).find("error")
    assert (alone.status, alone.value) == ("fail", -1.2)


def test_a_printed_figure_may_repeat_the_methods_misprint_of_a_unit(method):
    check = method("columns runs\n  input area: mV·s, reads mV/s as mV·s", "require rsd: rsd(runs.area) <= 1 %")
    assert check(runs={"area": "100; 101 mV/s"}, stated={"sum_area": "201 mV/s"}).opinion == "confirmed"
