"""Reads the code that numbers a protocol or an instrument: `17/26`, `К 604418`, `24-118305`."""

import re
from collections.abc import Sequence

from poverka.records.protocols.text.lines import Line

NUMBER_SIGN = r"(?:№+|\#|\bN[oо°º]\b\.?|\bN\.?(?=\s))"
_LEADS_UP = re.compile(rf"(?:[\s:]|п/п|{NUMBER_SIGN})*")
_CODE = re.compile(
    r"""(?![0-9]{1,2}\.[0-9]{2}\.20[0-9]{2}|20\s+г)                # no date or blank for one;
        (?:(?:(?!ОТ)[А-ЯЁA-Z]{1,4}|(?![всоиу])[а-я])\ (?=[0-9]))?  # a series,
        (?=[\w./\\–-]*[0-9])\w(?:[\w./\\–-]*\w)?                   # a word with a digit in it,
        (?:\s?[/–-]\s?(?=\w*[0-9])\w(?:[\w./-]*\w)?)*              # more after a slash or a dash,
        (?:\ (?!(?:19|20)[0-9]{2}(?![0-9]))(?=\w*[0-9]{3})[0-9А-ЯA-Z][\w-]*)*  # further groups, but no year,
        (?:\ [А-ЯA-Z]$)?                                           # and a last letter""",
    re.VERBOSE,
)
_ENDS_THE_VALUE = re.compile(r"\s*(?:$|[,;(/\n]|\.(?!\s*\w)|от\s|(?:19|20)[0-9]{2})|\s{2}")


def code_at(line: Line, start: int = 0) -> Line | None:
    """Read the code that begins at a place, after any colon or «№»."""
    lead = _LEADS_UP.match(line.text, start)
    code = _CODE.match(line.text, lead.end() if lead else start)
    return line.part(*code.span()) if code else None


def code_alone(line: Line) -> Line | None:
    """Read a text that is a code, unlike «1 Внешний осмотр», which only begins with one."""
    code = code_at(line)
    return code if code and _ENDS_THE_VALUE.match(line.text, end_in(line, code)) else None


def end_in(whole: Line, piece: Line) -> int:
    return piece.offset - whole.offset + len(piece.text)


class Passage:
    """Cells or lines that read on as one text."""

    _GAP = "  "

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.text = self._GAP.join(line.text for line in lines)

    def code_at(self, position: int) -> Line | None:
        """Read the code at a place of the text, or in the next cell if its own ends there."""
        for line in self.lines:
            if line.text[max(position, 0) :].strip(" :"):
                return code_at(line, position) if position >= 0 else code_alone(line)
            position -= len(line.text) + len(self._GAP)
        return None
