"""Applies `replace`, `add` and `remove` to a method's tree."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from typing import NamedTuple

from poverka.common.text import Text, did_you_mean
from poverka.engine.compile.placement import keyword, well_placed
from poverka.engine.editions.places import KINDS, Address, Place, family, kind_of, step
from poverka.engine.editions.rows import Cells, Grid
from poverka.engine.model.amendments import Amendment
from poverka.grammar.source import Diagnostic, Label, RuleError, Span, error_at
from poverka.grammar.syntax import CHANGES, RuleFile, Statement, Target

_HEAD = ("language", "method", "library", "document", "edition", "approved")


class _Touch(NamedTuple):
    address: Address
    verb: str
    span: Span
    amendment: Amendment


def amended(base: RuleFile, amendments: list[Amendment]) -> RuleFile:
    """Apply the amendments in turn to a method's tree. Each statement keeps the span where it was written."""
    editor = _Editor(Statement(Span(base.source, 0, 0), "", children=base.statements))
    for amendment in amendments:
        editor.apply(amendment)
    return replace(base, statements=editor.tree.children)


class _Editor:
    def __init__(self, tree: Statement) -> None:
        self.tree = tree
        self._touched: list[_Touch] = []

    def apply(self, amendment: Amendment) -> None:
        self._amendment = amendment
        errors: list[Diagnostic] = []
        for change in amendment.file.statements:
            try:
                if change.kind in CHANGES:
                    self._change(change)
            except RuleError as error:
                errors += error.diagnostics
        if errors:
            raise RuleError(errors)

    def _change(self, change: Statement) -> None:
        rows = change.inside("heading", "row")
        if change.kind == "remove" and change.target and not change.children:
            self._remove(change, change.target)
        elif rows and rows == list(change.children) and not change.target:
            self._change_rows(change)
        elif rows or change.kind == "remove" or not change.children:
            raise error_at(change.span, Text("this change is not complete", "изменение записано не полностью"), _FORMS)
        elif stray := change.inside(*_HEAD):
            word = stray[0].kind
            raise error_at(stray[0].span, Text(f"`{word}` cannot be amended", f"`{word}` изменить нельзя"))
        elif change.kind == "add":
            self._add(change)
        else:
            for new in change.children:
                self._replace(change, new)

    def _replace(self, change: Statement, new: Statement) -> None:
        if family(new.kind) in KINDS:
            place = self._one(Target(new.place, family(new.kind), new.name), change.within)
        else:  # `when`, `hint` and the like have no name, so they are known by what they stand under
            owner = self._owner(change, new)
            found = [child for child in owner.children() if child.statement.kind == new.kind]
            place = self._only(Target(new.span, keyword(new.kind), ""), found, [])
        old = place.statement
        self._touch(place.address, "replace", new.place)
        title = new.title or (old.title if old.name else None)  # a reason given for one condition does not fit another
        self.tree = place.becomes(replace(new, title=title, source=new.source or old.source, also=new.also or old.also))

    def _add(self, change: Statement) -> None:
        after = self._one(change.target, change.within) if change.target else None
        owner = after.parent if after and after.parent else self._owner(change, change.children[0])
        errors: list[Diagnostic] = []
        well_placed(change.children, owner.statement.kind, errors)
        if errors:
            fix = Text("name its place: `add to clause 4.2`", "укажите место: `add to clause 4.2`")
            raise RuleError([error if owner.parent else replace(error, fix=fix) for error in errors])
        for new in change.children:
            self._refuse_twin(new, owner)
            if new.name and new.kind != "each":
                self._touch((*owner.address, step(new)), "add", new.place)
        if after:
            self.tree = after.becomes(after.statement, *change.children)
        else:
            self.tree = owner.holding(*owner.statement.children, *change.children)

    def _refuse_twin(self, new: Statement, owner: Place) -> None:
        for old in owner.statement.children:
            if step(old) == step(new) and (new.name or new.kind == "interval") and new.kind != "each":
                name = " ".join(step(new)).strip()
                message = Text(f"the method has `{name}` already", f"`{name}` в методике уже есть")
                raise error_at(new.place, message, Text("write `replace`", "напишите `replace`"), Label(old.place))

    def _remove(self, change: Statement, target: Target) -> None:
        """Remove a target. A clause goes with its subclauses, wherever in the file its parts stand."""

        def doomed() -> list[Place]:
            places = (place for place in self._reach(change.within) if place.statement.kind == "clause")
            return [place for place in places if f"{place.statement.name}.".startswith(f"{target.name}.")]

        if kind_of(target) != "clause" or not doomed():
            self._drop(self._one(target, change.within), target)
            return
        while places := doomed():
            self._drop(places[0], target)

    def _drop(self, place: Place, target: Target) -> None:
        self._touch(place.address, "remove", target.span)
        self.tree = place.becomes()

    def _change_rows(self, change: Statement) -> None:
        if not change.within or kind_of(change.within) != "table":
            raise error_at(change.span, Text("name the table of these rows", "укажите таблицу для этих строк"), _FORMS)
        place = self._one(change.within, None)
        grid = Grid(place.statement)
        for row, cells in grid.read(change):
            self._touch_row(place, grid, cells, change.kind, row.span)
            if change.kind == "add":
                grid.add(row, cells)
            elif (index := grid.single_out(cells)) is None:
                known = grid.known_keys()
                message = Text("the table has no such row", "такой строки в таблице нет")
                raise error_at(row.span, message, Text(f"its rows are {known}", f"есть строки: {known}"))
            elif change.kind == "replace":
                grid.replace(index, cells)
            else:
                grid.remove(index)
        self.tree = place.becomes(grid.statement())

    def _touch_row(self, table: Place, grid: Grid, cells: Cells, verb: str, span: Span) -> None:
        """Note a change to each row that the keys list; for `replace`, to each of its cells that is given."""
        columns = [name for name in cells if name not in grid.keys]
        for keys in product(*(sorted(key) or ["any"] for key in grid.key(cells))):
            row = (*table.address, ("row", " | ".join(keys)))
            if verb == "replace":
                for column in columns:
                    self._touch((*row, ("column", column)), verb, span)
            else:
                self._touch(row, verb, span)

    def _owner(self, change: Statement, new: Statement) -> Place:
        if change.within:
            return self._one(change.within, None)
        top = Place(self.tree)
        return next(one for one in top.children() if one.statement.kind == "method") if new.kind == "interval" else top

    def _reach(self, within: Target | None) -> list[Place]:
        everything = list(Place(self.tree).inside())
        if not within:
            return everything
        owners = [place for place in everything if place.is_called(kind_of(within), within.name)]
        return [place for owner in owners or [self._one(within, None)] for place in owner.inside()]

    def _one(self, target: Target, within: Target | None) -> Place:
        kind = kind_of(target)
        kin = [place for place in self._reach(within) if family(place.statement.kind) == kind]
        return self._only(target, [place for place in kin if place.is_called(kind, target.name)], kin)

    def _only(self, target: Target, found: list[Place], kin: list[Place]) -> Place:
        name = f"{target.kind} {target.name}".strip()
        if len(found) > 1:
            raise error_at(
                target.span,
                Text(f"`{name}` stands in {len(found)} places", f"`{name}` встречается в нескольких местах"),
                Text(
                    "say which, as in `replace in clause 4.2` or `add to clause 4.2 after check noise`",
                    "уточните место, например `replace in clause 4.2` или `add to clause 4.2 after check noise`",
                ),
                *(Label(place.statement.place) for place in found),
            )
        if not found:
            gone = [
                Label(touch.span, Text("removed here", "исключено здесь"))
                for touch in self._touched
                if touch.verb == "remove" and touch.address[-1] == (family(target.kind), target.name)
            ]
            message = Text(f"there is no `{name}` to amend", f"нечего изменять: `{name}` не найдено")
            fix = None if gone else did_you_mean(target.name, [place.statement.name for place in kin])
            raise error_at(target.span, message, fix, *gone[-1:])
        return found[0]

    def _touch(self, address: Address, verb: str, span: Span) -> None:
        """Note a change, and refuse a second one to that thing from the same day: the first would never be in force."""
        for earlier in self._touched:
            overlaps = all(one == other for one, other in zip(earlier.address, address, strict=False))
            if not overlaps or earlier.amendment.effective != self._amendment.effective:
                continue
            same_notice = earlier.amendment is self._amendment
            if verb == "add" and same_notice and (earlier.verb == "remove" or len(address) > len(earlier.address)):
                continue
            if same_notice:
                message = Text("the amendment changes this twice", "изменение затрагивает это дважды")
            else:
                numbers = earlier.amendment.number, self._amendment.number
                message = Text(
                    "amendments {} and {} conflict: both change this from the same day".format(*numbers),
                    "изменения № {} и № {} противоречат друг другу: оба меняют это с одного дня".format(*numbers),
                )
            raise error_at(span, message, None, Label(earlier.span, Text("the other change", "другая правка")))
        self._touched.append(_Touch(address, verb, span, self._amendment))


_FORMS = Text(
    "indent statements under `replace` or `add`; write `remove check NAME`; "
    "or indent a heading and rows under `replace in table NAME`, `add to table NAME` or `remove from table NAME`",
    "под `replace` и `add` с отступом пишут инструкции; исключают так: `remove check ИМЯ`; "
    "заголовок и строки пишут под `replace in table ИМЯ`, `add to table ИМЯ` или `remove from table ИМЯ`",
)
