"""Options for which a check looks a row up, and the table has none."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

from poverka.authoring.lint.evaluator import Evaluator, Search, is_possible, variants_by_rule
from poverka.authoring.lint.rows import key_text
from poverka.authoring.lint.warning import Lint, warning
from poverka.authoring.symbolic.reach import alternatives
from poverka.authoring.symbolic.situations import OTHER, Budget, TooManySituations
from poverka.common import limits
from poverka.common.text import Text, shorten
from poverka.engine.compile.method import Method
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.logic import Choose, Fallback, Junction
from poverka.engine.nodes.node import Named, Node
from poverka.engine.nodes.tables import Lookup, Table
from poverka.grammar.source import Label

_OPTIONS = ("choice", "word", "flag")


class _Key(NamedTuple):
    column: str
    value: object


class _Miss(NamedTuple):
    lookup: Lookup
    keys: tuple[_Key, ...]


def missing_rows(method: Method) -> Iterator[Lint]:
    variants = variants_by_rule(method)
    bodies = [check.body for some in variants.values() for _, check in some if check.body]
    seen: set[Node] = set()
    nodes = [node for body in bodies for node in body.walk(seen)]
    # Where a check asks `listed(…)`, the rows themselves are the rule.
    asked = {node.table for node in nodes if isinstance(node, Lookup) and node.asks_if_listed}
    lacking: dict[Table, list[_Miss]] = {}
    for rule, some in variants.items():
        search = Search(Budget(limits.LINT_STEPS // len(variants)))
        situations = (found for options, check in some for found in search.run(partial(_misses, check), options))
        with suppress(TooManySituations):
            for miss in chain.from_iterable(situations):
                # Settings that a protocol may leave out are often printed for some pairs of keys only.
                if miss.lookup.table not in asked and (len(miss.keys) == 1 or not rule.statement.if_recorded):
                    lacking.setdefault(miss.lookup.table, []).append(miss)
    for table, misses in lacking.items():
        yield _warning(table, misses)


def _misses(check: CompiledCheck, evaluator: Evaluator) -> list[_Miss]:
    lookups: list[Lookup] = []
    for guard in check.guards:
        lookups += _reached(guard.node, evaluator, set())
        if evaluator.value(guard.node) is guard.stops_on:
            return []  # the check is settled, whatever its other conditions lack
    if check.body:
        lookups += _reached(check.body, evaluator, set())
    return [_Miss(lookup, keys) for lookup in lookups if (keys := _lacking(lookup, evaluator))]


def _reached(node: Node, evaluator: Evaluator, seen: set[Node]) -> Iterator[Lookup]:
    """Find the lookups whose value is needed. That of a conversion is not, since there may be none."""
    if node in seen or (isinstance(node, Named) and node.statement and node.statement.kind == "convert"):
        return
    seen.add(node)
    evaluator.budget.spend()
    if isinstance(node, Lookup) and not node.asks_if_listed:
        yield node
    for part in _needed_parts(node, evaluator):
        yield from _reached(part, evaluator, seen)


def _needed_parts(node: Node, evaluator: Evaluator) -> Sequence[Node]:
    match node:
        case Choose(children=(condition, then, otherwise)):
            asked = evaluator.value(condition)
            return [condition, then if asked else otherwise] if isinstance(asked, bool) else [condition]
        case Fallback(children=(first, spare)):  # it has an answer for a missing row
            while not isinstance(first, Lookup) and len(inner := alternatives(first) or ()) == 1:
                first = inner[0]
            return [] if isinstance(first, Lookup) and not _lacking(first, evaluator) else [spare]
        case Junction() if _has_lookup(node) and any(evaluator.value(part) is node.decisive for part in node.children):
            return []
        case Gather():
            items = (item for options, item in node.cases.items() if is_possible(options))
            return [
                value for value, where in items if _has_lookup(value) and (not where or evaluator.value(where) is True)
            ]
    return node.children


def _has_lookup(node: Node) -> bool:
    return any(isinstance(part, Lookup) for part in node.walk())


def _lacking(lookup: Lookup, evaluator: Evaluator) -> tuple[_Key, ...]:
    """Find the keys for which there is no row: one that is in no row at all, or else all that are options."""
    table = lookup.table
    pairs = zip(table.keys, lookup.children, strict=True)
    keys = tuple(_Key(column, evaluator.value(key)) for column, key in pairs if key.type.kind in _OPTIONS)
    if any(key.value == OTHER or not isinstance(key.value, str | bool) for key in keys):
        return ()
    for some in (*((key,) for key in keys), keys):
        if not table.could_admit([dict(some).get(column, Unknown()) for column in table.keys]):
            return some
    return ()


def _warning(table: Table, misses: list[_Miss]) -> Lint:
    rows = dict.fromkeys(", ".join(key_text(*key) for key in miss.keys) for miss in misses)
    listed = shorten("; ".join(rows), 300)
    name = table.statement.name
    message = Text(f"the table `{name}` has no row for {listed}", f"в таблице `{name}` нет строки для {listed}")
    fix = Text(
        "add the row, with `—` where the method gives no value; or keep the check away with `when` or `unless`",
        "добавьте строку, с `—` там, где в методике нет значения; либо ограничьте проверку через `when` или `unless`",
    )
    used = Label(misses[0].lookup.formula.span, Text("a check needs it here", "она нужна проверке здесь"))
    return warning("table-gap", table.statement.place, message, fix, used)
