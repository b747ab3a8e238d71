"""Counts work towards a limit."""

from dataclasses import dataclass

from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text


@dataclass(slots=True)
class Budget:
    limit: int
    things: Text  # in Russian, the genitive plural
    file: str
    spent: int = 0

    def spend(self, count: int) -> None:
        self.spent += count
        if self.spent > self.limit:
            message = Text(
                f"the document is too large: it has over {self.limit} {self.things.en}",
                f"документ слишком велик: в нём более {self.limit} {self.things.ru}",
            )
            raise PoverkaError(message, Location(self.file))
