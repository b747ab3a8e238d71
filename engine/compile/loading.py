"""Checks a method's rule files as a whole, and makes the method."""

import json
from collections.abc import Sequence
from dataclasses import replace

from poverka.common.cache import Entry
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.builtins.registry import BUILTINS
from poverka.engine.compile.agreement import expect, expect_scalable
from poverka.engine.compile.declarations import Declarations, defined_twice
from poverka.engine.compile.fields import add_member
from poverka.engine.compile.programs import Programs
from poverka.engine.compile.tables import build_table
from poverka.engine.editions.notices import Amendment, first_day
from poverka.engine.editions.rows import idle_rows
from poverka.engine.model.method import Method
from poverka.engine.nodes.node import Node
from poverka.grammar.source import Diagnostic, GivenUp, Label, RuleError, Span, fault, give_up_if_many
from poverka.grammar.syntax import HOLDERS, Expression, RuleFile, Statement
from poverka.units.dimensions import CALENDAR, base
from poverka.units.exact import ONE, rational
from poverka.units.unit import Atom

LANGUAGE_VERSION = "1"


class Unsound(RuleError):
    """Carries what could be worked out despite the errors, for an editor to offer."""

    def __init__(self, diagnostics: list[Diagnostic], programs: Programs) -> None:
        super().__init__(diagnostics)
        self.programs = programs


def load(files: list[RuleFile], amendments: Sequence[Amendment] = (), *, as_written: bool = False) -> Method:
    """`files` are the libraries, then the method with `amendments` applied. Raises `RuleError` with every error.

    `as_written` promises that the trees are just what their texts say, so that a proof of those texts can be reused.
    """
    try:
        return _load(files, amendments, as_written)
    except GivenUp as stop:
        raise RuleError(stop.diagnostics) from None


def _load(files: list[RuleFile], amendments: Sequence[Amendment], as_written: bool) -> Method:
    texts = [part.source.text for part in (*files, *(amendment.file for amendment in amendments))]
    proof = Entry("proof", *texts) if as_written else None
    proved = proof.read() if proof else None
    declared = Declarations(files)
    declared.covers = amendments[-1].conditions if amendments else []
    _declare(declared, "choice")
    _declare(declared, "unit")
    _declare(declared, "input", *HOLDERS)
    body = [
        statement
        for statement in declared.top
        if statement.kind in ("clause", "each", "let", "convert", "table", "function")
    ]
    declared.add_body(body, declared.inputs, [])
    declared.check_references()
    programs = Programs(declared)
    for name, statement in declared.table_statements.items():
        declared.broken.add(name)
        with declared.reporting():
            declared.tables[name] = build_table(statement, lambda cell: programs.formula(cell, None), declared.errors)
            declared.broken.discard(name)
    for function in declared.functions.values():
        if function.name in BUILTINS:
            message = Text(f"`{function.name}` is a built-in function", f"`{function.name}` — встроенная функция")
            declared.errors += fault(function.place, message).diagnostics
    if proved:
        programs.take_as_proved(json.loads(proved))
    else:
        declared.errors += programs.prove()
    with declared.reporting():
        method = _method(files, declared, programs, amendments)
    if amendments and not declared.errors:
        declared.errors += [error for table in declared.tables.values() for error in idle_rows(table)]
    if amendments:
        declared.errors = [_blamed(error, amendments[-1]) for error in declared.errors]
    if declared.errors:
        errors = list(dict.fromkeys(declared.errors))
        give_up_if_many(errors)
        raise Unsound(errors, programs)
    if proof and not proved:
        proof.write(json.dumps(programs.outcome_of_proof()).encode())
    return method


def _blamed(error: Diagnostic, amendment: Amendment) -> Diagnostic:
    """An amendment may break a line that it does not touch, as by removing what that line uses."""
    if any(label.span.source.amendment for label in error.labels):
        return error
    cause = Label(amendment.statement.place, Text("after this amendment", "после этого изменения"))
    return replace(error, labels=(cause, *error.labels))


