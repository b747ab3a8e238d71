"""What a method's fields and checks are called: their titles, their `also`, and the words files."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise

from poverka.engine.compile.method import Method
from poverka.engine.inputs.blank import kind_field
from poverka.engine.model.clauses import Rule
from poverka.engine.model.schema import Field, Group, Member
from poverka.records.protocols.text import terms
from poverka.records.protocols.text.unit_spellings import UnitFinder
from poverka.records.protocols.text.words import Phrase, Wording, as_latin, stems_in, stems_of
from poverka.records.protocols.vocabulary.targets import Target, targets_of
from poverka.records.protocols.vocabulary.words_file import KEY, WordList, shipped_words

_ASIDE = re.compile(r"[,:(].*")


class Vocabulary:
    """A method's names as stems. It is built once for a method, and never changes."""

    def __init__(self, method: Method, taught: WordList) -> None:
        self.method = method
        self.kind = kind_field(method)
        self.standards = next(group for group in method.inputs.lists() if group.name == "standards")
        self.units = UnitFinder(method.units)
        self._members = [member for scope in (method.inputs, *method.inputs.lists()) for member in scope.walk()]
        self._phrases_of = cache(self._names_of)
        self._learn(WordList.merged([*shipped_words(method), taught]))

        self.group_phrases = self._group_phrases()
        self.targets = targets_of(method, self.phrases_of, self._phrases_of_rule)
        for target in self.targets:
            target.phrases = list(dict.fromkeys(target.phrases))
            target.akin = self._akin(target)
        self.results = {(one.scope, one.rule.id): one for one in self.targets if one.rule}

        of_groups = [phrase for phrases in self.group_phrases.values() for phrase in phrases]
        named = [*(phrase for target in self.targets for phrase in target.phrases), *of_groups]
        self.known = stems_in([*named, *self.phrases_for("verdict")]) | terms.DERIVED | terms.EXTREMES
        self.other_things = stems_in(self.phrases_for("other_things", "not_the_instrument"))
        self.numbered_groups = [phrase for phrase in of_groups if phrase.has_numeral]  # «серия 2»
        numbered = (own for own in self.group_phrases.values() if any(phrase.has_numeral for phrase in own))
        self.series_phrases = [phrase for own in numbered for phrase in own]  # all the names of those groups
        self.samples = self.phrases_for("sample")
        self.list_words = stems_in(self.phrases_of(self.kind.scope)) if self.kind else frozenset()  # «детектор»
        self.option_words = self._option_words(one.input for one in self.targets if one.is_required and one.groups)
        # After these, «предел» begins a title, and is not the word for a limit.
        self.titled_limits = {after for one in named for word, after in pairwise(one.stems) if word == terms.LIMIT}

    def _learn(self, words: WordList) -> None:
        options = {option for choice in self.method.declared.choices.values() for option in choice.options}
        by_key: dict[str, list[str]] = defaultdict(list)
        synonyms = []
        for wording, meaning in words.words:
            if meaning in options or KEY.fullmatch(meaning):
                by_key[meaning].append(wording)
            else:
                synonyms.append((wording, meaning))
        keyed = (wording for wordings in by_key.values() for wording in wordings)
        self.wording = Wording(synonyms, [*self._titles(), *keyed, *words.minor])
        self._listed = {key: self._word_for_word(wordings) for key, wordings in by_key.items()}
        self.minor = stems_in(self._word_for_word(words.minor))
        self.counted = stems_in(self._word_for_word(words.counted)) | {terms.NUMBER}
        self.ignored = self._word_for_word(words.ignore)
        self.symbols: dict[str, str] = defaultdict(str)
        for symbol, meaning in words.symbols:
            self.symbols[as_latin(symbol)] += f" {meaning}"

    def phrases_for(self, *keys: str) -> list[Phrase]:
        """Give the wordings that the words files list under these keys."""
        return [phrase for key in keys for phrase in self._listed.get(key, ())]

    def phrases_of(self, member: Member) -> list[Phrase]:
        """Give all of a member's names. A label may cut its titles short."""
        return list(self._phrases_of(member))

    def _names_of(self, member: Member) -> list[Phrase]:
        return [*self._shortened([*member.title, *member.statement.also]), *self.phrases_for(*self._keys(member))]

    def taught_for(self, target: Target) -> list[Phrase]:
        """Give what the words files call a field or a check."""
        keys = self._keys(target.input) if target.input else []
        return self.phrases_for(*keys, *([target.rule.id] if target.rule else []))

    def literal(self, member: Member) -> list[Phrase]:
        """Give a text field's names word for word. A record's short keys, such as «номер», may be of anything."""
        return [*self._word_for_word(member.title), *self.phrases_for(*self._keys(member))]

    def other_requirements(self) -> list[tuple[Rule, list[Phrase]]]:
        """Give the requirements at the top that rest on several fields, and so have no answer of their own to read."""
        rules = (one for one in self.method.rules if not one.scope.parent and one.level == "requirement")
        return [(one, self._phrases_of_rule(one)) for one in rules if (one.scope, one.id) not in self.results]

    def series_groups(self, scope: Group) -> set[Group]:
        """Give the groups that hold a scope's required series of readings."""
        series = (one for one in self.targets if one.is_series and one.is_required and one.scope is scope)
        return {group for target in series for group in target.groups}

    def _keys(self, member: Member) -> list[str]:
        scope = member.scope
        keys = [f"{scope.path}.{member.path}"] if scope.parent else []
        if not scope.parent or member.path not in self.method.inputs.members:  # `valid_until` is not a standard's
            keys.append(member.path)
        if isinstance(member, Field) and member.kind == "checksum":
            keys.append("checksum")
        return keys

    def _phrases_of_rule(self, rule: Rule) -> list[Phrase]:
        return [*self._shortened(rule.title), *self.phrases_for(rule.id)]

    def _titles(self) -> Iterator[str]:
        options = [option for choice in self.method.declared.choices.values() for option in choice.options.values()]
        for statement in (*(member.statement for member in self._members), *options):
            yield from (*(statement.title or ()), *statement.also)
        for rule in self.method.rules:
            yield from rule.title

    def _word_for_word(self, texts: Iterable[str]) -> list[Phrase]:
        return [Phrase(stems, frozenset(stems)) for stems in map(self.wording.stems, texts) if stems]

    def _shortened(self, titles: Iterable[str]) -> list[Phrase]:
        """A label may lack a title's adjectives, its aside after a comma, and its figures such as «8 часов»."""
        phrases = []
        for title in dict.fromkeys(titles):
            words = self.wording.words(_ASIDE.sub("", title))
            weighty = [word for word in words if word.stem not in self.minor and not word.stem.isdigit()]
            needed = frozenset(stems_of(word for word in weighty if not word.adjective) or stems_of(weighty))
            phrases += [Phrase(stems_of(words), needed, frozenset(stems_of(weighty)) - needed)] if needed else []
        return phrases

    def _group_phrases(self) -> dict[Group, list[Phrase]]:
        """A group is named only by a whole phrase, and only by one that no other group of its scope has."""
        whole = {
            group: {one.words | set(filter(str.isdigit, one.stems)): one.stems for one in self.phrases_of(group)}
            for group in self._members
            if isinstance(group, Group)
        }
        uses = Counter((group.scope, words) for group, phrases in whole.items() for words in phrases)
        return {
            group: [Phrase(stems, words) for words, stems in phrases.items() if uses[group.scope, words] == 1]
            for group, phrases in whole.items()
        }

    def _akin(self, target: Target) -> frozenset[str]:
        """Gather the words of its own names, of the groups near it, and of the options that its group has."""
        groups = list(target.groups)
        if target.scope.parent:
            groups += [
                target.scope,
                *(one for one in self.group_phrases if one.scope is target.scope and not one.optional),
            ]
        options = self._option_words(target.groups[0].fields() if target.groups else ())
        return options | stems_in([*target.phrases, *(one for group in groups for one in self.group_phrases[group])])

    def _option_words(self, fields: Iterable[Field | None]) -> frozenset[str]:
        options = (option for field in fields if field and field.choice for option in field.choice.options.values())
        return stems_in(self._word_for_word(name for one in options for name in (*(one.title or ()), *one.also)))
