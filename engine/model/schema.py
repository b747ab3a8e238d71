"""The inputs that a rule file declares: the shape of its records."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from poverka.common.text import fold, same
from poverka.engine.model.types import Choice, Kind
from poverka.grammar.syntax import Expression, Statement
from poverka.units.unit import Unit

SIGNAL_MEASURES = (
    "duration",
    "noise",
    "noise_without_spikes",
    "slope",
    "largest_shift",
    "peak_time",
    "peak_height",
    "peak_area",
    "peak_width",
    "signal_to_noise",
)
STATED = "stated"  # the key under which a record gives what its protocol printed
STATISTICS = ("mean", "sum", "rsd", "sd", "min", "max")  # what a table's footer may state of a column


@dataclass(eq=False, repr=False)
class Member:
    statement: Statement
    parent: Group | None
    optional: bool = False  # a blank record leaves it out; whether a check may be skipped, the check itself says

    def __post_init__(self) -> None:
        self.name = self.statement.name
        self.title = self.statement.title or same(self.name)
        inner = self.parent is not None and not self.parent.is_scope
        # Dotted from the nearest list, or from the record's top: `baseline.noise`.
        self.path: str = f"{self.parent.path}.{self.name}" if self.parent and inner else self.name

    @property
    def scope(self) -> Group:
        """The list whose items hold this member, or the record's top."""
        assert self.parent
        return self.parent if self.parent.is_scope else self.parent.scope

    def __repr__(self) -> str:
        return f"<{self.statement.kind} {self.path}>"


@dataclass(eq=False, repr=False)
class Field(Member):
    kind: Kind = "number"
    series: bool = False
    whole_number: bool = False
    choice: Choice | None = None
    open: bool = False  # an option that the choice lacks is left for a check to judge
    units: tuple[Unit, ...] = ()  # alternatives; none for `any` and `like`
    like: Expression | None = None
    usually: Expression | None = None
    default: Expression | None = None
    via: tuple[Expression, ...] = ()
    misprints: dict[Unit, Unit] = field(default_factory=dict)
    sign: str | None = None  # positive, nonnegative
    nominal: bool = False  # a setting rather than a reading
    signal: str | None = None

    @property
    def fixed_unit(self) -> Unit | None:
        """The unit, when its dimension is known without looking at the rest of the record."""
        return self.units[0] if len(self.units) == 1 and not self.via else None


@dataclass(eq=False, repr=False)
class Group(Member):
    members: dict[str, Field | Group] = field(default_factory=dict)
    spellings: dict[str, str | None] = field(default_factory=dict)  # None where two members share one
    whole: Field | None = None  # a checklist answered in one word; a table's number of rows
    check_ids: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.kind = self.statement.kind
        self.is_scope = self.kind == "list" or self.parent is None

    def add(self, member: Field | Group) -> None:
        self.members[member.name] = member
        for spelling in map(fold, (*member.title, *member.statement.also)):
            self.spellings[spelling] = member.name if self.spellings.get(spelling, member.name) == member.name else None
        self.spellings.update((fold(name), name) for name in self.members)

    def find(self, key: str) -> Field | Group | None:
        """Find the member that a record's key names, in any letter case, or by its title or alias."""
        return self.members.get(key) or self.members.get(self.spellings.get(fold(key)) or "")

    def at(self, path: str) -> Field | Group | None:
        name, _, rest = path.partition(".")
        member = self.members.get(name)
        if rest:
            return member.at(rest) if isinstance(member, Group) and not member.is_scope else None
        return member

    def walk(self) -> Iterator[Field | Group]:
        """Yield every member held by one item of this group. Inner lists are named but not entered."""
        for member in self.members.values():
            yield member
            if isinstance(member, Group) and not member.is_scope:
                yield from member.walk()

    def fields(self) -> list[Field]:
        return [member for member in self.walk() if isinstance(member, Field)]

    @property
    def naming_field(self) -> Field | None:
        """What tells a list's items apart: its first member, such as a detector's type."""
        first = next(iter(self.members.values()), None)
        return first if self.parent and isinstance(first, Field) else None

    def lists(self) -> list[Group]:
        return [member for member in self.walk() if isinstance(member, Group) and member.is_scope]

    def scopes(self) -> Iterator[Group]:
        yield self
        for inner in self.lists():
            yield from inner.scopes()

    def lineage(self) -> list[Group]:
        """List this scope and those around it, innermost first."""
        return [self, *self.scope.lineage()] if self.parent else [self]

    @property
    def table(self) -> Group | None:
        """The table whose statistics `stated` may give here."""
        groups = (self, *self.members.values())
        return next((group for group in groups if isinstance(group, Group) and group.kind == "columns"), None)
