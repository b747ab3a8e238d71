"""An audit on the screen: the opinions, what needs attention, what to look into, then the verdicts."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

from poverka.archive.audited import Cell
from poverka.archive.sifting import PassedOver
from poverka.archive.summary import FACT_KINDS, LISTED, UNCHECKED, Listed, Summary, passed_over_text
from poverka.common.text import Text, join, shorten
from poverka.common.version import VERSION
from poverka.engine.explain.wording import OPINIONS, VERDICTS
from poverka.reports.headline import OPINION_TONES, VERDICT_TONES
from poverka.reports.terminal.console import Terminal
from poverka.reports.terminal.report import STYLES

_SIGNS = {
    "discrepancy": ("!", "red"),
    "fail": ("✗", "red"),
    "missing": ("?", "yellow"),
    "problem": ("!", "yellow"),
    "unread": ("·", "dim"),
}
_REMARKS = 3  # for one record


@contextmanager
def with_progress(terminal: Terminal, count: Callable[[], int], hidden: bool) -> Iterator[Callable[[int], None]]:
    """Give what to call with the number of files done. They are counted beforehand only if someone is watching."""
    if hidden or not terminal.console.is_terminal:
        yield lambda _: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    title = terminal.safe(Text("Checking", "Проверка")(terminal.language))
    columns = title, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(*columns, console=terminal.console, transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("", total=None)
        progress.update(task, total=count())
        yield lambda done: progress.update(task, completed=done)


def print_summary(terminal: Terminal, summary: Summary, passed_over: PassedOver, written: Sequence[Path]) -> None:
    if summary.has_opinions:
        _heading(terminal, Text("Opinions on the protocols", "Выводы о протоколах"))
        _totals(terminal, summary.by_opinion())
    if summary.urgent:
        _heading(terminal, Text("Need attention", "Требуют внимания"), summary.needing_attention)
        for listed in summary.urgent:
            _urgent_record(terminal, listed)
        _more(terminal, summary.needing_attention - len(summary.urgent))
    if summary.facts:
        _coincidences(terminal, summary)
    if len(clauses := summary.by_clause()) > 1:
        _heading(terminal, Text("Failed checks", "Невыполненные требования"))
        _table(terminal, clauses[: LISTED + 1], widest=2)
        _more(terminal, len(clauses) - LISTED - 1)
    if len(uncovered := summary.by_uncovered()) > 1:
        _heading(terminal, UNCHECKED)
        _table(terminal, uncovered[: LISTED + 1], widest=0)
        _more(terminal, len(uncovered) - LISTED - 1)
    _heading(terminal, Text("Verdicts", "Заключения о приборах"))
    _totals(terminal, summary.by_method())
    terminal.line()
    if summary.copies:
        terminal.row([(summary.copies_text(), "")], [0])
    print_passed_over(terminal, passed_over)
    for path in written:
        name = path / "index.html" if path.is_dir() else path
        terminal.line(Text("Written: ", "Записано: ")(terminal.language), str(name))
    terminal.line((f"poverka {VERSION}", "dim"))


def _urgent_record(terminal: Terminal, listed: Listed) -> None:
    words = [(VERDICTS[listed.verdict](terminal.language), STYLES[VERDICT_TONES[listed.verdict]])]
    if listed.opinion:
        opinion = OPINIONS[listed.opinion](terminal.language), STYLES[OPINION_TONES[listed.opinion]]
        words = [opinion, ("; ", ""), *words]
    terminal.line("  ", listed.file, "  ", *words)
    shown = listed.remarks[:_REMARKS]
    shown += [one for one in listed.remarks if one.kind == "fail" and one not in shown][:1]  # why it is unfit
    for remark in shown:
        terminal.row([_SIGNS[remark.kind], (shorten(remark.text, 330), "")], [1, 0], indent=4)
    _more(terminal, len(listed.remarks) - len(shown), 6)


def _coincidences(terminal: Terminal, summary: Summary) -> None:
    _heading(terminal, Text("Coincidences to look into", "Совпадения, которые стоит проверить"))
    kinds = summary.fact_kinds
    counts = (f"{title(terminal.language)}: {kinds[kind]}" for kind, title in FACT_KINDS.items() if kinds[kind])
    terminal.row([("; ".join(counts), "dim")], [0], indent=2)
    for file, facts in groupby(summary.facts, lambda fact: fact.file):
        terminal.line("  ", file)
        for fact in facts:
            terminal.row([("=", "yellow"), (fact.message, "")], [1, 0], indent=4)
    _more(terminal, kinds.total() - len(summary.facts))


def print_passed_over(terminal: Terminal, passed_over: PassedOver) -> None:
    if passed_over:
        terminal.row([(passed_over_text(passed_over)(terminal.language), "")], [0])
    for name, why in passed_over.notable[:LISTED]:
        terminal.row([("·", "yellow"), (f"{name}: {why(terminal.language)}", "")], [1, 0], indent=2)
    _more(terminal, len(passed_over.notable) - LISTED)


def _heading(terminal: Terminal, title: Text, count: int = 0) -> None:
    terminal.line()
    terminal.line((title(terminal.language) + f": {count}" * bool(count), "bold"))


def _more(terminal: Terminal, count: int, indent: int = 2) -> None:
    if count > 0:
        hint = Text("; -o writes them all", "; полный список записывает -o") if indent == 2 else None
        text = join("", [Text(f"… and {count} more", f"… и ещё {count}"), hint])
        terminal.line(" " * indent, (text(terminal.language), "dim"))


def _totals(terminal: Terminal, rows: list[list[Cell]]) -> None:
    """Print a table if it fits, else a sentence for each method. Empty columns are left out."""
    filled = [column for column, total in enumerate(rows[-1]) if total]
    rows = [[row[column] for column in filled] for row in rows]
    widths = _widths(rows)
    if sum(widths) + 2 * len(widths) <= terminal.console.width:
        _table(terminal, rows)
        return
    for name, *counts in rows[1:]:
        parts = (f"{title}: {count}" for title, count in zip(rows[0][1:], counts, strict=True) if count)
        terminal.row([(str(name), ""), ("; ".join(parts), "")], [widths[0], 0], indent=2)


def _widths(rows: list[list[Cell]]) -> list[int]:
    columns = zip(*rows, strict=True)
    return [max(map(len, (*str(title).split(), *map(str, cells)))) for title, *cells in columns]


def _table(terminal: Terminal, rows: list[list[Cell]], widest: int | None = None) -> None:
    """Print a table. The header's words wrap, and so does the column `widest` where the room is short."""
    header, *body = rows
    widths = _widths(rows)
    if widest is not None and sum(widths) + 2 * len(widths) > terminal.console.width:
        widths[widest] = 0
    terminal.row([(str(title), "dim") for title in header], widths, indent=2)
    for row in body:
        cells = (
            cell if isinstance(cell, str) else str(cell or "·").rjust(n) for cell, n in zip(row, widths, strict=True)
        )
        terminal.row([(cell, "") for cell in cells], widths, indent=2)
