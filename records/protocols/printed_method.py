"""Finds the designation of a method that may have no rule file, among the other documents that a protocol cites."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.records.protocols.figures import dates_in
from poverka.records.protocols.labelled import direct_labels, introduced_by
from poverka.records.protocols.labels import Lexicon
from poverka.records.protocols.layout import Entry
from poverka.records.protocols.lines import Line
from poverka.records.protocols.sentences import sentences
from poverka.records.protocols.standards_list import StandardsList

_BODY = r"(?=[\w./–—-]*[0-9])\w+(?:(?:[./]|\s?[-–—]\s*(?=[0-9])|[-–—])\w+)*"  # 2301-0179-2018
_ISSUER = r"(?:[А-ЯA-Z]{2,}[\s-]){0,2}"
_PROCEDURE = r"[МM][ПИP]"
_DESIGNATION = re.compile(
    rf"""(?<![\w./-])(?:
        (?:МРБ\s?|[А-Я]{{2,6}}-)?{_PROCEDURE}[\s№.-]*{_ISSUER}{_BODY}                   # РТ-МП-4321-551-2017
      | (?:ГОСТ|СТБ|СТ\sРК|ПР|РД|РМГ|Р(?=\s50))\s*(?:Р\s*)?{_ISSUER}(?:R\s?)?{_BODY}     # ГОСТ OIML R 76-1-2011
      | (?:(?!ГСИ|НД)[А-ЯA-Z]{{2,5}}\s(?=[0-9]))?{_BODY}(?<![0-9]\s)
        [\s.-]?(?:{_PROCEDURE}|ПМ|РЭ|ПС|ТО|Д|И(?=[0-9]))[0-9]?\b(?![\s№-]*[0-9]{{2}}|-)   # УСЛВ.411182.007 МП
    )""",
    re.VERBOSE,
)
# What is a method wherever it stands. A gauge of the type МП-100 has one number, and a method has two.
_OF_A_METHOD = re.compile(
    rf".*{_PROCEDURE}.*[0-9].*[-–—/]\s*[0-9]{{2}}.*|.*[0-9]{{3}}.*{_PROCEDURE}[0-9]?|ГОСТ\s*(?:Р\s*)?8\..*", re.DOTALL
)
_BARE_CODE = re.compile(r"(?=\S*[0-9]{2})\w+(?:[./–-]\w+){2,}")
_METHODS_TITLE = re.compile(r"[\s.,]*[«\"“][^0-9]*?(?:методика|методы\s+и\s+средства)\s+поверки", re.IGNORECASE)
_LAST_CLAUSE = re.compile(r"[^,;]{0,60}$")


class _Cited(NamedTuple):
    line: Line
    is_labelled: bool  # as the method
    is_of_a_method: bool  # by its own form


def printed_designation(entries: Sequence[Entry], lexicon: Lexicon) -> Line | None:
    """A designation needs a label or the form of a method's. The first that has both is the best."""
    cited = [one for entry in entries for one in _cited_in(entry, lexicon)]
    labelled = [one for one in cited if one.is_labelled]
    if labelled:
        return max(labelled, key=lambda one: one.is_of_a_method).line
    if code := next(_bare_codes(entries, lexicon), None):
        return code
    of_standards = {line.paragraph for row in StandardsList(lexicon).rows(entries) for _, line in row}
    return next((one.line for one in cited if one.is_of_a_method and one.line.paragraph not in of_standards), None)


def _cited_in(entry: Entry, lexicon: Lexicon) -> Iterator[_Cited]:
    text, vocabulary = entry.line.text, lexicon.vocabulary
    position = 0
    for match in _DESIGNATION.finditer(text):
        sentence = next(start for start, end in sentences(text) if start <= match.start() < end)
        lead, position = text[max(sentence, position) : match.start()], match.end()
        clause = _LAST_CLAUSE.search(lead)
        outer = [line.text for line in direct_labels(entry) if ":" not in text[: match.start()]]
        nearest = lexicon.label((clause[0].strip() if clause else "") or " ".join(outer[:1]))
        phrases = vocabulary.literal(vocabulary.method.inputs.members["method"])
        if nearest.names(vocabulary.phrases_for("not_the_method")) and not nearest.names(phrases):
            continue
        labels = [lexicon.label(one) for one in (lead, *outer)]
        is_labelled = any(label.names(phrases) for label in labels) or bool(_METHODS_TITLE.match(text, match.end()))
        is_referred_to = any(label.is_just(vocabulary.phrases_for("reference")) for label in labels)
        is_of_a_method = bool(_OF_A_METHOD.fullmatch(match[0]))
        has_two_numbers = len(re.findall("[0-9]+", match[0])) > 1
        is_labelled = (is_labelled or is_referred_to or entry.row.is_title) and has_two_numbers
        yield _Cited(entry.line.part(*match.span()), is_labelled, is_of_a_method)


def _bare_codes(entries: Sequence[Entry], lexicon: Lexicon) -> Iterator[Line]:
    """Give the codes such as `651-20-012` that stand right after the method's label."""
    phrases = lexicon.vocabulary.literal(lexicon.vocabulary.method.inputs.members["method"])
    for found in introduced_by(phrases, entries, lexicon):
        code = _BARE_CODE.match(found.value.text)
        if code and not dates_in(code[0]) and not re.fullmatch(r"[0-9]{1,2}(?:\.[0-9]{1,2})+", code[0]):
            yield found.value.part(*code.span())
