"""Puts a record's fields and a result's figures in the places that a form marks with `<…>`."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from poverka.common.text import Text
from poverka.engine.builtins.registry import forms_of
from poverka.engine.explain.wording import digits_against, reason
from poverka.engine.model.result import Check
from poverka.engine.model.schema import Field, Group
from poverka.engine.nodes.node import Frame
from poverka.reports.documents.form import OF_CHECKS, REFERENCE, STATISTICS, Reference, locate
from poverka.reports.documents.particulars import Particulars, lowered
from poverka.reports.recorded import Readings, as_typed, counted_readings, method_name, readings_of, unbroken
from poverka.units.printing import format_number
from poverka.units.unit import PERCENT


@dataclass
class Met:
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

    def fill(self, template: Text, frame: Frame, met: Met) -> str:
        """A piece between semicolons is left out when nothing that it names is recorded."""
        pieces = []
        for piece in template(self.language).split("; "):
            parts = REFERENCE.split(piece)
            parts[1::2] = values = [self._first(Reference.read(inside), frame, met) for inside in parts[1::2]]
            met.asked, met.found = met.asked or bool(values), met.found or any(values)
            if any(values) or not values:
                pieces.append("".join(parts).strip())
        return "; ".join(pieces)

    def _first(self, reference: Reference, frame: Frame, met: Met) -> str:
        resolve = self._of_check if reference.verb in OF_CHECKS else self._of_record
        return next(filter(None, (resolve(reference.verb, name, frame, met) for name in reference.names)), "")

    def _of_check(self, verb: str, name: str, frame: Frame, met: Met) -> str:
        check = self.about.checks[frame].get(name)
        if not check:
            return self._of_check(verb, name, frame.parent, met) if frame.parent else ""
        if check.status == "skipped":
            met.skipped += filter(None, [reason(check)])
            return ""
        value, limit = self.about.comparison(check)
        if verb == "limit":
            return limit if check.outcome[2] is not None else ""
        if verb == "value" and check.outcome[1] is not None:
            met.valued.append(check)
            return value
        met.judged.append(check)
        return self.about.outcome(check)

    def _of_record(self, verb: str, path: str, frame: Frame, met: Met) -> str:
        if path == "method":
            return self.method.title(self.language) if verb else method_name(self.method, self.language)
        if not (found := locate(frame.item.group, path)):
            return ""
        owner, through, member = found
        while frame.parent and frame.item.group is not owner:
            frame = frame.parent
        frames = frame.lists[through.path] if through else [frame]
        return "; ".join(filter(None, (self._member(verb, member, one, met) for one in frames)))

    def _member(self, verb: str, member: Field | Group, frame: Frame, met: Met) -> str:
        if isinstance(member, Group):
            return self.about.items(frame.lists.get(member.path, []))
        if readings := self.readings(frame, member):
            unit = readings.unit.symbol(self.language)
            if verb in STATISTICS:
                figure = self.statistic(verb, readings, frame)
                return figure and unbroken(f"{figure} {'%' if verb == 'rsd' else unit}".rstrip())
            met.dropped = met.dropped or readings.has_dropped
            figures = "; ".join(readings.figures(self.language))
            return figures if readings.entry.mixed_units or not unit else f"{figures}\u00a0{unit}"
        value, text = frame.item.value(member.path), self.about.field(member.path, frame)
        if verb == "year":
            return str(value.year) if isinstance(value, date) else ""
        if member.choice and value in member.choice.options:
            title = lowered(member.choice.title(value)(self.language))
            return title if value.islower() else f"{text} ({title})" if verb == "title" and title != text else text
        return text

    def readings(self, frame: Frame, field: Field) -> Readings | None:
        if frame not in self._counted:
            self._counted[frame] = counted_readings(self.about.checks[frame].values())
        return readings_of(self.method, frame, field, self._counted[frame])

    def statistic(self, name: str, readings: Readings, frame: Frame) -> str:
        """Of the counted values, in their unit; an RSD in percent."""
        try:
            value: Any = forms_of(name)[1].compute(tuple(readings.entry.value[index] for index in readings.counted))
        except ArithmeticError:
            return ""
        held_in = readings.entry.unit
        unit = PERCENT if name == "rsd" else held_in.as_difference() if name == "sd" else held_in
        typed = max(len(as_typed(number).as_tuple().digits) for number in readings.entry.numbers)
        digits = {"mean": typed + 1, "sum": typed + 4}.get(name, 3)
        for check in self.about.checks[frame].values():  # a figure that a check has judged never prints as its limit
            if check.shown_in and not check.printed and check.outcome[1] is not None and check.outcome[1] == value:
                digits = digits_against(value, check.outcome[2], unit, digits)
        return format_number(unit.express(value), self.language, digits)
