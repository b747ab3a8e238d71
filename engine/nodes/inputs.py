"""Nodes that read the record."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from poverka.common.text import Text, join
from poverka.engine.model.fitting import fits, wrong_unit
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field, Member
from poverka.engine.model.types import FLAG, Type
from poverka.engine.model.values import Gap, Unknown
from poverka.engine.nodes.node import Frame, Node, Operand
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression
from poverka.units.dimensions import times
from poverka.units.unit import NO_UNIT, Unit


class Input(Node):
    operation = "input"

    def __init__(self, formula: Expression, type: Type, field: Field, default: Node | None, usual: Node | None) -> None:
        super().__init__(formula, type)
        self.field = field
        self.path = field.path
        self.default = default
        self.usual = usual  # gives the unit to suggest

    def run(self, frame: Frame) -> Any:
        value = frame.values.get(self.path)
        return self._absent(frame) if value is None else value

    def _absent(self, frame: Frame) -> Any:
        return self.default.value if self.default else Unknown(Gap("absent", frame.item.name(self.path)))

    def written_unit(self, frame: Frame) -> Unit:
        entry = frame.item.entries.get(self.path)
        return entry.unit if entry else self.expected_unit(frame)

    def expected_unit(self, frame: Frame) -> Unit:
        return self.usual.unit(frame) if self.usual else self.field.units[0] if self.field.units else NO_UNIT

    def unit(self, frame: Frame) -> Unit:
        return self.written_unit(frame)


class Reading(NamedTuple):
    """How an entry comes to the expected dimension: a reading of its unit, then a conversion if it needs one."""

    unit: Unit
    conversion: Node | None = None
    power: int = 1


def factor_of(conversion: Node, power: int, frame: Frame) -> Any:
    factor = conversion.run(frame)
    if type(factor) is not Unknown and not factor:
        return Unknown(
            Gap("undefined", write(conversion.formula), Text("the factor is zero", "коэффициент равен нулю"))
        )
    return factor if isinstance(factor, Unknown) or power == 1 else 1 / factor


class Measured(Input):
    """A quantity whose dimension follows a table's row or another input, or that may need a conversion."""

    conversions: tuple[Node, ...] = ()
    anchors: tuple[tuple[str, Node], ...] = ()  # the inputs of free dimension that this one is `like`

    def run(self, frame: Frame) -> Any:
        value = frame.cache.get(self)
        if value is None:
            value = frame.cache[self] = self._compute(frame)
        return value

    def _compute(self, frame: Frame) -> Any:
        entry = frame.item.entries.get(self.path)
        if entry is None:
            return super().run(frame)
        reading = self.reading(frame, entry)
        if isinstance(reading, Text):
            return Unknown(Gap("unusable", frame.item.name(self.path)))
        if isinstance(reading, Unknown):
            return reading
        if reading.unit is entry.unit and not reading.conversion:
            return entry.value
        factor = factor_of(reading.conversion, reading.power, frame) if reading.conversion else 1
        if type(factor) is Unknown:
            return factor
        values = entry.value if self.type.series else (entry.value,)
        if reading.unit is not entry.unit:
            values = [reading.unit.to_base(entry.unit.express(value)) for value in values]
        return tuple(value * factor for value in values) if self.type.series else values[0] * factor

    def reading(self, frame: Frame, entry: Entry) -> Reading | Unknown | Text:
        """The text is the problem to report, when no reading fits."""
        dimension = self.type.dimension
        for variable, anchor in self.anchors:
            if type(value := anchor.run(frame)) is Unknown:
                return value
            power = dict(dimension)[variable]
            dimension = times(times(dimension, ((variable, 1),), -power), anchor.unit(frame).dimension, power)
        expected = self.type._replace(dimension=dimension) if self.anchors else self.type
        found = []
        for unit in entry.readings:
            if fits(unit, expected):
                found.append(Reading(unit))
                continue
            # Two series that need only agree with each other may be converted either way.
            ways = [(one, power) for one in self.conversions for power in ((1, -1) if self.anchors else (1,))]
            fitting = [
                way
                for way in ways
                if way[0].type.dimension and times(unit.dimension, way[0].type.dimension, way[1]) == dimension
            ]
            found += [Reading(unit, *way) for way in fitting[:1]]
        return found[0] if len(found) == 1 else self._problem(frame, entry, found)

    def _problem(self, frame: Frame, entry: Entry, found: list[Reading]) -> Text:
        if found:
            one, other = (reading.unit.text for reading in found[:2])
            return Text(
                f"`{entry.unit_text}` may be {one.en} or {other.en}; write one of these",
                f"`{entry.unit_text}` может означать и {one.ru}, и {other.ru}; напишите одно из двух",
            )
        names = ", ".join(variable.strip("[]") for variable, _ in self.anchors)
        if entry.unit.terms and self.anchors and not any(anchor.unit(frame).terms for _, anchor in self.anchors):
            return Text(
                f"this has a unit and {names} has none; give that its unit too",
                f"здесь единица есть, а у поля {names} её нет; укажите её и там",
            )
        expected = self.expected_unit(frame)
        conversions = () if self.anchors else self.conversions  # which way they would go is not known
        others = [expected.times(one.unit(frame), -1) for one in conversions if one.type.dimension]
        message = wrong_unit(f"{entry.numbers[0]} {entry.unit_text}".rstrip(), entry.unit, [expected, *others])
        return join(
            ", ", [message, Text(f"to match the unit of {names}", f"по единице поля {names}") if names else None]
        )

    def walk(self, seen: set[Node] | None = None) -> Iterator[Node]:
        seen = set() if seen is None else seen
        yield from super().walk(seen)
        for conversion in self.conversions:
            yield from conversion.walk(seen)

    def settled(self, frame: Frame) -> Reading | None:
        entry = frame.item.entries.get(self.path)
        reading = self.reading(frame, entry) if entry else None
        return reading if isinstance(reading, Reading) else None

    def operands(self, frame: Frame) -> list[Operand]:
        reading = self.settled(frame)
        return [(reading.conversion, frame)] if reading and reading.conversion else []

    def written_unit(self, frame: Frame) -> Unit:
        reading = self.settled(frame)
        return reading.unit if reading else self.expected_unit(frame)

    def unit(self, frame: Frame) -> Unit:
        reading = self.settled(frame)
        if reading and reading.conversion:
            return reading.unit.times(reading.conversion.unit(frame), reading.power)
        return self.written_unit(frame)


class Recorded(Node):
    """Whether the record has a field at all, readable or not."""

    operation = "recorded"

    def __init__(self, formula: Expression, member: Member) -> None:
        super().__init__(formula, FLAG)
        self.member = member

    def run(self, frame: Frame) -> bool:
        return self.member.path in frame.values or self.member.path in frame.item.recorded
