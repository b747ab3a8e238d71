"""Finds the cells that crossing rules enclose."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Generic, TypeVar

from poverka.records.documents.layout.budget import Budget
from poverka.records.documents.layout.marks import Box, Piece, Rule, Rules

_TOUCH = 2.6  # rules this near each other meet, or are one double rule
_Member = TypeVar("_Member", bound=Hashable)


class _Groups(Generic[_Member]):
    """Disjoint sets."""

    def __init__(self) -> None:
        self._parents: dict[_Member, _Member] = {}

    def root(self, member: _Member) -> _Member:
        parents = self._parents
        while (parent := parents.setdefault(member, member)) != member:
            parents[member] = parents[parent]
            member = parents[member]
        return member

    def join(self, one: _Member, other: _Member) -> None:
        self._parents[self.root(other)] = self.root(one)

    def __iter__(self) -> Iterator[list[_Member]]:
        groups = defaultdict(list)
        for member in list(self._parents):
            groups[self.root(member)].append(member)
        return iter(groups.values())


@dataclass(eq=False, slots=True)
class Grid:
    xs: list[float]
    ys: list[float]
    cells: dict[tuple[int, int], Box]  # by row and column; a merged cell stands at each place that it covers

    @property
    def box(self) -> Box:
        return Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])

    def cell_at(self, x: float, y: float) -> Box | None:
        return self.cells.get((bisect_right(self.ys, y) - 1, bisect_right(self.xs, x) - 1))


def find_grids(horizontal: Rules, vertical: Rules, budget: Budget) -> Iterator[Grid]:
    """The grids of two columns or more. A frame round a page or a paragraph is none."""
    groups: _Groups[tuple[bool, Rule]] = _Groups()
    for upright in vertical:
        if upright.end - upright.start > 2 * _TOUCH:
            low, high = upright.start - _TOUCH, upright.end + _TOUCH
            budget.spend(bisect_right(horizontal.levels, high) - bisect_right(horizontal.levels, low))
            for rule in horizontal.within(low, high, upright.level - _TOUCH, upright.level + _TOUCH):
                groups.join((True, upright), (False, rule))
    _join_open_rows(groups, vertical)
    for group in groups:
        across = [rule for is_upright, rule in group if not is_upright]
        down = [rule for is_upright, rule in group if is_upright]
        rows, columns = _with_borders(across, down), _with_borders(down, across)
        if len(columns.levels) > 2 and len(rows.levels) > 1:
            budget.spend(len(rows.levels) * len(columns.levels))
            yield Grid(columns.levels, rows.levels, _cells(rows, columns))


def _join_open_rows(groups: _Groups[tuple[bool, Rule]], vertical: Rules) -> None:
    """Where a table has no side borders, a row of one merged cell leaves the rules above and below it unconnected."""
    across = (rule for group in groups for is_upright, rule in group if not is_upright)
    for upper, lower in pairwise(sorted(across, key=lambda rule: (round(rule.start), round(rule.end), rule.level))):
        is_next = abs(upper.start - lower.start) + abs(upper.end - lower.end) < 2 and 0 < lower.level - upper.level < 28
        if is_next and not any(
            vertical.within(upper.start - _TOUCH, upper.start + _TOUCH, upper.level - 1, lower.level)
        ):
            groups.join((False, upper), (False, lower))


def with_side_columns(grid: Grid, pieces: list[Piece]) -> Grid:
    """Add the labels or units that stand beside the rows without borders, as they do in a spreadsheet's form."""
    beside = [piece for piece in pieces if not grid.xs[0] <= piece.start[0] <= grid.xs[-1]]
    rows = [bisect_right(grid.ys, piece.start[1]) - 1 for piece in beside]
    if not beside or 2 * len(set(rows)) < len(grid.ys) - 2:
        return grid
    if any(
        bisect_right(grid.ys, piece.baseline) != bisect_right(grid.ys, piece.baseline - piece.size / 2)
        for piece in beside
    ):
        return grid  # a text that runs past the table by itself
    left, right = min(piece.start[0] for piece in beside), max(piece.start[0] for piece in beside)
    before, after = [left - 6] * (left < grid.xs[0]), [right + 6] * (right > grid.xs[-1])
    xs = [*before, *grid.xs, *after]
    cells = {(row, column + len(before)): box for (row, column), box in grid.cells.items()}
    for (row, (top, bottom)), column in product(
        enumerate(pairwise(grid.ys)), [0] * len(before) + [len(xs) - 2] * len(after)
    ):
        cells[row, column] = Box(xs[column], top, xs[column + 1], bottom)
    return Grid(xs, grid.ys, cells)


def _with_borders(rules: list[Rule], crossing: list[Rule]) -> Rules:
    """Add the outer borders that a table may lack."""
    low, high = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    levels = [rule.level for rule in rules]
    missing = [level for level in (low, high) if not min(levels) - 2 * _TOUCH < level < max(levels) + 2 * _TOUCH]
    return Rules([*rules, *(Rule(level, 0, 0) for level in missing)], apart=_TOUCH + 0.5, gap=_TOUCH)


def _is_wall(rules: Rules, level: float, start: float, end: float) -> bool:
    reach, middle = _TOUCH + 1, (start + end) / 2
    walls = rules.within(level, level, middle, middle)
    return any(rule.start <= start + reach and rule.end >= end - reach for rule in walls)


def _cells(rows: Rules, columns: Rules) -> dict[tuple[int, int], Box]:
    xs, ys = columns.levels, rows.levels
    groups: _Groups[tuple[int, int]] = _Groups()
    for (row, (top, bottom)), (column, (left, right)) in product(enumerate(pairwise(ys)), enumerate(pairwise(xs))):
        groups.root((row, column))
        if column and not _is_wall(columns, left, top, bottom):
            groups.join((row, column - 1), (row, column))
        if row and not _is_wall(rows, top, left, right):
            groups.join((row - 1, column), (row, column))
    cells: dict[tuple[int, int], Box] = {}
    for places in groups:
        (top, left), (bottom, right) = min(places), max(places)
        is_rectangle = all(left <= column <= right for _, column in places)
        if is_rectangle and len(places) == (bottom - top + 1) * (right - left + 1):
            cells |= dict.fromkeys(places, Box(xs[left], ys[top], xs[right + 1], ys[bottom + 1]))
    return cells
