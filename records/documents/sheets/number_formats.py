"""Shows a cell's number as its format does in a Russian Excel, with a decimal comma."""

import operator
import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from poverka.common.text import decimal_text

BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??"},
    **dict.fromkeys((14, 15, *range(27, 32), 36, *range(50, 59)), "dd.mm.yyyy"),
    **{16: "dd.mm", 17: "mm.yyyy", 18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 22: "dd.mm.yyyy h:mm"},
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00"),
    **{45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss", 48: "##0.0E+0", 49: "@"},
}
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^]]*\]|General|AM/PM|A/P|E[+-]|d+|m+|y+|h+|s+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DATE_PART = re.compile(r"d+|m+|y+|h+|s+|\[(?:h+|m+|s+)\]", re.I)
_MONTHS = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"
_DIGITS = ("0", "#", "?")
_EXACT = Context(prec=1500, rounding=ROUND_HALF_UP)
_LAST_DAY = 2_900_000


class _Section(NamedTuple):
    tokens: list[str]
    condition: re.Match[str] | None
    is_date: bool


def shown_number(number: float, code: str, epoch: datetime) -> str:
    section, signed = _section_for(number, _sections(code))
    tokens = section.tokens
    if section.is_date:
        return _date(number, tokens, epoch) if 0 <= number < _LAST_DAY else general(number)
    size = _EXACT.scaleb(Decimal(f"{abs(number):.15g}"), 2 * tokens.count("%"))
    if not any(token in _DIGITS for token in tokens):
        plain = general(number if signed else abs(number))
        return "".join(plain if token.lower() in ("general", "@") else _literal(token) for token in tokens).strip()
    if exponent := next((at for at, token in enumerate(tokens) if token.upper() in ("E+", "E-")), None):
        text = _scientific(size, tokens[:exponent], tokens[exponent], tokens[exponent + 1 :])
    elif re.search(r"[0#?]/[0-9#?]", "".join(token[0] for token in tokens)):
        text = _fraction(size, tokens)
    else:
        text, size = _fixed(size, tokens)
    return ("-" if signed and number < 0 and size else "") + text.strip()


def text_affixes(code: str) -> tuple[str, str] | None:
    """What the format puts before and after a cell's text. None if it hides the text."""
    sections = _sections(code)
    tokens = sections[-1].tokens
    if "@" not in tokens:
        return None if len(sections) > 3 else ("", "")
    at = tokens.index("@")
    return "".join(map(_literal, tokens[:at])).lstrip(), "".join(map(_literal, tokens[at + 1 :])).rstrip()


def general(number: float) -> str:
    exact = Decimal(f"{number:.15g}")
    if not exact:
        return "0"
    size = exact.adjusted()
    if 0 <= size < 11:
        digits = max(10, size + 1)
    elif -5 < size < 0 or (size < 0 and exact == round(exact, 9)):  # Excel has room for nine places
        digits = 10 + size
    else:
        mantissa, _, exponent = f"{number:.5E}".partition("E")
        return decimal_text(f"{mantissa.rstrip('0').rstrip('.')}E{exponent}").ru
    return decimal_text(f"{Context(digits, ROUND_HALF_UP).normalize(exact):f}").ru


@lru_cache(maxsize=512)
def _sections(code: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255] or "General"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [
        _Section(part, next(filter(None, map(_CONDITION.match, part)), None), any(map(_DATE_PART.fullmatch, part)))
        for part in parts
    ]


def _section_for(number: float, sections: list[_Section]) -> tuple[_Section, bool]:
    """The section that shows the number, and whether the minus is left for us to add."""
    if len(sections) > 1 and "@" in sections[-1].tokens:
        sections = sections[:-1]
    if any(section.condition for section in sections):
        for section in sections:
            if not (test := section.condition) or _COMPARE[test[1]](number, float(test[2])):
                return section, "-" not in map(_literal, section.tokens)
        return _sections("")[0], True
    if number < 0 and len(sections) > 1:
        return sections[1], False
    return sections[2 if number == 0 and len(sections) > 2 else 0], True


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    return {'"': token.strip('"'), "\\": token[1:], "_": " ", "*": "", "[": ""}.get(token[0], token)


