"""Finds what an amendment points at in a method's tree, and rewrites the tree there."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from poverka.common.text import Text
from poverka.engine.compile.errors import unknown_name
from poverka.grammar.syntax import CHECKS, HOLDERS, Statement, Target

Address = tuple[tuple[str, str], ...]  # a kind and a name for each level, from the file's top

KINDS: tuple[str, ...] = ("clause", "check", "table", "let", "convert", "function", "input", *HOLDERS)
KINDS += ("choice", "option", "unit", "erratum", "each")


def family(kind: str) -> str:
    """Name the kind of target that a statement is. A check stays the same check at another level."""
    return "check" if kind in CHECKS else kind


def kind_of(target: Target) -> str:
    if family(target.kind) not in KINDS:
        listed = ", ".join(KINDS)
        fix = Text(f"write one of {listed}", f"допустимы: {listed}")
        raise unknown_name(target.span, Text("kind of target", "неизвестный вид цели"), target.kind, KINDS, fix)
    return family(target.kind)


@dataclass(frozen=True, eq=False)
class Place:
    """A statement with the way to it. Any rewriting of the tree makes it stale."""

    statement: Statement
    parent: Place | None = None

    @property
    def address(self) -> Address:
        return (*self.parent.address, step(self.statement)) if self.parent else ()

    def children(self) -> list[Place]:
        return [Place(child, self) for child in self.statement.children]

    def inside(self) -> Iterator[Place]:
        for child in self.children():
            yield child
            yield from child.inside()

    def is_called(self, kind: str, name: str) -> bool:
        """Tell whether a target means this statement. An input answers to any tail of its dotted path."""
        if family(self.statement.kind) != kind:
            return False
        if kind in ("input", *HOLDERS):
            return ("." + ".".join(name for _, name in self.address)).endswith("." + name)
        return self.statement.name == name

    def becomes(self, *statements: Statement) -> Statement:
        """Rebuild the whole tree, with these in the place of this statement."""
        if not self.parent:
            return statements[0]
        siblings = self.parent.statement.children
        children = [new for old in siblings for new in (statements if old is self.statement else (old,))]
        return self.parent.holding(*children)

    def holding(self, *children: Statement) -> Statement:
        return self.becomes(replace(self.statement, children=children))


def step(statement: Statement) -> tuple[str, str]:
    return family(statement.kind), statement.name
