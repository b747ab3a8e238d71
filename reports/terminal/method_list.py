"""The list of methods."""

from typing import Any

from poverka.common.text import Language, Text
from poverka.engine.compile.method import Method
from poverka.engine.explain.wording import date_text, formula_text
from poverka.engine.inputs.blank import kind_field
from poverka.engine.model.amendments import Amendment
from poverka.reports.terminal.console import Terminal


def describe_method(method: Method, language: Language) -> dict[str, Any]:
    kind = kind_field(method)
    return {
        "id": method.id,
        "edition": method.edition,
        "editions": [
            {"edition": method.first_edition, "amendment": None, "effective": None, "conditions": []},
            *(
                {
                    "edition": amendment.edition(method.first_edition),
                    "amendment": amendment.number,
                    "effective": amendment.effective.isoformat(),
                    "conditions": _conditions(amendment),
                }
                for amendment in method.amendments
            ),
        ],
        "document": method.designation(language),
        "title": method.title(language),
        "types": list(kind.choice.options) if kind and kind.choice else [],
        "rules_sha256": method.sha256,
    }


def _conditions(amendment: Amendment) -> list[str]:
    return [f"{one.kind} {formula_text(one.formula)}" for one in amendment.conditions if one.formula]


def _history(method: Method, language: Language) -> list[str]:
    lines = [Text(f"@{method.first_edition}: as first issued", f"@{method.first_edition}: исходный текст")(language)]
    for amendment in method.amendments:
        number, day = amendment.number, date_text(amendment.effective, language)
        since = Text(f"amendment {number}, from {day}", f"изменение № {number}, с {day}")(language)
        lines.append(f"@{amendment.edition(method.first_edition)}: " + ", ".join([since, *_conditions(amendment)]))
    return lines if method.amendments else []


def print_methods(terminal: Terminal, methods: list[Method]) -> None:
    width = max(len(method.id) for method in methods)
    for method in methods:
        facts = describe_method(method, terminal.language)
        edition = Text("edition", "редакция")(terminal.language)
        lines = [facts["title"], f"{facts['document']}, {edition} {facts['edition']}", ", ".join(facts["types"])]
        lines += _history(method, terminal.language)
        terminal.row([(method.id, "bold"), ("\n".join(filter(None, lines)), "")], [width, 0])
