"""Parses RTF into groups of control words and text, and decodes the text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.records.documents.refusals import DAMAGED, TOO_DEEP, TOO_MANY_CELLS, TOO_MUCH_TEXT, refuse_past
from poverka.records.documents.symbols import symbol_font

_TOKEN = re.compile(
    rb"(?P<text>(?:[^\\{}]++|\\'[0-9a-fA-F]{2})++)|\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?[0-9]{1,10})? ?"
    rb"|\\(?P<sign>.)|(?P<brace>[{}])",
    re.S,
)
_SIGNS = {b"~": "\xa0", b"_": "-", b"\\": "\\", b"{": "{", b"}": "}"}
_CHARSETS = {2: "latin-1", 161: "cp1253", 186: "cp1257", 204: "cp1251", 238: "cp1250", 254: "cp437", 255: "cp866"}
_DEEPEST = 200


class Word(NamedTuple):
    name: str
    number: int | None = None


class Group(list["Token"]):
    """What stands between a pair of braces. Its text is `bytes` in the font's code page, or `str` if Unicode."""

    name = ""  # its first control word
    optional = False  # marked `\*`: to be skipped by a reader that does not know it

    def words(self) -> dict[str, int | None]:
        return dict(token for token in self if isinstance(token, Word))

    def find(self, *names: str) -> Iterator["Group"]:
        """The outermost groups of these names, at any depth."""
        for token in self:
            if isinstance(token, Group):
                yield from [token] if token.name in names else token.find(*names)


Token: TypeAlias = Word | Group | bytes | str
_OPEN, _CLOSE = Word("{"), Word("}")


def parse(content: bytes) -> Group:
    words = content.count(b"\\") - content.count(b"\\'") + content.count(b"{")
    refuse_past(limits.DOCUMENT_ELEMENTS, words, TOO_MUCH_TEXT)
    refuse_past(4 * limits.DOCUMENT_ELEMENTS, content.count(b"\\'"), TOO_MUCH_TEXT)  # a letter each
    refuse_past(limits.DOCUMENT_CELLS, len(re.findall(rb"\\(?:par|cell)\b", content)), TOO_MANY_CELLS)
    groups, fallbacks = [Group()], [1]  # for each open group, how many characters stand in for a Unicode one
    to_skip = 0
    for token in _tokens(content):
        if token is _OPEN:
            groups.append(Group())
            groups[-2].append(groups[-1])
            fallbacks.append(fallbacks[-1])
            to_skip = 0
            refuse_past(_DEEPEST, len(groups), TOO_DEEP)
        elif token is _CLOSE:
            closed, _, to_skip = groups.pop(), fallbacks.pop(), 0
            if len(groups) == 1:
                return closed
        elif not isinstance(token, Word):
            groups[-1] += [token[to_skip:]] if len(token) > to_skip else []
            to_skip = max(0, to_skip - len(token))
        elif token.name == "u":
            groups[-1].append(chr((token.number or 0) % 0x10000))
            to_skip = fallbacks[-1]
        elif token.name == "uc":
            fallbacks[-1] = max(0, token.number or 0)
        elif token.name == "*":
            groups[-1].optional |= not groups[-1]
        else:
            if not groups[-1]:
                groups[-1].name = token.name
            groups[-1].append(token)
            to_skip = 0
    raise PoverkaError(DAMAGED)  # cut short, so its end is missing


def _tokens(content: bytes) -> Iterator[Word | bytes | str]:
    at, count = content.index(b"{"), 0
    while found := _TOKEN.match(content, at):
        at, count = found.end(), count + 1
        refuse_past(2 * limits.DOCUMENT_ELEMENTS, count, TOO_MUCH_TEXT)
        if found["word"] == b"bin":
            at += max(0, int(found["number"] or 0))
        elif found["word"]:
            yield Word(found["word"].decode(), int(found["number"]) if found["number"] else None)
        elif found["brace"]:
            yield _OPEN if found["brace"] == b"{" else _CLOSE
        elif found["text"]:
            escaped = found["text"].translate(None, b"\r\n\0").replace(b"\\'", b"\\x")
            yield escaped.decode("unicode_escape").encode("latin-1")
        elif found["sign"] in b"*\r\n":
            yield Word("*" if found["sign"] == b"*" else "par")
        else:
            yield _SIGNS.get(found["sign"], "")


class Fonts:
    """The font table, which gives each stretch of bytes its code page."""

    def __init__(self, document: Group) -> None:
        header = document.words()
        self.default = header.get("deff") or 0
        self._usual = "cp1251"
        with suppress(LookupError):
            self._usual = codecs.lookup(f"cp{header.get('ansicpg')}").name
        self._pages: dict[int, str] = {}
        self._symbols: dict[int, str] = {}
        for table in document.find("fonttbl"):
            self._declare(table, 0)

    def _declare(self, group: Group, font: int) -> None:
        for token in group:
            if isinstance(token, Group) and not token.optional:
                self._declare(token, font)
            elif isinstance(token, Word) and token.name == "f":
                font = token.number or 0
            elif isinstance(token, Word) and token.name == "fcharset" and token.number != 1:
                self._pages[font] = _CHARSETS.get(token.number or 0, "cp1252")
            elif isinstance(token, bytes) and (name := symbol_font(token.decode("latin-1").partition(";")[0])):
                self._symbols[font], self._pages[font] = name, "latin-1"

    def symbols(self, font: int) -> str:
        return self._symbols.get(font, "")

    def decode(self, text: bytes, font: int) -> str:
        page = self._pages.get(font, self._usual)
        # Report generators label Cyrillic as Western, where three accented letters never stand in a row.
        if page == "cp1252" and re.search(rb"[\xc0-\xff]{3}", text):
            page = self._pages[font] = "cp1251"
        return text.decode(page, "replace")

    def plain_text(self, group: Group, font: int) -> str:
        """All the text of a group, without that of the optional groups inside it."""
        pieces = []
        for token in group:
            if isinstance(token, Group):
                pieces.append("" if token.optional else self.plain_text(token, font))
            elif isinstance(token, Word):
                font = token.number or 0 if token.name == "f" else font
            else:
                pieces.append(token if isinstance(token, str) else self.decode(token, font))
        # A character beyond the first 65,536 is written as two halves.
        return "".join(pieces).encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
