"""The audit report on one record: the opinion and the verdict, every check with its reasoning, and the document."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple

from markupsafe import Markup

from poverka.common.data import Location, Problem
from poverka.common.text import Language, Text, join, same
from poverka.engine.evaluate.dependence import errata
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.wording import LEVELS, percent_text
from poverka.engine.model.schema import Field
from poverka.engine.model.verdicts import Finding, Step
from poverka.grammar.syntax import Expression
from poverka.reports import outline
from poverka.reports.headline import MARKS, UNREAD, UNREAD_MEANING, Headline, Tone
from poverka.reports.html.mathml import mathml
from poverka.reports.html.original import Original, grid_of
from poverka.reports.html.page import render_page
from poverka.reports.html.plots import Plot, series_plot, signal_plot
from poverka.reports.recorded import counted_readings, field_text, item_name, method_name, readings_of, unbroken
from poverka.units.system import UnitSystem

_FACTS = ("number", "date", "verification", "instrument.serial", "instrument.owner", "laboratory.verifier")
_BAR_LIMIT = 80  # where the limit stands on a bar of 100


@dataclass
class Line:
    """One check as the page shows it."""

    check: Check
    anchor: str
    owner: str
    value: str
    limit: str
    why: Text | None
    errata: list[int]
    tone: Tone
    status: Text

    def __post_init__(self) -> None:
        check = self.check
        self.mark = MARKS[self.tone]
        self.meaning = join(": ", [LEVELS[check.level], self.status])
        share = check.share if check.level == "requirement" else None
        self.share = None if share is None else percent_text(share)
        self.bar = round(min((share or 0) * _BAR_LIMIT, 100), 1)


class Place(NamedTuple):
    """Where a figure or a formula comes from, and its mark in the document if it has one."""

    text: str
    anchor: str | None


class ShownStep(NamedTuple):
    step: Step
    formula: Markup | None
    place: Place


class ShownFinding(NamedTuple):
    text: str
    place: Place
    line: Line | None  # the check that it concerns


class Section(NamedTuple):
    """The checks of the record's top, or of one item of a list."""

    title: str
    lines: list[Line]
    skipped: dict[Text, dict[str, None]]
    plots: list[Plot]


def html_report(result: Result, language: Language = "en", *, index: str | None = None) -> str:
    """Make a self-contained page. `index` is the relative address of an archive's index, to link back to."""
    report = _Report(result, language)
    sections = [report.section(checks) for checks in outline.by_scope(result)]
    headline = report.headline
    name = PurePath(result.file).name + (f" ({outline.part_text(result.part, language)})" if result.part else "")
    return render_page(
        "report.html",
        language,
        join(": ", [name, (headline.opinion or headline.verdict).word])(language),
        styles=["report.css", "original.css"] if result.reading else ["report.css"],
        script="report.js",
        result=result,
        report=report,
        index=index,
        headline=headline,
        original=report.original,
        grid_of=grid_of,
        unread_title=UNREAD,
        unread_meaning=UNREAD_MEANING,
        sections=[section for section in sections if section.lines],
        unperformed=[section for section in sections if not section.lines],
        failures=[report.lines[check] for check in outline.failures(result)],
        lacking=[report.lines[check] for check in outline.lacking(result) if not headline.opinion],
        notes=headline.notes(),
        bar_limit=_BAR_LIMIT,
    )


@lru_cache(maxsize=2048)
def _typeset(formula: Expression, language: Language, units: UnitSystem) -> Markup:
    """Typeset a formula once, since an archive's reports show the same few formulas again and again."""
    return mathml(formula, language, units)


