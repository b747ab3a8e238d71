"""Keeps parsed rule files on disk, since building the parser takes longer than checking a record."""

import io
import pickle
from contextlib import suppress
from typing import Any

from poverka.common.cache import Entry
from poverka.common.text import Text
from poverka.grammar import syntax
from poverka.grammar.source import Source, Span

_CLASSES = {
    kind.__name__: kind
    for kind in (Span, Text, *vars(syntax).values())
    if kind in (Span, Text, syntax.RuleFile) or (isinstance(kind, type) and issubclass(kind, syntax.Syntax))
}


def parse_cached(source: Source) -> syntax.RuleFile:
    entry = Entry("tree", source.text)
    if stored := entry.read():
        with suppress(Exception):  # unpickling can fail in many ways, and parsing anew gives the same tree
            found: syntax.RuleFile = _Reader(stored, source).load()
            return found

    from poverka.grammar.parser import parse

    tree = parse(source)
    if not tree.errors:
        content = io.BytesIO()
        _Writer(content).dump(tree)
        entry.write(content.getvalue())
    return tree


class _Writer(pickle.Pickler):
    def persistent_id(self, obj: Any) -> str | None:
        return "source" if isinstance(obj, Source) else None


class _Reader(pickle.Unpickler):
    """Builds nothing but syntax."""

    def __init__(self, content: bytes, source: Source) -> None:
        super().__init__(io.BytesIO(content))
        self._source = source

    def persistent_load(self, pid: Any) -> Source:
        return self._source

    def find_class(self, module_name: str, name: str) -> type:
        return _CLASSES[name]
