"""Turns a file of any supported format into a `Document`. Each format's reader is imported when it is first needed."""

import io
import re
import zipfile

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.document import Document, Table
from poverka.records.documents import refusals

DOCUMENT_SUFFIXES = frozenset(
    {".docx", ".docm", ".doc", ".rtf", ".odt", ".xlsx", ".xlsm", ".xls", ".ods", ".html", ".htm", ".pdf", ".txt", ".md"}
)
_WEB_TAG = re.compile(rb"<(?:!doctype\s+html|html|head|body|meta|table|div|p|h[1-6]|pre)[\s>]", re.I)
_WEB_ARCHIVE = re.compile(rb"MIME-Version:.*multipart/related", re.I | re.S)  # some systems export it as .doc
_OFFICE_XML = re.compile(rb"<\?xml.*<(?:\?mso-application|(?:\w+:)?Workbook|w:wordDocument|office:document)\b", re.S)
_SCAN_LETTERS = 100  # a scan may bear a typed caption or a page number


def read_document(content: bytes, file: str) -> Document:
    """Read what a file prints. Its format is told by its content, whatever its name."""
    try:
        refusals.refuse_past(limits.DOCUMENT_BYTES, len(content), refusals.TOO_LARGE)
        document = _read(content, file)
    except PoverkaError as error:
        raise PoverkaError(error.message, error.where or Location(file)) from None
    except RecursionError:
        raise PoverkaError(refusals.TOO_DEEP, Location(file)) from None
    except ImportError:
        raise  # the installation is at fault, not the file
    except Exception as error:  # whatever a library makes of a broken file
        raise PoverkaError(refusals.DAMAGED, Location(file)) from error
    if _is_scan(document):
        raise PoverkaError(refusals.SCAN, Location(file))
    return document


def _read(content: bytes, file: str) -> Document:
    if content.startswith(b"PK"):
        return _read_package(content, file)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return _read_compound(content, file)
    name, start = file.lower(), content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith(b"{\\rtf"):
        from poverka.records.documents.word.rtf import read_rtf

        return read_rtf(content, file)
    if _OFFICE_XML.match(start):
        raise PoverkaError(refusals.UNSUPPORTED)
    is_markup = start.startswith(b"<") and _WEB_TAG.search(start) and not name.endswith(".md")
    if is_markup or _WEB_ARCHIVE.match(start) or (name.endswith((".html", ".htm")) and b"%PDF-" not in start):
        from poverka.records.documents.web.html import read_html
        from poverka.records.documents.web.source import unpacked_page

        return read_html(unpacked_page(content) if _WEB_ARCHIVE.match(start) else content, file)
    if b"%PDF-" in content[:1024] or name.endswith(".pdf"):
        from poverka.records.documents.pdf import read_pdf

        return read_pdf(content, file)
    if name.endswith((".docx", ".docm", ".xlsx", ".xlsm", ".odt", ".ods")):
        raise PoverkaError(refusals.DAMAGED)
    from poverka.records.documents.plain_text import read_plain_text

    return read_plain_text(content, file)


def _read_package(content: bytes, file: str) -> Document:
    from poverka.records.documents.package import Package, part_of_kind

    package = Package(zipfile.ZipFile(io.BytesIO(content)))
    main = part_of_kind(package.links(""), "officeDocument") or ""
    if main.startswith("word/"):
        from poverka.records.documents.word.docx import read_docx

        return read_docx(package, main, file)
    if main.startswith("xl/") and main.endswith(".xml"):
        from poverka.records.documents.sheets.xlsx import read_xlsx

        return read_xlsx(package, main, file)
    kind = package.read("mimetype") if "mimetype" in package else b""
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise PoverkaError(refusals.PROTECTED)
    if b"opendocument.text" in kind:
        from poverka.records.documents.word.odt import read_odt

        return read_odt(package, file)
    if b"opendocument.spreadsheet" in kind:
        from poverka.records.documents.sheets.ods import read_ods

        return read_ods(package, file)
    raise PoverkaError(refusals.UNSUPPORTED if main or kind else refusals.DAMAGED)


def _read_compound(content: bytes, file: str) -> Document:
    from poverka.records.documents.compound import read_streams

    streams = read_streams(content, {"worddocument", "0table", "1table", "data", "workbook", "book"})
    if "worddocument" in streams:
        from poverka.records.documents.word.doc import read_doc

        return read_doc(streams, file)
    if workbook := streams.get("workbook") or streams.get("book"):
        from poverka.records.documents.sheets.xls import read_xls

        return read_xls(workbook, file)
    raise PoverkaError(refusals.UNSUPPORTED)


def _is_scan(document: Document) -> bool:
    reasons = {omission.reason for page in document.pages for omission in page.omissions}
    if refusals.PICTURE not in reasons:
        return False
    blocks = (block for page in document.pages for block in page.blocks)
    texts = (one.text for block in blocks for one in (block.cells if isinstance(block, Table) else [block]))
    return sum(len("".join(text.split())) for text in texts) < _SCAN_LETTERS
