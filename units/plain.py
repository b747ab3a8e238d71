"""Reads the commonest way to write a value, `0,015 мВ` or `3.21; 3.22 min`, at one stroke.

Each function gives what those of numbers.py would, or None for any other text. It is the one short way that is kept
beside a general one, since a check would take half as long again without it.
"""

import re
from collections.abc import Sequence

from poverka.units.exact import Rational

_NUMBER = r"-?+[0-9]{1,15}+(?:[.,][0-9]{1,15}+|)"
_UNIT = r"(?:[^\W\dxх⁰¹²³⁴-⁹]|[°%])[^;\t\n]*+(?<!\s)"
_DECIMALS = re.compile(r"(?m)^[0-9]++[.,]?+([0-9]*+)$")
_FIGURE = re.compile(rf"({_NUMBER})(?: ({_UNIT})|)")
_SERIES = re.compile(rf"({_NUMBER}(?:; {_NUMBER}){{0,99}}+)(?: ({_UNIT})|)")


def read_plain_figure(written: object) -> tuple[str, Rational, str] | None:
    """Give the number as written, its value, and its unit as written."""
    match = _FIGURE.fullmatch(written) if isinstance(written, str) else None
    if not match:
        return None
    number, unit = match.groups("")
    return number, Rational(number.replace(",", ".")), unit


def read_plain_series(written: object) -> tuple[list[str], list[Rational], list[str]] | None:
    """Give the numbers as written, their values, and a list of the one unit that follows them."""
    match = _SERIES.fullmatch(written) if isinstance(written, str) else None
    if not match:
        return None
    numbers, unit = match.groups("")
    return numbers.split("; "), list(map(Rational, numbers.replace(",", ".").split("; "))), [unit]


def plain_last_digits(numbers: Sequence[str]) -> list[float] | None:
    """Give the worth of each number's last digit."""
    decimals = _DECIMALS.findall("\n".join(numbers))
    return [10.0 ** -len(places) for places in decimals] if len(decimals) == len(numbers) else None
