"""A worker's part of an audit: from records' files to plain data."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from uuid import uuid4

from poverka.archive.audited import Audited, Cell, Fact, Failure, Figure
from poverka.archive.duplicates.series import match_text, repeats, series_of
from poverka.archive.own_files import own_file
from poverka.archive.walk import Found
from poverka.checker import Checker
from poverka.common.data import Location, Problem
from poverka.common.stages import Stages, finish
from poverka.common.text import Language, Text, join, shorten
from poverka.engine.explain.wording import LEVELS, STATUSES, comparison_text, reason
from poverka.engine.model.result import Check, Result
from poverka.engine.model.schema import Field
from poverka.grammar.source import RuleError
from poverka.reports.data.json_lines import to_json
from poverka.reports.outline import by_scope, failure_text, failures, finding_text, lacking, scope_name, scope_title

_own = threading.local()


@dataclass(frozen=True)
class Job:
    """What every worker must know. Notes, steps and reports cost more than verdicts, so each has to be asked for."""

    rules: tuple[Path, ...] = ()
    allow_files: tuple[Path, ...] = ()
    language: Language = "en"
    json: bool = False
    steps: bool = False
    tables: bool = False
    html: bool = False
    today: date = field(default_factory=date.today)
    id: str = field(default_factory=lambda: uuid4().hex)  # a reused worker must read the rule files anew


def _checker(job: Job) -> Checker:
    # A method fills its caches as it runs, so threads do not share one.
    if getattr(_own, "job", None) != job.id:
        _own.checker = Checker(job.rules, allow_files=job.allow_files, today=job.today)
        _own.job = job.id
    checker: Checker = _own.checker
    return checker


def examine(job: Job, found: Found) -> Audited:
    return finish(examination(job, found))


def examination(job: Job, found: Found) -> Stages[Audited]:
    checker = _checker(job)
    if found.error:
        return unread(job, found.path, found.error.message)
    try:
        result = yield from checker._stages(found.path)
        if result.verdict == "error" and (what := own_file(Path(found.path))):
            return Audited(found.path, "error", passed_over=what)
        return (yield from _digest(job, result))
    except RuleError:
        raise
    except Exception as error:  # a fault of the program's own must not cost the rest of the archive
        cause = shorten(repr(error), 200)
        message = Text(f"poverka failed on this file: {cause}", f"сбой poverka на этом файле: {cause}")
        return unread(job, found.path, message)


def unread(job: Job, file: str, why: Text) -> Audited:
    return finish(_digest(job, Result(file, "error", [], [Problem(Location(file), "", why)])))


def _digest(job: Job, result: Result) -> Stages[Audited]:
    yield
    language = job.language
    audited = Audited(result.file, result.verdict, record_sha256=result.record_sha256)
    audited.problems = [problem.describe(language) for problem in result.problems]
    if result.method and result.record:
        top = result.record.top
        audited.method, audited.edition = result.method.id, result.method.edition
        audited.rules_sha256 = result.rules_sha256
        audited.attached = {str(name): digest for name, digest in result.attached.items()}
        audited.number, audited.serial, audited.owner = (
            top.text(path) or "" for path in ("number", "instrument.serial", "instrument.owner")
        )
        audited.date = day if isinstance(day := top.value("date"), date) else None
        audited.series = series_of(top)
        audited.facts = list(_repeated_rows(audited, language))
    yield
    if result.verdict != "pass":
        audited.failures = [
            Failure(check.clause, check.title(language), failure_text(check, language)) for check in failures(result)
        ]
        audited.lacking = list(dict.fromkeys(f"{check.clause} {check.title(language)}" for check in lacking(result)))
    yield
    for finding in result.discrepancies:
        audited.discrepancies.append(finding_text(result, finding, language))
        audited.wrong_conclusion |= finding.kind == "stated_verdict"
    if job.json:
        audited.json = to_json(result, language, steps=job.steps)
    if job.tables:
        audited.notes = [finding_text(result, one, language) for one in result.findings if one.severity == "note"]
        audited.checks = list(_check_rows(result, language))
    if job.html:
        from poverka.reports.html.report import html_report

        audited.figures = list(_figures(result, language))
        audited.html = html_report(result, language, index="../index.html")
    if result.top:
        result.top.release()
    return audited


def _repeated_rows(audited: Audited, language: Language) -> Iterator[Fact]:
    pairs = {later.field: match_text(later.field, earlier.field, n) for later, earlier, n in repeats(audited.series)}
    if pairs:
        listed = shorten(join("; ", pairs.values())(language), 1000)
        message = Text(
            f"Two series of this record hold the same readings: {listed}",
            f"В двух сериях этой записи совпадают показания: {listed}",
        )
        yield Fact("same_series", audited.file, message(language))


def _check_rows(result: Result, language: Language) -> Iterator[tuple[Cell, ...]]:
    """In the order of `tables.CHECK_COLUMNS`, after the record's own columns."""
    for checks in by_scope(result):
        scope = scope_name(checks[0], language)
        for check in checks:
            if check.status == "skipped":
                continue
            unit, why = check.shown_in, reason(check)
            wording = (check.title(language), LEVELS[check.level](language), STATUSES[check.status](language))
            least, most = check.limit or (None, None)
            figures = (check.value, least, most, unit.symbol(language) if unit else None, check.share)
            remark = why(language) if why else None if unit else " ".join(comparison_text(check, language)).strip()
            yield (scope, check.clause, *wording, *figures, remark)


def _part_name(check: Check, language: Language) -> str:
    """The same in every year, whether a record spells the type `FID` or `ПИД`."""
    item = check.frame.item
    first = next(iter(item.group.members.values()), None)
    option = item.value(first.path) if item.path and isinstance(first, Field) and first.choice else None
    return str(option) if option else scope_title(check, language) if item.path else ""


def _figures(result: Result, language: Language) -> Iterator[Figure]:
    met: Counter[str] = Counter()
    for checks in by_scope(result):
        scope = _part_name(checks[0], language)
        met[scope] += 1
        scope += f" ({met[scope]})" * (met[scope] > 1)
        for check in checks:
            if check.level == "requirement" and check.value is not None:
                value, limit = comparison_text(check, language)
                share = check.share and round(min(check.share, 1e6), 3)
                yield Figure(scope, check.title(language), limit, value, share, check.status == "fail")
