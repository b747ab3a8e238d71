"""Read columns of numbers into traces, at numpy's speed."""

import io
import re
from collections.abc import Sequence

import numpy as np

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text, shorten
from poverka.records.exports.model import Numbers, refuse_long

_LARGEST = 10.0**limits.NUMBER_EXPONENT


def read_points(text: str, delimiter: str, columns: Sequence[int], where: Location) -> Numbers:
    """Read the given columns of every line, the first being time. `where` is the place of the first line."""
    refuse_long(text.count("\n") * (len(columns) - 1), where)
    plain = _plain_numbers(text, delimiter)
    # Commas that are also decimal marks make more cells, which must not go unseen.
    if delimiter == "," and plain.count(",") != plain.partition("\n")[0].count(",") * _filled_lines(plain):
        raise _first_fault(text, plain, delimiter, columns, where)
    if delimiter == " " and len(set(map(len, map(str.split, plain.splitlines()))) - {0}) > 1:  # `1 000,3` is two cells
        raise _first_fault(text, plain, delimiter, columns, where)
    try:
        points = _load(plain, delimiter, columns)
    except ValueError:
        raise _first_fault(text, plain, delimiter, columns, where) from None
    fault = first_bad_point(points[0], points[1:])
    if fault:
        line = [number for number, line in enumerate(plain.split("\n")) if line][fault[0]]
        raise PoverkaError(fault[1], where._replace(line=(where.line or 1) + line))
    return points


def first_bad_point(times: Numbers, signals: Numbers) -> tuple[int, Text] | None:
    usable = (np.abs(times) < _LARGEST) & (np.abs(signals) < _LARGEST).all(axis=0)
    if not usable.all():
        return int(usable.argmin()), Text("a point is not a finite number", "значение точки — не конечное число")
    if (backwards := np.diff(times) < 0).any():
        return int(backwards.argmax()) + 1, Text("time runs backwards here", "время здесь идёт вспять")
    if len(times) < 2 or times[0] == times[-1]:
        return 0, Text("a signal needs two points in time at least", "в сигнале должно быть хотя бы две точки")
    return None


def refuse_miscount(declared: str | None, found: int, where: Location) -> None:
    digits = re.sub(r"\D", "", declared or "")
    if digits and digits != str(found):
        message = Text(
            f"the header promises {shorten(digits)} points, but there are {found}; the file is cut short or edited",
            f"в заголовке указано точек: {shorten(digits)}, а в файле их {found}; файл обрезан или изменён",
        )
        raise PoverkaError(message, where)


def _plain_numbers(text: str, delimiter: str) -> str:
    if delimiter == "," and '"' in text:  # "0,5","1,25"
        text = re.sub(r'"[^"\n]*"', lambda cell: cell[0].replace(",", "" if "." in cell[0] else "."), text)
    text = text.replace("−", "-")
    for mark in "\"'’\xa0\u202f":
        text = text.replace(mark, "")
    if delimiter != " " and " " in text:
        text = re.sub(r"(?<=\d) (?=\d{3}(?!\d))", "", text)
    if delimiter != "," and "," in text:
        # 576,766300 has a decimal comma; 1,453.496068 and 1.453,496068 show which mark parts thousands.
        if not re.search(r"\.\d", text) or re.search(r"\.\d{3},\d", text):
            text = text.replace(".", "").replace(",", ".")
        else:
            text = re.sub(r",(?=\d{3}(?:,\d{3})*\.)", "", text)
    return re.sub(rf"\n[{re.escape(delimiter)}\t ]+(?=\n|\Z)", "\n", text)


def _filled_lines(text: str) -> int:
    return (re.sub("\n\n+", "\n", text) if "\n\n" in text else text).strip("\n").count("\n") + 1


def _load(text: str, delimiter: str, columns: Sequence[int]) -> Numbers:
    if not text.strip():
        raise ValueError
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")
    separator = None if delimiter == " " else delimiter
    return np.loadtxt(lines, delimiter=separator, usecols=tuple(columns), comments=None, ndmin=2).T.copy()


def _first_fault(text: str, plain: str, delimiter: str, columns: Sequence[int], where: Location) -> PoverkaError:
    lines = plain.split("\n")
    low, high = 0, len(lines)
    while high - low > 1:  # halving keeps a million lines quick
        middle = (low + high) // 2
        part = [line for line in lines[low:middle] if line]
        try:
            widths = {len(line.split(None if delimiter == " " else delimiter)) for line in (lines[0], *part)}
            ragged = delimiter in ", " and len(widths) > 1
            sound = not part or (not ragged and _load("\n".join(part), delimiter, columns).size > 0)
        except ValueError:
            sound = False
        low, high = (middle, high) if sound else (low, middle)
    found = shorten(" ".join(text.split("\n", low + 1)[low].split()))
    message = Text(
        f"`{found}` is not a point of the signal: expected time and value, written as on the other lines",
        f"`{found}` — не точка сигнала: ожидаются время и значение, записанные так же, как в других строках",
    )
    return PoverkaError(message, where._replace(line=(where.line or 1) + low))
