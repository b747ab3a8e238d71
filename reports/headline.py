"""What a report opens with: the opinion on the protocol and its grounds, then the verdict on the instrument."""

from __future__ import annotations

from itertools import groupby
from typing import Literal, NamedTuple

from poverka.common.text import Language, Text, join
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.gaps import reason
from poverka.engine.explain.wording import OPINIONS, STATUSES, TAKEN_AS_PRINTED, VERDICTS
from poverka.engine.findings.conclusion import conclusion_of
from poverka.engine.findings.opinion import evidence_of
from poverka.engine.model.verdicts import Finding
from poverka.reports.outline import lacking, scope_name

# How a check, a verdict or an opinion looks. `printed` and `skipped` raise no alarm.
Tone = Literal["pass", "fail", "warning", "missing", "printed", "skipped"]

MARKS: dict[Tone, str] = {"pass": "✓", "fail": "✗", "warning": "!", "missing": "?", "printed": "○", "skipped": "–"}
OPINION_TONES: dict[str, Tone] = {
    "contradicted": "fail",
    "unsupported": "missing",
    "consistent": "printed",
    "confirmed": "pass",
}
VERDICT_TONES: dict[str, Tone] = {
    "pass": "pass",
    "fail": "fail",
    "invalid": "fail",
    "incomplete": "missing",
    "error": "fail",
}
NOT_RECORDED = Text("not recorded", "не записано")
ON_RESULTS = Text("not recomputed", "без пересчёта")  # for `incomplete`, where the protocol is consistent
NOT_COVERED = Text("method not covered", "методика не поддерживается")  # in place of `unsupported`
UNREAD = Text("Figures that were not read", "Непрочитанные числа")
UNREAD_MEANING = Text(
    "They fit no field of the method, or more than one, and were not checked.",
    "Они не подошли ни к одному полю методики или подошли к нескольким и не проверялись.",
)
_ABSENT = Text("No result, nor data to compute it", "Нет ни результата, ни данных для расчёта")
_UNSETTLED = Text("The printed result settles nothing", "По напечатанному судить нельзя")
_OPINION_MEANINGS = {
    "contradicted": Text(
        "it disagrees with its own data or with the method",
        "он расходится со своими же данными или с методикой",
    ),
    "unsupported": Text(
        "what it holds is not enough to bear out a conclusion",
        "того, что в нём есть, для заключения недостаточно",
    ),
    "consistent": Text(
        "nothing in it disagrees, though not all of it can be recomputed",
        "противоречий не найдено, но пересчитать можно не всё",
    ),
    "confirmed": Text("everything was recomputed, and all agrees", "всё пересчитано и всё сходится"),
}
VERDICT_MEANINGS = {
    "pass": Text("the instrument meets the method", "прибор соответствует требованиям методики"),
    "fail": Text("the instrument is unfit", "прибор не соответствует требованиям методики"),
    "invalid": Text("the verification was not done as the method says", "она проведена не так, как требует методика"),
    "incomplete": Text("the record lacks data that the method needs", "в записи нет части данных или есть ошибки"),
    "error": Text("the file could not be read as a record", "проверить его как запись о поверке не удалось"),
}


class Banner(NamedTuple):
    word: Text
    meaning: Text
    tone: Tone


_NOT_CHECKED = Banner(
    Text("results not checked", "результаты не проверены"),
    Text(
        "with no rule file for the method, only dates, the standards' validity and RAND() were checked",
        "без файла правил методики проверены только даты, сроки средств поверки и отсутствие СЛЧИС()",
    ),
    "missing",
)


class Listing(NamedTuple):
    """Checks that the opinion names together."""

    title: Text
    tone: Tone
    checks: list[Check]

    def by_owner(self) -> list[list[Check]]:
        return [list(checks) for _, checks in groupby(self.checks, lambda check: check.scope)]

    def text(self, language: Language) -> str:
        groups = []
        for checks in self.by_owner():
            titles = ", ".join(f"{check.clause} {check.title(language)}" for check in checks)
            owner = scope_name(checks[0], language)
            groups.append(f"{owner}: {titles}" if owner else titles)
        return "; ".join(groups)


