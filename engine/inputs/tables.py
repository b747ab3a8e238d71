"""Reads a table typed as text: a header of `name, unit`, then rows parted by `|`, tabs or `;`."""

import re
from collections.abc import Sequence

from poverka.common.data import Data, Location, PoverkaError, Written, WrittenBlock, where_is
from poverka.common.text import Text
from poverka.engine.model.schema import Group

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
_RULER = re.compile(r"[-+=|:;\s]*")


def footer_statistic(label: str) -> str | None:
    """The statistic that a footer row such as `Rel.Std.Dev:` or `Среднее` holds."""
    words = " ".join(re.sub(r"[.,:()]", " ", label[:60].casefold()).split())
    match = _FOOTER.fullmatch(words)
    statistic = match and next(name for name in _FOOTERS if match[name])
    return "rsd" if statistic == "sd" and "%" in words else statistic


def breaks_the_series(above: Sequence[str], label: str) -> bool:
    """Whether a row's label is unlike those of the replicates above it. A mean read as one more injection would
    add to their number and lower their RSD."""
    if len(above) < 2 or label[:1].isdigit():
        return False
    kinds = {"0" if one[:1].isdigit() else one[:3].casefold() for one in above[-3:]}
    if label[:3].casefold() in kinds:
        return False
    return (len(kinds) == 1 and len(above) > 2) or any(map(footer_statistic, label.split()[:1]))


def split_heading(heading: str) -> tuple[str, str]:
    """`Area, mV*s`, `Area (mV*s)` and `Area [mV*s]` all give `Area` and `mV*s`."""
    match = _HEADING.fullmatch(heading[:200].strip())
    if not match:
        return heading.strip(), ""
    return (match[1] or match[4]).strip(), (match[2] or match[3] or match[5] or "").strip()


def with_unit(cell: str, unit: str, where: Location | None) -> str:
    """A cell that ends in a digit takes its column's unit; any other has its own."""
    text = f"{cell} {unit}" if unit and cell[-1:].isdigit() and not re.search(r"[^\W\d]{2}|/", cell) else str(cell)
    return Written(text, where) if where else text


def read_table(text: str, group: Group) -> dict[str, Data]:
    """The columns that the method uses, as series. Footer rows become `stated`."""
    start = where_is(text) or Location()
    lines = [(number, line) for number, line in enumerate(text.split("\n")) if not _RULER.fullmatch(line)]
    if not lines:
        return {}
    separator = next((mark for mark in "|\t;" if mark in lines[0][1]), "|")
    framed = lines[0][1].strip().startswith("|")
    rows = [
        (
            start._replace(line=start.line + number) if start.line and isinstance(text, WrittenBlock) else start,
            _cells(line, separator, framed),
        )
        for number, line in lines
    ]
    (header_place, header), *body = rows
    while len(header) > 1 and not header[-1]:
        header.pop()
    if not body and re.search(rf"[{separator}] *[0-9]", lines[0][1]):
        message = Text(
            "the table's lines have run together; put ` |` after its name, as in `injections: |`",
            "строки таблицы слились; поставьте после её имени ` |`, например `injections: |`",
        )
        raise PoverkaError(message, header_place)
    columns = _columns(header, group, header_place)
    labels: list[str] = []
    series: dict[str, list[Data]] = {name: [] for name, _ in columns.values()}
    stated: dict[str, Data] = {}
    for where, cells in body:
        if len(cells) < len(header) or any(cells[len(header) :]):
            found, wanted = len(cells), len(header)
            message = Text(
                f"the table is ragged: this row has {found} cells, and the header has {wanted}",
                f"таблица неровная: в строке ячеек {found}, а в заголовке {wanted}",
            )
            raise PoverkaError(message, where)
        label = next((cell for cell in cells if cell and not cell[0].isdigit() and footer_statistic(cell)), "")
        statistic = footer_statistic(label) if label else None
        if len(columns) < len(header) and not statistic:
            own = next(filter(None, cells[: min(columns)]), "")
            if breaks_the_series(labels, own):
                message = Text(
                    "this row is not numbered or named like those above, so it may be a summary; "
                    "number it, call it `Mean` or `RSD`, or remove it",
                    "строка пронумерована или названа не так, как предыдущие, и может быть итогом; "
                    "пронумеруйте её, назовите «Среднее» или «ОСКО» либо уберите",
                )
                raise PoverkaError(message, where)
            labels.append(own)
        for index, (name, unit) in columns.items():
            if not statistic:
                series[name].append(with_unit(cells[index], unit, where))
            elif re.match(r"[-−+]?[0-9]", cells[index]):
                shown = ("%" if "%" in label else "") if statistic == "rsd" else unit
                stated[f"{statistic}_{name}"] = with_unit(cells[index], shown, where)
    return {**{name: cells for name, cells in series.items() if any(cells)}, **({"stated": stated} if stated else {})}


def _cells(line: str, separator: str, framed: bool) -> list[str]:
    cells = line.strip().removeprefix("|").split("|") if framed else line.split(separator)
    return [cell.strip() for cell in cells]


def _columns(header: list[str], group: Group, where: Location) -> dict[int, tuple[str, str]]:
    columns: dict[int, tuple[str, str]] = {}
    for index, heading in enumerate(header):
        name, unit = split_heading(heading)
        if member := group.find(name):
            if any(member.name == known for known, _ in columns.values()):
                raise PoverkaError(Text(f"the column `{name}` is repeated", f"столбец `{name}` повторяется"), where)
            columns[index] = member.name, unit
    if not columns:
        names = ", ".join(group.members)
        message = Text(
            f"the header names none of the columns {names}", f"в заголовке нет ни одного из столбцов {names}"
        )
        raise PoverkaError(message, where)
    return columns
