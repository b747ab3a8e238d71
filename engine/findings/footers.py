"""The statistics that a table's footer states of a column, such as `mean_area`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from poverka.common.text import Text, join
from poverka.engine.compile.calls import call
from poverka.engine.compile.scopes import Scope
from poverka.engine.evaluate.result import Check
from poverka.engine.evaluate.selections import used_readings
from poverka.engine.model.record import Claim
from poverka.engine.model.schema import Field
from poverka.engine.model.types import FLAG
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.node import Frame, Literal, Node
from poverka.grammar import syntax

_STATISTICS = {
    "mean": Text("Mean", "Среднее"),
    "sum": Text("Sum", "Сумма"),
    "rsd": Text("RSD", "ОСКО"),
    "sd": Text("Standard deviation", "СКО"),
    "min": Text("Minimum", "Минимум"),
    "max": Text("Maximum", "Максимум"),
}


class Footer(NamedTuple):
    statistic: str
    column: Field

    @property
    def title(self) -> Text:
        return join("", [_STATISTICS[self.statistic], " (", self.column.title, ")"])

    def nodes(self, scope: Scope, frame: Frame, checks: Iterable[Check]) -> Iterator[Node]:
        """Compile the statistic of the whole column, then of each part of it that one of `checks` takes."""
        series = scope.node(self.column)
        if type(series.run(frame)) is Unknown:
            return
        if series.unit(frame).is_reading and self.statistic in ("sum", "rsd"):
            return
        yield _call(self.statistic, series)
        count = len(series.known_values(frame))
        for check in checks:
            if rows := set(used_readings(check).get(self.column.path, ())):
                flags = tuple(row in rows for row in range(count))
                kept = _call("keep", series, Literal(series.formula, FLAG._replace(series=True), flags))
                yield _call(self.statistic, kept)


def footer_of(claim: Claim, scope: Scope) -> Footer | None:
    statistic, _, name = claim.key.partition("_")
    table = claim.group.table
    column = table.members.get(name) if table and statistic in _STATISTICS else None
    if isinstance(column, Field) and scope.node(column).type.kind == "number":
        return Footer(statistic, column)
    return None


def _call(function: str, *operands: Node) -> Node:
    span = operands[0].formula.span
    return call(syntax.Call(span, syntax.Name(span, function), ()), list(operands))
