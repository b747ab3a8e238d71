"""Lays out plots as coordinates. The template plots.html draws them in SVG."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import ceil, floor, log10
from typing import Any, NamedTuple

from poverka.common.text import Language, Text, decimal_text, join
from poverka.reports.recorded import Readings
from poverka.reports.spelling import unit_text
from poverka.units.system import UnitSystem
from poverka.units.unit import superscript

Point = tuple[float, float]
_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 10, 18, 22


class Tick(NamedTuple):
    place: float
    label: str


class Dot(NamedTuple):
    x: float
    y: float
    counted: bool
    label: str


class Axis:
    """Maps values to pixels, and has round ticks."""

    def __init__(self, low: float, high: float, start: float, end: float, margin: float = 0) -> None:
        span = high - low
        if span <= max(abs(low), abs(high)) * 1e-12:
            span = abs(low) / 50 or 1
            low, high = low - span / 2, high + span / 2
        self.low, self.high, self.start, self.end = low - span * margin, high + span * margin, start, end

    def __call__(self, value: float) -> float:
        return round(self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    def ticks(self, most: int, language: Language, whole: bool = False) -> tuple[list[Tick], str]:
        """Give at most `most` ticks, and the power of ten that the labels leave out."""
        rough = max((self.high - self.low) / most, 1 if whole else 0)
        power = floor(log10(rough))
        factor = next(factor for factor in (1, 2, 5, 10) if factor * 10.0**power >= rough)
        step = Decimal(factor).scaleb(power).normalize()
        values = [step * n for n in range(ceil(self.low / float(step)), floor(self.high / float(step)) + 1)]
        size = floor(log10(max(abs(self.low), abs(self.high))))
        scale = 0 if -3 < size < 6 else size
        ticks = []
        for value in values:
            label = f"{value.scaleb(-scale):f}".replace("-", "−") if value else "0"
            ticks.append(Tick(self(float(value)), decimal_text(label)(language)))
        return ticks, f"×10{superscript(scale)}" if scale else ""


@dataclass
class Plot:
    title: str
    width: int
    height: int
    x_ticks: list[Tick]
    y_ticks: list[Tick]
    scale: str
    dots: list[Dot] = field(default_factory=list)
    trace: str = ""
    line: tuple[float, ...] = ()  # a series' mean, or a signal's drift
    window: tuple[float, float] | None = None
    left, right, top, bottom = _LEFT, _RIGHT, _TOP, _BOTTOM


def _frame(
    title: str, size: tuple[int, int], points: Sequence[Point], language: Language, numbered: bool = False
) -> tuple[Plot, Axis, Axis]:
    """Make an empty plot whose axes take in `points`. `numbered` points stand at whole numbers."""
    width, height = size
    xs, ys = zip(*points, strict=True)
    x = Axis(min(xs) - numbered / 2, max(xs) + numbered / 2, _LEFT, width - _RIGHT)
    y = Axis(min(ys), max(ys), height - _BOTTOM, _TOP, 0.12)
    x_ticks, _ = x.ticks(12, language, numbered)
    y_ticks, scale = y.ticks(height // 28, language)
    return Plot(title, width, height, x_ticks, y_ticks, scale), x, y


def series_plot(readings: Readings, language: Language) -> Plot:
    values, counted = [float(value) for value in readings.values], set(readings.counted)
    title = join(": ", [*_owners(readings), readings.title(language)])(language)
    plot, x, y = _frame(title, (330, 150), list(enumerate(values, 1)), language, numbered=True)
    figures = readings.figures(language)
    plot.dots = [Dot(x(n + 1), y(value), n in counted, figures[n]) for n, value in enumerate(values)]
    mean = y(sum(values[n] for n in counted) / len(counted))
    plot.line = (x.start, mean, x.end, mean)
    return plot


def _owners(readings: Readings) -> list[Text]:
    """Name the group around a table, such as a second series, which tells it from the first."""
    table = readings.field.parent
    return [table.parent.title] if table and table.parent and not table.is_scope and not table.parent.is_scope else []


def signal_plot(title: Text, signal: dict[str, Any], units: UnitSystem, language: Language) -> Plot:
    """Plot one of `Result.plots`, with its drift line and its noise window."""
    unit = unit_text(signal["unit"] or "", units, language)
    points, drift = ([(time / 60, value) for time, value in signal[key] or ()] for key in ("points", "drift_line"))
    source = ", ".join(dict.fromkeys(filter(None, (signal["file"], signal["name"]))))
    named = join("; ", [join(", ", [title, unit]), Text("time in minutes", "время в минутах")])(language)
    plot, x, y = _frame(f"{named} ({source})", (1020, 230), points + drift, language)
    plot.trace = " ".join(f"{x(time)},{y(value)}" for time, value in points)
    plot.line = tuple(place for time, value in drift for place in (x(time), y(value)))
    if signal["noise_window"]:
        start, end = (min(max(x(time / 60), x.start), x.end) for time in signal["noise_window"])
        plot.window = (start, round(max(end - start, 2), 1)) if end > start else None
    return plot
