"""Formats a rule file on disk. It keeps its encoding, its line ends and its permissions."""

import codecs
import os
import shutil
from itertools import zip_longest
from pathlib import Path

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.files import atomic_path, read_bytes
from poverka.common.text import Text
from poverka.engine.editions.catalog import read_source
from poverka.grammar.formatter import format_rules

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be", b"": "utf-8"}


def reformat(path: Path, *, write: bool) -> int | None:
    """Format a file, and give the number of the first line that changes, if any does."""
    source = read_source(path)
    text = format_rules(source)
    if text == source.text:
        return None
    old = read_bytes(path, limits.RULE_FILE_BYTES)
    mark = next(mark for mark in _MARKS if old.startswith(mark))
    ending = "\r\n" if "\r\n".encode(_MARKS[mark]) in old else "\n"
    content = mark + text.replace("\n", ending).encode(_MARKS[mark])
    if len(content) > limits.RULE_FILE_BYTES:
        message = Text("formatted, it would be too large to load", "после форматирования файл станет слишком велик")
        raise PoverkaError(message, Location(str(path)))
    if write:
        if not os.access(path, os.W_OK):
            raise PoverkaError(Text("the file is read-only", "файл только для чтения"), Location(str(path)))
        with atomic_path(path.resolve(), overwrite=True) as scratch:
            scratch.write_bytes(content)
            shutil.copymode(path, scratch)
    pairs = zip_longest(text.splitlines(keepends=True), source.text.splitlines(keepends=True))
    return next(number for number, (new, was) in enumerate(pairs, 1) if new != was)
