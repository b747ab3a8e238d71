"""The syntax tree. Two trees are equal when they say the same, wherever it is written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from poverka.common.text import Text
from poverka.grammar.source import Diagnostic, Source, Span


@dataclass(frozen=True)
class Syntax:
    span: Span = field(compare=False, repr=False)

    def parts(self) -> Iterator[Syntax]:
        for value in vars(self).values():
            for item in value if type(value) is tuple else (value,):
                if isinstance(item, Syntax):
                    yield item

    def walk(self) -> Iterator[Syntax]:
        yield self
        for part in self.parts():
            yield from part.walk()


@dataclass(frozen=True)
class Expression(Syntax):
    pass


@dataclass(frozen=True)
class Number(Expression):
    digits: str
    unit: str = ""


@dataclass(frozen=True)
class String(Expression):
    value: str


@dataclass(frozen=True)
class Date(Expression):
    value: str


@dataclass(frozen=True)
class Name(Expression):
    path: str


@dataclass(frozen=True)
class Lookup(Expression):
    table: Name
    keys: tuple[Expression, ...]
    column: str | None


@dataclass(frozen=True)
class Call(Expression):
    function: Name
    arguments: tuple[Expression, ...]


@dataclass(frozen=True)
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass(frozen=True)
class Binary(Expression):
    """Arithmetic, `and`, `or` and `otherwise`."""

    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Compare(Expression):
    operator: str  # <, <=, >, >=, is, is not, in
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Between(Expression):
    """`a .. b`. In a table's cell, `<= b` is a range with one end."""

    low: Expression | None
    high: Expression | None
    low_open: bool = False
    high_open: bool = False


@dataclass(frozen=True)
class Tolerance(Expression):
    centre: Expression | None
    plus: Expression
    minus: Expression | None = None  # only when it differs from `plus`


@dataclass(frozen=True)
class ListOf(Expression):
    items: tuple[Expression, ...]


@dataclass(frozen=True)
class Choose(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(frozen=True)
class Gather(Expression):
    """`value for each of list where condition`."""

    value: Expression
    list: Name
    where: Expression | None


@dataclass(frozen=True)
class Heading(Syntax):
    name: str
    unit: str = ""


@dataclass(frozen=True)
class Cell(Syntax):
    values: tuple[Expression, ...]  # none in an empty cell and in `any`; several only in a key
    any: bool = False
    erratum: Name | None = None


@dataclass(frozen=True)
class InputType(Syntax):
    series: bool = False
    words: tuple[str, ...] = ()  # `text`, `date`, `any`, or alternative units
    choice: Name | None = None
    open: bool = False
    like: Expression | None = None


@dataclass(frozen=True)
class Modifier(Syntax):
    name: str
    argument: Expression | None = None
    units: tuple[str, ...] = ()


@dataclass(frozen=True)
class Target(Syntax):
    """What an amendment points at: `clause 10.2`, `table limits`, `check noise`."""

    kind: str
    name: str


@dataclass(frozen=True)
class Statement(Syntax):
    """`kind` is the statement's rule in rules.lark, or `heading` or `row` for a table's lines."""

    kind: str
    name: str = ""
    name_span: Span | None = field(default=None, compare=False, repr=False)
    title: Text | None = None  # `ru` is empty where no translation is given
    source: Text | None = None
    also: tuple[str, ...] = ()
    names: tuple[str, ...] = ()  # a function's parameters; a table's keys; the method that an amendment changes
    formula: Expression | None = None
    type: InputType | None = None
    modifiers: tuple[Modifier, ...] = ()
    if_recorded: bool = False
    headings: tuple[Heading, ...] = ()
    cells: tuple[Cell, ...] = ()
    target: Target | None = None  # what `remove` removes, or what `add` adds after
    within: Target | None = None  # after `replace in`, `add to` and `remove from`
    children: tuple[Statement, ...] = ()

    @property
    def place(self) -> Span:
        return self.name_span or self.span

    @property
    def columns(self) -> list[Heading]:
        """The headings of a table, or of a change to one."""
        return [heading for line in self.inside("heading") for heading in line.headings]

    def inside(self, *kinds: str) -> list[Statement]:
        return [child for child in self.children if child.kind in kinds]

    def descendants(self) -> Iterator[Statement]:
        for child in self.children:
            yield child
            yield from child.descendants()


@dataclass(frozen=True)
class RuleFile:
    source: Source = field(compare=False)
    statements: tuple[Statement, ...]
    errors: tuple[Diagnostic, ...] = field(default=(), compare=False)


HOLDERS = ("group", "list", "columns", "checklist")
CHECKS = ("precondition", "require", "advise")
CHANGES = ("replace", "add", "remove")
