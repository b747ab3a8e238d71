"""Looks for the slip that reproduces a printed figure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from poverka.common.text import Text, join
from poverka.engine.builtins.bounds import Interval, magnitude
from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.explain.wording import key_text
from poverka.engine.model.types import Type
from poverka.engine.model.values import Range
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, Operand, source_of
from poverka.engine.nodes.origins import origin
from poverka.engine.nodes.tables import Lookup, Row
from poverka.units.dimensions import TIME
from poverka.units.exact import Rational, as_float, square_root
from poverka.units.numbers import read_number
from poverka.units.unit import Unit, superscript

_LONGEST_SEARCH = 30  # injections


def _scalings(unit: Unit, timed: bool) -> Iterator[tuple[float, Text]]:
    if unit.is_share:
        yield 0.01, Text("a fraction is printed under a percent sign", "под знаком процента напечатана доля единицы")
    for power in (sign * size for size in range(1, 13) for sign in (1, -1)):
        times = f"10{superscript(power)}" if power != 1 else "10"
        if power % 3 or not unit.dimension:
            yield (
                10.0**power,
                Text(
                    f"a power of ten: it is {times} times the right figure",
                    f"ошибка в порядке: верное число умножено на {times}",
                ),
            )
        else:
            yield (
                10.0**power,
                Text(f"a slip of the unit's prefix, by {times}", f"перепутана приставка единицы: множитель {times}"),
            )
    for factor in (60, 1 / 60, 3600, 1 / 3600) if timed else ():
        size = round(max(factor, 1 / factor))
        yield (
            factor,
            Text(
                f"a slip between seconds, minutes and hours, by {size}",
                f"перепутаны секунды, минуты и часы: множитель {size}",
            ),
        )


def scaling_cause(printed: Interval, right: Interval, unit: Unit, inputs: Iterable[Unit] = ()) -> Text | None:
    """Seconds can be taken for minutes only where `unit`, or that of one of the `inputs`, has a time in it."""
    if unit.is_reading:
        return None
    timed = bool(unit.dimension) and any(atom.dimension == TIME for one in (unit, *inputs) for atom, _ in one.terms)
    if right.scaled(-1).meets(printed):
        return Text("the sign is reversed", "перепутан знак")
    matches = (
        cause for factor, cause in _scalings(unit, timed) if magnitude(right).scaled(factor).meets(magnitude(printed))
    )
    return next(matches, None) if printed.low > 0 or printed.high < 0 else None


def _recompute(node: Node, frame: Frame, changed: dict[Operand, Any]) -> Any:
    node, frame = source_of(node, frame)
    if (node, frame) not in changed:
        operands = node.operands(frame)
        touched = node.type.kind == "number" and operands and not isinstance(node, Input)
        changed[node, frame] = (
            node.combine(*(_recompute(*operand, changed) for operand in operands)) if touched else node.run(frame)
        )
    return changed[node, frame]


def _other_selections(count: int, used: list[int], precise: bool) -> Iterator[tuple[list[int], Text]]:
    every = list(range(count))
    yield (
        every,
        Text(
            f"all {count} values were used, not the {len(used)} that the method takes",
            f"взяты все значения ({count}), а не {len(used)}, как требует методика",
        ),
    )
    if used != (run := every[used[0] : used[-1] + 1]):
        yield run, Text("the outlier was kept", "выброс не исключён")
    # So many subsets would reproduce a short figure by chance.
    for size in range(count - 1, 1, -1) if precise and count <= _LONGEST_SEARCH else ():
        yield every[:size], Text(f"only the first {size} values were used", f"взяты только первые значения ({size})")
        yield every[-size:], Text(f"only the last {size} values were used", f"взяты только последние значения ({size})")
    for left_out in used if precise and count <= _LONGEST_SEARCH else ():
        number = left_out + 1
        yield (
            [i for i in used if i != left_out],
            Text(f"value no. {number} was left out", f"пропущено значение № {number}"),
        )


def _slips(statistic: Node, frame: Frame, precise: bool) -> Iterator[tuple[Callable[[], Any], Text]]:
    (value,), n = statistic.known_values(frame), len(statistic.children[0].known_values(frame))
    if statistic.operation in ("sd", "rsd"):
        yield (
            lambda: value * square_root(Rational(n - 1, n)),
            Text("n was used in place of n − 1", "в знаменателе взято n вместо n − 1"),
        )
    if found := origin(statistic.children[0], frame):
        values = found.series.known_values(found.frame)
        for positions, cause in _other_selections(len(values), found.rows, precise):
            yield lambda chosen=tuple(values[i] for i in positions): statistic.combine(chosen), cause  # type: ignore[misc]
    if statistic.operation == "sum":
        yield (
            lambda: value * (n + 1) / n,
            Text(
                f"it is the sum of {n + 1} values, and {n} are given",
                f"в сумме слагаемых {n + 1}, а строк в таблице {n}",
            ),
        )


def value_cause(printed: Interval, node: Node, frame: Frame, unit: Unit, digits: int) -> Text | None:
    """`digits` is the number of significant digits printed."""
    right = as_float(node.run(frame))
    # A lone 1 stands for 0.5 to 1.5, and half of all figures are some power of ten away from that.
    middle = (printed.low + printed.high) / 2
    near = Interval(0.8, 1.2).scaled(middle) if printed.high - printed.low > 0.4 * abs(middle) else printed
    inputs = (part.written_unit(where) for part, where in used_nodes(node, frame) if isinstance(part, Input))
    if cause := scaling_cause(near, Interval(right, right), unit, inputs):
        return cause
    for statistic, where in used_nodes(node, frame):
        for compute, cause in _slips(statistic, where, digits >= 3) if statistic.role is Role.STATISTIC else ():
            with suppress(ArithmeticError):
                other = abs(float(_recompute(node, frame, {(statistic, where): compute()})))
                if Interval(other, other).meets(magnitude(printed)):
                    return cause
    return _copied_input(printed, node, frame, unit) if digits >= 2 else None


def _copied_input(printed: Interval, node: Node, frame: Frame, unit: Unit) -> Text | None:
    """Such as the shift over half an hour, printed as the drift in an hour."""
    for part, where in used_nodes(node, frame):
        entry = where.item.entries.get(part.path) if isinstance(part, Input) and not part.type.series else None
        if isinstance(part, Input) and entry and entry.numbers and not part.field.nominal:
            figure = abs(float(read_number(entry.numbers[0]) * unit.factor))
            if Interval(figure, figure).meets(magnitude(printed)):
                return Text(
                    f"it is the figure of {part.path}, with no calculation applied",
                    f"это число из поля {part.path}, без пересчёта",
                )
    return None


def _row_text(row: Row, own: Row, lookup: Lookup, frame: Frame) -> Text:
    """The keys in which a row differs from the record's own."""
    parts: list[Text | str] = []
    for name, key in zip(lookup.table.keys, lookup.children, strict=True):
        values = [node.value for node in row.values[name]]
        if values != [node.value for node in own.values[name]]:
            parts += [key_text(key, frame, value) for value in values] or [row.cells[name].span.text]
    return join(", ", parts)


def limit_cause(printed: Any, limit: Node, frame: Frame) -> Text | None:
    """The rows of the limit's own table that hold the printed figure."""
    for lookup, where in used_nodes(limit, frame):
        if isinstance(lookup, Lookup) and lookup.column and (own := lookup.row(where)):
            table = lookup.table

            def holds(cells: tuple[Node, ...], wanted: Type = lookup.type) -> bool:
                values = [cell.value for cell in cells if cell.type == wanted]
                return any(printed in (value.ends if type(value) is Range else [value]) for value in values)

            if holds(own.values[lookup.column]):  # the figure is right, so no other row explains the fault
                return None
            rows = [row for row in table.rows if row is not own and holds(row.values[lookup.column])]
            names = join("; ", (_row_text(row, own, lookup, where) for row in rows))
            english, russian = table.source("en"), table.source("ru")
            if rows:
                return Text(
                    f"{english} gives this limit for {names.en}",
                    f"{russian} даёт эту норму в другой строке: {names.ru}",
                )
            for column in table.columns:
                if column not in (*table.keys, lookup.column) and holds(own.values[column]):
                    return Text(
                        f"{english} gives this figure in another column, {column}",
                        f"это число из другого столбца, {column} ({russian})",
                    )
    return None
