"""One peak within given limits."""

from typing import NamedTuple

import numpy as np

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.exports.model import Numbers
from poverka.records.signals.segment import Segment, describe_range


class Peak(NamedTuple):
    time: float
    height: float
    area: float
    width: float | None  # at half height; None if the signal does not come down that far within the limits


def measure_peak(signal: Segment, start: float, end: float, base: tuple[float, float] | None = None) -> Peak:
    """Measure a peak above the line between the signal's values at the limits, or between the levels in `base`."""
    inside = signal.between(start, end).times
    times = np.unique(np.r_[start, inside[(inside > start) & (inside < end)], end])
    values = np.interp(times, signal.times, signal.values)
    heights = values - np.interp(times, (start, end), base or (values[0], values[-1]))
    if -heights.min() > heights.max():  # a refractometer's peak may point down
        heights = -heights
    top = int(heights.argmax())
    area = float((np.diff(times) * (heights[1:] + heights[:-1])).sum() / 2)
    if not (heights[top] > 1e-12 * np.abs(values).max() and area > 0):
        span = describe_range(start, end)
        raise PoverkaError(Text(f"there is no peak within {span.en}", f"на участке {span.ru} нет пика"))
    time, height = _apex(times, heights, top)
    left, right = _half_way(times[top::-1], heights[top::-1], height), _half_way(times[top:], heights[top:], height)
    return Peak(time, height, area, None if left is None or right is None else right - left)


def rms_noise(signal: Segment) -> float:
    """Measure the noise about the segment's own straight line, which takes up two degrees of freedom."""
    residuals = signal.residuals()
    return float(np.sqrt((residuals * residuals).sum() / (len(residuals) - 2)))


def _apex(times: Numbers, heights: Numbers, top: int) -> tuple[float, float]:
    """Find the vertex of the parabola through the top three points. The top point alone would give replicate
    injections the very same time, and an RSD of zero."""
    if 0 < top < len(times) - 1:
        before, after = times[top - 1] - times[top], times[top + 1] - times[top]
        rise, fall = (heights[top - 1] - heights[top]) / before, (heights[top + 1] - heights[top]) / after
        curve = (fall - rise) / (after - before)
        slope = fall - curve * after
        if curve < 0:
            return float(times[top] - slope / (2 * curve)), float(heights[top] - slope**2 / (4 * curve))
    return float(times[top]), float(heights[top])


def _half_way(times: Numbers, heights: Numbers, height: float) -> float | None:
    below = int((heights <= height / 2).argmax())
    if not below:
        return None
    return float(np.interp(height / 2, heights[[below, below - 1]], times[[below, below - 1]]))
