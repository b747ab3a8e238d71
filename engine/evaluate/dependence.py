"""What a check's result rests on, for one record: the nodes that were used, and the errata that they cite."""

from __future__ import annotations

from collections.abc import Iterator

from poverka.engine.evaluate.result import Check
from poverka.engine.model.clauses import Erratum
from poverka.engine.nodes.checks import Guard
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Named, Node, Operand
from poverka.engine.nodes.tables import Lookup
from poverka.grammar.syntax import Statement


def used_nodes(node: Node, frame: Frame, seen: set[Operand] | None = None) -> Iterator[Operand]:
    """Yield the nodes that a value rests on for this record, each after those that it needs."""
    seen = set() if seen is None else seen
    if (node, frame) not in seen:
        seen.add((node, frame))
        for operand in (*node.deciders(frame), *node.operands(frame)):
            yield from used_nodes(*operand, seen)
        yield node, frame


def errata(check: Check) -> list[Erratum]:
    """List the errata that a check's result rests on."""
    compiled, rule = check.compiled, check.compiled.rule
    if check.status == "skipped":
        cause = check.outcome.cause
        roots = [cause.node] if isinstance(cause, Guard) else []
        names = []
    else:
        roots = [guard.node for guard in compiled.guards]
        roots += [compiled.body] if compiled.body else []
        names = _cited_in(rule.statement)
        names += [see.name for outer in rule.around for see in outer.inside("see")]
    for root in roots:
        for node, frame in used_nodes(root, check.frame):
            names += _cited_by(node, frame)
    return [rule.errata[name] for name in dict.fromkeys(names)]


def _cited_in(statement: Statement) -> list[str]:
    return [child.name for child in statement.inside("see", "erratum")]


def _cited_by(node: Node, frame: Frame) -> list[str]:
    if isinstance(node, Named) and node.statement:
        return _cited_in(node.statement)
    if isinstance(node, Input) and (entry := frame.item.entries.get(node.path)):
        # The erratum of a misprinted unit concerns only a record that repeats the misprint.
        applies = entry.misprinted or not node.field.misprints
        return _cited_in(node.field.statement) if applies else []
    if isinstance(node, Lookup) and (rows := node.rows(frame)):
        cells = [row.cells[column] for row in rows for column in (*node.table.keys, node.column) if column]
        return _cited_in(node.table.statement) + [cell.erratum.path for cell in cells if cell.erratum]
    return []
