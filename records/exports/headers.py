"""Make sense of a header cell: which column it is, and in which unit."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from poverka.common.text import fold
from poverka.engine.inputs.tables import split_heading

ColumnFinder: TypeAlias = Callable[[str], str | None]

_COLUMNS = {
    "time": r"(?:peak )?(?:ret(?:ention)?|r)[. _]*(?:time|t)\.?|time|t_?r?|retention|(?:retentions|ret\.? ?)?zeit"
    r"|время(?: (?:удерж\w*|уд|выхода)\.?)?(?: пика)?",
    "area": r"(?:peak[ _]|corr\. )?area|fläche|площадь(?: пика)?",
    "height": r"(?:peak[ _])?height|höhe|высота(?: пика)?",
    "width": r"(?:peak[ _])?width|breite|ширина(?: пика)?",
    "half width": r"(?:peak )?width ?(?:\(50 ?%\)|(?:at )?(?:50 ?%|half[ -]height))|w05|fwhm|полуширина(?: пика)?"
    r"|ширина(?: пика)? на (?:полувысоте|половине (?:его )?высоты)",
}
_COLUMN = {key: re.compile(names, re.I) for key, names in _COLUMNS.items()}
_SYMBOL = re.compile(r",? [tshw](?:_?[rij]|уд)?$", re.I)  # as in `Площадь S, мВ·с`
_PART = (
    r"(?:[fpnµμumk]?(?:V|Volts?|AU?|S|C|RIU|RFU|[EF]U|LU|s|sec)|min(?:utes?)?|seconds?|h|cm|mm|counts?|units?"
    r"|(?:[пнмк]|мк)?(?:[ВАБB]|См|Кл|[сc]|сек)|мин|ч|см|мм|е\.? ?о\.? ?п|о\.? ?е\.? ?ф|ед\.? ?рефр|усл\.? ?ед|отсч)\.?"
)
_UNIT = re.compile(rf"%|(?:\d+ )?{_PART}(?:[ *·×⋅∙/.]{{1,3}}{_PART}){{0,3}}")
_NUMBERING = re.compile(
    r"(?:(?:inj(?:ection)?|sample|peak|pk)\.? ?)?(?:no\.?|nr\.?|n|#|number|)|(?:№|номер).*|ввод", re.I
)
_PEAKS = re.compile(
    r"(?:peak|pk) ?(?:name|#|no\.?|)|comp(?:onent|ound)(?: name)?|(?:№ )?пика?|компонент|вещество", re.I
)
_ABSENT = frozenset(map(fold, ["", "n.a.", "n.a", "na", "n/a", "n.d.", "н/д", "н.д.", "н.о.", "-", "--", "---"]))


class Heading(NamedTuple):
    column: str
    aside: str  # what follows the name: a unit as a rule, or the name of a peak


def looks_like_unit(text: str) -> bool:
    """Tell a unit by its look alone, so that a file reads the same whichever units a method knows."""
    return _UNIT.fullmatch(text) is not None or text.lower() in ("min", "minutes", "seconds")


def unbracket(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def split_unit(text: str) -> tuple[str, str]:
    """Part a heading into name and unit: as in a typed table, and also `Area mV*s`, as data systems print it."""
    name, unit = split_heading(text)
    if name != text:
        return name, unit
    for gap in re.finditer(" / |[ _/]", text[:200]):
        if looks_like_unit(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :]
    return text, ""


@lru_cache(maxsize=4096)
def peak_column(name: str) -> str | None:
    return next((key for key, pattern in _COLUMN.items() if pattern.fullmatch(name)), None)


def read_heading(text: str, find: ColumnFinder) -> Heading | None:
    if not text or len(text) > 120:
        return None
    if column := find(text):
        return Heading(column, "")
    name, aside = split_unit(text)
    column = find(name) or find(_SYMBOL.sub("", name))
    return Heading(column, aside) if column else None


def numbers_rows(heading: str) -> bool:
    return bool(heading) and _NUMBERING.fullmatch(heading) is not None


def names_peaks(heading: str) -> bool:
    return _PEAKS.fullmatch(heading) is not None


def is_absent(cell: str) -> bool:
    return len(cell) < 5 and fold(cell) in _ABSENT
