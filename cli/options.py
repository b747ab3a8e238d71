"""The options that several commands share."""

import glob
import json
import locale
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from poverka.common.text import Language


class Lang(StrEnum):
    en = "en"
    ru = "ru"


class Format(StrEnum):
    text = "text"
    json = "json"


LangOption = Annotated[Lang | None, typer.Option("--lang", help="Language of the output. Default: the system's.")]
FormatOption = Annotated[Format, typer.Option("--format", help="`json` prints one object a line.")]
RulesOption = Annotated[
    list[Path] | None,
    typer.Option("--rules", metavar="PATH", help="Your own rule file, or a folder of them. Repeatable."),
]
AllowFilesOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--allow-files", metavar="FOLDER", help="Let a record's `file:` reach into this folder too. Repeatable."
    ),
]
SettingsOption = Annotated[
    Path | None, typer.Option("--settings", metavar="FILE", help="The fields that all a laboratory's records share.")
]
MethodOption = Annotated[
    str | None,
    typer.Option("--method", metavar="METHOD", help="The method of laboratories' own documents, whatever they print."),
]
WordsOption = Annotated[
    list[Path] | None, typer.Option("--words", metavar="FILE", help="A laboratory's own wordings. Repeatable.")
]
PartOption = Annotated[
    str | None, typer.Option("--part", metavar="NAME", help="In a file of several protocols: a sheet, or a first page.")
]
ForceOption = Annotated[bool, typer.Option("--force", help="Replace the output if it exists.")]


def language(chosen: str | None) -> Language:
    if not chosen:
        chosen = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    if not chosen and sys.platform == "win32":
        chosen = locale.getlocale()[0]
    return "ru" if (chosen or "").lower().startswith("ru") else "en"


def expand_wildcards(paths: list[Path]) -> list[Path]:
    """The Windows shells leave `*.yaml` to the program."""
    matches = ([] if os.path.exists(path) else sorted(glob.glob(str(path))) for path in paths)  # noqa: PTH110, PTH207
    return [Path(one) for path, found in zip(paths, matches, strict=True) for one in found or [str(path)]]


def print_json(data: Any) -> None:
    """UTF-8, or pure ASCII where the stream is in another encoding."""
    text = json.dumps(data, ensure_ascii=False)
    plain = (sys.stdout.encoding or "").lower() == "utf-8" and text.isprintable()
    print(text if plain else json.dumps(data), flush=True)
