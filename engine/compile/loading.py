"""Compiles a method's rule files as a whole: declarations, then tables, then the type check of every formula."""

import json
from collections.abc import Sequence
from dataclasses import replace

from poverka.common.cache import Entry
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.builtins.registry import BUILTINS
from poverka.engine.compile.agreement import expect, expect_scalable
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.errors import defined_twice
from poverka.engine.compile.fields import add_member
from poverka.engine.compile.method import Method
from poverka.engine.compile.programs import Programs
from poverka.engine.compile.tables import build_table, idle_rows
from poverka.engine.model.amendments import Amendment, first_day
from poverka.grammar.source import Diagnostic, GivenUp, Label, RuleError, Span, error_at, give_up_if_many
from poverka.grammar.syntax import HOLDERS, Expression, RuleFile, Statement
from poverka.units.dimensions import CALENDAR, Dimension, base
from poverka.units.exact import ONE, Rational, Root, rational
from poverka.units.unit import Atom

LANGUAGE_VERSION = "1"
_BODY = ("clause", "each", "let", "convert", "table", "function")


class Unsound(RuleError):
    """Carries what could be worked out despite the errors, for an editor to offer."""

    def __init__(self, diagnostics: list[Diagnostic], programs: Programs) -> None:
        super().__init__(diagnostics)
        self.programs = programs


def load(files: list[RuleFile], amendments: Sequence[Amendment] = (), *, as_written: bool = False) -> Method:
    """Compile a method. `files` are the libraries, then the method with `amendments` applied.

    Raises `RuleError` with every error. `as_written` promises that the trees are just what their texts say, so that
    an earlier type check of those texts can be relied on.
    """
    try:
        return _load(files, amendments, as_written)
    except GivenUp as stop:
        raise RuleError(stop.diagnostics) from None


def _load(files: list[RuleFile], amendments: Sequence[Amendment], as_written: bool) -> Method:
    declared = _declare(files)
    declared.covers = amendments[-1].conditions if amendments else []
    programs = Programs(declared)
    _compile_tables(declared, programs)
    texts = [file.source.text for file in (*files, *(amendment.file for amendment in amendments))]
    _type_check(programs, Entry("type check", *texts) if as_written else None)
    with declared.reporting():
        method = _method(files, declared, programs, amendments)
    if amendments and not declared.errors:
        declared.errors += [error for table in declared.tables.values() for error in idle_rows(table)]
    if declared.errors:
        errors = [_blamed(error, amendments[-1]) if amendments else error for error in declared.errors]
        errors = list(dict.fromkeys(errors))
        give_up_if_many(errors)
        raise Unsound(errors, programs)
    return method


def _declare(files: list[RuleFile]) -> Declarations:
    """Collect the declarations. Inputs need the choices and the units, wherever in the files those stand."""
    declared = Declarations(files)
    for statement in declared.at_top("choice"):
        declared.add_choice(statement)
    for statement in declared.at_top("unit"):
        with declared.reporting():
            _define_unit(declared, statement)
    for statement in declared.at_top("input", *HOLDERS):
        with declared.reporting():
            add_member(declared, statement, declared.inputs)
    declared.add_body(declared.at_top(*_BODY), declared.inputs, [])
    declared.check_citations()
    for name, function in declared.functions.items():
        if name in BUILTINS:
            message = Text(f"`{name}` is a built-in function", f"`{name}` — встроенная функция")
            declared.errors += error_at(function.place, message).diagnostics
    return declared


def _compile_tables(declared: Declarations, programs: Programs) -> None:
    for name, statement in declared.table_statements.items():
        declared.broken.add(name)
        with declared.reporting():
            declared.tables[name] = build_table(statement, lambda cell: programs.formula(cell, None), declared.errors)
            declared.broken.discard(name)


def _type_check(programs: Programs, cached: Entry | None) -> None:
    if cached and (stored := cached.read()):
        programs.skip_type_check(json.loads(stored))
        return
    programs.declared.errors += programs.type_check()
    if cached and not programs.declared.errors:
        cached.write(json.dumps(programs.deciding_positions()).encode())


