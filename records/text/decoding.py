"""Bytes to text, in whichever encoding a laboratory's computer saved them."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice

from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text, visible

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")

# Statistical detectors need sentences. A record may hold one `мВ` or one `°`, so each reading is scored by its words.
_CODE_PAGES = ("cp1251", "cp866", "cp1252")
_LETTERS_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_SHORT_WORDS = frozenset({"с", "ч", "г", "в", "а", "да", "гц", "па", "ст", "рт", "сут", "шт", "ат"})
_SIGNS = "°µ·±×²³¹№«»–—“”„‘’…\xa0"
_TOKEN = r"[^\W\d_µ²³¹]+|[^\x00-\x7f]"


def decode(data: bytes, file: str) -> str:
    """Decode a file's text, with `\\n` for every kind of line end."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _is_mostly_utf8(data[max(0, error.start - _SAMPLE) : error.start + _SAMPLE]):
            line = error.object[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
            message = Text(
                "the text is damaged here, or mixes two encodings", "текст здесь повреждён или смешаны две кодировки"
            )
            raise PoverkaError(message, Location(file, line)) from None
        text = data.decode(_code_page(data), "replace")
    text = text.rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
    sample = text[:_SAMPLE]
    if "\x00" in text or len(_CONTROLS.findall(sample)) > 2 + len(sample) // 50:
        raise PoverkaError(Text("this is not a text file", "это не текстовый файл"), Location(file))
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return visible(text)


def _unmarked_utf16(data: bytes) -> str | None:
    """Recognise UTF-16 with no mark: every other byte of its Latin or Cyrillic text is 0 or 4."""
    sample = data[:_SAMPLE]
    if b"\x00" in sample:
        for name, high, low in (("utf-16-le", sample[1::2], sample[::2]), ("utf-16-be", sample[::2], sample[1::2])):
            if high.count(0) + high.count(4) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
                return name
    return None


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    return len(re.findall("[а-яА-Я°µ]", text)) > 2 * text.count("\ufffd")


def _code_page(data: bytes) -> str:
    sample = b" ".join(islice(_words_beyond_ascii(data), 500))
    return max(
        _CODE_PAGES, key=lambda page: sum(map(_plausibility, re.findall(_TOKEN, sample.decode(page, "replace"))))
    )


def _words_beyond_ascii(data: bytes) -> Iterator[bytes]:
    for start in range(0, len(data), _SAMPLE):
        chunk = data[start : start + _SAMPLE]
        if not chunk.isascii():
            yield from (word for word in re.findall(rb"[A-Za-z\x80-\xff]+", chunk) if not word.isascii())


def _plausibility(token: str) -> float:
    if token.isascii():
        return 0
    if token in _SIGNS:
        return 3.5
    letters = token.lower()
    ranks = [_LETTERS_BY_FREQUENCY.find(letter) for letter in letters if not letter.isascii()]
    if len(ranks) == len(letters) and min(ranks) >= 0:
        return sum(2 - rank / 20 for rank in ranks) + (len(ranks) if letters in _SHORT_WORDS else 0)
    if len(ranks) < len(letters):
        if all(letter < "\u0180" for letter in letters) and 2 * len(ranks) <= len(letters) + 1:
            return len(ranks)  # a Western word with accents
        if all(letter in "авекмнорстух" or letter.isascii() for letter in letters):
            return 1.1 * len(ranks) if token.isupper() else 0  # a code typed with Cyrillic look-alikes
    return -3 * len(ranks)
