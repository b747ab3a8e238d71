"""Boils a result down to the plain data that an audit keeps of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from datetime import date

from poverka.archive.audited import Audited, Cell, Fact, Failure, Figure
from poverka.archive.duplicates.series import match_text, repeats, series_of
from poverka.archive.job import Job
from poverka.archive.own_files import is_own_protocol
from poverka.common.document import Reading
from poverka.common.text import Language, Text, join, shorten
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.wording import LEVELS
from poverka.engine.findings.conclusion import conclusion_of
from poverka.reports.data.json_lines import to_json
from poverka.reports.headline import Headline
from poverka.reports.outline import (
    by_scope,
    failure_text,
    failures,
    finding_text,
    lacking,
    part_text,
    place_text,
    printed_method,
    problem_text,
    scope_name,
    scope_title,
    unread_figures,
)

_BASES = {"readings": Text("readings", "исходные данные"), "printed": Text("printed result", "результат в протоколе")}


def digest(job: Job, result: Result) -> Audited:
    language = job.language
    audited = Audited(
        result.file, result.verdict, opinion=result.opinion, part=result.part, record_sha256=result.record_sha256
    )
    audited.problems = [problem_text(result, problem, language) for problem in result.problems]
    if result.method and result.record:
        top = result.record.top
        if result.is_covered:
            audited.method, audited.edition = result.method.id, result.method.edition
        else:
            audited.method, audited.is_covered = str(printed_method(result) or ""), False
        audited.conclusion = conclusion_of(result) or (result.verdict if result.verdict in ("pass", "fail") else None)
        audited.rules_sha256 = result.rules_sha256
        audited.attached = {str(name): digest for name, digest in result.attached.items()}
        audited.number, audited.serial, audited.owner = (
            top.text(path) or "" for path in ("number", "instrument.serial", "instrument.owner")
        )
        audited.date = day if isinstance(day := top.value("date"), date) else None
        audited.series = series_of(top)
        audited.facts = list(_repeated_rows(audited, language))
    if result.verdict != "pass":
        audited.failures = [
            Failure(check.clause, check.title(language), failure_text(check, language)) for check in failures(result)
        ]
        _add_missing(audited, result, language)
    for finding in result.discrepancies:
        audited.discrepancies.append(finding_text(result, finding, language))
        audited.wrong_conclusion |= finding.kind == "stated_verdict"
    if result.reading:
        _add_document(audited, result, result.reading, language)
    if job.json:
        audited.json = to_json(result, language, steps=job.steps)
    if job.tables:
        headline = Headline(result)
        audited.notes = [finding_text(result, note, language) for note in headline.notes()]
        audited.checks = list(_check_rows(headline, language))
    if job.html:
        from poverka.reports.html.report import html_report

        audited.figures = list(_figures(result, language))
        audited.html = html_report(result, language, index="../index.html")
    return audited


def _add_document(audited: Audited, result: Result, reading: Reading, language: Language) -> None:
    audited.is_document, audited.is_own_protocol = True, is_own_protocol(result.file, reading)
    audited.part_title = part_text(result.part, language)
    audited.unread = [f"{one.label(language)} ({place_text(one.where, language)})" for one in unread_figures(result)]
    for check in result.checks:
        if check.value is not None:
            owner = _part_name(check, language)
            title = check.title(language) + (f" ({owner})" if owner else "")
            audited.values[f"{check.scope} {owner} {check.id} {check.basis} {check.unit}"] = title, check.value


def _add_missing(audited: Audited, result: Result, language: Language) -> None:
    headline = Headline(result)
    audited.grounds = [] if result.problems else [ground(language) for ground in headline.grounds()]
    lists = {"missing": audited.lacking, "printed": audited.printed, "skipped": audited.unrecorded}
    for check in lacking(result):
        names, name = lists[headline.tone(check)], f"{check.clause} {check.title(language)}"
        if name not in names:
            names.append(name)


def _repeated_rows(audited: Audited, language: Language) -> Iterator[Fact]:
    pairs = {later.field: match_text(later.field, earlier.field, n) for later, earlier, n in repeats(audited.series)}
    if pairs:
        listed = shorten(join("; ", pairs.values())(language), 1000)
        message = Text(
            f"Two series of this record hold the same readings: {listed}",
            f"В двух сериях этой записи совпадают показания: {listed}",
        )
        yield Fact("same_series", audited.file, message(language), audited.pointer.part)


def _check_rows(headline: Headline, language: Language) -> Iterator[tuple[Cell, ...]]:
    """Give a row for each check, in the order of `tables.CHECK_COLUMNS` after the record's own columns."""
    for checks in by_scope(headline.result):
        scope = scope_name(checks[0], language)
        for check in checks:
            if check.status == "skipped":
                continue
            unit, why = check.shown_in, headline.reason(check)
            wording = (check.title(language), LEVELS[check.level](language), headline.status(check)(language))
            least, most = check.limit or (None, None)
            figures = (check.value, least, most, unit.symbol(language) if unit else None, check.share)
            remark = why(language) if why else None
            if not why and not unit:  # no figures to fill the columns with
                remark = " ".join(comparison_text(check, language)).strip()
            yield (scope, check.clause, *wording, *figures, remark, _BASES[check.basis](language))


def _part_name(check: Check, language: Language) -> str:
    """Name an item alike in every year, whether a record spells the type `FID` or `ПИД`."""
    item = check.frame.item
    if not item.path:
        return ""
    first = item.group.naming_field
    option = item.value(first.path) if first and first.choice else None
    return str(option) if option else scope_title(check, language)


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
                yield Figure(
                    scope, check.title(language), limit, value, share, check.status == "fail", bool(check.printed)
                )
