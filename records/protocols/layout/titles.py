"""Finds a protocol's title, which may run over several cells and lines, and the numbers in it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.text.codes import NUMBER_SIGN, Passage, code_alone, end_in
from poverka.records.protocols.text.lines import Line

_OF_VERIFICATION = r"перв|период|внеоч|повер|государств"
_CODE = r"[\w./-]*[0-9][\w./-]*"
_TITLE = re.compile(
    rf"""(?:[0-9.]+\s+)?(?:
        (?:(?:поверочный\s+)?протокол|(?:пример|форма)\s+протокола)
        (?=[\s:]*(?:$|[№\#0-9/]|n[o°º]?\.?\s*\w*[0-9]|от\s|(?<=\s){_CODE}(?:\s+от\s|\s*$)
                   |\(?(?:{_OF_VERIFICATION}|проверк|результат|измерен|провед|операц|метролог|определен)))
      | (?:\w+\s+){{0,2}}verification\s+(?:protocol|report|record)
      | protocol\s+(?:of|no|№))""",
    re.VERBOSE | re.IGNORECASE,
)
_NUMBER_AS_TITLE = re.compile(r"(?:номер|№)\s+протокола\s+поверки", re.IGNORECASE)
_PLACE_FOR_A_TITLE = re.compile(
    r"^|(?<=:)\s(?=протокол)|\b[А-ЯA-Z]\w*\s(?=Протокол|ПРОТОКОЛ)|(?:\n\s*|\s{2,}|(?<=[»:.])\s)(?![а-яa-z])"
)
_CITES_ANOTHER = re.compile(
    r"предыдущ|последн|прошл|эталон|средства поверки|выдан|основани|приложени\w*:", re.IGNORECASE
)
_REGISTERED = r"\(?рег(?:истрационный|\.)\s*№(?!\s*[0-9]{4,5}-[0-9]{2}\b)"  # but not as a type, which is 12345-10
_GOES_ON = re.compile(
    rf"[а-яё]|{NUMBER_SIGN}|(?i:{_REGISTERED}|номер:|средства измерений$|от\s|\(?(?:{_OF_VERIFICATION})\w*(?:ой|ки)\b)"
)
_NUMBER_AND_DATE = re.compile(rf"{NUMBER_SIGN}\s*{_CODE}\s+от\s")
_OWN_NUMBER = re.compile(
    rf"""(?:протокола?|поверки\)?|калибровки\)?|СИ\)?|измерений|protocol|report|record|(?<!\s\s)(?:\n|\s\s))[\s:]*+
         (?:{_REGISTERED}|{NUMBER_SIGN}|N(?=[0-9]))
       | (?:протокол|поверки)[\s:]+(?=[0-9]+(?:[/-]|\s*$)|{_CODE}\s+от\s)  # with no «№», a code that is no type's,
       | поверки:?(?:\s\s|\n)\s*(?={_CODE}(?:\s\s|$))                       # or one that stands apart
       | (?:протокол|поверки)\s+от\s[^№]{{8,24}}№
       | \s\sномер\s*:
       | протокол[\s:]+(?={_CODE})""",
    re.VERBOSE | re.IGNORECASE,
)
_OF_SOMETHING_ELSE = re.compile(
    r"(?:\b(?:зав|сер|инв|рег|госреестр|грси|фиф|свид|договор|заявк|заказ|сч[её]т(?!чик)|акт|приказ|цех|мп|ми"
    r"|приложен|изм(?:\b|енен)|serial)[\w.)]*(?:\s+(?:о\s+поверке|СИ|номер))?|«[^»]*|принадлеж.*)[\s:]*$",
    re.IGNORECASE | re.DOTALL,
)
_REGISTRY = re.compile(r"\s*(?:в|по)\s+(?:гос|реестр|фиф)", re.IGNORECASE)
_TYPE_CODE = re.compile(r"(?:г\.\s?в\.|выпуска|[0-9][\w./-]*|[»\")]|[a-z]|[а-я] [А-Я][\w-]*)[\s,]*$")
_LONGEST_TITLE = 250  # characters
_MOST_LINES = 4


class Numbered(NamedTuple):
    """A code after «№» that no word explains."""

    code: Line
    follows_a_type: bool  # «манометр МП-100 № 123»
    is_dated: bool  # «№ 123 от 12.03.2026»


class Title(Passage):
    def __init__(self, rows: Sequence[Row], lines: Sequence[Line]) -> None:
        super().__init__(lines)
        self.rows = rows
        own = next((one for one in _OWN_NUMBER.finditer(self.text) if _is_unexplained(self.text, one.start())), None)
        self.has_place_for_number = own is not None
        self.number = self.code_at(own.end()) if own else None
        # After the instrument's name may stand the protocol's number or the serial one.
        self.loose_number = next(bare_numbers(self, own.end() if own else 0), None)

    @property
    def row(self) -> Row:
        return self.rows[0]

    @property
    def key(self) -> str:
        """Its first number, by which a running header is known for the same title."""
        code = self.number or (self.loose_number and self.loose_number.code)
        return code.flat.replace(" ", "") if code else ""

    @property
    def wording(self) -> list[str]:
        """Its first two words, which the protocols of one file share."""
        return re.findall(r"[^\W\d]+", self.lines[0].text.lower())[:2]

    def holds(self, piece: Line) -> bool:
        return any(line.paragraph is piece.paragraph and line.offset <= piece.offset for line in self.lines)


def title_at(rows: Sequence[Row], index: int) -> Title | None:
    """Read the title that begins in a row, if one does."""
    row = rows[index]
    boxes = row.own
    for place, box in enumerate(boxes):
        start = _title_start(box.line.text)
        if start is None:
            continue
        before = [*(one.line.text for one in boxes[:place]), box.line.text[:start]]
        if _CITES_ANOTHER.search(" ".join(before)[-_LONGEST_TITLE // 5 :]) or len(row.text) > 2 * _LONGEST_TITLE:
            return None
        return _with_lines_below(
            _across(box.line.part(start), boxes[place + 1 :]), box, rows[index : index + _MOST_LINES]
        )
    return None


def _with_lines_below(lines: list[Line], first: Box, rows: Sequence[Row]) -> Title:
    """Add the rows that go on with the title. Before «№ … от …», any line does."""
    top, *below = (row for row in rows if row.page is rows[0].page)
    count = 0
    for place, row in enumerate(below):
        under = [box for box in row.own if row.table is not top.table or box.right > first.left]
        is_unnumbered = not any("№" in line.text for line in lines)
        precedes_the_number = is_unnumbered and any(_NUMBER_AND_DATE.match(one.text) for one in below[place + 1 :])
        if not under or not (_GOES_ON.match(under[0].line.text) or precedes_the_number):
            break
        lines += _across(under[0].line, under[1:])
        count += 1
    return Title([top, *below[:count]], lines)


def title_by_number(rows: Sequence[Row]) -> Title | None:
    """Take «Номер протокола поверки» and its value for the title of a form that has no other."""
    labelled = (row for row in rows if _NUMBER_AS_TITLE.match(row.boxes[0].line.text))
    titles = (Title([row], [box.line for box in row.boxes[:2]]) for row in labelled)
    return next((title for title in titles if title.number), None)


def bare_numbers(passage: Passage, start: int = 0) -> Iterator[Numbered]:
    """Give the codes after «№» that are not of a registry, an order or the like."""
    text = passage.text
    for sign in re.compile(NUMBER_SIGN).finditer(text, start):
        code = passage.code_at(sign.end())
        if not code or not _is_unexplained(text, sign.start()):
            continue
        after = text[text.index(code.text, sign.end()) + len(code.text) :]
        if not _REGISTRY.match(after):
            follows_a_type = _TYPE_CODE.search(text, max(0, sign.start() - _LONGEST_TITLE), sign.start())
            yield Numbered(code, bool(follows_a_type), after.split()[:1] == ["от"])


def _is_unexplained(text: str, position: int) -> bool:
    return not _OF_SOMETHING_ELSE.search(text, max(0, position - _LONGEST_TITLE), position)


def _title_start(text: str) -> int | None:
    if not re.search("протокол|protocol|verification", text, re.IGNORECASE):
        return None
    starts = (gap.end() for gap in _PLACE_FOR_A_TITLE.finditer(text, 0, _LONGEST_TITLE))
    return next((start for start in starts if _TITLE.match(text, start)), None)


def _across(first: Line, to_the_right: Sequence[Box]) -> list[Line]:
    """Add the cells that go on with a line of the title: its number and its date, but not the form's own code."""
    lines = [first]
    for line in (box.line for box in to_the_right):
        code = code_alone(line)
        is_awaited = lines[-1].text.rstrip(" :").endswith(("№", "от")) or line.text[0].isdigit()
        is_code = code is not None and end_in(line, code) == len(line.text)
        if not (is_awaited or is_code or _GOES_ON.match(line.text) or _title_start(line.text) == 0):
            break
        lines.append(line)
    return lines
