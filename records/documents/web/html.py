"""Reads a web page as it prints. Nothing that it links to is opened, and no script is run."""

import re
from collections.abc import Iterator

from poverka.common import limits
from poverka.common.document import Document, Run
from poverka.records.documents.flow import (
    LARGE_PICTURE,
    OBJECT,
    Box,
    Break,
    Flow,
    Grid,
    Item,
    joined,
    picture,
)
from poverka.records.documents.lists import Level, ListCounter
from poverka.records.documents.package import Element
from poverka.records.documents.pagination import paginate
from poverka.records.documents.refusals import TOO_MANY_CELLS, refuse_past
from poverka.records.documents.symbols import box
from poverka.records.documents.web.css import StyleSheet, centimetres, for_print
from poverka.records.documents.web.looks import BLOCKS, Look, children_in_a_row, look_of
from poverka.records.documents.web.source import LARGE_FILE, parse_page

_UNPRINTED = {"title", "script", "style", "template", "noscript", "button", "datalist", "xml", "dialog"}
_PAGE_BREAKS = {"always", "page", "left", "right"}
_SPACES = re.compile("[ \t\r\n\f]+")
_WIDEST_CELL = 1000  # columns, as in browsers


def read_html(content: bytes, file: str) -> Document:
    root = parse_page(content, file)
    return paginate(_Page(root).content(root, Look()), file)


class _Page:
    def __init__(self, root: Element) -> None:
        sheets = [one.text or "" for one in root.iter("style") if for_print(one.get("media", ""))]
        self._styles = StyleSheet("\n".join(sheets))
        self._spanned = 0

    def content(self, element: Element, look: Look) -> list[Item]:
        flow = Flow()
        self._inside(element, look, flow)
        _end_line(flow)
        return flow.finish()

    def _inside(self, element: Element, look: Look, flow: Flow) -> None:
        _write(element.text, look, flow)
        for child in element:
            self._element(child, look, flow)
            _write(child.tail, look, flow)

    def _printed(self, element: Element, look: Look) -> tuple[Look, dict[str, str]] | None:
        """The element's look and its CSS properties, or None if it does not print."""
        if not isinstance(element.tag, str) or element.tag in _UNPRINTED or element.get("hidden") is not None:
            return None
        css = self._styles.properties(element)
        if css.get("display") == "none" or css.get("mso-hide") == "all":
            return None
        return look_of(element, css, look), css

    def _element(self, element: Element, look: Look, flow: Flow) -> None:
        if not (printed := self._printed(element, look)):
            return
        look, css = printed
        display = css.get("display", "block" if element.tag in BLOCKS else "inline")
        is_block = not display.startswith(("inline", "table-cell"))
        if is_block:
            _end_line(flow)
        elif display != "inline" or "float" in css:
            _write(" ", look, flow)
        if css.get("page-break-before", css.get("break-before")) in _PAGE_BREAKS:
            flow.add(Break.TOP_OF_PAGE)
        if element.tag in ("table", "dl") or display == "table":
            _end_line(flow)
            flow.add(*(self._definitions(element, look) if element.tag == "dl" else self._table(element, look)))
        elif display in ("flex", "grid") and len(element) > 1:
            flow.add(*self._side_by_side(element, look, children_in_a_row(css) or len(element) * 2 + 1))
        elif element.tag == "ol" and css.get("list-style-type", css.get("list-style")) != "none":
            self._numbered(element, look, flow)
        elif not _replaced(element, css, look, flow):
            self._inside(element, look, flow)
        if is_block:
            _end_line(flow)
        elif display != "inline" or "float" in css or element.tag in ("td", "th"):
            _write(" ", look, flow)
        if css.get("page-break-after", css.get("break-after")) in _PAGE_BREAKS:
            flow.add(Break.TOP_OF_PAGE)

    def _numbered(self, element: Element, look: Look, flow: Flow) -> None:
        counter, levels = ListCounter(), {0: Level("%1.", element.get("type") or "1", _span(element.get("start")))}
        _write(element.text, look, flow)
        for child in element:
            entry = Flow()
            self._element(child, look, entry)
            _write(child.tail, look, entry)
            if (items := entry.finish()) and child.tag == "li":
                label = counter.next_label(levels, 0)
                items[0] = joined([Run(label), *items[0]]) if isinstance(items[0], list) else items[0]
            flow.add(*items)

    def _side_by_side(self, element: Element, look: Look, columns: int) -> list[Item]:
        parts: list[list[Item]] = []
        for part in (element.text, *(one for child in element for one in (child, child.tail))):
            flow = Flow()
            if part is None or isinstance(part, str):
                _write(part, look, flow)
            else:
                self._element(part, look, flow)
            _end_line(flow)
            if flow.items or (part is not None and not isinstance(part, str) and self._printed(part, look)):
                parts.append(flow.items)
        if columns == 1:
            return [item for part in parts for item in part]
        rows = [parts[start : start + columns] for start in range(0, len(parts), columns)]
        return [Grid([[Box(column, part) for column, part in enumerate(row)] for row in rows])]

    def _definitions(self, element: Element, look: Look) -> list[Item]:
        """A list of terms as a table of two columns."""
        grid = Grid()
        for entry, entry_look in self._members(element, look, ("dt", "dd")):
            content = self.content(entry, entry_look)
            if entry.tag != "dd" or not grid.rows:
                grid.rows.append([Box(0, content)])
            elif len(grid.rows[-1]) == 1:
                grid.rows[-1].append(Box(1, content))
            else:
                grid.rows[-1][1].content += content
        return [grid]

    def _members(self, parent: Element, look: Look, tags: tuple[str, ...]) -> Iterator[tuple[Element, Look]]:
        """The children that print, looked for through wrappers such as `tbody` and `form`."""
        for child in sorted(parent, key=lambda one: one.tag == "tfoot"):
            if printed := self._printed(child, look):
                wraps = child.tag not in (*tags, "table") and next(child.iter(*tags), None) is not None
                if wraps or child.tag in ("thead", "tbody", "tfoot", "colgroup", "col"):
                    yield from self._members(child, printed[0], tags)
                else:
                    yield child, printed[0]

    def _table(self, table: Element, look: Look) -> list[Item]:
        above, grid = Flow(), Grid()
        _write(table.text, look, above)
        taken: dict[int, int] = {}  # for a column, the first row that no cell from above covers
        group, group_start = None, 0
        for row, row_look in self._members(table, look, ("tr",)):
            if (own := next(row.iterancestors("thead", "tbody", "tfoot", "table"), None)) is not group:
                _end_group(grid.rows[group_start:])
                group, group_start, taken = own, len(grid.rows), {}
            if row.tag == "tr" or self._styles.properties(row).get("display") == "table-row":
                grid.rows.append(self._row(row, row_look, len(grid.rows), taken))
            elif row.tag in ("td", "th"):  # its row was never opened
                if not grid.rows:
                    grid.rows.append([])
                column = grid.rows[-1][-1].column + grid.rows[-1][-1].width if grid.rows[-1] else 0
                grid.rows[-1].append(Box(column, self.content(row, row_look)))
            else:
                self._element(row, look, above)
            _write(row.tail, look, above)
        _end_line(above)
        return [*above.finish(), grid]

    def _row(self, row: Element, look: Look, index: int, taken: dict[int, int]) -> list[Box]:
        boxes, column = [], 0
        for cell, cell_look in self._members(row, look, ("td", "th")):
            content = self.content(cell, cell_look)
            if not content and cell.tag not in ("td", "th", "div", "span"):
                continue
            start = column
            while taken.get(column, 0) > index:
                column += 1
            width = min(_span(cell.get("colspan")) or 1, _WIDEST_CELL)
            height = _span(cell.get("rowspan")) or limits.DOCUMENT_CELLS  # 0 reaches the last row
            boxes.append(Box(column, content, height, width))
            if height > 1:
                taken |= dict.fromkeys(range(column, column + width), index + height)
            self._spanned += column - start + (width if height > 1 else 1)
            refuse_past(limits.DOCUMENT_CELLS, self._spanned, TOO_MANY_CELLS)
            column += width
        return boxes


