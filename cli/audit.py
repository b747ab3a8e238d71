import signal
import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import PoverkaError
from poverka.common.text import Text


def audit(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Folders of protocols and records, or single files.")
    ],
    output: Annotated[
        list[Path] | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="A folder for pages, or a .jsonl, .csv or .xlsx file. Repeatable."
        ),
    ] = None,
    steps: Annotated[bool, typer.Option("--steps", help="Put each check's reasoning into the JSON. Slower.")] = False,
    jobs: Annotated[int | None, typer.Option(min=1, max=60, help="Worker processes. Default: one a core.")] = None,
    lang: options.LangOption = None,
    format: options.FormatOption = options.Format.text,
    rules: options.RulesOption = None,
    allow_files: options.AllowFilesOption = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
    force: options.ForceOption = False,
) -> None:
    """Check a whole archive, and hold its records against each other.

    Exit status: 0 if all pass with no discrepancy, 2 if a file cannot be read, else 1.
    """
    from poverka.archive.job import Job
    from poverka.archive.outputs.files import format_of, open_outputs
    from poverka.archive.outputs.terminal import print_passed_over, print_summary, with_progress
    from poverka.archive.run import Audit
    from poverka.archive.summary import Summary
    from poverka.archive.workers import cores
    from poverka.reports.terminal.console import Terminal

    language, written, as_json = options.language(lang), output or [], format == options.Format.json
    formats = set(map(format_of, written))
    job = Job(
        tuple(rules or ()),
        tuple(allow_files or ()),
        language,
        json=as_json or ".jsonl" in formats,
        steps=steps,
        tables=bool(formats & {".csv", ".xlsx"}),
        html="folder" in formats,
        method=method,
        words=tuple(words or ()),
    )
    run, summary, aside = Audit(options.expand_wildcards(paths), job), Summary(language), Terminal(language, sys.stderr)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with (
            open_outputs(written, summary, run.passed_over, force) as outputs,
            closing(run.results(processes=jobs or cores(), leave_out=outputs.own)) as results,
            with_progress(aside, lambda: run.count(outputs.own), hidden=as_json and sys.stdout.isatty()) as show,
        ):
            for record in results:
                outputs.add(record)
                if as_json:
                    options.print_json(record.to_json())
                show(run.files_examined)
            if as_json or not summary.records:
                print_passed_over(aside, run.passed_over)
            if not summary.records:
                raise PoverkaError(Text("no records were found", "не найдено ни одной записи"))
    except KeyboardInterrupt:
        aside.line(Text("Interrupted; no file is left half-written.", "Прервано; недописанных файлов нет.")(language))
        raise typer.Exit(130) from None
    finally:
        signal.signal(signal.SIGTERM, before)
    if not as_json:
        print_summary(Terminal(language), summary, run.passed_over, written)
    raise typer.Exit(summary.status)
