"""The opinion on a protocol: how far its own figures bear out what it says."""

from __future__ import annotations

from typing import NamedTuple

from poverka.engine.evaluate.result import Check, Result
from poverka.engine.model.record import Claim
from poverka.engine.model.schema import Member
from poverka.engine.model.values import Unknown
from poverka.engine.model.verdicts import Opinion
from poverka.engine.nodes.inputs import Recorded


class Evidence(NamedTuple):
    """The checks that were not recomputed, by what the protocol has for them."""

    printed: list[Check]  # a result alone, which settles the check
    lacking: list[Check]  # nothing that settles it, though the method's form asks for it
    unrecorded: list[Check]  # nothing, and protocols seldom have it


def evidence_of(result: Result) -> Evidence:
    evidence = Evidence([], [], [])
    for check in result.checks:
        if check.printed and check.printed.standing != "undecided":
            evidence.printed.append(check)
        elif check.status == "missing" and check.level != "advice":
            (evidence.lacking if _is_due(check, result) else evidence.unrecorded).append(check)
    return evidence


def opinion_of(result: Result) -> Opinion | None:
    if result.discrepancies:
        return "contradicted"
    if not _claims(result):
        return None
    evidence = evidence_of(result)
    if result.problems or not _is_supported(result, evidence):
        return "unsupported"
    unchecked = any(finding.kind == "stated_unchecked" for finding in result.audit)
    return "consistent" if unchecked or any(evidence) else "confirmed"


def conclusion_of(result: Result) -> str | None:
    """The verdict that the protocol itself states."""
    claims = result.record.top.claims if result.record else []
    return next((claim.value.value for claim in claims if claim.is_verdict and claim.value), None)


def _claims(result: Result) -> list[Claim]:
    return [claim for frame in result.top.walk() for claim in frame.item.claims] if result.top else []


def _is_supported(result: Result, evidence: Evidence) -> bool:
    requirements = [check for check in result.checks if check.level == "requirement"]
    if any(check.status == "fail" for check in requirements):
        return True
    shows_something = any(check.status == "pass" or check.printed for check in requirements)
    return shows_something and not evidence.lacking and conclusion_of(result) != "fail"


def _is_due(check: Check, result: Result) -> bool:
    """Whether a protocol is expected to settle this missing check."""
    statement = check.compiled.rule.statement
    gaps = check.outcome.cause
    if check.printed or (isinstance(gaps, Unknown) and not gaps.merely_absent):
        return True
    if statement.inside("unprinted"):
        return False
    if check.level == "requirement":
        return True
    if statement.formula:
        return False
    # A precondition of `needs` alone stands for an operation whose requirements are skipped without its readings.
    printed = (other for other in result.checks if other.printed)
    return not any(_asked_for(check) & _asked_for(other) for other in printed)


def _asked_for(check: Check) -> set[Member]:
    """The inputs whose being recorded a check's conditions ask about."""
    nodes = (node for guard in check.compiled.guards for node in guard.node.walk())
    return {node.member for node in nodes if isinstance(node, Recorded)}
