"""Keeps to an audit's end the files that only the whole archive can explain."""

from __future__ import annotations

import os
import pickle
import sqlite3
from collections.abc import Iterator
from pathlib import Path

from poverka.archive.audited import Audited
from poverka.archive.sifting import NO_PROTOCOL, PassedOver, is_only_a_document
from poverka.common.text import Text
from poverka.records.documents.reader import DOCUMENT_SUFFIXES
from poverka.records.documents.refusals import SCANS
from poverka.records.formats import RECORD_SUFFIXES, has_document_suffix

_DATA = Text("data files that records name", "файлы данных, указанные в записях")
_UNREADABLE = Text("documents that cannot be read", "нечитаемые документы")
_SCANS = Text("scans beside their protocols", "сканы рядом со своими протоколами")
_SCHEMA = """
    CREATE TABLE data_files (path PRIMARY KEY);
    CREATE TABLE held (path, record);
    CREATE INDEX held_paths ON held (path);
"""


class HeldBack:
    """A document that gave no result may be a later record's data, and poverka's own protocol may come from one."""

    def __init__(self, database: sqlite3.Connection, passed_over: PassedOver) -> None:
        self._database, self._passed_over = database, passed_over
        self._has_records = self._has_protocols = False
        database.executescript(_SCHEMA)

    def holds(self, record: Audited) -> bool:
        """Take note of a record, and tell whether it has to wait."""
        for name in record.attached:
            named = Path(record.file).parent / name.strip().replace("\\", "/")
            self._database.execute("INSERT OR IGNORE INTO data_files VALUES (?)", (_real(named),))
        gave_nothing = record.verdict == "error" and record.passed_over in (None, NO_PROTOCOL)
        if record.is_own_protocol or (gave_nothing and has_document_suffix(record.file.lower())):
            self._database.execute("INSERT INTO held VALUES (?, ?)", (_real(Path(record.file)), pickle.dumps(record)))
            return True
        if not record.passed_over:
            self._has_records = True
            self._has_protocols |= record.is_document
        return False

    def released(self) -> Iterator[Audited]:
        """Give those that nothing has explained, and count the others."""
        for is_data, content in self._database.execute("SELECT path IN data_files, record FROM held ORDER BY rowid"):
            record: Audited = pickle.loads(content)
            if is_data:
                self._passed_over.add(_DATA, record.file, is_notable=record.is_named)
            elif kind := self._harmless_kind(record):
                self._passed_over.add(kind, record.file, is_notable=True, why=record.refusal)
            else:
                yield record

    def _harmless_kind(self, record: Audited) -> Text | None:
        """An unreadable document is an error only where it may be a protocol that went unchecked."""
        if not record.refusal or record.is_named or not is_only_a_document(record.file):
            return None
        if record.refusal in SCANS and self._has_readable_namesake(Path(record.file)):
            return _SCANS
        return _UNREADABLE if self._has_records and not self._has_protocols else None

    def _has_readable_namesake(self, path: Path) -> bool:
        suffixes = (spelt for suffix in (*RECORD_SUFFIXES, *DOCUMENT_SUFFIXES) for spelt in (suffix, suffix.upper()))
        namesakes = filter(os.path.isfile, map(path.with_suffix, suffixes))
        query = "SELECT 1 FROM held WHERE path = ?"
        return any(not self._database.execute(query, (_real(one),)).fetchone() for one in namesakes)


def _real(path: Path) -> bytes:
    return os.fsencode(os.path.normcase(os.path.realpath(path)))
