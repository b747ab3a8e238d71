"""What an audit is asked for."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from uuid import uuid4

from poverka.common.text import Language


@dataclass(frozen=True)
class Job:
    """What every worker must know. Notes, steps and reports cost more than verdicts, so each has to be asked for."""

    rules: tuple[Path, ...] = ()
    allow_files: tuple[Path, ...] = ()
    language: Language = "en"
    json: bool = False
    steps: bool = False
    tables: bool = False
    html: bool = False
    method: str | None = None
    words: tuple[Path, ...] = ()
    today: date = field(default_factory=date.today)
    id: str = field(default_factory=lambda: uuid4().hex)  # a reused worker must read the rule files anew
