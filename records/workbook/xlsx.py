"""Reads XLSX. calamine would hide what matters here: number formats, error cells and formulas never computed."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import time, timedelta
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import visible
from poverka.records.workbook.sheets import FAULTS, Dated, Sheet, Stored, column_index, epoch, stored, unescaped

# What zipfile, the XML parser and the conversions make of a broken file.
BROKEN = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError, RuntimeError, LookupError, ValueError)
_BUILT_IN = {"2": "0.00", "4": "0.00", "9": "0%", "10": "0.00%", "11": "0.00E+00", "39": "0.00", "40": "0.00"}
_BUILT_IN |= {str(number): "d" for number in (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|General', re.I)
_RAISE = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_OUTLINE_BYTES = 8_000_000  # of a part that is parsed whole: the list of sheets, the styles


class XlsxReader:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self._archive, self._file = archive, file
        self._cells_left, self._characters_left = limits.WORKBOOK_CELLS, limits.WORKBOOK_BYTES

    def sheets(self) -> list[Sheet]:
        try:
            return list(self._sheets())
        except (*BROKEN, ArithmeticError):
            raise self._fault("damaged") from None

    def _fault(self, name: str) -> PoverkaError:
        return PoverkaError(FAULTS[name], Location(self._file))

    def _sheets(self) -> Iterator[Sheet]:
        book = self._tree("xl/workbook.xml")
        links = {
            link.attrib["Id"]: (link.attrib["Type"].rpartition("/")[2], _part(link.attrib["Target"]))
            for link in self._tree("xl/_rels/workbook.xml.rels")
        }
        parts = {kind: part for kind, part in links.values() if part in self._archive.namelist()}
        in_1904 = any(one.get("date1904") in ("1", "true") for one in book.findall("{*}workbookPr"))
        self._epoch = epoch(in_1904)
        self._formats = _formats(self._tree(parts["styles"])) if "styles" in parts else {}
        strings = self._elements(parts["sharedStrings"], "}si") if "sharedStrings" in parts else ()
        self._strings = list(map(_string, strings))
        unread = {part for kind, part in links.values() if kind == "worksheet"}
        for entry in book.findall("{*}sheets/*"):
            kind, part = links[{key.rpartition("}")[2]: value for key, value in entry.items()}["id"]]
            if kind == "worksheet":
                unread.remove(part)  # a part named twice is damage
                hidden = entry.get("state", "visible") != "visible"
                yield Sheet(self._file, entry.attrib["name"], hidden, self._rows(part))

    def _bytes(self, part: str, most: int = limits.WORKBOOK_BYTES) -> bytes:
        with self._archive.open(part) as stream:
            data = stream.read(most + 1)
        if len(data) > most or b"<!DOCTYPE" in data.replace(b"\0", b""):
            raise self._fault("damaged")
        return data

    def _tree(self, part: str) -> Element:
        return fromstring(self._bytes(part, _OUTLINE_BYTES))

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        data = self._bytes(part)
        # Counting tags refuses at once what would take seconds to parse.
        if data.count(b"<") - data.count(b"</") > 3 * limits.WORKBOOK_CELLS or data.count(b"</c>") > self._cells_left:
            raise self._fault("extent")
        held, held_before = 0, []
        for event, element in iterparse(io.BytesIO(data), ("start", "end")):
            if event == "start":
                held_before.append(held)
                held += 1
                if held > limits.WORKBOOK_MARKUP:
                    raise self._fault("damaged")
                continue
            before = held_before.pop()
            if element.tag.endswith(tags):
                yield element
                element.clear()
                held = before

    def _rows(self, part: str) -> list[list[str]]:
        cells: dict[tuple[int, int], str] = {}
        waiting: dict[int, str] = {}  # the cells of the row being read, by column
        row = column = -1
        for element in self._elements(part, "}c", "}row"):
            if element.tag.endswith("}row"):
                row = int(element.get("r", row + 2)) - 1
                if waiting and row < 0:
                    raise self._fault("damaged")
                cells.update(((row, index), text) for index, text in waiting.items())
                waiting, column = {}, -1
                continue
            column = column_index(place.rstrip("0123456789")) if (place := element.get("r")) else column + 1
            if len(element) and (text := self._text(element)):
                waiting[column] = text
                self._characters_left -= len(text)
        height, width = (max((place[axis] for place in cells), default=-1) + 1 for axis in (0, 1))
        self._cells_left -= height * width
        if self._cells_left < 0 or self._characters_left < 0:
            raise self._fault("extent" if self._cells_left < 0 else "size")
        rows = [[""] * width for _ in range(height)]
        for (row, column), text in cells.items():
            rows[row][column] = text
        return rows

    def _text(self, cell: Element) -> str:
        inside = {child.tag.rpartition("}")[2]: child for child in cell}
        kind, value = cell.get("t", "n"), inside["v"].text if "v" in inside else None
        if "is" in inside:
            return _string(inside["is"])
        if not value:
            return f"={inside['f'].text or ''}" if "f" in inside and kind != "str" else ""
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "true" if value == "1" else "false"
        if kind != "n":
            return Dated(value.removesuffix("T00:00:00")) if kind == "d" else value
        number, code = float(value), self._formats.get(cell.get("s", "0"), "")
        if code and re.search("[dmyhs]", code, re.I) and 0 <= number < 2_900_000:
            moment = self._epoch + timedelta(seconds=round(number * 86400))
            return Dated(moment.time() if number < 1 else moment.date() if moment.time() == time() else moment)
        return _shown(number, code) if code else stored(number)


def _part(target: str) -> str:
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _formats(styles: Element) -> dict[str, str]:
    """Each style's format for positive numbers, without its literal text."""
    codes = _BUILT_IN | {
        entry.attrib["numFmtId"]: _LITERALS.sub("", entry.get("formatCode", "")[:255]).partition(";")[0]
        for entry in styles.findall("{*}numFmts/*")
    }
    return {str(n): codes.get(style.get("numFmtId", ""), "") for n, style in enumerate(styles.findall("{*}cellXfs/*"))}


def _string(holder: Element) -> str:
    """A raised run stays raised: flattened, 10⁻³ would read as 10-3, and 10³ as 103."""
    runs = []
    for child in holder:
        if child.tag.endswith("}t"):
            runs.append(child.text or "")
        elif child.tag.endswith("}r"):
            text, raised = child.findtext("{*}t", ""), child.find("*/{*}vertAlign[@val='superscript']") is not None
            runs.append(text.translate(_RAISE) if raised else text)
    return unescaped(visible("".join(runs)))


def _shown(number: float, code: str) -> str:
    """All the digits of the number, and the zeros that its format adds: 0.610, 0412."""
    exact = Decimal(stored(number)).scaleb(2 if "%" in code else 0)
    decimals = len(zeros[1]) if (zeros := re.search(r"\.(0+)", code)) else 0
    if "e" in code.lower():
        text = f"{exact:.{max(decimals, len(exact.normalize().as_tuple().digits) - 1)}e}"
    elif abs(exact.adjusted()) > limits.NUMBER_DIGITS // 2:
        text = f"{exact:e}"
    else:
        whole, _, fraction = f"{exact:f}".partition(".")
        text = f"{whole.zfill(len(code) if set(code) == {'0'} else 0)}.{fraction:0<{decimals}}".rstrip(".")
    return f"{text} %" if "%" in code else Stored(text)
