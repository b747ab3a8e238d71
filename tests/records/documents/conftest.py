import io
import zipfile
from itertools import groupby
from pathlib import Path

import pytest

from poverka.common.document import Table
from poverka.records.documents.reader import read_document

MARKS = {"raised": "^({})", "lowered": "_({})", "struck": "~{}~", "underlined": "*{}*"}


def marked(paragraph):
    texts = []
    for run in paragraph.runs:
        text = run.text
        for mark, pattern in MARKS.items():
            text = pattern.format(text) if getattr(run, mark) else text
        texts.append(text)
    return "".join(texts)


def marked_cell(cell):
    size = "" if cell.height == cell.width == 1 else f"[{cell.height}x{cell.width}]"
    return f"{cell.column}{size}{'?' * cell.random}:{marked(cell)}"


@pytest.fixture
def printed():
    """`printed(content)` lists a file's paragraphs, and its tables as `{row: "column[size]:text | ..."}`.

    Marks read `^(raised)`, `_(lowered)`, `~struck~` and `*underlined*`, and `?` follows a random cell's column.
    """

    def blocks(content, file="protocol"):
        return [
            {row: " | ".join(map(marked_cell, cells)) for row, cells in groupby(block.cells, lambda cell: cell.row)}
            if isinstance(block, Table)
            else marked(block)
            for page in read_document(content, file).pages
            for block in page.blocks
        ]

    return blocks


@pytest.fixture
def sample():
    """`sample(name)` gives one of the invented files, and `sample(name, {part: change})` a zipped one changed.

    A change is the part's new text, or a function of its old one. LibreOffice saved all but `text.docx`.
    """

    def content(name, changes=None):
        data = Path(__file__).with_name("files").joinpath(name).read_bytes()
        if not changes:
            return data
        with zipfile.ZipFile(io.BytesIO(data)) as old:
            parts = {part: old.read(part) for part in old.namelist()}
        for part, change in changes.items():
            parts[part] = change(parts[part].decode()) if callable(change) else change
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
            for part, text in parts.items():
                new.writestr(part, text)
        return packed.getvalue()

    return content
