"""Puts a record's fields and a result's figures in the places that a form marks with `<…>`."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.registry import forms_of
from poverka.engine.evaluate.result import Check
from poverka.engine.explain.gaps import reason
from poverka.engine.explain.wording import digits_against
from poverka.engine.model.schema import Field, Group
from poverka.engine.nodes.node import Frame
from poverka.reports.documents.form import OF_CHECKS, REFERENCE, STATISTICS, Reference, locate
from poverka.reports.documents.particulars import Particulars, lowered
from poverka.reports.recorded import Readings, as_typed, counted_readings, method_name, readings_of, unbroken
from poverka.units.printing import format_number
from poverka.units.unit import PERCENT


@dataclass
class Filling:
    """What the references of one row or line came to."""

    asked: bool = False
    found: bool = False
    dropped: bool = False
    valued: list[Check] = field(default_factory=list)
    judged: list[Check] = field(default_factory=list)
    skipped: list[Text] = field(default_factory=list)  # the reasons

    @property
    def is_empty(self) -> bool:
        return self.asked and not self.found


class References:
    def __init__(self, particulars: Particulars) -> None:
        self.about, self.method, self.language = particulars, particulars.method, particulars.language
        self._counted: dict[Frame, dict[str, list[int]]] = {}

    def fill(self, template: Text, frame: Frame, filling: Filling) -> str:
        """Fill in a template. A piece between semicolons is left out when nothing that it names is recorded."""
        pieces = []
        for piece in template(self.language).split("; "):
            parts = REFERENCE.split(piece)
            parts[1::2] = values = [self._first(Reference.read(inside), frame, filling) for inside in parts[1::2]]
            filling.asked |= bool(values)
            filling.found |= any(values)
            if any(values) or not values:
                pieces.append("".join(parts).strip())
        return "; ".join(pieces)

    def _first(self, reference: Reference, frame: Frame, filling: Filling) -> str:
        resolve = self._of_check if reference.verb in OF_CHECKS else self._of_record
        return next(filter(None, (resolve(reference.verb, name, frame, filling) for name in reference.names)), "")

    def _of_check(self, verb: str, name: str, frame: Frame, filling: Filling) -> str:
        check = self.about.checks[frame].get(name)
        if not check:
            return self._of_check(verb, name, frame.parent, filling) if frame.parent else ""
        if check.status == "skipped":
            filling.skipped += filter(None, [reason(check)])
            return ""
        value, limit = self.about.comparison(check)
        if verb == "limit":
            return limit if check.outcome.limit is not None else ""
        if verb == "value" and check.outcome.value is not None:
            filling.valued.append(check)
            return value
        filling.judged.append(check)
        return self.about.outcome(check)

    def _of_record(self, verb: str, path: str, frame: Frame, filling: Filling) -> str:
        if path == "method":
            return self.method.title(self.language) if verb else method_name(self.method, self.language)
        if not (found := locate(frame.item.group, path)):
            return ""
        owner, through, member = found
        while frame.parent and frame.item.group is not owner:
            frame = frame.parent
        frames = frame.lists[through.path] if through else [frame]
        return "; ".join(filter(None, (self._member(verb, member, one, filling) for one in frames)))

    def _member(self, verb: str, member: Field | Group, frame: Frame, filling: Filling) -> str:
        if isinstance(member, Group):
            return self.about.items(frame.lists.get(member.path, []))
        if readings := self.readings(frame, member):
            return self._series(verb, readings, frame, filling)
        return self._single(verb, member, frame)

    def _series(self, verb: str, readings: Readings, frame: Frame, filling: Filling) -> str:
        unit = readings.unit.symbol(self.language)
        if verb in STATISTICS:
            figure = self.statistic(verb, readings, frame)
            return figure and unbroken(f"{figure} {'%' if verb == 'rsd' else unit}".rstrip())
        filling.dropped |= readings.has_dropped
        figures = "; ".join(readings.figures(self.language))
        return figures if readings.entry.mixed_units or not unit else f"{figures}\u00a0{unit}"

    def _single(self, verb: str, member: Field, frame: Frame) -> str:
        value, text = frame.item.value(member.path), self.about.field(member.path, frame)
        if verb == "year":
            return str(value.year) if isinstance(value, date) else ""
        if member.choice and value in member.choice.options:
            title = lowered(member.choice.title(value)(self.language))
            if value.islower():
                return title
            if verb == "title" and title != text:
                return f"{text} ({title})"
        return text

    def readings(self, frame: Frame, field: Field) -> Readings | None:
        if frame not in self._counted:
            self._counted[frame] = counted_readings(self.about.checks[frame].values())
        return readings_of(self.method, frame, field, self._counted[frame])

    def statistic(self, name: str, readings: Readings, frame: Frame) -> str:
        """Print a statistic of the counted values, in their unit; an RSD in percent."""
        try:
            value: Any = forms_of(name)[1].compute(tuple(readings.entry.value[index] for index in readings.counted))
        except ArithmeticError:
            return ""
        unit = readings.entry.unit
        unit = {"rsd": PERCENT, "sd": unit.as_difference()}.get(name, unit)
        typed = max(len(as_typed(number).as_tuple().digits) for number in readings.entry.numbers)
        digits = {"mean": typed + 1, "sum": typed + 4}.get(name, 3)
        for check in self.about.checks[frame].values():  # a figure that a check has judged never prints as its limit
            if (
                check.shown_in
                and not check.printed
                and check.outcome.value is not None
                and check.outcome.value == value
            ):
                digits = digits_against(value, check.outcome.limit, unit, digits) if check.outcome.limit else digits
        return format_number(unit.express(value), self.language, digits)
