"""An audit's tables as CSV, in which a spreadsheet finds no formula and turns no text into a date."""

from __future__ import annotations

import csv
import re
from datetime import date
from typing import TextIO

from poverka.archive.audited import Audited, Cell
from poverka.archive.outputs.tables import CELL_LENGTH, CHECK_COLUMNS, RECORD_COLUMNS, Column, check_rows, record_row
from poverka.common.text import Language, Text, decimal_text, printable, shorten
from poverka.engine.explain.wording import date_text

# What Excel would run, or turn into a number or a date.
_NOT_TEXT = re.compile(r"\s*[-=+@＝＋－＠]|[0-9][-0-9\s.,:/eE%]*$")


class CsvTables:
    """As Russian Excel reads CSV: semicolons, decimal commas, and the day first."""

    def __init__(self, records: TextIO, checks: TextIO, language: Language) -> None:
        self._language = language
        self._records, self._checks = (csv.writer(stream, delimiter=";") for stream in (records, checks))
        self._records.writerow(column.title(language) for column in RECORD_COLUMNS)
        self._checks.writerow(column.title(language) for column in CHECK_COLUMNS)
        self._prefixes = {"number": "№ ", "clause": Text("§ ", "п. ")(language)}

    def add(self, record: Audited) -> None:
        self._records.writerow(map(self._cell, record_row(record, self._language), RECORD_COLUMNS))
        self._checks.writerows(map(self._cell, row, CHECK_COLUMNS) for row in check_rows(record, self._language))

    def _cell(self, cell: Cell, column: Column) -> str:
        if cell is None or cell == "":
            return ""
        if isinstance(cell, date):
            return date_text(cell, "ru")
        if not isinstance(cell, str):
            return decimal_text(f"{cell:.15G}").ru
        # One line a row: Excel's import wizard breaks rows at a line end even inside quotes.
        text = shorten(printable(cell), CELL_LENGTH).replace("\n", " | ").replace("\t", " ")
        if prefix := self._prefixes.get(column.kind):  # or else 0412 becomes 412, and 3.1 the third of January
            return prefix + text.removeprefix(prefix[0]).lstrip()
        return "'" + text if _NOT_TEXT.match(text) else text
