"""A document as the bytes of a file, by the file's suffix."""

import json
from collections.abc import Callable
from dataclasses import asdict

from poverka.common.data import PoverkaError
from poverka.common.text import Text, printable
from poverka.reports.documents.model import Document
from poverka.reports.html.page import asset, render_page


def to_html(document: Document) -> bytes:
    page = render_page("document.html", document.language, document.title, styles=["document.css"], document=document)
    return page.encode()


def to_docx(document: Document) -> bytes:
    from poverka.reports.documents.word import write

    return write(document)


def to_pdf(document: Document) -> bytes:
    """Typeset a document. Typst gets it as JSON for one fixed program, so no string is read as markup."""
    try:
        import typst
    except ImportError:
        raise PoverkaError(
            Text(
                "PDF needs the extra `pdf`: run `pip install typst`, or write .docx or .html instead",
                "для PDF нужно дополнение `pdf`: выполните `pip install typst` или запишите .docx либо .html",
            )
        ) from None
    data = json.dumps(_printable(asdict(document)))
    pdf: bytes = typst.compile(asset("document.typ").encode(), sys_inputs={"document": data})
    return pdf


def _printable(data: object) -> object:
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return list(map(_printable, data))
    return printable(data) if isinstance(data, str) else data


RENDERERS: dict[str, Callable[[Document], bytes]] = {".html": to_html, ".docx": to_docx, ".pdf": to_pdf}
