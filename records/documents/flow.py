"""Running text as the readers of Word and web files collect it, before it is laid out in pages."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from poverka.common.document import Run
from poverka.common.text import Text, visible
from poverka.records.documents.refusals import EMBEDDED, PICTURE
from poverka.records.documents.symbols import as_printed

# Logos, stamps and signatures are smaller.
_PICTURE_WIDTH_CM = 6
_PICTURE_AREA_CM2 = 30
_INDENT_RUNS = 50  # no paragraph starts with more blank runs
_DRAWING_PROGRAMS = ("PBrush", "Paint.", "Word.Picture", "CorelDRAW", "MSPhotoEd", "Photoshop")


class Style(NamedTuple):
    raised: bool = False
    lowered: bool = False
    struck: bool = False
    underlined: bool = False
    hidden: bool = False
    font: str = ""  # as `symbol_font` gives it


PLAIN = Style()


class Break(Enum):
    FORCED = auto()  # always turns the page
    TOP_OF_PAGE = auto()  # turns it unless it has just been turned


class Unread(NamedTuple):
    """An `Omission` that has no place yet."""

    reason: Text
    hides_figures: bool = True


@dataclass(slots=True)
class Box:
    """A table's cell, which may hold whole paragraphs and tables."""

    column: int
    content: list["Item"]
    height: int = 1
    width: int = 1


@dataclass(slots=True)
class Grid:
    rows: list[list[Box]] = field(default_factory=list)


Item: TypeAlias = list[Run] | Grid | Break | Unread  # a list of runs is a paragraph
OBJECT, LARGE_PICTURE = Unread(EMBEDDED), Unread(PICTURE, hides_figures=False)


def picture(width_cm: float, height_cm: float) -> list[Item]:
    """What stands for a picture: nothing, if it is small."""
    large = width_cm >= _PICTURE_WIDTH_CM and width_cm * height_cm >= _PICTURE_AREA_CM2
    return [LARGE_PICTURE] if large else []


def embedded(program: str) -> list[Item]:
    """What stands for an object made by another program. One from a drawing program is an emblem or a stamp."""
    return [] if program.startswith(_DRAWING_PROGRAMS) else [OBJECT]


def is_blank(runs: list[Run]) -> bool:
    return not any(run.text.strip() for run in runs)


def joined(runs: list[Run]) -> list[Run]:
    """The runs, with neighbours of one style made one."""
    if len(runs) < 2:
        return runs
    result, start = [], 0
    for end in range(1, len(runs) + 1):
        if end == len(runs) or runs[end][1:] != runs[start][1:]:
            result.append(Run("".join([run.text for run in runs[start:end]]), *runs[start][1:]))
            start = end
    return result


def styled(text: str, style: Style) -> list[Run]:
    """The run that the text prints as, if any."""
    text = "" if style.hidden else visible(as_printed(text, style.font))
    return [Run(text, style.raised, style.lowered, style.struck, style.underlined)] if text else []


class Flow:
    """Collects a body, a cell or a text box. Blank paragraphs are dropped."""

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.runs: list[Run] = []  # of the open paragraph
        self.label = ""  # its number in a list
        self._anchored: list[Item] = []

    def write(self, text: str, style: Style = PLAIN) -> None:
        self.runs += styled(text, style)

    def anchor(self, items: list[Item]) -> None:
        """Put what floats beside the open paragraph after it, so that its sentence stays whole."""
        self._anchored += items

    def end_paragraph(self) -> None:
        if self.label or not is_blank(self.runs):
            self.items.append(joined([Run(self.label), *self.runs] if self.label else self.runs))
        self.items += self._anchored
        self.runs, self.label, self._anchored = [], "", []

    def add(self, *items: Item) -> None:
        self.end_paragraph()
        self.items += items

    def top_of_page(self) -> None:
        """Note that a page began here. A paragraph that runs over stays on the page where it starts."""
        (self.items if is_blank(self.runs[:_INDENT_RUNS]) else self._anchored).append(Break.TOP_OF_PAGE)

    def finish(self) -> list[Item]:
        self.end_paragraph()
        return self.items


def margin_text(items: list[Item]) -> list[Item]:
    """A header or footer without its letterhead's pictures and emblems."""
    kept: list[Item] = []
    for item in items:
        if isinstance(item, Grid):
            rows = [
                [Box(one.column, margin_text(one.content), one.height, one.width) for one in row] for row in item.rows
            ]
            kept.append(Grid(rows))
        elif isinstance(item, list):
            kept.append(item)
    return kept
