"""Tells the instrument's serial number from those of its parts and of the standards."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby

from poverka.records.protocols.draft import Draft
from poverka.records.protocols.layout.entries import Entry
from poverka.records.protocols.layout.labelled import BLANK, Introduced, direct_labels, introduced_by, spans_of
from poverka.records.protocols.layout.titles import Title, bare_numbers
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.codes import NUMBER_SIGN, Passage, code_alone, code_at
from poverka.records.protocols.text.lines import Line
from poverka.records.protocols.text.sentences import sentences
from poverka.records.protocols.text.words import Phrase, stems_in, stems_of
from poverka.records.protocols.vocabulary.labels import Label, Lexicon

# What may stand between the label and the code: «прибора», «(при наличии):».
_QUALIFIER = re.compile(r"(?:\(?(?:[а-яё-]{2,}|[всоиу]|СИ)(?:\.?\)|,)*(?: |(?=[:№]))){1,7}[\s:–—-]*")
_ALTERNATIVE = re.compile(r"\(|или ")
_EARLIER_THING = re.compile(r"^.*(?:[0-9]{3}[,.] (?=\W*\w+\W+(?:\w+\W+){2})|;|\n(?=[А-Я]))", re.DOTALL)
_AFTER_THE_NAME = re.compile(r"\s(?:с|со|в|на|по)\s.*|[,(].*", re.IGNORECASE | re.DOTALL)
_YEAR_AFTER = re.compile(r"(?<!\s)\s+[/–-]\s*(?:19|20)[0-9]{2}\D*$")
_REGISTRY_NUMBER = re.compile(r"[0-9]{4,5}-[0-9]{2}")
_LIKE_A_SERIAL = re.compile(rf"(?!{_REGISTRY_NUMBER.pattern}$)[^.]*[0-9]{{3}}[^.]*")  # and unlike a version
_NAME_AND_TYPE = re.compile(r"[А-Я][а-я -]+[А-ЯA-Z]+[ -]?[0-9]")
_NEXT_ITEM = re.compile(r"[,;]\s*|\s/\s*")
_OWNER_REACH = 80  # characters before a label in which its owner is named
_OPENING_ROWS = 5  # under the title: those that name the instrument


class Serials:
    def __init__(self, draft: Draft, lexicon: Lexicon, title: Title | None, entries: Sequence[Entry]) -> None:
        self._lexicon = lexicon
        self._vocabulary = vocabulary = lexicon.vocabulary
        self._draft = draft
        self._entries = entries
        self._instrument = vocabulary.phrases_for("instrument")
        self._names = self._instrument_names(title)
        # A sensor is a part of something, unless it is the sensor that is verified.
        self._others = [one for one in vocabulary.phrases_for("not_the_instrument") if not one.needed <= self._names]

    def labelled(self, phrases: Sequence[Phrase]) -> Line | None:
        """Find the first code that is labelled as a serial number, or else as in «Номер счётчика»."""
        by_name = [Phrase((terms.NUMBER, name), frozenset({terms.NUMBER, name})) for name in self._names]
        for wording in (phrases, by_name):
            for found in sorted(self._introduced(wording), key=lambda found: found.entry.row.above_title):
                if self._is_the_instruments(found) and (code := self._code_in(found)):
                    return code.part(0, len(_YEAR_AFTER.sub("", code.text)))
        return None

    def after_the_name(self) -> Line | None:
        """Find a number that only its place shows to be the serial one."""
        entries = (one for one in self._entries if not one.row.above_title and not one.row.is_title)
        free = (one for one in entries if not self._draft.is_taken(one.line))
        rows = [list(row) for _, row in groupby(free, lambda entry: entry.row)]
        in_text = (self._in_text(row, index) for index, row in enumerate(rows))
        in_form = self._in_next_field([entry for row in rows[:_OPENING_ROWS] for entry in row])
        return next(filter(None, chain(in_text, in_form)), None)

    def _in_text(self, row: Sequence[Entry], index: int) -> Line | None:
        """Read the code in «Манометр ТМ-510 № 0457812»."""
        passage = Passage([entry.line for entry in row])
        opening = self._lexicon.label(" ".join(passage.text.split()[:2]))
        leads_to_it = index < _OPENING_ROWS and opening.names(self._vocabulary.phrases_for("opens_with_the_name"))
        is_under_the_title = index == 0 and _NAME_AND_TYPE.match(passage.text)
        if not (leads_to_it or is_under_the_title or opening.names(self._instrument) or opening.stems & self._names):
            return None
        first = next(bare_numbers(passage), None)
        if not first or not first.follows_a_type or first.is_dated or _REGISTRY_NUMBER.fullmatch(first.code.text):
            return None
        return None if self._is_another_thing(passage.text.partition(first.code.text)[0]) else first.code

    def _in_next_field(self, entries: Sequence[Entry]) -> Iterator[Line]:
        """Read the field «Номер» that comes right after the field of the instrument's type."""
        labels = [self._lexicon.label("".join(line.text for line in direct_labels(one)[:1])) for one in entries]
        for index, (entry, label) in enumerate(zip(entries, labels, strict=True)):
            code = code_alone(entry.line) if label.is_just(self._vocabulary.phrases_for("bare_number")) else None
            follows_the_type = any(map(self._is_of_the_type, labels[max(0, index - 2) : index]))
            if code and follows_the_type and _LIKE_A_SERIAL.fullmatch(code.text):
                yield code

    def _is_of_the_type(self, label: Label) -> bool:
        own_words = self._names | stems_in(self._instrument)
        return bool(label.names(self._instrument)) and own_words.issuperset(stems_of(label.subject))

    def _introduced(self, phrases: Sequence[Phrase]) -> Iterator[Introduced]:
        found = introduced_by(phrases, self._entries, self._lexicon)
        return (one for one in found if not self._draft.is_taken(one.value.part(0, 2)))

    def _instrument_names(self, title: Title | None) -> frozenset[str]:
        """Give the words by which the title, or else the first label for it, calls the instrument."""
        texts = [found.value.text for found in self._introduced(self._instrument) if not found.label.subject[2:]][:1]
        texts += [line.text for line in title.lines] if title else []
        words = (word for text in texts for word in self._lexicon.label(_AFTER_THE_NAME.sub("", text)).subject)
        return frozenset(stems_of(words)) - self._vocabulary.known

    def _is_another_thing(self, text: str) -> bool:
        label = self._lexicon.label(text)
        return bool(label.names(self._others) or label.kinds)

    def _is_the_instruments(self, found: Introduced) -> bool:
        entry = found.entry
        qualifier = _QUALIFIER.match(found.value.text) if found.is_inline else None
        labels = [found.label.text, *(line.text for line in entry.above), qualifier[0] if qualifier else ""]
        if any(map(self._is_another_thing, labels)):
            return False
        return not found.is_inline or self._is_owned_by_the_instrument(found)

    def _is_owned_by_the_instrument(self, found: Introduced) -> bool:
        """Weigh the words around a label in running text, and those of the cell to its left."""
        owner = self._lexicon.label(_EARLIER_THING.sub("", found.before)[-_OWNER_REACH:])
        beside = "".join(line.text for line in found.entry.beside[:1] if ":" not in owner.text)
        if self._lexicon.label(f"{beside} {owner.text}").names(
            self._vocabulary.phrases_for("the_instrument", "object")
        ):
            return True
        if set(stems_of(owner.subject[:1])) & (self._names | stems_in(self._instrument)):
            return not self._is_another_thing(_AFTER_THE_NAME.sub("", owner.text))  # «Тип эталона»
        rest = self._lexicon.words(found.value.text[: sentences(found.value.text)[0][1]])
        is_beside_another = not re.search("[0-9]", beside) and self._is_another_thing(beside)
        has_expiry = spans_of(self._vocabulary.phrases_for("of_a_standard"), rest, self._lexicon)
        return not (self._is_another_thing(owner.text) or is_beside_another or has_expiry)

    def _code_in(self, found: Introduced) -> Line | None:
        value = found.value
        if self._shares_its_label(found):
            sign = re.search(NUMBER_SIGN, value.text)
            starts = [sign.start()] if sign else [gap.end() for gap in _NEXT_ITEM.finditer(value.text)]
            return code_at(value, starts[-1] if starts else 0) if len(starts) < 2 else None
        if not found.is_inline:
            return code_alone(value)
        qualifier = _QUALIFIER.match(value.text)
        is_next_label = qualifier and (found.before.endswith(BLANK) or self._is_label(qualifier[0]))
        return None if is_next_label else code_at(value, qualifier.end() if qualifier else 0)

    def _is_label(self, text: str) -> bool:
        """Tell the next field's label from the rest of this one: «(инвентарный) номер»."""
        return not _ALTERNATIVE.match(text) and bool(
            self._lexicon.label(text).names(self._vocabulary.phrases_for("other_number", "other_date"))
        )

    def _shares_its_label(self, found: Introduced) -> bool:
        """Tell «Тип, заводской номер», under which the type comes first."""
        text = found.before if found.is_inline else found.label.text
        first, *others = re.split(r",|/| и ", text.strip("() "))
        is_label = not found.is_inline or text.rstrip().endswith(":")
        return is_label and bool(others) and self._lexicon.label(first).is_just(self._instrument)
