"""Gathers pieces into lines of words, with their exponents, indices, strikes and underlines."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from poverka.common.document import Run
from poverka.records.documents.flow import joined
from poverka.records.documents.layout.marks import Box, Piece, Rule, Rules

ANYWHERE = Box(-math.inf, -math.inf, math.inf, math.inf)
_LEFT = attrgetter("left")
_SPACE = 0.16  # the narrowest, in the size of the type
_NEAR_STRIPS = 6


@dataclass(eq=False, slots=True)
class Span:
    """A word, or the words between two gaps of a line."""

    left: float
    right: float
    runs: list[Run]

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass(eq=False, slots=True)
class Line:
    words: list[Span]
    baseline: float
    size: float

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


def strung(parts: list[list[Run]], separator: str) -> list[Run]:
    """Put a space or a line's end between the parts. It is struck or underlined if both its neighbours are."""
    runs = list(parts[0])
    for part in parts[1:]:
        before, after = runs[-1], part[0]
        between = Run(
            separator, struck=before.struck and after.struck, underlined=before.underlined and after.underlined
        )
        runs += [between, *part]
    return joined(runs)


def phrase(words: list[Span]) -> Span:
    return Span(words[0].left, words[-1].right, strung([word.runs for word in words], " "))


def find_lines(pieces: list[Piece], rules: Rules, cell: Box = ANYWHERE) -> list[Line]:
    """The lines of pieces that run in one direction, from the top down."""
    strips = _strips(pieces)
    hosts = dict(_scripts(strips))
    rows: list[list[Piece]] = []
    row_of: dict[Piece, list[Piece]] = {}
    for strip in strips:
        if own := [piece for piece in strip if piece not in hosts]:
            if not (rows and own[0].baseline - rows[-1][0].baseline < 0.35 * min(own[0].size, rows[-1][0].size)):
                rows.append([])
            rows[-1] += own
            row_of |= dict.fromkeys(own, rows[-1])
    for script, host in hosts.items():
        is_raised = script.baseline < host.baseline
        script.style = script.style._replace(raised=is_raised, lowered=not is_raised)
        while host in hosts:  # ends, since a host is larger, or as large and lower
            host = hosts[host]
        row_of[host].append(script)
    return [_line(row, rules, cell) for row in rows]


def _strips(pieces: list[Piece]) -> list[list[Piece]]:
    """Pieces on one baseline, from the left."""
    strips: list[list[Piece]] = []
    for piece in sorted(pieces, key=attrgetter("baseline")):
        if strips and piece.baseline - strips[-1][0].baseline < 0.05 * piece.size:
            strips[-1].append(piece)
        else:
            strips.append([piece])
    return [sorted(strip, key=_LEFT) for strip in strips]


def _scripts(strips: list[list[Piece]]) -> Iterator[tuple[Piece, Piece]]:
    """Each exponent or index, with the piece that it stands by."""
    for number, strip in enumerate(strips):
        around = strips[number + 1 : number + 1 + _NEAR_STRIPS] + strips[max(0, number - _NEAR_STRIPS) : number][::-1]
        reach = 1.2 * max(piece.size for piece in strip)
        near = [other for other in around if abs(other[0].baseline - strip[0].baseline) < reach]
        for stretch in _stretches(strip) if near else ():
            hosts = [host for other in near if (host := _host(stretch, other))]
            if hosts:
                host = min(hosts, key=lambda host: abs(host.baseline - stretch[0].baseline))
                yield from ((piece, host) for piece in stretch if piece.size <= host.size)


def _stretches(strip: list[Piece]) -> Iterator[list[Piece]]:
    start = 0
    for end, (before, piece) in enumerate(pairwise(strip), 1):
        if piece.left - before.right > 0.7 * piece.size or abs(piece.size - before.size) > 0.1 * piece.size:
            yield strip[start:end]
            start = end
    yield strip[start:]


