from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text

_ONE_REPORT = Text(
    "-o writes the report on one record; choose one with --part, or use `poverka audit FOLDER -o FOLDER`",
    "-o записывает отчёт об одной записи; выберите одну через --part или запустите `poverka audit ПАПКА -o ПАПКА`",
)


def check(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Protocols in Word, Excel or PDF; records in YAML.")
    ],
    explain: Annotated[
        str | None, typer.Option(metavar="[CLAUSE]", help="Unfold the reasoning: all of it, or of one clause or check.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.html", help="Also write the record's audit report.")
    ] = None,
    force: options.ForceOption = False,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
    allow_files: options.AllowFilesOption = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
    part: options.PartOption = None,
) -> None:
    """Check records against their methods, clause by clause.

    Exit status: 0 if all pass with no discrepancy, 2 if a file cannot be read, else 1.
    """
    from poverka.checker import Checker
    from poverka.engine.evaluate.result import Result
    from poverka.reports.data.json_lines import to_json
    from poverka.reports.terminal.console import Terminal
    from poverka.reports.terminal.report import explained_by, print_result

    language = options.language(lang)
    checker = Checker(rules or (), allow_files=allow_files or (), method=method, words=words or ())
    terminal = Terminal(language)
    status, explained = 0, not explain
    files = options.expand_wildcards(files)
    if output and len(files) > 1:
        raise PoverkaError(_ONE_REPORT)
    if len(files) == 1 and files[0].is_dir():
        folder = Text("this is a folder; `poverka audit` checks one", "это папка; папки проверяет `poverka audit`")
        raise PoverkaError(folder, Location(str(files[0])))
    results: Iterable[Result] = (result for file in files for result in checker.check_all(file, part=part))
    if output:
        from poverka.documents import write_report

        results = list(results)
        if len(results) > 1:
            raise PoverkaError(_ONE_REPORT, Location(str(files[0])))
        write_report(results[0], output, language=language, overwrite=force)
    for number, result in enumerate(results):
        status = max(status, 2 if result.verdict == "error" else 0 if result.ok else 1)
        explained = explained or not result.checks or any(map(explained_by(explain), result.checks))
        if format == options.Format.json:
            options.print_json(to_json(result, language))
            continue
        if number:
            terminal.line()
        print_result(terminal, result, explain)
    if not explained:
        raise PoverkaError(
            Text(
                f"--explain: no check belongs to `{explain}`", f"--explain: к `{explain}` не относится ни одна проверка"
            )
        )
    raise typer.Exit(status)
