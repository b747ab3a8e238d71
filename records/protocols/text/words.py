"""Turns a label into stems, so that «площадей пиков» and «площ. пика» are the same words."""

import re
from bisect import insort
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from poverka.records.protocols.text.caching import TEXTS_KEPT

Stems = tuple[str, ...]

_TOKEN = re.compile(r"[^\W\d_²³¹⁰⁴-⁹₀-₉]+|[0-9]+|№")
# Snowball also strips the endings of verbs, and so parts «сигнал» from «сигналов». Labels are nouns and adjectives.
_ENDING = re.compile(
    r"(?<=...)(ами|ями|ыми|ими|ого|его|ому|ему|ией|ием|иям|иях|ая|яя|ое|ее|ые|ие|ый|ий|ой|ей|ую|юю|ых|их|ым|им"
    r"|ом|ем|ам|ям|ах|ях|ов|ев|ия|ии|ию|ью|[аяоеыиуюьй]|(?<![sui])s)$"
)
# «Объём» and «прогрев» lose what looks like an ending, so their other cases have to lose it too.
_AFTER_FALSE_ENDING = re.compile(r"(?:(?<=...(?:ов|ев|ом|ем|ам))[ауеы]|(?<=ъем)о[мв])$")
_VERBAL_NOUN = re.compile(r"(.{2,}[еа]ни)(?:[еяюий]|ем|ям|ях|ями)")
_ADJECTIVE = re.compile(r"(ый|ая|ое|ые|ого|ому|ым|ых|ую|яя|ее|[нвк]ой|(ск|[щчжш])(и[йехм]|е(го|й)))$")
_LATIN_TWINS = "ABCEHKMOPTXaceopxy"
_TO_CYRILLIC = str.maketrans(_LATIN_TWINS, "АВСЕНКМОРТХасеорху")
_TO_LATIN = str.maketrans("АВСЕНКМОРТХ∆µ", "ABCEHKMOPTXΔμ")
_CYRILLIC = re.compile("[а-яёА-ЯЁ]")
_CONTRACTION = re.compile(r"\b(?P<head>[А-Яа-я][а-я]{2,})-(?P<tail>[а-я]{1,4})\b")
_BREAK = re.compile(r"[);]|, |(?<! ): ")
_ALSO_PREPOSITIONS = ("ПО", "СО")  # in capitals they are software and a reference material
_SHORTEST_ABBREVIATION = 3
_SHORTEST_WITHOUT_STOP = 7


class Word(NamedTuple):
    """A stem, and the characters that it stands for."""

    stem: str
    start: int
    end: int
    adjective: bool = False
    is_symbol: bool = False  # it is one of the things that a symbol such as `t` may stand for


Words = tuple[Word, ...]


class Phrase(NamedTuple):
    """One name of a field. A label may lack a title's adjectives, but no word that a words file gives."""

    stems: Stems
    needed: frozenset[str]
    optional: frozenset[str] = frozenset()

    @property
    def words(self) -> frozenset[str]:
        return self.needed | self.optional if self.optional else self.needed

    @property
    def has_numeral(self) -> bool:
        return any(stem.isdigit() for stem in self.needed)


@lru_cache(TEXTS_KEPT)
def _plain(token: str) -> str:
    """Lower the case, and read Latin letters that were typed for Cyrillic ones."""
    if _CYRILLIC.search(token) or (token.isupper() and not token.strip(_LATIN_TWINS)):
        token = token.translate(_TO_CYRILLIC)
    return token.lower().replace("ё", "е")


@lru_cache(TEXTS_KEPT)
def stem(token: str) -> str:
    """Strip a word's ending."""
    plain = _plain(token)
    if plain.startswith("времен") and len(plain) < len("временной"):
        return "врем"
    if plain in ("прием", "приема"):  # not the preposition «при»
        return "прием"
    noun = _VERBAL_NOUN.fullmatch(plain)  # «измерение» is not «измерено»
    return noun[1] if noun else _ENDING.sub("", _AFTER_FALSE_ENDING.sub("", plain))


