"""Writes equations, in Word's markup or in MathML, as one line with raised and lowered runs."""

import re

from poverka.common.document import Run
from poverka.records.documents.flow import Style, styled
from poverka.records.documents.package import Element, local_name

MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_MACRON = "\u0304"


def word_equation(element: Element, style: Style) -> list[Run]:
    def part(name: str, style: Style = style) -> list[Run]:
        return [run for child in element.iterchildren(MATH + name) for run in word_equation(child, style)]

    def sign(name: str, default: str) -> list[Run]:
        found = element.find(f"*/{MATH}{name}")
        return styled(default if found is None else found.get(f"{MATH}val", ""), style)

    match name := local_name(element):
        case "t":
            return styled(element.text or "", style)
        case "f":
            return _fraction(part("num"), part("den"), style)
        case "rad":
            return part("deg", _raised(style)) + styled("√", style) + _grouped(part("e"), style)
        case "d":
            inner = [word_equation(child, style) for child in element.iterchildren(f"{MATH}e")]
            return sign("begChr", "(") + _parted(inner, sign("sepChr", "|")) + sign("endChr", ")")
        case "nary":
            return sign("chr", "∫") + part("sub") + part("sup") + part("e")
        case "bar" | "acc":
            return part("e") + styled(_MACRON, style)
        case "del" | "moveFrom" | "phant":
            return []
    style = {"sup": _raised, "sub": _lowered}[name](style) if name in ("sup", "sub") else style
    parts = [word_equation(child, style) for child in element if not child.tag.endswith("Pr")]
    return _parted(parts, styled({"eqArr": "\n", "m": "\n", "oMathPara": "\n", "mr": " "}.get(name, ""), style))


def mathml_equation(element: Element, style: Style) -> list[Run]:
    def part(index: int, style: Style = style) -> list[Run]:
        return mathml_equation(element[index], style) if index < len(element) else []

    match name := local_name(element):
        case "mi" | "mn" | "mo" | "mtext" | "ms":
            return styled(element.text or "", style)
        case "mspace":
            return styled(" ", style)
        case "msup":
            return part(0) + part(1, _raised(style))
        case "msub" | "munder" | "msubsup" | "munderover":
            return part(0) + part(1, _lowered(style)) + part(2, _raised(style))
        case "mover":
            return part(0) + styled(_MACRON, style)
        case "mfrac":
            return _fraction(part(0), part(1), style)
        case "mroot":
            return part(1, _raised(style)) + styled("√", style) + _grouped(part(0), style)
        case "annotation" | "annotation-xml" | "mphantom":
            return []
    parts = [mathml_equation(child, style) for child in element]
    runs = _parted(parts, styled({"mtable": "\n", "mtr": " "}.get(name, ""), style))
    if name == "mfenced":
        return styled(element.get("open", "("), style) + runs + styled(element.get("close", ")"), style)
    return styled("√", style) + _grouped(runs, style) if name == "msqrt" else runs


def _raised(style: Style) -> Style:
    return style._replace(raised=True, lowered=False)


def _lowered(style: Style) -> Style:
    return style._replace(raised=False, lowered=True)


def _fraction(above: list[Run], below: list[Run], style: Style) -> list[Run]:
    return _grouped(above, style) + styled("/", style) + _grouped(below, style)


def _grouped(runs: list[Run], style: Style) -> list[Run]:
    """In brackets, unless it is one number or one symbol."""
    level = "".join(run.text for run in runs if not run.raised and not run.lowered).strip()
    return runs if re.fullmatch(rf"[\w.,{_MACRON}]*", level) else styled("(", style) + runs + styled(")", style)


def _parted(parts: list[list[Run]], separator: list[Run]) -> list[Run]:
    return [run for index, part in enumerate(parts) for run in (separator + part if index else part)]
