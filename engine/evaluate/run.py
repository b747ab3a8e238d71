"""Runs a method on a validated record: every check of every item, and then the verdict."""

from datetime import date

from poverka.common.data import Location, Problem
from poverka.engine.compile.method import Method
from poverka.engine.compile.programs import Program
from poverka.engine.evaluate.printed import take_printed
from poverka.engine.evaluate.result import Check, Result, Reviewer
from poverka.engine.evaluate.status import Outcome, judge
from poverka.engine.evaluate.step_budget import StepBudget
from poverka.engine.model.record import Item, Record
from poverka.engine.model.schema import Group
from poverka.engine.model.values import Gap, Unknown
from poverka.engine.model.verdicts import Verdict
from poverka.engine.nodes.lists import case_of
from poverka.engine.nodes.node import Frame, FrameOwner


def evaluate(method: Method, record: Record, today: date | None = None, *, reviewer: Reviewer) -> Result:
    """Check a record. Raises `PoverkaError` for one that would take too long."""
    top = Frame(record.top)
    owner = FrameOwner(top)
    run = _Run(method, record, reviewer, owner)
    run.check_item(top)
    problems = sorted(run.problems, key=lambda problem: problem.where.line or 0)
    verdict = verdict_of(run.checks, problems)
    return Result(
        record.file, verdict, run.checks, problems, method, record, today, top=top, owner=owner, reviewer=reviewer
    )


def program_for(method: Method, frame: Frame) -> Program:
    """Pick the checks of an item's list, as compiled for the options that the item has."""
    group = frame.item.group
    return method.programs.program(group, case_of(method.programs.deciding[group], frame))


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


class _Run:
    def __init__(self, method: Method, record: Record, reviewer: Reviewer, owner: FrameOwner) -> None:
        self.method = method
        self.file = record.file
        self.reviewer = reviewer
        self.owner = owner
        self.budget = StepBudget(record)
        self.checks: list[Check] = []
        self.problems = list(record.problems)

    def check_item(self, frame: Frame) -> None:
        """Run the checks of one item, then those of the items of its lists."""
        program = program_for(self.method, frame)
        self.budget.spend(program)
        self._check_units(program, frame)
        skipped = program.optional.can_skip(frame)
        own = [
            Check(one, frame, None if one in skipped else judge(one, frame), self.reviewer, self.owner)
            for one in program.checks
        ]
        if frame.item.claims:
            take_printed(own, frame, program.scope)
        self.checks += own
        for group in self.method.lists[frame.item.group]:
            for inner in frame.lists[group.path]:
                self.check_item(inner)
            if not frame.lists[group.path]:
                self._skip_list(group, frame)

    def _check_units(self, program: Program, frame: Frame) -> None:
        """Report the units that are wrong for this item's case, which could not be told while it was read."""
        for path, node in program.measured.items():
            entry = frame.item.entries.get(path)
            if entry and (message := node.problem(frame, entry)):
                self.problems.append(Problem(entry.where or Location(self.file), frame.item.name(path), message))

    def _skip_list(self, group: Group, parent: Frame) -> None:
        """List the checks of a list that has no items, each once."""
        frame = Frame(Item(group, parent.item.name(group.path)), parent)
        program = program_for(self.method, frame)
        self.budget.spend(program)
        outcome = Outcome("skipped", None, None, Unknown(Gap("absent", frame.item.path)))
        self.checks += [Check(one, frame, outcome, self.reviewer, self.owner) for one in program.checks]
