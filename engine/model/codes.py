"""Versions and checksums, in the form in which those of a rule file and of a record compare."""

import re

from poverka.common.data import refuse
from poverka.common.text import digits_for_letters, fold

_VERSION_PART = re.compile(r"(?:[^\W\d]*([0-9]{1,20}))?([\w+-]{0,20})")


def read_version(text: str) -> tuple[tuple[int, str], ...]:
    """Read a version into parts that compare in order: 3.10 follows 3.9. A suffix such as `(EN)` is left out."""
    plain = re.sub(r"(?<=[0-9]) ?\. ?(?=[0-9])", ".", digits_for_letters(fold(text[:200])))
    words = [word for word in re.split(r"[\s(]|(?<![\w.])[^\W\d]+\.", plain) if re.search("[0-9]", word)]
    matches = [_VERSION_PART.fullmatch(part) for part in re.split("[.,]", words[0].strip(".,"))] if words else []
    if not matches or not all(matches):
        raise refuse(text, "is not a version such as 3.10", "— не номер версии вида 3.10")
    parts = [(int(match[1] or 0), match[2]) for match in matches if match]
    while len(parts) > 1 and parts[-1] == (0, ""):
        parts.pop()
    return tuple(parts)


def read_checksum(text: str) -> str:
    """Give the bare digits: spaces, `-` and `:` only group them, and there is no letter O among them."""
    return re.sub("^0x|[ :-]", "", fold(text)).replace("o", "0").replace("з", "3")


CODE_READERS = {"version": read_version, "checksum": read_checksum}
