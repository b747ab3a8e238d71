"""Nodes that read the record."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, cast

from poverka.common.text import Text, join
from poverka.engine.model.fitting import fits, wrong_unit
from poverka.engine.model.record import Entry
from poverka.engine.model.schema import Field, Member
from poverka.engine.model.types import FLAG, Type
from poverka.engine.model.values import Gap, Number, Unknown, Value
from poverka.engine.nodes.node import Frame, Node, Operand
from poverka.grammar.printer import write
from poverka.grammar.syntax import Expression
from poverka.units.dimensions import base, times
from poverka.units.exact import ONE
from poverka.units.unit import NO_UNIT, Unit


class Input(Node):
    operation = "input"

    def __init__(self, formula: Expression, type: Type, field: Field, usual: Node | None = None) -> None:
        super().__init__(formula, type)
        self.field = field
        self.path = field.path
        self.default: Node | None = None
        self.usual = usual  # gives the unit to suggest

    def run(self, frame: Frame) -> Value:
        value: Value | None = frame.values.get(self.path)
        if value is not None:
            return value
        if self.default:
            return self.default.run(frame)
        return Unknown(Gap("absent", frame.item.name(self.path)))

    def written_unit(self, frame: Frame) -> Unit:
        entry = frame.item.entries.get(self.path)
        return entry.unit if entry else self.expected_unit(frame)

    def expected_unit(self, frame: Frame) -> Unit:
        if self.usual:
            return self.usual.unit(frame)
        return self.field.units[0] if self.field.units else NO_UNIT

    def unit(self, frame: Frame) -> Unit:
        return self.written_unit(frame)


class Recorded(Node):
    """Whether the record has a field at all, readable or not."""

    operation = "recorded"

    def __init__(self, formula: Expression, member: Member) -> None:
        super().__init__(formula, FLAG)
        self.member = member

    def run(self, frame: Frame) -> bool:
        return self.member.path in frame.values or self.member.path in frame.item.recorded


class Reading(NamedTuple):
    """How an entry comes to the expected dimension: a reading of its unit, then a conversion if it needs one."""

    unit: Unit
    conversion: Node | None = None
    power: int = 1  # -1 where the entry is divided by the conversion

    def factor(self, frame: Frame) -> Number | Unknown:
        if not self.conversion:
            return ONE
        factor = cast(Number | Unknown, self.conversion.run(frame))
        if type(factor) is Unknown:
            return factor
        if not factor:
            message = Text("the factor is zero", "коэффициент равен нулю")
            return Unknown(Gap("undefined", write(self.conversion.formula), message))
        return factor if self.power == 1 else 1 / factor


class Anchor(NamedTuple):
    """An input of free dimension that another input is `like`."""

    dimension: str  # the name that stands for its dimension until a record gives one
    node: Node


class Measured(Input):
    """A quantity whose dimension follows a table's row or another input, or that may need a conversion."""

    conversions: tuple[Node, ...] = ()
    anchors: tuple[Anchor, ...] = ()

    def run(self, frame: Frame) -> Value:
        value = frame.cache.get(self)
        if value is None:
            entry = frame.item.entries.get(self.path)
            value = frame.cache[self] = self._converted(frame, entry) if entry else super().run(frame)
        return value

    def _converted(self, frame: Frame, entry: Entry) -> Value:
        readings = self._readings(frame, entry)
        if isinstance(readings, Unknown):
            return readings
        if len(readings) != 1:
            return Unknown(Gap("unusable", frame.item.name(self.path)))
        (reading,) = readings
        if reading.unit is entry.unit and not reading.conversion:
            return super().run(frame)
        factor = reading.factor(frame)
        if type(factor) is Unknown:
            return factor
        values = entry.value if self.type.series else (entry.value,)
        converted = tuple(reading.unit.to_base(entry.unit.express(value)) * factor for value in values)
        return converted if self.type.series else converted[0]

    def _expected(self, frame: Frame) -> Type | Unknown:
        """Give the type, with the dimensions that this record gives to the anchors."""
        expected = self.type
        for anchor in self.anchors:
            if type(value := anchor.node.run(frame)) is Unknown:
                return value
            power = dict(expected.dimension)[anchor.dimension]
            rest = times(expected.dimension, base(anchor.dimension), -power)
            expected = expected._replace(dimension=times(rest, anchor.node.unit(frame).dimension, power))
        return expected

    def _readings(self, frame: Frame, entry: Entry) -> list[Reading] | Unknown:
        """List the meanings of the written unit that fit. The entry is of use only if there is exactly one."""
        expected = self._expected(frame)
        if isinstance(expected, Unknown):
            return expected
        return [reading for unit in entry.readings if (reading := self._reading_of(unit, expected))]

    def _reading_of(self, unit: Unit, expected: Type) -> Reading | None:
        if fits(unit, expected):
            return Reading(unit)
        powers = (1, -1) if self.anchors else (1,)  # two series that need only agree may be converted either way
        for conversion in self.conversions:
            for power in powers:
                by = conversion.type.dimension
                if by and times(unit.dimension, by, power) == expected.dimension:
                    return Reading(unit, conversion, power)
        return None

    def reading_taken(self, frame: Frame) -> Reading | None:
        entry = frame.item.entries.get(self.path)
        readings = self._readings(frame, entry) if entry else []
        return readings[0] if isinstance(readings, list) and len(readings) == 1 else None

    def problem(self, frame: Frame, entry: Entry) -> Text | None:
        """Say what is wrong with the entry's unit, if anything is."""
        if type(self.run(frame)) is not Unknown:
            return None
        match self._readings(frame, entry):
            case []:
                return self._wrong_unit(frame, entry)
            case [first, second, *_]:
                one, other = first.unit.text, second.unit.text
                return Text(
                    f"`{entry.unit_text}` may be {one.en} or {other.en}; write one of these",
                    f"`{entry.unit_text}` может означать и {one.ru}, и {other.ru}; напишите одно из двух",
                )
        return None

    def _wrong_unit(self, frame: Frame, entry: Entry) -> Text:
        written = f"{entry.numbers[0]} {entry.unit_text}".rstrip()
        expected = self.expected_unit(frame)
        if not self.anchors:
            convertible = [expected.times(one.unit(frame), -1) for one in self.conversions if one.type.dimension]
            return wrong_unit(written, entry.unit, [expected, *convertible])
        names = ", ".join(anchor.dimension.strip("[]") for anchor in self.anchors)
        if entry.unit.terms and not any(anchor.node.unit(frame).terms for anchor in self.anchors):
            return Text(
                f"this has a unit and {names} has none; give that its unit too",
                f"здесь единица есть, а у поля {names} её нет; укажите её и там",
            )
        why = Text(f"to match the unit of {names}", f"по единице поля {names}")
        return join(", ", [wrong_unit(written, entry.unit, [expected]), why])

    def walk(self, seen: set[Node] | None = None) -> Iterator[Node]:
        seen = set() if seen is None else seen
        yield from super().walk(seen)
        for conversion in self.conversions:
            yield from conversion.walk(seen)

    def operands(self, frame: Frame) -> list[Operand]:
        reading = self.reading_taken(frame)
        return [(reading.conversion, frame)] if reading and reading.conversion else []

    def written_unit(self, frame: Frame) -> Unit:
        reading = self.reading_taken(frame)
        return reading.unit if reading else self.expected_unit(frame)

    def unit(self, frame: Frame) -> Unit:
        reading = self.reading_taken(frame)
        if reading and reading.conversion:
            return reading.unit.times(reading.conversion.unit(frame), reading.power)
        return self.written_unit(frame)
