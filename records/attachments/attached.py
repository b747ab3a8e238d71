"""The data files that one record names with `file:`, read as validation comes to them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from poverka.common.data import Problem
from poverka.engine.compile.method import Method
from poverka.engine.model.schema import Field, Group

if TYPE_CHECKING:
    from poverka.records.attachments.filling import Filler


@dataclass
class Attachments:
    """Files are read only from `folder`, which is the record's own, and from `allowed`."""

    method: Method
    folder: Path | None
    allowed: Sequence[Path]
    files: dict[str, str] = field(default_factory=dict)  # the SHA-256 of each, by its name in the record
    plots: dict[str, dict[str, Any]] = field(default_factory=dict)  # by path, such as `detectors[0].baseline`

    def fill(self, member: Field | Group, data: dict[Any, Any], path: str, problems: list[Problem]) -> object:
        return self._filler.fill(member, data, path, problems)

    @cached_property
    def _filler(self) -> Filler:
        from poverka.records.attachments.filling import Filler  # slow to import, and most records name no file

        return Filler(self.method, self.folder, self.allowed, self.files, self.plots)
