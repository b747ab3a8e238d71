"""One call for each everyday job."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from poverka.checker import Checker, PathText
from poverka.common.text import Language
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Result
from poverka.engine.inputs.blank import blank
from poverka.reports.data import blank_record as template


@cache
def _shipped() -> Checker:
    return Checker()


def _checker(rules: Iterable[PathText], method: str | None = None, words: Iterable[PathText] = ()) -> Checker:
    """Give a checker that reads the user's files anew, since they may be being edited."""
    rules, words = list(rules), list(words)
    return Checker(rules, method=method, words=words) if rules or method or words else _shipped()


def check(
    record: PathText | Mapping[str, Any],
    *,
    rules: Iterable[PathText] = (),
    method: str | None = None,
    words: Iterable[PathText] = (),
    part: str | None = None,
) -> Result:
    """Check a record or a laboratory's protocol: a file's path, or a mapping of a record's shape."""
    return _checker(rules, method, words).check(record, part=part)


def methods(*, rules: Iterable[PathText] = ()) -> list[Method]:
    return _checker(rules).catalog.methods()


def blank_record(
    method: str, detectors: Sequence[str] = (), *, language: Language = "en", rules: Iterable[PathText] = ()
) -> str:
    """Make a commented blank record in YAML, with an item for each of `detectors`."""
    found = _checker(rules).catalog.method(method)
    return template.blank_record(found, blank(found, detectors), language)


def blank_form(
    method: str, detectors: Sequence[str] = (), *, language: Language = "en", rules: Iterable[PathText] = ()
) -> bytes:
    """Make a blank Excel form, as the bytes of an .xlsx file, with a sheet for each of `detectors`."""
    from poverka.records.forms.writer import write_form

    found = _checker(rules).catalog.method(method)
    return write_form(found, blank(found, detectors, kinds_needed=True), language)
