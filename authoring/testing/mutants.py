"""The small changes to a rule file that its cases have to notice."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date, timedelta
from operator import is_not
from typing import NamedTuple, TypeVar, cast

from poverka.authoring.symbolic.reach import row_name
from poverka.authoring.testing.sweeps import decimal_text
from poverka.authoring.testing.whole_numbers import WholeNumber, whole_numbers
from poverka.engine.compile.method import Method
from poverka.engine.nodes.node import Node
from poverka.grammar import syntax
from poverka.grammar.source import Span
from poverka.units.exact import Rational
from poverka.units.numbers import last_digit, read_number

NUDGE = Rational(1, 100)
_OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "is": "is not", "is not": "is"}
_OTHER_END = {"<=": "<", "<": "<=", ">=": ">", ">": ">="}

Part = TypeVar("Part")


class Mutant(NamedTuple):
    owner: syntax.Statement
    name: str  # of the check, the value or the table's row
    old: syntax.Expression
    new: syntax.Expression

    @property
    def key(self) -> tuple[Span, syntax.Expression]:
        """The same in every edition that has this part."""
        return self.old.span, self.new

    def applied_to(self, part: Part) -> Part:
        """Make a copy with the change, or give the very same part if the change is not in it."""
        if part is self.old:
            return cast(Part, self.new)
        if isinstance(part, tuple):
            changed = tuple(map(self.applied_to, part))
            return cast(Part, changed) if any(map(is_not, changed, part)) else part
        if not isinstance(part, syntax.Syntax | syntax.RuleFile):
            return part
        fields = {name: new for name, old in vars(part).items() if (new := self.applied_to(old)) is not old}
        return cast(Part, replace(part, **fields)) if fields else part


def mutants(method: Method, nodes: Collection[Node]) -> Iterator[Mutant]:
    """Make a method's mutants. `nodes` are all that its checks are compiled to, and tell what each number is."""
    whole = whole_numbers(nodes)
    versions = {node.formula.span for node in nodes if node.type.kind == "version"}
    rows = {id(row.statement): row_name(table, row) for table in method.declared.tables.values() for row in table.rows}
    tops = [top for top in method.declared.top if top.kind != "method"]  # its `interval` decides no status
    for owner in (*method.declared.covers, *(inner for top in tops for inner in (top, *top.descendants()))):
        name = rows.get(id(owner)) or owner.name or owner.kind
        defaults = [modifier for modifier in owner.modifiers if modifier.name == "default"]
        for start in filter(None, (owner.formula, *owner.cells, *defaults)):
            for old in start.walk():
                if isinstance(old, syntax.Expression):
                    yield from (Mutant(owner, name, old, new) for new in _changes(old, whole, versions))


def _changes(
    old: syntax.Expression, whole: dict[Span, WholeNumber], versions: set[Span]
) -> Iterator[syntax.Expression]:
    match old:
        case syntax.Number():
            value, unit = whole.get(old.span) or (read_number(old.digits), old.unit)
            step = 1 if old.span in whole else min(last_digit(old.digits), (value or 1) * NUDGE)
            for nudged in (value - step, value + step):
                number = syntax.Number(old.span, decimal_text(abs(nudged)), unit)
                yield number if nudged >= 0 else syntax.Unary(old.span, "-", number)
        case syntax.Date():
            day = date.fromisoformat(old.value)
            days = [day + timedelta(step) for step, end in ((-1, date.min), (1, date.max)) if day != end]
            yield from (replace(old, value=one.isoformat()) for one in days)
        case syntax.String() if old.span in versions:
            if match := re.match(r"(\D*(?:[0-9]+\.)*)([0-9]+)(.*)", old.value):
                parts = [part for part in (int(match[2]) - 1, int(match[2]) + 1) if part >= 0]
                yield from (replace(old, value=f"{match[1]}{part}{match[3]}") for part in parts)
        case syntax.Compare(operator="in"):
            yield syntax.Unary(old.span, "not", old)
        case syntax.Compare():
            yield from (replace(old, operator=to[old.operator]) for to in (_OPPOSITE, _OTHER_END) if old.operator in to)
        case syntax.Between():
            if old.low:
                yield replace(old, low_open=not old.low_open)
            if old.high:
                yield replace(old, high_open=not old.high_open)
