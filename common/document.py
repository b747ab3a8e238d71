"""A laboratory's document as it prints, whatever its file's format, and what was read in it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from poverka.common.data import Location
from poverka.common.text import Text


class Run(NamedTuple):
    """A stretch of text in one style. Only the styles that can change its meaning are kept."""

    text: str
    raised: bool = False
    lowered: bool = False
    struck: bool = False
    underlined: bool = False


@dataclass(eq=False, slots=True)
class Paragraph:
    """A text and its place. `\\n` ends a line inside it."""

    runs: list[Run]
    where: Location

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


@dataclass(eq=False, slots=True)
class Cell(Paragraph):
    """A cell of a table. Rows and columns count from 0; a merged cell is given once, at its top left."""

    row: int
    column: int
    height: int = 1
    width: int = 1
    random: bool = False  # its formula rests on RAND(), by itself or through other cells


@dataclass(eq=False, slots=True)
class Table:
    """Cells by row, then by column. Empty ones may be left out."""

    cells: list[Cell]
    ruled: bool = True  # False where only tabs or the words' positions show the columns


@dataclass(eq=False, slots=True)
class Page:
    """A page, or a sheet of a workbook, which is one table."""

    number: int
    blocks: list[Paragraph | Table]
    sheet: str | None = None
    omissions: list["Omission"] = field(default_factory=list)


class Omission(NamedTuple):
    """Something that prints but has no text to read: a scanned page, a picture, a formula with no saved value."""

    where: Location
    reason: Text
    hides_figures: bool = True  # False for what seldom holds a result, such as a chromatogram's picture


@dataclass(eq=False, slots=True)
class Document:
    file: str
    pages: list[Page]


class Excerpt(NamedTuple):
    """The characters `start:end` of a paragraph's or a cell's text."""

    paragraph: Paragraph
    start: int
    end: int
    label: Text  # the title of the field that it was read into; if unread, the figure with the words beside it

    @property
    def where(self) -> Location:
        return self.paragraph.where


@dataclass(eq=False, slots=True)
class Reading:
    """One protocol's pages, with the figures that were read and those that found no field."""

    pages: list[Page]
    part: str | None = None  # the sheet or the first page, in a file of several protocols
    read: list[Excerpt] = field(default_factory=list)
    unread: list[Excerpt] = field(default_factory=list)
