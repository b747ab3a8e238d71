"""The `poverka` command. Each command imports what it needs when it runs, so that none pays for the others."""

import gc
import io
import re
import sys
from typing import Annotated

import typer

from poverka.cli import options
from poverka.cli.arshin import arshin
from poverka.cli.audit import audit
from poverka.cli.check import check
from poverka.cli.diff import diff
from poverka.cli.fmt import fmt
from poverka.cli.inspect import inspect
from poverka.cli.lint import lint
from poverka.cli.lsp import lsp
from poverka.cli.methods import methods
from poverka.cli.new import new
from poverka.cli.protocol import protocol
from poverka.cli.read import read
from poverka.cli.show import show
from poverka.cli.test import test
from poverka.common.data import PoverkaError
from poverka.common.version import VERSION

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    check,
    audit,
    read,
    arshin,
    protocol,
    inspect,
    methods,
    new,
    lint,
    fmt,
    test,
    diff,
    show,
    lsp,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"poverka {VERSION}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Check completed verifications (poverka) of measuring instruments against their official methods."""


def _settle_explain(arguments: list[str]) -> list[str]:
    """Typer has no optional values: `--explain` takes the next word unless that is a file or an option."""
    following = [*arguments[1:], "-"]
    return [
        "--explain=all" if word == "--explain" and re.search(r"^-|[*/\\]|\.[a-zA-Z]{3,4}$", after) else word
        for word, after in zip(arguments, following, strict=False)
    ]


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    gc.set_threshold(50_000)  # start-up makes many objects and no garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(_settle_explain(arguments), prog_name="poverka")
    except PoverkaError as error:
        from poverka.reports.terminal.console import Terminal

        chosen = re.search(r"--lang[= ](en|ru)", " ".join(arguments))
        terminal = Terminal(options.language(chosen[1] if chosen else None), sys.stderr)
        terminal.line(error.describe(terminal.language))
        sys.exit(2)
