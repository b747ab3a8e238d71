"""Formulas for a reader: on one line in the reader's language, and with options called by their titles."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from poverka.common.data import PoverkaError
from poverka.common.text import Language, Text
from poverka.engine.builtins.registry import notation_of
from poverka.engine.model.method import Method
from poverka.grammar import syntax
from poverka.grammar.printer import write
from poverka.reports.html.mathml import WORDS
from poverka.units.unit import superscript

_SIGNS = {"<=": "≤", ">=": "≥", "*": "×", "-": "−", "..": "…", "is not": "≠", "is": "="}
_RUSSIAN = {**WORDS, "then": "то", "else": "иначе", "above": "свыше", "below": "менее", ",": ";"}
_PARTS = re.compile(r"\0(\d+)\0|\.\.|\.\w+|<=|>=|is not|for each of|in (?=\[)|\w+|[-*,]")


def rebuilt(formula: Any, change: Callable[[Any], Any]) -> Any:
    """A copy in which `change` has had its say on each part, outermost first. It returns None to look inside."""
    if type(formula) is tuple:
        return tuple(rebuilt(part, change) for part in formula)
    if not isinstance(formula, syntax.Expression):
        return formula
    return change(formula) or replace(formula, **{name: rebuilt(part, change) for name, part in vars(formula).items()})


def option_label(option: syntax.Statement, language: Language) -> str:
    """A code such as `FID` is what the method prints, or has a Russian twin; a word such as `phenol` has a title."""
    if option.title and option.name[0].islower():
        return option.title(language)
    russian = (alias for alias in option.also if language == "ru" and re.match("[А-ЯЁ]{2}", alias))
    return next(russian, option.name)


def on_one_line(formula: syntax.Expression, method: Method, language: Language) -> str:
    """Words and figures are set aside, so that only the language's own signs and keywords get translated."""
    words: list[str] = []

    def set_aside(part: syntax.Expression, word: str) -> syntax.Name:
        words.append(word)
        return syntax.Name(part.span, f"\0{len(words) - 1}\0")

    def change(part: syntax.Expression) -> syntax.Expression | None:
        match part:
            case syntax.Number():
                unit = _agreeing(unit_text(part.unit, method, language), part.digits)
                return set_aside(part, f"{_figure(part.digits, language)} {unit}".strip())
            case syntax.String():
                return set_aside(part, Text(f"“{part.value}”", f"«{part.value}»")(language))
            case syntax.Date():
                return set_aside(part, day_text(part.value, language))
            case syntax.Name() if part.path not in ("yes", "no"):
                return set_aside(part, part.path)
            case syntax.Between(low=syntax.Number() as low, high=syntax.Number() as high) if low.unit == high.unit:
                return replace(part, low=change(replace(low, unit="")), high=change(high))
            case syntax.Call():
                name = notation_of(part.function.path).symbol(language)
                return replace(part, function=set_aside(part, name), arguments=rebuilt(part.arguments, change))
        return None

    def translate(found: re.Match[str]) -> str:
        if found[1]:
            return words[int(found[1])]
        if language == "ru" and found[0] in ("in", "in "):
            return "в пределах" if found[0] == "in" else "среди "
        return _SIGNS.get(found[0]) or Text(found[0], _RUSSIAN.get(found[0], ""))(language)

    return _PARTS.sub(translate, write(rebuilt(formula, change)))


def unit_text(written: str, method: Method, language: Language) -> str:
    try:
        return method.units.readings(written)[0].symbol(language)
    except PoverkaError:  # in a branch that no case takes, which the checker does not look into
        return written


def day_text(written: str, language: Language) -> str:
    """A day, or only a month or a year."""
    return ".".join(reversed(written.split("-"))) if language == "ru" else written


def _figure(digits: str, language: Language) -> str:
    """With every digit that the author wrote: 2.0 is not shortened to 2."""
    figure, exponent, power = digits.lower().partition("e")
    figure += f"·10{superscript(int(power))}" if exponent else ""
    return figure.replace(".", ",") if language == "ru" else figure


def _agreeing(unit: str, digits: str) -> str:
    """The one Russian unit that is a whole word, and so agrees with its number."""
    if unit != "год" or re.fullmatch("([0-9]*[02-9])?1", digits):
        return unit
    return "года" if re.fullmatch(r"([0-9]*[02-9])?[2-4]|.*\..*", digits) else "лет"
