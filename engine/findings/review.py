"""Gives a result its reasoning, its findings and its opinion, which it works out only when they are asked for."""

from poverka.engine.evaluate.result import Result, Reviewer
from poverka.engine.explain.reasoning import explain
from poverka.engine.findings.notes import notes
from poverka.engine.findings.opinion import opinion_of
from poverka.engine.findings.paperwork import paperwork
from poverka.engine.findings.stated import audit_stated
from poverka.engine.model.verdicts import Finding


def _audit(result: Result) -> list[Finding]:
    return audit_stated(result) + paperwork(result)


REVIEWER = Reviewer(steps=explain, audit=_audit, notes=notes, opinion=opinion_of)
