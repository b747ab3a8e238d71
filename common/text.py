"""Text in the two languages of the reports."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Literal, NamedTuple

Language = Literal["en", "ru"]


class Text(NamedTuple):
    """One message in English and Russian. Call it with a language to get the string."""

    en: str
    ru: str

    def __call__(self, language: Language) -> str:
        return (self.ru or self.en) if language == "ru" else self.en

    def __str__(self) -> str:
        return self.en


def same(text: str) -> Text:
    return Text(text, text)


def decimal_text(figures: str) -> Text:
    """Give figures that are written with a decimal point in both languages. Russian has a comma."""
    return Text(figures, figures.replace(".", ","))


def join(separator: str, parts: Iterable[Text | str | None]) -> Text:
    texts = [same(part) if isinstance(part, str) else part for part in parts if part]
    return Text(separator.join(text("en") for text in texts), separator.join(text("ru") for text in texts))


def did_you_mean(word: str, known: Iterable[str]) -> Text | None:
    by_folded = {name.casefold().translate(_LOOK_ALIKES): name for name in known}
    close = get_close_matches(word.casefold()[:80].translate(_LOOK_ALIKES), by_folded, n=1, cutoff=0.7)
    if not close:
        return None
    meant = by_folded[close[0]]
    if meant.isascii() and re.search("[а-яё]", word.casefold()):
        return Text(f"did you mean `{meant}`, in Latin letters?", f"возможно, имелось в виду `{meant}` латиницей")
    return Text(f"did you mean `{meant}`?", f"возможно, имелось в виду `{meant}`")


def shorten(text: str, width: int = 60) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Replace what a terminal would obey or XML would refuse, so that a user's text stays text."""
    return _CONTROLS.sub("\ufffd", text)


_LOOK_ALIKES = str.maketrans("авекмнорстухё–—−‑‐_", "abekmhopctyxe----- ")
_QUOTES = re.compile("[\"'«»„“”‘’‚‹›`]")
_AS_DIGITS = str.maketrans("oз", "03")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u2060\ufeff]")


def visible(text: str) -> str:
    """Drop the soft hyphens and zero-width marks that come along with text copied from Word or a web page."""
    return text if text.isascii() else _INVISIBLE.sub("", text)


def digits_for_letters(folded: str) -> str:
    """Put back the 0 and 3 of a code, where О and З were typed beside digits."""
    return re.sub(r"(?<=[0-9])[oз]{1,9}|[oз]{1,9}(?=\.?[0-9])", lambda run: run[0].translate(_AS_DIGITS), folded)


def fold(text: str) -> str:
    """Give the form in which names are compared: no case, quotes, extra spaces or Cyrillic look-alikes."""
    text = unicodedata.normalize("NFC", text)  # macOS stores й as two characters
    return " ".join(_QUOTES.sub("", text).casefold().translate(_LOOK_ALIKES).split())
