"""The runs that Excel prints for a cell's value and for a sheet's header, in XLSX and XLS alike."""

import re
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from poverka.common.document import Run
from poverka.records.documents.flow import PLAIN, Flow, Item, Style, Unread, styled
from poverka.records.documents.sheets.number_formats import shown_number, text_affixes

_MARGIN_CODE = re.compile(r'(&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&[0-9]{1,3}|&.)', re.S)
_TOGGLES = {"&X": "raised", "&Y": "lowered", "&S": "struck", "&U": "underlined", "&E": "underlined"}


class CellFormat(NamedTuple):
    code: str = ""  # the number format; empty is General
    style: Style = PLAIN


def number_runs(number: float, look: CellFormat, epoch: datetime) -> list[Run]:
    return styled(shown_number(number, look.code, epoch), look.style)


def truth_runs(truth: bool, look: CellFormat) -> list[Run]:
    return styled("ИСТИНА" if truth else "ЛОЖЬ", look.style)


def text_runs(runs: list[Run], look: CellFormat) -> list[Run]:
    if not runs or not (affixes := text_affixes(look.code)):
        return []
    runs = [run._replace(text=run.text.replace("\r\n", "\n").replace("\r", "\n")) for run in runs]
    return styled(affixes[0], look.style) + runs + styled(affixes[1], look.style)


def margin_lines(code: str) -> list[list[Run]]:
    """The left, centre and right parts of a header or footer, without the page numbers and dates of printing."""
    flow, marks = Flow(), set[str]()
    for piece in _MARGIN_CODE.split(code):
        if piece in ("&L", "&C", "&R"):
            flow.end_paragraph()
            marks = set()
        elif piece in _TOGGLES:
            marks ^= {_TOGGLES[piece]}
        elif piece == "&&" or not piece.startswith("&"):
            style = Style("raised" in marks, "lowered" in marks, "struck" in marks, "underlined" in marks)
            flow.write(piece.replace("&&", "&"), style)
    return worded(flow.finish())


def worded(items: list[Item]) -> list[list[Run]]:
    """A header's paragraphs, without those that are only the marks around a page number."""
    return [item for item in items if isinstance(item, list) and any(re.search(r"\w", run.text) for run in item)]


def cost(content: list[Run] | Unread) -> int:
    """How many cells this one counts as. Many cells may share one long text, which the file stores once."""
    return 1 if isinstance(content, Unread) else 1 + sum(20 + len(run.text) for run in content) // 200


def marked_runs(text: str, first: Style, changes: list[tuple[int, Style]]) -> list[Run]:
    """The runs of a text whose style changes at the given characters."""
    changes = [(0, first), *sorted(changes), (len(text), first)]
    return [run for (start, style), (end, _) in pairwise(changes) for run in styled(text[start:end], style)]
