"""Take the measures that a rule file names from a recorded signal, as quantities that say where they came from."""

from functools import cached_property
from pathlib import Path
from typing import Any

from poverka.common.data import Location, PoverkaError, Written
from poverka.common.text import Text, decimal_text, join
from poverka.records.attachments.file_options import Options, listing
from poverka.records.attachments.file_units import in_seconds, settle_unit
from poverka.records.exports.model import Trace
from poverka.records.signals import baseline
from poverka.records.signals.peaks import Peak, measure_peak, rms_noise
from poverka.records.signals.segment import Segment, describe_range

_QUIET = 60.0  # seconds before a peak on which its noise is taken, unless the record names a range


def pick_trace(traces: list[Trace], options: Options) -> Trace:
    if not traces:
        raise PoverkaError(Text("the file holds tables but no signal", "в файле есть таблицы, но нет сигнала"))
    options.refuse(("table", "rows", "peak"), Text("a signal", "сигналу"))
    traces = options.narrow("sheet", traces, lambda trace: [trace.sheet])
    traces = options.narrow("signal", traces, lambda trace: [trace.name])
    if "signal" not in options.given:
        traces = [trace for trace in traces if not trace.auxiliary] or traces
    if len(traces) > 1:
        there = listing([trace.name for trace in traces])
        raise PoverkaError(
            Text(
                f"the file has several signals ({there}); pick one with `signal:`",
                f"в файле несколько сигналов ({there}); выберите один через `signal:`",
            )
        )
    return traces[0]


