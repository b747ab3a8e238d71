"""An audit as rows, for CSV and XLSX alike: one table of records and one of their checks."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from poverka.archive.audited import Audited, Cell
from poverka.archive.summary import SHOWN_OPINIONS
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
_PART = Column(Text("Sheet or page", "Лист или страница"), 18)
# A new column goes last, since programs and formulas find the others by their places.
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
    Column(Text("Opinion", "Вывод о протоколе"), 19, "prose"),
    Column(Text("Taken as printed", "Принято по протоколу"), 50, "prose"),
    Column(Text("Not recorded", "Не записано"), 50, "prose"),
    Column(Text("Figures not read", "Непрочитанные числа"), 50, "prose"),
    _PART,
    Column(Text("A copy of", "Копия файла"), 34),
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
    Column(Text("Basis", "Основание"), 22),
    Column(Text("Opinion", "Вывод о протоколе"), 19),
    _PART,
)


def _identity(record: Audited) -> tuple[Cell, ...]:
    method = f"{record.method}@{record.edition}" if record.edition else record.method
    return record.file, method, record.number, record.date, record.serial


def record_row(record: Audited, language: Language) -> tuple[Cell, ...]:
    lists = (
        [failure.text for failure in record.failures],
        record.discrepancies,
        [fact.message for fact in record.facts],
        [*record.grounds, "; ".join(record.lacking)],
        record.problems,
        record.notes,
    )
    attached = "\n".join(f"{digest} {name}" for name, digest in record.attached.items())
    origin = f"poverka {VERSION}", record.record_sha256, record.rules_sha256, attached
    verdict = VERDICTS[record.verdict](language)
    evidence = "; ".join(record.printed), "; ".join(record.unrecorded), "\n".join(record.unread)
    released = *_identity(record), record.owner, verdict, *map("\n".join, lists), *origin
    return *released, _opinion(record, language), *evidence, record.part_title, record.copy_of and record.copy_of.name


def check_rows(record: Audited, language: Language) -> Iterator[tuple[Cell, ...]]:
    identity, opinion = _identity(record), _opinion(record, language)
    return ((*identity, *row, opinion, record.part_title) for row in record.checks)


def _opinion(record: Audited, language: Language) -> str:
    return SHOWN_OPINIONS[record.shown_opinion](language) if record.shown_opinion else ""
