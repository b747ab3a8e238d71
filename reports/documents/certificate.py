"""A draft of the certificate of verification, or of the notice of unfitness."""

from poverka.common.data import Location, PoverkaError
from poverka.common.text import Language, Text
from poverka.engine.evaluate.result import Result
from poverka.engine.explain.wording import date_text
from poverka.engine.findings.paperwork import valid_until
from poverka.engine.model.schema import Group
from poverka.reports.documents.conclusion import grounds, listed
from poverka.reports.documents.model import Block, Document, Fields, Paragraph
from poverka.reports.documents.particulars import VERIFIER, Particulars, lowered
from poverka.reports.outline import lacking
from poverka.reports.recorded import method_name

_REFUSALS = {
    "invalid": Text("the verification is invalid", "поверка недействительна"),
    "incomplete": Text("the record is incomplete", "данных недостаточно"),
}
_DRAFT = Text("Draft, for the laboratory's letterhead", "Проект для оформления на бланке лаборатории")


class NoCertificate(PoverkaError):
    """The record was read, but shows neither fitness nor unfitness."""


def certificate(result: Result, language: Language) -> Document:
    if why := _REFUSALS.get(result.verdict):
        english, russian = (
            "".join(f"\n  - {one}" for one in grounds(Particulars(result, each))) for each in ("en", "ru")
        )
        message = Text(
            f"neither a certificate nor a notice can be issued, since {why.en}:{english}",
            f"ни свидетельство, ни извещение выдать нельзя — {why.ru}:{russian}",
        )
        raise NoCertificate(message, Location(result.file))
    about, fit = Particulars(result, language), result.verdict == "pass"
    say = about.say
    name = say("Certificate of verification", "Свидетельство о поверке")
    if not fit:
        name = say("Notice of unfitness for use", "Извещение о непригодности к применению")
    title = f"{name} {say('No.', '№')}\u00a0{about.field('certificate.number') or '_' * 14}"
    issuer = [
        (say("Verified by", "Организация, выполнившая поверку"), about.field("laboratory.name")),
        (say("Accreditation number", "Номер в реестре аккредитованных лиц"), about.field("laboratory.accreditation")),
    ]
    blocks: list[Block] = [Fields(issuer), Paragraph(title, "title"), Fields(_verification(about, fit))]
    found = say("fit", "пригодным") if fit else say("unfit", "непригодным")
    statement = say(
        f"On the results of the {about.kind}verification, the instrument is found {found} for use.",
        f"По результатам {about.kind}поверки средство измерений признано {found} к применению.",
    )
    blocks.append(Paragraph(statement, "strong"))
    if not fit:
        blocks += [Paragraph(say("Reasons:", "Причины непригодности:"), "caption"), *listed(grounds(about))]
    closing: list[Block] = [
        Fields(_entry(about, fit)),
        about.signature(Text("Head, or authorised person", "Руководитель (уполномоченное лицо)")),
        about.signature(VERIFIER, about.field("laboratory.verifier")),
    ]
    return Document(title, language, blocks, closing, _DRAFT(language))


def _verification(about: Particulars, fit: bool) -> list[tuple[str, str]]:
    say, field, method, language = about.say, about.field, about.method, about.language
    until, conditions = valid_until(about.result), method.inputs.at("conditions")
    influences = [
        f"{lowered(one.title(language))} {text}"
        for one, text in (about.fields(conditions, about.top) if isinstance(conditions, Group) else ())
        if one.kind == "number"
    ]
    lines = [
        (say("Valid until", "Действительно до"), (date_text(until, language) if until else "") if fit else None),
        (say("Instrument", "Средство измерений"), method.title(language)),
        (say("Modification", "Модификация"), field("instrument.modification") or None),
        (say("Registry number of the type", "Регистрационный номер типа"), field("instrument.type_number")),
        (say("Serial number", "Заводской номер"), field("instrument.serial")),
        (say("Comprising", "В составе"), _composition(about) or None),
        (say("Owner", "Владелец"), field("instrument.owner") or None),
        (say("Scope of the verification", "Объём поверки"), _scope(about)),
        (say("Method", "Методика поверки"), method_name(method, language)),
        (say("Standards used", "Эталоны и средства поверки"), about.items(about.top.lists.get("standards", []))),
        (say("Influence quantities", "Значения влияющих факторов"), "; ".join(influences)),
    ]
    return [(label, value) for label, value in lines if value is not None]


def _composition(about: Particulars) -> str:
    """Name the items of the first list on which requirements are tested, such as the detectors."""
    frames = [check.frame for check in about.result.checks if check.level == "requirement" and check.frame.item.entries]
    group = next((frame.item.group for frame in frames if frame.parent is about.top), None)
    if not group:
        return ""
    return f"{lowered(group.title(about.language))}: {', '.join(map(about.name, about.top.lists[group.path]))}"


def _scope(about: Particulars) -> str:
    """Give the scope, which is whole only if the record names no narrower one and no operation lacks data."""
    parts = []
    if partial := about.field("partial_scope"):
        parts.append(f"{about.say('partial', 'в сокращённом объёме')}: {partial}")
    if lacking(about.result):
        parts.append(about.say("not every operation has a result", "результаты есть не по всем операциям"))
    return "; ".join(parts) or about.say("in full", "в полном объёме")


def _entry(about: Particulars, fit: bool) -> list[tuple[str, str]]:
    say, field = about.say, about.field
    sticker, cipher = field("certificate.sticker"), field("laboratory.stamp_cipher")
    marks = (cipher and say("cipher ", "шифр ") + cipher, sticker and say("sticker No. ", "наклейка № ") + sticker)
    return [
        (say("Protocol No.", "Протокол поверки №"), field("number")),
        (say("Entry in the federal register", "Номер записи в ФГИС «Аршин»"), ""),
        (say("Date of verification", "Дата поверки"), field("date")),
        *([(say("Verification stamp", "Знак поверки"), "; ".join(filter(None, marks)))] if fit else []),
        (say("Position of the head", "Должность руководителя"), ""),
    ]
