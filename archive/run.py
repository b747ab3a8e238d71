"""An audit from start to end: walk, check, and hold each record against those before it."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from poverka.archive.audited import Audited
from poverka.archive.duplicates.index import DuplicateIndex
from poverka.archive.held_back import HeldBack
from poverka.archive.job import Job
from poverka.archive.sifting import PassedOver
from poverka.archive.walk import Found, walk
from poverka.archive.workers import cores, in_this_thread, spread
from poverka.common.data import PoverkaError
from poverka.common.text import Text


class Audit:
    """`passed_over` counts the files that are no records, by reason, as the results are taken."""

    def __init__(self, paths: Iterable[Path], job: Job) -> None:
        self._paths = list(paths)
        self._job = replace(job, allow_files=(*job.allow_files, *filter(os.path.isdir, self._paths)))
        self.passed_over = PassedOver()
        self.files_examined = 0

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
                yield from self._records(examined, database)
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
        """Hold each record against those before it, and count what proves to be no record."""
        duplicates = DuplicateIndex(database, self._job.language)
        for record in self._in_turn(examined, HeldBack(database, self.passed_over)):
            if not record.passed_over:
                duplicates.enter(record)
            if record.passed_over:
                self.passed_over.add(record.passed_over, record.file, is_notable=record.is_named)
            else:
                yield record

    def _in_turn(self, examined: Iterable[Audited], held: HeldBack) -> Iterator[Audited]:
        last_file = None
        for record in examined:
            self.files_examined += record.file != last_file
            last_file = record.file
            if not held.holds(record):
                yield record
        yield from held.released()
