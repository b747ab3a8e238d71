"""Compiles the inputs and the named values of one scope, for one case of the choices that decide dimensions."""

from __future__ import annotations

from functools import partial

from poverka.common.text import Text
from poverka.engine.builtins.logic import AND
from poverka.engine.compile.agreement import agree, expect, fold_constants, has_no_type, type_error
from poverka.engine.compile.compilation import Compilation
from poverka.engine.compile.errors import unknown_name
from poverka.engine.compile.formulas import Formulas
from poverka.engine.compile.names import InScope, Names
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import BARE, FLAG, Type
from poverka.engine.nodes.inputs import Anchor, Input, Measured
from poverka.engine.nodes.lists import Case
from poverka.engine.nodes.logic import Fallback, Junction
from poverka.engine.nodes.node import Folded, Named, Node, Outer, Undetermined
from poverka.grammar import syntax
from poverka.grammar.source import RuleError, error_at
from poverka.units.dimensions import base

Target = Field | Group | syntax.Statement


class Scopes:
    """The scopes of one method, each made when it is first asked for."""

    def __init__(self, compilation: Compilation) -> None:
        self.compilation = compilation
        self.made: dict[tuple[Group, Case], Scope] = {}

    def of(self, group: Group, case: Case) -> Scope:
        """Give the scope of `group`. `case` may be that of a list inside it."""
        case = tuple((field, option) for field, option in case if field.scope in group.lineage())
        with self.compilation.lock:
            if (group, case) not in self.made:
                self.made[group, case] = Scope(self, group, case)
            return self.made[group, case]


class Scope:
    """The record's top, or the items of one list."""

    def __init__(self, scopes: Scopes, group: Group, case: Case) -> None:
        self._scopes = scopes
        self._compilation = scopes.compilation
        self.declared = scopes.compilation.declared
        self.group = group
        self.case = case
        self.parent = scopes.of(group.scope, case) if group.parent else None
        self.formulas = Formulas(self._compilation, self)
        self._nodes: dict[int, Node] = {}  # by `id`, since two statements that say the same are equal
        self._unfinished: set[int] = set()

    def node(self, target: Target) -> Node:
        """Give the node of one of this scope's inputs or named values, to a reader of the loaded method.

        A value that no check uses in this case need not make sense in it, and is then undetermined.
        """
        with self._compilation.lock:
            try:
                return self.compiled(target)
            except RuleError:
                return Undetermined(_name_of(target))

    def compiled(self, target: Target, mention: syntax.Expression | None = None) -> Node:
        """Compile an input or a named value, once. The caller holds the lock."""
        key = id(target)
        if key in self._nodes:
            return self._nodes[key]
        name = _name_of(target)
        if key in self._unfinished:
            own = name.path.rpartition(".")[2]
            raise error_at(
                (mention or name).span, Text(f"`{own}` depends on itself", f"`{own}` зависит от самого себя")
            )
        self._unfinished.add(key)
        try:
            self._nodes[key] = self._compilation.build(name, self.case, partial(self._make, target, name))
        finally:
            self._unfinished.remove(key)
        return self._nodes[key]

    def built(self) -> list[Node]:
        return list(self._nodes.values())

    def named(self, found: InScope, name: syntax.Expression) -> Node:
        owner = self._scopes.of(found.owner, self.case)
        return self.reach(found.owner, owner.compiled(found.target, name))

    def reach(self, owner: Group, node: Node) -> Node:
        if owner is self.group or not self.parent:
            return node
        return fold_constants(Outer(self.parent.reach(owner, node)))

    def of_items(self, items: Group) -> list[Scope]:
        around = self._scopes.of(items.scope, self.case)
        return [self._scopes.of(items, case) for case in self._compilation.cases(items, around.case)]

    def _make(self, target: Target, name: syntax.Name) -> Node:
        if isinstance(target, Field):
            return self._input(target, name)
        if isinstance(target, Group):
            return self._whole(target, name)
        assert target.formula
        inner = self.formulas.node(target.formula)
        if target.kind == "convert" and not has_no_type(inner):
            expect(inner, "number", series=False)
        return Named(name, inner, target.name, target)

    def _whole(self, group: Group, name: syntax.Name) -> Node:
        """Compile the name of a table or a checklist. A checklist is answered in one word, or else item by item."""
        assert group.whole
        whole = Input(name, Type(group.whole.kind), group.whole)
        if group.kind == "columns" or not group.members:
            return whole
        return Fallback(name, FLAG, whole, Junction(name, AND, *map(self.compiled, group.fields())))

    def _input(self, field: Field, name: syntax.Name) -> Node:
        usual = self.formulas.node(field.usually) if field.usually else None
        like = self.formulas.node(field.like) if field.like else None
        if like and has_no_type(like):
            return Undetermined(name, Input(name, BARE, field), like)
        node_class = Measured if field.like or field.via else Input
        node = node_class(name, _type_of(field, like)._replace(series=field.series), field, usual or like)
        if field.default:
            node.default = self._default(node, field.default)
        if isinstance(node, Measured):
            if not field.like and len(field.units) != 1:
                message = Text(
                    "`via` needs one dimension to convert to", "для `via` нужна одна определённая размерность"
                )
                raise error_at(name.span, message)
            node.anchors = self._anchors(node.type)
            node.conversions = tuple(filter(None, map(self._conversion, field.via)))
        option = dict(self.case).get(field)
        return Folded(node, option) if option else node

    def _default(self, node: Input, formula: syntax.Expression) -> Node | None:
        value = self.formulas.node(formula)
        if has_no_type(value):
            return None
        if not value.constant or value.type.series != node.type.series or value.type.kind == "range":
            message = Text(
                "a default is a fixed value of the input's type",
                "по умолчанию задаётся постоянное значение того же типа",
            )
            raise type_error(message, None, value)
        _, default = agree(node, value)
        return default

    def _anchors(self, own: Type) -> tuple[Anchor, ...]:
        """Find the inputs of free dimension that a type is built on."""
        bases = dict(own.dimension)
        return tuple(
            Anchor(_free_dimension(field), self.named(InScope(owner, field), _name_of(field)))
            for owner in self.group.lineage()
            for field in owner.fields()
            if _free_dimension(field) in bases
        )

    def _conversion(self, name: syntax.Expression) -> Node | None:
        """Compile what follows `via`. None where it has no dimension in this case, and so converts nothing."""
        names = Names(self.declared, self.group)
        found = names.in_scope(name.path) if isinstance(name, syntax.Name) and names.conversion(name.path) else None
        if found:
            node = self.named(found, name)
            return None if has_no_type(node) else node
        if name.span.text in self.declared.broken:
            return None
        known = [key for key, value in self.declared.values[self.group].items() if value.kind == "convert"]
        raise unknown_name(name.span, Text("conversion", "неизвестный пересчёт"), name.span.text, known)


def _name_of(target: Target) -> syntax.Name:
    if isinstance(target, syntax.Statement):
        return syntax.Name(target.place, target.name)
    return syntax.Name(target.statement.place, target.path)


def _type_of(field: Field, like: Node | None) -> Type:
    if field.kind != "number":
        return Type(field.kind, choice=field.choice)
    if like:
        return Type("number", expect(like, "number", "range").type.dimension, scale=like.type.scale)
    if len(field.units) == 1:
        return Type.of(field.units[0])
    return Type("number", base(_free_dimension(field)))


def _free_dimension(field: Field) -> str:
    """Name the dimension that only a record gives to an input."""
    return "[" + ".".join(filter(None, (field.scope.path, field.path))) + "]"
