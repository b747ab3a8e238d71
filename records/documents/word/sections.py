"""Puts a document's headers, footers and notes in their places around its text."""

from dataclasses import dataclass, field
from itertools import takewhile

from poverka.records.documents.flow import Break, Item


@dataclass(slots=True)
class Section:
    body: list[Item] = field(default_factory=list)
    headers: list[list[Item]] = field(default_factory=list)
    footers: list[list[Item]] = field(default_factory=list)
    new_page: bool = True


def with_margins(sections: list[Section], notes: list[Item]) -> list[Item]:
    """Each header once, where it first prints; each footer once, where another takes over or the text ends."""
    seen: set[str] = set()

    def unseen(margins: list[list[Item]]) -> list[Item]:
        new = {key: margin for margin in margins if (key := repr(margin)) not in seen}
        seen.update(new)
        return [item for margin in new.values() for item in margin]

    items: list[Item] = []
    footers: list[Item] = []
    for section in sections:
        headers = unseen(section.headers)
        if new_footers := unseen(section.footers):
            _insert_before_breaks(items, footers)
            footers = new_footers
        if section.new_page:
            items.append(Break.TOP_OF_PAGE)
        breaks = list(takewhile(_is_break, section.body))  # Word marks the section's new page once more
        items += breaks + headers + section.body[len(breaks) :]
    _insert_before_breaks(items, notes + footers)
    return items


def _is_break(item: Item) -> bool:
    return isinstance(item, Break)


def _insert_before_breaks(items: list[Item], more: list[Item]) -> None:
    end = len(items) - len(list(takewhile(_is_break, reversed(items))))
    items[end:end] = more
