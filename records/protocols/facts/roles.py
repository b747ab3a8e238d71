"""Tells what was found from what is permitted: by the words before a figure, by its row, or by its column."""

import re

from poverka.records.protocols.facts.fact import Fact, Level
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.figures import Shape
from poverka.records.protocols.vocabulary.labels import Label, Lexicon, Role

_DEMAND = re.compile(r"не\s+долж|макс|мин|max|min", re.IGNORECASE)
_ENDS: dict[str, Shape] = {terms.LEAST: "at least", terms.MOST: "at most"}


def give_role(fact: Fact, inline: list[Level], lexicon: Lexicon) -> None:
    fact.role = _role(fact, inline, lexicon)
    if _is_compared_with(fact, lexicon):  # «2,5 % > 1,5 %» says how the result stands, and not which way the limit runs
        fact.role, fact.figure = "permitted", fact.figure._replace(shape="plain")
    if fact.figure.shape == "plain" and fact.role != "actual" and (end := _end_of_range(fact.entry, lexicon)):
        fact.figure = fact.figure._replace(shape=end)
        heading = fact.entry.above[0].text
        fact.levels = [[label for label in level if label.text != heading] for level in fact.levels]


def _is_compared_with(fact: Fact, lexicon: Lexicon) -> bool:
    if not fact.line.text.startswith(">"):
        return False
    text = fact.entry.line.text
    ends = (figure.end for figure in lexicon.figures(text) if figure.end <= fact.figure.start)
    return any(not text[end : fact.figure.start].strip() for end in ends)


def _role(fact: Fact, inline: list[Level], lexicon: Lexicon) -> Role | None:
    lead, *aside = inline[0]
    if lead.roles:
        return None if lead.roles[-1] == "actual" and _DEMAND.match(fact.line.text) else lead.roles[-1]
    if aside and aside[0].roles and not aside[0].subject:
        return aside[0].roles[0]
    if fact.entry.bound:
        return "permitted"
    in_cell = lexicon.figures(fact.entry.line.text)
    if fact.is_in_passing or lexicon.mixes_shapes(fact.entry.line.text):
        return None  # in `22,9 (20 ± 5)` the shapes tell
    role = _by_labels(fact.entry, in_cell.index(fact.figure) if len(in_cell) == 2 else None, lexicon)
    is_demand = _DEMAND.match(fact.line.text) is not None
    return None if role == "actual" and is_demand else role


def _by_labels(entry: Entry, place_in_pair: int | None, lexicon: Lexicon) -> Role | None:
    beside = [lexicon.label(line.text) for line in entry.beside]
    above = [lexicon.label(line.text) for line in entry.above]
    of_row = [] if entry.has_limit_column else filter(_begins_with_role, beside)  # «Предел допускаемого СКО | 2 | 0,5»
    for label in (*of_row, *above):
        if _has_own_limit(label, lexicon):
            continue  # in «Шум (не более 3·10⁻⁵)», the role is that of the heading's own figure
        if len(set(label.roles)) == 2 and place_in_pair is not None:
            return label.roles[-place_in_pair]  # «норма / факт» over `2 / 0,5`
        if label.roles and place_in_pair == 0 and "(" in label.text and "(" in entry.line.text:
            return None  # «значение (допуск)» over `0,5 (2)`
        if label.roles:
            return "permitted" if "permitted" in label.roles else "actual"  # «установлено в описании типа»
        if not label.stems.isdisjoint(terms.BOUNDS):
            return "permitted"
    headings = (lexicon.label(line.text) for line in (*entry.further[:1], *entry.context[:1]))
    return next((label.roles[0] for label in headings if _begins_with_role(label)), None)


def _has_own_limit(label: Label, lexicon: Lexicon) -> bool:
    figures = [figure for figure in lexicon.figures(label.text) if not figure.is_time]
    leads = (lexicon.label(label.text[: figure.start]).words for figure in figures)
    is_bound = any(figure.shape != "plain" for figure in figures)
    return is_bound or any(words and words[-1].stem in (terms.PERMITTED, terms.LIMIT) for words in leads)


def _begins_with_role(label: Label) -> bool:
    first = label.words[0].stem if label.words else ""
    return bool(label.roles) and (not label.subject or first in (terms.PERMITTED, terms.LIMIT))


def _end_of_range(entry: Entry, lexicon: Lexicon) -> Shape | None:
    """Under «Мин.» and «Макс.» stand a limit's two ends, except beside a row of readings."""
    if not entry.above or not entry.beside or entry.has_numbered_columns:
        return None
    label = lexicon.label(entry.above[0].text)
    ends = [_ENDS[word.stem] for word in label.subject if word.stem in _ENDS]
    return ends[0] if len(ends) == len(label.subject) == 1 else None
