"""Runs a method on a validated record."""

from datetime import date

from poverka.common.data import Location, Problem
from poverka.common.text import Text
from poverka.engine.compile.programs import Program
from poverka.engine.evaluate.effort import Effort
from poverka.engine.findings.printed import take_printed
from poverka.engine.model.method import Method
from poverka.engine.model.record import Item, Record
from poverka.engine.model.result import Check, Result, Verdict
from poverka.engine.model.schema import Group
from poverka.engine.model.values import Gap, Unknown
from poverka.engine.nodes.lists import case_of
from poverka.engine.nodes.node import Frame


def evaluate(method: Method, record: Record, today: date | None = None) -> Result:
    """Raises `PoverkaError` for a record that would take too long."""
    checks: list[Check] = []
    problems = list(record.problems)
    frame = Frame(record.top)
    _run(method, frame, checks, problems, record.file, Effort(record))
    if len(problems) > 1:
        problems.sort(key=lambda problem: problem.where.line or 0)
    return Result(record.file, verdict_of(checks, problems), checks, problems, method, record, today, top=frame)


def program_for(method: Method, frame: Frame) -> Program:
    group = frame.item.group
    deciding = method.programs.deciding[group]
    return method.programs.program(group, case_of(deciding, frame) if deciding else ())


def _run(method: Method, frame: Frame, checks: list[Check], problems: list[Problem], file: str, effort: Effort) -> None:
    program = program_for(method, frame)
    effort.spend(program)
    item = frame.item
    for path, node in program.measured.items():
        entry = item.entries.get(path)
        if entry and type(node.run(frame)) is Unknown and isinstance(message := node.reading(frame, entry), Text):
            problems.append(Problem(entry.where or Location(file), item.name(path), message))
    own = [Check(check, frame) for check in program.checks]
    if item.claims:
        take_printed(own, frame, program.scope)
    checks += own
    for group in method.lists[item.group]:
        for inner in frame.lists[group.path]:
            _run(method, inner, checks, problems, file, effort)
        if not frame.lists[group.path]:
            checks += _skipped_list(method, group, frame, effort)


def _skipped_list(method: Method, group: Group, parent: Frame, effort: Effort) -> list[Check]:
    frame = Frame(Item(group, parent.item.name(group.path)), parent)
    absent = Unknown(Gap("absent", frame.item.path))
    program = program_for(method, frame)
    effort.spend(program)
    return [Check(check, frame, ("skipped", None, None, absent)) for check in program.checks]


def verdict_of(checks: list[Check], problems: list[Problem]) -> Verdict:
    seen = {(check.compiled.rule.level, check.status) for check in checks if check.status in ("fail", "missing")}
    if ("precondition", "fail") in seen:
        return "invalid"
    if ("requirement", "fail") in seen:
        return "fail"
    if problems or ("precondition", "missing") in seen or ("requirement", "missing") in seen:
        return "incomplete"
    # A record on which no requirement was tested has shown nothing.
    tested = any(check.status == "pass" and check.level == "requirement" for check in reversed(checks))
    return "pass" if tested else "incomplete"
