"""What checking a record gives."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from poverka.common.data import Location, Problem
from poverka.common.text import Language, Text, join
from poverka.common.version import VERSION
from poverka.engine.evaluate.checks import CompiledCheck, Outcome, Status
from poverka.engine.evaluate.nodes.node import Frame
from poverka.engine.model.clauses import Level
from poverka.engine.model.method import Method
from poverka.engine.model.record import Record
from poverka.units.exact import as_float
from poverka.units.unit import PERCENT, Unit

if TYPE_CHECKING:
    from poverka.engine.explain.reasoning import Step

Verdict = Literal["pass", "fail", "invalid", "incomplete", "error"]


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


class Check:
    """One check of one record. Everything but its status and exact value is worked out when asked for."""

    __slots__ = ("_outcome", "compiled", "frame", "status")

    def __init__(self, compiled: CompiledCheck, frame: Frame, outcome: Outcome | None = None) -> None:
        self.compiled = compiled
        self.frame = frame
        if outcome is None and not (compiled.may_idle and compiled.is_idle(frame)):
            outcome = compiled.run(frame)
        self._outcome = outcome
        self.status: Status = outcome[0] if outcome else "skipped"

    def __repr__(self) -> str:
        return f"<Check {self.frame.item.name(self.id)}: {self.status}>"

    @property
    def outcome(self) -> Outcome:
        if self._outcome is None:
            self._outcome = self.compiled.run(self.frame)
        return self._outcome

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
        comparison = self.compiled.comparison
        if not comparison or self.outcome[2] is None or comparison.children[0].type.kind != "number":
            return None
        value, limit = comparison.children
        unit = limit.unit(self.frame)
        return PERCENT if not unit.terms and value.type.scale == "percent" else unit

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
        return Limit(_as_float(limit.low, unit), _as_float(limit.high, unit)) if unit else None

    @property
    def share(self) -> float | None:
        """The share of the limit that the value uses: 1 at the limit."""
        _, value, limit, _ = self.outcome
        if value is None or not self.shown_in or (self.shown_in.is_reading and len(limit.ends) == 1):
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
    remarks: list[Finding] = field(default_factory=list, repr=False)  # on the choice of the edition
    version = VERSION

    @property
    def rules_sha256(self) -> str | None:
        return self.method.sha256 if self.method else None

    @cached_property
    def _claims(self) -> list[Finding]:
        from poverka.engine.findings.paperwork import paperwork
        from poverka.engine.findings.stated import audit_stated

        return self.remarks + audit_stated(self) + paperwork(self)

    @property
    def discrepancies(self) -> list[Finding]:
        return [finding for finding in self._claims if finding.severity == "discrepancy"]

    @cached_property
    def findings(self) -> list[Finding]:
        """The discrepancies, then the notes."""
        from poverka.engine.findings.notes import notes

        return self.discrepancies + [finding for finding in self._claims if finding.severity == "note"] + notes(self)

    @property
    def ok(self) -> bool:
        """The record passes, and its protocol has no discrepancy."""
        return self.verdict == "pass" and not self.discrepancies

    def find(self, id: str, scope: str = "") -> Check:
        for check in self.checks:
            if (check.id, check.scope) == (id, scope):
                return check
        raise KeyError(f"{scope}.{id}".lstrip("."))
