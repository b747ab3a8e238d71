"""Documents made from pieces of the invented protocols in protocols.md."""

import re
from functools import cache
from html import escape
from itertools import groupby
from pathlib import Path
from random import Random

import mutations

import poverka

_METHODS = re.compile("МП-242-2616-2025|4215-032-81696414-12МП|009-11-17")
_RULES = Path(__file__).parents[1] / "rules"
_SCRAPS = (
    "",
    "",
    "—",
    "-//-",
    "☒",
    "☐",
    "№",
    "%",
    "·10⁻⁶",
    "1",
    "2",
    "3",
    "0",
    "мин.",
    "макс.",
    "не более",
    "±",
    "(",
    ":",
)
_MARKS = ("sup", "s", "u")


@cache
def seeds() -> list[str]:
    return Path(__file__).with_name("protocols.md").read_text("utf-8").split("\n---\n")


@cache
def _titles() -> list[str]:
    """The Russian titles and designations of the shipped methods."""
    rules = "".join(path.read_text("utf-8") for path in sorted(_RULES.glob("*.rules")))
    return re.findall(r'"([А-Я][^"\n]{1,70})"', rules)


@cache
def _phrases() -> list[str]:
    return [piece for piece in re.split(r" *[|\n;:] *|, ", "".join(seeds())) if piece.strip("-")]


def _piece(random: Random) -> str:
    sources = (_phrases(), _phrases(), _phrases(), _titles(), _SCRAPS, mutations.NUMBERS[:-4])
    pieces = [random.choice(random.choice(sources)) for _ in range(random.choice((1, 1, 1, 2, 4)))]
    return random.choice((" ", ": ", "; ", ", ", " – ", " / ")).join(pieces)


def _block(random: Random) -> str:
    if random.random() < 0.6:
        return _piece(random)
    width = random.randint(1, 6)
    rows = [[_piece(random) for _ in range(width)] for _ in range(random.randint(1, 5))]
    return "".join(f"\n| {' | '.join(row)} |" for row in rows) + "\n"


def markup(random: Random) -> str:
    """Give one or two protocols as Markdown, with lines added, cells replaced and small changes throughout."""
    text = "\n".join(random.choices(seeds(), k=random.choice((1, 1, 1, 2))))
    if random.random() < 0.4:
        text = _METHODS.sub(random.choice(("ГОСТ 8.485-2013", *_designations())), text)
    share = random.choice((0, 0.05, 0.4))
    text = re.sub(r"(?<=\| )[^|\n]*(?= \|)", lambda cell: _piece(random) if random.random() < share else cell[0], text)
    lines = text.split("\n")
    for _ in range(random.choice((0, 2, 15))):
        lines.insert(random.randrange(len(lines)), _block(random))
    return mutations.text(random, "\n".join(lines), seeds())


@cache
def _designations() -> list[str]:
    return [name for card in poverka.Checker().catalog.cards for name in card.designations]


def as_html(random: Random, text: str) -> str:
    """Merge some cells, and raise, strike out or underline some words."""
    share = random.choice((0, 0.03, 0.2))

    def marked(words: str) -> str:
        def one(word: re.Match[str]) -> str:
            mark = random.choice(_MARKS)
            return f"<{mark}>{word[0]}</{mark}>" if random.random() < share else word[0]

        return re.sub(r"[^\s/]+", one, escape(words)).replace("; ", random.choice(("; ", "<br>")))

    def cell(words: str) -> str:
        wide, tall = (random.randint(2, 4) if random.random() < share else 1 for _ in range(2))
        return f"<td colspan={wide} rowspan={tall}>{marked(words)}"

    html = '<html><meta charset="utf-8">'
    for is_table, lines in groupby(text.split("\n"), lambda line: line.startswith("|")):
        if is_table:
            rows = (line.strip("|").split("|") for line in lines if "---" not in line)
            html += f"<table border=1>{''.join('<tr>' + ''.join(map(cell, row)) for row in rows)}</table>\n"
        else:
            html += "".join(f"<p>{marked(line)}</p>\n" for line in lines)
    return html
