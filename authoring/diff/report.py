"""What `poverka diff` prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypedDict

from poverka.authoring.diff.editions import Rerun
from poverka.authoring.diff.model import Change, Kind
from poverka.common.data import Problem
from poverka.common.text import Language, Text, join
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Check
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import reason
from poverka.engine.explain.wording import STATUSES, VERDICTS
from poverka.engine.model.verdicts import Verdict
from poverka.reports.headline import VERDICT_TONES
from poverka.reports.outline import part_text, scope_name
from poverka.reports.terminal.console import Terminal
from poverka.reports.terminal.report import STYLES

FORMAT = 1
_KINDS: dict[Kind, tuple[Text, str]] = {
    "tightened": (Text("tightened", "ужесточено"), "red"),
    "loosened": (Text("loosened", "смягчено"), "green"),
    "changed": (Text("changed", "изменено"), "yellow"),
    "added": (Text("added", "добавлено"), "cyan"),
    "removed": (Text("removed", "исключено"), "magenta"),
}
_SUBJECTS = {
    "conversion": Text("conversion", "пересчёт"),
    "input": Text("field", "поле"),
    "option": Text("option", "вариант"),
    "unit": Text("unit", "единица"),
}
_NO_CHECK = Text("no such check", "проверки нет")


class _Flip(TypedDict):
    file: str
    part: str | None
    old: Verdict
    new: Verdict
    checks: list[dict[str, str | None]]
    problems: list[str]


@dataclass
class Archive:
    """What became of the records. Only the words are kept of a flip, so that a large archive fits in memory."""

    checked: int = 0
    other_methods: int = 0
    flips: list[_Flip] = field(default_factory=list)
    unreadable: list[Problem] = field(default_factory=list)

    @staticmethod
    def of(outcomes: Iterable[Rerun | Problem | None], language: Language) -> Archive:
        archive = Archive()
        for outcome in outcomes:
            if isinstance(outcome, Rerun):
                archive.checked += 1
                if outcome.flipped:
                    archive.flips.append(_flip(outcome, language))
            elif outcome:
                archive.unreadable.append(outcome)
            else:
                archive.other_methods += 1
        return archive


def _flip(rerun: Rerun, language: Language) -> _Flip:
    return {
        "file": rerun.new.file,
        "part": rerun.new.part,
        "old": rerun.old.verdict,
        "new": rerun.new.verdict,
        "checks": [
            {
                "scope": check.scope,
                "id": check.id,
                "clause": check.clause,
                "old": old.status if old else None,
                "new": new.status if new else None,
                "message": _cause(check, old, new, language),
            }
            for old, new, check in rerun.causes()
        ],
        "problems": [problem.describe(language) for problem in rerun.problems()],
    }


def _cause(check: Check, old: Check | None, new: Check | None, language: Language) -> str:
    item = scope_name(check, language)
    name = f"{check.clause} {check.title(language)}" + (f" ({item})" if item else "")
    return f"{name}: {_outcome(old, language)} → {_outcome(new, language)}"


def _outcome(check: Check | None, language: Language) -> str:
    if not check:
        return _NO_CHECK(language)
    details = (reason(check) or join(", ", comparison_text(check, language)))(language)
    return STATUSES[check.status](language) + (f" ({details})" if details else "")


def to_json(
    old: Method, new: Method, changes: list[Change], archive: Archive | None, language: Language
) -> dict[str, object]:
    editions = {
        name: {"method": method.id, "edition": method.edition, "rules_sha256": method.sha256}
        for name, method in (("old", old), ("new", new))
    }
    listed = [
        {
            "kind": change.kind,
            "subject": change.subject,
            "clause": change.clause and change.clause.number,
            "scope": change.scope,
            "id": change.name,
            "title": change.title(language),
            **{name: getattr(change, name)(language) or None for name in ("where", "old", "new")},
        }
        for change in changes
    ]
    records = archive and {**vars(archive), "unreadable": [one.describe(language) for one in archive.unreadable]}
    return {"format": FORMAT, **editions, "changes": listed, "records": records}


def print_changes(terminal: Terminal, old: Method, new: Method, changes: list[Change]) -> None:
    language = terminal.language
    terminal.line((f"{old.id}@{old.edition} → {new.id}@{new.edition}", "bold"))
    for _, grouped in groupby(changes, lambda change: change.clause and change.clause.number):
        some = list(grouped)
        clause = some[0].clause
        heading = join(" ", [clause.number, clause.title]) if clause else Text("Outside the clauses", "Вне пунктов")
        terminal.line()
        terminal.line((heading(language), "bold"))
        for change in some:
            _print_change(terminal, change)
    counts = Counter(change.kind for change in changes)
    totals = join(", ", [join(": ", [word, str(counts[kind])]) for kind, (word, _) in _KINDS.items() if counts[kind]])
    terminal.line()
    terminal.line(
        ((totals if changes else Text("No change in meaning.", "Изменений по существу нет."))(language), "bold")
    )


def _print_change(terminal: Terminal, change: Change) -> None:
    language = terminal.language
    word, style = _KINDS[change.kind]
    name = join(" ", [_SUBJECTS.get(change.subject), change.name])(language)
    title = change.title(language)
    heading = f"{title} ({name})" if title and title != change.name and change.subject != "interval" else title or name
    terminal.row([(word(language), style), (heading, "")], [10, 0], 2)
    for label, text in (
        (Text("for", "для"), change.where),
        (Text("was", "было"), change.old),
        (Text("now", "стало"), change.new),
    ):
        if text.en:
            terminal.row([(label(language), "dim"), (text(language), "")], [5, 0], 14)


def print_archive(terminal: Terminal, archive: Archive) -> None:
    language = terminal.language
    terminal.line()
    for flip in archive.flips:
        old, new = (
            (VERDICTS[verdict](language), STYLES[VERDICT_TONES[verdict]]) for verdict in (flip["old"], flip["new"])
        )
        part = f" ({part_text(flip['part'], terminal.language)})" if flip["part"] else ""
        terminal.line(f"{flip['file']}{part}: ", old, " → ", new)
        for cause in (*(str(check["message"]) for check in flip["checks"]), *flip["problems"]):
            terminal.row([(cause, "")], [0], 4)
    for problem in archive.unreadable:
        terminal.line((problem.describe(language), "red"))
    flipped, checked, others, lost = len(archive.flips), archive.checked, archive.other_methods, len(archive.unreadable)
    parts = [
        Text(f"Verdicts that change: {flipped} of {checked}", f"Меняется заключений: {flipped} из {checked}"),
        Text(f"records of other methods: {others}", f"записей по другим методикам: {others}") if others else None,
        Text(f"not read: {lost}", f"не прочитано: {lost}") if lost else None,
    ]
    terminal.line((join("; ", parts)(language), "bold"))
