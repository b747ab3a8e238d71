"""Cuts rule text into statements, and nests them by indentation."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from poverka.common import limits
from poverka.common.text import Text
from poverka.grammar.source import Diagnostic, GivenUp, Label, Source, Span

KEYWORDS = frozenset(
    re.findall(
        r"\w+",
        """language method library document edition approved interval use unit choice option group list columns
        checklist input table let convert function clause for precondition require advise when unless needs hint
        unchecked unprinted after erratum see amendment effective replace add remove""",
    )
)
_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*"?|#[^\n]*')
_UNFINISHED = re.compile(r"(?:[:=,(\[+*/<>≤≥±^-]|\.\.|\b(?:and|or|not|then|else|otherwise|in|is|where))$")


@dataclass
class Block:
    """A statement's text, from its keyword to the end of its last continuation line."""

    span: Span
    indent: int
    keyword: str
    children: list[Block] = field(default_factory=list)


def blank_out(text: str, *, strings: bool = False) -> str:
    """Turn comments, and the insides of strings if asked, into spaces. Every offset stays as it was."""

    def blank(match: re.Match[str]) -> str:
        if match[0][0] == "#":
            return " " * len(match[0])
        return f'"{" " * (len(match[0]) - 2)}"' if strings and len(match[0]) > 1 else match[0]

    return _STRING_OR_COMMENT.sub(blank, text)


def comments(source: Source) -> list[Span]:
    return [Span(source, *match.span()) for match in _STRING_OR_COMMENT.finditer(source.text) if match[0][0] == "#"]


def cut(source: Source) -> list[Block]:
    """Cut a file into statements. A line continues one if it is indented deeper, and is awaited or has no keyword."""
    blocks: list[Block] = []
    offset, cells, awaited = 0, 0, False
    for line in blank_out(source.text, strings=True).split("\n"):
        if code := line.strip():
            start = offset + len(line) - len(line.lstrip())
            indent = len(line[: start - offset].expandtabs(4))
            keyword = "|" if code[0] == "|" else code.split()[0]
            begins = keyword == "|" or (keyword in KEYWORDS and not awaited)
            if (
                blocks
                and indent > blocks[-1].indent
                and blocks[-1].keyword != "|"
                and not (begins and _closed(blocks[-1], keyword))
            ):
                blocks[-1].span = blocks[-1].span._replace(end=start + len(code))
            else:
                blocks.append(Block(Span(source, start, start + len(code)), indent, keyword))
            awaited = is_unfinished(code)
            cells += code.count("|") - 1 if keyword == "|" else 0
            _refuse_large(blocks, cells)
        offset += len(line) + 1
    return blocks


def _refuse_large(blocks: list[Block], cells: int) -> None:
    span, count, length = blocks[-1].span, limits.RULE_STATEMENTS, limits.STATEMENT_LENGTH
    if len(blocks) > count:
        message = Text(
            f"a file holds at most {count} statements and rows", f"в файле не более {count} инструкций и строк"
        )
    elif span.end - span.start > length:
        message = Text(f"a statement has at most {length} characters", f"в инструкции не более {length} знаков")
    elif cells > (most := limits.RULE_CELLS):
        message = Text(f"a file's tables hold at most {most} cells", f"в таблицах файла не более {most} ячеек")
    else:
        return
    raise GivenUp([Diagnostic(message, (Label(span),))])


def is_unfinished(code: str) -> bool:
    return _UNFINISHED.search(code[-12:]) is not None


def _closed(block: Block, keyword: str) -> bool:
    """Tell whether a keyword can begin a statement here. Inside brackets, `for each of` belongs to the formula."""
    if keyword != "for":
        return True
    code = blank_out(block.span.text, strings=True)
    return code.count("(") <= code.count(")")


def nest(blocks: list[Block], errors: list[Diagnostic]) -> list[Block]:
    top: list[Block] = []
    open_blocks: list[Block] = []
    for block in blocks:
        while open_blocks and open_blocks[-1].indent >= block.indent:
            open_blocks.pop()
        siblings = open_blocks[-1].children if open_blocks else top
        if len(open_blocks) >= limits.RULE_NESTING:
            deepest = limits.RULE_NESTING
            message = Text(f"statements nest more than {deepest} deep", f"вложенность больше {deepest} уровней")
            errors.append(Diagnostic(message, (Label(block.span),)))
            continue
        if siblings and siblings[0].indent != block.indent:
            message = Text("this line lines up with none above it", "отступ не совпадает ни с одной строкой выше")
            errors.append(Diagnostic(message, (Label(block.span),)))
        siblings.append(block)
        open_blocks.append(block)
    return top
