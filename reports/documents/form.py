"""Reads a protocol's form, which docs/documents.md describes. A form only names things: it can run nothing."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from poverka.common.data import Location, PoverkaError, where_is
from poverka.common.text import Text, did_you_mean, join, shorten
from poverka.engine.compile.method import Method
from poverka.engine.model.schema import Field, Group

FORMAT = "1"
OF_CHECKS = ("value", "limit", "result")
STATISTICS = ("sum", "mean", "sd", "rsd")
_VERBS = (*OF_CHECKS, *STATISTICS, "title", "year")
_OPTIONS = {
    "heading": (),
    "text": (),
    "fields": ("blanks",),
    "table": ("for_each", "band"),
    "blocks": ("for_each",),
    "readings": ("statistics",),
    "checks": (),
}
_SHAPES: dict[type, Text] = {
    str: Text("a line of text", "строка текста"),
    list: Text("a list, each item after `- `", "список, каждый элемент после `- `"),
    dict: Text("lines such as `label: value`", "набор строк вида `название: значение`"),
}
_Shape = TypeVar("_Shape")
REFERENCE = re.compile(r"<([^\W\d][^<>]*)>")


class Reference(NamedTuple):
    """`<mean injections.area>`. Of several names joined by `or`, the first that has a value counts."""

    verb: str
    names: list[str]

    @staticmethod
    def read(inside: str) -> Reference:
        verb, _, rest = inside.partition(" ")
        if not rest or rest.startswith("or "):
            verb, rest = "", inside
        return Reference(verb, [name.strip() for name in rest.split(" or ")])


@dataclass
class Part:
    """One block of a form. `rows` holds a table's cells, or the label and the value of each field."""

    kind: str
    text: Text | None = None  # of a heading or a paragraph; a table's band
    name: str = ""  # what `for_each`, `readings` or `checks` names
    rows: list[list[Text]] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    statistics: tuple[str, ...] = ("mean", "rsd")
    blanks: bool = True


Form = list[Part]


class Located(NamedTuple):
    owner: Group  # the scope in which the path starts
    through: Group | None  # the list that it passes through, if any
    member: Field | Group


def locate(scope: Group, path: str) -> Located | None:
    """Find what a path names, in `scope` or the scopes around it."""
    for owner in scope.lineage():
        if member := owner.at(path):
            return Located(owner, None, member)
        for inner in owner.lists():
            if path.startswith(f"{inner.path}.") and (member := inner.at(path[len(inner.path) + 1 :])):
                return Located(owner, inner, member)
    return None


def read_form(data: object, file: str, method: Method, strict: bool = True) -> Form:
    """Read a form. Without `strict`, a name that the method lacks is no error, and prints as nothing."""
    reader = _Reader(file, method, strict)
    if not isinstance(data, dict) or "format" not in data:
        raise reader.fault(data, "a form begins with `format: 1`", "форма начинается со строки `format: 1`")
    if data["format"] != FORMAT:
        found = shorten(str(data["format"]))
        raise reader.fault(
            data["format"],
            f"the form is in format {found}, and this poverka reads format {FORMAT}",
            f"формат формы — {found}, а эта версия poverka читает формат {FORMAT}",
        )
    for key in data:
        reader.one_of(key, ("format", "blocks"))
    return reader.parts(data, method.inputs)


