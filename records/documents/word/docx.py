"""Reads DOCX as it prints with its tracked changes accepted."""

from collections.abc import Iterator

from poverka.common.document import Document
from poverka.records.documents.flow import (
    OBJECT,
    PLAIN,
    Box,
    Break,
    Flow,
    Grid,
    Item,
    Style,
    embedded,
    margin_text,
    picture,
)
from poverka.records.documents.package import Element, Package, local_name, part_of_kind
from poverka.records.documents.pagination import paginate
from poverka.records.documents.symbols import box, symbol_font
from poverka.records.documents.web.css import centimetres, declarations
from poverka.records.documents.word.equations import word_equation
from poverka.records.documents.word.fields import OpenFields, write_field
from poverka.records.documents.word.numbering import Numbering, docx_lists
from poverka.records.documents.word.sections import Section, with_margins
from poverka.records.documents.word.styles import VAL, Styles, W, formatted, is_on, value

_P, _R, _T, _TBL, _TR, _TC, _PPR, _RPR = (W + name for name in ("p", "r", "t", "tbl", "tr", "tc", "pPr", "rPr"))
_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_CHARACTERS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_UNPRINTED = {"del", "moveFrom", "pPr", "rPr", "sdtPr", "sdtEndPr", "tcPr", "trPr", "tblPr", "tblGrid", "sectPr"}
_EMU_PER_CM = 360_000


def read_docx(package: Package, part: str, file: str) -> Document:
    return paginate(_Reader(package, part).items(), file)


