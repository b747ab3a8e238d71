"""What every report of a result says in the same words: its headings, its places, and why the verdict is what it is."""

from dataclasses import replace
from itertools import groupby

from poverka.common.data import Location, Place, Problem
from poverka.common.document import Excerpt
from poverka.common.text import Language, Text, same
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import needed_fields, reason
from poverka.engine.explain.wording import NO, answer_text
from poverka.engine.model.values import Unknown
from poverka.engine.model.verdicts import Finding, Step
from poverka.engine.nodes.checks import Guard
from poverka.reports.recorded import option_name

_NOT_RECORDED = Text("optional and not recorded", "необязательно и не записано")
_NOT_APPLICABLE = Text("not applicable here", "к этому случаю не относится")


def part_text(part: str | None, language: Language) -> str:
    return part.words(language) if isinstance(part, Place) else part or ""


def record_name(result: Result, language: Language) -> str:
    """Name the file, and which of its protocols this is where it holds several."""
    return f"{result.file} ({part_text(result.part, language)})" if result.part else result.file


def printed_method(result: Result) -> str | None:
    """Give the designation that a protocol prints, which is all that is known of a method with no rule file."""
    return result.record.top.text("method") if result.record else None


def uncovered_title(result: Result) -> Text:
    name = printed_method(result)
    if not name:
        return Text("The method is not covered, or not named", "Методика не указана или не поддерживается")
    return Text(f"The method {name} is not covered", f"Методика {name} не поддерживается")


def unread_figures(result: Result) -> list[Excerpt]:
    """List the figures that found no field. With no rule file all do, and a list of them tells nothing."""
    return result.reading.unread if result.reading and result.is_covered else []


def scope_name(check: Check, language: Language) -> str:
    """Name a check's item by its first field, as that was typed. An option's key is given in the reader's language."""
    item = check.frame.item
    first = item.group.naming_field
    if not first or not (text := item.text(first.path)):
        return item.path if item.entries or item.claims or not item.path else item.group.title(language)
    if first.choice and text in first.choice.options:
        return option_name(first, text, language)
    return f"{first.title(language)} {text}" if first.kind == "number" else text


def scope_title(check: Check, language: Language) -> str:
    item = check.frame.item
    if not item.path:
        return Text("The verification as a whole", "Поверка в целом")(language)
    title, name = item.group.title(language), scope_name(check, language)
    return title if name in (item.path, title) else f"{title}: {name}"


def by_scope(result: Result) -> list[list[Check]]:
    return [list(checks) for _, checks in groupby(result.checks, lambda check: check.scope)]


def failures(result: Result) -> list[Check]:
    """List the failed checks that bear on the verdict, preconditions first."""
    failed = [check for check in result.checks if check.status == "fail" and check.level != "advice"]
    return sorted(failed, key=lambda check: check.level != "precondition")


def failure_text(check: Check, language: Language) -> str:
    """Word a failed check on one line: its clause, title and item, and its value against the limit."""
    text = f"{check.clause} {check.title(language)}"
    if check.scope:
        text += f" ({scope_name(check, language)})"
    value, limit = comparison_text(check, language)
    if value == NO(language) and limit:  # a line of a checklist
        text += f": {answer_text(same(limit), NO)(language)}"
    elif value and limit and not limit[0].isalpha():  # a limit in words brings its own link, such as "is not"
        text += f": {value}, {Text('limit', 'норма')(language)} {limit}"
    elif value:
        text += f": {value} {limit}".rstrip()
    if check.printed:
        text += Text(" (as printed)", " (по протоколу)")(language)
    return text


def finding_text(result: Result, finding: Finding, language: Language) -> str:
    check = next((check for check in result.checks if check.scope == finding.scope), None)
    owner = f"{scope_name(check, language)}, " if check and finding.scope else ""
    where = place_text(finding.where, language)
    return owner + finding.describe(language) + (f" ({where})" if where else "")


def problem_text(result: Result, problem: Problem, language: Language) -> str:
    """Word a problem. In a document its place comes last, as a finding's does."""
    if not result.reading or problem.where.file != result.file:
        return problem.describe(language)
    where = place_text(problem.where, language)
    return replace(problem, where=Location()).describe(language) + (f" ({where})" if where else "")


def lacking(result: Result) -> list[Check]:
    return [check for check in result.checks if check.status == "missing" and check.level != "advice"]


def place_text(where: Location | None, language: Language) -> str:
    """Name a place without its file, which a report's heading names."""
    if where and where.cell:
        return Location(cell=where.cell).describe(language)
    return Text(f"line {where.line}", f"строка {where.line}")(language) if where and where.line else ""


def step_source(step: Step, file: str, language: Language) -> str:
    """Say where a step's figure or formula comes from. Only a file other than the record's own is named."""
    return place_text(step.where, language) if step.where and step.where.file == file else step.source


def skip_heading(check: Check) -> Text:
    """Say why a check was skipped, in words general enough to gather others under."""
    cause = check.outcome.cause
    if isinstance(cause, Guard) and cause.statement.title:
        return cause.statement.title
    if isinstance(cause, Guard) and not cause.always_skips:
        return reason(check) or _NOT_APPLICABLE
    unlisted = isinstance(cause, Unknown) and any(gap.kind == "unlisted" for gap in cause.gaps)
    return _NOT_RECORDED if isinstance(cause, Unknown) and needed_fields(cause) and not unlisted else _NOT_APPLICABLE
