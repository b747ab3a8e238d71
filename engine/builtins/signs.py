"""The `sign`, `direction` and `whole` aspects: what holds of a result before any record is read.

`lint`, `diff` and `test --mutate` prove things from them, so each claims only what is always true.

A `sign` rule gets a `Sign` for each operand that is a quantity. For any other operand, and for one whose parameter
`counts`, it gets the fixed value or None.
"""

from enum import Enum, IntEnum, auto


class Sign(IntEnum):
    """From the weakest claim to the strongest. Of a series, it holds of every value."""

    ANY = 0
    NONNEGATIVE = 1
    POSITIVE = 2


class Direction(Enum):
    """How the result moves when one operand grows and the rest stay. From no to yes is growth too."""

    RISES = auto()  # it never falls
    FALLS = auto()  # it never rises
    EITHER = auto()


class Whole(Enum):
    """Whether the result is a whole number."""

    ALWAYS = auto()  # of the unit that it is shown in: a count, or days
    IF_OPERANDS_ARE = auto()
    UNKNOWN = auto()


RISES, FALLS, EITHER = Direction


def any_sign(*_: object) -> Sign:
    return Sign.ANY


def nonnegative(*_: object) -> Sign:
    return Sign.NONNEGATIVE


def positive(*_: object) -> Sign:
    return Sign.POSITIVE


def weakest(*operands: object) -> Sign:
    """Claim of the result what holds of every operand: the mean of positive values is positive."""
    return min((operand for operand in operands if isinstance(operand, Sign)), default=Sign.ANY)
