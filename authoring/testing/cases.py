"""Reads a file of cases. docs/testing-rules.md describes the format."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeVar, cast, get_args

from poverka.authoring.testing.written import (
    Fields,
    TableRow,
    as_fields,
    as_text,
    error_at,
    fields_under,
    names_under,
    one_of,
    table_under,
    text_under,
)
from poverka.common import limits
from poverka.common.data import Data, Location, PoverkaError, Written, WrittenBlock, is_blank
from poverka.common.files import read_bytes, read_kind
from poverka.common.text import Text, shorten
from poverka.engine.model.verdicts import Status
from poverka.records.attachments.confinement import locate
from poverka.records.formats import read_data

SUFFIX = ".cases.yaml"
FORMAT = "1"
STATUSES: tuple[str, ...] = get_args(Status)
_VERDICTS = ("pass", "fail", "invalid", "incomplete")
_KEYS = ("from", "for each", "set", "remove", "expect", "verdict", "problems", "sweep")
_PLACEHOLDER = re.compile(r"\$(\$|[^\W\d]\w*)")

Part = TypeVar("Part")


class Expectation(NamedTuple):
    check: Written
    status: str
    value: Written | None = None


class BaseRecord(NamedTuple):
    data: Data
    folder: Path  # where the files that it names are


class Override(NamedTuple):
    path: Written
    value: Data  # None removes the field


@dataclass
class Case:
    """A case as written, or one row of its `for each`. `overrides` include those of the cases that it builds on."""

    name: Written
    row: Written | None  # the row's first cell
    base: BaseRecord
    overrides: list[Override]
    expected: list[Expectation]
    verdict: Written | None
    problems: list[Written]
    sweep: list[TableRow]


# What `from` may name. None stands for a case with `for each`, which is not one record.
_Origins: TypeAlias = dict[str, BaseRecord | Case | None]


def read_cases(path: Path, root: Path) -> list[Case]:
    """Read the cases of a file. Their records may lie only in `root`, the folder of the rule files, and below it."""
    data = _read(path, read_kind(path, SUFFIX, limits.RECORD_BYTES))
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        message = Text(
            f"this poverka reads case files that begin with `format: {FORMAT}`",
            f"эта версия poverka читает файлы тестов, которые начинаются с `format: {FORMAT}`",
        )
        raise PoverkaError(message, Location(str(path), 1))
    for key in data:
        one_of(key, ("format", "records", "cases"))
    if not data.get("records") or not data.get("cases"):
        raise error_at(data, "the file needs `records` and `cases`", "в файле нужны `records` и `cases`")
    top = cast(Fields, data)
    origins: _Origins = {
        name: _base_record(name, record, path.parent, root) for name, record in fields_under(top, "records").items()
    }
    cases: list[Case] = []
    for name, written in fields_under(top, "cases").items():
        if name in origins:
            raise error_at(name, "a record has this name already", "так уже названа одна из записей")
        repeats = list(_repeats(name, as_fields(name, written), origins))
        origins[name] = None if repeats[0].row else repeats[0]
        cases += repeats
    return cases


def _read(path: Path, content: bytes) -> Data:
    data, problems = read_data(content, str(path))
    if problems:
        raise PoverkaError(problems[0].message, problems[0].where)
    return cast(Data, data)


def _base_record(name: Written, record: Data, folder: Path, root: Path) -> BaseRecord:
    if isinstance(record, str):
        try:
            path = locate(record, folder, [root])
        except PoverkaError:
            file = shorten(record, 120)
            english = f"`{file}` lies outside the folder of the rule files"
            raise error_at(record, english, f"`{file}` лежит вне папки с файлами правил") from None
        record, folder = _read(path, read_bytes(path, limits.RECORD_BYTES)), path.parent
    if not isinstance(record, dict):
        raise error_at(name, "a record, or the name of its file, is expected", "ожидается запись или имя её файла")
    return BaseRecord(record, folder)


def _repeats(name: Written, written: Fields, origins: _Origins) -> Iterator[Case]:
    """Give the case once for each row of its `for each`, or just once."""
    for key in written:
        one_of(key, _KEYS)
    body = {key: value for key, value in written.items() if key not in ("for each", "sweep")}
    sweep = table_under(written, "sweep", ragged=True)
    rows = table_under(written, "for each")
    if not rows:
        yield _case(name, None, body, sweep, origins)
        return
    text = str((body, sweep))
    if len(rows) * len(text) + text.count("$") * len(str(rows)) > limits.CASE_CHARACTERS:
        raise error_at(name, "written out for each row, this case is too large", "со всеми строками тест слишком велик")
    for row in rows:
        cells = {}
        for heading, cell in row.items():
            column, _, unit = (part.strip() for part in heading.partition(","))
            cells[column] = f"{cell} {unit}" if unit and cell[-1:].isdecimal() else cell
        yield _case(name, next(iter(row.values())), _filled(body, cells), _filled(sweep, cells), origins)


def _filled(data: Part, cells: dict[str, str]) -> Part:
    """Replace each `$column` by the row's cell. Text that takes a `—` is blank as a whole."""
    if isinstance(data, dict):
        return cast(Part, {_filled(key, cells): _filled(value, cells) for key, value in data.items()})
    if isinstance(data, list):
        return cast(Part, [_filled(item, cells) for item in data])
    if not isinstance(data, Written):
        return data
    used = {name: cells[one_of(name, cells, data)] for name in _PLACEHOLDER.findall(data) if name != "$"}
    text = _PLACEHOLDER.sub(lambda found: used.get(found[1], "$"), data)
    written = WrittenBlock if isinstance(data, WrittenBlock) else Written
    return cast(Part, written("—" if any(map(is_blank, used.values())) else text, data.where))


def _case(name: Written, row: Written | None, body: Fields, sweep: list[TableRow], origins: _Origins) -> Case:
    parent = text_under(body, "from")
    origin = origins[one_of(parent, origins)] if parent else next(iter(origins.values()))
    if origin is None:
        raise error_at(parent, "a case with `for each` is not one record", "тест с `for each` — не одна запись")
    base = origin.base if isinstance(origin, Case) else origin
    overrides = [
        *(origin.overrides if isinstance(origin, Case) else ()),
        *(Override(path, None) for path in names_under(body, "remove")),
        *(Override(path, value) for path, value in fields_under(body, "set").items()),
    ]
    if len(overrides) > (most := limits.CASE_CHANGES):
        raise error_at(name, f"a case changes at most {most} fields", f"тест меняет не более {most} полей")
    expected = list(_expectations(fields_under(body, "expect")))
    if verdict := text_under(body, "verdict"):
        one_of(verdict, _VERDICTS)
    return Case(name, row, base, overrides, expected, verdict, names_under(body, "problems"), sweep)


def _expectations(written: Fields) -> Iterator[Expectation]:
    for check, said in written.items():
        if said is None:
            raise error_at(check, "a status is expected here", "здесь ожидается статус")
        if text := as_text(check, said):
            status, value, *_ = *re.split(r"[\s,]+", text.strip(), maxsplit=1), ""
            one_of(status, STATUSES, text)
            yield Expectation(check, status, None if is_blank(value) else Written(value, text.where))
