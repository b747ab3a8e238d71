from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options


def test(
    path: Annotated[
        Path | None,
        typer.Argument(metavar="[PATH]", help="A folder, a rule file or a file of cases. Default: the shipped rules."),
    ] = None,
    update: Annotated[bool, typer.Option("--update", help="Store the present results as the snapshots.")] = False,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="List the checks and table rows not seen both passing and failing.")
    ] = False,
    mutate: Annotated[
        bool, typer.Option("--mutate", help="Nudge each number, flip each comparison, and list what no case notices.")
    ] = False,
    lang: options.LangOption = None,
    rules: options.RulesOption = None,
) -> None:
    """Run a rule set's cases, and hold their results against the stored snapshots.

    Exit status: 1 for a failed case, a changed snapshot, a gap or a survivor; 2 if a file cannot be read.
    """
    from poverka.authoring.testing.report import run_tests
    from poverka.reports.terminal.console import Terminal

    terminal = Terminal(options.language(lang))
    well = run_tests(terminal, path, rules or (), update=update, coverage=coverage, mutate=mutate)
    raise typer.Exit(0 if well else 1)