def _fixed(size: Decimal, tokens: list[str]) -> tuple[str, Decimal]:
    """The text, and the number as rounded."""
    last = max((at for at, token in enumerate(tokens) if token in _DIGITS), default=0)
    first = next((at for at, token in enumerate(tokens) if token in _DIGITS), 0)
    grouped = "," in tokens[first:last]
    thousands = next((n for n, token in enumerate([*tokens[last + 1 :], ""]) if token != ","), 0)
    tokens = [token for at, token in enumerate(tokens) if token != "," or not first < at <= last + thousands]
    point = tokens.index(".") if "." in tokens[: last + 2] else len(tokens)
    places = sum(token in _DIGITS for token in tokens[point:])
    size = _EXACT.quantize(_EXACT.scaleb(size, -3 * thousands), Decimal(1).scaleb(-places))
    whole, _, fraction = f"{size:f}".partition(".")
    digits = iter(fraction.rstrip("0"))
    after = [
        next(digits, "0" * (token == "0")) if token in _DIGITS else _literal(token) for token in tokens[point + 1 :]
    ]
    comma = "," if fraction.rstrip("0") or "0" in tokens[point:] else ""
    return _whole(whole.lstrip("0"), tokens[:point], grouped) + comma + "".join(after), size


def _whole(digits: str, tokens: list[str], grouped: bool = False) -> str:
    """Fill the places from the right; the first takes all the digits that are left."""
    places = [at for at, token in enumerate(tokens) if token in _DIGITS]
    texts = ["" if token in _DIGITS else _literal(token) for token in tokens]
    if not places:
        return "".join(texts) + digits
    digits = digits.zfill(sum(at >= tokens.index("0") for at in places) if "0" in tokens else 0)
    if grouped and digits:
        texts[places[0]] = re.sub(r"(?<=.)(?=(?:...)+$)", "\xa0", digits)
    else:
        for at in reversed(places):
            texts[at], digits = (digits, "") if at == places[0] else (digits[-1:], digits[:-1])
    return "".join(texts)


def _scientific(size: Decimal, mantissa: list[str], mark: str, power: list[str]) -> str:
    before_point = mantissa[: mantissa.index(".")] if "." in mantissa else mantissa
    step = max(1, sum(token in _DIGITS for token in before_point))
    exponent = size.adjusted() // step * step if size else 0
    text, rounded = _fixed(_EXACT.scaleb(size, -exponent), mantissa)
    if rounded >= 10**step:
        exponent += step
        text, _ = _fixed(_EXACT.scaleb(size, -exponent), mantissa)
    sign = "-" if exponent < 0 else "+" if mark[1] == "+" else ""
    return f"{text}E{sign}{_whole(str(abs(exponent)), power)}"


def _fraction(size: Decimal, tokens: list[str]) -> str:
    above, _, below = "".join(token[0] for token in tokens).partition("/")
    whole = int(size) if re.search("[0#?][^0#?]+[0#?]", above) else 0
    rest = Fraction(size) - whole
    if fixed := re.match("[1-9][0-9]*", below):
        numerator, denominator = round(rest * int(fixed[0])), int(fixed[0])
    else:
        numerator, denominator = rest.limit_denominator(10 ** sum(map(below.count, _DIGITS))).as_integer_ratio()
    if numerator % denominator == 0:
        return str(whole + numerator // denominator)
    return f"{whole or ''} {numerator}/{denominator}"


def _date(number: float, tokens: list[str], epoch: datetime) -> str:
    """A whole date is always dd.mm.yyyy, so that its day and month cannot be taken for each other."""
    seconds = round(number * 86400)
    moment = epoch + timedelta(seconds=seconds)
    places = [at for at, token in enumerate(tokens) if _DATE_PART.fullmatch(token)]
    kinds = [tokens[at].lower().strip("[]")[0] for at in places]
    for n, kind in enumerate(kinds):
        if kind == "m" and (kinds[n - 1 : n] == ["h"] or kinds[n + 1 : n + 2] == ["s"]):
            kinds[n] = "minute"
    values = {"d": moment.day, "m": moment.month, "h": moment.hour, "minute": moment.minute, "s": moment.second}
    texts = ["" if token.upper() in ("AM/PM", "A/P") else _literal(token) for token in tokens]
    for at, kind in zip(places, kinds, strict=True):
        if tokens[at].startswith("["):
            texts[at] = str(seconds // {"h": 3600, "s": 1}.get(kind, 60))
        elif kind == "m" and len(tokens[at]) > 2:
            texts[at] = _MONTHS.split()[moment.month - 1]
        else:
            texts[at] = str(moment.year if kind == "y" else values[kind]).zfill(min(2, len(tokens[at])))
    if {"d", "m", "y"} <= set(kinds):
        first, *_, last = (at for at, kind in zip(places, kinds, strict=True) if kind in ("d", "m", "y"))
        texts[: last + 1] = ["".join(texts[:first]).rstrip('«"'), f"{moment:%d.%m.%Y}"]
    return "".join(texts).strip()
