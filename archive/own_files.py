"""Recognises poverka's own files among those that an archive holds."""

import re
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

from poverka.common.data import PoverkaError
from poverka.common.document import Reading, Table
from poverka.common.text import Text
from poverka.records.formats import is_own_page
from poverka.records.protocols.vocabulary.words_file import WORDS_SUFFIX, read_words_file
from poverka.records.text.settings import Settings

RESULTS_CATEGORY = "poverka audit"  # a property of the workbook, which Excel keeps on saving
EARLIER_RESULTS = Text("results of an earlier audit", "результаты прежнего аудита")
_WORDS = Text("words files", "файлы слов")
_OWN_FOOTER = re.compile(r" · [0-9]+ / [0-9]+\s*$")


def own_file(path: Path) -> Text | None:
    """Tell what a file is that could not be read as a record."""
    if not path.is_file():
        return None
    if path.name.endswith(".form.yaml"):
        return Text("forms of protocols", "формы протоколов")
    if path.name.endswith(WORDS_SUFFIX):
        return _WORDS
    with suppress(PoverkaError):
        Settings.load(path)
        return Text("a laboratory's settings", "настройки лаборатории")
    with suppress(PoverkaError):
        words = read_words_file(path)
        return _WORDS if words.words or words.ignore else None
    return None


def is_audit_workbook(file: str) -> bool:
    if not file.lower().endswith(".xlsx") or not Path(file).is_file():
        return False
    # A damaged archive fails in many ways, and the checker will report it.
    with suppress(Exception), ZipFile(file) as book, book.open("docProps/core.xml") as part:
        return f"category>{RESULTS_CATEGORY}<".encode() in part.read(10_000)
    return False


def is_own_protocol(file: str, reading: Reading) -> bool:
    """Tell a document that `poverka protocol` wrote, by its page's generator or by its footer."""
    if file.lower().endswith(".html"):
        with suppress(OSError), Path(file).open("rb") as stream:
            return is_own_page(stream.read(1000))
    blocks = (block for page in reading.pages for block in page.blocks)
    return any(not isinstance(block, Table) and _OWN_FOOTER.search(block.text) for block in blocks)
