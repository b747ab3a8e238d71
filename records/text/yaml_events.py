"""Builds plain data from a YAML parser's events. Every scalar stays text, and knows its line."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import yaml

from poverka.common import limits
from poverka.common.data import (
    GIVEN_TWICE,
    Data,
    Location,
    PoverkaError,
    Problem,
    Unusable,
    Written,
    WrittenBlock,
    WrittenOnLine,
    where_is,
)
from poverka.common.text import Text, join

Event: TypeAlias = Any  # PyYAML's events have no common fields
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_STARTS_OF_VALUES = (yaml.ScalarEvent, yaml.MappingStartEvent, yaml.SequenceStartEvent, yaml.AliasEvent)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_CHARACTERS_OF_A_VALUE = 20  # a longer text counts as several values
_IN_WORDS_QUOTES = re.compile("“([^“”]*)”")
_DECIMAL_COMMA = Text(
    "inside [ ] or { } a comma separates values, so a decimal comma splits the number; "
    "write a series as `1,5; 2,5 mV`, and each field on its own line",
    "внутри [ ] и { } запятая разделяет значения и разрывает десятичную дробь; "
    "пишите ряд как `1,5; 2,5 мВ`, а каждое поле — отдельной строкой",
)
QUOTE_IT = Text(
    "put text that holds `: ` or begins with a sign in single quotes",
    "текст с `: ` или со знаком в начале возьмите в одинарные кавычки",
)
_SECOND_RECORD = Text(
    "a file holds one record, and this is a second", "в файле должна быть одна запись, а здесь вторая"
)
_NAME_EXPECTED = Text("a field's name is expected here", "здесь ожидается имя поля")


@dataclass(slots=True)
class _Holder:
    """A mapping or a list that is being read."""

    content: dict[str, Data] | list[Data]
    flow: bool  # it is written in brackets, where a comma separates values
    key: str = ""  # of the value that is being read
    spoiled: bool = False


class _Anchor(NamedTuple):
    value: Data
    size: int
    depth: int


class EventReader:
    def __init__(self, text: str, file: str, is_json: bool) -> None:
        self.problems: list[Problem] = []
        self._text, self._file, self._is_json = text, file, is_json
        self._next_event: Callable[[], Event] = _LOADER(text).get_event
        self._holders: list[_Holder] = []
        self._in_brackets = False
        self._anchors: dict[str, _Anchor] = {}
        self._size = 0  # the values so far, with aliases expanded

    def read(self) -> Data:
        """Read the one document. Raises `YAMLError` for wrong syntax, and `PoverkaError` for the rest."""
        starts = (event for event in iter(self._next_event, None) if isinstance(event, _STARTS_OF_VALUES))
        documents = [document for document in map(self._value, starts) if document is not None]
        if len(documents) > 1:
            raise PoverkaError(_SECOND_RECORD, where_is(documents[1]))
        return documents[0] if documents else None

    def _value(self, event: Event) -> Data:
        size_before = self._size
        value: Data
        if type(event) is yaml.ScalarEvent:
            value = self._scalar(event)
        elif type(event) is yaml.AliasEvent:
            value = self._alias(event)
        else:
            value = self._collection(event)
        if self._size > limits.RECORD_VALUES:
            raise too_many(self._place(event))
        if event.anchor and type(event) is not yaml.AliasEvent:
            self._anchors[event.anchor] = _Anchor(value, self._size - size_before, depth_of(value))
        return value

    def _scalar(self, event: Event) -> Written | None:
        text = event.value
        self._size += 1 + len(text) // _CHARACTERS_OF_A_VALUE
        if not event.style:
            if text in _NULLS:
                return None
            if self._in_brackets:
                self._notice_decimal_comma(event)
            if text[0] == "“" and (quoted := _IN_WORDS_QUOTES.fullmatch(text)):
                text = quoted[1]
        elif event.style == "|":
            return WrittenBlock(text, Location(self._file, event.start_mark.line + 2))
        written: WrittenOnLine = WrittenOnLine(text)
        written.file = self._file
        written.line = event.start_mark.line + 1
        return written

    def _alias(self, event: Event) -> Data:
        anchor = self._anchors.get(event.anchor)
        if anchor is None:
            message = Text(f"`*{event.anchor}` refers to nothing", f"`*{event.anchor}` ни на что не ссылается")
            raise PoverkaError(join("; ", [message, QUOTE_IT]), self._place(event))
        if len(self._holders) + anchor.depth > limits.RECORD_NESTING:
            raise too_deep(self._place(event))
        self._size += anchor.size
        return anchor.value

    def _collection(self, start: Event) -> Data:
        if len(self._holders) >= limits.RECORD_NESTING:
            raise too_deep(self._place(start))
        holder = _Holder({} if type(start) is yaml.MappingStartEvent else [], bool(start.flow_style))
        outside_in_brackets, self._in_brackets = self._in_brackets, holder.flow
        self._holders.append(holder)
        self._size += 1
        if isinstance(holder.content, dict):
            self._fill_mapping(holder.content, holder)
        else:
            while type(event := self._next_event()) is not yaml.SequenceEndEvent:
                holder.content.append(self._value(event))
        self._holders.pop()
        self._in_brackets = outside_in_brackets
        return Unusable() if holder.spoiled else holder.content

    def _fill_mapping(self, mapping: dict[str, Data], holder: _Holder) -> None:
        while type(event := self._next_event()) is not yaml.MappingEndEvent:
            holder.key = ""
            key = self._value(event)
            if not isinstance(key, Written):
                raise PoverkaError(_NAME_EXPECTED, self._place(event))
            holder.key = key
            value = self._value(self._next_event())
            if key in mapping:
                self.problems.append(Problem(key.where, self._path(), GIVEN_TWICE))
                value = Unusable()
            mapping[key] = value

    def _notice_decimal_comma(self, event: Event) -> None:
        holder, end = self._holders[-1], event.end_mark
        if holder.spoiled or (self._is_json and isinstance(holder.content, list)):
            return
        after = "".join(self._lines[end.line : end.line + 1])[end.column : end.column + 2]
        if event.value[-1].isdigit() and re.fullmatch(",[0-9]", after):
            holder.spoiled = True
            self.problems.append(Problem(Location(self._file, end.line + 1), self._path(), _DECIMAL_COMMA))

    @cached_property
    def _lines(self) -> list[str]:
        return self._text.split("\n")

    def _place(self, event: Event) -> Location:
        return Location(self._file, event.start_mark.line + 1)

    def _path(self) -> str:
        steps = (f"[{len(one.content)}]" if isinstance(one.content, list) else f".{one.key}" for one in self._holders)
        return "".join(steps).strip(".")


def too_deep(where: Location) -> PoverkaError:
    most = limits.RECORD_NESTING
    return PoverkaError(
        Text(f"the record nests more than {most} deep", f"вложенность записи больше {most} уровней"), where
    )


def too_many(where: Location) -> PoverkaError:
    message = Text(
        "the record holds too many values, counting its aliases", "в записи слишком много значений с учётом ссылок"
    )
    return PoverkaError(message, where)


def depth_of(data: Data) -> int:
    if isinstance(data, dict | list):
        return 1 + max(map(depth_of, data.values() if isinstance(data, dict) else data), default=0)
    return 0
