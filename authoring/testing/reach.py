"""Which parts of the rule files a check can read, whatever the record."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from poverka.engine.evaluate.checks import CompiledCheck
from poverka.engine.model.method import Method
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Node
from poverka.engine.nodes.tables import Lookup, Row, Table
from poverka.grammar.printer import write


def compiled_checks(method: Method) -> Iterator[CompiledCheck]:
    """Each check once for every case of the choices that decide dimensions."""
    for group in method.inputs.scopes():
        for case in method.programs.cases(group):
            yield from method.programs.program(group, case).checks


def edition_conditions(method: Method) -> list[Node]:
    """What decides which instruments an amendment covers."""
    programs = (method.programs.program(method.inputs, case) for case in method.programs.cases(method.inputs))
    return [guard.node for program in programs for guard in program.covers]


def roots(check: CompiledCheck) -> list[Node]:
    return [*(guard.node for guard in check.guards), *([check.body] if check.body else [])]


def rows_in_reach(lookup: Lookup) -> list[Row]:
    keys = [key.value if key.constant and not key.type.series else Unknown() for key in lookup.children]
    return lookup.table.could_admit(keys)


def cells_in_reach(lookup: Lookup) -> list[Node]:
    column = None if lookup.asks_if_listed else lookup.column
    return [cell for row in rows_in_reach(lookup) for cell in row.values[column]] if column else []


def reachable(starts: Iterable[Node]) -> set[Node]:
    """With the defaults of inputs, and of a table all its keys and the cells that a lookup can land on."""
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
