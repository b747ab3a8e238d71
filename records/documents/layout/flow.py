"""Sorts the lines outside ruled tables into paragraphs and unruled tables."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby, pairwise

from poverka.records.documents.layout.drafts import Draft, Entry
from poverka.records.documents.layout.lines import Line, strung
from poverka.records.documents.layout.phrases import Row
from poverka.records.documents.layout.unruled import unruled_table
from poverka.records.documents.layout.wording import (
    continues,
    is_bullet,
    is_figure,
    is_long_label,
    is_numbering,
    is_unfinished,
)

_NEXT_LINE = 1.9  # the widest spacing of lines that belong together, in the size of the type
_NEXT_ROW = 3.4


def flow(rows: list[Row], margin: float) -> Iterator[Draft]:
    for table, numbered in groupby(zip(_table_numbers(rows), rows, strict=True), key=lambda one: one[0]):
        part = [row for _, row in numbered]
        if table:
            yield unruled_table(part, margin)
        else:
            yield from _paragraphs(part, margin)


def _table_numbers(rows: list[Row]) -> list[int]:
    """For each line the table that it belongs to, or 0."""
    numbers = [0] * len(rows)
    wide = [at for at, row in enumerate(rows) if len(row.phrases) > 1]
    for table, (previous, at) in enumerate(pairwise([-1, *wide]), 1):
        numbers[at] = table
        last = previous
        while 0 <= last < at - 1 and _hangs_on(rows[last + 1], rows[last], rows[previous], below=True):
            last += 1
            numbers[last] = numbers[previous]
        first = at
        while first > last + 1 and at - first < 4 and _hangs_on(rows[first - 1], rows[first], rows[at], below=False):
            first -= 1
        if previous >= 0 and _is_one_table(rows[previous], rows[at], rows[last : first + 1]):
            numbers[last + 1 : at + 1] = [numbers[previous]] * (at - last)
        else:
            numbers[first:at] = [table] * (at - first)
    last = wide[-1] if wide else len(rows)
    while last + 1 < len(rows) and _hangs_on(rows[last + 1], rows[last], rows[wide[-1]], below=True):
        last += 1
        numbers[last] = numbers[wide[-1]]
    return numbers


def _hangs_on(lone: Row, neighbour: Row, row: Row, *, below: bool) -> bool:
    """Whether a line of one phrase belongs to the table of a line in columns, from which `neighbour` leads to it."""
    line, (label, second) = lone.line, row.phrases[:2]
    upper, lower = (neighbour, lone) if below else (lone, neighbour)
    pitch = upper.pitch_to(lower)
    if lone.band is not None and lone.band == row.band and (below or line.right < second.left):
        return True
    if pitch > _NEXT_LINE or lone.band != row.band:
        return False
    if line.left > label.right:
        # Above a table this may be a title; but a heading of several columns stands near, over words.
        return below or (len(row.phrases) > 2 and line.size <= row.line.size)
    if line.right > second.left or line.text.endswith(":"):
        return False
    if below and line.size < 0.9 * row.line.size:  # a caption
        return True
    text, word = upper.phrases[0], lower.line.words[0]
    is_full = text.right + word.right - word.left + 2 * line.size > second.left
    is_long = below and is_long_label(text.text) and abs(line.left - text.left) < line.size
    return continues(word.text) and (is_full or is_long or is_unfinished(text.text))


def _is_one_table(upper: Row, lower: Row, stretch: list[Row]) -> bool:
    """Whether two lines in columns belong together. The stretch runs from the one's last line to the other's first."""
    pitch = max(one.pitch_to(other) for one, other in pairwise(stretch))
    if all(row.band is not None for row in stretch):
        return pitch < 2 * _NEXT_ROW
    if (upper.band is not None or lower.band is not None) and not _share_columns(upper, lower):
        return False
    if len(stretch) == 2 and pitch < _NEXT_LINE:
        return True
    openings = sum(not continues(row.line.text) for row in stretch[2:-1])
    if openings or len(stretch) > 7 or pitch > _NEXT_ROW:
        return False
    had_figures, has_figures = (any(is_figure(span.text) for span in row.phrases[1:]) for row in (upper, lower))
    counts = len(upper.phrases), len(lower.phrases)
    is_headed = counts[0] == counts[1] > 2 and has_figures and not had_figures
    if not (is_headed or _share_columns(upper, lower)):
        return False
    if len(stretch) > 2:  # a line across the table, such as a detector's name
        return (counts[0] > 2 or upper.left > lower.phrases[0].right) and counts[1] > 2 and has_figures and pitch < 2.6
    return counts == (2, 2) or (max(counts) > 2 and (has_figures or not had_figures))


def _share_columns(one: Row, other: Row) -> bool:
    """Whether the gaps of the line that has fewer meet one gap each of the other."""
    few, many = sorted((one.phrases, other.phrases), key=len)
    met = set()
    for before, after in pairwise(few):
        at = bisect_left(many, before.right, lo=1, key=lambda span: span.left)
        if at < len(many) and many[at - 1].right < after.left:
            met.add(at)
    return len(met) == len(few) - 1 and len(many) <= 2 * len(few)


def _paragraphs(rows: list[Row], margin: float) -> Iterator[Draft]:
    start = 0
    for end in range(1, len(rows) + 1):
        if end == len(rows) or not _wraps(rows[end - 1].line, rows[end].line, margin):
            baseline = rows[start].line.baseline
            yield Draft(baseline, [Entry(strung([row.phrases[0].runs for row in rows[start:end]], "\n"), baseline)])
            start = end


def _wraps(upper: Line, lower: Line, margin: float) -> bool:
    """Whether the upper line ends only because the next word has no room in it."""
    word, before = lower.words[0], upper.text
    if lower.baseline - upper.baseline > _NEXT_LINE * upper.size or abs(upper.size - lower.size) > 0.1 * upper.size:
        return False
    if upper.right + word.right - word.left + upper.size < margin or lower.left > upper.left + 4 * upper.size:
        return False
    if is_bullet(word.text) or (is_numbering(word.text) and not is_unfinished(before)):
        return False
    if is_unfinished(before) or continues(word.text):
        return True
    if (
        before[-1].isdigit()
        and word.text[0].isalpha()
        and (not word.text.istitle() or len(word.text.rstrip(",.;")) < 3)
    ):
        return not word.text.isupper() or len(word.text) < 4  # a unit
    if word.text[0].isdigit():
        return not (len(lower.words) > 1 and lower.words[1].text.istitle()) or before[-1].isalpha()
    is_name = word.text[0] == "«" or word.text.isupper()
    return is_name and before[-1] not in "._" and not any(one.text.endswith(":") for one in lower.words[:4])
