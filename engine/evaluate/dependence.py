"""What a check's result rests on, for one record: the nodes that were used, and the errata that they cite."""

from __future__ import annotations

from collections.abc import Iterator

from poverka.engine.evaluate.checks import Guard
from poverka.engine.model.clauses import Erratum
from poverka.engine.model.result import Check
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Named, Node, Operand
from poverka.engine.nodes.tables import Lookup


def live(node: Node, frame: Frame, seen: set[Operand] | None = None) -> Iterator[Operand]:
    """The nodes that a value rests on for this record, each after those that it needs."""
    seen = set() if seen is None else seen
    if (node, frame) not in seen:
        seen.add((node, frame))
        for operand in (*node.deciders(frame), *node.operands(frame)):
            yield from live(*operand, seen)
        yield node, frame


def errata(check: Check) -> list[Erratum]:
    """Those that the check's result rests on."""
    compiled, frame, known = check.compiled, check.frame, check.compiled.rule.errata
    cause = check.outcome[3]
    roots = [guard.node for guard in compiled.guards]
    if check.status == "skipped":
        roots, cited = [cause.node] if isinstance(cause, Guard) else [], []
    else:
        roots += [compiled.body] if compiled.body else []
        cited = compiled.rule.statement.inside("see", "erratum")
        cited += [see for outer in compiled.rule.around for see in outer.inside("see")]
    names = [statement.name for statement in cited]
    for node, where in (operand for root in roots for operand in live(root, frame)):
        names += _cited_by(node, where)
    return [known[name] for name in dict.fromkeys(names)]


def _cited_by(node: Node, frame: Frame) -> list[str]:
    statement, cells = None, []
    if isinstance(node, Named):
        statement = node.statement
    elif isinstance(node, Input) and (entry := frame.item.entries.get(node.path)):
        statement = node.field.statement if entry.misprinted or not node.field.misprints else None
    elif isinstance(node, Lookup) and (rows := node.rows(frame)):
        statement = node.table.statement
        cells = [row.cells[column] for row in rows for column in (*node.table.keys, node.column) if column]
    names = [child.name for child in statement.inside("see", "erratum")] if statement else []
    return names + [cell.erratum.path for cell in cells if cell.erratum]
