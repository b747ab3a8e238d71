"""Cuts lines into phrases at the gaps that part columns, and not at those of justified or carelessly spaced text."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

from poverka.records.documents.layout.lines import Line, Span, phrase
from poverka.records.documents.layout.wording import is_bullet, is_figure, is_numbering

# In the size of the type. A typewriter's space is 0.6.
_WIDE = 1.5
_NARROW = 0.68
_ALIGNED = 0.15


@dataclass(eq=False, slots=True)
class Row:
    """A line with its phrases. Lines between the same two rules of a table share a `band`."""

    line: Line
    phrases: list[Span]
    band: float | None = None


def cut_lines(lines: list[Line], margin: float) -> list[Row]:
    gaps = [_gaps(line, margin) for line in lines]
    rows = []
    for number, line in enumerate(lines):
        near = [other for other in range(max(0, number - 2), min(len(lines), number + 3)) if other != number]
        others = [(lines[other], gaps[other]) for other in near]
        cuts = [at for at in gaps[number] if _parts_columns(line, at, others)]
        if cuts and cuts[0] == 1 and _is_list_item(line, len(cuts)):
            del cuts[0]
        bounds = pairwise([0, *cuts, len(line.words)])
        rows.append(Row(line, [phrase(line.words[start:end]) for start, end in bounds]))
    return rows


def _gaps(line: Line, margin: float) -> list[int]:
    """The words that follow more than a space."""
    widths = [(after.left - word.right) / line.size for word, after in pairwise(line.words)]
    space = _stretched_space(line, widths) if line.right > margin - 0.5 * line.size else 0
    return [at for at, width in enumerate(widths, 1) if width > max(_NARROW, space)]


def _stretched_space(line: Line, widths: list[float]) -> float:
    """The widest space of a justified line, or 0."""
    if len(widths) < 2 or 2 * sum(is_figure(word.text) for word in line.words) > len(line.words):
        return 0
    ordered = sorted(widths)
    usual = ordered[len(ordered) // 2]
    is_typed = all(abs(width / 0.6 - round(width / 0.6)) < 0.02 for width in widths)
    if is_typed:
        return ordered[-1] if len(widths) > 3 and ordered[-1] - ordered[0] < 0.7 and usual < 2.5 else 0
    # A space that must not break keeps its width.
    stretched = [width for width in widths if width > 0.4]
    usual = sorted(stretched)[len(stretched) // 2] if stretched else 0
    equal = sum(abs(width - usual) < 0.12 for width in stretched)
    is_even = equal >= 2 and equal >= len(stretched) - 1 and 2 * equal > len(widths)
    return usual + 0.12 if is_even and usual < 5 else 0


def _parts_columns(line: Line, at: int, others: list[tuple[Line, list[int]]]) -> bool:
    before, after = line.words[at - 1], line.words[at]
    if after.left - before.right > _WIDE * line.size or (is_figure(before.text) and is_figure(after.text)):
        return True
    for other, gaps in others:
        found = bisect_left(gaps, before.right, key=lambda gap: other.words[gap].left)
        if found < len(gaps) and abs(other.baseline - line.baseline) < 4 * line.size:
            left, right = other.words[gaps[found] - 1].right, other.words[gaps[found]].left
            is_wide = right - left > _WIDE * line.size
            if left < after.left and (is_wide or abs(right - after.left) < _ALIGNED * line.size):
                return True
    return False


def _is_list_item(line: Line, cuts: int) -> bool:
    marker, word = line.words[:2]
    if word.left - marker.right > 4 * line.size or not word.text.lstrip("«(")[:1].isalpha():
        return False
    is_closed = marker.text[-1] in ".)" or word.text[0].isupper()
    return is_bullet(marker.text) or (cuts == 1 and is_closed and is_numbering(marker.text))
