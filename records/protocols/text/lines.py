"""A paragraph's or a cell's text as a reader takes it: exponents raised, and what is struck out or unticked gone.

Every character keeps its position, so a span of a line is also a span of the document.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Protocol, TypeVar

from poverka.common.data import Written
from poverka.common.document import Excerpt, Paragraph, Run
from poverka.common.text import Text
from poverka.records.protocols.text.caching import TEXTS_KEPT

_RAISE = str.maketrans("0123456789-−–‑+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁻⁺")
_PLAIN_CHARACTERS = str.maketrans("\xa0\u202f\u2009\u2007\u2002\u2003\u200b\ufeff\xad\r\v‑‐", "          \n--")
_BLANK_TO_FILL = re.compile(r"_{2,}|(?<![^\W_])_|_(?![^\W_])|(?<=\b20)_(?=[0-9]{2}[\s_г])|\.{5,}|…{2,}")
_RAISED_DEGREE = re.compile(r"(?<![⁰¹²³⁴-⁹⁻])⁰(?= ?[CС]\b)|(?<=[0-9,)] )0(?=[CС]\b)")
_RAISED_APART = re.compile(r"(?<=\w)( )([⁻⁰¹²³⁴-⁹]+)")
_SPACED_OUT = re.compile(r"(?<![\w.])(?:[А-Яа-я] ){4,}[А-Яа-я](?![\w.])")  # «П Р О Т О К О Л»
_SIGN_IN_WORDS = re.compile(r"\b(?:(?P<minus>минус)|плюс) (?=[0-9])")
_FOOTNOTE_MARK = re.compile(r"\(\*+\)|(?P<bracketed>\([^()]*\))|[¹²³⁴-⁹]\)(?![^(]*\))|(?<=\S)\*+(?!\s?[\w(*])")
TICKED = r"[☒☑✅■⊠▣●◉]|\[ ?[xXхХvV+✓✔×] ?\]"
UNTICKED = r"[☐□▢◻❑○◯]|\[ {1,3}\]"
_BOX = re.compile(f"(?P<ticked>{TICKED})|{UNTICKED}")
_OPTION_END = re.compile(r"[:;\n]|\. |$")


class Spanned(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


Option = TypeVar("Option", bound=Spanned)


@dataclass(eq=False, slots=True)
class Line:
    """The characters of a paragraph from `offset` on."""

    text: str
    paragraph: Paragraph
    offset: int = 0
    underlined: list[range] = field(default_factory=list)  # of the paragraph

    def part(self, start: int, end: int | None = None) -> Line:
        """Cut a piece out, without the spaces around it."""
        piece = self.text[start:end]
        indent = len(piece) - len(piece.lstrip())
        return Line(piece.strip(), self.paragraph, self.offset + start + indent, self.underlined)

    @property
    def flat(self) -> str:
        """The text on one line. A word that was broken after its hyphen is whole again."""
        return _flat(self.text)

    def written(self, text: str | None = None) -> Written:
        return Written(self.flat if text is None else text, self.paragraph.where)

    def excerpt(self, label: Text) -> Excerpt:
        return Excerpt(self.paragraph, self.offset, self.offset + len(self.text), label)

    def is_underlined(self, start: int = 0, end: int | None = None) -> bool:
        middle = self.offset + (start + (len(self.text) if end is None else end)) // 2
        return any(middle in span for span in self.underlined)

    def chosen(self, options: Sequence[Option]) -> list[Option]:
        """Keep the options that are underlined, if some are and some are not."""
        return [option for option in options if self.is_underlined(option.start, option.end)] or list(options)


@lru_cache(TEXTS_KEPT)
def _flat(text: str) -> str:
    return " ".join(re.sub(r"(?<=\w-) *\n *", "", text).split())


def line_of(paragraph: Paragraph) -> Line:
    underlined: list[range] = []
    position = 0
    for run in paragraph.runs:
        if run.underlined:
            underlined.append(range(position, position + len(run.text)))
        position += len(run.text)
    return Line(_tidied("".join(map(_as_read, paragraph.runs))), paragraph, 0, underlined).part(0)


@lru_cache(TEXTS_KEPT)
def _tidied(text: str) -> str:
    text = text.translate(_PLAIN_CHARACTERS)
    text = _RAISED_APART.sub(r"\2\1", _RAISED_DEGREE.sub("°", text))
    text = _SPACED_OUT.sub(lambda match: match[0].replace(" ", "").ljust(len(match[0])), text)
    text = _SIGN_IN_WORDS.sub(lambda match: ("−" if match["minus"] else "+").rjust(len(match[0])), text)
    text = _BLANK_TO_FILL.sub(lambda match: " " * len(match[0]), text)
    text = _FOOTNOTE_MARK.sub(lambda match: match["bracketed"] or " " * len(match[0]), text)
    return _without_unticked(text)


def _as_read(run: Run) -> str:
    if run.struck:
        return " " * len(run.text)
    if run.raised and run.text.strip() in ("о", "o", "О", "O"):
        return re.sub(r"\S", "°", run.text)
    return run.text.translate(_RAISE) if run.raised else run.text


def _without_unticked(text: str) -> str:
    """Blank each empty box with its option. Boxes stand before their options, unless the text ends in one."""
    boxes = list(_BOX.finditer(text))
    if not boxes or _BOX.fullmatch(text.strip()):
        return text
    boxes_follow = not text[boxes[-1].end() :].strip(" .;\n")
    for index, box in enumerate(boxes):
        start, end = box.span()
        if not box["ticked"] and boxes_follow:
            start = boxes[index - 1].end() if index else text.rfind(":", 0, start) + 1
        elif not box["ticked"]:
            stop = _OPTION_END.search(text, end)
            end = min([stop.start() if stop else end, *(later.start() for later in boxes[index + 1 : index + 2])])
        text = text[:start] + " " * (end - start) + text[end:]
    return text
