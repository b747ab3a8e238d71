"""The targets for Word files, workbooks and web pages. Their seeds are the tests' invented files."""

import copy
import io
import re
import zipfile
from functools import cache
from pathlib import Path
from random import Random

import mutations
from lxml import etree

from poverka import PoverkaError
from poverka.common.document import Document, Table
from poverka.records.documents.reader import read_document

_FILES = Path(__file__).resolve().parent.parent / "tests" / "records" / "documents" / "files"
# `read_document` calls any failure damage. These kinds are faults of the code, whatever the file.
_BUGS = (AttributeError, MemoryError, NameError, TypeError)
_RTF_WORD = re.compile(r"\\[a-z]+-?[0-9]*|[{}]")


@cache
def _seed(path: Path) -> bytes:
    return path.read_bytes()


def word(random: Random, folder: Path) -> None:
    _read_changed(random, random.choice(sorted(_FILES.glob("text.*"))), folder)


def sheets(random: Random, folder: Path) -> None:
    _read_changed(random, random.choice(sorted(_FILES.glob("book.*"))), folder)


def web(random: Random, folder: Path) -> None:
    _read_changed(random, Path(__file__).with_name("page.html"), folder)


def _read_changed(random: Random, seed: Path, folder: Path) -> None:
    content = _seed(seed)
    if content.startswith(b"PK"):
        content = _rearranged(random, content) if random.random() < 0.5 else mutations.file(random, content, [])
    elif seed.suffix in (".doc", ".xls"):
        content = _spoilt(random, content)
    elif seed.suffix == ".rtf":
        content = _reworded(random, content.decode("latin-1")).encode("latin-1")
    else:
        content = mutations.file(random, content, [content.decode()])
    (folder / seed.name).write_bytes(content)
    try:
        _check(read_document(content, seed.name))
    except PoverkaError as error:
        if isinstance(error.__cause__, _BUGS):
            raise error.__cause__ from None
        raise


def _check(document: Document) -> None:
    for block in (block for page in document.pages for block in page.blocks):
        for paragraph in block.cells if isinstance(block, Table) else [block]:
            paragraph.text.encode()  # half a character would fail in any report
            assert paragraph.where.file, "a text has no place"
        if isinstance(block, Table):
            corners = [(cell.row, cell.column) for cell in block.cells]
            assert corners == sorted(corners), "cells are out of order"
            assert all(min(cell.row, cell.column) >= 0 < min(cell.height, cell.width) for cell in block.cells)


def _spoilt(random: Random, seed: bytes) -> bytes:
    """Change bytes that are in use: most of a compound file is padding."""
    data = bytearray(seed)
    for _ in range(random.choice((1, 3, 10, 30))):
        at = next(at for at in iter(lambda: random.randrange(len(seed)), None) if seed[at] not in (0, 255))
        data[at] = random.choice((0, 1, 7, 13, 19, 128, 255, random.randrange(256)))
    return bytes(data)


def _reworded(random: Random, text: str) -> str:
    for _ in range(random.choice((1, 3, 10))):
        words = list(_RTF_WORD.finditer(text))
        at, new = random.choice(words), random.choice(words)[0]
        number = random.choice(("", "0", "-1", "2", "99999", "2147483648"))
        new = random.choice(("", new, new.rstrip("-0123456789") + number, at[0].rstrip("-0123456789") + number))
        text = text[: at.start()] + new + " " + text[at.end() :]
    return text


def _rearranged(random: Random, seed: bytes) -> bytes:
    """Drop, copy and move whole elements, so that the XML stays well-formed."""
    with zipfile.ZipFile(io.BytesIO(seed)) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    names = [name for name in parts if name.endswith((".xml", ".rels"))]
    name = random.choice(names + 6 * [one for one in names if re.search(r"document\.|content|sheet1", one)])
    root = etree.fromstring(parts[name])
    for _ in range(random.choice((1, 3, 10))):
        source, target = random.choices(list(root.iter(etree.Element)), k=2)
        if random.random() < 0.5:
            target.insert(random.randrange(len(target) + 1), copy.deepcopy(source))
        elif source.attrib and random.random() < 0.6:
            source.set(key := random.choice(source.keys()), random.choice(mutations.NUMBERS))
            if random.random() < 0.3:
                del source.attrib[key]
        elif source is not root:
            source.getparent().remove(source)
    parts[name] = etree.tostring(root)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
        for part, content in parts.items():
            new.writestr(part, content)
    return packed.getvalue()
