"""The files that an audit writes. Each grows under a scratch name, and takes its own only if the audit ends."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TextIO

from poverka.archive.audited import Audited
from poverka.archive.outputs.csv_tables import CsvTables
from poverka.archive.sifting import PassedOver
from poverka.archive.summary import Summary
from poverka.common.data import Location, PoverkaError
from poverka.common.files import atomic_path
from poverka.common.text import Text

_FORMATS = (".jsonl", ".csv", ".xlsx")


def format_of(path: Path) -> str:
    """Tell an output's format: a suffix of `_FORMATS`, or `folder`."""
    suffix = path.suffix.lower()
    if path.is_dir() or not re.fullmatch(r"\.[a-z]+", suffix):
        return "folder"
    if suffix not in _FORMATS:
        message = Text(
            "-o takes a folder, or a file that ends in .jsonl, .csv or .xlsx",
            "после -o нужна папка или файл с расширением .jsonl, .csv или .xlsx",
        )
        raise PoverkaError(message, Location(str(path)))
    return suffix


class Outputs:
    """`own` lists the paths that the walk must leave out."""

    def __init__(self, summary: Summary) -> None:
        self.summary = summary
        self.own: list[Path] = []
        self.writers: list[Callable[[Audited], object]] = [summary.add]

    def add(self, record: Audited) -> None:
        for write in self.writers:
            write(record)


@contextmanager
def open_outputs(paths: Sequence[Path], summary: Summary, passed_over: PassedOver, force: bool) -> Iterator[Outputs]:
    outputs, language = Outputs(summary), summary.language
    # All are completed before any is renamed, so a failure in the last one leaves none.
    with ExitStack() as renames, ExitStack() as endings:

        def scratch(path: Path) -> Path:
            outputs.own += [path, temporary := renames.enter_context(atomic_path(path, overwrite=force))]
            temporary.touch()  # a place that cannot be written is better known before the work than after
            return temporary

        def text_file(path: Path, encoding: str) -> TextIO:
            return endings.enter_context(scratch(path).open("w", encoding=encoding, newline=""))

        for path in sorted(dict.fromkeys(paths), key=lambda path: format_of(path) != "folder"):
            kind = format_of(path)
            if kind == ".jsonl":
                outputs.writers.append(_lines(text_file(path, "utf-8")))
            elif kind == ".csv":
                checks = path.with_name(f"{path.stem}.checks{path.suffix}")
                tables = CsvTables(text_file(path, "utf-8-sig"), text_file(checks, "utf-8-sig"), language)
                outputs.writers.append(tables.add)
            elif kind == ".xlsx":
                from poverka.archive.outputs.workbook import workbook

                outputs.writers.append(endings.enter_context(workbook(scratch(path), summary, passed_over)))
            else:
                from poverka.archive.outputs.site import INDEX, REPORTS, site, site_folder

                folder = renames.enter_context(site_folder(path, force))
                outputs.own += [folder, path / INDEX, path / REPORTS]
                outputs.writers.append(endings.enter_context(site(folder, summary, passed_over)))
        yield outputs


def _lines(stream: TextIO) -> Callable[[Audited], object]:
    def write(record: Audited) -> None:
        line = json.dumps(record.to_json(), ensure_ascii=False)
        stream.write((line if line.isprintable() else json.dumps(record.to_json())) + "\n")

    return write
