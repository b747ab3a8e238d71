"""An audit from start to end: walk, check, and hold each record against those before it."""

from __future__ import annotations

import os
import pickle
import sqlite3
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from poverka.archive.audited import Audited
from poverka.archive.duplicates.index import DuplicateIndex
from poverka.archive.job import Job
from poverka.archive.walk import Found, walk
from poverka.archive.workers import cores, in_this_thread, spread
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.formats import FORM_SUFFIXES

_DATA = Text("data files that records name", "файлы данных, указанные в записях")


class Audit:
    """`passed_over` counts the files that are no records, by reason, as the results are taken."""

    def __init__(self, paths: Iterable[Path], job: Job) -> None:
        self._paths = list(paths)
        self._job = replace(job, allow_files=(*job.allow_files, *filter(os.path.isdir, self._paths)))
        self.passed_over: Counter[Text] = Counter()

    def count(self, leave_out: Iterable[Path] = ()) -> int:
        return sum(not found.passed_over for found in walk(self._paths, leave_out))

    def results(
        self, executor: Executor | None = None, processes: int = 0, leave_out: Iterable[Path] = ()
    ) -> Generator[Audited, None, None]:
        """Check the records in order. With neither an executor nor `processes`, it works in the caller's thread."""
        if executor or processes:
            examined = spread(self._job, self._files(leave_out), executor, processes or cores())
        else:
            examined = in_this_thread(self._job, self._files(leave_out))
        # A database with no name is a temporary file that goes with its connection, even if the process is killed.
        with closing(examined), closing(sqlite3.connect("", check_same_thread=False)) as database:
            try:
                duplicates = DuplicateIndex(database, self._job.language)
                for record in self._records(examined, database):
                    record.facts += duplicates.enter(record)
                    yield record
            except sqlite3.OperationalError as error:
                message = Text(f"the audit's temporary file: {error}", f"временный файл аудита: {error}")
                raise PoverkaError(message) from None

    def _files(self, leave_out: Iterable[Path]) -> Iterator[Found]:
        for found in walk(self._paths, leave_out):
            if found.passed_over:
                self.passed_over[found.passed_over] += 1
            else:
                yield found

    def _records(self, examined: Iterable[Audited], database: sqlite3.Connection) -> Iterator[Audited]:
        """Pass records on, but keep a workbook that is no record to the end: a later one may name it as its data."""
        database.executescript("CREATE TABLE named (path PRIMARY KEY); CREATE TABLE waiting (path, record);")
        for record in examined:
            for name in record.attached:
                named = Path(record.file).parent / name.strip().replace("\\", "/")
                database.execute("INSERT OR IGNORE INTO named VALUES (?)", (_real(named),))
            if record.passed_over:
                self.passed_over[record.passed_over] += 1
            elif record.verdict == "error" and record.file.lower().endswith(FORM_SUFFIXES):
                database.execute("INSERT INTO waiting VALUES (?, ?)", (_real(Path(record.file)), pickle.dumps(record)))
            else:
                yield record
        for is_data, content in database.execute("SELECT path IN named, record FROM waiting ORDER BY rowid"):
            if is_data:
                self.passed_over[_DATA] += 1
            else:
                yield pickle.loads(content)


def _real(path: Path) -> bytes:
    return os.fsencode(os.path.normcase(os.path.realpath(path)))
