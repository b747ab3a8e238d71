from pathlib import Path
from typing import Annotated

import typer

from poverka.cli import options


def show(
    method: Annotated[str, typer.Argument(help="An id from `poverka methods`, `id@edition`, or a rule file.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.html", help="Write it as a page to this file.")
    ] = None,
    force: options.ForceOption = False,
    lang: options.LangOption = None,
    rules: options.RulesOption = None,
) -> None:
    """Show a method's rules as a document, to hold beside the printed method."""
    from poverka.authoring.workspace import find_method
    from poverka.common.data import Location, PoverkaError
    from poverka.common.files import write_atomically
    from poverka.common.text import Text
    from poverka.reports.rulebook.terminal import print_rulebook
    from poverka.reports.terminal.console import Terminal

    language = options.language(lang)
    found = find_method(method, rules or ())
    if not output:
        print_rulebook(Terminal(language), found)
    elif output.suffix.lower() in (".html", ".htm"):
        from poverka.reports.rulebook.page import rulebook_page

        write_atomically(output, rulebook_page(found, language), overwrite=force)
    else:
        raise PoverkaError(
            Text("the name must end in .html", "имя должно оканчиваться на .html"), Location(str(output))
        )
