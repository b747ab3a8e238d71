"""Reads plain text and Markdown."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from poverka.common import limits
from poverka.common.data import Location
from poverka.common.document import Document, Page, Paragraph, Run, Table
from poverka.common.text import Text, printable
from poverka.records.documents.layout.budget import Budget
from poverka.records.documents.layout.drafts import placed
from poverka.records.documents.layout.marks import Marks, Piece
from poverka.records.documents.layout.page import arrange, layout_budget
from poverka.records.documents.layout.tabs import indexed_table, keeps_places, split, stripped
from poverka.records.documents.markdown import styled
from poverka.records.text.decoding import decode

# Text is laid out as a typewriter prints it.
_SIZE, _WIDTH, _PITCH = 10, 6, 12
_SHORTEST_WRAP = 64

_HEADING = re.compile(r" {0,3}#{1,6} +(?=\S)")
_FENCE = re.compile(r" {0,3}```\w*\s*")
_DIVIDER = re.compile(r"[|:+\s]*--[-|:+\s]*")
_PIPE = re.compile(r"(?<!\\)\|")
_Kind = Literal["heading", "tabs", "pipes", "typed"]


class _Line(NamedTuple):
    text: str
    where: Location


def read_plain_text(content: bytes, file: str) -> Document:
    """Read the paragraphs and tables of a text in any encoding. Form feeds part its pages."""
    characters = Budget(limits.PRINTED_CHARACTERS, Text("characters", "знаков"), file)
    characters.spend(len(content) // 4)
    text = decode(content, file)
    characters.spend(len(text) - len(content) // 4)
    Budget(limits.DOCUMENT_PAGES, Text("pages", "страниц"), file).spend(text.count("\f"))
    budget = layout_budget(file)
    pages: list[Page] = []
    first = 1
    for page in text.split("\f"):
        lines = [_Line(printable(line), Location(file, at)) for at, line in enumerate(page.split("\n"), first)]
        first += len(lines) - 1
        if page.strip() or not pages:
            pages.append(Page(len(pages) + 1, list(_blocks(lines, budget))))
    return Document(file, pages)


def _blocks(lines: list[_Line], budget: Budget) -> Iterator[Paragraph | Table]:
    margin = _WIDTH * max(_SHORTEST_WRAP, *(len(line.text.rstrip()) for line in lines))
    for kind, group in groupby(zip(_kinds(lines), lines, strict=True), key=lambda one: one[0]):
        same = [line for _, line in group]
        if kind == "heading":
            headings = ((styled(_HEADING.sub("", line.text, 1).rstrip("# ")), line.where) for line in same)
            yield from (Paragraph(runs, where) for runs, where in headings if runs)
        elif kind == "typed":
            yield from _typed(same, margin, budget)
        else:
            rows = [(_fields(line.text, kind), line.where) for line in same if not _DIVIDER.fullmatch(line.text)]
            if (table := indexed_table(rows, ruled=kind == "pipes")).cells:
                yield table


def _kinds(lines: list[_Line]) -> Iterator[_Kind]:
    """Lines are a table by themselves where their separators count the columns. Otherwise positions decide."""
    for kind, group in groupby((line.text for line in lines), key=_likely_kind):
        texts = list(group)
        is_doubtful = (kind == "tabs" and not _is_tab_table(texts)) or (kind == "pipes" and not _is_pipe_table(texts))
        yield from ["typed" if is_doubtful else kind] * len(texts)


def _likely_kind(text: str) -> _Kind:
    if _HEADING.match(text):
        return "heading"
    if "\t" in text and text.strip():
        return "tabs"
    return "pipes" if "|" in text or _DIVIDER.fullmatch(text) else "typed"


def _is_tab_table(texts: list[str]) -> bool:
    if not any("\t" in text.strip() for text in texts) or any("   " in text.strip() for text in texts):
        return False
    return keeps_places([split([Run(text)], "\t") for text in texts])


def _is_pipe_table(texts: list[str]) -> bool:
    """Whether it is a table of Markdown, or has its rows one to a line. A typed frame may have merged cells."""
    dividers = [at for at, text in enumerate(texts) if _DIVIDER.fullmatch(text)]
    if dividers == [1] and "|" in texts[0] and "|" in texts[1]:
        return True
    places = {tuple(bar.start() for bar in _PIPE.finditer(text)) for text in texts if not _DIVIDER.fullmatch(text)}
    is_ragged = len(places) > 1 and len({len(one) for one in places}) == 1
    is_spaced = all(" |" in text or "| " in text or _DIVIDER.fullmatch(text) for text in texts)
    return is_spaced and (is_ragged or (not dividers and len(places) == 1 and len(texts) > 1))


def _fields(text: str, kind: _Kind) -> list[list[Run]]:
    fields = text.split("\t") if kind == "tabs" else _PIPE.split(text.strip().removeprefix("|"))
    return [stripped(styled(field)) for field in fields]


def _typed(lines: list[_Line], margin: float, budget: Budget) -> Iterator[Paragraph | Table]:
    pieces: list[Piece] = []
    for number, line in enumerate(lines):
        if not _FENCE.fullmatch(line.text):
            text = line.text.expandtabs()
            budget.spend(len(text) // 10)
            pieces += _pieces(text, number * _PITCH)

    def locate(baseline: float, table: int, row: int) -> Location:
        return lines[round(baseline / _PITCH)].where

    return placed(arrange(Marks(pieces, [], [], [], margin), budget), locate)


def _pieces(text: str, baseline: float) -> Iterator[Piece]:
    """Marks take no room, but what follows a wide gap or a bar stays where it was typed."""
    for stretch in re.finditer(r"\S+(?:\s[^\s|│]\S*)*", text):
        column = stretch.start()
        for run in styled(stretch[0]):
            for word in re.finditer(r"\S+", run.text):
                edges = [(column + at) * float(_WIDTH) for at in range(word.start(), word.end() + 1)]
                yield Piece(word[0], edges, baseline, _SIZE, style=run)
            column += len(run.text)
