"""Sifts the records out of the files that a walk finds, and counts the rest."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from poverka.archive.own_files import EARLIER_RESULTS, is_audit_workbook
from poverka.archive.walk import Found
from poverka.checker import Checker, PlainRecord
from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records import formats

NO_PROTOCOL = Text("documents that are no protocols", "документы, не являющиеся протоколами")
BLANK = Text("blank forms", "пустые бланки")
_OWN_REPORTS = Text("poverka's own reports", "отчёты poverka")
_OF_ONE = {
    NO_PROTOCOL: Text("no protocol was found in it", "протокол поверки в нём не найден"),
    BLANK: Text("a blank form", "пустой бланк"),
}
_NAMES_KEPT = 1000


class Skipped(NamedTuple):
    """A file, or a part of one, that is no record."""

    name: str
    kind: Text


class PassedOver(Counter[Text]):
    """Counts by kind the files that are no records, and keeps the first names of those that a user may ask about."""

    def __init__(self) -> None:
        super().__init__()
        self.notable: list[Skipped] = []  # those that were named outright, or could not be read
        self.documents: list[Skipped] = []  # those that were read, and judged to be no protocols

    def add(self, kind: Text, name: str, *, is_notable: bool = False, why: Text | None = None) -> None:
        self[kind] += 1
        names = self.notable if is_notable else self.documents if kind in _OF_ONE else []
        if len(names) < _NAMES_KEPT:
            names.append(Skipped(name, why or _OF_ONE.get(kind, kind)))


def sift(checker: Checker, found: Found) -> list[PlainRecord | Skipped]:
    """Read a file's records. One that is named outright is reported, even if it is blank or no protocol."""
    file = found.path
    if found.error:
        return [PlainRecord(None, file, error=PoverkaError(found.error.message))]
    if is_audit_workbook(file):
        return [Skipped(file, EARLIER_RESULTS)]
    if found.is_named:
        return [*checker.read(file)]
    if file.lower().endswith(formats.PLAIN_SUFFIXES) and not formats.opens_like_protocol(file):
        return [Skipped(file, NO_PROTOCOL)]
    return [Skipped(file, kind) if (kind := _kind(plain)) else plain for plain in checker.read(file, is_named=False)]


def _kind(plain: PlainRecord) -> Text | None:
    if isinstance(plain.error, formats.NoProtocol):
        return _OWN_REPORTS if plain.error.message == formats.OWN_REPORT else NO_PROTOCOL
    return BLANK if plain.is_blank else None


def is_only_a_document(file: str) -> bool:
    """Tell a file that can hold a laboratory's protocol, but no record in YAML, JSON or an Excel form."""
    name = Path(file).name.lower()
    return formats.has_document_suffix(name) and not name.endswith(formats.RECORD_SUFFIXES)
