"""What an audit keeps of one record: plain data, which can pass between processes."""

from __future__ import annotations

import datetime
import re
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from poverka.archive.duplicates.series import Series
from poverka.common.text import Text, fold
from poverka.engine.model.verdicts import Opinion, Verdict

_UNNUMBERED = {fold(word).replace(" ", "") for word in ("", "б/н", "без номера", "нет", "n/a", "none")}
_NUMBER_SIGN = re.compile(r"^(?:№|#|no\.)")
_NO_PART_OF_A_NAME = re.compile(r"[\s№-]")
_LEADING_ZEROS = re.compile(r"(?<![0-9])0+(?=[0-9])")

FactKind = Literal["same_file", "same_series", "same_number", "same_day", "differing_copy"]


class Fact(NamedTuple):
    """Something to look into. It is told of the later of two records, and `other` is the earlier one's file."""

    kind: FactKind
    other: str
    message: str
    other_part: str | None = None


class Pointer(NamedTuple):
    """A record as another one refers to it. Its fields are plain strings, which `marshal` needs."""

    file: str
    part: str | None
    name: str  # both of them, in the audit's language

    def fact(self, kind: FactKind, message: str) -> Fact:
        return Fact(kind, self.file, message, self.part)


class Failure(NamedTuple):
    clause: str
    title: str
    text: str


class Figure(NamedTuple):
    """A requirement's value, for an instrument's history."""

    scope: str
    title: str
    limit: str
    value: str
    share: float | None
    failed: bool
    printed: bool


Cell = str | float | datetime.date | None


@dataclass(slots=True)
class Audited:
    """Texts are in the audit's language. What follows `facts` is filled only for the outputs that need it."""

    file: str
    verdict: Verdict
    method: str = ""  # its id; with no rule file, its designation as printed
    edition: str = ""
    number: str = ""
    date: datetime.date | None = None
    serial: str = ""
    owner: str = ""
    opinion: Opinion | None = None
    part: str | None = None
    part_title: str = ""  # in the audit's language
    is_covered: bool = True
    is_named: bool = False  # by the caller, and not only found in a folder
    is_document: bool = False  # a laboratory's own, as against a record in YAML, JSON or an Excel form
    is_own_protocol: bool = False  # a document that poverka wrote
    conclusion: str | None = None  # the protocol's own, or else the verdict if it is fit or unfit
    values: dict[str, tuple[str, float]] = field(default_factory=dict)  # of a document's checks, with their titles
    record_sha256: str | None = None
    rules_sha256: str | None = None
    attached: dict[str, str] = field(default_factory=dict)
    failures: list[Failure] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    printed: list[str] = field(default_factory=list)  # the checks that are taken as printed
    unrecorded: list[str] = field(default_factory=list)  # the missing checks that raise no alarm
    grounds: list[str] = field(default_factory=list)  # why the protocol is unsupported, besides `lacking`
    unread: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    discrepancies: list[str] = field(default_factory=list)
    wrong_conclusion: bool = False
    passed_over: Text | None = None  # the kind of file that it proved to be, if it is no record
    refusal: Text | None = None  # why it could not be read
    copy_of: Pointer | None = None  # the same protocol in another format, with the same outcome
    series: list[Series] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    checks: list[tuple[Cell, ...]] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    json: dict[str, Any] = field(default_factory=dict)
    html: str = ""

    @property
    def name(self) -> str:
        """The file, and which of its protocols this is where it holds several."""
        return f"{self.file} ({self.part_title})" if self.part else self.file

    @property
    def pointer(self) -> Pointer:
        return Pointer(self.file, self.part and str(self.part), self.name)

    @property
    def shown_opinion(self) -> str | None:
        """The opinion, or `uncovered` where only the want of a rule file leaves the protocol unsupported."""
        return self.opinion if self.is_covered or self.opinion == "contradicted" else "uncovered"

    @property
    def method_key(self) -> str:
        """The same for all the records of one method, however a designation is spaced."""
        return self.method if self.is_covered else _NO_PART_OF_A_NAME.sub("", fold(self.method))

    @property
    def rests_on_results(self) -> bool:
        """Whether it is an honest protocol that is `incomplete` only for want of readings."""
        return self.verdict == "incomplete" and self.opinion == "consistent"

    @property
    def status(self) -> int:
        """The exit status that `poverka check` would give."""
        return 2 if self.verdict == "error" else int(self.verdict != "pass" or bool(self.discrepancies))

    @property
    def urgency(self) -> int:
        """0 for a record that needs no attention. A protocol that misleads comes before one that honestly fails."""
        signs = (
            self.verdict == "fail",
            self.verdict == "incomplete" and self.is_covered and not self.rests_on_results,
            self.shown_opinion == "unsupported",
            self.verdict == "invalid",
            self.verdict == "error",
            self.discrepancies,
            self.wrong_conclusion,
        )
        return max((rank for rank, sign in enumerate(signs, 1) if sign), default=0)

    @property
    def instrument(self) -> str:
        """The same for all the records of one instrument; empty if it has no serial number."""
        serial = number_key(self.serial)
        return serial and f"{self.method_key} {serial}"

    def to_json(self) -> dict[str, Any]:
        facts = [{key: value for key, value in fact._asdict().items() if value is not None} for fact in self.facts]
        copy = {"copy_of": {"file": self.copy_of.file, "part": self.copy_of.part}} if self.copy_of else {}
        return {**self.json, "facts": facts, **copy}


def number_key(text: str) -> str:
    """Give the form in which numbers compare: `№ 017/26` and `17/26` are one number, and `б/н` is none."""
    key = _NUMBER_SIGN.sub("", fold(text).replace(" ", ""))
    return "" if key in _UNNUMBERED else _LEADING_ZEROS.sub("", key)
