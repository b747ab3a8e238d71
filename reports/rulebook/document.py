"""Arranges a method as it is printed: clauses by number, and each table under the first clause that uses it."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from poverka.common.text import Language, Text, join
from poverka.engine.compile.method import Method
from poverka.engine.compile.tables import with_heading_unit
from poverka.engine.explain.wording import date_text
from poverka.engine.model.amendments import Amendment
from poverka.engine.model.schema import Group
from poverka.grammar.source import Span
from poverka.grammar.syntax import CHANGES, Cell, Heading, Statement
from poverka.reports.rulebook.entries import LABELS, Writer
from poverka.reports.rulebook.inputs import inputs, terms
from poverka.reports.rulebook.model import Entry, Erratum, Note, Rulebook, Section
from poverka.reports.spelling import day_text

_DEFINITIONS = ("table", "let", "convert", "function")
_TO_CYRILLIC = str.maketrans("ABCEHKMOPTX", "АВСЕНКМОРТХ")
_VERBS = {
    "replace": Text("replaces", "заменяет"),
    "add": Text("adds", "добавляет"),
    "remove": Text("removes", "исключает"),
}
_TARGETS = {
    **LABELS,
    **dict.fromkeys(("check", "precondition", "require", "advise"), Text("check", "проверка")),
    "clause": Text("clause", "пункт"),
    "input": Text("input", "поле"),
    "option": Text("option", "вариант"),
    "choice": Text("choice", "выбор"),
    "unit": Text("unit", "единица"),
    "group": Text("group", "группа"),
    "list": Text("list", "список"),
    "columns": Text("columns", "столбцы"),
    "checklist": Text("checklist", "перечень"),
    "each": Text("for each of", "для каждого из"),
    "interval": Text("interval", "интервал между поверками"),
    "unprinted": Text("not in the protocol form", "нет в форме протокола"),
    "hint": Text("hint", "подсказка"),
    **dict.fromkeys(("when", "unless", "needs"), Text("condition", "условие")),
}


class _Part(NamedTuple):
    """A clause, or a `for each` inside one."""

    clause: Statement
    body: Statement
    scope: Group
    around: tuple[Statement, ...]


def rulebook(method: Method, language: Language) -> Rulebook:
    writer = Writer(method, language)
    parts = sorted(_parts(method.declared.top, method.inputs, ()), key=_printed_order(method))
    errata = [(part, one) for part in parts for one in _own(part.body) if one.kind == "erratum"]
    writer.errata = {erratum.name: number for number, (_, erratum) in enumerate(errata, 1)}
    unplaced = {
        statement.span: statement
        for outer in method.declared.top
        if outer.kind in ("each", *_DEFINITIONS)
        for statement in (outer, *_outside_clauses(outer))
        if statement.kind in _DEFINITIONS
    }
    sections = []
    for part in parts:
        section = _section(writer, part)
        for definition in _first_used(writer, [*_own(part.body), *_conditions(part)], unplaced):
            section.entries += writer.entries(definition)
        if section.entries or part.body is part.clause:
            sections.append(section)
    libraries = {file.source for file in method.files[:-1]}
    if rest := [one for one in unplaced.values() if one.span.source not in libraries]:
        title = writer.say(Text("Other definitions", "Прочие определения"))
        sections.append(Section("", title, entries=[entry for one in rest for entry in writer.entries(one)]))
    return Rulebook(
        writer.say(method.title),
        [(writer.say(label), text) for label, text in _facts(writer) if text],
        [_amendment(writer, amendment) for amendment in method.amendments],
        sections,
        [Erratum(writer.errata[one.name], part.clause.name, writer.say(one.title)) for part, one in errata],
        list(inputs(writer, method.inputs)),
        list(terms(writer)),
    )


def _parts(statements: Sequence[Statement], scope: Group, around: tuple[Statement, ...]) -> Iterator[_Part]:
    for statement in (one for one in statements if one.kind in ("clause", "each")):
        inner = scope.at(statement.name) if statement.kind == "each" else scope
        assert isinstance(inner, Group)
        if clause := next((one for one in (statement, *reversed(around)) if one.kind == "clause"), None):
            yield _Part(clause, statement, inner, around)
        yield from _parts(statement.children, inner, (*around, statement))


def _own(body: Statement) -> Iterator[Statement]:
    """Give what stands in a clause itself, and not in its subclauses."""
    for child in body.children:
        if child.kind not in ("clause", "each"):
            yield from (child, *child.descendants())


def _outside_clauses(statement: Statement) -> Iterator[Statement]:
    for child in statement.inside("each", *_DEFINITIONS):
        yield from (child, *_outside_clauses(child))


def _conditions(part: _Part) -> list[Statement]:
    return [condition for outer in part.around for condition in outer.inside("when", "unless")]


def _printed_order(method: Method) -> Callable[[_Part], list[tuple[int, int, str]]]:
    """Give the key that sorts clauses: 10.2 follows 9, appendices follow all, and a Latin A is the Russian А."""
    russian = any(re.search("[А-я]", clause.number) for clause in method.clauses)

    def key(part: _Part) -> list[tuple[int, int, str]]:
        number = part.clause.name.upper().translate(_TO_CYRILLIC if russian else {})
        words = re.findall(r"[0-9]{1,18}|[^\W\d]+", number)
        return [(0, int(word), "") if word.isdecimal() else (1, 0, word) for word in words]

    return key


def _section(writer: Writer, part: _Part) -> Section:
    section = Section(part.clause.name, writer.say(part.clause.title), writer.amendment(part.body))
    if part.scope.parent:
        each = writer.say(Text("for each of:", "для каждого элемента списка:"))
        section.notes.append(Note(each, text=" → ".join(writer.say(one.title) for one in part.scope.lineage()[-2::-1])))
    section.notes += [note for outer in part.around for note in writer.notes(outer) if note.formula]
    section.notes += writer.notes(part.body)
    for statement in part.body.inside(*LABELS):
        section.entries += writer.entries(statement, part.clause.title)
    return section


def _first_used(writer: Writer, users: list[Statement], unplaced: dict[Span, Statement]) -> Iterator[Statement]:
    for user in users:
        for reference in writer.mentions(user.formula):
            if isinstance(reference.target, Statement) and (found := unplaced.pop(reference.target.span, None)):
                yield found
                yield from _first_used(writer, [found], unplaced)


def _facts(writer: Writer) -> Iterator[tuple[Text, str]]:
    method = writer.method
    approved = method.statement.inside("approved")
    yield Text("Document", "Документ"), writer.say(method.document.title if method.document else None)
    yield Text("Approved", "Утверждена"), day_text(approved[0].name, writer.language) if approved else ""
    yield Text("Edition", "Редакция"), method.edition if method.statement.kind == "method" else ""
    for interval in method.statement.inside("interval"):
        text = join(", ", [writer.line(interval.formula) if interval.formula else None, writer.amendment(interval)])
        yield Text("Interval between verifications", "Интервал между поверками"), text.en
    yield Text("Name in a record", "Имя в записи"), method.id if method.statement.kind == "method" else ""
    yield Text("SHA-256 of the rules", "SHA-256 правил"), method.sha256


def _amendment(writer: Writer, amendment: Amendment) -> Entry:
    say, head = writer.say, amendment.statement
    edition, day = amendment.edition(writer.method.first_edition), date_text(amendment.effective, writer.language)
    since = say(Text(f"edition {edition}, in force from {day}", f"редакция {edition}, действует с {day}"))
    facts = [say(fact.title) for fact in head.inside("document")]
    facts += [
        f"{say(Text('approved', 'утверждено'))} {day_text(one.name, writer.language)}"
        for one in head.inside("approved")
    ]
    entry = Entry("amendment", writer.amendment(head), say(head.title), source=", ".join([*facts, since]))
    entry.notes = writer.notes(head)
    for change in (one for one in amendment.file.statements if one.kind in CHANGES):
        entry.notes.append(Note(say(_VERBS[change.kind]) + ":", text=_changed(writer, change)))
    return entry


def _changed(writer: Writer, change: Statement) -> str:
    def named(kind: str, name: str) -> str:
        return f"{writer.say(_TARGETS.get(kind)) or kind} {name}".strip()

    def given(heading: Heading, cell: Cell) -> str:
        values = (writer.line(with_heading_unit(value, heading.unit)) for value in cell.values)
        return f"{heading.name} = {' / '.join(values) or cell.span.text}"

    rows = [", ".join(map(given, change.columns, row.cells)) for row in change.inside("row")]
    what = rows or [named(one.kind, one.name) for one in change.children]
    if change.kind == "remove" and change.target:
        what = [named(change.target.kind, change.target.name)]
    return "; ".join(what) + (f" ({named(change.within.kind, change.within.name)})" if change.within else "")