def _end_group(rows: list[list[Box]]) -> None:
    """No cell reaches from a table's head into its body."""
    for index, row in enumerate(rows):
        for cell in row:
            cell.height = min(cell.height, len(rows) - index)


def _span(attribute: str | None) -> int:
    digits = re.match(r"\s*([0-9]{1,6})", attribute or "")
    return int(digits[1]) if digits else 1


def _replaced(element: Element, css: dict[str, str], look: Look, flow: Flow) -> bool:
    """Write an element that prints as something other than its text. False for any other."""
    match element.tag:
        case "br":
            _trim(flow)
            flow.write("\n" if flow.runs else "")
        case "input":
            _write(_input_text(element), look, flow)
        case "textarea":
            flow.write((element.text or "").strip(), look.style)
        case "select":
            options = list(element.iter("option"))
            chosen = [one for one in options if one.get("selected") is not None] or options[:1]
            _write(" ".join(one.text or "" for one in chosen), look, flow)
        case "img" | "svg" | "canvas":
            width, height = (centimetres(css.get(side) or element.get(side)) for side in ("width", "height"))
            is_large = not width and not height and element.get("src") == LARGE_FILE
            flow.anchor([LARGE_PICTURE] if is_large else picture(width or height, height or width))
        case "iframe" | "frame" | "object" | "embed":
            flow.anchor([OBJECT])
        case _:
            return False
    return True


def _input_text(element: Element) -> str:
    kind = element.get("type", "text").lower()
    if kind in ("checkbox", "radio"):
        return f" {box(element.get('checked') is not None)} "
    if kind in ("hidden", "password", "button", "submit", "reset", "image", "file", "range", "color"):
        return ""
    return f" {element.get('value', '')} "


def _write(text: str | None, look: Look, flow: Flow) -> None:
    if text and look.preformatted:
        flow.write(text, look.style)
    elif text:
        text = _SPACES.sub(" ", text)
        after_space = not flow.runs or flow.runs[-1].text[-1] in " \n"
        flow.write(text.lstrip(" ") if after_space else text, look.style)


def _trim(flow: Flow, characters: str = " ") -> None:
    while flow.runs and flow.runs[-1].text[-1] in characters:
        last = flow.runs.pop()
        if text := last.text.rstrip(characters):
            flow.runs.append(Run(text, *last[1:]))


def _end_line(flow: Flow) -> None:
    _trim(flow, " \n")
    flow.end_paragraph()
