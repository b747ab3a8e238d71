"""Fills a grid with its text, which gives ruled tables."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from poverka.common.document import Run
from poverka.records.documents.layout.drafts import Draft, Entry
from poverka.records.documents.layout.grids import Grid
from poverka.records.documents.layout.lines import Line, find_lines, phrase, strung
from poverka.records.documents.layout.marks import Box, Piece, Rules
from poverka.records.documents.layout.wording import continues, is_figure

_NO_RULES = Rules(())


@dataclass(eq=False, slots=True)
class _Filled:
    box: Box
    lines: list[Line]
    turned: list[Line]

    @property
    def runs(self) -> list[Run]:
        return strung([_line_runs(line) for line in (*self.lines, *self.turned)], "\n")


def _line_runs(line: Line) -> list[Run]:
    """A wide gap between two figures is a tab, so that they never read as one."""
    pairs = enumerate(pairwise(line.words), 1)
    wide = (at for at, (a, b) in pairs if b.left - a.right > 1.5 * line.size and (a.text[-1] + b.text[0]).isdigit())
    return strung([phrase(line.words[start:end]).runs for start, end in pairwise([0, *wide, len(line.words)])], "\t")


def ruled_tables(grid: Grid, chains: list[list[Piece]], rules: Rules, typed: bool) -> tuple[list[Draft], set[Piece]]:
    """The grid's tables, and the pieces that they hold. The words of a chain go to the cell where it begins."""
    inside: dict[Box, list[Piece]] = defaultdict(list)
    for chain in chains:
        box = grid.cell_at(*chain[0].start)
        for before, piece in pairwise([chain[0], *chain]):
            if box and before.right < box.right + 0.5 and piece.text[0].isdigit():  # not run over, but the next cell's
                box = grid.cell_at(*piece.start)
            if box:
                inside[box].append(piece)
    cells = [_fill(box, pieces, rules) for box, pieces in inside.items()]
    inserts = sorted(cell.box.top for cell in cells if _is_insert(cell, grid))
    parts: dict[int, list[_Filled]] = defaultdict(list)
    for cell in cells:
        if not _is_insert(cell, grid):
            parts[bisect_right(inserts, cell.box.top)].append(cell)
    empty: dict[int, list[Box]] = defaultdict(list)
    for box in set(grid.cells.values()) - inside.keys():
        empty[bisect_right(inserts, box.top)].append(box)
    tables = [_table(_with_hidden_rows(part, typed), empty[number]) for number, part in parts.items()]
    return tables, {piece for part in parts.values() for cell in part for piece in inside[cell.box]}


def _fill(box: Box, pieces: list[Piece], rules: Rules) -> _Filled:
    upright = find_lines([piece for piece in pieces if not piece.turn], rules, box)
    return _Filled(box, upright, turned_lines(pieces))


def turned_lines(pieces: list[Piece]) -> list[Line]:
    turns = sorted({piece.turn for piece in pieces} - {0})
    return [line for turn in turns for line in find_lines([one for one in pieces if one.turn == turn], _NO_RULES)]


def _is_insert(cell: _Filled, grid: Grid) -> bool:
    """Whether it is no cell, but the part of a framed page that lies between its tables."""
    if cell.box.width < grid.box.width:
        return False
    gaps = (after.left - word.right > 3 * line.size for line in cell.lines for word, after in pairwise(line.words))
    return len(cell.lines) > 3 or (len(cell.lines) > 1 and any(gaps))


def _with_hidden_rows(cells: list[_Filled], typed: bool) -> list[_Filled]:
    """Cut the rows that no rule parts."""
    rows: dict[tuple[float, float], list[_Filled]] = defaultdict(list)
    for cell in cells:
        rows[cell.box.top, cell.box.bottom].append(cell)
    found = []
    for row in rows.values():
        row.sort(key=lambda cell: cell.box.left)
        tops = sorted({top for top in _row_tops(row, typed) if row[0].box.top < top < row[0].box.bottom})
        found += [part for cell in row for part in _cut(cell, tops)] if tops else row
    return found


def _row_tops(row: list[_Filled], typed: bool) -> list[float]:
    """Where the second and later rows begin: at lines that stand level with a new figure or a new label."""
    levels: list[list[tuple[Line, _Filled]]] = []
    lines = [(line, cell) for cell in row for line in cell.lines]
    for line, cell in sorted(lines, key=lambda one: one[0].baseline):
        if not levels or line.baseline - levels[-1][0][0].baseline > 0.3 * line.size:
            levels.append([])
        levels[-1].append((line, cell))
    if len(levels) < (2 if typed else 3):
        return []
    starts = [number for number, level in enumerate(levels) if _is_row(level, row[0], typed)]
    if len(starts) < (2 if typed else 3) or (starts[0] > 0 and not typed):
        return []
    # A label that wraps has its figures beside its first line, or else beside its last.
    wraps_before = starts[0] > 0 and starts[-1] == len(levels) - 1 and all(len(one) == 1 for one in levels[: starts[0]])
    firsts = [number + 1 for number in starts[:-1]] if wraps_before else starts[1:]
    for at, (previous, start) in enumerate(pairwise(starts)):
        opening = (number for number in range(previous + 1, start) if _is_label(levels[number], row[0]))
        firsts[at] = next(opening, firsts[at])
    return [levels[number][0][0].baseline - 0.8 * levels[number][0][0].size for number in firsts]


def _is_label(level: list[tuple[Line, _Filled]], first: _Filled) -> bool:
    return any(cell is first and line.text[0].isupper() for line, cell in level)


def _is_row(level: list[tuple[Line, _Filled]], first: _Filled, typed: bool) -> bool:
    figures = sum(is_figure(line.text) for line, _ in level)
    is_labelled = _is_label(level, first) or (typed and any(cell is first for _, cell in level) and figures > 0)
    return figures > 1 or (len(level) > 1 and is_labelled and (typed or figures > 0))


def _cut(cell: _Filled, tops: list[float]) -> Iterator[_Filled]:
    parts: dict[int, list[Line]] = defaultdict(list)
    for line in cell.lines:
        parts[bisect_left(tops, line.baseline)].append(line)
    texts = [line.text for line in cell.lines]
    is_one_text = len(texts) > 1 and texts[0][0].isupper() and all(map(continues, texts[1:])) and texts[0][-1] != ":"
    if cell.turned or (is_one_text and len(parts) <= len(tops)):
        yield cell
        return
    levels = [cell.box.top, *tops, cell.box.bottom]
    for number, lines in parts.items():
        yield _Filled(cell.box._replace(top=levels[number], bottom=levels[number + 1]), lines, [])


def _table(cells: list[_Filled], empty: list[Box]) -> Draft:
    top = min(cell.box.top for cell in cells)
    boxes = [cell.box for cell in cells] + [box for box in empty if min(box.width, box.height) > 5 and box.top >= top]
    xs, ys = sorted({box.left for box in boxes}), sorted({box.top for box in boxes})
    entries = []
    for cell in cells:
        row, column = bisect_left(ys, cell.box.top), bisect_left(xs, cell.box.left)
        height, width = bisect_left(ys, cell.box.bottom) - row, bisect_left(xs, cell.box.right) - column
        baseline = cell.lines[0].baseline if cell.lines else cell.box.top
        entries.append(Entry(cell.runs, baseline, row, column, max(height, 1), width))
    return Draft(ys[0], entries, is_table=True, ruled=True, left=xs[0])
