"""The programs that a method has identified, and the names and checksums that its rules demand of them."""

import re
from dataclasses import dataclass
from typing import Literal

from poverka.common.text import fold
from poverka.engine.compile.method import Method
from poverka.engine.model.schema import Field, Group
from poverka.grammar import syntax

Role = Literal["name", "version", "checksum"]


@dataclass(eq=False)
class Program:
    group: Group
    fields: dict[Role, Field]
    demanded: dict[Role, str]  # what a rule holds the name and the checksum against


def programs_of(method: Method) -> list[Program]:
    """Find the groups that have a name, and a version or a checksum."""
    texts = _demanded_texts(method)
    programs = []
    for group in (one for one in method.inputs.walk() if isinstance(one, Group) and not one.is_scope):
        fields: dict[Role, Field] = {}
        for field in group.members.values():
            if isinstance(field, Field) and (role := _role(field)):
                fields.setdefault(role, field)
        demanded: dict[Role, str] = {role: texts[one.path] for role, one in fields.items() if one.path in texts}
        demanded.pop("version", None)  # it is a bound
        if "name" in fields and len(fields) > 1:
            programs.append(Program(group, fields, demanded))
    return programs


def bare(text: str) -> str:
    """Give a name or a code without its case, spaces, quotes and dashes."""
    return re.sub(r"\W", "", fold(text))


def _role(field: Field) -> Role | None:
    if field.kind == "version" or field.name == "version":
        return "version"
    if field.kind == "checksum":
        return "checksum"
    return "name" if field.kind == "text" else None


def _demanded_texts(method: Method) -> dict[str, str]:
    """Give the text that a formula compares each field with, by the field's path."""
    statements = (one for file in method.files for top in file.statements for one in top.descendants())
    parts = (part for statement in statements if statement.formula for part in statement.formula.walk())
    return {
        part.left.path: part.right.value
        for part in parts
        if isinstance(part, syntax.Compare)
        if isinstance(part.left, syntax.Name) and isinstance(part.right, syntax.String)
    }
