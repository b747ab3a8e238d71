"""Goes through a PDF's streams before PDFium does, since it knows no limit and passes over damage in silence."""

import re
import zlib
from base64 import a85decode
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from poverka.records.documents.layout.budget import Budget

_START = re.compile(rb">>\s*stream *(?:\r\n|\n|\r)?")
_IMAGE = re.compile(rb"/Subtype\s*/Image")
_FLATE = re.compile(rb"/Filter[\s\[]*/FlateDecode")
_ASCII85 = re.compile(rb"[!-uz\s]*")
_PAINTING = re.compile(rb"[\s)\]>](?:[fSB]|T[jJ]|Do)\s")
_LAYERS = 4


def check_streams(content: bytes, size: Budget, drawings: Budget) -> bool:
    """Tell whether all that are packed can be unpacked. Pictures are left out, since they are never unpacked."""
    position, are_whole = 0, True
    while start := _START.search(content, position):
        head = content[max(position, start.start() - 2000) : start.start()].rpartition(b" obj")[2]
        end = content.find(b"endstream", start.end())
        position = len(content) if end < 0 else end
        if not _IMAGE.search(head):
            layers = list(_layers(content[start.end() : position], head, size))
            are_whole &= len(layers) > 1 or len(layers[0]) < 16 or not _FLATE.search(head)
            drawings.spend(sum(1 for _ in islice(_PAINTING.finditer(layers[-1]), drawings.limit + 1)))
    return are_whole or b"/Encrypt" in content


def _layers(data: bytes, head: bytes, size: Budget) -> Iterator[bytes]:
    """The stream as it is stored, and after each unpacking."""
    yield data
    with suppress(ValueError, zlib.error):
        if b"85Decode" in head and (letters := _ASCII85.match(data)):
            size.spend(10 * len(data))  # it is that much slower
            data = a85decode(letters[0])
        for _ in range(_LAYERS):
            data = zlib.decompressobj().decompress(data, size.limit + 1)
            size.spend(len(data))
            if not data:
                break
            yield data
