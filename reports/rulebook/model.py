"""What the document holds, in one language. The terminal and the page lay out the same thing."""

from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.grammar.syntax import Expression


class Note(NamedTuple):
    """A line with a label: a condition, a hint, a reference to an erratum."""

    label: str
    formula: Expression | None = None
    text: str = ""
    amendment: str = ""
    erratum: int | None = None


class Cell(NamedTuple):
    text: str
    erratum: int | None = None
    amendment: str = ""


class Grid(NamedTuple):
    headings: list[str]
    captions: list[str]  # what each column is, as far as the checks that read it tell
    rows: list[list[Cell]]


@dataclass
class Entry:
    """A check, a value, a table, an erratum, or the reason why there is nothing to check."""

    kind: str  # the statement's
    label: str
    title: str
    name: str = ""
    source: str = ""
    amendment: str = ""
    proviso: str = ""
    defines: Expression | None = None  # what stands before `=`
    formula: Expression | None = None
    legend: list[tuple[str, str]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    grid: Grid | None = None
    erratum: int | None = None  # its own number


@dataclass
class Section:
    """A clause, or that part of it which runs for each item of a list."""

    number: str
    title: str
    amendment: str = ""
    notes: list[Note] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)


class Input(NamedTuple):
    depth: int
    name: str
    title: str
    takes: str
    formula: Expression | None  # after `takes`: what gives it its dimension
    remarks: str
    is_group: bool


class Erratum(NamedTuple):
    number: int
    clause: str
    text: str


class Rulebook(NamedTuple):
    title: str
    facts: list[tuple[str, str]]
    amendments: list[Entry]
    sections: list[Section]
    errata: list[Erratum]
    inputs: list[Input]
    terms: list[Entry]  # choices and units
