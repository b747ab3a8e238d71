"""Tells the text of a method from a protocol. It has a designation, limits and the word «fit» too, and often a form."""

import re
from collections.abc import Sequence

from poverka.records.protocols.layout.parts import Part

# A method says what is to be done; a protocol says what was.
_PRESCRIBES = re.compile(
    r"\b(?:(?:провод|выполня|определя|счита|оформля|устанавлива|вычисля|рассчитыва|проверя|применя|принима|подключа"
    r"|включа|измеря|ввод|готов|выда|занос|призна)[юя]т"
    r"|(?:провод|выполня|определя|оформля|рассчитыва|проверя|устанавлива)(?:ть|ится|ется|ются|ятся)|shall)\b",
    re.IGNORECASE,
)
_PRESCRIPTIONS = 8  # a protocol may quote a few
_OF_A_METHOD = re.compile(
    r"настоящ\w+\s+(?:методика|рекомендация|инструкция|стандарт|раздел|документ)|оформление\s+результатов\s+поверки"
    r"|this\s+(?:method|procedure)\s+(?:applies|covers)",
    re.IGNORECASE,
)


def is_a_methods_text(parts: Sequence[Part]) -> bool:
    text = "\n".join(row.text for part in parts for row in part.rows)
    return bool(_OF_A_METHOD.search(text)) and len(_PRESCRIBES.findall(text)) >= _PRESCRIPTIONS * len(parts)


def annexes(parts: Sequence[Part]) -> list[Part]:
    """Keep a method's forms and examples of a protocol, without the clauses before them."""
    for part in parts:
        if part.title:
            start = part.title.row
            part.rows = [row for row in part.rows[part.rows.index(start) :] if row.page.number >= start.page.number]
    return [part for part in parts if part.title]
