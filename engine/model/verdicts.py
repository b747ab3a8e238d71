"""What a result is made of: statuses, verdicts, findings, and the steps of the reasoning."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from poverka.common.data import Location
from poverka.common.text import Language, Text, join
from poverka.grammar.syntax import Expression

Status = Literal["pass", "fail", "missing", "skipped"]  # of a check
Verdict = Literal["pass", "fail", "invalid", "incomplete", "error"]  # on the instrument
Opinion = Literal["contradicted", "unsupported", "consistent", "confirmed"]  # on the protocol
Basis = Literal["readings", "printed"]
Standing = Literal["meets", "breaks", "undecided"]  # of a printed result against its limit


class Limit(NamedTuple):
    min: float | None
    max: float | None


@dataclass(frozen=True)
class Finding:
    """A remark on the protocol. It never changes the verdict; a discrepancy changes the exit status."""

    kind: str
    severity: Literal["discrepancy", "note"]
    scope: str
    check: str | None
    message: Text
    cause: Text | None = None
    where: Location | None = None

    def describe(self, language: Language = "en") -> str:
        cause = self.cause and join(" ", [Text("likely cause:", "вероятная причина:"), self.cause])
        return join("; ", [self.message, cause])(language)


StepKind = Literal[
    "formula",
    "input",
    "printed",
    "basis",
    "default",
    "conversion",
    "table",
    "value",
    "comparison",
    "limit",
    "condition",
    "reason",
    "erratum",
    "hint",
]


class Step(NamedTuple):
    """One line of a check's reasoning."""

    kind: StepKind
    label: str
    text: str
    source: str = ""  # a line of the record, or a place in the method
    formula: Expression | None = None  # for typesetting; `text` is then `name = formula = result`
    name: str = ""
    result: str = ""
    where: Location | None = None  # of a figure of the record
