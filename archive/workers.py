"""Spreads records over an executor, keeps their order, and outlives a worker's death."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from ctypes import c_bool
from itertools import count, islice
from typing import NamedTuple

from poverka.archive.audited import Audited
from poverka.archive.examine import examine, unread
from poverka.archive.job import Job
from poverka.archive.walk import Found
from poverka.common.data import PoverkaError
from poverka.common.text import Text

_LARGEST_BATCH = 64
_BATCHES_A_PROCESS = 3  # under way at once
_OBJECTS_OF_A_BATCH = 100_000
_DIED = Text(
    "the process that was checking this file died, and died again on a second try",
    "процесс, проверявший этот файл, аварийно завершился; повторная попытка окончилась так же",
)
_stop = c_bool(False)  # shared with the parent in a process of poverka's own pools


class _Sent(NamedTuple):
    batch: list[Found]
    future: Future[list[Audited]]


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, 60)  # Windows allows a pool no more


def spread(
    job: Job, files: Iterable[Found], executor: Executor | None, processes: int
) -> Generator[Audited, None, None]:
    """Examine files on `executor`, in order. With none, or once it breaks, start `processes` of our own."""
    waiting: deque[_Sent] = deque()
    with ExitStack() as pools:
        try:
            for batch in _batches(iter(files)):
                while True:
                    executor = executor or pools.enter_context(_pool(processes))
                    try:
                        waiting.append(_Sent(batch, _submit(executor, job, batch)))
                        break
                    except BrokenExecutor:
                        executor = None
                        pools.close()
                if len(waiting) > _BATCHES_A_PROCESS * processes:
                    yield from _collect(job, waiting.popleft())
            while waiting:
                yield from _collect(job, waiting.popleft())
        finally:
            for sent in waiting:
                sent.future.cancel()


def in_this_thread(job: Job, files: Iterable[Found]) -> Generator[Audited, None, None]:
    """Examine files one at a time. With the caller's own garbage collector, a batch costs more than it saves."""
    for found in files:
        yield from examine(job, [found])


def _batches(files: Iterator[Found]) -> Iterator[list[Found]]:
    """Cut files into batches, small at first so that a small archive is shared out too."""
    for size in count(1, 2):
        if not (batch := list(islice(files, min(size, _LARGEST_BATCH)))):
            return
        yield batch


def _collect(job: Job, sent: _Sent) -> list[Audited]:
    try:
        return sent.future.result()
    except BrokenExecutor:
        return list(_one_by_one(job, deque(sent.batch)))


def _one_by_one(job: Job, files: deque[Found]) -> Iterator[Audited]:
    """Try files again singly. A death fails all the work in a pool, but alone a file can fail only itself."""
    while files:
        with _pool(1) as pool:
            try:
                _submit(pool, job, []).result()
            except BrokenExecutor:
                raise PoverkaError(Text("cannot start a worker process", "не удаётся запустить процесс")) from None
            try:
                while files:
                    yield from _submit(pool, job, [files[0]]).result()
                    files.popleft()
            except BrokenExecutor:
                yield unread(job, files.popleft().path, _DIED)


def _submit(executor: Executor, job: Job, batch: list[Found]) -> Future[list[Audited]]:
    if not isinstance(executor, _OwnPool) or not hasattr(signal, "pthread_sigmask"):
        return executor.submit(_work, job, batch)
    # A process that starts here inherits the mask, so an early Ctrl-C cannot catch it among its imports.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        return executor.submit(_work, job, batch)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _OwnPool(ProcessPoolExecutor):
    pass


@contextmanager
def _pool(processes: int) -> Iterator[Executor]:
    # Spawned as on Windows: a fork beside the progress bar's thread could inherit a held lock.
    context = multiprocessing.get_context("spawn")
    stop = context.RawValue(c_bool)  # unlike an Event, it has no lock for a dying worker to take along
    pool = _OwnPool(processes, context, _start, (stop,))
    try:
        yield pool
    finally:
        stop.value = True
        pool.shutdown(cancel_futures=True)


def _start(stop: c_bool) -> None:
    global _stop
    _stop = stop
    gc.set_threshold(_OBJECTS_OF_A_BATCH)  # or the collector would go through a batch in hand again and again
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(job: Job, batch: list[Found]) -> list[Audited]:
    return examine(job, batch, lambda: _stop.value)
