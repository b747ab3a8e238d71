"""What every report of a result says in the same words: its headings, its places, and why the verdict is what it is."""

from itertools import groupby

from poverka.common.data import Location
from poverka.common.text import Language, Text, join, same
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import needed_fields, reason
from poverka.engine.explain.wording import NO, answer_text
from poverka.engine.model.schema import Field
from poverka.engine.model.values import Unknown
from poverka.engine.model.verdicts import Finding, Step
from poverka.engine.nodes.checks import Guard

_NOT_RECORDED = Text("optional and not recorded", "необязательно и не записано")
_NOT_APPLICABLE = Text("not applicable here", "к этому случаю не относится")


def record_name(result: Result) -> str:
    """The file, and which of its protocols this is where it holds several."""
    return f"{result.file} ({result.part})" if result.part else result.file


def scope_name(check: Check, language: Language) -> str:
    """What tells a list's item from the others: its first field, such as a detector's type."""
    item = check.frame.item
    first = next(iter(item.group.members.values()), None)
    if not item.path or not isinstance(first, Field) or not (text := item.text(first.path)):
        return item.path
    return f"{first.title(language)} {text}" if first.kind == "number" else text


def scope_title(check: Check, language: Language) -> str:
    item = check.frame.item
    if not item.path:
        return Text("The verification as a whole", "Поверка в целом")(language)
    return join(": ", [item.group.title, name if (name := scope_name(check, language)) != item.path else None])(
        language
    )


def by_scope(result: Result) -> list[list[Check]]:
    return [list(checks) for _, checks in groupby(result.checks, lambda check: check.scope)]


def failures(result: Result) -> list[Check]:
    """The failed checks that bear on the verdict, preconditions first."""
    failed = [check for check in result.checks if check.status == "fail" and check.level != "advice"]
    return sorted(failed, key=lambda check: check.level != "precondition")


def failure_text(check: Check, language: Language) -> str:
    where = f" ({scope_name(check, language)})" if check.scope else ""
    value, limit = comparison_text(check, language)
    against = Text(", limit ", ", норма ")(language) if limit and not limit[0].isalpha() else " "
    detail = f": {value}{against}{limit}".rstrip() if value else ""
    if value == NO(language) and limit:  # a line of a checklist
        detail = f": {answer_text(same(limit), NO)(language)}"
    printed = Text(" (as printed)", " (по протоколу)")(language) if check.printed else ""
    return f"{check.clause} {check.title(language)}{where}{detail}{printed}"


def finding_text(result: Result, finding: Finding, language: Language) -> str:
    check = next((check for check in result.checks if check.scope == finding.scope), None)
    owner = f"{scope_name(check, language)}, " if check and finding.scope else ""
    where = place_text(finding.where, language)
    return owner + finding.describe(language) + (f" ({where})" if where else "")


def lacking(result: Result) -> list[Check]:
    return [check for check in result.checks if check.status == "missing" and check.level != "advice"]


def place_text(where: Location | None, language: Language) -> str:
    """A place without its file, which a report's heading names."""
    if where and where.cell:
        return Location(cell=where.cell).describe(language)
    return Text(f"line {where.line}", f"строка {where.line}")(language) if where and where.line else ""


def step_source(step: Step, file: str, language: Language) -> str:
    """Where a step's figure or formula comes from. Only a file other than the record's own is named."""
    return place_text(step.where, language) if step.where and step.where.file == file else step.source


def skip_heading(check: Check) -> Text:
    """Why a check was skipped, in words general enough to gather others under."""
    cause = check.outcome.cause
    if isinstance(cause, Guard) and cause.statement.title:
        return cause.statement.title
    if isinstance(cause, Guard) and not cause.always_skips:
        return reason(check) or _NOT_APPLICABLE
    unlisted = isinstance(cause, Unknown) and any(gap.kind == "unlisted" for gap in cause.gaps)
    return _NOT_RECORDED if isinstance(cause, Unknown) and needed_fields(cause) and not unlisted else _NOT_APPLICABLE
