"""Show what `poverka inspect` read from a data file."""

from typing import Any

from poverka.common.text import Language, Text, decimal_text, shorten
from poverka.reports.terminal.console import Terminal

_SHOWN_ROWS = 100
_WORDS = {
    "signal": Text("Signal", "Сигнал"),
    "table": Text("Table", "Таблица"),
    "sheet": Text("sheet", "лист"),
    "points": Text("points", "точек"),
    "duration": Text("duration", "длительность"),
    "unit": Text("unit", "единица"),
    "range": Text("range", "диапазон"),
    "noise": Text("noise, worst 20 s", "шум, худшие 20 с"),
    "drift": Text("drift, least squares", "дрейф, по МНК"),
    "not stated": Text("not stated", "не указана"),
    "minutes": Text("min", "мин"),
    "per hour": Text("/h", "/ч"),
    "number": Text("No.", "№"),
    "name": Text("name", "имя"),
    "time": Text("time", "время"),
    "area": Text("area", "площадь"),
    "height": Text("height", "высота"),
    "width": Text("width", "ширина"),
    "count": Text("count", "число"),
    "mean": Text("mean", "среднее"),
    "rsd": Text("RSD", "ОСКО"),
    "sd": Text("SD", "СКО"),
    "sum": Text("sum", "сумма"),
    "min": Text("minimum", "минимум"),
    "max": Text("maximum", "максимум"),
    "in the file": Text("in the file", "в файле"),
    "columns of text": Text("columns of text", "столбцы чисел"),
    "table in text": Text("table in text", "таблица в тексте"),
    "workbook": Text("workbook", "книга Excel"),
}


def print_inspection(terminal: Terminal, inspection: dict[str, Any]) -> None:
    language = terminal.language
    terminal.line((inspection["file"], "bold"), f": {_word(inspection['kind'], language)}")
    for trace in inspection["traces"]:
        terminal.line()
        terminal.line((f"{_word('signal', language)} {trace['name']}", "bold"))
        for name, value in _facts(trace, language).items():
            terminal.line((f"  {_word(name, language):22}", "dim"), value)
        if trace["note"]:
            terminal.line((f"  {trace['note']}", "yellow"))
    for number, table in enumerate(inspection["tables"], 1):
        sheet = f"({_word('sheet', language)} {table['sheet']})" if table["sheet"] not in (None, table["name"]) else ""
        terminal.line()
        terminal.line((" ".join(filter(None, [f"{_word('table', language)} {number}", table["name"], sheet])), "bold"))
        rows = [([terminal.safe(cell) for cell in cells], style) for cells, style in _rows(table, language)]
        widths = [max(map(len, column)) for column in zip(*(cells for cells, _ in rows), strict=True)]
        for cells, style in rows:
            padded = (f"{cell:{'<' if index == 1 else '>'}{widths[index]}}" for index, cell in enumerate(cells))
            terminal.line((f"  {'  '.join(padded)}".rstrip(), style))


def _facts(trace: dict[str, Any], language: Language) -> dict[str, str]:
    unit, seconds = trace["unit"] or "?", trace["duration_s"]
    return {
        "points": str(trace["points"]),
        "duration": _number(seconds and seconds / 60, language, _word("minutes", language)),
        "unit": trace["unit"] or _word("not stated", language),
        "range": f"{_number(trace['min'], language)} … {_number(trace['max'], language, unit)}",
        "noise": _number(trace["noise"], language, unit, 4),
        "drift": _number(trace["drift_per_hour"], language, unit + _word("per hour", language), 4),
    }


def _rows(table: dict[str, Any], language: Language) -> list[tuple[list[str], str]]:
    """List a table's rows, each with its style."""
    keys, columns = ["number", "name", *table["columns"]], table["columns"].values()
    rows = [([_word(key, language) for key in keys], "bold"), (["", "", *(c["unit"] or "?" for c in columns)], "dim")]
    rows += [([shorten(entry.get(key, "—"), 40) for key in keys], "") for entry in table["entries"][:_SHOWN_ROWS]]
    if len(table["entries"]) > _SHOWN_ROWS:
        rows.append((["…"] * len(keys), ""))
    computed = {
        "count": [str(column["count"]) for column in columns],
        "mean": [_number(column["mean"], language) for column in columns],
        "rsd": [_number(column["rsd_percent"], language, "%", 4) for column in columns],
    }
    rows += [(["", _word(name, language), *figures], "bold") for name, figures in computed.items()]
    for name in dict.fromkeys(name for column in columns for name in column["stated"]):
        label = f"{_word(name, language)} {_word('in the file', language)}"
        rows.append((["", label, *(column["stated"].get(name, "") for column in columns)], "dim"))
    return rows


def _word(key: str, language: Language) -> str:
    return _WORDS[key](language) if key in _WORDS else key


def _number(number: float | None, language: Language, unit: str = "", digits: int = 7) -> str:
    if number is None:
        return "—"
    text = f"{number:.{digits}g}"
    return f"{decimal_text(text)(language)} {unit}".rstrip()
