"""Reads the marks inside a line of Markdown, and simple formulas, as styled runs."""

import html
import re
from collections.abc import Iterator

from poverka.common.document import Run
from poverka.records.documents.flow import joined
from poverka.records.documents.layout.marks import PLAIN

# A star inside a word multiplies, and an underscore beside a value is a blank to fill in.
_MARKS = re.compile(
    r"\\(?P<escaped>[*_|~$<>#.()\[\]`+\-])"
    r"|\$\$?(?P<maths>[^$\s][^$]{0,300}?)\$\$?(?!\d)"
    r"|`(?P<code>[^`]{1,300})`"
    r"|~~(?P<struck>[^~]{1,500})~~"
    r"|(?<![\w*)])(?P<stars>\*{1,3})(?P<starred>[^\s*].{0,500}?)(?<![\s*])(?P=stars)(?![\w*])"
    r"|(?<!\w)(?P<bars>_{1,2})(?P<barred>[^\s_][^_]{0,500}?)(?<!\s)(?P=bars)(?!\w)"
    r"|<(?P<tag>sup|sub|u|ins|s|del|strike|b|i|strong|em)>(?P<tagged>.{0,500}?)</(?P=tag)>"
    r"|(?P<line_end><br ?/?>)"
    r"|(?P<entity>&#?\w{2,8};)"
    r"|!?\[(?P<link>[^\[\]]{0,200})\]\([^()\s]{0,300}[./#][^()\s]{0,300}\)",
    re.IGNORECASE,
)
_FORMULA = re.compile(
    r"(?P<script>[_^])\s*(?P<what>\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\S)|\\(?P<command>[A-Za-z]+|.)|(?P<text>[^{}])"
)
_COMMANDS = {
    **{"cdot": "·", "times": "×", "pm": "±", "le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥"},
    **{"geqslant": "≥", "lt": "<", "gt": ">", "approx": "≈", "div": "÷", "dots": "…", "ldots": "…", "circ": "°"},
    **{"mu": "µ", "delta": "δ", "Delta": "Δ", "sigma": "σ", "gamma": "γ", "alpha": "α", "nu": "ν", "tau": "τ"},
    **{"lambda": "λ", "Omega": "Ω", "%": "%", "degree": "°"},
    **dict.fromkeys((",", ";", ":", " ", "quad"), " "),
    **dict.fromkeys(("text", "mathrm", "textrm", "mathbf", "mathit", "left", "right", "!"), ""),
}


def styled(line: str) -> list[Run]:
    return joined([run for run in _runs(line, PLAIN, 0) if run.text])


def _runs(text: str, style: Run, depth: int) -> Iterator[Run]:
    position = 0
    for mark in _MARKS.finditer(text) if depth < 5 else ():
        yield style._replace(text=text[position : mark.start()])
        position = mark.end()
        if mark["maths"]:
            yield from _formula(mark["maths"], style)
        elif mark["line_end"]:
            yield style._replace(text="\n")
        elif literal := mark["escaped"] or mark["code"] or html.unescape(mark["entity"] or ""):
            yield style._replace(text=literal)
        else:
            inner = mark["struck"] or mark["starred"] or mark["barred"] or mark["tagged"] or mark["link"] or ""
            yield from _runs(inner, _with(style, "s" if mark["struck"] else (mark["tag"] or "").lower()), depth + 1)
    yield style._replace(text=text[position:])


def _with(style: Run, tag: str) -> Run:
    return style._replace(
        raised=style.raised or tag == "sup",
        lowered=style.lowered or tag == "sub",
        struck=style.struck or tag in ("s", "del", "strike"),
        underlined=style.underlined or tag in ("u", "ins"),
    )


def _formula(text: str, style: Run) -> Iterator[Run]:
    """One with a command that is not known stays as written: without its braces a fraction would be one number."""
    if any(part["command"] not in (None, *_COMMANDS) for part in _FORMULA.finditer(text)):
        yield style._replace(text=text)
        return
    for part in _FORMULA.finditer(text):
        if part["script"]:
            tag = "" if "circ" in part["what"] else "sup" if part["script"] == "^" else "sub"
            yield from _formula(part["what"], _with(style, tag))
        else:
            yield style._replace(text=_COMMANDS[part["command"]] if part["command"] else part["text"])
