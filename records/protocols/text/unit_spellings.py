"""Finds where a unit ends in running text, and the unit that a heading gives to its column."""

import re
from functools import lru_cache
from typing import NamedTuple

from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

TIME = (("time", 1),)
_DEGREES = r"(?i:град(?:ус(?:а|ов|ах)?|\.)?|гр\.(?= ?[CС]))(?: ?(?:[CС]\b|(?i:цельсия)))?"
_RESPELLINGS = (
    (re.compile(rf"(?:[CС] ?[°º˚]|{_DEGREES}|[°º˚] ?[сc])\.?"), "°C"),
    (re.compile(r"(?i:процент(?:а|ов|ах)?)"), "%"),
    (re.compile(r"(?i:час(?:ах|ам|овой|ового))"), "ч"),
    (re.compile(r"(?i:минутах)"), "мин"),
    (re.compile(r"ед(?:иниц\w?|\.) ?опт(?:ич\w*)?\.? ?пл(?:отн\w*)?\.?"), "е.о.п."),
)
_OF_AN_ELEMENT = re.compile(r"(?<=г) ?\(?[CСNPРS]\)?(?=/)")  # «гС/с» is grams of carbon a second
_WORD_END = re.compile(r"(?<=[^\s(/·*×,])(?<![\s])(?=[\s,;:)\]=–—]|\.(?:\s|$)|$)|(?<=%)")
_OPERATOR = re.compile(r"[/·*×⋅∙•]")
_TIMES_AS_LETTER = re.compile(r"(?<=[\w.]) [xх] (?=\w)")
_CUBIC = re.compile(r"куб\.? ?([сдм]?м)\b|\b([сдм]?м)\.? ?куб\b\.?")
_PREPOSITIONS = ("в", "а", "к", "о", "н", "a")  # lower-case, they would pass for the volt, the ampere and so on
_ALSO_ADJECTIVES = ("атм", "атм.", "бар.")  # as in «давление атм.»
_LONGEST = 32
_LONGEST_BOUND = 100  # «не более», its figure and its unit
_POWER_OF_TEN = re.compile(r"[·*×xх⋅∙•]? ?10 ?(?P<power>[⁻⁺]?[⁰¹²³⁴-⁹]+|\^\(?[-−–]?[0-9]+\)?|[-−–][0-9]{1,2}\b),? ?")
_BOUND_AT_END = re.compile(
    r"(?<![,\s(])[,\s(]*+(?:\b(?:не\s+(?:более|менее|выше|ниже|хуже)|not (?:more|less) than)"
    r"|(?:[≤≥±]|\bнорма|\bдопуск)(?=\s*[0-9±≤]))"
    r"[\s):±≤]*+(?:(?P<number>[0-9]\S*?)(?P<unit>\s?%|\s[^\s)]+)?[\s):]*)?$",
    re.IGNORECASE,
)
_LATIN_SYMBOL = re.compile(r"[SCFHNWh]|S/N")
_LAST_BRACKETS = re.compile(r"\([^()]+\)$")
_BEFORE_UNIT = re.compile(r"^|[,(\[\n]\s*|\s+")


class Spelt(NamedTuple):
    """A unit as the engine is to read it. `power` is that of a factor printed with it, as in `10⁻⁶ е.о.п.`."""

    text: str
    readings: tuple[Unit, ...]
    power: str = ""


class Heading(NamedTuple):
    """A label parted from its unit."""

    words: str
    unit: Spelt | None


