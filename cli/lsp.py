from importlib.util import find_spec
from typing import Annotated

import typer

from poverka.cli import options
from poverka.common.data import PoverkaError
from poverka.common.text import Text


def lsp(
    lang: options.LangOption = None,
    rules: options.RulesOption = None,
    stdio: Annotated[bool, typer.Option("--stdio", hidden=True, help="Some editors always pass it.")] = False,
) -> None:
    """Serve an editor as the language server for rule files, on standard input and output."""
    if not find_spec("pygls"):
        raise PoverkaError(
            Text(
                'the language server needs pygls; install it with: pip install "pygls>=2"',
                'для языкового сервера нужен pygls; установите его: pip install "pygls>=2"',
            )
        )
    from poverka.authoring.lsp.server import serve
    from poverka.engine.editions.catalog import rule_paths

    serve(rule_paths(rules or ()), lambda locale: options.language(lang or locale))
