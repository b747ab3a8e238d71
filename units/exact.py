"""Exact numbers: fractions, and square roots of fractions."""

from __future__ import annotations

from math import isqrt
from typing import TYPE_CHECKING, Any

from poverka.common import limits

if TYPE_CHECKING:  # gmpy2 ships no types, and its mpq is a much faster Fraction
    from fractions import Fraction as Rational
else:
    from gmpy2 import mpq as Rational

__all__ = ["ONE", "ZERO", "Rational", "Root", "as_float", "bounded", "rational", "square_root"]

ZERO = Rational(0)
ONE = Rational(1)
_PRECISION = 1024  # bits kept where a root has to become a fraction
_LARGEST_FLOAT = 1e308


class Root:
    """A signed square root, held as its signed square, so that an RSD meets its limit exactly.

    Products, quotients and comparisons are exact. A sum is exact when its terms share one radical. For any other
    sum, and for the root of a root, a fraction of 1024 bits stands in. Such a value is irrational and cannot sit on a
    limit itself, but what is computed from it can, as (√3 + √2)(√3 − √2) = 1, and may then fall on either side.
    """

    __slots__ = ("square",)

    def __init__(self, square: Rational) -> None:
        self.square = square

    def __mul__(self, other: Any) -> Root:
        return Root(self.square * _square(other))

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Root:
        return Root(self.square / _square(other))

    def __rtruediv__(self, other: Any) -> Root:
        return Root(_square(other) / self.square)

    def __pow__(self, power: int) -> Any:
        return Root(self.square**power) if power % 2 else abs(self.square) ** (power // 2)

    def __add__(self, other: Any) -> Any:
        if not self.square:
            return other
        ratio = _exact_root(_square(other) / self.square)
        return rational(self) + rational(other) if ratio is None else self * (ratio + 1)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __neg__(self) -> Root:
        return Root(-self.square)

    def __abs__(self) -> Root:
        return Root(abs(self.square))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Root | Rational | int) and self.square == _square(other)

    def __hash__(self) -> int:
        return hash(rational(self))

    def __lt__(self, other: Any) -> bool:
        return self.square < _square(other)

    def __le__(self, other: Any) -> bool:
        return self.square <= _square(other)

    def __gt__(self, other: Any) -> bool:
        return self.square > _square(other)

    def __ge__(self, other: Any) -> bool:
        return self.square >= _square(other)

    def __bool__(self) -> bool:
        return bool(self.square)

    def __float__(self) -> float:
        return float(rational(self))

    def __repr__(self) -> str:
        return f"Root({self.square})"


def _square(number: Any) -> Rational:
    square: Rational = number.square if type(number) is Root else number * abs(number)
    return square


def _exact_root(square: Rational) -> Rational | None:
    root = Rational(isqrt(abs(square.numerator)), isqrt(square.denominator))
    if root * root != abs(square):
        return None
    return -root if square < 0 else root


def rational(number: Any) -> Rational:
    """Give the number as a fraction: exact, unless it is an irrational root."""
    if type(number) is not Root:
        return number if type(number) is Rational else Rational(number)
    top, bottom = number.square.numerator, number.square.denominator
    root = Rational(isqrt(abs(top) * bottom << 2 * _PRECISION), bottom << _PRECISION)
    return -root if top < 0 else root


def bounded(number: Any) -> Any:
    """Refuse a fraction that has grown too long, since each operation on it would take longer still."""
    fraction = number.square if type(number) is Root else number
    if fraction.numerator.bit_length() + fraction.denominator.bit_length() > limits.FRACTION_BITS:
        raise OverflowError
    return number


def as_float(number: Any) -> float:
    """Give the nearest float, which is finite however large the number is."""
    fraction = rational(number)
    return float(fraction) if abs(fraction) < _LARGEST_FLOAT else _LARGEST_FLOAT * (1 if fraction > 0 else -1)


def square_root(number: Any) -> Root:
    return Root(rational(number))
