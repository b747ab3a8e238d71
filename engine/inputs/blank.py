"""What a blank record holds for given detectors, or for whatever else a method's main list is of."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from poverka.common.data import PoverkaError
from poverka.common.text import Text, shorten
from poverka.engine.compile.method import Method
from poverka.engine.model.clauses import Rule
from poverka.engine.model.record import Item
from poverka.engine.model.schema import Field, Group, Member
from poverka.engine.model.values import Range, Unknown
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.inputs import Input, Recorded
from poverka.engine.nodes.lists import Case
from poverka.engine.nodes.node import Frame, Node, blank_frame
from poverka.engine.nodes.operations import Within
from poverka.engine.nodes.tables import Lookup
from poverka.units.exact import as_float
from poverka.units.unit import Unit


@dataclass
class Blank:
    """A field with the units that it takes, or a group with its members. A list has a `Blank` for each item."""

    member: Field | Group
    value: str | None = None  # known beforehand
    units: list[Unit] = field(default_factory=list)
    members: list[Blank] = field(default_factory=list)
    options: list[str] = field(default_factory=list)  # of a choice: those that the method's tables know for this case
    counts: bool = False  # a check that cannot be skipped reads it, even if it is optional
    least: int = 0  # how many values or rows a check demands
    points: list[str] = field(default_factory=list)  # the values that a check demands, in the first of `units`
    statable: list[tuple[Rule, Unit | None]] = field(default_factory=list)  # the results that a protocol prints here


def kind_field(method: Method) -> Field | None:
    """Find the choice that says what an item of the method's main list is: the type of a detector, say."""
    lists = [group for group in method.lists[method.inputs] if group.check_ids and not group.optional]
    choices = (member for group in lists for member in group.members.values() if isinstance(member, Field))
    return next((member for member in choices if member.choice and not member.optional), None)


def blank(method: Method, kinds: Sequence[str] = (), *, kinds_needed: bool = False) -> Blank:
    choice = kind_field(method)
    options = [_option(method, choice, kind) for kind in kinds]
    if choice and choice.choice and not options and len(choice.choice.options) == 1:
        options = list(choice.choice.options)
    if choice and choice.choice and not options and kinds_needed:
        known = ", ".join(choice.choice.options)
        raise PoverkaError(
            Text(
                f"the units of a form depend on the type; add --detector for each one verified: {known}",
                f"единицы в форме зависят от типа; добавьте --detector для каждого поверяемого: {known}",
            )
        )
    top = _BlankItem(method, method.inputs, (), _Kinds(choice, options)).blank()
    for inner in top.members:
        inner.value = {"format": "1", "method": method.id}.get(inner.member.name)
    return top


def _option(method: Method, choice: Field | None, kind: str) -> str:
    if choice and choice.choice and (option := choice.choice.find(kind)):
        return option
    known = ", ".join(choice.choice.options) if choice and choice.choice else "—"
    raise PoverkaError(
        Text(
            f"{method.id} has no type `{shorten(kind)}`; it has {known}",
            f"в методике {method.id} нет типа `{shorten(kind)}`; есть {known}",
        )
    )


def _roots(checks: Iterable[CompiledCheck]) -> Iterator[Node]:
    for check in checks:
        limit = check.comparison.children[1] if check.comparison else None
        if not any(guard.always_skips for guard in check.guards) and not (limit and type(limit.value) is Unknown):
            yield from (node for node in (check.body, *(guard.node for guard in check.guards)) if node)


def _nodes(checks: Iterable[CompiledCheck]) -> list[Node]:
    seen: set[Node] = set()
    return [node for root in _roots(checks) for node in root.walk(seen)]


def _read_by(checks: Iterable[CompiledCheck]) -> set[Member]:
    nodes = _nodes(checks)
    return {
        node.field if isinstance(node, Input) else node.member for node in nodes if isinstance(node, Input | Recorded)
    }


def _may_go_unrecorded(check: CompiledCheck) -> bool:
    asks = (node for guard in check.guards if guard.statement.kind == "when" for node in guard.node.walk())
    return check.rule.statement.if_recorded or any(isinstance(node, Recorded) for node in asks)


def _source(node: Node) -> Field | None:
    """Find the input that a node passes on unchanged, alone or from each item of a list."""
    while node.operation in ("same", "gather") and len(node.children) == 1:
        node = node.children[0]
    return node.field if isinstance(node, Input) else None


