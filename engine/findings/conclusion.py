"""The protocol's own conclusion, held against the verdict."""

from __future__ import annotations

from collections.abc import Iterator

from poverka.common.text import Text
from poverka.engine.evaluate.result import Result
from poverka.engine.explain.wording import (
    VERDICTS,
)
from poverka.engine.model.record import Entry
from poverka.engine.model.verdicts import Finding


def conclusion_of(result: Result) -> str | None:
    """Give the verdict that the protocol itself states."""
    claims = result.record.top.claims if result.record else []
    return next((claim.value.value for claim in claims if claim.is_verdict and claim.value), None)


def audit_conclusion(stated: Entry, result: Result) -> Iterator[Finding]:
    if stated.value == result.verdict:
        return
    said, found = VERDICTS[stated.value], VERDICTS[result.verdict]
    if result.verdict == "incomplete":
        message = Text(
            f"The protocol concludes “{said.en}”; its data are too few to recompute that",
            f"В протоколе заключение «{said.ru}»; чтобы проверить его пересчётом, данных недостаточно",
        )
        yield Finding("stated_verdict", "note", "", None, message, where=stated.where)
    else:
        message = Text(
            f"The protocol concludes “{said.en}”, but its data give “{found.en}”",
            f"В протоколе заключение «{said.ru}», а по его данным — «{found.ru}»",
        )
        yield Finding("stated_verdict", "discrepancy", "", None, message, where=stated.where)
