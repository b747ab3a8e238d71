"""Reads unit spellings, Latin or Russian, into the units that they can mean."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from itertools import product

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text, did_you_mean, join, shorten
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE
from poverka.units.exact import Rational
from poverka.units.registry import look_up
from poverka.units.symbols import PREFIXES, UNITS, Spelling
from poverka.units.unit import NO_UNIT, Atom, Terms, Unit

_LATIN, _CYRILLIC = "ABCEHKMOPTXaceopxyk", "АВСЕНКМОРТХасеорхук"
_SCRIPTS = (str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))
_SIGNS = str.maketrans("−–⁻×⋅∙•·º˚", "---*****°°")
_POWER = r"(?:\^\(-?[0-9]\)|(?:\^|\*\*)?-?[0-9](?![0-9]))"
# A `МВ` is a millivolt in capitals far more often than a megavolt, and must not pass for either.
_MAY_BE_HUGE = ("hertz", "newton", "pascal", "joule", "watt", "ohm")
_ZERO_KELVIN = Rational(-27315, 100)


def _normal(text: str) -> str:
    return re.sub(r"°\s+", "°", unicodedata.normalize("NFKC", re.sub("⁰(?=[CС])", "°", text).translate(_SIGNS))).strip()


def _key(spelling: str) -> str:
    return re.sub(r"[.\s]", "", _normal(spelling))


def _spellings(unit: Spelling) -> tuple[list[str], list[str]]:
    return unit.latin.split("|"), unit.russian.split("|")


@cache
def _built_in() -> dict[str, tuple[str, Text]]:
    """List every spelling, with the registry's name for it and its printed symbol."""
    table: dict[str, tuple[str, Text]] = {}
    for prefix in (*PREFIXES, Spelling("", "", "")):  # last, so that `min` is never a prefix and a unit
        before = _spellings(prefix)
        for unit in UNITS:
            huge = prefix.name in ("mega", "giga") and unit.name not in _MAY_BE_HUGE
            if (unit.takes_prefix and not huge) or not prefix.name:
                after = _spellings(unit)
                latin, russian = before[0][0] + after[0][0], before[1][0] + after[1][0]
                symbol = Text(latin, latin if prefix.name and "." in russian else russian)  # nobody prints ме.о.п.
                for starts, ends in product(before, after):  # `mВ` too
                    table |= {start + end: (prefix.name + unit.name, symbol) for start in starts for end in ends}
    return {_key(spelling): entry for spelling, entry in table.items()}


@cache
def _built_in_by_any_case() -> dict[str, list[str]]:
    table: dict[str, list[str]] = {}
    for spelling in _built_in():
        table.setdefault(spelling.casefold(), []).append(spelling)
    return table


class _UnknownName(PoverkaError):
    def __init__(self, name: str) -> None:
        super().__init__(Text(f"`{name}` is not a known unit", f"`{name}` — неизвестная единица"))
        self.name = name


