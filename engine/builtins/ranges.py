"""Operations that make a range, which is what a value is held against."""

from collections.abc import Callable
from functools import partial

from poverka.common.text import Text
from poverka.engine.builtins.bounds import NO_WIDTH
from poverka.engine.builtins.entry import Builtin, Role, operator_sign
from poverka.engine.builtins.shown_units import unit_of_operands
from poverka.engine.builtins.signatures import (
    FACTOR,
    ITEM,
    QUANTITY,
    Parameter,
    takes,
)
from poverka.engine.builtins.signs import (
    EITHER,
    Whole,
    any_sign,
)
from poverka.engine.model.values import Number, Range, Undefined
from poverka.units.exact import ONE, ZERO


def _range(sign: str, make: Callable[..., Range], *ends: Parameter, like: int = 0) -> Builtin:
    """Make the entry of a range that has the dimension of the operand at `like`. A limit is exact, and has no order."""
    return Builtin(
        name="range",
        title=Text("Range", "Диапазон"),
        typing=takes(*ends, gives=lambda *given: given[like].type._replace(kind="range")),
        compute=make,
        bounds=NO_WIDTH,
        unit=unit_of_operands,
        sign=any_sign,
        direction=tuple(EITHER for _ in ends),
        whole=Whole.UNKNOWN,
        role=Role.PLAIN,
        notation=operator_sign(sign),
    )


def between(low_open: bool, high_open: bool, low: Number, high: Number) -> Range:
    if low > high:
        raise Undefined("the range ends below its start", "конец диапазона меньше его начала")
    return Range(low, high, low_open, high_open)


def around(relative: bool, centre: Number, plus: Number, minus: Number) -> Range:
    if plus < 0 or minus < 0:
        raise Undefined("the tolerance is negative", "допуск отрицателен")
    scale = max(centre, -centre) if relative else ONE
    return Range(centre - minus * scale, centre + plus * scale, centre=centre)


def around_zero(tolerance: Number) -> Range:
    return around(False, ZERO, tolerance, tolerance)


_END = QUANTITY._replace(alike=True)

# By whether the lower and the upper end are left out.
BETWEEN = {
    (low_open, high_open): _range("…", partial(between, low_open, high_open), _END, _END, like=1)
    for low_open in (False, True)
    for high_open in (False, True)
}
# By the comparison whose right side each is made from.
BOUNDED = {
    "<": _range("<", lambda high: Range(None, high, high_open=True), ITEM),
    "<=": _range("≤", lambda high: Range(None, high), ITEM),
    ">": _range(">", lambda low: Range(low, None, low_open=True), ITEM),
    ">=": _range("≥", lambda low: Range(low, None), ITEM),
}
EXACTLY = _range("=", lambda value: Range(value, value), ITEM)
AROUND = _range("±", partial(around, False), QUANTITY, FACTOR, FACTOR)
AROUND_BY_SHARE = _range("±", partial(around, True), FACTOR, FACTOR, FACTOR)
AROUND_ZERO = _range("±", around_zero, FACTOR)

OPERATORS = (*BETWEEN.values(), *BOUNDED.values(), EXACTLY, AROUND, AROUND_BY_SHARE, AROUND_ZERO)
