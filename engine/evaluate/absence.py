"""Finds the optional fields without which a check has nothing to test, so that it can be skipped unevaluated."""

from poverka.engine.model.schema import Group, Member
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.logic import Choose, Fallback, Junction, Largest
from poverka.engine.nodes.node import Folded, Mention, Named, Node
from poverka.engine.nodes.operations import Apply


def _optional(member: Member) -> bool:
    return member.optional or bool(member.parent and not member.parent.is_scope and _optional(member.parent))


def _unknown_without(node: Node, absent: set[Node]) -> bool:
    """True only where it is certain. A kind of node that is not named here may have a value."""
    if isinstance(node, Input):
        return node in absent
    if isinstance(node, Folded):
        return type(node.value) is Unknown
    parts = (_unknown_without(child, absent) for child in node.children)
    if isinstance(node, Apply | Named | Mention):
        return any(parts)
    if isinstance(node, Choose):
        return next(parts) or all(parts)
    return isinstance(node, Junction | Fallback | Largest) and all(parts)


def idle_without(body: Node, scope: Group) -> tuple[str, ...] | None:
    """The paths of the optional fields that `body` reads, if it is sure to be unknown when all are absent."""
    inputs = [node for node in body.walk() if isinstance(node, Input) and node.field.scope is scope]
    optional = [node for node in inputs if _optional(node.field) and not node.default]
    return tuple(node.path for node in optional) if _unknown_without(body, set(optional)) else None
