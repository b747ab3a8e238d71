"""The types of formulas."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from poverka.common.text import Text, digits_for_letters, fold, join
from poverka.grammar.syntax import Statement
from poverka.units import dimensions
from poverka.units.dimensions import PLAIN, Dimension
from poverka.units.unit import Unit

Kind = Literal["number", "range", "flag", "text", "date", "version", "checksum", "choice", "word", "table", "unknown"]


@dataclass(eq=False)
class Choice:
    statement: Statement
    options: dict[str, Statement] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def key(text: str) -> str:
        return digits_for_letters(fold(text).replace(" ", "").replace("-", "").rstrip("."))

    def find(self, text: str) -> str | None:
        return str(text) if text in self.options else self.spellings.get(self.key(text))

    def title(self, option: str) -> Text:
        return (option in self.options and self.options[option].title) or Text(option, option)

    def label(self, option: str) -> Text:
        """A code such as FID stands for itself, or for its Russian form; any other option goes by its title."""
        if option not in self.options or not option.isupper():
            return self.title(option)
        return Text(option, next((alias for alias in self.options[option].also if re.match("[А-Я]{2}", alias)), option))


class Type(NamedTuple):
    """`word` is an option of a choice not yet known. `unknown` follows an error, or a row that is not in its table."""

    kind: Kind
    dimension: Dimension = PLAIN
    series: bool = False
    # A ratio may be held against a percentage; a bare number may not, since 1.5 is not 1.5 %.
    scale: Literal["bare", "percent", "ratio"] = "ratio"
    choice: Choice | None = None

    @staticmethod
    def of(unit: Unit) -> Type:
        return Type("number", unit.dimension, scale="percent" if unit.is_share else "ratio" if unit.terms else "bare")

    @property
    def item(self) -> Type:
        return self._replace(series=False)

    def common_with(self, other: Type) -> Type:
        """Give the type of what may be either of two values that agree."""
        chosen = other if self.kind == "word" else self
        return chosen if self.scale == other.scale else chosen._replace(scale="ratio")

    def describe(self) -> Text:
        if self.kind not in ("number", "range"):
            text = _KINDS[self.kind]
        elif self.scale == "percent" and not self.dimension:
            text = Text("a percentage", "величина в процентах")
        else:
            text = dimensions.describe(self.dimension)
        if self.kind == "range":
            text = join(" ", [Text("a range of", "диапазон:"), text])
        return join(" ", [Text("a series of", "ряд:"), text]) if self.series else text


_KINDS = {
    "flag": Text("yes or no", "да или нет"),
    "text": Text("text", "текст"),
    "date": Text("a date", "дата"),
    "version": Text("a version", "номер версии"),
    "checksum": Text("a checksum", "контрольная сумма"),
    "choice": Text("a choice", "выбор из списка"),
    "word": Text("an option", "вариант выбора"),
    "table": Text("a table", "таблица"),
    "unknown": Text("unknown", "неизвестно"),
}

FLAG = Type("flag")
UNKNOWN = Type("unknown")
BARE = Type("number", scale="bare")
