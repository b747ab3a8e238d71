"""Makes the batch files for the federal register: all of them, or none."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from poverka.common.data import Location, Problem
from poverka.common.files import atomic_path
from poverka.common.text import Text
from poverka.engine.evaluate.result import Result
from poverka.reports.data import arshin
from poverka.reports.outline import record_name


class Upload:
    def __init__(self, results: Iterable[Result]) -> None:
        self.faults: list[Problem] = []
        self.warnings: list[Problem] = []
        self.unreadable = False
        self._entries: dict[bytes, str] = {}
        for result in results:
            entry = arshin.Entry(result)
            self.unreadable |= result.verdict == "error"
            self.faults += entry.faults
            self.warnings += entry.warnings
            if not entry.faults and (twin := self._entries.get(entry.xml)):
                message = Text(f"it would repeat the entry of {twin}", f"запись в реестре повторила бы {twin}")
                self.faults.append(Problem(Location(result.file), "", message))
            self._entries.setdefault(entry.xml, record_name(result, "en"))
        # A fault of the settings file is met once for every record.
        self.faults = list(dict.fromkeys(self.faults))

    def write(self, path: Path, overwrite: bool) -> dict[Path, int]:
        """Write `batch.xml`, or `batch-1.xml`, `batch-2.xml` and so on. Give each file's number of entries."""
        assert not self.faults
        batches = list(arshin.batches(self._entries, arshin.UPLOAD_BYTES))
        names = [path.with_stem(f"{path.stem}-{n}") for n in range(1, len(batches) + 1)] if batches[1:] else [path]
        with ExitStack() as renames:
            for name, (_, content) in zip(names, batches, strict=True):
                renames.enter_context(atomic_path(name, overwrite=overwrite)).write_bytes(content)
        alike = re.compile(rf"{re.escape(path.stem)}(-[0-9]+)?{re.escape(path.suffix)}")
        for other in sorted(path.parent.iterdir()):
            if alike.fullmatch(other.name) and other not in names:
                message = Text("this file is no part of the new batch", "этот файл не относится к новому пакету")
                self.warnings.append(Problem(Location(str(other)), "", message))
        return {name: count for name, (count, _) in zip(names, batches, strict=True)}
