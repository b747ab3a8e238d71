"""What the protocol, the certificate and the notice all say of a verification, in the same words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from poverka.common.text import Language, Text, join
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.wording import STATUSES, TAKEN_AS_PRINTED, date_text
from poverka.engine.model.schema import Field, Group
from poverka.engine.nodes.node import Frame
from poverka.reports.documents.model import Signature
from poverka.reports.recorded import field_text, item_name, unbroken

VERIFIER = Text("Verifier", "Поверитель")
PRINTED_MARK = "(*)"
_CAPTIONS = Text("signature", "подпись"), Text("name", "фамилия, инициалы")
_KINDS = {"primary": Text("primary ", "первичной "), "periodic": Text("periodic ", "периодической ")}


def lowered(title: str) -> str:
    """Begin a title in lower case, for the middle of a sentence. An abbreviation keeps its capitals."""
    return title if title[1:2].isupper() else title[:1].lower() + title[1:]


class Particulars:
    def __init__(self, result: Result, language: Language) -> None:
        assert result.method and result.top
        self.result, self.method, self.top, self.language = result, result.method, result.top, language
        self.checks: dict[Frame, dict[str, Check]] = defaultdict(dict)
        for check in result.checks:
            self.checks[check.frame][check.id] = check
        self.kind = _KINDS.get(self.top.item.value("verification"), Text("", ""))(language)

    def say(self, english: str, russian: str) -> str:
        return Text(english, russian)(self.language)

    def field(self, path: str, frame: Frame | None = None) -> str:
        frame = frame or self.top
        member = frame.item.group.at(path)
        return field_text(self.method, frame, member, self.language) if isinstance(member, Field) else ""

    def fields(self, group: Group, frame: Frame) -> Iterator[tuple[Field, str]]:
        """Give a group's recorded fields, each with its text."""
        return ((field, text) for field in group.fields() if (text := self.field(field.path, frame)))

    def name(self, frame: Frame) -> str:
        return item_name(self.method, frame, self.language)

    def heading(self, frame: Frame) -> str:
        name, title = self.name(frame), frame.item.group.title(self.language)
        return title if name == frame.item.path else f"{title}: {name}"

    def items(self, frames: list[Frame]) -> str:
        """Print a list such as the standards: a line for each item, with its other fields after its name."""
        lines = []
        for frame in frames:
            own = [pair for pair in self.fields(frame.item.group, frame) if pair[0].parent is frame.item.group]
            rest = (text if field.choice else f"{field.title(self.language)} {text}" for field, text in own[1:])
            lines.append(", ".join([*(text for _, text in own[:1]), *map(lowered, rest)]))
        return "\n".join(filter(None, lines))

    def outcome(self, check: Check) -> str:
        if check.level == "advice" and check.status == "fail":
            return self.say("differs from the advice", "отличается от рекомендации")
        if check.printed and check.printed.standing == "meets":
            return TAKEN_AS_PRINTED(self.language)
        return STATUSES[check.status](self.language)

    def comparison(self, check: Check) -> tuple[str, str]:
        value, limit = comparison_text(check, self.language)
        if check.printed:
            value += " " + PRINTED_MARK
        return unbroken(value), unbroken(limit)

    def subject(self, check: Check) -> str:
        clause = self.say("clause", "п.") + f"\u00a0{check.clause}"
        return f"{check.title(self.language)} ({', '.join(filter(None, (self.name(check.frame), clause)))})"

    def reason(self, check: Check) -> str:
        """Word a failed check as a ground for the conclusion."""
        value, limit = self.comparison(check)
        if value and limit and not limit[0].isalpha():  # a limit in words brings its own link, such as "is not"
            limit = f"{self.say('against a limit of', 'при норме')} {limit}"
        if check.printed:  # a notice of unfitness has no place for the footnote
            value = value.replace(PRINTED_MARK, self.say("(as printed)", "(по протоколу)"))
        if value and check.outcome.limit is not None:
            return f"{self.subject(check)}: {value} {limit}"
        if value == self.say("no", "нет"):  # a line of a checklist
            limit = limit and self.say(f"(not confirmed: {limit})", f"(не подтверждено: «{limit}»)")
        elif value:
            limit = f"({value} {limit})"
        return join(" ", [f"{self.subject(check)}:", self.outcome(check), limit])(self.language)

    def signature(self, role: Text, name: str = "") -> Signature:
        return Signature(role(self.language), name, (_CAPTIONS[0](self.language), _CAPTIONS[1](self.language)))

    def numbered(self, title: str, number: str) -> str:
        day = self.top.item.value("date")
        dated = date_text(day, self.language) if isinstance(day, date) else "_" * 10
        return self.say(
            f"{title} No.\u00a0{number or '_' * 8} of {dated}", f"{title} №\u00a0{number or '_' * 8} от\u00a0{dated}"
        )
