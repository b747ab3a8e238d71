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


def _checker(rules: Iterable[PathText]) -> Checker:
    """Give a checker that reads the user's rule files anew, since they may be being edited."""
    paths = list(rules)
    return Checker(paths) if paths else _shipped()


def check(record: PathText | Mapping[str, Any], *, rules: Iterable[PathText] = ()) -> Result:
    """Check a record: a file's path, or a mapping of the same shape."""
    return _checker(rules).check(record)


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
