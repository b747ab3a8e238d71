"""Lays rule text out in one style. Only white space changes: words, comments and line breaks stay the author's."""

import unicodedata
from bisect import bisect
from collections.abc import Iterator
from itertools import groupby, pairwise, zip_longest
from typing import NamedTuple

from lark import Token, Tree

from poverka.common.text import Text
from poverka.grammar.builder import split_quantity
from poverka.grammar.layout import comments
from poverka.grammar.parser import cell_spans, parse, read_tokens
from poverka.grammar.source import RuleError, Source, Span, error_at
from poverka.grammar.syntax import Statement

_NESTED = 2
_CONTINUED = 4  # deeper than a nested statement, so that the two cannot be confused
_WIDEST_COLUMN = 60  # a longer cell sticks out, and does not push every row as wide
_OPENING, _CLOSING = ("(", "[", "(+"), (")", "]")


class _Line(NamedTuple):
    indent: int
    code: str
    begins: bool  # a statement, rather than continuing one


def format_rules(source: Source) -> str:
    """Lay a file out. Raises `RuleError` if it has a syntax error, or if the result would not say the same."""
    before = parse(source)
    if before.errors:
        raise RuleError(list(before.errors))
    remarks = {span.line: span.text.rstrip() for span in comments(source)}
    text = _assemble(source.text.split("\n"), dict(_lines(before.statements, 0)), remarks)
    result = Source(source.path, text)
    after = parse(result)
    if after.errors or after != before or "".join(text.split()) != "".join(source.text.split()):
        message = Text(
            "formatting would change the meaning of this file, so it is left alone",
            "форматирование изменило бы смысл файла, поэтому он оставлен как есть",
        )
        raise error_at(Span(source, 0, 1), message)
    return text


def _lines(statements: tuple[Statement, ...], indent: int) -> Iterator[tuple[int, _Line]]:
    """Yield the new form of each line that holds code, by its number."""
    rows = [statement for statement in statements if statement.span.text.startswith("|")]
    for row, code in zip(rows, _aligned(rows), strict=True):
        yield row.span.line, _Line(indent, code, True)
    for statement in statements:
        if not statement.span.text.startswith("|"):
            yield from _statement_lines(statement.span, indent)
        yield from _lines(statement.children, indent + _NESTED)


def _statement_lines(span: Span, indent: int) -> Iterator[tuple[int, _Line]]:
    tokens, tree = read_tokens(span, "statement")
    glued = _glued(tokens, tree)
    first = span.line
    open_brackets: list[int] = []  # the line of each
    for number, found in groupby(tokens, lambda token: token.line or 1):
        words = list(found)
        around = open_brackets[:-1] if words[0] in _CLOSING else open_brackets
        levels = len({1, *around}) if number > 1 else 0
        yield first + number - 1, _Line(indent + _CONTINUED * levels, _spaced(words, glued), number == 1)
        for word in words:
            if word in _OPENING and word.type != "WORD":
                open_brackets.append(number)
            elif word in _CLOSING and word.type != "WORD":
                open_brackets.pop()


def _glued(tokens: list[Token], tree: Tree[Token]) -> set[int | None]:
    """Find the offsets of the tokens that take no space before them."""
    sticky = {token.start_pos for token in tokens if token in _OPENING and token.type != "WORD"}
    glued = {token.start_pos for token in tokens if token in (",", ":", *_CLOSING) or token.type == "COLUMN"}
    for part in tree.iter_subtrees():
        own = [child for child in part.children if isinstance(child, Token)]
        if part.data in ("call", "lookup"):
            sticky.add(own[0].start_pos)
        elif part.data in ("unary", "unequal"):
            sticky.update(token.start_pos for token in own if token == "-")
        elif part.data == "parameters":
            glued.add(part.meta.start_pos)
    for token, following in pairwise(tokens):
        if token.start_pos in sticky:
            glued.add(following.start_pos)
        elif "WORD" in (token.type, following.type):  # it runs to the next space, and would swallow a sign
            glued.discard(following.start_pos)
    return glued


def _spaced(tokens: list[Token], glued: set[int | None]) -> str:
    words = (
        ("" if token.start_pos in glued else " ")
        + (" ".join(split_quantity(token)).rstrip() if token.type == "QUANTITY" else token)
        for token in tokens
    )
    return "".join(words).lstrip()


def _aligned(rows: list[Statement]) -> list[str]:
    grid = [
        [", ".join(filter(None, (heading.name, heading.unit))) for heading in row.headings]
        or [_cell(span) for span in cell_spans(row.span)]
        for row in rows
    ]
    widths = [
        max((width for width in map(_width, column) if width <= _WIDEST_COLUMN), default=0)
        for column in zip_longest(*grid, fillvalue="")
    ]
    return [
        "|" + "".join(f" {cell}{' ' * (width - _width(cell))} |" for cell, width in zip(cells, widths, strict=False))
        for cells in grid
    ]


def _cell(span: Span) -> str:
    if span.text == "-":
        return span.text
    tokens, tree = read_tokens(span, "cell")
    return _spaced(tokens, _glued(tokens, tree))


def _width(text: str) -> int:
    return sum(not unicodedata.combining(letter) for letter in text)


def _assemble(old: list[str], lines: dict[int, _Line], remarks: dict[int, str]) -> str:
    """Put the comments back, and leave one blank line where there were any."""
    new: list[str] = []
    numbers = sorted(lines)
    above: list[tuple[int, int]] = []  # the statements still open: their indents, old and new
    for number, text in enumerate(old, 1):
        if line := lines.get(number):
            new.append(" " * line.indent + "  ".join(filter(None, (line.code, remarks.get(number)))))
            if line.begins:
                above = [*(pair for pair in above if pair[1] < line.indent), (_indent(text), line.indent)]
        elif number in remarks:
            # A comment goes with the line below it, unless the author set it deeper, as the end of the block above.
            below = numbers[index] if (index := bisect(numbers, number)) < len(numbers) else None
            indent, written = (lines[below].indent, _indent(old[below - 1])) if below else (0, 0)
            deeper = [now for was, now in above if written < was <= _indent(text)]
            new.append(" " * max([indent, *deeper]) + remarks[number])
        elif new and new[-1]:
            new.append("")
    return "\n".join(new).rstrip("\n") + "\n" if new else ""


def _indent(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))
