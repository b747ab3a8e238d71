"""An audit as rows, for CSV and XLSX alike: one table of records and one of their checks."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from poverka.archive.audited import Audited, Cell
from poverka.common.text import Language, Text
from poverka.common.version import VERSION
from poverka.engine.explain.wording import VERDICTS

CELL_LENGTH = 30_000  # Excel holds 32,767 characters


class Column(NamedTuple):
    title: Text
    width: int
    kind: Literal["", "number", "clause", "share", "prose"] = ""  # `number` is a protocol's or an instrument's


_IDENTITY = (
    Column(Text("File", "Файл"), 34),
    Column(Text("Method", "Методика"), 17),
    Column(Text("Protocol", "Протокол"), 12, "number"),
    Column(Text("Date", "Дата"), 12),
    Column(Text("Serial number", "Заводской номер"), 13, "number"),
)
RECORD_COLUMNS = (
    *_IDENTITY,
    Column(Text("Owner", "Владелец"), 26, "prose"),
    Column(Text("Verdict", "Заключение"), 19, "prose"),
    Column(Text("Failed checks", "Невыполненные требования"), 50, "prose"),
    Column(Text("Discrepancies", "Расхождения в протоколе"), 60, "prose"),
    Column(Text("Coincidences", "Совпадения"), 60, "prose"),
    Column(Text("No data for", "Нет данных"), 45, "prose"),
    Column(Text("Problems in the record", "Ошибки в записи"), 50, "prose"),
    Column(Text("Notes", "Замечания"), 70, "prose"),
    Column(Text("Program", "Программа"), 15),
    Column(Text("SHA-256 of the record", "SHA-256 записи"), 68),
    Column(Text("SHA-256 of the rules", "SHA-256 правил"), 68),
    Column(Text("SHA-256 of data files", "SHA-256 файлов данных"), 90, "prose"),
)
CHECK_COLUMNS = (
    *_IDENTITY,
    Column(Text("Part", "Узел"), 13),
    Column(Text("Clause", "Пункт"), 9, "clause"),
    Column(Text("Check", "Проверка"), 50),
    Column(Text("Level", "Вид"), 16),
    Column(Text("Status", "Результат"), 17),
    Column(Text("Value", "Значение"), 13),
    Column(Text("At least", "Не менее"), 12),
    Column(Text("At most", "Не более"), 12),
    Column(Text("Unit", "Единица"), 12),
    Column(Text("Share of the limit", "Доля допуска"), 11, "share"),
    Column(Text("Remark", "Примечание"), 60),
)


def _identity(record: Audited) -> tuple[Cell, ...]:
    return record.file, record.method and f"{record.method}@{record.edition}", record.number, record.date, record.serial


def record_row(record: Audited, language: Language) -> tuple[Cell, ...]:
    lists = (
        [failure.text for failure in record.failures],
        record.discrepancies,
        [fact.message for fact in record.facts],
        ["; ".join(record.lacking)],
        record.problems,
        record.notes,
    )
    attached = "\n".join(f"{digest} {name}" for name, digest in record.attached.items())
    origin = f"poverka {VERSION}", record.record_sha256, record.rules_sha256, attached
    return *_identity(record), record.owner, VERDICTS[record.verdict](language), *map("\n".join, lists), *origin


def check_rows(record: Audited) -> Iterator[tuple[Cell, ...]]:
    identity = _identity(record)
    return ((*identity, *row) for row in record.checks)
