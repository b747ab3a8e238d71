"""Measures what a PDF's streams unpack to before PDFium does, since it knows no limit."""

import re
import zlib
from base64 import a85decode
from contextlib import suppress

from poverka.records.documents.layout.budget import Budget

_START = re.compile(rb"(?<!end)stream\r?\n?")
_IMAGE = re.compile(rb"/Subtype\s*/Image")
_ASCII85 = re.compile(rb"[!-uz\s]*")
_LAYERS = 4


def measure_streams(content: bytes, budget: Budget) -> None:
    """Pictures are left out, since they are never unpacked."""
    position = 0
    while start := _START.search(content, position):
        head = content[max(position, start.start() - 2000) : start.start()].rpartition(b" obj")[2]
        end = content.find(b"endstream", start.end())
        position = len(content) if end < 0 else end
        if not _IMAGE.search(head):
            with suppress(ValueError, zlib.error):
                _unpack(content[start.end() : position], head, budget)


def _unpack(data: bytes, head: bytes, budget: Budget) -> None:
    if b"85Decode" in head and (letters := _ASCII85.match(data)):
        budget.spend(10 * len(data))  # it is that much slower
        data = a85decode(letters[0])
    elif b"/Fl" not in head:
        budget.spend(len(data))
    for _ in range(_LAYERS):
        data = zlib.decompressobj().decompress(data, budget.limit + 1)
        budget.spend(len(data))
