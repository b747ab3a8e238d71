"""What a figure or an answer may be read as: a field of the record, or the printed result of a check."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from poverka.common.text import Text
from poverka.engine.compile.method import Method
from poverka.engine.inputs.blank import Blank, blank, kind_field
from poverka.engine.model.clauses import Rule
from poverka.engine.model.schema import Field, Group, Member
from poverka.engine.model.values import Range
from poverka.engine.nodes.checks import CompiledCheck
from poverka.grammar import syntax
from poverka.records.protocols.text.words import Phrase
from poverka.units.unit import Unit


@dataclass(eq=False)
class Target:
    scope: Group
    title: Text
    phrases: list[Phrase]
    input: Field | None = None
    rule: Rule | None = None  # with `input`, the check that holds that input against a limit
    units: list[Unit] = field(default_factory=list)  # those that the method is known to use for it
    allowed: Range | None = None  # its limit, where that is the same for every record
    is_by_row: bool = False  # a check that gives a result for each row of a table
    akin: frozenset[str] = frozenset()  # words that are no surprise in its label

    @property
    def path(self) -> str:
        assert self.input
        return self.input.path

    @cached_property
    def groups(self) -> list[Group]:
        """The groups around its field, innermost first."""
        return _groups_around(self.input) if self.input else []

    @cached_property
    def is_required(self) -> bool:
        if self.input:
            return not any(member.optional for member in (self.input, *self.groups, self.scope))
        return self.is_result

    @property
    def is_result(self) -> bool:
        """A requirement holds it against a limit."""
        return bool(self.rule and self.rule.level == "requirement")

    @property
    def is_series(self) -> bool:
        return bool(self.input and self.input.series)

    @property
    def is_number(self) -> bool:
        return not self.input or self.input.kind == "number"

    @property
    def counts(self) -> bool:
        """The verdict may hang on it."""
        return self.is_required or bool(self.rule and self.rule.level != "advice")


def targets_of(
    method: Method, of_member: Callable[[Member], list[Phrase]], of_rule: Callable[[Rule], list[Phrase]]
) -> list[Target]:
    """List the fields and checks of the record's top and of its lists. A check on one field shares its target."""
    scopes = [method.inputs, *method.inputs.lists()]
    fields = [field for scope in scopes for field in _fields(scope)]
    inputs = {one: Target(one.scope, one.title, of_member(one), one, units=list(one.units)) for one in fields}
    results: dict[Rule, Target] = {}
    for rule in (rule for rule in method.rules if rule.scope in scopes):
        checked = _held_input(rule)
        held = (inputs.get(checked) if checked else None) or _twin(rule, inputs.values())
        if held and not held.rule:
            held.rule = rule
            held.phrases += of_rule(rule) if rule.statement.title or held.is_required or held.is_result else []
        elif isinstance(rule.statement.formula, syntax.Compare):
            results[rule] = Target(rule.scope, rule.title, of_rule(rule), rule=rule)
    _add_units(method, inputs, results)
    _add_limits(method, inputs.values())
    for check in _general_checks(method):
        if check.rule in results and check.comparison and check.comparison.subject.type.series:
            results[check.rule].is_by_row = True
    return [*inputs.values(), *results.values()]


def _fields(scope: Group) -> Iterator[Field]:
    for member in scope.walk():
        if isinstance(member, Field):
            yield member
        elif member.kind == "checklist" and member.whole:
            yield member.whole


def _groups_around(member: Member) -> list[Group]:
    parent = member.parent
    return [parent, *_groups_around(parent)] if parent and not parent.is_scope else []


def _held_input(rule: Rule) -> Field | None:
    """Find the input that a check takes as it stands: `inspection`, or `baseline.noise <= …`."""
    formula = rule.statement.formula
    subject = formula.left if isinstance(formula, syntax.Compare) else formula
    member = rule.scope.at(subject.path) if isinstance(subject, syntax.Name) else None
    if isinstance(member, Group):
        return member.whole if member.kind == "checklist" else None
    return member


def _twin(rule: Rule, inputs: Iterable[Target]) -> Target | None:
    """Find the input that bears a requirement's name and enters it, as `baseline.drift` does `drift`."""
    formula = rule.statement.formula
    if rule.level != "requirement" or not isinstance(formula, syntax.Compare):
        return None
    read = {part.path for part in formula.left.walk() if isinstance(part, syntax.Name)}
    own = (one for one in inputs if one.input and one.scope is rule.scope and one.input.name == rule.id)
    return next((target for target in own if target.path in read and not target.is_series), None)


def _add_units(method: Method, inputs: dict[Field, Target], results: dict[Rule, Target]) -> None:
    """A unit may hang on the kind of item, so a blank record is made with an item of each kind."""
    kind = kind_field(method)
    for inner in _walk(blank(method, list(kind.choice.options) if kind and kind.choice else [])):
        if isinstance(inner.member, Field) and inner.member in inputs:
            inputs[inner.member].units += inner.units
        for rule, unit in inner.statable:
            if rule in results and unit:
                results[rule].units.append(unit)
    for target in (*inputs.values(), *results.values()):
        target.units = list(dict.fromkeys(target.units))


def _walk(outer: Blank) -> Iterator[Blank]:
    yield outer
    for inner in outer.members:
        yield from _walk(inner)


def _general_checks(method: Method) -> Iterator[CompiledCheck]:
    programs = method.programs
    general = (programs.program(scope, programs.cases(scope)[0]) for scope in (method.inputs, *method.inputs.lists()))
    return (check for program in general for check in program.checks)


def _add_limits(method: Method, inputs: Iterable[Target]) -> None:
    limits = {check.rule: check.comparison.limit.value for check in _general_checks(method) if check.comparison}
    for target in inputs:
        limit = limits.get(target.rule) if target.rule else None
        target.allowed = limit if isinstance(limit, Range) and target.is_number else None
