"""How the parts of a formula are spelled for a reader, on a page and in a terminal alike."""

from poverka.common.data import PoverkaError
from poverka.common.text import Language, Text, decimal_text
from poverka.units.system import UnitSystem
from poverka.units.unit import superscript

KEYWORDS = {
    "and": "и",
    "or": "или",
    "not": "не",
    "otherwise": "иначе",
    "if": "если",
    "then": "то",
    "else": "иначе",
    "where": "где",
    "for each of": "для каждого из",
    "above": "свыше",
    "below": "менее",
    "yes": "да",
    "no": "нет",
    ",": ";",  # a comma would run into decimal ones
}


def keyword_text(keyword: str, language: Language) -> str:
    return KEYWORDS.get(keyword, keyword) if language == "ru" else keyword


def digits_text(digits: str, language: Language) -> str:
    """Spell a number with every digit that the author wrote: 2.0 is not shortened to 2."""
    figure, exponent, power = digits.lower().partition("e")
    if exponent:
        figure += f"·10{superscript(int(power))}"
    return decimal_text(figure)(language)


def unit_text(written: str, units: UnitSystem, language: Language) -> str:
    try:
        return units.readings(written)[0].symbol(language)
    except PoverkaError:  # a data file's own, or one in a branch that no case takes and that was never compiled
        return written


def quoted(text: str, language: Language) -> str:
    return Text(f"“{text}”", f"«{text}»")(language)


def day_text(written: str, language: Language) -> str:
    """Spell an ISO day, or only a month or a year."""
    return ".".join(reversed(written.split("-"))) if language == "ru" else written
