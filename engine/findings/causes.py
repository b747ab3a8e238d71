"""Looks for the slip that reproduces a printed value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from poverka.common.text import Text
from poverka.engine.builtins.bounds import Interval, magnitude
from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.model.values import Ordered, Value
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, Operand, source_of
from poverka.engine.nodes.origins import origin
from poverka.units.dimensions import TIME
from poverka.units.exact import Rational, as_float, square_root
from poverka.units.numbers import read_number
from poverka.units.unit import Unit, superscript

_LONGEST_SEARCH = 30  # readings


class _Scaling(NamedTuple):
    factor: float
    cause: Text


class _Selection(NamedTuple):
    rows: list[int]
    cause: Text


class _Slip(NamedTuple):
    """A wrong way to compute a statistic."""

    compute: Callable[[], Value]
    cause: Text


def value_cause(printed: Interval, node: Node, frame: Frame, unit: Unit, digits: int) -> Text | None:
    """Name the slip that turns a node's value into the printed one, which has `digits` significant digits."""
    right = Interval.spanning(as_float(node.run(frame)))
    # A lone 1 stands for 0.5 to 1.5, and half of all figures are some power of ten away from that.
    middle = (printed.low + printed.high) / 2
    is_coarse = printed.high - printed.low > 0.4 * abs(middle)
    near = Interval(0.8, 1.2).scaled(middle) if is_coarse else printed
    inputs = (part.written_unit(where) for part, where in used_nodes(node, frame) if isinstance(part, Input))
    cause = scaling_cause(near, right, unit, inputs) or _statistic_cause(printed, node, frame, precise=digits >= 3)
    if not cause and digits >= 2:
        return _copied_input(printed, node, frame, unit)
    return cause


def scaling_cause(printed: Interval, right: Interval, unit: Unit, inputs: Iterable[Unit] = ()) -> Text | None:
    """Name the sign or the factor by which a figure is off. `inputs` are the units that it was computed from."""
    if unit.is_reading:
        return None
    if right.scaled(-1).meets(printed):
        return Text("the sign is reversed", "перепутан знак")
    if printed.low <= 0 <= printed.high:
        return None
    has_time = any(atom.dimension == TIME for one in (unit, *inputs) for atom, _ in one.terms)
    for factor, cause in _scalings(unit, timed=has_time and bool(unit.dimension)):
        if magnitude(right).scaled(factor).meets(magnitude(printed)):
            return cause
    return None


def _scalings(unit: Unit, *, timed: bool) -> Iterator[_Scaling]:
    if unit.is_share:
        cause = Text("a fraction is printed under a percent sign", "под знаком процента напечатана доля единицы")
        yield _Scaling(0.01, cause)
    for power in (sign * size for size in range(1, 13) for sign in (1, -1)):
        times = f"10{superscript(power)}" if power != 1 else "10"
        if power % 3 == 0 and unit.dimension:
            cause = Text(f"a slip of the unit's prefix, by {times}", f"перепутана приставка единицы: множитель {times}")
        else:
            cause = Text(
                f"a power of ten: it is {times} times the right figure",
                f"ошибка в порядке: верное число умножено на {times}",
            )
        yield _Scaling(10.0**power, cause)
    if timed:
        for size in (60, 3600):
            cause = Text(
                f"a slip between seconds, minutes and hours, by {size}",
                f"перепутаны секунды, минуты и часы: множитель {size}",
            )
            yield _Scaling(size, cause)
            yield _Scaling(1 / size, cause)


def _statistic_cause(printed: Interval, node: Node, frame: Frame, *, precise: bool) -> Text | None:
    """Try each statistic that a value rests on, computed in each wrong way."""
    for statistic, where in used_nodes(node, frame):
        if statistic.role is not Role.STATISTIC:
            continue
        for slip in _slips(statistic, where, precise=precise):
            with suppress(ArithmeticError):
                value: Ordered = _recompute(node, frame, {(statistic, where): slip.compute()})
                if Interval.spanning(abs(float(value))).meets(magnitude(printed)):
                    return slip.cause
    return None


def _recompute(node: Node, frame: Frame, changed: dict[Operand, Value]) -> Value:
    """Compute a node again, with the values in `changed` in place of their nodes' own."""
    node, frame = source_of(node, frame)
    if (node, frame) not in changed:
        operands = node.operands(frame)
        if node.type.kind == "number" and operands and not isinstance(node, Input):
            changed[node, frame] = node.combine(*(_recompute(*operand, changed) for operand in operands))
        else:
            changed[node, frame] = node.run(frame)
    return changed[node, frame]


def _slips(statistic: Node, frame: Frame, *, precise: bool) -> Iterator[_Slip]:
    series = statistic.children[0]
    (value,) = statistic.known_values(frame)
    n = len(series.known_values(frame))
    if statistic.operation in ("sd", "rsd"):
        cause = Text("n was used in place of n − 1", "в знаменателе взято n вместо n − 1")
        yield _Slip(lambda: value * square_root(Rational(n - 1, n)), cause)
    if taken := origin(series, frame):
        readings = taken.series.known_values(taken.frame)
        for rows, cause in _other_selections(len(readings), taken.rows, precise=precise):
            yield _Slip(partial(statistic.combine, tuple(readings[row] for row in rows)), cause)
    if statistic.operation == "sum":
        cause = Text(
            f"it is the sum of {n + 1} values, and {n} are given",
            f"в сумме слагаемых {n + 1}, а строк в таблице {n}",
        )
        yield _Slip(lambda: value * (n + 1) / n, cause)


def _other_selections(count: int, used: list[int], *, precise: bool) -> Iterator[_Selection]:
    every = list(range(count))
    cause = Text(
        f"all {count} values were used, not the {len(used)} that the method takes",
        f"взяты все значения ({count}), а не {len(used)}, как требует методика",
    )
    yield _Selection(every, cause)
    unbroken = every[used[0] : used[-1] + 1]
    if unbroken != used:
        yield _Selection(unbroken, Text("the outlier was kept", "выброс не исключён"))
    if not precise or count > _LONGEST_SEARCH:  # so many subsets would reproduce a short figure by chance
        return
    for size in range(count - 1, 1, -1):
        first = Text(f"only the first {size} values were used", f"взяты только первые значения ({size})")
        last = Text(f"only the last {size} values were used", f"взяты только последние значения ({size})")
        yield _Selection(every[:size], first)
        yield _Selection(every[-size:], last)
    for left_out in used:
        cause = Text(f"value no. {left_out + 1} was left out", f"пропущено значение № {left_out + 1}")
        yield _Selection([row for row in used if row != left_out], cause)


def _copied_input(printed: Interval, node: Node, frame: Frame, unit: Unit) -> Text | None:
    """Find an input that was printed for the result, such as the shift over half an hour for the drift in an hour."""
    for part, where in used_nodes(node, frame):
        if not isinstance(part, Input) or part.type.series or part.field.nominal:
            continue
        entry = where.item.entries.get(part.path)
        if not entry or not entry.numbers:
            continue
        figure = abs(float(read_number(entry.numbers[0]) * unit.factor))
        if Interval.spanning(figure).meets(magnitude(printed)):
            return Text(
                f"it is the figure of {part.path}, with no calculation applied",
                f"это число из поля {part.path}, без пересчёта",
            )
    return None
