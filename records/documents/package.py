"""Opens the zipped XML of Office and OpenDocument files, within the stated limits."""

import posixpath
import re
import zipfile
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.records.documents.refusals import DAMAGED, TOO_DEEP, TOO_MANY_CELLS, TOO_MUCH_TEXT, refuse_past

Element: TypeAlias = etree._Element
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/(\w+)")


class Link(NamedTuple):
    kind: str
    part: str


class Package:
    """Only the parts asked for are unpacked, so pictures and macros never are."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self._bytes = self._elements = 0

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def read(self, part: str) -> bytes:
        entry = self._archive.getinfo(self._names[part.lower()])
        self._bytes += entry.file_size
        refuse_past(limits.DOCUMENT_MARKUP_BYTES, self._bytes, TOO_MUCH_TEXT)
        with self._archive.open(entry) as stream:
            return stream.read(entry.file_size)  # the bound holds even if the stated size is false

    def tree(self, part: str) -> Element:
        return self.parse(self.read(part))

    def parse(self, data: bytes) -> Element:
        self._elements += data.count(b"<") - data.count(b"</")
        refuse_past(limits.DOCUMENT_ELEMENTS, self._elements, TOO_MUCH_TEXT)
        # Counting tags refuses at once what would take seconds to read.
        refuse_past(limits.DOCUMENT_CELLS, sum(map(data.count, (b"</w:p>", b"</text:p>", b"</v>"))), TOO_MANY_CELLS)
        if b"purl.oclc.org/ooxml" in data[:4000]:
            data = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/\2", data)
        if b"<!ENTITY" in data.replace(b"\0", b""):
            raise PoverkaError(DAMAGED)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise PoverkaError(TOO_DEEP if "depth" in str(error) else DAMAGED) from None
        if root.getroottree().docinfo.doctype and next(root.iter(etree.Entity), None) is not None:
            raise PoverkaError(DAMAGED)  # its text is in a definition that is not loaded
        return root

    def links(self, part: str) -> dict[str, Link]:
        """The parts inside the file that a part refers to, by their ids. `""` is the file itself."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        links = {}
        for link in self.tree(listing) if listing in self else ():
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))
                links[link.get("Id", "")] = Link(link.get("Type", "").rpartition("/")[2], target.lstrip("/"))
        return links


def part_of_kind(links: dict[str, Link], kind: str) -> str | None:
    return next((link.part for link in links.values() if link.kind == kind), None)


def local_name(element: Element) -> str:
    tag: str = element.tag
    return tag.rpartition("}")[2]
