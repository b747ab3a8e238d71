"""Resolves names to nodes, in one scope and for one case of the choices that decide dimensions."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from poverka.common.text import Text
from poverka.engine.builtins.logic import AND
from poverka.engine.compile.agreement import agree, expect, fold_constants, type_error
from poverka.engine.compile.declarations import unknown
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import BARE, FLAG, Type
from poverka.engine.nodes.inputs import Input, Measured
from poverka.engine.nodes.lists import Case
from poverka.engine.nodes.logic import Fallback, Junction
from poverka.engine.nodes.node import Folded, Named, Node, Outer, Undetermined
from poverka.grammar import syntax
from poverka.grammar.source import fault
from poverka.units.dimensions import base

if TYPE_CHECKING:
    from poverka.engine.compile.programs import Programs


def _variable(field: Field) -> str:
    """The name of the dimension that a record gives to an input of free dimension."""
    return "[" + ".".join(filter(None, (field.scope.path, field.path))) + "]"


class Scope:
    def __init__(self, programs: Programs, group: Group, case: Case) -> None:
        self.programs = programs
        self.declared = programs.declared
        self.group = group
        self.case = case
        self.parent = programs.scope(group.scope, case) if group.parent else None
        self._nodes: dict[object, Node | None] = {}

    def find(self, name: syntax.Name) -> tuple[Scope, Field | Group | syntax.Statement] | None:
        found = self.declared.values[self.group].get(name.path) or self.group.at(name.path)
        if found:
            return self, found
        return self.parent.find(name) if self.parent else None

    def names(self) -> list[str]:
        own = [*self.declared.values[self.group], *(member.path for member in self.group.walk())]
        return own + self.parent.names() if self.parent else own

    def built(self) -> list[Node]:
        return [node for node in self._nodes.values() if node]

    def reach(self, owner: Scope, node: Node) -> Node:
        """A node of this scope or of one around it, as seen from here."""
        return node if owner is self or not self.parent else fold_constants(Outer(self.parent.reach(owner, node)))

    def node(self, target: Field | Group | syntax.Statement, name: syntax.Expression | None = None) -> Node:
        statement = target if isinstance(target, syntax.Statement) else target.statement
        key = id(target)
        if key not in self._nodes:
            self._nodes[key] = None
            own_name = syntax.Name(statement.place, statement.name if target is statement else target.path)  # type: ignore[union-attr]
            self._nodes[key] = self.programs.guarded(own_name, self.case, self._builder(target, own_name))
        node = self._nodes[key]
        if node is None:
            message = Text(f"`{statement.name}` depends on itself", f"`{statement.name}` зависит от самого себя")
            raise fault(name.span if name else statement.place, message)
        return node

    def _builder(self, target: Field | Group | syntax.Statement, name: syntax.Name) -> Callable[[], Node]:
        if isinstance(target, syntax.Statement):
            return lambda: self._value(target, name)
        return lambda: self._input(target, name) if isinstance(target, Field) else self._whole(target, name)

    def _value(self, statement: syntax.Statement, name: syntax.Name) -> Node:
        assert statement.formula
        inner = self.programs.formula(statement.formula, self)
        if statement.kind == "convert" and inner.type.kind != "unknown":
            expect(inner, "number", series=False)
        return fold_constants(Named(name, inner, statement.name, statement))

    def _whole(self, group: Group, name: syntax.Name) -> Node:
        assert group.whole
        whole = Input(name, Type(group.whole.kind), group.whole, None, None)
        if group.kind == "columns" or not group.members:
            return whole
        return Fallback(name, FLAG, whole, Junction(name, AND, *map(self.node, group.fields())))

    def _input(self, field: Field, name: syntax.Name) -> Node:
        usual = field.usually or field.like
        hint = self.programs.formula(usual, self) if usual else None
        like = self.programs.formula(field.like, self) if field.like and field.usually else hint
        if field.kind != "number":
            own = Type(field.kind, choice=field.choice)
        elif field.like and like:
            if like.type.kind == "unknown":
                return Undetermined(name, Input(name, BARE, field, None, None), like)
            own = Type("number", expect(like, "number", "range").type.dimension, scale=like.type.scale)
        else:
            own = Type.of(field.units[0]) if len(field.units) == 1 else Type("number", base(_variable(field)))
        node = (Measured if field.like or field.via else Input)(
            name, own._replace(series=field.series), field, None, hint
        )
        if field.default:
            node.default = self._default(node, field.default)
        if isinstance(node, Measured):
            if not field.like and len(field.units) != 1:
                raise fault(
                    name.span,
                    Text("`via` needs one dimension to convert to", "для `via` нужна одна определённая размерность"),
                )
            node.anchors = self._anchors(own)
            node.conversions = tuple(filter(None, map(self._conversion, field.via)))
        option = dict(self.case).get(field)
        return Folded(node, option) if option else node

    def _default(self, node: Input, formula: syntax.Expression) -> Node | None:
        value = self.programs.formula(formula, self)
        if value.type.kind == "unknown":
            return None
        if not value.constant or value.type.series != node.type.series or value.type.kind == "range":
            raise type_error(
                Text(
                    "a default is a fixed value of the input's type",
                    "по умолчанию задаётся постоянное значение того же типа",
                ),
                None,
                value,
            )
        return agree(node, value)[1]

    def _anchors(self, own: Type) -> tuple[tuple[str, Node], ...]:
        variables = {name for name, _ in own.dimension if name.startswith("[")}
        anchors: list[tuple[str, Node]] = []
        scope: Scope | None = self
        while scope and variables:
            fields = (field for field in scope.group.fields() if _variable(field) in variables)
            anchors += [(_variable(field), self.reach(scope, scope.node(field))) for field in fields]
            scope = scope.parent
        return tuple(anchors)

    def _conversion(self, name: syntax.Expression) -> Node | None:
        """None where the conversion has no dimension for this case, and so converts nothing."""
        found = self.find(name) if isinstance(name, syntax.Name) else None
        if not found or not isinstance(found[1], syntax.Statement) or found[1].kind != "convert":
            if name.span.text in self.declared.broken:
                return None
            known = [key for key, value in self.declared.values[self.group].items() if value.kind == "convert"]
            raise unknown(name.span, Text("conversion", "неизвестный пересчёт"), name.span.text, known)
        node = self.reach(found[0], found[0].node(found[1], name))
        return None if node.type.kind == "unknown" else node
