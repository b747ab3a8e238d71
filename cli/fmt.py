import sys
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import PoverkaError
from poverka.common.text import Text


def fmt(
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="[PATH...]", help="Rule files or folders. Default: this folder.")
    ] = None,
    check: Annotated[bool, typer.Option("--check", help="Write nothing; list the files that would change.")] = False,
    lang: options.LangOption = None,
) -> None:
    """Format rule files in place: indentation, spacing and tables. Comments and line breaks stay.

    Exit status: 2 if a file cannot be read or parsed, 1 if --check finds one to change, else 0.
    """
    from poverka.authoring.reformat import reformat
    from poverka.engine.editions.catalog import rule_paths
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    terminal = Terminal(language)
    files = rule_paths(options.expand_wildcards(paths or [Path()]))
    changed = refused = 0
    for path in files:
        try:
            line = reformat(path, write=not check)
        except PoverkaError as error:
            Terminal(language, sys.stderr).line(error.describe(language))
            refused += 1
            continue
        if line:
            changed += 1
            stale = Text(f"{path}:{line}: not formatted", f"{path}:{line}: не отформатирован")
            terminal.line((stale if check else Text(f"{path}: formatted", f"{path}: отформатирован"))(language))
    verb = Text("to format", "нужно отформатировать") if check else Text("formatted", "отформатировано")
    summary = Text(
        f"Files: {len(files)}, {verb.en}: {changed}, left alone for errors: {refused}",
        f"Файлов: {len(files)}, {verb.ru}: {changed}, пропущено из-за ошибок: {refused}",
    )
    terminal.line((summary(language), "bold"))
    raise typer.Exit(2 if refused else 1 if check and changed else 0)
