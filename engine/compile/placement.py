"""Which statement may stand inside which."""

from poverka.common.text import Text
from poverka.grammar.source import Diagnostic, Label
from poverka.grammar.syntax import CHANGES, CHECKS, HOLDERS, Statement

_ERRATA = ("erratum", "see")
_VALUES = ("let", "convert", "table", "function")
_BODY = ("clause", "each", "when", "unless", *_VALUES)
_INSIDE: dict[str, tuple[str, ...]] = {
    "": ("language", "method", "library", "use", "unit", "choice", "input", *HOLDERS, "clause", "each", *_VALUES),
    "method": ("document", "edition", "approved", "interval"),
    "notice": ("language", "amendment", *CHANGES),  # the top of an amendment's file
    "amendment": ("document", "edition", "approved", "effective", "when", "unless"),
    "choice": ("option",),
    "group": ("input", *HOLDERS),
    "list": ("input", *HOLDERS),
    "columns": ("input",),
    "checklist": ("input",),
    "table": ("heading", "row", *_ERRATA),
    "clause": (*_BODY, *CHECKS, *_ERRATA, "unchecked", "after_failure", "hint"),
    "each": (*_BODY, *CHECKS),
    "input": ("see",),
    **dict.fromkeys(("let", "convert", "function"), _ERRATA),
    **dict.fromkeys(CHECKS, ("when", "unless", "needs", "hint", "unprinted", *_ERRATA)),
}
_KEYWORDS = {"each": "for each of", "after_failure": "after failure", "row": "|", "heading": "|"}


def keyword(kind: str) -> str:
    return _KEYWORDS.get(kind, kind)


def allowed_in(parent: str) -> tuple[str, ...]:
    return _INSIDE.get(parent, ())


def well_placed(statements: tuple[Statement, ...], parent: str, errors: list[Diagnostic]) -> list[Statement]:
    """Keep the statements that may stand in one of the kind `parent`, and add the others to `errors`."""
    allowed = allowed_in(parent)
    for statement in statements:
        if statement.kind not in (*allowed, "broken"):
            word = keyword(statement.kind)
            message = Text(f"`{word}` cannot stand here", f"инструкция `{word}` не может стоять здесь")
            span = statement.span._replace(end=statement.span.start + len(word))
            errors.append(Diagnostic(message, (Label(span),), _where_instead(statement.kind, parent)))
    return [statement for statement in statements if statement.kind in allowed]


def _where_instead(kind: str, parent: str) -> Text:
    if parent == "notice":
        return Text("indent it under `replace` or `add`", "поместите её с отступом под `replace` или `add`")
    if kind in CHANGES:
        return Text(
            "it stands at the left margin of a file that begins with `amendment`",
            "её место — у левого края в файле, который начинается с `amendment`",
        )
    if kind in _INSIDE[""] and parent:
        return Text("move it to the left margin", "перенесите её к левому краю")
    homes = ", ".join(f"`{keyword(home)}`" for home, kinds in _INSIDE.items() if home and kind in kinds)
    return Text(f"indent it under one of {homes}", f"поместите её с отступом под {homes}")
