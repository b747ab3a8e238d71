from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A rule file, an amendment's file, or `id@edition`.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The same.")],
    records: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="List the records here whose verdict the change flips. Repeatable."),
    ] = None,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
    allow_files: options.AllowFilesOption = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
) -> None:
    """Show what changed in meaning between two editions of a method, by clause.

    Exit status: 0 if nothing did, 2 if a file cannot be read, else 1.
    """
    from poverka.authoring.diff import report
    from poverka.authoring.diff.changes import compare
    from poverka.authoring.diff.editions import rerun, sides
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    both = sides(old, new, rules or ())
    before, after = (side.method for side in both)
    changes = compare(before, after)
    outcomes = rerun(both, options.expand_wildcards(records or []), allow_files or (), method, words or ())
    archive = report.Archive.of(outcomes, language) if records else None
    if format == options.Format.json:
        options.print_json(report.to_json(before, after, changes, archive, language))
    else:
        terminal = Terminal(language)
        report.print_changes(terminal, before, after, changes)
        if archive:
            report.print_archive(terminal, archive)
    raise typer.Exit(2 if archive and archive.unreadable else 1 if changes or (archive and archive.flips) else 0)
