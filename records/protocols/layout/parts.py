"""Finds the protocols in a document, and the certificates that go with them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from poverka.common.document import Document, Page
from poverka.records.protocols.layout.margins import with_margins_last
from poverka.records.protocols.layout.rows import Row, rows_of
from poverka.records.protocols.layout.titles import Title, title_at, title_by_number

_CERTIFICATE = re.compile(
    r"(?:свидетельство|извещение)(?:\s+о\s*(?:\w+\s+)?(?:поверке|непригодности)|\s*$)"
    r"|certificate\s+of\s+verification|notice\s+of\s+unfitness",
    re.IGNORECASE,
)
_VERIFICATION = re.compile(r"повер[коеия]|verif", re.IGNORECASE)
_OTHER_WORK = re.compile(r"калибровк|испытани|аттестаци|заседани|собрани|совещани", re.IGNORECASE)
_LETTERHEAD_ROWS = 15
_FORM_ROWS = 10  # after a title: those by which two protocols are seen to be on one form
_SAME_FORM = 0.7  # the share of words that such rows have in common


@dataclass(eq=False)
class Part:
    """One protocol. A certificate beside it may give what it leaves out."""

    rows: list[Row]
    titles: list[Title] = field(default_factory=list)  # the first, and its repeats in running headers
    certificate: list[Row] = field(default_factory=list)
    is_certificate: bool = False
    name: str | None = None  # in a file of several protocols

    @property
    def title(self) -> Title | None:
        return self.titles[0] if self.titles else None

    @property
    def pages(self) -> list[Page]:
        return sorted({row.page for row in (*self.rows, *self.certificate)}, key=lambda page: page.number)


def parts_of(document: Document) -> list[Part]:
    """A document with no title is one part with none, which the method's designation may yet show to be a protocol."""
    pieces = _cut(rows_of(document.pages))
    protocols = [piece for piece in pieces if _is_of_a_verification(piece)]
    for index, piece in enumerate(pieces):
        if piece.is_certificate and (owner := _owner(index, pieces)) in protocols and owner:
            owner.certificate += piece.rows
    untitled = [piece for piece in pieces if not piece.title and not piece.is_certificate]
    if not any(piece.title for piece in pieces):
        protocols = untitled[:1]
        for part in protocols:
            part.titles = [title] if (title := title_by_number(part.rows)) else []
    elif len(protocols) == 1:
        protocols[0].rows += [row for piece in untitled for row in piece.rows]
    for part in protocols:
        first = (part.title.row if part.title else part.rows[0]).page
        part.name = (first.sheet or f"page {first.number}") if len(protocols) > 1 else None
        _mark_title(part)
        part.rows = with_margins_last(part.rows)
    return protocols


def _mark_title(part: Part) -> None:
    if part.title:
        part.title.row.is_title = True
        for row in part.rows[: part.rows.index(part.title.row)]:
            row.above_title = True


def _cut(rows: list[Row]) -> list[Part]:
    """Cut the rows at each protocol's title and each certificate's heading."""
    pieces = [Part([])]
    on_page: list[Row] = []  # the earlier rows of this page
    for index, row in enumerate(rows):
        if on_page and on_page[0].page is not row.page:
            on_page = []
        piece = pieces[-1]
        title = title_at(rows, index)
        is_at_the_top = len(pieces) == 1 and len(piece.rows) < _LETTERHEAD_ROWS
        if title and _begins_another(piece, title, rows[index : index + _FORM_ROWS], on_page):
            letterhead = on_page if _is_letterhead(on_page, piece) else []
            del piece.rows[len(piece.rows) - len(letterhead) :]
            pieces.append(Part([*letterhead], [title]))
        elif title and _key_of(piece) in ("", title.key):
            piece.titles.append(title)
        elif _begins_certificate(row, may_be_lower_case=is_at_the_top or (bool(row.page.sheet) and not on_page)):
            pieces.append(Part([], is_certificate=True))
        pieces[-1].rows.append(row)
        on_page.append(row)
    return [piece for piece in pieces if piece.rows]


def _key_of(piece: Part) -> str:
    return next((title.key for title in piece.titles if title.key), "")


def _begins_another(piece: Part, title: Title, ahead: Sequence[Row], on_page: Sequence[Row]) -> bool:
    """Tell a further protocol's title from a running header, and from the mention of a standard's protocol."""
    if not piece.title:
        return True
    start = piece.rows.index(piece.title.row)
    if len(piece.rows) - start > len(piece.title.rows) and _are_alike(piece.rows[start : start + _FORM_ROWS], ahead):
        return True
    has_own_number = _key_of(piece) not in ("", title.key) and bool(title.key)
    return has_own_number and (title.wording == piece.title.wording or _is_letterhead(on_page, piece))


def _are_alike(one: Sequence[Row], other: Sequence[Row]) -> bool:
    first, second = ({word for row in rows for word in row.text.split() if word.isalpha()} for rows in (one, other))
    return len(first & second) > _SAME_FORM * max(len(first), len(second))


def _is_letterhead(on_page: Sequence[Row], piece: Part) -> bool:
    """Tell whether the rows above a title on its page are the new protocol's."""
    if piece.title:
        return len(on_page) < _LETTERHEAD_ROWS and piece.title.row not in on_page
    return not (piece.is_certificate and piece.rows[0] in on_page)


def _begins_certificate(row: Row, *, may_be_lower_case: bool) -> bool:
    """A protocol mentions certificates too, so one begins only at a heading in capitals, or at the very top."""
    heading = _CERTIFICATE.match(row.text)
    return bool(heading and (heading[0].isupper() or may_be_lower_case) and not row.is_ruled)


def _is_of_a_verification(part: Part) -> bool:
    if not part.title:
        return False
    if _OTHER_WORK.search(part.title.text) and not _VERIFICATION.search(part.title.text):
        return False
    return any(_VERIFICATION.search(row.text) for row in part.rows)


def _owner(index: int, pieces: list[Part]) -> Part | None:
    """Certificates stand before their protocols if the first one does, and otherwise after them."""
    first = next(piece for piece in pieces if piece.title or piece.is_certificate)
    neighbours = pieces[index + 1 : index + 2] if first.is_certificate else pieces[index - 1 : index]
    return neighbours[0] if neighbours else None