class _Reader:
    def __init__(self, package: Package, part: str) -> None:
        self._package, self._links = package, package.links(part)
        self._body = next(package.tree(part).iterchildren(f"{W}body"))
        self._styles = Styles(package, part_of_kind(self._links, "styles"))
        lists = part_of_kind(self._links, "numbering")
        self._numbering = Numbering(lambda: docx_lists(package.tree(lists)) if lists else {})
        self._fields = OpenFields()
        self._notes: dict[tuple[str, str | None], None] = {}  # the kind and id of each note referred to
        self._section_ends: list[tuple[int, Element]] = []

    def items(self) -> list[Item]:
        flow = self._flow = Flow()
        self._blocks(self._body, flow)
        body = flow.finish() + self._fields.left_open()
        last = self._body.find(f"{W}sectPr")
        self._section_ends.append((len(body), self._body if last is None else last))
        sections, start = [], 0
        for end, about in self._section_ends:
            new_page = value(about, "type") not in ("continuous", "nextColumn")
            sections.append(
                Section(body[start:end], self._margins(about, "header"), self._margins(about, "footer"), new_page)
            )
            start = end
        return with_margins(sections, self._note_texts("footnote") + self._note_texts("endnote"))

    def _margins(self, section: Element, kind: str) -> list[list[Item]]:
        """The section's headers or footers that print."""
        margins = []
        references = {one.get(f"{W}type"): one.get(_LINK, "") for one in section.iterchildren(f"{W}{kind}Reference")}
        for pages in ("first", "default", "even"):
            link = self._links.get(references.get(pages, ""))
            if not link or (pages == "first" and not is_on(section.find(f"{W}titlePg"))):
                continue
            if pages != "even" or self._even_pages_differ():
                margins.append(margin_text(self._content(self._package.tree(link.part))))
        return margins

    def _even_pages_differ(self) -> bool:
        part = part_of_kind(self._links, "settings")
        return part is not None and is_on(self._package.tree(part).find(f"{W}evenAndOddHeaders"))

    def _note_texts(self, kind: str) -> list[Item]:
        part = part_of_kind(self._links, f"{kind}s")
        if not part or not self._notes:
            return []
        notes = [note for note in self._package.tree(part) if (kind, note.get(f"{W}id")) in self._notes]
        return [item for note in notes for item in self._content(note)]

    def _content(self, parent: Element) -> list[Item]:
        flow, outer_fields, self._fields = Flow(), self._fields, OpenFields()
        self._blocks(parent, flow)
        unclosed, self._fields = self._fields.left_open(), outer_fields
        return flow.finish() + unclosed

    def _blocks(self, parent: Element, flow: Flow) -> None:
        for block in _members(parent, (_P, _TBL, f"{W}altChunk")):
            if block.tag == _P:
                self._paragraph(block, flow)
            else:
                flow.add(self._table(block) if block.tag == _TBL else OBJECT)

    def _paragraph(self, paragraph: Element, flow: Flow) -> None:
        first = paragraph[0] if len(paragraph) else None
        properties = {one.tag: one for one in first} if first is not None and first.tag == _PPR else {}
        named = properties.get(f"{W}pStyle")
        name, mark = None if named is None else named.get(VAL), properties.get(_RPR)
        if is_on(properties.get(f"{W}pageBreakBefore", self._styles.inherited(name, "pageBreakBefore"))):
            flow.top_of_page()
        numbered = properties.get(f"{W}numPr", self._styles.inherited(name, "numPr"))
        if numbered is not None and (mark is None or mark.find(f"{W}del") is None):
            label = self._numbering.next_label(int(value(numbered, "numId") or 0), int(value(numbered, "ilvl") or 0))
            flow.label = "" if formatted(PLAIN, mark).hidden else label
        self._inline(paragraph, self._styles.applied(name), flow)
        if mark is None or mark.find(f"{W}del") is None:  # a deleted mark joins two paragraphs
            flow.end_paragraph()
        if (section := properties.get(f"{W}sectPr")) is not None and flow is self._flow:
            self._section_ends.append((len(flow.finish()), section))

    def _inline(self, parent: Element, style: Style, flow: Flow) -> None:
        for child in parent:
            if child.tag == _R:
                self._run(child, style, flow)
            elif (name := local_name(child)) in _UNPRINTED:
                continue
            elif name in ("oMath", "oMathPara"):
                flow.runs += word_equation(child, style)
            elif name == "sdt" and (checkbox := child.find(f"{W}sdtPr/{{*}}checkbox")) is not None:
                flow.write(box(any({"1", "true"} & set(one.values()) for one in checkbox.findall("{*}checked"))), style)
            elif name in ("p", "tbl"):  # report generators nest them, and Word shows them
                flow.anchor(self._content([child]))
            elif name != "fldSimple" or not write_field(child.get(f"{W}instr", ""), style, flow):
                self._inline(_chosen(child), style, flow)

    def _run(self, run: Element, style: Style, flow: Flow) -> None:
        for child in run:
            tag = child.tag
            if tag == _RPR:
                style = formatted(self._styles.applied(value(child, "rStyle"), style), child)
            elif tag == f"{W}fldChar":
                self._field_mark(child, style, flow)
            elif self._fields.silent:
                self._fields.add_code(child.text or "")
            elif tag == _T:
                flow.write(child.text or "", style)
            elif not style.hidden:
                self._special(child, style, flow)

    def _special(self, element: Element, style: Style, flow: Flow) -> None:
        match name := local_name(element):
            case "br" if element.get(f"{W}type") == "page":
                flow.add(Break.FORCED)
            case "br":
                flow.write("\n")
            case "lastRenderedPageBreak":
                flow.top_of_page()
            case "sym":
                character = chr(int(element.get(f"{W}char", "20"), 16))
                flow.write(character, style._replace(font=symbol_font(element.get(f"{W}font"))))
            case "footnoteReference" | "endnoteReference":
                # Its number is left out: after a figure it would read as an exponent.
                self._notes[name.removesuffix("Reference"), element.get(f"{W}id")] = None
            case "drawing" | "pict" | "object":
                flow.anchor(self._drawing(element))
            case "AlternateContent":
                self._run(_chosen(element), style, flow)
            case _:
                flow.write(_CHARACTERS.get(name, ""), style)

    def _field_mark(self, mark: Element, style: Style, flow: Flow) -> None:
        match mark.get(f"{W}fldCharType"):
            case "begin":
                self._fields.start()
                self._fields.show(_form_value(mark), style, flow)
            case "separate":
                self._fields.separate(style, flow)
            case "end":
                self._fields.end(style, flow)

    def _drawing(self, drawing: Element) -> list[Item]:
        if any(one.get("hidden") in ("1", "true") for one in drawing.iterfind("*/{*}docPr")):
            return []
        items: list[Item] = []
        has_picture = False
        for part in _members(drawing, ("txbxContent", "OLEObject", "control", "blip", "imagedata", "chart", "relIds")):
            if (name := local_name(part)) == "txbxContent":
                items += self._content(part)
            elif name in ("OLEObject", "control") and embedded(part.get("ProgID", "")):
                return [OBJECT]
            else:
                has_picture = True
        return items + picture(*_size_cm(drawing)) if has_picture else items

    def _table(self, table: Element) -> Grid:
        grid = Grid()
        above: dict[int, Box] = {}  # by column, the cells that the next row may continue
        for row in _members(table, (_TR,)):
            properties = row.find(f"{W}trPr")
            if properties is not None and properties.find(f"{W}del") is not None:
                continue
            boxes, above = self._row(row, max(0, int(value(properties, "gridBefore") or 0)), above)
            grid.rows.append(boxes)
        return grid

    def _row(self, row: Element, column: int, above: dict[int, Box]) -> tuple[list[Box], dict[int, Box]]:
        boxes: list[Box] = []
        reaching: dict[int, Box] = {}
        starts_page = False
        for cell in _members(row, (_TC,)):
            first = cell[0] if len(cell) else None
            shape = {one.tag: one.get(VAL) for one in first} if first is not None and first.tag == f"{W}tcPr" else {}
            width = max(1, int(shape.get(f"{W}gridSpan") or 1))
            if shape.get(f"{W}vMerge", "restart") != "restart" and column in above:
                reaching[column] = above[column]
                above[column].height += 1
                starts_page |= next(cell.iter(f"{W}lastRenderedPageBreak"), None) is not None
            elif shape.get(f"{W}hMerge", "restart") != "restart" and boxes:
                boxes[-1].width += width
            else:
                reaching[column] = Box(column, [] if f"{W}cellDel" in shape else self._content(cell), 1, width)
                boxes.append(reaching[column])
            column += width
        if starts_page and boxes and boxes[0].content[:1] != [Break.TOP_OF_PAGE]:
            boxes[0].content.insert(0, Break.TOP_OF_PAGE)
        return boxes, reaching


