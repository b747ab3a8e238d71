"""Rule text, places in it, and what is wrong at them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Language, Text, join, printable


@dataclass(frozen=True, eq=False)
class Source:
    path: str
    text: str

    @cached_property
    def amendment(self) -> Text | None:
        """How the reasoning names this file, when it is an amendment."""
        found = re.search(r"^[ \t]*amendment\s+([0-9]+)\s", self.text, re.MULTILINE)
        return Text(f"amendment {found[1]}", f"изменение № {found[1]}") if found else None

    def __repr__(self) -> str:
        return f"Source({self.path!r})"


class Span(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def where(self) -> Location:
        return Location(self.source.path, self.line)


class Label(NamedTuple):
    span: Span
    text: Text | None = None


@dataclass(frozen=True)
class Diagnostic:
    message: Text
    labels: tuple[Label, ...]
    fix: Text | None = None
    severity: Literal["error", "warning"] = "error"

    @property
    def span(self) -> Span:
        return self.labels[0].span

    def describe(self, language: Language = "en") -> str:
        """Print the message, each place underlined and labelled, then the fix."""
        kind = Text("error", "ошибка") if self.severity == "error" else Text("warning", "предупреждение")
        lines = [f"{self.span.where}:{self.span.column}: {kind(language)}: {self.message(language)}"]
        shown = None
        for span, label in self.labels:
            line = span.source.text.split("\n")[span.line - 1][:400]
            if span.source is not (shown or self.span).source:
                lines.append(f"      {span.source.path}")
            if not shown or shown.where != span.where:
                lines.append(f"{span.line:>5} | {line}")
            width = max(1, min(span.end - span.start, len(line) - span.column + 1))
            underline = " " * min(span.column - 1, 400) + "^" * width
            lines.append(f"      | {underline} {label(language) if label else ''}".rstrip())
            shown = span
        if self.fix:
            lines.append(f"      = {self.fix(language)}")
        return printable("\n".join(lines))


class RuleError(PoverkaError):
    """Everything that is wrong with a rule file."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        self.diagnostics = sorted(diagnostics, key=lambda found: (found.span.source.path, found.span.start))
        first = self.diagnostics[0]
        super().__init__(join("; ", [first.message, first.fix]), first.span.where)

    def __reduce__(self) -> tuple[type[RuleError], tuple[list[Diagnostic]]]:
        return RuleError, (self.diagnostics,)

    def describe(self, language: Language = "en") -> str:
        return "\n\n".join(diagnostic.describe(language) for diagnostic in self.diagnostics)


class GivenUp(Exception):
    """Reading or checking stops here. It is no `RuleError` yet, since that is noted and the work goes on."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        self.diagnostics = diagnostics


def give_up_if_many(errors: list[Diagnostic]) -> None:
    if len(errors) > (most := limits.RULE_ERRORS):
        message = Text(
            f"more than {most} errors; put these right to see the rest",
            f"ошибок больше {most}; исправьте эти, чтобы увидеть остальные",
        )
        raise GivenUp([*errors[:most], Diagnostic(message, errors[most].labels[:1])])


def error_at(span: Span, message: Text, fix: Text | None = None, *others: Label) -> RuleError:
    """Make the error of one place in a rule file. `others` are further places that it concerns."""
    return RuleError([Diagnostic(message, (Label(span), *others), fix)])
