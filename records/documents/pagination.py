"""Lays running text out in pages, and gives each paragraph and cell its place."""

from collections import Counter
from collections.abc import Iterator

from poverka.common import limits
from poverka.common.document import Cell, Document, Omission, Page, Paragraph, Run, Table
from poverka.records.documents.flow import Box, Break, Grid, Item, Unread, joined
from poverka.records.documents.layout.tabs import tabulate
from poverka.records.documents.places import in_table, on_page
from poverka.records.documents.refusals import TOO_DEEP, TOO_MANY_CELLS, TOO_MANY_PAGES, refuse_past


def paginate(items: list[Item], file: str) -> Document:
    pages = _Pages(file)
    pages.place(items, depth=0)
    if len(pages.pages) > 1 and not pages.has_content:
        pages.pages.pop()
    for page in pages.pages:
        page.blocks = tabulate(page.blocks)
    return Document(file, pages.pages)


class _Pages:
    def __init__(self, file: str) -> None:
        self.pages = [Page(1, [])]
        self.has_content = False  # since the page was turned
        self._file = file
        self._tables: Counter[int] = Counter()  # by page
        self._count = 0

    def place(self, items: list[Item], depth: int) -> None:
        refuse_past(limits.DOCUMENT_NESTING, depth, TOO_DEEP)
        for item in items:
            page = self.pages[-1]
            if isinstance(item, Break):
                self._turn(item)
            elif isinstance(item, Grid):
                self._grid(item, depth)
            elif isinstance(item, Unread):
                page.omissions.append(Omission(on_page(self._file, page.number), *item))
                self._note_content()
            else:
                page.blocks.append(Paragraph(item, on_page(self._file, page.number)))
                self._note_content()

    def _note_content(self, weight: int = 1) -> None:
        self.has_content = True
        self._count += weight
        refuse_past(limits.DOCUMENT_CELLS, self._count, TOO_MANY_CELLS)

    def _turn(self, kind: Break) -> None:
        if kind is Break.FORCED or self.has_content:
            self.pages.append(Page(len(self.pages) + 1, []))
            self.has_content = False
            refuse_past(limits.DOCUMENT_PAGES, len(self.pages), TOO_MANY_PAGES)

    def _grid(self, grid: Grid, depth: int) -> None:
        """Place a table, in pieces around the cells that hold tables of their own."""
        if frame := _only_box(grid):
            self.place(frame.content, depth + 1)
            return
        table: Table | None = None
        first_row = page = number = top_row = 0
        for index, row in enumerate(grid.rows):
            if any(box.content and isinstance(box.content[0], Break) for box in row):
                self._turn(Break.TOP_OF_PAGE)
            turns = 0
            where = None
            for box in row:
                content = list(_unframed(box.content))
                if any(isinstance(item, Grid) for item in content):
                    self.place(content[isinstance(content[0], Break) :], depth + 1)
                    table = where = None
                    continue
                if table is None and not content:
                    continue
                if page != len(self.pages):
                    page, top_row = len(self.pages), index
                    self._tables[page] += 1
                    number = self._tables[page]
                if table is None:
                    table, first_row = Table([]), index
                    self.pages[-1].blocks.append(table)
                where = where or in_table(self._file, page, number, index - top_row + 1)
                height = min(box.height, len(grid.rows) - index)
                table.cells.append(Cell(lines(content), where, index - first_row, box.column, height, box.width))
                self.pages[-1].omissions += [Omission(where, *item) for item in content if isinstance(item, Unread)]
                turns = max(turns, sum(isinstance(item, Break) for item in content[1:]))
                self._note_content(1 + height * box.width // 10 + box.column // 100)
            for _ in range(turns):  # every cell of a row that runs over marks the same break
                self._turn(Break.FORCED)


def _only_box(grid: Grid) -> Box | None:
    """The cell of a table that has no other, and so is a mere frame."""
    return grid.rows[0][0] if len(grid.rows) == 1 and len(grid.rows[0]) == 1 else None


def _unframed(items: list[Item]) -> Iterator[Item]:
    for item in items:
        if isinstance(item, Grid) and (frame := _only_box(item)):
            yield from _unframed(frame.content)
        else:
            yield item


def lines(items: list[Item]) -> list[Run]:
    """The paragraphs among the items as one text."""
    runs: list[Run] = []
    for item in items:
        if isinstance(item, list):
            runs += [Run("\n"), *item] if runs else item
    return joined(runs)
