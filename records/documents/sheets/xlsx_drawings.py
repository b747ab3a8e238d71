"""What floats over a sheet of XLSX: text boxes, checkboxes, pictures and embedded objects."""

import re
from collections.abc import Iterator

from poverka.common.document import Run
from poverka.records.documents.flow import OBJECT, Flow, Style, Unread, picture
from poverka.records.documents.package import Element, Package, local_name
from poverka.records.documents.pagination import lines
from poverka.records.documents.sheets.references import Area, Position
from poverka.records.documents.sheets.worksheet import Floating, usual_size_cm
from poverka.records.documents.symbols import box, symbol_font
from poverka.records.documents.word.equations import word_equation

_EMU_PER_CM = 360_000


def floating_objects(package: Package, part: str, sheet: Element) -> list[Floating]:
    found: list[Floating] = []
    for link in dict.fromkeys(package.links(part).values()):
        if link.part not in package:
            continue  # some programs list a drawing for every sheet
        if link.kind == "drawing":
            found += _drawings(package.tree(link.part))
        elif link.kind == "vmlDrawing":
            found += _controls(package.read(link.part).decode(errors="replace"))
    corners = {one.get("shapeId"): one for one in reversed(sheet.findall("{*}oleObjects//{*}oleObject"))}
    return found + [Floating(_corner(one, "from"), OBJECT) for one in corners.values()]


def _drawings(drawing: Element) -> Iterator[Floating]:
    for anchor in drawing.iter("{*}twoCellAnchor", "{*}oneCellAnchor", "{*}absoluteAnchor"):
        about = anchor.find(".//{*}cNvPr")
        unprinted = any(one.get("fPrintsWithSheet") in ("0", "false") for one in anchor.iterfind("{*}clientData"))
        if unprinted or _is_fallback(anchor) or (about is not None and about.get("hidden") in ("1", "true")):
            continue
        position = _corner(anchor, "from")
        yield from (Floating(position, _text(body)) for body in anchor.iter("{*}txBody") if not _is_fallback(body))
        if next(anchor.iter("{*}pic", "{*}graphicFrame"), None) is not None:
            yield from (Floating(position, one) for one in picture(*_size_cm(anchor)) if isinstance(one, Unread))


def _is_fallback(element: Element) -> bool:
    return next(element.iterancestors("{*}Fallback"), None) is not None


def _corner(anchor: Element, name: str) -> Position:
    row, column = (int(anchor.findtext(f".//{{*}}{name}/{{*}}{axis}") or 0) for axis in ("row", "col"))
    return max(0, row), max(0, column)


def _size_cm(anchor: Element) -> tuple[float, float]:
    for extent in anchor.iter("{*}ext"):
        if width := int(extent.get("cx", "0")):
            return width / _EMU_PER_CM, int(extent.get("cy", "0")) / _EMU_PER_CM
    return usual_size_cm(Area(*_corner(anchor, "from"), *_corner(anchor, "to")))


def _text(body: Element) -> list[Run]:
    flow = Flow()
    for paragraph in body.iterfind("{*}p"):
        for run in paragraph:
            if (name := local_name(run)) == "m":
                flow.runs += word_equation(run, Style())
            else:
                flow.write("\n" if name == "br" else run.findtext("{*}t") or "", _style(run.find("{*}rPr")))
        flow.end_paragraph()
    return lines(flow.finish())


def _style(marks: Element | None) -> Style:
    if marks is None:
        return Style()
    shift, font = int(marks.get("baseline", "0").rstrip("%")), marks.find("{*}latin")
    return Style(
        raised=shift > 0,
        lowered=shift < 0,
        struck=marks.get("strike", "noStrike") != "noStrike",
        underlined=marks.get("u", "none") != "none",
        font="" if font is None else symbol_font(font.get("typeface")),
    )


def _controls(markup: str) -> Iterator[Floating]:
    """A form's checkboxes and option buttons. Excel writes this part as loose HTML, which no XML parser takes."""
    for shape in markup.split("<v:shape ")[1:]:
        caption, _, data = shape.partition("<x:ClientData")
        anchor = re.search(r"<x:Anchor>\s*([0-9]+),\s*[0-9]+,\s*([0-9]+)", data)
        hidden = "visibility:hidden" in caption or "<x:PrintObject>False" in data
        if anchor and not hidden and re.match(r'\s*ObjectType="(Checkbox|Radio)"', data):
            words = re.sub("<[^<>]*>", "", caption.partition(">")[2]).replace("&nbsp;", " ").split()
            yield Floating((int(anchor[2]), int(anchor[1])), [Run(" ".join([box("<x:Checked>1" in data), *words]))])
