"""Reads a filled-in form. It needs no rule file, and every filled cell is either used or reported."""

import re
from dataclasses import dataclass, field
from typing import Any

from poverka.common.data import Location, PoverkaError, Problem, is_blank
from poverka.common.text import Text, fold, shorten
from poverka.engine.inputs.tables import Footer, footer_among
from poverka.engine.model.schema import STATED
from poverka.records.forms.keys import MARK, NOTES, Key, read_key
from poverka.records.forms.tree import Tree, Value
from poverka.records.forms.values import decimal_mark, read_cell
from poverka.records.workbook.sheets import Sheet
from poverka.records.workbook.workbooks import open_xlsx, read_workbook

_MOST_STRAYS = 20  # reported for one sheet
_GAP = Text("this cell is empty, though its neighbours are not", "ячейка пуста, хотя соседние заполнены")
_Cells = dict[int, str]  # the cells of a row that are filled and not yet used, by column


def read_form(content: bytes, file: str) -> tuple[dict[str, Any], list[Problem]]:
    sheets = read_workbook(content, file)
    keys = [[cell for row in sheet.rows for cell in row if cell.startswith(MARK)] for sheet in sheets]
    if not any(keys):
        message = Text(
            "this workbook is not a form made by `poverka new`; a table of data is named in a record by `file:`",
            "эта книга — не форма, созданная командой `poverka new`; таблицу с данными указывают в записи как `file:`",
        )
        raise PoverkaError(message, Location(file))
    if not open_xlsx(content, file):  # in the other formats, a 45 % cannot be told from a 0.45
        raise PoverkaError(Text("save the form as .xlsx", "сохраните форму в формате .xlsx"), Location(file))
    russian = any(re.search("[а-я]", key) for own in keys for key in own)
    mark = decimal_mark((cell for sheet in sheets for row in sheet.rows for cell in row if cell), russian)
    tree = Tree()
    for sheet, own in zip(sheets, keys, strict=True):
        if own:
            tree.begin()
            _SheetReader(sheet, tree, mark).read()
        elif not fold(sheet.name).startswith(tuple(map(fold, NOTES))):
            tree.problems += _foreign(sheet)
    return tree.data(), tree.problems


def _foreign(sheet: Sheet) -> list[Problem]:
    message = Text(
        f"this sheet is not part of the form; if it is for your own use, begin its name with `{NOTES.en}`",
        f"этот лист — не часть формы; если он для ваших записей, начните его имя со слова «{NOTES.ru}»",
    )
    filled = (
        (row, column) for row, cells in enumerate(sheet.rows) for column, cell in enumerate(cells) if cell.strip()
    )
    return [Problem(sheet.where(*first), "", message)] if (first := next(filled, None)) else []


@dataclass
class _Table:
    path: str
    columns: dict[int, Key]
    numbering: int | None
    units: _Cells = field(default_factory=dict)
    rows: list[tuple[int, _Cells]] = field(default_factory=list)
    summed: bool = False


