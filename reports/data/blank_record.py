"""A commented blank record in YAML."""

from collections.abc import Iterator
from typing import NamedTuple

from poverka.common.text import Language, Text, join
from poverka.engine.compile.method import Method
from poverka.engine.inputs.blank import Blank
from poverka.engine.model.schema import Field

_COMMENT_COLUMN = 34
_INTRODUCTION = Text(
    "Write each quantity with its unit: 21.5 °C. A series is numbers parted by `;` with one unit at the end.\n"
    "Lines that begin with # are optional: take the # away to use them.",
    "Каждую величину пишите с единицей: 21,5 °С. Ряд — это числа через `;` и одна единица в конце.\n"
    "Строки со знаком # в начале необязательны: чтобы заполнить такую строку, уберите #.",
)
_FORMS = {"flag": Text("yes or no", "да или нет"), "date": Text("such as 2026-03-12", "например, 12.03.2026")}


class _Line(NamedTuple):
    text: str
    comment: str
    optional: bool


def expectation(blank: Blank) -> Text:
    """Say what to write in a field: its units, options or form."""
    field = blank.member
    assert isinstance(field, Field)
    if field.choice:
        russian = (field.choice.label(option)("ru") for option in blank.options)
        return Text(" | ".join(blank.options), " | ".join(russian))
    units = [unit.text for unit in blank.units if unit.terms]
    form = (
        Text(" or ".join(u.en for u in units), " или ".join(u.ru for u in units)) if units else _FORMS.get(field.kind)
    )
    return join(", ", [Text("a series", "ряд") if field.series else None, form])


def blank_record(method: Method, top: Blank, language: Language) -> str:
    heading = f"{method.title(language)}, {method.designation(language)}\n{_INTRODUCTION(language)}"
    lines = [f"# {line}" for line in heading.splitlines()]
    for text, comment, optional in _lines(top, "", False, language):
        code = f"# {text}" if optional else text
        lines.append(f"{code:<{_COMMENT_COLUMN}}  # {' '.join(comment.split())}" if comment else code)
    return "\n".join(lines) + "\n"


def _lines(holder: Blank, indent: str, optional: bool, language: Language) -> Iterator[_Line]:
    previous = None
    for blank in holder.members:
        member, left_out = blank.member, optional or blank.member.optional
        comment = member.title(language)
        if isinstance(member, Field):
            if not blank.value and (form := expectation(blank)(language)):
                comment += f": {form}"
            yield _Line(f"{indent}{member.name}: {blank.value or ''}".rstrip(), comment, left_out)
            continue
        if member.kind == "checklist":
            comment += Text("; or one yes or no for all", "; или одно «да» или «нет» на всё")(language)
        if member is not previous:  # a list's key stands once, over all its items
            yield _Line(f"{indent}{member.name}:", comment, left_out)
        if member.is_scope:
            yield _Line(f"{indent}  -", "", left_out)
        yield from _lines(blank, indent + ("    " if member.is_scope else "  "), left_out, language)
        previous = member
    if holder.statable or not indent:
        yield from _stated_lines(holder, indent, language)


def _stated_lines(holder: Blank, indent: str, language: Language) -> Iterator[_Line]:
    purpose = Text("What the protocol prints, to be audited", "Что напечатано в протоколе, для сверки")
    yield _Line(f"{indent}stated:", purpose(language), optional=True)
    for rule, unit in holder.statable:
        label = join(": ", [rule.title, unit.text if unit and unit.terms else None])
        yield _Line(f"{indent}  {rule.id}:", label(language), optional=True)
    if not indent:
        yield _Line("  verdict:", Text("pass or fail", "пригоден или непригоден")(language), optional=True)
