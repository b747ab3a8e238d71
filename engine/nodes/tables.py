"""A rule file's tables, and looking a row up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any

from poverka.common.text import Text, same
from poverka.engine.model.types import Type
from poverka.engine.model.values import Gap, Range, Undefined, Unknown, merge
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

    def admits(self, column: str, key: Any) -> bool:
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
    _admitting: dict[tuple[Any, ...], list[Row]] = field(default_factory=dict, init=False, repr=False)

    @property
    def source(self) -> Text:
        return self.statement.source or same(self.statement.name)

    @cached_property
    def size(self) -> int:
        """The comparisons that a lookup may take."""
        return sum(len(row.values[key]) or 1 for row in self.rows for key in self.keys)

    def find(self, keys: Sequence[Any]) -> Row | None:
        """The first row that admits the keys. An unknown key is admitted by `any` alone."""
        rows = self.could_admit(keys)
        if rows and Unknown in map(type, keys):
            pairs = zip(self.keys, keys, strict=True)
            return rows[0] if all(type(key) is not Unknown or rows[0].cells[name].any for name, key in pairs) else None
        return rows[0] if rows else None

    def could_admit(self, keys: Sequence[Any]) -> list[Row]:
        """The list is shared between calls, and is not to be changed."""
        known = tuple([None if type(key) is Unknown else key for key in keys] if Unknown in map(type, keys) else keys)
        rows = self._admitting.get(known)
        if rows is None:
            pairs = [(column, key) for column, key in zip(self.keys, known, strict=True) if key is not None]
            rows = [row for row in self.rows if all(row.admits(column, key) for column, key in pairs)]
            if len(self._admitting) < _KEYS_KEPT:
                self._admitting[known] = rows
        return rows


class Lookup(Node):
    """A cell's value. With `asks_if_listed`, whether the row (or the cell) is there."""

    def __init__(self, formula: Expression, type: Type, table: Table, column: str | None, *keys: Node) -> None:
        super().__init__(formula, type, *keys)
        self.table = table
        self.column = column
        self.asks_if_listed = False
        cells = [cell for row in table.rows for cell in row.values[column]] if column else []
        self.depth = max([self.depth, *(cell.depth + 1 for cell in cells)])  # a cell may look another table up
        self.weight += max([cell.weight for cell in cells], default=0)

    def row(self, frame: Frame) -> Row | None:
        return self.table.find([child.run(frame) for child in self.children])

    def rows(self, frame: Frame) -> list[Row]:
        """Those read for this record: one, or one for each value of a series."""
        return [row] if (row := self.row(frame)) else []

    def run(self, frame: Frame) -> Any:
        row = self.row(frame)
        return self._cell(row, () if row else [child.run(frame) for child in self.children])

    def _cell(self, row: Row | None, keys: Sequence[Any]) -> Any:
        if row is None and Unknown in map(type, keys) and self.table.could_admit(keys):
            return merge(keys)
        cell = row.values[self.column] if row and self.column else ()
        if self.asks_if_listed:
            return bool(cell if self.column else row)
        return cell[0].value if cell else self.nothing

    @cached_property
    def nothing(self) -> Unknown:
        english, russian = self.table.source("en"), self.table.source("ru")
        message = Text(f"{english} gives no value for this case", f"{russian}: для этого случая значения нет")
        return Unknown(Gap("unlisted", message=message))

    def operands(self, frame: Frame) -> list[Operand]:
        column = None if self.asks_if_listed else self.column
        return [(node, frame) for row in self.rows(frame) for node in row.values[column]] if column else []

    def deciders(self, frame: Frame) -> list[Operand]:
        return [(child, frame) for child in self.children]

    def unit(self, frame: Frame) -> Unit:
        keys = [Unknown() if child.type.series else child.run(frame) for child in self.children]
        rows = self.table.could_admit(keys) or self.table.rows
        return next((node.unit(frame) for row in rows for node in row.values.get(self.column or "", ())), NO_UNIT)


class SeriesLookup(Lookup):
    """A lookup for each value of the keys that are series."""

    operation = "gather"

    def _keys(self, frame: Frame) -> Sequence[tuple[Any, ...]] | Unknown:
        keys = [child.run(frame) for child in self.children]
        series = tuple(child.type.series for child in self.children)
        if any(type(key) is Unknown for key in compress(keys, series)):
            return merge(keys)
        try:
            return Elementwise(lambda *one: one, series)(*keys)
        except Undefined as error:
            return Unknown(Gap("undefined", write(self.formula), error.message))

    def row(self, frame: Frame) -> None:
        return None

    def rows(self, frame: Frame) -> list[Row]:
        every = self._keys(frame)
        return [] if isinstance(every, Unknown) else list(filter(None, map(self.table.find, every)))

    def run(self, frame: Frame) -> Any:
        every = self._keys(frame)
        if isinstance(every, Unknown):
            return every
        cells = tuple(self._cell(self.table.find(keys), keys) for keys in every)
        unlisted = [number for number, cell in enumerate(cells, 1) if cell is self.nothing]
        if 0 < len(unlisted) < len(cells):  # not mere absence: that would let `if recorded` skip the other values too
            english, russian = self.table.source("en"), self.table.source("ru")
            message = Text(
                f"{english} gives no value for no. {unlisted[0]}", f"{russian}: для № {unlisted[0]} значения нет"
            )
            return Unknown(Gap("undefined", write(self.formula), message))
        return merge(cells) if Unknown in map(type, cells) else cells

    def combine(self, *values: Any) -> Any:
        return values
