"""Replace each `file:` of a record by the data in that file, before the record is validated."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from poverka.common.data import Problem
from poverka.engine.model.method import Method

FILE_KEYS = frozenset(case(word) for word in ("file", "файл") for case in (str.lower, str.upper, str.title))


class Expanded(NamedTuple):
    data: Any
    problems: list[Problem]
    files: dict[str, str]  # the SHA-256 of each, by its name in the record
    plots: dict[str, dict[str, Any]]  # by path, such as `detectors[0].baseline`


def expand(data: Any, method: Method, folder: Path | None, allowed: Sequence[Path] = ()) -> Expanded:
    """`folder` is the record's own. Files are read from it and from `allowed` only. `data` is left as it is."""
    expanded = Expanded(data, [], {}, {})
    if not _names_a_file(data):
        return expanded
    from poverka.records.attachments.filling import Filler

    return expanded._replace(data=Filler(expanded, method, folder, allowed).member(method.inputs, data, ""))


def _names_a_file(data: Any) -> bool:
    if isinstance(data, dict):
        if not FILE_KEYS.isdisjoint(data):
            return True
        data = data.values()
    elif not isinstance(data, list):
        return False
    return any(_names_a_file(value) for value in data if not isinstance(value, str))
