"""Makes a fact of each figure: gathers the words that lead up to it, its unit, and its place in a series."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from poverka.records.protocols.facts.fact import Fact, Level, outer_levels
from poverka.records.protocols.facts.respective import deal_out
from poverka.records.protocols.facts.roles import give_role
from poverka.records.protocols.layout.cells import Holds
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.items import Kinds
from poverka.records.protocols.text.figures import Figure
from poverka.records.protocols.text.sentences import clauses, sentences
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.text.words import stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

_ASIDE_AFTER = re.compile(r"\s*(?:\([^()0-9]*(?:-[0-9]+[^()0-9]*)*\)|(?:для|у|for)\s[^,;]*)")
_NAME_AFTER = re.compile(r"\s+(?P<name>(?:по|для)\s[^,;:=]+?)(?:\sи|[,;.])\s*")  # «0,2 % по времени и 0,5 % по площади»
_PREPOSITION = re.compile(
    r"\b(?:за|через|после|спустя|истечении|прошествии|течение|окном|окне|уровне|из|на|по|over|after)\s+$", re.IGNORECASE
)
_WORD_FOLLOWS = re.compile(r" [а-яa-z]{4}")  # «в 6 вводах»
_FILLED_FIELD = re.compile(r"[=:]\s*[-−+]?[0-9]")
_NOUN_AFTER = re.compile(r" [а-яa-z]+")  # «за 30 мин записи»
_REST_OF_FORMULA = re.compile(r"[^\w=;]*(?:[0-9⁰¹²³⁴-⁹]+[^\w=;]+){0,20}=\s*[-−+]?[0-9]")  # «= 100·0,01/5,1 = 0,2»
_CLAUSE_END = re.compile(r"[,;(]|$")
_LIST_GOES_ON = re.compile(r"[\s;,/\[\]*()]+(?:и\s+)?")
_NUMBERED_LINE = re.compile(r"[-–•\s]*+(?:(?P<word>[^\W\d]+)\s*+)?№?\s*+(?P<number>[0-9]{1,2})\s*[).:–—-]\s")
_CLAUSES_KEPT = 10  # of those before a figure: so many of the nearest, and of the sentence's first


def facts_of(entries: Sequence[Entry], kinds: dict[Entry, Kinds], lexicon: Lexicon) -> list[Fact]:
    facts = [fact for entry in entries for fact in _facts_in(entry, kinds[entry], lexicon)]
    for fact, following in reversed(list(pairwise(facts))):
        _share_unit(fact, following)
    for _, in_row in groupby(facts, lambda fact: fact.entry.row):
        _cut_off_other_columns(list(in_row), lexicon)
    for listed in _lists(facts):
        if not deal_out(listed, lexicon) and len(listed) > 2:
            for fact in listed:  # a remark after the last is of them all
                fact.is_listed, fact.levels, fact.lead = True, listed[0].levels, listed[0].lead
    for fact in facts:
        fact.ordinal = _ordinal(fact, lexicon)
    keys = [fact.series_key(lexicon) for fact in facts]
    sizes = Counter(keys)
    for fact, key in zip(facts, keys, strict=True):
        fact.in_series = sizes[key] > 1 or (fact.ordinal or 0) > 1
    return facts


def _cut_off_other_columns(row: list[Fact], lexicon: Lexicon) -> None:
    """Beside «Результат», a column with an unknown heading holds something else than the row names."""
    results = [fact.entry.beside for fact in row if fact.role == "actual" and fact.entry.above]
    for fact in row:
        heading = lexicon.label(fact.entry.above[0].text) if fact.entry.above and not fact.role else None
        is_unknown = heading and heading.subject and len(lexicon.foreign(heading)) == len(heading.subject)
        if heading and is_unknown and not fact.is_limit and fact.entry.beside and fact.entry.beside in results:
            fact.levels = [[heading]]


def _lists(facts: Sequence[Fact]) -> list[list[Fact]]:
    """Find the figures that follow each other with no word between them."""
    runs: list[list[Fact]] = []
    for fact in facts:
        if runs and runs[-1][-1].entry is fact.entry and _is_listed_after(fact, runs[-1][-1]):
            runs[-1].append(fact)
        else:
            runs.append([fact])
    return [run for run in runs if len(run) > 1]


def _facts_in(entry: Entry, kinds: Kinds, lexicon: Lexicon) -> Iterator[Fact]:
    text = entry.line.text
    figures = lexicon.figures(text)
    if not figures:
        return
    outer = outer_levels(entry, lexicon)
    introduction: list[Label] = []  # the sentence before, if it has no figure of its own
    for start, end in sentences(text):
        first, last = (bisect_left(figures, edge, key=lambda figure: figure.start) for edge in (start, end))
        inside = figures[first:last]
        yield from _Sentence(entry, start, end, lexicon).facts(inside, introduction, outer, kinds)
        introduction = [] if inside else [lexicon.label(text[start:end])]


class _Sentence:
    def __init__(self, entry: Entry, start: int, end: int, lexicon: Lexicon) -> None:
        self._entry = entry
        self._text = entry.line.text
        self._start = start
        self._end = end
        self._lexicon = lexicon

    def facts(
        self, figures: list[Figure], introduction: list[Label], outer: list[Level], kinds: Kinds
    ) -> Iterator[Fact]:
        """A figure inherits the words before the earlier ones: «ОСКО времени 0,2 %, площади 0,5 %»."""
        earlier = list(introduction)  # nearest first
        position = self._start
        opening = self._opening(figures[0]) if figures else None
        for figure, following in zip(figures, [*figures[1:], None], strict=False):
            limit = following.start if following else self._end
            before = [self._lexicon.label(clause) for clause in reversed(clauses(self._text[position : figure.start]))]
            aside, after = self._aside(figure, limit)
            is_in_passing = self._is_in_passing(figure, following)
            trailing = self._trailing(after, limit, is_last=not following)
            if is_in_passing and not before[0].subject and (noun := _NOUN_AFTER.match(self._text, after, limit)):
                trailing = self._lexicon.label(noun[0])
            inline = [[before[0], *aside], *([label] for label in (*before[1:], *earlier) if label.words)]
            levels = [*inline, *outer[:1], [trailing], *outer[1:]]
            is_in_a_list = any(_FILLED_FIELD.search(line.text) for line in self._entry.beside[:1])
            if before[0].subject and all(word.is_symbol for word in before[0].subject) and not is_in_a_list:
                levels[0] = inline[0] + outer[0]  # in «Дрейф | Δx = 11», the row says more than the symbol
            fact = Fact(
                self._entry,
                self._entry.line.part(figure.start, figure.end),
                levels,
                self._kinds_of(figure, aside) or kinds,
                opening,
                figure,
                before[0],
                trailing,
                self._start,
                is_in_passing,
            )
            give_role(fact, inline, self._lexicon)
            _add_units(fact, len(inline) + 1, self._lexicon)
            yield fact
            if not fact.is_in_passing:
                earlier[:0] = (label for label in before if label.words)
                del earlier[_CLAUSES_KEPT:-_CLAUSES_KEPT]
                position = after

    def _opening(self, first: Figure) -> Label | None:
        colon = self._text.find(":", self._start, first.start)
        if colon < 0 or not self._lexicon.label(self._text[colon : first.start]).subject:
            return None
        return self._lexicon.label(self._text[self._start : colon])

    def _aside(self, figure: Figure, limit: int) -> tuple[Level, int]:
        """Give the words that follow a figure and still belong to it, «1,2 (ПИД)», and where they end."""
        aside = _ASIDE_AFTER.match(self._text, figure.end, limit)
        label = self._lexicon.label(aside[0]) if aside else None
        if aside and label and (aside[0].endswith(")") or label.kinds):
            return [label], aside.end()
        if postposed := _NAME_AFTER.fullmatch(self._text, figure.end, limit):
            label = self._lexicon.label(postposed["name"])
            if label.subject and not self._lexicon.foreign(label):
                return [label], postposed.end("name")
        return [], figure.end

    def _trailing(self, start: int, limit: int, *, is_last: bool) -> Label:
        stop = _CLAUSE_END.search(self._text, start, limit)
        is_closed = is_last or bool(stop and stop[0])
        return self._lexicon.label(self._text[start : stop.start()] if stop and is_closed else "")

    def _is_in_passing(self, figure: Figure, following: Figure | None) -> bool:
        if self._entry.is_heading or (self._entry.holds is Holds.TEXT and _is_a_label(self._entry)):
            return not self._text[: figure.start].rstrip().endswith(("=", ":")) or figure.is_whole_number
        if _REST_OF_FORMULA.match(self._text, figure.end) and "=" in self._text[self._start : figure.start]:
            return True
        if following and figure.is_whole_number and _WORD_FOLLOWS.match(self._text, figure.end):
            return not re.search(r"[,;]\s", self._text[figure.end : following.start].partition(":")[0][:-12])
        if not following or not _PREPOSITION.search(self._text, max(0, figure.start - 12), figure.start):
            return False
        if figure.unit and not figure.is_time:
            return False
        between = self._text[figure.end : following.start]
        return not re.search(r";|,\s*[^\W\d]{4}", between) or bool(re.search(r"[:–—=-]\s*$", between))

    def _kinds_of(self, figure: Figure, aside: Level) -> Kinds:
        """In «1,2 (ПИД)» and «для ПИД 1,2», a figure names its own item."""
        before = [one for one in self._lexicon.label(self._text).kinds if one.end <= figure.start]
        figures = self._lexicon.figures(self._text)
        passed = bisect_left(figures, before[-1].start + 1, key=lambda one: one.end) if before else 0
        since = figures[passed - 1].end if passed else 0
        named = [one for label in aside for one in label.kinds] or [one for one in before if one.start >= since]
        return tuple(dict.fromkeys(one.option for one in named))


def _is_a_label(entry: Entry) -> bool:
    """Tell a text that has only values and units to its right, and no label of its own to its left."""
    return not entry.stands_alone and entry.box is not entry.row.boxes[-1] and not entry.line.text.count(";")


def _add_units(fact: Fact, near_levels: int, lexicon: Lexicon) -> None:
    if fact.figure.unit:
        fact.units = [fact.figure.unit]
        return
    whole = lexicon.vocabulary.units.whole
    in_cells = [whole(line.text) for line in fact.entry.units] + [whole(fact.lead.text.strip(", :–—-"))]
    in_labels = [label.unit for level in fact.levels[:near_levels] for label in level]
    near = [unit for unit in (*in_cells, *in_labels) if unit]
    far_labels = (label for level in fact.levels[near_levels:] for label in level if label is not fact.trailing)
    far = [unit for label in far_labels if (unit := label.unit or whole(label.text))]
    far += filter(None, [whole(fact.entry.unit_above.text)] if fact.entry.unit_above else [])
    power = next((unit.power for unit in near if not unit.readings), "")  # `·10⁻⁶` in a cell of its own
    fact.units = [unit._replace(power=unit.power or power) for unit in near if unit.readings]
    fact.far_units = [unit._replace(power=unit.power or power) for unit in far if unit.readings]
    if power and not fact.units and not fact.far_units:
        fact.units = [Spelt("", (), power)]
    if fact.entry.stands_alone or len(lexicon.figures(fact.entry.line.text)) > 1:
        del fact.units[1:]  # in running text, an earlier clause's unit is another figure's


def _share_unit(fact: Fact, following: Fact) -> None:
    """One unit may close a list, or serve a value and its limit."""
    if not fact.is_beside(following):
        return
    if fact.entry is following.entry and _is_listed_after(following, fact):
        fact.units = fact.units if fact.figure.unit else following.units or fact.units
    elif fact.is_limit != following.is_limit and not following.lead.subject and fact.subject == following.subject:
        if fact.entry is following.entry and fact.figure.unit and not following.figure.unit:
            following.units = fact.units
        fact.far_units[:0] = following.units
        following.far_units[:0] = fact.units


def _is_listed_after(fact: Fact, previous: Fact) -> bool:
    between = fact.entry.line.text[previous.figure.end : fact.figure.start]
    return fact.figure.shape == previous.figure.shape and bool(_LIST_GOES_ON.fullmatch(between))


def _ordinal(fact: Fact, lexicon: Lexicon) -> int | None:
    """A row's number counts readings only where the rows are not named for different things."""
    entry, vocabulary = fact.entry, lexicon.vocabulary
    if entry.stands_alone:
        numbered = _NUMBERED_LINE.match(entry.line.text)
        word = lexicon.label(numbered["word"] or "").stems if numbered else frozenset()
        is_reading = (
            (word or not lexicon.label(entry.line.text).subject)
            and word <= vocabulary.counted
            and word.isdisjoint(stems_in(vocabulary.numbered_groups))
        )
        return int(numbered["number"]) if numbered and is_reading else None
    if len(lexicon.figures(entry.line.text)) > 1 and not fact.is_dealt:
        return None
    if in_label := next(filter(None, (lexicon.serial(line.text) for line in (*entry.beside[:1], *entry.above))), None):
        return in_label
    subjects = (stem for line in entry.beside for stem in stems_of(lexicon.label(line.text).subject))
    names_the_column = any(lexicon.label(line.text).subject for line in entry.above)
    if not vocabulary.known.isdisjoint(subjects) and not (names_the_column and entry.row_number):
        return entry.column_number
    return entry.row_number or entry.column_number
