"""An audit's totals, in memory that does not grow with the archive."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from poverka.archive.audited import Audited, Cell
from poverka.common.text import Language, Text, join
from poverka.engine.explain.wording import OPINIONS, VERDICTS
from poverka.reports.headline import NOT_COVERED

LISTED = 15
FACT_KINDS = {
    "same_series": Text("the same readings", "одинаковые показания"),
    "same_number": Text("the same protocol number", "один номер протокола"),
    "same_day": Text("one instrument twice on a day", "две поверки прибора за день"),
    "same_file": Text("the same file", "один и тот же файл"),
    "differing_copy": Text("copies that differ", "различающиеся копии"),
}
NO_OPINION = Text("states nothing", "без результатов")
SHOWN_OPINIONS = {**OPINIONS, "uncovered": NOT_COVERED}
_OTHER_METHODS = Text("not covered", "не поддерживается")
UNCHECKED = Text(
    "Methods with no rule file: their results were not checked", "Методики без файла правил: результаты не проверялись"
)
DISCREPANCIES = Text("with discrepancies", "с расхождениями")


class Remark(NamedTuple):
    kind: Literal["discrepancy", "fail", "missing", "problem", "unread"]
    text: str


class Listed(NamedTuple):
    urgency: int
    file: str
    verdict: str
    opinion: str | None
    remarks: list[Remark]


class ListedFact(NamedTuple):
    file: str
    message: str


class _FailedCheck(NamedTuple):
    method: str
    clause: str
    title: str


def remarks(record: Audited, language: Language) -> Iterator[Remark]:
    yield from (Remark("discrepancy", text) for text in record.discrepancies)
    yield from (Remark("fail", failure.text) for failure in record.failures)
    yield from (Remark("problem", text.removeprefix(f"{record.file}: ")) for text in record.problems)
    yield from (Remark("missing", text) for text in record.grounds)
    if record.lacking:
        yield Remark("missing", Text("No data for: ", "Нет данных: ")(language) + "; ".join(record.lacking))
    if record.unread:
        count = len(record.unread)
        yield Remark("unread", Text(f"Figures not read: {count}", f"Непрочитанных чисел: {count}")(language))


def copy_text(record: Audited, language: Language) -> str:
    name = record.copy_of and record.copy_of.name
    return Text(f"A copy of {name} in another format", f"Копия {name} в другом формате")(language) if name else ""


def passed_over_text(passed_over: Counter[Text]) -> Text:
    kinds = sorted(passed_over.items(), key=lambda pair: (-pair[1], pair[0]))
    listed = join(", ", (join(" ", [kind, f"({count})"]) for kind, count in kinds))
    return join(" ", [Text("Not read as records:", "Не считались записями:"), listed])


class Summary:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.records = self.status = self.needing_attention = self.copies = 0
        self.urgent: list[Listed] = []
        self.facts: list[ListedFact] = []  # the first few
        self.fact_kinds: Counter[str] = Counter()
        self._uncovered: Counter[str] = Counter()
        self._methods: dict[str, Counter[str]] = defaultdict(Counter)
        self._clauses: Counter[_FailedCheck] = Counter()

    def add(self, record: Audited) -> None:
        self.records += 1
        self.status = max(self.status, record.status)
        if record.copy_of:
            self.copies += 1
            return
        counts = self._methods[record.method if record.is_covered else _OTHER_METHODS(self.language)]
        if not record.is_covered:
            self._uncovered[record.method] += 1
        counts[record.verdict] += 1
        counts[record.shown_opinion or "no opinion"] += 1
        counts["discrepancy"] += bool(record.discrepancies)
        for failed in {_FailedCheck(record.method, failure.clause, failure.title) for failure in record.failures}:
            self._clauses[failed] += 1
        for fact in record.facts:
            self.fact_kinds[fact.kind] += 1
            if len(self.facts) < LISTED:
                self.facts.append(ListedFact(record.name, fact.message))
        if urgency := record.urgency:
            self.needing_attention += 1
            if len(self.urgent) < LISTED or urgency > self.urgent[-1].urgency:
                said = list(remarks(record, self.language))
                self.urgent.append(Listed(urgency, record.name, record.verdict, record.opinion, said))
                self.urgent.sort(key=lambda listed: -listed.urgency)
                del self.urgent[LISTED:]

    def copies_text(self) -> str:
        english = f"Copies in another format, checked but not counted twice: {self.copies}"
        return Text(english, f"Копий в другом формате (проверены, но в итоги не входят): {self.copies}")(self.language)

    @property
    def has_opinions(self) -> bool:
        return any(counts[opinion] for counts in self._methods.values() for opinion in SHOWN_OPINIONS)

    def by_opinion(self) -> list[list[Cell]]:
        """Tabulate the opinions: a header, a row for each method, and the total."""
        return self._totals({**OPINIONS, "no opinion": NO_OPINION, "uncovered": NOT_COVERED})

    def by_method(self) -> list[list[Cell]]:
        """Tabulate the verdicts likewise."""
        return self._totals({**VERDICTS, "discrepancy": DISCREPANCIES})

    def _totals(self, columns: dict[str, Text]) -> list[list[Cell]]:
        header = (Text("Method", "Методика"), Text("records", "записей"), *columns.values())
        names = sorted(self._methods, key=lambda name: (not name, name == _OTHER_METHODS(self.language), name))
        named = [(name or "—", self._methods[name]) for name in names]
        total = Text("All", "Всего")(self.language), sum(self._methods.values(), Counter())
        rows: list[list[Cell]] = [[text(self.language) for text in header]]
        for name, counts in (*named, total):
            records = sum(counts[verdict] for verdict in VERDICTS)
            rows.append([name, records, *(counts[column] for column in columns)])
        return rows

    def by_fact(self) -> list[list[Cell]]:
        header: list[Cell] = [Text("Coincidences", "Совпадений")(self.language), Text("kind", "вид")(self.language)]
        found = ((self.fact_kinds[kind], title) for kind, title in FACT_KINDS.items())
        rows: list[list[Cell]] = [[count, title(self.language)] for count, title in found if count]
        return [header, *rows]

    def by_uncovered(self) -> list[list[Cell]]:
        """Tabulate the methods that have no rule file, the commonest first."""
        header = Text("Method", "Методика"), Text("records", "записей")
        unnamed = Text("not named", "не указана")(self.language)
        rows: list[list[Cell]] = [[name or unnamed, count] for name, count in self._uncovered.most_common()]
        return [[text(self.language) for text in header], *rows]

    def by_clause(self) -> list[list[Cell]]:
        """Tabulate the checks that failed, the commonest first."""
        header = Text("Method", "Методика"), Text("clause", "пункт"), Text("check", "проверка")
        rows: list[list[Cell]] = [[text(self.language) for text in (*header, Text("records", "записей"))]]
        ordered = sorted(self._clauses.items(), key=lambda pair: (-pair[1], pair[0]))
        return rows + [[*failed, count] for failed, count in ordered]
