"""Tells what kind of file a path holds: a record in YAML or JSON, an Excel form, or a laboratory's own document."""

import io
import re
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from poverka.common import limits
from poverka.common.data import PoverkaError, Problem
from poverka.common.document import Document, Table
from poverka.common.files import read_bytes
from poverka.common.text import Text
from poverka.records.documents.reader import DOCUMENT_SUFFIXES
from poverka.records.text.decoding import decode
from poverka.records.text.yaml_data import read_yaml

FORM_SUFFIXES = (".xlsx", ".xlsm")
RECORD_SUFFIXES = (".yaml", ".yml", ".json", *FORM_SUFFIXES)
PLAIN_SUFFIXES = (".txt", ".md")
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DOCUMENT_MARKS = (*_WORKBOOK_MARKS, b"%PDF-", b"{\\rtf")
_FORM_MARK = "poverka-form/"
_RECORD_KEY = re.compile(r"^\{?\s*\"?(?:method\"?: *\S|(?:методика|методика поверки): *\S)", re.MULTILINE)
_PROTOCOL_WORD = re.compile("протокол|поверк|protocol|verification", re.IGNORECASE)
_OPENING_BYTES = 50_000
_OWN_VERSION = re.compile(r"^poverka [0-9]+\.[0-9]+\.[0-9]+", re.MULTILINE)
_OWN_PAGE = b'<meta name="generator" content="poverka '
_OWN_PROTOCOL_PAGE = b'<section class="whole">'


class NoProtocol(PoverkaError):
    """A document that reads well, and is something else. An audit passes it over."""


NO_PROTOCOL = Text(
    "no protocol of a verification was found in this document; if it is one, name its method with --method",
    "в документе не найден протокол поверки; если это протокол, укажите его методику в --method",
)
OWN_REPORT = Text(
    "this is a page of poverka's own, such as a report, and no protocol",
    "это страница, созданная poverka (например, отчёт), а не протокол",
)


def read_content(file: str) -> bytes:
    """Read a file, within the bound on the size of its kind."""
    name = file.lower()
    if name.endswith(FORM_SUFFIXES):
        return read_bytes(Path(file), limits.WORKBOOK_BYTES)
    return read_bytes(Path(file), limits.DOCUMENT_BYTES if has_document_suffix(name) else limits.RECORD_BYTES)


def read_data(content: bytes, file: str) -> tuple[Any, list[Problem]]:
    """Read an Excel form, YAML or JSON."""
    if content.startswith(_WORKBOOK_MARKS) or file.lower().endswith(FORM_SUFFIXES):
        from poverka.records.forms.reader import read_form

        return read_form(content, file)
    return read_yaml(decode(content, file), file)


def is_document(content: bytes, file: str) -> bool:
    """A record may be saved as .txt, and a document under any name."""
    name = file.lower()
    if content.startswith(_DOCUMENT_MARKS):
        return not _is_form(content)
    if name.endswith(PLAIN_SUFFIXES):
        return not _RECORD_KEY.search(_opening(content))
    return has_document_suffix(name)


def may_be_protocol(content: bytes, file: str) -> bool:
    """Spare a data system's export of a million lines from being laid out as a document."""
    return not file.lower().endswith(PLAIN_SUFFIXES) or bool(_PROTOCOL_WORD.search(_opening(content) or "протокол"))


def opens_like_protocol(file: str) -> bool:
    """Tell by a text file's first lines alone whether it is worth reading. One that cannot be opened is."""
    with suppress(OSError):
        if Path(file).is_file():
            with Path(file).open("rb") as stream:
                return bool(_PROTOCOL_WORD.search(_opening(stream.read(_OPENING_BYTES + 1))))
    return True


def is_own_page(content: bytes) -> bool:
    return _OWN_PAGE in content[:1000]


def is_own_report(content: bytes) -> bool:
    """A report quotes a protocol whole, and must not be taken for it."""
    return is_own_page(content) and _OWN_PROTOCOL_PAGE not in content


def is_own_printout(document: Document) -> bool:
    """Tell a report that was printed to PDF or saved from the terminal, by the version that ends it."""
    blocks = (block for page in document.pages[-2:] for block in page.blocks)
    texts = (one.text for block in blocks for one in (block.cells if isinstance(block, Table) else [block]))
    return any(map(_OWN_VERSION.search, texts))


def has_document_suffix(name: str) -> bool:
    return name[name.rfind(".") :] in DOCUMENT_SUFFIXES


def _opening(content: bytes) -> str:
    """Give a text file's first lines, or nothing if they do not decode."""
    cut = len(content) if len(content) <= _OPENING_BYTES else content.rfind(b"\n", 0, _OPENING_BYTES)
    with suppress(PoverkaError):
        return decode(content[: cut - (cut % 2 if content[1:2] in (b"\xfe", b"\xff") else 0)], "")
    return ""


def _is_form(content: bytes) -> bool:
    marks = (_FORM_MARK.encode(), _FORM_MARK.encode("utf-16-le"))
    if not content.startswith(b"PK"):
        return content.startswith(_WORKBOOK_MARKS) and any(mark in content for mark in marks)
    # A damaged archive fails in many ways. The reader of documents then says so.
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [one for one in archive.infolist() if re.search(r"(?i)^xl/.*\.xml$|^content\.xml$", one.filename)]
        if sum(part.file_size for part in parts) <= limits.WORKBOOK_BYTES:
            return any(marks[0] in archive.read(part) for part in parts)
    return False
