"""Reads numbers as people write them: `0,015`, `51 204`, `1·10⁻³`, `1,453.5`."""

import re

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text, shorten
from poverka.units.exact import Rational

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_GAPS = " \u00a0\u202f\u2009\u2007'’"
_GAP = f"[{_GAPS}]"
_NO_GAPS = str.maketrans("", "", _GAPS)
_TO_ASCII = str.maketrans(_SUPERSCRIPTS + "⁻⁺−–‑—‐", "0123456789-+-----")
_SIGN = "[-+−–‑—‐]"
_RAISED = rf"\^\(?{_SIGN}?[0-9]+\)?|[⁻⁺]?[{_SUPERSCRIPTS}]+"
_GROUPED = rf"""
      [0-9]{{1,3}}(?:,[0-9]{{3}})+\.[0-9]+      # 1,453.5
    | [0-9]{{1,3}}(?:\.[0-9]{{3}})+,[0-9]+      # 1.453,5
    | [1-9][0-9]{{0,2}}(?:,[0-9]{{3}}){{2,}}    # 1,453,000
    | (?:[1-9][0-9]{{0,2}}(?:{_GAP}[0-9]{{3}})+(?![0-9])|[0-9]+)    # 51 204 and 0,000 015
      (?:[.,](?:(?:[0-9]{{3}}{_GAP})+[0-9]{{1,3}}(?![0-9.,])|[0-9]+))?
    | [.,][0-9]+
"""
_UNGROUPED = rf"(?: [0-9]*+[.,][0-9]++ | [0-9]++ ) (?![.,{_GAPS}][0-9])"
_EXPONENT = rf"[eEеЕ](?P<e>{_SIGN}?[0-9]+) | \s*+[·*×xх⋅∙•]\s*10(?P<power>{_RAISED}|{_SIGN}[0-9]+)"
# `(?:x|)` is `(?:x)?`, which takes the matcher twice as long.
NUMBER = re.compile(
    rf"""(?P<sign>{_SIGN}?+)\s?+
    (?: 10(?P<bare>{_RAISED}) | (?: (?P<ungrouped>{_UNGROUPED}) | (?P<grouped>{_GROUPED}) ) (?:{_EXPONENT}|) )""",
    re.VERBOSE,
)
_TEN = Rational(10)


def split_quantity(text: str) -> tuple[str, str]:
    """Part `0,015 мВ` into its number and its unit, both as written."""
    number, unit = _number_and_unit(text)
    return number[0], unit


def read_figure(text: str) -> tuple[str, Rational, str]:
    """Read `0,015 мВ` into its number as written, that number's value, and its unit as written."""
    number, unit = _number_and_unit(text)
    return number[0], _value(number), unit


def read_number(text: str) -> Rational:
    return _value(_whole_match(text))


def last_digit(text: str) -> Rational:
    """Give the worth of the last printed digit: 0.001 for `0,610`."""
    digits, power = _digits_and_power(_whole_match(text))
    return _TEN ** (power - len(digits.partition(".")[2]))


def _whole_match(text: str) -> re.Match[str]:
    number = NUMBER.fullmatch(text)
    if not number:
        raise _not_a_number(text)
    return number


def _number_and_unit(text: str) -> tuple[re.Match[str], str]:
    text = text.strip()
    number = NUMBER.match(text)
    if not number:
        raise _not_a_number(text)
    unit = text[number.end() :].lstrip()
    if unit and unit[0] in "0123456789,." and not unit.startswith("1/"):
        after_comma = unit.startswith(", ") and (unit[2].isalpha() or unit[2] in "°%")  # `0,015, мВ`, as in a heading
        if not after_comma:
            raise _not_one_number(text)
        unit = unit.removeprefix(", ")
    return number, unit


def _value(number: re.Match[str]) -> Rational:
    digits, power = _digits_and_power(number)
    size = Rational(digits) * _TEN**power if power else Rational(digits)
    return size if number["sign"] in ("", "+") else -size


def _digits_and_power(number: re.Match[str]) -> tuple[str, int]:
    """Give the digits, with a decimal point and no groups, and the power of ten that follows them."""
    _, bare, ungrouped, grouped, after_e, raised = number.groups()
    digits = ungrouped.replace(",", ".") if ungrouped else _without_groups(grouped or "1")
    if len(digits) - ("." in digits) > limits.NUMBER_DIGITS:
        raise _out_of_bounds(number[0])
    exponent = bare or after_e or raised
    if not exponent:
        return digits, 0
    exponent = exponent.translate(_TO_ASCII).strip("^()")
    if len(exponent) > 6 or abs(int(exponent)) > limits.NUMBER_EXPONENT:
        raise _out_of_bounds(number[0])
    return digits, int(exponent)


def _without_groups(grouped: str) -> str:
    digits = grouped.translate(_NO_GAPS)
    if digits.count(",") > 1 and "." not in digits:
        return digits.replace(",", "")
    whole, point, fraction = digits.replace(",", ".").rpartition(".")  # the last mark is the decimal one
    return whole.replace(".", "") + point + fraction


def _not_a_number(text: str) -> PoverkaError:
    if not text:
        return PoverkaError(Text("a number is left out", "пропущено число"))
    text = shorten(text)
    return PoverkaError(Text(f"`{text}` is not a number", f"`{text}` — не число"))


def _not_one_number(text: str) -> PoverkaError:
    text = shorten(text)
    message = Text(
        f"`{text}` is not one number; separate the numbers of a series with `;`",
        f"`{text}` — не одно число; числа ряда разделяются знаком `;`",
    )
    return PoverkaError(message)


def _out_of_bounds(text: str) -> PoverkaError:
    text, most, power = shorten(text), limits.NUMBER_DIGITS, limits.NUMBER_EXPONENT
    message = Text(
        f"`{text}` is out of bounds: a number has at most {most} digits and an exponent within ±{power}",
        f"`{text}` вне допустимых границ: не более {most} цифр, порядок в пределах ±{power}",
    )
    return PoverkaError(message)
