"""Makes tables of the lines that tabs align."""

import re
from collections.abc import Iterator
from itertools import groupby

from poverka.common.data import Location
from poverka.common.document import Cell, Paragraph, Run, Table
from poverka.records.documents.layout.wording import is_bullet, is_numbering

_INNER_TAB = re.compile(r"\S[^\S\t\n]*\t[^\S\n]*\S")
Field = list[Run]


def tabulate(blocks: list[Paragraph | Table]) -> list[Paragraph | Table]:
    """Replace consecutive paragraphs that hold tabs by unruled tables. Cells keep their paragraphs' places."""
    found: list[Paragraph | Table] = []
    for has_tabs, group in groupby(blocks, lambda block: isinstance(block, Paragraph) and "\t" in block.text):
        same = list(group)
        tabbed = [block for block in same if has_tabs and isinstance(block, Paragraph)]
        columned = [at for at, paragraph in enumerate(tabbed) if _has_columns(paragraph.text)]
        if not columned:
            found += same
            continue
        start, end = columned[0], columned[-1] + 1
        while start and tabbed[start - 1].text.startswith("\t\t"):
            start -= 1
        while end < len(tabbed) and tabbed[end].text.startswith("\t\t"):
            end += 1
        rows = [(split(line, "\t"), one.where) for one in tabbed[start:end] for line in split(one.runs, "\n", False)]
        found += [*tabbed[:start], tab_table(rows), *tabbed[end:]]
    return found


def _has_columns(text: str) -> bool:
    """A tab after an item's number or bullet only indents."""
    first, _, rest = text.strip().partition("\t")
    is_item = (is_bullet(first.strip()) or is_numbering(first.strip())) and rest.lstrip()[:1].isalpha()
    return _INNER_TAB.search(rest if is_item else text) is not None


def split(runs: list[Run], separator: str, strip: bool = True) -> list[Field]:
    fields: list[Field] = [[]]
    for run in runs:
        for at, text in enumerate(run.text.split(separator)):
            if at:
                fields.append([])
            if text:
                fields[-1].append(run._replace(text=text))
    return [stripped(field) for field in fields] if strip else fields


def stripped(runs: list[Run]) -> list[Run]:
    filled = [at for at, run in enumerate(runs) if run.text.strip()]
    runs = runs[filled[0] : filled[-1] + 1] if filled else []
    if runs:
        runs[0] = runs[0]._replace(text=runs[0].text.lstrip())
        runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip())
    return runs


def keeps_places(rows: list[list[Field]]) -> bool:
    """Whether each tab parts two cells, as in a copied table; else tabs are repeated until the text looks aligned."""
    filled = [[at for at, field in enumerate(row) if field] for row in rows]
    used = sorted({at for one in filled for at in one})
    if not any(one in (used, used[1:]) for one in filled):
        return False
    return len({len(row) for row in rows}) == 1 or all(one[-1] - one[0] < len(one) for one in filled if one)


def tab_table(rows: list[tuple[list[Field], Location]]) -> Table:
    rows = [row for row in rows if any(row[0])]
    if keeps_places([fields for fields, _ in rows]):
        return indexed_table(rows, ruled=False)
    width = max(sum(map(bool, fields)) for fields, _ in rows)
    indent = min(_indent(fields) for fields, _ in rows)
    cells = [
        cell for number, (fields, where) in enumerate(rows) for cell in _spread(fields[indent:], where, number, width)
    ]
    return Table(cells, ruled=False)


def indexed_table(rows: list[tuple[list[Field], Location]], *, ruled: bool) -> Table:
    """Each field in the column of its place. Columns that are wholly empty are left out."""
    used = sorted({at for fields, _ in rows for at, field in enumerate(fields) if field})
    columns = {at: column for column, at in enumerate(used)}
    cells = [
        Cell(field, where, number, columns[at])
        for number, (fields, where) in enumerate(rows)
        for at, field in enumerate(fields)
        if field
    ]
    return Table(cells, ruled)


def _indent(fields: list[Field]) -> int:
    return next(at for at, field in enumerate(fields) if field)


def _spread(fields: list[Field], where: Location, row: int, width: int) -> Iterator[Cell]:
    """In a short row it is unknown which cells are missing, so its last one spans all the columns that it may be in."""
    filled = [field for field in fields if field]
    spare = width - len(filled)
    if spare == 1 and not fields[0]:  # headings, with none over the labels
        yield from (Cell(field, where, row, column) for column, field in enumerate(filled, 1))
    elif spare and (len(filled) > 2 or not fields[0]):
        label = filled[:1] if fields[0] else []
        rest = [run for field in filled[len(label) :] for run in (Run("\t"), *field)][1:]
        yield from (Cell(field, where, row, 0) for field in label)
        yield Cell(rest, where, row, 1, width=width - 1)
    else:
        for column, field in enumerate(filled):
            yield Cell(field, where, row, column, width=1 + spare * (column == len(filled) - 1))
