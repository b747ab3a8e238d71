"""How a table's rows lie against each other: rows that overlap or are never reached, and gaps between ranges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice, pairwise
from operator import and_, or_
from typing import Any

from poverka.authoring.lint.signs import plain
from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.lint.worlds import compiled_checks
from poverka.common import limits
from poverka.common.text import Text, join, same
from poverka.engine.compile.agreement import blank_frame
from poverka.engine.explain.wording import quantity, range_text
from poverka.engine.model.method import Method
from poverka.engine.model.values import Range
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.tables import Lookup, Table
from poverka.grammar.source import Label
from poverka.units.exact import rational


class _Key:
    """A key column, cut into pieces that every row admits either whole or not at all. Sets of rows are bit masks.

    Of numbers, piece 2k + 1 is the k-th figure that the column names, and piece 2k what lies just below it.
    """

    def __init__(self, table: Table, column: str) -> None:
        self.name = column
        self.cells = [row.cells[column] for row in table.rows]
        nodes = [node for row in table.rows for node in row.values[column]]
        self.numeric = bool(nodes) and all(
            node.type.kind in ("number", "range") and not node.type.series and node.constant for node in nodes
        )
        self.unit = nodes[0].unit(blank_frame()) if self.numeric else None
        self.values: list[Any] = list(dict.fromkeys(node.value for node in nodes))
        self.has_ranges = any(type(value) is Range and value.low != value.high for value in self.values)
        if self.numeric:
            self.values = sorted({end for value in self.values for end in _as_range(value).ends})
        self._index = {value: index for index, value in enumerate(self.values)}
        yes_and_no = len(self.values) == 2 and all(node.type.kind == "flag" for node in nodes)
        self.size = 2 * len(self.values) + 1 if self.numeric else len(self.values) + (not yes_and_no)
        self.pieces = [
            [range(self.size)] if cell.any else [self._pieces(node.value) for node in row.values[column]]
            for row, cell in zip(table.rows, self.cells, strict=True)
        ]
        self.rows = [0] * self.size
        for number, runs in enumerate(self.pieces):
            for piece in (piece for run in runs for piece in run):
                self.rows[piece] |= 1 << number

    def _pieces(self, value: Any) -> range:
        if not self.numeric:
            return range(self._index[value], self._index[value] + 1)
        ends = _as_range(value)
        first = 0 if ends.low is None else 2 * self._index[ends.low] + 1 + ends.low_open
        return range(first, self.size if ends.high is None else 2 * self._index[ends.high] + 2 - ends.high_open)

    def of_row(self, number: int) -> set[int]:
        return {piece for run in self.pieces[number] for piece in run}

    def extent(self, first: int, last: int) -> Range:
        low = self.values[(first - 1) // 2] if first else None
        high = self.values[last // 2] if last < self.size - 1 else None
        return Range(low, high, first % 2 == 0, last % 2 == 0)

    def describe(self, first: int, last: int) -> Text:
        if not self.unit:
            value = self.values[first]
            return same(f"{self.name} = {('no', 'yes')[value] if type(value) is bool else value}")
        ends = self.extent(first, last)
        if ends.low == ends.high:
            return join(" = ", [self.name, quantity(ends.low, self.unit)])
        if ends.low is None or ends.high is None:
            return join(" ", [self.name, Text(range_text(ends, self.unit, "en"), range_text(ends, self.unit, "ru"))])
        signs = ("<" if is_open else "≤" for is_open in (ends.low_open, ends.high_open))
        return join(
            " ", [quantity(ends.low, self.unit), next(signs), self.name, next(signs), quantity(ends.high, self.unit)]
        )


def _as_range(value: Any) -> Range:
    return value if type(value) is Range else Range(value, value)


def _numbers(rows: int) -> Iterator[int]:
    while rows:
        yield (rows & -rows).bit_length() - 1
        rows &= rows - 1


def _meetings(columns: Sequence[set[int]], rows: int) -> set[int] | None:
    """Each set of rows that some choice of keys lands on. None when there are too many to go through."""
    found = {rows}
    for masks in columns:
        if len(found) * len(masks) > limits.LINT_KEYS:
            return None
        found = {one & mask for one in found for mask in masks}
    return found


def row_faults(method: Method) -> Iterator[Lint]:
    seen: set[Node] = set()
    checks = (check for some in compiled_checks(method).values() for _, check in some)
    roots = (root for check in checks for root in (check.body, *(guard.node for guard in check.guards)) if root)
    lookups = [node for root in roots for node in root.walk(seen) if isinstance(node, Lookup)]
    for table in method.declared.tables.values():
        keys = [_Key(table, column) for column in table.keys]
        yield from islice(_overlaps(table, keys), limits.LINT_ROWS)
        for index, key in enumerate(keys):
            if key.numeric and key.has_ranges:
                given = [lookup.children[index] for lookup in lookups if lookup.table is table]
                whole = bool(given) and all(map(_is_whole, given))
                yield from islice(
                    _gaps(table, key, [other for other in keys if other is not key], whole), limits.LINT_ROWS
                )


def _is_whole(node: Node) -> bool:
    node = plain(node)
    return node.field.whole_number if isinstance(node, Input) else node.operation in ("count", "rows", "major")


def _overlaps(table: Table, keys: list[_Key]) -> Iterator[Lint]:
    for number, row in enumerate(table.rows):
        above = (1 << number) - 1
        columns = [{key.rows[piece] & above for piece in key.of_row(number)} for key in keys]
        rivals = list(_numbers(reduce(and_, (reduce(or_, masks, 0) for masks in columns))))
        meetings = _meetings(columns, above) if rivals else None
        if meetings and all(meetings):
            message = Text(
                "this row is never reached: the rows above take all its cases",
                "до этой строки дело не доходит: все её случаи разобраны выше",
            )
            fix = Text("put the narrower row first, or remove it", "поставьте более узкую строку выше или удалите её")
            labels = (Label(table.rows[rival].statement.span) for rival in rivals[:3])
            yield warning("table-overlap", row.statement.span, message, fix, *labels)
            continue
        for rival in rivals:
            # An exception followed by a row of `any` is how a default is written.
            if not all(key.cells[number].any or key.of_row(rival) == key.of_row(number) for key in keys):
                yield _overlap(table, keys, rival, number)
                break


def _overlap(table: Table, keys: list[_Key], first: int, second: int) -> Lint:
    parts = []
    for key in keys:
        shared = key.of_row(first) & key.of_row(second)
        start = end = min(shared)
        while key.numeric and end + 1 in shared:
            end += 1
        if end - start + 1 < key.size and not (key.cells[first].any and key.cells[second].any):
            parts.append(key.describe(start, end))
    where = join(", ", parts)
    message = Text(f"two rows apply to {where.en}", f"случаю {where.ru} отвечают две строки")
    fix = Text(
        "narrow one of them; `above` and `below` leave out the end of a range",
        "сузьте одну из них; `above` и `below` исключают границу диапазона",
    )
    winner = Label(table.rows[first].statement.span, Text("this one is taken", "берётся эта"))
    return warning("table-overlap", table.rows[second].statement.span, message, fix, winner)


def _gaps(table: Table, key: _Key, others: list[_Key], whole: bool) -> Iterator[Lint]:
    """Only between rows: a table may begin and end where the method's range does."""
    for rows in sorted(_meetings([set(other.rows) for other in others], (1 << len(table.rows)) - 1) or ()):
        covered = [piece for piece in range(key.size) if key.rows[piece] & rows]
        for below, above in pairwise(covered):
            if above - below > 1 and (not whole or _holds_whole(key.extent(below + 1, above - 1))):
                before, after = (key.cells[next(_numbers(key.rows[piece] & rows))] for piece in (below, above))
                where = key.describe(below + 1, above - 1)
                message = Text(f"no row covers {where.en}", f"нет строки для {where.ru}")
                fix = Text(
                    "make the ranges meet, or add a row with `—`", "сомкните диапазоны или добавьте строку с `—`"
                )
                ends = Label(before.span, Text("the range below ends here", "здесь кончается диапазон ниже"))
                yield warning("table-gap", after.span, message, fix, ends)


def _holds_whole(gap: Range) -> bool:
    floor = rational(gap.low) // 1
    return gap.holds(rational(floor)) or gap.holds(rational(floor + 1))
