"""Walk a record beside its method's inputs, and fill in whatever names a file."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Unusable, where_is
from poverka.common.files import read_bytes
from poverka.common.text import Text, did_you_mean, fold, join
from poverka.engine.inputs.shape import STATED, STATED_SPELLINGS, is_blank
from poverka.engine.model.method import Method
from poverka.engine.model.schema import Field, Group
from poverka.records.attachments import from_tables
from poverka.records.attachments.confinement import locate
from poverka.records.attachments.expand import FILE_KEYS, Expanded
from poverka.records.attachments.file_options import OPTIONS, Options
from poverka.records.attachments.signal_fields import PEAK_COLUMNS, fields_to_fill
from poverka.records.exports.headers import ColumnFinder, peak_column
from poverka.records.exports.model import Export
from poverka.records.exports.reader import read_export

_Values = dict[str, Any]


class Filler:
    def __init__(self, result: Expanded, method: Method, folder: Path | None, allowed: Sequence[Path]) -> None:
        self._result, self._method, self._folder, self._allowed = result, method, folder, allowed
        self._reads = 0
        self._taken: dict[object, str] = {}  # the table of the record that each row of a file went to

    def member(self, member: Field | Group, data: Any, path: str) -> Any:
        if isinstance(member, Group) and member.kind == "list" and isinstance(data, list | dict):
            items = data if isinstance(data, list) else [data]
            return [self._mapping(member, item, f"{path}[{index}]") for index, item in enumerate(items)]
        return self._mapping(member, data, path)

    def _mapping(self, member: Field | Group, data: Any, path: str) -> Any:
        if not isinstance(data, dict):
            return data
        find = member.find if isinstance(member, Group) else lambda _: None
        takes_file = not isinstance(member, Group) or not member.is_scope
        if not takes_file or not any(key in FILE_KEYS and not is_blank(data[key]) and not find(key) for key in data):
            return {
                key: self.member(inner, value, f"{path}.{inner.name}".lstrip("."))
                if (inner := find(str(key)))
                else value
                for key, value in data.items()
            }
        given = {key: OPTIONS[fold(str(key))] for key in data if fold(str(key)) in OPTIONS and not find(str(key))}
        options = Options(
            {name: data[key] for key, name in given.items() if not is_blank(data[key])}, self._method.units
        )
        rest = self._mapping(member, {key: value for key, value in data.items() if key not in given}, path)
        near = where_is(options.given["file"]) or where_is(data)
        try:
            if len(set(given.values())) < len(given):
                raise PoverkaError(Text("an option is given twice", "параметр задан дважды"))
            if isinstance(member, Field):
                _refuse_unknown(rest, lambda _: False)
                return self._field(member, options, path)
            if member.kind == "columns":
                _refuse_unknown(rest, lambda key: bool(find(key)) or fold(key) in STATED_SPELLINGS)
                return self._table(member, options, rest, path)
            return self._group(member, options, rest, path)
        except PoverkaError as error:
            self._result.problems.append(error.problem(path, near))
        if isinstance(member, Field) or member.kind == "columns":
            return Unusable()
        # The record's own figures go too: they were to be audited, and now cannot be.
        spoilt = {field.name: Unusable() for field in _signal_fields(member)}
        return {**{k: v for k, v in rest.items() if not ((f := find(str(k))) and f.name in spoilt)}, **spoilt}

    def _field(self, field: Field, options: Options, path: str) -> Any:
        if not field.signal:
            raise _not_from_a_file()
        return self._measure([field], {}, options, path)[field.name]

    def _group(self, group: Group, options: Options, rest: _Values, path: str) -> _Values:
        """The file's values become the inputs, and the record's figures for them become stated values."""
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
            raise options.fault("file", Text("one file is expected here", "здесь ожидается один файл"))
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
        self._result.plots[path] = plot()
        return values

    def _table(self, group: Group, options: Options, rest: _Values, path: str) -> _Values:
        names = options.texts("file")
        find = _column_finder(group)
        columns: dict[str, list[Any]] = {}
        stated: _Values = {}
        seen: set[str] = set()
        for name in names:
            export = self._read(name, find)
            if self._result.files[str(name)] in seen:
                message = Text(f"`{name}` repeats another file of the list", f"`{name}` повторяет другой файл списка")
                raise PoverkaError(message, where_is(name))
            seen.add(self._result.files[str(name)])
            if "from" in options.given or not export.tables:
                values = self._from_signal(export, _signal_fields(group), {}, options)[0]
                found = {column: [value] for column, value in values.items()}
                self._take(name, [tuple(map(options.text, ("sheet", "signal", "from", "to")))], path)
            else:
                picked = from_tables.pick(export.tables, options)
                if len(names) > 1 and picked.table.of_peaks:
                    _require_one_row(picked, name)
                table = picked.table
                self._take(
                    name, [(table.where, table.name, table.labels, r.where, r.number) for r in picked.rows], path
                )
                used = {key: member.name for key in picked.table.units if (member := _member_for(group, key))}
                found = {own: from_tables.series(picked, key, options, find) for key, own in used.items()}
                for key, own in used.items() if len(names) == 1 else ():
                    stated |= {f"{what}_{own}": v for what, v in from_tables.footer(picked, key, options, find).items()}
            if not found:
                raise _lacks(list(group.members))
            for column, cells in found.items():
                columns.setdefault(column, []).extend(cells)
        for key in rest:
            if (member := group.find(str(key))) and member.name in columns:
                message = Text(f"`{key}` is both typed and in the file", f"`{key}` есть и в записи, и в файле")
                raise PoverkaError(message, where_is(key))
        return _with_stated({**rest, **columns}, stated)

    def _take(self, name: str, injections: Sequence[tuple[object, ...]], path: str) -> None:
        """A series held against itself would show no change at all."""
        for injection in injections:
            parts = (part._replace(file="") if isinstance(part, Location) else part for part in injection)
            if (other := self._taken.setdefault((self._result.files[str(name)], *parts), path)) != path:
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
        self._result.files[str(name)] = hashlib.sha256(data).hexdigest()
        return read_export(data, str(path), find)


def _signal_fields(group: Group) -> list[Field]:
    return [member for member in group.members.values() if isinstance(member, Field) and member.signal]


def _member_for(group: Group, column: str) -> Field | Group | None:
    by_measure = (field for field in _signal_fields(group) if PEAK_COLUMNS.get(field.signal) == column)
    return group.find(column) or next(by_measure, None)


def _column_finder(group: Group) -> ColumnFinder:
    """Knows the method's own names, and the data systems' names for the columns of a peak table."""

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
    """A table ignores the keys that it does not know, and a mistyped `rows:` must not be ignored."""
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
