"""The arithmetic of dates."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

from poverka.common.text import Text
from poverka.engine.builtins.bounds import NO_WIDTH
from poverka.engine.builtins.entry import Builtin, Role, operator_sign
from poverka.engine.builtins.shown_units import no_unit
from poverka.engine.builtins.signatures import (
    QUANTITY,
    Parameter,
    Shape,
    like_first,
    takes,
)
from poverka.engine.builtins.signs import (
    FALLS,
    RISES,
    Whole,
    any_sign,
)
from poverka.engine.model.types import Type
from poverka.engine.model.values import Number, whole_count
from poverka.units.dimensions import CALENDAR, TIME
from poverka.units.exact import Rational, rational
from poverka.units.unit import Atom, Unit

DAY = 86400  # seconds
_DAYS = Unit.of(((Atom(Text("d", "сут"), Rational(DAY), TIME), 1),))
_DATE = Parameter(Shape.EACH, ("date",))


DAYS_BETWEEN = Builtin(
    name="days",
    title=Text("Days between two dates", "Число дней между датами"),
    typing=takes(_DATE, _DATE, gives=Type("number", TIME)),
    compute=lambda later, earlier: Rational((later - earlier).days * DAY),
    bounds=NO_WIDTH,
    unit=lambda *_: _DAYS,
    sign=any_sign,
    direction=(RISES, FALLS),
    whole=Whole.ALWAYS,
    role=Role.PLAIN,
    notation=operator_sign("−"),
)


def _add_time(sign: int, day: date, seconds: Number) -> date:
    return day + sign * timedelta(days=int(rational(seconds) / DAY))


def add_months(sign: int, day: date, months: Number | int) -> date:
    """Move a date by whole months. A month after 31 January is the last day of February."""
    year, month = divmod(day.year * 12 + day.month - 1 + sign * whole_count(months), 12)
    if not date.min.year <= year <= date.max.year:
        raise OverflowError
    _, last_day = monthrange(year, month + 1)
    return date(year, month + 1, min(day.day, last_day))


def _shift(add: Callable[[int, date, Number], date], sign: int) -> Builtin:
    return Builtin(
        name="date",
        title=Text("Date", "Дата"),
        typing=takes(_DATE, QUANTITY, gives=like_first),
        compute=partial(add, sign),
        bounds=NO_WIDTH,
        unit=no_unit,
        sign=any_sign,
        direction=(RISES, RISES if sign > 0 else FALLS),
        whole=Whole.UNKNOWN,
        role=Role.PLAIN,
        notation=operator_sign("+" if sign > 0 else "−"),
    )


# By the operator, and the dimension of what is added or taken away.
SHIFTS = {
    ("+", TIME): _shift(_add_time, 1),
    ("-", TIME): _shift(_add_time, -1),
    ("+", CALENDAR): _shift(add_months, 1),
    ("-", CALENDAR): _shift(add_months, -1),
}

OPERATORS = (DAYS_BETWEEN, *SHIFTS.values())
