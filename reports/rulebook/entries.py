"""Puts one statement into words."""

from collections import defaultdict
from collections.abc import Iterator

from poverka.common.text import Language, Text, join
from poverka.engine.compile.method import Method
from poverka.engine.compile.references import Definition, Reference, references
from poverka.engine.explain import wording
from poverka.engine.model import clauses
from poverka.engine.model.schema import Group, Member
from poverka.engine.model.types import option_label
from poverka.grammar import syntax
from poverka.grammar.source import Span
from poverka.grammar.syntax import CHECKS, Statement
from poverka.reports.rulebook.formulas import on_one_line, rebuilt
from poverka.reports.rulebook.model import Cell, Entry, Grid, Note
from poverka.reports.spelling import day_text, unit_text

LABELS = {
    **{kind: wording.LEVELS[level] for kind, level in clauses.LEVELS.items()},
    "let": Text("value", "величина"),
    "convert": Text("conversion", "пересчёт"),
    "function": Text("formula", "формула"),
    "table": Text("table", "таблица"),
    "erratum": Text("erratum", "оговорка"),
    "unchecked": Text("not checked", "не проверяется"),
    "after_failure": Text("after a failure", "при несоответствии"),
}
_NOTES = {
    "when": Text("only when", "только если"),
    "unless": Text("except when", "кроме случая"),
    "needs": Text("data are missing unless", "данных достаточно, если"),
    "unprinted": Text("not in the protocol form:", "нет в форме протокола:"),
    "hint": Text("hint:", "подсказка:"),
}
_ELSE = Text("otherwise the report says:", "иначе в отчёте:")
_IF_RECORDED = Text("if recorded", "если записано")


