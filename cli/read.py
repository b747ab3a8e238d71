import sys
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text

_ONE_RECORD = Text(
    "-o writes one record, and there are several; choose one with --part, or leave -o out",
    "-o записывает одну запись, а их несколько; выберите одну через --part или уберите -o",
)


def read(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Protocols: Word, Excel, PDF and others.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.yaml", help="Write the record to a file.")
    ] = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
    part: options.PartOption = None,
    force: options.ForceOption = False,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
) -> None:
    """Print a protocol as it was read: a record in YAML, to correct and check again.

    Exit status: 0, or 2 if a file cannot be read.
    """
    from poverka.checker import Checker, carried_section, only_part
    from poverka.common.files import write_atomically
    from poverka.reports.data.read_record import as_json, as_yaml
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    checker = Checker(rules or (), method=method, words=words or ())
    records = [plain for file in options.expand_wildcards(files) for plain in only_part(checker.read(file), part)]
    if output and len(records) > 1:
        raise PoverkaError(_ONE_RECORD)
    for number, plain in enumerate(records):
        problems = [plain.error.problem(fallback=Location(plain.file))] if plain.error else plain.problems
        if format == options.Format.json and not output:
            options.print_json(as_json(plain.file, plain.data, problems, plain.reading, language))
        elif plain.error or not isinstance(plain.data, dict):
            Terminal(language, sys.stderr).line(problems[0].describe(language) if problems else plain.file)
        else:
            text = as_yaml(plain.file, plain.data, carried_section(plain, language), plain.reading, language)
            if output:
                write_atomically(output, text, overwrite=force)
            else:
                print("---\n" * bool(number) + text, end="")
    raise typer.Exit(2 if any(plain.error for plain in records) else 0)
