"""Refuses a protocol that is too large to read in reasonable time."""

import re
from collections.abc import Sequence

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text
from poverka.records.protocols.layout.rows import Row

_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_CHARACTERS = Text("the file's protocols have more than {} characters", "в протоколах этого файла больше {} знаков")
_NUMBERS = Text("the protocol has more than {} numbers", "в протоколе больше {} чисел")
_CELLS = Text("a row of the protocol has more than {} filled cells", "в строке протокола больше {} заполненных ячеек")
_LENGTH = Text(
    "a paragraph or a cell of the protocol has more than {} characters",
    "в абзаце или ячейке протокола больше {} знаков",
)


def refuse_long_text(rows: Sequence[Row], file: str) -> None:
    characters = sum(len(box.line.text) for row in rows for box in row.boxes)
    _refuse_past(limits.PROTOCOL_CHARACTERS, characters, _CHARACTERS, Location(file))


def refuse_oversized(rows: Sequence[Row], file: str) -> None:
    """Hold the rows of one protocol to every limit."""
    refuse_long_text(rows, file)
    numbers = 0
    for row in rows:
        longest = max((box.line for box in row.boxes), key=lambda line: len(line.text))
        _refuse_past(limits.PROTOCOL_PARAGRAPH_LENGTH, len(longest.text), _LENGTH, longest.paragraph.where)
        _refuse_past(limits.PROTOCOL_ROW_CELLS, len(row.boxes), _CELLS, row.boxes[0].line.paragraph.where)
        numbers += len(_NUMBER.findall(row.text))
    _refuse_past(limits.PROTOCOL_NUMBERS, numbers, _NUMBERS, Location(file))


def _refuse_past(limit: int, amount: int, reason: Text, where: Location) -> None:
    if amount > limit:
        raise PoverkaError(Text(reason.en.format(f"{limit:,}"), reason.ru.format(limit)), where)