class _Reader:
    def __init__(self, file: str, method: Method, strict: bool) -> None:
        self.file, self.method, self.strict = file, method, strict

    def fault(self, about: object, english: str, russian: str, fix: Text | None = None) -> PoverkaError:
        return PoverkaError(join("; ", [Text(english, russian), fix]), where_is(about) or Location(self.file))

    def unknown(self, name: str, known: Iterable[str], about: object) -> PoverkaError:
        known, found = list(known), shorten(name)
        listed = shorten(", ".join(known), 200)
        fix = did_you_mean(name, known) or (Text(f"known: {listed}", f"известны: {listed}") if known else None)
        return self.fault(about, f"`{found}` is not known here", f"`{found}` здесь не подходит", fix)

    def one_of(self, word: str, known: Iterable[str], about: object = None) -> str:
        if word not in (known := list(known)):
            raise self.unknown(word, known, about or word)
        return str(word)

    def take(self, block: dict[str, object], key: str, shape: type[_Shape]) -> _Shape:
        value = block.get(key)
        if not isinstance(value, shape) or not value:
            needs = _SHAPES[shape]
            place = next((written for written in block if written == key), block)
            raise self.fault(place, f"`{shorten(key)}` takes {needs.en}", f"для `{shorten(key)}` нужно: {needs.ru}")
        return value

    def parts(self, holder: dict[str, object], scope: Group) -> list[Part]:
        return [self.part(block, scope, holder) for block in self.take(holder, "blocks", list)]

    def part(self, block: object, scope: Group, holder: object) -> Part:
        if not isinstance(block, dict) or not block:
            listed = ", ".join(_OPTIONS)
            raise self.fault(block or holder, f"a block is one of: {listed}", f"блок — это одно из: {listed}")
        kind = self.one_of(next((key for key in block if key in _OPTIONS), next(iter(block))), _OPTIONS)
        for key in block:
            self.one_of(key, (kind, *_OPTIONS[kind]))
        part = Part(kind)
        if "for_each" in block:
            lists = {inner.path: inner for inner in scope.lists()}
            part.name = self.take(block, "for_each", str)
            if not self.strict and part.name not in lists:
                return Part("blocks")
            scope = lists[self.one_of(part.name, lists)]
        if kind == "blocks":
            part.parts = self.parts(block, scope)
        elif kind == "fields":
            self.fields(part, block, scope)
        elif kind == "table":
            part.rows = self.rows(self.take(block, kind, list), scope, block)
            part.text = self.text(self.take(block, "band", str), scope) if "band" in block else None
        elif kind == "readings":
            self.readings(part, block, scope)
        elif kind == "checks":
            part.name = self.one_of(self.take(block, kind, str), ("preconditions", "requirements"))
        else:
            part.text = self.text(self.take(block, kind, str), scope)
        return part

    def fields(self, part: Part, block: dict[str, object], scope: Group) -> None:
        lines = self.take(block, "fields", dict)
        values = {label: "" if lines[label] is None else self.take(lines, label, str) for label in lines}
        part.rows = [[self.text(label, scope), self.text(value, scope)] for label, value in values.items()]
        if "blanks" in block:
            part.blanks = self.one_of(self.take(block, "blanks", str), ("yes", "no")) == "yes"

    def readings(self, part: Part, block: dict[str, object], scope: Group) -> None:
        part.name = self.take(block, "readings", str)
        if self.strict:
            tables = [member.path for member in scope.walk() if isinstance(member, Group) and member.kind == "columns"]
            self.one_of(part.name, ["all", *tables])
        if "statistics" in block:
            listed = self.take(block, "statistics", str)
            part.statistics = tuple(self.one_of(word.strip(), STATISTICS, listed) for word in listed.split(","))

    def rows(self, lines: list[object], scope: Group, block: object) -> list[list[Text]]:
        rows: list[list[Text]] = []
        for line in lines:
            if not isinstance(line, str):
                raise self.fault(
                    line or block,
                    "a row is a line of cells parted by `|`; put it in quotes if it holds `: `",
                    "строка таблицы — это ячейки через `|`; если в ней есть `: `, возьмите её в кавычки",
                )
            rows.append([self.text(cell, scope, line) for cell in line.split("|")])
            if len(rows[-1]) != len(rows[0]):
                found, wanted = len(rows[-1]), len(rows[0])
                raise self.fault(
                    line,
                    f"this row has {found} cells, and the header {wanted}",
                    f"ячеек в этой строке: {found}, а в заголовке: {wanted}",
                )
        return rows

    def text(self, written: str, scope: Group, about: object = None) -> Text:
        """Read `English // русский`, or one text for both."""
        for inside in REFERENCE.findall(written) if self.strict else ():
            self.reference(Reference.read(inside), scope, about or written)
        english, _, russian = written.partition(" // ")
        return Text(english.strip(), russian.strip())

    def reference(self, reference: Reference, scope: Group, about: object) -> None:
        verb = reference.verb and self.one_of(reference.verb, _VERBS, about)
        for name in reference.names:
            if verb in OF_CHECKS:
                self.one_of(name, (rule.id for rule in self.method.rules if rule.scope in scope.lineage()), about)
            elif not (found := locate(scope, name)):
                raise self.unknown(name, (member.path for owner in scope.lineage() for member in owner.walk()), about)
            elif lack := _misfit(verb, found.member):
                raise self.fault(about, f"`{name}` is not {lack.en}", f"`{name}` — не {lack.ru}")


def _misfit(verb: str, member: Field | Group) -> Text | None:
    """Say what a member would have to be for a reference to print it."""
    if isinstance(member, Group):
        return None if member.is_scope and not verb else Text("a single field", "отдельное поле")
    if verb in STATISTICS and not (member.series and member.kind == "number"):
        return Text("a series of numbers", "ряд чисел")
    return Text("a date", "дата") if verb == "year" and member.kind != "date" else None
