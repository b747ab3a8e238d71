"""Tells what a comma in a number means: `1,234` is 1.234 to a Russian reader and 1234 to an English one."""

import re
from collections.abc import Sequence

_THOUSANDS_OR_DECIMAL = re.compile(r"[-+−–‑—‐]?[1-9][0-9]{0,2},[0-9]{3}")


def may_be_thousands(number: str) -> bool:
    return _THOUSANDS_OR_DECIMAL.fullmatch(number) is not None


def is_decimal_comma(number: str) -> bool:
    """Tell whether the number has a comma that can only be decimal, as in `0,015` or `21,5`."""
    return number.count(",") == 1 and "." not in number and not may_be_thousands(number)


def group_mark(numbers: Sequence[str]) -> str | None:
    """Find the mark that parts thousands. Only `1,453.5` and `1,453,000` prove it of a comma; likewise of a point."""
    for mark in ",.":
        proof = re.compile(rf"-?[1-9]\d{{0,2}}[{mark}]\d{{3}}(?:[{mark}]\d{{3}}|(?![{mark}])[.,]\d)")
        if any(map(proof.match, numbers)):
            return mark
    return None


def doubtful_number(numbers: Sequence[str], *, points_nearby: bool) -> str | None:
    """Find a number that may be thousands: it stands among decimal points, and no comma of `numbers` is decimal."""
    among_points = points_nearby or any("." in number for number in numbers)
    if not among_points or any(map(is_decimal_comma, numbers)):
        return None
    return next(filter(may_be_thousands, numbers), None)
