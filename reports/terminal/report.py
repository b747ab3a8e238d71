"""The report on one record: the opinion and the verdict with their reasons, then a line for each check."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from poverka.common.text import Text, shorten
from poverka.engine.evaluate.dependence import errata
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.wording import TAKEN_AS_PRINTED, percent_text
from poverka.reports.headline import MARKS, UNREAD, UNREAD_MEANING, Banner, Headline, Tone
from poverka.reports.outline import (
    by_scope,
    failure_text,
    failures,
    finding_text,
    lacking,
    place_text,
    problem_text,
    record_name,
    scope_title,
    skip_heading,
    step_source,
    uncovered_title,
    unread_figures,
)
from poverka.reports.terminal.console import Cell, Terminal

_WIDE = 110  # columns that the value and the limit need to stand side by side
_UNREAD_LISTED = 30
STYLES: dict[Tone, str] = {
    "pass": "green",
    "fail": "red",
    "warning": "yellow",
    "missing": "yellow",
    "printed": "cyan",
    "skipped": "dim",
}


def explained_by(wanted: str | None) -> Callable[[Check], bool]:
    """Give the test of which checks to unfold. `wanted` is `all`, a clause with those under it, or a check's id."""
    return lambda check: wanted in ("all", check.id) or f"{check.clause}.".startswith(f"{wanted}.")


def print_result(terminal: Terminal, result: Result, explain: str | None = None) -> None:
    _Report(terminal, result, explained_by(explain)).print()


