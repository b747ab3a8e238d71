"""Gives one check its status: first the guards, then the formula."""

from dataclasses import dataclass

from poverka.engine.compile.skipping import optional_fields
from poverka.engine.model.values import Ordered, Range, Unknown, merge
from poverka.engine.model.verdicts import Status
from poverka.engine.nodes.checks import CompiledCheck, Guard
from poverka.engine.nodes.node import Frame


@dataclass(slots=True)
class Outcome:
    status: Status
    value: Ordered | None  # exact and in base units; of a series, the one that is worst off
    limit: Range | None
    cause: Guard | Unknown | None  # why it is skipped or missing


def judge(check: CompiledCheck, frame: Frame) -> Outcome:
    """Work out the outcome of a check for one item. Nothing unknown is ever a pass."""
    doubt = None  # the gaps of the guards that could not be answered
    for guard in check.open_guards:
        answer = guard.node.run(frame)
        if type(answer) is Unknown:
            doubt = merge((doubt, answer))
        elif answer is guard.stops_on and guard.skips:
            return Outcome("skipped", None, None, guard)
        elif answer is guard.stops_on and doubt is None:
            return Outcome("missing", None, None, guard)

    comparison = check.comparison
    if comparison and not comparison.type.series:
        # The sides are run apart, since a report shows the limit even where the value is missing.
        value, limit = comparison.subject.run(frame), comparison.limit.run(frame)
        if type(limit) is not Range:
            return _without_data(check, frame, merge((doubt, value, limit)), None)
        if doubt is not None or type(value) is Unknown:
            return _without_data(check, frame, merge((doubt, value)), limit)
        return Outcome("pass" if limit.holds(value) else "fail", value, limit, None)

    holds = check.body.run(frame) if check.body else True
    if doubt is not None or type(holds) is Unknown:
        return _without_data(check, frame, merge((doubt, holds)), None)
    status: Status = "pass" if holds else "fail"
    if not comparison:
        return Outcome(status, None, None, None)
    worst = check.worst(frame)
    return Outcome(status, worst.value, worst.limit, None)


def _without_data(check: CompiledCheck, frame: Frame, unknown: Unknown, limit: Range | None) -> Outcome:
    is_skipped = check.rule.statement.if_recorded and (unknown.merely_absent or _has_nothing_to_test(check, frame))
    return Outcome("skipped" if is_skipped else "missing", None, limit, unknown)


def _has_nothing_to_test(check: CompiledCheck, frame: Frame) -> bool:
    """Tell whether an optional check lacks all its own fields, so that a slip in another field does not concern it."""
    paths = optional_fields(check)
    if paths is None or not paths.isdisjoint(frame.values):
        return False
    return all(guard.node.run(frame) is True for guard in check.open_guards if not guard.skips)