class _SheetReader:
    def __init__(self, sheet: Sheet, tree: Tree, mark: str) -> None:
        self._sheet, self._tree, self._mark = sheet, tree, mark
        self._table: _Table | None = None
        self._strays = 0

    def read(self) -> None:
        for row, texts in enumerate(self._sheet.rows):
            cells = {column: text for column, text in enumerate(texts) if text and not is_blank(text)}
            key = self._key(row, cells)
            if key and key.role not in ("units", "row", "footer"):
                self._close_table()
            last_label = self._take_labels(key, cells) if key else -1
            if key and last_label is None:
                self._slid(key, row, cells)
                continue
            if self._table:
                self._in_table(self._table, key or Key(role="row"), row, cells)
            elif key:
                self._alone(key, row, cells, last_label or 0)
            for column, text in cells.items():
                self._stray(row, column, text)
        self._close_table()

    def _key(self, row: int, cells: _Cells) -> Key | None:
        column = next(iter(cells), 0)
        try:
            return read_key(cells.pop(column)) if cells.get(column, "").startswith(MARK) else None
        except PoverkaError as error:
            raise PoverkaError(error.message, self._sheet.where(row, column)) from None

    def _take_labels(self, key: Key, cells: _Cells) -> int | None:
        """Take the row's fixed texts out of `cells`. Gives the column of the last one, or None if one is gone."""
        column: int | None = 0
        for label in key.labels:
            column = next((at for at, text in cells.items() if text == label or fold(text) == fold(label)), None)
            if column is None:
                break
            del cells[column]
        return column

    def _slid(self, key: Key, row: int, cells: _Cells) -> None:
        label = shorten(key.labels[0])
        message = Text(
            f"this row should read `{label}`; restore its text, and insert or delete only whole rows",
            f"в этой строке должно быть «{label}»; верните текст, а вставляйте и удаляйте только строки целиком",
        )
        where = self._sheet.where(row, next(iter(cells), 1))
        if key.role == "item":
            self._tree.begin(key.path)
        if cells and key.role == "field":
            self._tree.put(key.path, PoverkaError(message, where), where)
        elif cells:
            self._tree.problems.append(Problem(where, "", message))

    def _stray(self, row: int, column: int, text: str) -> None:
        self._strays += 1
        text = shorten(" ".join(text.split()), 40)
        message = Text(
            f"`{text}` is outside the form's cells; move it into one, or to a sheet named `{NOTES.en}`",
            f"`{text}` стоит вне полей формы; перенесите в поле или на лист с именем «{NOTES.ru}»",
        )
        if self._strays <= _MOST_STRAYS:
            self._tree.problems.append(Problem(self._sheet.where(row, column), "", message))

    def _value(self, key: Key, row: int, column: int, text: str | None, unit: str) -> Value:
        where = self._sheet.where(row, column)
        return read_cell(text, where, key, " ".join(unit.split()), self._mark) if text else PoverkaError(_GAP, where)

    def _put(
        self, path: str, key: Key, row: int, places: list[int], cells: _Cells, units: _Cells, preset: bool = False
    ) -> None:
        """Take one value from `cells`, or a series."""
        filled = [column for column in places if column in cells]
        if not filled:
            return
        places = [column for column in places if column <= filled[-1]] if key.series else filled
        values = [self._value(key, row, column, cells.pop(column, None), units.get(column, "")) for column in places]
        if len(values) > 1 and key.series:
            self._tree.put(path, values, self._sheet.where(row, places[0]), preset=preset)
            return
        for column, value in zip(places, values, strict=True):  # a lone cell may hold a series parted by `;`
            self._tree.put(path, value, self._sheet.where(row, column), preset=preset)

    def _alone(self, key: Key, row: int, cells: _Cells, last_label: int) -> None:
        if key.role == "item":
            self._tree.begin(key.path)
        elif key.role == "table":
            self._open_table(key, cells)
        elif key.role in ("field", "stated"):
            # After the label come the unit (or a hint, which is a label too), the value, and a stated limit.
            first = last_label + (1 if len(key.labels) > 1 else 2)
            unit = cells.pop(first - 1, "") if key.type == "number" else ""
            places = list(range(first, max([first, *cells]) + 1)) if key.series else [first]
            units = dict.fromkeys([*places, first + 1], unit)
            if key.role == "stated":
                self._put(f"{key.path}.value", key, row, [first], cells, units)
                self._put(f"{key.path}.limit", key, row, [first + 1], cells, units)
            else:
                self._put(key.path, key, row, places, cells, units, tuple(cells.values()) == key.preset)

    def _open_table(self, key: Key, cells: _Cells) -> None:
        """Begin a table. A column is known by its heading, wherever it stands."""
        known = {fold(heading): column for heading, column in key.columns.items()}
        columns = {at: known[fold(cells.pop(at))] for at, text in list(cells.items()) if fold(text) in known}
        numbering = next((at for at, column in columns.items() if column.role == "numbering"), None)
        self._table = _Table(key.path, {at: one for at, one in columns.items() if at != numbering}, numbering)

    def _in_table(self, table: _Table, key: Key, row: int, cells: _Cells) -> None:
        if key.role == "units":
            table.units |= {
                at: cells.pop(at) for at, one in table.columns.items() if at in cells and one.type == "number"
            }
        elif table.path.endswith("[]"):
            self._item_row(table, key, row, cells)
        else:
            self._reading_row(table, key, row, cells)

    def _reading_row(self, table: _Table, key: Key, row: int, cells: _Cells) -> None:
        numbering = table.numbering or -1
        label = cells.get(numbering, "")
        footer = Footer(key.path, "%" in label) if key.role == "footer" and key.path else footer_among([label])
        if footer or label.strip(" .").isdecimal():
            cells.pop(numbering, None)
        if footer:
            table.summed = True
            self._footer(table, footer, row, cells)
        elif not table.summed and (own := {at: cells.pop(at) for at in table.columns if at in cells}):
            table.rows.append((row, own))

    def _item_row(self, table: _Table, key: Key, row: int, cells: _Cells) -> None:
        self._tree.begin(table.path)
        preset = tuple(cells.values()) == key.preset
        for path, column in {column.path: column for column in table.columns.values()}.items():
            places = [at for at, other in table.columns.items() if other.path == path]
            self._put(f"{table.path}.{path}", column, row, places, cells, table.units, preset)

    def _footer(self, table: _Table, footer: Footer, row: int, cells: _Cells) -> None:
        for at, column in table.columns.items():
            path = f"{table.path}.{STATED}.{footer.key(column.path)}"
            units = {at: footer.unit(table.units.get(at, ""))}
            self._put(path, column.model_copy(update={"series": False}), row, [at], cells, units)

    def _close_table(self) -> None:
        table, self._table = self._table, None
        if not table:
            return
        for at, key in table.columns.items():
            if any(at in cells for _, cells in table.rows):
                unit = table.units.get(at, "")
                values = [self._value(key, row, at, cells.get(at), unit) for row, cells in table.rows]
                self._tree.put(f"{table.path}.{key.path}", values, self._sheet.where(table.rows[0][0], at))