class _Report:
    def __init__(self, terminal: Terminal, result: Result, explained: Callable[[Check], bool]) -> None:
        self.terminal, self.result, self.explained = terminal, result, explained
        self.language = terminal.language
        self.room = terminal.console.width
        self.clause_width = min(12, max((len(check.clause) for check in result.checks), default=1))
        self.headline = Headline(result)
        self.noted: dict[str, int] = {}

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def print(self) -> None:
        self._title()
        self._opinion()
        self._listings(alarming=True)
        self._verdict()
        self._listings(alarming=False)
        self._problems()
        self._unread()
        for checks in by_scope(self.result):
            self._heading(scope_title(checks[0], self.language), checks[0].scope)
            self._checks(checks)
        self._notes()
        self._errata()
        self._provenance()

    def _heading(self, title: str, aside: str = "") -> None:
        self.terminal.line()
        self.terminal.line((title, "bold"), (f"  {aside}" if aside else "", "dim"))

    def _title(self) -> None:
        self.terminal.line((record_name(self.result, self.language), "bold"))
        if not self.result.is_covered:
            self.terminal.line(uncovered_title(self.result)(self.language))
        elif method := self.result.method:
            edition = f"{self.say('edition', 'редакция')} {method.edition}"
            self.terminal.line(f"{method.title(self.language)}, {method.designation(self.language)}, {edition}")

    def _banner(self, banner: Banner) -> None:
        style = "bold" if banner.tone == "skipped" else f"bold {STYLES[banner.tone]}"
        self.terminal.line((banner.word(self.language).upper(), style), f": {banner.meaning(self.language)}")

    def _item(self, tone: Tone, text: str, mark: str = "") -> None:
        self.terminal.row([(mark or MARKS[tone], STYLES[tone]), (text, "")], [1, 0], indent=2)

    def _opinion(self) -> None:
        if not (opinion := self.headline.opinion):
            return
        self._banner(opinion)
        for finding in self.result.discrepancies:
            self._item("fail", finding_text(self.result, finding, self.language), "!")
        for ground in self.headline.grounds():
            self._item("missing", ground(self.language))

    def _listings(self, *, alarming: bool) -> None:
        for listing in self.headline.listings():
            if (listing.tone == "missing") == alarming:
                self._item(listing.tone, f"{listing.title(self.language)} — {listing.text(self.language)}")

    def _verdict(self) -> None:
        self._banner(self.headline.verdict)
        for check in failures(self.result):
            self._item("fail", failure_text(check, self.language))
        if not self.headline.opinion and (count := len(lacking(self.result))):
            self._item("missing", self.say(f"Checks that lack data: {count}", f"Проверок без данных: {count}"))

    def _problems(self) -> None:
        if self.result.problems:
            self._heading(self.headline.problems_title(self.language))
        for problem in self.result.problems:
            if self.result.reading:
                self._item("warning", problem_text(self.result, problem, self.language))
            else:  # an editor opens `file:line`, so it is kept whole
                self.terminal.line("  ", ("!", "yellow"), " ", problem.describe(self.language))

    def _unread(self) -> None:
        unread = unread_figures(self.result)
        if not unread:
            return
        self._heading(UNREAD(self.language))
        self.terminal.row([(UNREAD_MEANING(self.language), "dim")], [0], indent=2)
        for figure in unread[:_UNREAD_LISTED]:
            words = shorten(figure.label(self.language), 200)
            self._item("skipped", f"{words} ({place_text(figure.where, self.language)})", "·")
        if (more := len(unread) - _UNREAD_LISTED) > 0:
            english = f"… and {more} more; -o FILE.html writes them all"
            self.terminal.line("  ", (self.say(english, f"… и ещё {more}; полный список даёт -o ФАЙЛ.html"), "dim"))

    def _notes(self) -> None:
        notes = self.headline.notes()
        if notes:
            self._heading(self.say("Notes", "Замечания"))
        for note in notes:
            self._item("skipped", finding_text(self.result, note, self.language), "·")

    def _checks(self, checks: list[Check]) -> None:
        skipped: dict[Text, list[Check]] = defaultdict(list)
        for check in checks:
            if check.status == "skipped" and not self.explained(check):
                skipped[skip_heading(check)].append(check)
                continue
            self._check(check)
            if self.explained(check) or check.status == "fail":
                self._steps(check)
        for why, alike in skipped.items():
            names = "; ".join(f"{check.clause} {check.title(self.language)}" for check in alike)
            text = f"{self.say('Skipped', 'Пропущено')} ({why(self.language)}): {names}"
            self.terminal.row([("–", "dim"), (text, "dim")], [1, 0], indent=2)

    def _check(self, check: Check) -> None:
        tone = self.headline.tone(check)
        style = STYLES[tone]
        title = check.title(self.language)
        title += "".join(f" [{self.noted.setdefault(erratum.name, len(self.noted) + 1)}]" for erratum in errata(check))
        cells = [(MARKS[tone], style), (check.clause, "dim"), (title, "")]
        widths = [1, self.clause_width, min(44, self.room * 36 // 100)]
        why = self.headline.reason(check)
        if why and not check.printed:
            self.terminal.row([*cells, (why(self.language), style)], [*widths, 0], indent=2)
            return
        self._comparison(check, cells, widths)
        if why:
            remark = TAKEN_AS_PRINTED if tone == "printed" else why
            self.terminal.row([(remark(self.language), style)], [0], indent=8 + sum(widths))

    def _comparison(self, check: Check, cells: list[Cell], widths: list[int]) -> None:
        value, limit = (shorten(text, 100) for text in comparison_text(check, self.language))
        share = check.share if check.level == "requirement" else None
        used = "" if share is None else percent_text(share)(self.language)
        marked = STYLES[self.headline.tone(check)] if check.status == "fail" else ""
        if self.room < _WIDE:  # the limit goes below its value if need be, so that neither loses its unit
            both = f"{value:<10}  {limit}".rstrip()
            if len(both) > self.room - sum(widths) - 15:
                both = f"{value}\n{limit}".strip()
            self.terminal.row([*cells, (both, marked), (used.rjust(5), "dim")], [*widths, 0, max(5, len(used))], 2)
        else:
            cells += [(value, marked), (limit, ""), (used.rjust(7), "dim")]
            self.terminal.row(cells, [*widths, 22, 0, 7], indent=2)

    def _steps(self, check: Check) -> None:
        label_width, source_width = min(28, max(19, self.room // 5)), min(26, self.room // 5)
        for step in check.steps(self.language):
            if step.kind != "reason":
                cells = [
                    (step.label, "dim"),
                    (step.text, ""),
                    (step_source(step, self.result.file, self.language), "dim"),
                ]
                self.terminal.row(cells, [label_width, 0, source_width], indent=7)

    def _errata(self) -> None:
        if self.noted and self.result.method:
            self._heading(self.say("Errata that these results rest on", "Оговорки к тексту методики"))
            for name, number in self.noted.items():
                erratum = self.result.method.declared.errata[name]
                text = f"{erratum.clause.number}: {erratum.text(self.language)}"
                self.terminal.row([(f"[{number}]", "dim"), (text, "")], [4, 0], indent=2)

    def _provenance(self) -> None:
        result = self.result
        hashes = {self.say("record", "запись"): result.record_sha256, self.say("rules", "правила"): result.rules_sha256}
        self.terminal.line()
        self.terminal.line((f"poverka {result.version}", "dim"))
        for name, digest in (*hashes.items(), *result.attached.items()):
            if digest:
                self.terminal.line((f"SHA-256 {digest}  {name}", "dim"))
