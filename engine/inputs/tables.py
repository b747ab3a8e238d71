"""What any table of readings has, whether typed in a record, filled into a form or exported: headings and footers."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from poverka.common.data import Location, Written

_DEVIATION = r"(std?|standard) ?(dev(iation)?|abw(eichung)?)|sd|ско|(ст|ср)\w* ?(кв\w* ?)?откл\w*"
_FOOTERS = {
    "sum": r"sum(me)?|totals?|сумма|итого|всего",
    "mean": r"average|avg|mean|mittelwert|durchschnitt|средн(ее|яя)|[xхsht]? ?ср(ед)?",
    "rsd": rf"(rel(ative)?|отн(осительное)?) ?({_DEVIATION})|rsd|cv|оско|ско отн\w*|коэффициент вариации",
    "sd": _DEVIATION,
    "min": r"min(imum)?|мин(имум|имальное)?",
    "max": r"max(imum)?|макс(имум|имальное)?",
}
_FOOTER = re.compile(
    rf"(% ?)?({'|'.join(f'(?P<{name}>{words})' for name, words in _FOOTERS.items())})"
    r"( ?(%|value|знач\w*|арифм\w*|n ?= ?[0-9]+))*"
)
_HEADING = re.compile(r"(.*?[^/·*\s]),?\s*(?:\(([^(]*)\)|\[([^[]*)\])|(.*),\s*(.*)")
_PUNCTUATION = re.compile(r"[.,:()]")
_OWN_UNIT = re.compile(r"[^\W\d]{2}|/")


class Footer(NamedTuple):
    """A summary row. It is never a reading: its figures are stated values."""

    statistic: str
    percent: bool  # its label says `%`

    def key(self, column: str) -> str:
        """Name the row's figure for a column, as `stated` does."""
        return f"{self.statistic}_{column}"

    def unit(self, column_unit: str) -> str:
        """Give the unit of a figure that has none of its own."""
        if self.statistic != "rsd":
            return column_unit
        return "%" if self.percent else ""


def footer_among(texts: Iterable[str]) -> Footer | None:
    """Tell a summary row by the first of its texts that names a statistic."""
    for text in texts:
        if statistic := footer_statistic(text):
            return Footer(statistic, "%" in text)
    return None


def footer_statistic(label: str) -> str | None:
    """Give the statistic that a label such as `Rel.Std.Dev:` or `Среднее` names."""
    if not label or label[0].isdigit():
        return None
    words = " ".join(_PUNCTUATION.sub(" ", label[:60].casefold()).split())
    match = _FOOTER.fullmatch(words)
    statistic = match and next(name for name in _FOOTERS if match[name])
    return "rsd" if statistic == "sd" and "%" in words else statistic


def breaks_the_series(above: Sequence[str], label: str) -> bool:
    """Tell whether a row's label is unlike those of the replicates above it.

    A mean read as one more injection would add to their number and lower their RSD.
    """
    if len(above) < 2 or label[:1].isdigit():
        return False
    kinds = {"0" if one[:1].isdigit() else one[:3].casefold() for one in above[-3:]}
    if label[:3].casefold() in kinds:
        return False
    return (len(kinds) == 1 and len(above) > 2) or any(map(footer_statistic, label.split()[:1]))


def split_heading(heading: str) -> tuple[str, str]:
    """Part `Area, mV*s`, `Area (mV*s)` or `Area [mV*s]` into `Area` and `mV*s`."""
    match = _HEADING.fullmatch(heading[:200].strip())
    if not match:
        return heading.strip(), ""
    return (match[1] or match[4]).strip(), (match[2] or match[3] or match[5] or "").strip()


def with_unit(cell: str, unit: str, where: Location | None) -> str:
    """Give a cell its column's unit, if it ends in a digit and has no unit of its own."""
    takes_unit = unit and cell[-1:].isdigit() and not _OWN_UNIT.search(cell)
    text = f"{cell} {unit}" if takes_unit else str(cell)
    return Written(text, where) if where else text
