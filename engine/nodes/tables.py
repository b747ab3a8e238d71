"""A rule file's tables, and looking a row up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any

from poverka.common.text import Text, same
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Range, Undefined, Unknown, Value, merge
from poverka.engine.nodes.node import Frame, Node, Operand
from poverka.engine.nodes.operations import Elementwise
from poverka.grammar.printer import write
from poverka.grammar.syntax import Cell, Expression, Statement
from poverka.units.unit import NO_UNIT, Unit

_KEYS_KEPT = 1000


@dataclass(eq=False)
class Row:
    statement: Statement
    cells: dict[str, Cell]
    values: dict[str, tuple[Node, ...]]  # constants: none in an empty cell, several only in a key

    def admits(self, column: str, key: object) -> bool:
        if self.cells[column].any:
            return True
        values = [node.value for node in self.values[column]]
        return any(value.holds(key) if type(value) is Range else value == key for value in values)


@dataclass(eq=False)
class Table:
    statement: Statement
    columns: list[str]
    keys: list[str]
    rows: list[Row]
    _admitting: dict[tuple[object, ...], list[Row]] = field(default_factory=dict, init=False, repr=False)

    @property
    def source(self) -> Text:
        return self.statement.source or same(self.statement.name)

    @cached_property
    def size(self) -> int:
        """The comparisons that a lookup may take."""
        return sum(len(row.values[key]) or 1 for row in self.rows for key in self.keys)

    def cells(self, column: str) -> list[Node]:
        return [node for row in self.rows for node in row.values[column]]

    def find(self, keys: Sequence[object]) -> Row | None:
        """Find the first row that admits the keys. An unknown key is admitted by `any` alone."""
        rows = self.could_admit(keys)
        if not rows:
            return None
        if Unknown in map(type, keys):
            unknown = [column for column, key in zip(self.keys, keys, strict=True) if type(key) is Unknown]
            if not all(rows[0].cells[column].any for column in unknown):
                return None
        return rows[0]

    def could_admit(self, keys: Sequence[object]) -> list[Row]:
        """List the rows that admit the keys that are known. The list is shared between calls: do not change it."""
        known = tuple([None if type(key) is Unknown else key for key in keys])
        rows = self._admitting.get(known)
        if rows is None:
            asked = [(column, key) for column, key in zip(self.keys, known, strict=True) if key is not None]
            rows = [row for row in self.rows if all(row.admits(column, key) for column, key in asked)]
            if len(self._admitting) < _KEYS_KEPT:
                self._admitting[known] = rows
        return rows


class Lookup(Node):
    """A cell's value. With `asks_if_listed`, whether the row (or the cell) is there. Its children are the keys."""

    def __init__(
        self, formula: Expression, type: Type, table: Table, column: str | None, keys: list[Node], asks_if_listed: bool
    ) -> None:
        super().__init__(formula, type, *keys)
        self.table = table
        self.column = column
        self.asks_if_listed = asks_if_listed
        cells = table.cells(column) if column else []
        self.depth = max([self.depth, *(cell.depth + 1 for cell in cells)])  # a cell may look another table up
        self.weight += max([cell.weight for cell in cells], default=0)

    def row(self, frame: Frame) -> Row | None:
        return self.table.find([key.run(frame) for key in self.children])

    def rows(self, frame: Frame) -> list[Row]:
        """List the rows read for this record: one, or one for each value of a series."""
        return [row] if (row := self.row(frame)) else []

    def run(self, frame: Frame) -> Value:
        return self._cell([key.run(frame) for key in self.children])

    def _cell(self, keys: Sequence[Value]) -> Value:
        row = self.table.find(keys)
        if row is None and Unknown in map(type, keys) and self.table.could_admit(keys):
            return merge(keys)
        cell = row.values[self.column] if row and self.column else ()
        if self.asks_if_listed:
            return bool(cell if self.column else row)
        value = cell[0].value if cell else None
        return self.nothing if value is None else value

    @cached_property
    def nothing(self) -> Unknown:
        english, russian = self.table.source("en"), self.table.source("ru")
        message = Text(f"{english} gives no value for this case", f"{russian}: для этого случая значения нет")
        return Unknown(Gap("unlisted", message=message))

    def operands(self, frame: Frame) -> list[Operand]:
        if self.asks_if_listed or not self.column:
            return []
        return [(node, frame) for row in self.rows(frame) for node in row.values[self.column]]

    def deciders(self, frame: Frame) -> list[Operand]:
        return [(key, frame) for key in self.children]

    def unit(self, frame: Frame) -> Unit:
        keys = [Unknown() if key.type.series else key.run(frame) for key in self.children]
        rows = self.table.could_admit(keys) or self.table.rows
        cells = (node for row in rows for node in row.values.get(self.column or "", ()))
        return next((node.unit(frame) for node in cells), NO_UNIT)


class SeriesLookup(Lookup):
    """A lookup for each value of the keys that are series."""

    operation = "gather"

    def _keys(self, frame: Frame) -> Sequence[tuple[Value, ...]] | Unknown:
        keys = [key.run(frame) for key in self.children]
        along = tuple(key.type.series for key in self.children)
        if any(type(key) is Unknown for key in compress(keys, along)):
            return merge(keys)
        try:
            return Elementwise(lambda *one: one, along)(*keys)
        except Undefined as error:
            return Unknown(Gap("undefined", write(self.formula), error.message))

    def row(self, frame: Frame) -> None:
        return None

    def rows(self, frame: Frame) -> list[Row]:
        every = self._keys(frame)
        return [] if isinstance(every, Unknown) else list(filter(None, map(self.table.find, every)))

    def run(self, frame: Frame) -> Value:
        every = self._keys(frame)
        if isinstance(every, Unknown):
            return every
        cells = tuple(map(self._cell, every))
        unlisted = [number for number, cell in enumerate(cells, 1) if cell is self.nothing]
        if 0 < len(unlisted) < len(cells):  # not mere absence: that would let `if recorded` skip the other values too
            english, russian, number = self.table.source("en"), self.table.source("ru"), unlisted[0]
            message = Text(f"{english} gives no value for no. {number}", f"{russian}: для № {number} значения нет")
            return Unknown(Gap("undefined", write(self.formula), message))
        return merge(cells) if Unknown in map(type, cells) else cells

    def combine(self, *values: Any) -> Value:
        return values
