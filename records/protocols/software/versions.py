"""Finds the versions of programs, among the numbers of clauses and the versions of other things."""

import re

from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.software.identifiers import GAP, Identifier, Surroundings
from poverka.records.protocols.text.figures import dates_in
from poverka.records.protocols.text.lines import Spanned

VERSION = re.compile(
    r"""(?<![\w.,]) (?:[A-Za-zРВ]{1,2}\.?(?=[0-9]+\.))? [0-9]+
    (?: [.,]\n?[A-Za-zА-Я]?[0-9]+ | \.[A-Za-zА-Яа-я]{1,2}\b )* [a-z]?   # 6.2.1.45, P004.V005, V1.1.A, 6.x.x
    (?: \s?\((?:[A-Z]{2}|[0-9]+)\) | \s?(?:SR|SP|MU)\s?\w+ )*           # (EN), SR4
    (?![\w/]|-[0-9])""",
    re.VERBOSE,
)
_MASK = re.compile(r"\.[xхXХ]")  # a method's 6.x.x
_PARTS = re.compile("[.,]")
_REFERENCE = re.compile(r"\b(?:пп?|табл|таблиц\w|пункт\w*|раздел\w*|sha|crc|md)[\s.-]*$", re.IGNORECASE)
_A_NAME = re.compile(r"«[^»]*»|\"[^\"]*\"|[A-Z][A-Za-z ]+")


class Versions:
    def __init__(self, around: Surroundings) -> None:
        self._around = around
        self._lexicon = around.lexicon

    def find(self, entry: Entry, others: list[Identifier], *, is_nearby: bool) -> list[Identifier]:
        """`others` are the protocol's names and checksums, and `is_nearby` says that one stands in a row near this."""
        text = entry.line.text
        in_row = [one for one in others if one.entry.row is entry.row]
        if not (is_nearby or self._around.spans(self._around.of_version, " ".join(self._context(entry)))):
            return []
        taken: list[Spanned] = [*(one for one in in_row if one.entry is entry), *dates_in(text)]
        versions: list[Identifier] = []
        for match in VERSION.finditer(text):
            version = Identifier("version", entry, *match.span(), match[0].replace("\n", ""))
            if any(map(version.overlaps, taken)) or _MASK.search(version.text) or self._is_a_clause(version):
                continue
            follows_name = any(_follows(version, one) for one in in_row if one.role == "name")
            if follows_name or self._is_labelled(version, versions, is_nearby=is_nearby):
                versions.append(version)
        return versions

    def _context(self, entry: Entry) -> list[str]:
        return [entry.line.text, *(line.text for line in (*entry.labels, *filter(None, [entry.follows])))]

    def _is_a_clause(self, version: Identifier) -> bool:
        headings = (self._lexicon.label(line.text) for line in version.entry.above)
        is_under_clause = any(label.names(self._around.phrases_for("clause")) for label in headings)
        return is_under_clause or bool(_REFERENCE.search(version.before))

    def _is_labelled(self, version: Identifier, earlier: list[Identifier], *, is_nearby: bool) -> bool:
        """A form has a version too, so the label has to say «ПО», or to stand near a name or a checksum."""
        around = self._around
        inline = around.spans(around.of_version, version.before)
        labels = [self._lexicon.label(version.before)] if inline else around.labels(version.entry)
        if not any(one.names(around.of_version) and (is_nearby or one.names(around.of_program)) for one in labels):
            return False
        between = version.before[max([0, *(end for _, end in inline), *(one.end for one in earlier)]) :]
        if not _PARTS.search(version.text):
            return not earlier and bool(GAP.fullmatch(between)) and _ends_its_value(version, is_inline=bool(inline))
        words = self._lexicon.label(_A_NAME.sub("", between))
        return len(self._lexicon.foreign(words)) < 2 and not words.names(around.of_checksum)


def _ends_its_value(version: Identifier, *, is_inline: bool) -> bool:
    """Tell «версия 6» from the number in the label «Версия ПО 1»."""
    entry = version.entry
    after = entry.line.text[version.end :].strip(" .")
    return after[:1] in ("", ",", ";", ")") and (not is_inline or entry.box is entry.row.boxes[-1])


def _follows(version: Identifier, name: Identifier) -> bool:
    """Tell «Laura 6.2», in one cell or in two with no heading."""
    entry = version.entry
    if name.entry is entry and name.end <= version.start:
        between = version.before[name.end :]
    elif name.entry.line in entry.beside[:1] and not entry.above:
        between = version.before
    else:
        return False
    return bool(_PARTS.search(version.text) and GAP.fullmatch(between.lower().replace("v", "")))
