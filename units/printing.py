"""Prints numbers and quantities by the conventions of each language."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from poverka.common.text import Language, decimal_text
from poverka.units.exact import Rational, rational
from poverka.units.unit import Unit, superscript

_SHORT = 7  # the most digits of a number that is printed whole because it ends


def rounded(number: Any, digits: int) -> Decimal:
    fraction = rational(number)
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return context.divide(Decimal(int(fraction.numerator)), Decimal(int(fraction.denominator)))


def ends_within(number: Any, digits: int = _SHORT) -> bool:
    return bool(Rational(*rounded(number, digits).as_integer_ratio()) == number)


def format_number(number: Any, language: Language = "en", digits: int = 6) -> str:
    """Print `digits` significant digits, or the whole part if it has more. Two more if the number ends there."""
    if ends_within(number, min(digits + 2, _SHORT)):
        decimal = rounded(number, _SHORT).normalize()
    else:
        whole = rounded(number, _SHORT).adjusted() + 1
        decimal = rounded(number, max(digits, whole) if whole <= _SHORT else digits)
    return format_decimal(decimal, language)


def format_decimal(decimal: Decimal, language: Language = "en") -> str:
    """Print every digit that it has, trailing zeros included."""
    power = decimal.adjusted()
    if decimal and not -4 < power < _SHORT:
        text = f"{decimal:e}".partition("e")[0] + "·10" + superscript(power)
    else:
        text = f"{decimal:f}"
    return decimal_text(text.replace("-", "−"))(language)


def digits_to_tell_apart(number: Any, others: Iterable[Any], digits: int = 3) -> int:
    """Count the digits that a number needs to print on its own side of each limit, and never as equal to it."""
    for other in others:
        if number == other and ends_within(number):  # on its limit, it prints as the limit does
            digits = max(digits, len(rounded(number, _SHORT).normalize().as_tuple().digits))
        while digits < 90 and number != other and _blurred(number, other, digits):
            digits += 1
    return digits


def _blurred(number: Any, other: Any, digits: int) -> bool:
    shown = rounded(number, digits)
    return shown == rounded(other, digits) or (shown > rounded(other, 90)) != (number > other)


def format_quantity(value: Any, unit: Unit, language: Language = "en", digits: int = 6) -> str:
    """Print a value, which is in base units, in `unit`."""
    return f"{format_number(unit.express(value), language, digits)} {unit.symbol(language)}".rstrip()
