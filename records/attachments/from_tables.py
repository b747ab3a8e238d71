"""Pick rows from a file's tables as a record asks, and turn them into the record's data."""

import math
import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from poverka.common.data import PoverkaError, Written
from poverka.common.text import Text, fold, join, shorten
from poverka.records.attachments.file_options import Options, listing
from poverka.records.attachments.file_units import FileUnit, seconds_in, settle_unit
from poverka.records.exports.cells import is_figure, magnitude
from poverka.records.exports.headers import ColumnFinder, looks_like_unit
from poverka.records.exports.model import Cell, Row, Table
from poverka.units.numbers import last_digit, read_number, split_quantity

_LARGEST = frozenset(map(fold, ("largest", "наибольший")))
_TIME_TOLERANCE = 0.05


class Picked(NamedTuple):
    table: Table
    rows: list[Row]

    @property
    def is_whole(self) -> bool:
        """Whether all the rows were picked. Only then does the table's footer speak of them."""
        return len(self.rows) == sum(bool(row.cells) for row in self.table.rows)


def pick(tables: list[Table], options: Options) -> Picked:
    """Pick the one table, and those of its rows, that the options mean."""
    options.refuse(("from", "to", "noise_from", "noise_to"), Text("a table", "таблице"))
    tables = options.narrow("sheet", tables, lambda table: [table.sheet])
    for option in ("signal", "table"):
        tables = options.narrow(option, tables, _names)
    peak = options.text("peak")
    named_after_peak = [table for table in tables if peak and fold(peak) in map(fold, _names(table))]
    with_rows_of_peak = [table for table in tables if peak and _named(table.rows, peak)]
    table = _the_only(named_after_peak or with_rows_of_peak or tables)
    chosen = "rows" in options.given
    rows = _numbered(table, options) if chosen else table.rows
    if peak and not named_after_peak:
        rows = _of_peak(table, rows, peak, options)
        chosen = chosen or bool(with_rows_of_peak)
    elif table.of_peaks and len(rows) > 1 and not chosen:
        message = Text(
            f"the table lists peaks ({_peaks(table)}); pick one with `peak:`, by name, by time or as `largest`",
            f"в таблице перечислены пики ({_peaks(table)}); выберите один через `peak:` — по имени, по времени "
            "или `наибольший`",
        )
        raise PoverkaError(message)
    return Picked(table, _injections(rows, chosen))


def _the_only(tables: list[Table]) -> Table:
    if len(tables) > 1:
        there = ", ".join(f"{n} {listing([table.name])}" for n, table in enumerate(tables[:12], 1))
        message = Text(
            f"the file has several tables ({there}); pick one with `table:`, `peak:`, `signal:` or `sheet:`",
            f"в файле несколько таблиц ({there}); выберите одну через `table:`, `peak:`, `signal:` или `sheet:`",
        )
        raise PoverkaError(message)
    return tables[0]


def _names(table: Table) -> list[str]:
    return [table.name, *table.labels]


def _named(rows: list[Row], name: str) -> list[Row]:
    return [row for row in rows if fold(name) in map(fold, row.names)]


def _peaks(table: Table) -> str:
    times = [
        f"{row.cells['time'].text} {table.units['time'] or ''}" if "time" in row.cells else "" for row in table.rows
    ]
    return listing([row.names[0] if row.names else time.strip() for row, time in zip(table.rows, times, strict=True)])


def _numbered(table: Table, options: Options) -> list[Row]:
    """Pick rows by `2-7`, `2, 4, 6-9`, or the name that they bear."""
    rows: list[Row] = []
    for text in options.texts("rows") or [""]:
        for part in [text] if _named(table.rows, text) else re.split("[,;]", text):
            found = _named(table.rows, part)
            if span := re.fullmatch(r"\s*([0-9]{1,6})\s*(?:(?:[-–—…]|\.\.)\s*([0-9]{1,6})\s*)?", part):
                numbers = range(int(span[1]), int(span[2] or span[1]) + 1)
                found = [row for row in table.rows if row.number and int(row.number[:9]) in numbers]
                found = found if len({row.number for row in found}) == len(numbers) else []
            if not found:
                part, there = shorten(part.strip()), listing([" ".join((r.number, *r.names[:1])) for r in table.rows])
                message = Text(f"the table lacks `{part}`; it has {there}", f"в таблице нет `{part}`; есть {there}")
                raise options.error("rows", message)
            rows += found
            if len(set(map(id, rows))) < len(rows):
                raise options.error("rows", Text("a row is picked twice", "строка выбрана дважды"))
    return rows


def _of_peak(table: Table, rows: list[Row], peak: str, options: Options) -> list[Row]:
    found = _named(rows, peak)
    if not found and fold(peak) in _LARGEST and table.of_peaks:
        size = "area" if "area" in table.units else "height"
        found = sorted((row for row in rows if _figure(row, size)), key=lambda row: _figure(row, size))[-1:]
    elif not found and is_figure(peak) and "time" in table.units:
        found = _at_the_peaks_time(table, rows, options)
    if not found:
        peak, there = shorten(peak), _peaks(table)
        raise options.error(
            "peak", Text(f"the file has no `{peak}`; it has {there}", f"в файле нет `{peak}`; есть {there}")
        )
    return found


