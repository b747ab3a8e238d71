"""Runs what `poverka test` was asked for, and says what came of it. Each function gives whether all is well."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from poverka.authoring.testing.cases import SUFFIX
from poverka.authoring.testing.coverage import READ, Target, measure_coverage
from poverka.authoring.testing.mismatches import Mismatch, mismatches
from poverka.authoring.testing.mutation import mutate_all
from poverka.authoring.testing.snapshots import FORMAT, differences, read_snapshot, snapshot_path, snapshot_text
from poverka.authoring.testing.suites import Suite, find_suites
from poverka.authoring.testing.trials import Trial
from poverka.common.data import Location, PoverkaError
from poverka.common.files import write_atomically
from poverka.common.text import Text, join, shorten
from poverka.grammar.printer import write
from poverka.reports.terminal.console import Terminal

_SHOWN = 5  # mismatches of one case; the rest are counted
_LACKS = {
    "pass": Text("no case expects a pass", "нет теста, где ожидается pass"),
    "fail": Text("no case expects a fail", "нет теста, где ожидается fail"),
    "missing": Text("no case expects it to be missing", "нет теста, где ожидается missing"),
    READ: Text("no check that a case names reads it", "её не читает ни одна проверка, названная в тестах"),
}


def run_tests(
    terminal: Terminal, path: Path | None, rules: Sequence[Path], *, update: bool, coverage: bool, mutate: bool
) -> bool:
    suites = find_suites(path, rules)
    if not any(suite.trials for suite in suites):
        message = Text(
            f"no cases were found; write them in `tests/NAME{SUFFIX}` beside the rule file",
            f"тестов не найдено; запишите их в `tests/ИМЯ{SUFFIX}` рядом с файлом правил",
        )
        raise PoverkaError(message, Location(str(path or "")))
    passed, outcomes = True, []
    for file, trials in (pair for suite in suites for pair in suite.by_file.items()):
        if _report_cases(terminal, file, trials):
            outcomes.append(_report_snapshot(terminal, file, trials, update))
        else:
            passed = False
    if not passed:
        if update or coverage or mutate:
            later = Text("--update, --coverage and --mutate wait", "--update, --coverage и --mutate не действуют,")
            terminal.line(join(" ", [later, Text("until the cases pass", "пока тесты не пройдут")])(terminal.language))
        return False
    if coverage:
        outcomes.append(_report_coverage(terminal, suites))
    if mutate:
        outcomes.append(_report_mutation(terminal, suites))
    return all(outcomes)


def _summary(terminal: Terminal, well: bool, english: str, russian: str) -> bool:
    terminal.line(("✓", "green") if well else ("✗", "red"), " ", Text(english, russian)(terminal.language))
    return well


def _short(path: Path | str) -> str:
    file = Path(path)
    return str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)


def _place(where: Location) -> str:
    return str(where._replace(file=_short(where.file)))


def _report_cases(terminal: Terminal, file: Path, trials: list[Trial]) -> bool:
    failed: dict[str, dict[Mismatch, str]] = defaultdict(dict)
    for trial in trials:
        for mismatch in mismatches(trial, trial.result):
            failed[trial.case.name][mismatch] = trial.variant
    cases, records = len({trial.case.name for trial in trials}), len(trials)
    _summary(
        terminal,
        not failed,
        f"{_short(file)}: cases: {cases}, failed: {len(failed)}; records tried: {records}",
        f"{_short(file)}: тестов: {cases}, не прошло: {len(failed)}; проверено записей: {records}",
    )
    for name, found in failed.items():
        terminal.line("  ", (name, "bold"))
        for (where, message), variant in list(found.items())[:_SHOWN]:
            terminal.line("    ", (_place(where), "dim"), " ", join(": ", [variant, message])(terminal.language))
        if (more := len(found) - _SHOWN) > 0:
            terminal.line("    ", Text(f"and {more} more", f"и ещё {more}")(terminal.language))
    return not failed


def _report_snapshot(terminal: Terminal, file: Path, trials: list[Trial], update: bool) -> bool:
    path = snapshot_path(file)
    stored, name = read_snapshot(path), _short(path)
    changed = differences(stored, trials)
    if not changed and not (update and stored.format < FORMAT):
        return True
    if update:
        write_atomically(path, snapshot_text(trials), overwrite=True)
        _summary(terminal, True, f"{name}: written; read it before you keep it", f"{name}: записан; прочтите его")
    elif not stored.sections:
        _summary(terminal, False, f"{name}: no snapshot yet; add --update", f"{name}: снимка нет; добавьте --update")
    else:
        _summary(
            terminal,
            False,
            f"{name}: the results have changed (- stored, + now); if they are right, add --update",
            f"{name}: результаты изменились (- было, + стало); если так и нужно, добавьте --update",
        )
    for title, lines in changed.items() if stored.sections else ():
        terminal.line("  ", (title, "bold"))
        for line in lines:
            terminal.line("    ", (line, {"-": "red", "+": "green"}.get(line[0], "dim")))
    return update


class _Tally(NamedTuple):
    total: int
    covered: int
    both_ways: int  # of the covered, those seen both passing and failing


def _tally(targets: list[Target]) -> _Tally:
    counted = [target for target in targets if target.wanted]
    covered = [target for target in counted if not target.lacking]
    return _Tally(len(counted), len(covered), sum("fail" in target.wanted for target in covered))


def _report_coverage(terminal: Terminal, suites: list[Suite]) -> bool:
    targets = [target for suite in suites for target in measure_coverage(suite)]
    gaps = [target for target in targets if target.lacking]
    checks, rows = (_tally([target for target in targets if target.is_row is is_row]) for is_row in (False, True))
    english = f"Coverage: checks {checks.covered}/{checks.total}, table rows {rows.covered}/{rows.total}"
    russian = f"Покрытие: проверки {checks.covered}/{checks.total}, строки таблиц {rows.covered}/{rows.total}"
    if checks.both_ways < checks.covered or rows.both_ways < rows.covered:
        english += f"; seen both passing and failing: checks {checks.both_ways}, table rows {rows.both_ways}"
        russian += f"; и с pass, и с fail: проверки {checks.both_ways}, строки таблиц {rows.both_ways}"
        english += " (the other covered ones cannot fail)"
        russian += " (остальные покрытые не могут дать fail)"
    _summary(terminal, not gaps, english, russian)
    unused = Text("not counted: no record can bring it into use", "не учтено: не действует ни для какой записи")
    for target in (*gaps, *(target for target in targets if not target.wanted)):
        lack = join("; ", [_LACKS[status] for status in target.lacking] or [unused])
        terminal.line("  ", (_place(target.span.where), "dim"), f" {target.name}: {lack(terminal.language)}")
    return not gaps


def _report_mutation(terminal: Terminal, suites: list[Suite]) -> bool:
    fates = [pair for suite in suites for pair in mutate_all(suite)]
    counts = Counter(fate for _, fate in fates)
    noticed, idle, broken, survived = (counts[fate] for fate in ("noticed", "no effect", "does not load", "survived"))
    _summary(
        terminal,
        not survived,
        f"Mutants: {len(fates)}; noticed: {noticed}, provably of no effect: {idle}, do not load: {broken}, "
        f"survived: {survived}",
        f"Мутантов: {len(fates)}; замечено: {noticed}, заведомо без последствий: {idle}, не загружаются: {broken}, "
        f"выжило: {survived}",
    )
    for mutant in (mutant for mutant, fate in fates if fate == "survived"):
        span = mutant.old.span
        change = " → ".join(shorten(write(formula), 160) for formula in (mutant.old, mutant.new))
        terminal.line("  ", (f"{_place(span.where)}:{span.column}", "dim"), f" {mutant.name}: {change}")
    return not survived
