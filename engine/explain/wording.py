"""Puts verdicts, formulas, values and limits into words."""

from __future__ import annotations

from datetime import date
from typing import cast

from poverka.common.text import Language, Text, decimal_text, same
from poverka.engine.model.values import Ordered, Range, Value
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of
from poverka.grammar import syntax
from poverka.grammar.printer import Printer
from poverka.units.printing import digits_to_tell_apart, format_number, format_quantity
from poverka.units.unit import Unit

YES, NO = Text("yes", "да"), Text("no", "нет")
VERDICTS = {
    "pass": Text("pass", "пригоден"),
    "fail": Text("fail", "непригоден"),
    "invalid": Text("invalid", "поверка недействительна"),
    "incomplete": Text("incomplete", "данных недостаточно"),
    "error": Text("error", "файл не прочитан"),
}
OPINIONS = {
    "confirmed": Text("confirmed", "подтверждён"),
    "consistent": Text("consistent", "без расхождений"),
    "unsupported": Text("unsupported", "не обоснован"),
    "contradicted": Text("contradicted", "с расхождениями"),
}
TAKEN_AS_PRINTED = Text("taken as printed", "принято по протоколу")
STATUSES = {
    "pass": Text("pass", "соответствует"),
    "fail": Text("fail", "не соответствует"),
    "missing": Text("missing", "нет данных"),
    "skipped": Text("skipped", "пропущено"),
}
LEVELS = {
    "precondition": Text("precondition", "условие поверки"),
    "requirement": Text("requirement", "требование"),
    "advice": Text("advice", "рекомендация"),
}
_LONGEST_SERIES = 30


class _WithSigns(Printer):
    """The rule file's own words, and the signs of print."""

    def word(self, word: str) -> str:
        return {"<=": "≤", ">=": "≥", "*": "×"}.get(word, word)


formula_text = _WithSigns().write


def date_text(day: date, language: Language) -> str:
    return f"{day.day:02}.{day.month:02}.{day.year}" if language == "ru" else day.isoformat()


def quantity(value: Ordered, unit: Unit, digits: int = 6) -> Text:
    return Text(format_quantity(value, unit, "en", digits), format_quantity(value, unit, "ru", digits))


def digits_against(value: Ordered, limit: Range, unit: Unit, digits: int = 3) -> int:
    """Count the digits with which a value prints on its own side of a limit."""
    return digits_to_tell_apart(unit.express(value), map(unit.express, limit.ends), digits)


def limit_digits(value: Ordered, limit: Range, unit: Unit) -> int:
    """Count the digits to print a limit with. One that does not end needs as many as the value held against it."""
    return 6 if value is None else digits_against(value, limit, unit, 6)


def range_text(limit: Range, unit: Unit, language: Language, digits: int = 6) -> str:
    def whole(value: Ordered) -> str:
        return format_quantity(value, unit, language, digits)

    if len(limit.ends) == 1:
        return f"{_sign(limit)} {whole(limit.ends[0])}"
    if limit.low == limit.high:
        return f"= {whole(limit.low)}"
    if limit.around_zero and not (limit.low_open or limit.high_open or unit.is_reading):
        return f"±{whole(limit.high)}"
    low = format_number(unit.express(limit.low), language, digits)
    return f"{'> ' * limit.low_open}{low} … {'< ' * limit.high_open}{whole(limit.high)}"


def _sign(limit: Range) -> str:
    if limit.low is None:
        return "<" if limit.high_open else "≤"
    return ">" if limit.low_open else "≥"


def value_text(
    node: Node, frame: Frame, value: Value, language: Language, unit: Unit | None = None, digits: int = 6
) -> str:
    """Print a node's value, or one value of its series."""
    if type(value) is Range:
        if node.type.kind == "range" and hasattr(value.ends[0], "__float__"):
            return range_text(value, unit or node.unit(frame), language, digits)
        return f"{_sign(value)} {value_text(node, frame, value.ends[0], language)}"
    if type(value) is bool:
        return (YES if value else NO)(language)
    if isinstance(value, date):
        return date_text(value, language)
    if hasattr(value, "__float__"):
        return format_quantity(value, unit or node.unit(frame), language, digits)
    if node.type.series and type(value) is tuple and node.type.kind != "version":
        return _series_text(node, frame, cast("tuple[Value, ...]", value), language, unit)
    return _as_written(node, frame) or str(value)


def _series_text(node: Node, frame: Frame, values: tuple[Value, ...], language: Language, unit: Unit | None) -> str:
    shown = values[:_LONGEST_SERIES]
    more = "; …" if len(values) > _LONGEST_SERIES else ""
    if node.type.kind != "number":
        texts = (one if isinstance(one, str) else value_text(node, frame, one, language, unit) for one in shown)
        return "; ".join(texts) + more
    unit = unit or node.unit(frame)
    numbers = "; ".join(format_number(unit.express(one), language) for one in shown)
    return f"{numbers}{more} {unit.symbol(language)}".rstrip()


def _as_written(node: Node, frame: Frame) -> str | None:
    """Find a text, a version or a checksum as it was typed, since it is held in the form that compares."""
    if isinstance(node, Input):
        return frame.item.text(node.path) if node.type.kind != "choice" else None
    if isinstance(node.formula, syntax.String):
        return node.formula.value
    return next((_as_written(*operand) for operand in node.operands(frame)), None)


def key_text(key: Node, frame: Frame, value: Value) -> Text:
    """Print a value that picks a table's row. A bare yes or no would say nothing, so it comes with its question."""
    if key.type.choice and isinstance(value, str):
        return key.type.choice.label(value)
    text = Text(value_text(key, frame, value, "en"), value_text(key, frame, value, "ru"))
    if type(value) is bool:
        asked, _ = source_of(key, frame)
        question = asked.field.title if isinstance(asked, Input) else same(formula_text(key.formula))
        return answer_text(question, text)
    return text


def answer_text(question: Text, answer: Text) -> Text:
    return Text(f"“{question('en')}”: {answer.en}", f"«{question('ru')}» — {answer.ru}")


def percent_text(share: float) -> Text:
    """Print a share of a limit, and never as 100 % for a value that is not on its limit."""
    percent = min(share, 1e6) * 100
    places = next((places for places in range(13) if round(percent, places) != 100 or percent == 100), 12)
    return decimal_text(f"{percent:.{places}f} %")
