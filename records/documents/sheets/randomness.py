"""Finds the cells whose formulas rest on random numbers, however many cells and names lie between."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from poverka.common import limits
from poverka.records.documents.refusals import TOO_MUCH_TEXT, refuse_past
from poverka.records.documents.sheets.references import Area, Formula, Position, sources

_MAY_BE_RANDOM = re.compile("RAND|СЛЧИС|СЛУЧМ", re.I)
_Node: TypeAlias = tuple[str, Position | str]  # a sheet with a cell or a defined name; names are case-folded


class _Block(NamedTuple):
    """The rows or columns whose index, shifted right by `level`, is `number`."""

    level: int
    number: int


def random_cells(
    formulas: dict[str, dict[Position, Formula]], names: dict[tuple[str, str], Formula]
) -> dict[str, set[Position]]:
    nodes: dict[_Node, Formula] = {(sheet.casefold(), name.casefold()): one for (sheet, name), one in names.items()}
    nodes |= {(sheet.casefold(), at): one for sheet, cells in formulas.items() for at, one in cells.items()}
    found: set[_Node] = set()
    if any(map(_MAY_BE_RANDOM.search, {one.text for one in nodes.values()})):
        refuse_past(limits.DOCUMENT_MARKUP_BYTES, sum(len(one.text) for one in nodes.values()), TOO_MUCH_TEXT)
        found = _Dependents(nodes, [sheet.casefold() for sheet in formulas]).of_random()
    return {sheet: {at for at in cells if (sheet.casefold(), at) in found} for sheet, cells in formulas.items()}


class _Dependents:
    """Areas are filed under aligned blocks, so a cell finds those that hold it without going through them all."""

    def __init__(self, nodes: dict[_Node, Formula], sheets: list[str]) -> None:
        self._random: list[_Node] = []
        self._by_name: dict[_Node, list[_Node]] = defaultdict(list)
        self._by_block: dict[tuple[str, _Block, _Block], list[_Node]] = defaultdict(list)
        self._filed = 0
        for node, formula in nodes.items():
            rests_on = sources(formula)
            if rests_on.calls_random:
                self._random.append(node)
                continue
            for sheet, name in rests_on.names:
                local = (sheet.casefold() or node[0], name.casefold())
                self._by_name[local if local in nodes else ("", local[1])].append(node)
            for sheet, area in rests_on.areas:
                for one in _spanned(sheet.casefold() or node[0], sheets):
                    self._file(node, one, area)
        self._levels = {(rows.level, columns.level) for _, rows, columns in self._by_block}

    def _file(self, node: _Node, sheet: str, area: Area) -> None:
        for rows in _blocks(area.top, area.bottom):
            for columns in _blocks(area.left, area.right):
                self._by_block[sheet, rows, columns].append(node)
                self._filed += 1
        refuse_past(limits.DOCUMENT_ELEMENTS, self._filed, TOO_MUCH_TEXT)

    def of_random(self) -> set[_Node]:
        found, waiting = set(), list(self._random)
        while waiting:
            if (node := waiting.pop()) in found:
                continue
            found.add(node)
            sheet, at = node
            if isinstance(at, str):
                waiting += self._by_name.pop(node, ())
                continue
            for down, across in self._levels:
                waiting += self._by_block.pop((sheet, _Block(down, at[0] >> down), _Block(across, at[1] >> across)), ())
        return found


def _spanned(sheet: str, sheets: list[str]) -> list[str]:
    """The sheets that `first:last` names, or the one."""
    first, colon, last = sheet.partition(":")
    if colon and first in sheets and last in sheets:
        return sheets[sheets.index(first) : sheets.index(last) + 1]
    return [sheet]


def _blocks(first: int, last: int) -> Iterator[_Block]:
    level = 0
    while first <= last:
        if first % 2:
            yield _Block(level, first)
        if not last % 2:
            yield _Block(level, last)
        first, last, level = (first + 1) // 2, (last - 1) // 2, level + 1
