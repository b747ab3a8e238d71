"""A result as the JSON object that docs/results.md describes."""

from typing import Any

from poverka.common.data import Problem
from poverka.common.document import Reading
from poverka.common.text import Language
from poverka.engine.evaluate.dependence import errata
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.gaps import needed_fields, reason
from poverka.engine.model.values import Unknown
from poverka.engine.model.verdicts import Finding
from poverka.reports.outline import place_text, printed_method

FORMAT = 1


def to_json(result: Result, language: Language = "en", *, steps: bool = True) -> dict[str, Any]:
    """Give a result as a JSON object. Leaving out the `steps` saves most of the time and the size."""
    unread = {"unread": unread_json(result.reading, language)} if result.reading else {}
    method = result.method if result.is_covered else None
    return {
        "format": FORMAT,
        "file": result.file,
        "part": result.part,
        "method": method.id if method else printed_method(result),
        "edition": method.edition if method else None,
        "covered": result.is_covered,
        "verdict": result.verdict,
        "opinion": result.opinion,
        "checks": [_check(check, language, steps) for check in result.checks],
        "findings": [_finding(finding, language) for finding in result.findings],
        "problems": [problem_json(problem, language) for problem in result.problems],
        **unread,
        "version": result.version,
        "record_sha256": result.record_sha256,
        "rules_sha256": result.rules_sha256,
        "attached_sha256": {str(name): digest for name, digest in result.attached.items()},
    }


def _check(check: Check, language: Language, steps: bool) -> dict[str, Any]:
    limit, why, cause = check.limit, reason(check), check.outcome.cause
    return {
        "scope": check.scope,
        "id": check.id,
        "clause": check.clause,
        "title": check.title(language),
        "level": check.level,
        "status": check.status,
        "basis": check.basis,
        "value": check.value,
        "unit": check.unit,
        "limit": limit._asdict() if limit else None,
        "share": check.share,
        "reason": why(language) if why else None,
        "needs": needed_fields(cause) if isinstance(cause, Unknown) and check.status == "missing" else [],
        "errata": [erratum.name for erratum in errata(check)],
        "steps": [
            {"kind": step.kind, "label": step.label, "text": step.text, "source": step.source}
            for step in (check.steps(language) if steps else ())
        ],
    }


def _finding(finding: Finding, language: Language) -> dict[str, Any]:
    return {
        "kind": finding.kind,
        "severity": finding.severity,
        "scope": finding.scope,
        "check": finding.check,
        "message": finding.describe(language),
        "cause": finding.cause(language) if finding.cause else None,
        "line": finding.where.line if finding.where else None,
        "cell": finding.where.cell if finding.where else None,
    }


def unread_json(reading: Reading, language: Language) -> list[dict[str, str]]:
    return [{"where": place_text(figure.where, language), "text": figure.label(language)} for figure in reading.unread]


def problem_json(problem: Problem, language: Language) -> dict[str, Any]:
    return {**problem.where._asdict(), "field": problem.field, "message": problem.message(language)}
