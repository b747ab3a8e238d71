"""Proves that a mutant gives what the method gives on every record. Where it cannot prove that, it says no."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from math import prod

from poverka.authoring.symbolic.grains import grain_of
from poverka.authoring.symbolic.partitions import Partition, as_range, sample, whole_sample
from poverka.authoring.symbolic.reach import cells_in_reach
from poverka.authoring.symbolic.signs import possible_range
from poverka.engine.model.values import Number, Range, Unknown
from poverka.engine.nodes.inputs import Input, Measured
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
from poverka.units.exact import Rational

_MOST_KEYS = 20_000
_OTHER = object()  # a key that no row names


def equivalent(before: Sequence[Node], after: Sequence[Node]) -> bool:
    return _all_same(before, after, {})


def _all_same(ones: Sequence[Node], others: Sequence[Node], known: dict[tuple[Node, Node], bool]) -> bool:
    if len(ones) != len(others):
        return False
    for pair in zip(ones, others, strict=True):
        if pair not in known:
            known[pair] = _same(*pair, known)
        if not known[pair]:
            return False
    return True


def _same(one: Node, other: Node, known: dict[tuple[Node, Node], bool]) -> bool:
    if one.constant and other.constant:
        return bool(_plain(one.value) == _plain(other.value))
    if type(one) is not type(other):
        return False
    if isinstance(one, Within) and _same_limits(one, other, known):
        return _all_same(one.children[:1], other.children[:1], known)
    if isinstance(one, Lookup) and isinstance(other, Lookup) and not _same_cells(one, other):
        return False
    return one.builtin is other.builtin and _all_same(_parts(one), _parts(other), known)


def _same_limits(one: Node, other: Node, known: dict[tuple[Node, Node], bool]) -> bool:
    """Prove that two fixed ranges, or two columns of them, differ only where the value cannot be."""
    first, second = limits = one.children[1], other.children[1]
    cells = [cell for limit in limits for cell in (cells_in_reach(limit) if isinstance(limit, Lookup) else [limit])]
    ranges = [cell.value for cell in cells]
    points = _telling_values(one.children[0], ranges) if all(type(limit) is Range for limit in ranges) else None
    if points is None:
        return False

    def admitted(limit: object) -> list[bool]:
        return list(map(as_range(limit).holds, points))

    if isinstance(first, Lookup) and isinstance(second, Lookup):
        return _same_cells(first, second, admitted) and _all_same(first.children, second.children, known)
    return first.constant and second.constant and admitted(first.value) == admitted(second.value)


def _plain(value: object) -> object:
    return value.gaps if isinstance(value, Unknown) else value


def _parts(node: Node) -> list[Node]:
    default = [node.default] if isinstance(node, Input) and node.default else []
    return [*node.children, *default, *(node.conversions if isinstance(node, Measured) else ())]


def _same_cells(one: Lookup, other: Lookup, meaning: Callable[[object], object] = _plain) -> bool:
    """Prove that two lookups give cells of the same meaning for all keys."""
    if one.table is other.table:
        return True
    columns: list[Sequence[object]] = []
    for column, key in zip(one.table.keys, one.children, strict=True):
        named = [cell.value for lookup in (one, other) for row in lookup.table.rows for cell in row.values[column]]
        if key.constant and not key.type.series:
            columns.append([key.value])
        elif key.type.kind != "number":
            columns.append([*dict.fromkeys(named), _OTHER, Unknown()])
        elif (points := _telling_values(key, named)) is not None:
            columns.append([*points, Unknown()])
        else:
            return False
    return prod(map(len, columns)) <= _MOST_KEYS and all(
        _cell(one, keys, meaning) == _cell(other, keys, meaning) for keys in product(*columns)
    )


def _cell(lookup: Lookup, keys: Sequence[object], meaning: Callable[[object], object]) -> object:
    row = lookup.table.find(keys)
    cells = row.values[lookup.column] if row and lookup.column else ()
    if lookup.asks_if_listed:
        return bool(cells if lookup.column else row)
    return [meaning(cell.value) for cell in cells]


def _telling_values(value: Node, limits: Sequence[object]) -> list[Number] | None:
    """Pick one of the numbers that a value can be from each piece that the limits tell apart."""
    ends = (end for limit in limits for end in as_range(limit).ends)
    if value.type.kind != "number" or any(type(end) is not Rational for end in ends):
        return None
    pieces = Partition(limits, possible_range(value)).pieces
    if grain := grain_of(value):
        return [number for piece in pieces if (number := whole_sample(piece, grain.size)) is not None]
    return list(map(sample, pieces))
