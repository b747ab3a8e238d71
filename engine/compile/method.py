"""A method: compiled once, then run on many records."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import sha256

from poverka.common.text import Text, same
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.programs import Programs
from poverka.engine.model.amendments import Amendment
from poverka.grammar.syntax import RuleFile, Statement


@dataclass(eq=False, repr=False)
class Method:
    """One edition of a method, or a library. It is safe to share between threads."""

    statement: Statement
    document: Statement | None
    first_edition: str
    amendments: list[Amendment]  # those applied, oldest first
    approved: date | None
    interval_months: int | None
    files: list[RuleFile]  # the libraries, then the method as amended
    declared: Declarations
    programs: Programs

    def __post_init__(self) -> None:
        self.id = self.statement.name
        self.edition = self.amendments[-1].edition(self.first_edition) if self.amendments else self.first_edition
        self.title = self.statement.title or same(self.id)
        self.designation: Text = (self.document and self.document.title) or same(self.id)
        self.inputs = self.declared.inputs
        self.units = self.declared.units
        self.clauses = self.declared.clauses
        self.rules = self.declared.rules
        self.lists = {group: group.lists() for group in self.inputs.scopes()}

    def __repr__(self) -> str:
        return f"<Method {self.id}@{self.edition}>"

    @cached_property
    def sha256(self) -> str:
        """The hash of the texts of all the rule files applied, in order, as UTF-8 with LF line ends."""
        files = (*self.files, *(amendment.file for amendment in self.amendments))
        return sha256("".join(file.source.text for file in files).encode(errors="replace")).hexdigest()
