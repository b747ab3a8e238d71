"""Tells one protocol that is kept in two formats, such as Word and PDF, from two protocols with too much in common."""

from __future__ import annotations

from math import isclose
from pathlib import PurePath
from typing import NamedTuple

from poverka.archive.audited import Audited, number_key
from poverka.common.text import Text, join, shorten

_CONCLUSION = Text("the conclusion", "заключение")


class Version(NamedTuple):
    """What is remembered of a protocol, to hold another version of it against."""

    format: str  # a document's suffix; empty for a record in YAML, JSON or an Excel form
    particulars: tuple[str, str, str]  # number, date, serial number
    conclusion: str | None
    verdict: str
    opinion: str | None
    values: dict[str, tuple[str, float]]

    @staticmethod
    def of(record: Audited) -> Version:
        suffix = PurePath(record.file).suffix.lower() or "." if record.is_document else ""
        particulars = number_key(record.number), str(record.date or ""), number_key(record.serial)
        return Version(suffix, particulars, record.conclusion, record.verdict, record.opinion, record.values)

    def fits(self, other: Version) -> bool:
        """Tell whether no particular that both give differs."""
        return all(one == its for one, its in zip(self.particulars, other.particulars, strict=True) if one and its)

    def differences(self, other: Version) -> Text | None:
        names: list[Text | str] = [
            title
            for key, (title, value) in self.values.items()
            if key in other.values and not isclose(value, other.values[key][1], rel_tol=1e-9)
        ]
        if self.conclusion and other.conclusion and self.conclusion != other.conclusion:
            names.insert(0, _CONCLUSION)
        listed = join("; ", dict.fromkeys(names))
        return Text(shorten(listed.en, 500), shorten(listed.ru, 500)) if names else None


def identities(record: Audited, version: Version) -> list[str]:
    """Give the keys under which a protocol's versions meet: its particulars, and a document's own name."""
    keys = []
    if sum(map(bool, version.particulars)) >= 2 - record.is_own_protocol or not record.is_document:
        keys.append(f"protocol {record.method_key} {version.particulars}")
    if record.is_document and not record.part:  # a particular may have been read in one format only
        keys.append(f"name {PurePath(record.file).with_suffix('')}")
    return keys
