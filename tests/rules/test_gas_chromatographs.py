"""What the cases of the two gas chromatograph methods leave out: baselines given as signals."""

from math import cos, pi
from pathlib import Path

import pytest
import yaml

from poverka.checker import Checker

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def check(tmp_path):
    def run(method, unit, detector=None, **typed):
        # An hour of ripple, 0.04 peak to peak, on a rise of 0.4, with one lone spike.
        # Taking a straight line out of each window tilts the ripple, and adds some per cent to the noise.
        points = (f"{t / 2};{0.02 * cos(pi * t / 2) + 0.4 * t / 7200 + (t == 999):.9f}\n" for t in range(7201))
        (tmp_path / "baseline.csv").write_text(f"time, s;signal, {unit}\n" + "".join(points), encoding="utf-8")
        record = yaml.load((EXAMPLES / method / "pass.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
        first = record["detectors"][0]
        first.update(type=detector or first["type"], baseline={"file": "baseline.csv", **typed})
        (tmp_path / "record.yaml").write_text(yaml.dump(record), encoding="utf-8")
        result = Checker().check(tmp_path / "record.yaml")
        assert result.problems == []
        return {one.id: one for one in result.checks if one.scope == "detectors[0]"}

    return run


@pytest.mark.parametrize(
    ("detector", "unit", "typed", "factor"),
    [
        ("FID", "pA", {}, 1e-12),
        ("FID", "mV", {}, 1e-3 * 2e-9 / 8),
        ("FID", "mV", {"attenuation": "2"}, 1e-3 * 2e-9 * 2 / 8),
        ("TCD", "µV", {}, 1e-6 / 1000),
        ("TCD", "µV", {"noise": "0.04 µV"}, 1e-6),  # at the detector, so the drift is not divided either
    ],
)
def test_a_signal_gives_noise_and_drift_at_one_place(check, detector, unit, typed, factor):
    checks = check("gc-14516-95", unit, detector, **typed)
    assert checks["baseline_duration"].status == "pass"
    assert checks["noise"].value / factor == pytest.approx(0.04, rel=0.1)
    assert checks["drift"].value / factor == pytest.approx(0.4, rel=0.01)


def test_a_signal_gives_the_noise_for_a_detection_limit(check):
    limit = check("helicon-2000", "pA")["detection_limit"]
    assert limit.value / (2 * 101e-9 / 1452.56) == pytest.approx(0.04, rel=0.1)


def test_a_key_that_is_not_needed_is_not_named_in_the_reasoning(check):
    noise = check("gc-14516-95", "mV")["noise"]
    assert "formula 11.1, FID" in [step.source for step in noise.steps("en")]
