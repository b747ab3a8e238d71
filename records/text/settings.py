"""A laboratory's settings: the fields that all its records share. None of them can change a verdict."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Problem, where_is
from poverka.common.files import read_bytes
from poverka.common.text import Text, fold
from poverka.engine.evaluate.result import Result
from poverka.engine.inputs.validation import validate
from poverka.engine.model.record import Item
from poverka.records.text.decoding import decode
from poverka.records.text.yaml_data import read_yaml

_SECTIONS = {
    fold(name) for name in ("laboratory", "лаборатория", "поверочная лаборатория", "standards", "средства поверки")
}
_OF_A_STANDARD = ("kind", "registry_number", "serial", "year")


@dataclass(frozen=True)
class Settings:
    data: dict[str, Any]
    file: str

    @staticmethod
    def load(path: Path) -> Settings:
        file = str(path)
        data, problems = read_yaml(decode(read_bytes(path, limits.RECORD_BYTES), file), file)
        _refuse(problems)
        strangers = [key for key in data if fold(key) not in _SECTIONS] if isinstance(data, dict) else []
        if strangers or not data or not isinstance(data, dict):
            message = Text(
                "a settings file holds `laboratory:` and `standards:`, and nothing else",
                "в файле настроек бывают только разделы `laboratory:` и `standards:`",
            )
            raise PoverkaError(message, where_is(strangers) or Location(file))
        return Settings(data, file)

    def fill(self, result: Result) -> Result:
        """Add to a checked record what it does not say itself. A standard is found by its name."""
        if result.method and result.record:
            shared, top = validate(result.method, self.data, self.file), result.record.top
            _refuse(shared.problems)
            _add(top, shared.top, list(shared.top.entries))
            known = {item.value("name"): item for item in shared.top.lists.get("standards", ())}
            for standard in top.lists.get("standards", ()):
                if standard.value("name") and (listed := known.get(standard.value("name"))):
                    _add(standard, listed, [path for path in _OF_A_STANDARD if path in listed.entries])
        return result


def _add(item: Item, source: Item, paths: list[str]) -> None:
    for path in paths:
        if path not in item.values:
            item.entries[path], item.values[path] = source.entries[path], source.values[path]


def _refuse(problems: list[Problem]) -> None:
    for problem in problems:
        field = f"{problem.field}: " if problem.field else ""
        raise PoverkaError(Text(field + problem.message("en"), field + problem.message("ru")), problem.where)
