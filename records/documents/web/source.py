"""Decodes and parses a web page, within the stated limits."""

import codecs
import email
import re
from contextlib import suppress

from lxml import etree

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import printable
from poverka.records.documents.package import Element
from poverka.records.documents.refusals import TOO_DEEP, TOO_MANY_CELLS, TOO_MUCH_TEXT, UNSUPPORTED, refuse_past
from poverka.records.text.decoding import decode

_INLINE_FILE = re.compile(r"""(?<=["'])data:[^"'<>]{200,}""")
LARGE_FILE, _LOGO_CHARACTERS = "data:large", 100_000
_NAME = re.compile("[a-z][a-z0-9-]*")
_DEEPEST = 250
_CELLS = ("td", "th", "caption", "colgroup")
# For a tag, those that it ends, and those within which it looks for them.
_ENDS = {
    **dict.fromkeys(("td", "th"), (_CELLS, ("table",))),
    "tr": (("tr", *_CELLS), ("table",)),
    **dict.fromkeys(("thead", "tbody", "tfoot"), (("thead", "tbody", "tfoot", "tr", *_CELLS), ("table",))),
    **dict.fromkeys(("dt", "dd"), (("dt", "dd"), ("dl", "table"))),
    "li": (("li",), ("ol", "ul", "table")),
}


def parse_page(content: bytes, file: str) -> Element:
    text = _INLINE_FILE.sub(
        lambda found: LARGE_FILE if len(found[0]) > _LOGO_CHARACTERS else "", _decoded(content, file)
    )
    refuse_past(limits.DOCUMENT_MARKUP_BYTES, len(text), TOO_MUCH_TEXT)
    refuse_past(limits.DOCUMENT_ELEMENTS, text.count("<") - text.count("</"), TOO_MUCH_TEXT)
    refuse_past(limits.DOCUMENT_CELLS, len(re.findall(r"(?i)<(?:p|td)\b", text)), TOO_MANY_CELLS)
    # A browser prints what follows these tags too.
    text = re.sub(r"(?i)</(?:body|html)\s*>", "", text)
    parser = etree.HTMLParser(target=_TreeBuilder(), encoding="utf-8", no_network=True)
    root = etree.fromstring(f"<html>{text}".encode(errors="replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise PoverkaError(TOO_DEEP)  # the parser has dropped the rest of the page
    return root


class _TreeBuilder:
    """Ends a cell, a row or an item where the next begins, as browsers do and lxml does only in tidy pages."""

    def __init__(self) -> None:
        self._builder = etree.TreeBuilder()
        self._open: list[Element] = [self._builder.start("page", {})]
        self._started: list[Element] = []  # those that the parser takes to be open

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        ended, bounds = _ENDS.get(tag, ((), ()))
        for depth in range(len(self._open) - 1, 0, -1) if ended else ():
            if self._open[depth].tag in bounds:
                break
            if self._open[depth].tag in ended:
                self._end_from(depth)
        kept = {name: _text(value) for name, value in attributes.items() if _NAME.fullmatch(name)}
        self._open.append(self._builder.start(tag if _NAME.fullmatch(tag) else "span", kept))
        self._started.append(self._open[-1])
        refuse_past(_DEEPEST, len(self._open), TOO_DEEP)

    def end(self, tag: str) -> None:
        if (element := self._started.pop()) in self._open:
            self._end_from(self._open.index(element))

    def data(self, text: str) -> None:
        self._builder.data(_text(text))

    def close(self) -> Element:
        root = self._open[0]
        self._end_from(0)
        return root

    def _end_from(self, depth: int) -> None:
        while len(self._open) > depth:
            self._builder.end(self._open.pop().tag)


def _text(text: str) -> str:
    return printable(text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", " "))


def unpacked_page(archive: bytes) -> bytes:
    """The page of a web archive (MHTML). One of several pages, as Excel saves its sheets, is refused."""
    pages = [part for part in email.message_from_bytes(archive).walk() if part.get_content_type() == "text/html"]
    content = pages[0].get_payload(decode=True) if pages else None
    if not isinstance(content, bytes) or b"<frameset" in content:
        raise PoverkaError(UNSUPPORTED)
    return content


def _decoded(content: bytes, file: str) -> str:
    """The text in its declared encoding, unless the bytes themselves show another."""
    with suppress(UnicodeDecodeError):
        if b"\0" not in content:
            return content.decode("utf-8-sig")
    if declared := re.search(rb"""(?i)(?:charset|encoding)\s{0,9}=\s{0,9}["']?([\w-]{1,30})""", content[:4096]):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(declared[1].decode()).name
            if name.startswith(("cp", "koi8", "mac", "iso8859-5")) and name != "cp1252":
                return content.decode(name, "replace")
    return decode(content, file)
