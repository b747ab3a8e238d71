from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A data system's export, a CSV file or a workbook.")],
    time_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="For a signal whose file states no unit of time: min or s.")
    ] = None,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
) -> None:
    """Show the signals and tables that a data file holds, as a record's `file:` reads them."""
    import poverka

    language = options.language(lang)
    inspection = poverka.inspect(file, time_unit=time_unit, language=language)
    if format == options.Format.json:
        options.print_json(inspection)
        return
    from poverka.reports.terminal.console import Terminal
    from poverka.reports.terminal.inspection import print_inspection

    print_inspection(Terminal(language), inspection)
