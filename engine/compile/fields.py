"""Builds the schema of records from `input`, `group`, `list`, `columns` and `checklist`."""

from dataclasses import replace

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.errors import defined_twice, unknown_name
from poverka.engine.model.schema import SIGNAL_MEASURES, STATED, Field, Group
from poverka.engine.model.types import Kind
from poverka.grammar.source import Span, error_at
from poverka.grammar.syntax import InputType, Modifier, Name, Statement
from poverka.units.unit import NO_UNIT, Unit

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
    """A method may add to a library's group, and declare one of its inputs anew."""
    before = parent.members.get(statement.name)
    if statement.name == STATED or "." in statement.name:
        raise error_at(statement.place, Text("an input cannot have this name", "поле не может так называться"))
    if before:
        if before.statement.kind != statement.kind or before.statement.span.source is statement.span.source:
            raise defined_twice(statement.name, statement.place, before.statement.place)
        statement = replace(
            statement, title=statement.title or before.title, also=before.statement.also + statement.also
        )
    children = declared.inside(statement)
    if statement.type:
        try:
            parent.add(_field(declared, statement, statement.type, parent))
        except PoverkaError:
            declared.broken.add(statement.name)
            raise
        return
    group = before if isinstance(before, Group) else Group(statement, parent)
    group.statement, group.title = statement, statement.title or group.title
    group.optional = bool(statement.modifiers)
    if group.kind in ("checklist", "columns"):
        group.whole = Field(statement, parent, kind="flag" if group.kind == "checklist" else "table")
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
        field.kind, field.open, field.choice = "choice", written.open, declared.choices.get(written.choice.path)
        if not field.choice:
            raise unknown_name(
                written.choice.span, Text("choice", "неизвестный выбор"), written.choice.path, declared.choices
            )
    elif len(written.words) == 1 and written.words[0] in _KINDS:
        field.kind = _KINDS[written.words[0]]
    elif written.words != ("any",):
        field.whole_number = written.words == ("integer",)
        plain = ("number", "integer")
        field.units = tuple(
            NO_UNIT if word in plain else read_unit(declared, word, written.span) for word in written.words
        )
    if parent.kind == "checklist" and (field.kind != "flag" or field.series):
        raise error_at(written.span, Text("a checklist's items are `yes/no`", "пункты перечня имеют тип `yes/no`"))
    for modifier in statement.modifiers:
        _modify(declared, field, modifier)
    return field


def _modify(declared: Declarations, field: Field, modifier: Modifier) -> None:
    name, argument = modifier.name, modifier.argument
    if name not in (*_SWITCHES, *_WITH_ARGUMENT) and not modifier.units:
        raise unknown_name(modifier.span, Text("modifier", "неизвестное свойство"), name, _SWITCHES + _WITH_ARGUMENT)
    if name in _WITH_ARGUMENT and not argument:
        raise error_at(modifier.span, Text(f"`{name}` needs a value after it", f"после `{name}` нужно значение"))
    if name in _SWITCHES and argument:
        raise error_at(argument.span, Text("a comma is missing before this", "перед этим пропущена запятая"))
    if name not in ("optional", "default") and field.kind != "number":
        raise error_at(modifier.span, Text(f"`{name}` is for quantities only", f"`{name}` бывает только у величин"))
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
