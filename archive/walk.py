"""Finds the records under folders: each once, in the same order on every run, and none dropped in silence."""

# ruff: noqa: PTH110, PTH112, PTH113  unlike Path's, these tests never raise

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from poverka.common.data import PoverkaError
from poverka.common.files import file_error
from poverka.common.text import Text
from poverka.records.formats import RECORD_SUFFIXES, has_document_suffix

_LOCK = Text("lock and system files", "служебные файлы")
_MET = Text("links to what is read anyway", "ссылки на уже учтённое")
_HISTORY = Text("version control folders", "папки системы версий")
_HISTORY_FOLDERS = (".git", ".hg", ".svn")
_DIGITS = re.compile("[0-9]+")
_LOCK_BYTES = 1024  # Word's and Excel's are some 160 bytes, and no file of theirs is that small


class Found(NamedTuple):
    """A file to check, unless it has an `error` (a folder that cannot be listed) or a reason to be `passed_over`."""

    path: str
    passed_over: Text | None = None
    error: PoverkaError | None = None
    is_named: bool = False  # by the caller, and not only found in a folder


def walk(paths: Iterable[Path], leave_out: Iterable[Path] = ()) -> Iterator[Found]:
    """A file that is named itself is a record, whatever its suffix. `leave_out` is for the caller's own files."""
    paths = list(paths)
    left_out, given = set(map(_real, leave_out)), set(map(_real, paths))
    # Only folders, links and files named one by one are remembered, so memory does not grow with the records.
    met: set[str] = set()
    pending: list[Iterator[tuple[str, str | None]]] = [((str(path), None) for path in paths)]
    while pending:
        named = len(pending) == 1
        path, plain_file = next(pending[-1], ("", None))
        if not path:
            pending.pop()
            continue
        real = plain_file or _real(path)
        if real in left_out:
            continue
        if real in met:
            yield Found(path, _MET)
        elif plain_file:
            reason = _why_no_record(path)
            yield Found(path, reason, is_named=real in given and not reason)
        elif not os.path.isdir(path):
            # A link that leads nowhere may have led to a folder of records, so it is tried and reported.
            reason = None if named or not os.path.exists(path) else _why_no_record(path)
            if not reason and str(Path(real).parent) in met and os.path.isfile(real) and not _why_no_record(real):
                reason = _MET
            if not reason:
                met.add(real)
            yield Found(path, reason, is_named=real in given and not reason)
        elif not named and Path(path).name in _HISTORY_FOLDERS:
            yield Found(path, _HISTORY)
        else:
            met.add(real)
            try:
                pending.append(_listing(path, real))
            except OSError as error:
                yield Found(path, error=file_error(Path(path), error))


def _real(path: str | Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def _listing(folder: str, real: str) -> Iterator[tuple[str, str | None]]:
    """Each entry's path, with its real path if it is a plain file. `9.yaml` comes before `10.yaml`."""
    names, others = [], set()
    with os.scandir(folder) as entries:
        for entry in entries:
            names.append(entry.name)
            if not entry.is_file(follow_symlinks=False):
                others.add(entry.name)
    names.sort()
    names.sort(key=lambda name: _DIGITS.sub(lambda digits: digits[0].zfill(10), name.casefold()))
    start, real = ("" if folder == "." else folder.rstrip(os.sep) + os.sep), real.rstrip(os.sep) + os.sep
    return ((start + name, None if name in others else real + os.path.normcase(name)) for name in names)


def _why_no_record(path: str) -> Text | None:
    name = path.rpartition(os.sep)[2].lower()
    if not name.endswith(RECORD_SUFFIXES) and not has_document_suffix(name):
        kind = f"*{Path(name).suffix[:12]}"
        return Text(kind, kind) if "." in kind else Text("files with no suffix", "файлы без расширения")
    return _LOCK if name.startswith(("~$", "._")) and _is_litter(Path(path)) else None


def _is_litter(path: Path) -> bool:
    """What Office and macOS leave beside a file. The name alone is not trusted."""
    try:
        if path.name.startswith("~$"):
            return has_document_suffix(path.name.lower()) and path.stat().st_size < _LOCK_BYTES
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            return stream.read(4) == b"\x00\x05\x16\x07"
    except OSError:
        return False
