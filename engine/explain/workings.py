"""Spells out the statistics whose result alone could not be checked by hand."""

from __future__ import annotations

from poverka.common.text import Language, Text, join
from poverka.engine.builtins import statistics
from poverka.engine.explain.wording import (
    value_text,
)
from poverka.engine.model.values import Number
from poverka.engine.nodes.node import Frame, Node
from poverka.engine.nodes.origins import origin
from poverka.units.printing import digits_to_tell_apart, format_number, format_quantity
from poverka.units.unit import PERCENT


def rsd_working(rsd: Node, frame: Frame, language: Language) -> str:
    """Give the count, the mean and the standard deviation behind an RSD."""
    (series,) = rsd.children
    values, unit = series.known_values(frame), series.unit(frame)
    mean = format_quantity(statistics.mean(values), unit, language)
    sd = format_quantity(statistics.sd(values), unit, language)
    return Text(f"n = {len(values)}; mean {mean}; SD {sd}", f"n = {len(values)}; среднее {mean}; СКО {sd}")(language)


def outlier_working(normal: Node, frame: Frame, language: Language) -> str:
    """Name the value farthest from the mean, and say whether it is dropped."""
    series, threshold = normal.children
    values = series.known_values(frame)
    (criterion,) = threshold.known_values(frame)
    index, distance = statistics.farthest(values)
    selection = origin(series, frame)
    row = 1 + (selection.rows[index] if selection else index)
    value = value_text(series, frame, values[index], language)
    farthest = Text(f"the farthest value is no. {row}, {value}", f"наиболее удалено значение № {row}, {value}")
    v = format_number(distance, language, digits_to_tell_apart(distance, [criterion]))
    beta = format_number(criterion, language)
    if distance <= criterion:
        kept = Text(f"V = {v} ≤ {beta}, so all are kept", f"V = {v} ≤ {beta}, выбросов нет")
        return join(": ", [farthest, kept])(language)
    dropped = Text(f"V = {v} > {beta}, so it is dropped", f"V = {v} > {beta}, оно исключено")
    effect = _effect_on_rsd(values, values[:index] + values[index + 1 :], language)
    return join(": ", [farthest, join("; ", [dropped, effect])])(language)


def _effect_on_rsd(values: tuple[Number, ...], rest: tuple[Number, ...], language: Language) -> Text | None:
    if len(rest) < 2 or not sum(values) or not sum(rest):
        return None
    before, after = (format_quantity(statistics.rsd(some), PERCENT, language, 3) for some in (values, rest))
    return Text(f"the RSD is {before} with it and {after} without", f"ОСКО с ним {before}, без него {after}")