def as_latin(symbol: str) -> str:
    """A symbol keeps its case, and is typed in either alphabet."""
    return symbol.translate(_TO_LATIN)


def stems_of(words: Iterable[Word]) -> Stems:
    return tuple(word.stem for word in words)


def stems_in(phrases: Iterable[Phrase]) -> frozenset[str]:
    return frozenset(stem for phrase in phrases for stem in phrase.stems)


def find(phrase: Stems, words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Give the characters' span of each place where the phrase stands word for word."""
    for index, word in enumerate(words):
        if word.stem == phrase[0] and stems_of(words[index : index + len(phrase)]) == phrase:
            yield word.start, words[index + len(phrase) - 1].end


def _tokens(text: str) -> Iterator[Word]:
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token in _ALSO_PREPOSITIONS and not re.match(r" [А-Я]{5}", text[match.end() : match.end() + 6]):
            yield Word(token, *match.span())
        else:
            yield Word(stem(token), *match.span(), len(token) > 4 and bool(_ADJECTIVE.search(_plain(token))))


def _spellings(text: str) -> Iterator[tuple[str, Word]]:
    return ((_plain(text[word.start : word.end]), word) for word in _tokens(text))


class Wording:
    """Reads texts as stems, with abbreviations spelt out and each synonym replaced by the usual word."""

    def __init__(self, synonyms: Sequence[tuple[str, str]], titles: Iterable[str]) -> None:
        """`synonyms` pair a wording with the usual one; a later pair wins. `titles` are what may be abbreviated."""
        self._single: dict[str, Words] = {}
        self._phrases: dict[str, dict[Stems, Words]] = {}
        self._short_forms: dict[str, Word] = {}  # «сер.» is «серийный», though «серия» has that stem
        self._in_titles: dict[str, Word] = {}  # by their full spelling
        self._in_synonyms: dict[str, Word] = {}
        for wording, usual in synonyms:
            if wording.endswith(".") and wording[:-1].isalpha():
                self._short_forms[_plain(wording[:-1])] = next(_tokens(usual))
            elif len(words := tuple(_tokens(wording))) == 1:
                self._single[words[0].stem] = tuple(self._replace_single(_tokens(usual)))
        for wording, usual in synonyms:
            if len(words := tuple(_tokens(wording))) > 1:
                phrase = stems_of(self._replace_single(words))
                self._phrases.setdefault(phrase[0], {})[phrase] = tuple(self._replace_single(_tokens(usual)))
        self._pairs: set[tuple[str, str]] = set()  # of words that follow each other in a title
        for text in titles:
            self._pairs.update(pairwise(stems_of(_tokens(text))))
            self._in_titles.update(_spellings(text))
        for text in (text for pair in synonyms for text in pair):
            self._in_synonyms.update(_spellings(text))
        self._known = {word.stem for word in (*self._in_titles.values(), *self._in_synonyms.values())}
        self._beginning_with = lru_cache(TEXTS_KEPT)(self._words_beginning_with)
        self.words = lru_cache(TEXTS_KEPT)(self._words)

    def stems(self, text: str) -> Stems:
        return stems_of(self.words(text))

    def _words(self, text: str) -> Words:
        tokens = [part for word in self._uncontracted(text) for part in self._apart(word, text)]
        spelt_out = (self._spell_out(word, text, tokens[max(0, n - 1) : n + 2]) for n, word in enumerate(tokens))
        return tuple(self._replace_phrases(tuple(self._replace_single(spelt_out)), text))

    def _uncontracted(self, text: str) -> list[Word]:
        """Take «конц-ция» for the known word that begins and ends so."""
        words = list(_tokens(text))
        for short in _CONTRACTION.finditer(text):
            head, tail = _plain(short["head"]), _plain(short["tail"])
            longer = [full for full in self._beginning_with(head)[0] if len(full.stem) > len(head)]
            meant = [full for full in longer if len(tail) < 3 or tail[0] in full.stem[len(head) :]]
            after = self._as_meant({word.stem for word in words if word.start >= short.end()})
            meant = [full for full in meant if any((full.stem, stem) in self._pairs for stem in after)] or meant
            if len(meant) == 1:
                words = [word for word in words if not short.start() <= word.start < short.end()]
                insort(words, meant[0]._replace(start=short.start(), end=short.end()), key=lambda word: word.start)
        return words

    def _apart(self, word: Word, text: str) -> tuple[Word, ...]:
        """Part a symbol from the word that is its subscript: «Vпробы», «hпика»."""
        rest = text[word.start + 1 : word.end]
        is_symbol = not "а" <= text[word.start] <= "я" and len(rest) > 3 and rest.islower() and not rest.isascii()
        if word.stem in self._known or not is_symbol or stem(rest) not in self._known:
            return (word,)
        return Word(stem(text[word.start]), word.start, word.start + 1), Word(stem(rest), word.start + 1, word.end)

    def _spell_out(self, word: Word, text: str, around: list[Word]) -> Word:
        """Take a word that is cut short for the known word that begins so, and goes with the words around it."""
        short = _plain(text[word.start : word.end])
        has_stop = text[word.end : word.end + 1] == "."
        if has_stop and short in self._short_forms:
            return self._short_forms[short]._replace(start=word.start, end=word.end)
        is_cut = len(short) >= _SHORTEST_ABBREVIATION if has_stop else len(short) >= _SHORTEST_WITHOUT_STOP
        if not is_cut or (not has_stop and (short != word.stem or word.stem in self._known)):
            return word
        in_titles, in_synonyms = self._beginning_with(short)
        before = {one.stem for one in around if one.start < word.start}
        after = {one.stem for one in around if one.start > word.start}
        before, after = (self._as_meant(stems) for stems in (before, after))
        beside = [
            full
            for full in in_titles
            if any((stem, full.stem) in self._pairs for stem in before)
            or any((full.stem, stem) in self._pairs for stem in after)
        ]
        for meant in (beside,) if word.stem in self._known else (beside, in_titles, in_synonyms):
            if len(meant) == 1:
                return meant[0]._replace(start=word.start, end=word.end)
        return word

    def _as_meant(self, stems: set[str]) -> set[str]:
        """Add the usual words that these stand for: a neighbour may be cut short too."""
        return stems | {usual.stem for stem in stems for usual in self._single.get(stem, ())}

    def _words_beginning_with(self, short: str) -> tuple[list[Word], list[Word]]:
        in_titles, in_synonyms = (
            {full.stem: full for spelling, full in known.items() if spelling.startswith(short)}
            for known in (self._in_titles, self._in_synonyms)
        )
        return list(in_titles.values()), list(in_synonyms.values())

    def _replace_single(self, words: Iterable[Word]) -> Iterator[Word]:
        for word in words:
            for usual in self._single.get(word.stem, (word,)):
                yield Word(usual.stem, word.start, word.end, usual.adjective)

    def _replace_phrases(self, words: Words, text: str) -> Iterator[Word]:
        index = 0
        while index < len(words):
            phrases = self._phrases.get(words[index].stem, {})
            present = [phrase for phrase in phrases if stems_of(words[index : index + len(phrase)]) == phrase]
            present = [
                one for one in present if not _BREAK.search(text, words[index].end, words[index + len(one) - 1].start)
            ]
            if not present:
                yield words[index]
                index += 1
                continue
            longest = max(present, key=len)
            start, end = words[index].start, words[index + len(longest) - 1].end
            yield from (Word(usual.stem, start, end, usual.adjective) for usual in phrases[longest])
            index += len(longest)
