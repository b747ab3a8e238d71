"""Finds the protocols in a document, and the certificates that go with them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from poverka.common.document import Document, Page
from poverka.records.protocols.rows import Row, rows_of, with_margins_last

_TITLE = re.compile(
    r"(?:[0-9.]+\s+|пример\s+(?=протокола)|форма\s+(?=протокола))?"
    r"(?:п\s?р\s?о\s?т\s?о\s?к\s?о\s?л(?:(?<=пример\sпротокол)а|(?<=форма\sпротокол)а)?\b"
    r"(?=\s*(?:$|№|#|n[o°º]?\.?\s*\w*[0-9]|[0-9]|от\s|\(?(?:перв|период|внеоч|повер|результат|измерен|провед|операц|метролог)))"
    r"|(?:\w+\s+){0,2}verification\s+(?:protocol|report|record)|protocol\s+(?:of|no|№))",
    re.IGNORECASE,
)
_NUMBER = re.compile(
    r"(?<!зав\.\s)(?<!зав\.)(?<!рег\.\s)(?<!сер\.\s)(?<!заводской\s)(?<!серийный\s)"
    r"(?:№|#|\bN[o°º]?\.?(?=\s*\w*-?[0-9])|(?<=протокол)(?=\s+[0-9])|(?<=поверки)(?=\s+[0-9]+[/-]))"
    r"[\s:]*(?P<number>(?:[А-ЯA-Z]{1,4}\s(?=[0-9]))?[\w./\\-]*[0-9](?:[\w./\\-]|\s[/-]\s?(?=\w))*)",
    re.IGNORECASE,
)
_CERTIFICATE = re.compile(
    r"(?:свидетельство|извещение)(?:\s+о\s+(?:\w+\s+)?(?:поверке|непригодности)|$)", re.IGNORECASE
)
_VERIFICATION = re.compile(r"повер[коеия]|verif", re.IGNORECASE)
_OTHER_WORK = re.compile(r"калибровк|испытани|аттестаци|заседани|собрани|совещани", re.IGNORECASE)
_LONGEST_TITLE = 250
_LETTERHEAD_ROWS = 15


@dataclass(eq=False)
class Part:
    """One protocol. A certificate beside it may give what it leaves out."""

    rows: list[Row]
    title: Row | None = None
    certificate: list[Row] = field(default_factory=list)
    is_certificate: bool = False
    name: str | None = None  # in a file of several protocols

    @property
    def pages(self) -> list[Page]:
        return sorted({row.page for row in (*self.rows, *self.certificate)}, key=lambda page: page.number)

    @property
    def number(self) -> str | None:
        return number_in(self.title.text) if self.title else None


def title_start(text: str) -> int | None:
    """Find where a protocol's title begins: at the start of a text, or of one of its lines or cells."""
    starts = [0, *(gap.end() for gap in re.finditer(r"\n\s*|\s{2,}|(?<=[»:.])\s", text[:_LONGEST_TITLE]))]
    return next((start for start in starts if _TITLE.match(text, start)), None)


def number_in(title: str) -> str | None:
    match = _NUMBER.search(title, title_start(title) or 0)
    return match["number"].rstrip(".") if match else None


def parts_of(document: Document) -> list[Part]:
    """A document with no title is one part with none, which the method's designation may yet show to be a protocol."""
    pieces = _cut(rows_of(document.pages))
    protocols = [piece for piece in pieces if piece.title and _is_of_a_verification(piece)]
    for index, piece in enumerate(pieces):
        if piece.is_certificate and (owner := _owner(index, pieces, protocols)):
            owner.certificate += piece.rows
    untitled = [piece for piece in pieces if not piece.title and not piece.is_certificate]
    if not any(piece.title for piece in pieces):
        protocols = untitled[:1]
    elif len(protocols) == 1:
        protocols[0].rows += [row for piece in untitled for row in piece.rows]
    for part in protocols:
        first = (part.title or part.rows[0]).page
        part.name = (first.sheet or f"page {first.number}") if len(protocols) > 1 else None
        for row in part.rows[: part.rows.index(part.title)] if part.title else ():
            row.above_title = True
        part.rows = with_margins_last(part.rows)
    return protocols


