"""Puts a PDF page's characters and drawings together, turned so that most of its text is upright."""

from bisect import bisect_left, bisect_right
from collections import Counter

from poverka.records.documents.layout.marks import Box, Marks, Piece, Rule
from poverka.records.documents.pdfium.drawings import Drawings

_TICKS = frozenset("✓✔✕✖✗✘√×xXхХvV+●■")
_USUAL_MARGINS = 30  # by so much may the right margin be wider than the left


def page_marks(pieces: list[Piece], drawings: Drawings, sheet: Box, shown_turn: int) -> Marks:
    """`shown_turn` is the direction that a viewer shows upright. It prevails unless little text runs that way."""
    pieces = [piece for piece in pieces if sheet.holds(*piece.start)]
    directions: Counter[int] = Counter()
    for piece in pieces:
        directions[piece.turn] += len(piece.text) * (5 if piece.turn == shown_turn else 1)
    turn = max(directions, key=lambda one: directions[one], default=0)
    for piece in pieces:
        piece.turn = (piece.turn - turn) % 4
    sheet = sheet.turned(turn)
    indent = min((piece.left for piece in pieces if not piece.turn), default=sheet.left) - sheet.left
    marks = Marks(pieces, [], [], [box.turned(turn) for box in drawings.shades], sheet.right - indent - _USUAL_MARGINS)
    squares, scribbles = ([box.turned(turn) for box in boxes] for boxes in (drawings.squares, drawings.scribbles))
    cells = _add_tick_boxes(marks, squares, scribbles)
    sides = [side for box in cells for side in _sides(box)]
    for line in (*(box.turned(turn) for box in drawings.lines), *sides):
        if line.width >= line.height:
            marks.horizontal.append(Rule((line.top + line.bottom) / 2, line.left, line.right))
        if line.height >= line.width:
            marks.vertical.append(Rule((line.left + line.right) / 2, line.top, line.bottom))
    return marks


def _sides(box: Box) -> list[Box]:
    left, top, right, bottom = box
    return [box._replace(bottom=top), box._replace(top=bottom), box._replace(right=left), box._replace(left=right)]


def _add_tick_boxes(marks: Marks, squares: list[Box], scribbles: list[Box]) -> list[Box]:
    """Write ☐ or ☒ for each small square. Return those that are a table's cells instead."""
    if not squares or len(squares) > 300:
        return squares
    pieces = sorted(marks.pieces, key=_height)
    strokes = sorted((box for box in scribbles if box.width < 30), key=_middle)
    cells, ticks = [], set()
    for box in dict.fromkeys(squares):
        level = pieces[bisect_left(pieces, box.top, key=_height) : bisect_right(pieces, box.bottom, key=_height)]
        inside = [piece for piece in level if box.holds(*piece.start)]
        beside = [piece for piece in level if not piece.turn and piece not in inside]
        if not beside or any(piece.text not in _TICKS for piece in inside):
            cells.append(box)
            continue
        label = min(beside, key=lambda piece: min(abs(piece.left - box.right), abs(box.left - piece.right)))
        drawn = strokes[bisect_left(strokes, box.top, key=_middle) : bisect_right(strokes, box.bottom, key=_middle)]
        is_ticked = inside or any(_is_tick(stroke, box) for stroke in drawn)
        text = "☒" if is_ticked else "☐"
        marks.pieces.append(Piece(text, [box.left, box.right], label.baseline, label.size, spaced=True))
        ticks.update(inside)
    marks.pieces = [piece for piece in marks.pieces if piece not in ticks]
    return cells


def _is_tick(stroke: Box, square: Box) -> bool:
    return square.holds((stroke.left + stroke.right) / 2, _middle(stroke))


def _middle(box: Box) -> float:
    return (box.top + box.bottom) / 2


def _height(piece: Piece) -> float:
    return piece.start[1]
