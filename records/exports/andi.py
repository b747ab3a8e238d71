"""ANDI/AIA files (ASTM E1947): one signal and its peak table. Of a mass spectrometer's file, the total ion current."""

import numpy as np

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text
from poverka.records.exports.grids import too_large
from poverka.records.exports.model import Cell, Export, Numbers, Row, Table, Trace, refuse_long
from poverka.records.exports.netcdf import NetCDF
from poverka.records.exports.points import first_bad_point
from poverka.records.text.decoding import decode

_COLUMNS = {"time": "peak_retention_time", "area": "peak_area", "height": "peak_height", "width": "peak_width"}
_UNSET = 9e36  # netCDF fills what was never written with 9.97e36


def read_andi(data: bytes, file: str) -> Export:
    source = _Source(data, file)
    with np.errstate(all="ignore"):
        return Export("ANDI/AIA netCDF", source.traces(), source.tables())


class _Source:
    def __init__(self, data: bytes, file: str) -> None:
        self.file, self.where = NetCDF(data, file), Location(file)
        self.name = self.attribute("detector_name")
        stated = self.attribute("retention_unit").lower()
        self.time_unit = "min" if "min" in stated else "s" if "sec" in stated or stated == "s" else None

    def text(self, raw: bytes) -> str:
        return decode(raw.partition(b"\0")[0][:200], self.where.file).strip()

    def attribute(self, name: str) -> str:
        return self.text(self.file.attributes.get(name, b""))

    def numbers(self, name: str) -> Numbers:
        array = self.file.array(name)
        if array is None or array.dtype.kind == "S":
            return np.empty(0)
        refuse_long(len(array), self.where)
        values = array[:, 0].astype(float)
        values[np.abs(values) > _UNSET] = np.nan
        return values

    def scalar(self, name: str) -> float:
        """Read a number by its shortest form: 0.2 in single precision is 0.200000003, which adds up over a run."""
        values = self.numbers(name)
        return float(str(np.float32(values[0]))) if len(values) and values[0] != -9999 else 0.0

    def traces(self) -> list[Trace]:
        name, unit, time_unit = self.name, self.attribute("detector_unit"), self.time_unit
        values, times = self.numbers("ordinate_values"), self.numbers("raw_data_retention")
        if not len(values):
            values, times = self.numbers("total_intensity"), self.numbers("scan_acquisition_time")
            name, time_unit = "TIC", "s"
        if not len(values):
            return []
        if len(times) != len(values) or not times[-1] > times[0]:
            step = self.scalar("actual_sampling_interval")
            if not step > 0:
                message = Text("the file gives no times for its points", "в файле не указано время точек")
                raise PoverkaError(message, self.where)
            times = self.scalar("actual_delay_time") + step * np.arange(len(values))
        if fault := first_bad_point(times, values[None]):
            raise PoverkaError(fault[1], self.where)
        if time_unit == "min" and self.runs_in_seconds(times, values):
            time_unit = "s"
        return [Trace(name or "signal", times, values, time_unit, unit or None, self.where)]

    def runs_in_seconds(self, times: Numbers, values: Numbers) -> bool:
        """Tell by where the peaks lie whether times are seconds: `retention_unit` may be the peak table's alone."""
        peaks = self.numbers("peak_retention_time")
        if not len(peaks) or not 60 * peaks.max() <= times[-1]:
            return False
        level = np.median(values)
        as_stated, in_seconds = (np.abs(np.interp(peaks * k, times, values) - level).sum() for k in (1, 60))
        return bool(in_seconds > as_stated)

    def tables(self) -> list[Table]:
        columns = {key: self.numbers(name) for key, name in _COLUMNS.items()}
        count = len(columns["time"])
        if count > limits.SERIES_LENGTH:
            raise too_large(self.where)
        names = self.file.array("peak_name")
        rows = []
        for index in range(count):
            name = self.text(names[index].tobytes()) if names is not None and index < len(names) else ""
            # Data systems write 0, -1 or -9999 for what they did not measure.
            cells = {
                key: Cell(f"{values[index]:.7g}", self.where)
                for key, values in columns.items()
                if index < len(values) and values[index] > 0
            }
            rows.append(Row(self.where, str(index + 1), (name,) if name else (), cells))
        # Areas and heights are often not in `detector_unit`, and the file does not say what they are in.
        units = {
            key: self.time_unit if key in ("time", "width") else None
            for key in columns
            if any(key in row.cells for row in rows)
        }
        return [Table(self.name or "peaks", self.where, units, rows, of_peaks=True)] if units else []
