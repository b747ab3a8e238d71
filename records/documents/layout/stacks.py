"""Makes rows of lines that interleave, as those of cells centred in the height of their row do."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from poverka.records.documents.layout.lines import Span, strung
from poverka.records.documents.layout.phrases import Row
from poverka.records.documents.layout.wording import is_figure

# In the size of the type.
_INTERLEAVED = 0.9
_WRAPPED = 1.35
_LONGEST = 12  # lines; more are two texts side by side


@dataclass(eq=False, slots=True)
class _Stack:
    """The lines of one cell."""

    span: Span
    top: float  # baselines
    bottom: float

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


def interleaved(rows: list[Row]) -> Iterator[Row]:
    """A phrase that stands midway between two rows belongs to both, and is given in each as the same object."""
    clusters: list[list[Row]] = []
    for row in rows:
        last = clusters[-1][-1].line if clusters else None
        if last and row.line.baseline - last.baseline < _INTERLEAVED * min(last.size, row.line.size):
            clusters[-1].append(row)
        else:
            clusters.append([row])
    for cluster in clusters:
        is_small = 1 < len(cluster) <= _LONGEST and all(len(row.phrases) < 50 for row in cluster)
        yield from _rows(cluster) if is_small else cluster


def _overlap(one: Span, other: Span) -> bool:
    return one.left < other.right and other.left < one.right


def _stacks(cluster: list[Row]) -> list[_Stack]:
    stacks: list[_Stack] = []
    for row in cluster:
        baseline = row.line.baseline
        near = [stack for stack in stacks if baseline - stack.bottom < _WRAPPED * row.line.size]
        for span in row.phrases:
            above = [stack for stack in near if _overlap(stack.span, span)]
            is_pair = len(above) == 1 and sum(_overlap(above[0].span, other) for other in row.phrases) == 1
            if is_pair and not (is_figure(above[0].span.text) and is_figure(span.text)):
                upper = above[0].span
                runs = strung([upper.runs, span.runs], "\n")
                above[0].span = Span(min(upper.left, span.left), max(upper.right, span.right), runs)
                above[0].bottom = baseline
            else:
                stacks.append(_Stack(span, baseline, baseline))
    return stacks


def _are_apart(one: list[_Stack], other: list[_Stack]) -> bool:
    return not any(_overlap(a.span, b.span) for a in one for b in other)


def _rows(cluster: list[Row]) -> Iterator[Row]:
    size = cluster[0].line.size
    levels: list[list[_Stack]] = []
    for stack in sorted(_stacks(cluster), key=lambda one: one.middle):
        if levels and stack.middle - levels[-1][0].middle < 0.3 * size and _are_apart(levels[-1], [stack]):
            levels[-1].append(stack)
        else:
            levels.append([stack])
    tiers = [levels[0]]
    shared: list[_Stack] = []
    for level, below in pairwise([*levels[1:], []]):
        is_beside = not shared and _are_apart(tiers[-1], level)
        if is_beside:
            tiers[-1] += level
        else:
            tiers.append(level + shared)
        shared = level if is_beside and below and _are_apart(level, below) else []
    for tier in tiers:
        first = min(cluster, key=lambda row: abs(row.line.baseline - tier[0].top))
        phrases = sorted((stack.span for stack in tier), key=lambda span: span.left)
        top, bottom = (cluster[0] if tier is tiers[0] else first), max(stack.bottom for stack in tier)
        yield Row(top.line, phrases, bottom)
