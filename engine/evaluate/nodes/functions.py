"""The arithmetic behind the built-in functions. It is exact throughout."""

from calendar import monthrange
from datetime import date, timedelta
from math import prod
from operator import mul
from typing import Any

from poverka.common import limits
from poverka.engine.model.values import Range, Undefined
from poverka.units.exact import ZERO, Rational, Root, bounded, rational, square_root

Series = tuple[Any, ...]
DAY = 86400
_RUN = 32  # terms added between two looks at the length of a sum


def count(values: Series) -> Rational:
    return Rational(len(values))


def add(one: Any, other: Any) -> Any:
    return bounded(one + other)


def subtract(one: Any, other: Any) -> Any:
    return bounded(one - other)


def multiply(one: Any, other: Any) -> Any:
    return bounded(one * other)


def divide(one: Any, other: Any) -> Any:
    return bounded(one / other)


def total(values: Series) -> Any:
    if len(values) <= _RUN:
        return bounded(sum(values, ZERO))
    result = 0
    for start in range(0, len(values), _RUN):
        result = bounded(sum(values[start : start + _RUN], result))
    return result


def mean(values: Series) -> Any:
    return total(values) / len(values)


def product(values: Series) -> Any:
    if len(values) > limits.PRODUCT_LENGTH:
        raise OverflowError
    return bounded(prod(values))


def _spread(values: Series) -> tuple[Any, Rational]:
    """The square of the sum, and n·Σ(x − mean)². The short formula loses nothing in exact arithmetic."""
    if len(values) < 2:
        raise Undefined("it takes at least two values", "нужно не менее двух значений")
    whole = total(values)
    square = rational(whole * whole)
    return square, rational(len(values) * total(tuple(map(mul, values, values))) - square)


def sd(values: Series) -> Root:
    return Root(_spread(values)[1] / (len(values) * (len(values) - 1)))


def rsd(values: Series) -> Root:
    square, spread = _spread(values)
    return Root(spread / square * Rational(len(values), len(values) - 1))


def _how_many(number: Any) -> int:
    if number < 0 or rational(number).denominator != 1:
        raise Undefined("the count is not a whole number", "количество — не целое число")
    return int(rational(number))


def _filled(values: Series) -> Series:
    if not values:
        raise Undefined("no values are left", "не осталось ни одного значения")
    return values


def first(values: Series, number: Any = None) -> Any:
    return values[0] if number is None else _filled(values[: _how_many(number)])


def last(values: Series, number: Any = None) -> Any:
    return values[-1] if number is None else _filled(values[max(0, len(values) - _how_many(number)) :])


def drop(values: Series, number: Any) -> Series:
    return _filled(values[_how_many(number) :])


def keep(values: Series, wanted: Series) -> Series:
    if len(values) != len(wanted):
        raise Undefined("the series differ in length", "ряды разной длины")
    return _filled(tuple(value for value, flag in zip(values, wanted, strict=True) if flag))


def pick(condition: bool, then: Any, otherwise: Any) -> Any:
    return then if condition else otherwise


def only(values: Series) -> Any:
    if len(values) != 1:
        raise Undefined(
            f"one value is expected, and there are {len(values)}", f"ожидается одно значение, а их {len(values)}"
        )
    return values[0]


def farthest(values: Series) -> tuple[int, Any]:
    """The index of the value farthest from the mean, and its distance in standard deviations."""
    centre, deviation = mean(values), sd(values)
    distances = [abs(value - centre) for value in values]
    largest = max(distances)
    return distances.index(largest), largest / deviation if deviation else largest


def normal(values: Series, criterion: Any) -> tuple[bool, ...]:
    """Marks every value but the one outlier, if there is one."""
    index, distance = farthest(values)
    outlier = index if distance > criterion else None
    return tuple(position != outlier for position in range(len(values)))


def sqrt(value: Any) -> Any:
    if value < 0:
        raise Undefined("the root of a negative number", "корень из отрицательного числа")
    return bounded(square_root(value))


def power(value: Any, exponent: Rational) -> Any:
    return bounded(value ** int(exponent))


def major(version: tuple[tuple[int, str], ...]) -> Rational:
    return Rational(version[0][0])


def among(value: Any, values: Series) -> bool:
    return value in values


def is_within(value: Any, limit: Range) -> bool:
    return limit.holds(value)


def between(low_open: bool, high_open: bool, low: Any, high: Any) -> Range:
    if low > high:
        raise Undefined("the range ends below its start", "конец диапазона меньше его начала")
    return Range(low, high, low_open, high_open)


def at_most(is_open: bool, high: Any) -> Range:
    return Range(None, high, high_open=is_open)


def at_least(is_open: bool, low: Any) -> Range:
    return Range(low, None, low_open=is_open)


def exactly(value: Any) -> Range:
    return Range(value, value)


def around(relative: bool, centre: Any, plus: Any, minus: Any) -> Range:
    if plus < 0 or minus < 0:
        raise Undefined("the tolerance is negative", "допуск отрицателен")
    scale = abs(centre) if relative else 1
    return Range(centre - minus * scale, centre + plus * scale, centre=centre)


def around_zero(tolerance: Any) -> Range:
    return around(False, Rational(0), tolerance, tolerance)


def days_between(later: date, earlier: date) -> Rational:
    return Rational((later - earlier).days * DAY)


def add_time(sign: int, day: date, seconds: Any) -> date:
    return day + sign * timedelta(days=int(rational(seconds) / DAY))


def add_months(sign: int, day: date, months: Any) -> date:
    """A month after 31 January is the last day of February."""
    year, month = divmod(day.year * 12 + day.month - 1 + sign * _how_many(months), 12)
    if not date.min.year <= year <= date.max.year:
        raise OverflowError
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
