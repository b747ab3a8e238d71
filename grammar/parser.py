"""Parses a rule file statement by statement, so that all of its syntax errors come in one run."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from poverka.common.text import Text, did_you_mean, join, same, shorten
from poverka.grammar.builder import Builder
from poverka.grammar.layout import KEYWORDS, Block, blank_out, cut, nest
from poverka.grammar.source import Diagnostic, GivenUp, RuleError, Source, Span, error_at, give_up_if_many
from poverka.grammar.syntax import CHANGES, Cell, Heading, RuleFile, Statement

GRAMMAR = Path(__file__).with_name("rules.lark")
_HEADING = re.compile(r"([^\W\d]\w*)(?:\s*,\s*(\S.*))?")
_EXPECTED = {
    "QUANTITY": Text("a value", "значение"),
    "TIMES": Text("an operator", "знак действия"),
    "STRING": Text("text in double quotes", "текст в двойных кавычках"),
    "UNIT": Text("a unit or a type", "единица или тип"),
    "NAME": Text("a name", "имя"),
    "WORD": Text("a number or a name", "номер или имя"),
}
_HABITS = {
    "=": Text("to compare, write `is`", "для сравнения пишется `is`"),
    "!": Text("to compare, write `is not`", "для сравнения пишется `is not`"),
    "−": Text("write a minus as `-`", "минус пишется как `-`"),
    '"': Text("close the quotes on the same line", "закройте кавычки в той же строке"),
}


@cache
def _lark() -> Lark:
    return Lark(GRAMMAR.read_text("utf-8"), parser="lalr", start=["statement", "cell"], propagate_positions=True)


def parse(source: Source) -> RuleFile:
    """Parse a file. A statement that cannot be read stays in the tree as `broken`, and its error in `errors`."""
    errors: list[Diagnostic] = []
    try:
        statements = _statements(nest(cut(source), errors), errors)
    except GivenUp as stop:
        return RuleFile(source, (), tuple(stop.diagnostics))
    return RuleFile(source, statements, tuple(errors))


def _statements(blocks: list[Block], errors: list[Diagnostic], headed: bool = False) -> tuple[Statement, ...]:
    statements = []
    for block in blocks:
        try:
            if block.keyword != "|":
                statement = _statement(block)
            elif headed and block is next(row for row in blocks if row.keyword == "|"):
                statement = Statement(block.span, "heading", headings=tuple(map(_heading, cell_spans(block.span))))
            else:
                statement = Statement(block.span, "row", cells=tuple(map(_cell, cell_spans(block.span))))
        except RuleError as error:
            errors += error.diagnostics
            words = re.findall(r"[\w.-]+", block.span.text[:200])
            statement = Statement(block.span, "broken", "".join(words[1:2]))
        give_up_if_many(errors)
        children = _statements(block.children, errors, headed=statement.kind in ("table", "broken", *CHANGES))
        statements.append(replace(statement, children=children) if children else statement)
    return tuple(statements)


def _statement(block: Block) -> Statement:
    if block.keyword not in KEYWORDS:
        word = shorten(block.keyword)
        raise error_at(
            block.span._replace(end=block.span.start + len(block.keyword)),
            Text(f"no statement begins with `{word}`", f"нет инструкции, которая начинается с `{word}`"),
            did_you_mean(word, KEYWORDS),
        )
    return Builder(block.span.source, block.span.start).statement(_tree(block.span, "statement"), block.span)


def cell_spans(row: Span) -> list[Span]:
    bars = [row.start + bar.start() for bar in re.finditer(r"\|", blank_out(row.text, strings=True))]
    if bars[-1] != row.end - 1 or len(bars) < 2:
        raise error_at(
            row, Text("a table's row begins and ends with `|`", "строка таблицы начинается и кончается знаком `|`")
        )
    spans = []
    for left, right in pairwise(bars):
        text = row.source.text[left + 1 : right]
        start = right - len(text.lstrip())
        spans.append(Span(row.source, start, start + len(text.strip())))
    return spans


def _heading(span: Span) -> Heading:
    match = _HEADING.fullmatch(span.text)
    if not match:
        raise error_at(
            span, Text("a column is headed `name` or `name, unit`", "заголовок столбца: `имя` или `имя, единица`")
        )
    return Heading(span, match[1], match[2] or "")


def _cell(span: Span) -> Cell:
    if span.text == "-":
        return Cell(span, ())
    if not span.text:
        raise error_at(
            span,
            Text("this cell is blank", "пустая ячейка"),
            Text("write `—` for no value", "если значения нет, поставьте `—`"),
        )
    cell: Cell = Builder(span.source, span.start).build(_tree(span, "cell"))
    return cell


def _tree(span: Span, start: str) -> Tree[Token]:
    if comma := re.search(r"(?<![\w.])[0-9]+,[0-9]+", blank_out(span.text, strings=True)):
        meant, listed = comma[0].replace(",", "."), comma[0].replace(",", ", ")
        raise error_at(
            Span(span.source, span.start + comma.start(), span.start + comma.end()),
            Text("rule files use a decimal point", "в файлах правил дробную часть отделяет точка"),
            Text(
                f"write `{meant}`, or `{listed}` for two numbers", f"напишите `{meant}`, а для двух чисел — `{listed}`"
            ),
        )
    try:
        return _lark().parse(blank_out(span.text), start=start)
    except UnexpectedInput as error:
        raise _syntax_error(span, error) from None


def read_tokens(span: Span, start: str) -> tuple[list[Token], Tree[Token]]:
    """Read a statement or a cell that is known to parse, token by token. Positions count from its beginning."""
    parser = _lark().parse_interactive(blank_out(span.text), start=start)
    tokens = parser.exhaust_lexer()
    return tokens, parser.feed_eof(tokens[-1])  # type: ignore[no-untyped-call]


def _syntax_error(span: Span, error: UnexpectedInput) -> RuleError:
    accepted = set(error.interactive_parser.accepts())  # type: ignore[no-untyped-call]
    expected = _describe(accepted)
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return error_at(
            span._replace(start=span.end - 1), Text("the statement ends too soon", "инструкция не закончена"), expected
        )
    start = span.start + (error.pos_in_stream or 0)
    word = re.match(r"\w+|.", span.source.text[start : start + 60], re.DOTALL)
    found = word[0] if word else ""
    starts_line = not span.source.text[span.source.text.rfind("\n", 0, start) + 1 : start].strip()
    fix = (did_you_mean(found, KEYWORDS - {found}) if starts_line else None) or join(
        "; ", [expected, _HABITS.get(found)]
    )
    return error_at(
        Span(span.source, start, start + len(found)),
        Text(f"`{found}` does not belong here", f"`{found}` здесь не на месте"),
        fix,
    )


def _describe(accepted: set[str]) -> Text:
    options = [text for name, text in _EXPECTED.items() if name in accepted]
    if "QUANTITY" in accepted:
        options = options[:1]
    else:
        words = [terminal.pattern for terminal in _lark().terminals if terminal.name in accepted]
        plain = sorted(word.value for word in words if word.type == "str")
        options += [
            same(f"`{word}`")
            for word in plain
            if "TIMES" not in accepted or word in (")", "]", "then", "else", "because")
        ]
    if "$END" in accepted:
        options.append(Text("the end of the statement", "конец инструкции"))
    return join(" ", [Text("expected", "ожидается:"), join(", ", options)])
