from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import PoverkaError
from poverka.common.text import Text


def new(
    method: Annotated[str, typer.Argument(help="An id from `poverka methods`.")],
    detector: Annotated[
        list[str] | None, typer.Option(metavar="TYPE", help="A detector to fill in. Repeatable.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write it here. A name in .xlsx gives an Excel form."),
    ] = None,
    force: options.ForceOption = False,
    lang: options.LangOption = None,
    rules: options.RulesOption = None,
) -> None:
    """Make a blank record, in YAML or as an Excel form, with the units that each field expects."""
    import poverka
    from poverka.common.files import write_atomically
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    suffix = output.suffix.lower() if output else ""
    if output and suffix not in (".xlsx", ".yaml", ".yml"):
        raise PoverkaError(Text("name the output .xlsx or .yaml", "дайте файлу расширение .xlsx или .yaml"))
    if output and suffix == ".xlsx":
        form = poverka.blank_form(method, detector or (), language=language, rules=rules or ())
        write_atomically(output, form, overwrite=force)
        return
    text = poverka.blank_record(method, detector or (), language=language, rules=rules or ())
    if output:
        write_atomically(output, text, overwrite=force)
    else:
        Terminal(language).line(text.rstrip())
