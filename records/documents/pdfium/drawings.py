"""The lines, fills and pictures of a PDF page."""

from collections import defaultdict, deque
from collections.abc import Iterator
from ctypes import addressof, c_float, c_int, c_uint, create_string_buffer
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from pypdfium2 import PdfMatrix, raw

from poverka.records.documents.layout.budget import Budget
from poverka.records.documents.layout.marks import Box

Handle: TypeAlias = Any  # a pointer into PDFium
Point: TypeAlias = tuple[float, float]
Colour: TypeAlias = tuple[int, int, int]
WHITE = (255, 255, 255)

_THIN = 3.2  # a filled rectangle up to this thickness is a line
_TICK_BOX = (4.5, 21)
_MOST_SLANTS = 60  # a path with more is a curve
_TALLEST_PATCH = 200  # a white rectangle that is taller is more likely a ground, laid on translucent
_STRIP = 16


class Fill(NamedTuple):
    box: Box
    colour: Colour | None  # None for a picture or a gradient
    order: int
    covers: bool = False  # nothing printed before it shows through


class _Outline(NamedTuple):
    box: Box
    sides: list[Box]  # the horizontal and vertical ones
    is_square: bool  # it has no others
    is_rounded: bool

    @property
    def is_tick_box(self) -> bool:
        width, height = self.box.width, self.box.height
        return len(self.sides) > 2 and _TICK_BOX[0] < width < _TICK_BOX[1] and abs(width - height) < 0.15 * width