class Measurer:
    """`of_peak` tells that `from` and `to` enclose a peak, so that noise needs a range of its own."""

    def __init__(self, trace: Trace, options: Options, of_peak: bool) -> None:
        self._trace, self._options, self._of_peak = trace, options, of_peak
        unit = settle_unit(trace.unit, options.text("unit"), options.units)
        signal = in_seconds(trace, options.text("time_unit"), options.units)
        self._whole = Segment(signal.times, signal.values * unit.scale)
        self._range = options.seconds("from"), options.seconds("to")
        self._noise_range = options.seconds("noise_from"), options.seconds("noise_to")
        self._signal = self._whole.between(*self._range)
        self._marks: dict[str, Any] = {}
        self.unit = unit.text

    def measure(self, name: str, per_hour: bool) -> Written:
        """Take one measure. `per_hour` asks for a drift as a rate, rather than as the shift over the duration."""
        span = describe_range(self._signal.start, self._signal.end)
        if name == "duration":
            how = Text(
                f"{len(self._signal.times)} points over {span.en}",
                f"точек: {len(self._signal.times)}, участок {span.ru}",
            )
            return self._written(baseline.duration(self._signal) / 60, "min", how)
        if name.startswith("noise"):
            return self._noise(name == "noise_without_spikes")
        if name in ("slope", "largest_shift"):
            return self._drift(name == "slope", per_hour)
        if name == "signal_to_noise":
            return self._signal_to_noise()
        return self._of_the_peak(name, span)

    def plot(self) -> dict[str, Any]:
        """Plain data for a report to draw; times in seconds."""
        about = {"file": Path(self._trace.where.file).name, "name": self._trace.name, "unit": self.unit}
        return {**about, "points": self._signal.outline(), "noise_window": None, "drift_line": None, **self._marks}

    def _noise(self, without_spikes: bool) -> Written:
        found = baseline.noise(self._quiet(), without_spikes=without_spikes)
        self._refuse_silence(found.value)
        self._marks["noise_window"] = (found.start, found.end)
        span = describe_range(found.start, found.end)
        how = Text(
            f"peak to peak in the worst 20 s window, {span.en}, less its straight line",
            f"размах в худшем окне 20 с, {span.ru}, за вычетом его прямой",
        )
        spikes = Text(f"lone spikes left out: {found.spikes}", f"исключено единичных выбросов: {found.spikes}")
        return self._written(found.value, self._signal_unit(), join("; ", [how, spikes if found.spikes else None]))

    def _drift(self, by_slope: bool, per_hour: bool) -> Written:
        signal, lasts = self._signal, baseline.duration(self._signal)
        if by_slope:
            line, span = signal.line(), describe_range(signal.start, signal.end)
            rate, ends = line.slope, tuple(zip(signal.times[[0, -1]], line.at(signal.times[[0, -1]]), strict=True))
            how = Text(f"least-squares line over {span.en}", f"прямая по методу наименьших квадратов, {span.ru}")
        else:
            ends = first, last = baseline.largest_shift(signal)
            rate = (last.level - first.level) / min(signal.end - signal.start, baseline.HOUR)
            span = describe_range(first.time, last.time)
            how = Text(f"largest shift of the level, {span.en}", f"наибольшее смещение уровня, {span.ru}")
            if lasts > baseline.HOUR and not per_hour:
                scaled = Text(
                    "that hour's rate over the whole duration", "скорость за этот час, умноженная на длительность"
                )
                how = join("; ", [how, scaled])
        self._marks["drift_line"] = [(float(time), float(value)) for time, value in ends]
        if per_hour:
            return self._written(rate * baseline.HOUR, f"{self._signal_unit()}/h", how)
        return self._written(rate * lasts, self._signal_unit(), how)

    @cached_property
    def _peak(self) -> Peak:
        start, end = self._range
        if start is None or end is None:
            raise PoverkaError(
                Text("give the peak's limits as `from:` and `to:`", "укажите границы пика: `from:` и `to:`")
            )
        return measure_peak(self._whole, start, end)

    def _of_the_peak(self, name: str, span: Text) -> Written:
        peak = self._peak
        how = Text(
            f"the peak within {span.en}, above the line between its limits",
            f"пик на участке {span.ru}, над прямой между его границами",
        )
        if name == "peak_time":
            return self._written(peak.time / 60, "min", how)
        if name == "peak_width":
            if peak.width is None:
                raise PoverkaError(
                    Text("the peak has too few points for a width", "в пике слишком мало точек для ширины")
                )
            return self._written(peak.width / 60, "min", how)
        if name == "peak_height":
            return self._written(peak.height, self.unit, how)
        return self._written(
            peak.area, self.unit and (f"({self.unit})*s" if "/" in self.unit else f"{self.unit}*s"), how
        )

    def _signal_to_noise(self) -> Written:
        peak, quiet = self._peak, self._quiet()
        noise = rms_noise(quiet)
        self._refuse_silence(noise)
        self._marks["noise_window"] = (quiet.start, quiet.end)
        at, span = describe_range(self._signal.start, self._signal.end), describe_range(quiet.start, quiet.end)
        ratio = f"{peak.height:.6g} / {noise:.6g}"
        how = Text(
            f"{ratio}: the peak's height within {at.en}, over the RMS noise within {span.en}",
            f"{decimal_text(ratio).ru}: высота пика на участке {at.ru}, делённая на СКО шума на участке {span.ru}",
        )
        return self._written(peak.height / noise, "", how)

    def _quiet(self) -> Segment:
        if self._noise_range != (None, None):
            quiet = self._whole.between(*self._noise_range)
        elif self._of_peak:
            start = max(self._whole.start, self._signal.start - _QUIET)
            quiet = self._whole.take(self._whole.around(start, self._signal.start))
        else:
            return self._signal
        if len(quiet.times) < 10:
            message = Text(
                "noise needs ten points of baseline at least; give a range as `noise_from:` and `noise_to:`",
                "для шума нужно не менее десяти точек нулевой линии; укажите участок: `noise_from:` и `noise_to:`",
            )
            raise PoverkaError(message)
        return quiet

    def _refuse_silence(self, noise: float) -> None:
        """Refuse a signal with no noise: a detector that is off or out of range would meet any limit."""
        if not noise > 1e-14 * float(abs(self._signal.values).max()):
            message = Text(
                "the signal shows no noise at all: the detector was off or out of range, or the export is too coarse",
                "в сигнале совсем нет шума: детектор был выключен или вне шкалы, либо в выгрузке мало знаков",
            )
            raise PoverkaError(message)

    def _signal_unit(self) -> str:
        if not self.unit:
            raise PoverkaError(
                Text(
                    "the file does not state the unit of its signal; add it, as in `unit: mV`",
                    "в файле не указана единица сигнала; добавьте её, например `unit: мВ`",
                )
            )
        return self.unit

    def _written(self, value: float, unit: str, how: Text) -> Written:
        # Trailing zeros stay, or the audit of a stated figure would take 0.02 for anything from 0.015 up.
        number = f"{value:z#.6g}".rstrip(".")
        return Written(
            f"{number} {unit}".rstrip(), Location(self._trace.where.file), join(": ", [self._trace.name, how])
        )
