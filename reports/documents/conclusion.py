"""The end of every protocol: what its data show, on what grounds, and who signs for it."""

from poverka.common.text import Text, join
from poverka.engine.explain.gaps import reason
from poverka.engine.explain.wording import date_text
from poverka.engine.findings.paperwork import valid_until
from poverka.reports.documents.model import Block, Fields, Paragraph
from poverka.reports.documents.particulars import VERIFIER, Particulars
from poverka.reports.outline import failures, lacking

_CONCLUSIONS = {
    "pass": Text(
        "The instrument meets the requirements of the method and is found fit for use.",
        "Средство измерений соответствует требованиям методики поверки и признано пригодным к применению.",
    ),
    "fail": Text(
        "The instrument does not meet the requirements of the method and is found unfit for use.",
        "Средство измерений не соответствует требованиям методики поверки и признано непригодным к применению.",
    ),
    "invalid": Text(
        "The verification departed from the method and is invalid. It allows no conclusion on fitness.",
        "Поверка проведена с отступлениями от методики и недействительна. Заключение о пригодности дать нельзя.",
    ),
    "incomplete": Text(
        "The data are incomplete. They allow no conclusion on fitness.",
        "Данных недостаточно. Заключение о пригодности дать нельзя.",
    ),
}
_ISSUED = {
    "pass": Text("Certificate of verification No.", "Свидетельство о поверке №"),
    "fail": Text("Notice of unfitness No.", "Извещение о непригодности №"),
}


def grounds(about: Particulars) -> list[str]:
    """Say why the verdict is not a pass."""
    result = about.result
    if result.verdict != "incomplete":
        return [about.reason(check) for check in failures(result)]
    found = [join(" — ", [about.subject(check), reason(check)])(about.language) for check in lacking(result)]
    untested = about.say("No requirement was tested", "Не проверено ни одно требование")
    return found + errors(about) or [untested]


def errors(about: Particulars) -> list[str]:
    label = about.say("A fault in the record", "Ошибка в записи")
    return [
        ": ".join(filter(None, (label, problem.field, problem.message(about.language))))
        for problem in about.result.problems
    ]


def listed(lines: list[str]) -> list[Block]:
    return [Paragraph(line + ("." if number == len(lines) else ";"), "item") for number, line in enumerate(lines, 1)]


def conclusion(about: Particulars) -> list[Block]:
    result, language, say = about.result, about.language, about.say
    blocks: list[Block] = [
        Paragraph(say("Conclusion", "Заключение"), "heading"),
        Paragraph(_CONCLUSIONS[result.verdict](language), "strong"),
    ]
    if result.verdict != "pass":
        reasons = grounds(about) + (errors(about) if result.verdict != "incomplete" else [])
        blocks += [Paragraph(say("Reasons:", "Причины:"), "caption"), *listed(reasons)]
    lines = []
    if scope := about.field("partial_scope"):
        lines.append((say("Scope of the verification", "Объём поверки"), scope))
    if result.verdict in _ISSUED:
        lines.append((_ISSUED[result.verdict](language), about.field("certificate.number")))
    if result.verdict == "pass" and (until := valid_until(result)):
        lines.append((say("Valid until", "Поверка действительна до"), date_text(until, language)))
    if lines:
        blocks.append(Fields(lines))
    return [*blocks, about.signature(VERIFIER, about.field("laboratory.verifier"))]