@dataclass(slots=True)
class Drawings:
    """Positions are the page's own, but for y, which grows downwards."""

    lines: list[Box] = field(default_factory=list)
    shades: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    squares: list[Box] = field(default_factory=list)
    scribbles: list[Box] = field(default_factory=list)  # ticks, crosses, curves, and letters drawn as outlines
    text_order: dict[int, int] = field(default_factory=dict)  # by a text object's address
    _fills: dict[int, deque[Fill]] = field(default_factory=lambda: defaultdict(lambda: deque(maxlen=200)))

    def add_fill(self, fill: Fill) -> None:
        top, bottom = (int(min(3000, max(-3000, y)) // _STRIP) for y in (fill.box.top, fill.box.bottom))
        for strip in range(top, bottom + 1):
            self._fills[strip].appendleft(fill)

    def fills_at(self, x: float, y: float) -> Iterator[Fill]:
        """From the uppermost down."""
        return (fill for fill in self._fills.get(int(y // _STRIP), ()) if fill.box.holds(x, y))


def read_drawings(page: Handle, budget: Budget) -> Drawings:
    drawings = Drawings()
    count = raw.FPDFPage_CountObjects(page)
    budget.spend(count)
    objects = _flattened((raw.FPDFPage_GetObject(page, at) for at in range(count)), PdfMatrix(d=-1), budget)
    for order, (kind, handle, matrix) in enumerate(objects):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            drawings.text_order[address(handle)] = order
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            _read_path(handle, matrix, order, drawings, budget)
        else:
            box = _bounds(handle, matrix)
            drawings.add_fill(Fill(box, None, order, covers=kind == raw.FPDF_PAGEOBJ_IMAGE and _is_scan(handle, box)))
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                (drawings.lines if min(box.width, box.height) < 1.6 else drawings.pictures).append(box)
    return drawings


def _is_scan(image: Handle, box: Box) -> bool:
    """Whether a picture is large, and packed as scanners do. Any other may well be transparent."""
    name = create_string_buffer(32)
    raw.FPDFImageObj_GetImageFilter(image, raw.FPDFImageObj_GetImageFilterCount(image) - 1, name, len(name))
    is_opaque = name.value.startswith((b"DCT", b"JPX", b"CCITT", b"JBIG2")) and not raw.FPDFPageObj_HasTransparency(
        image
    )
    return is_opaque and min(box.width, box.height) > 400


def address(handle: Handle) -> int:
    return addressof(handle.contents) if handle else 0


def paint(handle: Handle, *, stroke: bool = False) -> tuple[Colour, int]:
    """An object's colour, and its opacity from 0 to 255."""
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint(255)
    (raw.FPDFPageObj_GetStrokeColor if stroke else raw.FPDFPageObj_GetFillColor)(handle, red, green, blue, alpha)
    return (red.value, green.value, blue.value), alpha.value


def is_alike(one: Colour, other: Colour) -> bool:
    return all(abs(a - b) < 8 for a, b in zip(one, other, strict=True))


def _flattened(handles: Iterator[Handle], matrix: PdfMatrix, budget: Budget) -> Iterator[tuple[int, Handle, PdfMatrix]]:
    for handle in handles:
        kind = raw.FPDFPageObj_GetType(handle)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            count = raw.FPDFFormObj_CountObjects(handle)
            budget.spend(count)
            inner = (raw.FPDFFormObj_GetObject(handle, at) for at in range(count))
            yield from _flattened(inner, _matrix(handle).multiply(matrix), budget)
        else:
            yield kind, handle, matrix


def _matrix(handle: Handle) -> PdfMatrix:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, matrix)
    return PdfMatrix.from_raw(matrix)


def _bounds(handle: Handle, matrix: PdfMatrix) -> Box:
    sides = c_float(), c_float(), c_float(), c_float()
    raw.FPDFPageObj_GetBounds(handle, *sides)
    return _around([matrix.on_point(sides[at].value, sides[at + 1].value) for at in (0, 2)])


def _around(points: list[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    sides = min(xs), min(ys), max(xs), max(ys)
    return Box(*sides) if all(abs(side) < 1e6 for side in sides) else Box(0, 0, 0, 0)


def _is_straight(a: Point, b: Point) -> bool:
    short, long = sorted((abs(a[0] - b[0]), abs(a[1] - b[1])))
    return short <= min(1.5, 0.01 + 0.02 * long)


def _read_path(handle: Handle, outer: PdfMatrix, order: int, drawings: Drawings, budget: Budget) -> None:
    filled, stroked = c_int(), c_int()
    raw.FPDFPath_GetDrawMode(handle, filled, stroked)
    fill, fill_opacity = paint(handle) if filled.value else (WHITE, 0)
    stroke, stroke_opacity = paint(handle, stroke=True) if stroked.value else (WHITE, 0)
    figures = _figures(handle, _matrix(handle).multiply(outer), budget)
    if not figures:
        drawings.scribbles.append(_bounds(handle, outer))
    if fill_opacity and len(figures) == 2 and _is_frame(*map(_around, figures)):
        figures, stroke, stroke_opacity, fill_opacity = figures[:1], fill, fill_opacity, 0
    for points in figures:
        outline = _outline(points)
        if stroke_opacity:
            _add_stroke(outline, stroke, drawings)
        if fill_opacity:
            budget.spend(int(min(outline.box.height, 6000)) // (4 * _STRIP))
            is_plain = len(figures) == 1 and outline.is_square and len(points) < 6 and not _is_clipped(handle)
            is_patch = is_plain and fill == WHITE and outline.box.height < _TALLEST_PATCH
            covers = is_patch and not raw.FPDFPageObj_HasTransparency(handle)
            _add_fill(outline, fill, Fill(outline.box, fill if is_plain else None, order, covers), drawings)


def _outline(points: list[Point]) -> _Outline:
    box = _around(points)
    sides = [_around([a, b]) for a, b in pairwise(points) if _is_straight(a, b)]
    long = [side for side in sides if side.width > 0.4 * box.width or side.height > 0.4 * box.height]
    is_square = len(sides) == len(points) - 1
    return _Outline(box, sides, is_square, is_rounded=not is_square and len(long) == 4)


def _is_frame(one: Box, other: Box) -> bool:
    """Whether what is filled is the thin border between two outlines."""
    return min(one.width, one.height) > _THIN and all(0 < abs(a - b) < _THIN for a, b in zip(one, other, strict=True))


def _add_stroke(outline: _Outline, colour: Colour, drawings: Drawings) -> None:
    box = outline.box
    if not (outline.is_square or outline.is_rounded) and max(box.width, box.height) < 2 * _TICK_BOX[1]:
        drawings.scribbles.append(box)
    elif _shows(colour, box, drawings):
        if outline.is_tick_box:
            drawings.squares.append(box)
        else:
            drawings.lines += outline.sides


def _add_fill(outline: _Outline, colour: Colour, fill: Fill, drawings: Drawings) -> None:
    box = outline.box
    if min(box.width, box.height) < _THIN:
        if _shows(colour, box, drawings) and (outline.is_square or max(box.width, box.height) > 12):
            drawings.lines.append(box)
        return
    drawings.add_fill(fill)
    if is_alike(colour, WHITE):
        return
    if outline.is_rounded and outline.is_tick_box:  # as a browser draws a ticked one
        drawings.squares.append(box)
    else:
        (drawings.shades if outline.is_square or outline.is_rounded else drawings.scribbles).append(box)


def _shows(colour: Colour, box: Box, drawings: Drawings) -> bool:
    """A white line is a rule only on a shaded ground."""
    if not is_alike(colour, WHITE):
        return True
    ground = next(drawings.fills_at((box.left + box.right) / 2, (box.top + box.bottom) / 2), None)
    return bool(ground and ground.colour and not is_alike(ground.colour, WHITE))


def _is_clipped(handle: Handle) -> bool:
    return bool(raw.FPDFClipPath_CountPaths(raw.FPDFPageObj_GetClipPath(handle)) > 0)


def _figures(handle: Handle, matrix: PdfMatrix, budget: Budget) -> list[list[Point]]:
    """The points of each unbroken part of a path, or nothing for a curve such as a chromatogram."""
    figures: list[list[Point]] = []
    x, y, slants = c_float(), c_float(), 0
    for at in range(raw.FPDFPath_CountSegments(handle)):
        segment = raw.FPDFPath_GetPathSegment(handle, at)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        point = matrix.on_point(x.value, y.value)
        if not figures or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            budget.spend(bool(figures))
            figures.append([point])
            continue
        slants += not _is_straight(figures[-1][-1], point)
        if slants > _MOST_SLANTS or len(figures[-1]) > 200:
            return []
        budget.spend(len(figures[-1]) > 5)
        figures[-1].append(point)
    return [points for points in figures if len(points) > 1]
