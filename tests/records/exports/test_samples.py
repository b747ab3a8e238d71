"""Real exports, against the figures that their data systems printed. They are kept outside the project."""

from pathlib import Path

import pytest

from poverka.records.exports.inspection import inspect
from poverka.records.exports.netcdf import NetCDF
from poverka.records.exports.reader import read_export
from poverka.records.signals.peaks import measure_peak
from poverka.records.signals.segment import Segment

EXPORTS = Path(__file__).resolve().parents[4] / "shared" / "exports"
pytestmark = pytest.mark.skipif(not EXPORTS.is_dir(), reason="the sample exports are absent")


@pytest.mark.parametrize(
    ("name", "points", "seconds", "unit", "ends"),
    [
        ("chromeleon/cm72_ics6000_water_blank_70min.txt", 8401, 4200, "nC", (-2.23925, 3.2384)),
        ("chromeleon/cm72_ics6000_std9_trace.txt", 8401, 4200, "nC", (-1.51365, 362.192705)),
        ("chromeleon/cm68_decimal_comma_cp1252.txt", 26401, 2640, "mAU", (-2.8254, 576.7663)),
        ("chromeleon/cm72_fid_baseline_10min.txt", 15001, 600, "pA", (11.797506, 12.364367)),
        ("andi/dionex_7anions_conductivity.cdf", 2405, 480.8, "uS", (-0.597888, 5.633024)),
        ("andi/waters_490.cdf", 600, 599, "AU", None),
        ("andi/agilent_hplc2_nonuniform.cdf", 1645, 1797.538, "counts", None),
        ("shimadzu/lcsolution_comma_delimited.txt", 1801, 900, "mV", (-236.044, 754.217)),
        ("waters/empower_key_value_header.arw", 1200, 1199, None, None),
    ],
)
def test_traces(name, points, seconds, unit, ends):
    trace = inspect(EXPORTS / name)["traces"][0]
    assert (trace["points"], trace["duration_s"], trace["unit"]) == (points, pytest.approx(seconds), unit)
    assert ends is None or (trace["min"], trace["max"]) == pytest.approx(ends)


@pytest.mark.parametrize(
    ("name", "rows", "largest"),
    [
        ("chromeleon/cm72_ics6000_std9_integration.txt", [37], (2.317, 27.743, 363.619)),
        ("andi/dionex_7anions_conductivity.cdf", [7], (409.6, 7.344795e7, 4074996)),
        ("andi/waters_490.cdf", [4], (309, 2732715, 179433.6)),
        ("andi/agilent_hplc2_nonuniform.cdf", [86], (178.6748, 2.359134e7, 1425868)),
        ("shimadzu/lcsolution_comma_delimited.txt", [12], (4.047, 12707065, 756045)),
        ("agilent/gc_Report.TXT", [3, 1], (2.824, 4.57137e4, 7718.08594)),
        ("agilent/gc_REPORT01.CSV", [3], (2.82446193695069, 45713.66796875, 7718.0859375)),
        ("summary_made_up.txt", [4], (0.512, 1.204, 8.51)),
    ],
)
def test_tables(name, rows, largest):
    tables = inspect(EXPORTS / name)["tables"]
    entry = max(tables[0]["entries"], key=lambda entry: float(entry.get("area", 0)))
    assert [table["rows"] for table in tables] == rows
    assert tuple(float(entry[key]) for key in ("time", "area", "height")) == largest


def test_areas_on_the_vendors_limits_and_baselines():
    data = (EXPORTS / "andi/agilent_hplc2_nonuniform.cdf").read_bytes()
    (trace,) = read_export(data, "f").traces
    names = ["peak_start_time", "peak_end_time", "baseline_start_value", "baseline_stop_value", "peak_area"]
    starts, ends, lefts, rights, areas = (NetCDF(data, "f").array(name)[:, 0].tolist() for name in names)
    signal = Segment(trace.times, trace.values)
    found = [measure_peak(signal, a, b, base).area for a, b, *base in zip(starts, ends, lefts, rights, strict=True)]
    assert found == pytest.approx(areas, rel=1e-3)
