"""The report on one record: the verdict and its reasons, then a line for each check."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from poverka.common.text import Text, shorten
from poverka.engine.evaluate.dependence import errata
from poverka.engine.explain.wording import VERDICTS, comparison_text, percent_text, reason
from poverka.engine.model.result import Check, Result
from poverka.reports.outline import (
    MEANINGS,
    brief_source,
    by_scope,
    failure_text,
    failures,
    finding_text,
    lacking,
    mark,
    scope_title,
    skip_heading,
)
from poverka.reports.terminal.console import Terminal

_WIDE = 110  # columns that the value and the limit need to stand side by side
STYLES = {
    "pass": "green",
    "fail": "red",
    "invalid": "red",
    "error": "red",
    "missing": "yellow",
    "incomplete": "yellow",
    "skipped": "dim",
}


def explained_by(wanted: str | None) -> Callable[[Check], bool]:
    """`wanted` is `all`, a clause with those under it, or a check's id."""
    return lambda check: wanted in ("all", check.id) or f"{check.clause}.".startswith(f"{wanted}.")


def print_result(terminal: Terminal, result: Result, explain: str | None = None) -> None:
    _Report(terminal, result, explained_by(explain)).print()


class _Report:
    def __init__(self, terminal: Terminal, result: Result, explained: Callable[[Check], bool]) -> None:
        self.terminal, self.result, self.explained = terminal, result, explained
        self.language = terminal.language
        self.room = terminal.console.width
        self.clause_width = min(12, max((len(check.clause) for check in result.checks), default=1))
        self.noted: dict[str, int] = {}

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def print(self) -> None:
        self._summary()
        for checks in by_scope(self.result):
            self._heading(scope_title(checks[0], self.language), checks[0].scope)
            self._checks(checks)
        self._findings(self.say("Notes", "Замечания"), "note", "")
        self._errata()
        self._provenance()

    def _heading(self, title: str, aside: str = "") -> None:
        self.terminal.line()
        self.terminal.line((title, "bold"), (f"  {aside}" if aside else "", "dim"))

    def _summary(self) -> None:
        result, language, line = self.result, self.language, self.terminal.line
        line((result.file, "bold"))
        if method := result.method:
            edition = self.say("edition", "редакция")
            line(f"{method.title(language)}, {method.designation(language)}, {edition} {method.edition}")
        style = STYLES[result.verdict]
        line((VERDICTS[result.verdict](language).upper(), f"bold {style}"), f": {MEANINGS[result.verdict](language)}")
        for check in failures(result):
            self._item(mark(check), "red", failure_text(check, language))
        if missing := lacking(result):
            self._item(
                "?",
                "yellow",
                self.say(f"Checks that lack data: {len(missing)}", f"Проверок без данных: {len(missing)}"),
            )
        self._findings(
            self.say("The protocol disagrees with its data or its method", "Расхождения в протоколе"),
            "discrepancy",
            "red",
        )
        if result.problems:
            self._heading(self.say("Problems in the record", "Ошибки в записи"))
        for problem in result.problems:
            line("  ", ("!", "yellow"), " ", problem.describe(language))

    def _item(self, sign: str, style: str, text: str) -> None:
        self.terminal.row([(sign, style), (text, "")], [1, 0], indent=2)

    def _findings(self, title: str, severity: str, style: str) -> None:
        found = [finding for finding in self.result.findings if finding.severity == severity]
        if found:
            self._heading(title)
        for finding in found:
            self._item("!" if style else "·", style, finding_text(self.result, finding, self.language))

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
        style = "yellow" if mark(check) == "!" else STYLES[check.status]
        notes = "".join(f" [{self.noted.setdefault(erratum.name, len(self.noted) + 1)}]" for erratum in errata(check))
        cells = [(mark(check), style), (check.clause, "dim"), (check.title(self.language) + notes, "")]
        widths = [1, self.clause_width, min(44, self.room * 36 // 100)]
        if why := reason(check):
            self.terminal.row([*cells, (why(self.language), style)], [*widths, 0], indent=2)
            return
        value, limit = (shorten(text, 100) for text in comparison_text(check, self.language))
        share = check.share if check.level == "requirement" else None
        used = "" if share is None else percent_text(share)(self.language)
        marked = style if check.status == "fail" else ""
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
                    (brief_source(step.source, self.result.file, self.language), "dim"),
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
