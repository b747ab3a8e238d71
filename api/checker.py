"""The whole way from a file to its result, in three stages: read, validate, evaluate."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from poverka.common import limits
from poverka.common.data import Data, Location, Place, PoverkaError, Problem
from poverka.common.document import Reading
from poverka.common.text import Language, Text, join, shorten
from poverka.engine.compile.method import Method
from poverka.engine.editions.catalog import Catalog, pinned
from poverka.engine.editions.in_force import check_by_edition, standing
from poverka.engine.evaluate.result import Result
from poverka.engine.evaluate.run import evaluate
from poverka.engine.findings.review import REVIEWER
from poverka.engine.inputs.header import named_method
from poverka.engine.inputs.validation import validate
from poverka.engine.model.record import Record
from poverka.engine.model.verdicts import Finding
from poverka.grammar.source import RuleError
from poverka.records import formats
from poverka.records.attachments.attached import Attachments
from poverka.records.documents.reader import read_document
from poverka.records.protocols.vocabulary.words_file import WordList, read_words_file
from poverka.records.text import carried

if TYPE_CHECKING:
    from poverka.records.protocols.reader import ProtocolReader

PathText = str | PathLike[str]


@dataclass(frozen=True, slots=True)
class PlainRecord:
    """One record as a reader gives it, before any method is applied."""

    data: Any  # `Data` from a file; a program may also pass numbers and dates
    file: str = ""
    problems: Sequence[Problem] = ()  # those that the reader found
    folder: Path | None = None  # where the files that it names are looked for
    sha256: str | None = None
    error: PoverkaError | None = None  # why there is no data
    reading: Reading | None = None  # of a laboratory's own document
    findings: Sequence[Finding] = ()  # on that document itself
    is_covered: bool = True  # false for a protocol whose method has no rule file
    is_blank: bool = False  # a protocol's form with nothing filled in


class Validated(NamedTuple):
    """A record that is ready for its method to run on."""

    plain: PlainRecord
    method: Method
    attachments: Attachments
    record: Record


class Checker:
    """Checks records. Each method is loaded once, so one checker serves many records best.

    A fault in a record gives a result that says so. A fault in a rule file raises `RuleError`.
    """

    def __init__(
        self,
        rules: Iterable[PathText] | Catalog = (),
        *,
        allow_files: Iterable[PathText] = (),
        today: date | None = None,
        method: str | None = None,
        words: Iterable[PathText] = (),
    ) -> None:
        """`method` and `words` serve laboratories' own documents: the method of them all, and words files."""
        self.catalog = rules if isinstance(rules, Catalog) else Catalog(map(Path, rules))
        self._allowed = list(map(Path, allow_files))
        self._today = today
        self._method = method
        self._words = WordList.merged(read_words_file(Path(path)) for path in words)
        if method:
            self.catalog.method(method)  # an unknown one is the call's fault, and not each file's
        if self._words.words:
            from poverka.records.protocols.vocabulary.words_check import refuse_unknown_meanings

            refuse_unknown_meanings(self._words, (self.catalog.method(card.id) for card in self.catalog.cards))

    def check_all(self, path: PathText, *, part: str | None = None) -> list[Result]:
        """Check every record in a file, in the file's order. There is at least one result."""
        return [self.evaluate(self.validate(plain)) for plain in only_part(self.read(path), part)]

    def check(self, record: PathText | Mapping[str, Any], *, part: str | None = None) -> Result:
        """Check a mapping, a file that holds one record, or one `part` of a file."""
        if isinstance(record, Mapping):
            return self.check_data(dict(record))
        first, *others = only_part(self.read(record), part)
        if others:
            return _error_result(replace(first, problems=(), reading=None), _several_records([first, *others]))
        return self.evaluate(self.validate(first))

    def check_data(
        self,
        data: Any,
        file: str = "",
        problems: Iterable[Problem] = (),
        folder: Path | None = None,
        method: Method | None = None,
    ) -> Result:
        """Check data that has been read already. `method` overrides the one that the record names."""
        plain = self._with_carried(PlainRecord(data, file, list(problems), folder))
        return self.evaluate(self.validate(plain, method))

    def read(self, path: PathText, *, is_named: bool = True) -> list[PlainRecord]:
        """Stage 1: turn a file into plain data. A file that cannot be read gives one record, with the `error`.

        A file that was only found in a folder is not `is_named`: it has to show by itself that it is a protocol.
        """
        file = str(path)
        blank = PlainRecord(None, file, folder=Path(path).parent)
        try:
            content = formats.read_content(file)
            blank = replace(blank, sha256=sha256(content).hexdigest())
            if formats.is_document(content, file) or (not is_named and file.lower().endswith(formats.PLAIN_SUFFIXES)):
                return self._read_protocols(content, blank, is_named)
            data, problems = formats.read_data(content, file)
        except PoverkaError as error:
            return [replace(blank, error=error)]
        return [self._with_carried(replace(blank, data=data, problems=problems))]

    def _read_protocols(self, content: bytes, blank: PlainRecord, is_named: bool) -> list[PlainRecord]:
        if formats.is_own_report(content):
            raise formats.NoProtocol(formats.OWN_REPORT)
        protocols = []
        if self._method or formats.may_be_protocol(content, blank.file):
            document = read_document(content, blank.file)
            if formats.is_own_printout(document):
                raise formats.NoProtocol(formats.OWN_REPORT)
            protocols = self._protocol_reader.read(document, is_named=is_named)
        if not protocols:
            raise formats.NoProtocol(formats.NO_PROTOCOL)
        return [replace(blank, **protocol._asdict()) for protocol in protocols]

    def _with_carried(self, plain: PlainRecord) -> PlainRecord:
        """Give a record that `poverka read` wrote the doubts and findings of its document."""
        if not isinstance(plain.data, dict) or carried.KEY not in plain.data:
            return plain
        data = dict(plain.data)
        try:
            problems, findings, is_covered = carried.from_section(data.pop(carried.KEY), plain.file)
        except PoverkaError as error:
            return replace(plain, error=error)
        with suppress(PoverkaError):  # the method may have been corrected, or have got its rule file since
            is_covered = is_covered or bool(self.catalog.id_of(named_method(data)))
        problems += [] if is_covered else [carried.not_covered(data, plain.file)]
        return replace(
            plain, data=data, problems=[*plain.problems, *problems], findings=findings, is_covered=is_covered
        )

    @cached_property
    def _protocol_reader(self) -> ProtocolReader:
        from poverka.records.protocols.reader import ProtocolReader

        return ProtocolReader(self.catalog, self._words, self._method)

    def validate(self, plain: PlainRecord, method: Method | None = None) -> Validated | Result:
        """Stage 2: find the method, read the files that the record names, and give each value its type.

        It gives the result itself for a record that is refused, or whose edition has to be chosen.
        """
        if plain.error:
            return _error_result(plain, plain.error)
        try:
            if not plain.is_covered:
                method = self.catalog.base()
            elif method is None:
                reference = named_method(plain.data)
                method = self.catalog.method(reference)
                editions = self.catalog.editions(reference)
                if len(editions) > 1:
                    return self._check_by_edition(plain, editions, reference)
            attachments = Attachments(method, plain.folder, self._allowed)
            record = validate(method, plain.data, plain.file, plain.problems, attachments)
        except PoverkaError as error:
            return _error_result(plain, error)
        return Validated(plain, method, attachments, record)

    def evaluate(self, validated: Validated | Result) -> Result:
        """Stage 3: run the method's checks."""
        if isinstance(validated, Result):
            return validated
        try:
            result = evaluate(validated.method, validated.record, self._today, reviewer=REVIEWER)
        except PoverkaError as error:
            return _error_result(validated.plain, error)
        result.record_sha256 = validated.plain.sha256
        result.reading = validated.plain.reading
        result.is_covered = validated.plain.is_covered
        result.remarks += validated.plain.findings
        result.attached = validated.attachments.files
        result.plots = validated.attachments.plots
        return result

    def method_of(self, data: Any) -> Method:
        """Find the edition that the record names, or else the newest that it may fall under."""
        reference = named_method(data)
        editions = self.catalog.editions(reference)
        if len(editions) == 1 or pinned(reference):
            return self.catalog.method(reference)
        return standing(editions, data).possible[0]

    def _check_by_edition(self, plain: PlainRecord, editions: list[Method], reference: str) -> Result:
        def check_under(edition: Method) -> Result:
            return self.evaluate(self.validate(plain, edition))

        return check_by_edition(editions, plain.data, reference, check_under)


