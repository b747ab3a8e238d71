"""Lays a blank record out as sheets, rows and cells."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal, NamedTuple

from poverka.common.text import Language, join
from poverka.engine.compile.method import Method
from poverka.engine.explain.wording import VERDICTS
from poverka.engine.inputs.blank import Blank
from poverka.engine.model.record import VERDICT
from poverka.engine.model.schema import STATED, Field, Group
from poverka.records.forms import words
from poverka.records.forms.keys import Key
from poverka.units.unit import Unit

Style = Literal["title", "note", "section", "heading", "label", "minor", "hint", "number", "due", "optional", "unit"]
WIDTH = 8  # cells across a page, the label included
_SERIES = WIDTH - 2
_SPARE_ROWS = 4
_ROWS, _BLOCKS = 6, 3  # blank items of a list, when each is a row and when each takes several


class Cell(NamedTuple):
    style: Style
    text: str = ""
    span: int = 1
    choices: tuple[str, ...] = ()
    is_date: bool = False


class Row(NamedTuple):
    key: Key | None
    cells: list[Cell]


@dataclass
class Page:
    name: str
    rows: list[Row]
    folded: list[Row] = field(default_factory=list)  # hidden until the user unfolds them


def _text(style: Style, text: str, role: Literal["text", "item"] = "text", path: str = "") -> Row:
    return Row(Key(role=role, path=path, labels=(text,)), [Cell(style, text, WIDTH)])


_SPACE = Row(Key(), [])


def _is_due(blank: Blank) -> bool:
    """Tell whether it is in plain sight. What changes a verdict is, even if it may be left empty."""
    return not blank.member.optional or _counts(blank)


def _counts(blank: Blank) -> bool:
    return blank.counts or any(map(_counts, blank.members))


class Layout:
    def __init__(self, method: Method, language: Language) -> None:
        self._method, self._language = method, language

    def pages(self, top: Blank) -> list[Page]:
        """Lay out the record's page, then one for each item of a known kind and each other list with checks."""
        say = self._language
        apart = [one for one in top.members if isinstance(one.member, Group) and one.member.check_ids]
        own = [one for one in top.members if one.member.name != "format" and not any(one is other for other in apart)]
        title = f"{self._method.title(say)}, {self._method.designation(say)}"
        start = [_text("title", title), *(_text("note", note(say)) for note in words.INSTRUCTIONS), _SPACE]
        first = self._page(words.FIRST_SHEET(say), start, Blank(top.member, members=own, statable=top.statable), "")
        conclusions = {VERDICTS[verdict](say): verdict for verdict in ("pass", "fail")}
        key = Key(role="field", path=f"{STATED}.{VERDICT}", labels=(words.CONCLUSION(say),), options=conclusions)
        answer = Cell("optional", span=2, choices=tuple(conclusions))
        first.rows += [_SPACE, Row(key, [Cell("label", key.labels[0]), Cell("hint"), answer])]
        pages = [first]
        for member, run in groupby(apart, lambda one: one.member):
            items, path, name = list(run), f"{member.name}[]", member.title(say)
            kind = next((one for one in items[0].members if one.value), None)
            for item in items if kind else ():
                label = next(words.option_label(one, one.value, say) for one in item.members if one.value)
                pages.append(
                    self._page(
                        label,
                        [_text("title", f"{kind.member.title(say) if kind else name}: {label}", "item", path)],
                        item,
                        f"{path}.",
                    )
                )
            if not kind:
                start = [_text("title", name), *[_text("note", words.IF_DONE(say))] * member.optional]
                pages.append(Page(name, [*start, *self._list(items[0], path)]))
        return pages

    def _page(self, name: str, start: list[Row], item: Blank, prefix: str) -> Page:
        due = self._members(item, prefix, (), due=True)
        rest = [*self._members(item, prefix, (), due=False), *self._files(item, prefix, ())]
        return Page(name, [*start, *due, *self._stated(item, prefix)], rest)

    def _members(
        self, holder: Blank, prefix: str, titles: tuple[str, ...], *, due: bool | None, sight: bool = True
    ) -> Iterator[Row]:
        """Lay out the members in plain sight, or the others, or with None all. Fields come before inner groups."""
        placed = [(one, due is None or (sight and _is_due(one)) == due) for one in holder.members]
        fields = [one for one, wanted in placed if wanted and isinstance(one.member, Field)]
        if fields and titles:
            yield from (_SPACE, _text("section", " / ".join(titles)))
        yield from (self._field(one, prefix + one.member.name) for one in fields)
        for one, wanted in sorted(placed, key=lambda pair: pair[0].member.optional):
            member, path = one.member, prefix + one.member.name
            inner = (*titles, member.title(self._language))
            if isinstance(member, Field):
                continue
            if member.kind not in ("list", "columns"):
                yield from self._members(one, f"{path}.", inner, due=due, sight=sight and _is_due(one))
            elif wanted:
                yield from (
                    _SPACE,
                    _text("section", " / ".join(inner) + words.IF_ANY(self._language) * member.optional),
                )
                yield from self._list(one, f"{path}[]") if member.is_scope else self._columns(one, path)

    def _key(self, blank: Blank, path: str, **more: object) -> Key:
        member = blank.member
        assert isinstance(member, Field)
        kind = {"number": "number", "date": "date", "version": "code", "checksum": "code"}.get(member.kind, "text")
        options = words.options(blank, self._language)
        return Key.model_validate({"path": path, "type": kind, "series": member.series, "options": options, **more})

    def _input(self, blank: Blank, key: Key, text: str = "", span: int = 1) -> Cell:
        style: Style = "optional" if _optional(blank) else "due"
        return Cell(style, text, span, tuple(key.options), key.type == "date")

    def _unit(self, units: list[Unit]) -> Cell:
        symbols = words.unit_choices(units, self._method.units, self._language)
        return Cell("unit", units[0].symbol(self._language), choices=symbols) if symbols else Cell("hint")

    def _field(self, blank: Blank, path: str) -> Row:
        member, say = blank.member, self._language
        assert isinstance(member, Field)
        label, hint = words.label(member)(say), words.HINTS.get(member.kind)
        points = () if member.optional else tuple(words.figure(point, say) for point in blank.points)
        labels = (label, hint(say)) if hint else (label,)
        key = self._key(blank, path, role="field", labels=labels, preset=points)
        if member.series:
            count = max(_SERIES, blank.least, len(points))
            cells = [self._input(blank, key, text) for text in (*points, *[""] * count)[:count]]
            due = max(blank.least, len(points)) or count
            cells[due:] = [cell._replace(style="optional") for cell in cells[due:]]
        else:
            span = _SERIES if member.kind in ("text", "checksum") else 2 if member.choice else 1
            cells = [self._input(blank, key, words.option_label(blank, blank.value, say) if blank.value else "", span)]
        second = Cell("hint", hint(say)) if hint else self._unit(blank.units)
        return Row(key, [Cell("minor" if _optional(blank) else "label", label), second, *cells])

    def _stated(self, item: Blank, prefix: str) -> Iterator[Row]:
        say = self._language
        if item.statable:
            labels = (words.PRINTED(say), words.UNIT(say), words.VALUE(say), words.LIMIT(say))
            yield from (_SPACE, Row(Key(labels=labels), [Cell("heading", label) for label in labels]))
        for rule, unit in item.statable:
            key = Key(role="stated", path=f"{prefix}{STATED}.{rule.id}", labels=(rule.title(say),), type="number")
            unit_cell = self._unit([unit] if unit else [])
            yield Row(key, [Cell("minor", key.labels[0]), unit_cell, Cell("optional"), Cell("optional")])

    def _table(self, path: str, columns: list[tuple[str, Key, Cell]], units_label: str = "") -> Iterator[Row]:
        """Lay out the headings and the units. Each column is a heading, a key and the cell of its unit."""
        headings = words.distinct([heading for heading, _, _ in columns])
        keys = {heading: key for heading, (_, key, _) in zip(headings, columns, strict=True)}
        cells = [Cell("number" if key.role == "numbering" else "heading", heading) for heading, key in keys.items()]
        yield Row(Key(role="table", path=path, columns=keys), cells)
        if any(key.type == "number" and unit.style == "unit" for _, key, unit in columns):
            yield Row(Key(role="units", labels=(units_label,) * bool(units_label)), [unit for _, _, unit in columns])

    def _columns(self, table: Blank, path: str) -> Iterator[Row]:
        say = self._language
        keys = [self._key(one, one.member.name, role="column") for one in table.members]
        numbering = (words.NUMBER(say), Key(role="numbering"), Cell("number", words.UNIT(say)))
        pairs = list(zip(table.members, keys, strict=True))
        columns = [(one.member.title(say), key, self._unit(one.units)) for one, key in pairs]
        yield from self._table(path, [numbering, *columns], words.UNIT(say))
        for number in range(1, table.least + _SPARE_ROWS + 1):
            cells = [self._input(one, key) for one, key in pairs]
            spare = [cell._replace(style="optional") for cell in cells] if number > table.least else cells
            yield Row(None, [Cell("number", str(number)), *spare])
        if table.least:
            key = Key(role="footer", path="mean", labels=(words.MEAN(say),))
            yield Row(key, [Cell("number", words.MEAN(say)), *[Cell("optional")] * len(keys)])

    def _list(self, item: Blank, path: str) -> Iterator[Row]:
        fields = [one.member for one in item.members if isinstance(one.member, Field)]
        if len(fields) == len(item.members) and sum(field.series for field in fields) <= 1:
            yield from self._rows(item, path)
            return
        for number in range(1, _BLOCKS + 1):
            yield from (_SPACE, _text("section", f"{words.NUMBER(self._language)} {number}", "item", path))
            yield from self._members(item, f"{path}.", (), due=None)
            yield from list(self._stated(item, f"{path}."))[1:]

    def _rows(self, item: Blank, path: str) -> Iterator[Row]:
        """Lay a list out as a table, one item a row."""
        say = self._language
        columns: list[tuple[str, Key, Cell]] = []
        cells: list[Cell] = []
        for one in item.members:
            key = self._key(one, one.member.name, role="column")
            for number in range(1, (one.least or _SERIES) + 1) if key.series else [0]:
                columns.append((f"{one.member.title(say)} {number or ''}".strip(), key, self._unit(one.units)))
                cells.append(self._input(one, key))
        for rule, unit in item.statable:
            for part, word in (("value", words.PRINTED_VALUE), ("limit", words.PRINTED_LIMIT)):
                key = Key(role="column", path=f"{STATED}.{rule.id}.{part}", type="number")
                columns.append((join(": ", [rule.title, word])(say), key, self._unit([unit] if unit else [])))
                cells.append(Cell("optional"))
        yield from self._table(path, columns)
        listed = next((one for one in item.members if one.points and not one.member.optional), None)
        for point in (words.figure(point, say) for point in (listed.points if listed else ())):
            own = [listed and key.path == listed.member.name for _, key, _ in columns].index(True)
            yield Row(
                Key(role="row", preset=(point,)), [*cells[:own], cells[own]._replace(text=point), *cells[own + 1 :]]
            )
        yield from [Row(None, cells)] * (0 if listed else _ROWS)

    def _files(self, holder: Blank, prefix: str, titles: tuple[str, ...]) -> Iterator[Row]:
        """Lay out rows for `file:` and its options, wherever a data file may stand in for typed figures."""
        say = self._language
        for one in holder.members:
            member, path = one.member, prefix + one.member.name
            if isinstance(member, Field) or member.is_scope:
                continue
            inner = (*titles, member.title(say))
            if any(isinstance(field, Field) and field.signal for field in member.members.values()):
                yield from (_SPACE, _text("section", f"{' / '.join(inner)}: {words.FROM_A_FILE(say)}"))
                for option in words.TABLE_OPTIONS if member.kind == "columns" else words.SIGNAL_OPTIONS:
                    key = Key(role="field", path=f"{path}.{option}", labels=(words.FILE_OPTIONS[option](say),))
                    yield Row(key, [Cell("minor", key.labels[0]), Cell("hint"), Cell("optional", span=3)])
            yield from self._files(one, f"{path}.", inner)


def _optional(blank: Blank) -> bool:
    """Tell whether it is optional, by itself or with its group. A list's own page says whether the list is."""
    member: Field | Group | None = blank.member
    while member and not (isinstance(member, Group) and member.is_scope):
        if member.optional:
            return True
        member = member.parent
    return False