class UnitFinder:
    def __init__(self, units: UnitSystem) -> None:
        self._units = units
        self.whole = lru_cache(TEXTS_KEPT)(self._whole)
        self.heading = lru_cache(TEXTS_KEPT)(self._heading)
        self._read = lru_cache(TEXTS_KEPT)(self._spelt)

    def after_number(self, text: str, start: int) -> tuple[Spelt | None, int]:
        """Give the longest unit that begins at `start`, and where it ends."""
        rest = text[start : start + _LONGEST]
        if bracketed := re.match(r"\s*\(([^()]+)\)", rest):
            unit = self._read(bracketed[1].strip())
            return unit, start + bracketed.end() if unit else start
        indent = len(rest) - len(rest.lstrip())
        if not re.match(r"[^\W\d]|[°º˚℃%‰]", rest[indent:]):
            return None, start
        stop = re.search(r"[,;:=–—]|\s[0-9]|\s{4}", rest[indent:])
        reach = indent + stop.start() if stop else len(rest)
        ends = [end for end in range(start + indent + 1, start + reach + 1) if _WORD_END.match(text, end)]
        for end in reversed(ends):
            spelling = text[start + indent : end]
            unit = self._read(spelling if spelling.count(".") > 1 else spelling.removesuffix("."))
            if unit and not _runs_on(unit):
                return unit, end + (text[end : end + 1] == "." and "." in unit.text)
        return None, start

    def _whole(self, text: str) -> Spelt | None:
        """Read a text that is a unit and nothing else."""
        text = text.strip(" :\n")
        if text[:1] + text[-1:] in ("()", "[]"):
            text = text[1:-1].strip()
        if factor := _POWER_OF_TEN.match(text):
            rest = text[factor.end() :]
            unit = self._read(rest) if rest else Spelt("", ())
            return unit and unit._replace(power=factor["power"])
        return self._read(text)

    def _heading(self, text: str) -> Heading:
        if text.startswith("(") and text.endswith(")") and text.count("(") == 1:
            text = f" {text[1:-1]}"  # a caption
        bound = _BOUND_AT_END.search(text, max(0, len(text) - _LONGEST_BOUND))
        body, tail = (text[: bound.start()], text[bound.start() :]) if bound else (text, "")
        body = body.rstrip(" :=–—-(\n")
        second = _LAST_BRACKETS.search(body)  # in «Давление, кПа (мм рт. ст.)» the first unit is the figure's
        if second and self.whole(second[0]) and (first := self.heading(body[: second.start()])).unit:
            return Heading(first.words + tail, first.unit)
        for gap in _BEFORE_UNIT.finditer(body, max(0, len(body) - _LONGEST)):
            before, rest = body[: gap.start()], body[gap.end() :]
            marked = not gap[0].isspace() or gap[0][0] == "\n"
            unit = self.whole(rest.rstrip(")]") if gap[0][:1] in ("(", "[") else rest)
            if unit and (marked or _needs_no_comma(before, unit)) and before.strip() and not _is_symbol(before, unit):
                return Heading(before + tail, unit)
        for inner in re.finditer(r"[,(]\s*+([^,()]*[^,()\s])\s*(?=[,()])", body):  # «Дрейф, нСм/ч (п. 4.2)»
            if (unit := self.whole(inner[1])) and not _is_symbol(body, unit) and len(inner[1]) > 1 - (inner[1] == "%"):
                return Heading(body[: inner.start(1)] + " " * len(inner[1]) + body[inner.end(1) :] + tail, unit)
        return Heading(text, self.whole(bound["unit"]) if bound and bound["unit"] else None)

    def _spelt(self, text: str) -> Spelt | None:
        text = _TIMES_AS_LETTER.sub("·", " ".join(re.sub(r"(?<=[/·])\s*\n", "", text).split()))
        text = _OF_AN_ELEMENT.sub("", text)
        text = _CUBIC.sub(lambda match: f"{match[1] or match[2]}³", text)
        text = next((usual for pattern, usual in _RESPELLINGS if pattern.fullmatch(text)), text)
        if not text or len(text) > _LONGEST or text[0].isdigit() or text in _PREPOSITIONS:
            return None
        readings = self._units.readings_if_any(text)
        return Spelt(text, readings) if readings else None


def _runs_on(unit: Spelt) -> bool:
    """Tell `мкл с` in «20 мкл с расходом» from a product: in a sentence, a space does not multiply."""
    return len(unit.readings[0].terms) > 1 + len(_OPERATOR.findall(unit.text))


def _is_symbol(before: str, unit: Spelt) -> bool:
    """After a Russian label, `(S)` and `(S/N)` are symbols, though siemens and newtons are spelt so."""
    return not before.isascii() and bool(_LATIN_SYMBOL.fullmatch(unit.text))


def _needs_no_comma(before: str, unit: Spelt) -> bool:
    """One letter after a label is its symbol, as in «Концентрация C»; `8 ч` at its end is a figure of its own."""
    if not unit.readings or _runs_on(unit) or unit.text in _ALSO_ADJECTIVES:
        return False
    return not before[-1:].isdigit() and (len(unit.text) > 1 or unit.text == "%")
