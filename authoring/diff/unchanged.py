"""Tells by the text alone that a formula cannot have changed, which spares going through its tables."""

from collections import defaultdict

from poverka.engine.compile.method import Method
from poverka.grammar.syntax import Name, Statement, Syntax

_DEFINITIONS = ("let", "convert", "function", "table", "choice", "input", "checklist")
_Definition = tuple[tuple[str, ...], Statement]  # with the lists and groups around it


def _definitions(method: Method) -> dict[str, list[_Definition]]:
    found: dict[str, list[_Definition]] = defaultdict(list)
    pending: list[_Definition] = [((), statement) for statement in method.declared.top]
    for around, statement in pending:
        if statement.kind in (*_DEFINITIONS, "unit"):
            found["" if statement.kind == "unit" else statement.name].append((around, statement))
        inner = around if statement.kind == "clause" else (*around, f"{statement.kind} {statement.name}")
        pending += [(inner, child) for child in statement.children]
    return found


class Texts:
    """A name stands here for everything so called, in any scope. That can only make more look changed."""

    def __init__(self, old: Method, new: Method) -> None:
        self._old, self._new = _definitions(old), _definitions(new)

    def unchanged(self, old: list[Statement], new: list[Statement]) -> bool:
        pending: list[Syntax] = [*old]
        met = {""}  # the units, which any figure may be in
        for part in pending:
            names = {word for one in part.walk() if isinstance(one, Name) for word in one.path.split(".")} - met
            met |= names
            pending += [statement for name in names for _, statement in self._old[name]]
        return old == new and all(self._old[name] == self._new[name] for name in met)
