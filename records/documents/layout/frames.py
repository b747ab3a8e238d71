"""Turns frames that are typed with characters into rules."""

import re
from bisect import bisect_left
from collections import defaultdict

from poverka.records.documents.layout.marks import Marks, Piece, Rule

_BARS = "|¦│┃║"
_JOINTS = "+" + "".join(map(chr, range(0x250C, 0x254C))) + "".join(map(chr, range(0x2552, 0x2571)))
_PARTS = re.compile(f"(?P<rule>[-=─━═{_JOINTS}]{{3,}}|[─━═{_JOINTS[1:]}]+)|(?P<bar>[{_BARS}])")


def draw_frames(marks: Marks) -> bool:
    """Move the frames' characters from the pieces to the rules. Tell whether there was a frame with a bar."""
    framed = {piece: parts for piece in marks.pieces if not piece.turn and (parts := list(_PARTS.finditer(piece.text)))}
    uprights: dict[int, list[float]] = defaultdict(list)
    for piece, parts in framed.items():
        for at in (at for part in parts for at in range(*part.span()) if piece.text[at] in _BARS + _JOINTS):
            uprights[round(piece.edges[at])].append(piece.baseline)
    for baselines in uprights.values():
        baselines.sort()
    pieces, bars = [], len(marks.vertical)
    for piece in marks.pieces:
        start = 0
        for part in framed.get(piece, ()):
            if _draw(part, piece, uprights, marks):
                pieces += _part(piece, start, part.start())
                start = part.end()
        pieces += _part(piece, start, len(piece.text)) if start else [piece]
    marks.pieces = pieces
    return len(marks.vertical) > bars


def _draw(part: re.Match[str], piece: Piece, uprights: dict[int, list[float]], marks: Marks) -> bool:
    left, right, size = piece.edges[part.start()], piece.edges[part.end()], piece.size
    middle = piece.baseline - 0.3 * size
    if part["bar"]:
        stack = uprights[round(left)]
        at = bisect_left(stack, piece.baseline)
        # Alone it is a modulus or a separator.
        if not any(0 < abs(other - piece.baseline) < 1.6 * size for other in stack[max(0, at - 1) : at + 2]):
            return False
        marks.vertical.append(Rule((left + right) / 2, middle - 1.05 * size, middle + 1.05 * size))
    elif part[0].isascii() and len(part[0]) < 5 and part[0] == piece.text:
        return False  # a dash that stands for no value
    else:
        marks.horizontal.append(Rule(middle, left - 0.1 * size, right + 0.1 * size))
    return True


def _part(piece: Piece, start: int, end: int) -> list[Piece]:
    edges, spaced = piece.edges[start : end + 1], piece.spaced and not start
    return (
        [Piece(piece.text[start:end], edges, piece.baseline, piece.size, spaced, 0, piece.style)] if start < end else []
    )
