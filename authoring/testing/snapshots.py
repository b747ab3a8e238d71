"""The stored reasoning of the checks that cases name: one file beside each file of cases."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path

from poverka.authoring.testing.cases import SUFFIX
from poverka.authoring.testing.trials import Trial
from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.files import read_kind
from poverka.common.text import Text, printable
from poverka.engine.model.result import Check

HEADER = "poverka snapshot, format 1\n"
_CASE = "== "
_CONTEXT = 2


def snapshot_path(cases: Path) -> Path:
    return cases.with_name(cases.name.removesuffix(SUFFIX) + ".snap")


def snapshot_text(trials: list[Trial]) -> str:
    """Nothing for a sweep, and of a `for each` only the first row that names a check, so that it stays readable."""
    sections: dict[str, list[str]] = {}
    for trial in trials:
        if not trial.swept and trial.case.expected and trial.case.name not in sections:
            sections[trial.case.name] = ["", _CASE + trial.title]
            sections[trial.case.name] += [line for check in trial.named() for line in _reasoning(check)]
    return HEADER + "".join(printable(line).replace("\n", " ") + "\n" for lines in sections.values() for line in lines)


def _reasoning(check: Check) -> Iterator[str]:
    yield f"{check.clause} {check.frame.item.name(check.id)}: {check.status}"
    for step in check.steps("en"):
        # An input's source is a file and a line, which move with every edit.
        source = f"  [{step.source}]" if step.source and step.kind != "input" else ""
        yield f"  {step.label}: {step.name if step.kind == 'erratum' else step.text}{source}"


def stored_text(path: Path) -> str:
    if not path.exists():
        return HEADER
    text = read_kind(path, ".snap", limits.DATA_FILE_BYTES).decode("utf-8-sig", errors="replace").replace("\r\n", "\n")
    if not text.startswith(HEADER):
        message = Text(
            f"this poverka reads snapshots that begin with `{HEADER.strip()}`; delete the file to have it written anew",
            f"эта версия poverka читает снимки с первой строкой `{HEADER.strip()}`; удалите файл и создайте заново",
        )
        raise PoverkaError(message, Location(str(path), 1))
    return text


def _sections(text: str) -> dict[str, list[str]]:
    parts = [part.strip("\n").split("\n") for part in text.split("\n" + _CASE)[1:]]
    return {title: lines for title, *lines in parts}


def differences(stored: str, current: str) -> dict[str, list[str]]:
    """By case: the lines that went (`-`) and came (`+`), with a little around them."""
    old, new = _sections(stored), _sections(current)
    found: dict[str, list[str]] = {}
    for title in {**new, **old}:
        before, after = old.get(title, []), new.get(title, [])
        for group in SequenceMatcher(None, before, after, autojunk=False).get_grouped_opcodes(_CONTEXT):
            lines = found.setdefault(title, [])
            heads = [line for line in before[: group[0][1] + 1] if not line.startswith(" ")]
            if heads and before[group[0][1]].startswith(" "):
                lines.append(f"  {heads[-1]}")
            for change, start, end, new_start, new_end in group:
                lines += [("  " if change == "equal" else "- ") + line for line in before[start:end]]
                lines += ["+ " + line for line in after[new_start:new_end] if change != "equal"]
    return found
