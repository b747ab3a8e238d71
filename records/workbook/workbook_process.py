"""Run as a script by workbooks.py: a workbook's bytes in, its sheets or the name of a fault out, as JSON."""

import contextlib
import datetime
import io
import json
import sys

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 500_000_000


def _sheets(data: bytes, cells_left: int) -> object:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (-1, -1)
        cells_left -= (last_row + 1) * (last_column + 1)
        if cells_left < 0:
            return "extent"
        rows = [list(map(_plain, row)) for row in sheet.to_python(skip_empty_area=False)]
        sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return sheets


def _plain(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return value if isinstance(value, int | float) else str(value)


def main() -> None:
    cells, size = map(int, sys.argv[1:])
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # a lower cap is set already, or the system takes none
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        answer = json.dumps(_sheets(sys.stdin.buffer.read(), cells))
    except PasswordError:
        answer = '"password"'
    except Exception as error:  # whatever calamine makes of a broken file
        answer = '"extent"' if isinstance(error, MemoryError) or "Cell limit" in str(error) else '"damaged"'
    sys.stdout.write(answer if len(answer) <= size else '"size"')


if __name__ == "__main__":
    main()
