"""What checking a record gives: `Result` and `Check`, as the public API has them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from poverka.common.data import Problem
from poverka.common.document import Reading
from poverka.common.text import Language, Text
from poverka.common.version import VERSION
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.status import Outcome, judge
from poverka.engine.model.clauses import Level
from poverka.engine.model.record import Entry, Record
from poverka.engine.model.values import Ordered, Range, Unknown
from poverka.engine.model.verdicts import Basis, Finding, Limit, Opinion, Standing, Status, Step, Verdict
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.node import Frame, FrameOwner
from poverka.units.exact import as_float
from poverka.units.unit import Unit


class Reviewer(NamedTuple):
    """What explains and audits a result. That rests on results, so it is handed to them: see findings/review.py."""

    steps: Callable[[Check, Language], list[Step]]
    audit: Callable[[Result], list[Finding]]
    notes: Callable[[Result], list[Finding]]
    opinion: Callable[[Result], Opinion | None]


class Printed(NamedTuple):
    """The printed result that a check rests on."""

    entry: Entry
    bound: str  # `<`, `≤`, `>` or `≥` where the protocol gives only a bound
    standing: Standing  # `undecided`: the record leaves open which limit applies, or what the figure means
    by_readings: Outcome  # what the readings alone gave


class Check:
    """One check of one record. Everything but its status and exact value is worked out when asked for."""

    __slots__ = ("_outcome", "_owner", "_reviewer", "compiled", "frame", "printed", "status")

    def __init__(
        self, compiled: CompiledCheck, frame: Frame, outcome: Outcome | None, reviewer: Reviewer, owner: FrameOwner
    ) -> None:
        """With no `outcome`, the check is known to be skipped, and the reason can wait until it is asked for."""
        self.compiled = compiled
        self.frame = frame
        self.status: Status = "skipped" if outcome is None else outcome.status
        self.printed: Printed | None = None
        self._outcome = outcome
        self._reviewer = reviewer
        self._owner = owner

    def rest_on(self, printed: Printed, value: Ordered, limit: Range | None) -> None:
        """Take a printed result for the value. It can fail a check but not pass it, since nothing was recomputed."""
        self.printed = printed
        self.status = "fail" if printed.standing == "breaks" else "missing"
        gaps = printed.by_readings.cause
        lacks_readings = self.status == "missing" and type(gaps) is Unknown
        self._outcome = Outcome(self.status, value, limit, gaps if lacks_readings else None)

    def __repr__(self) -> str:
        return f"<Check {self.frame.item.name(self.id)}: {self.status}>"

    @property
    def outcome(self) -> Outcome:
        if self._outcome is None:
            self._outcome = judge(self.compiled, self.frame)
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
        return self.compiled.unit(self.frame) if self.printed or self.outcome.limit is not None else None

    @property
    def unit(self) -> str | None:
        unit = self.shown_in
        return unit.symbol() if unit else None

    @property
    def value(self) -> float | None:
        return _as_float(self.outcome.value, self.shown_in)

    @property
    def limit(self) -> Limit | None:
        unit, limit = self.shown_in, self.outcome.limit
        return Limit(_as_float(limit.low, unit), _as_float(limit.high, unit)) if unit and limit else None

    @property
    def share(self) -> float | None:
        """The share of the limit that the value uses: 1 at the limit."""
        unit, value, limit = self.shown_in, self.outcome.value, self.outcome.limit
        if value is None or not limit or not unit:
            return None
        if unit.is_reading and len(limit.ends) == 1:  # 20 °C is not half of 40 °C
            return None
        return limit.share_used(value)

    def steps(self, language: Language = "en") -> list[Step]:
        return self._reviewer.steps(self, language)


def _as_float(value: Ordered | None, unit: Unit | None) -> float | None:
    return None if value is None or unit is None else as_float(unit.express(value))


@dataclass(eq=False)
class Result:
    """The verdict on one record, with its checks. `method`, `record` and `reviewer` are None only for an `error`."""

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
    owner: FrameOwner | None = field(default=None, repr=False)
    remarks: list[Finding] = field(default_factory=list, repr=False)  # on the edition, or from reading a document
    reading: Reading | None = field(default=None, repr=False)  # for a laboratory's own document
    reviewer: Reviewer | None = field(default=None, repr=False)
    is_covered: bool = True  # false for a protocol whose method has no rule file; `method` then has the common fields
    version = VERSION

    @property
    def rules_sha256(self) -> str | None:
        return self.method.sha256 if self.method and self.is_covered else None

    @property
    def part(self) -> str | None:
        """The sheet or the first page, in a file of several protocols."""
        return self.reading.part if self.reading else None

    @cached_property
    def audit(self) -> list[Finding]:
        """The findings on what the protocol states: its results, limits, conclusion and dates."""
        return self.reviewer.audit(self) if self.reviewer else []

    @cached_property
    def _notes(self) -> list[Finding]:
        return self.reviewer.notes(self) if self.reviewer else []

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
        return self.reviewer.opinion(self) if self.reviewer else None

    @property
    def ok(self) -> bool:
        """The record passes, and its protocol has no discrepancy."""
        return self.verdict == "pass" and not self.discrepancies

    def find(self, id: str, scope: str = "") -> Check:
        """Find a check by its id. One of a list's item also needs that item as its `scope`, such as `detectors[0]`."""
        for check in self.checks:
            if (check.id, check.scope) == (id, scope):
                return check
        raise KeyError(f"{scope}.{id}".lstrip("."))
