"""An amendment to a method, which makes a new edition of it."""

from dataclasses import dataclass
from datetime import date

from poverka.common.text import Text
from poverka.grammar.source import error_at
from poverka.grammar.syntax import RuleFile, Statement


@dataclass(frozen=True, eq=False)
class Amendment:
    file: RuleFile
    statement: Statement
    number: int
    effective: date
    facts: dict[str, Statement]  # `document`, `edition`, `approved` and `effective`

    @property
    def conditions(self) -> list[Statement]:
        """Which instruments its edition covers."""
        return self.statement.inside("when", "unless")

    def edition(self, first: str) -> str:
        return self.facts["edition"].name if "edition" in self.facts else f"{first}+{self.number}"


def first_day(statement: Statement) -> date:
    """Read the day of `approved` or `effective`. Where a text gives only a year or a month, take its first day."""
    written = statement.name
    if len(written) in (4, 7):
        written = (written + "-01-01")[:10]
    try:
        return date.fromisoformat(written)
    except ValueError:
        fix = Text("write 2025-09-11, 2025-09 or 2025", "напишите 2025-09-11, 2025-09 или 2025")
        raise error_at(statement.place, fix) from None
