"""Cuts lines into phrases at the gaps that part columns, and not at those of justified or carelessly spaced text."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from poverka.records.documents.layout.lines import Line, Span, phrase
from poverka.records.documents.layout.wording import is_bullet, is_figure, is_numbering

# In the size of the type. A typewriter's space is 0.6.
_WIDE = 1.05
_WIDE_IF_TYPED = 1.5
_NARROW = 0.68
_ALIGNED = 0.15

_SENTENCE_END = re.compile(r"[^\W\d]{5}[.,;]$")
# After a whole number, three digits may be its thousands.
_FIGURES = re.compile(r"(?:\d+ (?!\d{3}\b))?[-−+]?\d+[.,]\d+(?: [-−+]?\d+[.,]\d+)*")


@dataclass(eq=False, slots=True)
class Row:
    """A line with its phrases. Lines between the same two rules of a table share a `band`."""

    line: Line
    phrases: list[Span]
    bottom: float  # the last baseline, since a phrase may have several lines
    band: float | None = None

    @property
    def left(self) -> float:
        return self.phrases[0].left

    @property
    def right(self) -> float:
        return self.phrases[-1].right

    def pitch_to(self, lower: "Row") -> float:
        """The distance between their baselines, in the size of the type."""
        return (lower.line.baseline - self.bottom) / max(self.line.size, lower.line.size)


def cut_lines(lines: list[Line]) -> list[Row]:
    gaps = _column_gaps(lines)
    bare = _bare_rows(lines, gaps)
    rows = []
    for number, line in enumerate(lines):
        near = [other for other in range(max(0, number - 2), min(len(lines), number + 3)) if other != number]
        others = [(lines[other], gaps[other]) for other in near]
        cuts = [at for at in gaps[number] if _parts_columns(line, at, others)]
        if number in bare:
            cuts = list(range(1, len(line.words)))
        elif cuts:
            cuts = sorted({*cuts, *_crowded_columns(line, others)})
        if cuts and cuts[0] == 1 and _is_list_item(line, len(cuts)):
            del cuts[0]
        bounds = pairwise([0, *cuts, len(line.words)])
        rows.append(Row(line, [phrase(line.words[start:end]) for start, end in bounds], line.baseline))
    return rows


def _column_gaps(lines: list[Line]) -> list[list[int]]:
    """For each line, the words that follow more than a space."""
    widths = [[(after.left - word.right) / line.size for word, after in pairwise(line.words)] for line in lines]
    gaps = [[at for at, width in enumerate(own, 1) if width > _NARROW] for own in widths]
    ends = Counter(round(line.right) for line in lines if len(line.words) > 4)
    last = max((line.right for line in lines), default=0)
    is_justified = False
    for number, (line, own) in enumerate(zip(lines, widths, strict=True)):
        is_flush = line.right > last - line.size / 2 or sum(ends[round(line.right) + off] for off in (-1, 0, 1)) > 1
        space = _stretched_space(line, own) if is_flush else 0
        if is_justified and len(own) == 1 and abs(line.right - lines[number - 1].right) < 1:
            space = own[0]
        below = zip(lines[number + 1 : number + 3], gaps[number + 1 : number + 3], strict=True)
        if space and not any(_is_row_of_figures(*other, len(gaps[number])) for other in below):
            gaps[number] = [at for at in gaps[number] if own[at - 1] > space]
        is_justified = is_flush and len(own) > 3 and not gaps[number]
    return gaps


def _is_row_of_figures(line: Line, gaps: list[int], count: int) -> bool:
    """Whether the evenly spaced words above it are rather its headings."""
    return len(gaps) - count in (0, 1) and 2 * sum(is_figure(line.words[at].text) for at in gaps) > len(gaps)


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
    is_typed = abs((after.right - after.left) / len(after.text) / line.size - 0.6) < 0.004
    wide = line.size * (_WIDE_IF_TYPED if is_typed else _WIDE)
    if after.left - before.right > wide or (is_figure(before.text) and is_figure(after.text)):
        return True
    for other, gaps in others:
        found = bisect_left(gaps, before.right, key=lambda gap: other.words[gap].left)
        if found < len(gaps) and abs(other.baseline - line.baseline) < 4 * line.size:
            left, right = other.words[gaps[found] - 1].right, other.words[gaps[found]].left
            is_wide = right - left > wide
            is_aligned = abs(right - after.left) < _ALIGNED * line.size and not _SENTENCE_END.search(before.text)
            if left < after.left and (is_wide or is_aligned):
                return True
    return False


def _crowded_columns(line: Line, others: list[tuple[Line, list[int]]]) -> Iterator[int]:
    """The figures that begin a column of the lines around, after a label so long that it leaves one space."""
    starts = Counter(round(other.words[at].left) for other, gaps in others for at in gaps)
    return (at for at, word in enumerate(line.words) if at and starts[round(word.left)] > 1 and word.text[0].isdigit())


def _bare_rows(lines: list[Line], gaps: list[list[int]]) -> set[int]:
    """Lines of decimal figures parted by single spaces, as a pasted table has, with a heading of as many words."""
    rows: set[int] = set()
    counts = (len(line.words) if _FIGURES.fullmatch(line.text) else 0 for line in lines)
    for count, group in groupby(enumerate(counts), key=lambda one: one[1]):
        numbers = [number for number, _ in group]
        if count > 1 and len(numbers) > 1:
            above = numbers[0] - 1
            is_heading = above >= 0 and len(lines[above].words) == count and not gaps[numbers[0]]
            rows.update(numbers, [above] * is_heading)
    return rows


def _is_list_item(line: Line, cuts: int) -> bool:
    marker, word = line.words[:2]
    if word.left - marker.right > 4 * line.size or not word.text.lstrip("«(<")[:1].isalpha():
        return False
    is_closed = marker.text[-1] in ".)" or word.text[0].isupper()
    return is_bullet(marker.text) or (cuts == 1 and is_closed and is_numbering(marker.text))
