"""Makes sense of a label: what it is about, its unit, whether it heads a limit, and which options it names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from poverka.engine.model.types import Choice
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.answers import ANSWER_WORDS
from poverka.records.protocols.text.caching import TEXTS_KEPT
from poverka.records.protocols.text.figures import Figure, figures_in
from poverka.records.protocols.text.unit_spellings import Spelt
from poverka.records.protocols.text.words import Phrase, Stems, Word, Words, as_latin, find, stems_in, stems_of
from poverka.records.protocols.vocabulary.names import Vocabulary

Role = Literal["actual", "permitted"]

_LONGEST_SYMBOL = 2
_REACH = 80  # characters before a figure in which its own words are looked for
_VERB = re.compile(r"(?:[аеиыя]л[аио]?(?:сь|ся)?|[еа]н[аоы]?|[еяиу]тся|ует|уют|яет|ает)$")
_TABLE_NUMBER = re.compile(r"^\s*(?:(?:продолжение|окончание)\s+)?(?:таблиц\w|табл\.|table)\s*№?\s*\w?[0-9.]+", re.I)
_SYMBOL = re.compile(r"[Α-ω∆]\w{0,4}|[A-Za-z]\w{0,2}|\w(?:min|max|мин|макс|ср|уд)")
_INDEXED = re.compile(r"(?P<symbol>[A-Za-z]R?)(?:[ijᵢкн]|(?P<mean>ср|cp))")
_FORMULA = re.compile(r"\W*[A-Za-z]\w{0,2}\s*[-−–]\s*[A-Za-z]\w{0,2}\b")  # «Si − Sср»
_LEADS_UP = re.compile(r"(?:\bпри|\bс|[,(])\s*(?:[^\W\d]+\s+){1,2}$")
_TELLING_ADJECTIVE = 12  # letters: «рефрактометрический» names its detector alone, and «масс» does not


class Mention(NamedTuple):
    """An option of a choice, where a text names it."""

    option: str
    start: int
    end: int


class Label(NamedTuple):
    text: str
    words: Words
    stems: frozenset[str]
    subject: Words  # without minor words, roles, symbols and the names of items
    roles: tuple[Role, ...]
    unit: Spelt | None
    kinds: tuple[Mention, ...]  # the items that it names, such as detectors

    def names(self, phrases: Iterable[Phrase]) -> int:
        """Give the length of the longest phrase that it holds, or 0. Only a phrase with a numeral keeps its order."""
        longest = 0
        for phrase in phrases:
            if phrase.needed <= self.stems and (not phrase.has_numeral or any(find(phrase.stems, self.words))):
                longest = max(longest, len(phrase.needed))
        return longest

    def is_just(self, phrases: Iterable[Phrase]) -> bool:
        """Tell whether it is one of the phrases, with no subject besides."""
        held = [phrase for phrase in phrases if phrase.needed <= self.stems]
        return any(all(word.stem in phrase.stems for word in self.subject) for phrase in held)


class Lexicon:
    """Reads texts with one method's vocabulary, and keeps what it has read: an archive repeats its labels."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.words = vocabulary.wording.words
        self.label = lru_cache(TEXTS_KEPT)(self._label)
        self.figures = lru_cache(TEXTS_KEPT)(self._figures)
        self.mixes_shapes = lru_cache(TEXTS_KEPT)(self._mixes_shapes)
        self.mentions = lru_cache(TEXTS_KEPT)(self._mentions)
        self._spellings = lru_cache(None)(self._spellings_of)
        roles = {terms.PERMITTED, terms.ACTUAL, terms.RELATIVE, *terms.BOUNDS}
        self._neutral = vocabulary.minor | vocabulary.counted | roles | ANSWER_WORDS

    def names_a_series(self, label: Label) -> bool:
        """Tell «серия 2» or «через 8 ч»."""
        return label.names(self.vocabulary.series_phrases) > 1

    def foreign(self, label: Label) -> list[Word]:
        """Give the words that no title has."""
        return [word for word in label.subject if word.stem not in self.vocabulary.known]

    def _mentions(self, text: str, choice: Choice) -> tuple[Mention, ...]:
        """Find the options that a text names, by code or by title, in its order."""
        words = self.words(text)
        spellings = self._spellings(choice)
        present = set(stems_of(words))
        found = [
            Mention(option, *span)
            for option, stems, _ in spellings
            if stems[0] in present
            for span in find(stems, words)
        ]
        found = [one for one in found if not any(_covers(other, one) for other in found)]
        found += self._by_first_word(words, spellings, {one.option for one in found})
        return tuple(sorted(found, key=lambda one: one.start))

    def _spellings_of(self, choice: Choice) -> list[tuple[str, Stems, bool]]:
        """Each option with the stems of each name, and whether that is its title."""
        spellings = []
        for name, option in choice.options.items():
            codes = [*([name] if not name.islower() else []), *option.also]
            spellings += [(name, self.vocabulary.wording.stems(code), False) for code in codes]
            spellings += [(name, phrase.stems, False) for phrase in self.vocabulary.phrases_for(name)]
            spellings += [(name, self.vocabulary.wording.stems(title), True) for title in option.title or () if title]
        return [spelling for spelling in spellings if spelling[1]]

    def _by_first_word(self, words: Words, spellings: list[tuple[str, Stems, bool]], named: set[str]) -> list[Mention]:
        """A title may be cut short or reordered, if what is left still fits one option best."""
        present = set(stems_of(words)) - self.vocabulary.minor
        found = []
        for word in (word for word in words if word.stem in present):
            shared = {
                option: len(present.intersection(stems))
                for option, stems, is_title in spellings
                if is_title and stems[0] == word.stem
            }
            best = [option for option, count in shared.items() if count == max(shared.values())]
            telling = best and (shared[best[0]] > 1 or len(word.stem) >= _TELLING_ADJECTIVE)
            if telling and len(best) == 1 and named.isdisjoint(shared):
                found.append(Mention(best[0], word.start, word.end))
        return found

    def serial(self, text: str) -> int | None:
        """Read the number of a reading in its label: «Площадь, ввод 3». A series' or a detector's is none."""
        own = self.vocabulary.counted - stems_in(self.vocabulary.numbered_groups) - {terms.NUMBER}
        words = [word for word in self.words(text) if word.stem != terms.NUMBER]
        quantities = {figure.start for figure in self.figures(text)}
        numbers = (one.stem for word, one in pairwise(words) if word.stem in own and one.start not in quantities)
        return next((int(number) for number in numbers if number.isdigit() and len(number) <= 2), None)

    def _figures(self, text: str) -> list[Figure]:
        """The serial numbers in «серия 2» and «3-й ввод» are no figures."""
        return [one for one in figures_in(text, self.vocabulary.units) if not self._is_serial(text, one)]

    def _mixes_shapes(self, text: str) -> bool:
        """Tell a text with both plain figures and bounds or ranges."""
        return len({figure.shape == "plain" for figure in self.figures(text)}) > 1

    def _is_serial(self, text: str, figure: Figure) -> bool:
        if not figure.is_whole_number or len(figure.numbers[0]) > 2:
            return False
        before = re.search(r"([^\W\d]+)\.? ?$", text[max(0, figure.start - 20) : figure.start])
        after = re.match(r" ([^\W\d]+)", text[figure.end : figure.end + 20])
        neighbours = [self.vocabulary.wording.stems(match[1]) for match in (before, after) if match]
        if before and re.search(r"(ов|ий|s)$", before[1]):
            return False  # «число вводов 6»
        return any(stems and stems[-1] in self.vocabulary.counted for stems in neighbours)

    def _label(self, text: str) -> Label:
        heading = self.vocabulary.units.heading(text)
        bare = _TABLE_NUMBER.sub(lambda match: " " * len(match[0]), heading.words)
        words = self.words(bare)
        kind = self.vocabulary.kind
        kinds = self.mentions(text, kind.choice) if kind and kind.choice else ()
        aside = self._kind_words(kinds)
        spans = [(one.start, one.end) for one in kinds] + [_with_its_words(bare, one) for one in self.figures(bare)]
        taken = {position for span in spans for position in range(*span)}
        limits = set(self._limit_words(words))
        subject = tuple(
            word
            for word in words
            if word.stem not in aside
            and word not in limits
            and word.start not in taken
            and not self._is_neutral(word, bare)
        )
        if self.vocabulary.list_words.issuperset(stems_of(subject)):
            subject = ()  # «Детектор» alone; after «температура» it says whose that is
        elif self.vocabulary.option_words.issuperset(stems_of(subject)):
            subject = ()  # «антрацен» alone is a value, and names no figure
        # A symbol counts where it opens the label, or where the label has no other name for its subject.
        is_nameless = terms.DERIVED.issuperset(stems_of(subject))
        meant = tuple(self._symbol_words(bare, words if is_nameless else words[:1], taken))
        if meant and _FORMULA.match(bare):
            meant = (meant[0]._replace(stem=terms.FORMULA),)
        words, subject = words + meant, meant + subject
        return Label(text, words, frozenset(stems_of(words)), subject, _roles(words, limits), heading.unit, kinds)

    def _symbol_words(self, text: str, words: Words, taken: set[int]) -> Iterator[Word]:
        """Spell symbols out: `Cmin`, «ОСКО (S)», «U сети»."""
        for start, end in dict.fromkeys((word.start, word.end) for word in words):
            meaning = self._meaning_of(as_latin(text[start:end]))
            is_preposition = text[start:end] in ("С", "В", "А") and re.match(
                r" [а-я]+(ем|ом|ой|ми)\b| [А-Я]|\.", text[end:]
            )
            if not is_preposition and start not in taken:
                yield from (word._replace(start=start, end=end, is_symbol=True) for word in self.words(meaning))

    def _meaning_of(self, symbol: str) -> str:
        """A symbol may bear an index, as `Si` and «Sср» do."""
        symbols = self.vocabulary.symbols
        indexed = None if symbol in symbols else _INDEXED.fullmatch(symbol)
        if indexed and indexed["symbol"] in symbols:
            return symbols[indexed["symbol"]] + (" среднее" if indexed["mean"] else "")
        return symbols.get(symbol, "")

    def _kind_words(self, kinds: Iterable[Mention]) -> set[str]:
        kind = self.vocabulary.kind
        options = {one.option for one in kinds}
        spellings = self._spellings(kind.choice) if options and kind and kind.choice else []
        named = {stem for option, stems, _ in spellings if option in options for stem in stems}
        return (named - self.vocabulary.known) | (self.vocabulary.list_words if options else set())

    def _limit_words(self, words: Words) -> Iterator[Word]:
        for word, following in zip(words, (*stems_of(words[1:]), ""), strict=False):
            if word.stem == terms.LIMIT and following not in self.vocabulary.titled_limits:
                yield word

    def _is_neutral(self, word: Word, text: str) -> bool:
        if word.stem in self._neutral or word.stem.isdigit():
            return True
        printed = text[word.start : word.end]
        if word.stem in self.vocabulary.known:
            return len(word.stem) == 1
        if as_latin(printed) in self.vocabulary.symbols:
            return True
        return len(printed) <= _LONGEST_SYMBOL or bool(_SYMBOL.fullmatch(printed) or _VERB.search(printed.lower()))


def _with_its_words(text: str, figure: Figure) -> tuple[int, int]:
    """In «Предел детектирования при концентрации 1 мг/л», the concentration is not the label's subject."""
    own = _LEADS_UP.search(text, max(0, figure.start - _REACH), figure.start) if figure.unit else None
    return own.start() if own and text[: own.start()].strip() else figure.start, figure.end


def _covers(outer: Mention, inner: Mention) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end and outer.end - outer.start > inner.end - inner.start


def _roles(words: Words, limits: set[Word]) -> tuple[Role, ...]:
    roles: list[Role] = []
    for word in words:
        if word.stem == terms.ACTUAL:
            roles.append("actual")
        elif word.stem == terms.PERMITTED or word in limits:
            roles.append("permitted")
    return tuple(roles)
