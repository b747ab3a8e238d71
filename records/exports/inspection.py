"""What a data file holds, as plain data: the answer of `poverka inspect`."""

import statistics
from pathlib import Path
from typing import Any

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.files import read_bytes
from poverka.common.text import Language
from poverka.records.attachments.file_units import in_seconds
from poverka.records.exports.cells import magnitude
from poverka.records.exports.model import Row, Table, Trace
from poverka.records.exports.reader import read_export
from poverka.units.numbers import split_quantity
from poverka.units.system import UnitSystem


def inspect(path: str | Path, *, time_unit: str | None = None, language: Language = "en") -> dict[str, Any]:
    """Describe the signals and tables of a data file. `time_unit` serves a signal whose file states none."""
    export = read_export(read_bytes(Path(path), limits.DATA_FILE_BYTES), str(path))
    return {
        "file": str(path),
        "kind": export.format,
        "traces": [_describe_trace(trace, time_unit, language) for trace in export.traces],
        "tables": [_describe_table(table) for table in export.tables],
    }


def _describe_trace(trace: Trace, time_unit: str | None, language: Language) -> dict[str, Any]:
    from poverka.records.signals.baseline import HOUR, noise

    about = {
        "name": trace.name,
        "points": len(trace.times),
        "duration_s": None,
        "unit": _shown(trace.unit),
        "min": _tidy(trace.values.min()),
        "max": _tidy(trace.values.max()),
        "noise": None,
        "drift_per_hour": None,
        "note": None,
    }
    try:
        signal = in_seconds(trace, time_unit, UnitSystem(), "--time-unit")
        about["duration_s"] = _tidy(signal.end - signal.start)
        about["drift_per_hour"] = _tidy(signal.line().slope * HOUR)
        about["noise"] = _tidy(noise(signal).value)
    except PoverkaError as error:
        about["note"] = error.message(language)
    return about


def _describe_table(table: Table) -> dict[str, Any]:
    rows = [row for row in table.rows if not row.stray]
    columns = {column: _describe_column(table, column, rows) for column in table.units}
    entries = [
        {"number": row.number, "name": ", ".join(row.names), **{key: str(cell.text) for key, cell in row.cells.items()}}
        for row in table.rows
    ]
    return {"name": table.name, "sheet": table.sheet or None, "rows": len(rows), "columns": columns, "entries": entries}


def _describe_column(table: Table, column: str, rows: list[Row]) -> dict[str, Any]:
    """Give a column's statistics. It has none unless every cell is a figure, and all are in one unit."""
    cells = [row.cells[column] for row in rows if column in row.cells]
    figures = [(value, split_quantity(cell.text)[1]) for cell in cells if (value := magnitude(cell)) is not None]
    units = {own or table.units[column] for _, own in figures}
    about: dict[str, Any] = {
        "unit": _shown(table.units[column]),
        "count": len(figures),
        "mean": None,
        "rsd_percent": None,
        "stated": {statistic: str(cell.text) for (statistic, key), cell in table.footer.items() if key == column},
    }
    if len(units) == 1 and len(figures) == len(cells):
        values = [value for value, _ in figures]
        mean = statistics.fmean(values)
        about["unit"] = _shown(units.pop())
        about["mean"] = _tidy(mean)
        if mean and len(values) > 1:
            about["rsd_percent"] = _tidy(100 * statistics.stdev(values) / abs(mean))
    return about


def _shown(unit: str | None) -> str | None:
    return unit and unit.replace("*", "·")


def _tidy(number: float) -> float:
    """Round away the binary noise of 4199.999999999999."""
    return float(f"{number:.12g}")
