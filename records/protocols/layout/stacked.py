"""Parts a row whose cells hold several lines each into one row for each line.

| ОСКО, %:       |      |
| - по площади   | 0,51 |
| - по времени   | 0,22 |
"""

import re
from dataclasses import replace
from itertools import pairwise

from poverka.records.protocols.layout.cells import Cells, Holds
from poverka.records.protocols.layout.rows import Box, Row
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.vocabulary.labels import Lexicon

_OWN_LABEL = re.compile(r"[^\W\d][^:]{1,80}:\s*\S")
_NEXT_ITEM = re.compile(
    r"(?<!\n)\n\s*+(?=[0-9]{1,2}(?:\.[0-9]{1,2})*[.)]\s+[^\W\d]"
    r"|[0-9]{1,2}(?:\.[0-9]{1,2})+\s+[А-Я][а-я]{2}|[-–•] [^\W\d]|[А-Я][а-я ]{3,30}: )"
)
_BULLET = re.compile(r"[-–—•·*]|[а-яa-z]\)")


def unstacked(row: Row, cells: Cells) -> list[Row]:
    own = row.own
    has_own_labels = len(own) > 1 and all(_OWN_LABEL.match(box.line.text) for box in own)
    if has_own_labels and len({box.line.text.partition(":")[0] for box in own}) > 1:  # not «ПО: версия | ПО: сумма»
        return [replace(row, boxes=[box], table=None) for box in own]  # such cells are paragraphs side by side
    if len(row.boxes) == 1 and (starts := [item.end() for item in _NEXT_ITEM.finditer(row.boxes[0].line.text)]):
        pieces = (row.boxes[0].line.part(*span) for span in pairwise([0, *starts, len(row.boxes[0].line.text)]))
        return [replace(row, boxes=[replace(row.boxes[0], line=line)]) for line in pieces]
    if len(row.boxes) < 2 or not any("\n" in box.line.text for box in row.boxes):
        return [row]
    stacks = {box: lines for box in row.boxes if len(lines := _lines(box.line)) > 1 and _are_values(lines, cells)}
    heights = {len(lines) for lines in stacks.values()}
    if len(heights) != 1:
        return [row]
    height = heights.pop()
    first_value = min(box.left for box in stacks)
    labels = [box for box in row.boxes if box.left < first_value and cells.holds(box) is Holds.TEXT]
    items = _items(labels[-1].line) if labels else []
    if len(items) < height or not _name_things(items[-height:], cells.lexicon):
        return [row]
    stacks[labels[-1]] = items[-height:]
    rows = [
        replace(row, boxes=[_at(box, stacks, index) for box in row.boxes], after_gap=row.after_gap and not index)
        for index in range(height)
    ]
    if len(items) > height:
        lead = labels[-1].line.part(0, items[-height].offset - labels[-1].line.offset)
        rows.insert(0, replace(row, boxes=[replace(labels[-1], line=lead)]))
    return rows


def set_apart(row: Row, cells: Cells) -> list[tuple[Line, Line]]:
    """Cut out of a row's label the lines that give figures of their own, such as «объём V = 20 мкл».

    It gives each such text with what is left of its label.
    """
    found = []
    for index, box in enumerate(row.boxes[:-1]):
        lines = _lines(box.line) if cells.holds(box) is Holds.TEXT and not box.is_carried else []
        starts = [line.offset - box.line.offset for line in lines[1:] if _gives_a_figure(line, cells.lexicon)]
        if starts and not _gives_a_figure(lines[0], cells.lexicon):
            label = box.line.part(0, starts[0])
            row.boxes[index] = replace(box, line=label)
            found += [(label, box.line.part(*span)) for span in zip(starts, [*starts[1:], None], strict=True)]
    return found


def _gives_a_figure(line: Line, lexicon: Lexicon) -> bool:
    return any(
        line.text[: figure.start].rstrip().endswith((":", "=", "–", "—")) for figure in lexicon.figures(line.text)
    )


def _lines(line: Line) -> list[Line]:
    return [line.part(*match.span()) for match in re.finditer(r"[^\n]*\S[^\n]*", line.text)]


def _are_values(lines: list[Line], cells: Cells) -> bool:
    return all(cells.holds(Box(line)) in (Holds.VALUE, Holds.NOTHING) for line in lines)


def _items(label: Line) -> list[Line]:
    """Where items have bullets, a line with none goes on from the line above."""
    lines = _lines(label)
    starts = [line.offset - label.offset for line in lines if _BULLET.match(line.text) or line is lines[0]]
    if len(starts) < 2:
        return lines
    return [label.part(start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _name_things(items: list[Line], lexicon: Lexicon) -> bool:
    """The last lines of a label that merely wraps do not each name something of their own."""
    labels = [lexicon.label(item.text) for item in items]
    return all(label.kinds or len(label.subject) > len(lexicon.foreign(label)) for label in labels)


def _at(box: Box, stacks: dict[Box, list[Line]], index: int) -> Box:
    if box in stacks:
        return replace(box, line=stacks[box][index])
    return replace(box, is_carried=box.is_carried or index > 0)
