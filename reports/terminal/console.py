"""A terminal that shows users' text as text, in any encoding."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Sequence
from typing import TextIO

from rich.console import Console
from rich.text import Text as Styled

from poverka.common.text import Language, printable

_PIPED_WIDTH = 120
_RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_STAND_INS = {
    **dict(zip("✓✗−–—·×«»“”µμ°…", '+x---**""""uu ', strict=False)),
    **{
        "…": "...",
        "○": "o",
        "≤": "<=",
        "≥": ">=",
        "±": "+/-",
        "→": "->",
        "№": "No.",
        "Δ": "d",
        "δ": "d",
        "β": "beta",
        "Ω": "Ohm",
    },
}
_ROMANISED = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
        re.split(",", "a,b,v,g,d,e,e,zh,z,i,j,k,l,m,n,o,p,r,s,t,u,f,h,c,ch,sh,sch,,y,,e,yu,ya"),
        strict=True,
    )
)
Cell = tuple[str, str]  # the text and its style


class Terminal:
    def __init__(self, language: Language, stream: TextIO | None = None, width: int | None = None) -> None:
        self.language = language
        stream = stream or sys.stdout
        self.console = Console(file=stream, markup=False, emoji=False, highlight=False, width=width)
        if not width and not self.console.is_terminal:
            self.console.width = _PIPED_WIDTH
        self._encoding = getattr(stream, "encoding", None) or "utf-8"

    def safe(self, text: str) -> str:
        """Replace control characters, and whatever the stream's encoding lacks."""
        text = printable(text)
        if self._fits(text):
            return text
        text = _RAISED.sub(
            lambda run: run[0] if self._fits(run[0]) else "^" + unicodedata.normalize("NFKC", run[0]), text
        )
        return "".join(letter if self._fits(letter) else _stand_in(letter) for letter in text)

    def _fits(self, text: str) -> bool:
        try:
            text.encode(self._encoding)
        except UnicodeEncodeError:
            return False
        return True

    def line(self, *cells: str | Cell) -> None:
        """Print one line that the terminal itself wraps, so that a path or a command can be copied whole."""
        parts = [(self.safe(cell), "") if isinstance(cell, str) else (self.safe(cell[0]), cell[1]) for cell in cells]
        self.console.print(Styled.assemble(*parts), soft_wrap=True)

    def row(self, cells: Sequence[Cell], widths: Sequence[int], indent: int = 0) -> None:
        """Print cells side by side, each wrapped in its column. One column of width 0 takes the room that is left."""
        spare = max(12, self.console.width - indent - sum(widths) - 2 * (len(widths) - 1))
        widths = [width or spare for width in widths]
        columns = [self._wrap(self.safe(text), width) for (text, _), width in zip(cells, widths, strict=True)]
        for number in range(max(map(len, columns))):
            line = Styled(" " * indent)
            for column, (_, style), width in zip(columns, cells, widths, strict=True):
                text = column[number] if number < len(column) else ""
                line.append(text, style).append(" " * (width + 2 - len(text)))
            line.rstrip()
            self.console.print(line, soft_wrap=True)

    def _wrap(self, text: str, width: int) -> list[str]:
        if len(text) <= width and text.isprintable():
            return [text]
        return [line.plain.rstrip() for line in Styled(text).wrap(self.console, width, overflow="fold")]


def _stand_in(letter: str) -> str:
    roman = _ROMANISED.get(letter.lower())
    if roman is not None:
        return roman.capitalize() if letter.isupper() else roman
    return _STAND_INS.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"