def _blamed(error: Diagnostic, amendment: Amendment) -> Diagnostic:
    """Point at the amendment too: it may break a line that it does not touch, as by removing what that line uses."""
    if any(label.span.source.amendment for label in error.labels):
        return error
    cause = Label(amendment.statement.place, Text("after this amendment", "после этого изменения"))
    return replace(error, labels=(cause, *error.labels))


def _fixed_quantity(declared: Declarations, formula: Expression) -> tuple[Rational, Dimension]:
    programs = Programs(declared)
    node = programs.formula(formula, None)
    if errors := programs.errors():
        raise RuleError(errors)
    if node.constant:
        expect_scalable(expect(node, "number", series=False))
    if not isinstance(node.value, Rational | Root):
        raise error_at(formula.span, Text("a fixed quantity is expected here", "здесь ожидается постоянная величина"))
    return rational(node.value), node.type.dimension


def _define_unit(declared: Declarations, statement: Statement) -> None:
    """Add a unit. One with no `=` has a dimension of its own. Its first alias is its Russian symbol."""
    size, dimension = ONE, base(f"unit {statement.name}")
    if statement.formula:
        size, dimension = _fixed_quantity(declared, statement.formula)
        if size <= 0:
            raise error_at(
                statement.formula.span, Text("a unit is larger than zero", "единица должна быть больше нуля")
            )
    symbol = Text(statement.name, statement.also[0] if statement.also else statement.name)
    try:
        declared.units.define(Atom(symbol, size, dimension), (statement.name, *statement.also))
    except PoverkaError as error:
        raise error_at(statement.place, error.message) from None


def _method(
    files: list[RuleFile], declared: Declarations, programs: Programs, amendments: Sequence[Amendment]
) -> Method:
    _expect_language([*declared.top, *(statement for one in amendments for statement in one.file.statements)])
    head = _head(files[-1], declared)
    facts: dict[str, Statement] = {}
    for fact in declared.inside(head):
        if facts.setdefault(fact.kind, fact) is not fact:
            raise defined_twice(fact.kind, fact.span, facts[fact.kind].span)
    first_edition = facts["edition"].name if "edition" in facts else "1"
    for amendment in amendments:
        facts |= amendment.facts
    return Method(
        statement=head,
        document=facts.get("document"),
        first_edition=first_edition,
        amendments=list(amendments),
        approved=first_day(facts["approved"]) if "approved" in facts else None,
        interval_months=_months(declared, facts["interval"]) if "interval" in facts else None,
        files=files,
        declared=declared,
        programs=programs,
    )


def _expect_language(statements: list[Statement]) -> None:
    for statement in statements:
        if statement.kind == "language" and statement.name != LANGUAGE_VERSION:
            message = Text(
                "this file is in a later version of the language", "файл написан на более поздней версии языка"
            )
            raise error_at(statement.place, message, Text("update poverka", "обновите poverka"))


def _head(file: RuleFile, declared: Declarations) -> Statement:
    """Find the file's one `method` or `library` statement."""
    heads = [statement for statement in file.statements if statement.kind in ("method", "library")]
    if not heads and file.errors:  # it may be among the lines that could not be read
        raise RuleError(declared.errors)
    if not heads:
        message = Text("the file does not say which method it is", "в файле не сказано, какая это методика")
        fix = Text(
            'begin with `method its-id "Title" ru "Название"`', 'начните с `method its-id "Title" ru "Название"`'
        )
        raise error_at(Span(file.source, 0, 1), message, fix)
    head, *others = heads
    if others:
        raise defined_twice(others[0].kind, others[0].place, head.place)
    requires = any(rule.level == "requirement" for rule in declared.rules)
    if head.kind == "method" and not requires and not declared.errors:
        message = Text(
            "the method requires nothing, so every record would pass", "в методике нет требований: пройдёт любая запись"
        )
        raise error_at(head.place, message, Text("add a clause with `require`", "добавьте пункт с `require`"))
    return head


def _months(declared: Declarations, statement: Statement) -> int:
    assert statement.formula
    months, dimension = _fixed_quantity(declared, statement.formula)
    if dimension != CALENDAR or months <= 0 or months.denominator != 1:
        message = Text("an interval is in whole months or years", "интервал задают в целых месяцах или годах")
        raise error_at(statement.formula.span, message)
    return int(months)
