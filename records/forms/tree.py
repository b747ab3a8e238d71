"""Gathers the values found in a form into a record's data."""

from dataclasses import replace
from typing import Any, NamedTuple

from poverka.common.data import GIVEN_TWICE, Location, PoverkaError, Problem, Unusable, Written

Value = Written | PoverkaError
Steps = tuple[tuple[str, int], ...]  # names, each with the serial number of its item if it is a list's


class _Found(NamedTuple):
    steps: Steps
    value: Value | list[Value]
    where: Location
    preset: bool


class Tree:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self._found: list[_Found] = []
        self._items: dict[str, int] = {}
        self._serial = 0

    def begin(self, path: str = "") -> None:
        """Begin a new item of this list; with no path, of every list."""
        self._items = {inner: serial for inner, serial in self._items.items() if not inner.startswith(path)}

    def put(self, path: str, value: Value | list[Value], where: Location, *, preset: bool = False) -> None:
        names = path.split(".")
        steps = []
        for depth, name in enumerate(names, 1):
            self._serial += 1
            is_item = name.endswith("[]") and depth < len(names)
            serial = self._items.setdefault(".".join(names[:depth]), self._serial) if is_item else 0
            steps.append((name.removesuffix("[]"), serial))
        self._found.append(_Found(tuple(steps), value, where, preset))

    def data(self) -> dict[str, Any]:
        """Give the record's data, without the items in which nothing was typed."""
        typed = {serial for found in self._found if not found.preset for _, serial in found.steps}
        top: dict[str, Any] = {}
        positions: dict[int, int] = {}
        for found in self._found:
            if all(serial in typed for _, serial in found.steps if serial):
                self._place(top, found, positions)
        return top

    def _place(self, holder: Any, found: _Found, positions: dict[int, int]) -> None:
        path = ""
        for name, serial in found.steps[:-1]:
            holder = holder.setdefault(Written(name, found.where), [] if serial else {})
            path += f"{name}."
            if not isinstance(holder, list | dict) or isinstance(holder, list) != bool(serial):
                self.problems.append(Problem(found.where, path[:-1], GIVEN_TWICE))
                return
            if isinstance(holder, list):
                if positions.setdefault(serial, len(holder)) == len(holder):
                    holder.append({})
                holder, path = holder[positions[serial]], f"{path[:-1]}[{positions[serial]}]."
        name = found.steps[-1][0]
        values = found.value if isinstance(found.value, list) else [found.value]
        faults = [value.problem() for value in values if isinstance(value, PoverkaError)]
        if name in holder:
            faults.append(Problem(found.where, "", GIVEN_TWICE))
        self.problems += [replace(fault, field=path + name) for fault in faults]
        holder[Written(name, found.where)] = Unusable() if faults else found.value
