"""How a table's rows lie against each other: rows that overlap or are never reached, and gaps between ranges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice, pairwise
from operator import and_, or_

from poverka.authoring.lint.evaluator import variants_by_rule
from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.symbolic.grains import Grain, grain_of
from poverka.authoring.symbolic.partitions import Partition, spanning, whole_sample
from poverka.authoring.symbolic.reach import roots
from poverka.common import limits
from poverka.common.text import Text, join, same
from poverka.engine.compile.method import Method
from poverka.engine.explain.wording import quantity, range_text
from poverka.engine.model.values import Range
from poverka.engine.nodes.node import Node, blank_frame
from poverka.engine.nodes.tables import Lookup, Table
from poverka.grammar.source import Label


def key_text(column: str, value: object) -> str:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    return f"{column} = {value}"


class _Key:
    """A key column, cut into pieces that every row admits either whole or not at all. Sets of rows are bit masks."""

    def __init__(self, table: Table, column: str) -> None:
        self.name = column
        self.cells = [row.cells[column] for row in table.rows]
        nodes = [node for row in table.rows for node in row.values[column]]
        self.numeric = bool(nodes) and all(
            node.type.kind in ("number", "range") and not node.type.series and node.constant for node in nodes
        )
        self.unit = nodes[0].unit(blank_frame()) if self.numeric else None
        self.values = list(dict.fromkeys(node.value for node in nodes))
        self.has_ranges = any(isinstance(value, Range) and value.low != value.high for value in self.values)
        if self.numeric:
            self._line = Partition(self.values)
            self.size = len(self._line.pieces)
            held = {value: self._line.held_by(value) for value in self.values}
        else:  # a piece for each value, and one for any other
            yes_and_no = len(self.values) == 2 and all(node.type.kind == "flag" for node in nodes)
            self.size = len(self.values) + (not yes_and_no)
            held = {value: range(piece, piece + 1) for piece, value in enumerate(self.values)}
        self._runs = [
            [range(self.size)] if row.cells[column].any else [held[node.value] for node in row.values[column]]
            for row in table.rows
        ]
        self.rows = [0] * self.size  # that admit each piece
        for number in range(len(table.rows)):
            for piece in self.of_row(number):
                self.rows[piece] |= 1 << number

    def of_row(self, number: int) -> set[int]:
        return {piece for run in self._runs[number] for piece in run}

    def extent(self, first: int, last: int) -> Range:
        return spanning(self._line.pieces[first], self._line.pieces[last])

    def describe(self, first: int, last: int) -> Text:
        if not self.unit:
            return same(key_text(self.name, self.values[first]))
        ends = self.extent(first, last)
        if ends.low == ends.high:
            return join(" = ", [self.name, quantity(ends.low, self.unit)])
        if ends.low is None or ends.high is None:
            return join(" ", [self.name, Text(range_text(ends, self.unit, "en"), range_text(ends, self.unit, "ru"))])
        above, below = ("<" if is_open else "≤" for is_open in (ends.low_open, ends.high_open))
        return join(" ", [quantity(ends.low, self.unit), above, self.name, below, quantity(ends.high, self.unit)])


def _numbers(rows: int) -> Iterator[int]:
    while rows:
        yield (rows & -rows).bit_length() - 1
        rows &= rows - 1


def _meetings(columns: Sequence[set[int]], rows: int) -> set[int] | None:
    """Find each set of rows that some choice of keys lands on. None when there are too many to go through."""
    found = {rows}
    for masks in columns:
        if len(found) * len(masks) > limits.LINT_KEYS:
            return None
        found = {one & mask for one in found for mask in masks}
    return found


def row_warnings(method: Method) -> Iterator[Lint]:
    seen: set[Node] = set()
    checks = (variant.check for some in variants_by_rule(method).values() for variant in some)
    lookups = [node for root in roots(checks) for node in root.walk(seen) if isinstance(node, Lookup)]
    for table in method.declared.tables.values():
        keys = [_Key(table, column) for column in table.keys]
        yield from islice(_overlaps(table, keys), limits.LINT_ROWS)
        for position, key in enumerate(keys):
            if key.numeric and key.has_ranges:
                grains = {grain_of(lookup.children[position]) for lookup in lookups if lookup.table is table}
                others = [other for other in keys if other is not key]
                yield from islice(
                    _gaps(table, key, others, grains.pop() if len(grains) == 1 else None), limits.LINT_ROWS
                )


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


def _gaps(table: Table, key: _Key, others: list[_Key], grain: Grain | None) -> Iterator[Lint]:
    """Find the gaps between rows. A table may begin and end where the method's range does."""
    for rows in sorted(_meetings([set(other.rows) for other in others], (1 << len(table.rows)) - 1) or ()):
        covered = [piece for piece in range(key.size) if key.rows[piece] & rows]
        for below, above in pairwise(covered):
            if above == below + 1 or (grain and whole_sample(key.extent(below + 1, above - 1), grain.size) is None):
                continue
            before, after = (key.cells[next(_numbers(key.rows[piece] & rows))] for piece in (below, above))
            where = key.describe(below + 1, above - 1)
            message = Text(f"no row covers {where.en}", f"нет строки для {where.ru}")
            fix = Text("make the ranges meet, or add a row with `—`", "сомкните диапазоны или добавьте строку с `—`")
            ends = Label(before.span, Text("the range below ends here", "здесь кончается диапазон ниже"))
            yield warning("table-gap", after.span, message, fix, ends)
