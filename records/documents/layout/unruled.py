"""Makes a table of lines that fall in columns, and joins the lines of a cell that wraps."""

from dataclasses import dataclass

from poverka.records.documents.layout.columns import Column, Slot, find_columns
from poverka.records.documents.layout.drafts import Draft, Entry
from poverka.records.documents.layout.lines import strung
from poverka.records.documents.layout.phrases import Row
from poverka.records.documents.layout.wording import continues, is_bullet, is_figure, is_unfinished


@dataclass(eq=False, slots=True)
class _Tier:
    """A row of the table: the lines of each cell, by its first column."""

    cells: dict[int, list[Slot]]
    first: Row
    last: Row


def unruled_table(rows: list[Row], margin: float) -> Draft:
    columns, slots = find_columns(rows)
    tiers: list[_Tier] = []
    for at, (row, own) in enumerate(zip(rows, slots, strict=True)):
        if (
            tiers
            and _fits(tiers[-1], own)
            and _goes_on(tiers[-1], row, own, columns, margin, len(tiers) == 1, slots[at + 1 : at + 2])
        ):
            for slot in own:
                tiers[-1].cells.setdefault(slot.first, []).append(slot)
            tiers[-1].last = row
        else:
            tiers.append(_Tier({slot.first: [slot] for slot in own}, row, row))
    entries = [
        Entry(
            strung([slot.span.runs for slot in lines], "\n"),
            tier.first.line.baseline,
            number,
            column,
            width=max(slot.last for slot in lines) - column + 1,
        )
        for number, tier in enumerate(tiers)
        for column, lines in tier.cells.items()
    ]
    return Draft(rows[0].line.baseline, entries, is_table=True, ruled=all(row.band is not None for row in rows))


def _fits(tier: _Tier, slots: list[Slot]) -> bool:
    """Whether each phrase lies under one cell of the row or in a free place, and no figure under another."""
    owners = {at: first for first, lines in tier.cells.items() for at in range(first, max(s.last for s in lines) + 1)}
    for slot in slots:
        if any(owners.get(at, slot.first) != slot.first for at in range(slot.first, slot.last + 1)):
            return False
        above = tier.cells.get(slot.first)
        if above and (len(above) > 20 or (is_figure(above[-1].span.text) and is_figure(slot.span.text))):
            return False
    return True


def _goes_on(
    tier: _Tier,
    row: Row,
    slots: list[Slot],
    columns: list[Column],
    margin: float,
    is_head: bool,
    below: list[list[Slot]],
) -> bool:
    before, line = tier.last.line, row.line
    pitch = (line.baseline - before.baseline) / max(line.size, before.size)
    pairs = [(tier.cells[slot.first][-1], slot) for slot in slots if slot.first in tier.cells]
    if row.band != tier.last.band or pitch > 1.6 or abs(line.size - before.size) > 0.1 * line.size:
        return False
    if pitch < 0.85:  # cells of different heights, centred in their row
        return True
    if row.band is not None and not any(slot.first == 0 for _, slot in pairs):
        return not any(is_figure(above.span.text) for above, _ in pairs)
    if not pairs or not all(_reads_on(above, slot) for above, slot in pairs):
        return False
    if len(slots) == 1 or (len(pairs) == 1 and len(tier.cells) == 1):
        above, slot = pairs[0]
        room = columns[above.last + 1].left if above.last + 1 < len(columns) else margin
        word = next(word for word in line.words if word.left >= slot.span.left or word is line.words[-1])
        is_full = above.span.right + word.right - word.left + 2 * line.size > room
        return is_unfinished(above.span.text) or is_full or (len(slots) == 1 and row.band is not None)
    texts = [slot.span.text for slot in slots] + [lines[-1].span.text for lines in tier.cells.values()]
    is_over_figures = any(is_figure(slot.span.text) for row_below in below for slot in row_below)
    is_heading = is_head and len(columns) > 2 and (is_over_figures or row.band is not None)
    return is_heading and len(pairs) == len(slots) and not any(map(is_figure, texts))


def _reads_on(above: Slot, slot: Slot) -> bool:
    before, text = above.span.text, slot.span.text
    if before.endswith(":") or is_bullet(text.split(" ")[0]) or is_figure(before):
        return False
    return continues(text) or (len(before) > 1 and is_unfinished(before))
