"""Compares what two editions declare: inputs, options, units and the interval."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from poverka.authoring.diff.model import NO_TEXT, Change, Kind, paired
from poverka.authoring.diff.reading import full_path
from poverka.common.text import Text, same
from poverka.engine.compile.method import Method
from poverka.engine.model.schema import Field, Member
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input
from poverka.grammar.layout import blank_out
from poverka.grammar.syntax import Statement


def declaration_changes(old: Method, new: Method) -> list[Change]:
    return [*_inputs(old, new), *_options(old, new), *_units(old, new), *_interval(old, new)]


def members(method: Method) -> dict[str, Member]:
    return {full_path(member): member for scope in method.inputs.scopes() for member in scope.walk()}


def _inputs(old: Method, new: Method) -> Iterator[Change]:
    old_members, new_members = members(old), members(new)
    in_both = {"", *(old_members.keys() & new_members.keys())}
    for path, pair in paired(old_members, new_members):
        before, after, member = pair
        if before and after:
            if _nature(before) != _nature(after) or _differ(_defaults(old, before), _defaults(new, after)):
                yield Change("changed", "input", path, member.title, _declaration(before), _declaration(after))
        elif member.parent and full_path(member.parent) in in_both:  # a new group speaks for its fields
            shift = pair.presence(_declaration(member))
            yield Change(shift.kind, "input", path, member.title, shift.old, shift.new)


def _declaration(member: Member) -> Text:
    statement = member.statement
    parts = [blank_out(part.span.text) for part in (statement.type, *statement.modifiers) if part]
    if not statement.type:
        parts.insert(0, statement.kind)
    return same(" ".join(", ".join(parts).split()))


def _nature(member: Member) -> tuple[object, ...]:
    """Collect what decides how a record's field is read. Its title, and the unit that a blank suggests, do not."""
    if not isinstance(member, Field):
        return member.statement.kind, member.statement.kind == "list" and member.optional
    units = {(unit.dimension, unit.is_share) for unit in member.units}
    misprints = {(printed.text, meant.text) for printed, meant in member.misprints.items()}
    choice = member.choice and member.choice.statement.name
    holds = member.kind, member.series, member.whole_number, choice, member.open, member.sign, units
    return *holds, member.nominal, member.signal, misprints, member.via, member.default is None


def _defaults(method: Method, member: Member) -> dict[Hashable, object]:
    """Give a field's default for each set of options, since it may come from a table."""
    found: dict[Hashable, object] = {}
    if not isinstance(member, Field) or not member.default:
        return found
    for options in method.programs.cases(member.scope):
        nodes = method.programs.scope(member.scope, options).node(member).walk()
        default = next((node.default for node in nodes if isinstance(node, Input)), None)
        value = default and default.value
        key = frozenset((full_path(field), option) for field, option in options)
        found[key] = None if isinstance(value, Unknown) else value
    return found


def _differ(old: dict[Hashable, object], new: dict[Hashable, object]) -> bool:
    if shared := old.keys() & new.keys():
        return any(old[options] != new[options] for options in shared)
    return set(old.values()) != set(new.values())  # other choices decide now


def _options(old: Method, new: Method) -> Iterator[Change]:
    def options(method: Method) -> dict[str, Statement]:
        choices = method.declared.choices.items()
        return {f"{name}.{key}": option for name, choice in choices for key, option in choice.options.items()}

    for name, pair in paired(options(old), options(new)):
        if not pair.before or not pair.after:
            yield Change(pair.presence(NO_TEXT).kind, "option", name, pair.latest.title or NO_TEXT, NO_TEXT, NO_TEXT)


def _units(old: Method, new: Method) -> Iterator[Change]:
    def units(method: Method) -> dict[str, Statement]:
        return {statement.name: statement for statement in method.declared.top if statement.kind == "unit"}

    for name, (before, after, _) in paired(units(old), units(new)):
        if before and after:
            was, now = (method.units.readings(name)[0] for method in (old, new))
            if (was.factor, was.dimension) != (now.factor, now.dimension):
                yield Change("changed", "unit", name, NO_TEXT, same(before.span.text), same(after.span.text))


def _interval(old: Method, new: Method) -> Iterator[Change]:
    before, after = old.interval_months, new.interval_months
    if before == after:
        return
    kind: Kind = "added" if after else "removed"
    if before and after:
        kind = "tightened" if after < before else "loosened"
    was, now = (Text(f"{months} months", f"{months} мес.") if months else NO_TEXT for months in (before, after))
    yield Change(kind, "interval", "interval", Text("Interval", "Интервал между поверками"), was, now)
