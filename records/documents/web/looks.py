"""How an element's tag and CSS mark its text and lay out its children."""

import re
from typing import NamedTuple

from poverka.records.documents.flow import (
    PLAIN,
    Style,
)
from poverka.records.documents.package import Element
from poverka.records.documents.symbols import symbol_font
from poverka.records.documents.web.css import centimetres

BLOCKS = {
    *("address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt"),
    *("fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr"),
    *("legend", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "tr", "ul"),
}
_TAG_DECORATIONS = dict.fromkeys(("s", "strike", "del"), "line-through") | dict.fromkeys(("u", "ins"), "underline")
_TAG_ALIGNMENTS = {"sup": "super", "sub": "sub"}
_SHIFT_CM = 0.06


class Look(NamedTuple):
    """What an element hands down to those inside it."""

    style: Style = PLAIN
    preformatted: bool = False


def look_of(element: Element, css: dict[str, str], outer: Look) -> Look:
    style, tag = outer.style, element.tag
    lines = css.get("text-decoration-line") or css.get("text-decoration") or _TAG_DECORATIONS.get(tag, "")
    alignment = _alignment(element, css)
    font = css.get("font-family") or element.get("face")
    style = Style(
        raised=alignment == "super" or (style.raised and alignment != "sub"),
        lowered=alignment == "sub" or (style.lowered and alignment != "super"),
        struck=style.struck or "line-through" in lines,
        underlined=style.underlined or "underline" in lines,
        hidden=css["visibility"] in ("hidden", "collapse") if "visibility" in css else style.hidden,
        font=symbol_font(font) if font else style.font,
    )
    return Look(style, outer.preformatted or tag == "pre" or css.get("white-space", "").startswith("pre"))


def _alignment(element: Element, css: dict[str, str]) -> str | None:
    """`super` or `sub`, in whichever way the text is moved."""
    if element.tag in _TAG_ALIGNMENTS or element.tag in BLOCKS or element.tag in ("td", "th"):
        return _TAG_ALIGNMENTS.get(element.tag)
    alignment = css.get("vertical-align", "")
    if alignment in ("top", "text-top") and "font-size" in css and css.get("display", "inline") == "inline":
        return "super"
    shifts = {"super": alignment, "sub": css.get("top", "") if css.get("position") == "relative" else ""}
    for direction, opposite in (("super", "sub"), ("sub", "super")):
        if centimetres(shifts[direction].lstrip("-")) >= _SHIFT_CM and css.get("display", "inline") == "inline":
            return opposite if shifts[direction].startswith("-") else direction
    return alignment


def children_in_a_row(css: dict[str, str]) -> int | None:
    """How many of a flexible box's or a grid's children stand in a row; None for all."""
    if css["display"] == "flex":
        return 1 if "column" in css.get("flex-direction", "") else None
    tracks = css.get("grid-template-columns", "")[:200]
    tracks = re.sub(r"(?:minmax|fit-content|calc)\([^()]*\)", "x", tracks)
    tracks = re.sub(r"repeat\(\s*([0-9]{1,2})\s*,([^()]*)\)", lambda one: f" {one[2]} " * int(one[1]), tracks)
    return 1 if "(" in tracks else max(1, len(tracks.split()))