def _declare(declared: Declarations, *kinds: str) -> None:
    for statement in declared.top:
        with declared.reporting():
            if statement.kind not in kinds:
                continue
            if statement.kind == "choice":
                declared.add_choice(statement)
            elif statement.kind == "unit":
                _define_unit(declared, statement)
            else:
                add_member(declared, statement, declared.inputs)


def _constant(declared: Declarations, formula: Expression) -> Node:
    programs = Programs(declared)
    node = programs.formula(formula, None)
    if errors := programs.errors():
        raise RuleError(errors)
    if not node.constant:
        raise fault(formula.span, Text("a fixed quantity is expected here", "здесь ожидается постоянная величина"))
    return expect_scalable(expect(node, "number", series=False))


def _define_unit(declared: Declarations, statement: Statement) -> None:
    """A unit with no `=` has a dimension of its own. Its first alias is its Russian symbol."""
    size = _constant(declared, statement.formula) if statement.formula else None
    if size and size.value <= 0:
        raise fault(size.formula.span, Text("a unit is larger than zero", "единица должна быть больше нуля"))
    symbol = Text(statement.name, statement.also[0] if statement.also else statement.name)
    atom = (
        Atom(symbol, rational(size.value), size.type.dimension)
        if size
        else Atom(symbol, ONE, base(f"unit {statement.name}"))
    )
    try:
        declared.units.define(atom, (statement.name, *statement.also))
    except PoverkaError as error:
        raise fault(statement.place, error.message) from None


def _method(
    files: list[RuleFile], declared: Declarations, programs: Programs, amendments: Sequence[Amendment]
) -> Method:
    own = files[-1]
    for statement in (*declared.top, *(inner for one in amendments for inner in one.file.statements)):
        if statement.kind == "language" and statement.name != LANGUAGE_VERSION:
            message = Text(
                "this file is in a later version of the language", "файл написан на более поздней версии языка"
            )
            raise fault(statement.place, message, Text("update poverka", "обновите poverka"))
    heads = [statement for statement in own.statements if statement.kind in ("method", "library")]
    if len(heads) > 1:
        raise defined_twice(heads[1].kind, heads[1].place, heads[0].place)
    if not heads:
        message = Text("the file does not say which method it is", "в файле не сказано, какая это методика")
        fix = Text(
            'begin with `method its-id "Title" ru "Название"`', 'начните с `method its-id "Title" ru "Название"`'
        )
        raise RuleError(declared.errors) if own.errors else fault(Span(own.source, 0, 1), message, fix)
    if (
        heads[0].kind == "method"
        and not declared.errors
        and not any(rule.level == "requirement" for rule in declared.rules)
    ):
        message = Text(
            "the method requires nothing, so every record would pass", "в методике нет требований: пройдёт любая запись"
        )
        raise fault(heads[0].place, message, Text("add a clause with `require`", "добавьте пункт с `require`"))
    facts: dict[str, Statement] = {}
    for fact in declared.inside(heads[0]):
        if facts.setdefault(fact.kind, fact) is not fact:
            raise defined_twice(fact.kind, fact.span, facts[fact.kind].span)
    first_edition = facts["edition"].name if "edition" in facts else "1"
    for amendment in amendments:
        facts |= amendment.facts
    return Method(
        statement=heads[0],
        document=facts.get("document"),
        first_edition=first_edition,
        amendments=list(amendments),
        approved=first_day(facts["approved"]) if "approved" in facts else None,
        interval_months=_months(declared, facts["interval"]) if "interval" in facts else None,
        files=files,
        declared=declared,
        programs=programs,
    )


def _months(declared: Declarations, statement: Statement) -> int:
    assert statement.formula
    node = _constant(declared, statement.formula)
    if node.type.dimension != CALENDAR or node.value <= 0 or rational(node.value).denominator != 1:
        raise fault(
            statement.formula.span,
            Text("an interval is in whole months or years", "интервал задают в целых месяцах или годах"),
        )
    return int(rational(node.value))
