"""A document as plain blocks of plain text. No renderer reads markup in any of it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from poverka.common.text import Language

_SHORT = 16  # rows
_LINE = 96  # letters in a table's width, its padding counted


@dataclass
class Paragraph:
    text: str
    kind: Literal["title", "subtitle", "heading", "caption", "text", "strong", "item", "note"] = "text"


@dataclass
class Fields:
    """Labels with their values on a rule. An empty value leaves the rule for a pen."""

    lines: list[tuple[str, str]]
    kind: str = "fields"


@dataclass
class Row:
    """A row of one cell spans the table."""

    cells: list[str]
    strong: bool = False


@dataclass
class Table:
    header: list[str]
    rows: list[Row]
    kind: str = "table"
    widths: list[float] = field(init=False)  # shares of the whole, the same in every format
    left: list[bool] = field(init=False)  # the column that names the rows is set left, the others centred
    whole: bool = field(init=False)  # short enough that no page break need fall inside

    def __post_init__(self) -> None:
        self.whole = len(self.rows) <= _SHORT and sum(len(cell) for row in self.rows for cell in row.cells) < 1500
        full = [row.cells for row in self.rows if len(row.cells) == len(self.header)]
        columns = [(name, [cells[index] for cells in full]) for index, name in enumerate(self.header)]
        self.widths = _widths(columns)
        worded = (index for index, (_, cells) in enumerate(columns[:2]) if _is_words(cells))
        naming = next(worded, None)
        self.left = [index == naming for index in range(len(columns))]


def _widths(columns: list[tuple[str, list[str]]]) -> list[float]:
    """Give each column room for its longest word. What is left goes where lines would wrap."""
    least = [_longest_word([name, *cells]) + 4 for name, cells in columns]
    longest = [max([len(name) // 2, *(min(len(cell), 60) for cell in cells)]) + 4 for name, cells in columns]
    wanted = [max(2, most - low) for low, most in zip(least, longest, strict=True)]
    spare = max(0, _LINE - sum(least))
    widths = [low + spare * want / sum(wanted) for low, want in zip(least, wanted, strict=True)]
    return [round(width / sum(widths), 4) for width in widths]


def _is_words(cells: list[str]) -> bool:
    return 2 * sum(cell[:1].isalpha() for cell in cells) > len(cells)


def _longest_word(texts: list[str]) -> int:
    return min(24, max(len(word) for text in texts for word in text.replace("\n", " ").split(" ")))


@dataclass
class Signature:
    """The place for the signature itself is always left empty."""

    role: str
    name: str
    captions: tuple[str, str]
    kind: str = "signature"


Block = Paragraph | Fields | Table | Signature


@dataclass
class Document:
    title: str
    language: Language
    blocks: list[Block]
    closing: list[Block]  # kept on one page if it fits, so that a signature never stands alone
    footer: str  # on every page, before its number

    @property
    def blanks(self) -> list[str]:
        """The labels of the lines that the record could not fill."""
        blocks = [*self.blocks, *self.closing]
        lines = [line for block in blocks if isinstance(block, Fields) for line in block.lines]
        lines += [(block.role, block.name) for block in blocks if isinstance(block, Signature)]
        return list(dict.fromkeys(label for label, value in lines if not value))
