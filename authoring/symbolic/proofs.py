"""Proves that one condition follows from another. What cannot be proved is left open, never guessed."""

from poverka.authoring.symbolic.algebra import ONE_OF
from poverka.authoring.symbolic.terms import (
    NO,
    UNITY,
    VERSION,
    YES,
    Below,
    Const,
    Junction,
    Monomial,
    Op,
    Sum,
    Term,
    joined,
    monomial_sign,
)
from poverka.engine.builtins.logic import AND, OR
from poverka.engine.builtins.signs import FALLS, RISES, Sign
from poverka.units.exact import ONE


def always_alike(one: Term, other: Term) -> bool:
    """Prove that two conditions agree on every record, also where data is absent or a formula has no value."""
    return implies(one, other, with_gaps=True) and implies(other, one, with_gaps=True)


def implies(one: Term, other: Term, *, with_gaps: bool = False) -> bool:
    """Prove that `other` holds where `one` does. Without `with_gaps`, only for records on which all has a value."""

    def follows(given: Term, asked: Term) -> bool:
        return implies(given, asked, with_gaps=with_gaps)

    if one in (other, NO) or other == YES:
        return True
    if not with_gaps:
        one, other = _as_junction(one), _as_junction(other)
    if isinstance(other, Junction) and other.operation is AND:
        return all(follows(one, part) for part in other.parts)
    if isinstance(one, Junction) and one.operation is OR:
        return all(follows(part, other) for part in one.parts)
    if isinstance(one, Junction) and any(follows(part, other) for part in one.parts):
        return True
    if isinstance(other, Junction):
        return any(follows(one, part) for part in other.parts)
    if isinstance(one, Below) and isinstance(other, Below):
        return (not with_gaps or one.excess.needs == other.excess.needs) and _follows(one, other)
    return isinstance(one, Op) and isinstance(other, Op) and _grows(one, other, with_gaps)


def _as_junction(term: Term) -> Term:
    if isinstance(term, Op) and (term.operation is AND or term.operation is OR):
        return joined(AND if term.operation is AND else OR, term.arguments)
    return term


def _grows(one: Op, other: Op, with_gaps: bool) -> bool:
    """Prove that an operation gives no less on the second arguments. From no to yes is growth too."""
    if one.operation != other.operation or len(one.arguments) != len(other.arguments):
        return False
    match one.arguments[-1:], other.arguments[-1:]:
        case [Const(frozenset() as few)], [Const(frozenset() as many)] if one.operation is ONE_OF:
            return one.arguments[0] == other.arguments[0] and few <= many
        case [Const(tuple() as earlier)], [Const(tuple() as later)] if one.operation is VERSION:
            return earlier <= later
    for position, (first, second) in enumerate(zip(one.arguments, other.arguments, strict=True)):
        direction = one.operation.direction_along(position)
        less, more = (second, first) if direction is FALLS else (first, second)
        if first != second and not (direction in (RISES, FALLS) and _at_most(less, more, with_gaps)):
            return False
    return True


def _at_most(one: Term, other: Term, with_gaps: bool = False) -> bool:
    if isinstance(one, Sum) and isinstance(other, Sum):
        return not with_gaps and _nonnegative(other - one)
    return implies(one, other, with_gaps=with_gaps)


def _follows(known: Below, wanted: Below) -> bool:
    """Prove one comparison from another. Either may have been multiplied through by a number."""
    sizes = dict(known.excess.terms)
    ratios = {ONE, *(size / sizes[monomial] for monomial, size in wanted.excess.terms if monomial in sizes)}
    margins = (known.excess.scaled(ratio) - wanted.excess for ratio in ratios if ratio > 0)
    needs_margin = wanted.strictly and not known.strictly
    return any(_nonnegative(margin) and (not needs_margin or UNITY in dict(margin.terms)) for margin in margins)


def _nonnegative(total: Sum) -> bool:
    """Prove that each term which is taken away is made up for by one that is added."""
    added = {monomial: size for monomial, size in total.terms if size > 0}
    for monomial, size in total.terms:
        if size < 0:
            covers = (larger for larger in added if added[larger] == -size and _smaller(monomial, larger))
            if (cover := next(covers, None)) is None:
                return False
            del added[cover]
    return all(monomial_sign(monomial) >= Sign.NONNEGATIVE for monomial in added)


def _smaller(one: Monomial, other: Monomial) -> bool:
    match list(one - other), list(other - one):
        case [(first, 1)], [(second, 1)]:
            return monomial_sign(one & other) >= Sign.NONNEGATIVE and _at_most(first, second)
    return False
