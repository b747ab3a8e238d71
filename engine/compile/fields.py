"""Builds the schema of records from `input`, `group`, `list`, `columns` and `checklist`."""

from dataclasses import replace

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.model.schema import SIGNAL_MEASURES, STATED, Field, Group, Member
from poverka.engine.model.types import Kind
from poverka.grammar.source import Span, error_at
from poverka.grammar.syntax import InputType, Modifier, Name, Statement
from poverka.units.unit import Unit

_KINDS: dict[str, Kind] = {
    "text": "text",
    "date": "date",
    "version": "version",
    "checksum": "checksum",
    "yes/no": "flag",
}
_SWITCHES = ("optional", "nominal", "positive", "nonnegative")
_WITH_ARGUMENT = ("default", "usually", "via", "signal")


def read_unit(declared: Declarations, text: str, span: Span) -> Unit:
    try:
        return declared.units.readings(text)[0]
    except PoverkaError as error:
        spaces = Text("put spaces around an operator", "знак действия отделяется пробелами") if "/" in text else None
        raise error_at(span, error.message, spaces) from None


def add_member(declared: Declarations, statement: Statement, parent: Group) -> None:
    """Add an input or a group to the schema. A method may add to a library's group, and declare its inputs anew."""
    if statement.name == STATED or "." in statement.name:
        raise error_at(statement.place, Text("an input cannot have this name", "поле не может так называться"))
    before = parent.members.get(statement.name)
    if before:
        statement = _declared_anew(statement, before)
    children = declared.inside(statement)
    if not statement.type:
        _add_group(declared, statement, children, parent)
        return
    try:
        parent.add(_field(declared, statement, statement.type, parent))
    except PoverkaError:
        declared.broken.add(statement.name)
        raise


def _declared_anew(statement: Statement, before: Member) -> Statement:
    """Carry the library's title and aliases over."""
    if before.statement.kind != statement.kind or before.statement.span.source is statement.span.source:
        raise defined_twice(statement.name, statement.place, before.statement.place)
    return replace(statement, title=statement.title or before.title, also=before.statement.also + statement.also)


def _add_group(declared: Declarations, statement: Statement, children: list[Statement], parent: Group) -> None:
    before = parent.members.get(statement.name)
    group = before if isinstance(before, Group) else Group(statement, parent)
    group.statement = statement
    group.title = statement.title or group.title
    group.optional = bool(statement.modifiers)
    if group.kind == "checklist":
        group.whole = Field(statement, parent, kind="flag")
    elif group.kind == "columns":
        group.whole = Field(statement, parent, kind="table")
    parent.add(group)
    for child in children:
        with declared.reporting():
            add_member(declared, child, group)
    for modifier in statement.modifiers:
        if modifier.name != "optional" or modifier.argument:
            raise error_at(modifier.span, Text("only `optional` may stand here", "здесь допустимо только `optional`"))


def _field(declared: Declarations, statement: Statement, written: InputType, parent: Group) -> Field:
    field = Field(statement, parent, series=written.series or parent.kind == "columns", like=written.like)
    if written.choice:
        name = written.choice
        if name.path not in declared.choices:
            raise unknown_name(name.span, Text("choice", "неизвестный выбор"), name.path, declared.choices)
        field.kind = "choice"
        field.choice = declared.choices[name.path]
        field.open = written.open
    elif len(written.words) == 1 and written.words[0] in _KINDS:
        field.kind = _KINDS[written.words[0]]
    elif written.words != ("any",):
        field.whole_number = written.words == ("integer",)
        symbols = ("" if word in ("number", "integer") else word for word in written.words)
        field.units = tuple(read_unit(declared, symbol, written.span) for symbol in symbols)
    if parent.kind == "checklist" and (field.kind != "flag" or field.series):
        raise error_at(written.span, Text("a checklist's items are `yes/no`", "пункты перечня имеют тип `yes/no`"))
    for modifier in statement.modifiers:
        _expect_modifier(field, modifier)
        _modify(declared, field, modifier)
    return field


def _expect_modifier(field: Field, modifier: Modifier) -> None:
    name, argument = modifier.name, modifier.argument
    if name not in (*_SWITCHES, *_WITH_ARGUMENT) and not modifier.units:
        raise unknown_name(modifier.span, Text("modifier", "неизвестное свойство"), name, _SWITCHES + _WITH_ARGUMENT)
    if name in _WITH_ARGUMENT and not argument:
        raise error_at(modifier.span, Text(f"`{name}` needs a value after it", f"после `{name}` нужно значение"))
    if name in _SWITCHES and argument:
        raise error_at(argument.span, Text("a comma is missing before this", "перед этим пропущена запятая"))
    if name not in ("optional", "default") and field.kind != "number":
        raise error_at(modifier.span, Text(f"`{name}` is for quantities only", f"`{name}` бывает только у величин"))


def _modify(declared: Declarations, field: Field, modifier: Modifier) -> None:
    name, argument = modifier.name, modifier.argument
    match name:
        case "optional":
            field.optional = True
        case "nominal":
            field.nominal = True
        case "positive" | "nonnegative":
            field.sign = name
        case "default":
            field.default, field.optional = argument, True
        case "usually":
            field.usually = argument
        case "via" if argument:
            field.via += (argument,)
        case "signal":
            field.signal = argument.path if isinstance(argument, Name) else ""
            if field.signal not in SIGNAL_MEASURES:
                raise unknown_name(
                    modifier.span, Text("measure", "неизвестная характеристика"), field.signal, SIGNAL_MEASURES
                )
        case "reads":
            printed, meant = (read_unit(declared, text, modifier.span) for text in modifier.units)
            field.misprints[printed] = meant
