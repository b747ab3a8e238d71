"""Gives the value and the limit that stand on a check's line in a report."""

from __future__ import annotations

import re
from typing import NamedTuple

from poverka.common.text import Language, Text, decimal_text, join
from poverka.engine.evaluate.result import Check, Printed
from poverka.engine.explain.wording import (
    NO,
    digits_against,
    key_text,
    limit_digits,
    range_text,
    value_text,
)
from poverka.engine.model.values import Unknown, Value
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame, Node, source_of
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
from poverka.units.printing import format_quantity


class Comparison(NamedTuple):
    value: str = ""
    limit: str = ""  # a figure with its sign, or words that follow the value, such as "is not covered"


def comparison_text(check: Check, language: Language) -> Comparison:
    """Print a check's value and limit. A failing value never prints as its limit."""
    if check.printed:
        return _as_printed(check, check.printed, language)
    compiled, frame = check.compiled, check.frame
    value, limit = check.outcome.value, check.outcome.limit
    if limit is None or not compiled.comparison:
        if compiled.body and check.status == "fail":
            return _first_unmet(compiled.body, frame, language)
        return Comparison()
    unit = check.shown_in
    digits = limit_digits(value, limit, unit) if unit else 6
    bound = value_text(compiled.comparison.limit, frame, limit, language, unit, digits)
    if value is None:
        return Comparison(limit=bound)
    digits = digits_against(value, limit, unit) if unit else 3
    return Comparison(value_text(compiled.comparison.subject, frame, value, language, unit, digits), bound)


def _as_printed(check: Check, printed: Printed, language: Language) -> Comparison:
    """Print a result with the protocol's own digits, unless its unit is not the limit's."""
    value, limit, unit = check.outcome.value, check.outcome.limit, check.shown_in
    assert unit
    number = printed.entry.numbers[0].replace(",", ".")
    if unit.express(value) == printed.entry.value and re.fullmatch(r"[0-9]+\.[0-9]+", number):
        shown = f"{decimal_text(number)(language)} {unit.symbol(language)}"
    else:
        digits = digits_against(value, limit, unit, 6) if limit else 6
        shown = format_quantity(value, unit, language, digits)
    bound = range_text(limit, unit, language) if limit else ""
    return Comparison(f"{printed.bound} {shown}".strip(), bound)


def _first_unmet(node: Node, frame: Frame, language: Language) -> Comparison:
    """Print the first condition that does not hold, for a check of several."""
    node, frame = source_of(node, frame)
    if node.operation in ("and", "all", "or"):
        for part, where in node.operands(frame):
            if part.run(where) is False:
                return _first_unmet(part, where, language)
    elif isinstance(node, Input):
        in_checklist = "." in node.path
        return Comparison(NO(language), node.field.title(language) if in_checklist else "")
    elif isinstance(node, Lookup) and node.asks_if_listed:
        source = node.table.source
        uncovered = Text(f"is not covered by {source('en')}", f"вне методики ({source('ru')})")
        return Comparison(_unlisted_keys(node, frame)(language), uncovered(language))
    elif isinstance(node, Within) or node.operation in ("is", "in"):
        return _both_sides(node, frame, language)
    return Comparison()


def _both_sides(node: Node, frame: Frame, language: Language) -> Comparison:
    left, right = (value_text(side, frame, side.run(frame), language) for side in node.children)
    if isinstance(node, Within):
        return Comparison(left, right)
    if node.children[0].type.kind == "flag":
        return Comparison(left)
    if node.operation == "is":
        return Comparison(left, Text(f"is not {right}", f"вместо {right}")(language))
    return Comparison(left, Text(f"is not covered (only {right})", f"вне методики (есть только {right})")(language))


def _unlisted_keys(lookup: Lookup, frame: Frame) -> Text:
    """Print the keys up to the first that leaves no row, since the later ones are not at fault."""
    keys: list[Value] = [Unknown()] * len(lookup.children)
    shown = []
    for index, key in enumerate(lookup.children):
        keys[index] = key.run(frame)
        if type(keys[index]) is not Unknown:
            shown.append(key_text(key, frame, keys[index]))
        if key.type.series or not lookup.table.could_admit(keys):
            break
    return join(", ", shown)
