"""A diagnostic with a code, and the comments that allow one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from poverka.common.text import Text, did_you_mean, shorten
from poverka.grammar.layout import comments
from poverka.grammar.source import Diagnostic, Label, Span
from poverka.grammar.syntax import RuleFile, Statement

Code = Literal["unused", "table-gap", "table-overlap", "cannot-fail", "untranslated"]
_ALLOW = re.compile(r"#\s*lint:\s*(?:allow\s+([\w-]+))?")


@dataclass(frozen=True)
class Lint(Diagnostic):
    code: str = ""


def warning(code: Code | Literal["allow"], span: Span, message: Text, fix: Text | None, *others: Label) -> Lint:
    return Lint(message, (Label(span), *others), fix, "warning", code)


class _Allowance(NamedTuple):
    comment: Span
    code: str
    start: int
    end: int

    def covers(self, found: Lint) -> bool:
        return found.code == self.code and self.start <= found.span.start < self.end


def not_allowed(warnings: list[Lint], file: RuleFile) -> list[Lint]:
    """Drop the warnings that a `# lint: allow CODE` covers, and add one for each such comment that is idle."""
    allowances = list(_allowances(file))
    idle = [_idle(one) for one in allowances if not any(map(one.covers, warnings))]
    return [found for found in warnings if not any(one.covers(found) for one in allowances)] + idle


def _allowances(file: RuleFile) -> Iterator[_Allowance]:
    """Find what each comment covers: the statement that it ends or stands above, or at the head the whole file."""
    statements = [inner for outer in file.statements for inner in (outer, *outer.descendants())]
    text = file.source.text
    for comment in comments(file.source):
        if match := _ALLOW.match(comment.text):
            line_start = comment.start - comment.column + 1
            owner = next((one for one in statements if one.span.end > line_start), None)
            if owner and owner.kind in ("method", "library", "amendment"):
                yield _Allowance(comment, match[1] or "", 0, len(text))
            else:
                yield _Allowance(comment, match[1] or "", *((owner.span.start, _end(owner)) if owner else (0, 0)))


def _end(statement: Statement) -> int:
    return _end(statement.children[-1]) if statement.children else statement.span.end


def _idle(allowance: _Allowance) -> Lint:
    code, codes = shorten(allowance.code), get_args(Code)
    if code in codes:
        message = Text(f"there is no `{code}` warning here to allow", f"здесь нет предупреждения `{code}`")
        return warning("allow", allowance.comment, message, Text("remove the comment", "удалите комментарий"))
    listed = ", ".join(codes)
    fix = did_you_mean(code, codes) or Text(
        f"write `# lint: allow CODE`, where CODE is one of {listed}",
        f"напишите `# lint: allow КОД`, где КОД — один из: {listed}",
    )
    message = Text("this comment names no kind of warning", "в комментарии не назван вид предупреждения")
    return warning("allow", allowance.comment, message, fix)
