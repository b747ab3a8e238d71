"""The audit of an archive."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import Any

from poverka.archive.job import Job
from poverka.archive.run import Audit
from poverka.checker import PathText
from poverka.common.text import Language


def audit(
    paths: PathText | Iterable[PathText],
    *,
    executor: Executor | None = None,
    language: Language = "en",
    steps: bool = False,
    rules: Iterable[PathText] = (),
    allow_files: Iterable[PathText] = (),
    method: str | None = None,
    words: Iterable[PathText] = (),
) -> Iterator[dict[str, Any]]:
    """Yield the objects of `poverka audit --format json`, one a record, in the same order on any executor.

    With no executor the work is done in the caller's thread. An executor is never shut down here.
    """
    job = Job(
        tuple(map(Path, rules)),
        tuple(map(Path, allow_files)),
        language,
        json=True,
        steps=steps,
        method=method,
        words=tuple(map(Path, words)),
    )
    run = Audit(map(Path, [paths] if isinstance(paths, str | PathLike) else paths), job)
    with closing(run.results(executor)) as results:
        for record in results:
            yield record.to_json()
