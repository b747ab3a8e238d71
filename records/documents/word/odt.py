"""Reads ODT as it prints with its tracked changes accepted."""

from poverka.common.document import Document
from poverka.records.documents.flow import PLAIN, Flow
from poverka.records.documents.opendocument import OpenDocument, attributes
from poverka.records.documents.package import Package, local_name
from poverka.records.documents.pagination import paginate
from poverka.records.documents.word.sections import Section, with_margins


def read_odt(package: Package, file: str) -> Document:
    document, flow = OpenDocument(package), Flow()
    flows: list[tuple[str | None, Flow]] = [(None, flow)]  # a page style, and the text that it is used for
    for block in document.body:
        family = "table" if local_name(block) == "table" else "paragraph"
        if master := document.properties(family, attributes(block).get("style-name")).get("master-page-name"):
            if flow.items:
                flow = Flow()
            else:
                flows.pop()
            flows.append((master, flow))
        document.block(block, PLAIN, flow)
    sections, seen = [], set()
    for master, text in flows:
        sections.append(Section(text.finish()))
        for one in (master, document.following_master(master) or master):
            if one not in seen:
                seen.add(one)
                sections[-1].headers += document.margins(one, "header")
                sections[-1].footers += document.margins(one, "footer")
    return paginate(with_margins(sections, document.notes + document.left_open()), file)
