"""Turns frames that are typed with characters into rules."""

import re
from bisect import bisect_left
from collections import defaultdict

from poverka.records.documents.layout.marks import Marks, Piece, Rule

_BARS = "|¦│┃║"
_JOINTS = "+" + "".join(map(chr, range(0x250C, 0x254C))) + "".join(map(chr, range(0x2552, 0x2571)))
_PARTS = re.compile(
    f"(?P<rule>[-=─━═{_JOINTS}]{{3,}}|[─━═{_JOINTS[1:]}]+)|(?P<bar>[{_BARS}])|(?P<leader>[.]{{6,}}|…{{3,}}[.]*)"
)


class _Surroundings:
    """Tells a frame from a modulus, a separator, or a dash that stands for no value."""

    def __init__(self, pieces: list[Piece], parts: dict[Piece, list[re.Match[str]]]) -> None:
        self._worded = {piece.baseline for piece in pieces if any(map(str.isalnum, piece.text))}
        # Baselines, by the distance from the left and by whether the character has an upright stroke.
        self._strokes: dict[tuple[int, bool], list[float]] = defaultdict(list)
        for piece, own in parts.items():
            for at in (at for part in own if not part["leader"] for at in range(*part.span())):
                self._strokes[round(piece.edges[at]), piece.text[at] in _BARS + _JOINTS].append(piece.baseline)
        for baselines in self._strokes.values():
            baselines.sort()

    def is_drawing(self, part: re.Match[str], piece: Piece) -> bool:
        if part["bar"]:
            left = round(piece.edges[part.start()])
            return self._meets(piece, left, True) or (len(piece.text) == 1 and self._meets(piece, left, False))
        is_joined = part[0].strip("-=") or (part.start() and piece.text[part.start() - 1] in _BARS)
        return bool(is_joined) or piece.baseline not in self._worded

    def _meets(self, piece: Piece, left: int, upright: bool) -> bool:
        stack = self._strokes[left, upright]
        at = bisect_left(stack, piece.baseline)
        return any(0 < abs(other - piece.baseline) < 1.6 * piece.size for other in stack[max(0, at - 1) : at + 2])


def draw_frames(marks: Marks) -> bool:
    """Move frames from the pieces to the rules, and drop dotted leaders. Tell whether a frame had a bar."""
    parts = {piece: own for piece in marks.pieces if not piece.turn and (own := list(_PARTS.finditer(piece.text)))}
    if not parts:
        return False
    surroundings = _Surroundings(marks.pieces, parts)
    pieces, bars = [], len(marks.vertical)
    for piece in marks.pieces:
        start = 0
        for part in parts.get(piece, ()):
            if surroundings.is_drawing(part, piece):
                _draw(part, piece, marks)
                pieces += _part(piece, start, part.start())
                start = part.end()
        pieces += _part(piece, start, len(piece.text)) if start else [piece]
    marks.pieces = pieces
    return len(marks.vertical) > bars


def _draw(part: re.Match[str], piece: Piece, marks: Marks) -> None:
    left, right, size = piece.edges[part.start()], piece.edges[part.end()], piece.size
    middle = piece.baseline - 0.3 * size
    if part["bar"]:
        marks.vertical.append(Rule((left + right) / 2, middle - 1.05 * size, middle + 1.05 * size))
    elif part["rule"]:
        marks.horizontal.append(Rule(middle, left - 0.1 * size, right + 0.1 * size))


def _part(piece: Piece, start: int, end: int) -> list[Piece]:
    edges, spaced = piece.edges[start : end + 1], piece.spaced and not start
    return (
        [Piece(piece.text[start:end], edges, piece.baseline, piece.size, spaced, 0, piece.style)] if start < end else []
    )
