"""Functions that sum a series up."""

import math
import operator
from collections.abc import Sequence
from functools import partial, reduce

from poverka.common import limits
from poverka.common.text import Text
from poverka.engine.builtins import bounds
from poverka.engine.builtins.bounds import NO_WIDTH, increasing_over_series
from poverka.engine.builtins.entry import Builtin, Role, called
from poverka.engine.builtins.shown_units import no_unit, unit_of_operands
from poverka.engine.builtins.signatures import (
    FACTORS,
    ITEMS,
    QUANTITIES,
    Argument,
    Parameter,
    Shape,
    like_first,
    takes,
)
from poverka.engine.builtins.signs import (
    EITHER,
    RISES,
    Whole,
    any_sign,
    nonnegative,
    positive,
    weakest,
)
from poverka.engine.model.types import BARE, FLAG, Type
from poverka.engine.model.values import Number, Undefined
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.exact import ZERO, Rational, Root, bounded, rational

_RUN = 32  # terms added between two looks at the length of a sum
_COMPARED = Parameter(Shape.SERIES, ("number", "date"))


COUNT = Builtin(
    name="count",
    title=Text("Number of values", "Число значений"),
    typing=takes(ITEMS, gives=BARE),
    compute=lambda values: Rational(len(values)),
    bounds=NO_WIDTH,
    unit=no_unit,
    sign=positive,
    direction=(EITHER,),
    whole=Whole.ALWAYS,
    role=Role.SUMMARY,
    notation=called("count", "число"),
)


# `count` of a whole table, whose value in a record is its number of rows.
ROWS = Builtin(
    name="rows",
    title=Text("Number of rows", "Число строк"),
    typing=takes(Parameter(Shape.ONE, ("table",)), gives=BARE),
    compute=lambda rows: rows,
    bounds=NO_WIDTH,
    unit=no_unit,
    sign=positive,
    direction=(EITHER,),
    whole=Whole.ALWAYS,
    role=Role.PLAIN,
    notation=called("count", "число"),
)


def total(values: Sequence[Number]) -> Number:
    """Add values up. A long series goes by halves, so that a sum that grows too long is noticed early."""
    if len(values) > _RUN:
        half = len(values) // 2
        values = total(values[:half]), total(values[half:])
    result: Number = bounded(sum(values, ZERO))
    return result


SUM = Builtin(
    name="sum",
    title=Text("Sum", "Сумма"),
    typing=takes(FACTORS, gives=like_first),
    compute=total,
    bounds=increasing_over_series(math.fsum),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.UNKNOWN,
    role=Role.STATISTIC,
    notation=called("sum", "сумма"),
)


def _product(values: Sequence[Number]) -> Number:
    if len(values) > limits.PRODUCT_LENGTH:
        raise OverflowError
    product: Number = bounded(reduce(operator.mul, values))
    return product


PRODUCT = Builtin(
    name="product",
    title=Text("Product", "Произведение"),
    typing=takes(QUANTITIES._replace(plain=True), gives=Type("number")),
    compute=_product,
    bounds=lambda series: reduce(bounds.times, series),
    unit=no_unit,
    sign=weakest,
    direction=(EITHER,),
    whole=Whole.UNKNOWN,
    role=Role.SUMMARY,
    notation=called("product", "произведение"),
)


def mean(values: Sequence[Number]) -> Number:
    return total(values) / len(values)


MEAN = Builtin(
    name="mean",
    title=Text("Mean", "Среднее"),
    typing=takes(QUANTITIES, gives=like_first),
    compute=mean,
    bounds=increasing_over_series(lambda values: math.fsum(values) / len(values)),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.UNKNOWN,
    role=Role.STATISTIC,
    notation=called("mean", "среднее"),
)


def _scatter(values: Sequence[Number], square_of_sum: Rational) -> Rational:
    """Give n·Σ(x − mean)² by the short formula, which loses nothing in exact arithmetic."""
    if len(values) < 2:
        raise Undefined("it takes at least two values", "нужно не менее двух значений")
    squares = total(tuple(map(operator.mul, values, values)))
    return rational(len(values) * squares - square_of_sum)


def sd(values: Sequence[Number]) -> Root:
    count = len(values)
    return Root(_scatter(values, rational(total(values) ** 2)) / (count * (count - 1)))


def _scatter_type(series: Argument) -> Type:
    """Give the type of a gap between two values of a series."""
    item = series.type.item
    return item._replace(dimension=TEMPERATURE_DIFFERENCE) if item.dimension == TEMPERATURE else item


SD = Builtin(
    name="sd",
    title=Text("Standard deviation", "СКО"),
    typing=takes(QUANTITIES, gives=_scatter_type),
    compute=sd,
    bounds=partial(bounds.scatter, relative=False),
    unit=unit_of_operands,
    sign=nonnegative,
    direction=(EITHER,),
    whole=Whole.UNKNOWN,
    role=Role.STATISTIC,
    notation=called("sd", "СКО"),
)


def rsd(values: Sequence[Number]) -> Root:
    count, square_of_sum = len(values), rational(total(values) ** 2)
    return Root(_scatter(values, square_of_sum) / square_of_sum * Rational(count, count - 1))


RSD = Builtin(
    name="rsd",
    title=Text("Relative standard deviation", "Относительное СКО"),
    typing=takes(FACTORS, gives=Type("number", scale="percent")),
    compute=rsd,
    bounds=partial(bounds.scatter, relative=True),
    unit=unit_of_operands,
    sign=nonnegative,
    direction=(EITHER,),
    whole=Whole.UNKNOWN,
    role=Role.STATISTIC,
    notation=called("rsd", "ОСКО"),
)


SERIES_MIN = Builtin(
    name="min",
    title=Text("Smallest", "Наименьшее"),
    typing=takes(_COMPARED, gives=like_first),
    compute=min,
    bounds=increasing_over_series(min),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.SUMMARY,
    notation=called("min", "min"),
)


SERIES_MAX = Builtin(
    name="max",
    title=Text("Largest", "Наибольшее"),
    typing=takes(_COMPARED, gives=like_first),
    compute=max,
    bounds=increasing_over_series(max),
    unit=unit_of_operands,
    sign=weakest,
    direction=(RISES,),
    whole=Whole.IF_OPERANDS_ARE,
    role=Role.SUMMARY,
    notation=called("max", "max"),
)


def farthest(values: Sequence[Number]) -> tuple[int, Number]:
    """Find the index of the value farthest from the mean, and its distance in standard deviations."""
    centre, deviation = mean(values), sd(values)
    distances: list[Number] = [abs(value - centre) for value in values]
    largest = max(distances)
    return distances.index(largest), largest / deviation if deviation else largest


def _normal(values: Sequence[Number], criterion: Number) -> tuple[bool, ...]:
    """Mark every value but the one outlier, if there is one."""
    index, distance = farthest(values)
    outlier = index if distance > criterion else None
    return tuple(position != outlier for position in range(len(values)))


NORMAL = Builtin(
    name="normal",
    title=Text("Outlier test", "Проверка на выброс"),
    typing=takes(QUANTITIES, Parameter(Shape.ONE, ("number",), plain=True), gives=FLAG._replace(series=True)),
    compute=_normal,
    bounds=NO_WIDTH,
    unit=no_unit,
    sign=any_sign,
    direction=(EITHER, RISES),
    whole=Whole.UNKNOWN,
    role=Role.SUMMARY,
    notation=called("normal", "не выброс"),
)


FUNCTIONS = (COUNT, SUM, PRODUCT, MEAN, SD, RSD, SERIES_MIN, SERIES_MAX, NORMAL)
OPERATORS = (ROWS,)