def _members(parent: Element, names: tuple[str, ...]) -> Iterator[Element]:
    """The elements of these tags or local names, looked for through wrappers such as content controls."""
    for child in parent:
        if child.tag in names or (name := local_name(child)) in names:
            yield child
        elif name not in _UNPRINTED:
            yield from _members(_chosen(child), names)


def _chosen(element: Element) -> Element:
    """The first of several forms that are stored for one thing; any other element as it is."""
    return element[0] if element.tag.endswith("}AlternateContent") and len(element) else element


def _form_value(mark: Element) -> str | None:
    """What a form's checkbox or drop-down list shows."""
    if (checkbox := mark.find(f"{W}ffData/{W}checkBox")) is not None:
        state = checkbox.find(f"{W}checked")
        return box(is_on(checkbox.find(f"{W}default") if state is None else state))
    if (choices := mark.find(f"{W}ffData/{W}ddList")) is not None:
        entries = [entry.get(VAL, "") for entry in choices.iterchildren(f"{W}listEntry")]
        index = int(value(choices, "result") or value(choices, "default") or 0)
        return entries[index] if 0 <= index < len(entries) else ""
    return None


def _size_cm(drawing: Element) -> tuple[float, float]:
    if (extent := drawing.find("*/{*}extent")) is not None:
        return int(extent.get("cx", "0")) / _EMU_PER_CM, int(extent.get("cy", "0")) / _EMU_PER_CM
    css = declarations(next((one.get("style", "") for one in drawing if one.get("style")), ""))
    return centimetres(css.get("width")), centimetres(css.get("height"))
