"""Which parts of the rule files a check can read, whatever the record."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from poverka.engine.compile.method import Method
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.logic import Choose, Fallback
from poverka.engine.nodes.node import Folded, Mention, Named, Node, Outer
from poverka.engine.nodes.tables import Lookup, Row, Table
from poverka.grammar.printer import write


class Variant(NamedTuple):
    """A check as it is compiled for some options of the choices that decide dimensions."""

    options: Case
    check: CompiledCheck


def variants(method: Method) -> Iterator[Variant]:
    for group in method.inputs.scopes():
        for options in method.programs.cases(group):
            yield from (Variant(options, check) for check in method.programs.program(group, options).checks)


def compiled_checks(method: Method) -> list[CompiledCheck]:
    return [variant.check for variant in variants(method)]


def edition_conditions(method: Method) -> list[Node]:
    """List what decides which instruments an amendment covers."""
    programs = (method.programs.program(method.inputs, options) for options in method.programs.cases(method.inputs))
    return [guard.node for program in programs for guard in program.covers]


def roots(checks: Iterable[CompiledCheck]) -> list[Node]:
    return [root for check in checks for root in check.roots]


def unnamed(node: Node) -> Node:
    """Go past the names under which a formula is used."""
    while isinstance(node, Mention | Named | Outer):
        node = node.children[0]
    return node


def alternatives(node: Node) -> Sequence[Node] | None:
    """List the nodes whose values a node passes on unchanged. None for one that reads or computes its value."""
    match node:
        case Lookup():
            return cells_in_reach(node)
        case Choose():
            return node.children[1:]
        case Gather():
            return [value for value, _ in node.cases.values()]
        case Fallback() | Folded() | Mention() | Named() | Outer():
            return node.children
    return None


def rows_in_reach(lookup: Lookup) -> list[Row]:
    keys = [key.value if key.constant and not key.type.series else Unknown() for key in lookup.children]
    return lookup.table.could_admit(keys)


def cells_in_reach(lookup: Lookup) -> list[Node]:
    if lookup.asks_if_listed or not lookup.column:
        return []
    return [cell for row in rows_in_reach(lookup) for cell in row.values[lookup.column]]


def reachable(starts: Iterable[Node]) -> set[Node]:
    """Collect the nodes in use, with the defaults of inputs, a table's keys and the cells that a lookup can land on."""
    seen: set[Node] = set()
    waiting = list(starts)
    while waiting:
        for node in waiting.pop().walk(seen):
            if isinstance(node, Lookup):
                waiting += cells_in_reach(node)
                waiting += [cell for row in node.table.rows for key in node.table.keys for cell in row.values[key]]
            elif isinstance(node, Input) and node.default:
                waiting.append(node.default)
    return seen


def row_name(table: Table, row: Row) -> str:
    keys = (", ".join(map(write, row.cells[key].values)) or "any" for key in table.keys)
    return f"{table.statement.name}[{'; '.join(keys)}]"
