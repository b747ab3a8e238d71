"""Formulas for a reader: on one line in the reader's language, and with options called by their titles."""

import re
from collections.abc import Callable
from dataclasses import replace

from poverka.common.text import Language
from poverka.engine.builtins.registry import notation_of, symbol_of
from poverka.engine.compile.method import Method
from poverka.grammar import syntax
from poverka.grammar.printer import Printer
from poverka.reports.spelling import KEYWORDS, day_text, digits_text, keyword_text, quoted, unit_text

_SIGNS = {"*": "×", "..": "…", "in": "in"}  # where a line of text differs from a typeset formula
Change = Callable[[syntax.Expression], syntax.Expression | None]


def rebuilt(formula: syntax.Expression, change: Change) -> syntax.Expression:
    """Copy a formula, with `change` having its say on each part, outermost first. It returns None to look inside."""

    def copy(part: object) -> object:
        if type(part) is tuple:
            return tuple(map(copy, part))
        return rebuilt(part, change) if isinstance(part, syntax.Expression) else part

    if changed := change(formula):
        return changed
    parts = {name: copy(part) for name, part in vars(formula).items()}
    return replace(formula, **parts)  # type: ignore[arg-type]


def on_one_line(formula: syntax.Expression, method: Method, language: Language) -> str:
    return _ForReader(method, language).write(formula)


class _ForReader(Printer):
    def __init__(self, method: Method, language: Language) -> None:
        self.units, self.language = method.units, language

    def word(self, word: str) -> str:
        if word in KEYWORDS:
            return keyword_text(word, self.language)
        return _SIGNS.get(word) or symbol_of(word)(self.language)

    def comparison(self, formula: syntax.Compare) -> str:
        if formula.operator == "in" and self.language == "ru":
            start = formula.right
            while isinstance(start, syntax.Binary):
                start = start.left
            return "среди" if isinstance(start, syntax.ListOf) else "в пределах"
        return self.word(formula.operator)

    def function(self, name: str) -> str:
        return notation_of(name).symbol(self.language)

    def name(self, path: str) -> str:
        return self.word(path) if path in ("yes", "no") else path

    def number(self, number: syntax.Number) -> str:
        unit = _agreeing(unit_text(number.unit, self.units, self.language), number.digits)
        return f"{digits_text(number.digits, self.language)} {unit}".strip()

    def low_end(self, low: syntax.Expression, high: syntax.Expression) -> str:
        """Leave out a unit that the high end repeats."""
        if isinstance(low, syntax.Number) and isinstance(high, syntax.Number) and low.unit == high.unit:
            return digits_text(low.digits, self.language)
        return super().low_end(low, high)

    def string(self, value: str) -> str:
        return quoted(value, self.language)

    def date(self, value: str) -> str:
        return day_text(value, self.language)


def _agreeing(unit: str, digits: str) -> str:
    """Inflect the one Russian unit that is a whole word, and so agrees with its number."""
    if unit != "год" or re.fullmatch("([0-9]*[02-9])?1", digits):
        return unit
    return "года" if re.fullmatch(r"([0-9]*[02-9])?[2-4]|.*\..*", digits) else "лет"
