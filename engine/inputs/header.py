"""Reads the fields that are needed before the method, and so its inputs, are known."""

from typing import Any

from poverka.common.data import PoverkaError, as_text, where_is
from poverka.common.text import Text, fold, shorten

RECORD_FORMAT = "1"
_FORMAT_KEYS = ("format", "формат")
_METHOD_KEYS = ("method", "методика", "методика поверки")
_NO_RECORD = Text(
    "this is no record: it has no fields such as `method:`",
    "это не запись о поверке: нет полей, например `method:`",
)
_NO_METHOD = Text(
    "the record names no method; add `method:` with an id from `poverka methods`",
    "в записи не указана методика; добавьте `method:` с именем из списка `poverka methods`",
)


def named_method(data: object) -> str:
    """Give the method as the record names it. Raises `PoverkaError` for what is no record of this format."""
    if not isinstance(data, dict):
        raise PoverkaError(_NO_RECORD, where_is(data))
    version = _text_under(data, _FORMAT_KEYS)
    if version and version.strip() != RECORD_FORMAT:
        message = Text(
            f"the record is in format {shorten(version)}, and this poverka reads format {RECORD_FORMAT}",
            f"формат записи — {shorten(version)}, а эта версия poverka читает формат {RECORD_FORMAT}",
        )
        raise PoverkaError(message, where_is(version))
    reference = _text_under(data, _METHOD_KEYS)
    if not reference:
        raise PoverkaError(_NO_METHOD, where_is(data))
    return reference


def _text_under(data: dict[Any, object], spellings: tuple[str, ...]) -> str | None:
    if spellings[0] in data:
        return as_text(data[spellings[0]])
    folded = set(map(fold, spellings))
    return next((as_text(value) for key, value in data.items() if fold(str(key)) in folded), None)