class UnitSystem:
    """The built-in units, and those that one rule file defines."""

    def __init__(self) -> None:
        self._own: dict[str, Atom] = {}
        self._phrases = [name for unit in UNITS for names in _spellings(unit) for name in names]
        self._known: dict[str, tuple[Unit, ...]] = {}
        self._token: re.Pattern[str] | None = None

    def define(self, atom: Atom, spellings: Iterable[str]) -> None:
        for spelling in spellings:
            if len(spelling) > limits.UNIT_LENGTH or not _key(spelling):
                raise _unreadable(spelling)
            if len(self._own) >= (most := limits.RULE_UNITS):
                raise PoverkaError(Text(f"more than {most} spellings of units", f"обозначений единиц больше {most}"))
            if _key(spelling) in _built_in() or self._own.get(_key(spelling), atom) != atom:
                raise PoverkaError(Text(f"the unit `{spelling}` exists already", f"единица `{spelling}` уже есть"))
            self._own[_key(spelling)] = atom
            self._phrases.append(spelling)
        self._token = None
        self._known.clear()

    def readings(self, text: str) -> tuple[Unit, ...]:
        """List what a spelling can mean, the usual reading first. The dimension that is expected picks one."""
        known = self._known.get(text)
        if known is None:
            if len(self._known) > 10_000:
                self._known.clear()
            try:
                known = self._known[str(text)] = self._read(text)
            except _UnknownName as error:
                raise PoverkaError(join("; ", [error.message, self._advice(_key(error.name))])) from None
        return known

    def readings_if_any(self, text: str) -> tuple[Unit, ...]:
        """Give none for a text that is no unit. It spends no time on guessing what was meant."""
        try:
            return self._read(text)
        except PoverkaError:
            return ()

    def _read(self, written: str) -> tuple[Unit, ...]:
        text = _normal(written)
        if text.replace(" ", "") in ("", ":1"):
            return (NO_UNIT,)
        if len(text) > limits.UNIT_LENGTH:
            raise _unreadable(written)
        units = [Unit.of(self._terms(text, greedy)) for greedy in (False, True)]
        if re.search("(?<![а-я])B", text):  # a Latin B is typed for the volt, and for the bel
            try:
                units.append(Unit.of(self._terms(text.replace("B", "Б"), False)))
            except PoverkaError:
                del units[2:]
        if any(map(_is_extreme, units)):
            text = shorten(written)
            raise PoverkaError(
                Text(f"`{text}` is too large or too small a unit", f"`{text}` — слишком большая или малая единица")
            )
        unit = units[0]
        if unit.dimension == TEMPERATURE_DIFFERENCE and len(unit.terms) == 1:
            if unit.symbol() == "°C":
                return unit.as_reading(), unit
            if unit.symbol() == "K":
                return unit, Unit(unit.terms, unit.factor, TEMPERATURE, _ZERO_KELVIN)
        return tuple(dict.fromkeys(units))

    def _terms(self, text: str, greedy: bool) -> Terms:
        """Parse a spelling. With `greedy`, all that follows a slash divides, as in мкСм/см·ч."""
        terms: list[tuple[Atom, int]] = []
        signs, sign, position, due = [1], 1, 0, True
        while position < len(text):
            token = self._tokens().match(text, position)
            if not token:
                raise _unreadable(text)
            position = token.end()
            if token["name"] and token["name"] != "1":
                power = int(re.sub(r"[\^*()]", "", token["power"] or "1"))
                terms.append((self._atom(token["name"]), power * sign * signs[-1]))
            elif token["mark"] == "(":
                signs.append(sign * signs[-1])
                sign = 1
            elif token["mark"] == ")" and len(signs) > 1 and not due:
                signs.pop()
                sign = 1
            elif token["mark"] and (due or token["mark"] == ")"):
                raise _unreadable(text)
            due = token["mark"] in ("(", "/", "*")
            if token["mark"] == "/":
                sign = -1
            elif not greedy:
                sign = 1
        if due or len(signs) > 1:
            raise _unreadable(text)
        return tuple(terms)

    def _tokens(self) -> re.Pattern[str]:
        if self._token is None:
            # Symbols of several words, such as `мм рт. ст.`, match with or without their dots and spaces.
            words = [re.split(r"[.\s]+", _normal(name).rstrip(".")) for name in self._phrases if not name.isalpha()]
            phrases = sorted((r"[.\s]*".join(map(_either_script, parts)) for parts in words), key=len, reverse=True)
            name = rf"[^\W\d]{{0,2}}?(?:{'|'.join(phrases)})(?![^\W\d])|(?:[^\W\d]|°)+|1(?=/)"
            self._token = re.compile(rf"(?:(?P<name>{name})\.?(?P<power>{_POWER})?\.?|(?P<mark>[*/()]))\s*")
        return self._token

    def _atom(self, name: str) -> Atom:
        key = _key(name)
        for spelling in (key, *(key.translate(script) for script in _SCRIPTS)):
            if spelling in self._own:
                return self._own[spelling]
            if spelling in _built_in():
                registry_name, symbol = _built_in()[spelling]
                return Atom(symbol, *look_up(registry_name))
        alike = _built_in_by_any_case().get(key.casefold(), [])
        meant = {_built_in()[spelling][0] for spelling in alike}
        if len(meant) == 1 and meant <= {unit.name for unit in UNITS}:
            return self._atom(alike[0])  # `МИН` and `гц` have no prefix whose case could matter
        raise _UnknownName(name)

    def _advice(self, key: str) -> Text | None:
        if alike := _built_in_by_any_case().get(key.casefold()):
            options = " / ".join(f"`{spelling}`" for spelling in alike)
            return Text(f"letter case matters: {options}", f"регистр букв важен: {options}")
        return did_you_mean(key, [*self._own, *self._phrases])


def _is_extreme(unit: Unit) -> bool:
    """Tell a unit that is too large or small. Those defined by powers of one another grow without end."""
    sizes = (unit.factor.numerator, unit.factor.denominator)
    return max(sizes) > 10**limits.UNIT_FACTOR_DIGITS or any(abs(power) > 99 for _, power in unit.dimension)


def _either_script(word: str) -> str:
    return "".join(f"[{re.escape(letter + letter.translate(_SCRIPTS[1]))}]" for letter in word)


def _unreadable(text: str) -> PoverkaError:
    text = shorten(text)
    return PoverkaError(Text(f"`{text}` cannot be read as a unit", f"`{text}` не читается как единица величины"))
