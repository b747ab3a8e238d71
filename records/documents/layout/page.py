"""Arranges what is printed on a page into paragraphs and tables, from the top down."""

from bisect import bisect_left, bisect_right
from itertools import groupby

from poverka.common import limits
from poverka.common.text import Text
from poverka.records.documents.layout.bands import band_edges, mark_bands
from poverka.records.documents.layout.budget import Budget
from poverka.records.documents.layout.drafts import Draft, Entry
from poverka.records.documents.layout.flow import flow
from poverka.records.documents.layout.frames import draw_frames
from poverka.records.documents.layout.grids import find_grids, with_side_columns
from poverka.records.documents.layout.lines import find_lines, phrase
from poverka.records.documents.layout.marks import Marks, Piece, Rules
from poverka.records.documents.layout.phrases import cut_lines
from poverka.records.documents.layout.ruled import ruled_tables, turned_lines
from poverka.records.documents.layout.stacks import interleaved


def layout_budget(file: str) -> Budget:
    return Budget(
        limits.LAYOUT_STEPS, Text("cells, crossings and words in tables", "ячеек, пересечений и слов в таблицах"), file
    )


def arrange(marks: Marks, budget: Budget) -> list[Draft]:
    typed = draw_frames(marks)
    rules, strokes = Rules(marks.horizontal), Rules(marks.horizontal, apart=0.2, gap=0.5)
    chains = sorted(_chains(marks.pieces), key=lambda chain: chain[0].start[1])
    heights = [chain[0].start[1] for chain in chains]
    drafts: list[Draft] = []
    taken: set[Piece] = set()
    # A table inside another takes its text first.
    grids = sorted(find_grids(rules, Rules(marks.vertical), budget), key=lambda one: one.box.width)
    for grid in grids:
        level = chains[bisect_left(heights, grid.box.top) : bisect_right(heights, grid.box.bottom)]
        budget.spend(len(level) + len(grids))
        if not any(other.ys[0] < grid.ys[-1] and grid.ys[0] < other.ys[-1] for other in grids if other is not grid):
            grid = with_side_columns(grid, [chain[0] for chain in level if not chain[0].turn])
        tables, held = ruled_tables(grid, [chain for chain in level if chain[0] not in taken], strokes, typed)
        drafts += tables
        taken |= held
    tops = sorted(draft.top for draft in drafts)
    loose = [piece for piece in marks.pieces if piece not in taken]
    lines = find_lines([piece for piece in loose if not piece.turn], strokes)
    margin = max([marks.margin, *(line.right for line in lines)])
    rows = list(interleaved(cut_lines(lines)))
    stacks = band_edges(rules, marks.shades)
    budget.spend(len(stacks) * len(rows))
    mark_bands(rows, stacks)
    for _, between in groupby(rows, key=lambda row: bisect_left(tops, row.line.baseline)):
        drafts += flow(list(between), margin)
    drafts.sort(key=lambda draft: (draft.top, draft.left))
    return drafts + [Draft(0, [Entry(phrase(line.words).runs, 0)]) for line in turned_lines(loose)]


def _chains(pieces: list[Piece]) -> list[list[Piece]]:
    """Words that were printed as one text, which a spreadsheet lets run over its cell's border."""
    chains: list[list[Piece]] = []
    for piece in pieces:
        last = chains[-1][-1] if chains else None
        is_level = last and last.turn == piece.turn and abs(last.baseline - piece.baseline) < 0.01
        if last and is_level and piece.spaced and 0 < piece.left - last.right < 0.35 * piece.size:
            chains[-1].append(piece)
        else:
            chains.append([piece])
    return chains
