"""All the entries, and finding one by its name."""

from poverka.common.text import Text, same
from poverka.engine.builtins import arithmetic, dates, logic, mathematics, ranges, selections, statistics
from poverka.engine.builtins.entry import Builtin, Notation, Question

# What a rule file calls by name, and what it writes in another way.
FUNCTIONS = (*statistics.FUNCTIONS, *selections.FUNCTIONS, *mathematics.FUNCTIONS, *logic.FUNCTIONS)
OPERATORS = (
    *arithmetic.OPERATORS,
    *logic.OPERATORS,
    *ranges.OPERATORS,
    *dates.OPERATORS,
    *selections.OPERATORS,
    *statistics.OPERATORS,
)

# One form of each function. The others have the same title and notation.
BUILTINS: dict[str, Builtin | Question] = {entry.name: entry for entry in FUNCTIONS}
BUILTINS |= {question.name: question for question in logic.QUESTIONS}
_SYMBOLS = {entry.name: entry.notation.symbol for entry in OPERATORS}


def forms_of(name: str) -> dict[int, Builtin]:
    """Find a function's entries, by the number of arguments."""
    return {count: entry for entry in FUNCTIONS if entry.name == name for count in entry.typing.arity}


def notation_of(function: str) -> Notation:
    """Tell how a call is printed. A rule file's own function goes by its name."""
    entry = BUILTINS.get(function)
    return entry.notation if entry else Notation("call", same(function))


def symbol_of(operator: str) -> Text:
    return _SYMBOLS.get(operator) or same(operator)
