"""Makes a table of lines that fall in columns, and joins the lines of a cell that wraps."""

from dataclasses import dataclass

from poverka.records.documents.layout.columns import Slot, find_columns
from poverka.records.documents.layout.drafts import Draft, Entry
from poverka.records.documents.layout.lines import strung
from poverka.records.documents.layout.phrases import Row
from poverka.records.documents.layout.wording import continues, is_bullet, is_figure, is_long_label, is_unfinished


@dataclass(eq=False, slots=True)
class _Tier:
    """A row of the table: the lines of each cell, by its first column."""

    cells: dict[int, list[Slot]]
    first: Row
    last: Row


def unruled_table(rows: list[Row], margin: float) -> Draft:
    columns, slots = find_columns(rows)
    rooms = [column.left for column in columns[1:]] + [margin]
    tiers: list[_Tier] = []
    first_figures = next((at for at, row in enumerate(rows) if any(is_figure(one.text) for one in row.phrases)), 0)
    for at, (row, own) in enumerate(zip(rows, slots, strict=True)):
        is_heading = len(tiers) == 1 and len(columns) > 2 and at < first_figures <= 6
        if tiers and _fits(tiers[-1], own) and _goes_on(tiers[-1], row, own, rooms, is_heading):
            for slot in own:
                tiers[-1].cells.setdefault(slot.first, []).append(slot)
            tiers[-1].last = row
        else:
            tiers.append(_Tier({slot.first: [slot] for slot in own}, row, row))
    is_ruled = all(row.band is not None for row in rows)
    return Draft(rows[0].line.baseline, _entries(tiers), is_table=True, ruled=is_ruled)


def _entries(tiers: list[_Tier]) -> list[Entry]:
    entries: dict[int, Entry] = {}  # by the identity of the first line's runs, which two rows may share
    for number, tier in enumerate(tiers):
        for column, lines in tier.cells.items():
            runs, width = [slot.span.runs for slot in lines], max(slot.last for slot in lines) - column + 1
            if above := entries.get(id(runs[0])):
                above.runs = strung([above.runs, *runs[1:]], "\n")
                above.height += (above.row + above.height, above.column, above.width) == (number, column, width)
            else:
                entries[id(runs[0])] = Entry(strung(runs, "\n"), tier.first.line.baseline, number, column, width=width)
    return list(entries.values())


def _fits(tier: _Tier, slots: list[Slot]) -> bool:
    """Whether each phrase lies under one cell of the row or in a free place, and no figure under another."""
    owners = {at: first for first, lines in tier.cells.items() for at in range(first, max(s.last for s in lines) + 1)}
    for slot in slots:
        if any(owners.get(at, slot.first) != slot.first for at in range(slot.first, slot.last + 1)):
            return False
        above = tier.cells.get(slot.first)
        if above and (
            len(above) > 20
            or above[-1].span.runs is slot.span.runs
            or (is_figure(above[-1].span.text) and is_figure(slot.span.text))
        ):
            return False
    return True


def _goes_on(tier: _Tier, row: Row, slots: list[Slot], rooms: list[float], is_heading: bool) -> bool:
    """Whether a line is the rest of the row above. `rooms` tells how far the text of each column may reach."""
    size = row.line.size
    pairs = [(tier.cells[slot.first][-1], slot) for slot in slots if slot.first in tier.cells]
    if (
        row.band != tier.last.band
        or not 0.9 < tier.last.pitch_to(row) < 1.6
        or abs(tier.last.line.size - size) > size / 10
    ):
        return False
    if (
        row.band is not None
        and pairs
        and not any(slot.first == 0 or is_figure(above.span.text) for above, slot in pairs)
    ):
        return True
    if not pairs or not all(_reads_on(above, slot) for above, slot in pairs):
        return False
    if len(slots) == 1 or len(tier.cells) == 1:
        above, word = pairs[0][0], row.line.words[0]
        is_full = above.span.right + word.right - word.left + 2 * size > rooms[above.last]
        is_label = above.first == 0 and is_long_label(above.span.text)
        return is_full or is_unfinished(above.span.text) or (len(slots) == 1 and (is_label or row.band is not None))
    texts = [slot.span.text for slot in slots] + [lines[-1].span.text for lines in tier.cells.values()]
    return is_heading and len(pairs) == len(slots) and not any(map(is_figure, texts))


def _reads_on(above: Slot, slot: Slot) -> bool:
    before, text = above.span.text, slot.span.text
    if before.endswith(":") or is_bullet(text.split(" ")[0]) or is_figure(before):
        return False
    return continues(text) or (len(before) > 1 and is_unfinished(before))
