"""Takes texts, names and tables out of a file of cases, with an error at the line where one is written wrongly."""

from __future__ import annotations

from collections.abc import Collection
from typing import TypeAlias, cast

from poverka.common.data import Data, PoverkaError, Written, is_blank, where_is
from poverka.common.text import Text, did_you_mean, join, shorten

Fields: TypeAlias = dict[Written, Data]  # the keys know their lines too
TableRow: TypeAlias = dict[Written, Written]


def error_at(near: object, english: str, russian: str, fix: Text | None = None) -> PoverkaError:
    return PoverkaError(join("; ", [Text(english, russian), fix]), where_is(near))


def one_of(word: str, known: Collection[str], near: object = None) -> str:
    """Give the word back if it is known, or raise an error that suggests another."""
    if word not in known:
        listed = shorten(", ".join(known), 200) or "—"
        fix = did_you_mean(word, known) or Text(f"known here: {listed}", f"здесь бывают: {listed}")
        raise error_at(near or word, f"`{shorten(word)}` is unknown", f"неизвестное имя `{shorten(word)}`", fix)
    return word


def _entry(holder: Fields, name: str) -> tuple[str, Data]:
    """Find a key as it is written, with its value."""
    return next(((key, value) for key, value in holder.items() if key == name), (name, None))


def fields_under(holder: Fields, name: str) -> Fields:
    return as_fields(*_entry(holder, name))


def as_fields(key: str, value: Data) -> Fields:
    if value and not isinstance(value, dict):
        raise error_at(key, "lines of `name: value` are expected", "ожидаются строки `имя: значение`")
    return cast(Fields, value or {})


def text_under(holder: Fields, name: str) -> Written | None:
    return as_text(*_entry(holder, name))


def as_text(key: str, value: Data) -> Written | None:
    if value is not None and not isinstance(value, Written):
        raise error_at(key, "text is expected here", "здесь ожидается текст")
    return None if is_blank(value) else value


def names_under(holder: Fields, name: str) -> list[Written]:
    """Read a YAML list, or names between commas."""
    key, value = _entry(holder, name)
    texts = [as_text(key, item) for item in (value if isinstance(value, list) else [value])]
    return [Written(part.strip(), text.where) for text in texts if text for part in text.split(",") if part.strip()]


def table_under(holder: Fields, name: str, *, ragged: bool = False) -> list[TableRow]:
    """Read text with a heading and cells between `|`. A `ragged` table's rows may end early."""
    text = text_under(holder, name)
    if not text:
        return []
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), text.where.line or 0)]
    rows = [_cells(text, number, line) for number, line in lines if line and not line.startswith("#")]
    if len(rows) < 2 or not all(rows) or len(set(rows[0])) < len(rows[0]):
        raise error_at(
            text,
            f"after `{name}: |` come a heading of different names and at least one row",
            f"после `{name}: |` нужны заголовок из разных имён и хотя бы одна строка",
        )
    heading, *rows = rows
    for row in rows:
        found, wanted = len(row), len(heading)
        if found > wanted or (found < wanted and not ragged):
            english = f"this row has {found} cells, and the heading has {wanted}"
            raise error_at(row, english, f"в строке ячеек {found}, а в заголовке {wanted}")
    return [dict(zip(heading, row, strict=False)) for row in rows]


def _cells(table: Written, number: int, line: str) -> list[Written]:
    where = table.where._replace(line=number)
    cells = [Written(cell.strip(), where) for cell in line.removeprefix("|").split("|")]
    while cells and not cells[-1]:
        cells.pop()
    return cells
