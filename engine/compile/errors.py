"""The errors in a rule file that more than one stage reports."""

from collections.abc import Iterable

from poverka.common.text import Text, did_you_mean
from poverka.grammar.source import Label, RuleError, Span, error_at


def defined_twice(name: str, again: Span, before: Span) -> RuleError:
    message = Text(f"`{name}` is defined twice", f"`{name}` определено дважды")
    return error_at(again, message, None, Label(before, Text("first defined here", "первое определение")))


def unknown_name(span: Span, what: Text, name: str, known: Iterable[str], fix: Text | None = None) -> RuleError:
    """Report a name that stands for nothing, and suggest the nearest of those that are `known`."""
    message = Text(f"unknown {what.en} `{name}`", f"{what.ru} `{name}`")
    return error_at(span, message, did_you_mean(name, known) or fix)


class AlreadyReported(Exception):
    """The formula rests on a statement that is broken, and whose error is listed."""
