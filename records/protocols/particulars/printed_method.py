"""Finds the designation of a method that may have no rule file, among the other documents that a protocol cites."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import direct_labels, introduced_by
from poverka.records.protocols.particulars.standards_list import StandardsList
from poverka.records.protocols.text.figures import dates_in
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.text.words import Phrase
from poverka.records.protocols.vocabulary.labels import Lexicon

_BODY = r"(?=[\w./–—-]*[0-9])\w+(?:(?>[./]|\s?[-–—]\s*(?=[0-9])|[-–—])\w+)*"  # 2301-0179-2018
_ISSUER = r"(?:[А-ЯA-Z]{2,}[\s-]){0,2}"
_PROCEDURE = r"[МM][ПИP]"
_STANDARD = r"(?:ГОСТ|Инструкция|СТБ|СТ\sРК|ПР|РД|РМГ|Р(?=\s[0-9]+\.))"
_DOCUMENT_KIND = rf"(?:{_PROCEDURE}|ПМ|РЭ|ПС|ТО|Д|И(?=[0-9]))[0-9]?"
_DESIGNATION = re.compile(
    rf"""(?<![\w./-])(?:
        (?:МРБ\s?|[А-Я]{{2,6}}-)?{_PROCEDURE}[\s№.-]*{_ISSUER}{_BODY}  # РТ-МП-4321-551-2017
      | {_STANDARD}\s*(?:Р\s*)?{_ISSUER}(?:R\s?)?{_BODY}               # ГОСТ OIML R 76-1-2011
      | (?:(?!ГСИ|НД)[А-ЯA-Z]{{2,5}}\s(?=[0-9]))?{_BODY}
        [\s.-]?{_DOCUMENT_KIND}\b(?![\s№-]*[0-9]{{2}}|-)               # АБВГ.411182.007 МП
    )""",
    re.VERBOSE,
)
# What is a method wherever it stands. A gauge of the type МП-100-16 has no year, and no space after its letters.
_OF_A_METHOD = re.compile(
    rf""".*{_PROCEDURE}\s.*[0-9].*[-–—/]\s*[0-9]{{2}}.*
       | .*{_PROCEDURE}.*(?:[-–—]\s*(?:19|20)[0-9]{{2}}|(?:[-–—/]\w+){{3}})
       | .*[0-9]{{3}}.*{_PROCEDURE}[0-9]?""",
    re.VERBOSE | re.DOTALL,
)
_OF_METROLOGY = re.compile(r"ГОСТ\s*(?:Р\s*)?8\.|Р\s")  # a method, or else a hierarchy scheme
_BARE_CODE = re.compile(r"(?=\S*[0-9]{2})\w+(?:[./–-]\w+){2,}")
_METHODS_TITLE = re.compile(r"[\s.,]*[«\"“][^0-9]*?(?:методика|методы\s+и\s+средства)\s+поверки", re.IGNORECASE)
_CLAUSE_NUMBER = re.compile(r"[0-9]{1,2}(?:\.[0-9]{1,2})+")
_REACH = 60  # characters


class _Cited(NamedTuple):
    line: Line
    is_labelled: bool  # as the method
    is_of_a_method: bool  # by its own form
    is_of_metrology: bool


def printed_designation(entries: Sequence[Entry], lexicon: Lexicon) -> Line | None:
    """A designation needs a label or the form of a method's. The first that has both is the best."""
    cited = [one for entry in entries for one in _cited_in(entry, lexicon)]
    if labelled := [one for one in cited if one.is_labelled]:
        return max(labelled, key=lambda one: one.is_of_a_method or one.is_of_metrology).line
    if found := next(chain((one.line for one in cited if one.is_of_a_method), _bare_codes(entries, lexicon)), None):
        return found
    of_standards = {line.paragraph for row in StandardsList(lexicon).rows(entries) for _, line in row}
    return next((one.line for one in cited if one.is_of_metrology and one.line.paragraph not in of_standards), None)


def _cited_in(entry: Entry, lexicon: Lexicon) -> Iterator[_Cited]:
    text = entry.line.text
    for match in _DESIGNATION.finditer(text):
        line = entry.line.part(match.start(), match.start() + len(match[0].removesuffix("г")))
        # A designation that opens its sentence may follow a heading: «Методика. ГОСТ …».
        sentence = max((start for start, _ in sentences(text) if start < match.start()), default=0)
        lead = text[sentence : match.start()]
        outer = [] if ":" in text[: match.start()] else [line.text for line in direct_labels(entry)]
        is_of_a_method = len(match[0]) <= _REACH and bool(_OF_A_METHOD.fullmatch(match[0]))
        if _is_cited_for_another_end(lead, outer, lexicon):
            yield _Cited(line, False, is_of_a_method, False)
        elif len(re.findall("[0-9]+", match[0])) > 1:
            has_title = entry.row.is_title or bool(_METHODS_TITLE.match(text, match.end()))
            is_labelled = has_title or any(_leads_to_the_method(one, lexicon) for one in (lead, *outer))
            yield _Cited(line, is_labelled, is_of_a_method, bool(_OF_METROLOGY.match(match[0])))


def _names(lexicon: Lexicon) -> list[Phrase]:
    return lexicon.vocabulary.literal(lexicon.vocabulary.method.inputs.members["method"])


def _is_cited_for_another_end(lead: str, outer: Sequence[str], lexicon: Lexicon) -> bool:
    """Tell «3 разряда по ГОСТ 8.558» and «изготовлен по ГОСТ 2405»."""
    clause = re.split("[,;]", lead)[-1][-_REACH:].strip()
    nearest = lexicon.label(clause or " ".join(outer[:1]))
    return bool(nearest.names(lexicon.vocabulary.phrases_for("not_the_method")) and not nearest.names(_names(lexicon)))


def _leads_to_the_method(text: str, lexicon: Lexicon) -> bool:
    label, phrases_for = lexicon.label(text), lexicon.vocabulary.phrases_for
    return bool(label.names([*_names(lexicon), *phrases_for("verified_by")]) or label.is_just(phrases_for("reference")))


def _bare_codes(entries: Sequence[Entry], lexicon: Lexicon) -> Iterator[Line]:
    """Give the codes such as `651-20-012` that stand right after the method's label."""
    phrases = [*_names(lexicon), *lexicon.vocabulary.phrases_for("verified_by")]
    for found in introduced_by(phrases, entries, lexicon):
        code = _BARE_CODE.match(found.value.text)
        if code and not dates_in(code[0]) and not _CLAUSE_NUMBER.fullmatch(code[0]):
            yield found.value.part(*code.span())
