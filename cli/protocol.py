import sys
from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import PoverkaError
from poverka.common.text import Text


def protocol(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A record, or a laboratory's protocol.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="NAME", help="A .html, .docx or .pdf file.")],
    certificate: Annotated[
        bool, typer.Option("--certificate", help="Write the certificate, or the notice of unfitness, instead.")
    ] = False,
    form: Annotated[Path | None, typer.Option(metavar="FILE", help="Your own form of the protocol.")] = None,
    settings: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The laboratory's settings: fields that all records share.")
    ] = None,
    force: options.ForceOption = False,
    lang: Annotated[options.Lang | None, typer.Option(help="Language of the document. Default: Russian.")] = None,
    rules: options.RulesOption = None,
    allow_files: options.AllowFilesOption = None,
    method: options.MethodOption = None,
    words: options.WordsOption = None,
    part: options.PartOption = None,
) -> None:
    """Write a record's protocol, or a draft of its certificate or notice of unfitness.

    Exit status: 0 if written, 1 if the record earns neither a certificate nor a notice, 2 if a file cannot be read.
    """
    from poverka.checker import Checker
    from poverka.documents import write_certificate, write_protocol
    from poverka.engine.explain.wording import VERDICTS
    from poverka.records.text.settings import Settings
    from poverka.reports.documents.certificate import NoCertificate
    from poverka.reports.terminal.console import Terminal

    if certificate and form:
        raise PoverkaError(
            Text("--form is for a protocol, not for --certificate", "--form задаёт форму протокола, а не свидетельства")
        )
    spoken, written = options.language(lang), options.language(lang or "ru")
    result = Checker(rules or (), allow_files=allow_files or (), method=method, words=words or ()).check(
        file, part=part
    )
    if settings:
        Settings.load(settings).fill(result)
    try:
        if certificate:
            blanks = write_certificate(result, output, language=written, overwrite=force)
        else:
            blanks = write_protocol(result, output, form=form, language=written, overwrite=force)
    except NoCertificate as refusal:
        Terminal(spoken, sys.stderr).line(refusal.describe(spoken))
        raise typer.Exit(1) from None

    kinds = {"pass": Text("certificate", "свидетельство"), "fail": Text("notice of unfitness", "извещение")}
    kind = kinds[result.verdict] if certificate else Text("protocol", "протокол")
    terminal = Terminal(spoken)
    terminal.line(f"{output}: {kind(spoken)} ({VERDICTS[result.verdict](spoken)})")
    for finding in result.discrepancies:
        terminal.line("  ", ("!", "red"), " ", finding.describe(spoken))
    if blanks:
        terminal.line(Text("Left to fill in by hand: ", "Осталось вписать от руки: ")(spoken), "; ".join(blanks))
