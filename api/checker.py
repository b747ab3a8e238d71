"""The whole way from a record's file to its result."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date
from functools import partial
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import Any

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, Problem, where_is
from poverka.common.files import read_bytes
from poverka.common.stages import Stages, finish
from poverka.common.text import Text, fold, shorten
from poverka.engine.editions.catalog import Catalog, pinned
from poverka.engine.editions.in_force import check_by_edition, standing
from poverka.engine.evaluate.run import evaluate
from poverka.engine.inputs.shape import as_text
from poverka.engine.inputs.validation import validation
from poverka.engine.model.method import Method
from poverka.engine.model.result import Result
from poverka.grammar.source import RuleError
from poverka.records.attachments.expand import expand
from poverka.records.text.decoding import decode
from poverka.records.text.yaml_data import read_yaml

RECORD_FORMAT = "1"
FORM_SUFFIXES = (".xlsx", ".xlsm")
RECORD_SUFFIXES = (".yaml", ".yml", ".json", *FORM_SUFFIXES)
PathText = str | PathLike[str]


def read_data(content: bytes, file: str) -> tuple[Any, list[Problem]]:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or file.lower().endswith(FORM_SUFFIXES):
        from poverka.records.forms.reader import read_form

        return read_form(content, file)
    return read_yaml(decode(content, file), file)


def _header(data: Mapping[str, Any], *spellings: str) -> str | None:
    """A field that is needed before the method, and so its inputs, are known."""
    if spellings[0] in data:
        return as_text(data[spellings[0]])
    return next((as_text(value) for key, value in data.items() if fold(str(key)) in map(fold, spellings)), None)


class Checker:
    """Checks records. Each method is loaded once, so one checker serves many records best.

    A fault in a record gives a result that says so. A fault in a rule file raises `RuleError`.
    """

    def __init__(
        self, rules: Iterable[PathText] = (), *, allow_files: Iterable[PathText] = (), today: date | None = None
    ) -> None:
        self.catalog = Catalog(map(Path, rules))
        self._allowed = list(map(Path, allow_files))
        self._today = today

    def check(self, record: PathText | Mapping[str, Any]) -> Result:
        if isinstance(record, Mapping):
            return self.check_data(dict(record))
        return finish(self._stages(record))

    def _stages(self, record: PathText) -> Stages[Result]:
        """`check` of a file, for an audit to take many through together. It is no part of the public API."""
        path = Path(record)
        file, digest = str(record), None
        most = limits.WORKBOOK_BYTES if file.lower().endswith(FORM_SUFFIXES) else limits.RECORD_BYTES
        try:
            content = read_bytes(path, most)
            digest = sha256(content).hexdigest()
            yield
            data, problems = read_data(content, file)
        except PoverkaError as error:
            result = Result(file, "error", [], [error.problem(fallback=Location(file))])
        else:
            yield
            result = yield from self._check_data(data, file, problems, path.parent, None)
        result.record_sha256 = digest
        return result

    def check_data(
        self,
        data: Any,
        file: str = "",
        problems: Iterable[Problem] = (),
        folder: Path | None = None,
        method: Method | None = None,
    ) -> Result:
        """`method` overrides the one that the record names."""
        return finish(self._check_data(data, file, problems, folder, method))

    def _check_data(
        self, data: Any, file: str, problems: Iterable[Problem], folder: Path | None, method: Method | None
    ) -> Stages[Result]:
        try:
            if not method:
                method = self.catalog.method(reference := self._reference(data))
                if len(editions := self.catalog.editions(reference)) > 1:
                    return check_by_edition(
                        editions, data, reference, partial(self.check_data, data, file, list(problems), folder)
                    )
            expanded = expand(data, method, folder, self._allowed)
            record = yield from validation(method, expanded.data, file, [*problems, *expanded.problems])
            yield
            result = evaluate(method, record, self._today)
        except RuleError:
            raise
        except PoverkaError as error:
            shown = list(problems)[: limits.RECORD_PROBLEMS]
            return Result(file, "error", [], [*shown, error.problem(fallback=Location(file))])
        result.attached, result.plots = expanded.files, expanded.plots
        return result

    def method_of(self, data: Any) -> Method:
        """The edition that the record names, or else the newest that it may fall under."""
        reference = self._reference(data)
        editions = self.catalog.editions(reference)
        if len(editions) == 1 or pinned(reference):
            return self.catalog.method(reference)
        return standing(editions, data).possible[0]

    @staticmethod
    def _reference(data: Any) -> str:
        if not isinstance(data, dict):
            message = Text(
                "this is no record: it has no fields such as `method:`",
                "это не запись о поверке: нет полей, например `method:`",
            )
            raise PoverkaError(message, where_is(data))
        version = _header(data, "format", "формат")
        if version and version.strip() != RECORD_FORMAT:
            message = Text(
                f"the record is in format {shorten(version)}, and this poverka reads format {RECORD_FORMAT}",
                f"формат записи — {shorten(version)}, а эта версия poverka читает формат {RECORD_FORMAT}",
            )
            raise PoverkaError(message, where_is(version))
        reference = _header(data, "method", "методика", "методика поверки")
        if not reference:
            message = Text(
                "the record names no method; add `method:` with an id from `poverka methods`",
                "в записи не указана методика; добавьте `method:` с именем из списка `poverka methods`",
            )
            raise PoverkaError(message, where_is(data))
        return reference
