"""The document's appendix: what a record holds, and the choices and units that the rules define."""

from collections.abc import Iterator

from poverka.common.text import Text, join, same
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.types import Type
from poverka.grammar import syntax
from poverka.reports.rulebook.entries import Writer
from poverka.reports.rulebook.formulas import on_one_line
from poverka.reports.rulebook.model import Cell, Entry, Grid, Input

_GROUPS = {
    "list": Text("a list", "список"),
    "columns": Text("a table", "таблица"),
    "checklist": Text("yes or no, whole or item by item", "да или нет, в целом или по пунктам"),
}
_SIGNS = {"positive": same("> 0"), "nonnegative": same("≥ 0")}
_OPTIONAL = Text("optional", "необязательно")


def inputs(writer: Writer, group: Group, depth: int = 0) -> Iterator[Input]:
    for member in group.members.values():
        remarks = [_OPTIONAL if member.optional and not (isinstance(member, Field) and member.default) else None]
        takes, like = _GROUPS.get(member.statement.kind), None
        if isinstance(member, Field):
            takes, like = _takes(member), member.like
            remarks += _remarks(writer, member)
        said = writer.say(join("; ", [*remarks, member.statement.span.source.amendment]))
        yield Input(
            depth, member.name, writer.say(member.title), writer.say(takes), like, said, isinstance(member, Group)
        )
        if isinstance(member, Group):
            yield from inputs(writer, member, depth + 1)


def _takes(field: Field) -> Text:
    if field.choice:
        other = Text("or another", "или иное") if field.open else None
        one = join(" ", [Text("one of", "одно из:"), field.choice.statement.name, other])
    elif field.kind != "number":
        one = Type(field.kind).describe()
    elif field.like:
        one = Text("in the dimension of", "размерность как у")
    elif field.whole_number:
        one = Text("a whole number", "целое число")
    elif field.units:
        names = [unit.text if unit.terms else Text("a number", "число") for unit in field.units]
        one = Text(" or ".join(name.en for name in names), " или ".join(name.ru for name in names))
    else:
        one = Text("any unit", "любая единица")
    in_table = field.parent is not None and field.parent.kind == "columns"
    return join(" ", [Text("a series:", "ряд:") if field.series and not in_table else None, one])


def _remarks(writer: Writer, field: Field) -> Iterator[Text | None]:
    yield _SIGNS.get(field.sign or "")
    if field.default:
        yield join(" ", [Text("by default", "по умолчанию"), writer.line(field.default)])
    for conversion in field.via:
        yield join(" ", [Text("converted by", "пересчёт через"), writer.line(conversion)])
    for printed, meant in field.misprints.items():
        yield join(" ", [printed.text, Text("is read as", "читается как"), meant.text])
    for see in field.statement.inside("see"):
        yield join(" ", [Text("see erratum", "см. оговорку"), str(writer.errata[see.name])])


def terms(writer: Writer) -> Iterator[Entry]:
    say = writer.say
    headings = [say(Text("Name", "Имя")), say(Text("Title", "Название")), say(Text("Also written", "Пишут также"))]
    for name, choice in writer.method.declared.choices.items():
        rows = [
            [Cell(one.name, amendment=writer.amendment(one)), Cell(say(one.title)), Cell(", ".join(one.also))]
            for one in choice.options.values()
        ]
        grid = Grid(headings, [""] * len(headings), rows)
        yield Entry("choice", say(Text("choice", "выбор")), say(choice.statement.title), name, grid=grid)
    for unit in (statement for statement in writer.method.declared.top if statement.kind == "unit"):
        one = syntax.Number(unit.place, "1", unit.name)
        own = "" if unit.formula else say(Text(" has a dimension of its own", " имеет собственную размерность"))
        title = on_one_line(one, writer.method, writer.language).removeprefix("1 ") + own
        entry = Entry("unit", say(Text("unit", "единица")), title, unit.name, amendment=writer.amendment(unit))
        entry.defines, entry.formula = (one, unit.formula) if unit.formula else (None, None)
        yield entry