def _options(field: Field, nodes: list[Node], frame: Frame) -> list[str]:
    every = list(field.choice.options) if field.choice else []
    keyed = [
        (row, column)
        for node in (nodes if every else ())
        if isinstance(node, Lookup) and any(type(_known(key, frame)) is not Unknown for key in node.children)
        for column, key in zip(node.table.keys, node.children, strict=True)
        if _source(key) is field
        for row in node.table.could_admit([_known(other, frame) for other in node.children])
        if not row.cells[column].any
    ]
    return [option for option in every if any(row.admits(column, option) for row, column in keyed)] or every


def _known(key: Node, frame: Frame) -> Any:
    """Give a key's value if the case settles it. A default does not, since the record may override it."""
    field = _source(key)
    return key.run(frame) if field and field.path in frame.values else Unknown()


def _least(field: Field | None, nodes: list[Node], frame: Frame) -> int:
    """Find how many values a check such as `count(x) >= 10` demands."""
    bounds = [
        node.children[1].run(frame)
        for node in nodes
        if isinstance(node, Within)
        and any(
            one.operation in ("count", "rows") and _source(one.children[0]) is field for one in node.children[0].walk()
        )
    ]
    return max((int(bound.low) for bound in bounds if type(bound) is Range and bound.low), default=0)


def _points(field: Field, nodes: list[Node]) -> list[str]:
    """Find the values that a check such as `[50 °C, 100 °C] in x` demands."""
    for node in nodes if field.fixed_unit else ():
        if node.operation == "in" and node.children[0].constant and _source(node.children[1]) is field:
            values = node.children[0].known_values(blank_frame())
            return [f"{as_float(field.units[0].express(value)):.12g}" for value in values]
    return []


class _Kinds(NamedTuple):
    """The items that the main list is to have."""

    field: Field | None
    options: list[str]


class _BlankItem:
    """Works out the blank of the record's top, or of one item of a list, from the checks that its case has."""

    def __init__(self, method: Method, group: Group, case: Case, kinds: _Kinds, outer: Sequence[Node] = ()) -> None:
        self._method, self._group, self._kinds, self._outer = method, group, kinds, outer
        self._known = dict(case)
        programs = method.programs
        cases = programs.cases(group)
        self._program = programs.program(group, tuple((dict(cases[0]) | self._known).items()))
        checks = self._program.checks
        self._nodes = _nodes(checks)
        self._counting = _read_by(check for check in checks if not _may_go_unrecorded(check))
        self._of_other_cases: set[Member] = set()
        if case:
            all_checks = (check for other in cases for check in programs.program(group, other).checks)
            self._of_other_cases = _read_by(all_checks) - _read_by(checks) - {kinds.field}
        self._frame = Frame(Item(group))
        for _ in group.lineage()[1:]:
            self._frame = Frame(Item(group), self._frame)
        self._frame.values.update((field.path, option) for field, option in case)

    def blank(self) -> Blank:
        statable: list[tuple[Rule, Unit | None]] = [
            (check.rule, check.comparison.children[1].unit(self._frame))
            for check in self._program.checks
            if check.rule.level == "requirement"
            and check.comparison
            and check.comparison.children[0].type.kind == "number"
        ]
        return Blank(self._group, members=list(self._members(self._group)), statable=statable)

    def _members(self, holder: Group) -> Iterator[Blank]:
        for member in holder.members.values():
            if isinstance(member, Field):
                if member not in self._of_other_cases:
                    yield self._field(member)
            elif member.is_scope:
                yield from self._items(member)
            elif inner := list(self._members(member)):
                least = _least(member.whole, self._nodes, self._frame) if member.whole else 0
                yield Blank(member, members=inner, least=least)

    def _field(self, field: Field) -> Blank:
        nodes, frame = self._nodes, self._frame
        return Blank(
            field,
            self._known.get(field),
            _units(self._program.scope.node(field), frame),
            options=_options(field, [] if field is self._kinds.field else nodes, frame),
            counts=field in self._counting,
            least=_least(field, nodes, frame) if field.series else 0,
            points=_points(field, [*nodes, *self._outer]),
        )

    def _items(self, group: Group) -> Iterator[Blank]:
        choice, options = self._kinds
        cases: list[Case] = [((choice, option),) for option in options if choice and choice.scope is group]
        for case in cases or [()]:
            yield _BlankItem(self._method, group, case, self._kinds, self._nodes).blank()


def _units(node: Node, frame: Frame) -> list[Unit]:
    if not isinstance(node, Input) or node.type.kind != "number":
        return []
    unit = node.expected_unit(frame)
    factors = [
        one for one in getattr(node, "conversions", ()) if one.type.dimension and not getattr(node, "anchors", ())
    ]
    converted = [unit.times(factor.unit(frame), -1) for factor in factors]
    return list(dict.fromkeys([unit, *node.field.units[1:], *converted]))
