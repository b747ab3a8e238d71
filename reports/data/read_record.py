"""A protocol as it was read: as JSON, or as YAML to correct and check again."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import yaml

from poverka.common.data import Data, Problem, where_is
from poverka.common.document import Reading
from poverka.common.text import Language, Text, printable
from poverka.reports.data.json_lines import problem_json, unread_json
from poverka.reports.outline import part_text, place_text

_COMMENT_COLUMN = 58
_UNREAD = Text("Not read:", "Не прочитано:")
_CARRIED = Text(
    "What follows counts as it did in the document. Delete a doubt once you have settled it above.",
    "Это учитывается так же, как в документе. Разобравшись с сомнением (doubts) и исправив запись, удалите его строку.",
)


def as_json(
    file: str, data: Mapping[str, Data] | None, problems: Sequence[Problem], reading: Reading | None, language: Language
) -> dict[str, Any]:
    return {
        "file": file,
        "part": reading.part if reading else None,
        "unread": unread_json(reading, language) if reading else [],
        "record": _plain(data),
        "problems": [problem_json(problem, language) for problem in problems],
    }


def _plain(data: object) -> object:
    if isinstance(data, Mapping):
        return {str(key): _plain(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_plain(item) for item in data]
    return str(data) if isinstance(data, str) else None


def as_yaml(
    file: str, data: Mapping[str, Data], carried: Mapping[str, Data], reading: Reading | None, language: Language
) -> str:
    """Each value has its place in a comment. What was not read is listed at the end."""
    name = f"{file} [{part_text(reading.part, language)}]" if reading and reading.part else file
    lines = [_comment(name), *_lines({"format": "1", **data}, "", language)]
    if carried:
        lines += ["", _comment(_CARRIED(language)), *_lines(carried, "", language, listed=True)]
    if reading and reading.unread:
        unread = (f"  {one.label(language)} ({place_text(one.where, language)})" for one in reading.unread)
        lines += ["", _comment(_UNREAD(language)), *map(_comment, unread)]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> str:
    return "# " + printable(" ".join(text.splitlines()))


def _lines(data: Mapping[str, Data], indent: str, language: Language, *, listed: bool = False) -> Iterator[str]:
    """A list of texts is a series on one line, unless it is to be `listed`."""
    for key, value in data.items():
        opening = f"{indent}{_scalar(key)}:"
        if isinstance(value, dict):
            yield opening
            yield from _lines(value, indent + "  ", language, listed=listed)
        elif isinstance(value, list) and listed:
            yield from (opening, *(f"{indent}  - {_scalar(str(text))}" for text in value))
        elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
            yield opening
            for item in value:
                first, *rest = list(_lines(item, indent + "    ", language)) or [""] if isinstance(item, dict) else [""]
                yield from (f"{indent}  - {first.lstrip()}", *rest)
        else:
            text = "; ".join(map(str, value)) if isinstance(value, list) else value if isinstance(value, str) else ""
            where = where_is(value)
            code = f"{opening} {_scalar(text)}"
            yield f"{code:<{_COMMENT_COLUMN}}  {_comment(place_text(where, language))}" if where else code


def _scalar(text: str) -> str:
    """Quote a text only where YAML would take it for markup. A record's values are all read as text."""
    plain = printable(" ".join(text.split()))
    try:
        is_safe = yaml.load(f"a: {plain}", yaml.BaseLoader) == {"a": plain}
    except yaml.YAMLError:
        is_safe = False
    return plain if is_safe else "'" + plain.replace("'", "''") + "'"
