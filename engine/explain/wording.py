"""Puts values, limits and gaps into words."""

from __future__ import annotations

import re
from datetime import date
from typing import Any

from poverka.common.text import Language, Text, decimal_text, join, same
from poverka.engine.evaluate.result import Check
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Gap, Range, Unknown
from poverka.engine.nodes.checks import Guard
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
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
_PRINTED_REASONS = {
    "meets": Text(
        "taken as printed: there are no readings to recompute it from",
        "принято по протоколу: исходных данных для пересчёта нет",
    ),
    "undecided": Text(
        "the printed result does not settle whether the limit is met",
        "по напечатанному результату нельзя установить, выполнена ли норма",
    ),
    "breaks": None,
}
_LONGEST_SERIES = 30


class _WithSigns(Printer):
    """The rule file's own words, and the signs of print."""

    def word(self, word: str) -> str:
        return {"<=": "≤", ">=": "≥", "*": "×"}.get(word, word)


formula_text = _WithSigns().write


def date_text(day: date, language: Language) -> str:
    return f"{day.day:02}.{day.month:02}.{day.year}" if language == "ru" else day.isoformat()


def quantity(value: Any, unit: Unit, digits: int = 6) -> Text:
    return Text(format_quantity(value, unit, "en", digits), format_quantity(value, unit, "ru", digits))


def digits_against(value: Any, limit: Range, unit: Unit, digits: int = 3) -> int:
    return digits_to_tell_apart(unit.express(value), map(unit.express, limit.ends), digits)


def limit_digits(value: Any, limit: Range, unit: Unit) -> int:
    """A limit that does not end needs as many digits as the value held against it."""
    return 6 if value is None else digits_against(value, limit, unit, 6)


def range_text(limit: Range, unit: Unit, language: Language, digits: int = 6) -> str:
    def whole(value: Any) -> str:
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
    return ("<" if limit.high_open else "≤") if limit.low is None else (">" if limit.low_open else "≥")


def value_text(
    node: Node, frame: Frame, value: Any, language: Language, unit: Unit | None = None, digits: int = 6
) -> str:
    """`value` is the node's own, or one value of its series."""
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
        return _series_text(node, frame, value, language, unit)
    return _as_written(node, frame) or str(value)


def _series_text(node: Node, frame: Frame, values: tuple[Any, ...], language: Language, unit: Unit | None) -> str:
    shown, more = values[:_LONGEST_SERIES], "; …" * (len(values) > _LONGEST_SERIES)
    if node.type.kind != "number":
        return (
            "; ".join(one if isinstance(one, str) else value_text(node, frame, one, language, unit) for one in shown)
            + more
        )
    unit = unit or node.unit(frame)
    numbers = "; ".join(format_number(unit.express(one), language) for one in shown)
    return f"{numbers}{more} {unit.symbol(language)}".rstrip()


def _as_written(node: Node, frame: Frame) -> str | None:
    """Texts, versions and checksums are held in the form that compares, and shown as they were typed."""
    if isinstance(node, Input):
        return frame.item.text(node.path) if node.type.kind != "choice" else None
    if isinstance(node.formula, syntax.String):
        return node.formula.value
    return next((_as_written(*operand) for operand in node.operands(frame)), None)


def key_text(key: Node, frame: Frame, value: Any) -> Text:
    """A value that picks a table's row. A bare yes or no would say nothing, so it comes with its question."""
    if key.type.choice and isinstance(value, str):
        return key.type.choice.label(value)
    text = Text(value_text(key, frame, value, "en"), value_text(key, frame, value, "ru"))
    if type(value) is bool:
        asked = source_of(key, frame)[0]
        return answer_text(asked.field.title if isinstance(asked, Input) else same(formula_text(key.formula)), text)
    return text


def answer_text(question: Text, answer: Text) -> Text:
    return Text(f"“{question('en')}”: {answer.en}", f"«{question('ru')}» — {answer.ru}")


def comparison_text(check: Check, language: Language) -> tuple[str, str]:
    """The value and the limit for a check's line in a report. A failing value never prints as its limit."""
    _, value, limit, _ = check.outcome
    if check.printed:
        return _printed_comparison(check, language)
    if limit is None or not check.compiled.comparison:
        return (
            _culprit(check.compiled.body, check.frame, language)
            if check.compiled.body and check.status == "fail"
            else ("", "")
        )
    value_node, limit_node = check.compiled.comparison.children
    unit = check.shown_in
    digits = digits_against(value, limit, unit) if unit and value is not None else 3
    shown = "" if value is None else value_text(value_node, check.frame, value, language, unit, digits)
    return shown, value_text(
        limit_node, check.frame, limit, language, unit, limit_digits(value, limit, unit) if unit else 6
    )


def _printed_comparison(check: Check, language: Language) -> tuple[str, str]:
    """A printed result keeps its own digits, unless its unit is not the limit's."""
    _, value, limit, _ = check.outcome
    assert check.printed and check.shown_in
    entry, unit = check.printed.entry, check.shown_in
    digits = digits_against(value, limit, unit, 6) if limit else 6
    shown = format_quantity(value, unit, language, digits)
    if unit.express(value) == entry.value and re.fullmatch("[0-9]+[.,][0-9]+", entry.numbers[0]):
        number = decimal_text(entry.numbers[0].replace(",", "."))(language)
        shown = f"{number} {unit.symbol(language)}".rstrip()
    return f"{check.printed.bound} {shown}".lstrip(), range_text(limit, unit, language) if limit else ""


