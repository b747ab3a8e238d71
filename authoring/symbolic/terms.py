"""Formulas in a normal form, so that two ways of writing one thing come out equal.

A quantity is a `Sum` in base units, a comparison is a `Below`, and a range is a `Range` of sums.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.logic import AND, NOT
from poverka.engine.builtins.signs import EITHER, RISES, Direction, Sign
from poverka.engine.model.values import Range
from poverka.units.exact import ONE, ZERO, Rational

Term: TypeAlias = "Const | Var | Op | Sum | Below | Junction | Range"
Monomial: TypeAlias = frozenset[tuple[Term, int]]  # factors with their powers
UNITY: Monomial = frozenset()


class Construct(NamedTuple):
    """What stands in an `Op` for a part of the language that has no entry among the built-in operations."""

    name: str
    direction: tuple[Direction, ...] = (EITHER,)

    def direction_along(self, position: int) -> Direction:
        return self.direction[min(position, len(self.direction) - 1)]


BRACKETS = Construct("brackets", (RISES,))
VERSION = Construct("version")
_NONZERO = Construct("nonzero")


@dataclass(frozen=True)
class Const:
    value: Hashable


@dataclass(frozen=True)
class Var:
    """A field of the record."""

    path: str
    item: int = 0  # within `for each of` its list, it is not the field of the check's own item
    measure: Hashable = None
    sign: Sign = field(default=Sign.ANY, compare=False)


@dataclass(frozen=True)
class Op:
    """An operation of which nothing is known but its sign and its directions."""

    operation: Builtin | Construct
    arguments: tuple[Term, ...] = ()
    sign: Sign = field(default=Sign.ANY, compare=False)


@dataclass(frozen=True)
class Below:
    """`excess ≤ 0`, or `excess < 0`."""

    excess: Sum
    strictly: bool


@dataclass(frozen=True)
class Junction:
    operation: Builtin  # `AND` or `OR`
    parts: frozenset[Term]


YES, NO = Const(True), Const(False)
NOTHING = Op(Construct("nothing"))  # the method gives no value here


@dataclass(frozen=True)
class Sum:
    """A polynomial. `needs` is what it has no value without: `x + y - y` is not `x`, since `y` may be absent."""

    terms: frozenset[tuple[Monomial, Rational]]
    needs: frozenset[Term] = frozenset()

    @staticmethod
    def of(term: Term) -> Sum:
        if isinstance(term, Sum):
            return term
        return _collected([(frozenset({(term, 1)}), ONE)], frozenset({term}))

    @staticmethod
    def number(value: Rational) -> Sum:
        return _collected([(UNITY, value)], frozenset())

    @property
    def constant(self) -> Rational | None:
        return None if self.needs else dict(self.terms).get(UNITY, ZERO)

    @property
    def atom(self) -> Term | None:
        """What it stands for, if it is one thing taken once."""
        return next((term for term in self.needs if len(self.needs) == 1 and self == Sum.of(term)), None)

    @property
    def sign(self) -> Sign:
        signs = [monomial_sign(monomial) if size > 0 else Sign.ANY for monomial, size in self.terms]
        return Sign.ANY if Sign.ANY in signs else max(signs, default=Sign.NONNEGATIVE)

    def needing(self, terms: Iterable[Term]) -> Sum:
        return replace(self, needs=self.needs.union(terms))

    def scaled(self, factor: Rational) -> Sum:
        return _collected(((monomial, size * factor) for monomial, size in self.terms), self.needs)

    def __add__(self, other: Sum) -> Sum:
        return _collected([*self.terms, *other.terms], self.needs | other.needs)

    def __neg__(self) -> Sum:
        return self.scaled(-ONE)

    def __sub__(self, other: Sum) -> Sum:
        return self + -other

    def __mul__(self, other: Sum) -> Sum:
        """Multiply out. Two long sums stay in their brackets, so that the form cannot grow beyond the formula."""
        left, right = self, other
        if len(left.terms) > 1 and len(right.terms) > 1:
            left, right = left._bracketed(), right._bracketed()
        products = ((_times(one, another), size * by) for one, size in left.terms for another, by in right.terms)
        return _collected(products, self.needs | other.needs)

    def __pow__(self, power: int) -> Sum:
        ((monomial, size),) = self._bracketed().terms
        raised = frozenset((factor, own * power) for factor, own in monomial if power)
        divisors = [factor for factor, _ in monomial if power < 0 and _sign(factor) != Sign.POSITIVE]
        return _collected([(raised, size**power)], self.needs).needing(Op(_NONZERO, (one,)) for one in divisors)

    def _bracketed(self) -> Sum:
        return self if len(self.terms) == 1 else Sum.of(Op(BRACKETS, (self,), self.sign))


def _collected(terms: Iterable[tuple[Monomial, Rational]], needs: frozenset[Term]) -> Sum:
    sizes: dict[Monomial, Rational] = {}
    for monomial, size in terms:
        sizes[monomial] = sizes.get(monomial, ZERO) + size
    return Sum(frozenset((monomial, size) for monomial, size in sizes.items() if size), needs)


def _times(one: Monomial, other: Monomial) -> Monomial:
    powers = Counter(dict(one))
    powers.update(dict(other))
    return frozenset((factor, power) for factor, power in powers.items() if power)


def _sign(factor: Term) -> Sign:
    return factor.sign if isinstance(factor, Var | Op) else Sign.ANY


def monomial_sign(monomial: Monomial) -> Sign:
    signs = (_sign(factor) if power % 2 else max(_sign(factor), Sign.NONNEGATIVE) for factor, power in monomial)
    return min(signs, default=Sign.POSITIVE)


def joined(operation: Builtin, terms: Iterable[Term]) -> Term:
    """Join conditions by `AND` or `OR`."""
    decisive, idle = (NO, YES) if operation is AND else (YES, NO)
    parts: set[Term] = set()
    for term in terms:
        if term == decisive:  # the rest is not even read, and so raises no question
            return decisive
        if isinstance(term, Junction) and term.operation is operation:
            parts |= term.parts
        elif term != idle:
            parts.add(term)
    return Junction(operation, frozenset(parts)) if len(parts) > 1 else next(iter(parts), idle)


def negation(term: Term) -> Term:
    match term:
        case Const(value):
            return Const(not value)
        case Op(operation, (inner,)) if operation is NOT:
            return inner
        case Below(excess, strictly):
            return Below(-excess, not strictly)
    return term if term == NOTHING else Op(NOT, (term,))
