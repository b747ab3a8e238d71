"""Remembers earlier records, on disk, to say what a new one has in common with them."""

from __future__ import annotations

import marshal
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from hashlib import blake2b
from math import factorial, floor, log10
from typing import NamedTuple

from poverka.archive.audited import Audited, Fact, number_key
from poverka.archive.duplicates.series import SHORTEST, Series, agreement, like, match_text
from poverka.common.text import Language, Text, shorten
from poverka.engine.explain.wording import date_text

# A match is told if accident would give it to one pair in 100,000, and to one series in 1,000 over all its pairs.
_CHANCE_OF_PAIR, _CHANCE_OF_SERIES = 1e-5, 1e-3
_FACTORS = (1.0, 60.0, 1 / 60)  # besides powers of ten, for a column whose unit is absent or wrong
_CANDIDATES = 50
_SCHEMA = """
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE keys (key BLOB PRIMARY KEY, holder BLOB) WITHOUT ROWID;
    CREATE TABLE series (id INTEGER PRIMARY KEY, content BLOB);
    CREATE VIRTUAL TABLE starts USING rtree (id, a0, a1, b0, b1, c0, c1, d0, d1);
"""
_OVERLAPS = " AND ".join(f"{name}1 >= ? AND {name}0 <= ?" for name in "abcd")
_SIMILAR = f"SELECT content FROM starts JOIN series USING (id) WHERE {_OVERLAPS} LIMIT {_CANDIDATES}"


class _Holder(NamedTuple):
    """The first record that had a key."""

    file: str
    detail: str


class _Match(NamedTuple):
    file: str
    text: Text


class DuplicateIndex:
    """Keeps only the first holder of a number or a series, so a thousand copies cost no more than two."""

    def __init__(self, database: sqlite3.Connection, language: Language) -> None:
        self._database, self._language = database, language
        self._series_kept = 0
        database.executescript(_SCHEMA)

    def enter(self, record: Audited) -> list[Fact]:
        """Remember a record, and give what it has in common with earlier ones."""
        if not record.method:
            return []
        twin = self._claim(f"file {record.record_sha256} {record.attached}", record.file)
        if twin and twin.file != record.file:  # a file may hold several records
            message = Text(f"The file is a byte-for-byte twin of {twin.file}", f"Файл побайтно совпадает с {twin.file}")
            return [Fact("same_file", twin.file, message(self._language))]
        return [*self._same_series(record), *self._same_number(record), *self._same_day(record)]

    def _claim(self, key: str, file: str, detail: str = "") -> _Holder | None:
        """Find who holds a key already. If nobody does, this file holds it from now on."""
        digest = blake2b(key.encode(errors="replace"), digest_size=16).digest()
        row = digest, marshal.dumps((file, detail))
        if self._database.execute("INSERT OR IGNORE INTO keys VALUES (?, ?)", row).rowcount:
            return None
        (holder,) = self._database.execute("SELECT holder FROM keys WHERE key = ?", (digest,)).fetchone()
        return _Holder(*marshal.loads(holder))

    def _same_number(self, record: Audited) -> Iterator[Fact]:
        key = number_key(record.number)
        # Laboratories start a bare count anew each year.
        year = record.date.year if record.date and key.isdecimal() and len(key) <= 4 else ""
        dated = f" ({date_text(record.date, self._language)})" if record.date else ""
        if key and (holder := self._claim(f"number {year} {key}", record.file, dated)):
            number, other = shorten(record.number), holder.file + holder.detail
            message = Text(
                f"Protocol number {number} is also used in {other}", f"Номер протокола {number} есть также в {other}"
            )
            yield Fact("same_number", holder.file, message(self._language))

    def _same_day(self, record: Audited) -> Iterator[Fact]:
        instrument = record.instrument
        if record.date and instrument and (holder := self._claim(f"day {record.date} {instrument}", record.file)):
            serial, day = shorten(record.serial), date_text(record.date, self._language)
            message = Text(
                f"Instrument {serial} has another verification on {day}, in {holder.file}",
                f"У прибора № {serial} есть ещё одна поверка от {day}: {holder.file}",
            )
            yield Fact("same_day", holder.file, message(self._language))

    def _same_series(self, record: Audited) -> Iterator[Fact]:
        tolerated = min(_CHANCE_OF_PAIR, _CHANCE_OF_SERIES / (self._series_kept or 1))
        shared: dict[str, list[str]] = defaultdict(list)
        new = []
        for series in record.series:
            if series.chance > tolerated:
                continue
            logarithms = _logarithms(series)
            found = self._in_order(series, logarithms, tolerated) or self._reordered(series, record.file, tolerated)
            if found:
                shared[found.file].append(found.text(self._language))
            else:
                new.append((series, logarithms))
        for series, logarithms in new:
            self._keep(series, logarithms, record.file)
        for other, pairs in shared.items():
            listed = shorten("; ".join(pairs), 1000)
            message = Text(f"The same readings as in {other}: {listed}", f"Те же показания, что и в {other}: {listed}")
            yield Fact("same_series", other, message(self._language))

    def _in_order(self, series: Series, logarithms: list[float], tolerated: float) -> _Match | None:
        for factor in _FACTORS:
            for box in _boxes(logarithms, log10(factor)):
                for (content,) in self._database.execute(_SIMILAR, box).fetchall():
                    file, *fields = marshal.loads(content)
                    other = Series(*fields)
                    rows, chance = agreement(like(series.scaled(factor), other), other)
                    if rows >= SHORTEST and chance <= tolerated:
                        return _Match(file, match_text(series.field, other.field, rows))
        return None

    def _reordered(self, series: Series, file: str, tolerated: float) -> _Match | None:
        if series.chance * factorial(len(series.values)) > tolerated:
            return None
        holder = self._claim("%.11e " * len(series.values) % tuple(sorted(series.values)), file, series.field)
        if not holder or holder.file == file:
            return None
        return _Match(holder.file, match_text(series.field, holder.detail, len(series.values), reordered=True))

    def _keep(self, series: Series, logarithms: list[float], file: str) -> None:
        self._series_kept += 1
        content = marshal.dumps((file, *series))
        for box in _boxes(logarithms, 0.0):
            row = self._database.execute("INSERT INTO series VALUES (NULL, ?)", (content,)).lastrowid
            self._database.execute("INSERT INTO starts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", (row, *box))


def _logarithms(series: Series) -> list[float]:
    """Take logarithms of the least and the most that each of the first values can have been before rounding."""
    starts = zip(series.values[:SHORTEST], series.steps, strict=False)
    return [log10(max(value + side * step, value / 2)) for value, step in starts for side in (-0.499, 0.499)]


def _boxes(logarithms: list[float], shift: float) -> list[list[float]]:
    """Make the boxes to search by, without the power of ten. A series that straddles two has a box in each."""
    low, high = floor(logarithms[0] + shift), floor(logarithms[1] + shift)
    return [[end + shift - power for end in logarithms] for power in ((low,) if low == high else (low, high))]