def _culprit(node: Node, frame: Frame, language: Language) -> tuple[str, str]:
    """For a check of several conditions: the first that does not hold."""
    node, frame = source_of(node, frame)
    if node.operation in ("and", "all", "or"):
        failing = (operand for operand in node.operands(frame) if operand[0].run(operand[1]) is False)
        return next((_culprit(*operand, language) for operand in failing), ("", ""))
    if isinstance(node, Input):
        return NO(language), node.field.title(language) if "." in node.path else ""
    if isinstance(node, Lookup) and node.asks_if_listed:
        source = node.table.source
        uncovered = Text(f"is not covered by {source('en')}", f"вне методики ({source('ru')})")
        return _unlisted_keys(node, frame)(language), uncovered(language)
    if not isinstance(node, Within) and node.operation not in ("is", "in"):
        return "", ""
    left, right = (value_text(side, frame, side.run(frame), language) for side in node.children)
    if isinstance(node, Within):
        return left, right
    if node.children[0].type.kind == "flag":
        return left, ""
    if node.operation == "is":
        return left, Text(f"is not {right}", f"вместо {right}")(language)
    return left, Text(f"is not covered (only {right})", f"вне методики (есть только {right})")(language)


def _unlisted_keys(lookup: Lookup, frame: Frame) -> Text:
    """Up to the first key that leaves no row, since the later ones are not at fault."""
    keys: list[Any] = [Unknown()] * len(lookup.children)
    shown = []
    for index, key in enumerate(lookup.children):
        keys[index] = key.run(frame)
        if type(keys[index]) is not Unknown:
            shown.append(key_text(key, frame, keys[index]))
        if key.type.series or not lookup.table.could_admit(keys):
            break
    return join(", ", shown)


def percent_text(share: float) -> Text:
    """Never 100 % for a value that is not on its limit."""
    percent = min(share, 1e6) * 100
    places = next((places for places in range(13) if round(percent, places) != 100 or percent == 100), 12)
    return decimal_text(f"{percent:.{places}f} %")


def _field_text(path: str, scope: str, inputs: Group | None) -> Text:
    """Keys are English words, so in Russian a field's title comes first: it is the label in the Excel form too."""
    key = path.removeprefix(scope + ".") if scope else path
    member: Field | Group | None = inputs
    for name in re.sub(r"\[[0-9]+\]", "", path).split("."):
        member = member.members.get(name) if isinstance(member, Group) else None
    return (
        Text(key, f"«{member.title.ru}» ({key})") if member and member.title.ru not in ("", member.name) else same(key)
    )


def _gap_text(gap: Gap, scope: str, inputs: Group | None) -> Text:
    field = _field_text(gap.field, scope, inputs)
    if gap.kind == "either":
        # A cell that a table lacks is nothing that a record could supply.
        recordable = [option for option in gap.options if any(one.kind != "unlisted" for one in option.gaps)]
        options = [gaps_text(option, scope, inputs) for option in recordable or gap.options]
        return Text(
            " or ".join(dict.fromkeys(o.en for o in options)), " или ".join(dict.fromkeys(o.ru for o in options))
        )
    if gap.kind == "unusable":
        return Text(f"{field.en} (recorded, but unusable)", f"{field.ru} — записано с ошибкой")
    if gap.message:
        return join(" ", [field, join("", ["(", gap.message, ")"])]) if gap.field else gap.message
    return field


def gaps_text(unknown: Unknown, scope: str = "", inputs: Group | None = None) -> Text:
    return join(", ", dict.fromkeys(_gap_text(gap, scope, inputs) for gap in unknown.gaps))


def needed_fields(unknown: Unknown) -> list[str]:
    """The paths of the fields whose absence left a value unknown, alternatives included."""
    fields = (
        [gap.field]
        if gap.kind in ("absent", "unusable")
        else [f for option in gap.options for f in needed_fields(option)]
        for gap in unknown.gaps
    )
    return list(dict.fromkeys(field for some in fields for field in some))


def reason(check: Check, *, due: bool = True) -> Text | None:
    """Why a check is missing or skipped. Data that is not `due` is called not recorded, rather than needed."""
    if check.printed:
        return _PRINTED_REASONS[check.printed.standing]
    cause = check.outcome.cause
    if isinstance(cause, Guard):
        assert cause.statement.formula
        condition = formula_text(cause.statement.formula)
        if cause.stops_on:
            return cause.statement.title or Text(f"does not apply when {condition}", f"не выполняется при {condition}")
        return cause.statement.title or Text(f"applies only when {condition}", f"выполняется только при {condition}")
    if cause is None:
        return None
    if check.status == "skipped":  # a table that has no such setting says more than the field being absent
        cause = Unknown(*[gap for gap in cause.gaps if gap.kind == "unlisted"] or cause.gaps)
    gaps = gaps_text(cause, check.scope, check.frame.item.group.lineage()[-1])
    if not needed_fields(cause):
        return gaps
    return join(
        " ",
        [
            Text("not recorded:", "не записано:") if check.status == "skipped" or not due else Text("needs", "нужно:"),
            gaps,
        ],
    )