class Headline:
    def __init__(self, result: Result) -> None:
        self.result = result
        self._opinion = result.opinion
        self._evidence = evidence_of(result)
        self._on_results = self._opinion == "consistent" and result.verdict == "incomplete"
        self._unrecorded: set[Check] = set()
        if self._opinion:
            self._unrecorded.update(self._evidence.unrecorded)
        if self._opinion == "consistent":  # after a failure, the work may have stopped
            self._unrecorded.update(check for check in self._evidence.lacking if not check.printed)

    @property
    def opinion(self) -> Banner | None:
        """A protocol is not called unsupported for want of a rule file: the verdict's line says that."""
        if not self._opinion or (self._opinion == "unsupported" and not self.result.is_covered):
            return None
        word = join(" ", [Text("protocol", "протокол"), OPINIONS[self._opinion]])
        return Banner(word, _OPINION_MEANINGS[self._opinion], OPINION_TONES[self._opinion])

    @property
    def verdict(self) -> Banner:
        verdict = self.result.verdict
        if not self.result.is_covered:
            return _NOT_CHECKED
        if not self._on_results:
            return Banner(VERDICTS[verdict], VERDICT_MEANINGS[verdict], VERDICT_TONES[verdict])
        if conclusion_of(self.result) == "pass":
            word = Text("fit by the protocol", "пригоден по протоколу")
        else:
            word = Text("no conclusion stated", "заключение не указано")
        meaning = Text(
            "its results meet the method's limits. Its data are incomplete for a verdict by recomputation",
            "его результаты отвечают нормам методики. Для заключения по пересчёту данных недостаточно",
        )
        return Banner(word, meaning, "skipped")

    @property
    def problems_title(self) -> Text:
        if self.result.reading:
            return Text("What could not be read or checked", "Что не удалось прочитать или проверить")
        return Text("Problems in the record", "Ошибки в записи")

    def grounds(self) -> list[Text]:
        """Say why the protocol is unsupported, besides the checks that `listings` names."""
        if self._opinion != "unsupported" or not self.result.is_covered:
            return []
        grounds = []
        if self.result.problems and self.result.reading:
            english = "Not all of the document could be read or checked, as listed below"
            grounds.append(Text(english, "Не всё в документе удалось прочитать или проверить, см. ниже"))
        elif self.result.problems:
            grounds.append(Text("The record has problems, listed below", "В записи есть ошибки, они перечислены ниже"))
        if conclusion_of(self.result) == "fail" and self.result.verdict != "fail":
            english = "It concludes “unfit”, but shows no requirement that fails"
            grounds.append(Text(english, "Заключение — «непригоден», но ни одно требование не нарушено"))
        if not grounds and not self._evidence.lacking:
            grounds.append(Text("No requirement was tested", "Не проверено ни одно требование"))
        return grounds

    def listings(self) -> list[Listing]:
        """List what was not recomputed. A record that states nothing has no such lists."""
        if not self._opinion:
            return []
        wanting = self.wanting()
        taken = [check for check in self._evidence.printed if check.status != "fail"]
        unsettled = [check for check in wanting if check.printed]
        absent = [check for check in wanting if not check.printed]
        unrecorded = [check for check in self.result.checks if check in self._unrecorded]
        listings = [
            Listing(_ABSENT, "missing", absent),
            Listing(_UNSETTLED, "missing", unsettled),
            Listing(Text("Taken as printed", "Принято по протоколу"), "printed", taken),
            Listing(Text("Not recorded", "Не записано"), "skipped", unrecorded),
        ]
        return [listing for listing in listings if listing.checks]

    def wanting(self) -> list[Check]:
        """List the missing checks that call for attention."""
        return [check for check in lacking(self.result) if self.tone(check) == "missing"]

    def notes(self) -> list[Finding]:
        """List the notes, but for that on a conclusion not recomputed, which the verdict's line gives."""
        notes = (finding for finding in self.result.findings if finding.severity == "note")
        is_said = self._on_results or not self.result.is_covered
        return [note for note in notes if not (is_said and note.kind == "stated_verdict")]

    def tone(self, check: Check) -> Tone:
        if check.printed and check.printed.standing == "meets":
            return "printed"
        if check.level == "advice" and check.status == "fail":
            return "warning"
        return "skipped" if check in self._unrecorded else check.status

    def reason(self, check: Check) -> Text | None:
        return reason(check, due=check not in self._unrecorded)

    def status(self, check: Check) -> Text:
        if self.tone(check) == "printed":
            return TAKEN_AS_PRINTED
        return NOT_RECORDED if check in self._unrecorded else STATUSES[check.status]
