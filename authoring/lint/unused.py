"""What is declared and never used: often the trace of a check that was left out."""

from collections.abc import Iterator

from poverka.authoring.lint.warning import Lint, warning
from poverka.common.text import Text
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.references import place_of, references
from poverka.engine.model.schema import Field
from poverka.grammar.source import Span
from poverka.grammar.syntax import Name

_KINDS = {
    "let": Text("value", "величина"),
    "convert": Text("conversion", "пересчёт"),
    "table": Text("table", "таблица"),
    "function": Text("function", "функция"),
    "choice": Text("choice", "выбор"),
}
_USE_IT = Text("use it in a check, or remove it", "используйте в проверке или удалите")


def unused(declared: Declarations) -> Iterator[Lint]:
    found = list(references(declared))
    named = {place_of(reference.target) for reference in found}
    read = {place_of(reference.target) for reference in found if reference.reads}
    named.update(
        choice.statement.place
        for choice in declared.choices.values()
        if any(option.place in named for option in choice.options.values())
    )
    for statement in (
        *(value for values in declared.values.values() for value in values.values()),
        *declared.table_statements.values(),
        *declared.functions.values(),
        *(choice.statement for choice in declared.choices.values()),
    ):
        if statement.place not in named:
            yield _never_used(statement.place, _KINDS[statement.kind], statement.name)
    for table in declared.tables.values():
        for heading in table.statement.columns if table.statement.place in named else ():
            if heading.name not in table.keys and place_of(heading) not in read:
                name = heading.name
                message = Text(f"no check reads the column `{name}`", f"столбец `{name}` не читает ни одна проверка")
                yield warning("unused", place_of(heading), message, _USE_IT)
    for field in (field for scope in declared.inputs.scopes() for field in scope.fields()):
        ticked = field.parent and field.parent.kind == "checklist" and place_of(field.parent) in read
        if place_of(field) not in read and not ticked and not is_paperwork(field):
            yield _unread(field)


def unused_parameters(declared: Declarations) -> Iterator[Lint]:
    for function in declared.functions.values():
        assert function.formula
        mentioned = {part.path for part in function.formula.walk() if isinstance(part, Name)}
        for name in function.names:
            if name not in mentioned:
                yield _never_used(function.place, Text("parameter", "параметр"), name)


def is_paperwork(field: Field) -> bool:
    """Tell text that describes rather than decides: it is optional, or reports call a list's item by it."""
    holder = field.parent
    names_item = holder is not None and holder.kind == "list" and next(iter(holder.members.values())) is field
    return field.kind == "text" and (field.optional or names_item or bool(holder and holder.optional))


def _never_used(place: Span, kind: Text, name: str) -> Lint:
    message = Text(f"the {kind.en} `{name}` is never used", f"{kind.ru} `{name}` нигде не используется")
    return warning("unused", place, message, _USE_IT)


def _unread(field: Field) -> Lint:
    message = Text(f"no check reads the input `{field.path}`", f"поле `{field.path}` не читает ни одна проверка")
    fix = Text(
        "check it, or remove it; if it is only for the documents, add `# lint: allow unused`",
        "проверьте его или удалите; если оно нужно только для документов, добавьте `# lint: allow unused`",
    )
    return warning("unused", place_of(field), message, fix)
