"""A worker's part of an audit: from a batch of files to plain data."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from poverka.archive.audited import Audited
from poverka.archive.digest import digest
from poverka.archive.job import Job
from poverka.archive.own_files import own_file
from poverka.archive.sifting import Skipped, is_only_a_document, sift
from poverka.archive.walk import Found
from poverka.checker import Checker, PlainRecord
from poverka.common.data import Location, Problem
from poverka.common.text import Text, shorten
from poverka.engine.evaluate.result import Result
from poverka.grammar.source import RuleError

T = TypeVar("T")
_BYTES_IN_HAND = 400_000  # of the files that go through the stages together
_own = threading.local()


def examine(job: Job, batch: list[Found], stopped: Callable[[], bool] = lambda: False) -> list[Audited]:
    """Check a batch of files. Each gives one record or more, and the order is kept."""
    return [record for files in _handfuls(batch) for record in _isolating_faults(job, files, stopped)]


def unread(job: Job, file: str, why: Text) -> Audited:
    """Stand in for a file that gave no result."""
    return digest(job, Result(file, "error", [], [Problem(Location(file), "", why)]))


def _handfuls(batch: list[Found]) -> Iterator[list[Found]]:
    """Cut a batch so that a large file is not kept waiting in memory beside others."""
    files: list[Found] = []
    in_hand = 0
    for found in batch:
        size = _size(found.path)
        if files and in_hand + size > _BYTES_IN_HAND:
            yield files
            files, in_hand = [], 0
        files.append(found)
        in_hand += size
    yield files


def _size(file: str) -> int:
    try:
        return Path(file).stat().st_size
    except OSError:
        return 0  # reading it will say why


def _isolating_faults(job: Job, files: list[Found], stopped: Callable[[], bool]) -> list[Audited]:
    """Let a fault of the program's own cost only the file that met it."""
    checker = _checker(job)
    try:
        return _by_stage(job, checker, files, stopped)
    except RuleError:
        raise
    except Exception as error:
        if len(files) > 1:
            return [record for found in files for record in _isolating_faults(job, [found], stopped)]
        cause = shorten(repr(error), 200)
        message = Text(f"poverka failed on this file: {cause}", f"сбой poverka на этом файле: {cause}")
        return [unread(job, files[0].path, message)]


def _by_stage(job: Job, checker: Checker, files: list[Found], stopped: Callable[[], bool]) -> list[Audited]:
    """Take all the records through one stage before the next, those of one method together.

    A stage's code and a method's formulas then stay in the processor's caches, which saves a quarter of the time.
    """

    def unless_stopped(items: Iterable[T]) -> Iterator[T]:
        return (item for item in items if not stopped())

    read = [(found, one) for found in unless_stopped(files) for one in sift(checker, found)]
    records = {position: one for position, (_, one) in enumerate(read) if isinstance(one, PlainRecord)}
    positions = sorted(records, key=lambda position: _method_name(records[position]))
    validated = [checker.validate(records[position]) for position in unless_stopped(positions)]
    results = [checker.evaluate(record) for record in unless_stopped(validated)]
    for result in unless_stopped(results):
        _ = result.audit  # it is kept for the digest
    audited = [_audited(job, result) for result in unless_stopped(results)]
    done = dict(zip(positions, audited, strict=False))
    for position, (found, one) in enumerate(read):
        if isinstance(one, Skipped):
            done[position] = Audited(one.name, "error", passed_over=one.kind)
        if position in done:
            done[position].is_named = found.is_named
    return [done[position] for position in sorted(done)]


def _method_name(plain: PlainRecord) -> str:
    name = plain.data.get("method") if isinstance(plain.data, dict) else None
    return name if isinstance(name, str) else ""


def _audited(job: Job, result: Result) -> Audited:
    if result.verdict != "error" or result.reading:
        return digest(job, result)
    if not is_only_a_document(result.file) and (kind := own_file(Path(result.file))):
        return Audited(result.file, "error", passed_over=kind)
    return replace(digest(job, result), refusal=result.problems[-1].message)


def _checker(job: Job) -> Checker:
    """Give this thread's checker for the job, so that a worker loads each method once."""
    if getattr(_own, "job", None) != job.id:
        _own.checker = Checker(
            job.rules, allow_files=job.allow_files, today=job.today, method=job.method, words=job.words
        )
        _own.job = job.id
    checker: Checker = _own.checker
    return checker
