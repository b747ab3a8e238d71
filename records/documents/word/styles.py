"""Word's character formatting, through its chains of styles."""

from functools import cached_property

from poverka.records.documents.flow import PLAIN, Style
from poverka.records.documents.package import Element, Package
from poverka.records.documents.symbols import symbol_font

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
VAL = f"{W}val"
_SHIFT_HALF_POINTS = 4
_LONGEST_CHAIN = 20
_MARKS = {f"{W}{name}": name for name in ("vertAlign", "position", "strike", "dstrike", "u", "vanish", "rFonts")}


def is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get(VAL) not in ("0", "false", "off", "none")


def value(parent: Element | None, name: str) -> str | None:
    """The `val` of a child."""
    child = None if parent is None else parent.find(W + name)
    return None if child is None else child.get(VAL)


def shifted(style: Style, half_points: int) -> Style:
    """Text moved far enough up or down reads as an exponent or an index."""
    if abs(half_points) < _SHIFT_HALF_POINTS:
        return style
    return style._replace(raised=half_points > 0, lowered=half_points < 0)


def formatted(style: Style, properties: Element | None) -> Style:
    """The style with a run's properties laid over it."""
    for one in () if properties is None else properties:
        match _MARKS.get(one.tag):
            case None:
                continue
            case "vertAlign":
                style = style._replace(raised=one.get(VAL) == "superscript", lowered=one.get(VAL) == "subscript")
            case "position" if (shift := one.get(VAL, "")).lstrip("-").isdecimal():
                style = shifted(style, int(shift))
            case "strike":
                style = style._replace(struck=is_on(one))
            case "dstrike" if is_on(one):
                style = style._replace(struck=True)
            case "u" if one.get(VAL):
                style = style._replace(underlined=is_on(one))
            case "vanish":
                style = style._replace(hidden=is_on(one))
            case "rFonts" if (name := one.get(f"{W}ascii")) and (font := symbol_font(name)) != style.font:
                style = style._replace(font=font)
    return style


class Styles:
    """The styles' part is often larger than the text, so it is parsed only when a style is named."""

    def __init__(self, package: Package, part: str | None) -> None:
        self._package, self._part = package, part
        self._applied: dict[tuple[Style, str], Style] = {}
        self._inherited: dict[tuple[str | None, str], Element | None] = {}

    @cached_property
    def _by_id(self) -> dict[str | None, Element]:
        if not self._part or self._part not in self._package:
            return {}
        return {one.get(f"{W}styleId"): one for one in self._package.tree(self._part).iterchildren(f"{W}style")}

    def _chain(self, name: str | None) -> list[Element]:
        """The style, then those that it is based on."""
        chain: list[Element] = []
        while name and name in self._by_id and len(chain) < _LONGEST_CHAIN:
            chain.append(self._by_id[name])
            name = value(chain[-1], "basedOn")
        return chain

    def inherited(self, name: str | None, tag: str) -> Element | None:
        """A paragraph style's property."""
        if (name, tag) not in self._inherited:
            found = (one.find(f"{W}pPr/{W}{tag}") for one in self._chain(name))
            self._inherited[name, tag] = next((one for one in found if one is not None), None)
        return self._inherited[name, tag]

    def applied(self, name: str | None, style: Style = PLAIN) -> Style:
        if not name:
            return style
        if (style, name) not in self._applied:
            result = style
            for one in reversed(self._chain(name)):
                result = formatted(result, one.find(f"{W}rPr"))
            self._applied[style, name] = result
        return self._applied[style, name]
