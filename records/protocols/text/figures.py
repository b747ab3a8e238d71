"""Finds the figures in a text: numbers with their units, bounds, ranges and tolerances; and the dates."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from poverka.common.data import PoverkaError
from poverka.engine.inputs.words import read_date
from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.records.protocols.text.unit_spellings import TIME, Spelt, UnitFinder
from poverka.units.numbers import NUMBER

Shape = Literal["plain", "at most", "at least", "within", "range", "tolerance", "garbled"]

_MONTH = (
    "(?:янв|фев|мар|апр|ма[яй]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[^\\W\\d]*"
)
_DATE = re.compile(
    rf"""(?<![\w./-])(?:
        (?P<day>[0-3]?[0-9])(?P<mark>[./-])\s?(?P<month>[01]?[0-9])(?P=mark)\s?(?P<year>(?:19|20)[0-9]{{2}})
      | (?P<short>[0-3][0-9](?P<same>[./])[01][0-9](?P=same))(?P<decade>[0-9]{{2}})
      | (?P<iso>(?:19|20)[0-9]{{2}}[-.][01][0-9][-.][0-3][0-9])(?:T[0-9:]+)?
      | [«"“„<]{{0,3}}\s{{0,20}}(?P<named_day>[0-3]?[0-9])
        \s*+[»"”“>]*[\s-]*+(?P<name>{_MONTH}|(?<=[»"”\s])[01][0-9](?=\s))\.?[\s-]+
        (?P<named_year>20\s{{0,4}}[0-9]{{2}})
    )(?![0-9]|[./-][0-9])(?:\s*(?:года|г)\b\.?)?""",
    re.VERBOSE | re.IGNORECASE,
)
_CANDIDATE = re.compile(r"(?<![\w⁻^.])(?:(?<![+/])[-−+–](?=[0-9]))?(?<![\w⁻^][-−–])(?<!\w-\n)[0-9]|(?<=[^\W\d]\.)[0-9]")
_REFERENCE = re.compile(
    r"(?:(?<![^\W\d]\.)\b(?:п\.п|пп?|табл|таблиц\w*|раздел\w*|тест|этап|шаг|операция|рис|рисун\w*|формул\w*|приложени\w*|стр|страниц\w*|лист\w*|из|пункт\w*|ред"
    r"|редакци\w*|гсо|гост|сто|исо|iso|ту|ми|мп|[Nn]o?|table|clause|page|section|gso)\b\.?|[№#])[\s(]*$",
    re.IGNORECASE,
)
_CODE = re.compile(r"[0-9]+(?:[.][0-9]+){2,}|[0-9]+(?:-[0-9]+){2,}|[0-9]+[:/][0-9]+(?![.,0-9])|[0-9]+-[^\W\d]")
_CLAUSE_NUMBER = re.compile(
    r"(?:(?<=\n)|(?<=[.;)] ))[0-9]{1,2}(?:\.[0-9]{1,2})+\.?\s+[А-ЯA-Z]\w\w|(?<=\n)[0-9]{1,2}[.)]\s"
)
_REST_OF_CODE = re.compile(r"(?:[\w./:-]|,(?=[0-9]))*")
_LIST_NUMBER = re.compile(
    r"\s*[0-9]{1,2}(?:(?:\.[0-9]{1,2})*[.)]\s*(?=[^\W\d]|«)|(?:\.[0-9]{1,2})*\s+(?=[А-ЯA-Z]\w\w)|\)\s+)"
)
_SHAPE_BEFORE = re.compile(
    r"""(?: (?P<within>±|\+\s?/?\s?[-−–])
      | (?P<most>[<≤⩽]=?|\b(?:не|н\.?/?)\s*(?:более|больше|выше|превыша\w+|должн?\w*\s+превышать|хуже|б\b\.?)
            |(?<!не\s)\b(?:менее|до|max|макс|максимум)\b\.?|\bnot\s+more\s+than|\bNMT)
      | (?P<least>[>≥⩾]=?|\b(?:не|н\.?/?)\s*(?:долж\w+\s+быть\s+)?(?:менее|меньше|ниже)
            |\b(?:более|свыше|от|min|минимум)\b|(?<![0-9]\s)\bмин\.|\bnot\s+less\s+than|\bNLT)
    )[\s:(]*$""",
    re.VERBOSE | re.IGNORECASE,
)
_BETWEEN = re.compile(
    r"\s*(?:(?P<tolerance>±|\+\s?/?\s?[-−–])|\.{2,3}|…|÷|до\b|to\b|(?P<dash>[-–—−]))\s*(?=[-+−]?[0-9])"
)
_UNEQUAL = re.compile(r"\s*\(?\+\s*([0-9][0-9.,]*)\s*[;/,]?\s*[-−–]\s*([0-9][0-9.,]*)\)?")
_SPOILT = re.compile(r"\s?[·*×⋅∙•^]\s?[0-9]\S*|[xх]10\S*|[^\W\d]{1,2}[0-9]+\S*|[.,][0-9]\S*|[⁻⁰¹²³⁴-⁹]+")
_RATIO_TO_ONE = re.compile(r" ?: ?1(?![0-9]|[.,][0-9]|\s?%)")


class Figure(NamedTuple):
    start: int
    end: int
    shape: Shape
    numbers: tuple[str, ...]  # as printed
    unit: Spelt | None

    @property
    def is_whole_number(self) -> bool:
        return self.shape == "plain" and not self.unit and self.numbers[0].isdigit()

    @property
    def is_time(self) -> bool:
        return bool(self.unit and self.unit.readings and self.unit.readings[0].dimension == TIME)

    def spelt(self, unit: Spelt | None) -> str:
        """Write the figure as a record does."""
        power = f"·10{unit.power}" if unit and unit.power else ""
        numbers = [number + power for number in self.numbers]
        if len(numbers) == 3:
            body = "{} (+{}; −{})".format(*numbers)
        else:
            body = _SIGNS.get(self.shape, "") + (" ± " if self.shape == "tolerance" else " … ").join(numbers)
        return f"{body} {unit.text}".rstrip() if unit else body


_SIGNS = {"at most": "≤ ", "at least": "≥ ", "within": "±"}


class Dated(NamedTuple):
    start: int
    end: int
    day: date


@lru_cache(TEXTS_KEPT)
def dates_in(text: str) -> Sequence[Dated]:
    return [Dated(*match.span(), day) for match in _DATE.finditer(text) if (day := _day(match))]


def _day(match: re.Match[str]) -> date | None:
    """The day comes first, as it does in Russia, whatever the separator."""
    if match["iso"]:
        written = match["iso"]
    elif match["short"]:
        written = f"{match['short']}20{match['decade']}".replace("/", ".")
    elif match["year"]:
        written = f"{match['day']}.{match['month']}.{match['year']}"
    else:
        between = "." if match["name"].isdigit() else " "
        written = between.join((match["named_day"], match["name"], "".join(match["named_year"].split())))
    try:
        return read_date(written)
    except PoverkaError:
        return None


def figures_in(text: str, units: UnitFinder) -> list[Figure]:
    """Dates, codes, and the numbers of clauses and tables are no figures."""
    for dated in dates_in(text):
        text = text[: dated.start] + "\0" * (dated.end - dated.start) + text[dated.end :]
    return list(_figures(text, units))


def _figures(text: str, units: UnitFinder) -> Iterator[Figure]:
    numbered = _LIST_NUMBER.match(text)
    position = numbered.end() if numbered and not units.after_number(text, numbered.end())[0] else 0
    floor = position
    while candidate := _CANDIDATE.search(text, position):
        start = candidate.start()
        if text[start] == "–" and re.search(r"[\w)]\s+$", text[max(0, start - 4) : start]):
            start += 1  # a dash after the label, and no minus
        figure = _figure_at(text, start, floor, units)
        if figure:
            yield figure
            position = floor = figure.end
        else:
            rest = _REST_OF_CODE.match(text, candidate.end())
            position = rest.end() if rest else candidate.end()


def _figure_at(text: str, start: int, floor: int, units: UnitFinder) -> Figure | None:
    number = NUMBER.match(text, start)
    reach = max(floor, start - 30)
    if not number or _REFERENCE.search(text, reach, start):
        return None
    if _CLAUSE_NUMBER.match(text, start) and not units.after_number(text, number.end())[0]:
        return None
    if _CODE.match(text, start) and not _RATIO_TO_ONE.match(text, number.end()):
        return None
    unit, end = units.after_number(text, number.end())
    if not unit and (spoilt := _SPOILT.match(text, end)):
        # `1×106` has lost its superscript, and must pass neither for 1 nor for 106.
        is_code = number[0].isdigit() and re.fullmatch(r"[\w-]+\W?", spoilt[0])
        return None if is_code else Figure(start, spoilt.end(), "garbled", (text[start : spoilt.end()],), None)
    if not unit and text[end : end + 1].isalpha():
        return None
    if not unit and (ratio := _RATIO_TO_ONE.match(text, end)):
        end = ratio.end()
    figure = Figure(start, end, "plain", (" ".join(number[0].split()),), unit)
    figure = _with_second_number(text, figure, units)
    before = _SHAPE_BEFORE.search(text, reach, start)
    if before and figure.shape == "plain":
        shape: Shape = "within" if before["within"] else "at most" if before["most"] else "at least"
        figure = figure._replace(start=before.start(), shape=shape)
    elif before:
        figure = figure._replace(start=before.start())
    return figure if figure.unit else _with_unit_after_bracket(text, figure, units)


def _with_second_number(text: str, first: Figure, units: UnitFinder) -> Figure:
    """Extend a number to a range or a tolerance."""
    if unequal := _UNEQUAL.match(text, first.end):
        unit, end = units.after_number(text, unequal.end())
        return Figure(first.start, end, "tolerance", (*first.numbers, *unequal.groups()), unit or first.unit)
    between = _BETWEEN.match(text, first.end)
    second = between and NUMBER.match(text, between.end())
    if not between or not second:
        return first
    unit, end = units.after_number(text, second.end())
    if between["dash"] and (first.unit or (first.is_whole_number and _is_counted(text, first))):
        return first  # «за 8 ч – 1,5 %», «ввод 1 – 5,12»
    if between["tolerance"] and first.unit and first.unit != unit:
        share = f"{second[0]} {unit.text if unit else ''}".rstrip()
        return Figure(first.start, end, "tolerance", (f"{first.numbers[0]} {first.unit.text}", share), None)
    return Figure(first.start, end, "tolerance" if between["tolerance"] else "range", (*first.numbers, second[0]), unit)


def _is_counted(text: str, figure: Figure) -> bool:
    """A small whole number after a word, and before a spaced dash, numbers that word."""
    return len(figure.numbers[0]) == 1 and text[figure.end] == " " and text[: figure.start].rstrip()[-1:].isalpha()


def _with_unit_after_bracket(text: str, figure: Figure, units: UnitFinder) -> Figure:
    """Read `(20 ± 5) °C` and `[156,5] мм`."""
    if text[figure.end : figure.end + 1] not in (")", "]"):
        return figure
    unit, end = units.after_number(text, figure.end + 1)
    return figure._replace(end=end, unit=unit) if unit else figure
