"""What is printed on a page: words and straight lines. Lengths are in points, and y grows downwards."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from poverka.common.document import Run

PLAIN = Run("")


@dataclass(eq=False, slots=True)
class Piece:
    """A word, or a part of one, in one size and on one baseline. Its position is taken along its own direction."""

    text: str
    edges: list[float]  # where each character begins, and where the last one ends
    baseline: float
    size: float
    spaced: bool = False  # a space was printed just before it
    turn: int = 0  # quarter turns anticlockwise from the page's direction
    style: Run = PLAIN

    @property
    def left(self) -> float:
        return self.edges[0]

    @property
    def right(self) -> float:
        return self.edges[-1]

    @property
    def start(self) -> tuple[float, float]:
        """The middle of its first character, on the page."""
        return turned((self.edges[0] + self.edges[1]) / 2, self.baseline - 0.3 * self.size, -self.turn)


def turned(x: float, y: float, turns: int) -> tuple[float, float]:
    """A point as it lies for text that is turned anticlockwise by so many quarters."""
    for _ in range(turns % 4):
        x, y = -y, x
    return x, y


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def turned(self, turns: int) -> "Box":
        (x0, y0), (x1, y1) = turned(self.left, self.top, turns), turned(self.right, self.bottom, turns)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


class Rule(NamedTuple):
    """A horizontal line at the height `level`, or a vertical one at that distance from the left."""

    level: float
    start: float
    end: float


class Rules:
    """Parallel rules, joined where they continue each other, and found by position."""

    def __init__(self, rules: Iterable[Rule], *, apart: float = 0.4, gap: float = 2.5) -> None:
        self.levels: list[float] = []
        self._rows: list[list[Rule]] = []
        for row in _by_level(rules, apart):
            level = max(row, key=lambda rule: rule.end - rule.start).level
            joined: list[Rule] = []
            for rule in sorted(row, key=lambda rule: rule.start):
                if joined and rule.start <= joined[-1].end + gap:
                    joined[-1] = Rule(level, joined[-1].start, max(rule.end, joined[-1].end))
                else:
                    joined.append(Rule(level, rule.start, rule.end))
            self.levels.append(level)
            self._rows.append(joined)

    def __iter__(self) -> Iterator[Rule]:
        return (rule for row in self._rows for rule in row)

    def within(self, low: float, high: float, start: float, end: float) -> Iterator[Rule]:
        """Those on a level from `low` to `high` that reach between `start` and `end`."""
        for row in self._rows[bisect_left(self.levels, low) : bisect_right(self.levels, high)]:
            first = bisect_left(row, start, key=lambda rule: rule.end)
            yield from row[first : bisect_right(row, end, key=lambda rule: rule.start)]


def _by_level(rules: Iterable[Rule], apart: float) -> list[list[Rule]]:
    rows: list[list[Rule]] = []
    for rule in sorted(rules):
        if rows and rule.level - rows[-1][0].level <= apart:
            rows[-1].append(rule)
        else:
            rows.append([rule])
    return rows


@dataclass(slots=True)
class Marks:
    pieces: list[Piece]  # in the order of printing
    horizontal: list[Rule]
    vertical: list[Rule]
    shades: list[Box]
    margin: float  # lines that wrap reach at least this far