def _host(stretch: list[Piece], strip: list[Piece]) -> Piece | None:
    first, last = stretch[0], stretch[-1]
    slack = min(0.3 * first.size, (first.right - first.left) / 2)
    after = bisect_left(strip, first.left - slack, key=_LEFT)
    if after < len(strip) and strip[after].left < last.right - slack:
        return None
    beside = [(piece, first.left - piece.right) for piece in strip[max(0, after - 1) : after]]
    beside += [(piece, piece.left - last.right) for piece in strip[after : after + 1]]
    for host, gap in beside:
        rise, gap, scale = (host.baseline - first.baseline) / host.size, gap / host.size, first.size / host.size
        if gap < -0.3:
            return None
        if scale < 0.9 and ((0.17 < rise < 0.7 and gap < 0.65) or (0.06 < -rise < 0.45 and gap < _SPACE)):
            return host
        is_short = sum(len(piece.text) for piece in stretch) <= 4
        if scale <= 1 and is_short and host.left < first.left and 0.17 < rise < 0.7 and gap < _SPACE:
            return host  # raised by hand, in the same size
    return None


def _line(pieces: list[Piece], rules: Rules, cell: Box) -> Line:
    main = max(pieces, key=lambda piece: (not piece.style.raised and not piece.style.lowered, len(piece.text)))
    pieces = _printed_once(sorted(pieces, key=_LEFT))
    top, bottom = max(main.baseline - main.size, cell.top + 0.8), min(main.baseline + main.size / 2, cell.bottom - 0.8)
    near = rules.within(top, bottom, pieces[0].left, pieces[-1].right)
    _decorate(pieces, [rule for rule in near if rule.start > cell.left - 3 or rule.end < cell.right + 3], main)
    words: list[Span] = []
    for piece, runs in ((piece, [piece.style._replace(text=piece.text)]) for piece in pieces):
        gap = (piece.left - words[-1].right) / max(piece.size, main.size) if words else 0
        if not words or _is_new_word(piece, gap, words[-1].runs[-1].text[-1]):
            words.append(Span(piece.left, piece.right, runs))
        else:
            words[-1].runs += runs
            words[-1].right = max(words[-1].right, piece.right)
    return Line(words, main.baseline, main.size)


def _is_new_word(piece: Piece, gap: float, before: str) -> bool:
    if piece.style.raised or piece.style.lowered:
        return gap > 0.65
    if piece.spaced or (gap < -0.5 and before.isalnum() and piece.text[0].isalnum()):  # one text runs over another
        return True
    is_decimal = before == "," and piece.text[0].isdigit()  # an equation leaves a thin space there
    return gap > (0.2 if is_decimal else _SPACE)


def _printed_once(pieces: list[Piece]) -> list[Piece]:
    """Without the second print that fakes bold type, and without a blank that has been written over."""
    kept: list[Piece] = []
    for piece in pieces:
        overlap = kept[-1].right - piece.left if kept else 0
        if overlap > 0.4 * piece.size and not kept[-1].text.strip("_"):
            kept[-1] = piece
        elif not (overlap > (piece.right - piece.left) / 2 and piece.text in kept[-1].text):
            kept.append(piece)
    return kept


def _decorate(pieces: list[Piece], rules: list[Rule], main: Piece) -> None:
    """Mark what the rules strike or underline, and cut a piece where a rule ends inside it."""
    if not rules:
        return
    letters = [letter for piece in pieces for letter in _letters(piece)]
    middles = [(letter.left + letter.right) / 2 for letter in letters]
    for rule in rules:
        covered = letters[bisect_left(middles, rule.start) : bisect_right(middles, rule.end)]
        # A cell's border or a form's blank lies lower than an underline, and is longer than the words above it.
        fits = covered and (rule.end - rule.start) - (covered[-1].right - covered[0].left) < 0.8 * main.size
        is_fraction = all(letter.style.raised or letter.style.lowered for letter in covered)
        for letter in covered:
            depth = (rule.level - main.baseline) / main.size
            own_depth = (rule.level - letter.baseline) / letter.size
            if -0.02 < (depth if letter.style.raised else own_depth) < (0.4 if fits else 0.19):
                letter.style = letter.style._replace(underlined=True)
            elif -0.55 < own_depth < -0.12 or (-0.55 < depth < -0.12 and not is_fraction):
                letter.style = letter.style._replace(struck=True)
    pieces[:] = letters


def _letters(piece: Piece) -> Iterator[Piece]:
    for at, letter in enumerate(piece.text):
        spaced = piece.spaced and not at
        yield Piece(letter, piece.edges[at : at + 2], piece.baseline, piece.size, spaced, piece.turn, piece.style)
