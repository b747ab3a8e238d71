"""The words that may stand at the cursor. It reads the text before the cursor, since the statement is half written."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from poverka.authoring.lsp.document import Document
from poverka.authoring.workspace import identity
from poverka.common.text import Text
from poverka.engine.builtins.registry import BUILTINS
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.placement import allowed_in, keyword
from poverka.engine.compile.references import placed
from poverka.engine.editions.catalog import BASE_LIBRARY, SHIPPED, SUFFIX, read_source
from poverka.engine.editions.places import family
from poverka.engine.model.schema import SIGNAL_MEASURES, Group
from poverka.grammar.cache import parse_cached
from poverka.grammar.layout import blank_out, is_unfinished
from poverka.grammar.syntax import CHANGES, Statement

Kind = Literal["Keyword", "Field", "Variable", "Function", "Struct", "EnumMember", "Module", "Reference"]
_TYPES = ("text", "date", "version", "checksum", "yes/no", "number", "integer", "any", "one of", "series of", "like")
_MODIFIERS = ("optional", "nominal", "positive", "nonnegative", "default", "usually", "via", "signal", "reads")
_IN_FORMULAS = ("and", "or", "not", "in", "is", "if", "then", "else", "otherwise", "for each of", "where", "yes", "no")


class Offer(NamedTuple):
    word: str
    kind: Kind
    detail: Text | None = None


def completions(document: Document, offset: int) -> tuple[int, list[Offer]]:
    """Tell where the word being typed begins, and what may take its place."""
    source = document.file.source
    code = blank_out(source.text[:offset], strings=True)
    line = code[code.rfind("\n") + 1 :]
    if re.search('["#]', re.sub(r'"(?:[^"\\]|\\.)*"', "", source.text[offset - len(line) : offset])):
        return offset, []
    typed = re.match(r"[\w.-]*", line[::-1])
    word = typed[0][::-1].lstrip("-") if typed else ""
    start = offset - len(word)
    if word.startswith(".") and code[:start].endswith("]"):
        return start + 1, list(_columns(document.declared, code[:start]))
    if not line[: len(line) - len(word)].strip() and not is_unfinished(code[:start].rstrip()):
        return start, _keywords(document, start, len(line) - len(word))
    statement = document.statement_at(start)
    before = " ".join(code[statement.span.start if statement else start : start].split())
    if word[:1].isdigit() and not before.startswith(CHANGES):
        return start, []
    offers = _after(document, before, statement) if statement else ()
    return start, list({offer.word: offer for offer in offers}.values())


def _words(words: Iterable[str], kind: Kind = "Keyword") -> list[Offer]:
    return [Offer(word, kind) for word in words]


def _named(statements: Iterable[Statement], kind: Kind) -> list[Offer]:
    return [Offer(statement.name, kind, statement.title) for statement in statements]


def _keywords(document: Document, start: int, indent: int) -> list[Offer]:
    above = (one for one in reversed(document.statements) if one.span.start < start and one.span.column <= indent)
    parent = next(above, None)
    if not parent:
        amends = identity(document.file).kind == "amendment"
        kinds = allowed_in("notice") if amends else (*allowed_in(""), "amendment")
    else:  # a half-typed word makes the statement above it `broken`, so go by its first word
        first = {"for": "each"}.get(word := parent.span.text.split()[0], word)
        kinds = (*allowed_in("clause"), "input", "group", "option") if first in CHANGES else allowed_in(first)
    return _words(word for word in dict.fromkeys(map(keyword, kinds)) if word != "|")


def _columns(declared: Declarations | None, code: str) -> Iterator[Offer]:
    depth = 0
    for index in range(len(code) - 1, 0, -1):
        depth += {"]": 1, "[": -1}.get(code[index], 0)
        if not depth:
            name = re.search(r"([\w-]+)\s*$", code[max(0, index - 100) : index])
            if declared and name and (table := declared.table_statements.get(name[1])):
                columns = [heading.name for heading in table.columns]
                yield from _words((one for one in columns if one not in (table.names or columns[:1])), "Field")
            return


def _after(document: Document, before: str, statement: Statement) -> list[Offer]:
    declared, last = document.declared, before.rpartition(" ")[2]
    if before == "use":
        files = [*document.needed, *(parse_cached(read_source(path)) for path in SHIPPED.glob(f"*{SUFFIX}"))]
        names = (name for kind, name, _ in map(identity, files) if kind == "library" and name != BASE_LIBRARY)
        return _words(names, "Module")
    if before.startswith(CHANGES):
        found = (place.statement for place in document.amendable() if family(place.statement.kind) == family(last))
        return _named(found, "Reference") or _words(("in", "to", "after", "from", "clause", "check", "table", "input"))
    if not declared:
        return []
    if last == "see":
        return _named((erratum.statement for erratum in declared.errata.values()), "Reference")
    if before.endswith("one of"):
        return _named((choice.statement for choice in declared.choices.values()), "Struct")
    scopes = _scopes(document, declared, statement)
    if before.endswith("each of"):
        return [Offer(items.path, "Field", items.title) for scope in scopes for items in scope.lists()]
    if before.startswith("input "):
        if last == "signal":
            return _words(SIGNAL_MEASURES)
        if before.endswith((":", "series of")):
            return _words(_TYPES)
        if before.endswith(",") and ":" in before and before.count("[") == before.count("]"):
            return _words(_MODIFIERS)
    return list(_in_formula(declared, [] if before.startswith(("function ", "|")) else scopes, statement))


def _scopes(document: Document, declared: Declarations, statement: Statement) -> list[Group]:
    """List the scopes in sight, outermost first. An amendment's change may go anywhere, so it sees them all."""
    if identity(document.file).kind == "amendment":
        return list(declared.inputs.scopes())
    scope = next(one.scope for one in placed(document.file.statements, declared.inputs) if one.statement is statement)
    gathered = re.findall(r"\seach\s+of\s+([\w.-]+)", statement.span.text)
    lists = (items for outer in scope.lineage() for items in outer.lists() if items.path in gathered)
    return [*reversed(scope.lineage()), *lists]


def _in_formula(declared: Declarations, scopes: list[Group], statement: Statement) -> Iterator[Offer]:
    yield from _words(_IN_FORMULAS)
    yield from (Offer(name, "Function", entry.title) for name, entry in BUILTINS.items())
    yield from _named(declared.functions.values(), "Function")
    yield from _named(declared.table_statements.values(), "Struct")
    for choice in declared.choices.values():
        yield Offer(choice.statement.name, "Struct", choice.statement.title)
        yield from _named(choice.options.values(), "EnumMember")
    for scope in scopes:
        yield from (Offer(member.path, "Field", member.title) for member in scope.walk())
        yield from _named(declared.values[scope].values(), "Variable")
    if parameters := re.match(r"function\s+[\w-]+\s*\(([^)]*)\)", statement.span.text):
        yield from _words(re.findall(r"[\w-]+", parameters[1]), "Variable")
