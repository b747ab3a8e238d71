"""Makes small invented protocols. A line that begins with `|` is a table's row.

A cell `<` is merged into the one on its left, a cell `^` into the one above, and `\\` breaks a line inside a cell.
`{text}` is underlined, and `~text~` struck out.
"""

import re
from html import escape
from itertools import groupby, takewhile
from textwrap import dedent

import pytest

from poverka import Checker

DESIGNATIONS = {
    "logi-chrom": "МП-242-2616-2025",
    "stayer-m": "4215-032-81696414-12МП",
    "dionex-aquion": "009-11-17",
}


def as_html(markup):
    blocks = []
    for is_table, group in groupby(dedent(markup).strip().splitlines(), lambda line: line.startswith("|")):
        lines = list(group)
        blocks += [_table(lines)] if is_table else [f"<p>{_marked(line)}</p>" for line in lines if line]
    return '<html><meta charset="utf-8"><body>' + "\n".join(blocks)


def _marked(text):
    return re.sub("~(.+?)~", r"<s>\1</s>", escape(text).replace("{", "<u>").replace("}", "</u>"))


def _table(lines):
    grid = [[cell.strip() for cell in line.strip()[1:].removesuffix("|").split("|")] for line in lines]
    rows = []
    for top, row in enumerate(grid):
        cells = []
        for left, text in enumerate(row):
            wide = 1 + len(list(takewhile("<".__eq__, row[left + 1 :])))
            tall = 1 + len(list(takewhile(["^"].__eq__, (below[left : left + 1] for below in grid[top + 1 :]))))
            content = _marked(text).replace("\\", "<br>")
            cells += [] if text in ("<", "^") else [f'<td colspan="{wide}" rowspan="{tall}">{content}</td>']
        rows.append(f"<tr>{''.join(cells)}</tr>")
    return f'<table border="1">{"".join(rows)}</table>'


@pytest.fixture(scope="session")
def checker():
    return Checker()


@pytest.fixture
def protocol(tmp_path):
    """`protocol(body, method)` writes a protocol with that body, and gives its path."""

    def write(body, method="logi-chrom", conclusion="Заключение: годен."):
        head = f"Протокол поверки № 7 от 12.03.2026\nМетодика поверки: {DESIGNATIONS.get(method, method)}\n"
        path = tmp_path / "protocol.html"
        path.write_text(as_html(f"{head}{dedent(body).strip()}\n{conclusion}"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def fields(checker, protocol):
    """`fields(body, method)` gives what was read, as `{"detectors.0.baseline.noise": "…"}`."""

    def read(body, method="logi-chrom"):
        [plain] = checker.read(protocol(body, method))
        return dict(_flat(plain.data))

    return read


@pytest.fixture
def protocols_in(checker, tmp_path):
    """`protocols_in(markup)` reads a whole document, title and all, and gives the fields of each protocol in it."""

    def read(markup):
        path = tmp_path / "document.html"
        path.write_text(as_html(markup), encoding="utf-8")
        return [dict(_flat(plain.data)) for plain in checker.read(path) if plain.data]

    return read


def _flat(data, path=()):
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _flat(value, (*path, key))
    elif isinstance(data, list) and isinstance(data[0], dict):
        yield from _flat({str(index): item for index, item in enumerate(data)}, path)
    else:
        yield ".".join(path), "; ".join(data) if isinstance(data, list) else str(data)
