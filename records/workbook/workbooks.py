"""Open XLSX, XLS and ODS workbooks as text cells, within the stated limits."""

import contextlib
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.records.workbook.sheets import FAULTS, Sheet, stored
from poverka.records.workbook.xlsx import BROKEN, XlsxReader

_SECONDS = 60  # a backstop only: the limits on size refuse a workbook long before it


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def open_xlsx(data: bytes, file: str) -> zipfile.ZipFile | None:
    """None for a workbook of another format."""
    archive = None
    with contextlib.suppress(*BROKEN):
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    if max(len(data), sum(entry.file_size for entry in archive.infolist()) if archive else 0) > limits.WORKBOOK_BYTES:
        raise PoverkaError(FAULTS["size"], Location(file))
    return archive if archive and "xl/workbook.xml" in archive.namelist() else None


def read_workbook(data: bytes, file: str) -> list[Sheet]:
    if archive := open_xlsx(data, file):
        return XlsxReader(archive, file).sheets()
    answer = _run_calamine(data)
    if isinstance(answer, str):
        raise PoverkaError(FAULTS[answer], Location(file))
    return [
        Sheet(file, name, hidden, [[cell if isinstance(cell, str) else stored(cell) for cell in row] for row in rows])
        for name, hidden, rows in answer
    ]


def _run_calamine(data: bytes) -> str | list[tuple[str, bool, list[list[str | float]]]]:
    """calamine aborts its whole process when a sheet does not fit in memory, so it gets a process of its own."""
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(limits.WORKBOOK_CELLS), str(limits.WORKBOOK_BYTES)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        return "damaged"
    return json.loads(done.stdout) if done.returncode == 0 else "extent"
