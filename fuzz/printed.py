"""Changed PDFs and plain texts."""

import io
import re
from functools import cache
from pathlib import Path
from random import Random

import mutations
from reportlab.pdfgen.canvas import Canvas

from poverka.common.document import Document, Table
from poverka.records.documents.pdf import read_pdf
from poverka.records.documents.plain_text import read_plain_text

_TEXT = Path(__file__).with_name("printed.md")
_WORDS = ("Noise", "limit:", "0.25", "-6", "1.", "x", "|", "+---+", "____", "(a note", "of the gauge,", "........", "H")
_OPERANDS = (b"0", b"-1", b"0.0001", b"90", b"1000000", b"-99999999999", b"9" * 38 + b".0")


def _printed(random: Random) -> bytes:
    """Words, rules and boxes on a coarse mesh, so that they often meet."""
    content = io.BytesIO()
    canvas = Canvas(content, pageCompression=0, invariant=True)
    for _ in range(random.choice((5, 40, 300))):
        x, y = (
            50 + random.choice((10, 50)) * random.randrange(8),
            700 - random.choice((3, 7, 14)) * random.randrange(20),
        )
        width, height = random.choice((0, 0.5, 9, 50, 350)), random.choice((0, 0.5, 9, 14, 140))
        canvas.saveState()
        canvas.translate(x, y)
        canvas.rotate(random.choice((0,) * 20 + (90, 180, 30)))
        canvas.setFillGray(random.choice((0, 0, 0, 0.8, 1)))
        canvas.setFont(random.choice(("Helvetica", "Courier")), random.choice((10, 10, 10, 6)))
        if random.random() < 0.75:
            canvas.drawString(2, 3, random.choice((" ", "  ", "")).join(random.choices(_WORDS, k=random.randint(1, 3))))
        else:
            canvas.rect(0, 0, width, height, fill=random.random() < 0.3)
        canvas.restoreState()
    canvas.save()
    return content.getvalue()


def _hold_to_the_model(document: Document) -> None:
    for table in (block for page in document.pages for block in page.blocks if isinstance(block, Table)):
        places = [
            (row, column)
            for cell in table.cells
            for row in range(cell.row, cell.row + cell.height)
            for column in range(cell.column, cell.column + cell.width)
        ]
        assert len(set(places)) == len(places), "cells overlap"
        assert all(cell.width > 0 and cell.height > 0 and cell.text for cell in table.cells), "a cell is void"


def pdf(random: Random, folder: Path) -> None:
    content = _printed(random)
    if random.random() < 0.5:
        content = re.sub(
            rb"[\d.]+", lambda old: random.choice(_OPERANDS) if random.random() < 0.01 else old[0], content
        )
    elif random.random() < 0.3:
        content = mutations.binary(random, content)
    (folder / "input.pdf").write_bytes(content)
    _hold_to_the_model(read_pdf(content, "input.pdf"))


@cache
def _text() -> str:
    return _TEXT.read_text("utf-8")


def text(random: Random, folder: Path) -> None:
    content = mutations.file(random, _text().encode(), [_text()])
    (folder / "input.txt").write_bytes(content)
    _hold_to_the_model(read_plain_text(content, "input.txt"))
