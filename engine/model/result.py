"""What checking a record gives."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from poverka.common.data import Location, Problem
from poverka.common.document import Reading
from poverka.common.text import Language, Text, join
from poverka.common.version import VERSION
from poverka.engine.evaluate.checks import CompiledCheck, Outcome, Status
from poverka.engine.model.clauses import Level
from poverka.engine.model.method import Method
from poverka.engine.model.record import Entry, Record
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.node import Frame
from poverka.units.exact import as_float
from poverka.units.unit import Unit

if TYPE_CHECKING:
    from poverka.engine.explain.reasoning import Step

Verdict = Literal["pass", "fail", "invalid", "incomplete", "error"]
Opinion = Literal["contradicted", "unsupported", "consistent", "confirmed"]
Basis = Literal["readings", "printed"]
Standing = Literal["meets", "breaks", "undecided"]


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


class Printed(NamedTuple):
    """The printed result that a check rests on."""

    entry: Entry
    bound: str  # `<`, `≤`, `>` or `≥` where the protocol gives only a bound
    standing: Standing  # `undecided`: the record leaves open which limit applies, or what the figure means
    by_readings: Outcome  # what the readings alone gave


class Check:
    """One check of one record. Everything but its status and exact value is worked out when asked for."""

    __slots__ = ("_outcome", "compiled", "frame", "printed", "status")

    def __init__(self, compiled: CompiledCheck, frame: Frame, outcome: Outcome | None = None) -> None:
        self.compiled = compiled
        self.frame = frame
        if outcome is None and not (compiled.may_idle and compiled.is_idle(frame)):
            outcome = compiled.run(frame)
        self._outcome = outcome
        self.status: Status = outcome[0] if outcome else "skipped"
        self.printed: Printed | None = None

    def rest_on(self, printed: Printed, value: Any, limit: Range | None) -> None:
        """Take a printed result for the value. It can fail a check but not pass it, since nothing was recomputed."""
        self.printed = printed
        self.status = "fail" if printed.standing == "breaks" else "missing"
        gaps = printed.by_readings[3]
        self._outcome = self.status, value, limit, gaps if self.status == "missing" and type(gaps) is Unknown else None

    def __repr__(self) -> str:
        return f"<Check {self.frame.item.name(self.id)}: {self.status}>"

    @property
    def outcome(self) -> Outcome:
        if self._outcome is None:
            self._outcome = self.compiled.run(self.frame)
        return self._outcome

    @property
    def basis(self) -> Basis:
        return "printed" if self.printed else "readings"

    @property
    def scope(self) -> str:
        return self.frame.item.path

    @property
    def id(self) -> str:
        return self.compiled.rule.id

    @property
    def clause(self) -> str:
        return self.compiled.rule.clause.number

    @property
    def level(self) -> Level:
        return self.compiled.rule.level

    @property
    def title(self) -> Text:
        return self.compiled.rule.title

    @property
    def shown_in(self) -> Unit | None:
        """The unit of `value` and `limit`, which is the limit's own. None when the check compares no quantity."""
        return self.compiled.unit(self.frame) if self.printed or self.outcome[2] is not None else None

    @property
    def unit(self) -> str | None:
        unit = self.shown_in
        return unit.symbol() if unit else None

    @property
    def value(self) -> float | None:
        return _as_float(self.outcome[1], self.shown_in)

    @property
    def limit(self) -> Limit | None:
        unit, limit = self.shown_in, self.outcome[2]
        return Limit(_as_float(limit.low, unit), _as_float(limit.high, unit)) if unit and limit else None

    @property
    def share(self) -> float | None:
        """The share of the limit that the value uses: 1 at the limit."""
        _, value, limit, _ = self.outcome
        if value is None or not limit or not self.shown_in or (self.shown_in.is_reading and len(limit.ends) == 1):
            return None
        share: float | None = limit.share_used(value)
        return share

    def steps(self, language: Language = "en") -> list[Step]:
        from poverka.engine.explain.reasoning import explain

        return explain(self, language)


def _as_float(value: Any, unit: Unit | None) -> float | None:
    return None if value is None or unit is None else as_float(unit.express(value))


@dataclass(eq=False)
class Result:
    """`method` and `record` are None only when the verdict is `error`."""

    file: str
    verdict: Verdict
    checks: list[Check]
    problems: list[Problem]
    method: Method | None = None
    record: Record | None = field(default=None, repr=False)
    today: date | None = None
    record_sha256: str | None = None
    attached: dict[str, str] = field(default_factory=dict)  # the SHA-256 of each file that the record names
    plots: dict[str, dict[str, Any]] = field(default_factory=dict, repr=False)
    top: Frame | None = field(default=None, repr=False)
    remarks: list[Finding] = field(default_factory=list, repr=False)  # on the edition, or from reading a document
    reading: Reading | None = field(default=None, repr=False)  # for a laboratory's own document
    version = VERSION

    @property
    def rules_sha256(self) -> str | None:
        return self.method.sha256 if self.method else None

    @property
    def part(self) -> str | None:
        """The sheet or the first page, in a file of several protocols."""
        return self.reading.part if self.reading else None

    @cached_property
    def audit(self) -> list[Finding]:
        """The findings on what the protocol states: its results, limits, conclusion and dates."""
        from poverka.engine.findings.paperwork import paperwork
        from poverka.engine.findings.stated import audit_stated

        return audit_stated(self) + paperwork(self)

    @cached_property
    def _notes(self) -> list[Finding]:
        from poverka.engine.findings.notes import notes

        return notes(self)

    @property
    def discrepancies(self) -> list[Finding]:
        return [finding for finding in self.remarks + self.audit if finding.severity == "discrepancy"]

    @property
    def findings(self) -> list[Finding]:
        """The discrepancies, then the notes."""
        notes = [finding for finding in self.remarks + self.audit if finding.severity == "note"]
        return self.discrepancies + notes + self._notes

    @property
    def opinion(self) -> Opinion | None:
        """How far the protocol is borne out by its own figures. None for a record that states nothing."""
        from poverka.engine.findings.opinion import opinion_of

        return opinion_of(self)

    @property
    def ok(self) -> bool:
        """The record passes, and its protocol has no discrepancy."""
        return self.verdict == "pass" and not self.discrepancies

    def find(self, id: str, scope: str = "") -> Check:
        for check in self.checks:
            if (check.id, check.scope) == (id, scope):
                return check
        raise KeyError(f"{scope}.{id}".lstrip("."))
