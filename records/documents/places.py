"""Names the places of a paged document."""

from poverka.common.data import Location, Place
from poverka.common.text import Text


def on_page(file: str, page: int) -> Location:
    return Location(file, cell=Place(Text(f"page {page}", f"стр. {page}")))


def in_table(file: str, page: int, table: int, row: int) -> Location:
    """All count from 1, and tables anew on each page."""
    words = Text(f"page {page}, table {table}, row {row}", f"стр. {page}, таблица {table}, строка {row}")
    return Location(file, cell=Place(words))
