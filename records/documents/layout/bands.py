"""Finds the rows of tables that have only horizontal rules, or only shading."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from poverka.records.documents.layout.marks import Box, Rule, Rules
from poverka.records.documents.layout.phrases import Row

_SHORTEST = 100


def band_edges(rules: Rules, shades: list[Box]) -> list[list[Rule]]:
    """Stacks of long rules with the same ends. The top and the bottom of a shaded row count as rules."""
    edges = [Rule(level, box.left, box.right) for box in shades for level in (box.top, box.bottom)]
    stacks: dict[tuple[int, int], list[Rule]] = defaultdict(list)
    for rule in Rules([*rules, *edges], apart=1):
        if rule.end - rule.start > _SHORTEST:
            stacks[round(rule.start / 4), round(rule.end / 4)].append(rule)
    return [stack for stack in stacks.values() if len(stack) > 2]


def mark_bands(rows: list[Row], stacks: list[list[Rule]]) -> None:
    baselines = [row.line.baseline for row in rows]
    for stack in stacks:
        bands = [
            (upper, lower, rows[bisect_right(baselines, upper.level) : bisect_left(baselines, lower.level)])
            for upper, lower in pairwise(stack)
        ]
        found = [_is_band(*band) for band in bands]
        for at, (upper, _, inside) in enumerate(bands):
            neighbours = found[max(0, at - 1) : at] + found[at + 1 : at + 2]
            is_across = neighbours == [True, True] and len(inside) == 1 and _is_hemmed(*bands[at])
            if (found[at] and any(neighbours)) or is_across:
                for row in inside:
                    row.band = upper.level


def _is_hemmed(upper: Rule, lower: Rule, rows: list[Row]) -> bool:
    """Whether the lines fill the room between the rules."""
    first = rows[0].line
    is_near = first.baseline - upper.level < 2.2 * first.size and lower.level - rows[-1].bottom < 1.5 * first.size
    return is_near and all(upper.start - 3 < row.left and row.right < upper.end + 3 for row in rows)


def _is_band(upper: Rule, lower: Rule, rows: list[Row]) -> bool:
    if not any(len(row.phrases) > 1 for row in rows) or not _is_hemmed(upper, lower, rows):
        return False
    sizes = [row.line.size for row in rows]
    is_close = all(one.pitch_to(other) < 2.4 for one, other in pairwise(rows))
    return is_close and min(sizes) > 0.85 * max(sizes)  # smaller type is the caption of a blank
