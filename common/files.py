"""Reading with a bound on size, and writing that never leaves half a file."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text, decimal_text

_CAUSES = {
    errno.ENOENT: Text("no such file or folder", "нет такого файла или папки"),
    errno.EACCES: Text(
        "access is denied; is it open in another program?", "нет доступа; возможно, файл открыт в другой программе"
    ),
    errno.ENOSPC: Text("the disk is full", "на диске нет места"),
}


def file_error(path: Path, error: OSError) -> PoverkaError:
    cause = error.strerror or str(error)
    return PoverkaError(_CAUSES.get(error.errno or 0, Text(cause, cause)), Location(str(path)))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        status = path.stat()
        # A pipe or a device could block for ever.
        if not stat.S_ISREG(status.st_mode):
            raise PoverkaError(Text("this is not a file", "это не файл"), Location(str(path)))
        if status.st_size > limit:
            size = f"{limit / 1e6:g}"
            message = Text(f"the file is larger than {size} MB", f"файл больше {decimal_text(size).ru} МБ")
            raise PoverkaError(message, Location(str(path)))
        return path.read_bytes()
    except OSError as error:
        raise file_error(path, error) from None


def real_path(path: Path) -> Path:
    """Follow links. Unlike `Path.resolve`, it does not raise at a loop of them."""
    return Path(os.path.realpath(path))


def read_kind(path: Path, suffix: str, limit: int) -> bytes:
    """Read a file of a rule set. Errors quote it, so a stranger's link must not pass another file off as one."""
    if path.is_symlink() and not real_path(path).name.lower().endswith(suffix):
        message = Text(f"this link leads to no {suffix} file", f"эта ссылка ведёт не к файлу {suffix}")
        raise PoverkaError(message, Location(str(path)))
    return read_bytes(path, limit)


def refuse_existing(path: Path, overwrite: bool) -> None:
    if not overwrite and os.path.lexists(path):
        message = Text(
            "it exists already; add --force to replace it", "уже существует; чтобы заменить, добавьте --force"
        )
        raise PoverkaError(message, Location(str(path)))


@contextmanager
def atomic_path(path: Path, *, overwrite: bool = False) -> Iterator[Path]:
    """Give a scratch path beside `path`, which takes its place only if the block ends well."""
    refuse_existing(path, overwrite)
    scratch = path.parent / f".{path.stem[:80]}.{os.urandom(4).hex()}.part{path.suffix}"
    try:
        try:
            yield scratch
            refuse_existing(path, overwrite)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise file_error(path, error) from None


def write_atomically(path: Path, content: str | bytes, *, overwrite: bool = False) -> None:
    with atomic_path(path, overwrite=overwrite) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
