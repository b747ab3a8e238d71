"""Which edition of a method a record falls under."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple

from poverka.common.data import Location, Problem, where_is
from poverka.common.text import Text, join
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import pinned
from poverka.engine.evaluate.result import Result
from poverka.engine.evaluate.run import program_for
from poverka.engine.explain.gaps import gaps_text
from poverka.engine.explain.wording import date_text, formula_text
from poverka.engine.inputs.validation import validate
from poverka.engine.model.values import Gap, Unknown, merge
from poverka.engine.model.verdicts import Finding
from poverka.engine.nodes.node import Frame

_MILDEST_FIRST = ("pass", "incomplete", "fail", "invalid")


class InForce(NamedTuple):
    possible: list[Method]  # newest first; more than one when the record does not say enough
    lacking: Unknown
    passed_over: list[Text]  # why editions in force on the record's date do not cover its instrument


def check_by_edition(
    editions: list[Method], data: dict[str, Any], reference: str, check: Callable[[Method], Result]
) -> Result:
    found = standing(editions, data)
    named = [method for method in editions if method.edition == pinned(reference)]
    results = [check(method) for method in named or found.possible]
    result = results[0] if len(results) == 1 else _undecided(found, results, reference)
    result.remarks += _remarks(found, result.method or editions[0], reference)
    return result


def standing(editions: list[Method], data: dict[str, Any]) -> InForce:
    """Find the newest edition that is in force on the record's date and covers its instrument."""
    day = _date(editions[0], data)
    possible, doubts, passed_over = [], [], []
    for method in reversed(editions[1:]):
        if isinstance(day, date) and day < method.amendments[-1].effective:
            continue
        covered = _covers(method, data)
        if isinstance(covered, Text):
            passed_over.append(covered)
            continue
        possible.append(method)
        if not (doubt := merge((day, covered))).gaps:
            break
        doubts.append(doubt)
    else:
        possible.append(editions[0])
    return InForce(possible, merge(doubts), passed_over)


def _date(method: Method, data: dict[str, Any]) -> date | Unknown:
    field = method.inputs.members.get("date")
    dated = {key: value for key, value in data.items() if method.inputs.find(str(key)) is field}
    day = validate(method, dated).top.values.get("date")
    return day if isinstance(day, date | Unknown) else Unknown(Gap("absent", "date"))


def _covers(method: Method, data: dict[str, Any]) -> Text | Unknown | None:
    """Say why the edition does not cover the instrument, or what the record lacks to tell."""
    if not method.amendments[-1].conditions:
        return None
    frame = Frame(validate(method, data).top)
    answers = [(guard, guard.node.run(frame)) for guard in program_for(method, frame).covers]
    for guard, answer in answers:
        if answer is guard.stops_on and guard.statement.formula:
            condition = formula_text(guard.statement.formula)
            why = guard.statement.title or (
                Text(f"it does not apply when {condition}", f"она не действует при {condition}")
                if guard.stops_on
                else Text(f"it applies only when {condition}", f"она действует только при {condition}")
            )
            opening = Text(
                f"Edition {method.edition} does not cover this instrument:",
                f"Редакция {method.edition} к этому прибору не относится:",
            )
            return join(" ", [opening, why])
    return merge(answer for _, answer in answers)


def _undecided(found: InForce, results: list[Result], reference: str) -> Result:
    """Give the mildest result, and make it no pass: a guess must neither pass an instrument nor condemn it."""
    result = min(results, key=lambda one: max(1, _MILDEST_FIRST.index(one.verdict)))
    assert result.method
    names, lacking = ", ".join(method.edition for method in reversed(found.possible)), gaps_text(found.lacking)
    pin, shown = f"{result.method.id}@{result.method.edition}", result.method.edition
    message = Text(
        f"the edition ({names}) cannot be told without {lacking.en}; add that, or name one, as in `{pin}`. "
        f"Edition {shown} is shown",
        f"чтобы выбрать редакцию ({names}), нужно: {lacking.ru}; добавьте это или укажите редакцию, например `{pin}`. "
        f"Показана редакция {shown}",
    )
    result.problems.insert(0, Problem(where_is(reference) or Location(result.file), "method", message))
    if result.verdict == "pass":
        result.verdict = "incomplete"
    return result


def _remarks(found: InForce, method: Method, reference: str) -> list[Finding]:
    """Tell the auditor of the edition applied, when it is not simply the one of the record's date."""
    messages = found.passed_over
    if method not in found.possible:
        due = join(", ", map(_since, found.possible))
        messages = [
            Text(
                f"The record names edition {_since(method).en}, but falls under edition {due.en}",
                f"В записи указана редакция {_since(method).ru}, а действует для неё редакция {due.ru}",
            ),
            *messages,
        ]
    return [Finding("edition", "note", "", None, message, None, where_is(reference)) for message in messages]


def _since(method: Method) -> Text:
    if not method.amendments:
        return Text(method.edition, method.edition)
    day = method.amendments[-1].effective
    return Text(f"{method.edition} (from {date_text(day, 'en')})", f"{method.edition} (с {date_text(day, 'ru')})")
