"""Remembers earlier records, on disk, to say what a new one has in common with them."""

from __future__ import annotations

import marshal
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from hashlib import blake2b
from math import factorial, floor, log10
from typing import Any, NamedTuple

from poverka.archive.audited import Audited, Fact, Pointer, number_key
from poverka.archive.duplicates.copies import Version, identities
from poverka.archive.duplicates.series import SHORTEST, Series, agreement, like, match_text
from poverka.common.text import Language, Text, shorten
from poverka.engine.explain.wording import date_text

# A match is told if accident would give it to one pair in 100,000, and to one series in 1,000 over all its pairs.
_CHANCE_OF_PAIR, _CHANCE_OF_SERIES = 1e-5, 1e-3
_FACTORS = (1.0, 60.0, 1 / 60)  # besides powers of ten, for a column whose unit is absent or wrong
_CANDIDATES = 50
_OWN_PROTOCOLS = Text(
    "protocols that poverka wrote from these records", "протоколы, оформленные poverka по этим записям"
)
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

    record: Pointer
    detail: Any


class _Match(NamedTuple):
    record: Pointer
    text: Text


class DuplicateIndex:
    """Keeps only the first holder of a number or a series, so a thousand copies cost no more than two."""

    def __init__(self, database: sqlite3.Connection, language: Language) -> None:
        self._database, self._language = database, language
        self._series_kept = 0
        database.executescript(_SCHEMA)

    def enter(self, record: Audited) -> None:
        """Remember a record, and tell it what it has in common with earlier ones."""
        if not record.method and record.is_covered:
            return
        own = record.pointer
        if twin := self._claim(f"file {record.record_sha256} {record.part} {record.attached}", own):
            other = twin.record.file
            message = Text(f"The file is a byte-for-byte twin of {other}", f"Файл побайтно совпадает с {other}")
            if not record.is_own_protocol or not self._is_a_version(record, own):
                record.facts.append(twin.record.fact("same_file", message(self._language)))
        elif not self._is_a_version(record, own):
            record.facts += [*self._same_series(record, own), *self._same_number(record, own)]
            record.facts += self._same_day(record, own)

    def _claim(self, key: str, record: Pointer, detail: Any = "") -> _Holder | None:
        """Find who holds a key already. If nobody does, this record holds it from now on."""
        digest = blake2b(key.encode(errors="replace"), digest_size=16).digest()
        row = digest, marshal.dumps((*record, detail))
        if self._database.execute("INSERT OR IGNORE INTO keys VALUES (?, ?)", row).rowcount:
            return None
        (holder,) = self._database.execute("SELECT holder FROM keys WHERE key = ?", (digest,)).fetchone()
        *pointer, detail = marshal.loads(holder)
        return _Holder(Pointer(*pointer), detail)

    def _is_a_version(self, record: Audited, own: Pointer) -> bool:
        """Tell whether it is an earlier protocol in another format, and if so note how the two compare."""
        version = Version.of(record)
        holders = [self._claim(key, own, tuple(version)) for key in identities(record, version)]
        for holder in filter(None, holders):
            first = Version(*holder.detail)
            if holder.record.file == own.file or not any(first.particulars) or not version.fits(first):
                continue
            if record.is_own_protocol or (
                first.format != version.format and not self._claim(f"copy {holder.record} {version.format}", own)
            ):
                self._compare(record, version, holder.record, first)
                return True
        return False

    def _compare(self, record: Audited, version: Version, other: Pointer, first: Version) -> None:
        if differences := version.differences(first):
            message = Text(
                f"The same protocol as {other.name}, but these differ: {differences.en}",
                f"Тот же протокол, что и {other.name}, но различаются: {differences.ru}",
            )
            record.facts.append(other.fact("differing_copy", message(self._language)))
        elif record.is_own_protocol and not first.format and _adds_nothing(version, first):
            record.passed_over = _OWN_PROTOCOLS
        elif (version.verdict, version.opinion) == (first.verdict, first.opinion):
            record.copy_of = other

    def _same_number(self, record: Audited, own: Pointer) -> Iterator[Fact]:
        key = number_key(record.number)
        # Laboratories start a bare count anew each year.
        year = record.date.year if record.date and key.isdecimal() and len(key) <= 4 else ""
        dated = f" ({date_text(record.date, self._language)})" if record.date else ""
        if key and (holder := self._claim(f"number {year} {key}", own, dated)):
            number, other = shorten(record.number), holder.record.name + holder.detail
            message = Text(
                f"Protocol number {number} is also used in {other}", f"Номер протокола {number} есть также в {other}"
            )
            yield holder.record.fact("same_number", message(self._language))

    def _same_day(self, record: Audited, own: Pointer) -> Iterator[Fact]:
        instrument = record.instrument
        if record.date and instrument and (holder := self._claim(f"day {record.date} {instrument}", own)):
            serial, day = shorten(record.serial), date_text(record.date, self._language)
            message = Text(
                f"Instrument {serial} has another verification on {day}, in {holder.record.name}",
                f"У прибора № {serial} есть ещё одна поверка от {day}: {holder.record.name}",
            )
            yield holder.record.fact("same_day", message(self._language))

    def _same_series(self, record: Audited, own: Pointer) -> Iterator[Fact]:
        tolerated = min(_CHANCE_OF_PAIR, _CHANCE_OF_SERIES / (self._series_kept or 1))
        shared: dict[Pointer, list[str]] = defaultdict(list)
        new = []
        for series in record.series:
            if series.chance > tolerated:
                continue
            logarithms = _logarithms(series)
            found = self._in_order(series, logarithms, tolerated) or self._reordered(series, own, tolerated)
            if found:
                shared[found.record].append(found.text(self._language))
            else:
                new.append((series, logarithms))
        for series, logarithms in new:
            self._keep(series, logarithms, own)
        for other, pairs in shared.items():
            listed, name = shorten("; ".join(pairs), 1000), other.name
            message = Text(f"The same readings as in {name}: {listed}", f"Те же показания, что и в {name}: {listed}")
            yield other.fact("same_series", message(self._language))

    def _in_order(self, series: Series, logarithms: list[float], tolerated: float) -> _Match | None:
        for factor in _FACTORS:
            for box in _boxes(logarithms, log10(factor)):
                for (content,) in self._database.execute(_SIMILAR, box).fetchall():
                    pointer, *fields = marshal.loads(content)
                    other = Series(*fields)
                    rows, chance = agreement(like(series.scaled(factor), other), other)
                    if rows >= SHORTEST and chance <= tolerated:
                        return _Match(Pointer(*pointer), match_text(series.field, other.field, rows))
        return None

    def _reordered(self, series: Series, own: Pointer, tolerated: float) -> _Match | None:
        if series.chance * factorial(len(series.values)) > tolerated:
            return None
        holder = self._claim("%.11e " * len(series.values) % tuple(sorted(series.values)), own, series.field)
        if not holder or holder.record == own:
            return None
        return _Match(holder.record, match_text(series.field, holder.detail, len(series.values), reordered=True))

    def _keep(self, series: Series, logarithms: list[float], own: Pointer) -> None:
        self._series_kept += 1
        content = marshal.dumps((tuple(own), *series))
        for box in _boxes(logarithms, 0.0):
            row = self._database.execute("INSERT INTO series VALUES (NULL, ?)", (content,)).lastrowid
            self._database.execute("INSERT INTO starts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", (row, *box))


def _adds_nothing(protocol: Version, record: Version) -> bool:
    """A protocol prints less than its record holds. It is at fault only if it fares worse: it was edited since."""
    is_contradicted = protocol.opinion == "contradicted" and record.opinion != "contradicted"
    return protocol.verdict in (record.verdict, "incomplete") and not is_contradicted


def _logarithms(series: Series) -> list[float]:
    """Take logarithms of the least and the most that each of the first values can have been before rounding."""
    starts = zip(series.values[:SHORTEST], series.steps, strict=False)
    return [log10(max(value + side * step, value / 2)) for value, step in starts for side in (-0.499, 0.499)]


def _boxes(logarithms: list[float], shift: float) -> list[list[float]]:
    """Make the boxes to search by, without the power of ten. A series that straddles two has a box in each."""
    low, high = floor(logarithms[0] + shift), floor(logarithms[1] + shift)
    return [[end + shift - power for end in logarithms] for power in ((low,) if low == high else (low, high))]