def _at_the_peaks_time(table: Table, rows: list[Row], options: Options) -> list[Row]:
    seconds = options.seconds("peak") or 0.0
    unit = settle_unit(table.units["time"], options.text("time_unit"), options.units).text
    if not unit:
        message = Text(
            "the file's times have no unit; add `time_unit:`", "у времени в файле нет единицы; добавьте `time_unit:`"
        )
        raise options.error("peak", message)
    wanted = seconds / seconds_in(unit, options.units)
    found = [row for row in rows if abs(_figure(row, "time") - wanted) <= _TIME_TOLERANCE * wanted]
    if table.of_peaks:
        return sorted(found, key=lambda row: abs(_figure(row, "time") - wanted))[:1]
    if len(found) < sum(bool(row.cells) for row in rows):  # the injection that strays must not drop out unseen
        message = Text("not every row has this time; use `rows:`", "это время не у всех строк; задайте `rows:`")
        raise options.error("peak", message)
    return found


def _figure(row: Row, column: str) -> float:
    return (magnitude(row.cells[column]) if column in row.cells else None) or 0.0


def _injections(rows: list[Row], chosen: bool) -> list[Row]:
    """Pass over a blank without the peak, and refuse a replicate without it: that would flatter the RSD."""
    filled = [row for row in rows if row.cells]
    names = {row.names[:1] for row in filled}
    for row in rows:
        if row.stray and not chosen:
            message = Text(
                "this row has no number or name like those above, so it may be a summary; "
                "pick the injections with `rows:`",
                "у строки нет номера или имени, как у предыдущих, и это может быть итог; выберите вводы через `rows:`",
            )
            raise PoverkaError(message, row.where)
    inner = range(rows.index(filled[0]), rows.index(filled[-1])) if filled else range(0)
    for index, row in enumerate(rows):
        replicate = row.names[:1] in names if row.names else index in inner
        if not row.cells and (chosen or replicate or not filled):
            message = Text(
                "this row has no figures; if it is not part of the series, pick the injections with `rows:`",
                "в строке нет значений; если она не входит в серию, выберите вводы через `rows:`",
            )
            raise PoverkaError(message, row.where)
    return filled


def series(picked: Picked, column: str, options: Options, find: ColumnFinder) -> list[Written]:
    table, rows = picked
    unit = _column_unit(table, column, options, find)
    numbers = [row.number or "?" for row in rows]
    runs = len(numbers) > 2 and "?" not in numbers and _consecutive(numbers)
    span = f"{numbers[0]}–{numbers[-1]}" if runs else shorten(", ".join(numbers))
    which = Text(f"rows {span}", f"строки {span}") if len(rows) > 1 else Text(f"row {span}", f"строка {span}")
    origin = join(", ", [Path(table.where.file).name, table.name, which])
    for row in rows:
        if column not in row.cells:
            raise PoverkaError(Text(f"this row has no `{column}`", f"в строке нет значения `{column}`"), row.where)
    return [_quantity(row.cells[column], unit, origin) for row in rows]


def _consecutive(numbers: list[str]) -> bool:
    return all(int(number[:9]) == int(numbers[0][:9]) + offset for offset, number in enumerate(numbers))


def footer(picked: Picked, column: str, options: Options, find: ColumnFinder) -> dict[str, Written]:
    unit = _column_unit(picked.table, column, options, find)
    cells = {statistic: cell for (statistic, key), cell in picked.table.footer.items() if key == column}
    return {statistic: _quantity(cell, unit) for statistic, cell in cells.items()} if picked.is_whole else {}


def _column_unit(table: Table, column: str, options: Options, find: ColumnFinder) -> FileUnit:
    by_column = options.given.get("unit", {})
    if not isinstance(by_column, dict) or not all(find(str(name)) for name in by_column):
        message = Text(
            "for a table, give each column's unit under its name, as in `unit: {area: mV*s}`",
            "для таблицы единицы задаются по столбцам, например `unit: {area: мВ·с}`",
        )
        raise options.error("unit", message)
    own = next((unit for name, unit in by_column.items() if find(str(name)) == column), None)
    given = Options({"unit": own}, options.units).text("unit")
    given = given or (options.text("time_unit") if column in (find("time"), find("width")) else None)
    return settle_unit(table.units[column], given, options.units)


def _quantity(cell: Cell, unit: FileUnit, origin: Text | None = None) -> Written:
    """Join a cell to its column's unit. What is not a number goes on as it is, for validation to report."""
    if not is_figure(cell.text) or looks_like_unit(split_quantity(cell.text)[1]):
        return Written(cell.text, cell.where, origin)
    number = cell.text
    if unit.scale != 1:
        digit = last_digit(number)
        figures = int(read_number(number) / digit) * unit.scale
        number = f"{Decimal(figures).scaleb(round(math.log10(digit))):f}"
    return Written(f"{number} {unit.text}".rstrip(), cell.where, origin)
