"""What to say of the word under the pointer: its title, and its dimension for each row where that varies."""

from collections import defaultdict
from collections.abc import Iterator

from poverka.authoring.lsp.document import Document
from poverka.common.text import Language, Text, join, printable
from poverka.engine.compile.programs import Programs
from poverka.engine.compile.references import Definition, place_of
from poverka.engine.explain.wording import value_text
from poverka.engine.model.schema import Group, Member
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.node import Node, blank_frame
from poverka.grammar.source import Span
from poverka.grammar.syntax import Expression, Heading

_ROWS = 30


def hover(document: Document, offset: int, language: Language) -> tuple[Span, str] | None:
    statement, programs = document.statement_at(offset), document.programs
    parts = (part for part in statement.walk() if isinstance(part, Expression)) if statement else ()
    spans = sorted((part.span for part in parts if document.holds(part.span, offset)), key=lambda s: s.end - s.start)
    lines: list[str] = []
    place = None
    for span, target in document.definitions(offset)[:1]:
        place, lines = span, [_title(target, language)]
        if isinstance(target, Heading):
            lines += _column(programs, target, language) if programs else []
            spans = []
        elif isinstance(target, Member) or target.kind in ("let", "convert"):
            spans = [] if isinstance(target, Group) else [place_of(target)]
        elif target.kind != "function":
            lines += [row.span.text for row in target.inside("heading", "row")[:_ROWS]]
            spans = []
    for span in spans:
        if programs and (dimensions := _dimensions(programs, span, language)):
            place, lines = place or span, lines + dimensions
            break
    text = printable("\n".join(filter(None, lines)))
    return (place, text) if place and text else None


def _title(target: Definition, language: Language) -> str:
    if isinstance(target, Heading):
        return ""
    statement = target.statement if isinstance(target, Member) else target
    name = statement.name + (f"({', '.join(statement.names)})" if statement.kind == "function" else "")
    about = join(", ", [statement.title, statement.source, statement.span.source.amendment])(language)
    return join(": ", [name, about]).en


def _dimensions(programs: Programs, span: Span, language: Language) -> list[str]:
    cells = (node for table in programs.declared.tables.values() for row in table.rows for node in _all(row.values))
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for case, node in (*programs.built(), *(((), part) for cell in cells for part in cell.walk())):
        wraps = any(child.formula.span == span for child in node.children)
        if node.formula.span == span and node.type.kind != "unknown" and not wraps:
            found[_describe(node, language)][", ".join(option for _, option in case if option)] = None
    if len(found) == 1:
        return list(found)
    by_row = [f"{'; '.join(filter(None, rows))}: {text}" for text, rows in found.items() if any(rows)]
    return by_row or list(found)


def _all(values: dict[str, tuple[Node, ...]]) -> Iterator[Node]:
    return (node for cell in values.values() for node in cell)


def _describe(node: Node, language: Language) -> str:
    """Name the dimension, with the unit that a report would show where the rule file alone tells it."""
    if node.type.choice:
        return join(": ", [node.type.describe(), ", ".join(node.type.choice.options)])(language)
    unit = node.unit(blank_frame()) if node.type.kind in ("number", "range") else None
    telling = unit and unit.terms and unit.dimension == node.type.dimension and len(unit.terms) <= 3
    return join(", ", [node.type.describe(), unit.text if unit and telling else None])(language)


def _column(programs: Programs, heading: Heading, language: Language) -> Iterator[str]:
    for table in programs.declared.tables.values():
        if any(one is heading or one.span == heading.span for one in table.statement.columns):
            yield join(", ", [f"{table.statement.name}.{heading.name}", table.statement.source])(language)
            for row in table.rows[:_ROWS]:
                keys = " | ".join(row.cells[key].span.text for key in table.keys)
                cell = "; ".join(_value(node, language) for node in row.values[heading.name])
                yield keys if heading.name in table.keys else f"{keys}: {cell or '—'}"


def _value(node: Node, language: Language) -> str:
    if node.value is None or type(node.value) is Unknown:
        return Text("unknown", "неизвестно")(language)
    return f"{value_text(node, blank_frame(), node.value, language)} ({node.type.describe()(language)})"
