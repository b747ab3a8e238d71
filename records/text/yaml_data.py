"""Reads YAML and JSON as text with positions. The input's type decides what `3.10` or `No` means, not YAML."""

from __future__ import annotations

import json
import re
from contextlib import suppress

import yaml

from poverka.common import limits
from poverka.common.data import Data, Location, PoverkaError, Problem
from poverka.common.text import Text, join
from poverka.records.text.yaml_events import QUOTE_IT, EventReader, depth_of, too_deep, too_many

_ODD_SPACES = "\u00a0\u202f\u2009\u2007"
_ALIGN = Text("check the indentation; ", "проверьте отступы; ")


def read_yaml(text: str, file: str) -> tuple[Data, list[Problem]]:
    """Read YAML or JSON into plain data. Raises `PoverkaError` when nothing can be made of the text."""
    for space in _ODD_SPACES:
        text = text.replace(space, " ")
    is_json = file.lower().endswith(".json") or text.lstrip().startswith('{"')
    try:
        return _read_events(text, file, is_json)
    except yaml.YAMLError as error:
        if is_json:  # a little of JSON is not YAML, such as an escaped emoji
            return _read_json(text, file), []
        with suppress(yaml.YAMLError):
            return _read_events(_mended(text), file, is_json)
        raise _syntax_error(error, text, file) from None


def _read_events(text: str, file: str, is_json: bool) -> tuple[Data, list[Problem]]:
    reader = EventReader(text, file, is_json)
    return reader.read(), reader.problems


def _read_json(text: str, file: str) -> Data:
    try:
        data: Data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_unrepeated)
        if depth_of(data) > limits.RECORD_NESTING:
            raise too_deep(Location(file))
    except json.JSONDecodeError as error:
        message = Text(f"this is not valid JSON: {error.msg}", f"нарушен синтаксис JSON: {error.msg}")
        raise PoverkaError(message, Location(file, error.lineno)) from None
    except RecursionError:
        raise too_deep(Location(file)) from None
    if _size(data) > limits.RECORD_VALUES:
        raise too_many(Location(file))
    return data


def _mended(text: str) -> str:
    """Mend what Notepad and Word make of YAML, where it can mean one thing only. Every line keeps its number."""
    if not re.search("(?m)^ +[^ \n#]", text):
        text = re.sub("(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text)
    text = re.sub(r"(?m)^( *)[–—•] (?=\w[\w ]*:)", r"\1- ", text)
    text = re.sub(r"(?m)^( *(?:- )?[^\W\d][\w ]*):(?=[^\s:])", r"\1: ", text)
    return re.sub(r"(?m)^( *(?:- )?\w[\w ]*: +)-(?: +(?=[0-9])| *$)", r"\1–", text)


def _unrepeated(pairs: list[tuple[str, Data]]) -> dict[str, Data]:
    if len(dict(pairs)) < len(pairs):
        raise json.JSONDecodeError("a key is repeated", "", 0)
    return dict(pairs)


def _syntax_error(error: yaml.YAMLError, text: str, file: str) -> PoverkaError:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        line = text.encode(errors="replace").count(b"\n", 0, getattr(error, "position", 0)) + 1
        return PoverkaError(
            Text("the file holds a control character", "в файле есть управляющий символ"), Location(file, line)
        )
    problem = getattr(error, "problem", "")
    unclosed = (
        getattr(error, "context_mark", None) if re.search("end of stream|expected ':'|expected ','", problem) else None
    )
    number = (unclosed or mark).line
    fix = join("", [_ALIGN, QUOTE_IT])
    if re.match(r" *\t", "".join(text.split("\n")[mark.line : mark.line + 1])):
        fix = Text("indent with spaces, not tabs", "делайте отступы пробелами, а не табуляцией")
    message = Text(f"this is not valid YAML ({problem})", f"нарушен синтаксис YAML ({problem})")
    return PoverkaError(join("; ", [message, fix]), Location(file, number + 1))


def _size(data: Data) -> int:
    if isinstance(data, dict):
        return 1 + len(data) + sum(map(_size, data.values()))
    return 1 + sum(map(_size, data)) if isinstance(data, list) else 1
