"""Plain data as the readers hand it to the engine, and the faults found in it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self, TypeAlias

from poverka.common.text import Language, Text, printable, shorten

GIVEN_TWICE = Text("this field is given twice", "это поле задано дважды")
_BLANKS = frozenset(("", "-", "—", "–"))


class Place(str):
    """A place in a paged document, such as `page 1, table 2, row 3`. It is the English, and carries the Russian."""

    __slots__ = ("words",)
    words: Text

    def __new__(cls, words: Text) -> Self:
        self = str.__new__(cls, words.en)
        self.words = words
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[Text]]:
        return type(self), (self.words,)


class Location(NamedTuple):
    """A line of a text file, a cell of a workbook such as `Form!C12`, or as `cell` a `Place` in a document."""

    file: str = ""
    line: int | None = None
    cell: str | None = None

    def __str__(self) -> str:
        return self.describe()

    def describe(self, language: Language = "en") -> str:
        cell = self.cell.words(language) if isinstance(self.cell, Place) else self.cell
        return ":".join(str(part) for part in (self.file, self.line, cell) if part)


class Written(str):
    """A key or a value exactly as typed, and where. `origin` says how a derived value was obtained."""

    __slots__ = ("origin", "where")
    where: Location
    origin: Text | None

    def __new__(cls, text: str, where: Location, origin: Text | None = None) -> Self:
        self = str.__new__(cls, text)
        self.where = where
        self.origin = origin
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[str, Location, Text | None]]:
        return type(self), (str(self), self.where, self.origin)


class WrittenOnLine(Written):
    """A key or a value of a text file. Its reader sets `file` and `line`, and the place is made only when asked for."""

    __slots__ = ("file", "line")
    file: str
    line: int
    origin = None
    __new__ = str.__new__  # type: ignore[assignment]

    @property
    def where(self) -> Location:  # type: ignore[override]
        return Location(self.file, self.line)

    def __reduce__(self) -> tuple[type[Written], tuple[str, Location, None]]:  # type: ignore[override]
        return Written, (str(self), self.where, None)


class WrittenBlock(Written):
    """Text whose lines are consecutive lines of its file, from `where` on."""

    __slots__ = ()


class Unusable:
    """Stands for a value that a reader could not read and has reported. Checks that need it are missing."""


Data: TypeAlias = "str | Unusable | list[Data] | dict[str, Data] | None"


@dataclass(frozen=True, slots=True)
class Problem:
    """A fault in a record: where it is, which field it concerns, and what to do about it."""

    where: Location
    field: str
    message: Text

    def describe(self, language: Language = "en") -> str:
        parts = (self.where.describe(language), self.field, self.message(language))
        return printable(": ".join(part for part in parts if part))


class PoverkaError(Exception):
    """Anything that the user can put right. The command line prints it without a traceback."""

    def __init__(self, message: Text, where: Location | None = None) -> None:
        super().__init__(message, where)
        self.message = message
        self.where = where

    def problem(self, field: str = "", fallback: Location | None = None) -> Problem:
        return Problem(self.where or fallback or Location(), field, self.message)

    def describe(self, language: Language = "en") -> str:
        return self.problem().describe(language)

    def __str__(self) -> str:
        return self.describe()


def refuse(text: str, english: str, russian: str) -> PoverkaError:
    """Make the error that quotes a value and says what is wrong with it."""
    text = shorten(" ".join(text.split()))
    return PoverkaError(Text(f"`{text}` {english}", f"`{text}` {russian}"))


def as_text(data: object) -> str | None:
    """Give a single value as text. Files hold only text, but programs may pass numbers, dates and booleans."""
    if isinstance(data, str):
        return data
    return str(data) if isinstance(data, int | float | Decimal | date) else None


def is_blank(data: object) -> bool:
    """Tell whether a value is left empty or holds only a dash."""
    return data is None or (isinstance(data, str) and data.strip() in _BLANKS)


def placed_like(source: object, text: str) -> str:
    """Give a text the place of the value that it was made from, if that has one."""
    return Written(text, source.where) if isinstance(source, Written) else text


def where_is(data: object) -> Location | None:
    """Find the place of a value, or of the first thing inside it that has one."""
    if isinstance(data, Written):
        return data.where
    if isinstance(data, dict | list):
        return next(filter(None, map(where_is, data)), None)
    return None