def carried_section(plain: PlainRecord, language: Language) -> dict[str, Data]:
    """Give what `poverka read` writes after the fields, or nothing if the fields say all."""
    doubts = [problem for problem in plain.problems if problem != carried.not_covered(plain.data, plain.file)]
    section = carried.as_section(carried.Carried(doubts, list(plain.findings), plain.is_covered), language)
    return {carried.KEY: section} if section else {}


def only_part(records: list[PlainRecord], part: str | None) -> list[PlainRecord]:
    """Keep the protocol on the sheet or the page that `part` names."""
    if part is None or records[0].error:
        return records
    names = [plain.reading.part if plain.reading else None for plain in records]
    spellings = (part, f"page {part.removeprefix('стр.').strip()}")
    if chosen := [plain for plain, name in zip(records, names, strict=True) if name in spellings]:
        return chosen
    known = _parts_text(records) or Text("one protocol, which needs no --part", "один протокол, --part не нужен")
    message = Text(f"it has no part `{part}`; it has {known.en}", f"в файле нет части `{part}`; есть: {known.ru}")
    return [replace(records[0], error=PoverkaError(message), problems=(), reading=None)]


def _error_result(plain: PlainRecord, error: PoverkaError) -> Result:
    """Give the verdict `error` to a record that cannot be checked. A rule file's fault is not the record's."""
    if isinstance(error, RuleError):
        raise error
    problems = [*plain.problems[: limits.RECORD_PROBLEMS], error.problem(fallback=Location(plain.file))]
    return Result(plain.file, "error", [], problems, record_sha256=plain.sha256, reading=plain.reading)


def _parts_text(records: list[PlainRecord]) -> Text | None:
    names = [plain.reading.part for plain in records if plain.reading and plain.reading.part]
    listed = join(", ", [name.words if isinstance(name, Place) else name for name in names])
    return Text(shorten(listed.en, 400), shorten(listed.ru, 400)) if names else None


def _several_records(records: list[PlainRecord]) -> PoverkaError:
    count, parts = len(records), _parts_text(records)
    message = Text(
        f"one protocol is expected here, and the file holds {count}; choose one with --part",
        f"здесь ожидается один протокол, а в файле их {count}; выберите один через --part",
    )
    return PoverkaError(join(": ", [message, parts]))
