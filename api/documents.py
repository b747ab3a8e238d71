"""Writes the documents that a verification ends in."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from poverka.checker import PathText
from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.files import read_bytes, read_kind, write_atomically
from poverka.common.text import Language, Text, join
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import SHIPPED
from poverka.engine.evaluate.result import Result
from poverka.records.text.decoding import decode
from poverka.records.text.yaml_data import read_yaml
from poverka.reports.outline import uncovered_title

if TYPE_CHECKING:
    from poverka.reports.documents.form import Form
    from poverka.reports.documents.model import Document

_FORM_SUFFIX = ".form.yaml"


def write_report(result: Result, path: PathText, *, language: Language = "en", overwrite: bool = False) -> None:
    """Write the audit report, as one self-contained page."""
    from poverka.reports.html.report import html_report

    _suffix(Path(path), ".html")
    write_atomically(Path(path), html_report(result, language), overwrite=overwrite)


def write_protocol(
    result: Result, path: PathText, *, form: PathText | None = None, language: Language = "ru", overwrite: bool = False
) -> list[str]:
    """Write the protocol as .html, .docx or .pdf. Gives the labels of the lines left to fill in by hand."""
    from poverka.reports.documents.protocol import protocol

    chosen = _form(_method_of(result), Path(form) if form else None)
    return _write(protocol(result, chosen, language), Path(path), overwrite)


def write_certificate(
    result: Result, path: PathText, *, language: Language = "ru", overwrite: bool = False
) -> list[str]:
    """Write a draft certificate, or a draft notice of unfitness. Any other verdict raises `PoverkaError`."""
    from poverka.reports.documents.certificate import certificate

    _method_of(result)
    return _write(certificate(result, language), Path(path), overwrite)


def _method_of(result: Result) -> Method:
    if not result.method:
        raise PoverkaError(result.problems[-1].message, result.problems[-1].where)
    if not result.is_covered:
        outcome = Text(
            "with no rule file nothing was checked, so no protocol or certificate is written; see --rules and --method",
            "без файла правил результаты не проверены, и оформить протокол или свидетельство нельзя; "
            "см. --rules и --method",
        )
        raise PoverkaError(join(": ", [uncovered_title(result), outcome]), Location(result.file))
    return result.method


def _form(method: Method, path: Path | None) -> Form:
    """Read the form asked for, else the one beside the method's rules, else the general one."""
    from poverka.reports.documents.form import read_form

    if path:
        content = read_bytes(path, limits.RULE_FILE_BYTES)
    else:
        beside = Path(method.statement.span.source.path).with_name(f"{method.id}{_FORM_SUFFIX}")
        path = beside if beside.exists() else SHIPPED / f"general{_FORM_SUFFIX}"
        content = read_kind(path, _FORM_SUFFIX, limits.RULE_FILE_BYTES)
    data, problems = read_yaml(decode(content, str(path)), str(path))
    if problems:
        raise PoverkaError(problems[0].message, problems[0].where)
    # A user's amendment may remove a check that a shipped form names. Its place then stays empty.
    return read_form(data, str(path), method, strict=path.parent != SHIPPED)


def _suffix(path: Path, *known: str) -> str:
    suffix = path.suffix.lower()
    if suffix not in known:
        listed = ", ".join(known)
        message = Text(f"the file's name must end in {listed}", f"имя файла должно оканчиваться на {listed}")
        raise PoverkaError(message, Location(str(path)))
    return suffix


def _write(document: Document, path: Path, overwrite: bool) -> list[str]:
    from poverka.reports.documents.rendering import RENDERERS

    write_atomically(path, RENDERERS[_suffix(path, *RENDERERS)](document), overwrite=overwrite)
    return document.blanks
