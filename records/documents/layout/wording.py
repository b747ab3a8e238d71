"""What a text's wording tells of its place in the layout."""

import re

_FIGURE = re.compile(
    r"(?:[<>≤≥±+\-−–(]|\+/-|не более|не менее| ){0,4}\d(?:[^a-zа-яё]|[eх](?=[-+−\d])|x)*(?:\S{1,12} ?){0,2}", re.I
)
_BULLET = re.compile(r"[-–—−•·▪■●○◦‣*➢✓☐☑☒□]")
_NUMBERING = re.compile(r"(?:\d{1,2}\.){1,4}|(?:\d{1,2}|[a-zа-я])\)|\d{1,2}(?:\.\d{1,2}){1,3}")
_OPEN_END = re.compile(
    r"(?:[,№±=≤≥×·(/«\-–—]|(?<!\S)(?:[вксуои]|на|по|от|до|из|за|не|для|при|более|менее|of|to|and|the))$"
)


def is_figure(text: str) -> bool:
    """Whether it is a number, perhaps with a sign before it and a unit after."""
    return len(text) < 32 and _FIGURE.fullmatch(text) is not None


def is_bullet(word: str) -> bool:
    return _BULLET.fullmatch(word) is not None


def is_numbering(word: str) -> bool:
    return _NUMBERING.fullmatch(word) is not None


def continues(text: str) -> bool:
    """Whether it begins as the rest of a phrase would."""
    return (text[0].islower() and text[1:2] != ")") or text[0] in "(%°"


def is_long_label(text: str) -> bool:
    """Whether a line in lower case right under it is most likely its rest."""
    return text[0].isupper() and len(text) > 12


def is_unfinished(text: str) -> bool:
    return (
        _OPEN_END.search(text[-12:]) is not None
        or text.count("(") > text.count(")")
        or text.count("«") > text.count("»")
    )
