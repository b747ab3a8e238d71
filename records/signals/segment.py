"""A segment of a signal, and the straight line through it."""

from typing import NamedTuple

import numpy as np

from poverka.common.data import PoverkaError
from poverka.common.text import Text, decimal_text
from poverka.records.exports.model import Numbers

SLACK = 1e-3  # seconds: exports round their times, so 20 s may arrive as 19.99998 s


class Line(NamedTuple):
    time: float
    level: float  # at `time`
    slope: float  # per second

    def at(self, times: Numbers) -> Numbers:
        return self.level + self.slope * (times - self.time)


class Segment(NamedTuple):
    times: Numbers
    values: Numbers

    @property
    def start(self) -> float:
        return float(self.times[0])

    @property
    def end(self) -> float:
        return float(self.times[-1])

    @property
    def step(self) -> float:
        return (self.end - self.start) / (len(self.times) - 1)

    def take(self, which: slice | np.ndarray) -> "Segment":
        return Segment(self.times[which], self.values[which])

    def around(self, start: float, end: float) -> slice:
        return slice(*self.times.searchsorted([start - SLACK, end + SLACK]))

    def between(self, start: float | None, end: float | None) -> "Segment":
        """Cut out a range, which must lie within the recording, give or take one step."""
        start, end = self.start if start is None else start, self.end if end is None else end
        reach = self.step + SLACK
        part = self.take(self.around(start, end))
        if start < self.start - reach or end > self.end + reach or len(part.times) < 3 or part.start == part.end:
            asked, there = describe_range(start, end), describe_range(self.start, self.end)
            raise PoverkaError(
                Text(
                    f"the range {asked.en} must hold three points or more and lie within the recording, {there.en}",
                    f"участок {asked.ru} должен содержать не менее трёх точек и лежать в пределах записи, {there.ru}",
                )
            )
        return part

    def line(self) -> Line:
        """Fit the straight line, by least squares."""
        time, level = float(self.times.mean()), float(self.values.mean())
        offsets = self.times - time
        squares = float((offsets * offsets).sum())
        return Line(time, level, float((offsets * (self.values - level)).sum()) / squares if squares else 0.0)

    def residuals(self) -> Numbers:
        return self.values - self.line().at(self.times)

    def outline(self, columns: int = 500) -> list[tuple[float, float]]:
        """Pick few enough points to draw, keeping the lowest and the highest of each column."""
        kept = {0, len(self.times) - 1}
        for part in np.array_split(np.arange(len(self.times)), min(columns, len(self.times))):
            kept |= {int(part[self.values[part].argmin()]), int(part[self.values[part].argmax()])}
        return [(float(self.times[index]), float(self.values[index])) for index in sorted(kept)]


def describe_range(start: float, end: float) -> Text:
    span = "–".join(f"{round(time / 60, 3):zg}" for time in (start, end))
    return Text(f"{span} min", f"{decimal_text(span).ru} мин")
