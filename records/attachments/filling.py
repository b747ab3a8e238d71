"""Fills a field, a group or a table of a record from the file that it names."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Problem, Unusable, is_blank, where_is
from poverka.common.files import read_bytes
from poverka.common.text import Text, did_you_mean, fold, join
from poverka.engine.compile.method import Method
from poverka.engine.inputs.builder import FILE_KEYS
from poverka.engine.inputs.keys import STATED_SPELLINGS
from poverka.engine.model.schema import STATED, Field, Group
from poverka.records.attachments import from_tables
from poverka.records.attachments.confinement import locate
from poverka.records.attachments.file_options import OPTIONS, Options
from poverka.records.attachments.signal_fields import PEAK_COLUMNS, fields_to_fill
from poverka.records.exports.headers import ColumnFinder, peak_column
from poverka.records.exports.model import Export
from poverka.records.exports.reader import read_export

_Values = dict[str, Any]


class _Columns(NamedTuple):
    """What one file gives to a table of the record."""

    cells: dict[str, list[Any]]
    stated: _Values


class Filler:
    """Notes each file that it reads in `files`, and each signal that it measures in `plots`."""

    def __init__(
        self, method: Method, folder: Path | None, allowed: Sequence[Path], files: dict[str, str], plots: _Values
    ) -> None:
        self._method, self._folder, self._allowed = method, folder, allowed
        self._files, self._plots = files, plots
        self._reads = 0
        self._taken: dict[object, str] = {}  # the table of the record that each row of a file went to

    def fill(self, member: Field | Group, data: _Values, path: str, problems: list[Problem]) -> object:
        """Give the plain data that stands for a mapping with `file:`. Any other mapping is left as it is."""
        option_names = _option_names(member, data)
        if not any(key in FILE_KEYS and not is_blank(data[key]) for key in option_names):
            return data
        given = {name: data[key] for key, name in option_names.items() if not is_blank(data[key])}
        options = Options(given, self._method.units)
        rest = {key: value for key, value in data.items() if key not in option_names}
        if isinstance(member, Group):
            rest = self._fill_fields(member, rest, path, problems)
        try:
            if len(set(option_names.values())) < len(option_names):
                raise PoverkaError(Text("an option is given twice", "параметр задан дважды"))
            if isinstance(member, Field):
                return self._field(member, options, rest, path)
            if member.kind == "columns":
                return self._table(member, options, rest, path)
            return self._group(member, options, rest, path)
        except PoverkaError as error:
            problems.append(error.problem(path, where_is(given["file"]) or where_is(data)))
            return _without_the_file(member, rest)

    def _fill_fields(self, group: Group, data: _Values, path: str, problems: list[Problem]) -> _Values:
        """Read the fields' own files first, since the group's file audits their values."""
        filled = dict(data)
        for key, value in data.items():
            if isinstance(value, dict) and isinstance(field := group.find(str(key)), Field):
                filled[key] = self.fill(field, value, f"{path}.{field.name}", problems)
        return filled

    def _field(self, field: Field, options: Options, rest: _Values, path: str) -> object:
        _refuse_unknown(rest, lambda _: False)
        if not field.signal:
            raise _not_from_a_file()
        return self._measure([field], {}, options, path)[field.name]

    def _group(self, group: Group, options: Options, rest: _Values, path: str) -> _Values:
        """Make the file's values the inputs, and the record's figures for them stated values."""
        fields = _signal_fields(group)
        if not fields:
            raise _not_from_a_file()
        rest = {key: value for key, value in rest.items() if not is_blank(value)}
        keys = {field.name: key for key in rest if (field := group.find(str(key))) and field in fields}
        typed = {name: rest[key] for name, key in keys.items()}
        values = self._measure(fields, typed, options, path)
        # A figure that the file measures in another form must not stay on as an input that outranks the file's.
        measures = {field.signal for field in fields if field.name in values}
        audited = [f.name for f in fields if f.name in typed and f.signal in measures]
        for name in audited:
            if name not in values and name not in group.scope.check_ids:
                message = Text(
                    f"the signal is in another unit than `{name}`, and cannot audit it; remove one of the two",
                    f"сигнал записан не в той единице, что `{name}`, и не может его подтвердить; уберите одно из двух",
                )
                raise PoverkaError(message, where_is(typed[name]))
            del rest[keys[name]]
        return _with_stated({**rest, **values}, {name: typed[name] for name in audited})

    def _measure(self, fields: list[Field], typed: _Values, options: Options, path: str) -> _Values:
        names = options.texts("file")
        if len(names) != 1:
            raise options.error("file", Text("one file is expected here", "здесь ожидается один файл"))
        export = self._read(names[0], peak_column)
        columns = {field.name: PEAK_COLUMNS[field.signal] for field in fields if field.signal in PEAK_COLUMNS}
        if columns and export.tables and "from" not in options.given:
            picked = from_tables.pick(export.tables, options)
            _require_one_row(picked, names[0])
            present = {name: column for name, column in columns.items() if column in picked.table.units}
            if not present:
                raise _lacks(list(columns.values()))
            return {
                name: from_tables.series(picked, column, options, peak_column)[0] for name, column in present.items()
            }
        values, plot = self._from_signal(export, fields, typed, options)
        self._plots[path] = plot()
        return values

    def _table(self, group: Group, options: Options, rest: _Values, path: str) -> _Values:
        _refuse_unknown(rest, lambda key: bool(group.find(key)) or fold(key) in STATED_SPELLINGS)
        columns: dict[str, list[Any]] = {}
        stated: _Values = {}
        digests: set[str] = set()
        for name in options.texts("file"):
            export = self._read(name, _column_finder(group))
            if self._files[str(name)] in digests:
                message = Text(f"`{name}` repeats another file of the list", f"`{name}` повторяет другой файл списка")
                raise PoverkaError(message, where_is(name))
            digests.add(self._files[str(name)])
            of_a_signal = "from" in options.given or not export.tables
            read = self._row_from_signal if of_a_signal else self._rows_from_table
            found = read(group, export, name, options, path)
            if not found.cells:
                raise _lacks(list(group.members))
            for column, cells in found.cells.items():
                columns.setdefault(column, []).extend(cells)
            stated |= found.stated
        for key in rest:
            if (member := group.find(str(key))) and member.name in columns:
                message = Text(f"`{key}` is both typed and in the file", f"`{key}` есть и в записи, и в файле")
                raise PoverkaError(message, where_is(key))
        return _with_stated({**rest, **columns}, stated)

    def _row_from_signal(self, group: Group, export: Export, name: str, options: Options, path: str) -> _Columns:
        values, _ = self._from_signal(export, _signal_fields(group), {}, options)
        self._take(name, [tuple(map(options.text, ("sheet", "signal", "from", "to")))], path)
        return _Columns({column: [value] for column, value in values.items()}, {})

    def _rows_from_table(self, group: Group, export: Export, name: str, options: Options, path: str) -> _Columns:
        picked = from_tables.pick(export.tables, options)
        table, find = picked.table, _column_finder(group)
        only_file = len(options.texts("file")) == 1
        if table.of_peaks and not only_file:
            _require_one_row(picked, name)
        self._take(name, [(table.where, table.name, table.labels, row.where, row.number) for row in picked.rows], path)
        inputs = {column: member.name for column in table.units if (member := _member_for(group, column))}
        cells = {own: from_tables.series(picked, column, options, find) for column, own in inputs.items()}
        stated = {}
        if only_file:
            for column, own in inputs.items():
                for statistic, figure in from_tables.footer(picked, column, options, find).items():
                    stated[f"{statistic}_{own}"] = figure
        return _Columns(cells, stated)

    def _take(self, name: str, injections: Sequence[tuple[object, ...]], path: str) -> None:
        """Refuse injections that another table has taken: a series held against itself would show no change."""
        for injection in injections:
            parts = (part._replace(file="") if isinstance(part, Location) else part for part in injection)
            if (other := self._taken.setdefault((self._files[str(name)], *parts), path)) != path:
                message = Text(
                    f"these injections of `{name}` are used already in `{other}`",
                    f"эти вводы из `{name}` уже использованы в `{other}`",
                )
                raise PoverkaError(message, where_is(name))

    def _from_signal(
        self, export: Export, fields: list[Field], typed: _Values, options: Options
    ) -> tuple[_Values, Callable[[], _Values]]:
        from poverka.records.attachments.from_signals import Measurer, pick_trace

        if not fields:
            raise _not_from_a_file()
        of_peak = any(field.signal in (*PEAK_COLUMNS, "signal_to_noise") for field in fields)
        measurer = Measurer(pick_trace(export.traces, options), options, of_peak)
        chosen = fields_to_fill(fields, typed, measurer.unit, self._method)
        return {field.name: measurer.measure(field.signal or "", rate) for field, rate in chosen}, measurer.plot

    def _read(self, name: str, find: ColumnFinder) -> Export:
        self._reads += 1
        if self._reads > limits.DATA_FILES:
            most = limits.DATA_FILES
            raise PoverkaError(
                Text(f"a record names at most {most} files", f"в записи может быть не более {most} файлов")
            )
        path = locate(name, self._folder, self._allowed)
        try:
            data = read_bytes(path, limits.DATA_FILE_BYTES)
        except PoverkaError as error:
            raise PoverkaError(join(": ", [f"`{name}`", error.message]), where_is(name)) from None
        self._files[str(name)] = hashlib.sha256(data).hexdigest()
        return read_export(data, str(path), find)


def _option_names(member: Field | Group, data: _Values) -> dict[str, str]:
    """Give the option that each key spells, except where the method has an input of that name."""
    keys = (key for key in data if isinstance(member, Field) or not member.find(str(key)))
    return {key: OPTIONS[fold(str(key))] for key in keys if fold(str(key)) in OPTIONS}


def _without_the_file(member: Field | Group, rest: _Values) -> object:
    """Spoil what a file was to give. The record's own figures go too: they were to be audited, and now cannot be."""
    if isinstance(member, Field) or member.kind == "columns":
        return Unusable()
    fields = _signal_fields(member)
    kept = {key: value for key, value in rest.items() if member.find(str(key)) not in fields}
    return kept | {field.name: Unusable() for field in fields}


