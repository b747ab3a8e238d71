"""Duration, noise and drift of a baseline."""

import math
from typing import NamedTuple

import numpy as np

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.exports.model import Numbers
from poverka.records.signals.segment import SLACK, Segment, describe_range

WINDOW = 20.0
SPIKE = 1.0
HOUR = 3600.0
_LONGEST_STEP = 5.0  # leaves four points in a window, of which its line takes up two


class Point(NamedTuple):
    time: float
    level: float


class Noise(NamedTuple):
    """With the window that decided it."""

    value: float
    start: float
    end: float
    spikes: int = 0  # left out on the way


def duration(signal: Segment) -> float:
    """Measure a run's length. It often lacks its first or last point, so one step may complete a whole minute."""
    span = signal.end - signal.start
    whole = math.ceil((span - SLACK) / 60) * 60.0
    return whole if whole and whole - span <= min(signal.step, _LONGEST_STEP) + SLACK else span


def noise(signal: Segment, *, without_spikes: bool = False) -> Noise:
    """Find the largest peak-to-peak spread within consecutive windows, each less its own straight line."""
    starts, ends = _windows(signal)
    spreads = _spreads(signal, starts[:-1], ends[-2]) if len(starts) > 1 else np.empty(0)
    spreads = np.append(spreads, np.ptp(signal.take(slice(starts[-1], None)).residuals()))
    kept = np.ones(len(signal.times), dtype=bool)
    best, worst, spikes = -1.0, 0, 0
    for window in np.argsort(-spreads, kind="stable"):
        spread = float(spreads[window])
        if spread <= best:
            break
        if without_spikes:
            points = np.arange(starts[window], ends[window])
            rest = points[kept[points]]
            spikes += _drop_spike(signal, int(rest[np.abs(signal.take(rest).residuals()).argmax()]), kept)
            spread = float(np.ptp(signal.take(points[kept[points]]).residuals()))
        if spread > best:
            best, worst = spread, int(window)
    start = min(signal.start + worst * WINDOW, max(signal.start, signal.end - WINDOW))
    return Noise(best, start, min(start + WINDOW, signal.end), spikes)


def largest_shift(signal: Segment) -> tuple[Point, Point]:
    """Find the two levels furthest apart within any hour. A level is a window's mean, so noise is no shift."""
    starts, ends = _windows(signal)
    times, levels = (_means(numbers, starts, ends) for numbers in signal)
    # The outermost means stand half a window inside the segment; the overall slope carries them to its ends.
    slope = signal.line().slope
    first, last = levels[0] + slope * (signal.start - times[0]), levels[-1] + slope * (signal.end - times[-1])
    times, levels = np.r_[signal.start, times, signal.end], np.r_[first, levels, last]
    largest, best = -1.0, (0, 0.0)
    for lag in range(1, min(len(times), int(HOUR / WINDOW) + 4)):
        later = np.minimum(times[lag:], times[:-lag] + HOUR)
        shifts = np.abs(np.interp(later, times, levels) - levels[:-lag])
        index = int(shifts.argmax())
        if shifts[index] > largest:
            largest, best = shifts[index], (index, float(later[index]))
    index, end = best
    return Point(float(times[index]), float(levels[index])), Point(end, float(np.interp(end, times, levels)))


def _windows(signal: Segment) -> tuple[np.ndarray, np.ndarray]:
    """Find where each window starts and ends. The last reaches back from the end, so that it too is whole."""
    steps = np.diff(signal.times)
    if steps.max() > _LONGEST_STEP + SLACK:
        gap = describe_range(*signal.times[steps.argmax() :][:2])
        raise PoverkaError(
            Text(
                f"there is no point within {gap.en}; noise and drift need one every {_LONGEST_STEP:g} s at least",
                f"на участке {gap.ru} нет точек; для шума и дрейфа шаг должен быть не более {_LONGEST_STEP:g} с",
            )
        )
    span = signal.end - signal.start
    if span + signal.step + SLACK < WINDOW:
        raise PoverkaError(
            Text(
                f"noise and drift need {WINDOW:g} s of signal", f"для шума и дрейфа нужно не менее {WINDOW:g} с записи"
            )
        )
    edges = signal.times.searchsorted(signal.start - SLACK + WINDOW * np.arange(int((span + SLACK) / WINDOW) + 1))
    last = signal.times.searchsorted(signal.end - WINDOW + SLACK)
    return np.append(edges[:-1], last), np.append(edges[1:], len(signal.times))


def _means(numbers: Numbers, starts: np.ndarray, ends: np.ndarray) -> Numbers:
    sums = np.r_[0.0, np.cumsum(numbers - numbers[0])]
    means: Numbers = numbers[0] + (sums[ends] - sums[starts]) / (ends - starts)
    return means


def _spreads(signal: Segment, starts: np.ndarray, end: int) -> Numbers:
    """Measure the spreads of all the consecutive windows at once."""
    counts = np.diff(starts, append=end)
    times, values = (
        numbers[:end] - np.repeat(np.add.reduceat(numbers[:end], starts) / counts, counts) for numbers in signal
    )
    slopes = np.add.reduceat(times * values, starts) / np.add.reduceat(times * times, starts)
    residuals = values - np.repeat(slopes, counts) * times
    spreads: Numbers = np.maximum.reduceat(residuals, starts) - np.minimum.reduceat(residuals, starts)
    return spreads


def _drop_spike(signal: Segment, point: int, kept: np.ndarray) -> bool:
    """Leave out a lone spike at the point: one that lasts up to a second, and clears the band in which the signal
    stays for a window on either side by more than that band's width. So neither noise nor what repeats is trimmed."""
    time = float(signal.times[point])
    place = signal.around(time - WINDOW - SPIKE, time + WINDOW + SPIKE)
    near = signal.take(place)
    inner = np.abs(near.times - time) <= SPIKE + SLACK
    residuals = near.values - near.take(~inner).line().at(near.times)
    low, high = residuals[~inner].min(), residuals[~inner].max()
    beyond = np.maximum(residuals - high, low - residuals)
    if not beyond[point - place.start] > max(high - low, 1e-12 * np.abs(near.values).max()):
        return False
    outside = np.flatnonzero(beyond > max((high - low) / 4, 1e-9 * beyond.max()))
    lasts = near.times[outside[-1]] - near.times[outside[0]] + near.step
    if lasts > SPIKE + min(near.step, 0.1) + SLACK:
        return False
    spike = slice(place.start + outside[0], place.start + outside[-1] + 1)
    fresh = bool(kept[spike].all())
    kept[spike] = False
    return fresh