class Writer:
    def __init__(self, method: Method, language: Language) -> None:
        self.method, self.language = method, language
        self.errata: dict[str, int] = {}  # their numbers, in the order of the clauses
        self._targets: dict[Span, list[Definition]] = defaultdict(list)
        for reference in references(method.declared):
            self._targets[reference.span].append(reference.target)

    def say(self, text: Text | None) -> str:
        return text(self.language) if text else ""

    def amendment(self, written: syntax.Syntax) -> str:
        return self.say(written.span.source.amendment)

    def mentions(self, formula: syntax.Expression | None) -> Iterator[Reference]:
        names = [part for part in formula.walk() if isinstance(part, syntax.Name)] if formula else []
        for name in names:
            table = name.span._replace(end=name.span.start + len(name.path.partition(".")[0]))
            for span in dict.fromkeys((name.span, table)):
                yield from (Reference(span, target) for target in self._targets.get(span, ()))

    def readable(self, formula: syntax.Expression | None) -> syntax.Expression | None:
        def change(part: syntax.Expression) -> syntax.Name | None:
            if isinstance(part, syntax.Date):
                return syntax.Name(part.span, day_text(part.value, self.language))
            targets = self._targets.get(part.span, []) if isinstance(part, syntax.Name) else []
            options = [one for one in targets if isinstance(one, Statement) and one.kind == "option"]
            labels = {option_label(option)(self.language) for option in options}
            return syntax.Name(part.span, labels.pop()) if len(labels) == 1 else None

        return rebuilt(formula, change) if formula else None

    def condition(self, formula: syntax.Expression | None) -> syntax.Expression | None:
        """Make a condition readable. A lone name reads as a statement only with its `= yes`."""
        if isinstance(formula, syntax.Name) and formula.path not in ("yes", "no"):
            return syntax.Compare(formula.span, "is", formula, syntax.Name(formula.span, "yes"))
        return self.readable(formula)

    def line(self, formula: syntax.Expression) -> str:
        return on_one_line(self.readable(formula) or formula, self.method, self.language)

    def notes(self, owner: Statement) -> list[Note]:
        notes = []
        for child in owner.children:
            amendment = self.amendment(child) if child.span.source is not owner.span.source else ""
            if child.kind in _NOTES:
                label = self.say(_NOTES[child.kind])
                # The reason given after `because` is for the case that the condition leaves out.
                said = join(" ", [_ELSE if child.title and child.kind in ("when", "needs") else None, child.title])
                notes.append(Note(label, self.condition(child.formula), self.say(said), amendment))
            elif child.kind == "see":
                notes.append(Note(self.say(Text("see erratum", "см. оговорку")), erratum=self.errata[child.name]))
        return notes

    def entries(self, statement: Statement, untitled: Text | None = None) -> list[Entry]:
        """Give the statement's own entry, then those of the errata under it."""
        kind = statement.kind
        title = self.say(statement.title or (untitled if kind in CHECKS else None))
        entry = Entry(kind, self.say(LABELS[kind]), title, statement.name, self.say(statement.source))
        entry.amendment, entry.notes = self.amendment(statement), self.notes(statement)
        entry.formula = (self.condition if kind in CHECKS else self.readable)(statement.formula)
        entry.proviso = self.say(_IF_RECORDED) if statement.if_recorded else ""
        entry.legend = self._legend(statement, title)
        name = syntax.Name(statement.place, statement.name)
        if kind in ("let", "convert"):
            entry.defines = name
        elif kind == "function":
            entry.defines = syntax.Call(name.span, name, tuple(syntax.Name(name.span, one) for one in statement.names))
        elif kind == "table":
            entry.grid = self._grid(statement)
        elif kind == "erratum":
            entry.erratum, entry.name = self.errata[statement.name], ""
        return [entry, *(inner for erratum in statement.inside("erratum") for inner in self.entries(erratum))]

    def _legend(self, statement: Statement, title: str) -> list[tuple[str, str]]:
        legend = {}
        for span, target in ((one.span, one.target) for one in self.mentions(statement.formula)):
            if isinstance(target, Member):
                legend[span.text] = self.say(target.title)
                if isinstance(target, Group) and target.kind == "checklist" and target.members:
                    legend[span.text] = self.say(join("; ", (m.title for m in target.members.values())))
            elif isinstance(target, Statement) and target.kind != "option":
                legend[span.text] = self.say(join(", ", [target.title, target.source]))
        return [] if list(legend.values()) == [title] else [pair for pair in legend.items() if pair[1]]

    def _grid(self, table: Statement) -> Grid:
        columns = table.columns
        captions = self._captions(table)
        return Grid(
            [join(", ", [one.name, unit_text(one.unit, self.method.units, self.language)]).en for one in columns],
            [captions.get(one.name, "") for one in columns],
            [[self._cell(cell, table) for cell in row.cells] for row in table.inside("row")],
        )

    def _cell(self, cell: syntax.Cell, table: Statement) -> Cell:
        text = ("; " if self.language == "ru" else ", ").join(map(self.line, cell.values))
        return Cell(
            text or (self.say(Text("any", "любое")) if cell.any else "—"),
            self.errata[cell.erratum.path] if cell.erratum else None,
            self.amendment(cell) if cell.span.source is not table.span.source else "",
        )

    def _captions(self, table: Statement) -> dict[str, str]:
        """Caption a table's columns: a key by the input that looks it up, and a limit by its check."""
        found: dict[str, list[str]] = defaultdict(list)
        keys = self.method.declared.tables[table.name].keys
        for rule in self.method.rules:
            formula = rule.statement.formula
            for part in formula.walk() if formula else ():
                if isinstance(part, syntax.Lookup) and part.table.path == table.name:
                    for column, key in zip(keys, part.keys, strict=True):
                        targets = self._targets.get(key.span, ())
                        found[column] += [self.say(one.title) for one in targets if isinstance(one, Member)]
                    if part.column and isinstance(formula, syntax.Compare) and formula.right is part:
                        found[part.column].append(self.say(rule.title))
        return {column: "; ".join(dict.fromkeys(titles)) for column, titles in found.items()}