def _signal_fields(group: Group) -> list[Field]:
    return [member for member in group.members.values() if isinstance(member, Field) and member.signal]


def _member_for(group: Group, column: str) -> Field | Group | None:
    by_measure = (field for field in _signal_fields(group) if PEAK_COLUMNS.get(field.signal) == column)
    return group.find(column) or next(by_measure, None)


def _column_finder(group: Group) -> ColumnFinder:
    """Make a finder of the method's own names, and of the data systems' names for a peak table's columns."""

    def find(heading: str) -> str | None:
        member = group.find(heading)
        return member.name if member else peak_column(heading)

    return find


def _with_stated(values: _Values, stated: _Values) -> _Values:
    key = next((key for key in values if fold(str(key)) in STATED_SPELLINGS), STATED)
    own = values.get(key) or {}
    if not stated or not isinstance(own, dict):
        return values
    for name in own:
        if fold(str(name)) in map(fold, stated):
            message = Text(
                f"`{name}` is stated twice: here, and by the file or beside `file:`",
                f"`{name}` указано дважды: здесь и в файле либо рядом с `file:`",
            )
            raise PoverkaError(message, where_is(name))
    return {**values, key: {**stated, **own}}


def _refuse_unknown(rest: _Values, known: Callable[[str], bool]) -> None:
    """Refuse keys that are not known. A table would ignore them, and a mistyped `rows:` must not be ignored."""
    for key in rest:
        if not known(str(key)):
            unknown = Text(f"`{key}` is not an option of `file:`", f"`{key}` — не параметр для `file:`")
            raise PoverkaError(join("; ", [unknown, did_you_mean(str(key), OPTIONS.values())]), where_is(key))


def _require_one_row(picked: from_tables.Picked, name: str) -> None:
    if (count := len(picked.rows)) > 1:
        raise PoverkaError(
            Text(
                f"`{name}` gives {count} rows where one peak is expected; pick it with `peak:` or `rows:`",
                f"из `{name}` выбрано строк: {count}, а нужен один пик; выберите его через `peak:` или `rows:`",
            )
        )


def _lacks(columns: list[str]) -> PoverkaError:
    names = ", ".join(columns)
    return PoverkaError(Text(f"the file has none of the columns {names}", f"в файле нет ни одного из столбцов {names}"))


def _not_from_a_file() -> PoverkaError:
    return PoverkaError(
        Text("the method takes nothing here from a signal", "методика не берёт здесь значений из сигнала")
    )
