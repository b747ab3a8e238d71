"""The opinion on a protocol: how far its own figures bear out what it says."""

from __future__ import annotations

from typing import NamedTuple

from poverka.engine.evaluate.result import Check, Result
from poverka.engine.findings.conclusion import conclusion_of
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
    printed = (check for check in result.checks if check.printed)
    shown_done = {member for check in printed for member in _asked_for(check)}
    for check in result.checks:
        if check.printed and check.printed.standing != "undecided":
            evidence.printed.append(check)
        elif check.status == "missing" and check.level != "advice":
            checks = evidence.lacking if _is_due(check, shown_done) else evidence.unrecorded
            checks.append(check)
    return evidence


def opinion_of(result: Result) -> Opinion | None:
    if result.discrepancies:
        return "contradicted"
    if not result.top or not any(frame.item.claims for frame in result.top.walk()):
        return None
    evidence = evidence_of(result)
    if result.problems or not _is_supported(result, evidence):
        return "unsupported"
    unchecked = any(finding.kind == "stated_unchecked" for finding in result.audit)
    return "consistent" if unchecked or any(evidence) else "confirmed"


def _is_supported(result: Result, evidence: Evidence) -> bool:
    requirements = [check for check in result.checks if check.level == "requirement"]
    if any(check.status == "fail" for check in requirements):
        return True
    shows_something = any(check.status == "pass" or check.printed for check in requirements)
    return shows_something and not evidence.lacking and conclusion_of(result) != "fail"


def _is_due(check: Check, shown_done: set[Member]) -> bool:
    """Tell whether a protocol has to settle a missing check. Printed results show the operations of `shown_done`."""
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
    return shown_done.isdisjoint(_asked_for(check))


def _asked_for(check: Check) -> set[Member]:
    """Find the inputs whose being recorded a check's conditions ask about."""
    nodes = (node for guard in check.compiled.guards for node in guard.node.walk())
    return {node.member for node in nodes if isinstance(node, Recorded)}
