"""Reads YAML and JSON as text with positions. The input's type decides what `3.10` or `No` means, not YAML."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import yaml

from poverka.common import limits
from poverka.common.data import Data, Location, PoverkaError, Problem, Unusable, Written, WrittenBlock, where_is
from poverka.common.text import Text, join

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_ODD_SPACES = re.compile("[\u00a0\u202f\u2009\u2007]")
_DECIMAL_COMMA = Text(
    "inside [ ] or { } a comma separates values, so a decimal comma splits the number; "
    "write a series as `1,5; 2,5 mV`, and each field on its own line",
    "внутри [ ] и { } запятая разделяет значения и разрывает десятичную дробь; "
    "пишите ряд как `1,5; 2,5 мВ`, а каждое поле — отдельной строкой",
)
_QUOTE = Text(
    "put text that holds `: ` or begins with a sign in single quotes",
    "текст с `: ` или со знаком в начале возьмите в одинарные кавычки",
)
_ALIGN = Text("check the indentation; ", "проверьте отступы; ")


@dataclass(slots=True)
class _Open:
    """A mapping or a list that is being read."""

    content: Any
    anchor: str | None
    flow: bool
    size_before: int
    key: Written | None = None
    spoiled: bool = False

    def as_block(self) -> _Open | None:
        return None if self.flow or type(self.content) is list else self


def read_yaml(text: str, file: str) -> tuple[Data, list[Problem]]:
    """Raises `PoverkaError` when nothing can be made of the text."""
    text = _ODD_SPACES.sub(" ", text)
    reader = _Reader(text, file)
    try:
        return reader.read(), reader.problems
    except yaml.YAMLError as error:
        if not reader.is_json:
            with suppress(yaml.YAMLError):
                reader = _Reader(_mended(text), file)
                return reader.read(), reader.problems
            raise _syntax_error(error, text, file) from None
    try:  # a little of JSON is not YAML, such as an escaped emoji
        data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_unrepeated)
        if _depth(data) > limits.RECORD_NESTING:
            raise _too_deep(Location(file))
        if _size(data) > limits.RECORD_VALUES:
            raise _too_many(Location(file))
        return data, []
    except json.JSONDecodeError as error:
        message = Text(f"this is not valid JSON: {error.msg}", f"нарушен синтаксис JSON: {error.msg}")
        raise PoverkaError(message, Location(file, error.lineno)) from None
    except RecursionError:
        raise _too_deep(Location(file)) from None


def _mended(text: str) -> str:
    """What Notepad and Word make of YAML, where it can mean one thing only. Every line keeps its number."""
    if not re.search("(?m)^ +[^ \n#]", text):
        text = re.sub("(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text)
    text = re.sub(r"(?m)^( *)[–—•] (?=\w[\w ]*:)", r"\1- ", text)
    text = re.sub(r"(?m)^( *(?:- )?[^\W\d][\w ]*):(?=[^\s:])", r"\1: ", text)
    return re.sub(r"(?m)^( *(?:- )?\w[\w ]*: +)-(?: +(?=[0-9])| *$)", r"\1–", text)


def _unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise json.JSONDecodeError("a key is repeated", "", 0)
    return dict(pairs)


def _too_deep(where: Location) -> PoverkaError:
    most = limits.RECORD_NESTING
    return PoverkaError(
        Text(f"the record nests more than {most} deep", f"вложенность записи больше {most} уровней"), where
    )


def _too_many(where: Location) -> PoverkaError:
    message = Text(
        "the record holds too many values, counting its aliases", "в записи слишком много значений с учётом ссылок"
    )
    return PoverkaError(message, where)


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
    fix = join("", [_ALIGN, _QUOTE])
    if re.match(r" *\t", "".join(text.split("\n")[mark.line : mark.line + 1])):
        fix = Text("indent with spaces, not tabs", "делайте отступы пробелами, а не табуляцией")
    message = Text(f"this is not valid YAML ({problem})", f"нарушен синтаксис YAML ({problem})")
    return PoverkaError(join("; ", [message, fix]), Location(file, number + 1))


class _Reader:
    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text, file
        self.is_json = file.lower().endswith(".json") or text.lstrip().startswith('{"')
        self.problems: list[Problem] = []
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Data, int, int]] = {}
        self._lines: list[str] = []

    def read(self) -> Data:
        loader, stack, file = _LOADER(self.text), self._open, self.file
        documents: list[Data] = []
        size, most = 0, limits.RECORD_VALUES
        block: _Open | None = None  # the innermost holder, if it is a mapping written line by line
        for event in iter(loader.get_event, None):
            kind = type(event)
            value: Any
            if kind is yaml.ScalarEvent:
                text = event.value
                added = 1 + len(text) // 20
                size += added
                if block and not (event.style or event.anchor or text in _NULLS or "“" in text or size > most):
                    # Nearly every event: a bare key, or a bare value under a new key.
                    key, line = block.key, event.start_mark.line + 1
                    if key is None:
                        block.key = Written(text, Location(file, line))
                        continue
                    if line == key.where.line and key not in block.content:
                        block.content[key], block.key = Written(text, key.where), None
                        continue
                value = self._scalar(event)
                if event.anchor:
                    self._anchors[event.anchor] = value, added, 0
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(stack) >= limits.RECORD_NESTING:
                    raise _too_deep(Location(file, event.start_mark.line + 1))
                stack.append(
                    _Open({} if kind is yaml.MappingStartEvent else [], event.anchor, bool(event.flow_style), size)
                )
                block = stack[-1].as_block()
                size += 1
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                closed = stack.pop()
                block = stack[-1].as_block() if stack else None
                value = Unusable() if closed.spoiled else closed.content
                if closed.anchor:
                    self._anchors[closed.anchor] = value, size - closed.size_before, _depth(value)
            elif kind is yaml.AliasEvent:
                value, added = self._alias(event)
                size += added
            else:
                continue
            if size > most:
                raise _too_many(Location(file, event.start_mark.line + 1))
            if stack:
                self._place(stack[-1], value, event)
            elif value is not None:
                documents.append(value)
        if len(documents) > 1:
            message = Text(
                "a file holds one record, and this is a second", "в файле должна быть одна запись, а здесь вторая"
            )
            raise PoverkaError(message, where_is(documents[1]))
        return documents[0] if documents else None

    def _scalar(self, event: Any) -> Written | None:
        line = event.start_mark.line + 1
        if event.style == "|":
            return WrittenBlock(event.value, Location(self.file, line + 1))
        if not event.style:
            if event.value in _NULLS:
                return None
            if self._open and self._open[-1].flow and not (self.is_json and type(self._open[-1].content) is list):
                self._notice_decimal_comma(event)
            if event.value[0] == "“" and (quoted := re.fullmatch("“([^“”]*)”", event.value)):  # Word's doing
                return Written(quoted[1], Location(self.file, line))
        return Written(event.value, Location(self.file, line))

    def _notice_decimal_comma(self, event: Any) -> None:
        self._lines = self._lines or self.text.split("\n")
        end, holder = event.end_mark, self._open[-1]
        after = "".join(self._lines[end.line : end.line + 1])[end.column : end.column + 2]
        if event.value[-1].isdigit() and re.fullmatch(",[0-9]", after) and not holder.spoiled:
            holder.spoiled = True
            self.problems.append(Problem(Location(self.file, end.line + 1), self._path(), _DECIMAL_COMMA))

    def _alias(self, event: Any) -> tuple[Data, int]:
        where = Location(self.file, event.start_mark.line + 1)
        if event.anchor not in self._anchors:
            message = Text(f"`*{event.anchor}` refers to nothing", f"`*{event.anchor}` ни на что не ссылается")
            raise PoverkaError(join("; ", [message, _QUOTE]), where)
        value, size, depth = self._anchors[event.anchor]
        if len(self._open) + depth > limits.RECORD_NESTING:
            raise _too_deep(where)
        return value, size

    def _place(self, holder: _Open, value: Any, event: Any) -> None:
        content, key = holder.content, holder.key
        if type(content) is list:
            content.append(value)
        elif key is None:
            if not isinstance(value, Written):
                message = Text("a field's name is expected here", "здесь ожидается имя поля")
                raise PoverkaError(message, Location(self.file, event.start_mark.line + 1))
            holder.key = value
        else:
            if key in content:
                message = Text("this field is given twice", "это поле задано дважды")
                self.problems.append(Problem(key.where, self._path(), message))
                value = Unusable()
            content[key] = value
            holder.key = None

    def _path(self) -> str:
        steps = (f"[{len(one.content)}]" if type(one.content) is list else f".{one.key or ''}" for one in self._open)
        return "".join(steps).strip(".")


def _size(data: Data) -> int:
    if isinstance(data, dict):
        return 1 + len(data) + sum(map(_size, data.values()))
    return 1 + sum(map(_size, data)) if isinstance(data, list) else 1


def _depth(data: Data) -> int:
    if isinstance(data, dict | list):
        return 1 + max(map(_depth, data.values() if isinstance(data, dict) else data), default=0)
    return 0
