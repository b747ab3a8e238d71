"""What `poverka read` carries from a document into its record besides the fields, so that both get one opinion."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from poverka.common.data import Data, Location, PoverkaError, Problem, as_text, where_is
from poverka.common.text import Language, Text, did_you_mean, join, same, shorten
from poverka.engine.model.verdicts import Finding

KEY = "poverka read"  # no rule file can give an input this name
_NOT_COVERED, _DOUBTS, _RANDOM = _ENTRIES = "method not covered", "doubts", "random readings"
_NO_METHOD = Text(
    "the method is not covered or not named, so no result was checked; name it with --method",
    "методика не указана или для неё нет файла правил, поэтому результаты не проверялись; укажите её в --method",
)


class Carried(NamedTuple):
    problems: list[Problem]
    findings: list[Finding]
    is_covered: bool


def not_covered(data: Mapping[str, object], file: str) -> Problem:
    """Say that a protocol's method has no rule file. As a problem, it keeps the protocol from being cleared."""
    if not (printed := as_text(data.get("method"))):
        return Problem(Location(file), "", _NO_METHOD)
    name = shorten(printed)
    message = Text(
        f"the method {name} is not covered: it has no rule file, so no result was checked; add one with --rules",
        f"для методики {name} нет файла правил, поэтому результаты не проверялись; свой файл можно указать в --rules",
    )
    return Problem(where_is(printed) or Location(file), "", message)


def random_readings(message: Text, where: Location | None) -> Finding:
    return Finding("random_readings", "discrepancy", "", None, message, None, where)


def as_section(carried: Carried, language: Language) -> dict[str, Data]:
    """Give what stands under `KEY`. It is empty for a protocol that was read with no doubt."""

    def placed(message: Text, where: Location | None) -> str:
        place = where._replace(file="").describe(language) if where else ""
        if where and where.line:
            place = Text(f"line {place}", f"строка {place}")(language)
        return message(language) + (f" ({place})" if place else "")

    section: dict[str, Data] = {
        _NOT_COVERED: None if carried.is_covered else "yes",
        _DOUBTS: [placed(problem.message, problem.where) for problem in carried.problems],
        _RANDOM: [placed(finding.message, finding.where) for finding in carried.findings],
    }
    return {key: value for key, value in section.items() if value}


def from_section(section: object, file: str) -> Carried:
    """Read back what is left under `KEY` once the user has deleted what is settled."""
    entries = section if isinstance(section, dict) else {_DOUBTS: section}
    for key in entries:
        if key not in _ENTRIES:
            unknown = Text(f"`{KEY}` has no entry `{shorten(key)}`", f"в `{KEY}` не бывает поля `{shorten(key)}`")
            raise PoverkaError(join("; ", [unknown, did_you_mean(key, _ENTRIES)]), where_is(key))
    problems = [Problem(where_is(text) or Location(file), "", same(text)) for text in _texts(entries.get(_DOUBTS))]
    findings = [random_readings(same(text), where_is(text)) for text in _texts(entries.get(_RANDOM))]
    return Carried(problems, findings, _NOT_COVERED not in entries)


def _texts(data: object) -> Sequence[str]:
    listed = data if isinstance(data, list) else [data]
    return [one if isinstance(one, str) else str(one) for one in listed if one]