def _cut(rows: list[Row]) -> list[Part]:
    pieces = [Part([])]
    on_page: list[Row] = []  # the rows of this page, since it or the piece began
    for row in rows:
        if on_page and on_page[0].page is not row.page:
            on_page = []
        piece = pieces[-1]
        if _is_title(row) and _begins_another(piece, row, on_page):
            letterhead = on_page if _is_letterhead(on_page, piece) else []
            del piece.rows[len(piece.rows) - len(letterhead) :]
            pieces.append(Part([*letterhead], row))
        elif _is_title(row) and not piece.number and number_in(row.text):
            piece.title = row
        elif _begins_certificate(row, on_page, is_first=len(pieces) == 1 and len(piece.rows) < _LETTERHEAD_ROWS):
            pieces.append(Part([], is_certificate=True))
        pieces[-1].rows.append(row)
        on_page.append(row)
    return [piece for piece in pieces if piece.rows]


def _is_title(row: Row) -> bool:
    texts = [box.line.text for box in row.boxes if not box.is_carried]
    return any(title_start(text) is not None for text in texts) and len(row.text) < 2 * _LONGEST_TITLE


def _begins_another(piece: Part, row: Row, on_page: list[Row]) -> bool:
    """A title that only repeats the number is a running header. So is one with no number, unless it heads a sheet."""
    if not piece.title:
        return True
    number = number_in(row.text)
    if number and piece.number:
        return number.replace(" ", "") != piece.number.replace(" ", "") or _repeats_the_form(piece, row, on_page)
    return not number and not piece.number and row.text == piece.title.text and piece.title.page is not row.page


def _repeats_the_form(piece: Part, row: Row, on_page: list[Row]) -> bool:
    """Tell a second protocol under the same number: its sheet is laid out as the first's is."""
    first = piece.title
    is_sheet = first and first.page.sheet is not None and first.page is not row.page
    return bool(first and is_sheet and first.table is not None and row.table is not None and _alike(first, row))


def _alike(one: Row, other: Row) -> bool:
    texts = [
        {cell.text for cell in row.table.cells if any(map(str.isalpha, cell.text))} for row in (one, other) if row.table
    ]
    return len(texts[0] & texts[1]) > 0.6 * len(texts[0])


def _is_letterhead(on_page: list[Row], piece: Part) -> bool:
    if piece.title in on_page or (piece.is_certificate and piece.rows[0] in on_page):
        return False
    return not piece.title or len(on_page) < _LETTERHEAD_ROWS


def _begins_certificate(row: Row, on_page: list[Row], *, is_first: bool) -> bool:
    """A protocol mentions certificates too, so one begins only at a heading in capitals, or at the very top."""
    heading = _CERTIFICATE.match(row.text)
    heads_sheet = row.page.sheet is not None and not on_page
    return bool(heading and (heading[0].isupper() or is_first or heads_sheet) and not row.is_ruled)


def _is_of_a_verification(part: Part) -> bool:
    assert part.title
    if _OTHER_WORK.search(part.title.text) and not _VERIFICATION.search(part.title.text):
        return False
    return any(_VERIFICATION.search(row.text) for row in part.rows)


def _owner(index: int, pieces: list[Part], protocols: list[Part]) -> Part | None:
    """Certificates stand before their protocols if the first one does, and otherwise after them."""
    first = next(piece for piece in pieces if piece.title or piece.is_certificate)
    neighbour = pieces[index + 1 : index + 2] if first.is_certificate else pieces[index - 1 : index]
    return neighbour[0] if neighbour and neighbour[0] in protocols else None
