"""What a record says beside `file:`: which part of the file it means."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from poverka.common.data import PoverkaError, Unusable, where_is
from poverka.common.text import Text, fold, shorten
from poverka.records.attachments.file_units import seconds_in
from poverka.units.numbers import read_number, split_quantity
from poverka.units.system import UnitSystem

_RUSSIAN = {
    "file": "файл",
    "sheet": "лист",
    "table": "таблица",
    "signal": "сигнал",
    "peak": "пик",
    "rows": "строки",
    "from": "от",
    "to": "до",
    "noise_from": "шум от",
    "noise_to": "шум до",
    "unit": "единица",
    "time_unit": "единица времени",
}
OPTIONS = {fold(spelling): name for name, russian in _RUSSIAN.items() for spelling in (name, russian)}
_Thing = TypeVar("_Thing")


@dataclass
class Options:
    given: dict[str, Any]
    units: UnitSystem

    def text(self, name: str) -> str | None:
        value = self.given.get(name)
        if isinstance(value, dict | list | Unusable):
            raise self.error(name, Text("one value is expected here", "здесь ожидается одно значение"))
        return value if value is None or isinstance(value, str) else str(value)

    def texts(self, name: str) -> list[str]:
        values = self.given.get(name, [])
        return [
            Options({name: v}, self.units).text(name) or "" for v in (values if isinstance(values, list) else [values])
        ]

    def seconds(self, name: str) -> float | None:
        text = self.text(name)
        try:
            return None if text is None else self.time(text)
        except PoverkaError as error:
            raise self.error(name, error.message) from None

    def time(self, text: str) -> float:
        number, unit = split_quantity(text)
        return float(read_number(number)) * seconds_in(unit, self.units)

    def error(self, name: str, message: Text) -> PoverkaError:
        return PoverkaError(Text(f"`{name}`: {message.en}", f"`{name}`: {message.ru}"), where_is(self.given.get(name)))

    def refuse(self, names: Sequence[str], what: Text) -> None:
        """Refuse options that do nothing here, lest they look as if they had been obeyed."""
        for name in names:
            if name in self.given:
                raise self.error(name, Text(f"it does not apply to {what.en}", f"к {what.ru} не относится"))

    def narrow(self, name: str, things: list[_Thing], names: Callable[[_Thing], Sequence[str]]) -> list[_Thing]:
        """Keep the things that the option names; failing that, the one at that position."""
        wanted = self.text(name)
        if wanted is None:
            return things
        found = [thing for thing in things if fold(wanted) in map(fold, names(thing))]
        if not found and re.fullmatch("[1-9][0-9]{0,3}", wanted):
            found = things[int(wanted) - 1 :][:1]
        if not found:
            there = listing([next(iter(names(thing)), "") for thing in things])
            wanted = shorten(wanted)
            raise self.error(
                name, Text(f"the file has no `{wanted}`; it has {there}", f"в файле нет `{wanted}`; есть {there}")
            )
        return found


def listing(names: Sequence[str], most: int = 12) -> str:
    known = [f"`{shorten(name, 40)}`" for name in dict.fromkeys(names) if name]
    return ", ".join([*known[:most], *["…"] * (len(known) > most)]) or "—"
