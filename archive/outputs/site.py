"""An audit as a folder of pages: the index, and a report for each record."""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from poverka.archive.audited import Audited, Figure
from poverka.archive.sifting import PassedOver
from poverka.archive.summary import NO_OPINION, SHOWN_OPINIONS, Summary, copy_text, passed_over_text, remarks
from poverka.common.data import Location, PoverkaError
from poverka.common.files import file_error, refuse_existing
from poverka.common.text import Language, Text, printable, shorten
from poverka.engine.explain.wording import VERDICTS
from poverka.reports.headline import ON_RESULTS
from poverka.reports.html.page import render_page

INDEX, REPORTS = "index.html", "reports"
_REPORT_NAME = re.compile(r"[\w-]*-[0-9a-f]{12}\.html")
_RECORDS_GO_HERE = "<!--records-->"


class _Label(NamedTuple):
    """What a figure is of. The index holds each once, and the records refer to it by number."""

    scope: str
    title: str
    limit: str


@contextmanager
def site_folder(folder: Path, force: bool) -> Iterator[Path]:
    """Give a scratch folder, whose index and reports move into `folder` if the block ends well."""
    scratch, created = folder / f".poverka.{os.urandom(4).hex()}.part", not folder.exists()
    try:
        try:
            _refuse_to_replace(folder, force)
            (scratch / REPORTS).mkdir(parents=True)
            yield scratch
            _refuse_to_replace(folder, force)
            (folder / INDEX).unlink(missing_ok=True)  # no index may stand over another audit's reports
            if (folder / REPORTS).exists():
                (folder / REPORTS).rename(scratch / "replaced")
            for name in (REPORTS, INDEX):
                (scratch / name).rename(folder / name)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            if created:
                with suppress(OSError):
                    folder.rmdir()
    except OSError as error:
        raise file_error(folder, error) from None


def _refuse_to_replace(folder: Path, force: bool) -> None:
    for name in (INDEX, REPORTS):
        refuse_existing(folder / name, force)
    for path in (folder / REPORTS).iterdir() if (folder / REPORTS).exists() else ():
        if not _REPORT_NAME.fullmatch(path.name) and path.name.lower() not in ("thumbs.db", "desktop.ini", ".ds_store"):
            message = Text(
                "this is no report of poverka's, and --force would delete it; choose another folder",
                "это не отчёт poverka, а --force удалил бы его; выберите другую папку",
            )
            raise PoverkaError(message, Location(str(path)))


@contextmanager
def site(folder: Path, summary: Summary, passed_over: PassedOver) -> Iterator[Callable[[Audited], None]]:
    """Give the function that adds a record's report, and write the index when the block ends."""
    language = summary.language
    labels: dict[_Label, int] = {}
    with TemporaryFile("w+", encoding="utf-8", dir=folder) as rows:

        def add(record: Audited) -> None:
            name = _report_name(record)
            (folder / REPORTS / name).write_bytes(record.html.encode())
            rows.write("," * (summary.records > 1) + _script_safe(_row(record, name, labels, language)) + "\n")

        yield add
        page = render_page(
            "index.html",
            language,
            Text("Audit of an archive", "Аудит архива")(language),
            styles=["index.css"],
            script="index.js",
            summary=summary,
            verdicts=VERDICTS,
            opinions=SHOWN_OPINIONS,
            no_opinion=NO_OPINION,
            on_results=ON_RESULTS,
            labels=list(labels),
            passed_over=passed_over_text(passed_over) if passed_over else None,
            skipped=[*passed_over.notable, *passed_over.documents],
        )
        before, after = page.split(_RECORDS_GO_HERE)
        rows.seek(0)
        with (folder / INDEX).open("w", encoding="utf-8") as index:
            index.write(before)
            shutil.copyfileobj(rows, index)
            index.write(after)


def _report_name(record: Audited) -> str:
    """Name a report the same in every audit, so that a link to its report lasts."""
    stem = re.sub(r"[^\w-]+", "-", Path(record.file).stem)[:40]
    name = f"{record.file} ({record.part})" if record.part else record.file
    return f"{stem}-{sha256(os.fsencode(name)).hexdigest()[:12]}.html"


def _row(record: Audited, report: str, labels: dict[_Label, int], language: Language) -> dict[str, object]:
    """Give what index.js reads of a record."""
    copy = record.copy_of
    figures = [
        (labels.setdefault(_Label(one.scope, one.title, one.limit), len(labels)), one.value, one.share, _tone(one))
        for one in record.figures
    ]
    return {
        **{name: printable(getattr(record, name)) for name in ("file", "method", "number", "serial", "owner")},
        "part": printable(record.part_title),
        "name": printable(record.name),
        "key": _key(record.file, record.part),
        "verdict": record.verdict,
        "opinion": record.shown_opinion or "none",
        "calm": record.rests_on_results or not record.is_covered,
        "date": record.date.isoformat() if record.date else "",
        "report": report,
        "instrument": record.instrument,
        "urgency": 0 if record.copy_of else record.urgency,
        "remarks": [(kind, printable(shorten(text, 400))) for kind, text in remarks(record, language)],
        "facts": [(fact.kind, _key(fact.other, fact.other_part), printable(fact.message)) for fact in record.facts],
        "figures": figures,
        "copy": copy and (_key(copy.file, copy.part), printable(copy_text(record, language))),
    }


def _key(file: str, part: str | None) -> str:
    return printable(f"{file} ({part})" if part else file)


def _tone(figure: Figure) -> str:
    if figure.failed:
        return "fail"
    return "printed" if figure.printed else "pass"


def _script_safe(data: object) -> str:
    return printable(json.dumps(data, ensure_ascii=False, separators=(",", ":"))).replace("<", "\\u003c")
