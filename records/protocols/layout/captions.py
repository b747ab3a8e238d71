"""Tells a row of captions, the small words under values: «(заводской номер)»."""

import re

from poverka.records.protocols.layout.cells import Cells, Holds, has_code
from poverka.records.protocols.layout.rows import Row
from poverka.records.protocols.text import terms

_BRACKETED = re.compile(r"\(\s*[^\W\d][^()]*(?:\([^()]*\)[^()]*)*\)")


def is_in_brackets(row: Row, cells: Cells) -> bool:
    return all(_BRACKETED.fullmatch(box.line.flat) and cells.holds(box) is Holds.TEXT for box in row.own)


def is_caption(row: Row, above: Row, cells: Cells) -> bool:
    own = row.own
    if any(cells.holds(box) is not Holds.TEXT or cells.lexicon.figures(box.line.text) for box in own):
        return False
    if any(cells.label(box).kinds or has_code(box) for box in own):
        return False
    return is_in_brackets(row, cells) or (_is_set_as_a_caption(row, above, cells) and _names_fields(row, above, cells))


def _is_set_as_a_caption(row: Row, above: Row, cells: Cells) -> bool:
    own = row.own
    is_small = all(box.line.text[0].islower() and not box.line.text.endswith(":") for box in own)
    is_set_in = len(own) > 1 or row.table is None or own[0].left > above.boxes[0].left
    is_filled_in = any(cells.holds(box) is Holds.VALUE or box.line.is_underlined() for box in above.boxes)
    return is_small and is_set_in and is_filled_in


def _names_fields(row: Row, above: Row, cells: Cells) -> bool:
    """With a unit or the word for a limit, it is more likely the label of a row that is left blank."""
    labels = [cells.label(box) for box in row.own]
    is_under_bare_values = len(labels) == len(above.boxes) and all(
        cells.holds(box) is Holds.VALUE for box in above.boxes
    )
    if any(terms.PERMITTED in label.stems or (label.unit and not is_under_bare_values) for label in labels):
        return False
    return any(label.is_just(cells.names) for label in labels)
