"""Options for which a check looks a row up, and the table has none."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.lint.worlds import OTHER, Budget, TooManyWorlds, World, compiled_checks, explore, possible
from poverka.common import limits
from poverka.common.text import Text, shorten
from poverka.engine.evaluate.checks import CompiledCheck
from poverka.engine.model.method import Method
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.logic import Choose, Fallback, Junction
from poverka.engine.nodes.node import Named, Node
from poverka.engine.nodes.tables import Lookup, Table
from poverka.grammar.source import Label

Keys = tuple[tuple[str, Any], ...]


def missing_rows(method: Method) -> Iterator[Lint]:
    variants = compiled_checks(method)
    bodies = [check.body for some in variants.values() for _, check in some if check.body]
    seen: set[Node] = set()
    nodes = [node for body in bodies for node in body.walk(seen)]
    # Where a check asks `listed(…)`, the rows themselves are the rule.
    asked = {node.table for node in nodes if isinstance(node, Lookup) and node.asks_if_listed}
    lacking: dict[Table, dict[Keys, Lookup]] = {}
    for rule, some in variants.items():
        budget = Budget(limits.LINT_STEPS // len(variants))
        with suppress(TooManyWorlds):
            for case, check in some:
                for found in explore(partial(_missed, check), budget, case):
                    for lookup, keys in found:
                        # Settings that a protocol may leave out are often printed for some pairs of keys only.
                        if lookup.table not in asked and (len(keys) == 1 or not rule.statement.if_recorded):
                            lacking.setdefault(lookup.table, {}).setdefault(keys, lookup)
    for table, rows in lacking.items():
        yield _warning(table, rows)


def _missed(check: CompiledCheck, world: World) -> list[tuple[Lookup, Keys]]:
    lookups: list[Lookup] = []
    for guard in check.guards:
        lookups += _reached(guard.node, world, set())
        if world.value(guard.node) is guard.stops_on:
            lookups.clear()  # the check is settled, whatever its other conditions lack
            break
    else:
        lookups += _reached(check.body, world, set()) if check.body else ()
    return [(lookup, keys) for lookup in lookups if (keys := _lacking(lookup, world))]


def _reached(node: Node, world: World, seen: set[Node]) -> Iterator[Lookup]:
    """The lookups whose value is needed. `otherwise` has an answer for a missing row, and a conversion may be none."""
    if node in seen or (isinstance(node, Named) and node.statement and node.statement.kind == "convert"):
        return
    seen.add(node)
    world.step()
    parts = list(node.children)
    if isinstance(node, Lookup) and not node.asks_if_listed:
        yield node
    elif isinstance(node, Choose):
        condition = world.value(parts[0])
        parts = [parts[0], *([parts[1 if condition else 2]] if type(condition) is bool else [])]
    elif isinstance(node, Fallback):
        parts = parts[1:] if not isinstance(first := _own_cell(parts[0]), Lookup) or _lacking(first, world) else []
    elif isinstance(node, Junction) and _has_lookup(node):
        parts = [] if any(world.value(part) is node.decisive for part in parts) else parts
    elif isinstance(node, Gather):
        rows = (pair for case, pair in node.cases.items() if possible(case) and _has_lookup(pair[0]))
        parts = [value for value, where in rows if not where or world.value(where) is True]
    for part in parts:
        yield from _reached(part, world, seen)


def _has_lookup(node: Node) -> bool:
    return any(isinstance(part, Lookup) for part in node.walk())


def _own_cell(node: Node) -> Node:
    while node.operation == "same" and len(node.children) == 1 and not isinstance(node, Lookup):
        node = node.children[0]
    return node


def _lacking(lookup: Lookup, world: World) -> Keys:
    """The keys for which there is no row: one that is in no row at all, or else all that are options."""
    table = lookup.table
    pairs = zip(table.keys, lookup.children, strict=True)
    keys = tuple((column, world.value(key)) for column, key in pairs if key.type.kind in ("choice", "word", "flag"))
    if any(value == OTHER or not isinstance(value, str | bool) for _, value in keys):
        return ()
    for some in (*((pair,) for pair in keys), keys):
        if not table.could_admit([dict(some).get(column, Unknown()) for column in table.keys]):
            return some
    return ()


def _warning(table: Table, rows: dict[Keys, Lookup]) -> Lint:
    def word(value: str | bool) -> str:
        return value if isinstance(value, str) else "yes" if value else "no"

    listed = shorten("; ".join(", ".join(f"{column} = {word(value)}" for column, value in keys) for keys in rows), 300)
    name = table.statement.name
    message = Text(f"the table `{name}` has no row for {listed}", f"в таблице `{name}` нет строки для {listed}")
    fix = Text(
        "add the row, with `—` where the method gives no value; or keep the check away with `when` or `unless`",
        "добавьте строку, с `—` там, где в методике нет значения; либо ограничьте проверку через `when` или `unless`",
    )
    used = Label(next(iter(rows.values())).formula.span, Text("a check needs it here", "она нужна проверке здесь"))
    return warning("table-gap", table.statement.place, message, fix, used)
