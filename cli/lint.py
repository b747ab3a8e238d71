from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options


def lint(
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="[PATH...]", help="Rule files or folders. Default: this folder.")
    ] = None,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
) -> None:
    """List the errors in rule files, and warn of what looks like a slip.

    Exit status: 0 if nothing is found, 2 if a file cannot be read, else 1.
    """
    from poverka.authoring.lint import report
    from poverka.engine.editions.catalog import rule_paths
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    terminal = Terminal(language)
    files = rule_paths(options.expand_wildcards(paths or [Path()]))
    found = list(report.lint_files(files, rule_paths(rules or ())))
    if format == options.Format.json:
        for one in found:
            options.print_json(report.to_json(one, language))
    else:
        for one in found:
            terminal.line(report.describe(one, language) + "\n")
        terminal.line((report.summary(len(files), found)(language), "bold"))
    raise typer.Exit(2 if "unreadable" in map(report.code_of, found) else 1 if found else 0)
