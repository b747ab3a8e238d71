"""Opens the container of Office 97, in which later versions also keep a protected file."""

import io
import struct

import olefile

from poverka.common.data import PoverkaError
from poverka.records.documents.refusals import DAMAGED, PROTECTED


def read_streams(content: bytes, wanted: set[str]) -> dict[str, bytes]:
    """The wanted streams that the file has, by their names in lower case."""
    # olefile trusts the stated sizes, and would follow a looped chain of sectors as far as they say.
    sector, short_sector, table, short_table, table_index = struct.unpack_from("<2H10xI16xI4xI", content, 30)
    if sector not in (9, 12) or short_sector != 6 or max(short_table, table_index) << sector > len(content):
        raise PoverkaError(DAMAGED)
    if (table - 8) << (2 * sector - 2) > 2 * len(content):  # a sector of the table describes a quarter as many others
        raise PoverkaError(DAMAGED)
    container = olefile.OleFileIO(io.BytesIO(content))
    sizes = {entry.name.lower(): entry.size for entry in container.root.kids}
    if "encryptedpackage" in sizes:
        raise PoverkaError(PROTECTED)
    if max(container.root.size, *sizes.values(), 0) > len(content):
        raise PoverkaError(DAMAGED)
    streams = {name: container.openstream(name).read() for name in wanted & sizes.keys()}
    if any(len(stream) < sizes[name] for name, stream in streams.items()):
        raise PoverkaError(DAMAGED)  # the file is cut short
    return streams
