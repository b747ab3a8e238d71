"""What the method's cases cannot hold: a signal in a file, and the wording of what a record lacks."""

from pathlib import Path

import pytest
import yaml

import poverka
from poverka.engine.explain.gaps import gaps_text

EXAMPLE = Path(__file__).parents[2] / "examples" / "stayer-m" / "pass.yaml"


@pytest.fixture
def check(tmp_path):
    def run(**fields):
        record = yaml.load(EXAMPLE.read_text("utf-8"), yaml.BaseLoader)
        record["detectors"][0] |= fields
        (tmp_path / "record.yaml").write_text(yaml.dump(record), "utf-8")
        result = poverka.check(tmp_path / "record.yaml")
        return result, {one.id: one for one in result.checks}

    return run


def test_a_baseline_in_millivolts_is_measured_and_converted(check, tmp_path):
    # 0.01 mV from peak to peak on a rise of 1.2 mV in 30 minutes; appendix В gives 0.0001 AU/mV.
    ripple = (0.005, -0.005, -0.005, 0.005)
    rows = [f"{point / 10};{1.2 * point / 18000 + ripple[point % 4]:.7f}" for point in range(18001)]
    (tmp_path / "baseline.csv").write_text("\n".join(["time, s;signal, mV", *rows]), "utf-8")
    result, checks = check(baseline={"file": "baseline.csv"})
    assert (result.verdict, result.problems) == ("pass", [])
    assert checks["noise"].share == pytest.approx(1e-6 / 2e-6, rel=0.05)
    assert checks["drift"].share == pytest.approx(2.4e-4 / 5e-4, rel=0.01)


def test_a_detector_with_no_printed_factor_asks_for_its_own(check):
    _, checks = check(type="AD-410")
    assert gaps_text(checks["noise"].outcome.cause, "detectors[0]").en.endswith("mv_factor")


def test_a_second_series_without_a_unit_is_offered_that_of_the_first(check):
    result, _ = check(repeat={"injections": {"area": "51510; 51388"}})
    [problem] = result.problems
    assert "(mV·s), to match" in problem.message.en
