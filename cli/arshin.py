import os
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text


def arshin(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Records that pass or fail.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="BATCH.xml", help="Split at 5 MB if need be.")],
    settings: options.SettingsOption = None,
    lang: options.LangOption = None,
    rules: options.RulesOption = None,
    allow_files: options.AllowFilesOption = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
    force: options.ForceOption = False,
) -> None:
    """Write the batch for the federal register, FGIS Arshin. Nothing is sent anywhere.

    Exit status: 0 if it is written, 2 if a file cannot be read, 1 if a record is not ready.
    """
    from poverka.archive.outputs.register import Upload
    from poverka.checker import Checker
    from poverka.records.text.settings import Settings
    from poverka.reports.terminal.console import Terminal

    if output.suffix.lower() != ".xml":
        message = Text("the file's name must end in .xml", "имя файла должно оканчиваться на .xml")
        raise PoverkaError(message, Location(str(output)))
    language = options.language(lang)
    # `*.yaml` may well take in the settings and the words files.
    others = {os.path.realpath(path) for path in (settings, *(words or ())) if path}
    records = [file for file in options.expand_wildcards(files) if os.path.realpath(file) not in others]
    if not records:
        raise PoverkaError(Text("no records were found", "не найдено ни одной записи"))
    checker = Checker(rules or (), allow_files=allow_files or (), method=method, words=words or ())
    results = (result for record in records for result in checker.check_all(record))
    upload = Upload(map(Settings.load(settings).fill, results) if settings else results)
    written = {} if upload.faults else upload.write(output, force)
    terminal = Terminal(language)
    for sign, problems in ((("!", "yellow"), upload.warnings), (("✗", "red"), upload.faults)):
        for problem in problems:
            terminal.line(sign, " ", problem.describe(language))
    for path, count in written.items():
        terminal.line(Text(f"Written: {path} (entries: {count})", f"Записано: {path} (поверок: {count})")(language))
    if upload.faults:
        outcome = Text(
            "Nothing was written: one fault would reject the whole upload.",
            "Пакет не записан: из-за одной ошибки реестр отклонил бы его целиком.",
        )
        terminal.line((outcome(language), "bold"))
        raise typer.Exit(2 if upload.unreadable else 1)
