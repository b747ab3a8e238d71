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

    def add(self, option: Statement) -> None:
        """Add an option. A name or an alias wins over any title, and an earlier title over a later one."""
        self.options[option.name] = option
        for title in filter(None, option.title or ()):
            self.spellings.setdefault(self.key(title), option.name)
        for name in (option.name, *option.also):
            self.spellings[self.key(name)] = option.name

    def find(self, text: str) -> str | None:
        """Find the option that a record means, by its name, an alias or its title."""
        return str(text) if text in self.options else self.spellings.get(self.key(text))

    def title(self, option: str) -> Text:
        statement = self.options.get(option)
        return statement.title if statement and statement.title else Text(option, option)

    def label(self, option: str) -> Text:
        return option_label(self.options[option]) if option in self.options else Text(option, option)


def option_label(option: Statement) -> Text:
    """Name an option briefly: a code such as FID by itself or its Russian form, and a word by its title."""
    if option.title and not option.name.isupper():
        return option.title
    russian = (alias for alias in option.also if re.match("[А-ЯЁ]{2}", alias))
    return Text(option.name, next(russian, option.name))


class Type(NamedTuple):
    """The type of a formula.

    A `word` is an option of a choice not yet known. `unknown` follows an error, or a row that is not in its table.
    """

    kind: Kind
    dimension: Dimension = PLAIN
    series: bool = False
    # A ratio may be held against a percentage; a bare number may not, since 1.5 is not 1.5 %.
    scale: Literal["bare", "percent", "ratio"] = "ratio"
    choice: Choice | None = None

    @staticmethod
    def of(unit: Unit) -> Type:
        if unit.is_share:
            return Type("number", unit.dimension, scale="percent")
        return Type("number", unit.dimension, scale="ratio" if unit.terms else "bare")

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
