"""Makes the term of an operation. The operators have laws of their own; any other entry becomes an `Op`."""

from __future__ import annotations

import operator
from collections.abc import Callable

from poverka.authoring.symbolic.signs import sign_of
from poverka.authoring.symbolic.terms import (
    BRACKETS,
    NOTHING,
    Below,
    Const,
    Construct,
    Junction,
    Op,
    Sum,
    Term,
    joined,
    negation,
)
from poverka.engine.builtins import arithmetic, logic, ranges
from poverka.engine.builtins.entry import Builtin
from poverka.engine.builtins.mathematics import ABS
from poverka.engine.builtins.selections import PICK
from poverka.engine.builtins.signs import Sign
from poverka.engine.model.values import Range
from poverka.engine.nodes.operations import Apply, Within

ONE_OF = Construct("one of")  # a value, and a fixed set
_WITHIN, _NONNEGATIVE = Construct("within"), Construct("nonnegative")
_OPEN_ENDS = {entry: ends for ends, entry in ranges.BETWEEN.items()}


def _magnitude(value: Sum) -> Sum:
    if value.constant is None:
        return Sum.of(Op(ABS, (value,), Sign.NONNEGATIVE))
    return Sum.number(abs(value.constant))


_ARITHMETIC: dict[Builtin, Callable[..., Sum]] = {
    arithmetic.ADD: operator.add,
    arithmetic.SUBTRACT: operator.sub,
    arithmetic.NEGATE: operator.neg,
    arithmetic.MULTIPLY: operator.mul,
    arithmetic.DIVIDE: lambda left, right: left * right**-1,
    arithmetic.POWER: lambda base, exponent: base ** int(exponent.constant),
    ABS: _magnitude,
}


def applied(node: Apply, arguments: list[Term]) -> Term:
    entry = node.builtin
    if NOTHING in arguments:
        return NOTHING
    if entry is arithmetic.AS_DIFFERENCE:
        return arguments[0]
    if entry in _ARITHMETIC:
        return _ARITHMETIC[entry](*map(Sum.of, arguments))
    if isinstance(node, Within):
        return _within(Sum.of(arguments[0]), arguments[1])
    if entry in ranges.OPERATORS and (made := _range(entry, list(map(Sum.of, arguments)))):
        return made
    if entry in (logic.IS, logic.AMONG):
        return _among(entry, *arguments)
    if entry is logic.IS_NOT:
        return negation(_among(logic.IS, *arguments))
    if entry is logic.NOT:
        return negation(arguments[0])
    # Along a series, one unknown side leaves the whole unknown. Sides that are known together do not show that.
    if entry in (logic.AND, logic.OR) and len(set().union(*map(_needs, arguments))) == 1:
        return joined(entry, arguments)
    return Op(entry, tuple(arguments), sign_of(node))


def hazard(result: Term, operands: list[Term]) -> Term | None:
    """Tell how an operation may be undefined, and what it needs to come that far. None if it never is."""

    def needs(term: Term) -> frozenset[Term]:
        if isinstance(term, Range):
            return frozenset().union(*map(needs, term.ends))
        return term.needs if isinstance(term, Sum) else frozenset()

    given = frozenset().union(*map(needs, operands))
    own = {term for term in needs(result) - given if isinstance(term, Op) and term.operation not in (ABS, BRACKETS)}
    return Const((frozenset(own), given)) if own else None


def _needs(condition: Term) -> set[frozenset[Term]]:
    """Collect what each comparison in a condition needs."""
    if isinstance(condition, Junction):
        return set().union(*map(_needs, condition.parts))
    return {condition.excess.needs if isinstance(condition, Below) else frozenset({condition})}


def _among(entry: Builtin, value: Term, other: Term) -> Term:
    if not isinstance(other, Const):
        return Op(entry, (value, other))
    allowed = frozenset(other.value if entry is logic.AMONG and isinstance(other.value, tuple) else [other.value])
    if isinstance(value, Const) and not isinstance(value.value, tuple):
        return Const(value.value in allowed)
    return Op(ONE_OF, (value, Const(allowed)))


def _range(entry: Builtin, operands: list[Sum]) -> Range | None:
    """Make a range whose ends each need all that it needs. One whose width is negative has no value."""
    if entry in _OPEN_ENDS:
        low, high = operands
        made, widths = Range(low, high, *_OPEN_ENDS[entry]), [high - low]
    elif entry is ranges.AROUND_ZERO:
        made, widths = Range(-operands[0], operands[0]), operands
    elif entry in (ranges.AROUND, ranges.AROUND_BY_SHARE):
        centre, *widths = operands
        plus, minus = (side if entry is ranges.AROUND else side * _magnitude(centre) for side in widths)
        made = Range(centre - minus, centre + plus)
    elif entry is ranges.EXACTLY or entry in ranges.BOUNDED.values():
        bounded = entry.compute(*operands)
        return bounded if isinstance(bounded, Range) else None
    else:
        return None
    doubtful = [Op(_NONNEGATIVE, (width,)) for width in widths if width.sign is Sign.ANY]
    return needing(made, [*made.low.needs, *made.high.needs, *doubtful])


def needing(limit: Range, terms: list[Term]) -> Range:
    low, high = (end and end.needing(terms) for end in (limit.low, limit.high))
    return Range(low, high, limit.low_open, limit.high_open)


def _within(value: Sum, limit: Term) -> Term:
    match limit:
        case Range(low, high, low_open, high_open):
            sides = ((low, value, low_open), (value, high, high_open))
            return joined(
                logic.AND, [_at_most(less, more, strictly) for less, more, strictly in sides if less and more]
            )
        case Op(operation, (asked, then, otherwise)) if operation is PICK:
            branches = ((negation(asked), then), (asked, otherwise))
            held = (joined(logic.OR, [excused, _within(value.needing([asked]), one)]) for excused, one in branches)
            return joined(logic.AND, held)
    return Op(_WITHIN, (value, limit))


def _at_most(value: Sum, bound: Sum, strictly: bool) -> Term:
    match value.atom:
        case Op(operation, (Sum() as inner,)) if operation is ABS:
            return joined(logic.AND, (_at_most(side, bound, strictly) for side in (inner, -inner)))
    excess = value - bound
    if excess.constant is None:
        return Below(excess, strictly)
    return Const(bool(excess.constant < 0 if strictly else excess.constant <= 0))
