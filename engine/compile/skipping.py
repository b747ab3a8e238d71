"""Finds the checks that an item gives nothing to test, as most optional ones, so that they are skipped unevaluated."""

from collections import defaultdict
from collections.abc import Iterable

from poverka.engine.model.schema import Member
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.checks import CompiledCheck
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.logic import Choose, Fallback, Junction, Largest
from poverka.engine.nodes.node import Folded, Frame, Mention, Named, Node
from poverka.engine.nodes.operations import Apply


class OptionalChecks:
    """The checks of one program that are skipped unless the item has one of the optional fields that they read."""

    def __init__(self, checks: Iterable[CompiledCheck]) -> None:
        self._all: set[CompiledCheck] = set()
        self._readers: dict[str, list[CompiledCheck]] = defaultdict(list)  # by the field's path
        for check in checks:
            if any(guard.always_skips for guard in check.guards):
                self._all.add(check)
            elif all(guard.skips for guard in check.open_guards):  # an unmet `needs` makes it missing instead
                self._add(check)

    def _add(self, check: CompiledCheck) -> None:
        paths = optional_fields(check)
        if paths is not None:
            self._all.add(check)
            for path in paths:
                self._readers[path].append(check)

    def can_skip(self, frame: Frame) -> set[CompiledCheck]:
        """Decide for all of them at once, by which of those fields the item has."""
        recorded = self._readers.keys() & frame.values.keys()
        return self._all.difference(*(self._readers[path] for path in recorded))


def optional_fields(check: CompiledCheck) -> set[str] | None:
    """Find the optional fields of a check that is made `if recorded`. None if it may have a value without them all."""
    if not check.rule.statement.if_recorded or not check.body:
        return None
    inputs = [node for node in check.body.walk() if isinstance(node, Input) and node.field.scope is check.rule.scope]
    optional = {node for node in inputs if _is_optional(node.field) and not node.default}
    if not _is_unknown_without(check.body, optional):
        return None
    return {node.path for node in optional}


def _is_optional(member: Member) -> bool:
    if member.optional:
        return True
    return member.parent is not None and not member.parent.is_scope and _is_optional(member.parent)


def _is_unknown_without(node: Node, absent: set[Input]) -> bool:
    """Tell whether a formula is sure to be unknown. A kind of node that is not named here may have a value."""
    if isinstance(node, Input):
        return node in absent
    if isinstance(node, Folded):
        return type(node.value) is Unknown
    parts = (_is_unknown_without(child, absent) for child in node.children)
    if isinstance(node, Apply | Named | Mention):
        return any(parts)
    if isinstance(node, Choose):
        return next(parts) or all(parts)  # the condition, or both branches
    return isinstance(node, Junction | Fallback | Largest) and all(parts)
