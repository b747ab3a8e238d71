"""Which checks and table rows no case holds to both outcomes. Only what a case expects by name counts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from poverka.authoring.symbolic.reach import compiled_checks, reachable, row_name, rows_in_reach
from poverka.authoring.testing.suites import Suite
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.result import Check
from poverka.engine.model.clauses import Rule
from poverka.engine.nodes.checks import CompiledCheck, pairs
from poverka.engine.nodes.node import Frame, Node
from poverka.engine.nodes.tables import Lookup, Row
from poverka.grammar.source import Span

READ = "read"  # all that can be asked of a row that cannot make a check fail

# Where its parts are written, so that what an amendment changes is a new target and the rest is not.
Key = tuple[Span, ...]


@dataclass
class Target:
    name: str
    span: Span
    is_row: bool
    wanted: set[str] = field(default_factory=set)  # none for a row that no check can read
    seen: set[str] = field(default_factory=set)

    @property
    def lacking(self) -> list[str]:
        return [status for status in ("pass", "fail", "missing", READ) if status in self.wanted - self.seen]


def measure_coverage(suite: Suite) -> list[Target]:
    targets: dict[Key, Target] = {}
    for method in suite.editions:
        _add_targets(method, suite, targets)
    columns = {method: _column_rows(method) for method in suite.editions}
    for trial in suite.trials:
        for check in trial.named():
            rows = _rows_read(check, columns.get(trial.method, {}))
            for key in (_rule_key(check.compiled.rule), *map(_row_key, rows)):
                if key in targets:
                    targets[key].seen |= {check.status, READ}
    return sorted(targets.values(), key=lambda target: (target.span.source.path, target.span.start))


def _rows_read(check: Check, columns: dict[Node, Row]) -> Iterator[Row]:
    starts = check.compiled.roots
    if check.status == "skipped" and not check.compiled.rule.statement.if_recorded:
        starts = [guard.node for guard in check.compiled.guards]
    for node, frame in (operand for start in starts for operand in used_nodes(start, check.frame)):
        if isinstance(node, Lookup):
            yield from _deciding(node, frame, check)
        elif node in columns:
            yield columns[node]


def _deciding(lookup: Lookup, frame: Frame, check: Check) -> list[Row]:
    """List the rows that share a check's status. When a series fails, only those of the failing values do."""
    rows, comparison = lookup.rows(frame), check.compiled.comparison
    if check.status != "fail" or not comparison or not lookup.type.series:
        return rows
    held = pairs(comparison, check.frame)
    return [rows[index] for index, value, limit in held if not limit.holds(value)] if len(held) == len(rows) else rows


def _rule_key(rule: Rule) -> Key:
    formulas = [statement.formula for statement in (rule.statement, *(one.statement for one in rule.conditions))]
    return rule.statement.place, *(formula.span for formula in formulas if formula)


def _row_key(row: Row) -> Key:
    return tuple(cell.span for cell in row.cells.values())


def _column_rows(method: Method) -> dict[Node, Row]:
    """Give each cell's row, since a formula that takes a whole column holds the cells themselves."""
    rows = (row for table in method.declared.tables.values() for row in table.rows)
    return {cell: row for row in rows for cells in row.values.values() for cell in cells}


def _add_targets(method: Method, suite: Suite, targets: dict[Key, Target]) -> None:
    def add(key: Key, name: str, is_row: bool) -> None:
        if own := [span for span in key if suite.tests(span)]:
            amended = [span for span in own if span.source.amendment]
            targets.setdefault(key, Target(name, (amended or own)[0], is_row))

    for rule in method.rules:
        add(_rule_key(rule), f"{rule.clause.number} {rule.id}", is_row=False)
    for table in method.declared.tables.values():
        for row in table.rows:
            add(_row_key(row), row_name(table, row), is_row=True)
    columns = _column_rows(method)
    for check in compiled_checks(method):
        for key, wanted in _demands(check, columns):
            if key in targets:
                targets[key].wanted |= wanted


def _demands(check: CompiledCheck, columns: dict[Node, Row]) -> Iterator[tuple[Key, set[str]]]:
    """Give the statuses that a check, and each row in its reach, has to be seen with."""
    if any(guard.always_skips for guard in check.guards):
        return
    can_fail = check.body is not None and check.body.value is not True
    statuses = {"pass"}
    if can_fail:
        statuses.add("fail")
    elif any(not guard.skips for guard in check.guards):
        statuses.add("missing")
    yield _rule_key(check.rule), statuses
    for start in check.roots:
        for row, gives_value in _rows(reachable([start]), columns):
            decides = gives_value and can_fail and start is check.body
            yield _row_key(row), statuses if decides else {READ}


def _rows(nodes: Iterable[Node], columns: dict[Node, Row]) -> Iterator[tuple[Row, bool]]:
    for node in nodes:
        if isinstance(node, Lookup):
            column = None if node.asks_if_listed else node.column
            yield from ((row, bool(column and row.values[column])) for row in rows_in_reach(node))
        else:
            yield from ((columns[child], True) for child in node.children if child in columns and node not in columns)
