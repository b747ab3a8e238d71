"""Reads a file of cases. docs/testing-rules.md describes the format."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, get_args

from poverka.checker import read_data
from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Written, is_blank, where_is
from poverka.common.files import read_bytes, read_kind
from poverka.common.text import Text, did_you_mean, join, shorten
from poverka.engine.evaluate.checks import Status
from poverka.records.attachments.confinement import locate

SUFFIX = ".cases.yaml"
FORMAT = "1"
STATUSES: tuple[str, ...] = get_args(Status)
_VERDICTS = ("pass", "fail", "invalid", "incomplete")
_KEYS = ("from", "for each", "set", "remove", "expect", "verdict", "problems", "sweep")
_PLACEHOLDER = re.compile(r"\$(\$|[^\W\d]\w*)")


class Expectation(NamedTuple):
    check: Written
    status: str
    value: Written | None = None


class Base(NamedTuple):
    data: Any
    folder: Path  # where the files that it names are


@dataclass
class Case:
    """A case as written, or one row of its `for each`. `changes` include those of the cases that it builds on."""

    name: Written
    row: Written | None  # the row's first cell
    base: Base
    changes: list[tuple[Written, Any]]  # None removes the field
    expected: list[Expectation]
    verdict: Written | None
    problems: list[Written]
    sweep: list[dict[str, Written]]


def mistake(near: object, english: str, russian: str, fix: Text | None = None) -> PoverkaError:
    return PoverkaError(join("; ", [Text(english, russian), fix]), where_is(near))


def one_of(word: str, known: Collection[str], near: object = None) -> str:
    if word not in known:
        listed = shorten(", ".join(known), 200) or "—"
        fix = did_you_mean(word, known) or Text(f"known here: {listed}", f"здесь бывают: {listed}")
        raise mistake(near or word, f"`{shorten(word)}` is unknown", f"неизвестное имя `{shorten(word)}`", fix)
    return word


def read_cases(path: Path, root: Path) -> list[Case]:
    """Records are read only from `root`, the folder of the rule files, and below it."""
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
        raise mistake(data, "the file needs `records` and `cases`", "в файле нужны `records` и `cases`")
    origins: dict[str, Base | Case | None] = {
        name: _base(name, record, path.parent, root) for name, record in _mapping(data, "records").items()
    }
    cases: list[Case] = []
    for name in (written := _mapping(data, "cases")):
        if name in origins:
            raise mistake(name, "a record has this name already", "так уже названа одна из записей")
        repeats = list(_repeats(name, _mapping(written, name), origins))
        origins[name] = None if repeats[0].row else repeats[0]
        cases += repeats
    return cases


def _read(path: Path, content: bytes) -> Any:
    data, problems = read_data(content, str(path))
    if problems:
        raise PoverkaError(problems[0].message, problems[0].where)
    return data


def _base(name: Written, record: Any, folder: Path, root: Path) -> Base:
    try:
        path = locate(record, folder, [root]) if isinstance(record, str) else None
    except PoverkaError:
        file = shorten(record, 120)
        raise mistake(
            record, f"`{file}` lies outside the folder of the rule files", f"`{file}` лежит вне папки с файлами правил"
        ) from None
    data = _read(path, read_bytes(path, limits.RECORD_BYTES)) if path else record
    if not isinstance(data, dict):
        raise mistake(name, "a record, or the name of its file, is expected", "ожидается запись или имя её файла")
    return Base(data, path.parent if path else folder)


def _key(holder: dict[Any, Any], name: str) -> object:
    return next(key for key in holder if key == name)


def _mapping(holder: dict[Any, Any], name: str) -> dict[Written, Any]:
    found = holder.get(name) or {}
    if not isinstance(found, dict):
        raise mistake(_key(holder, name), "lines of `name: value` are expected", "ожидаются строки `имя: значение`")
    return found


def _text(holder: dict[Any, Any], name: str) -> Written | None:
    found = holder.get(name)
    if found is not None and not isinstance(found, Written):
        raise mistake(_key(holder, name), "text is expected here", "здесь ожидается текст")
    return None if is_blank(found) else found


def _names(holder: dict[Any, Any], name: str) -> list[Written]:
    """A YAML list, or names between commas."""
    found = holder.get(name)
    texts = (
        [_text({_key(holder, name): one}, name) for one in found] if isinstance(found, list) else [_text(holder, name)]
    )
    return [Written(part.strip(), text.where) for text in texts if text for part in text.split(",") if part.strip()]


def _table(holder: dict[Any, Any], name: str) -> list[dict[Written, Written]]:
    """Text with a heading and cells between `|`, as one mapping a row."""
    text = _text(holder, name)
    if not text:
        return []
    lines = [
        [
            Written(cell.strip(), text.where._replace(line=(text.where.line or 0) + number))
            for cell in line.strip().removeprefix("|").split("|")
        ]
        for number, line in enumerate(text.split("\n"))
        if line.strip() and not line.strip().startswith("#")
    ]
    for line in lines:
        while line and not line[-1]:
            line.pop()
    if len(lines) < 2 or not all(lines) or len(set(lines[0])) < len(lines[0]):
        raise mistake(
            text,
            f"after `{name}: |` come a heading of different names and at least one row",
            f"после `{name}: |` нужны заголовок из разных имён и хотя бы одна строка",
        )
    for line in lines[1:]:
        found, wanted = len(line), len(lines[0])
        if found > wanted or (found < wanted and name != "sweep"):
            raise mistake(
                line,
                f"this row has {found} cells, and the heading has {wanted}",
                f"в строке ячеек {found}, а в заголовке {wanted}",
            )
    return [dict(zip(lines[0], line, strict=False)) for line in lines[1:]]


def _repeats(name: Written, written: dict[Written, Any], origins: dict[str, Base | Case | None]) -> Iterator[Case]:
    for key in written:
        one_of(key, _KEYS)
    body: dict[Any, Any] = {key: value for key, value in written.items() if key != "for each"}
    body["sweep"] = _table(written, "sweep")
    rows, text = _table(written, "for each"), str(body)
    if len(rows) * len(text) + text.count("$") * len(str(rows)) > limits.CASE_CHARACTERS:
        raise mistake(name, "written out for each row, this case is too large", "со всеми строками тест слишком велик")
    for row in rows or [{}]:
        cells = {}
        for heading, cell in row.items():
            column, _, unit = (part.strip() for part in heading.partition(","))
            cells[column] = f"{cell} {unit}" if unit and cell[-1:].isdecimal() else cell
        yield _case(name, next(iter(row.values()), None), _filled(body, cells) if row else body, origins)


def _filled(data: Any, cells: dict[str, str]) -> Any:
    """With each `$column` replaced by the row's cell. Text that takes a `—` is blank as a whole."""
    if isinstance(data, dict):
        return {_filled(key, cells): _filled(value, cells) for key, value in data.items()}
    if isinstance(data, list):
        return [_filled(item, cells) for item in data]
    if not isinstance(data, Written):
        return data
    used = {name: cells[one_of(name, cells, data)] for name in _PLACEHOLDER.findall(data) if name != "$"}
    text = _PLACEHOLDER.sub(lambda found: used.get(found[1], "$"), data)
    return type(data)("—" if any(map(is_blank, used.values())) else text, data.where)


