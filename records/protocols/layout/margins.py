"""Finds running headers, footers and page numbers."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from poverka.records.protocols.layout.rows import Row

_PAGE_MARK = re.compile(
    r"""(?:.{0,80}\b)?(?:стр(?:аница|\.)?|лист|с\.|page)\s*№?\s*[0-9]+   # «Лист 2 из 3»
        (?:,?\s*(?:из|/|of|(?:всего\s+)?листов)\s*[0-9]+)?\.?
      | [-–—\s]*[0-9]{1,2}(?:\s*(?:/|из)\s*[0-9]{1,2})?[-–—\s]*          # «– 2 –»
      | (?:продолжение|окончание)\s+таблицы\s*\S*""",
    re.VERBOSE | re.IGNORECASE,
)
_MARGIN_ROWS = 3


def with_margins_last(rows: list[Row]) -> list[Row]:
    """Mark the rows of the margins and move them to the end, so that they cut no table in two."""
    pages = [list(own) for page, own in groupby(rows, lambda row: row.page) if page.sheet is None]
    near_an_edge = (row for page in pages for row in (*page[:_MARGIN_ROWS], *page[-_MARGIN_ROWS:]))
    for row in (*(row for row in near_an_edge if _PAGE_MARK.fullmatch(row.text)), *_running(pages)):
        row.in_margin = True
    return sorted(rows, key=lambda row: row.in_margin)


def _running(pages: list[list[Row]]) -> Iterator[Row]:
    """Give the rows that stand at the same place on every page. The first page's header may be its title, and stays."""
    by_place: dict[tuple[int, str], list[Row]] = defaultdict(list)
    for page in pages:
        depth = min(_MARGIN_ROWS, len(page))
        for place in range(-depth, depth):
            row = page[place]
            if not row.is_ruled and (len(row.boxes) == 1 or place in (0, -1)):
                by_place[place, row.text].append(row)
    for (place, _), repeats in by_place.items():
        if len(repeats) == len(pages) > 1:
            yield from repeats[1:] if place >= 0 else repeats
