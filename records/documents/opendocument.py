"""The text and the styles of OpenDocument, which ODT and ODS share."""

import re
from collections import defaultdict
from collections.abc import Iterator

from poverka.common import limits
from poverka.records.documents.flow import (
    OBJECT,
    PLAIN,
    Box,
    Break,
    Flow,
    Grid,
    Item,
    Style,
    Unread,
    margin_text,
    picture,
)
from poverka.records.documents.lists import DEEPEST_LEVEL, Level, ListCounter
from poverka.records.documents.package import Element, Package, local_name
from poverka.records.documents.refusals import TOO_MANY_CELLS, TOO_MUCH_TEXT, UNCLOSED, refuse_past
from poverka.records.documents.symbols import box, symbol_font
from poverka.records.documents.web.css import centimetres
from poverka.records.documents.word.equations import mathml_equation

_UNPRINTED = {
    *("annotation", "tracked-changes", "forms", "note-citation", "script", "title", "desc", "ruby-text", "number"),
    *("sequence-decls", "variable-decls", "user-field-decls", "table-of-content-source", "event-listeners"),
}
# In a sheet's header these are filled in at printing, and the file has stand-ins.
_PRINTING_FIELDS = {"date", "time", "page-number", "page-count", "sheet-name", "file-name"}
_SHIFT_PERCENT = 15  # of the font's height; an index is lowered by half as much as an exponent is raised
_MOST_SPACES = 100
_LONGEST_CHAIN = 20


