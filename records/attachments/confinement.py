"""Keep a record's `file:` inside the folders that the user has opened to it."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from poverka.common.data import PoverkaError, where_is
from poverka.common.text import Text, printable, shorten


def locate(name: str, folder: Path | None, allowed: Sequence[Path]) -> Path:
    """Find a named file, and refuse one outside `allowed` and `folder`, which is the record's own if it has one."""
    path = (folder or Path()) / name.strip().replace("\\", "/")
    roots = [*([folder] if folder else []), *allowed]
    real_roots = [os.path.realpath(root) for root in roots]
    foreign = os.name != "nt" and PureWindowsPath(name).drive
    # By its text first: on Windows, merely resolving \\host\share would call that host.
    if (
        foreign
        or printable(name) != name
        or not _within(path, [*roots, *real_roots])
        or not _within(os.path.realpath(path), real_roots)
    ):
        raise PoverkaError(
            Text(
                f"`{shorten(name, 120)}` lies outside the record's folder; move it there, or add --allow-files FOLDER",
                f"`{shorten(name, 120)}` лежит вне папки записи; перенесите файл или добавьте --allow-files ПАПКА",
            ),
            where_is(name),
        )
    return path


def _within(path: str | Path, roots: Sequence[str | Path]) -> bool:
    whole = Path(os.path.abspath(path))  # noqa: PTH100  unlike resolve(), it does not touch the disk
    return any(whole.is_relative_to(os.path.abspath(root)) for root in roots)  # noqa: PTH100
