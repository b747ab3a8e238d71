"""Recognises poverka's own files among records. It is asked only about a file that could not be read as a record."""

from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.records.text.settings import Settings

RESULTS_CATEGORY = "poverka audit"  # a property of the workbook, which Excel keeps on saving


def own_file(path: Path) -> Text | None:
    if not path.is_file():
        return None
    if path.name.endswith(".form.yaml"):
        return Text("forms of protocols", "формы протоколов")
    if path.suffix.lower() == ".xlsx":
        # A damaged archive fails in many ways, and the checker has reported it already.
        with suppress(Exception), ZipFile(path) as book, book.open("docProps/core.xml") as part:
            if f"category>{RESULTS_CATEGORY}<".encode() in part.read(10_000):
                return Text("results of an earlier audit", "результаты прежнего аудита")
        return None
    with suppress(PoverkaError):
        Settings.load(path)
        return Text("a laboratory's settings", "настройки лаборатории")
    return None