def attributes(element: Element) -> dict[str, str]:
    """The attributes by their local names."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def count(found: dict[str, str], name: str) -> int:
    return max(1, int(found.get(name, "1")))


def table_lines(parent: Element, kind: str) -> Iterator[Element]:
    """The rows or the columns, through their groups."""
    for child in parent:
        if (name := local_name(child)) == f"table-{kind}":
            yield child
        elif name in (f"table-{kind}s", f"table-header-{kind}s", f"table-{kind}-group"):
            yield from table_lines(child, kind)


class OpenDocument:
    def __init__(self, package: Package) -> None:
        self._package = package
        content = package.tree("content.xml")
        common = package.tree("styles.xml") if "styles.xml" in package else content
        self.body = content.findall("{*}body/*")[0]
        self.notes: list[Item] = []
        # The two parts name their automatic styles apart, and may use the same names.
        self._margin_styles = _styles(common)
        self._styles = self._margin_styles | _styles(content)
        self._masters = {attributes(one).get("name"): one for one in common.iterfind("{*}master-styles/{*}master-page")}
        self._controls = {attributes(one).get("id"): one for one in self.body.iterfind(".//{*}forms//*")}
        self._properties: dict[tuple[bool, str, str | None], dict[str, str]] = {}
        self._in_margin = False
        self._deleting: set[str] = set()  # tracked deletions that are open in the text
        self._deletions = {attributes(one.getparent()).get("id") for one in self.body.iterfind(".//{*}deletion")}
        self._counters: dict[str | None, ListCounter] = defaultdict(ListCounter)
        self._cells = self._steps = 0
        self._unprinted = _UNPRINTED | (_PRINTING_FIELDS if local_name(self.body) == "spreadsheet" else set())

    def properties(self, family: str, name: str | None) -> dict[str, str]:
        """A style's attributes and properties, with those that it inherits."""
        key = (self._in_margin, family, name)
        if key not in self._properties:
            styles, found = self._margin_styles if self._in_margin else self._styles, dict[str, str]()
            for _ in range(_LONGEST_CHAIN):
                if (style := styles.get((family, name))) is None:
                    break
                own = {name: value for part in (style, *style) for name, value in attributes(part).items()}
                found, name = own | found, own.get("parent-style-name")
            self._properties[key] = found
        return self._properties[key]

    def margins(self, master: str | None, kind: str) -> list[list[Item]]:
        """A page style's headers or footers."""
        self._in_margin = True
        page = self._masters.get(master or "Standard", self._masters.get("Default"))
        parts = [] if page is None else [one for one in page if local_name(one).startswith(kind)]
        margins = [margin_text(self.content(one)) for one in parts if attributes(one).get("display") != "false"]
        self._in_margin = False
        return margins

    def following_master(self, master: str | None) -> str | None:
        page = self._masters.get(master or "Standard")
        return None if page is None else attributes(page).get("next-style-name")

    def content(self, parent: Element, style: Style = PLAIN) -> list[Item]:
        flow = Flow()
        for child in parent:
            self.block(child, style, flow)
        return flow.finish()

    def block(self, element: Element, style: Style, flow: Flow) -> None:
        name, found = local_name(element), attributes(element)
        self._step()
        if name in _UNPRINTED or (name == "section" and _is_hidden(found)):
            return
        if name in ("p", "h", "table"):
            self._paragraph_or_table(element, found, style, flow)
        elif name == "list":
            if found.get("continue-numbering") != "true" and "continue-list" not in found:
                self._counters.pop(found.get("style-name"), None)
            self._list(element, found.get("style-name"), 0, style, flow)
        elif ":drawing:" in element.tag and name != "text-box":
            flow.add(*self.drawing(element))
        elif not self._mark(name, found, flow):
            for child in element:
                self.block(child, style, flow)

    def _paragraph_or_table(self, element: Element, found: dict[str, str], style: Style, flow: Flow) -> None:
        is_table = local_name(element) == "table"
        properties = self.properties("table" if is_table else "paragraph", found.get("style-name"))
        if properties.get("break-before") == "page":
            flow.top_of_page()
        if is_table:
            flow.add(self._table(element))
        elif not any(_is_hidden(attributes(one)) for one in element.iterchildren("{*}hidden-paragraph")):
            self._inline(element, formatted(style, properties), flow)
            if not self._deleting:
                flow.end_paragraph()
        if properties.get("break-after") == "page":
            flow.add(Break.FORCED)

    def _list(self, element: Element, name: str | None, depth: int, style: Style, flow: Flow) -> None:
        for entry in element:
            numbered = local_name(entry) == "list-item"
            for child in entry:
                if local_name(child) == "list":
                    self._list(child, name, depth + 1, style, flow)
                    continue
                if numbered and local_name(child) in ("p", "h"):
                    flow.label = self._label(name, depth, attributes(entry).get("start-value"))
                    numbered = False
                self.block(child, style, flow)

    def _label(self, name: str | None, depth: int, restart: str | None) -> str:
        described = self._styles.get(("list-style", name), [])[:DEEPEST_LEVEL]
        levels = {index: _list_level(attributes(one), index) for index, one in enumerate(described[: depth + 1])}
        return self._counters[name].next_label(levels, depth, int(restart) if restart else None)

    def _mark(self, name: str, found: dict[str, str], flow: Flow) -> bool:
        """Act on an element that holds no text. False for any other."""
        if name == "soft-page-break":
            flow.top_of_page()
        elif name == "change-start" and found.get("change-id") in self._deletions:
            self._deleting.add(found["change-id"])
        elif name == "change-end":
            self._deleting.discard(found.get("change-id", ""))
        else:
            return False
        return True

    def _write(self, text: str | None, style: Style, flow: Flow) -> None:
        if text and not self._deleting:
            self._step(len(text) // 30)
            flow.write(re.sub("[ \t\r\n]+", " ", text), style)

    def _inline(self, parent: Element, style: Style, flow: Flow) -> None:
        self._write(parent.text, style, flow)
        for child in parent:
            name, found = local_name(child), attributes(child)
            self._step()
            unprinted = name in (self._unprinted if self._in_margin else _UNPRINTED)
            unprinted |= _is_hidden(found)
            if not unprinted and not self._mark(name, found, flow):
                self._span(child, name, found, style, flow)
            self._write(child.tail, style, flow)

    def _span(self, element: Element, name: str, found: dict[str, str], style: Style, flow: Flow) -> None:
        style = formatted(style, self.properties("text", found.get("style-name")))
        if (text := _special_text(element, name, found)) is not None:
            flow.write("" if self._deleting else text, style)
        elif name != "note" and ":drawing:" not in element.tag:
            self._inline(element, style, flow)
        elif style.hidden or self._deleting:
            return
        elif name == "note":
            self.notes += self.content(element)
        elif (formula := self._formula(element)) is not None:
            flow.runs += mathml_equation(formula, style)
        elif name == "control":
            flow.write(self._control(found), style)
        else:
            flow.anchor(self.drawing(element))

    def _formula(self, frame: Element) -> Element | None:
        for embedded in frame.iterchildren("{*}object"):
            part = attributes(embedded).get("href", "").removeprefix("./").rstrip("/") + "/content.xml"
            root = self._package.tree(part) if part in self._package else embedded
            return next(root.iter("{*}math"), None)
        return None

    def _control(self, shape: dict[str, str]) -> str:
        if (control := self._controls.get(shape.get("control", ""))) is None:
            return ""
        found = attributes(control)
        if found.get("printable") == "false" or local_name(control) == "button":
            return ""
        if local_name(control) in ("checkbox", "radio"):
            ticked = found.get("current-state") == "checked" or found.get("current-selected") == "true"
            return f"{box(ticked)} {found.get('label', '')}"
        chosen = [one.get("label", "") for one in map(attributes, control) if one.get("current-selected") == "true"]
        return found.get("current-value") or " ".join(chosen) or found.get("label", "")

    def drawing(self, shape: Element) -> list[Item]:
        """What a frame or a shape prints."""
        found, inside = attributes(shape), {local_name(child) for child in shape}
        if self.properties("graphic", found.get("style-name")).get("print-content") == "false":
            return []
        flow = Flow()
        if (formula := self._formula(shape)) is not None:
            flow.runs += mathml_equation(formula, PLAIN)
        elif local_name(shape) == "control":
            flow.write(self._control(found))
        elif inside & {"object", "object-ole"} and not self._is_chart(shape):
            flow.add(OBJECT)
        elif inside & {"object", "image"}:
            flow.add(*picture(centimetres(found.get("width")), centimetres(found.get("height"))))
        else:
            return self.content(shape)
        return flow.finish()

    def _is_chart(self, frame: Element) -> bool:
        links = (attributes(one).get("href", "") for one in frame.iterchildren("{*}object"))
        parts = (f"{link.removeprefix('./').rstrip('/')}/content.xml" for link in links)
        return any(part in self._package and b"<office:chart" in self._package.read(part) for part in parts)

    def _table(self, table: Element) -> Grid:
        grid = Grid()
        for row in table_lines(table, "row"):
            for _ in range(count(attributes(row), "number-rows-repeated")):
                grid.rows.append(self._row(row))
            tracked = self.properties("table-row", attributes(row).get("style-name")).get("text-changes-only")
            if tracked == "false" and not any(cell.content for cell in grid.rows[-1]):  # the row itself was deleted
                grid.rows.pop()
                continue
            before = row.getprevious()
            if grid.rows[-1] and before is not None and local_name(before) == "soft-page-break":
                grid.rows[-1][0].content.insert(0, Break.TOP_OF_PAGE)
        return grid

    def _row(self, row: Element) -> list[Box]:
        boxes, column = [], 0
        self._spend()
        for cell in row:
            found = attributes(cell)
            for _ in range(count(found, "number-columns-repeated")):
                if local_name(cell) == "table-cell":
                    height, width = count(found, "number-rows-spanned"), count(found, "number-columns-spanned")
                    boxes.append(Box(column, self.content(cell), height, width))
                column += 1
                self._spend()
        return boxes

    def _step(self, count: int = 1) -> None:
        """Count the work done, since a repeated cell is read again each time."""
        self._steps += count
        refuse_past(limits.DOCUMENT_ELEMENTS, self._steps, TOO_MUCH_TEXT)

    def left_open(self) -> list[Item]:
        return [Unread(UNCLOSED)] if self._deleting else []

    def _spend(self) -> None:
        self._cells += 1
        refuse_past(limits.DOCUMENT_CELLS, self._cells, TOO_MANY_CELLS)


def _is_hidden(found: dict[str, str]) -> bool:
    return found.get("is-hidden") == "true" or found.get("display") == "none"


def _styles(part: Element) -> dict[tuple[str, str | None], Element]:
    styles = (one for holder in ("styles", "automatic-styles") for one in part.iterfind(f"{{*}}{holder}/*"))
    return {
        (found.get("family", local_name(one)), found.get("name")): one for one in styles if (found := attributes(one))
    }


def _list_level(found: dict[str, str], depth: int) -> Level:
    shown = range(max(0, depth + 1 - count(found, "display-levels")), depth + 1)
    pattern = found.get("num-prefix", "") + ".".join(f"%{one + 1}" for one in shown) + found.get("num-suffix", "")
    return Level(found.get("bullet-char", pattern), found.get("num-format", "")[:1], int(found.get("start-value", "1")))


def _special_text(element: Element, name: str, found: dict[str, str]) -> str | None:
    if name == "s":
        return " " * min(count(found, "c"), _MOST_SPACES)
    if name in ("fieldmark", "fieldmark-start"):  # a form field that came from Word
        values = [(one.get("name"), one.get("value", "")) for one in map(attributes, element)]
        if found.get("type", "").endswith("FORMCHECKBOX"):
            return box(("Checkbox_Checked", "true") in values)
        entries = [value for key, value in values if key == "Dropdown_ListEntry"]
        index = int(dict(values).get("Dropdown_Selected", "0"))
        return entries[index] if 0 <= index < len(entries) else ""
    return {"tab": "\t", "line-break": "\n"}.get(name)


def formatted(style: Style, properties: dict[str, str]) -> Style:
    """The style with the properties laid over it."""
    if position := properties.get("text-position"):
        shift = position.split()[0].rstrip("%")
        percent = {"super": 33.0, "sub": -33.0}.get(shift) or float(shift)
        style = style._replace(raised=percent >= _SHIFT_PERCENT, lowered=percent <= -_SHIFT_PERCENT / 2)
    # In a cell that is partly struck out, LibreOffice gives the line's type alone.
    if line := properties.get("text-line-through-style") or properties.get("text-line-through-type"):
        style = style._replace(struck=line != "none")
    if line := properties.get("text-underline-style"):
        style = style._replace(underlined=line != "none")
    if display := properties.get("display"):
        style = style._replace(hidden=display == "none")
    if font := properties.get("font-name") or properties.get("font-family"):
        style = style._replace(font=symbol_font(font) or symbol_font(font[:-1] if font[-1].isdigit() else ""))
    return style
