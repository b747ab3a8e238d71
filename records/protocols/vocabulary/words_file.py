"""Reads a words file: how protocols put what the rule files' titles say. docs/protocols.md gives the format."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from poverka.common import limits
from poverka.common.data import Data, Location, PoverkaError, where_is
from poverka.common.files import read_bytes, read_kind
from poverka.common.text import Text, did_you_mean, join, shorten
from poverka.engine.compile.method import Method
from poverka.records.text.decoding import decode
from poverka.records.text.yaml_data import read_yaml

WORDS_SUFFIX = ".words.yaml"
KEY = re.compile(r"[a-z][a-z0-9_.]*")  # a meaning that is a field's or a check's key, and not a title
_FORMAT = "1"
_SECTIONS = {
    "format": "format",
    "формат": "format",
    "words": "words",
    "слова": "words",
    "ignore": "ignore",
    "пропускать": "ignore",
    "minor": "minor",
    "counted": "counted",
    "symbols": "symbols",
}


@dataclass
class WordList:
    """The contents of one words file, or of several."""

    words: list[tuple[str, str]] = field(default_factory=list)  # a wording, and the title or key that it stands for
    ignore: list[str] = field(default_factory=list)  # labels whose figures are of no concern to the method
    minor: list[str] = field(default_factory=list)  # words that a label may have or lack, and mean the same
    counted: list[str] = field(default_factory=list)  # words that take a serial number: «ввод 3»
    symbols: list[tuple[str, str]] = field(default_factory=list)  # a symbol, and the words that it stands for

    @staticmethod
    def merged(lists: Iterable[WordList]) -> WordList:
        whole = WordList()
        for one in lists:
            whole.words += one.words
            whole.ignore += one.ignore
            whole.minor += one.minor
            whole.counted += one.counted
            whole.symbols += one.symbols
        return whole


def shipped_words(method: Method) -> Iterator[WordList]:
    for file in method.files:
        for head in (statement for statement in file.statements if statement.kind in ("method", "library")):
            yield _beside_rules(head.span.source.path, head.name)


def _beside_rules(rule_file: str, name: str) -> WordList:
    """Read the words that come with a method or a library, if it has any."""
    path = Path(rule_file).with_name(name + WORDS_SUFFIX)
    if not path.exists():
        return WordList()
    return _parse(read_kind(path, WORDS_SUFFIX, limits.WORDS_FILE_BYTES), str(path))


def read_words_file(path: Path) -> WordList:
    return _parse(read_bytes(path, limits.WORDS_FILE_BYTES), str(path))


def _parse(content: bytes, file: str) -> WordList:
    data, problems = read_yaml(decode(content, file), file)
    if problems:
        raise PoverkaError(problems[0].message, problems[0].where)
    if not isinstance(data, dict):
        message = Text("a words file begins with `words:`", "файл слов начинается с раздела `слова:`")
        raise PoverkaError(message, where_is(data) or Location(file))
    sections = {_section(key): value for key, value in data.items()}
    if (version := sections.get("format", _FORMAT)) != _FORMAT:
        message = Text(
            f"this poverka reads words files of format {_FORMAT}", f"эта версия читает файлы слов формата {_FORMAT}"
        )
        raise PoverkaError(message, where_is(version) or Location(file))
    return WordList(
        _pairs(sections.get("words")),
        _texts(sections.get("ignore"), data),
        _texts(sections.get("minor"), data),
        _texts(sections.get("counted"), data),
        _pairs(sections.get("symbols")),
    )


def _pairs(data: Data) -> list[tuple[str, str]]:
    if data and not isinstance(data, dict):
        message = Text(
            "write `the method's wording: [the laboratory's]` here, one a line",
            "здесь пишут `формулировка методики: [формулировка лаборатории]`, по одной в строке",
        )
        raise PoverkaError(message, where_is(data))
    meanings = data if isinstance(data, dict) else {}
    return [(wording, meaning) for meaning, wordings in meanings.items() for wording in _texts(wordings, meaning)]


def _section(key: str) -> str:
    if key.casefold() not in _SECTIONS:
        unknown = Text(f"unknown section `{shorten(key)}`", f"неизвестный раздел `{shorten(key)}`")
        raise PoverkaError(join("; ", [unknown, did_you_mean(key, _SECTIONS)]), where_is(key))
    return _SECTIONS[key.casefold()]


def _texts(data: Data, near: object) -> list[str]:
    listed = data if isinstance(data, list) else [data] if data else []
    texts = [text for text in listed if isinstance(text, str) and any(map(str.isalnum, text.replace("№", "N")))]
    if len(texts) < len(listed):
        message = Text("a wording, or a list of them, is expected here", "здесь ожидается формулировка или их список")
        raise PoverkaError(message, where_is(data) or where_is(near))
    return texts
