"""Synthetic signals whose answers are known."""

import math

import numpy as np
import pytest

from poverka.common.data import PoverkaError
from poverka.records.signals.baseline import duration, largest_shift, noise
from poverka.records.signals.peaks import measure_peak, rms_noise
from poverka.records.signals.segment import Segment

TIMES = np.arange(18001) / 10
# Nearly symmetric in each window, so the window's own line is flat and the spread is 0.02.
RIPPLE = 0.01 * np.cos(2 * np.pi * TIMES / 4)


def pulse(start, seconds, height=0.3):
    return height * ((start - 0.01 < TIMES) & (start + seconds - 0.01 > TIMES))


def test_noise_and_slope_do_not_disturb_each_other():
    signal = Segment(TIMES, 500 + RIPPLE - 7.2 * TIMES / 3600)
    assert noise(signal).value == pytest.approx(0.02, rel=0.02)
    assert signal.line().slope * 3600 == pytest.approx(-7.2, rel=1e-5)


@pytest.mark.parametrize(("start", "window"), [(640, (640, 660)), (1780, (1780, 1800))])
def test_the_worst_window_decides(start, window):
    found = noise(Segment(TIMES, RIPPLE * (1 + pulse(start, 20, 2))))
    assert (found.value, (found.start, found.end)) == (pytest.approx(0.06, rel=0.02), window)


def test_noise_agrees_with_a_plain_calculation_on_uneven_times():
    chance = np.random.default_rng(1)
    times = np.cumsum(chance.uniform(0.2, 1.5, 700))
    values = chance.normal(size=700) + np.sin(times / 40) * 30
    masks = [(times - times[0]) // 20 == n for n in range(int((times[-1] - times[0]) // 20))] + [times > times[-1] - 20]
    expected = max(np.ptp(values[m] - np.polyval(np.polyfit(times[m], values[m], 1), times[m])) for m in masks)
    assert noise(Segment(times, values)).value == pytest.approx(expected)


@pytest.mark.parametrize(
    "spikes",
    [pulse(305, 0.1), pulse(305, 1), pulse(319.6, 0.8, -0.3), pulse(0, 0.3), pulse(305, 0.5) + pulse(900, 0.5)],
)
def test_lone_spikes_are_left_out_only_on_request(spikes):
    signal = Segment(TIMES, RIPPLE + spikes + TIMES / 100)
    assert noise(signal).value > 0.25
    assert noise(signal, without_spikes=True).value == pytest.approx(0.02, rel=0.1)


@pytest.mark.parametrize("kept", [pulse(305, 1.3), pulse(305, 5), pulse(305, 0.2) + pulse(323, 0.2), pulse(305, 2000)])
def test_what_lasts_or_repeats_is_noise(kept):
    signal = Segment(TIMES, RIPPLE + kept)
    assert noise(signal, without_spikes=True) == pytest.approx(noise(signal))


def test_white_noise_is_not_trimmed():
    signal = Segment(TIMES, np.random.default_rng(2).normal(size=len(TIMES)))
    assert noise(signal, without_spikes=True) == pytest.approx(noise(signal))


def test_the_largest_shift_sees_a_hump_that_the_slope_misses():
    signal = Segment(TIMES, RIPPLE + np.sin(np.pi * TIMES / 1800) ** 2)
    first, last = largest_shift(signal)
    assert abs(last.level - first.level) == pytest.approx(1, rel=0.002)
    assert signal.line().slope == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("segment", "shift"), [(1, -0.5), (4, -1)])
def test_the_largest_shift_spans_an_hour_at_most(segment, shift):
    first, last = largest_shift(Segment(TIMES * segment, -TIMES * segment / 3600))
    assert last.level - first.level == pytest.approx(shift)


@pytest.mark.parametrize(
    ("first", "last", "seconds"), [(0, 1800, 1800), (1, 1800, 1800), (0, 1799, 1800), (0, 1798, 1798)]
)
def test_duration_forgives_one_step(first, last, seconds):
    times = np.arange(first, last + 1.0)
    assert duration(Segment(times, times)) == seconds


def test_gaps_short_signals_and_ranges_beyond_the_end_are_refused():
    with pytest.raises(PoverkaError, match="no point within 1–2 min"):
        noise(Segment(TIMES, RIPPLE).take((TIMES <= 60) | (TIMES >= 120)))
    with pytest.raises(PoverkaError, match="need 20 s"):
        noise(Segment(TIMES[:100], RIPPLE[:100]))
    with pytest.raises(PoverkaError, match="within the recording, 0–30 min"):
        Segment(TIMES, RIPPLE).between(0, 3600)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_gaussian_peak_on_a_slope(sign):
    signal = Segment(TIMES, 3 + TIMES / 50 + sign * 14 * np.exp(-((TIMES - 192.63) ** 2) / (2 * 3**2)))
    expected = 192.63, 14, 14 * 3 * math.sqrt(2 * math.pi), 3 * math.sqrt(8 * math.log(2))
    assert measure_peak(signal, 170.05, 215.05) == pytest.approx(expected, rel=1e-4)
    with pytest.raises(PoverkaError, match="no peak"):
        measure_peak(signal, 600, 660)


def test_rms_noise_of_a_sine():
    assert rms_noise(Segment(TIMES, RIPPLE + TIMES)) == pytest.approx(0.01 / math.sqrt(2), rel=1e-3)
