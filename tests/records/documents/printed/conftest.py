import io

import pytest
from reportlab.pdfgen.canvas import Canvas

from poverka.common.document import Table
from poverka.records.documents.reader import read_document


class Sheet(Canvas):
    """A PDF in the making. Its own methods count y from the top."""

    def __init__(self, **options):
        self.content = io.BytesIO()
        super().__init__(self.content, pagesize=(600, 800), **options)

    def put(self, x, y, text, size=10, font="Helvetica", align=0):
        """Print a text whose share `align` lies left of x, and return where it ends."""
        width = self.stringWidth(text, font, size)
        self.setFont(font, size)
        self.drawString(x - align * width, 800 - y, text)
        return x + (1 - align) * width

    def rows(self, y, xs, rows, pitch=14, align=0):
        for number, row in enumerate(rows):
            for x, text in zip(xs, row, strict=True):
                self.put(x, y + pitch * number, text, align=align)

    def across(self, y, left, right):
        self.line(left, 800 - y, right, 800 - y)

    def down(self, x, top, bottom):
        self.line(x, 800 - top, x, 800 - bottom)

    def box(self, left, top, right, bottom, **options):
        self.rect(left, 800 - bottom, right - left, bottom - top, **options)

    def read(self):
        self.save()
        return read_document(self.content.getvalue(), "a.pdf")


def _marked(paragraph):
    def mark(run):
        signs = "^" * run.raised + "_" * run.lowered + "~" * run.struck + "=" * run.underlined
        return f"{signs}{{{run.text}}}" if signs else run.text

    return "".join(map(mark, paragraph.runs))


def _grid(table):
    width, height = max(c.column + c.width for c in table.cells), max(c.row + c.height for c in table.cells)
    rows = [[""] * width for _ in range(height)]
    for cell in table.cells:
        for row in range(cell.row, cell.row + cell.height):
            assert not any(rows[row][cell.column : cell.column + cell.width]), "cells overlap"
            rows[row][cell.column : cell.column + cell.width] = ["<" if row == cell.row else "^"] * cell.width
        rows[cell.row][cell.column] = _marked(cell)
    return rows


@pytest.fixture
def new_sheet():
    return Sheet


@pytest.fixture
def sheet():
    return Sheet()


@pytest.fixture
def outline():
    """A document's blocks as texts and lists of rows. `<` and `^` are the rest of a merged cell."""

    def blocks(document):
        found = (block for page in document.pages for block in page.blocks)
        return [_grid(block) if isinstance(block, Table) else _marked(block) for block in found]

    return blocks