class _Report:
    def __init__(self, result: Result, language: Language) -> None:
        self.result, self.language = result, language
        self.headline = Headline(result)
        self.original = Original(result.reading) if result.reading else None
        self.lines: dict[Check, Line] = {}
        self.by_name: dict[tuple[str, str | None], Line] = {}
        self.owners: dict[str, str] = {}
        self.errata: dict[str, int] = {}  # the number of each, in the order of first mention

    def title(self) -> Text:
        if not self.result.is_covered:
            return outline.uncovered_title(self.result)
        return self.result.method.title if self.result.method else same(self.result.file)

    def problem(self, problem: Problem) -> str:
        return outline.problem_text(self.result, problem, self.language)

    def facts(self) -> list[tuple[Text, str]]:
        method, top = self.result.method, self.result.top
        facts = [(Text("Record", "Запись"), outline.record_name(self.result, self.language))]
        if method and top:
            fields = [field for path in _FACTS if isinstance(field := method.inputs.at(path), Field)]
            facts[:0] = [(field.title, field_text(method, top, field, self.language)) for field in fields]
        if method and self.result.is_covered:
            facts.insert(0, (Text("Method", "Методика поверки"), method_name(method, self.language)))
        return [fact for fact in facts if fact[1]]

    def section(self, checks: list[Check]) -> Section:
        method, frame, language = self.result.method, checks[0].frame, self.language
        assert method
        owner = self.owners[frame.item.path] = item_name(method, frame, language)
        title = outline.scope_title(checks[0], language)
        if owner != frame.item.path:
            title = f"{frame.item.group.title(language)}: {owner}"
        else:
            owner = self.owners[frame.item.path] = outline.scope_name(checks[0], language)
        skipped: dict[Text, dict[str, None]] = defaultdict(dict)
        for check in checks:
            if check.status == "skipped":
                skipped[outline.skip_heading(check)][f"{check.clause} {check.title(language)}"] = None
        lines = [self._line(check, owner) for check in checks if check.status != "skipped"]
        return Section(title, lines, skipped, self._plots(checks))

    def _line(self, check: Check, owner: str) -> Line:
        value, limit = map(unbroken, comparison_text(check, self.language))
        numbers = [self.errata.setdefault(erratum.name, len(self.errata) + 1) for erratum in errata(check)]
        anchor = check.frame.item.name(check.id).replace("[", "-").replace("]", "")
        tone, status = self.headline.tone(check), self.headline.status(check)
        line = Line(check, anchor, owner, value, limit, self.headline.reason(check), sorted(numbers), tone, status)
        self.lines[check] = self.by_name[check.scope, check.id] = line
        return line

    def _plots(self, checks: list[Check]) -> list[Plot]:
        method, frame, language = self.result.method, checks[0].frame, self.language
        assert method
        plots, members = [], list(frame.item.group.walk())
        for member in members if self.result.plots else ():
            if signal := self.result.plots.get(frame.item.name(member.path)):
                plots.append(signal_plot(member.title, signal, method.units, language))
        counted = counted_readings(checks)
        for member in members:
            in_table = member.parent and member.parent.kind == "columns"
            if isinstance(member, Field) and in_table and member.path in counted:
                readings = readings_of(method, frame, member, counted)
                plots += [series_plot(readings, language)] if readings else []
        return plots

    def steps(self, check: Check) -> Iterator[ShownStep]:
        """Give each step with its typeset formula and its source. Errata are listed once, at the page's end."""
        method, language = self.result.method, self.language
        assert method
        for step in check.steps(language):
            if step.kind in ("reason", "erratum"):
                continue
            formula = _typeset(step.formula, language, method.units) if step.formula else None
            title = check.title(language) if step.kind == "printed" else step.label
            source = outline.step_source(step, self.result.file, language)
            yield ShownStep(step, formula, Place(source, self._anchor(step.where, step.text, title)))

    def finding(self, finding: Finding) -> ShownFinding:
        text = join(", ", [self.owners.get(finding.scope), finding.describe(self.language)])(self.language)
        line = self.by_name.get((finding.scope, finding.check))
        title = line.check.title(self.language) if line else ""
        return ShownFinding(text, Place(self.place(finding.where), self._anchor(finding.where, text, title)), line)

    def place(self, where: Location | None) -> str:
        if where and where.file != self.result.file:
            return where.describe(self.language)
        return outline.place_text(where, self.language)

    def _anchor(self, where: Location | None, words: str, title: str) -> str | None:
        return self.original.anchor(where, words, title) if self.original else None

    def unchecked(self) -> list[tuple[str, Text]]:
        """List the clauses that no record can show, so that nobody takes them for checked."""
        return [
            (clause.number, join(". ", [clause.title, note.title or same("")]))
            for clause in (self.result.method.clauses if self.result.method else ())
            for note in clause.statement.inside("unchecked")
        ]