def _case(name: Written, row: Written | None, body: dict[Any, Any], origins: dict[str, Base | Case | None]) -> Case:
    parent = _text(body, "from")
    origin = origins[one_of(parent, origins)] if parent else next(iter(origins.values()))
    if origin is None:
        raise mistake(parent, "a case with `for each` is not one record", "тест с `for each` — не одна запись")
    base, inherited = (origin, []) if isinstance(origin, Base) else (origin.base, origin.changes)
    changes = [*inherited, *((path, None) for path in _names(body, "remove")), *_mapping(body, "set").items()]
    if len(changes) > (most := limits.CASE_CHANGES):
        raise mistake(name, f"a case changes at most {most} fields", f"тест меняет не более {most} полей")
    expect = _mapping(body, "expect")
    if unsaid := next((check for check, text in expect.items() if text is None), None):
        raise mistake(unsaid, "a status is expected here", "здесь ожидается статус")
    expected = [_expectation(check, text) for check in expect if (text := _text(expect, check))]
    if verdict := _text(body, "verdict"):
        one_of(verdict, _VERDICTS)
    return Case(name, row, base, changes, expected, verdict, _names(body, "problems"), body["sweep"])


def _expectation(check: Written, text: Written) -> Expectation:
    status, *value = re.split(r"[\s,]+", text.strip(), maxsplit=1)
    one_of(status, STATUSES, text)
    return Expectation(check, status, Written(value[0], text.where) if value and not is_blank(value[0]) else None)
